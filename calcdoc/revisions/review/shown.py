"""What each chapter shows, line by line, as a book's PDF carries it.

Every build of a PDF makes this, so it only digests what is printed already. It has no need of the
lineage, and no equation or sheet number bears on a digest.
"""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from hashlib import sha256
from typing import Any, NamedTuple

from calcdoc import model
from calcdoc.frozen import frozen
from calcdoc.model import Book, Chapter, Check, Condition, Figure, Given, Step, Table
from calcdoc.revisions.content.printed import unmarked
from calcdoc.revisions.content.words import Words, likeness_of, name_of

FORMAT = 1
_OPENING_WORDS = 48


class Item(NamedTuple):
    """`number` is the one printed, and `result` is LaTeX or a verdict. Both only describe it."""

    kind: str
    name: str
    digest: str
    number: str = ""
    result: str = ""


@frozen
class Shown:
    """Its first item is the chapter as a whole."""

    id: str
    items: list[Item]

    @property
    def digest(self) -> str:
        return self.items[0].digest

    def keys(self) -> list[tuple[str, str, int]]:
        """Each item's kind and name, and which of those it is."""
        met: Counter[tuple[str, str]] = Counter()
        keys = []
        for item in self.items:
            met[item.kind, item.name] += 1
            keys.append((item.kind, item.name, met[item.kind, item.name]))
        return keys


@frozen
class Manifest:
    name: str
    title: str
    job: str
    # The fingerprint of its sources.
    sources: str
    chapters: list[Shown]
    # The titles of the book's other sections.
    sections: list[str]

    def chapter(self, chapter_id: str) -> Shown | None:
        return next((chapter for chapter in self.chapters if chapter.id == chapter_id), None)

    def encoded(self) -> bytes:
        chapters = [(chapter.id, chapter.items) for chapter in self.chapters]
        said = (FORMAT, self.name, self.title, self.job, self.sources, chapters, self.sections)
        return json.dumps(said, separators=(",", ":")).encode()


def manifest_of(book: Book, sources: str, sections: Sequence[str] = ()) -> Manifest:
    words, settings = Words(book, maths=str), book.settings
    chapters = [_shown(words, chapter) for chapter in book.chapters]
    return Manifest(book.name, settings.title, settings.job, sources, chapters, list(sections))


def parts_of(chapter: Chapter) -> tuple[Any, ...]:
    """One for each item."""
    return chapter, *chapter.blocks, *chapter.inputs, *chapter.borrowed, *chapter.summary


def _shown(words: Words, chapter: Chapter) -> Shown:
    items, whole = [], [title := words.line(chapter.title)]
    for part in parts_of(chapter)[1:]:
        kind, name, text, number, result = _described(words, part)
        items.append(
            Item(kind, unmarked(name) if "⟦" in name else name, _digest(text), number, result)
        )
        whole.append(text)
    itself = Item(
        "chapter",
        "",
        _digest(" ".join(filter(None, whole)), 32),
        str(chapter.number),
        unmarked(title),
    )
    return Shown(chapter.id, [itself, *items])


def _digest(text: str, length: int = 8) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()[:length]


def _described(words: Words, part: Any) -> tuple[str, str, str, str, str]:
    """Its kind, its name, all that it shows, its number and its result."""
    if isinstance(part, Step | Check | Condition):
        text = "|".join(_working(words, part))
        if isinstance(part, Step):
            return "step", part.name, text, part.number, part.line.result.latex
        if isinstance(part, Check):
            return "check", name_of(part), text, "", f"{part.verdict} {part.utilisation_text}"
        return "condition", part.test, text, "", ""
    if isinstance(part, Given):
        text = "|".join((part.symbol, part.value.latex, *words.remarks(part).values()))
        return "value", part.name, text, "", part.value.latex
    if isinstance(part, Table) and part.number:
        cells: list[Any] = [
            getattr(p, "latex", p) for row in part.rows for cell in row for p in cell
        ]
        if not all(type(cell) is str for cell in cells):
            cells = [words.line(cell) for row in part.rows for cell in row]
        units = (column.unit for column in part.columns)
        text = "|".join((part.title, *words.caption(part).values(), *units, *cells))
        return "table", name_of(part), text, part.number, ""
    if isinstance(part, Figure):
        # The look of a plot is left out where its data are known, since it goes with versions.
        text = f"{part.title}|{part.width}|{likeness_of(part)[:1]}"
        return "figure", name_of(part), text, part.number, ""
    if isinstance(part, model.Summarised | model.Omission):
        result = part.value.latex if isinstance(part, model.Summarised) and not part.table else ""
        return "summary", part.what, f"{part.what}|{result}", "", result
    text = " ".join(words.passages(part))
    opening = text[:_OPENING_WORDS].rpartition(" ")[0] + " …"
    return "text", opening if len(text) > _OPENING_WORDS else text, text, "", ""


def _working(words: Words, block: Step | Check | Condition) -> Iterator[str]:
    yield from words.remarks(block).values()
    for line in model.lines_of(block):
        yield from line.parts
    for reminder in block.reminders:
        yield from reminder
    for fact in model.facts_of(block):
        yield from fact.signs
    if isinstance(block, Step):
        yield from (block.symbol, block.choice.label if block.choice else "")
    if check := model.check_in(block):
        yield from (check.title, check.test, check.verdict, check.utilisation_text)
        yield from (check.accepted or "", *check.failing)
