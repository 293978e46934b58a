"""The bars that carry the tension at the top of a girder before its deck is cast."""

from collections.abc import Sequence
from typing import Any

from calcdoc import (
    calc,
    check,
    choose,
    either,
    not_checked,
    provision,
    summarise,
    table,
    taken_from,
)
from calcdoc.aashto.flexure import least_precast_gap
from calcdoc.authoring import Profile, worst
from calcdoc.bridge.girders.catalogue import Bar
from calcdoc.bridge.girders.outline import Outline
from calcdoc.bridge.girders.strand_trials import is_auto
from calcdoc.bridge.sources import cited_as
from calcdoc.units import MPa, Quantity, ceil, ksi

_BANDS = {
    "t": "depth of a band of the outline",
    "b_top": "its width at the top",
    "b_bot": "at the bottom",
    "f_upper": "stress at its top, on the straight line between the girder's faces",
    "f_lower": "at its bottom",
}


def _force_on_band(
    t: Quantity, b_top: Quantity, b_bot: Quantity, f_upper: Quantity, f_lower: Quantity
) -> Quantity:
    return t * (b_top * (2 * f_upper + f_lower) + b_bot * (f_upper + 2 * f_lower)) / 6


@cited_as("Of the stations that need steel, the one with the greatest force")
def worst_tension(
    outline: Outline, top: Profile, bottom: Profile, stations: Sequence[Quantity], limit: Quantity
) -> Quantity | None:
    """Of the stations whose top stress passes `limit`, the one with the greatest force."""

    def force(x: Quantity) -> float:
        return sum(band["T"].value for band in outline.tension_bands(top(x), bottom(x)))

    cracked = [x for x in stations if top(x) > limit]
    return worst(cracked, force) if cracked else None


@calc(ref="@top_steel")
def steel_for_tension(
    _outline: Outline, h_g: Quantity, f_top: Quantity, f_bot: Quantity, f_y: Quantity
) -> Quantity:
    h_T = h_g * f_top / (f_top - f_bot)  # Depth in tension  # noqa: F841
    _bands = _outline.tension_bands(f_top, f_bot)
    _title = "The bands in tension, from the top down, and the force on each"
    table(_bands, _title, key=_BANDS, formulas={"T": _force_on_band})
    T_bands = taken_from([band["T"] for band in _bands], "The table above")  # Force on each band
    T = sum(T_bands)  # Tension in the uncracked section
    f_s = min(0.5 * f_y, either(205 * MPa, 30 * ksi))  # Stress at which the edition sizes the steel
    if provision("top_steel") == "at-yield":
        A_s_code = T / f_s  # Steel that the edition would ask for  # noqa: F841
        """The check below is to the departure's rule, and does not show that this is met."""
        not_checked("The top steel by the edition's rule, which asks for more than the departure")
        return 1.2 * T / f_y
    return T / f_s


@calc(ref="@top_steel")
def provide_top_bars(
    A_s_req: Quantity,
    _wanted: Any,
    _least: int,
    _bar: Bar,
    b_room: Quantity,
    d_agg: Quantity,
    _stage: str,
) -> int:
    A_b = _bar.area  # Area of one top bar
    N_req = A_s_req / A_b  # Top bars needed
    _is_auto = is_auto(_wanted)
    _number = max(ceil(N_req), _least) if _is_auto else _wanted
    _label = f"{{}} bars {_bar}, the girder's whole length, for {_stage}"
    N_top = choose(_number, _label)  # Bars in the top flange
    check(N_top >= N_req, f"Top steel for {_stage}")
    d_b = _bar.diameter  # Diameter of a top bar
    s_min = least_precast_gap(d_b, d_agg)
    b_bars = N_top * (d_b + s_min) - s_min  # Width that the top bars take in one layer
    check(b_bars <= b_room, f"Top bars for {_stage} fit", ref="5.10.3.1.2", utilisation=False)
    # No stage takes fewer than the one before it, so the last has the number to build.
    _built = f"{N_top} bars {_bar}, the girder's whole length"
    summarise("Top bars", _built, governed_by=f"Top steel for {_stage}", replaces=True)
    return N_top
