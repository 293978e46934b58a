"""A formula on arrays or matrices: printed once, with a table or with each item worked."""

from __future__ import annotations

import ast
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

from calcdoc.interpreter import origins
from calcdoc.interpreter.maths.operations import as_operand, binary
from calcdoc.interpreter.recorder import Recorder
from calcdoc.library.working import sums
from calcdoc.library.working.callees import library_name
from calcdoc.library.working.capture import COMPREHENSIONS
from calcdoc.library.working.grids import Series, add_grid, added_if_true
from calcdoc.library.working.items import Index, Items, Typed, item_of, shape_of, total
from calcdoc.library.working.proofs import add_proof, balanced
from calcdoc.library.working.retracer import Retracer, agrees, unnamed
from calcdoc.model import Fact, Lead, Maths, Phrase, Step, Text
from calcdoc.model.language import Wording
from calcdoc.notation import tree
from calcdoc.notation.indices import indexed
from calcdoc.notation.lines import in_result_unit, worked_line
from calcdoc.notation.matrices import is_matrix, rows_of
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.typeset import formula_latex
from calcdoc.notation.values import as_list, in_one_unit
from calcdoc.units.parse import parse_unit
from calcdoc.units.quantity import Quantity, Unit, is_scalar, si_value

ITEM = Phrase("Item")
TITLE = Phrase("The items of the formula above")
ROW = Phrase("Row")
MATRIX = Wording("The matrix above")
CORNER = Wording("The first {count} columns of the matrix above")
IN_FULL = Wording("Item {number:,}, in full")
EACH = Phrase("Item by item")
EVENLY = Wording("{count:,} evenly spaced values")
PROOF = Phrase("Proof, row by row, that ")
INVERSE_PROOF = Phrase("Proof, in its first column, that ")
FIRST_FEW = Wording("The other {count:,} are found in the same way, and are not shown.")
_MOST_WORKED = 24
_EVEN = ("linspace", "arange")
_FILLED = ("zeros", "ones", "eye", "identity", "full", "zeros_like", "ones_like")


def of_array(tracer: Retracer, part: ast.expr, value: Any) -> Node | None:
    native, flat = tracer.native(part), as_list(value)
    if not (is_matrix(value) or (flat and all(map(is_scalar, flat)))):
        return None
    while _called(tracer, part) in ("array", "asarray", "list", "tuple"):
        assert isinstance(part, ast.Call)
        if not (part.args and isinstance(part.args[0], COMPREHENSIONS)):
            break
        part = part.args[0]
    name = _called(tracer, part)
    if name in ("solve", "inv"):
        assert isinstance(part, ast.Call)
        return _solution(tracer, part, native, value)
    if origin := _plain_origin(tracer, part, value):
        return tree.Cited(native, None, "taken", origin)
    if isinstance(part, COMPREHENSIONS):
        return _tabled(sums.listed(tracer, part), native)
    items, shape = Items(tracer), shape_of(value)
    first = items.at(part, (0,) * len(shape))
    if isinstance(first, Leaf) and not first.symbol or not agrees(first, item_of(value, (0, 0))):
        return None
    ends = [p for p in tree.walk(first) if isinstance(p, Leaf | tree.Revealed)]
    if any(isinstance(end, Typed) for end in ends) and not _has_names(ends):
        return tree.Cited(native, None, "taken", origins.of_typed(tracer.scope.source))
    is_written_out = any((end.symbol or "").startswith("[") for end in ends)
    if len(shape) == 1 and not (items.has_matrix_product or is_written_out):
        return _tabled(sums.listed(tracer, part), native)
    every = list(product(*map(range, shape)))
    worked = [(i, items.checked(part, i, item_of(value, i))) for i in every[: 4 * _MOST_WORKED]]
    after = partial(_add_items, worked, len(every), items.symbols)
    return _explained(native, formula_latex(first), after)


def _has_names(ends: list[Leaf | tree.Revealed]) -> bool:
    is_named = (isinstance(end, Leaf) and end.kind in ("name", "taken") for end in ends)
    return any(is_named) or any(type(end) is tree.Revealed for end in ends)


def _called(tracer: Retracer, part: ast.expr) -> str:
    return library_name(tracer.native(part.func)) if isinstance(part, ast.Call) else ""


