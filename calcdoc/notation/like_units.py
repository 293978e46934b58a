"""Where a result takes the unit of what went into it, or of what it is, and not the book's."""

import math
import re
from typing import Any

from calcdoc.notation import tree
from calcdoc.notation.tree import Leaf, Node
from calcdoc.units import catalogue as u
from calcdoc.units import dimensions
from calcdoc.units.arithmetic import is_number
from calcdoc.units.display import unit_system
from calcdoc.units.quantity import Quantity, Unit

# The book's unit for the same dimensions would name another thing: kN·m is no energy.
_OF_ENERGY = frozenset({"J", "kJ", "W", "kW", "MJ", "kWh", "MW", "hp"})
_TELLING = _OF_ENERGY | {"Hz", "rad", "°C", "°F", "K", "mph", "km", "hour", "minute", "tonne"}
_TELLING |= {
    "rpm",
    "kHz",
    "ms",
    "week",
    "year",
    "kph",
    "knot",
    "cfs",
    "gpm",
    "litre",
    "lbm",
    "slug",
}
_STRESSES = {"SI": (u.MPa, u.GPa, u.N / u.mm**2), "US": (u.ksi, u.psi)}
_ORDINARY = frozenset(
    (dimensions.NONE, dimensions.FORCE, dimensions.LINE_LOAD, dimensions.UNIT_WEIGHT)
    + tuple(dimensions.of(length=power) for power in (1, 2, 3, 4))
)
# The symbols of depths and the like. An area of steel is A, or a_s.
_OF_A_LENGTH = re.compile(r"_?(a(?!_s)|[bcdehltxz]|[jk]d|[Dd]elta|[δΔ]|depth|arm)(_|\d|$)")


def like_unit(node: Node, value: Quantity) -> Unit | None:
    if value.dimensions in _ORDINARY:
        return None
    parts = tree.walk(node)
    measured = (p.value for p in parts if isinstance(p, Leaf) and isinstance(p.value, Quantity))
    units = [quantity.unit for quantity in measured if quantity.unit is not None]
    alike = [unit for unit in units if unit.dimensions == value.dimensions]
    if value.dimensions == dimensions.STRESS:
        return _of_stress(alike, units)
    if len({unit.terms for unit in alike}) == 1 and _TELLING & _symbols(alike[0]):
        is_rate = value.dimensions == u.Hz.dimensions
        return None if is_rate and any(map(_turns_cycles, parts)) else alike[0]
    is_energy = any(_OF_ENERGY & _symbols(unit) for unit in units)
    return u.kJ if is_energy and value.dimensions == dimensions.MOMENT else None


def _symbols(unit: Unit) -> set[str]:
    return {symbol for symbol, _ in unit.terms}


def _turns_cycles(part: Node) -> bool:
    """Whether it is π or 2π, by which hertz and radians a second become one another."""
    halves = (1, 2, 0.5 / math.pi**2)
    return is_number(part.value) and any(
        math.isclose(part.value, count * math.pi, rel_tol=0.01) for count in halves
    )


def _of_stress(alike: list[Unit], units: list[Unit]) -> Unit | None:
    """A small stress is no pressure, if it comes of stresses or of a moment on a section."""
    stresses = _STRESSES[unit_system.get()]
    are_stresses = all(any(unit.terms == s.terms for s in stresses) for unit in alike)
    is_bending = any(unit.dimensions == dimensions.MOMENT for unit in units) and any(
        unit.terms in ((("in", 3),), (("in", 4),), (("mm", 3),), (("mm", 4),)) for unit in units
    )
    return stresses[0] if are_stresses and (alike or is_bending) else None


def as_length(name: str, value: Any) -> Any:
    """An area per width has the dimensions of a length, so only its symbol tells a depth."""
    is_in_doubt = type(value) is Quantity and value.per_width and value.unit is None
    if is_in_doubt and value.dimensions == dimensions.LENGTH and _OF_A_LENGTH.match(name):
        return Quantity(value.value, value.dimensions)
    return value
