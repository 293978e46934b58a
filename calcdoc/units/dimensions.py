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
MASS = of(mass=1)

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
    MASS: "a mass",
    of(mass=1, length=-3): "a density",
    of(time=1): "a time",
}


def name(dims: Dims) -> str:
    return _NAMES.get(dims, "")


@cache
def product(a: Dims, b: Dims, sign: int) -> Dims:
    return Dimensions(*(_whole(x + sign * y) for x, y in zip(a, b, strict=True)))


@cache
def power(a: Dims, exponent: float) -> Dims | None:
    """None where an exponent would be fractional, as in the root of a stress.

    A mass alone has a cube root, by which distances from a blast are scaled.
    """
    raised = [x * exponent for x in a]
    if a == MASS or is_scaled(a):
        raised[0] = in_thirds(raised[0])
    if any(isinstance(x, float) and abs(x - round(x)) > 1e-9 for x in raised):
        return None
    return Dimensions(*(round(x) if isinstance(x, float) else x for x in raised))


def in_thirds(power: float) -> Any:
    """An exact fraction, if it is a number of thirds."""
    if abs(3 * power - round(3 * power)) > 1e-9:
        return float(power)
    from fractions import Fraction

    return _whole(Fraction(round(3 * power), 3))


def is_scaled(dims: Dims) -> bool:
    """Whether it has the cube root of a mass in it."""
    return type(dims.kg) not in (int, float)


def _whole(power: Any) -> Any:
    return int(power) if getattr(power, "denominator", 0) == 1 else power
