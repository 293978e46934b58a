"""interpolate, solve and integrate. Expected values are closed forms."""

import math

import pytest

from calcdoc import integrate, interpolate, solve
from calcdoc.units import kN, m

TABLE = "import numpy as np\nzs = [5 * m, 10 * m, 20 * m]\nK = [0.85, 1.0, 1.15]\nz = 12 * m\n"


@pytest.mark.parametrize("word", ["interpolate", "np.interp"])
def test_a_look_up_shows_its_neighbours_and_its_arithmetic(desk, word):
    step = desk.results(TABLE + f"K_z = {word}(z, zs, K)").step("K_z")
    assert step["si"] == pytest.approx(1.03)
    assert step["substitution"] == r"1 + \frac{12 - 10}{20 - 10} \times (1.15 - 1)"


def test_np_interp_takes_quantities_in_loops_and_functions_too(desk):
    script = (
        TABLE + "def K_at(z): return np.interp(z, zs, K)\nfor h in (z, 15 * m):\n  k = 2 * K_at(h)"
    )
    step = desk.results(script).step("k")
    assert step["si"] == pytest.approx(2.15)
    assert "15 - 10" in step["substitution"]


def test_np_interp_on_plain_numbers_keeps_its_end_value_and_says_so(desk):
    results = desk.results("import numpy as np\nk = np.interp(9, [1, 2], [3, 4])")
    assert (results.step("k")["si"], "beyond" in results.step("k")["from"]) == (4, True)
    assert "right=" in results["warnings"][0]["message"]
    script = "import numpy as np\nk = np.interp(9, [1, 2], [3, 4], right=4)"
    assert not desk.results(script)["warnings"]


def test_a_two_way_table_is_worked_row_by_row(desk):
    script = TABLE + "C = [[1, 2], [2, 4], [3, 9]]\nC_p = interpolate((z, 1.5), (zs, [1, 2]), C)"
    results = desk.results(script)
    assert [step["si"] for step in results.steps[-3:]] == pytest.approx([3, 6, 3.6])
    assert all(step["substitution"] for step in results.steps[-3:])


def test_entries_may_fall_and_ends_are_within_the_table():
    assert interpolate(2.5, [4, 2, 1], [0, 8, 9]) == 6
    assert interpolate(0.1 * 3, [0.1, 0.3], [1, 2]) == 2


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("interpolate(21 * m, zs, K)", "21 m is outside the table, which runs from 5 m to 20 m"),
        ("np.interp(1 * m, zs, K)", "outside the table"),
        ("interpolate((z, 3), (zs, [1, 2]), [[1, 2]] * 3)", "outside the table"),
        ("interpolate(z, zs, K[:2])", "3 entries but 2 values"),
        ("interpolate(2, [1, 3, 2], K)", "rise or fall steadily"),
        ("np.interp(2, [3, 2, 1], K)", "needs rising entries"),
        ("interpolate(12, zs, K)", "Give the number its unit"),
        ("solve(lambda x: x + z, 0 * m, z)", "does not change sign"),
        ("solve(lambda x: 1 / (x - 0.3123), 0, 1)", "at 0.3123"),
        ("solve(lambda x: 1 if x > 0.3 else -1, 0, 1)", "does not converge"),
        ("solve(lambda x: x == 1, 0, 2)", "write a - b"),
        ("solve(lambda x: x - 1 * check(x < 3, 'x'), 0, 2)", "stands within the function"),
        ("solve(z, 0, 1)", "write solve(f, lower, upper)"),
        ("integrate(lambda x: 1 / x, 0, 1)", "divides by zero at 0"),
        ("integrate(lambda x: 1 / (x - 0.3123) ** 2, 0, 1)", "does not converge"),
        ("integrate(lambda x: x, 0 * m, 1 * kN)", "units do not agree"),
    ],
)
def test_what_cannot_be_found_is_refused_at_its_line(desk, line, said):
    message = desk.refusal(TABLE + f"y = {line}")
    assert "main.py:6" in message and said in message


@pytest.mark.parametrize(
    ("call", "word"),
    [
        ("optimize.brentq", "solve(f"),
        ("optimize.fsolve", "solve(f"),
        ("integrate.quad", "integrate(f"),
    ],
)
def test_scipy_s_solvers_name_ours_when_they_meet_a_quantity(desk, call, word):
    pytest.importorskip("scipy")
    script = (
        f"import scipy.{call.split('.')[0]}\nx = scipy.{call}(lambda x: x - 1 * m, 0 * m, 2 * m)"
    )
    assert word in desk.refusal(script.replace(", 2 * m", "") if "fsolve" in call else script)


