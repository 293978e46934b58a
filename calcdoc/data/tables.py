"""The one way to read a user's table, CSV or workbook, and to say where it is from."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from calcdoc.data.cells import Row, decimal_mark, has_number
from calcdoc.data.csv_rows import csv_rows
from calcdoc.data.headings import Merged, headed
from calcdoc.data.totals import lines_of_totals
from calcdoc.errors import BuildError, Location, Problem
from calcdoc.files.text import is_marked, read_text
from calcdoc.frozen import frozen
from calcdoc.model.language import Wording
from calcdoc.model.wording import some_of

if TYPE_CHECKING:
    from calcdoc.data.workbooks import Sheet

_LINES = Wording("{file}, lines {first} to {last}")
_CELLS = Wording("{file}, sheet “{sheet}”, cells {cells}")
_TOTAL = Wording("Row {rows} holds totals, and is left out.")
_TOTALS = Wording("Rows {rows} hold totals, and are left out.")
_HIDDEN_ROWS = Wording("Rows that the workbook hides are included: {rows}.")
_HIDDEN_COLUMNS = Wording("Columns that the workbook hides are included: {columns}.")
_WESTERN = Wording("Its letters are read as Windows-1252.")
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")


@frozen
class Options:
    # How the user gives one of the others: `{}="{}"` in a script.
    syntax: str
    sheet: str | int = ""
    range: str = ""
    encoding: str = ""
    decimal: str = ""

    def written(self, option: str) -> str:
        return self.syntax.format(option, "{}")


@frozen
class FileTable:
    """The headings have their units in brackets, and each row has a cell for each."""

    headings_at: Location
    headings: list[str]
    rows: list[Row]
    totals: list[Row]
    options: Options
    separator: str
    # The file, and where in it.
    place: str
    remarks: tuple[str, ...]
    warning: Problem | None

    def decimal(self, columns: list[int]) -> str:
        """The mark that these columns use."""
        rows = [(line, [cells[index] for index in columns]) for line, cells in self.rows]
        file, option = self.headings_at.file, self.options.written("decimal")
        return self.options.decimal or decimal_mark(rows, self.separator, file, option)

    def keeping(self, totals: list[Row]) -> "FileTable":
        left_out = [row for row in self.totals if row not in totals]
        return replace(self, rows=sorted(self.rows + totals), totals=left_out)

    @property
    def notes(self) -> list[str]:
        """Sentences on how it was read."""
        lines = some_of([str(line) for line, _ in self.totals], 12)
        left_out = (_TOTALS if self.totals[1:] else _TOTAL).format(rows=lines)
        return [*([left_out] if lines else []), *self.remarks]


def read_rows(path: Path, name: str, options: Options) -> FileTable:
    sheet, separator, warning, remarks = None, "", None, list[str]()
    if path.suffix.lower() in _WORKBOOKS:
        from calcdoc.data.workbooks import read_sheet  # openpyxl is slow to import

        sheet = read_sheet(path, name, options.sheet, options.range)
        rows = sheet.rows
    elif options.sheet or options.range:
        raise BuildError.at(Location(name), "only a workbook (.xlsx) has sheets and ranges.")
    else:
        text, is_assumed, warning = _text(path, name, options)
        separator, rows = csv_rows(text, name)
        remarks += [_WESTERN] * is_assumed
    merged: Merged = sheet.merged if sheet else {}
    first, (top, headings), rows = headed(rows, merged, name)
    rows = _without_footnotes(rows) if sheet and not options.range else rows
    totals = lines_of_totals(rows)
    used = _used_columns((top, headings), rows, merged)
    advice = "Is a comma in a number or a text not quoted?"
    if sheet:
        advice = f"Give the table's cells, as in {options.written('range').format('A3:D20')}."
    _require_whole([row for row in rows if row[0] not in totals], headings, top, name, advice)
    last = rows[-1][0] if rows else top
    place = _LINES.format(file=name, first=first, last=last)
    if sheet:
        place = _CELLS.format(file=name, sheet=sheet.title, cells=sheet.cells(first, last, used))
        remarks = _hidden(sheet, rows, used)
    rows = [(line, [cells[i] if i < len(cells) else "" for i in used]) for line, cells in rows]
    return FileTable(
        headings_at=Location(name, top),
        headings=[headings[index] for index in used],
        rows=[row for row in rows if row[0] not in totals],
        totals=[row for row in rows if row[0] in totals],
        options=options,
        separator=separator,
        place=place,
        remarks=tuple(remarks),
        warning=warning,
    )


def _text(path: Path, name: str, options: Options) -> tuple[str, bool, Problem | None]:
    """With whether its code page is assumed, and any doubt of that."""
    doubts: list[Problem | None] = []

    def decode(data: bytes) -> str | None:
        if data.startswith(b"PK\3\4"):
            raise BuildError.at(Location(name), "this is a workbook. End its name with .xlsx.")
        if is_marked(data) or not (options.encoding or _is_legacy(data)):
            return None
        from calcdoc.data import code_pages

        if options.encoding:
            return code_pages.stated(data, options.encoding, name)
        text, doubt = code_pages.western(data, name, options.written("encoding"))
        doubts.append(doubt)
        return text

    return read_text(path, name, decode=decode), bool(doubts), next(iter(doubts), None)


def _is_legacy(data: bytes) -> bool:
    return b"\0" not in data and data.decode(errors="replace").encode() != data


def _without_footnotes(rows: list[Row]) -> list[Row]:
    """Remarks under a sheet's table stand alone in their rows, below a gap or its totals."""
    end = len(rows)
    while end > 1 and len(words := set(filter(None, rows[end - 1][1]))) == 1:
        if has_number(words.pop()) or sum(map(bool, rows[0][1])) == 1:
            break
        end -= 1
    if lines_of_totals(rows[:end]) & {line for line, _ in rows[end - 1 : end]}:
        return rows[:end]
    gaps = (at for at in range(max(end, 1), len(rows)) if rows[at][0] > rows[at - 1][0] + 1)
    return rows[: next(gaps, len(rows))]


def _used_columns(headings: Row, rows: list[Row], merged: Merged) -> list[int]:
    """Those with a heading, unless they only widen the column before."""

    def is_padding(index: int) -> bool:
        return merged.get((headings[0], index)) == "across" and all(
            not cells[index] or merged.get((line, index)) == "across" for line, cells in rows
        )

    return [index for index, heading in enumerate(headings[1]) if heading and not is_padding(index)]


def _require_whole(rows: list[Row], headings: list[str], top: int, name: str, advice: str) -> None:
    used = {index for index, heading in enumerate(headings) if heading}
    last = max(used)
    for line, cells in rows:
        if any(cell and index not in used for index, cell in enumerate(cells)):
            message = f"this row has a cell with no heading above it in line {top}. {advice}"
            raise BuildError.at(Location(name, line), message)
        if len(cells) <= last:
            message = f"this row has {len(cells)} of the {len(used)} cells that line {top} names."
            raise BuildError.at(Location(name, line), message)


def _hidden(sheet: "Sheet", rows: list[Row], used: list[int]) -> list[str]:
    lines = [str(line) for line, _ in rows if line in sheet.hidden_rows]
    letters = [sheet.letters[index] for index in used if index in sheet.hidden_columns]
    return [
        *[_HIDDEN_ROWS.format(rows=some_of(lines, 12))] * bool(lines),
        *[_HIDDEN_COLUMNS.format(columns=some_of(letters, 12))] * bool(letters),
    ]
