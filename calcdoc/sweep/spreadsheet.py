"""Writes tables that a spreadsheet opens without running, or rewriting, any of its text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence

from calcdoc.files.archives import undated

Cell = str | float | None

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
# Formulas, and what would be read as a number, a date, a time or a truth value.
_REWRITTEN = re.compile(
    r"\s*[-=+@＝＋－＠].*|[\t\r\n'].*|true|false|#[A-Z/0]+[!?]?"
    rf"|(?=.*\d)(?:[\d\s.,:/%$€£()+-]|(?<=\d)[et](?=[-+\d])|[ap]m\b|{_MONTH})+",
    re.IGNORECASE | re.DOTALL,
)
# A number that reads the same after a spreadsheet has had it.
_PLAIN_NUMBER = re.compile(r"(?=.{1,11}$)(?:0|-?[1-9]\d*|-?(?:0|[1-9]\d*)\.\d*[1-9])")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def guarded(text: str) -> str:
    return f"'{text}" if _REWRITTEN.fullmatch(text) and not _PLAIN_NUMBER.fullmatch(text) else text


def unguarded(text: str) -> str:
    return text[1:] if guarded(text[1:]) == text else text


def csv_file(rows: Iterable[Sequence[Cell]]) -> bytes:
    """Text is quoted, since some spreadsheets also part cells at semicolons."""
    stream = io.StringIO()
    writer = csv.writer(stream, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([_written(cell) for cell in row] for row in rows)
    return stream.getvalue().encode("utf-8-sig", "replace")  # without the mark, Excel misreads φ


def workbook_file(rows: Iterable[Sequence[Cell]]) -> bytes:
    """Each text is stored as text, and formatted so that editing it leaves it text."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book, saved = Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet("Sweep")
    sheet.freeze_panes = "A2"

    def stored(value: Cell) -> object:
        if isinstance(value, float) and not math.isfinite(value):
            value = str(value)
        if not isinstance(value, str):
            return _written(value)
        cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub("\ufffd", value))
        cell.data_type, cell.quotePrefix = "s", True
        return cell if value else None

    for row in rows:
        sheet.append(list(map(stored, row)))
    book.properties.creator = "calcdoc"
    book.save(saved)
    return undated(saved.getvalue())


def _written(cell: Cell) -> Cell:
    if isinstance(cell, float):
        rounded = float(f"{cell:.12g}")
        return int(rounded) if rounded.is_integer() and abs(rounded) < 1e12 else rounded
    return guarded(cell) if isinstance(cell, str) else cell
