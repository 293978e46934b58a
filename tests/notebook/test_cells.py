"""What rendered cells print, what they warn of, and where their errors point."""

import json

import pytest
from notebooks import FEET, HAZARDS, LINTEL, UNITS, as_ipynb, written

from calcdoc.api import BuildError, load
from calcdoc.units import ft, kN, m


def printed(desk, *cells, options=()):
    return desk.results(None, *options, of=written(desk, UNITS, *cells))


def refusal(path, **inputs):
    with pytest.raises(BuildError) as refused:
        load(path).run(inputs)
    return str(refused.value)


def test_conventions_of_handcalcs(desk):
    results = desk.results(of=written(desk, *LINTEL))
    assert results["title"] == "Lintel over the loading door"
    assert results.line("M_star") == (
        r"\frac{w \, L^{2}}{8} = \frac{26.4 \times 3.6^{2}}{8} = 42.768\ \mathrm{kN \cdot m}"
    )
    assert results.line("V_star") == r"47.52\ \mathrm{kN}"  # brackets
    assert results.line("A_s") == r"603.2\ \mathrm{mm^{2}}"  # "# Parameters"
    assert results.line("z") == r"371.2\ \mathrm{mm}"  # "param"
    assert results.step("d")["substitution"] == "440 - 35 - 8"
    assert results.line("n") == r"L \times 2 = 3.6 \times 2 = 7.2"
    assert results.step("w")["note"] == "Governing combination"
    assert results.step("w")["source"] == "job.ipynb:cell 6, line 3"
    assert results.line("verdict") == r"\text{Passes ✓}"
    names = [step["name"] for step in results.steps]
    assert (names.count("L"), names.count("spare"), names.count("cover")) == (2, 1, 0)
    assert results["audit"]["reworked"] >= 12


@pytest.mark.parametrize(
    ("cell", "line"),
    [
        ("\ny = (a + b) * (a - b)", r"(a + b) \, (a - b) = (3 + 2) \times (3 - 2) = 5"),
        ("\ny = (a\n  + b)", "a + b = 3 + 2 = 5"),
        ("\ny=a-(b-a)", "a - (b - a) = 3 - (2 - 3) = 4"),
        ("\ny = a if a > b else b", "a = 3"),
        ("\ny = a\ny = y * 2", r"y \times 2 = 3 \times 2 = 6"),
        ("\ny = a\ny += b", "y + b = 3 + 2 = 5"),
        ("\nx, y = a, a + b", "a + b = 3 + 2 = 5"),
        ("\nx, y = divmod(7, a)", "1"),
        ("\ny = 0\nfor i in range(4): y += i", "y + i = 3 + 3 = 6"),
        ("\nif a < b:\n    y = 1\nelse:\n    y = a + 1", "a + 1 = 3 + 1 = 4"),
        ("\ny = 0.3 - a * 0.1", r"0.3 - a \times 0.1 = 0.3 - 3 \times 0.1 = 0"),
        ("\nx = 0.3 - a * 0.1\ny = x + 1", "x + 1 = 0 + 1 = 1"),
        ("\n_x = 4\ny = _x + a", "x + a = 4 + 3 = 7"),
        ("\ny = 1\ny = 2  # ignore", "1"),
        ("\ny = (a\n     % b)", r"\operatorname{mod} (a,\ b) = \operatorname{mod} (3,\ 2) = 1"),
        ("\ny = 2j * a", r"\text{6j}"),
        ("\ny = float('inf')", r"\text{inf}"),
        ("\nkNm = kN * m\ny = 4 * kNm", r"4\ \mathrm{kN \cdot m}"),
        (" 6\nx = b / a\ny = x * 2", r"x \times 2 = 0.6666667 \times 2 = 1.333333"),
        ("\nimport numpy\ny = numpy.max([a, b])", r"\max (a,\ b) = \max (3,\ 2) = 3"),
        ("\nx = 3 * MN\ny = x.to('N')", r"x = 3 \times 10^{6}\ \mathrm{N}"),
        (
            "\nc = 2 * m\nx = max(c, 9 * mm)\ny = c / a",
            r"\frac{c}{a} = \frac{2}{3} = 0.6667\ \mathrm{m}",
        ),
        ("\ny = 3 * MN\ny.prefix('k')\n[1].pop()", r"y = 3 \times 10^{3} = 3000\ \mathrm{kN}"),
        (" symbolic\ny = a + b", "a + b = 5"),
    ],
)
def test_lines(desk, cell, line):
    assert printed(desk, "a, b = 3, 2", "%%render" + cell).line("y") == line


def test_each_part_is_evaluated_once(desk):
    setup = "calls = []\ndef f():\n    calls.append(1)\n    return len(calls)"
    results = printed(desk, setup, "%%render\ny = f() + f() if f() else f()\nn = len(calls)")
    assert (results.step("y")["si"], results.step("n")["si"]) == (5, 3)


