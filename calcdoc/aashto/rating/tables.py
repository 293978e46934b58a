"""The tables and the plot of a rating report."""

import math
from collections.abc import Callable, Sequence
from types import ModuleType
from typing import Any

from calcdoc.aashto.rating.cases import check_title, in_tons, limit_name, ton
from calcdoc.aashto.rating.girder import Girder
from calcdoc.aashto.rating.loads import RatedLoad
from calcdoc.aashto.rating.search import (
    FLEXURE,
    LIMIT_STATES,
    LONGITUDINAL,
    SERVICE_I,
    SERVICE_III,
    SHEAR,
    Rating,
)
from calcdoc.aashto.rating.vehicles import Truck
from calcdoc.authoring import book_unit
from calcdoc.bridge.analysis.envelopes import Vehicle
from calcdoc.bridge.drawings.rating import factors_along
from calcdoc.bridge.girders.catalogue import untyped
from calcdoc.bridge.measures import force, length, long_unit
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity

_NO_POSTING, _CLOSED, _OWNER = "None", "Closed", "Restrict"
_PANELS = 12
_STANDARD_LEVELS = {
    "design": "the design load",
    "legal": "the routine legal trucks",
    "specialised": "the specialised hauling vehicles, which may need posting",
    "emergency": "the emergency vehicles",
}
_LOADS_KEY = {
    "Strength": "as worked out with the vehicles",
    "Service III": "the design's factor for HL-93, and otherwise 1 (MBE 6A.5.4.1)",
    "Service I": "for permits (MBE 6A.5.4.2.2b)",
    "Impact": "on the axles alone",
}
FACTORS_KEY = {
    FLEXURE: "the least at any station",
    SHEAR: "at the critical sections",
    "Shear in span": "the least between them, where moment strains the steel",
    SERVICE_III: "tension at the soffit",
    LONGITUDINAL: "tension from moment and shear together",
}


def axle_table(trucks: Sequence[Truck]) -> list[dict[str, Any]]:
    return [
        {"Vehicle": truck.name, "Level": truck.level.capitalize()}
        | _axles(truck.vehicle)
        | {"Weight": truck.weight}
        for truck in trucks
    ]


def _axles(vehicle: Vehicle) -> dict[str, str]:
    unit = book_unit(force(1e5))

    def size(gap: Any) -> str:
        if not isinstance(gap, tuple):
            return f"{length(gap.value) / long_unit():.4g}"
        return f"{size(gap[0])} to {size(gap[1])}"

    return {
        f"Axles ({unit})": ", ".join(f"{axle / unit:.4g}" for axle in vehicle.axles),
        f"Spacings ({long_unit()})": ", ".join(map(size, vehicle.gaps)) or "–",
    }


def load_factor_table(loads: Sequence[RatedLoad]) -> tuple[dict[str, list[Any]], dict[str, str]]:
    """With its key. A column that would say nothing is left out."""
    columns: dict[str, list[Any]] = {
        "Vehicle": [load.name for load in loads],
        "Level": [load.level for load in loads],
        "Strength": [load.gamma_LL for load in loads],
        "Service III": [load.gamma_III for load in loads],
        "Service I": [1.0 if load.group == "permit" else None for load in loads],
        "Impact": [load.IM for load in loads],
        "Lane load": [_lane_load(load) for load in loads],
        "Distribution": ["One lane, alone" if load.is_alone else "Governing" for load in loads],
    }
    kept = {name: cells for name, cells in columns.items() if any(c is not None for c in cells)}
    return kept, {name: words for name, words in _LOADS_KEY.items() if name in kept}


def _lane_load(load: RatedLoad) -> str | None:
    pattern = next((pattern for pattern in load.patterns if pattern.lane), None)
    if not (pattern and pattern.lane):
        return None
    return f"{untyped(pattern.lane)}{'' if pattern.serves == 'all' else ', for hogging'}"


def factor_table(ratings: Sequence[Rating]) -> list[dict[str, Any]]:
    has_permits = any(SERVICE_I in rating.least for rating in ratings)
    later = [SERVICE_III, *[SERVICE_I] * has_permits, LONGITUDINAL]
    return [
        {"Vehicle": rating.load.name, "Level": rating.load.level, FLEXURE: rating.least[FLEXURE].RF}
        | {SHEAR: rating.least_for_shear(at_critical=True)}
        | {"Shear in span": rating.least_for_shear(at_critical=False)}
        | {limit: rating.least[limit].RF if limit in rating.least else None for limit in later}
        for rating in ratings
    ]


def _plot(ratings: Sequence[Rating]) -> Callable[[], Any]:
    return factors_along(
        [
            (r.load.title, r.search.x, {one: r.along.get(one) for one in LIMIT_STATES})
            for r in ratings
        ]
    )


def factor_plots(ratings: Sequence[Rating]) -> list[dict[str, Callable[[], Any]]]:
    """A panel for each vehicle, and as many figures as they need."""
    return [{"_plot": _plot(ratings[n : n + _PANELS])} for n in range(0, len(ratings), _PANELS)]


def summary_plot(ratings: Sequence[Rating]) -> Callable[[], Any]:
    """Of as many vehicles as one figure holds, those with the least factors."""
    governing = list(map(_least, _by_vehicle(ratings)))
    shown = sorted(governing, key=lambda rating: rating.governing.RF)[:_PANELS]
    return _plot([rating for rating in governing if rating in shown])


