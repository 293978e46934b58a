"""Girders, strands and bars by name, from the data files in templates/data."""

import csv
import math
from dataclasses import dataclass, field, fields, replace
from functools import cache
from typing import cast

from calcdoc.authoring import DATA, parse_quantity
from calcdoc.bridge.girders.outline import Outline
from calcdoc.errors import ScriptError, suggestion
from calcdoc.units import Quantity, inch

DIMENSIONS = tuple(each.name for each in fields(Outline))
# With the power of length in each.
PROPERTIES = {"A": 2, "y_b": 1, "I": 4}


@cache
def data_rows(file: str) -> tuple[dict[str, str], ...]:
    lines = (DATA / f"{file}.csv").read_text(encoding="utf-8").splitlines()
    return tuple(csv.DictReader(line for line in lines if not line.startswith("#")))


def names(file: str) -> list[str]:
    return [row["name"] for row in data_rows(file)]


def entry(file: str, name: str) -> dict[str, str]:
    for row in data_rows(file):
        if row["name"] == name:
            return row
    raise ScriptError(f"the catalogue has no '{name}'.{suggestion(str(name), names(file))}")


def untyped(quantity: Quantity) -> Quantity:
    """The quantity, to be shown in the book's unit and not in the catalogue's."""
    return Quantity(quantity.value, quantity.dimensions)


def typed_cell(text: str) -> Quantity:
    return cast(Quantity, parse_quantity(text))


def _cell(text: str) -> Quantity:
    return untyped(typed_cell(text))


@dataclass(frozen=True)
class Bar:
    name: str
    label: str
    diameter: Quantity
    area: Quantity

    def __str__(self) -> str:
        return self.label

    @property
    def cited_as(self) -> str:
        return f"Catalogue: bar {self.label}"


@cache
def bar(name: str) -> Bar:
    row = entry("bars", name)
    diameter = _cell(row["diameter"])
    area = _cell(row["area"]) if row["area"] else math.pi * diameter**2 / 4
    return Bar(name, row["label"], diameter, area)


def bars_like(example: Bar) -> list[Bar]:
    """The series that a bar belongs to, from the smallest up."""
    return [bar(name) for name in names("bars") if name[0] == example.name[0]]


@dataclass(frozen=True)
class Strand:
    diameter: Quantity
    area: Quantity
    f_pu: Quantity
    f_py: Quantity
    E_p: Quantity
    cited_as: str = field(default="", compare=False)


@cache
def strand(name: str) -> Strand:
    row = entry("strands", name)
    cells = {heading: _cell(text) for heading, text in row.items() if heading != "name"}
    return Strand(**cells, cited_as=f"Catalogue: strand {name}")


@dataclass(frozen=True)
class Girder:
    """A shape may be listed by its outline, by its properties, or by both."""

    outline: Outline | None
    depth: Quantity | None
    properties: tuple[Quantity, Quantity, Quantity] | None
    note: str
    cited_as: str = ""
    # Whether its outline and its properties are both given, and known to agree.
    is_complete: bool = False


def girder(name: str) -> Girder:
    row = entry("girders", name)
    powers = dict.fromkeys(DIMENSIONS, 1) | PROPERTIES
    sizes = {key: float(row[key]) * inch**power for key, power in powers.items() if row[key]}
    listed = girder_of(sizes, row["note"], f"Catalogue: {name}")
    return replace(listed, is_complete=bool(listed.outline and listed.properties))


def girder_of(sizes: dict[str, Quantity], note: str, cited_as: str) -> Girder:
    """From those of the dimensions and properties that a row of shapes gives."""
    sizes = {key: untyped(size) for key, size in sizes.items()}
    dimensions = {key: sizes[key] for key in DIMENSIONS if key in sizes}
    return Girder(
        outline=Outline(**dimensions) if "web" in sizes else None,
        depth=sizes.get("depth"),
        properties=(sizes["A"], sizes["y_b"], sizes["I"]) if "A" in sizes else None,
        note=note,
        cited_as=cited_as,
    )
