import pytest

from calcdoc.notation.symbols import symbol
from calcdoc.revisions.content.plain_maths import plain_maths

ALONG = """
w = 10 * kN / m
@along
def M_u(x):
    return w * x**2 / 2
@along
def M_r(x):
    return 100 * kN * m + w * x**2
"""


def test_a_step_with_no_formula_says_where_it_is_from(desk):
    results = desk.results("""
        L = 6 * m
        sizes = [1 * m, 2 * m]
        phi = 0.9  # [5.5.4.2]
        table({"k": [1.5, 2.5]}, "Factors", label="factors")
        k = taken_from(2.5, "{@factors}, row 2")
        h = choose(500 * mm, "{} deep")
        class Shape:
            cited_as = "Catalogue: W10"
            area = 0.2 * m**2
        def shape():
            return Shape()
        A = shape().area
        V = L * shape().area
        M = 2 * L
    """)
    assert {step["name"]: step.get("from") for step in results.steps} == {
        "L": "Input",
        "sizes": "Input",
        "phi": "5.5.4.2",
        "k": "Table 1.1, row 2",
        "h": "Use 500 mm deep",
        "A": "Catalogue: W10",
        "V": "0.2 m2: Catalogue: W10",
        "M": None,
    }


def test_the_page_has_the_source_as_text(desk):
    pages = desk.pages(r'k = taken_from(2.5, "Smith & Co, 50% \\bad")  # Factor')
    assert r"Smith & Co, 50% \bad" in "".join(pages)


def test_an_unknown_label_is_refused(desk):
    assert desk.refusal('k = taken_from(2, "{@none}")').startswith("main.py:2: {@none} refers")


def test_values_along_a_member_keep_their_symbols(desk):
    script = 'table_along([1 * m, 2 * m], "M", M_u)\nx = 2 * m\nr = M_u(x) / M_r(x)'
    results = desk.results(ALONG + script)
    step = results.step("r")
    assert plain_maths(step["formula"]) == "M_u(x) / M_r(x)"
    assert step["si"] == pytest.approx(20 / 140)
    worked = results.step("M_r")  # no table has it
    assert step["from"] == f"M_u(x): Table 1.1; M_r(x): Eq. ({worked['number']})"
    assert worked["si"] == pytest.approx(140e3)


def test_cot_theta_prints_as_a_function_and_is_stored_as_before(desk):
    assert symbol("cot_theta") == r"\mathrm{cot}\,\theta"
    step = desk.results("cot_theta = 1.5\nd = 2\ny = d * cot_theta**2 * cot_theta").step("y")
    assert "(" in step["formula"]
    assert plain_maths(step["formula"]) == "d·cot_θ²·cot_θ"


def test_a_cited_value_can_be_a_clauses_argument(desk):
    script = "@calc\ndef twice(a):\n    return 2 * a\n\nb = twice(taken_from(3, 'Table 1'))"
    results = desk.results("from calcdoc import calc, taken_from\n" + script)
    assert results.step("b")["si"] == 6
