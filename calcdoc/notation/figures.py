"""More than four figures: those that were typed, through sums, and those that were asked for.

A level of 1234.567 m less 0.150 m is 1234.417 m. Numbers are known by their digits as shown, so
that they keep their figures in any list, table or later chapter.
"""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from calcdoc.notation import tree
from calcdoc.notation.numbers import DIGITS, ends_within, rounded
from calcdoc.notation.tree import Leaf, Node
from calcdoc.units.quantity import Quantity, is_scalar, si_value

MOST_FIGURES = 12
_ADDITIVE = ("max", "min", "abs")

# The decimals of each number that has been typed, and the figures asked for each size in SI.
_decimals: dict[float, int] = {}
_asked: dict[float, int] = {}


@contextmanager
def keeping_figures(inputs: Iterable[Any]) -> Iterator[None]:
    """For the length of one run."""
    _decimals.clear()
    _asked.clear()
    keep_typed(inputs)
    try:
        yield
    finally:
        _decimals.clear()
        _asked.clear()


def _shown(value: Any) -> tuple[float, float]:
    """The size of its number, and the SI size of its unit."""
    size = value.unit.value if isinstance(value, Quantity) and value.unit is not None else 1.0
    return float(f"{abs(si_value(value)) / size:.13g}"), size


def _own_decimals(number: float) -> int:
    return -int(rounded(number, MOST_FIGURES).normalize().as_tuple().exponent)


def keep_typed(values: Iterable[Any]) -> None:
    for value in values:
        if isinstance(value, list | tuple):
            keep_typed(value)
        elif is_scalar(value) and 0 < abs(si_value(value)) < math.inf:
            number = _shown(value)[0]
            if ends_within(number, MOST_FIGURES) and not ends_within(number, DIGITS):
                _decimals[number] = _own_decimals(number)


def ask_for(value: Any, figures: int) -> None:
    _asked[abs(si_value(value))] = figures


def _figures(size: float, last_place: float) -> int:
    return math.floor(math.log10(size / last_place) + 1e-9) + 1 if 0 < size < math.inf else 0


def figures_of(value: Any) -> int:
    """For a value on its own, or a list of them."""
    if not (_decimals or _asked):
        return DIGITS
    if isinstance(value, list | tuple):
        return max(map(figures_of, value), default=DIGITS)
    if not is_scalar(value):
        return DIGITS
    number = _shown(value)[0]
    typed = _figures(number, 10.0 ** -_decimals[number]) if number in _decimals else DIGITS
    return min(max(typed, _asked.get(abs(si_value(value)), DIGITS)), MOST_FIGURES)


def figures_in(node: Node, result: Any) -> tuple[int, int]:
    """For a line's result, and for the numbers put in.

    A sum that is mostly of long numbers is carried to the last place of its terms.
    """
    if not (_decimals or _asked):
        return DIGITS, DIGITS
    if not is_scalar(result):
        return figures_of(result), DIGITS
    asked, terms = _asked.get(abs(si_value(result)), DIGITS), _terms(node)
    known = sum(abs(si_value(term)) for term in terms)
    if known < 0.9 * abs(si_value(result)) or all(figures_of(term) == DIGITS for term in terms):
        return asked, asked
    last_place = min(filter(None, map(_last_place, terms)))
    own, *put_in = (_figures(abs(si_value(value)), last_place) for value in (result, *terms))
    number, unit = _shown(result)
    if number:
        _decimals.setdefault(number, math.ceil(math.log10(unit / last_place) - 1e-9))
    return min(max(own, asked), MOST_FIGURES), min(max(*put_in, asked), MOST_FIGURES)


def _terms(node: Node) -> list[Any]:
    """The values that are added, and not those that are multiplied first."""
    if isinstance(node, Leaf):
        return [node.value] if is_scalar(node.value) else []
    is_call = isinstance(node, tree.Call) and node.name in _ADDITIVE
    if is_call or isinstance(node, tree.Sum | tree.Negative | tree.Abbreviation):
        return [term for operand in tree.operands(node) for term in _terms(operand)]
    return []


def _last_place(value: Any) -> float:
    """In SI, and 0 for a number whose digits never end."""
    (number, unit), figures = _shown(value), figures_of(value)
    if number and ends_within(number, figures):
        return unit * 10.0 ** -_own_decimals(number)
    return unit * 10.0 ** (rounded(number).adjusted() + 1 - figures) if figures > DIGITS else 0
