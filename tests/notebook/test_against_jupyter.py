"""The same cells, run by real handcalcs in IPython, must give the same values to the last bit."""

import json
import os
import random
import subprocess
import sys

import notebooks
import pytest
from calculator import bare, calculate
from notebooks import UNITS, text_of, written

KERNEL = """
import builtins, json, sys, warnings
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

warnings.simplefilter("ignore")
shell, found = InteractiveShell.instance(), {}
for name, cells in json.load(sys.stdin).items():
    shell.reset()
    for module in [m for m in sys.modules if m.startswith("forallpeople")]:
        del sys.modules[module]
    for cell in cells:
        with capture_output():
            shell.run_cell(cell).raise_error()
    values = {k: getattr(v, "value", v) for k, v in shell.user_ns.items() if k[0] != "_"}
    found[name] = {k: v for k, v in values.items() if isinstance(v, int | float | str)}
print(json.dumps(found))
"""


def random_cells():
    """Formulas that mix US and SI units with the hazards, in any order."""
    pick = random.Random(7).choice

    def length(depth):
        forms = ["a", "b", "c", "3 * ft", "40 * mm"] if not depth else [
            "({L} + {L})", "({L} - 7.3 * {L})", "({L} + 2)", "{N} * {L}", "abs({L})",
            "max({L}, {L})", "min({L}, {L})", "abs({L} * {L})**0.5", "P / f / ({L})",
        ]  # fmt: skip
        return filled(pick(forms), depth)

    def number(depth):
        forms = ["k", "0.85", "sqrt(f)", "b.value"] if not depth else [
            "({L}) / ({L})", "sqrt(abs({L}))", "({N} + {N})", "float({L})", "({N})**2",
        ]  # fmt: skip
        return filled(pick(forms), depth)

    def filled(form, depth):
        while "{" in form:
            form = form.replace("{L}", length(depth - 1), 1).replace("{N}", number(depth - 1), 1)
        return form

    given = "a = 2.4 * m\nb = 17 * inch\nc = 330 * mm\nk = 1.15\nP = 45 * kip\nf = 28 * MPa"
    lines = [f"x_{n} = 1 * {pick([length, number])(pick([1, 2, 3]))}" for n in range(80)]
    return [UNITS, f"%%render\n{given}", "%%render\n" + "\n".join(lines)]


BOOKS = {
    name: getattr(notebooks, name) for name in ("LINTEL", "HAZARDS", "FLOATS", "FUNCTIONS", "FEET")
} | {"RANDOM": random_cells()}


@pytest.fixture(scope="module")
def jupyter(tmp_path_factory):
    cells = {
        name: [text_of(c).replace("%matplotlib inline", "") for c in book if c[:3] != "md:"]
        for name, book in BOOKS.items()
    }
    # handcalcs' own printer takes minutes over these, and has no part in their values.
    cells["RANDOM"] = [cell.removeprefix("%%render\n") for cell in cells["RANDOM"]]
    run = subprocess.run(
        [sys.executable, "-c", KERNEL],
        input=json.dumps(cells),
        capture_output=True,
        text=True,
        env=os.environ | {"IPYTHONDIR": str(tmp_path_factory.mktemp("ipython"))},
    )
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


@pytest.mark.parametrize("file", ["job.ipynb", "job.py"])
@pytest.mark.parametrize("name", BOOKS)
def test_values_are_those_of_jupyter(desk, jupyter, name, file):
    results = desk.results(of=written(desk, *BOOKS[name], name=file))
    ours = {s["name"]: s["value"] if s["si"] is None else s["si"] for s in results.steps}
    if name == "FUNCTIONS":
        ours = {symbol: ours[symbol] for symbol in ("M_2", "sigma_2", "count")}
    assert len(ours) >= 3
    assert ours == {symbol: jupyter[name].get(symbol) for symbol in ours}


def test_random_lines_all_show_working_that_a_calculator_confirms(desk):
    for step in desk.results(of=written(desk, *BOOKS["RANDOM"])).steps[6:]:
        assert step["formula"] or step["substitution"], step["name"]
        if step["substitution"]:
            expected = calculate(bare(step["result"]))
            assert calculate(step["substitution"]) == pytest.approx(expected, rel=1e-3)


def test_neither_ipython_nor_jupyter_is_needed(desk):
    cells = [*notebooks.LINTEL, "from IPython.display import display, Latex\ndisplay(Latex('x'))"]
    path = written(desk, *cells)
    without = "import sys; sys.modules.update(IPython=None, nbformat=None, traitlets=None)"
    command = f"{without}; from calcdoc.cli.main import main; sys.exit(main())"
    run = subprocess.run([sys.executable, "-c", command, "check", path], capture_output=True)
    assert (run.returncode, run.stderr) == (0, b"")
