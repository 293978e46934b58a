"""What scripts say for the opening of the book: the design, and what is not checked.

Checks are named by how their titles start, since they may be made by later chapters.
"""

from __future__ import annotations

from calcdoc.errors import Location
from calcdoc.frozen import frozen
from calcdoc.model.blocks import Table, Value


@frozen
class Summarised:
    """A row of the design summary."""

    source: Location
    what: str
    value: Value
    governed_by: tuple[str, ...] = ()
    # A table has a sheet of its own, and `governed_by` has the title of each row's check.
    table: Table | None = None
    # Whether it stands in place of what an earlier chapter of its part said of the same item.
    replaces: bool = False


@frozen
class Omission:
    """It is void where a check that `unless` names is made."""

    source: Location
    what: str
    unless: tuple[str, ...] = ()
    # Whether that check may be in any part of the book.
    anywhere: bool = False
