"""What a reader must not miss: warnings, listed and beside their lines, and failing rows."""

import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from calcdoc.errors import Problem
from calcdoc.model import Block, Book, Caution, Chapter, Column, Lead, Step, Table, Target, Text
from calcdoc.model.building import heading, plain_table
from calcdoc.model.language import Wording
from calcdoc.output.layout.phrases import strong

_TITLE = Wording("Warnings")
_HEADINGS = (Wording("No."), Wording("Warning"), Wording("Where"))
_ONE = Wording("There is one warning.")
_SEVERAL = Wording("There are {count} warnings.")
_MARK = Wording("Warning {number}")
_ON_NEXT = Wording("Warning, on what follows:")
_ALONE = Wording("Warning:")
_FAILS = Wording("NOT OK")
_LONGEST = 600
# Beyond Latin and Greek letters, what the built-in fonts are sure to have.
_SIGNS = "–—‘’“”…≤≥≠×−ϕ⁻⁰⁴⁵⁶⁷⁸⁹"


def announcement(book: Book) -> Text:
    """For the first lines of the summary."""
    count = len(book.warnings)
    return (" ", strong(_SEVERAL.format(count=count) if count > 1 else _ONE)) if count else ()


def listed(book: Book) -> list[Block]:
    if not book.warnings:
        return []
    where = book.sources[""]
    rows = [
        (str(number), _legible(f"{warning.message} ({warning.where})"), _link(book, warning))
        for number, warning in enumerate(book.warnings, 1)
    ]
    return [heading(where, "warnings", _TITLE), plain_table(where, _HEADINGS, rows)]


def marked(book: Book, chapter: Chapter) -> Iterator[tuple[int | None, Block]]:
    """The chapter's blocks, each with its index, and among them the marks, which have none."""
    marks: dict[int, list[Block]] = {}
    for number, warning in enumerate(book.warnings, 1):
        if isinstance(warning, Caution) and warning.chapter == chapter.number:
            index, is_its_line = _place(chapter, warning)
            text = strong(_ON_NEXT if is_its_line else _ALONE), f" {_legible(warning.message)}"
            mark = Lead(warning.where, text, _MARK.format(number=number))
            marks.setdefault(index, []).append(mark)
    for index, block in enumerate(chapter.blocks):
        yield from ((None, mark) for mark in marks.get(index, ()))
        yield index, with_verdicts(block) if isinstance(block, Table) else block
    yield from ((None, mark) for mark in marks.get(len(chapter.blocks), ()))


def _place(chapter: Chapter, warning: Caution) -> tuple[int, bool]:
    """The index of the block that the mark precedes, and whether the warning is about that."""
    start = min(warning.place, len(chapter.blocks))
    later = range(start, len(chapter.blocks))
    for source in (warning.where, warning.during):
        for index in (*later, *range(start - 1, -1, -1)):
            if chapter.blocks[index].source == source:
                return index, True
    return start, False


def _link(book: Book, warning: Problem) -> Text:
    for chapter in book.chapters:
        if isinstance(warning, Caution) and warning.chapter == chapter.number:
            index, is_its_line = _place(chapter, warning)
            block = chapter.blocks[index] if is_its_line else None
            if isinstance(block, Step):
                return (block.target,)
            return (Target(getattr(block, "anchor", "") or chapter.anchor, chapter.target.label),)
    return ("–",)


def _legible(message: str) -> str:
    """A warning may quote the very character that the fonts lack, and must not stop the book."""

    def shown(char: str) -> str:
        is_known = " " <= char <= "~" or "¡" <= char <= "ÿ" or char in _SIGNS
        is_greek = "α" <= char <= "ω" or char in "ΓΔΘΛΞΠΣΦΨΩ"
        return char if is_known or is_greek else f"<U+{ord(char):04X}>"

    words = unicodedata.normalize("NFC", " ".join(message.split()))
    return "".join(map(shown, words[:_LONGEST])) + "…" * (len(words) > _LONGEST)


def with_verdicts(table: Table) -> Table:
    if not table.failing_rows:
        return table
    rows = tuple(
        (*row, (strong(_FAILS),) if number in table.failing_rows else ())
        for number, row in enumerate(table.rows)
    )
    return replace(table, columns=(*table.columns, Column("", ())), rows=rows)
