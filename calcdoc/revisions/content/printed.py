"""Compares texts in which calcdoc has printed numbers, whose units and figures it may change.

A stored text marks what calcdoc printed with ⟨ ⟩, and calcdoc's own words with ⟦ ⟧. Of its own
words only the numbers count.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from calcdoc.notation.numbers import DIGITS
from calcdoc.revisions.content.entries import known_unit

_MARKED = re.compile(r"(⟦[^⟦⟧]*⟧|⟨[^⟨⟩]*⟩)")
_RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_NUMBER = re.compile(
    rf"(?<![\w.])(-?\d+(?:,\d{{3}})*(?:\.\d+)?(?:e[-+]?\d+)?)(?: ?× ?10([{_RAISED}]+))?"
    rf"( ?°\w?| [^\W\d][\w·/{_RAISED}]*)?"
)
_LOWERED = str.maketrans(_RAISED, "-0123456789")
_UNMARKED = str.maketrans("", "", "⟦⟧⟨⟩")


class Measure(NamedTuple):
    number: Decimal
    unit: str
    is_printed: bool

    @property
    def _size(self) -> float:
        return unit.value if (unit := known_unit(self.unit)) else 1.0

    @property
    def si(self) -> float:
        return float(self.number) * self._size

    @property
    def figures(self) -> int:
        return len(self.number.as_tuple().digits)

    @property
    def rounding(self) -> float:
        """How far from it, in SI units, a value may lie that prints so."""
        last = self.number.adjusted() + 1 - max(self.figures, DIGITS)
        return 0.5000001 * 10.0**last * self._size if self.number else 0.0

    def same_as(self, other: "Measure", *, in_any_unit: bool) -> bool:
        is_printed = self.is_printed and other.is_printed
        if self.unit != other.unit:
            mine, theirs = known_unit(self.unit), known_unit(other.unit)
            is_alike = mine and theirs and mine.dimensions == theirs.dimensions
            is_near = abs(self.si - other.si) <= self.rounding + other.rounding
            return bool(is_alike and is_near and (is_printed or in_any_unit))
        coarse, fine = sorted((self, other), key=lambda measure: measure.figures)
        has_more = is_printed and fine.figures > max(coarse.figures, DIGITS)
        is_near = abs(self.si - other.si) <= coarse.rounding
        return str(self.number) == str(other.number) or (has_more and is_near)


def printed(text: str) -> str:
    return f"⟨{unmarked(text)}⟩" if text else ""


def own(text: str) -> str:
    return f"⟦{unmarked(text)}⟧" if text else ""


def unmarked(text: str) -> str:
    return text.translate(_UNMARKED)


def counts(text: str) -> bool:
    """Whether it is more than calcdoc's own words."""
    return bool(text) and (text[0] != "⟦" or any(pieces(text)))


def pieces(text: str) -> tuple[str, list[Measure]]:
    """The words that count, with a sign in the place of each measure, and the measures."""
    words, measures = "", []
    for part in _MARKED.split(text):
        is_own, is_printed = part.startswith("⟦"), part.startswith(("⟦", "⟨"))
        for piece in _split(part[1:-1] if is_printed else part, is_printed):
            if isinstance(piece, Measure):
                measures.append(piece)
            words += " " if is_own else "\0" if isinstance(piece, Measure) else piece
    return " ".join(filter(None, words.split(" "))), measures


def _split(text: str, is_printed: bool) -> Iterator[str | Measure]:
    start = 0
    for found in _NUMBER.finditer(text):
        digits, power, after = found[1], found[2] or "0", found[3] or ""
        try:
            number = Decimal(digits.replace(",", "")).scaleb(int(power.translate(_LOWERED)))
        except (ArithmeticError, ValueError):
            continue
        if abs(number.adjusted()) < 300 and (is_printed or "," not in digits):
            unit = after.strip() if known_unit(after.strip()) else ""
            yield from (text[start : found.start()], Measure(number, unit, is_printed))
            start = found.end() - (0 if unit else len(after))
    yield text[start:]


def reads_alike(old: str, new: str, *, in_any_unit: bool = True) -> bool:
    """With `in_any_unit`, an unmarked measure may be converted too, as an f-string's would be."""
    if old == new:
        return True
    (words, measures), (others, more) = pieces(old), pieces(new)
    return (
        words == others
        and len(measures) == len(more)
        and all(a.same_as(b, in_any_unit=in_any_unit) for a, b in zip(measures, more, strict=True))
    )
