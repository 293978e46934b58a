"""Ranges, lists and tables of cases. Nothing here runs a case."""

import pytest
from sweeps import beam, sweep

from calcdoc.data.tables import Options, read_rows
from calcdoc.errors import BuildError
from calcdoc.project.loader import load_project
from calcdoc.sweep.cases import Case, Inputs, crossed, file_stem
from calcdoc.sweep.inventory import listed
from calcdoc.sweep.ranges import varied
from calcdoc.sweep.spreadsheet import guarded, unguarded


def cases_in(path, inputs, keep):
    return listed(read_rows(path, str(path), Options('--{} "{}"')), inputs, keep)


@pytest.fixture
def inputs(desk):
    beam(desk)
    return Inputs(load_project(desk.folder))


@pytest.mark.parametrize(
    ("option", "values"),
    [
        ("L=85 ft to 95 ft step 5 ft", ["85 ft", "90 ft", "95 ft"]),
        ("L = 85 to 99 ft by 5", ["85 ft", "90 ft", "95 ft"]),
        ("L=8 ft to 9 ft step 6 in", ["8 ft", "8.5 ft", "9 ft"]),
        ("L=6 m to 4 m step 1 m, 9 m", ["6 m", "5 m", "4 m", "9 m"]),
        ("k=0.1 to 0.3 step 0.1", ["0.1", "0.2", "0.3"]),
        ("k=-0.3 to 0 step 0.1", ["-0.3", "-0.2", "-0.1", "0.0"]),
        ("n=4 to 6", ["4", "5", "6"]),
        ("grade=S275, 1 to 2", ["S275", "1 to 2"]),
        ("grade=A, hot; B", ["A, hot", "B"]),
        ("rows=[1, 2], [3], auto", ["[1, 2]", "[3]", "auto"]),
        ("s=auto, 100 mm to 150 mm step 50 mm", ["auto", "100 mm", "150 mm"]),
        ("braced=true,false", ["true", "false"]),
    ],
)
def test_values(inputs, option, values):
    assert [text for case in varied(option, inputs) for text in case.inputs.values()] == values


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ([], "say what to sweep"),
        (["--vary", "l=4 m"], "Did you mean 'L'?"),
        (["--vary", "L"], "give an input and its values"),
        (["--vary", "L=4 m to 8 m"], "needs its step"),
        (["--vary", "L=4 m to 8 m step 0 m"], "step is zero"),
        (["--vary", "L=4 m to 8 m step -1 m"], "leads away"),
        (["--vary", "L=4 m to 8 m step 1 kN"], "cannot be shown in"),
        (["--vary", "L=4 to 8 ft step 6 in"], "one after each number"),
        (["--vary", "L=4 m to 8 m step 1e-9 m"], "more than 100000"),
        (["--vary", "n=1 to 400", "--vary", "k=1 to 400"], "160000 cases"),
        (["--vary", "L=5,5 m"], "it is a length"),
        (["--vary", "L=5 m,,6 m"], "empty"),
        (["--vary", "L=5 m", "--set", "L=6 m"], "more than once"),
        (["--vary", "L=5 m", "--set", "q=6 m"], "no input 'q'"),
        (["--vary", "L=5 m", "--result", "mian.M"], "Did you mean 'main'?"),
        (["--vary", "L=5 m", "--result", "M (KN)"], "not a known unit"),
        (["--vary", "L=5 m", "--against", "w"], "'w' is not varied"),
        (["--vary", "L=5 m", "--send", "nowhere"], "no such folder or file"),
        (["--cases", "nowhere.csv"], "cannot be read"),
    ],
)
def test_refused_before_anything_is_written(desk, options, words):
    beam(desk)
    outcome = sweep(desk, *options)
    assert (outcome.status, desk.out.exists()) == (2, False)
    assert words in outcome.err


def test_results_never_replace_the_cases(desk):
    beam(desk)
    desk.out.mkdir()
    (cases := desk.out / "sweep.csv").write_text("L\n5 m\n")
    assert "would replace" in sweep(desk, "--cases", cases).err
    assert cases.read_text() == "L\n5 m\n"


def test_last_axis_changes_fastest(inputs):
    cases = crossed([varied("n=1, 2", inputs), varied("grade=A, B", inputs)], {})
    assert list(map(str, cases)) == [f"n={n}, grade={g}" for n in "12" for g in "AB"]


@pytest.mark.parametrize(
    "text",
    [
        'No.,L (ft),grade,rows,s (in)\n007,"1,085.5",50,"[3, 4]",auto\n1E5,9,B,[5],4.5\n',
        'County\n\nNo.;L [ft];grade;rows;s (in)\n\'007;1.085,5;50;"[3;4]";Auto\n1E5;9;B;[5];4,5\n',
    ],
)
def test_inventory(desk, inputs, text):
    first, second = cases_in(desk.write("a.csv", text.encode("utf-16")), inputs, ["No."])
    given = {"L": "1085.5 ft", "grade": "50", "rows": "[3, 4]", "s": "auto"}
    assert first == Case(given, {"No.": "007"})
    assert second == Case({"L": "9 ft", "grade": "B", "rows": "[5]", "s": "4.5 in"}, {"No.": "1E5"})


def test_a_bad_cell_spoils_its_own_case_alone(desk, inputs):
    table = desk.write("a.csv", "name,L\nA,5 m\nB,\nC,5 kN\nD,long\nE,5\n")
    good, *bad = cases_in(table, inputs, ["*"])
    assert not good.fault
    assert [case.fault[:11] for case in bad] == [f"a.csv:{line}: L:" for line in (3, 4, 5, 6)]


@pytest.mark.parametrize(
    ("text", "keep", "words"),
    [
        ("Span (m),n\n5,1\n", [], 'add --keep "Span (m)"'),
        ("l (m),n\n5,1\n", ["*"], "Did you mean 'L'?"),
        ("L (m),L (ft)\n5,1\n", [], "two columns"),
        ("L (total),n\n5,1\n", [], "no known unit"),
        ("name,n\nA,1\n", ["name", "n"], "no column is an input"),
        ("L (m),n\n5,1\n", ["name"], "no column 'name'"),
        ("L (mm);n\n5,250;1\n", [], "--decimal"),
    ],
)
def test_tables_refused(desk, inputs, text, keep, words):
    with pytest.raises(BuildError) as refusal:
        cases_in(desk.write("a.csv", text), inputs, keep)
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    "text",
    ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1", "007", "1-2", "3/4", "1E5", "1.10", "MAR-1"]
    + ["12:30", "TRUE", "1234567890123456", "#N/A", "'s-Gravenhage", "5%", "(12)"],
)
def test_text_that_a_spreadsheet_would_change(text):
    assert (guarded(text), unguarded(guarded(text))) == (f"'{text}", text)


@pytest.mark.parametrize("text", ["", "Mill Creek", "BT-72", "No. 5", "1962", "-2.5", "3 m"])
def test_other_text_is_left_alone(text):
    assert guarded(text) == unguarded(text) == text


def test_file_names():
    assert file_stem(3, Case({"L": "5.5 m"}, {"name": '../Pont d\'été: "A"/B.'})) == (
        "0003-Pont-d-ete-A-B-L-5.5-m"
    )
    assert len(file_stem(1, Case({"grade": "x" * 500}))) < 70
