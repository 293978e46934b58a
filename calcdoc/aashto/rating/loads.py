"""Each vehicle at its level: its load factor, its impact, and the ways in which it loads a lane."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, Self

from calcdoc import either, provision
from calcdoc.aashto.rating.girder import Girder
from calcdoc.aashto.rating.vehicles import (
    DESIGN_LOAD,
    LONG_SPAN_LOAD,
    PERMITS,
    PIER_LOAD,
    Truck,
    standard_trucks,
)
from calcdoc.bridge.analysis.envelopes import Vehicle
from calcdoc.bridge.girders.catalogue import untyped
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity, ft, kip, kN, m

GROUPS = ("design", "legal", "specialised", "emergency", "permit")
FULL_IMPACT = 0.33

_TITLES = {"legal": "Legal", "specialised": "Specialised", "emergency": "Emergency"}
_LEGAL_LANE = 0.2 * kip / ft


@dataclass(frozen=True, eq=False)
class Pattern:
    """One way to load a lane. Those for "piers" serve only where a uniform load would hog."""

    words: str
    vehicle: Vehicle
    lane: Quantity | None = None
    keeps_relieving: bool = True
    serves: Literal["all", "hogging", "piers"] = "all"


@dataclass(frozen=True, eq=False)
class RatedLoad:
    name: str
    level: str
    group: str
    weight: Quantity
    patterns: tuple[Pattern, ...]
    gamma_LL: float
    IM: float
    # Without a factor it is not rated in Service III.
    gamma_III: float | None = None
    is_alone: bool = False

    def __deepcopy__(self, _: Any) -> Self:
        return self

    @property
    def title(self) -> str:
        return f"{self.name} {self.level.lower()}" if self.group == "design" else self.name

    @property
    def is_posted(self) -> bool:
        return self.group in ("legal", "specialised")


@dataclass(frozen=True)
class Rules:
    """What the chapter on vehicles has chosen and worked out. It holds for any girder."""

    has_design_load: bool
    trucks: Sequence[Truck]
    gamma_inv: float
    gamma_op: float
    gamma_legal: float
    gamma_EV: float
    # For a routine permit: light, medium and heavy for its length.
    gamma_routine: Sequence[float]
    # For a special permit: escorted, on one trip in traffic, and on several.
    gamma_special: Sequence[float]
    has_legal_service_III: bool
    IM_legal: float
    IM_EV: float
    IM_permit: float
    ADTT: float
    has_emergency_lane: bool

    def __deepcopy__(self, _: Any) -> Self:
        return self

    @property
    def gamma_III_legal(self) -> float | None:
        return 1.0 if self.has_legal_service_III else None

    @property
    def has_permits(self) -> bool:
        return any(truck.level.endswith("permit") for truck in self.trucks)


def is_rated(group: str, levels: Sequence[str]) -> bool:
    return group in levels or "all" in levels


def trucks_rated(levels: Sequence[str], own: Sequence[Truck]) -> list[Truck]:
    trucks = [*standard_trucks(), *own]
    groups = [group for group in GROUPS if is_rated(group, levels)]
    chosen = [t for group in groups for t in trucks if t.level.endswith(group)]
    if not chosen and "design" not in groups:
        raise ScriptError("only permits are to be rated, and none is given. Give one in permits.")
    return chosen


def rated_loads(rules: Rules, girder: Girder) -> list[RatedLoad]:
    span, gamma_III = girder.span, girder.soffit.gamma_III if girder.soffit else None
    is_long, has_piers = bool(span.L > 200 * ft), span.is_continuous
    rules = rules if gamma_III else replace(rules, has_legal_service_III=False)
    if span.L <= 40 * ft:  # only a crawl lessens the impact
        IM_permit = FULL_IMPACT if rules.IM_permit else 0
        rules = replace(rules, IM_legal=FULL_IMPACT, IM_EV=FULL_IMPACT, IM_permit=IM_permit)
    loads = list(_design_loads(rules, gamma_III, has_piers)) if rules.has_design_load else []
    for truck in rules.trucks:
        loads.append(_rated(truck, rules, is_long, has_piers))
        if truck.name == "Type 3-3":
            loads += _lane_type_loads(truck, rules, is_long, has_piers)
    return loads


def _scaled(vehicle: Vehicle, share: float) -> Vehicle:
    return Vehicle([share * axle for axle in vehicle.axles], vehicle.gaps)


def _design_loads(rules: Rules, gamma_III: float | None, has_piers: bool) -> Iterator[RatedLoad]:
    axles = either([35 * kN, 145 * kN, 145 * kN], [8 * kip, 32 * kip, 32 * kip])
    gap, longest = either((4.3 * m, 9 * m), (14 * ft, 30 * ft))
    tandem = Vehicle([either(110 * kN, 25 * kip)] * 2, [either(1.2 * m, 4 * ft)])
    lane, keeps = either(9.3 * kN / m, 0.64 * kip / ft), provision("relieving_axles") == "kept"
    patterns = [
        Pattern(
            "The design truck and the lane load", Vehicle(axles, [gap, (gap, longest)]), lane, keeps
        ),
        Pattern("The design tandem and the lane load", tandem, lane, keeps),
    ]
    if has_piers:
        pair = _scaled(Vehicle(axles, [gap, gap]).followed(either(15 * m, 50 * ft)), 0.9)
        words = "90 % of two design trucks and of the lane load"
        patterns.append(Pattern(words, pair, 0.9 * lane, keeps, "piers"))
    weight, ways = untyped(axles[0] + axles[1] + axles[2]), tuple(patterns)
    yield RatedLoad(
        DESIGN_LOAD, "Inventory", "design", weight, ways, rules.gamma_inv, FULL_IMPACT, gamma_III
    )
    yield RatedLoad(DESIGN_LOAD, "Operating", "design", weight, ways, rules.gamma_op, FULL_IMPACT)


def _lane_type_loads(
    truck: Truck, rules: Rules, is_long: bool, has_piers: bool
) -> Iterator[RatedLoad]:
    one = _scaled(truck.vehicle, 0.75)
    two = Vehicle([*one.axles, *one.axles], [*one.gaps, 30 * ft, *one.gaps])
    single = Pattern("75 % of a Type 3-3, and the legal lane load", one, _LEGAL_LANE)
    pair = Pattern(
        "75 % of two Type 3-3, and the legal lane load", two, _LEGAL_LANE, serves="piers"
    )
    factors = rules.gamma_legal, rules.IM_legal, rules.gamma_III_legal
    if is_long:
        yield RatedLoad(LONG_SPAN_LOAD, "Legal", "legal", truck.weight, (single,), *factors)
    if has_piers:
        yield RatedLoad(PIER_LOAD, "Legal", "legal", truck.weight, (pair,), *factors[:2])


def _rated(truck: Truck, rules: Rules, is_long: bool, has_piers: bool) -> RatedLoad:
    level, is_permit = truck.level, truck.level.endswith("permit")
    if is_permit:
        has_lane = level != "escorted permit" and rules.ADTT > 500
    else:
        has_lane = level == "emergency" and rules.has_emergency_lane
    patterns = [Pattern("The vehicle", truck.vehicle, keeps_relieving=truck.name != "NRL")]
    if has_lane and (is_long or has_piers):
        words = "The vehicle and the legal lane load"
        patterns.append(
            Pattern(words, truck.vehicle, _LEGAL_LANE, True, "all" if is_long else "hogging")
        )
    ways = tuple(patterns)
    if not is_permit:
        is_emergency = level == "emergency"
        factors = (
            (rules.gamma_EV, rules.IM_EV) if is_emergency else (rules.gamma_legal, rules.IM_legal)
        )
        return RatedLoad(
            truck.name, _TITLES[level], level, truck.weight, ways, *factors, rules.gamma_III_legal
        )
    is_special = truck.is_special
    if is_special:
        gamma = rules.gamma_special[PERMITS.index(level.removesuffix(" permit")) - 1]
    else:
        gamma = rules.gamma_routine[_weight_class(truck)]
    title = level.capitalize()
    return RatedLoad(
        truck.name, title, "permit", truck.weight, ways, gamma, rules.IM_permit, is_alone=is_special
    )


def _weight_class(truck: Truck) -> int:
    """On the border of two classes it is the lighter, whose factor is the greater."""
    return sum(bool(truck.weight > (k + 1e-9) * kip / ft * truck.length) for k in (2, 3))
