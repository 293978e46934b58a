"""The cases of a sweep: every combination of its ranges, lists and rows."""

import itertools
import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import field
from typing import Any

from calcdoc.errors import BuildError, Location, Problem
from calcdoc.files.text import read_text
from calcdoc.frozen import frozen
from calcdoc.model.language import with_commas
from calcdoc.project.commas import decimal_mark
from calcdoc.project.inputs import AUTO, overriding_value, python_name
from calcdoc.project.loader import Project
from calcdoc.project.typed import typed_input

MOST_CASES = 100_000
_LONGEST_NAME = 60


@frozen
class Case:
    # As they would be typed after --set.
    inputs: dict[str, str] = field(default_factory=dict)
    # Columns of a table that are no inputs, such as a bridge's name.
    kept: dict[str, str] = field(default_factory=dict)
    # Why it cannot be run.
    fault: str = ""

    def __str__(self) -> str:
        shown = {name: text for name, text in self.inputs.items() if text}
        names = [text for text in self.kept.values() if text][:2]
        return ", ".join([*names, *(f"{name}={text}" for name, text in shown.items())])


class Inputs:
    """The inputs that a sweep may change. A lone script's are known only by their names."""

    def __init__(self, project: Project) -> None:
        self.values: dict[str, Any] = dict(project.settable)
        self.decimal = project.settings.language.decimal
        if project.single_file:
            script = project.chapters[0]
            text = read_text(script.path, script.file, limit=10**9).replace("\\n", "\n")
            assigned = re.findall(r'(?m)(?:^|[";])\s*([^\W\d]\w*)\s*(?::[^=\n]*)?=(?!=)', text)
            self.values = dict.fromkeys(map(python_name, assigned))

    def is_text(self, name: str) -> bool:
        return isinstance(self.values[name], str) and self.values[name] != AUTO

    def as_typed(self, name: str, value: Any) -> str:
        """Of a number or a quantity."""
        text = str(typed_input(name, value))
        return with_commas(text) if self.decimal == "," else text

    def read(self, name: str, text: str) -> Any:
        """The value that the text gives the input. Raises ScriptError if it cannot take it."""
        current = self.values[name]
        with decimal_mark(self.decimal):
            return overriding_value(text, AUTO if current is None else current)


def crossed(axes: Sequence[Sequence[Case]], fixed: Mapping[str, str]) -> list[Case]:
    """Every combination. The last axis changes fastest."""
    names = [*map(python_name, fixed), *(name for axis in axes for name in axis[0].inputs)]
    names += [name for axis in axes for name in axis[0].kept]
    if twice := sorted({name for name in names if names.count(name) > 1}):
        advice = "is given more than once among --vary, --cases and --set."
        raise BuildError(*(Problem(Location("calcdoc"), f"'{name}' {advice}") for name in twice))
    if (count := math.prod(map(len, axes))) > MOST_CASES:
        message = f"that makes {count} cases. A sweep may have {MOST_CASES}."
        raise BuildError.at(Location("calcdoc"), message)
    return [
        Case(
            {name: text for part in parts for name, text in part.inputs.items()},
            {name: text for part in parts for name, text in part.kept.items()},
            " ".join(part.fault for part in parts if part.fault),
        )
        for parts in itertools.product(*axes)
    ]


def file_stem(number: int, case: Case) -> str:
    """Safe on every system. The number keeps it apart from others, and from Windows' CON."""
    letters = unicodedata.normalize("NFKD", str(case)).encode("ascii", "ignore").decode()
    words = re.sub(r"(?:[^\w.]|\.(?!\d))+", "-", letters)[:_LONGEST_NAME]
    return f"{number:04}-{words.strip('-.')}".rstrip("-")
