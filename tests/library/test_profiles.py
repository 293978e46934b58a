import pytest

BEAM = '''
L = 10 * m
w = 8 * kN / m
xs = [L * i / 10 for i in range(11)]
@along
def M(x):
    """Moment."""
    return w * x * (L - x) / 2
@along
def R(x):
    """Resistance, which is curtailed."""
    _is_near_end = x < 3 * m
    return 60 * kN * m if _is_near_end else 120 * kN * m
@along(ref="7.1")
def r(x):
    """Ratio."""
    return M / R
'''


def names(results):
    return [step["name"] for step in results.steps][3:]


def test_nothing_prints_until_it_is_asked_for(desk):
    assert names(desk.results(BEAM)) == []


def test_a_table_has_every_station(desk):
    (table,) = desk.results(BEAM + 'table_along(xs, "Along", M, R)').tables
    assert table["columns"] == ["x", "M", "R"]
    assert [row[1] for row in table["si"]] == pytest.approx([4e3 * x * (10 - x) for x in range(11)])


def test_a_station_is_worked_with_all_that_it_rests_on(desk):
    results = desk.results(BEAM + "r_mid = r(L / 2)")
    assert names(results) == ["M", "R", "r_mid"]
    assert results.step("r_mid")["si"] == pytest.approx(100 / 120)
    assert (results.step("r_mid")["note"], results.step("r_mid")["ref"]) == ("Ratio", "7.1")


def test_the_station_that_fails_governs_not_the_one_with_most_moment(desk):
    results = desk.results(BEAM + 'check_along(xs, R >= M, "Bending")')
    (check,) = results.checks
    assert (check["ok"], check["utilisation"]) == (False, pytest.approx(64 / 60))
    assert results["status"] == 1


@pytest.mark.parametrize(
    ("test", "ok", "moment"),
    [
        ("M <= 100 * kN * m", True, 100),
        ("M < 100 * kN * m", False, 100),
        ("99 * kN * m >= M", False, 100),
        ("M >= 0", True, 0),
        ("M > 1 * kN * m", False, 0),
    ],
)
def test_a_limit_may_stand_on_either_side(desk, test, ok, moment):
    results = desk.results(BEAM + f'check_along(xs, {test}, "Bending")')
    assert (results.checks[0]["ok"], results.step("M")["value"]) == (ok, pytest.approx(moment))


def test_a_station_without_a_value_is_skipped(desk):
    script = BEAM + "@along\ndef N(x):\n    return M if x < 2 * m else None\n"
    results = desk.results(script + 'check_along(xs, N <= R, "Part")')
    assert results.checks[0]["utilisation"] == pytest.approx(36 / 60)


def test_a_later_assignment_does_not_change_an_earlier_value(desk):
    results = desk.results(BEAM + "w = 1 * kN / m\nM_mid = M(L / 2)")
    assert results.step("M_mid")["value"] == pytest.approx(100)


def test_a_zero_that_governs_keeps_its_unit(desk):
    script = "@along\ndef y(x):\n    return max(x - 2 * m, 0) * x - x**2\n"
    (table,) = desk.results(script + 'table_along([1 * m, 3 * m], "Y", y)').tables
    assert [row[1] for row in table["si"]] == pytest.approx([-1, -6])


def test_an_earlier_chapter_s_values_are_stated_with_their_table(desk):
    later = "from book.main import M, xs\nfrom calcdoc import along\n"
    later += "@along\ndef half(x):\n    return M / 2\nhalf(xs[5])"
    desk.write("later.py", later)
    more = '[[chapter]]\nscript = "later.py"'
    text = " ".join(desk.pages(BEAM + 'table_along(xs, "Along", M)', more=more))
    assert "Atx=5000mm,withM=100kN·mfromTable1.1:" in text.replace(" ", "")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('check(M <= R, "Bending")', "check"),
        ("y = 2 * M", "changes along the member"),
        ("if M > 0:\n    pass", "Put it in check_along()"),
        ('for _ in [1]:\n    check_along(xs, M <= R, "Bending")', "cannot stand in a loop"),
        ('check_along(xs, L <= L, "Bending")', "with an @along value"),
        ('check_along([], M <= R, "Bending")', "no station"),
        ("@along\ndef y(x, z):\n    return x", "takes the station alone"),
        ('@along\ndef y(x):\n    return check(x > 0, "Lost")\ny(L)', "Use check_along()"),
    ],
)
def test_misuse_is_refused(desk, line, message):
    refusal = desk.refusal(BEAM + line)
    assert refusal.startswith("main.py:")
    assert message in refusal
