"""The vehicles to be rated: the standard ones, and an owner's from the project file or a table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import Any, Self

from calcdoc import read_table
from calcdoc.authoring import parse_quantity
from calcdoc.bridge.analysis.envelopes import Vehicle
from calcdoc.bridge.girders.catalogue import data_rows, untyped
from calcdoc.bridge.measures import force, length
from calcdoc.errors import BuildError, Location, Problem, ScriptError, suggestion
from calcdoc.units import Quantity, ft, kip

MOST_AXLES, MOST_VEHICLES, LONGEST_NAME = 100, 200, 40
NONE, DESIGN_LOAD = "none", "HL-93"
LONG_SPAN_LOAD, PIER_LOAD = "Lane-type, long span", "Lane-type, pier"
PERMITS = ("routine", "escorted", "single-trip", "multiple-trip")
LEVELS = ("legal", "specialised", "emergency", *(f"{kind} permit" for kind in PERMITS))

_LOADS, _SPACINGS = (0.5 * kip, 200 * kip), (1 * ft, 200 * ft)
_COLUMNS = ("Vehicle", "Level", "Load", "Spacing")
_FORM = 'Write a vehicle as "Crane: 20 25 25 kip at 12 4.5 ft".'
_NUMBER = r"-?\d+(?:\.\d+)?"
_ITEM = rf"{_NUMBER}(?:-{_NUMBER})?"


@dataclass(frozen=True, eq=False)
class Truck:
    name: str
    level: str
    vehicle: Vehicle

    def __deepcopy__(self, _: Any) -> Self:
        return self

    @property
    def is_special(self) -> bool:
        return self.level.endswith("permit") and self.level != "routine permit"

    @property
    def weight(self) -> Quantity:
        return force(sum(axle.value for axle in self.vehicle.axles))

    @property
    def length(self) -> Quantity:
        """From the first axle to the last, at its longest."""
        longest = (gap[1] or gap[0] if isinstance(gap, tuple) else gap for gap in self.vehicle.gaps)
        return length(sum(gap.value for gap in longest))


def standard_trucks() -> list[Truck]:
    return [
        Truck(row["name"], row["level"], _vehicle(row["axles"], row["spacings"]))
        for row in data_rows("rating-vehicles")
    ]


def read_truck(text: Any, level: str = "") -> Truck | None:
    """From a line such as "Crane: 20 25 25 kip at 12 4.5 ft"; nothing from "none"."""
    if text == NONE:
        return None
    name, colon, axles = str(text).rpartition(":")
    if not colon:
        raise ScriptError(f"'{text}' has no name and colon. {_FORM}")
    loads, _, spacings = axles.partition(" at ")
    try:
        return Truck(_name(name.strip()), level, _vehicle(loads, spacings))
    except ScriptError as error:
        raise ScriptError(f"in '{name.strip()[:LONGEST_NAME]}', {error}") from None


def find_table(file: Any) -> None:
    """Scripts run in the project's folder."""
    if file != NONE and not (isinstance(file, str) and Path(file.replace("\\", "/")).is_file()):
        raise ScriptError(f"there is no file '{file}'. Give its path from the project's folder.")


def owners_trucks(
    legal: Sequence[str], permits: Sequence[str], permit_type: str, file: str
) -> list[Truck]:
    typed = [read_truck(text, "legal") for text in legal]
    typed += [read_truck(text, f"{permit_type} permit") for text in permits]
    trucks = [truck for truck in typed if truck]
    names = [truck.name for truck in trucks]
    for name in (name for name in names if names.count(name) > 1):
        raise ScriptError(f"two of the legal trucks and permits are called '{name}'.")
    trucks += _from_table(file, names) if file != NONE else []
    if len(trucks) > MOST_VEHICLES:
        raise ScriptError(f"a rating may have at most {MOST_VEHICLES} vehicles of your own.")
    return trucks


def _name(name: str) -> str:
    if not 0 < len(name) <= LONGEST_NAME:
        raise ScriptError(f"the name must have from 1 to {LONGEST_NAME} characters.")
    taken = (
        DESIGN_LOAD,
        LONG_SPAN_LOAD,
        PIER_LOAD,
        *(r["name"] for r in data_rows("rating-vehicles")),
    )
    if name in taken:
        raise ScriptError("that is the name of a standard vehicle. Give yours another.")
    return name


