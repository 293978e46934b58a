"""A matrix as it is printed: in brackets, with its unit after it if all its items share one."""

from typing import Any

from calcdoc.files import limits
from calcdoc.model import Value
from calcdoc.notation.numbers import number_latex, with_unit
from calcdoc.notation.values import in_one_unit, scalar_value
from calcdoc.notation.widths import maths_width
from calcdoc.units.quantity import Quantity, Unit, is_scalar

TOO_LARGE = r"\text{{a matrix of {rows} rows and {columns} columns}}"
# In ems, and as many columns as TeX's matrices take.
_WIDEST, _MOST_COLUMNS, _MOST_ROWS = 30, 10, 16


def is_matrix(value: Any) -> bool:
    if hasattr(type(value), "ndim"):
        is_shaped = value.ndim == 2 and type(value).__module__ == "numpy"
        return is_shaped and 0 < value.size <= limits.TABLE_CELLS and _are_numbers(value.flat)
    if type(value) not in (list, tuple) or not value:
        return False
    if not all(type(row) in (list, tuple) and len(row) == len(value[0]) for row in value):
        return False
    is_sized = 0 < len(value) * len(value[0]) <= limits.TABLE_CELLS
    return is_sized and all(map(_are_numbers, value))


def _are_numbers(items: Any) -> bool:
    return all(is_scalar(i) and not isinstance(i, Unit) and abs(i * 0) == 0 for i in items)


def rows_of(matrix: Any) -> list[list[Any]]:
    """With bare zeros in the unit of the rest, if they share one."""
    rows = matrix.tolist() if hasattr(matrix, "tolist") else matrix
    flat = [item for row in rows for item in row]
    model = next((item for item in flat if isinstance(item, Quantity)), None)
    alike, unit = in_one_unit(
        [item or 0 * abs(model) for item in flat] if model is not None else []
    )
    items, width = alike if unit else flat, len(rows[0])
    return [items[start : start + width] for start in range(0, len(items), width)]


def bracketed(cells: list[list[str]]) -> str:
    return r"\begin{bmatrix}" + r" \\ ".join(" & ".join(row) for row in cells) + r"\end{bmatrix}"


def fits(cells: list[list[str]]) -> bool:
    width = sum(1 + max(map(maths_width, column)) for column in zip(*cells, strict=True))
    return width <= _WIDEST and len(cells[0]) <= _MOST_COLUMNS and len(cells) <= _MOST_ROWS


def matrix_value(matrix: Any) -> Value:
    """One that does not fit on a line is only named, and must be given as a table."""
    rows = rows_of(matrix)
    values = [list(map(scalar_value, row)) for row in rows]
    is_shared = len({value.unit for row in values for value in row}) == 1
    unit = getattr(rows[0][0], "unit", None) if is_shared else None
    cells = [[number_latex(v.shown) if unit else v.latex for v in row] for row in values]
    latex = TOO_LARGE.format(rows=len(rows), columns=len(rows[0]))
    return Value(
        with_unit(bracketed(cells), unit) if fits(cells) else latex,
        tuple(tuple(value.si for value in row) for row in values),
        tuple(tuple(value.shown for value in row) for row in values),
        unit.text if unit else "",
    )
