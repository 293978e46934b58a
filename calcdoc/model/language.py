"""calcdoc's own words and numbers, which are English text until a book is written out.

So the record, the sign-offs and the results cannot depend on the language. Within `spoken`,
`str()` and f-strings give them in the book's.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, Self

FIELD = r"\{(\w+)(?::([^{}]*))?\}"


@dataclass(frozen=True, slots=True)
class Language:
    tag: str = "en"
    decimal: str = "."
    # By the `key_of` each English template. What is lacking stays English.
    words: Mapping[str, str] = field(default_factory=dict, hash=False)


ENGLISH = Language()
_spoken = ContextVar("spoken", default=ENGLISH)


@contextmanager
def spoken(language: Language) -> Iterator[None]:
    token = _spoken.set(ENGLISH if language == ENGLISH else language)
    try:
        yield
    finally:
        _spoken.reset(token)


def key_of(template: str) -> str:
    return re.sub(FIELD, r"{\1}", template)


def with_commas(text: str, comma: str = ",") -> str:
    """Decimal points become commas, but not those of an article such as 5.6.3."""
    return re.sub(r"(?<![\d.])(\d+)\.(?=\d+(?!\.?\d))", rf"\1{comma}", text)


class Wording(str):
    """It remembers its template and fields. A field that is plain text is never translated."""

    template: str
    fields: dict[str, Any]

    def __new__(cls, template: str, /, **fields: Any) -> Self:
        english = str.format(template, **fields) if fields else str.__str__(template)
        made = super().__new__(cls, english)
        made.template, made.fields = template, fields
        return made

    def format(self, **fields: Any) -> Wording:  # type: ignore[override]
        return Wording(self.template, **fields)

    def __add__(self, other: str) -> str:
        return glued((self, other))

    def __radd__(self, other: str) -> str:
        return glued((other, self))

    def __str__(self) -> str:
        language = _spoken.get()
        return str.__str__(self) if language is ENGLISH else self._said_in(language)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def _said_in(self, language: Language) -> str:
        if isinstance(self.template, Wording):
            return str(self.template)
        words = language.words.get(key_of(self.template), self.template)
        specs = dict(re.findall(FIELD, self.template))

        def filled(found: re.Match[str]) -> str:
            value = self.fields[found[1]]
            text = format(value, specs[found[1]])
            is_english = language.tag.startswith("en") and language.decimal == "."
            return text if isinstance(value, str) or is_english else text.replace(",", "\u00a0")

        return re.sub(FIELD, filled, words) if self.fields else words


class Digits(Wording):
    """Numbers that calcdoc printed as text, with their units, or a list or formula of them."""

    def _said_in(self, language: Language) -> str:
        text = self.template
        if language.decimal == ",":
            text = with_commas(re.sub(r"(?<=\d),(?=\d)", "\u00a0", text).replace(", ", "; "))
        return text


class Lowered(Wording):
    """An author's note in mid-sentence. It loses its capital, but not in German."""

    def _said_in(self, language: Language) -> str:
        is_german = language.tag.partition("-")[0] == "de"
        return self.template[0].upper() + self.template[1:] if is_german else self.template


class _Glued(Wording):
    def _said_in(self, language: Language) -> str:
        return "".join(map(str, self.fields["parts"]))


def glued(parts: Iterable[str], between: str = "") -> str:
    """As `str.join`, which would forget whose words they are."""
    pieces = [piece for part in parts for piece in (between, part)][1:]
    if not any(isinstance(piece, Wording) for piece in pieces):
        return "".join(pieces)
    made = _Glued("".join(pieces))
    made.fields = {"parts": pieces}
    return made


def respelled(text: str, old: str, new: str) -> str:
    """As `re.sub`, but leaving templates alone."""
    if isinstance(text, _Glued):
        return glued(respelled(part, old, new) for part in text.fields["parts"])
    if isinstance(text, Digits):
        return Digits(re.sub(old, new, text))
    return text if isinstance(text, Wording) else re.sub(old, new, text)
