"""What a project file adds to the chapters: the office's look, bound PDFs and comparisons."""

import re
from pathlib import Path

from calcdoc.errors import BuildError, Location, suggestion
from calcdoc.files import limits
from calcdoc.files.text import read_text
from calcdoc.frozen import frozen
from calcdoc.model import Field, Office, OwnClass
from calcdoc.model.language import Wording
from calcdoc.project.inputs import LONGEST_NOTE
from calcdoc.project.toml_file import TomlTable

_MOST_FIELDS = 8
_LONGEST_LABEL = 24
# Headings and links are set in the accent, so it has to be legible on white.
_PALEST_ACCENT = 0.7


@frozen
class AppendixSpec:
    source: Location
    file: str
    title: str
    note: str


@frozen
class ComparisonSpec(AppendixSpec):
    tolerance: str
    decimal: str
    sheet: str
    range: str
    encoding: str


def read_office(file: TomlTable, root: Path) -> Office:
    book = file.table("book")
    return Office(
        _accent(book),
        _fields(file.table("title_block")),
        _own_class(book, root),
        book.flag("seal"),
        book.flag("comments"),
    )


def _accent(book: TomlTable) -> str:
    written = book.text("accent", Office().accent)
    digits = written.strip().removeprefix("#").upper()
    digits = "".join(2 * digit for digit in digits) if len(digits) == 3 else digits
    if not re.fullmatch("[0-9A-F]{6}", digits):
        book.complain("accent", f"'accent' must be a colour such as \"#1B3A5C\", not '{written}'.")
        return Office().accent
    red, green, blue = bytes.fromhex(digits)
    if (0.299 * red + 0.587 * green + 0.114 * blue) / 255 > _PALEST_ACCENT:
        book.complain("accent", f"headings in '{written}' would be too pale to read. Darken it.")
    return digits


def _fields(table: TomlTable) -> tuple[Field, ...]:
    if len(table.data) > _MOST_FIELDS:
        table.complain(None, f"the title block has room for {_MOST_FIELDS} fields of your own.")
    for label in table.data:
        if len(label) > _LONGEST_LABEL:
            table.complain(label, f"a field's label may have at most {_LONGEST_LABEL} characters.")
    return tuple(Field(table.where(label), label, table.text(label)) for label in table.data)


def _own_class(book: TomlTable, root: Path) -> OwnClass | None:
    if "class" not in book.data or not (name := _existing(book, "class", root)):
        return None
    try:
        return OwnClass(name, read_text(root / name, name))
    except BuildError as error:
        book.problems.extend(error.problems)
        return None


def read_appendices(file: TomlTable, root: Path) -> tuple[AppendixSpec, ...]:
    appendices = []
    for table in file.tables("appendix"):
        table.allow_only(("file", "title", "note"))
        if name := _existing(table, "file", root):
            _require_pdf(table, root / name)
        title, note = table.text("title") or Path(name).stem, _note(table)
        appendices.append(AppendixSpec(table.where(), name, title, note))
    return tuple(appendices)


def _require_pdf(table: TomlTable, path: Path) -> None:
    with path.open("rb") as stream:
        if b"%PDF-" not in stream.read(1024):
            table.complain("file", f"'{path.name}' is not a PDF file. Print or export it as one.")
    if path.stat().st_size > limits.IMAGE_BYTES:
        most = limits.IMAGE_BYTES // 10**6
        table.complain("file", f"'{path.name}' is over the limit of {most} MB.")


def read_comparisons(file: TomlTable, root: Path) -> tuple[ComparisonSpec, ...]:
    comparisons = []
    for table in file.tables("comparison"):
        reading = ("sheet", "range", "encoding")
        table.allow_only(("file", "title", "note", "tolerance", "decimal", *reading))
        comparisons.append(
            ComparisonSpec(
                source=table.where(),
                file=_existing(table, "file", root),
                title=table.text("title") or Wording("Comparison with independent values"),
                note=_note(table),
                tolerance=table.text("tolerance", "0.5 %"),
                decimal=table.option("decimal", (".", ",")) if "decimal" in table.data else "",
                **{key: table.text(key) for key in reading},
            )
        )
    return tuple(comparisons)


def _note(table: TomlTable) -> str:
    return " ".join(table.text("note", longest=LONGEST_NOTE).split())


def _existing(table: TomlTable, key: str, root: Path) -> str:
    """The name of the file that `key` gives, or nothing if there is no such file."""
    name = table.path_at(key)
    path = root / name
    if not name:
        table.complain(key, f"name the file, with '{key}'.")
    elif not path.is_file():
        advice = suggestion(path.name, (item.name for item in path.parent.glob("*")))
        table.complain(key, f"the file '{name}' is missing.{advice}")
    return name if path.is_file() else ""