def ratings_in(book: ModuleType) -> list[Rating]:
    """Those of every earlier chapter that rates a girder."""
    chapters = (getattr(book, name) for name in dir(book))
    offered = (chapter.ratings for chapter in chapters if "ratings" in chapter.__all__)
    listed = (ratings for ratings in offered if isinstance(ratings, list))
    found = {one: None for ratings in listed for one in ratings if isinstance(one, Rating)}
    if not found:
        raise ScriptError("no chapter before this one rates a girder.")
    return list(found)


def _by_vehicle(ratings: Sequence[Rating]) -> list[list[Rating]]:
    groups: dict[tuple[str, str], list[Rating]] = {}
    for rating in ratings:
        groups.setdefault((rating.load.name, rating.load.level), []).append(rating)
    return list(groups.values())


def _down(value: float, decimals: int) -> float:
    """So that 0.996 is never read as 1.00."""
    return float(math.floor(value * 10**decimals + 1e-6) / 10**decimals)


def _tons(weight: Quantity) -> float:
    return _down(float(weight / ton()), 1)


def _posting(rating: Rating) -> float | str | None:
    RF, load = rating.governing.RF, rating.load
    if load.group == "emergency":
        return _NO_POSTING if RF >= 1 else _OWNER
    if not load.is_posted:
        return None
    if RF >= 1:
        return _NO_POSTING
    return _CLOSED if RF < 0.3 else _tons(load.weight * (RF - 0.3) / 0.7)


def _least(group: Sequence[Rating]) -> Rating:
    return min(group, key=lambda rating: rating.governing.RF)


def _longitudinal(group: Sequence[Rating]) -> float | None:
    return min((r.least[LONGITUDINAL].RF for r in group if LONGITUDINAL in r.least), default=None)


def _placed(girder: Girder) -> dict[str, str]:
    if girder.span.is_continuous:
        return {"Girder": f"{girder.name[:3].capitalize()}., span {girder.span.index + 1}"}
    return {"Girder": girder.title}


def summary_table(ratings: Sequence[Rating]) -> list[dict[str, Any]]:
    """A row for each vehicle, from the girder that gives it the least factor."""
    rows = []
    for rating in map(_least, _by_vehicle(ratings)):
        case, girder, load = rating.governing, rating.search.girder, rating.load
        rows.append(
            {"Vehicle": load.title, "Factor": _down(case.RF, 2)}
            | {in_tons("Safe load"): _tons(case.RF * load.weight)}
            | _placed(girder)
            | {"x": girder.stations[case.station]}
            | {"Limit state": limit_name(case), in_tons("Posting"): _posting(rating)}
        )
    return rows


def conclusions(ratings: Sequence[Rating]) -> dict[str, str]:
    """What an owner must act on."""
    groups = _by_vehicle(ratings)

    def short(*kinds: str) -> str:
        least = (_least(group) for group in groups if group[0].load.group in kinds)
        return ", ".join(rating.load.title for rating in least if rating.governing.RF < 1)

    def verdict(kinds: tuple[str, ...], passing: str, failing: str) -> str:
        if not any(group[0].load.group in kinds for group in groups):
            return ""
        return failing.format(_shortened(short(*kinds))) if short(*kinds) else passing

    weak = [g[0].load.title for g in groups if (RF := _longitudinal(g)) is not None and RF < 1]
    said = {
        "Posting": verdict(
            ("legal", "specialised"), "None is needed for the legal loads rated", "Needed for {}"
        ),
        "Emergency vehicles": verdict(
            ("emergency",), "Every factor is at least 1", "Must be restricted: {}"
        ),
        "Permits": verdict(("permit",), "Every factor is at least 1", "May not cross: {}"),
        "Longitudinal steel": f"Its factor is below 1 for {_shortened(', '.join(weak))}"
        * bool(weak),
    }
    states: dict[str, list[str]] = {}
    for search in dict.fromkeys(rating.search for rating in ratings):
        state = f"{search.factors.condition} condition, {search.girder.state}"
        states.setdefault(state, []).append(search.girder.title.lower())
    said |= {f"As rated ({_shortened('; '.join(names))})": how for how, names in states.items()}
    if len(kinds := {rating.search.girder.name for rating in ratings}) == 1:
        said["Not rated"] = (
            f"The {'exterior' if 'interior' in kinds else 'interior'} girders, which may govern"
        )
    rated = {group[0].load.group for group in groups}
    left_out = (words for level, words in _STANDARD_LEVELS.items() if level not in rated)
    said["Loads not rated"] = "; ".join(left_out)
    return {what: f"{words[0].lower()}{words[1:]}." for what, words in said.items() if words}


def check_titles(ratings: Sequence[Rating]) -> list[str]:
    """One for each row of the summary."""
    return [check_title(group[0].load) for group in _by_vehicle(ratings)]


def _shortened(names: str) -> str:
    return names if len(names) < 300 else names[:300].rpartition(", ")[0] + " and others"


def sweep_columns(ratings: Sequence[Rating]) -> dict[str, Any]:
    """Each vehicle's factor, and then what governs it."""
    groups = _by_vehicle(ratings)
    columns: dict[str, Any] = {r.load.title: r.governing.RF for r in map(_least, groups)}
    for rating in map(_least, groups):
        case, girder, title = rating.governing, rating.search.girder, rating.load.title
        where = f"{limit_name(case)}; {girder.title}; x = {girder.stations[case.station]}"
        columns[f"{title}: governed by"] = where
        if rating.load.is_posted:
            columns[in_tons(f"{title}: posting")] = _posting(rating)
    return columns
