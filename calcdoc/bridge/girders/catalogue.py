"""Girders, strands and bars by name, from the data files in templates/data."""

import csv
import math
from dataclasses import dataclass, fields
from functools import cache
from typing import cast

from calcdoc.authoring import DATA, parse_quantity
from calcdoc.bridge.girders.outline import Outline
from calcdoc.errors import ScriptError, suggestion
from calcdoc.units import Quantity, inch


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


@cache
def strand(name: str) -> Strand:
    row = entry("strands", name)
    return Strand(*(_cell(row[field.name]) for field in fields(Strand)))


@dataclass(frozen=True)
class Girder:
    """A shape may be listed by its outline, by its properties, or by both."""

    outline: Outline | None
    depth: Quantity | None
    properties: tuple[Quantity, Quantity, Quantity] | None
    note: str


def girder(name: str) -> Girder:
    row = entry("girders", name)

    def inches(column: str, power: int = 1) -> Quantity:
        return untyped(float(row[column]) * inch**power)

    return Girder(
        outline=Outline(*(inches(field.name) for field in fields(Outline))) if row["web"] else None,
        depth=inches("depth") if row["depth"] else None,
        properties=(inches("A", 2), inches("y_b"), inches("I", 4)) if row["A"] else None,
        note=row["note"],
    )
