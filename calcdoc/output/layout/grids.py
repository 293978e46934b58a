"""Every kind of table in one form, for HTML and Word to lay out."""

from dataclasses import dataclass, replace

from calcdoc.errors import Location
from calcdoc.model import Check, Column, Given, LineBreak, Maths, Styled, Table, Target, Text
from calcdoc.output.layout import matter, phrases
from calcdoc.output.layout.columns import column_groups

Tabular = Table | matter.Values | matter.SymbolList | matter.CheckSummary

# Where the summary's rows have their bar and their verdict.
UTILISATION, VERDICT = 2, 3


@dataclass(frozen=True, slots=True)
class GridRow:
    source: Location
    cells: tuple[Text, ...]
    ref: str = ""
    changed: bool = False
    subject: Given | Check | None = None


@dataclass(frozen=True, slots=True)
class Grid:
    """`filler` is the column that takes the spare width, in a table that fills the sheet."""

    columns: tuple[Column, ...]
    rows: tuple[GridRow, ...]
    lead: Text = ()
    filler: int | None = None

    def as_table(self) -> Table:
        return Table(Location(""), self.columns, tuple(row.cells for row in self.rows))


def grids(item: Tabular) -> list[Grid]:
    """More than one where the columns do not fit side by side."""
    if isinstance(item, Table):
        return [_part(item, group, at) for at, group in enumerate(column_groups(item))]
    columns = tuple(Column(heading, (heading,)) for heading in item.headings)
    if isinstance(item, matter.Values):
        rows = tuple(GridRow(g.source, item.cells(g), g.ref, g.changed, g) for g in item.givens)
        return [Grid(columns, rows, item.lead, filler=2)]
    if isinstance(item, matter.SymbolList):
        return [Grid(columns, tuple(map(_symbol, item.symbols)), filler=1)]
    columns = (columns[0], replace(columns[1], align="right"), *columns[2:])
    rows = tuple(_check(Target(c.anchor, str(c.number)), check) for c, check in item.checks)
    return [Grid(columns, rows, filler=0)]


def _part(table: Table, indices: list[int], part: int) -> Grid:
    columns = tuple(table.columns[index] for index in indices)
    rows = []
    for number, row in enumerate(table.rows):
        cells = tuple(row[index] for index in indices)
        if table.governing_row is not None:
            cells += ((phrases.GOVERNING_ROW,) if number == table.governing_row else (),)
        source = table.row_sources[number] if table.row_sources else table.source
        rows.append(GridRow(source, cells, changed=number in table.changed_rows))
    columns += () if table.governing_row is None else (Column("", ()),)
    return Grid(columns, tuple(rows), (phrases.further_columns(table),) if part else ())


def _symbol(entry: matter.Symbol) -> GridRow:
    cells = (Maths(entry.symbol),), (entry.meaning,), (entry.unit,), (entry.origin or "",)
    return GridRow(entry.source, cells)


def _check(chapter: Target, check: Check) -> GridRow:
    title: Text = (Target(check.anchor, check.title),)
    if check.accepted is not None:
        title += (LineBreak(), Styled("emphasis", (f"{phrases.ACCEPTED} {check.accepted}",)))
    cells = title, (chapter,), (check.utilisation_text,), (check.verdict,)
    return GridRow(check.source, cells, check.ref, subject=check)
