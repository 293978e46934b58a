"""Runs the example books, and finds values in their results."""

import csv
import json
import re
import shutil
from functools import cache
from pathlib import Path

import pytest

from calcdoc.api import load
from calcdoc.files import shipped
from calcdoc.units.parse import parse_quantity
from calcdoc.units.quantity import si_value


def si(text):
    return si_value(parse_quantity(text))


def rows_of(path):
    lines = Path(path).read_text(encoding="utf-8").splitlines()
    return list(csv.reader(line for line in lines if not line.startswith("#")))


def expected(name):
    return rows_of(Path(__file__).with_name("expected") / f"{name}.csv")


class Run:
    def __init__(self, folder, changes):
        results = load(folder).run(changes)
        self.ok, self.warnings, self.data = results.ok, results.warnings, json.loads(results.json())
        self.chapters = {chapter["id"]: chapter for chapter in self.data["chapters"]}
        self.failures = [check.title for check in results.failures if check.accepted is None]

    def steps(self, chapter, name):
        return [step for step in self.chapters[chapter]["steps"] if step["name"] == name]

    def __getitem__(self, address):
        """In base SI units, by chapter.name, with #2, [1] or @x after it."""
        found = re.fullmatch(r"([\w-]+)\.([^#@\[]+)(?:#(\d+))?(?:\[(\d)\])?(?:@(.+))?", address)
        chapter, name, number, candidate, row = found.groups()
        if row:
            return self.at(chapter, name, si(row) if row[0].isdigit() else row, near=1e-3)
        step = self.steps(chapter, name)[int(number or 0) - 1]
        return (step["candidates"][int(candidate)] if candidate else step)["si"]

    def column(self, chapter, name):
        table = next(t for t in self.chapters[chapter]["tables"] if name in t["columns"])
        return {row[0]: row[table["columns"].index(name)] for row in table["si"]}

    def at(self, chapter, name, x, near=1e-6):
        (value,) = (
            value
            for place, value in self.column(chapter, name).items()
            if place == (x if isinstance(x, str) else pytest.approx(x, abs=near))
        )
        return value

    def checks(self, chapter):
        return {check["title"]: check for check in self.chapters[chapter]["checks"]}


@cache
def book(name, *changes):
    """An example, with inputs changed as by --set."""
    return Run(shipped.examples()[f"{name}-bridge"], dict(c.split("=") for c in changes))


def edited(folder, name, *replacements, only=None):
    """A copy of an example whose project file is changed, and cut short after chapter `only`."""
    shutil.copytree(shipped.examples()[f"{name}-bridge"], folder, dirs_exist_ok=True)
    path = folder / "calcdoc.toml"
    if name == "bulb-tee":  # with every input and chapter written out, for tests to change
        shutil.copyfile(Path(__file__).with_name("bulb-tee-in-full.toml"), path)
    text = path.read_text(encoding="utf-8").partition("[[comparison]]")[0]
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text, old
        text = text.replace(old, new)
    if only:
        end = text.find("[[", text.index(f'id = "{only}"'))
        text = text[:end] if end > 0 else text
    path.write_text(text.replace('basis = "basis.md"', ""), encoding="utf-8")
    return folder
