"""The cover, the contents, and the title block that stands on every sheet."""

import re
from collections.abc import Sequence

from calcdoc.model import REVISION_HEADINGS, Book, Field
from calcdoc.output.docx import markup
from calcdoc.output.docx.inline import Inline, link, sheet_of
from calcdoc.output.docx.markup import MILLIMETRE, POINT, TAB, cell, field, paragraph, run, tag
from calcdoc.output.docx.paper import MARGIN, Paper
from calcdoc.output.layout import cover, phrases
from calcdoc.output.layout.items import Contents
from calcdoc.output.layout.rasters import raster

# The title block's grid. A row's cells share it.
_COLUMNS = 24
_REVISION_SHARES = 0.11, 0.13, 0.34, 0.14, 0.14, 0.14
_SEAL_LINES = 6
_COUNTERS = {"sheet": "PAGE", "sheets": "NUMPAGES"}
_REVISION_ROWS = 4


def _text(inline: Inline, source: Field, properties: str = "") -> str:
    inline.where = source.source
    return inline.plain(source.text, properties)


def _logo(book: Book, inline: Inline, widest: float, tallest: float) -> str:
    if book.logo is None:
        return ""
    picture, points = raster(book.logo, book.sources["logo"]), MILLIMETRE / POINT
    return inline.image(picture, "", widest * points, tallest * points)


def title_block(book: Book, inline: Inline, paper: Paper, title: str, chapter_id: str) -> str:
    def of(source: Field) -> tuple[str, str]:
        return source.label, _text(inline, source)

    project, job, *fields = cover.title_block(book, chapter_id)
    standard = len(fields) - len(book.office.fields)
    office = list(map(of, fields[standard:]))
    if book.logo or book.settings.company:
        logo = _logo(book, inline, 18, 6)
        company = _text(inline, cover.setting(book, "company"), tag("b"))
        office.insert(0, ("", logo + (logo and run("  ")) + company))
    pieces = enumerate(re.split(r"\{(\w+)\}", str(cover.SHEET_OF)))
    sheet = "".join(field(_COUNTERS[p], "1") if at % 2 else run(p) for at, p in pieces if p)
    rows = [
        [(project.label, _text(inline, project, tag("b"))), of(job), ("", sheet)],
        [(phrases.CHAPTER, title), *map(of, fields[:standard])],
        *(office[at : at + 5] for at in range(0, len(office), 5)),
    ]
    unit = (paper.text_width + MARGIN) / _COLUMNS
    written = []
    for row in rows:
        spans = [8, 4] if row is rows[0] else [3 if row is rows[1] else 4] * (len(row) - 1)
        cells = (
            cell(
                paragraph("HeaderLabel", inline.plain(label)) + paragraph("Header", content),
                span * unit,
                span=span,
            )
            for (label, content), span in zip(row, [_COLUMNS - sum(spans), *spans], strict=True)
        )
        written.append(markup.row(*cells))
    if mark := cover.control(book).draft_mark:
        draft = paragraph("DraftMark", inline.plain(mark))
        written.append(markup.row(cell(draft, _COLUMNS * unit, span=_COLUMNS)))
    return markup.table("Ruled", [unit] * _COLUMNS, written, -MARGIN) + paragraph("Header")


def foot(book: Book, inline: Inline) -> str:
    return paragraph("Footer", inline.plain(cover.control(book).stamp))


def cover_xml(book: Book, inline: Inline, paper: Paper) -> str:
    company, title, subtitle = (
        _text(inline, cover.setting(book, key)) for key in ("company", "title", "subtitle")
    )
    written = paragraph("Company", _logo(book, inline, 60, 22)) + paragraph("Company", company)
    written += paragraph("CoverKind", run(cover.KIND)) + paragraph("Title", title)
    written += paragraph("Subtitle", subtitle)
    for fact in cover.cover_facts(book):
        inline.where = fact.source
        label = run(fact.label, markup.styled("Quiet"))
        written += paragraph("CoverFact", label, TAB, inline.text(fact.text))
    if book.office.has_seal:
        written += paragraph("CoverFact", run(cover.SEAL, markup.styled("Quiet")))
        written += paragraph("CoverFact") * _SEAL_LINES
    widths = [share * paper.text_width for share in _REVISION_SHARES]

    def row(style: str, cells: Sequence[str]) -> str:
        texts = (paragraph(style, inline.plain(text)) for text in cells)
        return markup.row(*map(cell, texts, widths))

    rows = [row("CellHeading", REVISION_HEADINGS)]
    for revision in cover.cover_revisions(book):
        inline.where = revision.source
        rows.append(row("Cell", revision.cells))
    rows += [row("Cell", [""] * len(widths))] * (_REVISION_ROWS + 1 - len(rows))
    return written + paragraph("CoverKind") + markup.table("Ruled", widths, rows)


def contents_xml(inline: Inline, contents: Contents) -> str:
    """Not a TOC field, within which LibreOffice would leave the sheet numbers blank."""
    written = ""
    for entry in contents.entries:
        inline.where = entry.source
        words = inline.plain(entry.number and f"{entry.number}\u2002")
        words += inline.text(entry.title, links=False) + TAB
        written += paragraph(
            f"TOC{entry.level + 1}",
            link(entry.anchor, words),
            sheet_of(entry.anchor),
        )
    return written
