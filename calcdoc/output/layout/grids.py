"""Every kind of table in one form, for HTML and Word to lay out."""

from calcdoc.errors import Location
from calcdoc.frozen import frozen
from calcdoc.model import Check, Column, Given, Maths, Table, Target, Text
from calcdoc.output.layout import items, phrases
from calcdoc.output.layout.columns import column_groups

Tabular = Table | items.Values | items.SymbolList | items.Verdicts

# Where a rated row has its utilisation and its verdict.
UTILISATION, VERDICT = -2, -1


@frozen
class GridRow:
    source: Location
    cells: tuple[Text, ...]
    ref: str = ""
    changed: bool = False
    subject: Given | Check | None = None
    # Then it has no other content, and spans the table.
    title: str = ""


@frozen
class Grid:
    """`filler` is the column that takes the spare width, in a table that fills the sheet."""

    columns: tuple[Column, ...]
    rows: tuple[GridRow, ...]
    lead: Text = ()
    filler: int | None = None
    is_rated: bool = False
    has_bars: bool = False

    def as_table(self) -> Table:
        return Table(Location(""), self.columns, tuple(row.cells for row in self.rows))


def grids(item: Tabular) -> list[Grid]:
    """More than one where the columns do not fit side by side."""
    if isinstance(item, Table):
        return [_part(item, group, at) for at, group in enumerate(column_groups(item))]
    columns = tuple(Column(heading, (heading,)) for heading in item.headings)
    if isinstance(item, items.Values):
        rows = tuple(GridRow(g.source, item.cells(g), g.ref, g.changed, g) for g in item.givens)
        return [Grid(columns, rows, item.lead, filler=2)]
    if isinstance(item, items.SymbolList):
        return [Grid(columns, tuple(map(_symbol, item.symbols)), filler=1)]
    columns += tuple(Column(heading, (heading,)) for heading in item.rating_headings)
    rated: list[GridRow] = []
    for title, group in item.groups:
        rated += [GridRow(item.source, ((),) * len(columns), title=title)] if title else []
        rated += map(_rated, group)
    filler = int(item.is_design)
    return [Grid(columns, tuple(rated), filler=filler, is_rated=True, has_bars=not item.is_design)]


def _part(table: Table, indices: list[int], part: int) -> Grid:
    columns = tuple(table.columns[index] for index in indices)
    rows = []
    for number in table.shown_rows:
        cells = tuple(table.rows[number][index] for index in indices)
        if table.governing_row is not None:
            cells += ((phrases.GOVERNING_ROW,) if number == table.governing_row else (),)
        source = table.row_sources[number] if table.row_sources else table.source
        rows.append(GridRow(source, cells, changed=number in table.changed_rows))
    columns += () if table.governing_row is None else (Column("", ()),)
    return Grid(columns, tuple(rows), (phrases.further_columns(table),) if part else ())


def _symbol(entry: items.Symbol) -> GridRow:
    cells = (Maths(entry.symbol),), (entry.meaning,), (entry.unit,), (entry.origin or "",)
    return GridRow(entry.source, cells)


def _rated(row: items.Rated) -> GridRow:
    if (check := row.check) is None:
        return GridRow(row.source, (*row.cells, (), ()), row.ref)
    title = Target(check.anchor, check.title)
    linked = (tuple(title if part == check.title else part for part in cell) for cell in row.cells)
    cells = *linked, (check.utilisation_text,), (check.verdict,)
    return GridRow(row.source, cells, row.ref, subject=check)
