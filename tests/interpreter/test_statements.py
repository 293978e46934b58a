"""Branches, loops, notes and other statements."""

import pytest


def names(results):
    return [step["name"] for step in results.steps]


def test_only_the_branch_taken_is_printed_with_its_reason(desk):
    script = """
        x = 5
        if x < 1:
            a = 1
        elif x < 3:
            b = 2
        else:
            c = 3
        if x > 9:
            d = 4
    """
    assert names(desk.results(script)) == ["x", "c"]
    page = desk.working()
    assert "Since x = 5 ≥ 1 and x = 5 ≥ 3" in page
    assert page.count("Since") == 1


def test_notes_and_references(desk):
    script = """
        # not printed
        a = 1  # bars @ 6 in [5.6.3]
        b = (a
             + 1)  # Last line  # noqa: E501
        c = 1; d = 2  # Of d
        e = 1  # M[1]
    """
    remarks = [(step["note"], step["ref"]) for step in desk.results(script).steps]
    assert remarks == [
        ("bars @ 6 in", "5.6.3"),
        ("Last line", ""),
        ("", ""),
        ("Of d", ""),
        ("M[1]", ""),
    ]


def test_a_loop_prints_what_it_changed(desk):
    script = """
        total = 0; parts = []; same = 7
        for i in range(4):
            _square = i * i
            total += _square + 0 * same
            parts.append(_square)
    """
    results = desk.results(script)
    assert names(results) == ["total", "same", "total", "parts[i]", "parts"]
    assert (results.step("total")["si"], results.step("parts")["si"]) == (14, [0, 1, 4, 9])


def test_assignments_keep_python_s_meaning(desk):
    script = """
        a, b = 1, 2
        a, b = b, a
        first, *rest = [1, 2, 3]
        M = [1, 2]; alias = M
        M += [3]
        M[0] = a * 5
        n = len(alias) + alias[0]
        x = 0 or b
    """
    results = desk.results(script)
    assert [results.step(name)["si"] for name in ("a", "b", "rest", "n", "x")] == [
        2,
        1,
        [2, 3],
        13,
        1,
    ]


def test_each_part_is_evaluated_once(desk):
    script = """
        _calls = []
        def tick():
            _calls.append(1)
            return len(_calls)
        y = tick() + tick() * 10
        check(tick() > 9 and tick() > 0, "skips the second")
        n = len(_calls)
    """
    results = desk.results(script)
    assert (results.step("y")["si"], results.step("n")["si"]) == (21, 3)


def test_ordinary_python_runs(desk):
    script = """
        from dataclasses import dataclass
        @dataclass
        class Beam:
            h: float
        print("to standard error")
        try:
            q = 1 / 0
        except ZeroDivisionError:
            q = 2
        if __name__ == "__main__":
            y = Beam(3).h * q
    """
    assert desk.results(script).step("y")["si"] == 6


def test_stock_forallpeople_quantities_are_held_to_the_same_rules(desk):
    assert "bare number 5" in desk.refusal("import forallpeople as si\nL = 3 * si.m + 5")


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("y = 8*inch + 2*kN", "cannot add 8 in (a length) and 2 kN (a force)"),
        ("y: ft = 5*kip", "5 kip (a force) cannot be shown in ft (a length)"),
        ("y: kN = 5", "the bare number 5 cannot be shown in kN"),
        ("y = math.sqrt(4*ksi)", "sqrt(f_c / ksi)"),
        ("y = math.ceil(4.2*m)", "plain number"),
        ("y = (-8) ** 0.5", "complex"),
        ("y = sqrt(-4)", "complex"),
        ("y = log(0)", "undefined"),
        ("y = 1e308 * 10", "infinite"),
        ("y = 1 / (1e308 * 10)", "infinite"),
        ("y = float('nan')", "undefined"),
        ("y = [1, float('inf')]", "infinite"),
        ("y = 9**9**9", "too large"),
        ("y = span / 0", "division by zero"),
        ("y = spam * 2", "'spam' is not defined. Did you mean 'span'?"),
        ("y: kn = 5*kN", "Did you mean 'kN'?"),
        ("raise ValueError('no good')", "ValueError: no good"),
        ("raise SystemExit(0)", "exit()"),
        ("y = = 2", "not valid Python"),
        ("return 2", "not valid Python"),
        ("span > 2", "Put it in check"),
        ("from calcdoc.units import Mpa", "Did you mean 'MPa'?"),
        ("y = " + " + ".join(["span"] * 1500), "at most 1000 terms"),
        ("y = " + "sqrt(1 + " * 40 + "span" + ")" * 40, "nested more than"),
        ("y = " + "(" * 500 + "1" + ")" * 500, "nested"),
    ],
    ids=lambda value: value[:24],
)
def test_a_fault_is_told_at_its_line(desk, statement, cause):
    message = desk.refusal(f"span = 3\n{statement}")
    assert message.startswith("main.py:3: ")
    assert cause in message


def test_a_fault_in_a_function_names_its_line_and_the_caller(desk):
    message = desk.refusal("def f(x):\n    return 1 / x\nif True:\n    y = f(0)")
    assert message == "main.py:3: division by zero. (Reached from main.py:5.)\n"
