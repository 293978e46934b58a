"""The cells of a user's table: their numbers, their units and their decimal mark."""

import re
from typing import Any

from calcdoc.errors import BuildError, Location
from calcdoc.units.parse import parse_quantity, parse_unit, resembles_unit, starts_with_number
from calcdoc.units.quantity import Quantity, Unit, UnitError

# A line number and that line's cells.
Row = tuple[int, list[str]]

NO_VALUE = ("", "-", "–", "—")
HEADING = re.compile(r"(.*?)\s*[(\[（](.*)[)\]）]")
_NUMBER = re.compile(r"[-+−]?\d[\d.,'’ ]*(?<![ '’])|[-+−]?[.,]\d+")
_BOTH_WAYS = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")


class Stored(str):
    """A workbook's number, which is written with a point whatever the texts around it use."""

    # Whether its formula adds up cells above it.
    is_sum = False


class Dated(str):
    """A workbook's date or time, which is text."""


class Unusable(str):
    """A workbook's cell that has no value to trust. It is refused only where it is needed."""

    why = ""


def require_usable(cell: str) -> None:
    if isinstance(cell, Unusable):
        raise UnitError(cell.why)


def has_number(cell: str) -> bool:
    return isinstance(cell, Stored | Unusable) or _leading_number(cell) != ""


def _leading_number(cell: str) -> str:
    """The digits of a cell that is a number or a quantity; otherwise nothing."""
    found = _NUMBER.match(cell)
    try:
        return found[0] if found and parse_quantity("1" + cell[found.end() :]) else ""
    except UnitError:
        return ""


def decimal_mark(rows: list[Row], separator: str, name: str, option: str) -> str:
    """The mark that the file's own numbers prove to be decimal, as 0,5 and 12.25 do.

    `option` is how the user states it, with {} for the mark.
    """
    proofs: dict[str, tuple[int, str]] = {}
    doubts: list[tuple[int, str]] = []
    typed = ((line, cell) for line, cells in rows for cell in cells if type(cell) is str)
    for line, number in ((line, _leading_number(cell)) for line, cell in typed):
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
                f"Say which with {option.format('.')} or {option.format(',')}.",
            )
    return next(iter(proofs), ".")


def name_and_unit(heading: str, cells: list[tuple[int, str]], where: Location) -> tuple[str, Any]:
    found = HEADING.fullmatch(heading)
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
    require_usable(cell)
    if isinstance(cell, Dated):
        raise UnitError(f"{cell} is a date or a time, and no number. Format the cell as a number.")
    value = parse_quantity(cell if isinstance(cell, Stored) else _with_a_point(cell, decimal))
    if unit is None or (cell.endswith("%") and not isinstance(unit, Unit)):
        return value
    if not isinstance(value, Quantity):
        return value * unit
    return value.to(unit)


def _with_a_point(cell: str, decimal: str) -> str:
    grouping = "," if decimal == "." else "."
    if grouped := re.match(rf"[-+−]?[1-9]\d{{0,2}}(?:[{grouping}'’ ]\d{{3}})+(?!\d)", cell):
        cell = re.sub(f"[{grouping}'’ ]", "", grouped[0]) + cell[grouped.end() :]
    return re.sub(r"^([-+−]?\d*),", r"\1.", cell) if decimal == "," else cell
