import os
import re
import shlex

import pdfplumber
import pytest
from PIL import Image
from sweeps import BEAM, beam, columns, sweep

pytestmark = pytest.mark.usefixtures("unplotted")


def test_rows_crossed_with_a_range(desk):
    more = """
x = L.to(mm) if L < 5 * m else L.to(m)
N = choose(n * sum(rows), "{} bars in φ " + grade)
_threads = __import__("os").environ["OPENBLAS_NUM_THREADS"]
threads = int(_threads)
_others = k, s, braced
print("noise")
"""
    beam(desk, more)
    cases = desk.write("a.csv", 'status,w (kN/m),rows\n=1+1,10,"[1, 2]"\n007,5,[4]\n')
    wanted = ["M", "main.M (N*m)", "x", "N.label", "main: Length", "threads"]
    outcome = sweep(
        desk,
        *("--cases", cases, "--keep", "status", "--vary", "L=4 m, 12000 mm", "--set", "n=3"),
        *(word for name in wanted for word in ("--result", name)),
    )
    assert outcome.status == 1
    assert "4 cases: 3 OK, 1 NOT OK." in outcome.out
    assert "1 of 4 cases" in outcome.err
    assert columns(desk) == {
        "case": ["1", "2", "3", "4"],
        "status as listed": ["'=1+1", "'=1+1", "'007", "'007"],
        "w (kN/m)": ["10", "10", "5", "5"],
        "rows": ["[1, 2]", "[1, 2]", "[4]", "[4]"],
        "L (m)": ["4", "12", "4", "12"],
        "M (kN·m)": ["20", "180", "10", "90"],
        "main.M (N·m)": ["20000", "180000", "10000", "90000"],
        "x (mm)": ["4000", "12000", "4000", "12000"],
        "N.label": ["9 bars in φ S355"] * 2 + ["12 bars in φ S355"] * 2,
        "main: Length": ["0.04", "0.12", "0.04", "0.12"],
        "threads": ["1"] * 4,
        "status": ["OK", "NOT OK", "OK", "OK"],
        "governing chapter": ["main"] * 4,
        "governing check": ["Bending", "Bending", "Bending", "Bending"],
        "utilisation": ["0.2", "1.8", "0.1", "0.9"],
        "failures": ["", "main: Bending", "", ""],
        "accepted failures": [""] * 4,
        "message": [""] * 4,
    }


def test_order_is_the_inputs_whichever_finishes_first(desk):
    flag = str(desk.root / "third.log")
    more = f"""
import os, time
while L == 4 * m and not os.path.exists({flag!r}):
    time.sleep(0.01)
if L == 8 * m:
    open({flag!r}, "w").close()
"""
    beam(desk, more)
    assert sweep(desk, "--vary", "L=4 m, 6 m, 8 m", "--jobs", 2, "--timeout", 60).status == 0
    assert columns(desk)["utilisation"] == ["0.2", "0.45", "0.8"]


@pytest.mark.skipif(os.name != "posix", reason="it sends a signal")
def test_no_case_stops_the_rest(desk):
    desk.write(
        "trouble.py",
        """
        import os, sys, time
        def make(n):
            [lambda: 1 / 0, sys.exit, lambda: os._exit(3), lambda: os.kill(os.getpid(), 9),
             lambda: time.sleep(999), input, lambda: os.write(1, b"noise")][n]()
        """,
    )
    beam(desk, "import trouble\ntrouble.make(n)")
    outcome = sweep(desk, "--vary", "n=0 to 6", "--timeout", 3, "--jobs", 2)
    table = columns(desk)
    assert (outcome.status, table["status"]) == (2, ["ERROR"] * 6 + ["OK"])
    said = ["trouble.py:4: division by zero", "exit()", "status 3", "signal 9", "3 s", "EOFError"]
    for words, message in zip(said, table["message"], strict=False):
        assert words in message


def test_an_accepted_failure_does_not_hide_the_next_check(desk):
    beam(desk)
    with (desk.folder / "calcdoc.toml").open("a") as file:
        file.write('[[accept]]\nchapter = "main"\ncheck = "Bending"\nreason = "Tested"\n')
    assert sweep(desk, "--vary", "L=10 m").status == 0
    row = {name: cell for name, (cell,) in columns(desk).items()}
    assert (row["status"], row["accepted failures"]) == ("ACCEPTED", "main: Bending")
    assert (row["governing check"], row["utilisation"]) == ("Length", "0.1")


def test_results_that_cases_lack(desk):
    beam(desk, "if n > 1:\n    extra = 2 * n")
    outcome = sweep(desk, "--vary", "n=1, 2", "--result", "extra", "--result", "extar")
    assert (outcome.status, columns(desk)["extra"]) == (2, ["", "4"])
    assert "no case has extar" in outcome.err
    assert "no case has extra" not in outcome.err


def test_a_lone_script(desk):
    lines = "from calcdoc import *\nfrom calcdoc.units import *\nL = 1 * m\nw = 10 * kN / m\n"
    script = desk.write("beam.py", lines + BEAM.replace("from book.inputs import *", ""))
    assert sweep(desk, "--vary", "L=4 m, 8 m", "--result", "M", of=script).status == 0
    assert columns(desk)["M (kN·m)"] == ["20", "80"]


def test_cases_never_share_a_scratch_file(desk):
    beam(desk, "import pathlib\n_f = pathlib.Path('x.txt')\n_f.write_text('1')\n_f.read_text()")
    assert "might read another case's" in sweep(desk, "--vary", "n=1, 2", "--jobs", 2).out
    assert sweep(desk, "--vary", "n=1, 2", "--jobs", 1).status == 0


def test_books(desk):
    beam(desk)
    assert sweep(desk, "--vary", "L=8 m", "--books").status == 0
    assert columns(desk)["book"] == ["books/0001-L-8-m.pdf"]
    with pdfplumber.open(desk.out / "books/0001-L-8-m.pdf") as pdf:
        text = "".join(page.extract_text() for page in pdf.pages)
    assert "DRAFT" in text and "0.80" in text

    (desk.out / "books/mine.pdf").touch()
    assert sweep(desk, "--vary", "L=4 m", "--format", "html").status == 0
    assert sorted(os.listdir(desk.out / "books")) == ["0001-L-4-m.html", "mine.pdf"]
    (book := desk.out / "books/0001-L-4-m.html").write_text("damaged")
    sweep(desk, "--vary", "L=4 m", "--format", "html")
    assert "Bending" in book.read_text("utf-8")


def test_the_manuals_example(desk, repository, monkeypatch):
    """Its command, at one span."""
    monkeypatch.undo()
    monkeypatch.chdir(desk.root)
    page = (repository / "docs/sweep.md").read_text("utf-8")
    (desk.root / "decks.csv").write_text(re.search(r"```csv\n(.*?)```", page, re.S)[1])
    commands = re.search(r"```sh\n(.*?)```", page, re.S)[1].replace("\\\n", "")
    for command in commands.replace("85 ft to", "120 ft to").splitlines():
        assert desk.run(*shlex.split(command)[1:]).status == 0
    desk.out = desk.root / "build/bridge-sweep"
    table = columns(desk)
    assert (table["deck"], table["L (ft)"]) == (["384 in wide", "368 in wide"], ["120", "120"])
    for count, label in zip(
        table["interior-strands.N_p"], table["interior-strands.N_p.label"], strict=True
    ):
        assert sum(map(int, re.search(r"rows of ([\d +]+)", label)[1].split("+"))) == int(count)
    assert Image.open(desk.out / "sweep.png").format == "PNG"
