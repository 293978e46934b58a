import re

import pytest

from calcdoc.build.pipeline import compiled
from calcdoc.files import shipped
from calcdoc.project.loader import load_project
from calcdoc.revisions.explain.explanation import explanation


def test_back_to_the_inputs_and_on_to_the_checks(job):
    assert job("explain", "flexure.M_u") == (
        "flexure.M_u = 125 kN·m   Eq. (2.1), flexure.py:4\n"
        "  M_u = 1.25 M\n      = 1.25 × 100\n      = 125 kN·m\n\n"
        "It arises from these. A ? marks what is not in the formula, but may bear on it.\n"
        "  loads.M = 100 kN·m   (1.1) w L² / 8\n    L = 10 m   input\n    w = 8 kN/m   input\n\n"
        "It rests on 2 inputs\n  L = 10 m\n  w = 8 kN/m\n\n"
        "1 check depends on it\n  OK       0.83  flexure: Flexure\n"
    )
    assert job("explain", "L").endswith(
        "1 check depends on it\n  OK       0.83  flexure: Flexure\n"
    )
    assert job("explain", "loads.V").endswith("No check depends on it.\n")
    assert "m   input" not in job("explain", "flexure.M_u", "--depth", "1")


@pytest.mark.parametrize(
    "script",
    [
        "_p = 2 * a\ny = _p + 1",
        "def f(k):\n    return k * a\ny = f(2)",
        "class T:\n    def f(self):\n        return a\ny = T().f()",
        "@calc\ndef f(k, unused):\n    r = 2 * k\n    return r\ny = f(a, b)",
        "@calc\ndef f(k, unused):\n    return k + 1\ny = f(unused=b + 1, k=a * 2)",
        "@calc\ndef f(k):\n    r = a * k\n    return r\ny = max(f(1), f(2))",
        "@calc\ndef f(k):\n    if k > 9:\n        return 1\n    return 2\ny = f(a)",
        "@calc\ndef f(x):\n    r = a * x\n    return r\ny = tabulate(f, 'T', over={'x': [1, 2]})",
        "y = 0\nfor _i in range(3):\n    y += a",
        "y = sum(b for b in [a, 1])",
        "_d = {}\n_d['k'] = a\ny = _d['k']",
        "_l = []\n_l.append(a)\ny = _l[0]",
        "if a > 1:\n    y = 1\nelse:\n    y = 2",
        "_y = 1\nif a > 9:\n    _y = 2\ny = _y",
        "y = b\ny = a",
        "y = a\ny += 1",
        "import book.inputs\ny = book.inputs.a",
        "from book import inputs\ny = inputs.a",
        "from book.inputs import a as other\ny = other",
        "@along\ndef p(x):\n    return a * x\n@along\ndef q(x):\n    return 2 * p\ny = q(2)",
    ],
)
def test_a_value_is_followed_through_unprinted_working(desk, script):
    """Both inputs are 3, so that no likeness of values can stand in for the truth."""
    whole = f"from book.inputs import a, b\n{script}\ncheck(y < 99, 'On y')\ncheck(b < 9, 'On b')"
    desk.project(whole, inputs="a = 3\nb = 3")
    said = {name: desk.run("explain", desk.folder, name).out for name in ("main.y", "a", "b")}
    inputs = re.search(r"It rests on.*\n((?:  .*\n)+)", said["main.y"])[1]
    assert ("  a = 3" in inputs, "  b = 3" in inputs) == (True, False)
    assert [re.findall("On .", said[name]) for name in "ab"] == [["On y"], ["On b"]]


@pytest.mark.parametrize(
    "script",
    [
        "for _k in [a, 1]:\n    check(_k < 9, 'Found')",
        "def f(k):\n    check(k < 9, 'Found')\nf(a)",
        "n = choose(5, at_least=a)  # Found",
        "@along\ndef p(x):\n    return a * x\ncheck_along([1, 2], p <= 9, 'Found')",
    ],
)
def test_checks_that_are_made_indirectly(desk, script):
    desk.project(f"from book.inputs import a, b\n{script}", inputs="a = 3\nb = 3")
    assert "Found" in desk.run("explain", desk.folder, "a").out
    assert "Found" not in desk.run("explain", desk.folder, "b").out


def test_one_script_that_serves_twice(job):
    job.append("calcdoc.toml", '[[chapter]]\nid="long"\nscript="loads.py"\ninputs={L="20 m"}')
    job.append("calcdoc.toml", '[[chapter]]\nid="again"\nscript="flexure.py"\nuse={loads="long"}')
    assert "It rests on 2 inputs\n  w = 8 kN/m\n  long.L = 20 m\n" in job("explain", "again.M_u")
    assert "again:" not in job("explain", "L")
    assert job("explain", "long.L").endswith("NOT OK   3.33  again: Flexure\n")


def test_names(job):
    job.append("loads.py", "V = 2 * V")
    assert job("explain", "loads.V").startswith("loads.V = 80 kN")
    assert job("explain", "loads.V#1").startswith("loads.V#1 = 40 kN")
    assert job("explain", "M_u").startswith("flexure.M_u")
    assert "there is no #3" in job("explain", "loads.V#3", status=2)
    assert "Did you mean 'loads.M'?" in job("explain", "flexure.M", status=2)
    assert "Did you mean 'loads'?" in job("explain", "load.M", status=2)


