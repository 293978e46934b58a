"""`interpolate`: a straight line between the two neighbours in a table, one way or two."""

from __future__ import annotations

import ast
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from calcdoc.errors import ScriptError
from calcdoc.files import limits
from calcdoc.interpreter.maths.operations import as_operand, binary
from calcdoc.interpreter.parts import part_symbol, strict
from calcdoc.model import Maths, Phrase, Text
from calcdoc.notation import tree
from calcdoc.notation.facts import holds
from calcdoc.notation.indices import indexed
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import require_real, value_of
from calcdoc.units.quantity import describe, is_scalar

if TYPE_CHECKING:
    from calcdoc.library.working.retracer import Retracer

BETWEEN, TWO_WAY, AT_AN_ENTRY = (
    Phrase("Linear interpolation"),
    Phrase("Bilinear interpolation"),
    Phrase("Tabulated at "),
)
_USAGE = "write interpolate(x, xs, ys), or interpolate((x, y), (xs, ys), rows) for a two-way table."


def interpolate(x: Any, xs: Any, ys: Any) -> Any:
    """The value at `x` on the straight line between its two neighbours among `xs`.

    For a two-way table `x` and `xs` are pairs, and `ys` has a row for each of the first list.
    """
    x = strict(x)
    if is_scalar(x):
        return _along(x, *entries(xs, ys))
    if not _is_two_way(x, xs):
        if not hasattr(x, "__len__") or isinstance(x, str):
            raise ScriptError(_USAGE)
        return [interpolate(one, xs, ys) for one in x]
    rows = [list(row) if hasattr(row, "__len__") else None for row in ys]
    if None in rows:
        raise ScriptError(_USAGE)
    if len(rows) != len(xs[0]):
        raise ScriptError(f"the table has {len(rows)} rows for {len(xs[0])} entries.")
    return _along(x[0], *entries(xs[0], [_along(x[1], *entries(xs[1], row)) for row in rows]))


def _is_two_way(x: Any, xs: Any) -> bool:
    are_pairs = all(hasattr(one, "__len__") and len(one) == 2 for one in (x, xs))
    return are_pairs and not is_scalar(strict(xs[0]))


def entries(xs: Any, ys: Any) -> tuple[list[Any], list[Any]]:
    if is_scalar(xs) or is_scalar(ys):
        raise ScriptError(_USAGE)
    xs, ys = list(map(strict, xs)), list(map(strict, ys))
    if len(xs) != len(ys):
        raise ScriptError(f"the table has {len(xs)} entries but {len(ys)} values.")
    if not 2 <= len(xs) <= limits.TABLE_CELLS:
        raise ScriptError(f"a table to interpolate in needs 2 to {limits.TABLE_CELLS} entries.")
    for item in (*xs, *ys):
        if not is_scalar(item):
            raise ScriptError(f"the table holds {describe(item)}, which is not a number.")
        require_real(item)
    for value in ys:
        value - ys[0]  # refuses values of two kinds
    sign = "<" if holds(xs[0], "<", xs[-1]) else ">"
    for a, b in pairwise(xs):
        if not holds(a, sign, b):
            raise ScriptError(
                f"the table's entries must rise or fall steadily, but {b} follows {a}."
            )
    return xs, ys


def neighbours(x: Any, xs: list[Any]) -> list[int]:
    """The one entry that `x` is, or the two that it lies between."""
    require_real(x)
    for index, entry in enumerate(xs):
        if holds(x, "==", entry):
            return [index]
    for index, (a, b) in enumerate(pairwise(xs)):
        if holds(x, "<", a) != holds(x, "<", b):
            return [index, index + 1]
    raise ScriptError(
        f"{x} is outside the table, which runs from {xs[0]} to {xs[-1]}. Extend the table, or "
        "limit the value with min() or max() if the end value applies beyond it."
    )


def _along(x: Any, xs: list[Any], ys: list[Any]) -> Any:
    x = strict(x)
    first, *second = neighbours(x, xs)
    if not second:
        return ys[first]
    return ys[first] + (x - xs[first]) / (xs[first + 1] - xs[first]) * (ys[first + 1] - ys[first])


def _line(x: Node, xs: Sequence[Node], ys: Sequence[Node]) -> Node:
    if len(xs) == 1:
        return ys[0]
    share = binary(ast.Div, binary(ast.Sub, x, xs[0]), binary(ast.Sub, xs[1], xs[0]))
    return binary(ast.Add, ys[0], binary(ast.Mult, share, binary(ast.Sub, ys[1], ys[0])))


def _ends(tracer: Retracer, x: Node, part: ast.expr | None, xs: Any, fallback: str) -> Any:
    """The neighbours' places, and their values under the symbol of what is looked up."""
    xs = [tracer.converted(entry) for entry in xs]
    is_named = isinstance(x, Leaf) and x.kind == "name"
    symbol = getattr(x, "symbol", None) if is_named else part and part_symbol(tracer.scope, part)
    places = neighbours(x.value, xs)
    return places, [
        Leaf(xs[place], indexed(symbol or fallback, str(i))) for i, place in enumerate(places, 1)
    ]


def looked_up(tracer: Retracer, parts: list[ast.expr], given: Node | None = None) -> Node:
    """`given` is one item of what is looked up."""
    x, xs, ys = parts
    table, symbol = tracer.value(ys), part_symbol(tracer.scope, ys) or "y"
    given = given or tracer.trace(x)
    if is_scalar(given.value):
        given = as_operand(given)
        places, ends = _ends(tracer, given, xs, tracer.value(xs), "x")
        values = [
            Leaf(tracer.converted(list(table)[place]), indexed(symbol, str(i)))
            for i, place in enumerate(places, 1)
        ]
        origin: Text = (BETWEEN,)
        if len(places) == 1:
            values = [Leaf(values[0].value, None)]
            origin = AT_AN_ENTRY, Maths(value_of(ends[0].value).latex)
        node = _line(given, ends, values)
        return tree.Revealed(node.value, (node,), "", False, (), origin)
    pair = getattr(given, "items", None) or [Leaf(one, None) for one in given.value]
    down, across = map(as_operand, pair)
    lists: Any = getattr(xs, "elts", (None, None))
    rows, row_ends = _ends(tracer, down, lists[0], tracer.value(xs)[0], "x")
    columns, column_ends = _ends(tracer, across, lists[1], tracer.value(xs)[1], "y")
    corners = [
        [
            Leaf(tracer.converted(table[row][column]), indexed(symbol, f"{i}{j}"))
            for j, column in enumerate(columns, 1)
        ]
        for i, row in enumerate(rows, 1)
    ]
    lines = [_line(across, column_ends, corner) for corner in corners]
    if tracer.prints and len(rows) == len(columns) == 2:
        lines = [
            tracer.step(f"interpolate.row_{i}", indexed(symbol, str(i)), line, (BETWEEN,))
            for i, line in enumerate(lines, 1)
        ]
    node = _line(down, row_ends, lines)
    return tree.Revealed(node.value, (node,), "", False, (), (TWO_WAY,))


def _working(tracer: Retracer, call: ast.Call, function: Any, is_whole: bool) -> Node:
    return looked_up(tracer, tracer.given(call, ("x", "xs", "ys")))


def _item(tracer: Retracer, call: ast.Call, given: Node) -> Node:
    return looked_up(tracer, tracer.given(call, ("x", "xs", "ys")), given)


vars(interpolate).update(calcdoc_item=_item, calcdoc_working=_working, calcdoc_has_no_effect=True)
