"""Finds how many figures each number needs for the printed line to work out."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from operator import mul

from calcdoc.errors import ScriptError
from calcdoc.notation import tree
from calcdoc.notation.numbers import DIGITS, MOST_DIGITS, rounded
from calcdoc.notation.tree import Node
from calcdoc.units import functions
from calcdoc.units.arithmetic import add

# Just inside the 0.1 % that the audit allows.
_WORKS_OUT_WITHIN = 0.00099

_FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("sqrt", "exp", "log10", "sinh", "cosh", "tanh")},
    **{name: getattr(math, name) for name in ("asin", "acos", "atan")},
    **{name: getattr(functions, name) for name in ("sin", "cos", "tan", "cot", "floor", "ceil")},
    "ln": math.log,
    "abs": abs,
    "max": max,
    "min": min,
    "mod": lambda a, b: add(a, -b * functions.floor(a / b)),
    "round": lambda x, places=0: round(x, int(places)),
}


def digits_needed(numbers: Node, printed_result: float, least: int = DIGITS) -> dict[float, int]:
    """More figures for those numbers, by value, that the line does not work out without."""

    def works_out(digits: Mapping[float, int]) -> bool:
        try:
            value = _evaluate(numbers, digits)
        except (ArithmeticError, ValueError):
            return False
        return abs(value - printed_result) <= _WORKS_OUT_WITHIN * abs(printed_result)

    values = [part.value for part in tree.walk(numbers) if isinstance(part, tree.Number)]
    for count in range(least, MOST_DIGITS + 1):
        digits = dict.fromkeys(values, count)
        if works_out(digits):
            break
    else:
        raise ScriptError(
            "no number of digits makes this line work out on a calculator, because its result "
            "hangs on rounding error. Rearrange the formula or split it into steps."
        )
    for value in list(digits) if count > least else ():
        if works_out(digits | {value: least}):
            digits[value] = least
    return digits


@lru_cache(maxsize=50_000)
def _as_printed(value: float, digits: int) -> float:
    return float(rounded(value, digits))


def _evaluate(node: Node, digits: Mapping[float, int]) -> float:
    if isinstance(node, tree.Number):
        number = _as_printed(node.value, max(node.digits, digits.get(node.value, 0)))
        return number if node.unit is None else number * node.unit.value
    values = [_evaluate(operand, digits) for operand in tree.operands(node)]
    match node:
        case tree.Product():
            return math.prod(values)
        case tree.Sum():
            return reduce(add, map(mul, node.signs, values))
        case tree.Quotient():
            return values[0] / values[1]
        case tree.Power():
            return math.pow(*values)
        case tree.Negative():
            return -values[0]
        case tree.Call():
            return _FUNCTIONS[node.name](*values)
        case tree.WithUnit():
            return values[0] * node.unit.value
    return float(node.value)
