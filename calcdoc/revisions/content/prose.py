"""The book's words: which of them a sign-off holds, and digests of them all."""

import hashlib
import re
from collections.abc import Iterable
from typing import Any

from calcdoc import model
from calcdoc.model import Block, Check, Condition, Given, Step, Table
from calcdoc.revisions.content.plain_maths import plain_maths
from calcdoc.units.catalogue import BY_SYMBOL

_COUNTS = """
    zero two three four five six seven eight nine ten eleven twelve twenty hundred thousand dozen
    half halves quarter quarters thirds twice double single
"""
_UNIT_WORDS = "metres meters millimetres millimeters inch inches feet foot kips tonnes tons pounds"
# Most units of one letter, and "in", are more often something else.
_UNITS = {symbol for symbol in BY_SYMBOL if symbol[1:] and symbol != "in"} | {"m", "kNm"}
_MEASURES = _UNITS | {
    form for word in (_COUNTS + _UNIT_WORDS).split() for form in (word, word.title())
}
_FIGURE = re.compile(r"[\d$°%¼-¾⅐-⅞]")
# What calcdoc adds: a reference by its number, and what the check's own entry holds.
_ADDED_TO_NOTES = re.compile(
    r", from (Table [\d.]+|Eq\. \([\d.]+\))$| ?\(changed with --set\)$"
    r"|(^|, )at x = [^,]*, the worst of \d+ stations$"
)
_SENTENCE_END = re.compile(r"(?<=[^\W\d][^\W\d]{3}[.!?]) (?=[A-Z])|\n")


def words_of(part: Any) -> str:
    """What prose or a note says, without the references, whose numbers come and go."""
    inner: Any
    match part:
        case str():
            return " ".join(part.split())
        case model.Maths() | model.DisplayMaths():
            return f"${plain_maths(part.latex)}$"
        case tuple():
            inner = part
        case Given(note_is_shipped=True):
            return ""
        case Step() | Check() | Condition() | Given():
            return _ADDED_TO_NOTES.sub("", words_of(part.note))
        case Table():
            headings = tuple(column.heading for column in part.columns)
            # A table is held whole, since its units and its numbers stand in different cells.
            rows = () if part.number else (headings, *part.rows)
            return "; ".join(", ".join(map(words_of, row)) for row in rows).replace(". ", ".; ")
        case model.Listing():
            return "\n".join(map(words_of, part.items))
        case _:
            inner = (getattr(part, key, "") for key in ("text", "content", "title"))
    return " ".join(filter(None, map(words_of, inner)))


def sorted_out(words: str) -> tuple[str, str]:
    """The sentences that hold a number, a unit or maths, and the others."""
    held: list[str] = []
    others: list[str] = []
    for sentence in _SENTENCE_END.split(words):
        measures = _FIGURE.search(sentence) or _MEASURES.intersection(re.findall(r"\w+", sentence))
        (held if measures else others).append(sentence)
    return re.sub(r" (?=[,.;:] |[,.;:]$)", "", " ".join(held).replace("$", "")), " ".join(others)


def digest(texts: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(filter(None, texts)).encode(errors="replace")).hexdigest()[:8]


def wording_digest(block: Block, words: str | None = None) -> str:
    """Of all that a block says beside its working. `words` are `words_of` it, if they are known."""
    labels = [getattr(block, key, "") for key in ("ref", "symbol", "title")]
    labels += [column.name for column in getattr(block, "columns", ())]
    return digest([words_of(block) if words is None else words, *labels])
