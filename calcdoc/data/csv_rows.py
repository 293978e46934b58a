"""Cuts a CSV file into rows and cells, with whichever separator it was saved."""

import csv
import io
import re
from collections import Counter

from calcdoc.data.cells import Row, has_number
from calcdoc.errors import BuildError, Location


def csv_rows(text: str, name: str) -> tuple[str, list[Row]]:
    """The separator, and the rows that are not blank."""
    declared = re.match(r"\"?sep=(.)\"?\n", text)
    text = "\n" + text[declared.end() :] if declared else text
    readings = {mark: _split(text, mark, name) for mark in (declared[1] if declared else ",\t;|")}
    separator = max(readings, key=lambda mark: _regularity(readings[mark]))
    return separator, readings[separator]


def _split(text: str, mark: str, name: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)
    try:
        rows = [(reader.line_num, [" ".join(cell.split()) for cell in row]) for row in reader]
    except csv.Error as error:
        raise BuildError.at(Location(name, reader.line_num), f"{error}.") from None
    return [(line, cells) for line, cells in rows if any(cells)]


def _regularity(rows: list[Row]) -> float:
    """How many rows a separator cuts into the same several cells as a row of words."""
    widths = Counter(len(cells) for _, cells in rows if len(cells) > 1)
    headed = {len(cells) for _, cells in rows if not any(map(has_number, cells))}
    # A table of one column is best read with a separator that cuts nothing.
    return max((widths[width] for width in headed & widths.keys()), default=-len(widths))
