"""A book's words as format 1 held them: the sentences with a measure, and digests of the rest.

Files of release 0.1 are compared by this, so it must not change.
"""

import hashlib
import re
from collections.abc import Iterable, Iterator
from typing import Any

from calcdoc import model
from calcdoc.model import Block, Book, Check, Condition, Given, Step, Table
from calcdoc.revisions.content.entries import VALUE, Entry, Reading, since_of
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
    r", from (Table [\d.]+|Eq\. \([\d.]+\))$| ?\((changed with --set|trial value)\)$"
    r"|(^|, )at x = [^,]*, the worst of \d+ stations$"
)
_SENTENCE_END = re.compile(r"(?<=[^\W\d][^\W\d]{3}[.!?]) (?=[A-Z])|\n")


def entries_of(book: Book) -> list[Entry]:
    entries = list(_text("", (*book.basis, *book.inputs)))
    for chapter in book.chapters:
        blocks = (block for block in chapter.blocks if since_of(block) == 1)
        entries += _text(chapter.id, (chapter.title, *chapter.inputs, *blocks))
    return entries


def _text(chapter_id: str, parts: Iterable[Any]) -> Iterator[Entry]:
    rest = []
    for part in parts:
        held, others = sorted_out(words) if (words := words_of(part)) else ("", "")
        rest.append(others)
        if held and isinstance(part, Step | Given | Check):
            name = part.title if isinstance(part, Check) else part.name
            yield Entry("note", chapter_id, name, {VALUE: Reading(held)}, part)
        elif getattr(part, "stated", ()):
            yield Entry("stated", chapter_id, "station", {VALUE: Reading(held)}, part)
        elif held:
            yield Entry("prose", chapter_id, "text", {VALUE: Reading(held)}, part)
    yield Entry("text", chapter_id, "digest", {VALUE: Reading(digest(rest))})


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
        case Step() if since_of(part.note) > 1:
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


def wording_digest(block: Block) -> str:
    """Of all that a block says beside its working."""
    labels = [getattr(block, key, "") for key in ("ref", "symbol", "title")]
    labels += [column.name for column in getattr(block, "columns", ())]
    return digest([words_of(block), *labels])
