"""pint's quantities and SymPy's numbers, as values that calcdoc can print and check.

The script goes on holding its library's own objects. Within a formula each is carried beside its
equal in calcdoc's units, and every operation is made on both.
"""

import math
import operator
import sys
from collections.abc import Callable
from typing import Any

from forallpeople.dimensions import Dimensions

from calcdoc.notation import other_units
from calcdoc.notation.tree import InUnit, Leaf, Node
from calcdoc.units import everyday
from calcdoc.units.arithmetic import is_number
from calcdoc.units.catalogue import BY_SYMBOL, deg, rad
from calcdoc.units.dimensions import Dims
from calcdoc.units.quantity import Quantity, Unit, is_scalar

# In the order of forallpeople's dimensions.
_BASES = tuple(
    f"[{name}]"
    for name in "mass length time current luminosity temperature substance".split()  # noqa: SIM905
)
_BASE_UNITS = ("kg", "m", "s", "A", "cd", "K", "mol")
_SYMBOLS = {
    "t": "tonne",
    "min": "minute",
    "h": "hour",
    "hr": "hour",
    "d": "day",
    "mi": "mile",
    "deg": "°",
}
_PRINTED_IN = "_calcdoc_unit"


def is_in_use() -> bool:
    return "pint" in sys.modules or "sympy" in sys.modules


def is_pint(value: Any) -> bool:
    return hasattr(type(value), "dimensionality") and "pint" in type(value).__module__


def converted(value: Any) -> Any:
    """The same value as one of calcdoc's, or else unchanged."""
    if is_pint(value):
        return _of_pint(value)
    if not type(value).__module__.startswith("sympy."):
        return value
    if type(value).__name__ in ("BooleanTrue", "BooleanFalse"):
        return bool(value)
    is_real = getattr(value, "is_number", False) is True and value.is_real
    return (int(value) if value.is_Integer else float(value)) if is_real else value


def _of_pint(value: Any) -> Any:
    is_unit = not hasattr(type(value), "magnitude")
    quantity, powers = (
        value._REGISTRY.Quantity(1.0, value) if is_unit else value,
        value.dimensionality,
    )
    if set(powers) - set(_BASES) or isinstance(quantity.magnitude, complex):
        return value
    if getattr(quantity.magnitude, "ndim", 0):
        return [_of_pint(item) for item in quantity] if quantity.ndim == 1 else value
    dims = Dimensions(*(other_units.whole(powers[base]) for base in _BASES))
    try:
        size = float(quantity.m_as(_in_base_units(dims)))
    except (TypeError, ValueError):  # its magnitude is a symbol
        return value
    unit = unit_of_pint(quantity)
    if not any(dims) and unit is not deg and unit is not rad:
        return size
    if is_unit and unit:
        return unit
    ours = Quantity(size, dims)
    unit = vars(value).get(_PRINTED_IN) or unit
    unit = unit or (other_units.result_unit(ours) if other_units.is_unusual(ours) else None)
    return ours.to(unit) if unit else ours


def like(value: Quantity, model: Any) -> Any:
    """One of our quantities as pint's, in the unit of `model`."""
    return model._REGISTRY.Quantity(value.value, _in_base_units(value.dimensions)).to(model.units)


def _in_base_units(dims: Dims) -> str:
    return " * ".join(f"{name} ** {n}" for name, n in zip(_BASE_UNITS, dims, strict=True) if n)


def unit_of_pint(quantity: Any) -> Unit | None:
    """None unless calcdoc has each of its parts, under that symbol and of that size."""
    registry, unit = quantity._REGISTRY, None
    for name, power in sorted(
        quantity._units.items(),
        key=lambda item: (item[1] < 0, "[mass]" not in registry.get_dimensionality(item[0])),
    ):
        symbol = registry.get_symbol(name)
        part = BY_SYMBOL.get(_SYMBOLS.get(symbol, symbol)) or everyday.BY_SYMBOL.get(symbol)
        if part is None or power != int(power) or "°" in symbol:
            return None
        base = _in_base_units(part.dimensions)
        one = registry.Quantity(1.0, name)
        if not (
            one.is_compatible_with(base) and math.isclose(one.m_as(base), part.value, rel_tol=1e-12)
        ):
            return None
        unit = part ** int(power) if unit is None else unit * part ** int(power)
        if not isinstance(unit, Unit):
            return None
    return unit


