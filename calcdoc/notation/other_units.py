"""Units for what stock forallpeople allows and `calcdoc.units` has not: volts, roots of stress."""

from typing import Any

from forallpeople.dimensions import Dimensions

from calcdoc.units import dimensions
from calcdoc.units.display import book_unit
from calcdoc.units.quantity import Quantity, Unit

NAMED = {
    name: Unit(1.0, Dimensions(*powers), ((name, 1),))
    for name, powers in {
        "A": (0, 0, 0, 1, 0, 0, 0),
        "V": (1, 2, -3, -1, 0, 0, 0),
        "Ohm": (1, 2, -3, -2, 0, 0, 0),
        "C": (0, 0, 1, 1, 0, 0, 0),
        "F": (-1, -2, 4, 2, 0, 0, 0),
        "H": (1, 2, -2, -2, 0, 0, 0),
    }.items()
}


def is_unusual(quantity: Quantity) -> bool:
    dims = quantity.dimensions
    return bool(dims.A or dims.cd or dims.mol or any(type(p) is float and p % 1 for p in dims))


def base_unit(dims: dimensions.Dims) -> Unit:
    terms: Any = tuple((name, whole(power)) for name, power in dims._asdict().items() if power)
    return Unit(1.0, dims, terms)


def whole(power: float) -> float:
    return round(power) if abs(power - round(power)) < 1e-9 else round(power, 9)


def raised(quantity: Quantity, exponent: float) -> Quantity:
    """A power that may have no physical unit."""
    dims = Dimensions(*(whole(power * exponent) for power in quantity.dimensions))
    if not isinstance(quantity, Unit):
        return Quantity(quantity.value**exponent, dims)
    terms: Any = tuple((name, whole(power * exponent)) for name, power in quantity.terms)
    return Unit(quantity.value**exponent, dims, terms)


def result_unit(quantity: Quantity, without_factor: float | None = None) -> Unit:
    """The book's unit, for any quantity."""
    if not is_unusual(quantity):
        return book_unit(quantity, without_factor)
    squared = raised(abs(quantity) * 1, 2)
    if not is_unusual(squared):
        root: Any = raised(book_unit(squared), 0.5)
        return root
    named = (unit for unit in NAMED.values() if unit.dimensions == quantity.dimensions)
    return next(named, base_unit(quantity.dimensions))
