"""A unit's symbols and their powers, joined and written out. A book uses few, so they are kept."""

from collections.abc import Callable
from functools import cache

Terms = tuple[tuple[str, int], ...]

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@cache
def joined(left: Terms, right: Terms, sign: int) -> Terms:
    """Powers of one symbol merge on the same side of the line and never cancel across it."""
    powers: dict[tuple[str, bool], int] = {}
    for symbol, power in (*left, *((s, sign * p) for s, p in right)):
        powers[symbol, power > 0] = powers.get((symbol, power > 0), 0) + power
    return tuple((symbol, power) for (symbol, _), power in powers.items())


def _written(terms: Terms, times: str, raised: Callable[[str, int], str]) -> str:
    above = [raised(s, p) for s, p in terms if p > 0]
    below = [raised(s, -p) for s, p in terms if p < 0]
    if not above:
        return times.join(raised(s, p) for s, p in terms)
    if len(below) > 1:
        return f"{times.join(above)}/({times.join(below)})"
    return "/".join([times.join(above), *below])


@cache
def as_text(terms: Terms) -> str:
    def raised(symbol: str, power: int) -> str:
        if "/" in str(power):
            return f"{symbol}^({power})"
        return symbol if power == 1 else symbol + str(power).translate(_SUPERSCRIPTS)

    return _written(terms, "·", raised)


def as_python(terms: Terms) -> str:
    def raised(symbol: str, power: int) -> str:
        name = {"in": "inch", "°": "deg"}.get(symbol, symbol)
        exponent = f"({power})" if "/" in str(power) else power
        return name if power == 1 else f"{name}**{exponent}"

    written = _written(terms, "*", raised)
    return f"({written})" if len(terms) > 1 else written


@cache
def as_latex(terms: Terms) -> str:
    def raised(symbol: str, power: int) -> str:
        name = symbol.replace("°", r"{}^{\circ}") if symbol != "°" else "deg"
        return name if power == 1 else f"{name}^{{{power}}}"

    return r"\mathrm{" + _written(terms, r" \cdot ", raised) + "}"
