"""Words the appendix that lists the checkers' comments, and what became of each."""

from collections.abc import Iterator

from calcdoc.errors import Location
from calcdoc.model import (
    Block,
    Book,
    Figure,
    Listing,
    Maths,
    Part,
    Step,
    Styled,
    Table,
    Target,
    Text,
)
from calcdoc.model.building import paragraph
from calcdoc.notation.characters import latex_for
from calcdoc.revisions.pages.appendices import letter
from calcdoc.revisions.review.annotations import plain
from calcdoc.revisions.review.comments import Comment, file_of
from calcdoc.revisions.review.listing import NOBODY
from calcdoc.revisions.review.places import CHANGED, GONE, UNCHANGED, Place, called, in_order
from calcdoc.revisions.review.shown import parts_of
from calcdoc.revisions.standing.standing import Standing

_TITLE = "Comment register"
_COUNT = "Comments: {count}. Still open: {open}."
_SINCE = {
    UNCHANGED: "It has not changed since.",
    CHANGED: "It has changed since.",
    GONE: "It is no longer in the book.",
}
_ROW, _MARK, _MARK_OF = ", row {row}", "{by}, {mark}", "{by}, {mark} of “{quote}”"
# LuaLaTeX is always given a font with the letters below this.
_LAST_LETTER = "\u06ff"


def register(standing: Standing, index: int) -> Part:
    """An issued book lists the comments that it was issued with."""
    project, book, issued = standing.project, standing.book, standing.issued
    comments = [c for c in standing.comments if not issued or c.id in issued.comments]
    where = project.sources.get("comments", project.sources[""])
    count = _COUNT.format(count=len(comments), open=sum(c.is_open for c in comments))
    blocks: list[Block] = [paragraph(where, count)]
    for comment, place in in_order(comments, standing.manifest):
        blocks += _told(book, comment, place, Location(file_of(project, comment).name, 1))
    return Part(where, f"appendix.{letter(index)}", letter(index), _TITLE, tuple(blocks))


def _told(book: Book, comment: Comment, place: Place, where: Location) -> Iterator[Block]:
    def said(who: str, date: str, text: str) -> tuple[Block, ...]:
        first, *rest = _printable(book, text).split("\n")
        lead = Styled("emphasis", (_printable(book, who + f", {date}" * bool(date)),))
        opening = paragraph(where, lead, f": {first}" if first else ".")
        return opening, *(paragraph(where, line) for line in rest)

    state = Styled("strong", (f"{comment.id}: {comment.state}.",))
    row = _ROW.format(row=comment.row) if comment.row else ""
    yield paragraph(
        where, state, " ", *_subject(book, comment, place), f"{row}. {_SINCE[place.state]}"
    )
    mark = _MARK_OF if comment.quote else _MARK
    who = mark.format(by=comment.by or NOBODY, mark=comment.mark, quote=comment.quote)
    turns = (
        said(f"{turn.by or NOBODY}, {turn.act}", turn.date, turn.text) for turn in comment.turns
    )
    yield Listing(where, "bulleted", (said(who, comment.date, comment.text), *turns))


def _subject(book: Book, comment: Comment, place: Place) -> Text:
    chapter = {c.id: c for c in book.chapters}.get(comment.chapter)
    words = _printable(book, called(place.item))
    if chapter is None:
        return (words,)
    part = None if place.index_now is None else parts_of(chapter)[place.index_now]
    if isinstance(part, Step):
        return (
            chapter.target,
            ", ",
            Maths(part.symbol),
            " ",
            Target(part.anchor, f"({part.number})"),
        )
    if part is chapter:
        return (chapter.target,)
    if isinstance(part, Table | Figure) and part.anchor:
        return chapter.target, ", ", Target(part.anchor, words.partition(" '")[0])
    return chapter.target, ", ", words


def _printable(book: Book, text: str) -> str:
    """No character of a comment may stop the book, so one that the fonts lack is spelled out."""

    def has(char: str) -> bool:
        is_letter = book.settings.tex == "lualatex" and char.isalpha() and char <= _LAST_LETTER
        return bool(char.isascii() or is_letter or latex_for(char))

    return "".join(char if has(char) else f"[U+{ord(char):04X}]" for char in plain(text))