def test_a_root_is_proved_by_substitution(desk):
    script = """
        b, d, f_c, A_s, f_y = 300 * mm, 500 * mm, 28 * MPa, 1500 * mm**2, 420 * MPa
        def net(c):
            return 0.7 * f_c * b * c - A_s * f_y
        c = solve(net, 0 * mm, d)
    """
    step = desk.results(script).step("c")
    assert step["si"] == pytest.approx(1500 * 420 / (0.7 * 28 * 300) / 1000, rel=1e-12)
    assert r"0.7 \, f_{c} \, b \, c - A_{s} \, f_{y} = 0" in step["formula"]
    left, right = step["proof"][0]["sides"]
    assert "107.1" in left["substitution"] and left["si"] == pytest.approx(right["si"])


def test_a_root_without_a_formula_is_proved_by_its_change_of_sign(desk):
    step = desk.results("x = solve(lambda x: math.gamma(x) / 24 - 1 if x else 0, 3, 6.1)").step("x")
    assert step["si"] == pytest.approx(5)
    assert [list(fact["signs"]) for fact in step["proof"]] == [["<"], [">"]]


@pytest.mark.parametrize(
    ("function", "lower", "upper", "exact"),
    [
        (lambda x: x**3 - 2, 0, 2, 2 ** (1 / 3)),
        (lambda x: (x - 1) ** 3, 3, -7, 1),
        (lambda x: math.copysign(abs(x - 0.3) ** (1 / 3), x - 0.3), 0, 1, 0.3),
        (lambda x: math.exp(x) - 1e12, 0, 100, math.log(1e12)),
        (math.sin, -1, 2, 0),
    ],
)
def test_roots(function, lower, upper, exact):
    assert solve(function, lower, upper) == pytest.approx(exact, rel=1e-12)


@pytest.mark.parametrize(
    ("function", "lower", "upper", "exact"),
    [
        (math.sqrt, 0, 4, 16 / 3),
        (lambda x: math.sin(32 * x) ** 2, 0, 2 * math.pi, math.pi),
        (lambda x: 5 if x > 0.7123 else 0, 0, 1, 5 * 0.2877),
        (lambda x: abs(x - 1), 3, 0, -2.5),
        (math.sin, -2, 2, 0),
        (math.exp, 1, 1, 0),
    ],
)
def test_integrals(function, lower, upper, exact):
    assert integrate(function, lower, upper) == pytest.approx(exact, rel=1e-8)


def test_an_integral_has_its_units():
    assert integrate(lambda z: 6 * kN / m**2 * z, 0, 4 * m) == 48 * kN


@pytest.mark.parametrize(
    ("integrand", "exact"),
    [("q * z / H", 20e3), ("q * sqrt(z / H)", 80e3 / 3), ("q if z > 1.3 * m else 0", 27e3)],
)
def test_an_integral_is_confirmed_by_a_rule_on_printed_ordinates(desk, integrand, exact):
    results = desk.results(
        f"q, H = 10 * kN / m, 4 * m\nP = integrate(lambda z: {integrand}, 0 * m, H)"
    )
    step = results.step("P")
    assert step["si"] == pytest.approx(exact) and step["formula"].startswith(r"\int_{0")
    assert step["proof"][0]["sides"][0]["si"] == pytest.approx(exact, rel=5e-4)
    assert results.tables[0]["columns"][:3] == ["Point", "z", "f(z)"]


def test_a_root_within_a_formula_is_a_step_of_its_own(desk):
    results = desk.results("y = 2 * solve(lambda x: x**2 - 9, 0, 5)")
    assert [(step["name"], step["si"]) for step in results.steps] == [("solve.x", 3), ("y", 6)]


def test_a_script_s_own_solve_outlives_importing_ours(desk):
    script = "from operator import neg as solve\nfrom calcdoc import *\ny = 3 + solve(1)"
    assert desk.results(script).step("y")["si"] == 2


def test_angles_count_in_radians_and_temperatures_stay_temperatures(desk):
    script = """
        a = integrate(lambda t: cos(t), 0 * deg, 90 * deg)
        T = solve(lambda T: T - 68 * fahrenheit, 0 * celsius, 212 * fahrenheit)
    """
    results = desk.results(script)
    assert (results.step("a")["value"], results.step("T")["value"]) == pytest.approx((1, 20))
    assert results.step("a")["proof"] and results.step("T")["proof"]
