"""`extends`: an office's standard file, laid under the project's own."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from calcdoc.errors import BuildError, suggestion
from calcdoc.files import limits
from calcdoc.project.inputs import python_name
from calcdoc.project.toml_file import TomlTable, read_toml

FORMAT = 1
_INHERITED = ("book", "title_block", "code", "inputs")


def read_extended(
    root: Path, name: str, below: tuple[Path, ...] = ()
) -> tuple[TomlTable, list[str]]:
    """The file with all that it inherits, and the names of the files that were read."""
    file = read_toml(root / name, name)
    _require_format(file)
    if below:
        file.allow_only(("format", "extends", *_INHERITED))
    if "extends" not in file.data:
        return file, [name]
    parent, below = file.path_at("extends"), (*below, (root / name).resolve())
    path = root / parent
    if file.problems and not parent:
        raise BuildError(*file.problems)
    if not os.path.isfile(path):
        advice = suggestion(path.name, (item.name for item in path.parent.glob("*.toml")))
        raise BuildError.at(file.where("extends"), f"the file '{parent}' is missing.{advice}")
    if path.resolve() in below:
        raise BuildError.at(file.where("extends"), f"'{parent}' comes back to extend itself.")
    if len(below) > limits.EXTENDED_FILES:
        message = f"a project may extend at most {limits.EXTENDED_FILES} files, one upon another."
        raise BuildError.at(file.where("extends"), message)
    office, names = read_extended(root, parent, below)
    return _laid_over(file, office), [name, *names]


def _require_format(file: TomlTable) -> None:
    version = file.data.get("format", FORMAT)
    if type(version) is not int or version != FORMAT:
        raise BuildError.at(
            file.where("format"),
            f"this calcdoc reads format {FORMAT}, not {version!r}."
            + (" Upgrade calcdoc." if type(version) is int else f" Write format = {FORMAT}."),
        )


def _laid_over(file: TomlTable, office: TomlTable) -> TomlTable:
    """Each key keeps the place where it was written, for messages and for the paths in it."""
    data, places = dict(file.data), dict(file.places)
    for name in filter(office.data.__contains__, _INHERITED):
        own, theirs = file.table(name), office.table(name)
        data[name] = theirs.data | own.data
        written = set(map(python_name, own.data))
        for key in theirs.data.keys() - own.data.keys():
            if python_name(key) in written:
                del data[name][key]
        places |= {
            path: place
            for path, place in office.places.items()
            if len(path) > 1 and path[0] == name and path[1] not in written
        }
        if name == "code" and "departure" in theirs.data.keys() & own.data.keys():
            data[name]["departure"] = _departures(own, theirs, places)
    return replace(file, data=data, places=places, problems=office.problems + file.problems)


def _departures(own: TomlTable, office: TomlTable, places: dict[Any, Any]) -> list[Any]:
    """The office's, less those from a provision that the project departs from; then its own."""
    ours = own.tables("departure")
    provisions = [table.data.get("provision") for table in ours]
    kept = [t for t in office.tables("departure") if t.data.get("provision") not in provisions]
    for index, table in enumerate([*kept, *ours]):
        places["code", "departure", index] = table.where()
        places |= {("code", "departure", index, key): table.where(key) for key in table.data}
    return [table.data for table in (*kept, *ours)]
