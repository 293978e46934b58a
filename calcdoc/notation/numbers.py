"""Numbers as they are printed: significant figures, powers of ten in threes, grouped digits."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache

from calcdoc.units.quantity import Unit

DIGITS = 4
MOST_DIGITS = 17
# Asks for every figure that was typed.
ALL_TYPED = 14
# A value that ends within this many figures is shown whole: 15.264 rather than 15.26.
_SHOWN_WHOLE = 5
_PLAIN_EXPONENTS = range(-4, 5)


def _to_figures(x: float, digits: int) -> Decimal:
    # Noise is cut first, so that a half rounds up as it does on a calculator.
    exact = Decimal(repr(x) if digits > ALL_TYPED else f"{x:.15g}")
    return _keeping(digits).create_decimal(exact)


@cache
def _keeping(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def ends_within(x: float, digits: int) -> bool:
    return math.isclose(float(_to_figures(x, digits)), x, rel_tol=2e-15)


@lru_cache(maxsize=50_000)
def rounded(x: float, digits: int = DIGITS) -> Decimal:
    """The printed value. Trailing zeros stay only where figures were cut off after them."""
    if x == 0:
        return Decimal(0)
    whole_up_to = max(digits, _SHOWN_WHOLE)
    if digits < MOST_DIGITS and ends_within(x, whole_up_to):
        return _to_figures(x, whole_up_to).normalize()
    if 1e4 <= abs(x) < 1e5:
        digits = max(digits, 5)
    cut = _to_figures(x, digits)
    return cut.normalize() if digits >= ALL_TYPED else cut


@lru_cache(maxsize=50_000)
def number_latex(x: float, digits: int = DIGITS) -> str:
    value = rounded(x, digits)
    if not value or value.adjusted() in _PLAIN_EXPONENTS:
        return _grouped(value)
    exponent = value.adjusted() // 3 * 3
    mantissa = _grouped(value.scaleb(-exponent))
    return rf"{mantissa} \times 10^{{{exponent}}}"


@lru_cache(maxsize=50_000)
def decimals_latex(x: float, decimals: int) -> str:
    """A number to fixed decimals, so that a table's column lines up."""
    value = Decimal(f"{x:.15g}").quantize(_last_place(decimals), ROUND_HALF_UP)
    return _grouped(value if value else abs(value))


@cache
def _last_place(decimals: int) -> Decimal:
    return Decimal(1).scaleb(-decimals)


def _grouped(value: Decimal) -> str:
    return f"{value:,f}".replace(",", r"\,") if abs(value) >= 10_000 else f"{value:f}"


def with_unit(number: str, unit: Unit | None) -> str:
    if unit is None:
        return number
    if unit.text == "°":
        return rf"({number})^{{\circ}}" if "times" in number else rf"{number}^{{\circ}}"
    return rf"{number}\ {unit.latex}"
