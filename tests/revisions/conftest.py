import json
import os
import subprocess

import pytest

from calcdoc.build import pipeline
from calcdoc.project.loader import load_project

PROJECT = """\
[book]
title = "Footbridge"
[inputs]
L = "10 m"
w = "8 kN/m"
M_r = "150 kN*m"
c = "40 mm"
[[chapter]]
script = "loads.py"
[[chapter]]
script = "flexure.py"
[[chapter]]
script = "cover.py"
"""
SCRIPTS = {
    "loads.py": """\
        "The beam is simply supported."
        from book.inputs import L, w
        M = w * L**2 / 8  # Moment
        V = w * L / 2
    """,
    "flexure.py": """\
        from book.inputs import M_r
        from book.loads import M
        from calcdoc import check
        M_u = 1.25 * M
        check(M_r >= M_u, "Flexure")
    """,
    "cover.py": """\
        from book.inputs import c
        from calcdoc import check
        from calcdoc.units import mm
        c_min = 30 * mm
        check(c >= c_min, "Cover")
    """,
}


class Job:
    """A project of three chapters, in the folder `job` of what may become a repository.

    M is 8 × 10² / 8 = 100 kN·m and M_u is 125. With a span of 12 m they are 144 and 180.
    """

    def __init__(self, desk):
        self.desk, self.folder = desk, desk.folder
        for name, text in {"calcdoc.toml": PROJECT, **SCRIPTS}.items():
            desk.write(name, text)

    def __call__(self, command, *arguments, status=0):
        outcome = self.desk.run(command, self.folder, *arguments)
        assert outcome.status == status, outcome.out + outcome.err
        return (outcome.err if status == 2 else outcome.out).replace(f"{self.folder}{os.sep}", "")

    def text(self, name):
        return (self.folder / name).read_text("utf-8")

    def edit(self, name, old, new):
        assert old in self.text(name)
        self.desk.write(name, self.text(name).replace(old, new).encode())

    def append(self, name, more):
        self.desk.write(name, (self.text(name) + more + "\n").encode())

    def span(self, metres):
        self.edit("calcdoc.toml", '"10 m"', f'"{metres} m"')

    def git(self, *arguments):
        command = ["git", "-C", self.desk.root, *arguments]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()

    def commit(self):
        self.git("init", "-q")
        self.git("add", "-A", "--", ".", ":!out")
        self.git("commit", "-qm", "Work", "--allow-empty")
        return self.git("rev-parse", "HEAD")

    def issue(self, name, *options):
        self.commit()
        return self("issue", name, "--note", f"Note on {name}", "--date", "2031-04-05", *options)

    def diff(self, *arguments):
        """Each group that has changes, as (name, old, new)."""
        found = json.loads(self("diff", *arguments, "--json"))
        return {
            group: [(change["name"], change["old"], change["new"]) for change in changes]
            for group, changes in found.items()
            if isinstance(changes, list) and changes
        }

    def book(self, since="", **trials):
        return pipeline.book_to_show(load_project(self.folder, trials), since=since)

    def files(self):
        paths = (path for path in self.desk.root.rglob("*") if path.is_file())
        return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in paths}


@pytest.fixture
def job(desk, monkeypatch):
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(desk.root.parent))
    for role in ("AUTHOR", "COMMITTER"):
        monkeypatch.setenv(f"GIT_{role}_NAME", "Tests")
        monkeypatch.setenv(f"GIT_{role}_EMAIL", "tests@example.invalid")
    return Job(desk)


@pytest.fixture
def untypeset(monkeypatch):
    """Issues without TeX, for tests that never look at the PDF."""
    stages = pipeline.stages_to_issue(print)._replace(
        typeset=lambda standing: {f"{standing.book.name}.pdf": b"%PDF-", "results.json": b"{}"}
    )
    monkeypatch.setattr(pipeline, "stages_to_issue", lambda _: stages)
