"""A calculator for printed LaTeX: it sees the digits and signs on the page and nothing else."""

import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from operator import mul, truediv

from calcdoc.audit.unit_sizes import UNIT_SIZES


class UnreadableError(ValueError):
    """The text is not arithmetic that a checker could key in."""


def _near_whole(x: float) -> float:
    """A calculator shows 2.1 ÷ 0.7 as 3."""
    return round(x) if abs(x - round(x)) <= min(1e-9 * abs(x), 1e-6) else x


def _plus(a: float, b: float) -> float:
    """A calculator shows 0.3 − 3 × 0.1 as 0."""
    return 0.0 if abs(a + b) < 1e-12 * abs(a) else a + b


def _minus(a: float, b: float) -> float:
    return _plus(a, -b)


def _circular(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda x: 0.0 if abs(function(x)) < 1e-12 * abs(x) else function(x)


_SIN, _COS = _circular(math.sin), _circular(math.cos)
_FUNCTIONS: dict[str, Callable[..., float]] = {
    r"\max": max,
    r"\min": min,
    r"\sin": _SIN,
    r"\cos": _COS,
    r"\tan": lambda x: _SIN(x) / _COS(x),
    r"\cot": lambda x: _COS(x) / _SIN(x),
    r"\arcsin": math.asin,
    r"\arccos": math.acos,
    r"\arctan": math.atan,
    r"\sinh": math.sinh,
    r"\cosh": math.cosh,
    r"\tanh": math.tanh,
    r"\exp": math.exp,
    r"\ln": math.log,
    r"\log_{10}": math.log10,
    r"\operatorname{pow}": math.pow,
    r"\operatorname{mod}": lambda a, b: _plus(a, -b * math.floor(_near_whole(a / b))),
    r"\operatorname{round}": lambda x, places=0: round(x, int(places)),
}
_ENCLOSURES: dict[str, tuple[str, Callable[[float], float]]] = {
    "(": (")", float),
    "{": ("}", float),
    r"\lvert": (r"\rvert", abs),
    r"\lfloor": (r"\rfloor", lambda x: math.floor(_near_whole(x))),
    r"\lceil": (r"\rceil", lambda x: math.ceil(_near_whole(x))),
}
_LAYOUT = re.compile(r"\\(?:left|right|bigg?[lr]|underline)(?![a-z])|\\ ")
_TOKEN = re.compile(
    r"\d+(?:\\,\d{3})*(?:\.\d+)?|\^\{\\circ\}|\\log_\{10\}|\\operatorname\{\w+\}"
    r"|\\[A-Za-z]+|[A-Za-z]+|\S"
)
_LAST_UNIT = re.compile(r"\\ \\mathrm\{.*\}$")
_decimal = ContextVar("decimal", default=".")


@contextmanager
def reading_with(decimal: str) -> Iterator[None]:
    token = _decimal.set(decimal)
    try:
        yield
    finally:
        _decimal.reset(token)


def keyed_in(latex: str) -> str:
    """As a checker keys it in. Beside decimal commas, no point or bare comma can be read."""
    if _decimal.get() == ".":
        return latex
    latex = re.sub(r"\.|(?<!\\),(?!\})", "?", latex)
    return re.sub(r"(?<=\d)\{,\}(?=\d)", ".", latex).replace(";", ",")


def work_out(latex: str) -> float:
    """The value of printed arithmetic; in base SI units if it has units."""
    return _worked_out(latex, _decimal.get())


@lru_cache(maxsize=8192)
def _worked_out(latex: str, _decimal_mark: str) -> float:
    return Reader(latex).whole()


def without_unit(latex: str) -> str:
    return _LAST_UNIT.sub("", latex)


@lru_cache(maxsize=4096)
def _tokens_of(latex: str) -> tuple[str, ...]:
    """The last comes first, after an empty one for the end."""
    if "|" in latex:
        latex = re.sub(r"\\(?:left|bigg?l)\|", r"\\lvert ", latex)
        latex = re.sub(r"\\(?:right|bigg?r)\|", r"\\rvert ", latex)
    latex = _LAYOUT.sub(" ", latex)
    if "{}" in latex:
        latex = re.sub(r"\{\}\^\{\\circ\}([CF])", r"deg\1", latex)
    return "", *reversed(_TOKEN.findall(latex))


class Reader:
    def __init__(self, latex: str) -> None:
        self._tokens = list(_tokens_of(keyed_in(latex)))
        self.next = self._tokens.pop()
        self._in_unit = False

    def whole(self) -> float:
        try:
            value = self.sum()
        except (ArithmeticError, ValueError, TypeError) as error:
            raise UnreadableError(str(error)) from None
        if self.next:
            raise UnreadableError(f"'{self.next}' is out of place")
        return value

    def apply(self, function: Callable[..., float], *values: float) -> float:
        """Every operation is made here, so that a table's rows can be worked all at once."""
        return function(*values)

    def _take(self, *expected: str) -> str:
        if not self.next or (expected and self.next not in expected):
            raise UnreadableError(f"'{self.next or 'the end'}' is out of place")
        taken, self.next = self.next, self._tokens.pop()
        return taken

    def sum(self) -> float:
        # A sign may lead a sum but not follow an operator: 3 − −4 is refused.
        total = 0.0 if self.next == "-" else self._product()
        while self.next in ("+", "-"):
            total = self.apply(_plus if self._take() == "+" else _minus, total, self._product())
        return total

    def _product(self) -> float:
        value, divided = self._power(), False
        while self.next in (r"\times", r"\cdot", "/", r"\mathrm"):
            if divided:
                raise UnreadableError("a product after a slash is ambiguous")
            divided = self.next != r"\mathrm" and self._take() == "/"
            value = self.apply(truediv if divided else mul, value, self._power())
        return value

    def _power(self) -> float:
        value = self._atom()
        if self.next == r"^{\circ}":
            self._take()
            return self.apply(math.radians, value)
        if self.next == "^":
            self._take()
            return self.apply(math.pow, value, self._braced())
        return value

    def _braced(self) -> float:
        self._take("{")
        value = self.sum()
        self._take("}")
        return value

    def _atom(self) -> float:
        token = self._take()
        if token[0].isdigit():
            return float(token.replace(r"\,", ""))
        if token in _ENCLOSURES:
            closing, function = _ENCLOSURES[token]
            value = self.sum()
            self._take(closing)
            return self.apply(function, value)
        if token in _FUNCTIONS:
            self._take("(")
            arguments = [self.sum()]
            while self._take(",", ")") == ",":
                arguments.append(self.sum())
            return self.apply(_FUNCTIONS[token], *arguments)
        if token == r"\frac":
            return self.apply(truediv, self._braced(), self._braced())
        if token == r"\sqrt":
            return self.apply(math.sqrt, self._braced())
        if token == r"\mathrm":
            self._in_unit = True
            size = self._braced()
            self._in_unit = False
            return size
        known = UNIT_SIZES if self._in_unit else {r"\pi": math.pi}
        if token not in known:
            raise UnreadableError(f"'{token}' is out of place")
        return known[token]
