"""Tables that run over pages and never pass the margin."""

from collections.abc import Collection, Sequence

from calcdoc.model import Table
from calcdoc.output.latex.inline import Inline
from calcdoc.output.latex.working import command
from calcdoc.output.layout import phrases
from calcdoc.output.layout.columns import (
    EMS,
    PADDING,
    Extent,
    column_groups,
    extent,
    part_width,
    room,
)

_SIZES = tuple(zip((r"\small", r"\footnotesize"), EMS, strict=True))
_KEPT_WHOLE = 10
ROW_BAR = r"\calcchangedrow "
# longtable leaves no room for the depth of a last row. One that only just fitted would be sent to
# the next sheet after the table had ended, and so without its headings.
_FEET = "\\calcbottomrule\\noalign{\\kern5pt}\n\\endfoot\n\\calcbottomrule\n\\endlastfoot\n"
_LETTERS = {"left": "l", "centre": "c", "right": "r"}


def long_table(
    columns: str,
    headings: Sequence[str],
    rows: Sequence[str],
    name: str = "",
    size: str = r"\small",
    kept: Collection[int] = (),
) -> str:
    """`headings` and `rows` are LaTeX rows. The headings repeat on every sheet.

    The rows at `kept` stay on the sheet of the next.
    """
    head = "\\calctoprule\n" + "".join(f"{row}\\\\\n" for row in headings) + "\\calcmidrule\n"
    continued = command("calccontinued", name) if name else ""
    # Neither the first row nor the last is left alone on a sheet.
    kept = {0, len(rows) - 2, *kept}
    body = "".join(f"{row}\\\\{'*' * (index in kept)}\n" for index, row in enumerate(rows))
    return (
        f"\\begin{{calctable}}{{{size}}}{{{columns}}}\n{head}\\endfirsthead\n{continued}{head}"
        f"\\endhead\n{_FEET}{body}\\end{{calctable}}\n"
    )


def rest_column(*taken: str) -> str:
    """A wrapping column that takes the width which the others, and their padding, leave."""
    return rf"L{{\dimexpr\linewidth-{'-'.join(taken)}-{2 * len(taken)}\tabcolsep\relax}}"


def heading_row(*headings: str) -> list[str]:
    return [" & ".join(rf"{{\sffamily\bfseries {heading}}}" for heading in headings)]


def fitted_heading(inline: Inline, words: str) -> str:
    """For a column that is as wide as the English needs."""
    latex = inline.escaped(words)
    return latex if str(words) == words else rf"\calcfit{{\dimexpr\hsize-1pt\relax}}{{{latex}}}"


def room_for(table: Table, more: int = 0) -> str:
    """A short table is kept whole; a long one starts only where a few rows fit."""
    rows = [table.rows[number] for number in table.shown_rows]
    opening = rows if len(rows) < _KEPT_WHOLE else rows[:4]
    widths = (sum(part_width(part) for cell in row for part in cell) for row in opening)
    lines = sum(1 + width // 45 for width in widths)
    lines += len(phrases.caption(table)) // 80
    return command("calcneed", f"{min(22 + more + 4.2 * lines, 220):.0f}mm")


def table_latex(inline: Inline, table: Table) -> str:
    name, written = inline.escaped(phrases.name(table)), room_for(table)
    if name:
        caption = inline.escaped(phrases.caption(table))
        written += command(
            "calctablecaption", table.anchor, inline.escaped(table.ref), name, caption
        )
    else:
        written += "\\calcparagraph\n"
    for part, indices in enumerate(column_groups(table)):
        if part:
            lead = inline.escaped(phrases.further_columns(table))
            written += "\\calcneed{30mm}" + command("calclead", "", lead)
        written += _part(inline, table, indices, name)
    return written


def _layout(extents: list[Extent], room: float) -> tuple[str, list[float | None]]:
    """The type size, and the width in points of each column that has to wrap."""
    room -= PADDING * len(extents)
    for size, em in _SIZES:
        if sum(extent.natural for extent in extents) * em <= room:
            spare = (room - sum(extent.natural for extent in extents) * em) / (2 * len(extents))
            return rf"{size}\tabcolsep={PADDING / 2 + min(spare, 4):.1f}pt", [None] * len(extents)
    least = sum(extent.least for extent in extents)
    size, em = _SIZES[0] if least * _SIZES[0][1] <= 0.85 * room else _SIZES[1]
    share = max(room / em - least, 0) / sum(
        extent.natural - extent.least + 1e-9 for extent in extents
    )
    return size, [
        None if e.natural == e.least else em * (e.least + share * (e.natural - e.least))
        for e in extents
    ]


def _row(inline: Inline, table: Table, number: int, indices: list[int]) -> str:
    mark = inline.at(table.row_sources[number]) if table.row_sources else ""
    mark += ROW_BAR if number in table.changed_rows else ""
    mark += rf"\calcrow{{{number + 1}}}"
    return mark + " & ".join(inline.text(table.rows[number][index]) for index in indices)


def _part(inline: Inline, table: Table, indices: list[int], name: str) -> str:
    size, widths = _layout([extent(table, index) for index in indices], room(table))
    columns = [table.columns[index] for index in indices]
    layout = "".join(
        _LETTERS[column.align]
        if width is None
        else f"{_LETTERS[column.align].upper()}{{{width:.1f}pt}}"
        for column, width in zip(columns, widths, strict=True)
    )
    headings = heading_row(*(inline.text(column.heading) for column in columns))
    if any(column.unit for column in columns):
        headings.append(" & ".join(inline.escaped(column.unit) for column in columns))
    rows = [_row(inline, table, number, indices) for number in table.shown_rows]
    if table.governing_row is not None:
        layout += "l"
        rows[table.governing_row] += r" & $\leftarrow$"
    return long_table(layout, headings, rows, name, size)
