"""What calcdoc relies on in handcalcs' internals."""

import subprocess
import sys
from collections import deque

from calcdoc.notation import handcalcs_adapter as adapter


def test_fractions_nest():
    inner = deque([deque(["a"]), "/", deque(["b", "+", "c"])])
    outer = deque([deque([inner, "-", "1"]), "/", deque(["d"])])
    assert adapter.render(deque([outer, "*", "e"])) == r"\frac{\frac{a}{b + c} - 1}{d} \cdot e"


def test_a_slash_with_a_space_stays_a_slash():
    assert adapter.render(deque(["a", "/ ", "b"])) == "a / b"


def test_comparisons_are_standard_latex():
    assert adapter.render(deque(["a", "<", "b", "<=", "c", "!=", "d"])) == r"a < b \leq c \neq d"


def test_names():
    assert [adapter.greek(word) for word in ("beta", "Delta", "bet")] == [
        r"\beta",
        r"\Delta",
        "bet",
    ]
    assert [adapter.upright_if_long(word) for word in ("M", "DF")] == ["M", r"\mathrm{DF}"]
    assert [adapter.function_name(name) for name in ("atan", "mod")] == [
        r"\arctan",
        r"\operatorname{mod}",
    ]


def test_its_parser_is_imported_only_for_those_who_use_it(repository):
    script = """
import sys
import calcdoc.compiler.runner
assert not {"pyparsing", "innerscope", "matplotlib", "numpy"} & set(sys.modules)
from handcalcs.handcalcs import LatexRenderer
options = {"override": "", "precision": None, "sci_not": None}
print(LatexRenderer("c = a / 2", {"a": 6, "c": 3}, options).render())
"""
    command = [sys.executable, "-c", script]
    assert r"\frac{ 6 }{ 2 }" in subprocess.check_output(command, cwd=repository, text=True)
