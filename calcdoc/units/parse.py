"""Reads quantities as engineers type them: 35MPa, 1.2e6 mm^3, kN.m, k-ft, 3'-6 1/4", 20°."""

import math
import re
import unicodedata
from typing import Any

from calcdoc.errors import suggestion
from calcdoc.units import catalogue as u
from calcdoc.units import everyday
from calcdoc.units.quantity import Quantity, Unit, UnitError
from calcdoc.units.temperature import celsius, fahrenheit

_KNOWN: dict[str, Unit] = u.BY_SYMBOL | {
    alias: unit
    for unit, aliases in (
        (u.m, "metre metres meter meters"),
        (u.inch, "inch inches"),
        (u.ft, "foot feet"),
        (u.kip, "k kips"),
        (u.lb, "lbs"),
        (u.s, "sec"),
        (u.minute, "min minutes"),
        (u.hour, "h hr hours"),
        (u.day, "days"),
        (u.tonne, "tonnes"),
        (u.deg, "deg degree degrees"),
        (u.degC, "degC"),
        (u.degF, "degF"),
        (celsius, "celsius Celsius"),
        (fahrenheit, "fahrenheit Fahrenheit"),
        (u.kN * u.m, "kNm"),
        (u.MN * u.m, "MNm"),
        (u.N * u.m, "Nm"),
        (u.N * u.mm, "Nmm"),
        (u.kip * u.ft, "kipft kft"),
    )
    for alias in aliases.split()
}
_EVERYDAY: dict[str, Unit] = everyday.BY_SYMBOL | {
    alias: everyday.BY_SYMBOL[symbol]
    for symbol, aliases in {
        "micron": "μm um microns",
        "hectare": "ha hectares",
        "acre": "acres",
        "litre": "litres liter liters",
        "week": "weeks",
        "year": "yr years",
        "knot": "knots",
        "rpm": "RPM",
    }.items()
    for alias in aliases.split()
}
_EVERYDAY |= {"tfm": everyday.tf * u.m, "kgfm": everyday.kgf * u.m, "daNm": everyday.daN * u.m}
_REFUSED = {
    "mPa": "'mPa' is millipascals, a thousand million times less than MPa. Write MPa.",
    "mN": "'mN' is millinewtons. Write MN or N.",
    "t": "'t' may be a mass or a force. Write tonne, tf, kN or kip.",
    "ton": "'ton' may be a short, long or metric ton. Write tonne, kN or kip.",
    "tons": "'tons' may be short, long or metric tons. Write tonne, kN or kip.",
}
_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "’": "'", "′": "'", "”": '"', "“": '"', "″": '"', "º": "°", "⁄": "/"}
)
_SUPERSCRIPT = re.compile("[⁻⁰¹²³⁴-⁹]+")
_PLAIN = r"(?:\d+\.?\d*|\.\d+)"
_MIXED = rf"(?:\d+[ -]\d+/\d+|\d+/\d+|{_PLAIN})"
_FEET_INCHES = re.compile(
    rf"(?:(?P<feet>{_MIXED}) ?(?:'(?!')|ft\b\.?))?[ -]*"
    rf"(?:(?P<inches>{_MIXED}) ?(?:\"|''|in\b\.?))?"
)
_NUMBER = re.compile(
    r"(?P<grouped>\d{1,3}(?: \d{3})+(?![\d/])(?:\.\d+)?)"
    rf"|(?P<mixed>{_MIXED})(?:[eE](?P<e>[-+]?\d+)| ?[x×*] ?10(?:\^|\*\*)(?P<ten>[-+]?\d+))?"
)
_TERM = re.compile(r"(°[CF]?|[^\W\d_]+)(?:(?:\^|\*\*)\(?(-?\d(?:÷3)?)\)?|(\d))?")


def _tidy(text: str) -> str:
    text = _SUPERSCRIPT.sub(lambda found: "^" + unicodedata.normalize("NFKC", found[0]), text)
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text.translate(_SIGNS))
    return " ".join(unicodedata.normalize("NFKC", text).translate(_SIGNS).split())


def starts_with_number(text: str) -> bool:
    return bool(re.match(r"[-+]? ?[.,]?\d", _tidy(text)))


def resembles_unit(text: str) -> bool:
    """Whether a text that is no unit was probably meant as one, as KN and mPa were."""
    known = {name.lower() for name in (*_KNOWN, *_REFUSED)}
    return any(term[1].lower() in known for term in _TERM.finditer(_tidy(text)))


