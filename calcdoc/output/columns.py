"""How wide a table's columns are, and which of them fit side by side on a sheet."""

from dataclasses import dataclass

from calcdoc.model import Maths, Table, Target, Text, plain_text
from calcdoc.notation.widths import maths_width, text_width

# In points: the text's width on A4, which is narrower than Letter, and a column's padding.
_WIDTH, PADDING = 436, 8
# The width of an em in the usual type of tables, and in the smaller.
EMS = (9.3, 8.6)
_NARROWEST_WRAPPED = 8


@dataclass(frozen=True, slots=True)
class Extent:
    """A column's width in ems: with nothing wrapped, and with all wrapped that can be."""

    natural: float
    least: float


def room(table: Table) -> float:
    """In points."""
    return _WIDTH - (0 if table.governing_row is None else 20)


def extent(table: Table, index: int) -> Extent:
    column = table.columns[index]
    cells = [column.heading, (column.unit,), *(row[index] for row in table.rows)]
    natural = max(sum(map(part_width, cell)) for cell in cells)
    unbreakable = max(
        (part_width(p) for cell in cells for p in cell if isinstance(p, Maths)), default=0
    )
    words = (word for cell in cells for word in plain_text(cell).split() if len(word) < 16)
    least = max(min(unbreakable, 20), _NARROWEST_WRAPPED, *(1.1 * text_width(w) for w in words))
    natural = max(natural, 1.1 * sum(map(part_width, column.heading)))  # headings are bold
    return Extent(natural, min(natural, least))


def part_width(part: object) -> float:
    if isinstance(part, Maths):
        return maths_width(part.latex)
    if isinstance(part, str):
        return text_width(part)
    if isinstance(part, Target):
        return text_width(part.label)
    content: Text = getattr(part, "content", ("Chapter 00.00",))
    return 1.15 * sum(map(part_width, content))


def column_groups(table: Table) -> list[list[int]]:
    """Columns that do not fit side by side go into further tables, each led by the first."""
    widths = [extent(table, i).least * EMS[-1] + PADDING for i in range(len(table.columns))]
    parts = [[0]]
    for index in range(1, len(widths)):
        if len(parts[-1]) > 1 and sum(widths[i] for i in parts[-1]) + widths[index] > room(table):
            parts.append([0])
        parts[-1].append(index)
    return parts
