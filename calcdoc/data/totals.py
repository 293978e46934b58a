"""Tells rows of totals from rows of data."""

import math
import re

from calcdoc.data.cells import Row, cell_value, has_number
from calcdoc.units.quantity import UnitError, si_value

_WORD = (
    r"(?:(?:grand|sub|sous|zwischen|gesamt)[- ]?)?"
    r"(?:totals?|totaux|totale|totaal|totalt|sum|summe|summa|somme|suma|soma)"
    r"|gesamt|insgesamt|razem|ogółem|celkem|összesen|toplam|yhteensä|итого|всего|合计|合計|[σ∑]"
)
_ALONE = re.compile(rf"(?:{_WORD}) ?[:=.]?(?: ?\(.*\))?", re.IGNORECASE)
_AMONG_OTHERS = re.compile(rf"(?<!\w)(?:{_WORD})(?!\w)|^[σ∑]", re.IGNORECASE)
# Where so many rows speak of totals and do not add up, the word belongs to the data.
_MOST_MISSES = 20


def lines_of_totals(rows: list[Row]) -> set[int]:
    """The last row if it is called Total; any other that is so called, or unnamed, and adds up."""
    found: set[int] = set()
    data: list[list[str]] = []
    since = misses = 0
    for line, cells in rows:
        label = next((cell for cell in cells if cell and not has_number(cell)), "")
        is_last = line == rows[-1][0]
        is_unnamed = is_last and not (label or cells[0]) and all(row[0] for row in data)
        # σ alone is more often a stress than a sum.
        is_called = "σ" not in label and bool(_ALONE.fullmatch(label))
        is_suspect = is_unnamed or ("σ" not in label and _AMONG_OTHERS.search(label))
        is_suspect = is_suspect and (is_last or misses < _MOST_MISSES)
        if data and (
            any(getattr(cell, "is_sum", False) for cell in cells)
            or (is_called and is_last)
            or (is_suspect and _adds_up(cells, data[since:], 1 if is_called else 2))
            or (is_suspect and is_last and _adds_up(cells, data, 2))
        ):
            found.add(line)
            since = len(data)
        else:
            data.append(cells)
            misses += bool(is_suspect)
    return found


def _adds_up(cells: list[str], rows: list[list[str]], fewest: int) -> bool:
    """Whether some column does, as nearly as rounded figures can."""
    for decimal in ".," if len(rows) >= fewest else "":
        for column, cell in enumerate(cells):
            if total := _number(cell, decimal):
                terms = [_number(c, decimal) for row in rows for c in row[column : column + 1]]
                is_sum = sum(map(bool, terms)) >= fewest
                if is_sum and math.isclose(sum(terms), total, rel_tol=2e-3):
                    return True
    return False


def _number(cell: str, decimal: str) -> float:
    try:
        return si_value(cell_value(cell, None, decimal))
    except UnitError:
        return 0
