"""`calcdoc inputs`: lists a project's inputs, in a form that can be pasted into its file."""

import json
import textwrap
from argparse import Namespace
from typing import Any

from calcdoc.build import pipeline
from calcdoc.errors import BuildError, Location
from calcdoc.project.defaults import Listed

_GROUPS = _MISSING, _GIVEN, _DEFAULTS, _OTHERS = (
    "Missing",
    "Given",
    "Left at their defaults",
    "Needed only for other choices",
)


def inputs(arguments: Namespace) -> int:
    project = pipeline.load(arguments.project, dict(arguments.set))
    if project.single_file:
        message = "a single script has no list of inputs: --set changes any value typed in it."
        raise BuildError.at(Location(project.files[0]), message)
    listed = pipeline.inputs(project)
    for group in _GROUPS:
        if members := [entry for entry in listed if _group(entry) == group]:
            print(f"# {group}\n", *map(_lines, members), "", sep="\n")
    if not listed:
        print("This project has no inputs.")
    if project.input_problems:
        raise BuildError(*project.input_problems)
    return 0


def _group(entry: Listed) -> str:
    if entry.given:
        return _DEFAULTS if entry.given.is_default else _GIVEN
    return _MISSING if entry.is_needed else _OTHERS


def _lines(entry: Listed) -> str:
    value = entry.given.value if entry.given else None
    default = entry.same_as or ("" if entry.default is None else _written(entry.default))
    said = [
        entry.meaning,
        entry.allowed and f"Range: {entry.allowed}",
        f"Default: {default}" if default else "No default",
        entry.when and f"Needed if {entry.when}",
    ]
    text = " ".join(f"{sentence.rstrip('.')}." for sentence in said if sentence)
    name = f"{entry.owner}.{entry.name}" if entry.owner else entry.name
    heading = name if value is None else f"{name} = {_written(value)}"
    below = textwrap.wrap(text, 96, break_on_hyphens=False)
    return "\n".join([heading, *(f"    # {line}" for line in below)])


def _written(value: Any) -> str:
    from calcdoc.project.typed import typed_input

    text = typed_input("", value)
    return text if isinstance(value, int | float | list) else json.dumps(text, ensure_ascii=False)
