import json
import re
from itertools import pairwise

import pdfplumber
import pytest

from calcdoc.model import Table

LONGER = {
    "verdicts": [("Flexure", "OK", "NOT OK")],
    "inputs": [("L", 10, 12)],
    "results": [("M", 100, 144), ("V", 40, 48), ("M_u", 125, 180)],
}


def test_a_longer_span(job):
    commit = job.commit()
    job.span(12)
    before = job.files()
    assert job.diff() == LONGER
    assert job("diff") == (
        f"From commit {commit[:12]} to the working tree\n\n"
        "Inputs\n  L  10 m -> 12 m   +20.0 %\n\n"
        "Verdicts\n  flexure: Flexure  OK (0.8333) -> NOT OK (1.2)\n\n"
        "Governing utilisations\n  flexure: Flexure  0.833 -> 1.200   +44.0 %\n\n"
        "Results that moved\n"
        "  loads.M      100 kN·m -> 144 kN·m   +44.0 %\n"
        "  loads.V         40 kN -> 48 kN      +20.0 %\n"
        "  flexure.M_u  125 kN·m -> 180 kN·m   +44.0 %\n\n"
        "Changed: 1 verdict, 1 input, 3 results.\n"
    )
    assert "| flexure.M_u | 125 kN·m | 180 kN·m | +44.0 % |" in job("diff", "--format", "markdown")
    assert json.loads(job("diff", "--json"))["results"][0]["per_cent"] == pytest.approx(44)
    assert job.files() == before  # git's own files too


def test_two_revisions_and_trial_values(job, untypeset):
    job.issue("A")
    assert job.diff("A", "--set", "L=12 m") == LONGER
    job.span(12)
    job.commit()
    job.edit("loads.py", "V =", "this is no Python")
    assert job.diff("A", "HEAD") == job.diff("HEAD~1", "HEAD") == LONGER
    assert job("diff", "A", "HEAD~1").endswith("Nothing has changed.\n")


def test_a_commit_is_run_even_if_its_record_was_behind(job):
    job("record")
    job.span(12)
    job.commit()
    assert job.diff() == {}


def test_a_commit_that_does_not_run_falls_back_on_its_record(job):
    job.append("loads.py", "import a_library_that_is_gone")
    job.commit()
    job.edit("loads.py", "import a_library_that_is_gone", "")
    assert "do not run, and it has no record. loads.py:5" in job("diff", status=2)
    job("record")
    job.git("add", "job/revisions")
    job.git("commit", "-qm", "Record")
    job.span(12)
    assert job.diff() == LONGER


def test_files_beside_the_project_are_taken_from_the_commit(job):
    job.desk.write("../common/office_factors.py", "gamma = 1.5")
    job.desk.write("helper.py", "k = 2")
    job.append("cover.py", "import sys, helper\nsys.path.append('../common')")
    job.append("cover.py", "import office_factors\ng = office_factors.gamma * helper.k")
    job.commit()
    job.desk.write("../common/office_factors.py", "gamma = 1.75")
    job.desk.write("helper.py", "k = 4")
    assert job.diff() == {
        "results": [("γ_office,factors", "1.5", "1.75"), ("k_helper", "2", "4"), ("g", 3, 7)]
    }
    assert "../common/office_factors.py" in job("status")


def test_what_is_no_revision(job, monkeypatch):
    assert "a commit needs git: the project is not in a git repository" in job("diff", status=2)
    job.git("init", "-q")
    job.git("commit", "-qm", "Nothing", "--allow-empty")
    assert "this commit has no job/calcdoc.toml" in job("diff", status=2)
    assert "no issued revision or git commit" in job("diff", "B", status=2)
    monkeypatch.setenv("PATH", "")
    assert "git is not installed" in job("diff", status=2)


def test_formulas_repeated_names_and_titles(job):
    twice = "x = {}\nx = {}\ncheck(x < 100, 'Same')\ncheck(x < {}, 'Same')\n"
    job.append("cover.py", twice.format(10, 20, 50) + "check(x < 30, f'At {x}')")
    job.commit()
    job.edit("cover.py", twice.format(10, 20, 50), twice.format(20, 40, 35))
    job.edit("loads.py", "w * L / 2", "0.5 * w * L")
    assert job.diff() == {
        "verdicts": [("Same", "OK", "NOT OK"), ("At 40", "OK", "NOT OK")],
        "inputs": [("x", 10, 20), ("x", 20, 40)],
        "formulas": [
            ("V", "w L / 2", "0.5 w L"),
            ("Same", "x < 50", "x < 35"),
            ("At 40", "At 20", "At 40"),
        ],
        "checks": [("Same", 0.2, 0.4)],
    }


def test_a_failing_check_that_is_deleted_is_a_verdict(job):
    job.span(12)
    job.commit()
    job.edit("flexure.py", 'check(M_r >= M_u, "Flexure")', "")
    assert job.diff() == {"verdicts": [("Flexure", "NOT OK", None)]}


