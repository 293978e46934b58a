import math

import pytest

from calcdoc.audit.reader import work_out
from calcdoc.units import UnitError, deg, everyday, kg, m, pi
from calcdoc.units.parse import parse_quantity

# As published in NIST SP 811, to its seven figures.
PUBLISHED = {
    **{"kgf": 9.80665, "tf": 9806.65, "bar": 1e5, "atm": 101325, "rpm": 0.1047198},
    **{"hp": 745.6999, "slug": 14.59390, "lbm": 0.4535924, "knot": 0.5144444, "kWh": 3.6e6},
    **{"gpm": 6.309020e-5, "cfs": 2.831685e-2, "kgf/cm^2": 98066.5, "km/h": 0.2777778},
}


@pytest.mark.parametrize(("written", "size"), PUBLISHED.items())
def test_published_sizes(written, size):
    assert parse_quantity(f"1 {written}").value == pytest.approx(size, rel=5e-7)


def test_the_audit_has_its_own_size_for_each():
    for unit in everyday.BY_SYMBOL.values():
        assert unit.value == pytest.approx(work_out(unit.latex), rel=1e-14)


SCRIPT = """
P = 10 * tf
q = P / (2 * m**2) + 1.5 * bar
n = 1500 * rpm
power = 100 * N * m * n
rho = 2 * percent
loss = P * 15 * percent
share = rho / percent
W_c = 0.125 * tonne
R = 10 * m
Z = R / W_c ** (1 / 3)
R_2 = Z * (1000 * kg) ** (1 / 3)
Z_2 = Z**2
check(Z >= 1.2 * m / kg ** (1 / 3), "Far field")
theta = 30 * deg
alpha = pi / 2 - theta
K_a = tan(pi / 4 - theta / 2) ** 2
check(theta <= pi / 4, "Slope")
"""


@pytest.mark.parametrize("book", ['style = "hand"', 'style = "units"', 'units = "US"'])
def test_they_are_worked_and_audited(desk, book):
    results = desk.results(SCRIPT, book=book)
    expected = {"q": 199033.25, "power": 5000 * math.pi, "rho": 0.02, "loss": 14709.975, "share": 2}
    expected |= {"Z": 2, "R_2": 20, "Z_2": 4, "alpha": math.pi / 3, "K_a": 1 / 3}
    assert {name: results.step(name)["si"] for name in expected} == pytest.approx(expected)
    assert results.step("Z")["unit"] == ("ft/lbm^(1/3)" if "US" in book else "m/kg^(1/3)")
    assert results.step("alpha")["result"] == r"60^{\circ}"
    assert [check["utilisation"] for check in results.checks] == pytest.approx([0.6, 2 / 3])
    assert not results["warnings"]


def test_a_scaled_distance_can_be_typed():
    assert parse_quantity("2 m/kg^(1/3)") == 4 * m / (8 * kg) ** (1 / 3)
    for refused in (lambda: (8 * kg) ** 0.33, lambda: (8 * m) ** (1 / 3), lambda: kg**0.5):
        with pytest.raises(UnitError):
            refused()


@pytest.mark.parametrize("number", [5, 90, 0.5, 1.57, 3.14159, 180, 355, 1e-20, math.inf])
def test_a_bare_number_is_still_no_angle(number):
    with pytest.raises(UnitError):
        30 * deg + number


def test_any_part_of_pi_is():
    for parts in range(1, 65):
        assert 3 * pi / parts + 10 * deg == (540 / parts + 10) * deg
    assert math.radians(22.5) + 10 * deg == 32.5 * deg


def test_scripts_that_have_these_names_for_values_are_undisturbed(desk):
    desk.write("helper.py", "from calcdoc.units import *\nP = 2 * kgf\n")
    desk.write("t.csv", "Mark,P (tf),A (per bar)\nA,3,1\n")
    desk.write(
        "next.py",
        """
        from book.inputs import tf
        from book.main import *
        from calcdoc.units import *
        from helper import *
        t = 2 * tf
        """,
    )
    script = """
    hp = 2 * m
    bar = 16 * mm
    d = 2 * bar
    table({"Stress in bar": [200 * MPa], "A (bar)": [200 * mm**2]}, "Bars")
    P = read_table("t.csv")["P (tf)"][0]
    """
    more = '[[chapter]]\nscript = "next.py"'
    results = desk.results(script, inputs='tf = "12 mm"', more=more)
    assert [results.step(name)["si"] for name in "dPt"] == pytest.approx([0.032, 3, 0.024])
    assert "MPa" in str(results.tables[0]) and not results["warnings"]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("P = 5 * tf\ntf = 12 * mm\nQ = 3 * tf", "no longer the unit"),
        ("n = 60 * rpm\nomega = 2 * pi * n", "holds its 2π"),
        ("n = 60 * rpm\nf: Hz = n", "2π between them"),
        ("n = 60 * rpm\nf = 2 * Hz\ncheck(n <= f, 'Tuning')", "2π between them"),
    ],
)
def test_slips_with_them_are_warned_of(desk, lines, words):
    (warning,) = desk.results(lines)["warnings"]
    assert words in warning["message"]