def test_a_value_along_a_member_from_an_earlier_chapter(desk):
    along = "@along\ndef {}(x):\n    return {}\n"
    first = "from book.inputs import a\n" + along.format("p", "a * x") + along.format("q", "p + 1")
    desk.project(
        first + "z = q(1)", inputs="a = 3\nb = 3\nc = 3", more='[[chapter]]\nscript = "two.py"'
    )
    second = "from calcdoc import along\nfrom book.inputs import b, c\nfrom book.main import q\n"
    desk.write("two.py", second + along.format("r", "2 * q") + "y = r(b)")
    assert (
        "It rests on 2 inputs\n  a = 3\n  b = 3\n" in desk.run("explain", desk.folder, "two.y").out
    )


def test_every_check_that_an_input_moves_is_listed():
    """What an input really affects is found by changing it."""
    folder = shipped.examples()["steel-beam"]
    book = compiled(load_project(folder))
    count = 0
    for given in (given for given in book.inputs if given.value.unit):
        changed = {given.name: f"{given.value.shown * 1.001} {given.value.unit}"}
        trial = compiled(load_project(folder, changed))
        listed = explanation(book, given.name) + "\n"
        for chapter, other in zip(book.chapters, trial.chapters, strict=True):
            for before, after in zip(chapter.checks, other.checks, strict=True):
                if before.utilisation != after.utilisation:
                    assert f"  {chapter.id}: {before.title}\n" in listed, given.name
                    count += 1
    assert count > 30


@pytest.mark.parametrize(
    ("design", "last"),
    [
        ("lightest(range(1, 9), 'count')", "check(30 * N >= T, 'Tension')"),
        ("lightest(range(1, 9), 'count')", "if T > 500:\n    check(N >= 7, 'Tension')"),
        ("lightest(range(1, 9), 'count', judge=lambda n: check(30 * n >= T))", ""),
    ],
)
def test_an_automatic_design_rests_on_what_judges_it(desk, design, last):
    own = "from book.inputs import T\n" * ("judge" in design)
    script = f"{own}def _find():\n    return {design}\nN = choose(_find())\ncheck(N < 9, 'Room')"
    desk.project(script, inputs="T = 100\nc = 3", more='[[chapter]]\nscript = "two.py"')
    imports = "from calcdoc import check\nfrom book.inputs import T\nfrom book.main import N\n"
    desk.write("two.py", imports + last)
    assert "    ? T = 100   input\n" in desk.run("explain", desk.folder, "main.N").out
    assert "main: Room" in desk.run("explain", desk.folder, "T").out
    assert desk.run("explain", desk.folder, "c").out.endswith("No check depends on it.\n")


def test_a_name_stands_for_all_its_values(desk):
    desk.project("V = 1\ncheck(V < 9, 'First')\nV = 2")
    assert "First" in desk.run("explain", desk.folder, "V").out
    assert "First" not in desk.run("explain", desk.folder, "V#2").out


@pytest.mark.parametrize(
    "use", ["check_along([1, 2], M <= 9, 'Found')", "y = M(1)\ncheck(y < 9, 'Found')"]
)
def test_a_value_along_a_member_by_its_name(desk, use):
    desk.project(f"a = 3\n@along\ndef M(x):\n    return a * x\n{use}")
    said = desk.run("explain", desk.folder, "main.M").out
    assert said.startswith("main.M   along the member, main.py:3\n  from a * x\n")
    assert said.endswith("main: Found\n")


@pytest.mark.parametrize(
    "script",
    [
        "k = provision('transfer_compression')\ncheck(k < 1, 'Found')",
        "def f(name):\n    return provision(name)\ncheck(f('transfer_compression') < 1, 'Found')",
        "from calcdoc.aashto.prestress import transfer_compression_limit as limit\n"
        "@along\ndef f(x):\n    _f = limit(x * MPa)\n    return _f\ntable_along([1], 'T', f)\n"
        "check_along([1], f <= 9 * MPa, 'Found')",
    ],
)
def test_a_departure_by_its_name(desk, script):
    departure = (
        '[[code.departure]]\nprovision = "transfer_compression"\nuse = 0.55\nreason = "Owner"'
    )
    desk.project(script + "\ncheck(1 < 2, 'Other')", more=f"[code]\n{departure}")
    said = desk.run("explain", desk.folder, "transfer_compression").out
    assert said.startswith("transfer_compression = 0.55   Departure 1")
    assert re.findall("main: .*", said) == ["main: Found"]


def test_a_whole_number_at_a_station_is_followed(desk):
    values = "@along\ndef n(x):\n    return 2 * x\n@along\ndef p(x):\n    return n + 1\n"
    desk.project(values + "check_along([1, 2], p <= 9, 'Found')")
    assert "main: Found" in desk.run("explain", desk.folder, "main.n#1").out


def test_the_greatest_of_a_list_reads_as_words(desk):
    desk.project('t = {"w": [1, 2]}\ny = max(t["w"])')
    assert "y = max t[w]\n" in desk.run("explain", desk.folder, "y").out
