"""`table`: values in columns, each with one unit and one number of decimals."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Integral
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.files import limits
from calcdoc.interpreter.recorder import Recorder, active_recorder, title_text
from calcdoc.library.headings import as_headed
from calcdoc.model import TABLE_NUMBER, Column, Maths, Table, Target, Text
from calcdoc.model.language import Wording
from calcdoc.notation.figures import figures_of
from calcdoc.notation.numbers import DIGITS, decimals_latex, number_latex, rounded
from calcdoc.notation.symbols import looks_like_symbol, symbol
from calcdoc.notation.values import is_printable, require_real, value_of
from calcdoc.units.arithmetic import is_number, is_truth
from calcdoc.units.display import common_unit
from calcdoc.units.quantity import Quantity, si_value

# A column of numbers this size or more reads better in powers of ten.
_LARGEST_PLAIN = 1e6


def table(
    data: Any,
    title: str = "",
    *,
    columns: Sequence[str] = (),
    label: str = "",
    ref: str = "",
    key: Mapping[str, str] | None = None,
    formulas: Mapping[str, Callable[..., Any]] | None = None,
    totals: Sequence[str] = (),
) -> None:
    """Print a dict of columns, a list of dicts, or a list of rows with their `columns`.

    `key` says what columns mean. `formulas` works columns out from those that each function's
    parameters name. `totals` adds a last row with the sums of these columns.
    """
    if recorder := active_recorder():
        given, place = _by_column(data, list(columns)), len(recorder.blocks)
        if not (key or formulas or totals):
            add_table(recorder, given, title, label, ref)
            return
        from calcdoc.library.worked_tables import WorkedColumns  # few tables need it

        worked = WorkedColumns(given, key or {}, formulas or {}, totals)
        add_table(recorder, worked.data, title, label, ref)
        worked.explain(recorder, place)


def _by_column(data: Any, names: list[str]) -> dict[Any, list[Any]]:
    if isinstance(data, str):
        raise ScriptError('table() takes the data first: table(data, "Caption").')
    if hasattr(data, "items"):
        found = {name: list(cells) for name, cells in data.items()}
        return {name: found[name] for name in names or found}
    rows = list(data)
    if rows and all(isinstance(row, Mapping) for row in rows):
        names = names or list(dict.fromkeys(name for row in rows for name in row))
        return {name: [row.get(name) for row in rows] for name in names}
    if not names or len(set(names)) < len(names):
        raise ScriptError('a table of rows needs distinct headings, as in columns=["x", "M"].')
    for number, row in enumerate(rows, 1):
        if len(row) != len(names):
            raise ScriptError(f"row {number} has {len(row)} cells for {len(names)} columns.")
    return {name: [row[index] for row in rows] for index, name in enumerate(names)}


def add_table(
    recorder: Recorder,
    data: dict[Any, list[Any]],
    title: str,
    label: str,
    ref: str,
    governing_row: int | None = None,
    *,
    level: bool = False,
) -> Target:
    """With `level`, every column has the decimals that suit its largest number."""
    lengths = {len(cells) for cells in data.values()}
    if len(lengths) != 1:
        counts = ", ".join(f"{name} has {len(cells)}" for name, cells in data.items())
        raise ScriptError(f"a table needs columns of one length: {counts or 'there are none'}.")
    if len(data) * lengths.pop() > limits.TABLE_CELLS:
        raise ScriptError(f"a table may have at most {limits.TABLE_CELLS} cells.")
    data = {name: as_headed(str(name), cells) for name, cells in data.items()}
    laid_out = [
        _column(
            name if isinstance(name, Wording) else str(name),
            cells,
            DIGITS + (index == 0) if level else 0,
        )
        for index, (name, cells) in enumerate(data.items())
    ]
    number, anchor = recorder.next_number("table")
    target = Target(anchor, TABLE_NUMBER.format(number=number))
    recorder.label(label, target)
    block = Table(
        source=recorder.where,
        columns=tuple(column for column, _ in laid_out),
        rows=tuple(zip(*(cells for _, cells in laid_out), strict=True)),
        anchor=anchor,
        number=number,
        title=title_text(title, "a caption"),
        ref=title_text(ref, "a reference"),
        si=tuple(zip(*([_stored(cell) for cell in cells] for cells in data.values()), strict=True)),
        governing_row=governing_row,
    )
    recorder.add(block)
    return target


def mark_failing(recorder: Recorder, anchor: str, rows: Iterable[int]) -> None:
    """Of a table of this chapter."""
    for place, block in enumerate(recorder.blocks):
        if isinstance(block, Table) and block.anchor == anchor:
            recorder.blocks[place] = replace(block, failing_rows=block.failing_rows.union(rows))


def _stored(cell: Any) -> Any:
    if cell is None or isinstance(cell, str):
        return cell
    if isinstance(cell, Quantity) and is_printable(cell):
        return cell.value
    return value_of(cell).si if is_printable(cell) else str(cell)


def _column(name: str, cells: list[Any], level: int = 0) -> tuple[Column, list[Text]]:
    for row, cell in enumerate(cells, 1):
        try:
            require_real(cell)
            if not isinstance(cell, (str, Quantity, float, int)) and " at 0x" in str(cell):
                raise ScriptError(f"a {type(cell).__name__} is not a value that can be printed.")
        except ScriptError as error:
            raise ScriptError(f"in column '{name}', row {row}, {error}") from None
    heading: Text = (Maths(symbol(name)),) if looks_like_symbol(name) else (name,)
    quantities = [cell for cell in cells if isinstance(cell, Quantity)]
    numbers = [cell for cell in cells if is_number(cell)]
    if not quantities and not numbers:
        return Column(name, heading), [_on_its_own(cell) for cell in cells]
    if quantities and (any(numbers) or len({q.dimensions for q in quantities}) > 1):
        return Column(name, heading, align="right"), [_on_its_own(cell) for cell in cells]
    unit = common_unit(quantities) if quantities else None
    scale = 1.0 if unit is None else unit.value
    shown = {
        row: si_value(cell) / scale
        for row, cell in enumerate(cells)
        if isinstance(cell, Quantity) or is_number(cell)
    }
    counts = unit is None and all(isinstance(number, Integral) for number in numbers)
    sizes = list(shown.values())
    decimals = 0 if counts else _level_decimals(sizes, level) if level else _decimals(sizes)
    figures = DIGITS if level or counts else figures_of(cells)
    if figures > DIGITS and any(sizes):
        ends = (-int(rounded(size, figures).as_tuple().exponent) for size in sizes if size)
        decimals = None if decimals is None else max(decimals, *ends)
    written = [
        (Maths(_number(shown[row], decimals, figures)),) if row in shown else _on_its_own(cell)
        for row, cell in enumerate(cells)
    ]
    return Column(name, heading, "" if unit is None else unit.text, "right"), written


def _decimals(numbers: list[float]) -> int | None:
    """Decimals that give four figures, or None where the column's range is too wide for that."""
    sizes = [abs(number) for number in numbers if number]
    if not sizes:
        return 0
    if max(sizes) >= _LARGEST_PLAIN or min(sizes) < max(1e-4, max(sizes) / 1e3):
        return None
    ends = (-int(rounded(size).as_tuple().exponent) for size in sizes)
    fourth_figures = (DIGITS - 1 - rounded(size).adjusted() for size in sizes)
    return max(0, *map(min, ends, fourth_figures))


def _level_decimals(numbers: list[float], figures: int) -> int | None:
    largest = max(map(abs, numbers))
    if not 1e-4 <= largest < _LARGEST_PLAIN:
        return None
    most = max(figures - 1 - rounded(largest).adjusted(), 0)
    fewer = (n for n in range(most) if all(round(x, n) == round(x, most) for x in numbers))
    return next(fewer, most)


def _number(number: float, decimals: int | None, figures: int = DIGITS) -> str:
    return number_latex(number, figures) if decimals is None else decimals_latex(number, decimals)


def _on_its_own(cell: Any) -> Text:
    if cell is None:
        return ("–",)
    if is_truth(cell):
        return (Wording("yes") if cell else Wording("no"),)
    if isinstance(cell, Wording):
        return (Wording(cell),)
    if isinstance(cell, str) or not is_printable(cell):
        return (re.sub(r"\s+", " ", str(cell)),)
    return (Maths(value_of(cell, figures_of(cell)).latex),)
