import pytest

HEADINGS = "name,value,tolerance,note\n"
TABLE = "from calcdoc import table\ntable({'x': [0 * L, L / 3], 'S': [V, V / 3]}, 'T')"


def compared(job, csv, *options, settings=""):
    if "[[comparison]]" not in job.text("calcdoc.toml"):
        job.append("calcdoc.toml", f'[[comparison]]\nfile = "hand.csv"\n{settings}')
        job.append("loads.py", TABLE)
    job.desk.write("hand.csv", csv)
    return job.desk.run("check", job.folder, *options)


def values(job, csv, *options, **more):
    compared(job, csv, **more)
    return job.desk.results(None, *options)["comparisons"][0]["values"]


@pytest.mark.parametrize(
    ("row", "computed", "agrees"),
    [
        ("loads.M,100.4 kN*m,,", 100, True),
        ("loads.M,100.6 kN*m,,", 100, False),
        ("loads.M,-100 kN*m,,", 100, False),
        ("loads.M,101 kN*m,1 kN*m,", 100, True),
        ("loads.M,101 kN*m,±0.9 %,", 100, False),
        ("loads.M,100 kN*m,0 %,", 100, True),
        ("loads.M,73.76 kip*ft,0.01 %,", 73.7562, True),
        ("L,10000 mm,,", 10000, True),
        ("loads.S@3.333 m,13.3 kN,,", 40 / 3, True),
        ("loads.S@0 m,41 kN,,", 40, False),
        ("loads.S@4 m,8 kN,,", None, False),
    ],
)
def test_agreement(job, row, computed, agrees):
    (value,) = values(job, HEADINGS + row)
    assert value["computed"] == (computed and pytest.approx(computed, rel=1e-5))
    assert value["agrees"] == agrees


def test_as_a_continental_spreadsheet_saves_it(job):
    csv = "Note;Name;Value;Unit;Tolerance;Page\r\nArrondi, déjà;loads.V;40,5;kN;0,6;7\r\n"
    (value,) = values(job, csv.encode("cp1252"))
    assert value == {
        "name": "loads.V",
        "independent": 40.5,
        "computed": 40,
        "unit": "kN",
        "tolerance": pytest.approx(0.6),
        "agrees": True,
        "note": "Arrondi, déjà",
    }


def test_the_last_of_a_name_and_a_branch_not_taken(job):
    job.append("loads.py", "V = 2 * V\nif V < w * L / 9:\n    R = V")
    rows = values(job, HEADINGS + "loads.V,80 kN,,\nloads.V#1,40 kN,,\nloads.R,1 kN,,")
    assert [row["computed"] for row in rows] == [80, 40, None]


def test_only_a_difference_without_a_note_warns(job):
    outcome = compared(job, HEADINGS + "loads.M,90 kN*m,,A slip.\nloads.V,30 kN,,")
    assert outcome.status == 0
    assert outcome.err.count("\n") == 1
    assert "hand.csv:3: warning: loads.V is outside its tolerance" in outcome.err
    assert job.desk.run("check", job.folder, "--set", "L=9 m").err == ""


@pytest.mark.parametrize(
    ("csv", "message"),
    [
        (HEADINGS + "loads.M,100 kN,,", ":2: loads.M: the book has a value in kN·m"),
        (HEADINGS + "loads.M,100,,", ":2: loads.M: the book has a value in kN·m"),
        (HEADINGS + "loads.M,100 kN*m,0.01,", ":2: loads.M: the tolerance '0.01' must be"),
        (HEADINGS + "loads.M,100 kN*m,-1 %,", "is negative"),
        (HEADINGS + "L,1 m,,\nloads.M,,,", ":3: loads.M: the row has no value"),
        (HEADINGS + "loads.Mu,100 kN*m,,", "prints no step 'Mu'. Did you mean 'M'?"),
        (HEADINGS + "loads.Q@0 m,1 kN,,", "has a column 'Q'"),
        ("name,valeu\nL,1 m", ":1: 'valeu' cannot be a column here. Did you mean 'value'?"),
        ("name,value,Tol. (%)\nL,1 m,2", "Did you mean 'tolerance'?"),
        ("name;value\nL;10,000 m", 'decimal = "." or decimal = ","'),
    ],
)
def test_refusals(job, csv, message):
    outcome = compared(job, csv)
    assert (outcome.status, message in outcome.err) == (2, True), outcome.err


def test_the_appendix(job):
    rows = "loads.V,40.1 kN,,\nloads.M,80 kN*m,,The span & 10% were slips.\nloads.S@0 m,4 kN,,"
    compared(job, HEADINGS + rows, settings='title = "By hand"')
    page = "\n".join(job.desk.pages()).rpartition("\nA By hand\n")[2]
    assert "1 of 3 values agree" in page
    assert "80 100 +25.00 % 0.5 % 1" in page
    assert "4 40 +900.00 % 0.5 % none" in page
    assert "40.1 40 −0.25 %" in page
    assert page.index("Differences") < page.index("The span & 10% were") < page.index("Agreements")
