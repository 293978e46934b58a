"""What ships with the chapters' inputs: their meanings, ranges and defaults."""

import re
import tomllib
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from calcdoc.errors import Location
from calcdoc.files import shipped
from calcdoc.frozen import frozen
from calcdoc.project.inputs import Input, input_value

_IMPORT = re.compile(r"from book\.inputs import (?:\(([^)]*)\)|(.*))")


@frozen
class Declared:
    """A table of a file in templates/inputs."""

    note: str
    ref: str = ""
    # A value as a project file writes it, or one for each of US and SI.
    default: Any = None
    # The input whose value is this one's default.
    same_as: str = ""
    # For an input that is imported under an `if`: the test of other inputs that calls for it.
    when: str = ""
    # For an input that each part or chapter has its own of: how to write it there.
    example: str = ""
    # The analysis takes it as the same in every span, so one span may not have its own.
    in_every_span: bool = False
    # What is allowed, where the chapter does not say so with `expect`.
    range: Any = None
    one_of: Any = ()

    def limits(self, units: str) -> list[Any]:
        return input_value(in_units(self.range, units)) if self.range else []


@frozen
class Listed:
    """An input as `calcdoc inputs` lists it."""

    name: str
    given: Input | None
    meaning: str
    allowed: str = ""
    # As a project file would write it.
    default: Any = None
    same_as: str = ""
    # The test of other inputs that calls for it, and whether a chapter is sure to.
    when: str = ""
    is_needed: bool = False
    # The part or the chapter whose own input it is.
    owner: str = ""


def in_units(written: Any, units: str) -> Any:
    return written[units] if isinstance(written, dict) else written


@cache
def declared() -> dict[str, Declared]:
    return {
        name: Declared(**entry)
        for path in shipped.inputs()
        for name, entry in tomllib.loads(path.read_text(encoding="utf-8")).items()
    }


@cache
def chapters_needed() -> dict[str, str]:
    return tomllib.loads(shipped.CHAPTERS_NEEDED.read_text(encoding="utf-8"))


def declared_for(templates: Iterable[Path]) -> dict[str, Declared]:
    """Only what these shipped chapters import, so that a name of the user's own never defaults."""
    wanted = {name for path in set(templates) for name in imported_by(path)}
    return {name: entry for name, entry in declared().items() if name in wanted} if wanted else {}


def imported_by(template: Path) -> list[str]:
    found = _IMPORT.findall(template.read_text(encoding="utf-8"))
    return re.findall(r"\w+", re.sub(r"#.*", "", "\n".join(map("".join, found))))


def with_notes(inputs: dict[str, Input], known: dict[str, Declared]) -> dict[str, Input]:
    return {
        name: replace(given, note=known[name].note, note_is_shipped=True)
        if name in known and not given.note
        else given
        for name, given in inputs.items()
    }


def defaults(known: dict[str, Declared], units: str, where: Location) -> dict[str, Input]:
    return {
        name: _default(name, entry, input_value(in_units(entry.default, units)), where)
        for name, entry in known.items()
        if entry.default is not None
    }


def blanks(known: dict[str, Declared], where: Location) -> dict[str, Input]:
    """Inputs with no value, for --set to give one to."""
    return {
        name: Input(name, None, where, entry.note, note_is_shipped=True)
        for name, entry in known.items()
    }


def followers(known: dict[str, Declared], inputs: dict[str, Input]) -> dict[str, Input]:
    """The defaults that are the same as one of `inputs`."""
    return {
        name: _default(name, entry, leader.value, leader.source)
        for name, entry in known.items()
        if (leader := inputs.get(entry.same_as))
    }


def _default(name: str, entry: Declared, value: Any, where: Location) -> Input:
    return Input(name, value, where, entry.note, entry.ref, is_default=True, note_is_shipped=True)
