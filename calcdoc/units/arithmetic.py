"""How far floating-point noise is forgiven, in one place."""

import math
from decimal import Decimal
from functools import lru_cache
from numbers import Integral, Real
from typing import Any

# Two values this close are equal. No wider tolerance ever passes a check.
EQUAL_WITHIN = 1e-9
# A difference this small beside its terms is what is left of 0.3 - 3 * 0.1.
NOISE = 1e-12


def is_number(value: Any) -> bool:
    kind: type = type(value)
    return kind is float or kind is int or _is_of_numbers(kind)


@lru_cache(maxsize=256)
def _is_of_numbers(kind: type) -> bool:
    return kind is not bool and issubclass(kind, Real | Decimal)


def is_whole(value: Any) -> bool:
    """Whether it is an integer, of Python's or of numpy's."""
    kind: type = type(value)
    return _is_of_integers(kind)


@lru_cache(maxsize=256)
def _is_of_integers(kind: type) -> bool:
    return issubclass(kind, Integral)


def is_truth(value: Any) -> bool:
    return type(value).__name__ in ("bool", "bool_")  # numpy's too


def add(a: float, b: float) -> float:
    total = a + b
    return 0.0 if abs(total) < NOISE * abs(a) else total


def order(a: float, b: float) -> int:
    """-1, 0 or 1 as `a` is below, equal to or above `b`."""
    if math.isnan(a) or math.isnan(b):
        raise ValueError("an undefined value (nan) cannot be compared")
    if a == b or math.isclose(a, b, rel_tol=EQUAL_WITHIN):
        return 0
    return -1 if a < b else 1


def settled(x: float) -> float:
    """`x`, or the whole number that it misses by noise alone: 2.1 / 0.7 must round up to 3."""
    nearest = round(x)
    return nearest if abs(x - nearest) <= min(EQUAL_WITHIN * abs(x), 1e-6) else x
