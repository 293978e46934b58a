"""A project's own girder shapes, from a CSV file with the catalogue's columns."""

from typing import Any

from calcdoc import expect, read_table
from calcdoc.bridge.girders import catalogue
from calcdoc.bridge.girders.catalogue import DIMENSIONS, PROPERTIES, Girder
from calcdoc.errors import BuildError, ScriptError, suggestion
from calcdoc.units import Quantity, m, mm

NO_FILE = "none"
MOST_SHAPES = 1000
_CITED_AS = "The project's shapes: {name}"
_RESERVED = ("outline", "stated")

# The least and the greatest of each size that a shape must have.
_NEEDED = {
    "depth": (400 * mm, 4 * m),
    "top_width": (100 * mm, 3 * m),
    "web": (100 * mm, 1 * m),
    "bottom_width": (100 * mm, 2 * m),
    "top_flange": (50 * mm, 4 * m),
    "bottom_flange": (50 * mm, 4 * m),
}
_STATED = {
    "A": (0.05 * m**2, 5 * m**2),
    "y_b": (100 * mm, 4 * m),
    "I": (1e-3 * m**4, 10 * m**4),
}
_RANGES = dict.fromkeys(DIMENSIONS, (0 * mm, 4 * m)) | _NEEDED | _STATED


def listed_shape(name: str, file: str) -> Girder:
    """From the project's file or the catalogue. A girder that is given by inputs has nothing."""
    if name in _RESERVED:
        return Girder(outline=None, depth=None, properties=None, note="")
    return own_shapes(file).get(name) or catalogue.girder(name)


def own_shapes(file: Any) -> dict[str, Girder]:
    if not isinstance(file, str):
        raise ScriptError(f"the shapes must be in a file named in quotes, not {file}.")
    if file == NO_FILE:
        return {}
    columns, known = read_table(file, text=["name"]), ["name", "note", *_RANGES]
    filled = (key for key, cells in columns.items() if any(c is not None for c in cells))
    for column in sorted(set(filled) - set(known)):
        message = f"a shape has no '{column}'.{suggestion(column, known)}"
        raise BuildError.at(columns.headings_at, message)
    if len(columns.rows_at) > MOST_SHAPES:
        raise ScriptError(f"'{file}' holds more than the limit of {MOST_SHAPES} shapes.")
    shapes: dict[str, Girder] = {}
    taken = {*_RESERVED, *catalogue.names("girders")}
    for index, where in enumerate(columns.rows_at):
        row = {key: cells[index] for key, cells in columns.items() if cells[index] is not None}
        name, note = row.pop("name", ""), str(row.pop("note", ""))
        if not name or name in taken or name in shapes:
            raise BuildError.at(where, "each shape needs a name that no other shape has.")
        try:
            shapes[name] = catalogue.girder_of(_vetted(row), note, _CITED_AS.format(name=name))
        except ScriptError as error:
            raise BuildError.at(where, f"{name}: {error}") from None
    return shapes


def _vetted(row: dict[str, Any]) -> dict[str, Quantity]:
    needed = [*_NEEDED, *(PROPERTIES if row.keys() & PROPERTIES else ())]
    if missing := [key for key in needed if key not in row]:
        raise ScriptError(f"it needs {', '.join(missing)}.")
    for key, size in row.items():
        try:
            expect(size, *_RANGES[key])
        except ScriptError as error:
            raise ScriptError(f"{key}: {error}") from None
    return dict.fromkeys(DIMENSIONS, 0 * mm) | row
