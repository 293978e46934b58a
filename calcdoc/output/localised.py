"""The book in its own language and with its own decimal mark, as it is to be printed."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields, is_dataclass, replace
from functools import lru_cache
from typing import Any

from calcdoc import model
from calcdoc.audit.reader import reading_with
from calcdoc.audit.verify import audit
from calcdoc.errors import Location, Problem
from calcdoc.model.language import FIELD, Language, Wording, spoken
from calcdoc.notation.symbols import text_in_maths

# What `notation` and the library say within mathematics.
_IN_MATHS = (
    *(Wording(" for "), Wording(", else "), Wording(" and "), Wording(" or "), Wording("not ")),
    *(Wording("the root of "), Wording(" between "), Wording("weight"), Wording("plain angles")),
    *(Wording(" ({count} values)"), Wording("item {number}")),
    Wording("a matrix of {rows} rows and {columns} columns"),
)
# The fields that hold calcdoc's LaTeX.
_LATEX: dict[type, tuple[str, ...]] = {
    model.Line: ("formula", "substitution", "working", "entered_in"),
    model.Value: ("latex",),
    model.Maths: ("latex",),
    model.Step: ("reminders",),
    model.Check: ("requirement", "test", "reminders"),
    model.Condition: ("test", "reminders"),
    model.CellRule: ("arithmetic", "operands"),
}
_UNPRINTED = (Location, Problem, Language, model.Picture)
# A shipped chapter puts its values into text. Their units tell them from articles' numbers.
_MEASURE = re.compile(
    r"(?<![\w.])(?<!Table )(?<!Figure )(?<!Article )(\d+)\."
    r"(?=\d+(?:°|L\b|\s?%|[ \u00a0-](?:mm|m|in|ft|kN|kips?|k[sl]f|ksi|psi|MPa|tons?|days)\b))"
)
_GROUP = r"\{(?:\\.|[^{}\\]|\{(?:\\.|[^{}\\]|\{[^{}]*\})*\})*\}"
# Words, units and subscripts are taken whole, so that a symbol keeps its points and commas.
_TOKEN = re.compile(rf"(?:\\text|\\mathrm|_){_GROUP}|\{{,\}}|\\.|(?<=\d)\.(?=\d)|,")


@contextmanager
def localised(book: model.Book) -> Iterator[model.Book]:
    """Within it, calcdoc's words are those of the book's language."""
    language = book.settings.language
    with spoken(language):
        shown = replace(_Localiser(language).of(book), as_computed=book)
        if language.decimal == ",":
            with reading_with(","):
                audit((block for c in shown.chapters for block in c.blocks), book.settings.style)
        yield shown


@lru_cache(maxsize=50_000)
def comma_maths(latex: str) -> str:
    """Braces keep TeX from putting a space after the comma."""
    return _TOKEN.sub(lambda found: {".": "{,}", ",": ";"}.get(found[0], found[0]), latex)


def _own_text(found: re.Match[str]) -> str:
    for words in _IN_MATHS:
        pattern = re.sub(FIELD, r"(?P<\1>[\\d.]+)", words.replace("(", r"\(").replace(")", r"\)"))
        if said := re.fullmatch(pattern, found[1]):
            return text_in_maths(str(words.format(**said.groupdict())))
    return found[0]


class _Localiser:
    """What is one object in the book is one in the copy, since the writers go by identity."""

    def __init__(self, language: Language) -> None:
        self._has_commas = language.decimal == ","
        self._in_shipped = False
        self._copies: dict[int, Any] = {}

    def of(self, part: Any) -> Any:
        if isinstance(part, str):
            return _MEASURE.sub(r"\1,", str(part)) if self._in_shipped else str(part)
        if isinstance(part, dict):
            return {key: self.of(value) for key, value in part.items()}
        if type(part) is not tuple and (isinstance(part, _UNPRINTED) or not is_dataclass(part)):
            return part
        if id(part) not in self._copies:
            copy = self._several(part) if type(part) is tuple else self._record(part)
            self._copies[id(part)] = copy
        return self._copies[id(part)]

    def _several(self, parts: tuple[Any, ...]) -> tuple[Any, ...]:
        copy = list(map(self.of, parts))
        for at in range(1, len(parts) - 1) if self._has_commas else ():
            if type(parts[at]) is str and parts[at] == ", ":
                beside = parts[at - 1], parts[at + 1]
                are_values = all(type(p) is model.Maths and not p.source for p in beside)
                copy[at] = "; " if are_values else ", "
        return tuple(copy)

    def _record(self, part: Any) -> Any:
        is_authors = (isinstance(part, model.Maths) and part.source and not part.is_live) or (
            isinstance(part, model.Value) and isinstance(part.shown, str)
        )
        maths = () if is_authors else _LATEX.get(type(part), ())
        outside = self._in_shipped
        if isinstance(part, model.Chapter):
            self._in_shipped = part.is_shipped and self._has_commas
        values = [
            (self._maths if field.name in maths else self.of)(getattr(part, field.name))
            for field in fields(part)
        ]
        self._in_shipped = outside
        return type(part)(*values)

    def _maths(self, latex: Any) -> Any:
        if isinstance(latex, tuple):
            return tuple(map(self._maths, latex))
        if isinstance(latex, Wording) or not isinstance(latex, str):
            return self.of(latex)
        latex = comma_maths(latex) if self._has_commas else latex
        return re.sub(r"\\text\{([^{}]*)\}", _own_text, latex) if r"\text" in latex else latex
