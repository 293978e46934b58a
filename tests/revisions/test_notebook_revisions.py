"""Explaining, recording and signing handcalcs work."""

import re

import pytest
from notebooks import UNITS, written

START = "from calcdoc import check\nfrom handcalcs.decorator import handcalc\nimport numpy as np"
R = "%%render\n"
HANDCALC = "@handcalc()\ndef f(x):\n    {}\n    return z"


@pytest.mark.parametrize(
    "cells",
    [
        [R + "r = (a * 2)"],
        [R + "c = 1.0; r = (a * c)"],
        ["%%render params\nr = a * 2"],
        ["%%render symbolic\nr = a * 2"],
        ["q = a * 2", R + "r = q + 1"],
        [R + "q = a * 2  # ignore\nr = q + 1"],
        [R + "if a > 1: r = 1\nelse: r = 2"],
        [R + "if 1 > 2: r = 1\nelif a > 9: r = 2\nelse: r = 3"],
        [R + "q = 1\nif a > 9: q = 2\nr = q"],
        ["q = 1\nif a > 9:\n    q = 2\nr = q"],
        [R + "r = 1 if a > 1 else 2"],
        [R + "r = 0\nfor i in range(2): r = r + a"],
        ["r = 0\nwhile r < a:\n    r += 1"],
        ["r = a\nfor i in []:\n    r = 1"],
        [R + "r = a\nr += 1"],
        [R + "r = a\nr"],
        [R + "q, r = 1, a"],
        ["(r := a + 1)"],
        ["try:\n    r = 1 / (a - 3)\nexcept ZeroDivisionError:\n    r = 1"],
        ["import contextlib\nwith contextlib.nullcontext(a) as q:\n    r = q"],
        ["D = {}\nD['k'] = a", R + "r = D['k'] * 2"],
        ["D = {}", R + "D['k'] = a * 2\nr = D['k']"],
        ["D = {}\nE = D\nE['k'] = a\nr = D['k']"],
        ["D = {'k': []}\nrow = D['k']\nrow.append(a)\nr = D['k'][0]"],
        ["l = [1]\nif a > 9:\n    l.append(2)\nr = sum(l)"],
        ["l = []\n[l.append(a) for _ in range(2)]\nr = l[0]"],
        ["K = np.zeros(2)\nnp.put(K, 0, a)\nr = K.sum()"],
        ["def fill(d, v):\n    d['k'] = v\nD = {}\nfill(D, a)\nr = D['k']"],
        ["D = {}\ndef fill():\n    D['k'] = a\nfill()\nr = D['k']"],
        ["r = 1\ndef f():\n    global r\n    if a > 9:\n        r = 2\nf()"],
        ["def f():\n    return q\nq = a\nr = f()"],
        ["f = lambda: q\nq = a\nr = f()"],
        ["class T:\n    @property\n    def p(self):\n        return q\nt = T()\nq = a\nr = t.p"],
        [HANDCALC.format("z = 2 * x"), "_, r = f(a)"],
        [HANDCALC.format("z = a * x"), "_, r = f(2)"],
        [HANDCALC.format("z = (a * x)"), "for i in (1, 2):\n    _, r = f(i)"],
    ],
)
def test_a_value_is_followed_to_its_check(desk, cells):
    """Both inputs are 3, so that no likeness of values can stand in for the truth."""
    checks = "check(r < 99, 'On r')\ncheck(b < 9, 'On b')"
    path = written(desk, START, R + "a = 3.0\nb = 3.0", *cells, checks)
    said = {name: desk.run("explain", path, name).out for name in "abr"}
    assert [re.findall("On .", said[name]) for name in "abr"] == [["On r"], ["On b"], ["On r"]]
    assert "  job.a = 3\n" in said["r"]


@pytest.mark.parametrize(
    "cell",
    [
        "for k in [a, 1]:\n    q = 2 * k\n    check(q < 9, 'Found')",
        "def f(k):\n    check(k < 9, 'Found')\nc = 1; f(a)",
        "if a > 1:\n    check(1 < 9, 'Found')",
        HANDCALC.format("z = (2 * x)\n    check(z < 9, 'Found')") + "\nf(a)",
        "check(eval('a') < 9, 'Found')",
    ],
)
def test_checks_that_are_made_indirectly(desk, cell):
    path = written(desk, START, "a = 3.0", cell, R + "b = 3.0", name="job.py")
    assert "Found" in desk.run("explain", path, "a").out
    assert desk.run("explain", path, "b").out.endswith("No check depends on it.\n")


