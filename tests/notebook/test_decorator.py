import handcalcs.decorator
import pytest
from notebooks import FUNCTIONS, written

from calcdoc.api import BuildError, load

IMPORTS = "from handcalcs.decorator import handcalc\n"
MODULE = '''\
"""# Post

Carries the canopy."""
import forallpeople as si
from handcalcs import handcalc as shown

si.environment("structural")


@shown(left="$", right="$")
def buckling(E, I, L):
    """Euler's load."""
    deflection = L / 250  # bars @ 6 in
    return 9.87 * E * I / L**2


if __name__ == "__main__":
    span = 3 * si.m
    latex, P = buckling(200 * si.GPa, 4e6 * si.mm**4, span)
    assert latex.startswith("$") and "9.87" in latex
'''


def test_nested_functions_in_a_notebook(desk):
    results = desk.results(of=written(desk, *FUNCTIONS))
    assert results.step("M")["substitution"] == r"\frac{1.5 \times 12 \times 5^{2}}{8}"
    assert results.step("sigma")["result"] == r"25\ \mathrm{MPa}"
    assert results.line("axial.k") == "0.8"


def test_a_module(desk):
    path = desk.write("post.py", MODULE)
    results = desk.results(None, "--set=span=4 m", of=path)
    assert results["title"] == "Post"
    assert results.step("deflection")["note"] == "bars @ 6 in"
    assert results.step("buckling")["si"] == pytest.approx(9.87 * 200e9 * 4e-6 / 16)
    assert results.step("buckling")["source"] == "post.py:14"
    assert "latex" not in [step["name"] for step in results.steps]
    assert handcalcs.decorator.handcalc.__module__ == "handcalcs.decorator"


def test_a_driver_of_a_module_keeps_stock_values(desk):
    desk.write("post.py", MODULE)
    driver = "from post import *\n_, P = buckling(200 * si.GPa, 4e6 * si.mm**4, 1 * si.m + 1)"
    results = load(desk.write("job.py", driver)).run()
    assert results["job"]["P"].value == pytest.approx(9.87 * 200e9 * 4e-6 / 4)
    assert results.warnings[0].startswith("job.py:2: the bare number 1")


def test_a_design_script_calls_one(desk):
    desk.write("old.py", IMPORTS + "@handcalc()\ndef moment(w, L):\n  M = w * L**2 / 8\n  return M")
    results = desk.results("from old import moment\nw = 4 * kN / m\ntex, M_1 = moment(w, 6 * m)")
    assert [step["name"] for step in results.steps] == ["w", "moment.L", "M", "M_1"]
    assert results.step("M")["substitution"] == r"\frac{4 \times 6^{2}}{8}"


def test_methods_recursion_and_records(desk):
    module = """
        class Base:
            def width(self): return 2
        class Wall(Base):
            __height = 3
            @handcalc(jupyter_display=True)
            def area(self, *, k=1):
                A = k * super().width() * self.__height
                return A
        @handcalc(record=True, jupyter_display=True)
        def factorial(n):
            F = n * factorial(n - 1) if n > 1 else 1
            return F
        both = Wall().area() + factorial(3)
        calls, last = factorial.calls, factorial.history[-1]["return"]
    """
    chapter = load(written(desk, IMPORTS, module)).run()["job"]
    assert [chapter[name] for name in ("A", "both", "calls", "last")] == [6, 12, 3, 6]


def test_a_solver_does_not_flood_the_book(desk):
    module = (
        "@handcalc()\ndef f(x):\n  y = 2 * x\n  return y\ntotal = sum(f(x)[1] for x in range(99))"
    )
    results = load(desk.write("job.py", IMPORTS + module)).run()
    assert results["job"]["total"] == 98 * 99 and results["job"]["y"] == 48
    assert results.warnings == ("job.py:6: only the first 25 calls of f() are printed.",)


def test_functions_that_are_never_called_or_fail(desk):
    module = IMPORTS + "@handcalc()\ndef f(x):\n  y = 1 / x\n"
    assert (
        "no @handcalc function was called" in load(desk.write("job.py", module)).run().warnings[0]
    )
    with pytest.raises(BuildError, match=r"job.py:4: division by zero. \(Reached from job.py:5"):
        load(desk.write("job.py", module + "f(0)")).run()
    with pytest.raises(BuildError, match="with its brackets"):
        load(written(desk, module.replace("handcalc()", "handcalc"))).run()
