import math
from dataclasses import replace

import pytest

from calcdoc.audit.cells import work_out_rows
from calcdoc.audit.verify import audit
from calcdoc.build import pipeline
from calcdoc.errors import BuildError
from calcdoc.model import Maths, Paragraph, Table
from calcdoc.revisions.content.plain_maths import plain_maths

ALONG = """
w = 12.345 * kN / m
L = 10 * m
S = 0.0213 * m**3
stations = [0 * m, 1 * m, 2.5 * m, 5 * m, 7 * m, 10 * m]

@calc
def bending_stress(M, S):
    f = M / S
    return f

@along
def M(x):
    return w * x * (L - x) / 2
@along
def M_u(x):
    return 1.5 * M
@along
def f(x):
    return bending_stress(M_u, S)
@along
def k(x):
    if x < 2 * m:
        return x / (2 * m)
    return 1 + M / (w * L**2)
@along
def n(x):
    return taken_from(len(str(x)), "Drawing 4")

table_along(stations, "Moments", M)
table_along(stations[1:], "Stresses", f, k, n, M)
"""
PARTS = """
b = 300 * mm
table(
    {"Part": ["Web", "Flange"], "t": [1234 * mm, 100 * mm], "y": [617 * mm, 1284 * mm]},
    "Parts",
    key={"t": "thickness"},
    formulas={"A": lambda t: b * t, "Q": lambda A, y: A * y},
    totals=["A", "Q"],
)
"""
TABULATED = """
@calc
def moment(x, w, L):
    R = w * L / 2
    M = R * x - w * x**2 / 2
    return M
tabulate(moment, "Moments", over={"x": [1 * m, 2 * m, 3.3 * m]}, w=7.77 * kN / m, L=8 * m)
"""


def blocks_of(desk, script):
    desk.project(script)
    return pipeline.compiled(pipeline.load(desk.folder)).chapters[0].blocks


def keys(blocks):
    def words(part):
        text = plain_maths(part.latex) if isinstance(part, Maths) else getattr(part, "label", part)
        return text.replace("\u00a0=\u00a0", " = ")

    return ["".join(map(words, b.text)) for b in blocks if isinstance(b, Paragraph) and b.is_key]


def test_the_key_gives_each_formula_and_each_value_that_is_not_in_the_row(desk):
    first, second = keys(blocks_of(desk, ALONG))
    assert first == "M = w x (L - x) / 2. With w = 12.345 kN/m, L = 10 m."
    assert second == (
        "f = M_u / S; k = x / (2 m) at x = 1.0 m, 1 + M / (w L²) elsewhere; M_u = 1.5 M. "
        "With S = 0.0213 m³, w = 12.345 kN/m, L = 10 m. n from Drawing 4; M from Table 1.1."
    )


def test_a_table_works_out_columns_and_totals(desk):
    results = desk.results(PARTS)
    (table,) = results.tables
    area, first_moment = 0.3 * 1.334, 0.3 * (1.234 * 0.617 + 0.1 * 1.284)
    assert table["si"][-1] == ["Sum", "", "", pytest.approx(area), pytest.approx(first_moment)]
    assert results["audit"]["cells"] == 6
    assert keys(blocks_of(desk, PARTS)) == ["t: thickness. A = b t; Q = A y. With b = 300 mm."]


@pytest.mark.parametrize("script", [ALONG, PARTS, TABULATED], ids=["along", "table", "tabulate"])
def test_the_audit_refuses_any_cell_that_is_misprinted(desk, script):
    tables = [block for block in blocks_of(desk, script) if isinstance(block, Table)]
    cells = [(t, rule.column, row) for t in tables for rule in t.rules for row in rule.rows]
    assert audit(tables, "hand").cells == len(cells) >= 6
    for table, column, row in cells:
        printed = [cells[column][0].latex.replace(r"\,", "") for cells in table.rows]
        numbers = [
            eval(latex.replace(r"\times 10^", "* 10**").translate({123: 40, 125: 41}))
            for latex in printed
        ]
        wrong = Maths(f"{numbers[row] + 0.01 * max(numbers):.6f}")
        rows = [list(cells) for cells in table.rows]
        rows[row][column] = (wrong,)
        with pytest.raises(BuildError, match="does not follow from its row"):
            audit([replace(table, rows=tuple(map(tuple, rows)))], "hand")


def test_a_column_that_hides_a_changing_number_gets_no_formula(desk):
    script = """
    @along
    def y(x):
        return 2 * x * len(str(x.value * 1.1))
    table_along([n * m for n in (1, 3, 10, 7)], "Odd", y)
    """
    assert desk.results(script).tables[0]["formulas"] == []


def test_an_unknown_column_is_refused(desk):
    script = 'table({"A": [1]}, "T", formulas={"Q": lambda A, y: A * y})'
    assert desk.refusal(script).startswith("main.py:2: the table has no column 'y'")


def test_a_value_that_only_some_rows_use_is_stated_with_those_rows(desk):
    script = ALONG.partition("table_along(")[0] + (
        "@along\ndef N(x):\n    return taken_from(2 if x < 2 * m else 6, 'Drawing 4')\n"
        "@along\ndef P(x):\n    return N * w * L\n"
        "table_along(stations[:3], 'Strands', N)\n"
        "table_along(stations, 'Forces', P)\n"
    )
    assert "N = 6 at x = 5.0 to 10.0 m" in keys(blocks_of(desk, script))[-1]


def test_a_row_goes_to_its_own_formula_where_another_gives_it_by_chance(desk):
    script = (
        "from calcdoc import along, table_along\n"
        "@along\ndef V(x):\n    return 2 * x if x < 2 else x**2\n"
        "table_along([0.5, 1, 1.5, 2, 3], 'Shear', V)\n"
    )
    assert keys(blocks_of(desk, script)) == ["V = x² at x = 2.0 to 3.0, 2 x elsewhere."]


def test_a_key_never_breaks_a_line_at_its_equals_sign(desk):
    (key,) = (block for block in blocks_of(desk, PARTS) if getattr(block, "is_key", False))
    assert "".join(part for part in key.text if isinstance(part, str)).count("\u00a0=\u00a0") == 2


def test_a_cell_that_is_missing_is_not_taken_for_zero():
    assert math.isnan(work_out_rows(r"\slot{0} + 0", [[math.nan]], 1)[0])
