"""Reads --cases: a CSV file or a workbook with a case in each row and an input in each column."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from calcdoc.data.cells import NO_VALUE, cell_value, name_and_unit, require_usable
from calcdoc.data.tables import FileTable
from calcdoc.errors import BuildError, Location, Problem, ScriptError, suggestion
from calcdoc.project.inputs import AUTO, python_name
from calcdoc.sweep.cases import Case, Inputs
from calcdoc.sweep.spreadsheet import unguarded
from calcdoc.units.parse import starts_with_number

ALL_OTHERS = "*"
# By column: the input that it gives, and the unit in its heading.
_Columns = dict[int, tuple[str, Any]]


def listed(table: FileTable, inputs: Inputs, keep: Sequence[str]) -> list[Case]:
    """A cell that cannot be read is the fault of its own case alone."""
    headings, rows, path = table.headings, table.rows, Path(table.headings_at.file)
    if not rows:
        raise BuildError.at(table.headings_at, "there are no cases below these headings.")
    if table.separator:
        rows = [(line, list(map(unguarded, cells))) for line, cells in rows]
    columns = _input_columns(headings, inputs, keep, table.headings_at)
    numeric = [index for index, (name, _) in columns.items() if not inputs.is_text(name)]
    decimal = replace(table, rows=rows).decimal(numeric)
    cases = []
    for line, cells in rows:
        given, faults = {}, []
        for index, (name, unit) in columns.items():
            cell = cells[index]
            given[name] = str(cell)
            try:
                require_usable(cell)
                if cell in NO_VALUE:
                    raise ScriptError("the cell has no value.")
                typed = (
                    inputs.as_typed(name, _value(cell, unit, decimal)) if index in numeric else cell
                )
                inputs.read(name, typed)
                given[name] = str(typed)
            except ScriptError as error:
                faults.append(str(Problem(Location(path.name, line), f"{name}: {error}")))
        kept = {h: str(cells[index]) for index, h in enumerate(headings) if index not in columns}
        cases.append(Case(given, kept, " ".join(faults)))
    return cases


def _input_columns(
    headings: list[str], inputs: Inputs, keep: Sequence[str], where: Location
) -> _Columns:
    """Nothing is carried along unasked: a misspelt input would leave every case at its default."""
    columns: _Columns = {}
    faults = [
        f"--keep: there is no column '{name}'.{suggestion(name, headings)}"
        for name in keep
        if name not in (*headings, ALL_OTHERS)
    ]
    lower_case = {name.lower() for name in inputs.values}
    for index, heading in enumerate(headings):
        name = python_name(re.split(r"\s*[(\[（]", heading)[0])
        if heading in headings[:index]:
            faults.append(f"two columns are headed '{heading}'.")
        elif heading in keep:
            continue
        elif name in (taken for taken, _ in columns.values()):
            faults.append(f"two columns give the input '{name}'.")
        elif name in inputs.values:
            key, unit = name_and_unit(heading, [(where.line, "1")], where)
            if python_name(key) != name:
                faults.append(f"the heading '{heading}' has no known unit in its brackets.")
            columns[index] = name, unit
        elif ALL_OTHERS not in keep or name.lower() in lower_case:
            faults.append(
                f"the column '{heading}' is no input.{suggestion(name, inputs.values)} "
                f'To copy it to the results, add --keep "{heading}".'
            )
    if not (columns or faults):
        faults.append("no column is an input, so every case would be the same.")
    if faults:
        raise BuildError(*(Problem(where, fault) for fault in faults))
    return columns


def _value(cell: str, unit: Any, decimal: str) -> Any:
    if cell.lower() == AUTO:
        return AUTO
    if not (cell.startswith("[") and cell.endswith("]")):
        return cell_value(cell, unit, decimal) if starts_with_number(cell) else cell
    if decimal == "," and ";" not in cell and re.search(r"\d,\d", cell):
        raise ScriptError(f"'{cell}' is ambiguous. Part its items with semicolons.")
    items = cell[1:-1].split(";" if ";" in cell else ",")
    return [_value(re.sub(r'^"(.*)"$', r"\1", item.strip()), unit, decimal) for item in items]