def _plain_origin(tracer: Retracer, part: ast.expr, value: Any) -> Text:
    """For an array that is made, and not worked out."""
    if isinstance(part, ast.BinOp) and isinstance(part.op, ast.Mult | ast.Div):
        for array, scale in ((part.left, part.right), (part.right, part.left)):
            is_even = _called(tracer, array) in _EVEN and is_scalar(tracer.value(scale))
            is_scaled = array is part.left or isinstance(part.op, ast.Mult)
            if is_scaled and (is_even or isinstance(tracer.value(scale), Unit)):
                return _plain_origin(tracer, array, value)
        return ()
    name = _called(tracer, part)
    if name in _EVEN and len(shape_of(value)) == 1:
        return (Phrase(EVENLY.format(count=len(value))),)
    return origins.of_typed(tracer.scope.source) if name in _FILLED else ()


def _explained(native: Any, formula: str | None, add: Any, origin: Text = ()) -> Node:
    def after(recorder: Recorder, step: Step, value: Any) -> None:
        added_if_true(recorder, partial(add, recorder, step, value), after=step)

    return tree.Explained(native, formula, "taken", origin, True, after)


def _tabled(terms: sums.Listed, native: Any) -> Node | None:
    if all(isinstance(node, Leaf) and node.kind == "taken" for node in terms.nodes):
        return None
    formula = terms.formula and terms.formula + terms.proviso
    origin = terms.origin or origins.of_cited(terms.nodes[0]) * bool(formula)
    return _explained(native, formula or None, partial(_add_table, terms), origin)


def _add_table(terms: sums.Listed, recorder: Recorder, step: Step, value: Any) -> None:
    inputs = terms.inputs()
    parts = (part for node in terms.nodes for part in tree.walk(node))
    if all(isinstance(part, Leaf | tree.Revealed) for part in parts):  # there is no arithmetic
        return
    cells, _ = in_one_unit([_like(node, step) for node in terms.nodes])
    row = max(range(len(cells)), key=lambda row: abs(si_value(cells[row])))
    node, place = terms.nodes[row], terms.places[row]
    varying = {column.symbol for column in inputs} | terms.variables
    note = Phrase(IN_FULL.format(number=place + 1))
    _add_item(recorder, step, (place,), place, node, cells[row], note, varying)
    if len(inputs) == 1 and _is_count(inputs[0], terms.count) and terms.count <= _MOST_WORKED:
        return  # the step lists every item, and a table would only count them
    old = indexed(step.symbol, r"\mathrm{old}")
    nodes = [tree.renamed(node, step.symbol, old) for node in terms.nodes]
    inputs = [replace(c, symbol=old) if c.symbol == step.symbol else c for c in inputs]
    own = Series(step.name, step.symbol, cells, nodes.__getitem__)
    title = step.note or TITLE
    add_grid(recorder, title, ITEM, terms.places, terms.count, [*inputs, own])


def _is_count(column: Series, count: int) -> bool:
    return all(type(cell) is int for cell in column.cells) and column.cells == [*range(count)]


def _like(node: Node, step: Step) -> Any:
    """An item, in the unit that the step printed it in."""
    unit = step.line.result.unit
    if isinstance(node.value, Quantity) and unit:
        return node.value.to(parse_unit(unit))
    return in_result_unit(node)


def _add_item(
    recorder: Recorder,
    step: Step,
    index: Index,
    place: int,
    node: Node,
    value: Any,
    note: str,
    varying: set[str | None],
) -> None:
    line = worked_line(node, value, recorder.style)
    symbol = indexed(step.symbol, ",".join(str(i + 1) for i in index))
    fact = Fact((replace(line, formula=symbol, uses=(), revealed=True),), ())
    add_proof(recorder, step, "item", note, (fact,), unnamed(node, varying), place)


def _add_items(
    worked: list[tuple[Index, Node]],
    count: int,
    varying: set[str | None],
    recorder: Recorder,
    step: Step,
    value: Any,
) -> None:
    """An item whose arithmetic has been shown already, or that has none, is left out."""
    shown: set[str | None] = {None}
    done = 0
    for done, (index, node) in enumerate(worked, 1):
        result = _like(node, step)
        numbers = worked_line(node, result, recorder.style).substitution if node.value else None
        if numbers not in shown:
            note = EACH if len(shown) == 1 else ""
            _add_item(recorder, step, index, done - 1, node, result, note, varying)
            shown.add(numbers)
        if len(shown) > _MOST_WORKED:
            break
    _say_rest(recorder, step, count - done if len(shown) > 1 else 0)