def _vehicle(loads: str, spacings: str) -> Vehicle:
    axles = [
        _within(load, _LOADS, "an axle load") for (load,) in _listed(loads, "axle loads", _NUMBER)
    ]
    gaps: list[Any] = []
    for ends in _listed(spacings, "spacings", _ITEM) if spacings.strip() else ():
        least, most = (_within(end, _SPACINGS, "a spacing") for end in (ends[0], ends[-1]))
        if most < least:
            raise ScriptError("a spacing that varies is written from least to greatest, as 6-14.")
        gaps.append((least, most) if most > least else least)
    if len(axles) > MOST_AXLES:
        raise ScriptError(f"there are {len(axles)} axles, and the limit is {MOST_AXLES}.")
    if len(gaps) != len(axles) - 1:
        raise ScriptError(
            f"the spacings must be one fewer than the axles: {len(axles) - 1}, not {len(gaps)}."
        )
    if sum(isinstance(gap, tuple) for gap in gaps) > 1:
        raise ScriptError("only one spacing may vary.")
    return Vehicle(axles, gaps)


def _listed(text: str, what: str, item: str) -> list[list[Any]]:
    found = re.fullmatch(rf"\s*({item}(?:,? +{item})*) *([^\W\d]+)\s*", text)
    if not found:
        raise ScriptError(f"the {what} must be numbers with spaces between, then one unit. {_FORM}")
    ranges = (re.split(r"(?<=\d)-", one) for one in re.findall(item, found[1]))
    return [[parse_quantity(f"{end} {found[2]}") for end in ends] for ends in ranges]


def _within(value: Any, limits: tuple[Quantity, Quantity], what: str) -> Quantity:
    least, most = limits
    is_alike = isinstance(value, Quantity) and value.dimensions == least.dimensions
    if not (is_alike and least <= value <= most):
        given = "blank" if value is None else value
        raise ScriptError(f"{what} must be from {least} to {most}, with its unit, not {given}.")
    return untyped(value)


def _from_table(file: str, taken: list[str]) -> list[Truck]:
    """A row for each axle. A vehicle's name and level may be left blank after its first row."""
    columns = read_table(file, text=_COLUMNS[:2])
    for heading in (heading for heading in _COLUMNS if heading not in columns):
        message = f"there is no column '{heading}'.{suggestion(heading, columns)}"
        raise BuildError.at(columns.headings_at, message)
    rows: list[Any] = []
    name = ""
    for where, typed, *cells in zip(columns.rows_at, *(columns[c] for c in _COLUMNS), strict=True):
        rows.append((name := typed or name, where, *cells))
    trucks, problems, names = [], [], set(taken)
    for name, group in groupby(rows, key=lambda row: row[0]):
        axles = [row[1:] for row in group]
        found = list(_faults(name, axles, is_taken=name in names))
        names.add(name)
        problems += found
        if not found:
            loads, gaps = ([untyped(row[i]) for row in axles[i - 2 :]] for i in (2, 3))
            trucks.append(Truck(name, _level(axles[0][1]), Vehicle(loads, gaps)))
    if problems:
        raise BuildError(*problems)
    return trucks


def _level(typed: str | None) -> str:
    level = (typed or "").lower().replace("specialized", "specialised")
    if level not in LEVELS:
        raise ScriptError(f"the level must be one of {', '.join(LEVELS)}; not '{typed or ''}'.")
    return level


def _faults(
    name: str, axles: list[tuple[Location, Any, Any, Any]], *, is_taken: bool
) -> Iterator[Problem]:
    for number, (where, level, load, spacing) in enumerate(axles[: MOST_AXLES + 1], 1):
        try:
            if number > MOST_AXLES:
                raise ScriptError(f"there are {len(axles)} axles, and the limit is {MOST_AXLES}.")
            if number == 1:
                _name(name)
                _level(level)
                if is_taken:
                    raise ScriptError("another vehicle has that name. Keep its axles together.")
                if spacing:
                    raise ScriptError(
                        "a spacing is from the axle before, so the first axle has none."
                    )
            else:
                if level and level.lower() != (axles[0][1] or level).lower():
                    raise ScriptError("the level differs from that of the first axle.")
                _within(spacing, _SPACINGS, "a spacing")
            _within(load, _LOADS, "an axle load")
        except ScriptError as error:
            yield Problem(where, f"in '{name[:LONGEST_NAME]}', {error}")
