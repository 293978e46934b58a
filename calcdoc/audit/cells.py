"""Holds a table to its formulas: each cell must follow from the digits printed in its row.

A column has one number of decimals, so a cell may be off by what the rounding of those digits
allows, and no more.
"""

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any

from calcdoc.audit.reader import Reader, UnreadableError, keyed_in, work_out
from calcdoc.model import CellRule, Cells, Table

# A printed number in base SI units, and how far its rounding may have moved it.
Printed = tuple[float, float]

_PLAIN = re.compile(r"-?\d+(?:\.(\d+))?")
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


class FalseCellError(ValueError):
    pass


class _ColumnReader(Reader):
    r"""Works many rows at once. `\slot{n}` stands for a list, with a number for each row."""

    def __init__(self, latex: str, slots: Sequence[list[float]]) -> None:
        super().__init__(latex)
        self._slots = slots

    def apply(self, function: Callable[..., float], *values: Any) -> Any:
        if list not in map(type, values):
            return function(*values)
        columns = [value if type(value) is list else repeat(value) for value in values]
        try:
            return list(map(function, *columns))
        except (ArithmeticError, ValueError):
            return [_or_undefined(function, row) for row in zip(*columns, strict=False)]

    def _atom(self) -> Any:
        if self.next != r"\slot":
            return super()._atom()
        self._take()
        return self._slots[int(self._braced())]


def _or_undefined(function: Callable[..., float], values: Sequence[float]) -> float:
    try:
        return function(*values)
    except (ArithmeticError, ValueError):
        return math.nan


def work_out_rows(latex: str, slots: Sequence[list[float]], count: int) -> list[float]:
    """A row in which the arithmetic is undefined gives nan."""
    found: Any = _ColumnReader(latex, slots).whole()
    return found if type(found) is list else [found] * count


class CellAudit:
    """Reads each column once, however many formulas use it."""

    def __init__(self) -> None:
        self._columns: dict[tuple[int, int], list[Printed]] = {}

    def table(self, table: Table) -> int:
        """How many cells were worked out."""
        return sum(self._rule(table, rule) for rule in table.rules)

    def _rule(self, table: Table, rule: CellRule) -> int:
        count = len(rule.rows)
        operands = [
            [_stated(one)] * count if isinstance(one, str) else self._cells(table, one)
            for one in rule.operands
        ]
        results = self._cells(table, Cells(None, rule.column, rule.rows))
        found = work_out_rows(rule.arithmetic, [[v for v, _ in one] for one in operands], count)
        doubtful = [i for i, (v, play) in enumerate(results) if not abs(found[i] - v) <= play]
        rows = [[operand[index] for operand in operands] for index in doubtful]
        for index, reach in zip(doubtful, _reaches(rule.arithmetic, rows), strict=True):
            value, play = results[index]
            if math.isnan(reach + found[index]):  # as where a divisor has rounded to nothing
                count -= 1
            elif abs(found[index] - value) > (reach + play) * (1 + 1e-6):
                name, row = table.columns[rule.column].name, rule.rows[index] + 1
                raise FalseCellError(f"row {row} of the column {name} does not follow from its row")
        return count

    def _cells(self, own: Table, cells: Cells) -> list[Printed]:
        table = cells.table or own
        key = id(table.rows), cells.column
        if key not in self._columns:
            self._columns[key] = read_column(table, cells.column)
        return [self._columns[key][row] for row in cells.rows]


def _reaches(arithmetic: str, rows: list[list[Printed]]) -> list[float]:
    """For each row, how far the rounding of its numbers can move the result."""
    if not rows:
        return []
    size = len(rows[0])
    # As printed; all up; all down; then each alone, up and down.
    shifts = [[0] * size, [1] * size, [-1] * size]
    shifts += [[way * (i == one) for i in range(size)] for one in range(size) for way in (1, -1)]
    slots = [
        [value + way * play for value, play in column for way in ways]
        for column, ways in zip(zip(*rows, strict=True), zip(*shifts, strict=True), strict=True)
    ]
    found, reaches = work_out_rows(arithmetic, slots, len(rows) * len(shifts)), []
    for start in range(0, len(found), len(shifts)):
        up, down, *alone = [abs(x - found[start]) for x in found[start + 1 : start + len(shifts)]]
        summed = sum(map(max, alone[::2], alone[1::2]))
        # Half as much again covers what the errors of two factors do together.
        reaches.append(
            math.nan if math.isnan(up + down + sum(alone)) else 1.5 * max(summed, up, down)
        )
    return reaches


def _fourth_figure(size: float) -> float:
    """Half a unit there: calcdoc prints fewer figures only for a number that ends sooner."""
    return 0.5 * 10.0 ** (math.floor(math.log10(size) + 1e-12) - 3) if size else 0.0


def _stated(latex: str) -> Printed:
    value = work_out(latex)
    return value, 5e-4 * abs(value)


def read_column(table: Table, index: int) -> list[Printed]:
    written = [getattr(row[index][0], "latex", "") if row[index] else "" for row in table.rows]
    plain = [_PLAIN.fullmatch(keyed_in(latex).replace(r"\,", "")) for latex in written]
    size = _size_of(table.columns[index].unit)
    most = _fourth_figure(max((abs(float(found[0])) for found in plain if found), default=0))
    cells: list[Printed] = []
    for latex, found in zip(written, plain, strict=True):
        if found:
            play = min(0.5 * 10.0 ** -len(found[1] or ""), most)
            cells.append((float(found[0]) * size, play * size * (1 + 1e-9)))
            continue
        try:
            value, play = _stated(latex)
            cells.append((value * size, play * size))
        except UnreadableError:  # a dash or a word, which no formula uses
            cells.append((math.nan, 0.0))
    return cells


@lru_cache(maxsize=256)
def _size_of(unit: str) -> float:
    """Of a unit as it stands under a heading."""
    if unit in ("", "°"):
        return math.radians(1) if unit else 1.0
    latex = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: f"^{{{power[0].translate(_RAISED)}}}", unit)
    return work_out(r"\mathrm{" + latex.replace("·", r" \cdot ").replace("°", "deg") + "}")
