"""Chooses the unit that a computed value is shown in, from the book's unit system."""

import math
from collections.abc import Iterable
from contextvars import ContextVar
from functools import cache, reduce
from operator import mul
from typing import NamedTuple

from calcdoc.units import catalogue as u
from calcdoc.units.dimensions import Dims, is_scaled
from calcdoc.units.everyday import lbm
from calcdoc.units.quantity import Quantity, Unit, UnitError

# Set while a book runs, so that a quantity in an f-string reads as it does on the page.
unit_system: ContextVar[str] = ContextVar("unit_system", default="SI")

# Force and length units that need no factors among themselves, the smaller pair first.
COHERENT = {"SI": ((u.N, u.mm), (u.kN, u.m)), "US": ((u.kip, u.inch), (u.kip, u.ft))}


class _Option(NamedTuple):
    """A unit, and the sizes of number that read well in it."""

    unit: Unit
    least: float = 0
    most: float = math.inf


def _by_kind(*rows: tuple[_Option, ...]) -> dict[tuple[Dims, int], tuple[_Option, ...]]:
    return {(row[0].unit.dimensions, row[0].unit.per_width): row for row in rows}


_OPTIONS = {
    "SI": _by_kind(
        (_Option(u.mm, most=10_000), _Option(u.m, 0.2)),
        (_Option(u.mm**2, most=1e7), _Option(u.m**2, 0.1)),
        (_Option(u.mm**3, most=1e10), _Option(u.m**3, 0.1)),
        (_Option(u.mm**4), _Option(u.m**4, 0.1)),
        (_Option(u.kN),),
        (_Option(u.kN * u.m),),
        (_Option(u.kN / u.m),),
        (_Option(u.MPa, 0.05), _Option(u.kPa, most=1000)),
        (_Option(u.kN / u.m**3),),
        (_Option(u.kN * u.m / u.m),),
        (_Option(u.mm**2 / u.m),),
        (_Option(u.mm**3 / u.m),),
        (_Option(u.mm**4 / u.m),),
        (_Option(u.kW),),
    ),
    "US": _by_kind(
        (_Option(u.inch, most=180), _Option(u.ft, 0.5)),
        (_Option(u.inch**2, most=14_400), _Option(u.ft**2, 1)),
        (_Option(u.inch**3, most=1e6), _Option(u.ft**3, 1)),
        (_Option(u.inch**4),),
        (_Option(u.kip),),
        (_Option(u.kip * u.ft),),
        (_Option(u.kip / u.ft),),
        (_Option(u.ksi, 0.01), _Option(u.ksf, most=20)),
        (_Option(u.kcf),),
        (_Option(u.kip * u.ft / u.ft),),
        (_Option(u.inch**2 / u.ft),),
        (_Option(u.inch**3 / u.ft),),
        (_Option(u.inch**4 / u.ft),),
        (_Option(u.kW),),
    ),
}
_ANY_SYSTEM = _by_kind(
    (_Option(u.deg),),
    (_Option(u.s, most=7200), _Option(u.hour, 1, 48), _Option(u.day, 1)),
)


def book_unit(quantity: Quantity, without_factor: float | None = None) -> Unit:
    """The book's unit for a quantity.

    Where there is a choice (mm or m), the unit of SI size `without_factor` is preferred: it is
    the one that the formula's own numbers come out in.
    """
    system, dims = unit_system.get(), quantity.dimensions
    options = (
        _OPTIONS[system].get((dims, quantity.per_width))
        or _OPTIONS[system].get((dims, 0))
        or _ANY_SYSTEM.get((dims, 0))
        or _composed(dims, system)
    )
    size = abs(quantity.value)
    fitting = [o.unit for o in options if not size or o.least <= size / o.unit.value < o.most]
    for unit in fitting:
        if without_factor and math.isclose(unit.value, without_factor):
            return unit
    return fitting[0] if fitting else options[0].unit


@cache
def _composed(dims: Dims, system: str) -> tuple[_Option, ...]:
    """Units for a kind of quantity that has no name, built from the system's own."""
    if dims.A or dims.cd or dims.mol:
        raise UnitError("calcdoc has no electrical, luminous or molar units to show this in.")
    if is_scaled(dims) and not (dims.s or dims.K):
        mass, length = (u.kg, u.m) if system == "SI" else (lbm, u.ft)
        return (_Option(mass**dims.kg * length**dims.m if dims.m else mass**dims.kg),)
    heat = u.degC if system == "SI" else u.degF
    options = []
    for force, length in reversed(COHERENT[system]):
        powers = [(force, dims.kg), (length, dims.m - dims.kg), (u.s, dims.s + 2 * dims.kg)]
        if dims.kg and not dims.s or is_scaled(dims):
            powers = [(u.kg, dims.kg), (u.m, dims.m), (u.s, dims.s)]
        units = [unit**power for unit, power in (*powers, (heat, dims.K)) if power]
        options.append(_Option(reduce(mul, units)))
    return tuple(options)


def shown_unit(quantity: Quantity) -> Unit:
    """The unit that a quantity was typed or printed in, or else the book's."""
    return book_unit(quantity) if quantity.unit is None else quantity.unit


def common_unit(quantities: Iterable[Quantity]) -> Unit:
    """One unit for a column or list of quantities of one kind."""
    listed = list(quantities)
    largest = max(listed, key=lambda quantity: abs(quantity.value))
    if len({q.unit.terms for q in listed if q.unit is not None}) == 1:
        return next(q.unit for q in listed if q.unit is not None)
    return book_unit(largest)


def as_text(quantity: Quantity, spec: str = "") -> str:
    unit = shown_unit(quantity)
    number = quantity.value / unit.value
    if not spec and math.isfinite(number):
        exact = math.isclose(number, float(f"{number:.6g}"), rel_tol=1e-12)
        spec = ".6g" if exact else ".0f" if 1e4 <= abs(number) < 1e6 else ".4g"
    return format(number, spec) + ("" if unit.text == "°" else " ") + unit.text
