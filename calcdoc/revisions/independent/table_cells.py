"""Finds the cell of a table that `chapter.column@station` stands for."""

import math

from calcdoc.errors import ScriptError, suggestion
from calcdoc.frozen import frozen
from calcdoc.model import TABLE_NUMBER, Book, Table, Target, Text, Value
from calcdoc.model.language import Digits, Wording
from calcdoc.revisions.content.contents import unit_of_cell
from calcdoc.revisions.content.entries import known_unit
from calcdoc.revisions.explain.naming import chapter_called
from calcdoc.units.arithmetic import is_number
from calcdoc.units.parse import parse_quantity, starts_with_number
from calcdoc.units.quantity import si_value

# A station is named as it is printed, to four figures.
_NEAR = 5e-4


@frozen
class Cell:
    label: Text
    target: Target
    value: Value


def cell_called(book: Book, written: str) -> Cell | None:
    """In the chapter's first table that has the column and the station; None for no such row."""
    full, _, station = (part.strip() for part in written.partition("@"))
    chapter_id, _, name = full.partition(".")
    chapter = chapter_called(book, chapter_id)
    tables = [block for block in chapter.blocks if isinstance(block, Table) and block.si]
    holding = [(t, i) for t in tables for i, column in enumerate(t.columns) if column.name == name]
    if not holding:
        advice = suggestion(name, (column.name for table in tables for column in table.columns))
        raise ScriptError(f"no table of the chapter '{chapter.id}' has a column '{name}'.{advice}")
    for table, index in holding:
        row = _row_at(table, station)
        if row is not None and table.si[row][index] is not None:
            value = Value("", table.si[row][index], None, unit_of_cell(table, row, index))
            label = (
                *table.columns[index].heading,
                Wording(" at {station}", station=Digits(station)),
            )
            return Cell(
                label, Target(table.anchor, TABLE_NUMBER.format(number=table.number)), value
            )
    return None


def _row_at(table: Table, station: str) -> int | None:
    """The first row whose first cell is the station, or else the nearest that prints as it."""
    texts = [si[0] if isinstance(si[0], str) else None for si in table.si]
    if station in texts:
        return texts.index(station)
    if not starts_with_number(station) or all(texts):
        return None
    wanted = parse_quantity(station)
    gaps = {
        row: abs(si[0] - si_value(wanted))
        for row, si in enumerate(table.si)
        if is_number(si[0])
        and math.isclose(si[0], si_value(wanted), rel_tol=_NEAR, abs_tol=1e-12)
        and getattr(known_unit(unit_of_cell(table, row, 0)), "dimensions", None)
        == getattr(wanted, "dimensions", None)
    }
    return min(gaps, key=gaps.__getitem__, default=None)
