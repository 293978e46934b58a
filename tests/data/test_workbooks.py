import csv
import datetime
import io
import re
import zipfile

import openpyxl
import pytest

from calcdoc import read_table
from calcdoc.errors import BuildError
from calcdoc.files import limits
from calcdoc.sweep.spreadsheet import workbook_file
from calcdoc.units import kN, m

LOADS = [["Mark", "x (m)", "P (kN)"], ["A", 0.5, 100], ["B", 1.234, 335]]
EXPECTED = {"Mark": ["A", "B"], "x": [0.5 * m, 1.234 * m], "P": [100 * kN, 335 * kN]}


def workbook(rows, *, at=(1, 1), merged=(), formats=None, edit=None, saved=None):
    """`saved` gives formulas the values that a spreadsheet program would have stored."""
    book, stream, patched = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    sheet = book.active
    sheet.title = "Loads"
    for row, cells in enumerate(rows, at[0]):
        for column, value in enumerate(cells, at[1]):
            sheet.cell(row, column, value)
    for cells in merged:
        sheet.merge_cells(cells)
    for address, written in (formats or {}).items():
        sheet[address].number_format = written
    if edit:
        edit(book, sheet)
    book.save(stream)
    with zipfile.ZipFile(stream) as source, zipfile.ZipFile(patched, "w") as target:
        for name in source.namelist():
            part = source.read(name).decode()
            for formula, value in (saved or {}).items():
                pattern = rf"(<f>{re.escape(formula)}</f>)<v ?(/>|></v>)"
                part = re.sub(pattern, rf"\1<v>{value}</v>", part)
            target.writestr(name, part)
    return patched.getvalue()


@pytest.fixture
def read(tmp_path):
    def reading(data, **options):
        (tmp_path / "t.xlsx").write_bytes(data)
        return read_table(tmp_path / "t.xlsx", **options)

    return reading


@pytest.mark.parametrize(
    ("rows", "settings"),
    [
        (LOADS, {}),
        (LOADS, {"at": (4, 3)}),
        ([["Loads on pier 2"], *LOADS], {"merged": ["A1:C1"]}),
        ([["Loads on pier 2"], *LOADS], {"merged": ["A1:B1"]}),
        ([["Job", 2041], ["Date", datetime.date(2024, 3, 1)], [], *LOADS], {}),
        ([["Mark", "x", "P"], [None, "m", "[kN]"], *LOADS[1:]], {}),
        ([["Mark", "x", "P"], [None, "m", "kN"], *LOADS[1:]], {"merged": ["A1:A2"]}),
        ([*LOADS, ["Total", None, "=SUM(C2:C3)"]], {}),
        (
            [*LOADS, ["All", None, "=SUM(C2:C3)"], ["Checked on site"]],
            {"saved": {"SUM(C2:C3)": 435}},
        ),
        ([*LOADS, [], ["Loads are unfactored."]], {}),
        ([*LOADS[:2], ["B", 1.234, "=5*67"]], {"saved": {"5*67": 335}}),
        ([LOADS[0], ["A", "0,5", 100], LOADS[2]], {}),
        (
            [["Mark", "x (m)", "P"], *LOADS[1:]],
            {"formats": dict.fromkeys(("C2", "C3"), '0.0 "kN"')},
        ),
        (LOADS, {"formats": {"B3": "0.0", "C3": "#,##0.00_);[Red](#,##0.00)"}}),
        ([[a, None, *b] for a, *b in LOADS], {"merged": ["A1:B1", "A2:B2", "A3:B3"]}),
    ],
)
def test_sheets_as_engineers_lay_them_out(read, rows, settings):
    assert read(workbook(rows, **settings)) == EXPECTED


@pytest.mark.parametrize(
    ("headings", "merged"),
    [
        ([["Mark", "Shear (kN)"], [None, "max", "min"]], ["A1:A2", "B1:C1"]),
        ([[None, "Shear"], ["Mark", "max", "min"], ["-", "kN", "kN"]], ["B1:C1"]),
        (
            [["Pier"], ["Mark", "Shear"], [None, "max", "min"], [None, "kN"]],
            ["A1:C1", "A2:A3", "B2:C2", "B4:C4"],
        ),
    ],
)
def test_merged_headings(read, headings, merged):
    found = read(workbook([*headings, ["A", 5, -2]], merged=merged))
    assert found == {"Mark": ["A"], "Shear max": [5 * kN], "Shear min": [-2 * kN]}


@pytest.mark.parametrize(
    "options", [{"sheet": "loads", "range": "B2:D4"}, {"range": "Loads!$B:$D"}, {"range": "Pier"}]
)
def test_sheet_and_range(read, options):
    def edit(book, sheet):
        book.create_sheet("Cover", 0)["A1"] = "Job"
        sheet["F3"] = "=1/0"
        name = openpyxl.workbook.defined_name.DefinedName("Pier", attr_text="'Loads'!$B$2:$D$4")
        book.defined_names.add(name)

    assert read(workbook(LOADS, at=(2, 2), edit=edit), **options) == EXPECTED


