"""Tables, and the verdicts that the summary shares with the working."""

from html import escape

from calcdoc.model import Book, Check, Given, Text
from calcdoc.output.html.definitions import input_anchor
from calcdoc.output.html.inline import Inline
from calcdoc.output.layout.columns import part_width
from calcdoc.output.layout.grids import UTILISATION, VERDICT, Grid, GridRow

# In ems: a cell that is no wider, such as a number, is never wrapped.
_KEPT_WHOLE = 9


def verdict(check: Check) -> str:
    words = escape(str(check.verdict))
    return f'<span class="verdict{"" if check.ok else " fails"}">{words}</span>'


def margin(inline: Inline, ref: str) -> str:
    return ref and f'<span class="ref">{inline.escaped(ref)}</span>'


def grid_html(book: Book, inline: Inline, grid: Grid) -> str:
    lead = f'<p class="lead">{inline.text(grid.lead)}</p>' if grid.lead else ""
    head = "".join(f'<th class="{c.align}">{inline.text(c.heading)}</th>' for c in grid.columns)
    if any(column.unit for column in grid.columns):
        units = (f'<th class="unit {c.align}">{inline.escaped(c.unit)}</th>' for c in grid.columns)
        head += f"</tr><tr>{''.join(units)}"
    rows = "\n".join(_row(book, inline, grid, row) for row in grid.rows)
    opening = "<table>" if grid.filler is None else '<table class="full">'
    return f"{lead}{opening}<thead><tr>{head}</tr></thead><tbody>\n{rows}</tbody></table>"


def _row(book: Book, inline: Inline, grid: Grid, row: GridRow) -> str:
    inline.where = row.source
    if row.title:
        title = inline.escaped(row.title)
        return f'<tr class="group"><td colspan="{len(row.cells)}">{title}</td></tr>'
    cells = [inline.text(cell) for cell in row.cells]
    cells[0] = margin(inline, row.ref) + cells[0]
    if isinstance(check := row.subject, Check):
        cells[UTILISATION] = _bar(check) * grid.has_bars + cells[UTILISATION]
        cells[VERDICT] = verdict(check)
    anchor = input_anchor(book, row.subject) if isinstance(row.subject, Given) else ""
    written = "".join(
        f'<td class="{column.align} {_wrapping(text)}">{cell}</td>'
        for column, text, cell in zip(grid.columns, row.cells, cells, strict=True)
    )
    attributes = (anchor and f' id="{anchor}"') + ' class="changed"' * row.changed
    return f"<tr{attributes}>{written}</tr>"


def _wrapping(cell: Text) -> str:
    return "fixed" if sum(map(part_width, cell)) <= _KEPT_WHOLE else "wraps"


def _bar(check: Check) -> str:
    if check.utilisation is None:
        return ""
    filled = f'<span style="width:{min(check.utilisation, 1):.1%}"></span>'
    return f'<span class="bar{"" if check.ok else " fails"}">{filled}</span>'