class _Carrier:
    native: Any

    def plain(self) -> Any:
        return converted(self.native)


class _Measure(_Carrier, Quantity):
    def plain(self) -> Quantity:
        return Quantity(self.value, self.dimensions, self.unit, self.per_width)

    def to(self, unit: Any) -> Any:
        if type(unit) is Unit:
            return carrying(Quantity.to(self, unit), self.native)
        return carried(self.native.to(native(unit)))


class _Unit(_Carrier, Unit):
    pass


class _Float(_Carrier, float):
    pass


class _Integer(_Carrier, int):
    pass


def carrying(ours: Any, theirs: Any) -> Any:
    carrier: Any
    if isinstance(ours, Unit):
        carrier = _Unit(ours.value, ours.dimensions, ours.terms, ours.per_width)
    elif isinstance(ours, Quantity):
        carrier = _Measure(ours.value, ours.dimensions, ours.unit, ours.per_width)
    elif type(ours) in (int, float):
        carrier = (_Float if type(ours) is float else _Integer)(ours)
    else:
        return ours if type(ours) is bool else theirs
    carrier.native = theirs
    return carrier


def carried(value: Any) -> Any:
    """For a formula. A list of such values becomes a list of carriers."""
    if type(value) in (list, tuple) and value and converted(value[0]) is not value[0]:
        return type(value)(map(carried, value))
    ours = converted(value)
    return value if ours is value else carrying(ours, value)


def native(value: Any) -> Any:
    """For the script, and for any function that it calls."""
    if type(value) in (list, tuple) and any(isinstance(item, _Carrier) for item in value):
        return type(value)(map(native, value))
    return value.native if isinstance(value, _Carrier) else value


def stored(value: Any) -> Any:
    """As `native`, but later formulas take it in the unit that it has been printed in."""
    if type(value) is _Measure and hasattr(type(value.native), "magnitude"):
        vars(value.native)[_PRINTED_IN] = value.unit
    return native(value)


def part_of(owner: Node, part: Any) -> Node:
    """A quantity's magnitude is its number in its own unit."""
    if isinstance(owner.value, _Measure) and is_number(part):
        unit = unit_of_pint(owner.value.native)
        if unit and math.isclose(owner.value.value / unit.value, part):
            return InUnit(part, (owner,), unit)
    return (
        Leaf(part, None, "taken") if is_scalar(part) and not isinstance(part, Unit) else Node(part)
    )


def is_typed_in(function: Any, arguments: list[Node], value: Any) -> bool:
    """As Q_(5, "m") and ureg("5 m") are."""
    maker = function if isinstance(function, type) else type(function)
    is_pints = any(kind.__module__.startswith("pint") for kind in maker.__mro__)
    is_typed = all(
        getattr(a, "kind", "") == "literal" or isinstance(a.value, Unit) for a in arguments
    )
    return is_pints and is_typed and isinstance(value, Quantity) and not isinstance(value, Unit)


def _on_both(operation: Callable[..., Any], *, is_reflected: bool = False) -> Callable[..., Any]:
    def method(*operands: Any) -> Any:
        operands = operands[::-1] if is_reflected else operands
        plain = [one.plain() if isinstance(one, _Carrier) else one for one in operands]
        if any(type(one) in (Quantity, Unit) for one in operands):
            return operation(*plain)  # the other library cannot take part
        return carried(operation(*map(native, operands)))

    return method


for _kind in (_Measure, _Unit, _Float, _Integer):
    for _name in ("add", "sub", "mul", "truediv", "pow"):
        _operation = getattr(operator, _name)
        setattr(_kind, f"__{_name}__", _on_both(_operation))
        setattr(_kind, f"__r{_name}__", _on_both(_operation, is_reflected=True))
    for _name in ("neg", "abs"):
        setattr(_kind, f"__{_name}__", _on_both(getattr(operator, _name)))
