"""The working of one item of a formula on arrays or matrices."""

from __future__ import annotations

import ast
from functools import reduce
from typing import Any

from calcdoc.interpreter.maths.known_functions import traced_call
from calcdoc.interpreter.maths.operations import as_operand, binary, negated
from calcdoc.interpreter.origins import is_all_typed
from calcdoc.interpreter.parts import SIGNS, comparison, part_symbol
from calcdoc.library.working import functions
from calcdoc.library.working.callees import is_authors, library_name
from calcdoc.library.working.retracer import NoWorkingError, Retracer, agrees, unnamed
from calcdoc.notation import tree
from calcdoc.notation.facts import holds
from calcdoc.notation.matrices import bracketed
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.typeset import formula_latex
from calcdoc.units.quantity import is_scalar

Index = tuple[int, ...]

_EITHER = r"{yes}\text{{ for }}{test}\text{{, else }}{no}"
_MOST_WRITTEN_OUT = 36


def shape_of(value: Any) -> Index:
    """Nothing for what is no array, nor a list like one."""
    if isinstance(value, list | tuple | range):
        return (len(value), *(shape_of(value[0]) if value else ()))
    return tuple(value.shape) if hasattr(type(value), "ndim") else ()


def item_of(value: Any, index: Index) -> Any:
    """As numpy spreads a smaller array over a greater."""
    shape = shape_of(value)
    value = value.to_numpy() if hasattr(value, "to_numpy") else value
    for size, place in zip(shape, index[len(index) - len(shape) :], strict=True):
        value = value[place if size > 1 else 0]
    return value


