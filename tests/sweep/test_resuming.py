import os
import signal

import psutil
import pytest
from sweeps import beam, columns, counting, started, sweep, wait_for

from calcdoc.sweep.sources import JOURNAL

pytestmark = pytest.mark.usefixtures("unplotted")
SPANS = ("--vary", "L=4 m, 6 m, 8 m")


@pytest.mark.skipif(os.name != "posix", reason="it sends signals")
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_after_an_interruption(desk, stop):
    noting, runs = counting(desk)
    reached, go = desk.root / "reached.log", desk.root / "go.log"
    stalling = f"""
import os, time
if L == 8 * m and not os.path.exists({str(go)!r}):
    open({str(reached)!r}, "w").close()
    time.sleep(999)
"""
    beam(desk, noting + stalling)
    with started(desk, *SPANS, "--jobs", "1") as process:
        try:
            wait_for(lambda: reached.exists() and (desk.out / JOURNAL).read_text().count("OK") == 2)
            (worker,) = psutil.Process(process.pid).children()
        finally:
            process.send_signal(getattr(signal, stop))
        said = process.communicate()[1]
    wait_for(lambda: not _is_running(worker))
    if stop == "SIGINT":
        assert (process.returncode, columns(desk)["status"]) == (2, ["OK", "OK", "NOT RUN"])
        assert "interrupted with 1 of 3 cases to run" in said
    assert runs() == [4, 6, 8]
    go.touch()
    assert "Resuming: 2 of 3" in sweep(desk, *SPANS).err
    assert (runs(), columns(desk)["utilisation"]) == ([8], ["0.2", "0.45", "0.8"])


def _is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_only_what_is_new_or_damaged_is_run(desk):
    noting, runs = counting(desk)
    beam(desk, noting)
    sweep(desk, *SPANS, "--result", "M")
    cold = (desk.out / "sweep.csv").read_bytes()
    runs()
    journal = desk.out / JOURNAL
    journal.write_bytes(journal.read_bytes().replace(b'"utilisation": 0.8', b'"utilisation": 0.7'))
    sweep(desk, *SPANS, "--result", "M")
    assert (runs(), (desk.out / "sweep.csv").read_bytes()) == ([8], cold)
    sweep(desk, "--vary", "L=2 m, 8 m", "--result", "M")
    assert (runs(), columns(desk)["M (kN·m)"]) == ([2], ["5", "80"])
    sweep(desk, "--vary", "L=2 m", "--result", "M", "--fresh")
    assert runs() == [2]


def test_no_result_outlives_what_it_rests_on(desk, monkeypatch):
    more = """
import glob, helper
_near, _far = read_table("near.csv")["a"][0], read_table("../far.csv")["a"][0]
total = n + helper.a + _near + _far + len(glob.glob("*.flag")) + 0
"""
    beam(desk, more)
    desk.write("helper.py", "a = 0")
    desk.write("near.csv", "a\n0\n")
    desk.write("../far.csv", "a\n0\n")

    def total(*options):
        outcome = sweep(desk, "--vary", "L=4 m", "--result", "total", *options)
        return int(columns(desk)["total"][0]), "Resuming" in outcome.err

    assert [total(), total()] == [(2, False), (2, True)]
    changes = [
        ("helper.py", "a = 1"),
        ("near.csv", "a\n1\n"),
        ("../far.csv", "a\n1\n"),
        ("new.flag", ""),
        ("main.py", (desk.folder / "main.py").read_text().replace("+ 0", "+ 1")),
        ("calcdoc.toml", (desk.folder / "calcdoc.toml").read_text().replace("n = 2", "n = 3")),
    ]
    for expected, change in enumerate(changes, 3):
        desk.write(*change)
        assert total() == (expected, False)
    assert total("--set", "n=4") == (9, False)
    monkeypatch.setattr("calcdoc.sweep.sources.libraries", lambda: ["another numpy"])
    assert total("--set", "n=4") == (9, False)


def test_a_source_that_changes_midway_stops_the_sweep(desk):
    more = """
import pathlib
_data = pathlib.Path("data.txt")
if n == 2:
    _data.write_text("2")
else:
    _data.read_text()
"""
    beam(desk, more)
    desk.write("data.txt", "1")
    outcome = sweep(desk, "--vary", "n=1 to 3")
    assert (outcome.status, (desk.out / "sweep.csv").exists()) == (2, False)
    assert "data.txt: it changed while the sweep ran" in outcome.err
