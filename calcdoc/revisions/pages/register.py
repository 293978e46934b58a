"""Words the appendix that lists the checkers' comments, and what became of each."""

from collections.abc import Iterator

from calcdoc.errors import Location
from calcdoc.model import (
    FIGURE_NUMBER,
    TABLE_NUMBER,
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
from calcdoc.model.language import Wording
from calcdoc.notation.characters import latex_for
from calcdoc.revisions.pages.appendices import letter
from calcdoc.revisions.review.annotations import plain
from calcdoc.revisions.review.comments import Comment, file_of
from calcdoc.revisions.review.listing import NOBODY
from calcdoc.revisions.review.places import CHANGED, GONE, UNCHANGED, Place, called, in_order
from calcdoc.revisions.review.shown import parts_of
from calcdoc.revisions.standing.standing import Standing

_TITLE = Wording("Comment register")
_COUNT = Wording("Comments: {count}. Still open: {open}.")
_SINCE = {
    UNCHANGED: Wording("It has not changed since."),
    CHANGED: Wording("It has changed since."),
    GONE: Wording("It is no longer in the book."),
}
_ROW, _MARK_OF = Wording(", row {row}"), Wording("{by}, {mark} of “{quote}”")
# What the files of comments hold in English.
_STORED = (
    *(Wording("open"), Wording("open, answered"), Wording("closed")),
    *(Wording("replied"), Wording("answered"), Wording("reopened")),
    *(Wording("note"), Wording("text box"), Wording("highlight"), Wording("strike-out")),
    *(Wording("underline"), Wording("insertion"), Wording("pen mark"), Wording("stamp")),
    *(Wording("attached file"), Wording("sound"), Wording("redaction")),
    *(Wording("line"), Wording("outline"), Wording("cloud")),
)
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
        lead = Styled(
            "emphasis", (_printable(book, who) + _printable(book, f", {date}" * bool(date)),)
        )
        opening = paragraph(where, lead, f": {first}" if first else ".")
        return opening, *(paragraph(where, line) for line in rest)

    state = Styled("strong", (f"{comment.id}: " + _own(comment.state) + ".",))
    row = _ROW.format(row=comment.row) if comment.row else ""
    yield paragraph(
        where, state, " ", *_subject(book, comment, place), row + ". " + _SINCE[place.state]
    )
    by, mark = comment.by or NOBODY, _own(comment.mark)
    who = (
        _MARK_OF.format(by=by, mark=mark, quote=comment.quote)
        if comment.quote
        else by + ", " + mark
    )
    turns = (
        said((turn.by or NOBODY) + ", " + _own(turn.act), turn.date, turn.text)
        for turn in comment.turns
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
    if place.index_now == 0:
        return (chapter.target,)
    if isinstance(part, Table | Figure) and part.anchor:
        kind = TABLE_NUMBER if isinstance(part, Table) else FIGURE_NUMBER
        return chapter.target, ", ", Target(part.anchor, kind.format(number=part.number))
    return chapter.target, ", ", words


def _printable(book: Book, text: str) -> str:
    """No character of a comment may stop the book, so one that the fonts lack is spelled out."""

    def has(char: str) -> bool:
        is_letter = book.settings.tex == "lualatex" and char.isalpha() and char <= _LAST_LETTER
        return bool(char.isascii() or is_letter or latex_for(char))

    spelled = "".join(char if has(char) else f"[U+{ord(char):04X}]" for char in plain(text))
    return text if spelled == text else spelled


def _own(word: str) -> str:
    return next((own for own in _STORED if own == word), word)