class Items:
    """`symbols` gathers those of the arrays that were met."""

    def __init__(self, tracer: Retracer) -> None:
        self._tracer = tracer
        self._known: dict[ast.expr, Any] = {}
        self._scalars: dict[ast.expr, Node] = {}
        self.symbols: set[str | None] = set()
        self.has_matrix_product = False

    def _value(self, part: ast.expr) -> Any:
        if part not in self._known:
            if isinstance(part, ast.BinOp):  # so that a long array is worked out only once
                self._tracer.seen.setdefault(part, self._tracer.native(part))
            self._known[part] = self._tracer.value(part)
        return self._known[part]

    def checked(self, part: ast.expr, index: Index, value: Any) -> Node:
        """The bare value where the working does not give it, as when lists were joined."""
        try:
            node = as_operand(self.at(part, index))
        except Exception:
            return Leaf(value, None, "taken")
        return node if agrees(node, value) else Leaf(value, None, "taken")

    def at(self, part: ast.expr, index: Index) -> Node:
        shape = shape_of(self._value(part))
        if not shape:
            if part not in self._scalars:
                self._scalars[part] = self._tracer.trace(part)
            return self._scalars[part]
        index = tuple(p if n > 1 else 0 for n, p in zip(shape, index[-len(shape) :], strict=True))
        match part:
            case ast.BinOp(op=ast.MatMult()):
                return self.product(part.left, part.right, index)
            case ast.BinOp() if hasattr(type(self._tracer.native(part)), "ndim"):
                return binary(type(part.op), self.at(part.left, index), self.at(part.right, index))
            case ast.UnaryOp(op=ast.USub()):
                return negated(self.at(part.operand, index))
            case ast.Compare(ops=[operator]) if type(operator) in SIGNS:
                a, b = (self.at(side, index) for side in (part.left, *part.comparators))
                sign = SIGNS[type(operator)]
                return comparison(holds(a.value, sign, b.value), [a, b], [sign]) or Node(None)
            case ast.Attribute(attr="T") if len(shape) == 2:
                inner = self.at(part.value, index[::-1])
                return _standing_for(inner, _as_factor(inner) + r"^{\mathsf{T}}")
            case ast.List() | ast.Tuple():
                return self._written_out(part, index, shape)
            case ast.Call() if found := self._call(part, index):
                return found
        self.symbols.add(symbol := part_symbol(self._tracer.scope, part))
        value = self._tracer.converted(item_of(self._value(part), index))
        return Leaf(value, symbol, "taken" if isinstance(part, ast.Call) else "name")

    def _call(self, call: ast.Call, index: Index) -> Node | None:
        function = self._tracer.native(call.func)
        name = library_name(function)
        if name in ("array", "asarray", "list") and len(call.args) == 1:
            return self.at(call.args[0], index)
        if of_item := getattr(function, "calcdoc_item", None):
            parts = self._tracer.given(call, ("x",))
            node: Node = of_item(self._tracer, call, self.at(parts[0], index))
            return node
        if call.keywords:
            return None
        if name in ("dot", "matmul"):
            left, right = [getattr(call.func, "value", call), *call.args][-2:]
            return self.product(left, right, index)
        is_itemwise = type(function).__name__ == "ufunc" or name in ("abs", "where", "clip")
        is_ours = getattr(function, "__module__", "") == "calcdoc.units.functions"
        if not (is_itemwise or is_ours or is_authors(self._tracer.scope, function)):
            return None
        given = [self.at(argument, index) for argument in call.args]
        match name, given:
            case "where", [test, first, second]:
                taken = as_operand(first if test.value else second)
                yes, no = (formula_latex(as_operand(branch)) for branch in (first, second))
                written = _EITHER.format(yes=yes, test=formula_latex(test), no=no)
                return tree.Revealed(taken.value, (taken,), written)
            case "clip", [x, least, most]:
                return traced_call(min, [traced_call(max, [x, least]) or x, most])
        if is_itemwise or is_ours:
            return traced_call(function, given)
        return functions.body_of(self._tracer, function, given, as_given=True).node

    def _written_out(self, part: ast.List | ast.Tuple, index: Index, shape: Index) -> Node:
        rows: Any = part.elts if len(shape) == 2 else [part]
        if len(shape) > 2 or not all(isinstance(row, ast.List | ast.Tuple) for row in rows):
            raise NoWorkingError
        own = as_operand(self.at(rows[index[0] if len(shape) == 2 else 0].elts[index[-1]], ()))
        if len(rows) * shape[-1] > _MOST_WRITTEN_OUT:
            return own
        nodes = [[as_operand(self.at(item, ())) for item in row.elts] for row in rows]
        cells = [list(map(formula_latex, row)) for row in nodes]
        written = bracketed(cells) if len(shape) == 2 else "[" + r",\ ".join(cells[0]) + "]"
        is_typed = all(is_all_typed(node) for row in nodes for node in row)
        return _standing_for(own, written, typed=is_typed)

    def row_by_column(self, left: ast.expr, right: ast.expr, index: Index) -> list[Node]:
        first, second = shape_of(self._value(left)), shape_of(self._value(right))
        row, column = index[: len(first) - 1], index[len(first) - 1 :]
        if max(len(first), len(second)) > 2:
            raise NoWorkingError
        pairs = ((self.at(left, (*row, k)), self.at(right, (k, *column))) for k in range(second[0]))
        return [tree.Product(a.value * b.value, (as_operand(a), as_operand(b))) for a, b in pairs]

    def product(self, left: ast.expr, right: ast.expr, index: Index) -> Node:
        self.has_matrix_product = True
        terms = self.row_by_column(left, right, index)
        written = r" \, ".join(map(_as_factor, tree.operands(terms[0])))
        return _standing_for(total([term for term in terms if term.value] or terms[:1]), written)

    def determinant(self, part: ast.expr) -> Node:
        size = shape_of(self._value(part))[0]
        if size > 3:
            raise NoWorkingError

        def minor(row: int, columns: list[int]) -> Node:
            found = [unnamed(as_operand(self.at(part, (row, column)))) for column in columns]
            if len(columns) > 1:
                rests = (minor(row + 1, [c for c in columns if c != one]) for one in columns)
                found = [binary(ast.Mult, a, b) for a, b in zip(found, rests, strict=True)]
            whole = found[0]
            for place, term in enumerate(found[1:]):
                whole = binary(ast.Add if place % 2 else ast.Sub, whole, term)
            return whole

        whole = minor(0, list(range(size)))
        return tree.Revealed(whole.value, (whole,), r"\det " + _as_factor(self.at(part, (0, 0))))


def total(terms: list[Node]) -> Node:
    return reduce(lambda a, b: binary(ast.Add, a, b), terms)


def _as_factor(node: Node) -> str:
    is_loose = isinstance(node, tree.Sum | tree.Negative | tree.Quotient)
    return rf"\left({formula_latex(node)}\right)" if is_loose else formula_latex(node)


def _standing_for(node: Node, written: str, *, typed: bool = False) -> Node:
    if not is_scalar(node.value):
        raise NoWorkingError
    kind = Typed if typed else tree.Revealed
    return kind(node.value, (node,), written, True)


class Typed(tree.Revealed):
    """An item of an array that was typed in the formula."""