def test_options_that_change_symbols(desk):
    options = r"""
        import handcalcs
        handcalcs.set_option("greek_exclusions", ["eta"])
        symbols = {"star": "^*", "V_dot": r"\dot{V}", "x": r"\input{x}"}
        handcalcs.set_option("custom_symbols", symbols)
    """
    results = printed(
        desk,
        options,
        "%%render\neta = 2\nV_dot = 3\nx = 4\ny = eta + V_dot + x",
        "%%render\nM_star = 2\nz = M_star**2",
    )
    assert results.step("y")["formula"] == r"\mathrm{eta} + \dot{V} + x"
    assert results.step("z")["formula"] == "({M^*})^{2}"


def test_us_units_and_electrical_ones(desk):
    results = desk.results(of=written(desk, *FEET))
    assert results["units"] == "US"
    assert results.step("f_b")["substitution"] == r"\frac{21.01 \times 12}{57.6}"
    assert results.step("V")["result"] == r"3430\ \mathrm{lb}"
    circuit = (
        "si.environment('electrical', top_level=True)",
        "%%render\nI = 3 * A\nU = I * 20 * Ohm",
    )
    assert printed(desk, *circuit).step("U")["result"] == r"60\ \mathrm{V}"


def test_hazards_are_printed_as_computed_and_warned_of(desk):
    path = written(desk, *HAZARDS)
    results = desk.results(of=path)
    assert results.line("x_1") == r"\sqrt{f_{c}} = \sqrt{4000} = 63.25"
    assert results.step("b_2")["formula"] == r"b + 2\ \mathrm{in}"
    assert results.step("t_2")["formula"] == r"t + 2\ \mathrm{m}"
    assert results.step("f_s")["result"] == r"3.175\ \mathrm{MPa^{0.5}}"
    warnings = dict(warning.split(": ", 1) for warning in load(path).run().warnings)
    places = [(3, line) for line in range(2, 15)] + [(4, 2), (4, 3)]
    assert list(warnings) == [f"job.ipynb:cell {cell}, line {line}" for cell, line in places]
    assert "takes it as 2 m" in warnings["job.ipynb:cell 3, line 6"]
    assert "1247 times the true pci" in warnings["job.ipynb:cell 3, line 14"]
    assert "job.ipynb:cell 3, line 2: warning: 4000.000 psi" in desk.run("check", path).err


def test_sound_work_has_no_warnings(desk):
    for cells in (LINTEL, FEET, [UNITS, "%%render\nx = max(sum([2 * m, 3 * m]), 0)"]):
        assert load(written(desk, *cells)).run().warnings == ()


def test_hazards_in_silent_cells_and_helpers(desk):
    desk.write("office.py", "from math import sqrt\n\ndef root(x):\n    return sqrt(x)\n")
    loop = "import office\nfor i in range(9):\n    x = i * m + 1\ny = office.root(4 * MPa)"
    first, second = load(written(desk, UNITS, loop, "%%render\ny")).run().warnings
    assert first.startswith("job.ipynb:cell 2, line 3: the bare number 1")
    assert second.startswith("office.py:4: ") and "from job.ipynb:cell 2, line 4" in second


def test_rounding_error_that_decides_a_result_is_warned_of(desk):
    results = load(written(desk, UNITS, "%%render\nn = ceil(2.1 / 0.7)")).run()
    assert results["job"]["n"] == 4 and "Python gives 4" in results.warnings[0]


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("%%render\na = 1\nb = a / 0", "line 3: division by zero"),
        ("%%render\nspan = 1\nb = (2 *\n  spam)", "line 4: 'spam' is not defined. Did you mean"),
        ("%%render\nb = 1 * m + 1 * kN", "line 2: ValueError: Cannot add"),
        ("x = 1\ny = = 2", "line 2: this is not valid Python"),
        ("def f():\n    return 1 / 0\nf()", "line 2: division by zero. (Reached from job.ipynb:c"),
        ("%%bash\nls", "line 1: %%bash needs Jupyter"),
        ("x = 1\n%store -r y", "line 2: %store needs Jupyter"),
        ("x = !ls", "line 1: shell commands are not run"),
        ("%run missing.py", "line 1: %run: there is no file"),
    ],
)
def test_errors_name_the_cell_and_line(desk, cell, message):
    assert refusal(written(desk, "md:# Title", UNITS, cell)).startswith(
        f"job.ipynb:cell 3, {message}"
    )


def test_errors_in_a_percent_script_name_its_line_and_cell(desk):
    path = written(desk, "import handcalcs.render", "%%render\na = 1 / 0", name="job.py")
    assert refusal(path) == "job.py:6: cell 2: division by zero."


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"cells": [\n{', "job.ipynb:2: this is not a notebook"),
        ("[]", "job.ipynb:1: this is not a notebook of format 4"),
        ('{"cells": [{"cell_type": "code", "source": 3}]}', "job.ipynb:cell 1, line 1: this cell"),
        ('{"cells": [], "metadata": {"kernelspec": {"language": "R"}}}', "job.ipynb:1: this no"),
    ],
)
def test_damaged_notebooks(desk, text, message):
    assert refusal(desk.write("job.ipynb", text)).startswith(message)


