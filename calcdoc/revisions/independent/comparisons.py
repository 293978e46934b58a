"""Reads values that were found elsewhere, and sets each beside the book's own."""

import re
from typing import Any

from calcdoc.data.cells import HEADING, NO_VALUE, cell_value, require_usable
from calcdoc.data.tables import FileTable, Options, read_rows
from calcdoc.errors import BuildError, Location, Problem, ScriptError, suggestion
from calcdoc.files.text import read_text
from calcdoc.frozen import frozen
from calcdoc.model import Book, Compared, Comparison, Given, Step, Value
from calcdoc.project.attachments import ComparisonSpec
from calcdoc.project.loader import Project, import_name
from calcdoc.revisions.explain.naming import named
from calcdoc.revisions.independent.table_cells import Cell, cell_called
from calcdoc.units.parse import parse_unit
from calcdoc.units.quantity import Quantity, describe, si_value

_COLUMNS = ("name", "value", "unit", "tolerance", "note")


@frozen
class Pairing:
    """A compared value, with the step, input or cell that it names."""

    compared: Compared
    subject: Step | Given | Cell | None


def compare(project: Project, book: Book, spec: ComparisonSpec) -> tuple[FileTable, list[Pairing]]:
    options = Options('{} = "{}"', spec.sheet, spec.range, spec.encoding, spec.decimal)
    table = read_rows(project.root / spec.file, spec.file, options)
    keys, units = _keys(table)
    # A step may be called total.
    name = keys.index("name")
    table = table.keeping([row for row in table.totals if _is_named(project, book, row[1][name])])
    decimal = table.decimal([at for at, key in enumerate(keys) if key in ("value", "tolerance")])
    pairings, problems = [], []
    for line, cells in table.rows:
        where = Location(spec.file, line)
        row = dict.fromkeys(_COLUMNS, "") | dict(zip(keys, cells, strict=True))
        try:
            for key in _COLUMNS:
                require_usable(row[key])
            row["unit"] = row["unit"] or units.get("value", "")
            if "tolerance" in units and row["tolerance"][-1:].isdigit():
                row["tolerance"] = type(row["tolerance"])(
                    f"{row['tolerance']} {units['tolerance']}"
                )
            pairings.append(_paired(project, book, spec, where, row, decimal))
        except ScriptError as error:
            problems.append(Problem(where, f"{row['name'] or 'name'}: {error}"))
        except BuildError as error:
            problems += error.problems
    if problems:
        raise BuildError(*dict.fromkeys(problems))
    return table, pairings


def _is_named(project: Project, book: Book, name: str) -> bool:
    try:
        _subject(project, book, name)
    except ScriptError:
        return "." in name  # it is misspelt, and will be refused
    return True


def _keys(table: FileTable) -> tuple[list[str], dict[str, str]]:
    """The columns' names, and the units that their headings give."""
    where, headings, units = table.headings_at, list(table.headings), {}
    for index, found in enumerate(map(HEADING.fullmatch, headings)):
        if found and (key := found[1].lower().removesuffix("s")) in ("value", "tolerance"):
            headings[index], units[key] = key, found[2].strip()
    keys = [heading.lower().removesuffix("s") for heading in headings]
    for key, heading in zip(keys, headings, strict=True):
        if key in _COLUMNS and keys.count(key) > 1:
            raise BuildError.at(where, f"there are two columns '{key}'.")
        # Other columns are the user's own, but a misspelt tolerance must not pass for one.
        meant = next((name for name in _COLUMNS if len(key) > 2 and name.startswith(key[:3])), key)
        advice = suggestion(key, set(_COLUMNS) - set(keys))
        advice = advice or f" Did you mean '{meant}'?" * (meant not in keys)
        if key not in _COLUMNS and advice:
            raise BuildError.at(where, f"'{heading}' cannot be a column here.{advice}")
    if not {"name", "value"} <= set(keys):
        raise BuildError.at(where, "a comparison needs the columns 'name' and 'value'.")
    return keys, units


def _paired(
    project: Project,
    book: Book,
    spec: ComparisonSpec,
    where: Location,
    row: dict[str, str],
    decimal: str,
) -> Pairing:
    unit: Any = None if row["unit"] in NO_VALUE else 0.01 if row["unit"] == "%" else row["unit"]
    unit = parse_unit(unit) if isinstance(unit, str) else unit
    if not row["value"]:
        raise ScriptError("the row has no value.")
    theirs = cell_value(row["value"], unit, decimal)
    own_unit = theirs.unit if isinstance(theirs, Quantity) else None
    scale = own_unit.value if own_unit else 1.0
    try:
        written = (row["tolerance"], decimal) if row["tolerance"] else (spec.tolerance, ".")
        tolerance = _tolerance(*written, theirs, unit)
    except ScriptError as error:
        if row["tolerance"]:
            raise
        raise BuildError.at(spec.source, str(error)) from None
    subject = _subject(project, book, row["name"])
    ours = None
    if subject is not None:
        value = subject.line.result if isinstance(subject, Step) else subject.value
        ours = _comparable(value, theirs) / scale
    text = own_unit.text if own_unit else ""
    number = si_value(theirs) / scale
    name, note = str(row["name"]), str(row["note"])
    compared = Compared(where, name, number, ours, text, tolerance / scale, note)
    return Pairing(compared, subject)


def _tolerance(written: str, decimal: str, theirs: Any, unit: Any) -> float:
    """In SI units. A per cent is of the independent value."""
    if sign := re.match(r"(±|\+/?-)\s*", written):
        written = written[sign.end() :]
    is_share = written.endswith("%")
    amount = cell_value(written, None if is_share else unit, decimal)
    if not is_share and getattr(amount, "dimensions", None) != getattr(theirs, "dimensions", None):
        raise ScriptError(
            f"the tolerance '{written}' must be a per cent, or an amount in the value's unit."
        )
    if si_value(amount) < 0:
        raise ScriptError(f"the tolerance '{written}' is negative.")
    return si_value(amount) * (abs(si_value(theirs)) if is_share else 1)


def _subject(project: Project, book: Book, name: str) -> Step | Given | Cell | None:
    """None for a step that its script has, in a branch that this run did not take."""
    if "@" in name:
        return cell_called(book, name)
    try:
        return named(book, name)[1]
    except ScriptError:
        chapter_id, _, rest = name.partition("#")[0].partition(".")
        for spec in project.chapters:
            if rest and import_name(spec.id) == import_name(chapter_id):
                script = read_text(spec.path, spec.file)
                if project.is_trial or re.search(rf"(?<!\w){re.escape(rest)}\s*[=:,]", script):
                    return None
        raise


def _comparable(ours: Value, theirs: Any) -> float:
    if isinstance(ours.si, bool) or not isinstance(ours.si, int | float):
        raise ScriptError("only a single number or quantity can be compared.")
    dimensions = parse_unit(ours.unit).dimensions if ours.unit else None
    if dimensions != getattr(theirs, "dimensions", None):
        book_has = f"a value in {ours.unit}" if ours.unit else "a plain number"
        raise ScriptError(f"the book has {book_has}, but this is {describe(theirs)}.")
    return float(ours.si)


def unexplained(comparison: Comparison) -> list[Problem]:
    """One for the whole file, since a change of span would otherwise give one for each row."""
    open_points = [v for v in comparison.values if not v.agrees and not v.note]
    if not open_points:
        return []
    first, others = open_points[0], len(open_points) - 1
    fault = "was not computed" if first.computed is None else "is outside its tolerance"
    more = f" The same holds for {others} more." if others else ""
    return [Problem(first.source, f"{first.name} {fault}, and has no note to say why.{more}")]
