"""Loops, sums, arrays, matrices and plain functions show their working."""

import pytest
from notebooks import UNITS, written

CASES = """
M, M_r = 40 * kN * m, 60 * kN * m
for gamma in (1.2, 1.6, 1.4):  # Load cases
    M_u = gamma * M  # Factored moment
"""
CHECKED = CASES + "    check(M_u <= M_r, 'Flexure')\n"
BEAM = "import numpy as np\nw, L = 10 * kN / m, 6 * m\nx = np.array([0, 2, 6]) * m\n"
SPRINGS = """
import numpy as np
K = np.array([[400, -200], [-200, 200]]) * {}
F = np.array([0, 7]) * {}
u = np.linalg.solve(K, F)
"""


def column(table, name):
    return [row[table["columns"].index(name)] for row in table["si"]]


def worked(results, name):
    return [step for step in results.steps if step["name"] == name and step["substitution"]]


def test_a_loop_tables_its_passes_and_works_the_last(desk):
    results = desk.results(CASES)
    (table,) = results.tables
    assert (table["title"], column(table, "gamma")) == ("Load cases", [1.2, 1.6, 1.4])
    assert column(table, "M_u") == pytest.approx([48e3, 64e3, 56e3])
    assert results.line("M_u").startswith(r"\gamma \, M = 1.4 \times 40 = 56")
    assert [step["name"] for step in results.steps].count("M_u") == 1
    assert results["audit"]["cells"] == 3


def test_the_pass_that_governs_a_check_is_the_one_worked(desk):
    results = desk.results(CHECKED)
    assert [step["substitution"] for step in worked(results, "M_u")] == [r"1.6 \times 40"]
    assert results.step("M_u")["si"] == pytest.approx(56e3)
    assert results.step("M_u")["from"].startswith("Table 1.1")
    assert results.tables[0]["failing_rows"] == [1]
    assert [check["ok"] for check in results.checks] == [True, False, True]


@pytest.mark.parametrize("name", ["M_u", "M", "M_r"])
def test_explain_lists_the_checks_of_a_loop(desk, name):
    desk.project(CHECKED)
    assert "3 checks depend on it" in desk.run("explain", desk.folder, f"main.{name}").out


def test_an_iteration_gives_its_count_and_its_last_pass(desk):
    script = """
        c, c_old = 1.0, 0.0
        while abs(c - c_old) > 0.001:
            c_old = c
            c = (c + 2 / c) / 2
    """
    assert desk.build(script, "--format", "html").status == 0
    assert "The iteration takes 4 passes" in next(desk.out.glob("*.html")).read_text()
    step = desk.results(script).step("c")
    assert step["si"] == pytest.approx(2**0.5) and "1.414" in step["substitution"]


def test_a_long_loop_is_abridged_and_keeps_its_governing_pass(desk):
    script = """
        total = 0.0
        for i in range(5000):
            total += i
            if i == 777:
                check(total <= 4e5, "Total")
    """
    results = desk.results(script)
    (table,) = results.tables
    assert "abridged: 21 rows of 5,000" in table["title"]
    assert [i for i in column(table, "i") if i != "…"] == [*range(10), 777, *range(4990, 5000)]
    assert (worked(results, "total")[0]["si"], results.step("total")["si"]) == (302253, 12497500)


def test_side_effects_happen_once(desk):
    script = """
        _calls, _feed = [], iter(range(1, 100))
        def noisy(x):
            _calls.append(x)
            return 2 * x
        for i in range(3):
            y = noisy(i) + next(_feed)
        a = sum(noisy(j) * next(_feed) for j in (5, 6))
        b = 1 + noisy(7)
        c = [noisy(j) for j in (8, 9)]
        calls, following = list(_calls), next(_feed)
    """
    results = desk.results(script)
    assert results.step("calls")["si"] == [0, 1, 2, 5, 6, 7, 8, 9]
    assert [results.step(name)["si"] for name in ("y", "a", "following")] == [7, 100, 6]
    assert results.step("y")["substitution"] == r"2 \times 2 + 3"


def test_working_that_does_not_give_python_s_value_is_not_printed(desk):
    script = """
        k = 1
        def drifting(x):
            global k
            k += 1
            y = k * x
            k += 1
            return y
        a = drifting(10)
    """
    step = desk.results(script).step("a")
    assert (step["si"], step["substitution"]) == (20, None)