def test_saved_outputs_may_be_large_and_are_not_used(desk):
    output = {"output_type": "display_data", "data": {"image/png": "A" * 6_000_000}}
    cell = {"cell_type": "code", "source": "%%render\ny = 2", "outputs": [output]}
    assert desk.results(of=written(desk, cell)).line("y") == "2"


def test_magics_and_tags(desk):
    desk.write("shared.ipynb", as_ipynb(["md:# Not shown", "%%render\nq = 5"]).encode())
    desk.write("more.py", "r = q + 1")

    def tagged(tag, source):
        return {"cell_type": "code", "metadata": {"tags": [tag]}, "source": source}

    results = printed(
        desk,
        "old = 1\n%reset -f\n%load_ext handcalcs.render\n!pip install handcalcs\nprint?",
        "%%capture\n%run shared.ipynb\n%run -i more\n%time t = 2",
        tagged("skip-execution", "t = 100"),
        tagged("raises-exception", "t = t + 1\n1 / 0\nt = 50"),
        {"cell_type": "raw", "source": "\\newpage"},
        "%%render\ny = q + r + t\ngone = 'old' not in globals()",
    )
    assert [(s["name"], s["si"]) for s in results.steps] == [("q", 5), ("y", 14), ("gone", True)]
    assert results["title"] == "job"


def test_set(desk):
    cells = "n, k = 2, 1.5", "%%render params\nL = (20 + 6 / 12) * ft  # Span\nx = sqrt(L) * n"
    results = printed(desk, *cells, options=["--set=L=7.62 m", "--set=n=3"])
    assert results.line("L") == r"7.62\ \mathrm{m}"
    assert results.step("L")["note"] == "Span (trial value)"
    assert results.line("n") == "3"
    assert results.step("x")["si"] == pytest.approx(5 * 3)  # the root of 25 ft, as if typed so
    path = desk.folder / "job.ipynb"
    assert load(path).run(L=30 * ft)["job"]["L"] == 30 * ft
    assert "cell 3, line 2: --set L: it is a length" in refusal(path, L="3 kN")
    assert "no typed value to 'x'" in refusal(path, x="3")


def test_a_notebook_among_scripts(desk):
    desk.write("office.py", UNITS + "cm = 10 * mm")
    first = "from book.inputs import L\nfrom office import *", "%%render\nM = 3 * kN * L + 5*kN*m"
    written(desk, *first, "%%render\nb = 30 * cm", name="one.ipynb")
    written(desk, "from office import *", "%%render\nc = 2 * cm", name="two.py")
    written(desk, "%%render\nleaked = 'kN' in dir(__import__('builtins'))", name="three.ipynb")
    desk.write(
        "last.py",
        """
        from book.one import M, b
        from calcdoc import check
        from calcdoc.units import kN
        check(M / b <= 100 * kN, "Couple")
        """,
    )
    names = ("one.ipynb", "two.py", "three.ipynb", "last.py")
    chapters = "".join(f'[[chapter]]\nscript = "{name}"\n' for name in names)
    desk.write("calcdoc.toml", f'[inputs]\nL = "4 m"\n{chapters}')
    results = load(desk.folder).run(L=5 * m)
    assert results["one"]["M"] == 20 * kN * m and results["two"]["c"] == 0.02 * m
    assert results["three"]["leaked"] is False
    assert results.check("Couple").utilisation == pytest.approx(20 / 0.3 / 100)


def test_checks_in_cells(desk):
    cell = """
        from calcdoc import check
        V = 40 * kN
        for k in (1, 3):
            check(k * V <= 100 * kN, f"Case {k}")
    """
    results = printed(desk, cell)
    assert [(c["ok"], c["utilisation"]) for c in results.checks] == [(True, 0.4), (False, 1.2)]
    assert results["status"] == 1
    assert json.dumps(results.checks[1]["comparisons"][0]["sides"][1]["formula"]) == "null"


@pytest.mark.parametrize(
    "script",
    [
        "# %% [markdown]\n# # No title\n# %% render the result\na = 2\n# %%\nb = (a + 1)",
        "from calcdoc import check\na = 2\n# %%render\nb = (a + 1)",
        'a = 2\n"""It was once a cell:\n%%render\n"""\nb = (a + 1)',
    ],
)
def test_a_plain_script_with_cell_marks_is_still_a_script(desk, script):
    results = desk.results(of=desk.write("job.py", script))
    assert (results.line("a"), results.line("b")) == ("2", "a + 1 = 2 + 1 = 3")
    assert results["title"] == "job"


def test_percent_scripts_as_editors_write_them(desk):
    script = (
        '# ---\n# jupyter: {}\n# ---\n\n# %% [markdown]\nr"""\n# Post\n"""\n#%% Set-up\nk = 2\n'
        "# %%\n%%render\na = k + 1\n# %%render params\nb = a + 1\n# %% [raw]\nnot Python\n"
    )
    results = desk.results(of=desk.write("job.py", script.replace("\n", "\r\n").encode("utf-16")))
    assert (results["title"], results.line("b")) == ("Post", "4")
    assert [step["source"] for step in results.steps] == ["job.py:13", "job.py:15"]
