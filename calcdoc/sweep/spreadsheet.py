"""Writes CSV that a spreadsheet opens without running, or rewriting, any of its text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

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


def _written(cell: Cell) -> Cell:
    if isinstance(cell, float):
        rounded = float(f"{cell:.12g}")
        return int(rounded) if rounded.is_integer() and abs(rounded) < 1e12 else rounded
    return guarded(cell) if isinstance(cell, str) else cell
