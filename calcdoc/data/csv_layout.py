"""Reads a CSV file as it was saved: its separator, headings, decimal mark, units and values."""

import csv
import io
import re
from collections import Counter
from typing import Any

from calcdoc.errors import BuildError, Location
from calcdoc.units.parse import parse_quantity, parse_unit, resembles_unit, starts_with_number
from calcdoc.units.quantity import Quantity, Unit, UnitError

# A line number and that line's cells.
Row = tuple[int, list[str]]

_NUMBER = re.compile(r"[-+−]?\d[\d.,'’ ]*(?<![ '’])|[-+−]?[.,]\d+")
_BOTH_WAYS = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")
_HEADING = re.compile(r"(.*?)\s*[(\[（](.*)[)\]）]")
NO_VALUE = ("", "-", "–", "—")


def rows_of(text: str, name: str) -> tuple[str, list[Row]]:
    """The separator, and the rows from the headings down, without blank rows or columns."""
    declared = re.match(r"\"?sep=(.)\"?\n", text)
    text = "\n" + text[declared.end() :] if declared else text
    readings = {mark: _split(text, mark, name) for mark in (declared[1] if declared else ",\t;|")}
    separator = max(readings, key=lambda mark: _regularity(readings[mark]))
    (top, headings), *rows = _from_headings(readings[separator], name)
    used = [index for index, heading in enumerate(headings) if heading]
    for line, cells in rows:
        if any(cell and index not in used for index, cell in enumerate(cells)):
            raise BuildError.at(
                Location(name, line),
                f"this row has a cell with no heading above it in line {top}. "
                "Is a comma in a number or a text not quoted?",
            )
        if len(cells) <= used[-1]:
            message = f"this row has {len(cells)} of the {len(used)} cells that line {top} names."
            raise BuildError.at(Location(name, line), message)
    return separator, [(line, [cells[i] for i in used]) for line, cells in ((top, headings), *rows)]


def _split(text: str, mark: str, name: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)
    try:
        rows = [(reader.line_num, [" ".join(cell.split()) for cell in row]) for row in reader]
    except csv.Error as error:
        raise BuildError.at(Location(name, reader.line_num), f"{error}.") from None
    return [(line, cells) for line, cells in rows if any(cells)]


def _regularity(rows: list[Row]) -> float:
    """How many rows a separator cuts into the same several cells as a row of words."""
    widths = Counter(len(cells) for _, cells in rows if len(cells) > 1)
    headed = {len(cells) for _, cells in rows if not any(map(_has_number, cells))}
    # A table of one column is best read with a separator that cuts nothing.
    return max((widths[width] for width in headed & widths.keys()), default=-len(widths))


def _from_headings(rows: list[Row], name: str) -> list[Row]:
    """The headings are the fullest row of words before the numbers begin. Titles stand above."""
    numeric = next((i for i, (_, cells) in enumerate(rows) if any(map(_has_number, cells))), None)
    filled = [sum(map(bool, cells)) for _, cells in rows[:numeric]]
    if not filled or len(rows) < 2:
        raise BuildError.at(
            Location(name, rows[0][0] if rows else 1),
            "the table needs a heading row of words, and rows of values below it.",
        )
    return rows[filled.index(max(filled)) :]


def _has_number(cell: str) -> bool:
    return _leading_number(cell) != ""


def _leading_number(cell: str) -> str:
    """The digits of a cell that is a number or a quantity; otherwise nothing."""
    found = _NUMBER.match(cell)
    try:
        return found[0] if found and parse_quantity("1" + cell[found.end() :]) else ""
    except UnitError:
        return ""


def decimal_mark(rows: list[Row], separator: str, name: str) -> str:
    """The mark that the file's own numbers prove to be decimal, as 0,5 and 12.25 do."""
    proofs: dict[str, tuple[int, str]] = {}
    doubts: list[tuple[int, str]] = []
    for line, number in ((line, _leading_number(c)) for line, cells in rows for c in cells):
        marks = re.findall("[.,]", number)
        if _BOTH_WAYS.fullmatch(number):
            doubts.append((line, number))
        elif marks and marks.count(marks[-1]) == 1:
            proofs.setdefault(marks[-1], (line, number))
        elif len(marks) > 1 and re.search(r"[.,]\d{3}[.,]\d{3}$", number):
            proofs.setdefault("," if marks[-1] == "." else ".", (line, number))
    if len(proofs) == 2:
        line, number = max(proofs.values())
        message = f"'{number}' and '{min(proofs.values())[1]}' use different decimal marks."
        raise BuildError.at(Location(name, line), message)
    for line, number in doubts if not proofs else ():
        # Where commas part the cells, a point is a decimal point.
        if "," in number or separator != ",":
            raise BuildError.at(
                Location(name, line),
                f"'{number}' is ambiguous: its mark may group thousands or stand for decimals. "
                'Say which with read_table(..., decimal=".") or decimal=",".',
            )
    return next(iter(proofs), ".")


def name_and_unit(heading: str, cells: list[tuple[int, str]], where: Location) -> tuple[str, Any]:
    found = _HEADING.fullmatch(heading)
    if not found or not any(starts_with_number(cell) for _, cell in cells):
        return heading, None
    if found[2].strip() in ("", "-", "–", "%"):
        return found[1], 0.01 if "%" in found[2] else 1
    try:
        return found[1], parse_unit(found[2])
    except UnitError as error:
        if not resembles_unit(found[2]):
            return heading, None
        raise BuildError.at(where, f"in the heading '{heading}': {error}") from None


def cell_value(cell: str, unit: Any, decimal: str) -> Any:
    grouping = "," if decimal == "." else "."
    if grouped := re.match(rf"[-+−]?[1-9]\d{{0,2}}(?:[{grouping}'’ ]\d{{3}})+(?!\d)", cell):
        cell = re.sub(f"[{grouping}'’ ]", "", grouped[0]) + cell[grouped.end() :]
    value = parse_quantity(re.sub(r"^([-+−]?\d*),", r"\1.", cell) if decimal == "," else cell)
    if unit is None or (cell.endswith("%") and not isinstance(unit, Unit)):
        return value
    if not isinstance(value, Quantity):
        return value * unit
    return value.to(unit)
