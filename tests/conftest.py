import json
import os
import textwrap
from dataclasses import dataclass
from pathlib import Path

import pdfplumber
import pytest

from calcdoc.cli.main import main

os.environ["CALCDOC_DEBUG"] = "1"

# Put on the first line of a test's script, which therefore starts at line 2.
IMPORTS = "import math; from calcdoc import *; from calcdoc.units import *\n"


@dataclass
class Outcome:
    status: int
    out: str
    err: str


class Results(dict):
    @property
    def steps(self):
        return [step for chapter in self["chapters"] for step in chapter["steps"]]

    @property
    def checks(self):
        return [check for chapter in self["chapters"] for check in chapter["checks"]]

    @property
    def tables(self):
        return [table for chapter in self["chapters"] for table in chapter["tables"]]

    def step(self, name):
        return [step for step in self.steps if step["name"] == name][-1]

    def line(self, name):
        step = self.step(name)
        parts = (step[key] for key in ("formula", "substitution", "working", "result"))
        return " = ".join(part for part in parts if part)


class Desk:
    """A folder to write a project in and to run calcdoc on."""

    def __init__(self, root, capsys):
        self.root, self._capsys = root, capsys
        self.folder, self.out = root / "job", root / "out"
        self.pdf = self.out / "job.pdf"

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        is_text = isinstance(content, str)
        path.write_bytes(textwrap.dedent(content).encode() if is_text else content)
        return path

    def project(self, script, *, book="", inputs="", more=""):
        self.write("main.py", IMPORTS + textwrap.dedent(script).lstrip("\n"))
        chapter = '[[chapter]]\nid = "main"\nscript = "main.py"'
        self.write("calcdoc.toml", f"[book]\n{book}\n[inputs]\n{inputs}\n{chapter}\n{more}\n")

    def run(self, *arguments):
        status = main([str(argument) for argument in arguments])
        return Outcome(status, *self._capsys.readouterr())

    def results(self, script=None, *options, of=None, **settings):
        if script is not None:
            self.project(script, **settings)
        outcome = self.run("check", of or self.folder, "--json", *options)
        assert outcome.status in (0, 1), outcome.err
        return Results(json.loads(outcome.out), status=outcome.status)

    def build(self, script=None, *options, **settings):
        if script is not None:
            self.project(script, **settings)
        return self.run("build", self.folder, "--out", self.out, *options)

    def pages(self, script=None, *options, **settings):
        outcome = self.build(script, *options, **settings)
        assert outcome.status in (0, 1), outcome.err
        with pdfplumber.open(self.pdf) as pdf:
            for page in pdf.pages:
                frame = page.width - 10 / 25.4 * 72
                assert max(char["x1"] for char in page.chars) < frame
            return [page.extract_text(x_tolerance=1.5) for page in pdf.pages]

    def working(self, script=None, *options, **settings):
        """The text of the PDF's chapters."""
        text = "\n".join(self.pages(script, *options, **settings))
        chapters = text.partition("\nResults are in ")[2].partition("\n1 ")[2]
        return "1 " + chapters.partition("\nSymbols\n")[0].partition("\nHow this book")[0]

    def refusal(self, script=None, *options, building=False, **settings):
        """The error message, with files named from the project's folder."""
        if script is not None:
            self.project(script, **settings)
        outcome = (
            self.build(None, *options) if building else self.run("check", self.folder, *options)
        )
        assert outcome.status == 2, outcome.out
        assert "Traceback" not in outcome.err
        return outcome.err.replace(f"{self.folder}{os.sep}", "")


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    os.environ["CALCDOC_CACHE"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture
def desk(tmp_path, capsys):
    return Desk(tmp_path, capsys)


@pytest.fixture(scope="session")
def repository():
    return Path(__file__).parents[1]
