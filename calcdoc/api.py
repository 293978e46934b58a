"""Load a project, run it with other inputs, and read its results. See docs/api.md."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calcdoc.build import pipeline
from calcdoc.build.results import Chapter, Check, Named, Results
from calcdoc.errors import BuildError
from calcdoc.project.typed import typed_input
from calcdoc.units.quantity import Quantity

__all__ = ["BuildError", "Chapter", "Check", "InputValue", "Project", "Results", "load"]

InputValue = Quantity | float | bool | str | Sequence["InputValue"]


@dataclass(frozen=True, slots=True)
class Project:
    """Made by `load`."""

    path: Path
    inputs: Mapping[str, Any]

    def run(
        self, inputs: Mapping[str, InputValue] | None = None, /, **named: InputValue
    ) -> Results:
        """Run the sources as they stand, as `calcdoc check` does with a --set for each input."""
        changed = {**(inputs or {}), **named}
        typed = {name: typed_input(name, value) for name, value in changed.items()}
        project = pipeline.load(self.path, typed)
        book, exports = pipeline.checked(project)
        return Results(book, {name: given.value for name, given in project.inputs.items()}, exports)


def load(path: str | os.PathLike[str]) -> Project:
    """Read a folder with calcdoc.toml, a script or a notebook. Nothing is run."""
    absolute = Path(path).absolute()
    project = pipeline.load(absolute)
    return Project(absolute, Named({n: i.value for n, i in project.inputs.items()}, "input"))
