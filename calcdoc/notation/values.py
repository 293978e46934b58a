"""A result as it is printed: a number, a quantity, a text, a truth value or a list of them."""

import math
import re
from numbers import Complex
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.files import limits
from calcdoc.model import Value
from calcdoc.notation.numbers import ALL_TYPED, DIGITS, MOST_DIGITS, number_latex, with_unit
from calcdoc.notation.symbols import text_in_maths
from calcdoc.units.arithmetic import is_truth, is_whole
from calcdoc.units.display import common_unit, shown_unit
from calcdoc.units.quantity import Quantity, Unit, is_scalar, si_value

_ITEMS_LISTED = 24
# Nearly every value is one of these, and needs no further questions.
_PLAIN = (Quantity, float, int)


class Unprinted(str):
    """Text that is no value of the calculation, such as the LaTeX that @handcalc returns."""


def as_list(value: Any) -> list[Any] | None:
    """The items of a list, tuple, range or one-dimensional array."""
    is_listed = isinstance(value, (list, tuple, range)) or _is_vector(value)
    return list(value) if is_listed and len(value) <= limits.TABLE_CELLS else None


def _is_vector(value: Any) -> bool:
    return hasattr(type(value), "ndim") and value.ndim == 1


def is_printable(value: Any) -> bool:
    if type(value) in _PLAIN:
        return True
    if callable(value) and not isinstance(value, Quantity):  # most of what a chapter imports
        return False
    items = as_list(value)
    return all(map(_is_single, items)) and bool(items) if items is not None else _is_single(value)


def _is_single(value: Any) -> bool:
    if isinstance(value, (Unit, Unprinted)):
        return False
    return is_scalar(value) or is_truth(value) or isinstance(value, (str, Complex))


def require_real(value: Any) -> None:
    if type(value) is Quantity and math.isfinite(value.value):
        return
    if type(value) is float and math.isfinite(value) or is_truth(value):
        return
    if is_scalar(value):
        number = si_value(value)
        if not math.isfinite(number):
            raise ScriptError(f"a value is {'undefined' if math.isnan(number) else 'infinite'}.")
    elif isinstance(value, Complex):
        raise ScriptError(
            f"a value is a complex number, {value:.4g}. Is a negative number raised to a fraction?"
        )


def scalar_value(value: Any, digits: int = DIGITS) -> Value:
    require_real(value)
    if isinstance(value, Quantity):
        unit = shown_unit(value)
        shown = value.value / unit.value
        return Value(with_unit(number_latex(shown, digits), unit), value.value, shown, unit.text)
    if is_whole(value):
        # A count is exact, however many figures it has.
        return Value(number_latex(float(value), MOST_DIGITS), int(value), int(value), "")
    return Value(number_latex(float(value), digits), float(value), float(value), "")


def value_of(value: Any, digits: int = DIGITS) -> Value:
    if type(value) in _PLAIN:
        return scalar_value(value, digits)
    if is_truth(value):
        return Value(text_in_maths(str(bool(value)).lower()), bool(value), bool(value), "")
    if isinstance(value, str):
        return Value(text_in_maths(value), None, str(value), "")
    items = as_list(value)
    if items is None:
        return scalar_value(value, digits)
    items, unit = in_one_unit(items)
    values = [value_of(item, digits) for item in items]
    written = [item.latex for item in values]
    if len(written) > _ITEMS_LISTED:
        written = [*written[:3], r"\ldots", written[-1] + text_in_maths(f" ({len(items)} values)")]
    return Value(
        "[" + r",\ ".join(written) + "]",
        tuple(item.si for item in values),
        tuple(item.shown for item in values),
        "" if unit is None else unit.text,
    )


def in_one_unit(items: list[Any]) -> tuple[list[Any], Unit | None]:
    """Unchanged, and with no unit, unless they are quantities of one kind."""
    if items and all(
        isinstance(q, Quantity) and q.dimensions == items[0].dimensions for q in items
    ):
        unit = common_unit(items)
        return [item.to(unit) for item in items], unit
    return items, None


def typed_value(value: Any, digits: int = DIGITS) -> Value:
    """A value with every figure that was typed, unless they never end, as for 9'-8" in feet."""
    whole = value_of(value, ALL_TYPED)
    endless = re.search(rf"\d{{{ALL_TYPED - 1}}}", re.sub(r"\.|\\,", "", whole.latex))
    return value_of(value, digits) if endless or digits > ALL_TYPED else whole
