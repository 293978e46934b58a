"""Plain SI numbers as quantities that the book shows in its own units."""

from calcdoc.authoring import Unit, unit_system
from calcdoc.units import Quantity, ft, inch, kip, kN, kPa, m, mm

_MOMENT = kN * m
_AREA = m**2


def length(metres: float) -> Quantity:
    return Quantity(metres, m.dimensions)


def area(square_metres: float) -> Quantity:
    return Quantity(square_metres, _AREA.dimensions)


def stress(pascals: float) -> Quantity:
    return Quantity(pascals, kPa.dimensions)


def force(newtons: float) -> Quantity:
    return Quantity(newtons, kN.dimensions)


def moment(newton_metres: float) -> Quantity:
    return Quantity(newton_metres, _MOMENT.dimensions)


def _by_book(si: Unit, us: Unit) -> Unit:
    return si if unit_system.get() == "SI" else us


def long_unit() -> Unit:
    return _by_book(m, ft)


def short_unit() -> Unit:
    return _by_book(mm, inch)


def moment_per_width() -> Unit:
    return _by_book(kN * m / m, kip * ft / ft)


def area_per_width() -> Unit:
    return _by_book(mm**2 / m, inch**2 / ft)
