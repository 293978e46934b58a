import builtins
import json
import os
import re
import sys
import types

import forallpeople
import numpy as np
import pytest

from calcdoc.api import BuildError, load
from calcdoc.units import deg, ft, inch, kN, m, mm

BEAM = """
from book.inputs import L, w
@calc
def moment(w, L):
    R = w * L / 2
    M = R * L / 4
    return M
M = moment(w, L)
check(M <= 100 * kN * m, "Bending", ref="6.1")
table({"x": [0 * m, L], "Name": ["A", "B"], "n": [1, None]}, "Supports")
"""


@pytest.fixture
def beam(desk):
    desk.project(BEAM, inputs='L = "6 m"\nw = "10 kN/m"')
    return load(desk.folder)


def test_values_checks_and_tables(beam):
    results = beam.run()
    assert results["main"]["M"] == 45 * kN * m
    assert results["main"]["R"] == 30 * kN
    check = results.check("Bending")
    assert (check.chapter, check.ok, check.ref, check.source) == ("main", True, "6.1", "main.py:9")
    assert check.utilisation == pytest.approx(0.45)
    columns = {"x": [0 * m, 6 * m], "Name": ["A", "B"], "n": [1, None]}
    assert results.table("Supports") == results["main"].table("1.1") == columns


def test_other_inputs_hold_for_one_run(beam):
    longer = beam.run({"w": "12 kN/m"}, L=10 * m)
    assert longer["main"]["M"] == 150 * kN * m
    assert not longer and not longer.check("Bending")
    assert [check.title for check in longer.failures] == ["Bending"]
    assert (longer.inputs["L"], beam.inputs["L"]) == (10 * m, 6 * m)
    assert beam.run()["main"]["M"] == 45 * kN * m


def test_json_is_that_of_the_command(beam, desk):
    assert beam.run(L=7 * m).json() == desk.run("check", desk.folder, "--json", "--set=L=7 m").out


@pytest.mark.parametrize(
    ("written", "given"),
    [
        ('"1 m"', 3 * ft + 2 * inch),
        ('"1 m"', -1e-7 * mm),
        ('"1 mm^2/m"', 500 * mm**2 / m),
        ('"1 deg"', 22.5 * deg),
        ('"1 m"', 2 * forallpeople.m),
        ("1.5", 0.1 + 0.2),
        ("1", np.int64(4)),
        ("true", False),
        ('"sand"', 'stiff "blue" clay'),
        ('["1 m"]', [2 * m, 300 * mm]),
        ("[1.0]", [2.5, 3]),
        ('["a"]', ["b, c", "é"]),
    ],
)
def test_each_kind_of_input_arrives(desk, written, given):
    desk.project("from book.inputs import x", inputs=f"x = {written}")
    assert load(desk.folder).run(x=given)["main"]["x"] == given


def test_refusals(beam, desk):
    with pytest.raises(BuildError, match="it is a length"):
        beam.run(L=5 * kN)
    with pytest.raises(BuildError, match="no input 'span'"):
        beam.run(span=5 * m)
    with pytest.raises(TypeError, match="'L' must be"):
        beam.run(L=None)
    with pytest.raises(BuildError, match="no such folder"):
        load(desk.root / "missing")
    with pytest.raises(KeyError, match="Did you mean 'Bending'"):
        beam.run().check("Bendng")
    desk.project('check(1 < 2, "Twice"); check(3 < 2, "Twice")')
    with pytest.raises(KeyError, match="2 checks"):
        beam.run().check("Twice")


def test_single_script_from_another_folder(desk, monkeypatch):
    desk.write("area.py", "from calcdoc.units import m\nb = 2 * m\nA = b * b\n")
    monkeypatch.chdir(desk.folder)
    project = load("area.py")
    monkeypatch.chdir(desk.root)
    assert project.run(b=3 * m)["area"]["A"] == 9 * m**2


MEDDLER = """
import builtins, os, sys
import forallpeople, handcalcs, matplotlib.pyplot as plt, numpy
seen = [hasattr(builtins, "kip"), hasattr(forallpeople, "kip"), "MEDDLED" in os.environ]
seen += ["lib" in sys.path, bool(plt.get_fignums()), plt.rcParams["lines.linewidth"] == 9]
seen += [handcalcs.global_config._config["display_precision"] == 9]
seen += [numpy.geterr()["over"] == "raise"]
sys.path.append("lib")
import counter, office
counter.calls.append(1); office.calls.append(1)
calls = len(counter.calls) + len(office.calls)
forallpeople.environment("structural", top_level=True)
os.environ["MEDDLED"] = "1"
handcalcs.set_option("display_precision", 9)
plt.rcParams["lines.linewidth"] = 9
numpy.seterr(all="raise")
plt.figure()
"""


def test_runs_leave_nothing_behind(desk, monkeypatch):
    desk.write("counter.py", "calls = []")
    desk.write("lib/office.py", "calls = []")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    callers_own = types.ModuleType("counter")
    monkeypatch.setitem(sys.modules, "counter", callers_own)
    before = set(vars(builtins)), set(vars(forallpeople)), list(sys.path), os.getcwd()
    desk.project(MEDDLER + "1 / 0")
    with pytest.raises(BuildError, match="division by zero"):
        load(desk.folder).run()
    desk.project(MEDDLER)
    for _ in range(2):
        chapter = load(desk.folder).run()["main"]
        assert (chapter["seen"], chapter["calls"]) == ([False] * 8, 2)
    assert (set(vars(builtins)), set(vars(forallpeople)), sys.path, os.getcwd()) == before
    assert sys.modules["counter"] is callers_own


def test_callers_units_are_hidden_and_given_back(desk):
    from calcdoc.interpreter.process.isolation import isolated

    desk.project("import builtins\nseen = hasattr(builtins, 'kip')")
    with isolated(desk.root):
        forallpeople.environment("structural", top_level=True)
        assert load(desk.folder).run()["main"]["seen"] is False
        assert str(2 * builtins.kip) == "2.000 kip"


def test_manual(desk, repository, monkeypatch):
    monkeypatch.chdir(desk.root)
    desk.run("new", "beam")
    manual = (repository / "docs/api.md").read_text("utf-8")
    names = {}
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], names)
    names["test_moment"](), names["test_usual_spans_pass"](6), names["test_a_long_span_sags"]()
    assert json.loads(names["beam"].run().json())["ok"]


def test_governing_check_and_choices(desk):
    script = """
    N = choose(4, "{} bolts")
    check(N <= 5, "Near")
    check(N <= 8, "Far")
    check(N <= 2, "Excused")
    """
    desk.project(script, more='[[accept]]\nchapter = "main"\ncheck = "Excused"\nreason = "Tested"')
    results = load(desk.folder).run()
    assert (results.governing.title, results.governing.utilisation) == ("Near", 0.8)
    assert results["main"].choices == {"N": "4 bolts"}