def test_branches_jumps_and_nested_loops(desk):
    script = """
        loads, found = {"DC": 2.0, "LL": 3.0}, []
        for case, q in loads.items():
            for L in (1, 2, 3, 4):
                if L == 2:
                    continue
                if L > 3:
                    break
                M = q * L**2 / 8
                found.append(2 * M)
    """
    results = desk.results(script)
    assert column(results.tables[0], "M") == [0.25, None, 2.25, None, 0.375, None, 3.375, None]
    assert results.step("M")["substitution"] == r"\frac{3 \times 3^{2}}{8}"
    assert results.step("found")["si"] == [0.5, 4.5, 0.75, 6.75]


def test_an_iteration_within_a_loop_is_worked_too(desk):
    script = """
        for a in (2.0, 9.0):
            r = a
            while abs(r * r - a) > 1e-6:
                r = (r + a / r) / 2
            d = 2 * r
    """
    results = desk.results(script)
    assert column(results.tables[0], "d") == pytest.approx([8**0.5, 6])
    assert r"\frac{9}{3" in worked(results, "r")[-1]["substitution"]


def test_a_loop_on_hidden_names_prints_nothing(desk):
    results = desk.results(
        "_t = 0\nfor _i in range(3):\n    _t += _i\n_s = sum(i for i in range(99))"
    )
    assert not results.steps and not results.tables


def test_a_sum_prints_its_terms(desk):
    script = "ws, xs = [10 * kN, 20 * kN], [2 * m, 3 * m]\nM = sum(w * x for w, x in zip(ws, xs))"
    assert (
        desk.results(script).line("M").startswith(r"\sum w \, x = 10 \times 2 + 20 \times 3 = 80")
    )


def test_a_long_sum_has_a_table_that_adds_up(desk):
    results = desk.results("S = sum(k**2 for k in range(1, 21))")
    assert (results.step("S")["si"], results.step("S")["from"]) == (2870, "Table 1.1")
    assert results["audit"]["cells"] == 21


@pytest.mark.parametrize(
    ("formula", "written", "value"),
    [
        ("M.max() / V.max()", r"\frac{\max (M)}{\max (V)}", 40 / 30),
        ("np.max(np.abs(V))", r"\max (\left| V \right|)", 30e3),
        ("(V * x).sum()", r"\sum V \, x", -160e3),
        ("V @ x", r"\sum V \, x", -160e3),
        ("np.mean(x)", r"\frac{\sum x}{3}", 8 / 3),
        ("max(v for v in V if v < 20 * kN)", r"\max (v", 10e3),
    ],
)
def test_methods_of_arrays_keep_their_symbols(desk, formula, written, value):
    script = BEAM + f"V = w * (L / 2 - x)\nM = w * x * (L - x) / 2\ne = {formula}"
    step = desk.results(script).step("e")
    assert step["formula"].startswith(written) and step["substitution"]
    assert step["si"] == pytest.approx(value)


def test_a_formula_on_arrays_prints_once_with_a_table(desk):
    results = desk.results(BEAM + "V = w * (L / 2 - x)")
    assert results.step("V")["formula"] == r"w \, \left(\frac{L}{2} - x \right)"
    assert column(results.tables[0], "V") == pytest.approx([30e3, 10e3, -30e3])
    assert results["audit"]["cells"] == 3


@pytest.mark.parametrize(("units", "size"), [(("1.0", "1.0"), 1), (("kN / m", "kN"), 1000)])
def test_a_linear_solve_is_proved_row_by_row(desk, units, size):
    results = desk.results(SPRINGS.format(*units))
    assert results.step("K")["result"].startswith(r"\begin{bmatrix}400 & -200 \\ -200 & 200")
    step = results.step("u")
    assert (step["formula"], step["si"]) == (r"K^{-1} \, F", pytest.approx([0.035, 0.07]))
    assert [fact["sides"][0]["si"] for fact in step["proof"]] == pytest.approx(
        [14 * size, 7 * size]
    )


def test_a_matrix_too_large_for_a_line_is_a_table(desk):
    results = desk.results("import numpy as np\nK = 2 * np.eye(12)")
    assert [row[1:] for row in results.tables[-1]["si"]] == results.step("K")["si"]


