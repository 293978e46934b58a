"""Short ways to make the blocks that calcdoc words itself."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from calcdoc.errors import Location
from calcdoc.model.blocks import Column, Heading, Paragraph, Table
from calcdoc.model.text import Text


def paragraph(where: Location, *parts: Any) -> Paragraph:
    return Paragraph(where, parts)


def heading(where: Location, anchor: str, title: str, level: int = 1) -> Heading:
    return Heading(where, anchor, level, "", (title,))


def plain_table(
    where: Location,
    headings: Sequence[str],
    rows: Iterable[Sequence[str | Text]],
    sources: Iterable[Location] = (),
    *,
    right: Collection[str] = (),
) -> Table:
    """`right` names the columns that are aligned to the right."""
    columns = tuple(Column(h, (h,), align="right" if h in right else "left") for h in headings)
    cells = tuple(tuple((c,) if isinstance(c, str) else c for c in row) for row in rows)
    return Table(where, columns, cells, row_sources=tuple(sources))
