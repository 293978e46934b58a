"""Tables, with headings that repeat on every sheet."""

from dataclasses import replace

from calcdoc.model import Check, Maths, Text
from calcdoc.output.docx import markup
from calcdoc.output.docx.inline import Inline, sheet_of, verdict
from calcdoc.output.docx.markup import CHANGE_BAR, FAIL, POINT, cell, paragraph, run, tag
from calcdoc.output.docx.numerals import as_text
from calcdoc.output.docx.paper import MARGIN, Paper
from calcdoc.output.layout.columns import Extent, extent
from calcdoc.output.layout.grids import UTILISATION, VERDICT, Grid, GridRow
from calcdoc.output.layout.phrases import SHEET

_ALIGN = {"left": "", "centre": "center", "right": "right"}
_EM, _PADDING = 10.5 * POINT, 7 * POINT
_TOP, _BOTTOM = (tag(side, val="single", sz=6, color="000000") for side in ("top", "bottom"))
_BAR_STEPS = 20
_SHEET = 3 * _EM + _PADDING
# A table of up to so many rows is kept on one sheet.
_KEPT_WHOLE = 14


def grid_xml(inline: Inline, grid: Grid, paper: Paper, accent: str, changed: bool) -> str:
    widths = _widths(grid, paper.text_width - _SHEET * grid.is_rated)
    aligns = [_ALIGN[column.align] for column in grid.columns]
    headings = [inline.text(column.heading) for column in grid.columns]
    if grid.is_rated:
        widths, aligns, headings = [*widths, _SHEET], [*aligns, "right"], [*headings, run(SHEET)]
    # Only a table with code references reaches into the margin.
    outer = [MARGIN] if any(row.ref for row in grid.rows) else []

    def row(
        style: str, contents: list[str], borders: str, keep: bool, of: GridRow | None = None
    ) -> str:
        reference = paragraph("CellReference", inline.plain(of.ref if of else ""), keep=keep)
        cells = [cell(reference, width) for width in outer]
        if of and of.title:
            title = paragraph(
                style, inline.plain(of.title, tag("i") + tag("color", val=accent)), keep=True
            )
            return markup.row(*cells, cell(title, sum(widths), span=len(widths)))
        for at, (content, width, align) in enumerate(zip(contents, widths, aligns, strict=True)):
            bar = CHANGE_BAR * (at == len(widths) - 1 and (changed or bool(of and of.changed)))
            text = paragraph(style, content, keep=keep, align=align)
            cells.append(cell(text, width, borders=borders + bar))
        return markup.row(*cells, heading=of is None)

    has_units = any(column.unit for column in grid.columns)
    rows = [row("CellHeading", headings, _TOP + _BOTTOM * (not has_units), True)]
    if has_units:
        rows.append(row("Cell", [inline.plain(c.unit) for c in grid.columns], _BOTTOM, True))
    for number, entry in enumerate(grid.rows, 1):
        is_last = number == len(grid.rows)
        keep = not is_last and (len(grid.rows) <= _KEPT_WHOLE or number in (1, len(grid.rows) - 1))
        contents = _contents(inline, grid, entry, accent)
        rows.append(row("Cell", contents, _BOTTOM * is_last, keep, entry))
    lead = paragraph("Note", inline.text(grid.lead)) if grid.lead else ""
    table = markup.table("Data", [*outer, *widths], rows, -sum(outer))
    return lead + paragraph("Gap", keep=True) + table + markup.GAP


def _contents(inline: Inline, grid: Grid, row: GridRow, accent: str) -> list[str]:
    inline.where = row.source
    contents = [_cell_text(inline, text) for text in row.cells]
    if isinstance(check := row.subject, Check):
        contents[UTILISATION] = _bar(check, accent) * grid.has_bars + contents[UTILISATION]
        contents[VERDICT] = verdict(check)
        return [*contents, sheet_of(check.anchor)]
    return contents + [""] * grid.is_rated


def _cell_text(inline: Inline, text: Text) -> str:
    match text:
        case (Maths(latex),) if (value := as_text(inline.parsed(latex))) is not None:
            return inline.plain(value)
    return inline.text(text)


def _bar(check: Check, accent: str) -> str:
    if check.utilisation is None:
        return ""
    filled = int(_BAR_STEPS * min(check.utilisation, 1))
    shades = (accent if check.ok else FAIL, filled), ("DDDDDD", _BAR_STEPS - filled)
    font = tag("rFonts", ascii="Courier New", hAnsi="Courier New")
    parts = (
        run("█" * count, font + tag("color", val=colour) + tag("sz", val=9))
        for colour, count in shades
    )
    return "".join(parts) + run("\u00a0 ")


def _widths(grid: Grid, room: float) -> list[float]:
    table = grid.as_table()
    extents = [extent(table, index) for index in range(len(grid.columns))]
    # In ems, since these hold more than their text.
    rating = {UTILISATION: 9.0 if grid.has_bars else 2.8, VERDICT: 4.4}
    for index, ems in rating.items() if grid.is_rated else ():
        extents[index] = Extent(ems, ems)
    if grid.filler is not None:
        # The filler wraps before any other column does.
        extents = [
            e if index == grid.filler else replace(e, least=max(e.least, min(e.natural, 11)))
            for index, e in enumerate(extents)
        ]
    natural = [e.natural * _EM + _PADDING for e in extents]
    least = [e.least * _EM + _PADDING for e in extents]
    if sum(natural) <= room:
        if grid.filler is not None:
            natural[grid.filler] += room - sum(natural)
        return natural
    if sum(least) >= room:
        return [width * room / sum(least) for width in least]
    share = (room - sum(least)) / (sum(natural) - sum(least))
    return [low + share * (high - low) for low, high in zip(least, natural, strict=True)]