def parse_quantity(text: str) -> Quantity | float | int:
    """A quantity, or a plain number where no unit is given."""
    typed = _tidy(text)
    if re.search(r"\d*,\d", typed):
        without, point = typed.replace(",", ""), typed.replace(",", ".")
        raise UnitError(
            f"'{text}' is ambiguous: a comma may group thousands or mark decimals. "
            f"Write '{without}' or '{point}'."
        )
    sign = -1 if typed.startswith("-") else 1
    typed = re.sub(r"^[-+] ?", "", typed)
    imperial = _FEET_INCHES.fullmatch(typed)
    if imperial and (imperial["feet"] or imperial["inches"]):
        return _feet_and_inches(sign, imperial["feet"], imperial["inches"], text)
    found = _NUMBER.match(typed)
    if not found:
        raise UnitError(f"'{text}' is not a number with a unit, such as '15.7 m'.")
    rest = typed[found.end() :].strip()
    number = sign * _number(found, text, has_unit=bool(rest))
    if not rest:
        return number
    if rest in ("%", "percent"):
        return number / 100
    quantity: Quantity | float = number * _unit_product(rest.removeprefix("*"), text)
    return quantity


def parse_unit(text: str) -> Unit:
    unit = _unit_product(_tidy(text), text)
    if not isinstance(unit, Unit):
        raise UnitError(f"'{text}' is a plain ratio, not a unit.")
    return unit


def _number(found: re.Match[str], text: str, *, has_unit: bool) -> float | int:
    digits = found["mixed"] or found["grouped"].replace(" ", "")
    if "/" in digits and not has_unit:
        raise UnitError(f"'{text}' may be a fraction or a name. Write a fraction as a decimal.")
    exponent = found["e"] or found["ten"]
    value = _fraction(digits, text)
    if exponent:
        value = float(f"{value if '/' in digits else digits}e{exponent}")
    if not math.isfinite(value):
        raise UnitError(f"'{text}' is too large to be a number.")
    return int(digits) if digits.isdigit() and not exponent else value


def _fraction(digits: str, text: str) -> float:
    if "/" not in digits:
        return float(digits)
    *whole, above, below = map(float, re.split("[ /-]", digits))
    if not below:
        raise UnitError(f"'{text}' divides by zero.")
    return sum(whole) + above / below


def _feet_and_inches(sign: int, feet: str | None, inches: str | None, text: str) -> Quantity:
    length: Quantity
    if feet is None:
        length = sign * _fraction(inches or "0", text) * u.inch
    else:
        extra = _fraction(inches or "0", text)
        if extra >= 12:
            raise UnitError(f"'{text}' has 12 or more inches after its feet.")
        length = sign * (_fraction(feet, text) + extra / 12) * u.ft
    return length


def _unit_product(written: str, text: str) -> Any:
    """Everything after a slash divides: kN/m/m is kN/m²."""
    unit: Any = None
    written = re.sub(r"(?<=[*^])\((-?\d)/3\)", r"\1÷3", written)  # the slash of kg^(1/3)
    for index, part in enumerate(written.split("/")):
        part = part.strip()
        bracketed = part.startswith("(") and part.endswith(")")
        part = part[1:-1] if bracketed else part
        terms = list(_TERM.finditer(part))
        between = _TERM.sub("", part)
        if between.strip(" .*·⋅×-") and not (index == 0 and part == "1") or (index and not terms):
            raise UnitError(f"cannot read the unit in '{text}'. Write it like 'kN*m' or 'N/mm^2'.")
        if index and len(terms) > 1 and not bracketed:
            raise UnitError(f"'{text}' is ambiguous. Put what follows the slash in brackets.")
        for term in terms:
            whole, _, below = (term[2] or term[3] or "1").partition("÷")
            power = int(whole) / 3 if below else int(whole)
            if term[1] == "K" and power > 0 and not index:
                raise UnitError(f"'K' in '{text}' may be kips or kelvins. Write kip or degC.")
            factor = _named(term[1], text) ** power
            if unit is None:
                unit = factor**-1 if index else factor
            else:
                unit = unit / factor if index else unit * factor
    if unit is None:
        raise UnitError(f"cannot read a unit in '{text}'.")
    return unit


def _named(name: str, text: str) -> Unit:
    if unit := _KNOWN.get(name, _EVERYDAY.get(name)):
        return unit
    if name in _REFUSED:
        raise UnitError(_REFUSED[name])
    raise _UnknownUnitError(name, text)


class _UnknownUnitError(UnitError):
    """Every heading is tried as a unit, so the nearest name is sought only if it is wanted."""

    def __str__(self) -> str:
        name, text = self.args
        return f"'{name}' in '{text}' is not a known unit.{suggestion(name, _KNOWN | _EVERYDAY)}"
