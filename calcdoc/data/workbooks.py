"""Reads the cells of one sheet of an .xlsx workbook, as they were last saved."""

import io
import re
import warnings
import zipfile
from itertools import product
from pathlib import Path
from typing import Any, Literal

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils import get_column_letter, range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

from calcdoc.data.cells import Row, Stored
from calcdoc.data.workbook_cells import cell_text, unusable
from calcdoc.errors import BuildError, Location, ScriptError, suggestion
from calcdoc.files import limits
from calcdoc.frozen import frozen

# Left, top, right and bottom, counted from 1.
_Box = tuple[int, int, int, int]
_WHOLE_SHEET = (1, 1, 16_384, 1_048_576)
_DAMAGED = (
    "this cannot be read as an .xlsx workbook. It may be damaged, need a password, or be of "
    "another kind. Save it as an Excel Workbook (.xlsx)."
)
_UNSAVED = (
    "cell {} has a formula with no saved value. Open the workbook in a spreadsheet program, let "
    "it calculate, and save it."
)


@frozen
class Sheet:
    """Only rows and columns that hold something are kept. A row's line is its number."""

    title: str
    rows: list[Row]
    letters: list[str]
    merged: dict[tuple[int, int], Literal["across", "down"]]
    hidden_rows: set[int]
    hidden_columns: set[int]

    def cells(self, first: int, last: int, columns: list[int]) -> str:
        return f"{self.letters[columns[0]]}{first}:{self.letters[columns[-1]]}{last}"


class _Parser(WorkSheetParser):
    """openpyxl's public readers give a formula or its value, and merged cells only unbounded."""

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell: dict[str, Any] = super().parse_cell(element)
        cell["formula"] = element.findtext(FORMULA_TAG)
        is_empty_text = element.get("t") == "str" and element.find(VALUE_TAG) is not None
        cell["is_saved"] = cell["value"] is not None or is_empty_text
        return cell


def read_sheet(path: Path, name: str, sheet: str | int, cells: str) -> Sheet:
    try:
        if path.stat().st_size > limits.WORKBOOK_BYTES:
            raise _too_large()
        data = path.read_bytes()
    except OSError as error:
        raise BuildError.at(Location(name), f"cannot be read: {error.strerror}.") from None
    except ScriptError as error:
        raise BuildError.at(Location(name), str(error)) from None
    try:
        with warnings.catch_warnings(action="ignore"):  # of features that openpyxl would not save
            return _read(data, sheet, cells)
    except ScriptError as error:
        raise BuildError.at(Location(name), str(error)) from None
    except Exception:  # a damaged file can raise nearly anything in zipfile or openpyxl
        raise BuildError.at(Location(name), _DAMAGED) from None


def _too_large() -> ScriptError:
    return ScriptError(
        f"the workbook unpacks to more than the limit of {limits.WORKBOOK_BYTES // 10**6} MB. "
        "Copy the table into a workbook of its own."
    )


def _read(data: bytes, sheet: str | int, cells: str) -> Sheet:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile never gives more of a part than its stated size.
        if sum(part.file_size for part in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise _too_large()
        for part in archive.namelist():
            with archive.open(part) as stream:  # entities could make it far larger still
                if b"<!DOCTYPE" in stream.read(4096).replace(b"\0", b"") and part.endswith(".xml"):
                    raise ScriptError(_DAMAGED)
        awaits_calculation = re.search(
            rb'fullCalcOnLoad="(1|true)', archive.read("xl/workbook.xml")
        )
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, keep_links=False)
    sheet, box = _area(book, sheet, cells)
    for worksheet in _candidates(book, sheet):
        with worksheet._get_source() as source:
            parser = _Parser(
                source,
                worksheet._shared_strings,
                data_only=True,
                epoch=book.epoch,
                date_formats=book._date_formats,
                timedelta_formats=book._timedelta_formats,
            )
            found = _texts(worksheet, _filled(parser, box), bool(awaits_calculation))
        if found:
            return _laid_out(worksheet.title, found, parser)
    raise ScriptError(
        f"there is nothing in {cells or (f'the sheet {sheet!r}' if sheet else 'it')}."
    )


def _area(book: Any, sheet: str | int, cells: str) -> tuple[str | int, _Box]:
    """`cells` is B3:D20, B:D, Loads!B3:D20 or a name that the workbook defines."""
    if not cells:
        return sheet, _WHOLE_SHEET
    defined = book.defined_names.get(cells)
    title, _, corners = (defined.value if defined else cells).rpartition("!")
    title = re.sub("^'(.*)'$", r"\1", title).replace("''", "'")
    if title and sheet and title.casefold() != str(sheet).casefold():
        raise ScriptError(f"the range '{cells}' is not on the sheet '{sheet}'.")
    try:
        sides = range_boundaries(corners.replace(" ", "").upper()) if ":" in corners else ()
        left, top, right, bottom = (a or b for a, b in zip(sides, _WHOLE_SHEET, strict=True))
    except ValueError:
        advice = suggestion(cells, book.defined_names)
        raise ScriptError(f"'{cells}' is not a range such as B3:D20.{advice}") from None
    return title or sheet, (min(left, right), min(top, bottom), max(left, right), max(top, bottom))


