"""Temperatures, failing rows, accepted failures, and the units and figures of what is printed."""

import pytest

from calcdoc.units import K, UnitError, celsius, degC, degF, fahrenheit, m

STYLES = ['style = "hand"', 'style = "units"', 'units = "US"']


def test_temperatures_convert():
    assert (30 * celsius).to(fahrenheit) / degF == pytest.approx(86)
    assert 0 * celsius / K == pytest.approx(273.15)
    assert -40 * celsius == -40 * fahrenheit
    assert (100 * celsius - 32 * fahrenheit) / degC == pytest.approx(100)
    assert (10 * celsius + 68 * fahrenheit) / 2 == 15 * celsius
    assert 9 * degF + 20 * celsius == 25 * celsius


@pytest.mark.parametrize(
    "slip",
    [
        lambda: 1e-5 / degC * (30 * celsius),
        lambda: 1e-5 * (30 * celsius) * (2 * m),
        lambda: m * (30 * celsius),
        lambda: 30 * degC < 80 * fahrenheit,
        lambda: 30 * celsius + 5 * celsius < 80 * fahrenheit,
        lambda: 30 * celsius > 0,
        lambda: (80 * degF).to(celsius),
        lambda: 1e-5 / celsius,
    ],
)
def test_a_temperature_is_never_taken_for_a_difference(slip):
    with pytest.raises(UnitError):
        slip()


@pytest.mark.parametrize("book", STYLES)
def test_temperatures_on_the_page_pass_the_audit(desk, book):
    desk.write("air.csv", "Month,T (fahrenheit)\nJuly,95\n")
    script = """
        from book.inputs import T_max
        T_min = -4 * fahrenheit
        dT: degC = T_max - T_min
        delta = 12e-6 / degC * (T_max - T_min) * 30*m
        T_F: fahrenheit = T_max
        T_mean = (T_max + T_min) / 2
        T_hot = max(T_max, 113 * fahrenheit)
        k = 0.01 * (T_min / celsius)
        check(30 * celsius <= 80 * fahrenheit, "Placing")
        check(T_min <= T_max, "Order")
        July = read_table("air.csv")["T"][0]
        table({"T (°C)": [T_max, T_min, July], "Both": [T_max, T_min, July]}, "Air")
    """
    results = desk.results(script, "--set", "T_max=40 °C", book=book, inputs='T_max = "35 celsius"')
    shown = {s["name"]: (pytest.approx(s["value"]), s["unit"]) for s in results.steps}
    assert [shown[name] for name in ("dT", "T_F", "T_mean", "T_hot", "k")] == [
        *((60, "°C"), (104, "°F"), (10, "°C"), (113, "°F"), (-0.2, ""))
    ]
    assert results.step("delta")["si"] == pytest.approx(0.0216)
    assert "32" in results.step("T_F")["substitution"]
    assert [(c["ok"], c["utilisation"]) for c in results.checks] == [(False, None), (True, None)]
    assert [row[0] for row in results.tables[0]["si"]] == pytest.approx([40, -20, 35])
    assert results["warnings"] == []


def test_every_failing_row_is_marked_and_named(desk):
    script = """
        @calc
        def shear(x):
            V = 10 * kN/m * x
            check(V <= 25*kN, "Shear")
            return V
        V_max = tabulate(shear, "Shears", over={"x": [1*m, 3*m, 2*m, 4*m]})
        @along
        def M(x): return x * 2 * kN
        xs = [1*m, 5*m, 6*m]
        table_along(xs, "Before", M)
        check_along(xs, M <= 9*kN*m, "Moment")
        table_along(xs[::-1], "After", M)
    """
    results = desk.results(script)
    assert [table["failing_rows"] for table in results.tables] == [[1, 3], [1, 2], [0, 1]]
    assert [check["failing"] for check in results.checks] == [
        ["row 2 (x = 3 m)", "row 4 (x = 4 m)"],
        ["x = 5 m", "x = 6 m"],
    ]
    desk.build(script, "--format", "html")
    page = (desk.out / "job.html").read_text(encoding="utf-8")
    assert page.count("<strong>NOT OK</strong></td>") == 6
    assert page.count("row 2 (x = 3 m), row 4 (x = 4 m)") >= 2


@pytest.mark.parametrize(
    ("test", "most", "status"),
    [("1.054 <= 1", 1.05, 0), ("1.056 <= 1", 1.05, 1), ("1.054 <= 1", 1.053, 1), ("1 == 2", 2, 1)],
)
def test_an_accepted_failure_fails_again_if_it_gets_worse(desk, test, most, status):
    more = f'[[accept]]\nchapter = "main"\ncheck = "Sag"\nreason = "Agreed"\nutilisation = {most}'
    results = desk.results(f"check({test}, 'Sag')", more=more)
    assert results["status"] == len(results["warnings"]) == status
    assert results.checks[0]["accepted"] == (
        None if status else "Agreed (up to a utilisation of 1.05)"
    )


