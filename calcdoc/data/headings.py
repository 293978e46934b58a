"""Finds a table's headings: below its titles, over several rows, and above a row of units."""

import re
from collections.abc import Mapping
from typing import Literal

from calcdoc.data.cells import HEADING, NO_VALUE, Row, has_number
from calcdoc.errors import BuildError, Location
from calcdoc.units.parse import parse_unit, resembles_unit
from calcdoc.units.quantity import UnitError

# By line and column, each cell that repeats the one to its left or above, being merged with it.
Merged = Mapping[tuple[int, int], Literal["across", "down"]]

_ABOVE_TEXT = re.compile(r"(?i)|[-–—]|units?:?|text|unités?|einheit(en)?|unidad(es)?")
_LOOKED_AT = 50


def headed(rows: list[Row], merged: Merged, name: str) -> tuple[int, Row, list[Row]]:
    """The line where the headings start; the headings, with their units; and the rows below."""
    first = last = _heading_row(rows, merged, name)
    width = sum(map(bool, rows[first][1]))

    def has(index: int, way: str) -> bool:
        line, cells = rows[index]
        return any(merged.get((line, column)) == way for column in range(len(cells)))

    def are_joined(upper: int) -> bool:
        (line, cells), (next_line, below) = rows[upper], rows[upper + 1]
        filled = [cell for cell in cells if cell]
        is_title = len(set(filled)) == 1 and (len(filled) >= width or cells[0] != "")
        is_group = has(upper, "across") and not is_title and not any(map(has_number, below))
        return next_line == line + 1 and (is_group or has(upper + 1, "down"))

    while merged and first and are_joined(first - 1):
        first -= 1
    while merged and last + 2 < len(rows) and are_joined(last) and not _are_units(rows, last + 1):
        last += 1
    band = [cells for _, cells in rows[first : last + 1]]
    headings = [_joined(parts) for parts in zip(*band, strict=True)]
    if _are_units(rows, last + 1):
        last += 1
        line, units = rows[last]
        for column, unit in enumerate(map(_unbracketed, units[: len(headings)])):
            if (line, column) not in merged or merged[line, column] == "across":
                where = Location(name, line)
                unit = unit if _is_numeric(rows, last, column) else ""
                headings[column] = _with_unit(headings[column], unit, where)
    return rows[first][0], (rows[first + len(band) - 1][0], headings), rows[last + 1 :]


def _heading_row(rows: list[Row], merged: Merged, name: str) -> int:
    """The fullest row of words before the numbers begin, unless those are in a title block."""

    def fullness(index: int) -> int:
        line, cells = rows[index]
        return sum(bool(cell) and (line, at) not in merged for at, cell in enumerate(cells))

    top = range(min(len(rows), _LOOKED_AT))
    numeric = [index for index in top if any(map(has_number, rows[index][1]))]
    words = [i for i in top if i not in numeric and not (i and _are_units(rows, i))]
    fullest = max(words, key=fullness, default=0)
    is_below_a_block = all(fullness(index) < fullness(fullest) for index in range(fullest))
    if not (is_below_a_block and numeric and fullest < numeric[-1]):
        words = [index for index in words if not numeric or index < numeric[0]]
    if not words or len(rows) < 2:
        raise BuildError.at(
            Location(name, rows[0][0] if rows else 1),
            "the table needs a heading row of words, and rows of values below it.",
        )
    return max(words, key=fullness)


def _joined(parts: tuple[str, ...]) -> str:
    """`Moment (kN·m)` over `max` is `Moment max (kN·m)`."""
    *groups, own = list(dict.fromkeys(filter(None, parts))) or [""]
    for index, group in enumerate(groups):
        if (found := HEADING.fullmatch(group)) and _is_unit(found[2]):
            groups[index] = found[1]
            own = own if HEADING.fullmatch(own) else f"{own} ({found[2]})"
    return " ".join([*groups, own]) if groups else own


def _unbracketed(cell: str) -> str:
    found = HEADING.fullmatch(cell)
    return found[2].strip() if found and not found[1] else cell


def _is_unit(text: str) -> bool:
    """Or a misspelt one, which is refused later."""
    try:
        return text == "%" or bool(parse_unit(text))
    except UnitError:
        return len(text) < 12 and not text[:1].isdigit() and " " not in text and _is_near(text)


def _is_near(text: str) -> bool:
    return text.lower() not in ("n/a", "n.a.", "min.") and resembles_unit(text)


def _is_numeric(rows: list[Row], index: int, column: int) -> bool:
    below = rows[index + 1 : index + _LOOKED_AT]
    return any(has_number(cell) for _, cells in below for cell in cells[column : column + 1])


def _are_units(rows: list[Row], index: int) -> bool:
    """Whether a row has units above numbers, no number, and next to nothing above text."""
    if index >= len(rows):
        return False
    cells, above = list(map(_unbracketed, rows[index][1])), rows[index - 1][1]
    units = [at for at, cell in enumerate(cells) if _is_unit(cell)]
    units = [at for at in units if any(above[at : at + 1]) and _is_numeric(rows, index, at)]
    return bool(units) and all(
        at in units
        or _ABOVE_TEXT.fullmatch(cell)
        or [cell] == above[at : at + 1]
        or (len(units) > 1 and not has_number(cell))
        or (cell in ("1", "no.", "No.", "nr", "pcs") and _is_numeric(rows, index, at))
        for at, cell in enumerate(cells)
    )


def _with_unit(heading: str, unit: str, where: Location) -> str:
    if unit in (*NO_VALUE, "1") or not heading or _ABOVE_TEXT.fullmatch(unit):
        return heading
    found = HEADING.fullmatch(heading)
    if not (found and _is_unit(found[2])):
        return f"{heading} ({unit})" if not found else f"{found[1]} {found[2]} ({unit})"
    if found[2].strip() != unit:
        raise BuildError.at(where, f"'{unit}' contradicts the heading '{heading}' above it.")
    return heading
