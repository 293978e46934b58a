"""An office's own look, bound documents, and the statement of the code."""

import io
import re
import shutil

import pdfplumber
import pytest
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from PIL import Image

from calcdoc.build.pipeline import book_to_show
from calcdoc.model import plain_text
from calcdoc.project.loader import load_project

APPENDIX = '[[appendix]]\nfile = "drawings/ga 1.pdf"\ntitle = "Drawings"\n'
CODE = '[code]\nname = "aashto-lrfd"\nedition = "2012"\n'
PROVISION = "k = provision('transfer_compression')  # [@transfer_compression]"


def drawing(*sizes):
    saved = io.BytesIO()
    with PdfPages(saved) as pages:
        for number, size in enumerate(sizes, 1):
            figure = Figure(figsize=size)
            figure.text(0.01, 0.01, f"Q{number}")
            figure.text(0.93, 0.97, "Z")
            pages.savefig(figure)
    return saved.getvalue()


def test_the_look_is_on_every_sheet(desk):
    logo = io.BytesIO()
    Image.new("RGB", (300, 100), "teal").save(logo, "PNG")
    desk.write("logo.png", logo.getvalue())
    fields = "\n".join(f'"Label & {i}" = "Text_{i}"' for i in range(8))
    book = 'company = "Spans Ltd"\nlogo = "logo.png"\naccent = "#c30"\npaper = "Letter"'
    pages = desk.pages("x = 1", book=book, more=f"[title_block]\n{fields}")
    for page in pages:
        assert all(word in page for word in ("Spans Ltd", "Label & 0", "Label & 7", "Text_7"))
    with pdfplumber.open(desk.pdf) as pdf:
        assert all(page.images for page in pdf.pages)
        title = max(pdf.pages[1].chars, key=lambda char: char["size"])
        assert title["non_stroking_color"] == pytest.approx((0.8, 0.2, 0), abs=0.005)
        assert title["top"] > (10 + 4 * 9.5) / 25.4 * 72  # below four rows of title block


@pytest.mark.parametrize("tex", ["auto", "lualatex"])
def test_bound_pages_are_whole_and_numbered(desk, tex):
    if tex != "auto" and not shutil.which(tex):
        pytest.skip("needs a system LuaLaTeX")
    desk.write("drawings/ga 1.pdf", drawing((8.27, 11.69), (33.1, 23.4)))
    pages = desk.pages("x = 1", book=f'tex = "{tex}"', more=APPENDIX * 2)
    assert re.search("A Drawings[ .]+2\nB Drawings[ .]+5", pages[1])
    assert "It has 2 pages" in pages[1]
    with pdfplumber.open(desk.pdf) as pdf:
        for index, number in ((2, 1), (3, 2), (4, 1), (5, 2)):
            assert f"Sheet {index + 1} of {len(pages)}" in pages[index]
            assert "DRAFT" in pages[index]
            within = pdf.pages[index].within_bbox((52, 165 if index == 4 else 85, 566, 812))
            assert "".join(char["text"] for char in within.chars) == f"Q{number}Z"


def test_a_damaged_pdf_is_an_error_at_its_line(desk):
    desk.write("drawings/ga 1.pdf", b"%PDF-1.4\nand no more")
    message = desk.refusal("x = 1", more=APPENDIX, building=True)
    assert message.startswith("calcdoc.toml:8: an image file is damaged")


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"book": 'accent = "navy"'}, "calcdoc.toml:2: 'accent' must be a colour"),
        ({"book": 'accent = "#FFFF99"'}, "too pale"),
        ({"book": 'class = "none.cls"'}, "calcdoc.toml:2: the file 'none.cls' is missing"),
        ({"more": APPENDIX}, "calcdoc.toml:9: the file 'drawings/ga 1.pdf' is missing"),
        ({"more": '[[appendix]]\nfile = "main.py"'}, "is not a PDF file"),
        ({"more": "[title_block]\n" + "".join(f"f{i} = 1\n" for i in range(9))}, "room for 8"),
    ],
)
def test_refusals(desk, settings, message):
    assert message in desk.refusal("x = 1", **settings)


def test_a_projects_own_class(desk):
    desk.project("x = 1")
    assert desk.run("copy", "class", desk.folder).status == 0
    own = desk.folder / "office.cls"
    shipped = own.read_text("utf-8")
    own.write_text(shipped.replace("CALCULATION BOOK", "DESIGN REPORT"), "utf-8")
    assert "DESIGN REPORT" in desk.pages()[0]
    own.write_text(shipped.replace(r"\calcstanding", r"\calcformer"), "utf-8")
    assert r"office.cls:1: the class does not define \calcstanding" in desk.refusal(building=True)
    own.write_text("\\LoadClassWithOptions{calcdoc}\n\\mistake\n")
    assert desk.refusal(building=True).startswith("office.cls:2: TeX stopped here: Undefined")


def test_departures_are_stated(desk):
    departure = '[[code.departure]]\nprovision = "transfer_compression"\nuse = 0.65\nreason = "R&D"'
    pages = desk.pages(PROVISION, more=CODE + departure)
    basis = " ".join(" ".join(pages).split())
    assert "6th edition (2012), with SI constants. The project makes 1 departure" in basis
    assert "5.9.4.1.1 Departure 1: Compression limit at transfer" in basis
    assert re.search(r"edition has: 0.60? . This book uses: 0.65 . Reason: R&D", basis)
    assert "Departure 1" in desk.working()
    (listed,) = desk.results()["code"]["departures"]
    assert (listed["ref"], listed["adopted"], listed["reason"]) == ("5.9.4.1.1", "0.65", "R&D")


@pytest.mark.parametrize(("more", "is_claimed"), [(CODE, True), ("", False)])
def test_no_departures_are_claimed_only_under_a_named_code(desk, more, is_claimed):
    desk.project(PROVISION, more=more)
    blocks = book_to_show(load_project(desk.folder)).basis
    said = " ".join(plain_text(block.text) for block in blocks if hasattr(block, "text"))
    assert "6th edition (2012), with SI constants" in said
    assert ("There are no departures" in said) == is_claimed