def _say_rest(recorder: Recorder, step: Step, count: int) -> None:
    if count > 0:
        recorder.add(Lead(step.source, (Phrase(FIRST_FEW.format(count=count)),), revealed=True))


def _solution(tracer: Retracer, call: ast.Call, native: Any, value: Any) -> Node | None:
    items, is_inverse = Items(tracer), len(call.args) == 1
    size, columns = shape_of(value)[0], (0,) * (len(shape_of(value)) - 1)
    matrix = as_operand(items.at(call.args[0], (0, 0)))
    written = formula_latex(matrix)
    written = written if isinstance(matrix, Leaf | Typed) else rf"\left({written}\right)"
    formula, loads = written + "^{-1}", ""
    if not is_inverse:
        first = as_operand(items.at(call.args[1], (0, *columns)))
        loads = formula_latex(first)
        formula += rf" \, ({loads})" if isinstance(first, tree.Sum) else rf" \, {loads}"
    rows = range(min(size, _MOST_WORKED))
    factors = [
        [
            items.checked(call.args[0], (r, c), item_of(tracer.value(call.args[0]), (r, c)))
            for c in range(size)
        ]
        for r in rows
    ]
    given = tracer.value(call.args[-1])
    sides = [int(r == 0) if is_inverse else item_of(given, (r, *columns)) for r in rows]
    equation = written, loads or "I"

    def add(recorder: Recorder, step: Step, _: Any) -> None:
        solved = [tracer.converted(item_of(value, (r, *columns))) for r in range(size)]
        solved = [_like(Leaf(one, None), step) for one in solved]
        largest = max(abs(si_value(one)) for one in solved)
        text = Maths(rf"{equation[0]} \, {step.symbol} = {equation[1]}")
        words = INVERSE_PROOF if is_inverse else PROOF
        recorder.add(Lead(step.source, (words, text, ":"), revealed=True))
        for row in rows:
            terms = [
                binary(ast.Mult, Leaf(factor.value, None), Leaf(one, None))
                for factor, one in zip(factors[row], solved, strict=True)
                if factor.value and abs(si_value(one)) > 1e-13 * largest
            ]
            if found := _row(terms, sides[row], recorder.style):
                add_proof(recorder, step, "substitution", "", found)
        _say_rest(recorder, step, size - len(rows))

    has_symbols = bool(getattr(matrix, "symbol", True))
    return _explained(native, formula if has_symbols else None, add)


def _row(terms: list[Node], side: Any, style: str) -> tuple[Fact, ...] | None:
    if not side:
        sizes = ([Leaf(abs(f.value), None) for f in tree.operands(term)] for term in terms)
        signs = (1 if term.value > 0 else -1 for term in terms)
        signed = [(s, binary(ast.Mult, *pair)) for s, pair in zip(signs, sizes, strict=True)]
        return balanced(signed, style)
    whole = total(terms)
    if not agrees(whole, side):
        raise ArithmeticError
    result = in_result_unit(Leaf(side, None))
    line = worked_line(whole, result, style)
    return (
        Fact((replace(line, formula=None, substitution=line.substitution or line.formula),), ()),
    )


def with_table(node: Node) -> Node:
    """A matrix that is too large for a line is given in a table, of a very large one its corner."""
    first = getattr(node, "after", None)

    def after(recorder: Recorder, step: Step, value: Any) -> None:
        if "bmatrix" not in step.line.result.latex:
            rows = rows_of(value)
            places = sums.kept_places(len(rows))
            columns = [
                Series(str(c + 1), None, [rows[r][c] for r in places])
                for c in range(min(len(rows[0]), _MOST_WORKED))
            ]
            title = MATRIX if len(columns) == len(rows[0]) else CORNER
            title = Phrase(title.format(count=len(columns)))
            add_grid(recorder, title, ROW, places, len(rows), columns)
        if first:
            first(recorder, step, value)

    symbol, origin = getattr(node, "symbol", None), getattr(node, "origin", ())
    origin = origin if isinstance(origin, tuple) else ()
    return tree.Explained(node.value, symbol, "taken", origin, True, after)
