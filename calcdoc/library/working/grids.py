"""Tables of passes, terms and items, whose cells the audit works out as it does any table's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from calcdoc.audit.verify import audit
from calcdoc.errors import BuildError, ScriptError
from calcdoc.interpreter.recorder import Recorder
from calcdoc.library.cell_formulas import Tabled, add_key
from calcdoc.library.tables import add_table
from calcdoc.model import CellRule, Cells, Maths, Phrase, Step, Table, Target
from calcdoc.model.language import Wording
from calcdoc.notation import tree
from calcdoc.notation.indices import indexed
from calcdoc.notation.tree import Leaf, Node
from calcdoc.units.quantity import is_scalar, si_value

GAP, TOTAL = Phrase("…"), Phrase("Sum")
ABRIDGED = Wording("{title} (abridged: {shown} rows of {count:,})")


@dataclass
class Series:
    """A column. `working` gives a cell's by its row, and a word has no `symbol`."""

    name: str
    symbol: str | None
    cells: list[Any]
    working: Callable[[int], Node | None] | None = None


def add_grid(
    recorder: Recorder,
    title: str,
    counter: str,
    places: Sequence[int],
    count: int,
    columns: list[Series],
    *,
    governing: int | None = None,
    failing: Sequence[int] = (),
    total: Any = None,
) -> Target:
    """`places` says which of `count` rows these are, from 0. `total` is that of the last column."""
    rows: list[int | None] = []
    for row, place in enumerate(places):
        rows += [None, row] if row and place > places[row - 1] + 1 else [row]
    rows += [None] * (places[-1] < count - 1)
    columns = [Series(counter, None, [place + 1 for place in places]), *columns]
    data: dict[Any, list[Any]] = {}
    for column in columns:
        cells = [GAP if row is None else column.cells[row] for row in rows]
        closing = TOTAL if column is columns[0] else total if column is columns[-1] else ""
        name = column.name + "'" if column.name in data else column.name
        data[name] = cells if total is None else [*cells, closing]
    if len(places) < count:
        title = Phrase(ABRIDGED.format(title=title, shown=len(places), count=count), title)
    at = len(recorder.blocks)
    target = add_table(
        recorder, data, title, "", "", None if governing is None else rows.index(governing)
    )
    table = recorder.blocks[at]
    assert isinstance(table, Table)
    headed = tuple(
        replace(column, heading=(Maths(series.symbol),)) if series.symbol else column
        for column, series in zip(table.columns, columns, strict=True)
    )
    is_summed = total is not None and len(places) == count
    recorder.blocks[at] = replace(
        table,
        columns=headed,
        failing_rows=frozenset(map(rows.index, failing)),
        rules=(_sum_rule(len(columns) - 1, count),) if is_summed else (),
        revealed=True,
    )
    names, started = list(data), set[str]()

    def formula_at(row: int, name: str) -> Node | None:
        index, own = names.index(name), rows[row]
        working = columns[index].working
        node = working(own) if working and own is not None else None
        # The first row has none above it, and its formula might fit the others by chance.
        if row == 0 and name not in started and working and rows[1:2] == [1]:
            started.add(name)
            second = (later := working(1)) and _from_cells(later, columns, rows, 1, index)
            if second and any(
                isinstance(p, Tabled) and p.cells and p.cells.rows[0] for p in tree.walk(second)
            ):
                return second
        return node and _from_cells(node, columns, rows, row, index)

    worked = [name for name, column in zip(names, columns, strict=True) if column.working]
    add_key(recorder, at, formula_at, worked, rows=len(rows))
    return target


def _sum_rule(column: int, count: int) -> CellRule:
    arithmetic = " + ".join(rf"\slot{{{row}}}" for row in range(count))
    cells = tuple(Cells(None, column, (row,)) for row in range(count))
    return CellRule(column, (count,), r"\sum", arithmetic, cells)


def _from_cells(
    node: Node, columns: list[Series], rows: list[int | None], row: int, own: int
) -> Node:
    """Each value that this row or the one above prints is tied to its cell."""

    def tied(part: Node) -> Node:
        symbol = getattr(part, "symbol", None)
        index = next((i for i, one in enumerate(columns) if symbol and one.symbol == symbol), None)
        if index is None or not is_scalar(part.value) or (index == own and tree.operands(part)):
            # A function or a sum is written out, so that the key hides no number.
            is_short = isinstance(part, tree.Revealed)
            return tied(tree.operands(part)[0]) if is_short else tree.mapped(part, tied)
        for above in (0, 1) if index < own else (1, 0) if index > own else (1,):
            there = rows[row - above] if row >= above else None
            cell = None if there is None else columns[index].cells[there]
            if is_scalar(cell) and si_value(cell) == si_value(part.value):
                cells = Cells(None, index, tuple(r - above for r in range(len(rows) + 1)))
                written = indexed(symbol or "", r"\mathrm{prev}") if above else symbol
                return Tabled(part.value, written, "name", cells)
        return Leaf(part.value, None)

    return tied(node)


def added_if_true(recorder: Recorder, add: Callable[[], Any], after: Step | None = None) -> Any:
    """What `add` returns, or None with nothing added, if its working cannot be printed truly."""
    start, numbers, shown = len(recorder.blocks), recorder._counts.copy(), dict(recorder.shown)
    try:
        found = add()
        audit([*filter(None, [after]), *recorder.blocks[start:]], recorder.style)
    except (ScriptError, BuildError, ArithmeticError):
        del recorder.blocks[start:]
        recorder._counts, recorder.shown = numbers, shown
        return None
    return found or True
