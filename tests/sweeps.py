"""A small beam to sweep, and the means to read what a sweep of it writes."""

import csv
import os
import subprocess
import sys
import time
from pathlib import Path

import calcdoc

INPUTS = """
L = "6 m"
w = "10 kN/m"
n = 2
k = 0.5
grade = "S355"
rows = [1, 2]
s = "auto"
braced = true
"""
# M = wL²/8 against 100 kN·m: at 10 kN/m, 4 m gives 0.2, 8 m gives 0.8 and 10 m gives 1.25.
BEAM = """
from book.inputs import *
M = w * L**2 / 8
check(M <= 100 * kN * m, "Bending")
check(L <= 100 * m, "Length")
"""


def beam(desk, more="", **settings):
    desk.project(BEAM + more, inputs=INPUTS, **settings)


def counting(desk):
    """Lines for a script that note each run, and a function that takes the spans noted so far."""
    log = desk.root / "runs.log"

    def taken():
        spans = sorted(map(float, log.read_text().split())) if log.exists() else []
        log.unlink(missing_ok=True)
        return spans

    return f"with open({str(log)!r}, 'a') as _log:\n    print(L / m, file=_log)\n", taken


def sweep(desk, *options, of=None):
    place = () if "--scheduler" in options or "--jobs" in options else ("--jobs", 1)
    return desk.run("sweep", of or desk.folder, "--out", desk.out, *place, *options)


def columns(desk):
    with (desk.out / "sweep.csv").open(encoding="utf-8-sig", newline="") as stream:
        return {column[0]: list(column[1:]) for column in zip(*csv.reader(stream), strict=True)}


def started(desk, *options):
    """The command in a process of its own."""
    command = [sys.executable, "-m", "calcdoc", "sweep", desk.folder, "--out", desk.out, *options]
    environment = os.environ | {"PYTHONPATH": str(Path(calcdoc.__file__).parents[1])}
    return subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True)


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)
