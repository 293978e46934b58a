"""Strict quantities. They are forallpeople `Physical`s with their own arithmetic and display."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, NoReturn

from calcdoc.errors import ScriptError
from calcdoc.units import dimensions, unit_terms
from calcdoc.units.arithmetic import add, is_number, is_truth, order
from calcdoc.units.dimensions import Dims
from calcdoc.units.unit_terms import Terms

if TYPE_CHECKING:

    class Physical:  # forallpeople is untyped, and a subclass of Any would pass for a float
        value: float
        dimensions: Dims

else:
    from forallpeople import Physical

_GIVEN_PER_WIDTH = (dimensions.MOMENT, *(dimensions.of(length=n) for n in (2, 3, 4)))


class UnitError(ScriptError):
    """Quantities were combined in a way that has no physical meaning."""


class Quantity(Physical):
    """A value in base SI units with its dimensions. One without dimensions is an angle.

    `unit` is the unit that it was typed or printed in, if any. `per_width` tells a moment per
    metre from a force, and an area per metre from a length. Neither affects the value.
    """

    __slots__ = ("per_width", "unit")
    factor, precision, prefixed = 1, 3, ""

    def __init__(
        self, value: float, dims: Dims, unit: Unit | None = None, per_width: int = 0
    ) -> None:
        self.value = float(value)
        self.dimensions = dims
        self.unit = unit
        self.per_width = per_width

    def to(self, unit: Unit | str) -> Quantity:
        """The same quantity, shown in `unit`."""
        if isinstance(unit, str):
            from calcdoc.units.parse import parse_unit

            unit = parse_unit(unit)
        if not isinstance(unit, Unit) or unit.dimensions != self.dimensions:
            raise UnitError(f"{describe(self)} cannot be shown in {describe(unit)}.")
        if type(unit) is not Unit:
            raise UnitError(
                f"{self} is a difference of temperature. Write a temperature as 30 * celsius."
            )
        # kN/m does not say whether a force is per width, so that is carried on.
        is_line_load = self.dimensions == dimensions.LINE_LOAD
        per_width = self.per_width if is_line_load else unit.per_width
        return Quantity(self.value, self.dimensions, unit, per_width)

    def _like(self, value: float) -> Quantity:
        return Quantity(value, self.dimensions, None, self.per_width)

    def _same_kind(self, other: Any, action: str) -> float:
        """The SI value of `other`, which must have these dimensions or be a bare zero.

        Beside an angle, it may be a part of π, which can only be in radians.
        """
        if isinstance(other, Physical) and other.dimensions == self.dimensions:
            return float(other.value)
        if is_number(other) and other == 0:
            return 0.0
        if is_number(other) and self.dimensions == dimensions.NONE and _is_of_pi(float(other)):
            return float(other)
        advice = "Give the number its unit." if is_number(other) else "Their units do not agree."
        raise UnitError(f"cannot {action} {describe(self)} and {describe(other)}. {advice}")

    def _sum(self, other: Any, own_sign: int, other_sign: int) -> Any:
        if type(other) is Quantity and other.dimensions == self.dimensions:  # nearly every sum
            total = add(own_sign * self.value, other_sign * other.value)
            per_width = self.per_width or other.per_width
            if per_width and (_is_depth(self) or _is_depth(other)):
                per_width = 0
            # Degrees keep their scale, so that meeting the other scale can still be noticed.
            is_kept = self.unit is other.unit and self.dimensions == dimensions.HEAT
            return Quantity(total, self.dimensions, self.unit if is_kept else None, per_width)
        if hasattr(other, "__len__") or callable(other):
            return NotImplemented  # an array applies the operation to each of its items
        value = self._same_kind(other, "add" if own_sign == other_sign else "subtract")
        total = add(own_sign * self.value, other_sign * value)
        per_width = self.per_width or getattr(other, "per_width", 0)
        return Quantity(total, self.dimensions, None, per_width)

    def __add__(self, other: Any) -> Any:
        return self._sum(other, 1, 1)

    def __sub__(self, other: Any) -> Any:
        return self._sum(other, 1, -1)

    def __rsub__(self, other: Any) -> Any:
        return self._sum(other, -1, 1)

    def _product(self, other: Any, sign: int) -> Any:
        """Multiply (`sign` 1) or divide (-1) by another quantity."""
        if type(other) is not Quantity and type(other) is not Unit and isinstance(other, Quantity):
            return NotImplemented  # a temperature, which refuses
        value = self.value * other.value if sign > 0 else self.value / other.value
        dims = dimensions.product(self.dimensions, other.dimensions, sign)
        if dims == dimensions.NONE:
            return value
        per_width = self.per_width + sign * getattr(other, "per_width", 0)
        if isinstance(other, Unit) and self.unit is not None:
            # 12*kN*m/m is per width as typed; L*10*kN/m is a force, whatever its parts look like.
            if sign < 0 and other.dimensions == dimensions.LENGTH:
                per_width += self.dimensions in _GIVEN_PER_WIDTH
            terms = unit_terms.joined(self.unit.terms, other.terms, sign)
            unit = Unit(self.unit.value * other.value**sign, dims, terms, per_width)
            return unit if isinstance(self, Unit) else Quantity(value, dims, unit, per_width)
        is_depth = self.dimensions == dimensions.LINE_LOAD and dims == dimensions.LENGTH
        return Quantity(value, dims, None, 0 if is_depth else per_width)

    def __mul__(self, other: Any) -> Any:
        if type(self) is Quantity and type(other) in (float, int):
            return Quantity(self.value * other, self.dimensions, None, self.per_width)
        if isinstance(other, Physical):
            return self._product(other, 1)
        if not (is_number(other) or is_truth(other)):  # P * (x - a) * (x > a)
            return NotImplemented
        unit = self if isinstance(self, Unit) else None
        return Quantity(self.value * float(other), self.dimensions, unit, self.per_width)

    def __truediv__(self, other: Any) -> Any:
        if isinstance(other, Physical):
            return self._product(other, -1)
        return self._like(self.value / float(other)) if is_number(other) else NotImplemented

    def __rtruediv__(self, other: Any) -> Any:
        return self**-1 * other

    def __floordiv__(self, other: Any) -> int:
        from calcdoc.units.functions import floor

        return floor(self.value / self._same_kind(other, "take the whole quotient of"))

    def __mod__(self, other: Any) -> Any:
        return self - (self // other) * other

    def __pow__(self, exponent: Any) -> Any:
        if not is_number(exponent):
            raise UnitError(f"an exponent must be a plain number, not {describe(exponent)}.")
        if exponent == 1:
            return self
        dims = dimensions.power(self.dimensions, float(exponent))
        if dims is None:
            raise UnitError(
                f"{describe(self)} to the power {float(exponent):g} has no physical unit. "
                + self._empirical_advice()
            )
        value = self.value ** float(exponent)
        if isinstance(value, complex):
            raise UnitError(f"{self} is negative, so its root is a complex number.")
        if dims == dimensions.NONE:
            return value
        if isinstance(self, Unit) and exponent == int(exponent):
            return Unit(value, dims, tuple((s, p * int(exponent)) for s, p in self.terms))
        if isinstance(self, Unit) and dimensions.is_scaled(dims):
            thirds = tuple((s, dimensions.in_thirds(p * exponent)) for s, p in self.terms)
            return Unit(value, dims, thirds)
        return Quantity(value, dims)

    def __rpow__(self, base: Any) -> NoReturn:
        raise UnitError(f"an exponent must be a plain number, not {describe(self)}.")

    __radd__ = __iadd__ = __add__
    __rmul__ = __imul__ = __mul__
    __isub__ = __sub__
    __itruediv__ = __truediv__

    def __neg__(self) -> Quantity:
        return Quantity(-self.value, self.dimensions, self.unit, self.per_width)

    def __pos__(self) -> Quantity:
        return self

    def __abs__(self) -> Quantity:
        return -self if self.value < 0 else self

    def __round__(self, digits: int | None = None) -> Quantity:
        if self.unit is None:
            raise UnitError(
                f"round() cannot tell which unit to round {self} in. "
                "Round to a step instead, as in round_to(x, 5 * mm)."
            )
        value = round(float(f"{self.value / self.unit.value:.15g}"), digits or 0) * self.unit.value
        return Quantity(value, self.dimensions, self.unit, self.per_width)

    def _order(self, other: Any) -> int:
        if type(other) is Quantity and other.dimensions == self.dimensions:
            return order(self.value, other.value)
        return order(self.value, self._same_kind(other, "compare"))

    def __eq__(self, other: object) -> bool:
        return (isinstance(other, Physical) or is_number(other)) and self._order(other) == 0

    def __lt__(self, other: Any) -> bool:
        return NotImplemented if _compares_itself(other) else self._order(other) < 0

    def __le__(self, other: Any) -> bool:
        return NotImplemented if _compares_itself(other) else self._order(other) <= 0

    def __gt__(self, other: Any) -> bool:
        return NotImplemented if _compares_itself(other) else self._order(other) > 0

    def __ge__(self, other: Any) -> bool:
        return NotImplemented if _compares_itself(other) else self._order(other) >= 0

    def __hash__(self) -> int:
        return hash((f"{self.value:.8e}", self.dimensions))

    def __bool__(self) -> bool:
        return self.value != 0

    def __float__(self) -> NoReturn:
        raise UnitError(
            f"{describe(self)} is used as a plain number, which would depend on its unit. "
            + self._empirical_advice()
        )

    def _empirical_advice(self) -> str:
        from calcdoc.units.display import shown_unit

        unit = shown_unit(self).python
        if is_angle(self):
            return "Use sin, cos and tan from calcdoc.units, or x / rad for the radians."
        if self.dimensions == dimensions.STRESS:
            return f"Divide by the unit that the formula expects, as in sqrt(f_c / {unit})."
        return f"Divide by a unit, as in x / {unit}, or use sqrt or round_up from calcdoc.units."

    def __format__(self, spec: str) -> str:
        from calcdoc.units.display import as_text

        return as_text(self, spec)

    def __repr__(self) -> str:
        return format(self, "")

    def _repr_template_(self, *_: Any, **__: Any) -> str:
        return repr(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return Quantity, (self.value, self.dimensions, self.unit, self.per_width)

    def _refuse_display_value(self, *_: Any, **__: Any) -> NoReturn:
        raise UnitError("use .to(unit) to choose the unit shown, or divide by a unit for a number.")

    prefix = split = si = _refuse_display_value


class Unit(Quantity):
    """A unit as it is written: kip·ft/ft keeps both its feet."""

    __slots__ = ("terms",)

    def __init__(self, value: float, dims: Dims, terms: Terms, per_width: int = 0) -> None:
        super().__init__(value, dims, self, per_width)
        self.terms = terms

    @property
    def text(self) -> str:
        return unit_terms.as_text(self.terms)

    @property
    def python(self) -> str:
        return unit_terms.as_python(self.terms)

    @property
    def latex(self) -> str:
        return unit_terms.as_latex(self.terms)

    def __format__(self, spec: str) -> str:
        return format(self.text, spec)

    def __reduce__(self) -> tuple[Any, ...]:
        return Unit, (self.value, self.dimensions, self.terms, self.per_width)


def _is_of_pi(number: float) -> bool:
    """As π/2, 2π/7 and radians(22.5) are, and no number that is typed."""
    half_turns = abs(number) / math.pi
    counts = (half_turns * parts for parts in (18_000, *range(7, 65))) if half_turns < 100 else ()
    return any(math.isclose(count, round(count), rel_tol=1e-14) for count in counts)


def _is_depth(value: Quantity) -> bool:
    """Whether it has been typed or printed as a length, and not as an area per width."""
    is_length = value.dimensions == dimensions.LENGTH and value.unit is not None
    return is_length and not value.per_width and value.value != 0


def _compares_itself(other: Any) -> bool:
    """As an array and a value along a member do."""
    return type(other) is not Quantity and (callable(other) or hasattr(other, "__array_ufunc__"))


def describe(value: Any) -> str:
    """A value with its kind, for messages: "8 in (a length)"."""
    if isinstance(value, Quantity):
        kind = dimensions.name(value.dimensions)
        return f"{value} ({kind})" if kind else f"{value}"
    return f"the bare number {float(value):g}" if is_number(value) else repr(value)


def is_scalar(value: Any) -> bool:
    return type(value) is float or isinstance(value, Quantity) or is_number(value)


def is_angle(value: Any) -> bool:
    return isinstance(value, Quantity) and value.dimensions == dimensions.NONE


def si_value(value: Any) -> float:
    return value.value if isinstance(value, Quantity) else float(value)
