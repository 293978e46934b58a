"""`--set`: changes the book's input NAME, or that of a part or a chapter, ID.NAME."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from calcdoc.errors import Location, Problem, ScriptError, suggestion
from calcdoc.project.inputs import AUTO, Input, overriding_value

COMMAND_LINE = Location("--set")


class Overrides:
    def __init__(self, texts: Mapping[str, str], problems: list[Problem]) -> None:
        self._texts, self._problems = texts, problems
        # All that could be set, with its value if it has one.
        self.settable: dict[str, Any] = {}

    def applied(
        self, inputs: dict[str, Input], owner: str = "", others: Iterable[Input] = ()
    ) -> dict[str, Input]:
        """`others` are not among the owner's inputs, but may be made so."""
        inputs, prefix = dict(inputs), owner and f"{owner}."
        for name, given in ({other.name: other for other in others} | inputs).items():
            key = prefix + name
            self.settable[key] = given.value
            if key not in self._texts:
                continue
            try:
                current = given.value if name in inputs or given.value is not None else AUTO
                value = overriding_value(self._texts[key], current)
            except ScriptError as error:
                self._problems.append(Problem(given.source, f"--set {key}: {error}"))
                inputs.setdefault(name, replace(given, is_default=False))
            else:
                inputs[name] = replace(
                    given,
                    value=value,
                    overridden=True,
                    is_default=False,
                    is_inherited=given.is_inherited and bool(owner),
                )
        return inputs

    def refuse_unknown(self, file: str) -> None:
        for key in (key for key in self._texts if key not in self.settable):
            message = f"there is no input '{key}' in {file}.{suggestion(key, self.settable)}"
            self._problems.append(Problem(COMMAND_LINE, message))
