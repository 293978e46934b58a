import pytest


@pytest.mark.parametrize(
    ("condition", "ok", "utilisation"),
    [
        ("4*kN >= 3*kN", True, 0.75),
        ("3*kN <= 4*kN", True, 0.75),
        ("5*kN < 4*kN", False, 1.25),
        ("-12*MPa >= -16*MPa", True, 0.75),
        ("-1*MPa <= 3*MPa", True, None),
        ("3*kN > 0", True, None),
        ("3.5*ft <= 2*m <= 16*ft", True, None),
        ("3.5*ft <= 1*m <= 16*ft", False, None),
        ("12*inch <= 1*ft", True, 1),
        ("12*inch < 1*ft", False, 1),
        ("0.1 + 0.2 <= 0.3", True, 1),
        ("1.00000001 <= 1.0", False, 1.00000001),
        ("1 < 2 and 3 < 4", True, 0.75),
        ("3 < 2 or 3 < 4", True, None),
        ("not 3 < 2", True, None),
        ("'a' == 'b'", False, None),
        ("2 in (1, 2)", True, None),
    ],
)
def test_verdict_and_utilisation(desk, condition, ok, utilisation):
    results = desk.results(f"check({condition}, 'Title', ref='1.2')")
    (made,) = results.checks
    assert (made["title"], made["ref"], made["ok"]) == ("Title", "1.2", ok)
    assert made["utilisation"] == (utilisation and pytest.approx(utilisation, rel=1e-12))
    assert results["status"] == (0 if ok else 1)


@pytest.mark.parametrize(
    ("value", "printed", "sign"),
    [
        ("1.0004", "1.0004", ">"),
        ("3.00000937 / 3", "1.000003", ">"),
        ("2.99997937 / 3", "1.000", r"\leq"),
        ("0.99999312", "0.99999312", r"\leq"),  # typed figures are kept
    ],
)
def test_the_digits_bear_out_the_verdict(desk, value, printed, sign):
    (fact,) = desk.results(f"x = {value}; check(x <= 1.0, 'x')").checks[0]["comparisons"]
    assert (fact["sides"][0]["result"], fact["signs"]) == (printed, [sign])


def test_a_check_is_never_lost(desk):
    script = """
        def helper(x):
            check(x < 2, "In a function")
        helper(3)
        for x in (1, 4):
            check(x < 2, "In a loop")
        _hidden = [check(x < 2, "In a comprehension") for x in [8]]
        ok = 10 < 2
        check(ok, "By name")
    """
    assert [check["utilisation"] for check in desk.results(script).checks] == [1.5, 0.5, 2, 4, 5]


@pytest.mark.parametrize("condition", ["5*kN", "0.9", "[True, 1.5]", "'text'", "None"])
def test_only_a_truth_value_can_be_checked(desk, condition):
    assert "needs a comparison" in desk.refusal(f"check({condition}, 'x')")


def test_a_choice_stands_beside_what_was_required(desk):
    script = """
        N_req = 9.26
        N = choose(12, "{} bars", at_least=N_req)  # Main bars
        gap = choose(250*mm, "Ø12 at {}", at_most=246*mm)
    """
    results = desk.results(script)
    assert [results.step(name)["choice"] for name in ("N", "gap")] == ["12 bars", "Ø12 at 250 mm"]
    assert [(c["title"], c["ok"]) for c in results.checks] == [
        ("Main bars", True),
        ("Choice of gap", False),
    ]
    assert "Use 12 bars" in desk.working()


ACCEPT = '[[accept]]\nchapter = "main"\ncheck = "Cover"\nreason = "Agreed with the owner"'


def test_an_accepted_failure_prints_as_failing_and_passes_the_build(desk):
    assert desk.build("check(3 <= 2, 'Cover')", more=ACCEPT).status == 0
    for page in (desk.pages()[1].partition("Contents")[0], desk.working()):
        assert "NOT OK" in page
        assert "Accepted: Agreed with the owner" in page


def test_an_acceptance_covers_no_other_check(desk):
    desk.project("check(3 <= 2, 'Covers')", more=ACCEPT)
    outcome = desk.run("check", desk.folder)
    assert outcome.status == 1
    assert "warning: no failing check is called 'Cover'" in outcome.err


def test_a_second_comparison_is_not_taken_for_a_title(desk):
    assert "one comparison" in desk.refusal("a = 1; check(a > 0, a > 5)")


def test_a_check_in_a_thread_counts(desk):
    script = """
        import threading
        _thread = threading.Thread(target=lambda: check(2 < 1, "T"))
        _thread.start(); _thread.join()
    """
    assert desk.results(script)["status"] == 1


def test_a_truth_value_changed_out_of_sight_shows_no_stale_working(desk):
    script = (
        "good = 5 > 3\ndef spoil():\n    global good\n    good = False\nspoil()\ncheck(good, 'T')"
    )
    (made,) = desk.results(script).checks
    assert (made["ok"], made["utilisation"]) == (False, None)
