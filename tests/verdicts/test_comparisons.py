"""A comparison means what an engineer means, or is refused, wherever it stands."""

import json

import pytest

LISTS = "P = [1*kN, 9*kN]; R = [2*kN, 3*kN]\n"
ARRAYS = "import numpy as np; P = np.array([1*kN, 9*kN]); R = np.array([2*kN, 3*kN])\n"


@pytest.mark.parametrize(
    ("script", "utilisation"),
    [
        ("check([1*kN, 9*kN] <= [2*kN, 3*kN], 'Bolts')", 3),
        ("check((1, 9) <= (2, 3), 'Bolts')", 3),
        (LISTS + "check(R >= P, 'Bolts')", 3),
        (LISTS + "check(P <= 3*kN, 'Bolts')", 3),
        (LISTS + "check(3*kN >= P, 'Bolts')", 3),
        (LISTS + "check(0*kN <= P <= R, 'Bolts')", 3),
        (LISTS + "check(P <= tuple(R) and 1 < 2, 'Bolts')", 3),
        (LISTS + "ok = P <= R; check(ok, 'Bolts')", 3),
        (LISTS + "for _ in range(1): check(P <= R, 'Bolts')", 3),
        (LISTS + "def holds(a, b): return a <= b\ncheck(holds(P, R), 'Bolts')", 3),
        (LISTS + "@calc\ndef bolts(P, R): check(P <= R, 'Bolts')\nbolts(P, R)", 3),
        (LISTS + "check(all(P <= R), 'Bolts')", None),
        (LISTS + "check(all(p <= r for p, r in zip(P, R)), 'Bolts')", None),
        (LISTS + "check([p <= r for p, r in zip(P, R)], 'Bolts')", None),
        (ARRAYS + "check(P <= R, 'Bolts')", 3),
        (ARRAYS + "check(3*kN >= P, 'Bolts')", 3),
        (ARRAYS + "check((P <= R).all(), 'Bolts')", None),
        (ARRAYS + "check(np.all(P <= R), 'Bolts')", None),
        (ARRAYS + "check((P <= R) & (P > 0*kN), 'Bolts')", None),
    ],
)
def test_a_check_names_the_item_that_fails(desk, script, utilisation):
    results = desk.results(script)
    (check,) = results.checks
    assert (results["status"], check["failing"], results["warnings"]) == (1, ["item 2"], [])
    assert check["utilisation"] == pytest.approx(utilisation)


def test_a_check_of_many_items_that_pass_has_the_greatest_utilisation(desk):
    (check,) = desk.results("P = [i*kN for i in range(30)]; check(P <= 58*kN, 'Bolts')").checks
    assert (check["ok"], check["utilisation"], len(check["comparisons"])) == (True, 0.5, 1)


def test_a_column_names_its_rows(desk):
    desk.write("bolts.csv", "Bolt,V (kN),R (kN)\nB1,1,2\nB2,9,3\nB3,5,4\n")
    script = "t = read_table('bolts.csv'); check(t['V'] <= t['R'], 'Bolts')"
    assert desk.results(script).checks[0]["failing"] == ["item 2 (B2)", "item 3 (B3)"]
    assert "fails at: item 2 (B2), item 3 (B3)" in desk.run("check", desk.folder).out


@pytest.mark.parametrize(
    "script",
    [
        "if P <= R: y = 1",
        "y = 1 if P <= R else 2",
        "y = 1 if tuple(P) < tuple(R) else 2",
        "while P <= R: break",
        "check(not P > R, 'Bolts')",
        "ys = [1 for _ in range(2) if P <= R]",
        "y = (lambda: P <= R and 1)()",
        "import helper; y = helper.pick(P, R)",
        "@along\ndef v(x): return 1 if P <= R else 2\ny = v.peak([0, 1])",
    ],
)
def test_a_comparison_that_holds_for_some_items_decides_nothing(desk, script):
    desk.write("helper.py", "def pick(a, b):\n    return 1 if a <= b else 2\n")
    assert "holds for some items, but not for item" in desk.refusal(LISTS + script)


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("y = max(P, R)", "first items alone"),
        ("y = min([P, R])", "first items alone"),
        ("def f(): return max(tuple(P), tuple(R))\ny = f()", "first items alone"),
        ("check(P <= R[:1], 'Bolts')", "2 items cannot be compared one by one with 1"),
        ("check([] <= [], 'Bolts')", "no items"),
        ("check([], 'Bolts')", "no items"),
        ("check(P, 'Bolts')", "needs a comparison"),
        ("check((1 < 2, 'Bolts'))", "needs a comparison"),
        ("check([1, None] <= [2, 3], 'Bolts')", "item 2 has no value"),
        ("y = choose(P, at_most=R)", "apply to a number"),
        ("check('C100' <= 'C30', 'Class')", "puts 'C100' before 'C30'"),
        ("check(['C100'] <= ['C30'], 'Class')", "puts 'C100' before 'C30'"),
        ("y = max('C100', 'C30')", "puts 'C100' before 'C30'"),
        ("def f(c): return c > '9'\ny = f('10')", "puts '10' before '9'"),
        ("import numpy as np\nif np.array(P) <= np.array(R): y = 1", "all(P <= R)"),
    ],
)
def test_refused(desk, script, words):
    assert words in desk.refusal(LISTS + script)


def test_a_trial_of_a_design_is_judged_item_by_item(desk):
    script = "r = lightest([3*kN, 9*kN], 'bolt')\ncheck([1*kN, 9*kN] <= [2*kN, r], 'Bolts')"
    assert desk.results(script).step("r")["value"] == 9


@pytest.mark.parametrize("magic", ["", "%%render\n"])
def test_a_notebook_compares_item_by_item(desk, magic):
    def notebook(line):
        cells = ["from calcdoc import check\nP = [1.0, 9.0]\nR = [2.0, 3.0]", magic + line]
        code = [{"cell_type": "code", "source": cell, "metadata": {}} for cell in cells]
        return desk.write("n.ipynb", json.dumps({"nbformat": 4, "metadata": {}, "cells": code}))

    assert desk.results(of=notebook("check(P <= R, 'Bolts')")).checks[0]["failing"] == ["item 2"]
    assert "holds for some items" in desk.run("check", notebook("y = 1 if P <= R else 2")).err
    assert "first items alone" in desk.run("check", notebook("y = max(P, R)")).err
    assert "joins two lists" in desk.run("check", notebook("y = max(P + R)")).err


def test_sound_idioms_keep_pythons_meaning(desk):
    results = desk.results(
        LISTS
        + """
import sys, numpy as np
a = 1 if sys.version_info >= (3, 9) and (2, 0) >= (1, 7) else 0
b = max((p, name) for p, name in zip(P, "xy"))[1]
c = sorted([(2*m, 1*m), (1*m, 5*m)])[0][1]
d = max(P, R, key=sum)[1]
best = (5*kN, 2)
for key in [(4*kN, 9), (6*kN, 1)]:
    if key < best:
        best = key
e = best[1]
xs = np.array([1.0, 2.0, 3.0])
f = xs[xs > [0, 5, 0]].sum()
g = 1 if P <= [9*kN, 9*kN] and any(P > R) and "0" <= "7" <= "9" else 0
h = sorted(["sand", "clay"])[0]
check(P == P and P != R and "C30" in ("C30", "C40") and "a" == "a", "Same")
"""
    )
    values = [results.step(name)["value"] for name in "abcdefgh"]
    assert values == [1, "y", 5, 9, 9, 4, 1, "clay"]
    assert (results["status"], results["warnings"]) == (0, [])
