import pytest

CHOICE = 'N = choose(lightest(range(1, 10), "number of bars"), "{} bars")\nsizes = [N]'


def with_later(desk, later, script=CHOICE):
    desk.write("later.py", f"from calcdoc import *\nfrom book.main import *\n{later}")
    return desk.results(script, more='[[chapter]]\nscript = "later.py"')


def test_a_later_chapter_decides(desk):
    results = with_later(desk, 'check(3 * N >= 14, "Strength")')
    assert (results.step("N")["value"], results["status"], len(results.checks)) == (5, 0, 1)


def test_a_chapter_between_that_a_later_one_needs_is_run_too(desk):
    desk.write("between.py", "demand = 14")
    desk.write(
        "later.py",
        "from calcdoc import check\nfrom book import between\nimport book.main\n"
        'check(3 * book.main.N >= between.demand, "Strength")',
    )
    more = '[[chapter]]\nscript = "between.py"\n[[chapter]]\nscript = "later.py"'
    assert desk.results(CHOICE, more=more).step("N")["value"] == 5


def test_the_bounds_of_a_choice_count(desk):
    assert with_later(desk, 'n = choose(N, "{}", at_least=6.5)').step("N")["value"] == 7


def test_a_trial_cannot_change_what_the_book_uses(desk):
    desk.write("first.py", "items = [1]")
    script = "from book.first import items\nitems.append(2)\n" + CHOICE
    desk.project(script + '\ncheck(N >= 3, "Strength")\ncount = len(items)')
    toml = (desk.folder / "calcdoc.toml").read_text()
    desk.write("calcdoc.toml", toml.replace("[[", '[[chapter]]\nscript = "first.py"\n[[', 1))
    assert desk.results().step("count")["value"] == 2


def test_the_best_try_and_its_blocker_are_reported(desk):
    later = 'check(N >= 4, "Strength")\ncheck(N >= 6, "Cracking")\ncheck(N <= 3, "Room")'
    results = with_later(desk, later)
    assert (results.step("N")["value"], results["status"]) == (6, 1)
    text = " ".join(" ".join(desk.pages()).split())
    assert "found no number of bars that passes. The best of 9 tried follows" in text
    assert "blocked by: “Room”" in text


def test_a_failure_that_no_choice_mends_leaves_the_lightest(desk):
    results = with_later(desk, 'check(1 > 2, "Unrelated")\ncheck(N >= 3, "Strength")')
    assert results.step("N")["value"] == 3


def test_a_candidate_that_gives_an_error_is_passed_over(desk):
    assert with_later(desk, 'check(1 / (N - 1) > 0, "Defined")').step("N")["value"] == 2


def test_an_error_in_every_trial_is_reported_at_its_line(desk):
    assert desk.refusal(CHOICE + "\ny = missing").startswith("main.py:4: 'missing' is not defined")


def test_two_choices_in_one_chapter(desk):
    script = """
        a = lightest(range(1, 9), "a")
        b = lightest(range(1, 4), "b")
        check(a * b >= 10, "Product")
    """
    results = desk.results(script)
    assert [results.step(name)["value"] for name in "ab"] == [4, 3]


def test_a_judge_of_its_own(desk):
    results = desk.results('n = lightest(range(9), "n", judge=lambda n: check(n**2 > 20, "Big"))')
    assert (results.step("n")["value"], results.checks) == (5, [])


def test_nothing_to_try(desk):
    assert "there is no size to try" in desk.refusal('n = lightest([], "size")')


@pytest.mark.parametrize(
    ("written", "change", "value"),
    [('"auto"', "4", 4), ('"auto"', "[4, 3]", [4, 3]), ('"auto"', "2 m", 2), ("4", "auto", "auto")],
)
def test_set_pins_and_unpins_a_choice(desk, written, change, value):
    script = "from book.inputs import n\ny = n"
    results = desk.results(script, f"--set=n={change}", inputs=f"n = {written}")
    assert results["inputs"][0]["value"] == value


def test_a_design_that_fails_says_what_conflicts(desk):
    desk.results(CHOICE + '\ncheck(N <= 3, "Room")\ncheck(N >= 6, "Strength")\ncheck(N < 0, "Odd")')
    text = " ".join(" ".join(desk.pages()).split())
    assert "“Room” conflicts with “Strength”" in text or "“Strength” conflicts with “Room”" in text
    assert "No trial that came as far as “Odd” passed it" in text


def test_a_shared_design_suits_every_chapter_of_its_script(desk):
    script = """
        from book.inputs import need
        N = lightest(range(1, 10), "number", shared=True)
        check(N >= need, "Strength")
    """
    more = '[[chapter]]\nid = "other"\nscript = "main.py"\ninputs.need = 7'
    results = desk.results(script, inputs="need = 3", more=more)
    assert [step["value"] for step in results.steps if step["name"] == "N"] == [7, 7]
