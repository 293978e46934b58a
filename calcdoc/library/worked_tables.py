"""The columns that `table` works out itself: by formula, and as totals."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from calcdoc.errors import ScriptError, suggestion
from calcdoc.interpreter.parts import named
from calcdoc.interpreter.recorder import Recorder
from calcdoc.library.cell_formulas import add_key
from calcdoc.library.inlining import inlined
from calcdoc.library.keys import meanings_of
from calcdoc.model import CellRule, Cells, Phrase, Table
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Node
from calcdoc.units.quantity import is_scalar

TOTAL = Phrase("Sum")
# Proving a sum takes the square of its length.
# Terms that balance leave less than this share of the largest, which is only rounding.
_CANCELLED = 1e-8
_MOST_PROVED_TERMS = 300


class WorkedColumns:
    def __init__(
        self,
        data: dict[Any, list[Any]],
        key: Mapping[str, str],
        formulas: Mapping[str, Callable[..., Any]],
        totals: Sequence[str],
    ) -> None:
        self.data, self._formulas, self._totals = dict(data), formulas, totals
        self._reads: dict[str, list[str]] = {}
        for name, function in formulas.items():
            if not inspect.isfunction(function):
                raise ScriptError(
                    f"the formula of '{name}' must be a function, as in lambda A, y: A * y."
                )
            self._reads[name] = list(inspect.signature(function).parameters)
            rows = zip(*map(self._column, self._reads[name]), strict=False)
            self.data[name] = [
                None if any(c is None for c in row) else function(*row) for row in rows
            ]
        self._meanings = meanings_of(key, self.data)
        self._count = max(map(len, self.data.values()), default=0)
        if totals:
            sums = {name: self._total(name) for name in totals}
            first = next(iter(self.data))
            self.data = {
                n: [*cells, sums.get(n, TOTAL if n == first else "")]
                for n, cells in self.data.items()
            }

    def _column(self, name: str) -> list[Any]:
        if name not in self.data:
            raise ScriptError(
                f"the table has no column '{name}'.{suggestion(name, map(str, self.data))}"
            )
        return self.data[name]

    def _total(self, name: str) -> Any:
        cells = [cell for cell in self._column(name) if cell is not None]
        if not (cells and all(map(is_scalar, cells))):
            raise ScriptError(f"the column '{name}' has a cell that cannot be added up.")
        total, largest = sum(cells), max(map(abs, cells))
        return 0 * largest if abs(total) < _CANCELLED * largest else total

    def explain(self, recorder: Recorder, place: int) -> None:
        def formula_at(row: int, name: str) -> Node | None:
            given = {read: named(self.data[read][row], symbol(read)) for read in self._reads[name]}
            return inlined(recorder, inspect.unwrap(self._formulas[name]), given).get("")

        add_key(recorder, place, formula_at, list(self._formulas), self._meanings, rows=self._count)
        table = recorder.blocks[place]
        assert isinstance(table, Table)
        if self._count <= _MOST_PROVED_TERMS:
            sums = (
                self._sum(list(self.data).index(name), self.data[name]) for name in self._totals
            )
            recorder.blocks[place] = replace(table, rules=(*table.rules, *sums))

    def _sum(self, column: int, cells: list[Any]) -> CellRule:
        terms = tuple(
            Cells(None, column, (row,)) for row in range(self._count) if cells[row] is not None
        )
        arithmetic = " + ".join(rf"\slot{{{index}}}" for index in range(len(terms)))
        return CellRule(column, (self._count,), r"\Sigma", arithmetic, terms)
