"""The formulas of a table's columns: found for each row, stated in its key, and given to the audit.

One row is traced, and its formula is tried on all the others. Only a row that it does not give is
traced in turn, so a table costs little more than its columns.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import Any

from calcdoc.audit.cells import work_out_rows
from calcdoc.audit.reader import UnreadableError
from calcdoc.interpreter.maths.operations import as_operand, literal
from calcdoc.interpreter.recorder import Recorder
from calcdoc.model import (
    TABLE_NUMBER,
    CellRule,
    Cells,
    Maths,
    Paragraph,
    Phrase,
    Table,
    Target,
    Text,
)
from calcdoc.model.language import Wording
from calcdoc.notation import tree
from calcdoc.notation.substitution import with_units
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Cited, Leaf, Node
from calcdoc.notation.typeset import entered_in, formula_latex, numbers_latex
from calcdoc.notation.values import value_of
from calcdoc.units.arithmetic import is_number
from calcdoc.units.quantity import is_scalar, si_value

# The working of one cell, by its row and its column's name; None if it has none.
FormulaAt = Callable[[int, str], Node | None]

# In the cells of an earlier table, for a row here that has none there.
NO_ROW = -1

_MOST_FORMULAS = 5
_MOST_PARTS = 400
_ELSEWHERE, _AT, _TO = Phrase("elsewhere"), Phrase("at "), Phrase(" to ")
_WITH, _FROM = Phrase("With "), Phrase(" from ")


@dataclass(slots=True, eq=False)
class Defined(Leaf):
    """A value on the way that no column holds. The key gives its formula too."""

    definition: Node | None = None


@dataclass(slots=True, eq=False)
class Tabled(Leaf):
    """A value that an earlier table holds, with its row there for each row here."""

    cells: Cells | None = None


class _NoFormulaError(Exception):
    pass


class _Formula:
    """A cell's working, with a slot for each number that the page gives."""

    def __init__(self, table: Table, column: int, row: int, node: Node) -> None:
        self._table, self._column, self._row, self.node = table, column, row, node
        self._columns = {symbol(c.name): i for i, c in enumerate(table.columns) if i != column}
        self._slots: dict[Any, tuple[int, Cells | Leaf]] = {}
        self._parts = 0
        self.definitions: dict[str, Node] = {}
        self.arithmetic = numbers_latex(with_units(self._slotted(node)), {})
        self.operands = [operand for _, operand in self._slots.values()]

    def _slotted(self, node: Node) -> Node:
        self._parts += 1
        if not is_scalar(node.value) or self._parts > _MOST_PARTS:
            raise _NoFormulaError
        if tree.operands(node):
            return tree.mapped(node, self._slotted)
        leaf = as_operand(node)
        assert isinstance(leaf, Leaf)
        if leaf.kind in ("literal", "constant"):
            return leaf
        index = self._columns.get(leaf.symbol or "")
        operand: Cells | Leaf = leaf
        if index is not None and _agree(self._table.si[self._row][index], si_value(leaf.value)):
            operand = Cells(None, index, tuple(range(len(self._table.si))))
        elif isinstance(leaf, Defined) and leaf.definition and leaf.symbol:
            self.definitions[leaf.symbol] = leaf.definition
            return self._slotted(leaf.definition)
        elif isinstance(leaf, Tabled) and leaf.cells:
            operand = leaf.cells
        key = leaf.symbol, si_value(leaf.value)
        slot, _ = self._slots.setdefault(key, (len(self._slots), operand))
        # In a sum of one term, so that it is never taken for a number that can be written out.
        return tree.Sum(leaf.value, (Leaf(leaf.value, rf"\slot{{{slot}}}", "constant"),), (1,))

    def gives(self, rows: list[int]) -> list[int]:
        """Those of the rows whose cells it gives, at full precision."""
        slots = [
            [si_value(one.value)] * len(rows)
            if isinstance(one, Leaf)
            else [_number_in(one.table or self._table, one.rows[r], one.column) for r in rows]
            for one in self.operands
        ]
        wanted = [self._table.si[row][self._column] for row in rows]
        found, noise = (
            work_out_rows(self.arithmetic, slots, len(rows)),
            1e-9 * max(map(abs, wanted)),
        )
        # A small cell of a column of a wide range is printed with its own four figures.
        return [
            r
            for r, a, b in zip(rows, found, wanted, strict=True)
            if abs(a - b) <= (noise if abs(b) < noise / 1e4 else min(noise, 1e-5 * abs(b)))
        ]

    @property
    def hides_a_number(self) -> bool:
        return any(isinstance(one, Leaf) and one.kind == "taken" for one in self.operands)

    def rule(self, rows: list[int]) -> CellRule:
        operands = (
            value_of(one.value).latex
            if isinstance(one, Leaf)
            else replace(one, rows=tuple(one.rows[row] for row in rows))
            for one in self.operands
        )
        return CellRule(
            self._column, tuple(rows), self.written[0], self.arithmetic, tuple(operands)
        )

    @cached_property
    def written(self) -> list[str]:
        """The formula, and then each of its definitions."""
        return [formula_latex(node) for node in (self.node, *self.definitions.values())]

    def named(self) -> Iterator[tuple[str, Cells | Leaf]]:
        return ((key[0], one) for key, (_, one) in self._slots.items() if key[0])