def _candidates(book: Any, sheet: str | int) -> list[Any]:
    if sheet == "":
        return [each for each in book.worksheets if each.sheet_state == "visible"]
    titles = [each.title for each in book.worksheets]
    for each in book.worksheets:
        if each.title.strip().casefold() == str(sheet).strip().casefold():
            return [each]
    listed = ", ".join(f"'{title}'" for title in titles[:20])
    raise ScriptError(f"there is no sheet called '{sheet}'. The workbook has {listed}.")


def _filled(parser: _Parser, box: _Box) -> list[dict[str, Any]]:
    left, top, right, bottom = box
    found = []
    for _, row in parser.parse():
        for cell in row:
            is_within = left <= cell["column"] <= right and top <= cell["row"] <= bottom
            if is_within and (cell["value"] is not None or cell["formula"] is not None):
                found.append(cell)
        _require_few(len(found))
    return found


def _require_few(cells: int) -> None:
    if cells > limits.WORKBOOK_CELLS:
        raise ScriptError(f"the table has more than {limits.WORKBOOK_CELLS} cells. Give a range.")


def _texts(
    worksheet: Any, cells: list[dict[str, Any]], awaits_calculation: bool
) -> dict[tuple[int, int], str]:
    # Some programs that cannot calculate save a zero for every formula.
    results = (cell["value"] for cell in cells if cell["formula"] is not None)
    are_stand_ins = awaits_calculation and not any(results)
    texts, sums = {}, set()
    for cell in cells:
        row, column, formula = cell["row"], cell["column"], cell["formula"]
        letter = get_column_letter(column)
        if formula is not None and (not cell["is_saved"] or (are_stand_ins and cell["value"] == 0)):
            text: str = unusable(f"={formula}", _UNSAVED.format(f"{letter}{row}"))
        else:
            styled = ReadOnlyCell(worksheet, row, column, None, style_id=cell["style_id"] or 0)
            text = cell_text(cell, styled.number_format, f"{letter}{row}")
        own = rf"\$?{letter}\$?(\d+)"
        summed = formula and re.fullmatch(rf"(?:SUM\(|SUBTOTAL\(\d+, ?){own}:{own}\)", formula)
        if summed and int(summed[1]) < int(summed[2]) < row and type(text) is not str:
            sums.add((row, column))
        if text:
            texts[row, column] = text
    for place in sums:
        vars(texts[place])["is_sum"] = True
    return texts


def _laid_out(title: str, texts: dict[tuple[int, int], str], parser: _Parser) -> Sheet:
    ways = _spread(texts, parser)
    lines, columns = (sorted(set(numbers)) for numbers in zip(*texts, strict=True))
    _require_few(len(lines) * len(columns))
    index = {column: at for at, column in enumerate(columns)}
    spans = [
        (int(sizes["min"]), int(sizes.get("max", sizes["min"])))
        for sizes in parser.column_dimensions.values()
        if _is_hidden(sizes)
    ]
    return Sheet(
        title,
        [(line, [texts.get((line, column), "") for column in columns]) for line in lines],
        list(map(get_column_letter, columns)),
        {(line, index[column]): way for (line, column), way in ways.items()},
        {int(line) for line, sizes in parser.row_dimensions.items() if _is_hidden(sizes)},
        {at for column, at in index.items() if any(a <= column <= b for a, b in spans)},
    )


def _is_hidden(sizes: dict[str, str]) -> bool:
    return sizes.get("hidden") in ("1", "true")


def _spread(
    texts: dict[tuple[int, int], str], parser: _Parser
) -> dict[tuple[int, int], Literal["across", "down"]]:
    """Give a merged cell's text to all that it covers. A number would then count twice."""
    last_row, last_column = (max(numbers) for numbers in zip(*texts, strict=True))
    ways: dict[tuple[int, int], Literal["across", "down"]] = {}
    count = 0
    for merge in parser.merged_cells.mergeCell if parser.merged_cells else ():
        left, top, right, bottom = range_boundaries(merge.ref)
        if (text := texts.get((top, left))) is None:
            continue
        rows = range(top, min(bottom, last_row) + 1)
        columns = range(left, min(right, last_column) + 1)
        _require_few(count := count + len(rows) * len(columns))
        if isinstance(text, Stored):
            why = f"the number in {merge.ref} is merged over several cells. Give each its own."
            text = unusable(text, why)
        for place in list(product(rows, columns))[1:]:
            texts[place], ways[place] = text, "down" if place[0] > top else "across"
    return ways
