"""`read_table`: a CSV file as a spreadsheet saves it, with units in its headings."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from calcdoc.data.csv_layout import NO_VALUE, cell_value, decimal_mark, name_and_unit, rows_of
from calcdoc.errors import BuildError, Location, Problem, ScriptError, suggestion
from calcdoc.files.text import read_text
from calcdoc.interpreter.recorder import active_recorder
from calcdoc.interpreter.slips.items import Labelled
from calcdoc.notation.figures import keep_typed
from calcdoc.units.quantity import UnitError


class Columns(dict[str, list[Any]]):
    """It also knows its lines, so that whoever uses a row can refuse it where it stands."""

    headings_at: Location
    rows_at: list[Location]


def read_table(
    path: str | os.PathLike[str], *, decimal: str = "", text: Sequence[str] = ()
) -> Columns:
    """The columns of a CSV file by name. A heading such as `x (m)` gives its column a unit.

    `decimal` is "." or ","; it is needed only where the file leaves the mark in doubt.
    `text` names columns, such as marks or node numbers, that are to be kept as typed.
    """
    if decimal not in ("", ".", ","):
        raise ScriptError('decimal must be "." or ",".')
    recorder = active_recorder()
    name = os.fspath(path).replace("\\", "/")
    file = (recorder.root if recorder else Path()) / name
    if not file.is_file():
        raise ScriptError(f"the table '{name}' is missing.")
    separator, ((line, headings), *rows) = rows_of(read_text(file, name), name)
    for heading in set(text) - set(headings):
        raise ScriptError(f"'{name}' has no column '{heading}'.{suggestion(heading, headings)}")
    numeric = [
        (n, [c for c, h in zip(row, headings, strict=True) if h not in text]) for n, row in rows
    ]
    decimal = decimal or decimal_mark(numeric, separator, name)
    columns, where = Columns(), Location(name, line)
    columns.headings_at, columns.rows_at = where, [Location(name, number) for number, _ in rows]
    problems: list[Problem] = []
    for index, heading in enumerate(headings):
        cells = [(number, cells[index]) for number, cells in rows]
        as_typed = heading in text or any(re.match(r"0\d+$", cell) for _, cell in cells)
        key, unit = (heading, None) if heading in text else name_and_unit(heading, cells, where)
        if not key or key in columns:
            raise BuildError.at(where, f"column {index + 1} needs a name of its own.")
        if as_typed and unit is None:
            columns[key] = [cell or None for _, cell in cells]
        else:
            columns[key] = _column(key, unit, cells, decimal, name, problems)
    if problems:
        raise BuildError(*sorted(problems, key=lambda problem: problem.where.line))
    labels = [cells[0] for _, cells in rows]
    if not all(isinstance(cell, str) for cell in next(iter(columns.values()))):
        labels = [f"{headings[0]} = {label}" for label in labels]
    for key, values in columns.items():
        keep_typed(values)
        columns[key] = Labelled(values, labels)
    return columns


def _column(
    key: str,
    unit: Any,
    cells: list[tuple[int, str]],
    decimal: str,
    name: str,
    problems: list[Problem],
) -> list[Any]:
    """Numbers if the heading has a unit or most cells are numbers; otherwise text."""
    values: list[Any] = []
    faults = []
    advice = f' If the column is text, pass text=["{key}"].' if unit is None else ""
    for line, cell in cells:
        try:
            values.append(None if cell in NO_VALUE else cell_value(cell, unit, decimal))
        except UnitError as error:
            faults.append(Problem(Location(name, line), f"{key}: {error}{advice}"))
    if unit is None and faults and len(faults) >= sum(value is not None for value in values):
        return [cell or None for _, cell in cells]
    problems += faults
    return values