def test_an_accepted_utilisation_is_a_number(desk):
    more = '[[accept]]\nchapter = "main"\ncheck = "Sag"\nreason = "Agreed"\nutilisation = "5 %"'
    assert "such as 1.05" in desk.refusal("check(2 <= 1, 'Sag')", more=more)


@pytest.mark.parametrize(
    "heading", ["L (ft)", "L [ft]", "L_ft", "Span, ft", "Span in feet", "L (max) (ft)"]
)
def test_cells_follow_their_heading(desk, heading):
    assert desk.results(f"table({{'{heading}': [3*m]}}, 'Spans')").tables[0]["units"] == ["ft"]


def test_a_heading_of_another_kind_is_refused(desk):
    assert "holds 3 m (a length)" in desk.refusal("table({'L (kN)': [3*m]}, 'Spans')")
    assert desk.results("table({'M (min)': [3*kN*m]}, 'Least')").tables[0]["units"] == ["kN·m"]


@pytest.mark.parametrize(
    "change",
    ["w.append(5.0)", "v = w; v += [5.0]", "def f(): w.append(5.0)\nf()", "w[1:] = 2.0, 5.0"],
)
def test_a_list_that_has_changed_is_restated(desk, change):
    steps = desk.results(f"w = [1.0, 2.0]\n{change}\ny = sum(w)").steps
    assert [s["value"] for s in steps if s["name"] in "wy"] == [[1, 2], [1, 2, 5], 8]


def test_a_notebook_restates_a_list_that_a_silent_cell_has_changed(desk):
    cells = "# %%\n# %%render\nw = [1.0, 2.0]\n# %%\nw.append(5.0)\n# %%\n# %%render\ny = sum(w)\n"
    steps = desk.results(of=desk.write("n.py", cells)).steps
    assert [step["value"] for step in steps] == [[1, 2], [1, 2, 5], 8]


DECK = "M = 30*kN*m/m; d = 150*mm; f = 30*MPa\n"


@pytest.mark.parametrize(
    ("script", "result"),
    [
        (DECK + "a = M / (f * d); y = a", r"6.667\ \mathrm{mm}"),
        (DECK + "Y = d - M / (f * d) / 2; y = Y", r"146.7\ \mathrm{mm}"),
        (DECK + "A_s = M / (f * d); y = A_s", r"6667\ \mathrm{mm^{2}/m}"),
        ("f = 20*MPa; y = f - 19.99*MPa", r"0.01\ \mathrm{MPa}"),
        ("y = 24*kN/m**3 * 100*mm", r"2.4\ \mathrm{kPa}"),
        ("y = 2 * (30*kJ)", r"60\ \mathrm{kJ}"),
        ("P = 2*kW; y = P * (30*s)", r"60\ \mathrm{kJ}"),
        ("f = 3*Hz; y = 1.5 * f", r"4.5\ \mathrm{Hz}"),
        ("z = 1234.567*m; y = z - 0.150*m", r"1234.417\ \mathrm{m}"),
        ("z = 1234.567*m; x = z - 150*mm; y = x + 1*m", r"1235.417\ \mathrm{m}"),
        ("z = 9999.999; y = z + 0.002", r"10\,000.001"),
        ("y = [1234.567*m, 2*m]", r"[1234.567\ \mathrm{m},\ 2\ \mathrm{m}]"),
        ("z = 1234.567*m; y = z / 3", r"411.5\ \mathrm{m}"),
        ("L = 100*m; y = shown_to(L / 3, 7)", r"33.33333\ \mathrm{m}"),
    ],
)
def test_the_unit_and_figures_of_a_result(desk, script, result):
    assert desk.results(script).step("y")["result"] == result


def test_a_small_difference_of_stresses_stays_a_stress(desk):
    results = desk.results("f = 4.005*ksi; y = f - 4*ksi", book='units = "US"')
    assert (results.step("y")["value"], results.step("y")["unit"]) == (pytest.approx(0.005), "ksi")


def test_typed_figures_are_kept_from_an_input_and_in_a_table(desk):
    script = "from book.inputs import z\ny = z - 0.150*m\ntable({'Level': [z, y]}, 'Levels')"
    desk.build(script, "--format", "html", inputs='z = "1234.567 m"')
    page = (desk.out / "job.html").read_text(encoding="utf-8")
    assert page.count("1234.417") >= 2 and "1235" not in page.split("</style>")[-1]


def test_two_inputs_that_are_one_name_are_refused(desk):
    assert "same name" in desk.refusal("y = 1", inputs='"φ" = 0.9\n"ϕ" = 1.5')