def _agree(cell: Any, value: float) -> bool:
    return is_number(cell) and math.isclose(cell, value, rel_tol=1e-9)


def _number_in(table: Table, row: int, column: int) -> float:
    cell: Any = None if row == NO_ROW else table.si[row][column]
    return float(cell) if is_number(cell) else math.nan


class _Key:
    def __init__(self, table: Table) -> None:
        self._table = table
        self.rules: list[CellRule] = []
        self._statements: dict[Text, None] = {}
        self._defined: dict[str, dict[str, set[int]]] = {}
        self._stated: dict[Text, None] = {}
        # By symbol and then by how each value is stated, the rows that use it.
        self._used: dict[str, dict[Text, set[int]]] = {}
        self._sources: dict[Text, dict[Text, None]] = {}

    def add_column(self, index: int, formula_at: FormulaAt, count: int | None) -> None:
        column, cells = self._table.columns[index], [row[index] for row in self._table.si[:count]]
        left = [row for row, cell in enumerate(cells) if is_number(cell)]
        found: list[tuple[_Formula, list[int]]] = []
        origins: dict[Text, None] = {}
        while left and len(found) < _MOST_FORMULAS:
            node = formula_at(left[0], column.name)
            if isinstance(node, Cited) and node.kind == "taken":
                if node.value is None or cells[left[0]] or not any(cells):
                    origins[node.origin] = None
                    break
                node = literal(0)  # why one cell is nothing is not where the others are from
            formula, rows = self._formula(index, left, node) if node else (None, [])
            if not (formula and rows) or (formula.hides_a_number and len(rows) < min(len(left), 3)):
                return
            found.append((formula, rows))
            left = sorted(set(left) - set(rows))
        if origins:
            self._sources.setdefault(next(iter(origins)), {})[column.heading] = None
        elif found and not left:
            self._settle_ties(index, found, formula_at)
            self._state(column.heading, found)

    def _settle_ties(
        self, index: int, found: list[tuple[_Formula, list[int]]], formula_at: FormulaAt
    ) -> None:
        """A row may have gone to a formula that gives it only by chance, as where a limit governs.

        So the rows just above each later formula's first go to it, if it is their own working.
        """
        name = self._table.columns[index].name

        def is_worked_by(formula: _Formula, row: int) -> bool:
            node = formula_at(row, name) if formula.gives([row]) else None
            own = self._formula(index, [row], node)[0] if node else None
            return own is not None and own.written == formula.written

        for later, rows in found[1:]:
            others = [held for other, held in found if other.written != later.written]
            for above in reversed(range(rows[0])):
                held = next((one for one in others if above in one[1:]), None)
                if not (held and is_worked_by(later, above)):
                    break
                held.remove(above)
                rows.insert(0, above)

    def add_source(self, index: int, source: Text) -> None:
        """For a column that has been given neither a formula nor a source."""
        heading = self._table.columns[index].heading
        is_cited = any(heading in names for names in self._sources.values())
        if not is_cited and all(rule.column != index for rule in self.rules):
            self._sources.setdefault(source, {})[heading] = None

    def _formula(
        self, index: int, rows: list[int], node: Node
    ) -> tuple[_Formula | None, list[int]]:
        """From the working of the first of the rows; with those of them that it gives."""
        if type(node) is Node or (isinstance(node, Leaf) and node.kind == "taken"):
            return None, []
        try:
            formula = _Formula(self._table, index, rows[0], node)
            return formula, formula.gives(rows)
        except (_NoFormulaError, UnreadableError):
            return None, []

    def _state(self, heading: Text, found: list[tuple[_Formula, list[int]]]) -> None:
        by_formula: dict[str, set[int]] = {}
        for formula, rows in found:
            self.rules.append(rule := formula.rule(rows))
            by_formula.setdefault(rule.formula, set()).update(rows)
            for name, written in zip(formula.definitions, formula.written[1:], strict=True):
                self._defined.setdefault(name, {}).setdefault(written, set()).update(rows)
            for node in (formula.node, *formula.definitions.values()):
                self._stated |= {
                    (Maths(name), Wording(" in {unit}", unit=unit)): None
                    for name, unit in entered_in(node)
                }
            for name, one in formula.named():
                if isinstance(one, Leaf):
                    said = (Maths(f"{name} = {value_of(one.value).latex}"),)
                    self._stated[said] = None
                    self._used.setdefault(name, {}).setdefault(said, set()).update(rows)
                elif one.table:
                    place = Target(one.table.anchor, TABLE_NUMBER.format(number=one.table.number))
                    self._sources.setdefault((place,), {})[(Maths(name),)] = None
        self._statements[self._statement(heading, by_formula)] = None

    def _statement(self, heading: Text, forms: dict[str, set[int]]) -> Text:
        *some, most = sorted(forms, key=lambda form: len(forms[form]))
        said = [(Maths(form), " ", *self._places(forms[form])) for form in some]
        said.append((Maths(most), " ", _ELSEWHERE) if some else (Maths(most),))
        return *heading, "\u00a0=\u00a0", *_joined(said, ", ")

    def _places(self, rows: set[int]) -> Text:
        """By their first cells, with a run of rows as its two ends."""
        first, spans = self._table.columns[0], []
        for _, run in groupby(enumerate(sorted(rows)), lambda pair: pair[1] - pair[0]):
            cells = [self._table.rows[row][0] for _, row in run]
            spans.append((*cells[0], _TO, *cells[-1]) if cells[1:] else cells[0])
        return _AT, *first.heading, " = ", *_joined(spans, ", "), first.unit and f" {first.unit}"

    def _values(self) -> list[Text]:
        """A symbol that has other values in other rows is stated with the rows that it is for."""
        cited = {name for names in self._sources.values() for name in names}
        places = {
            said: (" ", *self._places(rows))
            for name, values in self._used.items()
            for said, rows in values.items()
            if (len(values) > 1 or (Maths(name),) in cited) and len(rows) < len(self._table.rows)
        }
        return [(*said, *places.get(said, ())) for said in self._stated]

    def sentences(self) -> list[Text]:
        defined = [self._statement((Maths(name),), forms) for name, forms in self._defined.items()]
        sources = [
            (*_joined(list(names), ", "), _FROM, *place) for place, names in self._sources.items()
        ]
        stated = (_WITH, *_joined(self._values(), ", ")) if self._stated else ()
        said = _joined([*self._statements, *defined], "; "), stated, _joined(sources, "; ")
        return [(*sentence, ".") for sentence in said if sentence]


def _joined(items: Sequence[Text], between: str) -> Text:
    return tuple(part for item in items for part in (between, *item))[1:]


def add_key(
    recorder: Recorder,
    place: int,
    formula_at: FormulaAt,
    names: Sequence[str],
    meanings: Mapping[str, Text] | None = None,
    rows: int | None = None,
    otherwise: Mapping[str, Text] | None = None,
) -> None:
    """For the table at `place` among the chapter's blocks, whose columns `names` have working.

    With `rows`, only so many from the top have. `otherwise` has sources for those with none.
    """
    table = recorder.blocks[place]
    assert isinstance(table, Table)
    key, said = _Key(table), []
    for index, column in enumerate(table.columns):
        if meaning := (meanings or {}).get(column.name):
            said.append((*column.heading, ": ", *meaning))
        if column.name in names:
            key.add_column(index, formula_at, rows)
        if source := (otherwise or {}).get(column.name):
            key.add_source(index, source)
    recorder.blocks[place] = replace(table, rules=(*table.rules, *key.rules))
    sentences = [(*_joined(said, "; "), ".")] * bool(said) + key.sentences()
    if sentences:
        recorder.add(Paragraph(table.source, _joined(sentences, " "), revealed=True, is_key=True))