def test_tables(job):
    table = "from calcdoc import table\n_x = {}\ntable(dict(x=_x, y=[x * x for x in _x]), 'a|b')"
    job.append("cover.py", table.format([1, 2, 3, 4, 5, 6]))
    job.commit()
    job.edit("cover.py", "[1, 2,", "[1, 1.5, 2,")
    assert job.diff() == {"added": [("a|b", None, 1.5)]}
    job.edit("cover.py", "[1, 1.5, 2, 3, 4, 5, 6]", "[0.1, 2.5, 3.5, 4.5, 5.5, 9]")
    assert "cover: a|b, peak of y  36 -> 81  +125.0 %\n\nChanged: 1 table." in job("diff")
    job.edit("cover.py", "[0.1, 2.5, 3.5, 4.5, 5.5, 9]", "[1, 2, 3, 4, 5, 6]")
    job.edit("cover.py", "x * x", "x**3")
    assert len(job.diff()["tables"]) == 5
    line = r"| cover: a\|b, row 6, y (largest of 5) | 36 | 216 | +500.0 % |"
    assert line in job("diff", "--markdown")


def test_small_changes_read_as_changes(job):
    job.commit()
    job.span(10.00001)
    assert re.search(r"loads.V +40 kN -> 40.00004 kN +\+0.0001 %", job("diff"))


def barred(book):
    return {
        chapter.id: [
            getattr(block, "name", type(block).__name__)
            for index, block in enumerate(chapter.blocks)
            if index in chapter.changed
        ]
        for chapter in book.chapters
    }


def test_bars_mark_what_changed_and_nothing_else(job, untypeset):
    job.append("cover.py", "from calcdoc import table\ntable({'a': [1, 2, 3]}, 'T')")
    job.append("loads.py", "if M > V * L / 100:\n    n = 1")
    job.issue("A")
    assert barred(job.book("A")) == {"loads": [], "flexure": [], "cover": []}
    # M stays at 100 kN·m, though the numbers put into it do not.
    job.span(20)
    job.edit("calcdoc.toml", "8 kN/m", "2 kN/m")
    job.edit("loads.py", "simply supported", "pinned")
    job.edit("cover.py", "2, 3]", "7, 3]")
    book = job.book("A")
    assert barred(book) == {
        "loads": ["Paragraph", "M", "V", "Condition"],
        "flexure": [],
        "cover": [],
    }
    assert [given.name for given in book.inputs if given.changed] == ["L", "w"]
    (table,) = (block for block in book.chapters[2].blocks if isinstance(block, Table))
    assert table.changed_rows == {1}


def test_the_bars_are_drawn_beside_their_lines(job):
    steps = "\n".join(f"q_{i} = {i} * {'L' if i % 3 == 0 else 'w'}" for i in range(1, 70))
    job.append("loads.py", steps)
    job.commit()
    job.span(12)
    pages = job.desk.pages(None, "--since", "HEAD")
    changes = "\n".join(pages).partition("\nChanges since commit")[2].partition("Results are in")[0]
    assert re.search(r"Verdicts.*OK \(0.8333\) NOT OK \(1.2\).*100 kN·m 144 kN·m", changes, re.S)
    beside = []
    with pdfplumber.open(job.desk.pdf) as pdf:
        for page in pdf.pages:
            bars = [r for r in page.rects if abs(r["width"] - 72 / 25.4) < 0.05]
            for before, word in pairwise(page.extract_words()):
                middle = (word["top"] + word["bottom"]) / 2
                is_barred = any(bar["top"] < middle < bar["bottom"] for bar in bars)
                if (
                    is_barred
                    and re.fullmatch(r"\(\d\.\d+\)", word["text"])
                    and before["text"] != "Eq."
                    and word["x1"] > page.width - 40
                ):
                    beside.append(word["text"])
    assert beside == ["(1.1)", "(1.2)", *(f"(1.{i + 2})" for i in range(3, 70, 3)), "(2.1)"]


def test_rewording_is_a_change_of_text(job):
    job.commit()
    job.edit("loads.py", "is simply", "is not simply")
    job.edit("calcdoc.toml", 'c = "40 mm"', 'c = { value = "40 mm", note = "To the T12 links" }')
    said = job("diff")
    assert "  design basis: the note on c  (none) -> To the T12 links\n" in said
    assert "now The beam is not simply supported.\n" in said


def test_a_flipped_condition_comes_before_the_formulas(job):
    job.append("loads.py", "if M > 3 * V * L / 10:\n    n = 1\nelse:\n    n = 1")
    job.commit()
    job.edit("loads.py", "L / 2", "L / 4")
    job.edit("calcdoc.toml", "40 mm", "45 mm")
    assert list(job.diff())[:3] == ["inputs", "conditions", "formulas"]


@pytest.mark.parametrize(
    ("old", "new", "group"),
    [
        ("_x, p", "_x[2:], p", "checks"),
        ("_x, p", "[0, 1.5, 2, 3], p", "checks"),
        ("x + x", "2 * x", "formulas"),
        ("x + x", "(x + x)  # Twice", None),
    ],
)
def test_stations_and_formulas_along_a_member(desk, old, new, group):
    script = "@along\ndef p(x):\n    return x\n@along\ndef q(x):\n    return x + x\n"
    script += "_x = [0, 1, 2, 3]\ntable_along(_x, 'T', q)\ncheck_along(_x, p <= 9, 'C')"
    desk.project(script)
    desk.run("record", desk.folder)
    desk.run("sign", desk.folder, "--all", "--as", "checked", "--by", "Ada")
    desk.project(script.replace(old, new))
    locked = desk.run("check", desk.folder, "--locked")
    assert (group or "as recorded") in locked.out.lower()
    signed = desk.run("status", desk.folder, "--require", "checked")
    assert locked.status == signed.status == bool(group)
