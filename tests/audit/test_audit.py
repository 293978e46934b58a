import ast
import math

import pytest

from calcdoc.audit.reader import UnreadableError, work_out
from calcdoc.notation import lines

SCRIPT = "M = 120*kN*m; S = 4e6*mm**3; a = 3*MPa; b = 1*MPa\nf = M / S - (a - b)"


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        pytest.param("(3 - 1)", "3 - 1", id="bracket"),
        pytest.param("120", "120.2", id="value"),
        pytest.param(r"120 \times 10^{6}", r"120 \times 10^{3}", id="factor"),
        pytest.param("- (3 - 1)", "+ -2", id="unbracketed sign"),
    ],
)
def test_a_planted_fault_fails_the_build(desk, monkeypatch, right, wrong):
    assert right in desk.results(SCRIPT).step("f")["substitution"]
    honest = lines.numbers_latex
    monkeypatch.setattr(lines, "numbers_latex", lambda *given: honest(*given).replace(right, wrong))
    assert desk.refusal(SCRIPT).startswith("main.py:3: the audit refuses")


def test_a_result_under_the_wrong_unit_fails_the_build(desk, monkeypatch):
    monkeypatch.setattr("calcdoc.units.quantity.Unit.latex", r"\mathrm{kPa}")
    assert "is not the computed value" in desk.refusal("f = 3*MPa")


def test_a_verdict_that_the_digits_contradict_fails_the_build(desk, monkeypatch):
    monkeypatch.setattr("calcdoc.notation.facts._agreeing", lambda results, *_: (results, 4))
    assert "1.000 > 1 is false" in desk.refusal("x = 1.000004; check(x <= 1.0, 'x')")


def test_counts(desk):
    script = """
        def look_up(x): return math.factorial(x)
        a = 3
        b = a + 1
        c = look_up(a) * b
        check(c > b, "c")
    """
    assert desk.results(script)["audit"] == {
        "reworked": 2,
        "comparisons": 1,
        "taken": 1,
        "cells": 0,
    }
    last = desk.pages()[-1]
    assert "Substitutions worked out 2" in last
    assert "Values taken as computed 1" in last


@pytest.mark.parametrize(
    ("latex", "value"),
    [
        (r"20\,588 \times 10^{-3}", 20.588),
        (r"- 2^{2} + \left| -3 \right|", -1),
        (r"\left\lceil \frac{2.1}{0.7} \right\rceil", 3),
        (r"\max (1,\ \underline{2})", 2),
        (r"\tan (45^{\circ}) \times \pi", math.pi),
        (r"2\ \mathrm{kip \cdot ft}", 2711.6358966628),
    ],
)
def test_reader(latex, value):
    assert work_out(latex) == pytest.approx(value)


@pytest.mark.parametrize("latex", ["3 - -4", "(1 + 2", "2 3", r"6 / 2 \times 3", "x", r"\sqrt{-1}"])
def test_reader_refuses(latex):
    with pytest.raises(UnreadableError):
        work_out(latex)


def test_the_reader_shares_no_code_with_the_printer(repository):
    files = (repository / "calcdoc" / "audit").glob("*.py")
    nodes = [node for file in files for node in ast.walk(ast.parse(file.read_bytes()))]
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    ours = {name.split(".")[1] for name in imported if name.startswith("calcdoc")}
    assert ours == {"audit", "errors", "model"}
