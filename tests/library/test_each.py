SCRIPT = """
@calc
def moment(w, L):
    M = w * L**2 / 8
    check(M <= 50 * kN * m, "Bending")
    return M

Ms = each(moment, [{"w": 10 * kN / m, "L": 4 * m}, {"w": 10 * kN / m, "L": 8 * m}])
"""


def test_every_case_is_worked_and_checked(desk):
    results = desk.results(SCRIPT)
    assert [step["si"] for step in results.steps if step["name"] == "M"] == [20_000, 80_000]
    assert results.step("Ms")["si"] == [20_000, 80_000]
    assert [check["ok"] for check in results.checks] == [True, False]


def test_a_case_must_name_its_arguments(desk):
    assert "write each(clause" in desk.refusal(SCRIPT + "each(moment, [4 * m])\n")