def test_across_chapters(desk):
    written(desk, "from book.inputs import a", "q = 2 * a", R + "p = (q + 1)", name="one.ipynb")
    function = HANDCALC.format("z = (2 * x)")
    desk.write("two.py", f"{START}\nfrom book.one import p\n{function}\ny = f(p)[1]\n".encode())
    cell = "if True:\n    from book.two import y\ncheck(y < 99, 'Found')"
    written(desk, START, cell, name="three.ipynb")
    scripts = "".join(
        f'[[chapter]]\nscript="{s}"\n' for s in ("one.ipynb", "two.py", "three.ipynb")
    )
    desk.write("calcdoc.toml", "[inputs]\na = 3\n" + scripts)
    for name in ("a", "one.q", "one.p", "two.z"):
        assert desk.run("explain", desk.folder, name).out.endswith("three: Found\n"), name


def test_a_file_that_is_run(desk):
    written(desk, "q = 2 * a", name="other.ipynb")
    desk.write("more.py", "r = q + 1")
    path = written(
        desk, START, R + "a = 3", "%run other.ipynb", "%run more.py", "check(r < 9, 'C')"
    )
    assert desk.run("explain", path, "a").out.endswith("job: C\n")


@pytest.mark.parametrize(
    ("cells", "old", "new", "said"),
    [
        ([R + "a = 2\nb = 3\nr = (a*b)"], "a*b", "a+b+1", "job.r  a * b -> a + b + 1"),
        (["%%render params\na = 2\nr = a*a"], "a*a", "a+a", "job.r  a * a -> a + a"),
        (["b, h = 4, 2", R + "A = b*h"], "4, 2", "2, 4", "Inputs\n  job.b  4 -> 2"),
        (["c = 35*mm\nd = 1*m - c", R + "z = 2*d"], "35", "40", "Inputs\n  job.c  35 mm -> 40 mm"),
        (["a = 2\nq = a*a", R + "r = q+1"], "a*a", "a+a", "Formulas\n  job.q  a * a -> a + a"),
        (["def f(x): return x*x", R + "r = f(2)"], "x*x", "x+x", " x * x -> x + x"),
        (
            ["D = {}\nD[1] = 4\nD[2] = 2", R + "A = (D[1]*D[2])"],
            "4\nD[2] = 2",
            "2\nD[2] = 4",
            "D#2",
        ),
        ([R + "r = 0\nfor i in range(2): r += 2"], "(2): r += 2", "(4): r += 1", "range(4)"),
        ([R + "a = 2\nr = (a*a)"], "a*a", "a * a", ""),
        (["import os\nhere = os.getcwd()\nn = 50", R + "a = 2"], "50", "60", ""),
    ],
)
def test_what_the_record_and_a_sign_off_hold(desk, cells, old, new, said):
    path = written(desk, UNITS, *cells)
    desk.run("record", path)
    desk.run("sign", path, "--all", "--as", "checked", "--by", "Ada")
    written(desk, UNITS, *(cell.replace(old, new) for cell in cells))
    locked = desk.run("check", path, "--locked")
    assert said in locked.out
    assert locked.status == desk.run("status", path, "--require", "checked").status == bool(said)


def test_a_verdict_in_words_is_a_result(job):
    verdict = "M\nif M <= M_r: res = 'OK'\nelif M > M_r: res = 'FAIL'"
    path = written(job.desk, R + "M = 50.0\nM_r = 60.0", R + verdict, name="v.py")
    job.commit()
    assert job.desk.run("diff", path, "--set", "M=70").out.split("\n\n")[1:-1] == [
        "Inputs\n  v.M#1  50 -> 70   +40.0 %",
        "Conditions that flipped\n  v: if M ≤ M_r, M > M_r  M ≤ M_r -> M > M_r",
        "Results that moved\n  v.M#2  50 -> 70     +40.0 %\n  v.res  OK -> FAIL",
    ]


def test_a_comparison_on_its_own_introduces_nothing(desk):
    path = written(desk, R + "V = 40\nV <= 60\nif V > 7: n = 2")
    assert desk.run("build", path, "--out", desk.out, "--format=pdf", "--format=html").status == 0
    assert (desk.out / "job.html").read_text("utf-8").count("Since") == 1
    tex = (desk.out / "job.tex").read_text("utf-8")
    assert re.findall(r"\\calc(facts|condition)\{", tex) == ["facts", "condition"]
