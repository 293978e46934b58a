"""A TOML file whose tables know their lines, and which gathers its problems as it is read."""

from __future__ import annotations

import posixpath
import re
import tomllib
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from calcdoc.errors import BuildError, Location, Problem, suggestion
from calcdoc.files import limits
from calcdoc.files.text import read_text
from calcdoc.frozen import frozen

KeyPath = tuple[str | int, ...]

_KEY = r"""(?:[^\s.="'\[\]#]+|"[^"]*"|'[^']*')"""
_DOTTED = rf"{_KEY}(?:\s*\.\s*{_KEY})*"
_HEADER = re.compile(rf"\s*(\[\[?)\s*({_DOTTED})\s*\]\]?\s*(?:#.*)?$")
_ASSIGNMENT = re.compile(rf"\s*({_DOTTED})\s*=")


@frozen(slots=False)
class TomlTable:
    data: dict[str, Any]
    path: KeyPath
    # Where each key was written, which may be in a file that this one extends.
    places: dict[KeyPath, Location]
    problems: list[Problem]

    def where(self, key: str | None = None) -> Location:
        path = self.path if key is None else (*self.path, key)
        while path and path not in self.places:
            path = path[:-1]
        return self.places[path]

    def complain(self, key: str | None, message: str) -> None:
        self.complain_at(self.where(key), message)

    def complain_at(self, where: Location, message: str) -> None:
        if (problem := Problem(where, message)) not in self.problems:
            self.problems.append(problem)

    def allow_only(self, known: Iterable[str]) -> None:
        known = list(known)
        for key in self.data:
            if key not in known:
                advice = suggestion(key, known) or f" The keys here are {', '.join(known)}."
                self.complain(key, f"unknown key '{key}'.{advice}")

    def text(self, key: str, default: str = "", *, longest: int = limits.TITLE_CHARACTERS) -> str:
        value = self.data.get(key, default)
        if isinstance(value, bool | float | list | dict):
            self.complain(key, f"'{key}' must be text in quotes.")
            return default
        if len(str(value)) > longest:
            self.complain(key, f"'{key}' is longer than the limit of {longest} characters.")
        return str(value)

    def path_at(self, key: str) -> str:
        """A file's name from the project's folder. It is written from that of its own file."""
        name = self.text(key).replace("\\", "/")
        folder = posixpath.dirname(self.where(key).file)
        is_relative = name and folder and not Path(name).is_absolute()
        return posixpath.normpath(posixpath.join(folder, name)) if is_relative else name

    def flag(self, key: str, *, default: bool = False) -> bool:
        if not isinstance(value := self.data.get(key, default), bool):
            self.complain(key, f"'{key}' must be true or false, without quotes.")
        return value is True

    def words(self, key: str) -> tuple[str, ...]:
        value = self.data.get(key, [])
        items = value if isinstance(value, list) else [value]
        if all(isinstance(item, str) for item in items):
            return tuple(items)
        self.complain(key, f"'{key}' must be a list of names in quotes.")
        return ()

    def empty(self) -> TomlTable:
        return replace(self, data={})

    def option(self, key: str, options: tuple[str, ...]) -> str:
        """One of `options`, in any case; the first is the default."""
        value = self.text(key, options[0])
        for option in options:
            if option.lower() == value.lower():
                return option
        self.complain(key, f"'{key}' must be one of {', '.join(options)}, not '{value}'.")
        return options[0]

    def table(self, key: str) -> TomlTable:
        data = self.data.get(key, {})
        if not isinstance(data, dict):
            self.complain(key, f"'{key}' must be a table, written [{key}].")
            data = {}
        return TomlTable(data, (*self.path, key), self.places, self.problems)

    def tables(self, key: str) -> list[TomlTable]:
        items = self.data.get(key, [])
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            self.complain(key, f"each '{key}' must be a table, written [[{key}]].")
            return []
        return [
            TomlTable(item, (*self.path, key, index), self.places, self.problems)
            for index, item in enumerate(items)
        ]


def read_toml(path: Path, name: str) -> TomlTable:
    text = read_text(path, name)
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise BuildError(_syntax_problem(str(error), text, name)) from None
    lines = {(): 1} | _key_lines(text)
    return TomlTable(data, (), {key: Location(name, line) for key, line in lines.items()}, [])


def _syntax_problem(message: str, text: str, name: str) -> Problem:
    lines = text.split("\n")
    found = re.search(r"\(at line (\d+)", message)
    number = int(found[1]) if found else len(text.rstrip().split("\n"))
    line = lines[number - 1]
    if re.search("[“”‘’]", line):
        advice = ' Use straight quotes ("), not curly ones.'
    elif "\u00a0" in line:
        advice = " The line holds a no-break space; retype it as a plain one."
    elif re.search(r"""\d'[- ]*\d.*\"""", line):
        advice = r""" Inside quotes, write an inch mark as \" or as in: "9'-8 in"."""
    elif re.search(r"=\s*-?[\d.]+\s*[^\d\s.#,}\]]", line):
        advice = ' A value with a unit goes in quotes, as in L = "15.7 m".'
    elif "\\" in line:
        advice = " Write a file's path with forward slashes."
    else:
        advice = ""
    cause = message.partition(" (at ")[0]
    return Problem(Location(name, number), f"this is not valid TOML: {cause}.{advice}")


def _key_lines(text: str) -> dict[KeyPath, int]:
    """tomllib keeps no positions, so the lines of headers and keys are found here."""
    lines: dict[KeyPath, int] = {}
    counts: Counter[KeyPath] = Counter()
    table: KeyPath = ()
    in_long_string = False
    for number, line in enumerate(text.split("\n"), 1):
        if not in_long_string and (header := _HEADER.match(line)):
            table, keys = (), _keys(header[2])
            for index, key in enumerate(keys, 1):
                table = (*table, key)
                lines.setdefault(table, number)
                if header[1] == "[[" and index == len(keys):
                    counts[table] += 1
                if table in counts:
                    table = (*table, counts[table] - 1)
            lines.setdefault(table, number)
        elif not in_long_string and (assignment := _ASSIGNMENT.match(line)):
            keys = _keys(assignment[1])
            for count in range(1, len(keys) + 1):
                lines.setdefault((*table, *keys[:count]), number)
        in_long_string ^= (line.count('"""') + line.count("'''")) % 2 == 1
    return lines


def _keys(dotted: str) -> list[str]:
    return [key.strip("\"'") for key in re.findall(_KEY, dotted)]
