"""Arithmetic on traced values: each operation computes its value and keeps its structure."""

import ast
import math
import operator
from dataclasses import dataclass
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.notation import tree
from calcdoc.notation.lines import is_typed
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.typeset import formula_latex
from calcdoc.units import functions
from calcdoc.units.arithmetic import add, is_number, is_truth, is_whole
from calcdoc.units.everyday import percent
from calcdoc.units.quantity import Quantity, Unit, is_scalar

_NAMES = {
    **{ast.Add: "add", ast.Sub: "sub", ast.Mult: "mul", ast.Div: "truediv", ast.Mod: "mod"},
    **{ast.FloorDiv: "floordiv", ast.Pow: "pow", ast.MatMult: "matmul", ast.BitXor: "xor"},
    **{ast.BitAnd: "and", ast.BitOr: "or", ast.LShift: "lshift", ast.RShift: "rshift"},
}
_OPERATORS = {kind: getattr(operator, f"__{name}__") for kind, name in _NAMES.items()}
IN_PLACE = {kind: getattr(operator, f"__i{name}__") for kind, name in _NAMES.items()}


@dataclass(slots=True, eq=False)
class Several(Node):
    """A tuple or list whose items were traced one by one."""

    items: tuple[Node, ...]


def literal(value: Any) -> Leaf:
    return Leaf(value, None, "literal")


def as_operand(node: Node) -> Node:
    """A unit on its own counts as one of it, and a value without working as its number."""
    if isinstance(node.value, Unit):
        return literal(1 * node.value)
    return Leaf(node.value, None, "taken") if type(node) is Node else node


def binary(kind: type[ast.operator], left: Node, right: Node) -> Node:
    a, b = left.value, right.value
    if kind in (ast.BitAnd, ast.BitOr) and is_truth(a) and is_truth(b):
        word: Any = "and" if kind is ast.BitAnd else "or"
        return tree.Logic(_OPERATORS[kind](a, b), (left, right), word)
    if not (is_scalar(a) and is_scalar(b)):
        return Node(_OPERATORS[kind](a, b))
    if kind is ast.BitXor and not (is_whole(a) and is_whole(b)):
        raise ScriptError("in Python ^ is not a power. Write ** instead.")
    value = _computed(kind, a, b)
    if not is_scalar(value) or isinstance(value, Unit) or _is_opaque(left) or _is_opaque(right):
        return Node(value)
    if isinstance(b, Unit) and kind in (ast.Mult, ast.Div):
        return _scaled_by_unit(value, left, b, 1 if kind is ast.Mult else -1)
    if isinstance(a, Unit) and kind is ast.Mult:
        return _scaled_by_unit(value, right, a, 1)
    left, right = as_operand(left), as_operand(right)
    if b is percent and kind in (ast.Mult, ast.Div):
        return _per_cent(left) if kind is ast.Mult else binary(ast.Mult, literal(100), left)
    match kind:
        case ast.Add | ast.Sub:
            return summed(value, [(1, left), (1 if kind is ast.Add else -1, right)])
        case ast.Mult:
            return tree.product(value, left, right)
        case ast.Div:
            return _quotient(value, left, right)
        case ast.Pow:
            return tree.Power(value, (left, right))
        case ast.FloorDiv:
            return tree.Call(value, (_quotient(a / b, left, right),), "floor")
        case ast.BitXor:  # said in so many words, since a power was probably meant
            written = f"({formula_latex(left)},\\ {formula_latex(right)})"
            return Leaf(value, r"\operatorname{xor}" + written, "taken")
        case ast.Mod:
            return tree.Call(value, (left, right), "mod")
    return Node(value)


def _per_cent(node: Node) -> Node:
    """A typed number keeps its sign of per cent in the formula."""
    if isinstance(node, tree.Product) and is_typed(node.operands[-1]):
        *before, last = node.operands
        return tree.product(node.value / 100, *before, _per_cent(last))
    share = binary(ast.Div, node, literal(100))
    if is_typed(node) and is_number(node.value):
        return tree.Abbreviation(share.value, (share,), formula_latex(node) + r"\,\%")
    return share


def _is_opaque(node: Node) -> bool:
    return type(node) is Node and not isinstance(node.value, Unit)


def _computed(kind: type[ast.operator], a: Any, b: Any) -> Any:
    """As Python computes it, less the noise that would make a printed line false."""
    if hasattr(a, "native") or hasattr(b, "native"):  # another library's, which computes it
        return _OPERATORS[kind](a, b)
    if is_whole(a) and is_whole(b):
        a, b = int(a), int(b)  # numpy's integers overflow silently
        if kind is ast.Pow:
            math.pow(a, b) if a else None  # refuses 9**9**9 before it is attempted
    elif is_number(a) and is_number(b) and (isinstance(a, float) or isinstance(b, float)):
        a, b = float(a), float(b)
        if kind in (ast.Add, ast.Sub):
            return add(a, b if kind is ast.Add else -b)
        if kind in (ast.FloorDiv, ast.Mod):
            whole = float(functions.floor(a / b))
            return whole if kind is ast.FloorDiv else add(a, -whole * b)
    return _OPERATORS[kind](a, b)


def summed(value: Any, terms: list[tuple[int, Node]]) -> tree.Sum:
    flat: list[tuple[int, Node]] = []
    for sign, term in terms:
        if sign > 0 and isinstance(term, tree.Sum):
            flat += zip(term.signs, term.operands, strict=True)
        else:
            flat.append((sign, term))
    return tree.Sum(value, tuple(term for _, term in flat), tuple(sign for sign, _ in flat))


def _quotient(value: Any, above: Node, below: Node) -> Node:
    if isinstance(above, tree.Quotient):  # a / b / c is a over b c
        above, first = above.operands
        below = tree.product(first.value * below.value, first, below)
    return tree.Quotient(value, (above, below))


def _scaled_by_unit(value: Any, node: Node, unit: Unit, sign: int) -> Node:
    """`node` times a unit (`sign` 1) or divided by one (-1)."""
    if _is_opaque(node):
        return Node(value)
    node = as_operand(node)
    if is_typed(node) and isinstance(value, Quantity):
        return literal(value)
    if isinstance(node, tree.Product):
        *before, last = node.operands
        scaled = last.value * unit if sign > 0 else last.value / unit
        is_typed_with_unit = is_typed(last) and isinstance(scaled, Quantity)
        if is_typed_with_unit or (sign < 0 and is_number(scaled)):
            return tree.product(value, *before, _scaled_by_unit(scaled, last, unit, sign))
    if is_number(node.value):
        return tree.WithUnit(value, (node,), unit**sign)
    if isinstance(node, tree.WithUnit):
        combined = node.unit * unit if sign > 0 else node.unit / unit
        if isinstance(combined, Unit):
            return tree.WithUnit(value, node.operands, combined)
    if sign < 0 and is_number(value):
        return tree.InUnit(value, (node,), unit)
    one = literal(1 * unit)
    return tree.product(value, node, one) if sign > 0 else _quotient(value, node, one)


def negated(node: Node) -> Node:
    if not is_scalar(node.value) or _is_opaque(node):
        return Node(-node.value)
    node = as_operand(node)
    return literal(-node.value) if is_typed(node) else tree.Negative(-node.value, (node,))
