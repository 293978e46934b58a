"""Algebra on forallpeople's dimension vectors, cached because a book uses so few."""

from functools import cache
from typing import Any

from forallpeople.dimensions import Dimensions

Dims = Any  # forallpeople's Dimensions, which is untyped


def of(*, force: int = 0, length: int = 0, mass: int = 0, time: int = 0, heat: int = 0) -> Dims:
    return Dimensions(mass + force, length + force, time - 2 * force, 0, 0, heat, 0)


NONE = of()
LENGTH = of(length=1)
AREA = of(length=2)
FORCE = of(force=1)
MOMENT = of(force=1, length=1)
LINE_LOAD = of(force=1, length=-1)
STRESS = of(force=1, length=-2)
UNIT_WEIGHT = of(force=1, length=-3)
HEAT = of(heat=1)

_NAMES = {
    NONE: "an angle",
    LENGTH: "a length",
    AREA: "an area",
    FORCE: "a force",
    MOMENT: "a moment",
    LINE_LOAD: "a force per length",
    STRESS: "a stress or pressure",
    UNIT_WEIGHT: "a unit weight",
    of(length=3): "a volume or section modulus",
    of(length=4): "a second moment of area",
    of(mass=1): "a mass",
    of(mass=1, length=-3): "a density",
    of(time=1): "a time",
}


def name(dims: Dims) -> str:
    return _NAMES.get(dims, "")


@cache
def product(a: Dims, b: Dims, sign: int) -> Dims:
    return Dimensions(*(x + sign * y for x, y in zip(a, b, strict=True)))


@cache
def power(a: Dims, exponent: float) -> Dims | None:
    """None where an exponent would be fractional, as in the root of a stress."""
    raised = [x * exponent for x in a]
    if any(abs(x - round(x)) > 1e-9 for x in raised):
        return None
    return Dimensions(*(round(x) for x in raised))