def test_formats_that_carry_meaning(read):
    rows = [
        ["Node", "n", "Loss (%)", "r", "Cast"],
        [1.1, 7, 0.05, 0.125, datetime.date(2024, 3, 1)],
    ]
    formats = {"A2": "0.00", "B2": "000", "C2": "0%", "D2": "0.0%"}
    found = read(workbook(rows, formats=formats))
    assert list(found.values()) == [["1.10"], ["007"], [0.05], [0.125], ["2024-03-01"]]


@pytest.mark.parametrize(
    ("cell", "settings", "options", "words"),
    [
        ("=5*67", {}, {}, ":3: cell C3 has a formula with no saved value"),
        ("=5*67", {"saved": {"5*67": 0}}, {}, "no saved value"),
        ("#DIV/0!", {}, {}, ":3: cell C3 holds the error #DIV/0!"),
        (datetime.date(2024, 1, 2), {}, {}, "2024-01-02 is a date"),
        (5000, {"formats": {"C3": "0.0,"}}, {}, "thousands"),
        (None, {"merged": ["C2:C3"]}, {}, "C2:C3 is merged"),
        (5, {"formats": {"C3": '0 "m"'}}, {}, "cannot be shown in kN"),
        (5, {}, {"sheet": "Load"}, "The workbook has 'Loads'"),
        (5, {}, {"range": "B3"}, "not a range"),
        (5, {}, {"range": "H1:J9"}, "nothing in H1:J9"),
    ],
)
def test_doubt_is_refused(read, cell, settings, options, words):
    with pytest.raises(BuildError, match=re.escape(words)):
        read(workbook([*LOADS[:2], ["B", 1, cell]], **settings), **options)


@pytest.mark.parametrize("data", [b"", b"x,P\n1,2\n", b"\xd0\xcf\x11\xe0", workbook(LOADS)[:900]])
def test_what_is_no_workbook(read, data):
    with pytest.raises(BuildError, match="Save it as an Excel Workbook"):
        read(data)


def test_sizes(read, monkeypatch):
    far = workbook(LOADS, edit=lambda _, sheet: sheet.cell(1_048_576, 16_384, "end"))
    assert read(far, range="A:C") == EXPECTED
    stream = io.BytesIO(far)
    with zipfile.ZipFile(stream, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" " * 2_000_000)
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 1_000_000)
    with pytest.raises(BuildError, match="unpacks to more than the limit of 1 MB"):
        read(stream.getvalue())


def test_the_book_says_where_a_table_is_from(desk):
    def hide(_, sheet):
        sheet.row_dimensions[4].hidden = sheet.column_dimensions["C"].hidden = True

    desk.write("l.xlsx", workbook([["Pier"], *LOADS, ["Total", None, 435]], at=(2, 2), edit=hide))
    desk.write("hand.xlsx", workbook([["name", "value (kN)"], ["total", 435.125], ["Total", 1]]))
    script = 'loads = read_table("l.xlsx")\ntotal = sum(loads["P"])'
    outcome = desk.build(script, "--format", "html", more='[[comparison]]\nfile = "hand.xlsx"')
    assert (outcome.status, outcome.err) == (0, "")
    page = (desk.out / "job.html").read_text(encoding="utf-8")
    for words in (
        "l.xlsx, sheet “Loads”, cells B3:D6",
        "Row 6 holds totals, and is left out.",
        "hides are included: 4.",
        "hides are included: C.",
        "1 of 1 value agree",
        "hand.xlsx, sheet “Loads”, cells A1:B3",
    ):
        assert words in page


def test_a_sweep_reads_and_writes_workbooks(desk):
    rows = [["Name", "L"], [None, "m"], ["007", 1.5], ["B", "#N/A"], ["Total", 1.5]]
    cases = desk.write("cases.xlsx", workbook(rows))
    desk.project("from book.inputs import L\nM = 2 * L", inputs='L = "1 m"')
    options = ("--keep", "Name", "--sheet", "Loads", "--result", "M", "--xlsx", "--jobs", 1)
    outcome = desk.run("sweep", desk.folder, "--cases", cases, *options, "--out", desk.out)
    assert "cells A1:B5. Row 5 holds totals" in outcome.err
    headings, first, second = openpyxl.load_workbook(desk.out / "sweep.xlsx").active.values
    assert (first[:3], second[4]) == ((1, "007", 1.5), "ERROR")
    with (desk.out / "sweep.csv").open(encoding="utf-8-sig") as stream:
        assert tuple(next(csv.reader(stream))) == headings


def test_written_text_stays_text():
    texts = ["=1+1", "007", "1-2", "#N/A", "TRUE", "'a"]
    data = workbook_file([[*texts, "a\0"]])
    (row,) = openpyxl.load_workbook(io.BytesIO(data)).active.rows
    assert [(c.value, c.data_type) for c in row] == [(t, "s") for t in (*texts, "a\ufffd")]
    assert b"dcterms:modified" not in zipfile.ZipFile(io.BytesIO(data)).read("docProps/core.xml")