def test_a_plain_function_gives_its_formula(desk):
    script = "w, L = 10 * kN / m, 6 * m\ndef M(x): return w * x * (L - x) / 2\nM_1 = M(2 * m)"
    step = desk.results(script).step("M_1")
    assert step["formula"].endswith(r"= \frac{w \, x \, (L - x)}{2}")
    assert step["substitution"] == r"\frac{10 \times 2 \times (6 - 2)}{2}"


def test_rendered_cells_show_the_same_working(desk):
    cell = """
        %%render
        w = 10 * kN / m
        L = 6 * m
        M_1 = M(2 * m)
        S = sum(w * a for a in (L, 2 * L))
        x = np.array([0 * m, 2 * m, 6 * m])
        V = -(x - L / 2) * w
        e = V.max() / w
        K = np.array([[400.0, -200.0], [-200.0, 200.0]])
        u = np.linalg.solve(K, [0.0, 7.0])
        k = interpolate(L, [5 * m, 10 * m], [1.0, 2.0])
        r = solve(lambda a: w * a - S, 1 * m, 30 * m)
        P = integrate(lambda a: w * a / L, 0 * m, L)
        for gamma in (1.2, 1.6, 1.4):
            M_u = gamma * M_1
            check(M_u <= 70 * kN * m, "Flexure")
    """
    words = "import numpy as np\nfrom calcdoc import check, integrate, interpolate, solve\n"
    path = written(desk, UNITS + words + "def M(x): return w * x * (L - x) / 2", cell)
    results = desk.results(of=path)
    assert all(worked(results, name) for name in ("M_1", "S", "e", "k", "M_u"))
    assert all(results.step(name)["proof"] for name in ("V", "u", "r", "P"))
    values = [results.step(name)["si"] for name in ("M_1", "S", "e", "k", "r", "P", "M_u")]
    assert values == pytest.approx([40e3, 180e3, 3, 1.2, 18, 30e3, 56e3])
    assert "bmatrix" in results.step("K")["result"]
    assert column(results.tables[-1], "M_u") == pytest.approx([48e3, 64e3, 56e3])
    assert "3 checks depend on it" in desk.run("explain", path, "M_u").out


def test_values_along_a_member_keep_their_symbols(desk):
    script = "@along\ndef M_u(x): return 3 * kN * x\nx = 2 * m\nr = M_u(x) / (12 * kN * m)"
    step = desk.results(script).step("r")
    assert "M_{u}(x)" in step["formula"] and step["si"] == 0.5


@pytest.mark.parametrize(
    ("script", "old", "new"),
    [
        (CASES, "1.2,", "1.25,"),
        ("S = sum(a * b for a, b in [(2, 3), (4, 5)] * 7)", "(2, 3)", "(3, 2)"),
        ("def f(x): return x + 2\ny = f(2)", "x + 2", "x * 2"),
        ("x = solve(lambda x: x - 2, 0, 5)", "x - 2", "2 * x - 4"),
        ("import numpy as np\nK = np.array([[1, 2], [3, 4]])", "2], [3", "3], [2"),
    ],
)
def test_the_record_and_sign_offs_hold_the_working(desk, script, old, new):
    desk.project(script)
    desk.run("record", desk.folder)
    desk.run("sign", desk.folder, "main", "--as", "checked", "--by", "A")
    desk.project("_moved = 1\n" + script)
    assert "STALE" not in desk.run("status", desk.folder).out
    desk.project(script.replace(old, new))
    assert "STALE" in desk.run("status", desk.folder).out


def test_every_kind_is_written_in_every_format(desk):
    script = SPRINGS.format("kN / m", "kN") + CASES + BEAM + "V = w * (L / 2 - x)\n"
    script += (
        "c = solve(lambda c: w * c - 7 * kN, 0 * m, L)\nP = integrate(lambda z: w, 0 * m, L)\n"
    )
    script += "S = sum(w * a for a in x)\n"
    text = desk.working(script)
    assert all(words in text for words in ("Proof, row by row", "Simpson", "the root of", "Pass"))
    for kind in ("html", "docx"):
        assert desk.build(None, "--format", kind).status == 0
