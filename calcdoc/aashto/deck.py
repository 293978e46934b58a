"""Deck slabs and the barriers on them (Sections 4, 5, 9 and 13)."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from calcdoc import calc, either, lightest
from calcdoc.bridge.girders.catalogue import Bar, bar, bars_like
from calcdoc.units import MPa, Quantity, ft, inch, ksi, mm, sqrt


def bar_spacings() -> list[Quantity]:
    """Those that automatic design tries, from the widest."""
    return either(
        [steps * 25 * mm for steps in range(18, 3, -1)],
        [halves / 2 * inch for halves in range(36, 7, -1)],
    )


def given_or_widest(spacing: Any, judge: Callable[[Quantity], Any]) -> Any:
    """For "auto", the widest spacing at which the checks of `judge` pass."""
    return lightest(bar_spacings(), "spacing", judge=judge) if spacing == "auto" else spacing


@dataclass(frozen=True)
class AddedBar:
    """What is bundled with each top bar in an overhang."""

    label: str
    area: Quantity
    diameter: Quantity
    cited_as: str


def added_bar(name: str, deck_bar: Bar, judge: Callable[[AddedBar], Any]) -> AddedBar:
    """For "auto", the least bar of the deck's series with which the checks of `judge` pass."""

    def added(name: str) -> AddedBar:
        if name == "none":
            return AddedBar("no added bars", 0 * deck_bar.area, 0 * deck_bar.diameter, "No bar")
        own = bar(name)
        return AddedBar(f"one {own} with each top bar", own.area, own.diameter, own.cited_as)

    if name == "auto":
        names = ["none", *(each.name for each in bars_like(deck_bar))]
        name = lightest(names, "added bar", judge=lambda name: judge(added(name)))
    return added(name)


@calc(ref="9.7.3.2")
def distribution_share(S_eff: Quantity) -> float:
    """Distribution steel, as a share of the bottom transverse steel."""
    return min(either(38.4, 2.2) / sqrt(S_eff / either(mm, ft)), 0.67)


@calc(ref="@shrinkage_steel")
def shrinkage_steel(b: Quantity, h: Quantity, f_y: Quantity) -> Quantity:
    """Shrinkage and temperature steel."""
    _length, _stress = either(mm, inch), either(MPa, ksi)
    _area = either(mm**2 / mm, inch**2 / ft)
    A_bh = (
        either(0.75, 1.30)
        * (b / _length)
        * (h / _length)
        / (2 * (b / _length + h / _length) * (f_y / _stress))
        * _area
    )  # Shrinkage steel before its limits
    return min(max(A_bh, either(0.233, 0.11) * _area), either(1.27, 0.60) * _area)


@calc(ref="Table 4.6.2.1.3-1")
def overhang_strip(X: Quantity) -> Quantity:
    """Width of overhang that carries a wheel."""
    return either(1140 * mm, 45 * inch) + either(0.833, 10 / 12) * X


@calc(ref="A13.3.1")
def yield_line_length(L_t: Quantity, H: Quantity, M_w: Quantity, M_c: Quantity) -> Quantity:
    """Length of barrier that yields, away from a joint."""
    return L_t / 2 + sqrt((L_t / 2) ** 2 + 8 * H * M_w / M_c)


@calc(ref="A13.3.1")
def barrier_resistance(
    L_c: Quantity, L_t: Quantity, H: Quantity, M_w: Quantity, M_c: Quantity
) -> Quantity:
    """Resistance of the barrier to a transverse force."""
    return 2 / (2 * L_c - L_t) * (8 * M_w + M_c * L_c**2 / H)


@calc(ref="A13.3.1")
def joint_yield_length(L_t: Quantity, H: Quantity, M_w: Quantity, M_c: Quantity) -> Quantity:
    """Length of barrier that yields at a joint or an end."""
    return L_t / 2 + sqrt((L_t / 2) ** 2 + H * M_w / M_c)


@calc(ref="A13.3.1")
def joint_resistance(
    L_cj: Quantity, L_t: Quantity, H: Quantity, M_w: Quantity, M_c: Quantity
) -> Quantity:
    """Resistance of the barrier at a joint or an end."""
    return 2 / (2 * L_cj - L_t) * (M_w + M_c * L_cj**2 / H)
