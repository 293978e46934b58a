"""What the cover and the title block say, in any format."""

from calcdoc.errors import Location
from calcdoc.frozen import frozen
from calcdoc.model import Book, Control, Field, Maths, RevisionRow, Text
from calcdoc.model.language import Wording
from calcdoc.output.layout.phrases import COMMA, joined, name_of, strong

KIND = Wording("Calculation book")
SEAL = Wording("Seal of the engineer of record")
PROJECT, JOB = Wording("Project"), Wording("Job")
SHEET_OF = Wording("Sheet {sheet} of {sheets}")
# The lines of description that the cover has room for, and the characters in each.
_LINES, _LINE_LENGTH = 14, 30


@frozen
class CoverFact:
    source: Location
    label: str
    text: Text


def control(book: Book) -> Control:
    assert book.control is not None, "the book was not made by assembled_book"
    return book.control


def setting(book: Book, key: str, label: str = "") -> Field:
    return Field(book.sources.get(key, book.sources[""]), label, getattr(book.settings, key))


def cover_facts(book: Book) -> list[CoverFact]:
    labels = {
        "client": Wording("Client"),
        "job": Wording("Job"),
        "code": Wording("Design code"),
        "units": Wording("Units"),
    }
    fields = (setting(book, key, label) for key, label in labels.items())
    facts = [CoverFact(f.source, f.label, (f.text,)) for f in fields if f.text]
    where = book.sources[""]
    facts.append(CoverFact(where, Wording("Result"), (book.verdict,)))
    if trials := [given for given in book.all_inputs if given.overridden]:
        values = joined(((Maths(f"{name_of(g)} = {g.value.latex}"),) for g in trials), COMMA)
        lead = strong(Wording("Not as in the project file:"))
        facts.append(CoverFact(where, Wording("Trial values"), (lead, " ", *values)))
    return facts


def signed_alike(book: Book, one: str, other: str) -> bool:
    """Whether one title block serves the chapters with these ids."""
    cells = ([(f.label, f.text) for f in control(book).signatures[key]] for key in (one, other))
    return next(cells) == next(cells)


def cover_revisions(book: Book) -> tuple[RevisionRow, ...]:
    """The latest rows that fit. Where some are left out, the last part of the book has them all."""
    rows = control(book).revisions
    heights = [1.5 + len(row.cells[2]) // _LINE_LENGTH for row in rows]
    room = _LINES / 2 if book.office.has_seal else _LINES
    first = next((i for i in range(len(rows)) if sum(heights[i:]) <= room), len(rows) - 1)
    return rows[first:]


def title_block(book: Book, chapter_id: str = "") -> list[Field]:
    """The cells of a chapter's sheets, but for the chapter's title and the sheet's number."""
    return [
        setting(book, "title", PROJECT),
        setting(book, "job", JOB),
        *control(book).signatures[chapter_id],
        control(book).revision,
        *book.office.fields,
    ]
