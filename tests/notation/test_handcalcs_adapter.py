"""What calcdoc relies on in handcalcs' internals."""

import subprocess
import sys

from calcdoc.notation import handcalcs_adapter as adapter


def test_fractions_nest():
    assert adapter.fraction(adapter.fraction("a", "b + c"), "d") == r"\frac{\frac{a}{b + c}}{d}"


def test_signs_are_standard_latex():
    signs = [adapter.sign(token) for token in ("*", "<", "<=", "!=", "a")]
    assert signs == [r"\cdot", "<", r"\leq", r"\neq", "a"]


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
