"""`read_table`: a CSV file or a workbook's sheet, with units in its headings."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from calcdoc.data import marks
from calcdoc.data.cells import NO_VALUE, Unusable, cell_value, name_and_unit
from calcdoc.data.tables import FileTable, Options, read_rows
from calcdoc.errors import BuildError, Location, Problem, ScriptError, suggestion
from calcdoc.interpreter.recorder import active_recorder, warned_recorder
from calcdoc.interpreter.slips.items import Labelled
from calcdoc.model import Paragraph, Phrase
from calcdoc.model.language import Wording, glued
from calcdoc.model.wording import some_of
from calcdoc.notation.figures import keep_typed
from calcdoc.units.quantity import Quantity, UnitError

_FROM = Wording("Read from {place}: {columns}.")
_MARKS_OR_NUMBERS = (
    'in the column {key}, {doubt}. If they are marks, pass text=["{key}"]. If they are numbers, '
    "put their unit in the heading, or (-) for none."
)
_DROPPED_TWICE = (
    "the totals of {file} are left out already, so [:-1] would drop a row of data. Take it out, "
    "or pass keep_totals=True."
)


class Columns(dict[str, list[Any]]):
    """It also knows its lines, so that whoever uses a row can refuse it where it stands."""

    headings_at: Location
    rows_at: list[Location]
    # By whole heading, the key and the unit of each column that has one.
    _units: dict[str, tuple[str, Any]]

    def __missing__(self, heading: str) -> list[Any]:
        """`P (tf)` gives bare numbers, as it did in a release that did not know the unit."""
        key, unit = self._units[heading]
        return [float(f"{v / unit:.15g}") if isinstance(v, Quantity) else v for v in self[key]]


def read_table(
    path: str | os.PathLike[str],
    *,
    decimal: str = "",
    text: Sequence[str] = (),
    sheet: str = "",
    range: str = "",
    encoding: str = "",
    keep_totals: bool = False,
) -> Columns:
    """The columns of a CSV or .xlsx file by name. A heading such as `x (m)` gives a unit.

    `decimal` is "." or ","; it is needed only where the file leaves the mark in doubt.
    `text` names columns, such as marks or node numbers, that are to be kept as typed.
    `sheet` and `range`, such as "B3:F20", say where in a workbook the table is.
    `encoding` is the code page of a CSV file that is not Unicode, such as "cp1250".
    """
    if decimal not in ("", ".", ","):
        raise ScriptError('decimal must be "." or ",".')
    if not all(isinstance(option, str) for option in (sheet, range, encoding)):
        raise ScriptError('sheet, range and encoding are names in quotes, as in sheet="Loads".')
    recorder = active_recorder()
    name = os.fspath(path).replace("\\", "/")
    file = (recorder.root if recorder else Path()) / name
    if not file.is_file():
        raise ScriptError(f"the table '{name}' is missing.")
    table = read_rows(file, name, Options('{}="{}"', sheet, range, encoding, decimal))
    table = table.keeping(table.totals) if keep_totals else table
    columns = _columns(table, [text] if isinstance(text, str) else text)
    if table.warning:
        _warn(table.warning.message, table.warning.where)
    if recorder:
        script = recorder.trail.chapter.source.text.replace(" ", "")
        if table.totals and "[:-1]" in script and "[1:]" not in script:
            _warn(_DROPPED_TWICE.format(file=name), recorder.where)
        # A folder outside the project is one machine's own.
        place = table.place
        if os.path.isabs(name) and isinstance(place, Wording):
            place = place.format(**place.fields | {"file": file.name})
        source = _FROM.format(place=place, columns=some_of(list(columns), 12))
        words = (Phrase(glued([source, *table.notes], " ")),)
        if not any(type(block) is Paragraph and block.text == words for block in recorder.blocks):
            recorder.add(Paragraph(recorder.where, words, revealed=True, is_key=True))
    return columns


def _warn(message: str, where: Location) -> None:
    if recorder := warned_recorder():
        recorder.warn(message, where)


def _columns(table: FileTable, text: Sequence[str]) -> Columns:
    where, headings, rows = table.headings_at, table.headings, table.rows
    name = where.file
    for heading in sorted(set(text) - set(headings)):
        raise ScriptError(f"'{name}' has no column '{heading}'.{suggestion(heading, headings)}")
    unusable = (
        Problem(Location(name, line), cell.why)
        for line, cells in [(where.line, headings), *rows]
        for cell in cells
        if isinstance(cell, Unusable)
    )
    if problems := list(dict.fromkeys(unusable))[:20]:
        raise BuildError(*problems)
    typed = [[cells[index] for _, cells in rows] for index, _ in enumerate(headings)]
    lines = [line for line, _ in rows]
    named = [
        (heading, None)
        if heading in text
        else name_and_unit(heading, list(zip(lines, cells, strict=True)), where)
        for heading, cells in zip(headings, typed, strict=True)
    ]
    numeric = [
        index
        for index, (key, unit) in enumerate(named)
        if unit is not None
        or not (key in text or marks.are_marks(key, typed[index], is_first=not index))
    ]
    decimal, columns = table.decimal(numeric), Columns()
    columns.headings_at, columns.rows_at = where, [Location(name, line) for line in lines]
    columns._units = {h: pair for h, pair in zip(headings, named, strict=True) if pair[1]}
    for index, ((key, unit), cells) in enumerate(zip(named, typed, strict=True)):
        if not key or key in columns:
            raise BuildError.at(where, f"column {index + 1} needs a name of its own.")
        if index not in numeric:
            columns[key] = [str(cell) or None for cell in cells]
            continue
        numbered = list(zip(lines, cells, strict=True))
        columns[key] = _column(key, unit, numbered, decimal, name, problems)
        is_text = any(isinstance(value, str) for value in columns[key])
        if unit is None and not is_text and (doubt := marks.doubt(cells)):
            _warn(_MARKS_OR_NUMBERS.format(key=key, doubt=doubt), where)
    if problems:
        raise BuildError(*sorted(problems, key=lambda problem: problem.where.line))
    labels = list(map(str, typed[0]))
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
        return [str(cell) or None for _, cell in cells]
    problems += faults
    return values
