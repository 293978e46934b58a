import pytest

from calcdoc import calc

CLAUSE = '''
@calc(ref="5.1")
def moment(w, L, k=8):
    """Moment at midspan."""
    M = w * L**2 / k
    return M

w = 9*kN/m; L_1 = 4*m
'''


def test_a_clause_prints_with_the_caller_s_symbols_and_values(desk):
    results = desk.results(CLAUSE + "M = moment(w, L_1)")
    assert [step["name"] for step in results.steps] == ["w", "L_1", "moment.k", "M"]
    assert results.line("M").startswith(r"\frac{w \, L_{1}^{2}}{k} = \frac{9 \times 4^{2}}{8} = 18")
    assert (results.step("M")["note"], results.step("M")["ref"]) == ("Moment at midspan", "5.1")


def test_an_argument_that_is_a_formula_is_worked_first(desk):
    results = desk.results(CLAUSE + "M_2: N*mm = moment(w, L=2 * L_1)")
    assert results.line("moment.L") == r"2 \, L_{1} = 2 \times 4 = 8\ \mathrm{m}"
    assert results.line("M_2") == r"M = 72 \times 10^{6}\ \mathrm{N \cdot mm}"


def test_a_symbol_that_means_something_else_in_the_clause_is_not_borrowed(desk):
    script = "@calc\ndef f(a, b):\n    return a - b\na = 1; b = 5\ny = f(b, a)"
    assert desk.results(script).line("y") == "a - b = 5 - 1 = 4"


def test_a_clause_within_a_formula_and_a_private_call(desk):
    results = desk.results(CLAUSE + "_M = moment(w, L_1)\ny = 2 * moment(w, L_1)")
    assert [step["name"] for step in results.steps] == ["w", "L_1", "moment.k", "M", "y"]
    assert results.step("y")["si"] == 36e3


def test_returns_of_every_shape(desk):
    script = """
        def outer(k):
            @calc
            def pair(x):
                a = k * x
                return a, a + 1
            return pair
        @calc
        def first_over(limit):
            for n in range(100):
                if n * n > limit:
                    return n
        class Beam:
            h = 3
            @calc
            def area(self, b):
                return b * self.h
        a, b = outer(2)(5)
        n = first_over(50)
        A = Beam().area(b)
    """
    results = desk.results(script)
    assert [results.step(name)["si"] for name in ("a", "b", "n", "A")] == [10, 11, 8, 33]


def test_outside_a_build_a_clause_is_a_function():
    @calc(ref="1")
    def double(x):
        return 2 * x

    assert double(4) == 8


def test_endless_recursion_is_refused(desk):
    assert "more than 40 deep" in desk.refusal("@calc\ndef f(x):\n    return f(x)\ny = f(1)")


def test_a_fault_in_a_shipped_clause_is_told_at_the_caller(desk):
    script = "from calcdoc.aashto.flexure import modulus_of_rupture\nf = modulus_of_rupture(-3*MPa)"
    assert desk.refusal(script).startswith("main.py:3: ")


STATIONS = """
@calc
def moment(w, x, L):
    V = w * (L / 2 - x)
    check(V <= 40*kN, "Shear")
    M = w * x * (L - x) / 2
    return M

w = 10*kN/m; L = 10*m
M_max = tabulate(moment, "Moments", over={"x": [0*m, 2.5*m, 5*m]}, w=w, L=L)
"""


def test_stations_give_a_table_and_the_governing_one_in_full(desk):
    results = desk.results(STATIONS)
    (table,) = results.tables
    assert table["columns"] == ["x", "V", "M"]
    assert table["si"] == [[0, 50e3, 0], [2.5, 25e3, 93.75e3], [5, 0, 125e3]]
    assert results.step("M")["substitution"] == r"\frac{10 \times 5 \times (10 - 5)}{2}"
    assert results.step("M_max")["si"] == pytest.approx(125e3)


def test_a_check_that_fails_at_another_station_fails_the_book(desk):
    results = desk.results(STATIONS)
    assert [check["ok"] for check in results.checks] == [True, False]


def test_a_clause_computes_what_python_would(desk):
    script = """
        @calc
        def inverse(a):
            try:
                r: float = 1 / a
                return r
            except:
                return 0
        k = 1
        def bump():
            global k
            k = 2
        @calc
        def scaled(x):
            bump()
            return sum([k * x for _ in range(1)]) + k
        class Base:
            def f(self, x): return x + 1
        class Derived(Base):
            @calc
            def f(self, x): return 2 * super().f(x)
        a = inverse(2); b = inverse(0); c = scaled(4); d = Derived().f(2)
    """
    results = desk.results(script)
    assert [results.step(name)["si"] for name in "abcd"] == [0.5, 0, 10, 6]


def test_a_symbol_last_shown_with_another_value_is_restated(desk):
    script = """
        @calc
        def area(b):
            return b * b
        b = 300*mm
        A = area(2 * b)
        c = b / 2  # Half
        d = b / 3  # Third
    """
    page = desk.working(script)
    assert "Half (with b = 300 mm)" in page
    assert "Third d = " in page or "Third\n" in page


def test_one_symbol_never_stands_for_two_values_in_a_formula(desk):
    desk.write("office.py", "from calcdoc import calc\nL = 10\n@calc\ndef f(x):\n    return x * L")
    results = desk.results(
        "from office import f\nL = 6\nv = f(L)\nlam = 1; lambda_ = 2\ny = lam + lambda_"
    )
    assert (results.line("v"), results.line("y")) == (r"6 \times 10 = 60", "1 + 2 = 3")
