"""The functions that print as mathematics, whether they come from calcdoc, math or numpy."""

import ast
import math
from functools import reduce
from typing import Any

from calcdoc.interpreter.maths.operations import Several, as_operand, binary, literal
from calcdoc.notation import tree
from calcdoc.notation.facts import holds
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import as_list
from calcdoc.units import deg, functions
from calcdoc.units.quantity import Quantity, is_scalar

_OURS = ("sqrt", "floor", "ceil", "sin", "cos", "tan", "cot")
_ROUNDING = {"round_up": "ceil", "round_down": "floor", "round_to": "floor"}
_AS_CALLED = ("exp", "log10", "sinh", "cosh", "tanh", "asin", "acos", "atan")
_REWRITTEN = ("log", "log2", "pow", "hypot", "radians", "degrees", "fabs", "fsum", "atan2")
_BY_IDENTITY = {
    id(function): name
    for module in (math, functions)
    for name in (*_OURS, *_ROUNDING, *_AS_CALLED, *_REWRITTEN)
    if (function := getattr(module, name, None))
} | {id(function): function.__name__ for function in (abs, max, min, pow, round, sum, int, float)}
_SYNONYMS = {
    **{"arcsin": "asin", "arccos": "acos", "arctan": "atan", "absolute": "abs", "fabs": "abs"},
    **{"power": "pow", "maximum": "max", "minimum": "min", "fsum": "sum"},
    **{"arctan2": "atan2", "deg2rad": "radians", "rad2deg": "degrees"},
}
_LONGEST_LIST = 24
PI = Leaf(math.pi, r"\pi", "constant")


def is_known(function: Any) -> bool:
    return id(function) in _BY_IDENTITY


def traced_call(function: Any, arguments: list[Node]) -> Node | None:
    """The call as mathematics, or None if it is not one that a checker could rework."""
    is_numpy = type(function).__name__ == "ufunc"
    name = function.__name__ if is_numpy else _BY_IDENTITY.get(id(function), "")
    name = _SYNONYMS.get(name, name)
    if name in ("max", "min", "sum") and len(arguments) == 1:
        return _over_list(name, arguments[0])
    if not name or not all(is_scalar(argument.value) for argument in arguments):
        return None
    return _of_scalars(name, function, tuple(map(as_operand, arguments)))


def _of_scalars(name: str, function: Any, operands: tuple[Node, ...]) -> Node | None:
    values = [operand.value for operand in operands]
    match name, operands:
        case (("max" | "min"), (_, _, *_)):
            return _extreme(name, operands)
        case _, (_,) if name in _OURS:
            return tree.Call(getattr(functions, name)(*values), operands, name)
        case _, (_,) if name in _AS_CALLED:
            return tree.Call(function(*values), operands, name)
        case _, (x, *step) if name in _ROUNDING and len(step) < 2:
            return _rounded(name, function(*values), x, step[0] if step else None)
        case "abs", (_,):
            return tree.Call(abs(values[0]), operands, name)
        case "round", (_,) | (_, _):
            return tree.Call(round(*values), operands, name)
        case "log", (x,):
            return _ln(x)
        case "log", (x, base):
            return binary(ast.Div, _ln(x), _ln(base))
        case "log2", (x,):
            return binary(ast.Div, _ln(x), _ln(literal(2)))
        case "pow", (base, exponent):
            return binary(ast.Pow, base, exponent)
        case "hypot", (_, _, *_):
            total = _total([binary(ast.Pow, operand, literal(2)) for operand in operands])
            return tree.Call(functions.sqrt(total.value), (total,), "sqrt")
        case "radians", (x,) if not isinstance(x.value, Quantity):
            return binary(ast.Div, binary(ast.Mult, x, PI), literal(180))
        case "degrees", (x,) if not isinstance(x.value, Quantity):
            return binary(ast.Div, binary(ast.Mult, x, literal(180)), PI)
        case "degrees", (x,):
            return binary(ast.Div, x, Node(deg))
        case "atan2", (y, x):
            is_ours = function is functions.atan2 or isinstance(x.value, Quantity)
            angle = functions.atan2(*values) if is_ours else math.atan2(*values)
            is_plain = x.value > 0  # in the other quadrants there is no one arctangent to print
            return tree.Call(angle, (binary(ast.Div, y, x),), "atan") if is_plain else Node(angle)
        case "int", (x,):
            direction = "floor" if float(x.value) >= 0 else "ceil"
            return tree.Call(getattr(functions, direction)(x.value), operands, direction)
        case "float", (x,) if isinstance(x.value, float):
            return x
    return None


def _ln(x: Node) -> Node:
    return tree.Call(math.log(x.value), (x,), "ln")


def _total(terms: list[Node]) -> Node:
    return reduce(lambda total, term: binary(ast.Add, total, term), terms)


def _extreme(name: str, operands: tuple[Node, ...]) -> Node:
    governing = 0
    for index, operand in enumerate(operands[1:], 1):
        if holds(operand.value, ">" if name == "max" else "<", operands[governing].value):
            governing = index
    value = operands[governing].value
    measured = [operand.value for operand in operands if isinstance(operand.value, Quantity)]
    if measured and not isinstance(value, Quantity):
        value = 0 * abs(measured[0])  # max(V, 0) is a force even when the zero governs
    return tree.Call(value, operands, name, governing)


def _rounded(name: str, value: Any, x: Node, step: Node | None) -> Node:
    steps = x if step is None else binary(ast.Div, x, step)
    if name == "round_to":
        steps = binary(ast.Add, steps, literal(0.5))
    direction = _ROUNDING[name]
    count = tree.Call(getattr(functions, direction)(steps.value), (steps,), direction)
    return count if step is None else tree.product(value, count, step)


def _over_list(name: str, argument: Node) -> Node | None:
    items = as_list(argument.value)
    if not items or not all(map(is_scalar, items)):
        return None
    if isinstance(argument, Several):
        operands, symbol = [as_operand(item) for item in argument.items], None
    elif isinstance(argument, Leaf) and argument.symbol and len(items) <= _LONGEST_LIST:
        operands, symbol = [Leaf(item, None) for item in items], argument.symbol
    else:
        return None
    if len(operands) == 1:
        whole = operands[0]
    else:
        whole = _total(operands) if name == "sum" else _extreme(name, tuple(operands))
    if symbol is None:
        return whole
    return tree.Abbreviation(whole.value, (whole,), rf"\{name} {symbol}")
