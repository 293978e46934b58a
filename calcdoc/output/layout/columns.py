"""How wide a table's columns are, and which of them fit side by side on a sheet."""

from functools import lru_cache

from calcdoc.frozen import frozen
from calcdoc.model import Maths, Table, Target, Text, plain_text
from calcdoc.notation.widths import maths_width, text_width

# In points: the text's width on A4, which is narrower than Letter, and a column's padding.
_WIDTH, PADDING = 436, 8
# The width of an em in the usual type of tables, and in the smaller.
EMS = (9.3, 8.6)
_NARROWEST_WRAPPED = 8
# Digits are all of one width, so a column has only a few shapes of number to measure.
_ALL_NOUGHTS = str.maketrans("123456789", "0" * 9)


@frozen
class Extent:
    """A column's width in ems: with nothing wrapped, and with all wrapped that can be."""

    natural: float
    least: float


def room(table: Table) -> float:
    """In points."""
    return _WIDTH - (0 if table.governing_row is None else 20)


def extent(table: Table, index: int) -> Extent:
    column = table.columns[index]
    cells = [column.heading, (column.unit,), *[row[index] for row in table.rows]]
    natural, unbreakable, longest_word = map(max, zip(*set(map(_widths, cells)), strict=True))
    least = max(min(unbreakable, 20), _NARROWEST_WRAPPED, 1.1 * longest_word)
    natural = max(natural, 1.1 * sum(map(part_width, column.heading)))  # headings are bold
    return Extent(natural, min(natural, least))


def _widths(cell: Text) -> tuple[float, float, float]:
    """Of the whole cell, of its widest maths, and of its longest word."""
    if len(cell) == 1 and type(cell[0]) is Maths:
        return _widths_of_maths(cell[0].latex.translate(_ALL_NOUGHTS))
    return _measured(cell)


@lru_cache(maxsize=20_000)
def _widths_of_maths(latex: str) -> tuple[float, float, float]:
    return _measured((Maths(latex),))


def _measured(cell: Text) -> tuple[float, float, float]:
    maths = [part_width(part) for part in cell if isinstance(part, Maths)]
    words = [text_width(word) for word in plain_text(cell).split() if len(word) < 16]
    return sum(map(part_width, cell)), max(maths, default=0), max(words, default=0)


def part_width(part: object) -> float:
    if isinstance(part, Maths):
        return maths_width(part.latex)
    if isinstance(part, str):
        return text_width(str(part))
    if isinstance(part, Target):
        return text_width(str(part.label))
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
