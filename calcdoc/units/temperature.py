"""Temperatures, as against the differences that `degC` and `degF` measure."""

from __future__ import annotations

import math
from typing import Any, NoReturn

from calcdoc.units.arithmetic import add, is_number, order
from calcdoc.units.catalogue import K, degC, degF
from calcdoc.units.quantity import Quantity, Unit, UnitError, describe

# The zero of each scale, in kelvins.
_ZEROS = {K.terms: 0.0, degC.terms: 273.15, degF.terms: 459.67 / 1.8}
_AS_A_DIFFERENCE = "Subtract another temperature from it first, as in alpha * (T_2 - T_1) * L."


class Temperature(Quantity):
    """`value` is in kelvins above the zero of its own scale, so that it prints as any quantity.

    `weight` counts the temperatures in it: T_1 + T_2 has two, until it is halved.
    """

    __slots__ = ("weight",)
    unit: Unit

    def __init__(self, value: float, degree: Unit, weight: float = 1) -> None:
        super().__init__(value, degree.dimensions, degree)
        self.weight = weight

    def to(self, unit: Unit | str) -> Temperature:
        degree = unit.degree if isinstance(unit, Scale) else unit
        if isinstance(degree, str):
            from calcdoc.units.parse import parse_unit

            return self.to(parse_unit(degree))
        if getattr(degree, "terms", None) not in _ZEROS:
            raise UnitError(f"the temperature {self} cannot be shown in {describe(unit)}.")
        shift = self.weight * (_ZEROS[self.unit.terms] - _ZEROS[degree.terms])
        return Temperature(add(self.value, shift), degree, self.weight)

    def _with(self, value: float, weight: float) -> Quantity:
        if abs(weight) < 1e-12:
            return Quantity(value, self.dimensions, self.unit)
        return Temperature(value, self.unit, weight)

    def _sum(self, other: Any, own_sign: int, other_sign: int) -> Any:
        if hasattr(other, "__len__"):
            return NotImplemented
        other = other.to(self.unit) if isinstance(other, Temperature) else other
        total = super()._sum(other, own_sign, other_sign).value
        return self._with(total, own_sign * self.weight + other_sign * getattr(other, "weight", 0))

    def __radd__(self, other: Any) -> Any:
        return self._sum(other, 1, 1)

    def __rsub__(self, other: Any) -> Any:
        return self._sum(other, -1, 1)

    def __mul__(self, other: Any) -> Any:
        if is_number(other):
            return self._with(self.value * other, self.weight * other)
        return NotImplemented if hasattr(other, "__len__") else self._refuse()

    def __truediv__(self, other: Any) -> Any:
        if isinstance(other, Unit):
            return self.to(other).value / other.value
        return self * (1 / other) if is_number(other) else self._refuse()

    def _refuse(self, *_: Any) -> NoReturn:
        raise UnitError(f"{self} is a temperature, not a difference. {_AS_A_DIFFERENCE}")

    __rmul__ = __imul__ = __mul__
    __itruediv__ = __truediv__
    __rtruediv__ = __pow__ = __abs__ = __floordiv__ = __mod__ = _refuse

    def __neg__(self) -> Quantity:
        return Temperature(-self.value, self.unit, -self.weight)

    def __round__(self, digits: int | None = None) -> Quantity:
        return Temperature(super().__round__(digits).value, self.unit, self.weight)

    def _order(self, other: Any) -> int:
        if not (isinstance(other, Temperature) and math.isclose(self.weight, other.weight)):
            raise UnitError(
                f"the temperature {self} can be compared only with another, such as "
                f"30 * celsius or 80 * fahrenheit, and not with the difference or number {other}."
            )
        return order(self.value, other.to(self.unit).value)

    def __reduce__(self) -> tuple[Any, ...]:
        return Temperature, (self.value, self.unit, self.weight)


class Scale(Unit):
    """A number times this is a temperature."""

    __slots__ = ("degree",)

    def __init__(self, degree: Unit) -> None:
        super().__init__(degree.value, degree.dimensions, degree.terms)
        self.degree = degree

    def __mul__(self, other: Any) -> Any:
        if is_number(other):
            return Temperature(self.value * other, self.degree)
        return NotImplemented if hasattr(other, "__len__") else self._refuse()

    def __pow__(self, exponent: Any) -> Any:
        return self if exponent == 1 else self._refuse()

    def _refuse(self, *_: Any) -> NoReturn:
        raise UnitError("celsius and fahrenheit only follow a number. Use degC or degF here.")

    __rmul__ = __mul__
    __truediv__ = __rtruediv__ = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return Scale, (self.degree,)


celsius, fahrenheit = Scale(degC), Scale(degF)
