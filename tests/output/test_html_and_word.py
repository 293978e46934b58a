"""What HTML and Word have in common with the PDF, and what Word has of its own."""

import io
import os
import re
import shutil
import subprocess
import sys
import zipfile

import docx
import lxml.html
import pdfplumber
import pytest
from lxml import etree
from PIL import Image

BOTH = ("--format", "html", "--format", "docx")
MARKUP = "<b x=\"1\">&amp;</b></style></script><w:r/> {PAGE} 'a'"
SCRIPT = '''
"""# Beam

Spanning {L}; see {@M_u} and [the code](https://example.org/?a=1&b=2).

3. Third
   - nested

![Elevation](logo.png)

## Bending
"""
from book.inputs import L
w = 12 * kN / m  # Line load [3.5.1]
M_u = w * L**2 / 8  # Factored moment
h = max(L / 20, 300 * mm)  # Depth
if L > 2 * m:
    n = 2
check(M_u <= 100 * kN * m, "Moment resistance", ref="5.6.3")
check(h >= 200 * mm, "Least depth")
table({"Place": ["End", "Middle"], "M": [0 * kN * m, M_u]}, "Moments")
'''
BOOK = """
title = "Footbridge"
job = "2041"
client = "Harbour board"
company = "Example office"
logo = "logo.png"
accent = "#7A1F5C"
paper = "Letter"
"""
MORE = """
[title_block]
Contract = "C-17"
[[appendix]]
file = "drawing.pdf"
title = "Bearing drawing"
[[accept]]
chapter = "main"
check = "Moment resistance"
reason = "Propped until strengthened"
"""


def picture(kind, **options):
    saved = io.BytesIO()
    Image.new("RGB", (300, 100), "teal").save(saved, kind, **options)
    return saved.getvalue()


@pytest.fixture
def job(desk):
    desk.write("logo.png", picture("PNG"))
    second = Image.new("RGB", (100, 300), "red")
    desk.write("drawing.pdf", picture("PDF", save_all=True, append_images=[second]))
    desk.project(SCRIPT, book=BOOK, inputs='L = { value = "10 m", note = "Span" }', more=MORE)
    return desk


def html_page(desk):
    return lxml.html.parse(desk.out / "job.html").getroot()


def word_parts(desk):
    with zipfile.ZipFile(desk.out / "job.docx") as package:
        names = (name for name in package.namelist() if name.endswith((".xml", ".rels")))
        return {name: etree.fromstring(package.read(name)) for name in names}


def word_text(*parts):
    paragraphs = (p for part in parts for p in part.iter("{*}p"))
    texts = ("".join(t.text or " " for t in p.iter("{*}t", "{*}tab", "{*}br")) for p in paragraphs)
    return " ".join(" ".join(texts).split())


def test_they_say_all_that_the_pdf_says(job):
    pdf = " ".join(job.pages(None, "--format", "pdf", *BOTH))
    page = html_page(job)
    stamp = re.search(r'--stamp: "(.*?)"', page.text_content())[1]
    html = " ".join(page.xpath("//*[@id='book']//text()[not(parent::style)] | //@aria-label"))
    word = word_text(*word_parts(job).values())
    words = set(re.findall(r"[a-z]{4,}", pdf.lower())) - {"embedded", "pdftex", "tinytex", "live"}
    assert len(words) > 120
    assert {w for w in words if w not in (html + stamp).lower()} == set()
    assert {w for w in words if w not in word.lower()} == set()
    numbered = r"\(1\.\d+\)|(?:Table|Figure) 1\.\d+|1\.1\s+Bending|A\s+Bearing drawing"
    expected = set(re.findall(numbered, pdf))
    assert len(expected) == 8
    for text in (html, word):
        assert set(re.findall(numbered, " ".join(text.split()))) == expected


def test_every_sheet_of_a_draft_says_so(job):
    assert job.build(None, *BOTH, "--set", "L=12 m").status == 0
    sections = html_page(job).xpath("//section")
    headers = [part for name, part in word_parts(job).items() if name.startswith("word/header")]
    assert (len(sections), len(headers)) == (8, 4)  # in Word, neighbours share a title block
    blocks = [section[0].text_content() for section in sections] + list(map(word_text, headers))
    for text in blocks:
        for said in ("DRAFT: built with trial values", "Footbridge", "2041", "C-17", "Example off"):
            assert said in text


def test_the_office_look_and_bound_pages(job):
    job.build(None, *BOTH)
    page, document = html_page(job), docx.Document(job.out / "job.docx")
    assert "--accent: #7A1F5C" in page.text_content() and "size: Letter" in page.text_content()
    assert [image.get("alt") for image in page.xpath("//*[@class='bound']/img")] == [
        "Page 1",
        "Page 2",
    ]
    assert str(document.styles["Heading 1"].font.color.rgb) == "7A1F5C"
    assert {section.page_width.inches for section in document.sections} == {8.5}
    shapes = [round(shape.width / shape.height, 2) for shape in document.inline_shapes]
    assert shapes == [3, 3, 0.33, 0.33]  # the logo, the figure, a page turned and a page upright


def test_word_has_real_styles_lists_and_links(job):
    job.build(None, *BOTH)
    document, parts = docx.Document(job.out / "job.docx"), word_parts(job)
    styled = [(p.style.name, " ".join(p.text.split())) for p in document.paragraphs]
    for expected in [
        ("Title", "Footbridge"),
        ("Heading 1", "1 Beam"),
        ("Heading 2", "1.1 Bending"),
        ("Caption", "Table 1.1 Moments"),
        ("List Paragraph", "Third"),
    ]:
        assert expected in styled
    values = parts["word/numbering.xml"].iter("{*}start", "{*}numFmt")
    assert [element.values()[0] for element in values] == ["3", "decimal", "1", "bullet"]
    used = document.element.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
    assert set(used) <= {style.style_id for style in document.styles}
    bookmarks = document.element.xpath("//w:bookmarkStart/@w:name")
    assert len(set(bookmarks)) == len(bookmarks)
    assert set(document.element.xpath("//w:hyperlink/@w:anchor")) <= set(bookmarks)
    assert ["Middle", "150"] in [[c.text for c in r.cells] for t in document.tables for r in t.rows]


def test_html_is_one_file_whose_links_all_lead_somewhere(job):
    job.build(None, "--format", "html")
    assert {path.name for path in job.out.glob("[!.]*")} == {"job.html", "results.json"}
    page = html_page(job)
    ids = page.xpath("//@id")
    assert len(set(ids)) == len(ids)
    addresses = {a for a in page.xpath("//@href | //@src") if not a.startswith("data:")}
    assert addresses - {f"#{name}" for name in ids} == {"https://example.org/?a=1&b=2"}
    assert set(page.xpath("//@data-origin")) <= set(ids)


def test_users_text_stays_text(desk):
    prose = re.sub(r"([&{<])", r"\\\1", MARKUP)
    script = f"""
    {f"# {prose}"!r}
    {f"{prose} [a](javascript:alert(1)) [b](file:///secret) [c](ms-word:open)"!r}
    {f"```{chr(10)}{MARKUP}{chr(10)}```"!r}
    x = 1  # {MARKUP} [{MARKUP}]
    s = {MARKUP!r}
    check(x > 0, {MARKUP!r})
    table({{{MARKUP!r}: [{MARKUP!r}]}}, {MARKUP!r})
    """
    keys = ("title", "subtitle", "job", "client", "company", "author", "revision")
    book = "\n".join(f"{key} = '''{MARKUP} '''" for key in keys)
    assert desk.build(script, *BOTH, book=book).status == 0
    page, parts = html_page(desk), word_parts(desk)
    assert not page.xpath("//b | //@x") and len(page.xpath("//script")) == 1
    assert all(address.startswith("#") for address in page.xpath("//a/@href"))
    (chapter,) = page.xpath("//div[h1[@id='chapter.1']]")
    chapter.remove(chapter[-1])  # what pointing at a symbol shows
    assert " ".join(chapter.text_content().split()).count(MARKUP) == 10
    assert not any("External" in link.values() for part in parts.values() for link in part)
    body = word_text(parts["word/document.xml"]).replace("″", '"')
    assert body.split("Design basis")[-1].split("Symbols")[0].count(MARKUP) == 10
    fields = {code.text.split()[0] for code in parts["word/document.xml"].iter("{*}instrText")}
    assert fields == {"PAGEREF"}


@pytest.mark.parametrize("kind", ["html", "docx"])
def test_faults_name_their_line_and_leave_no_file(desk, kind):
    def refusal(script):
        return desk.refusal(script, "--format", kind, building=True)

    assert refusal(r'x = 1; y = "a \a bell"').startswith("main.py:2: U+0007 is a control")
    assert refusal('"""Text,\nand $x^1^2$."""').startswith("main.py:3: the maths 'x^1^2' cannot")
    desk.write("broken.pdf", b"%PDF-1.4 and no more")
    assert refusal('figure("broken.pdf", "Plan")').startswith("main.py:2: ")
    assert not list(desk.out.glob("job.*"))


def test_the_same_sources_give_the_same_bytes(job, repository):
    job.build(None, *BOTH)
    again = job.root / "again"
    environment = os.environ | {"PYTHONHASHSEED": "7", "TZ": "UTC-9", "PYTHONPATH": str(repository)}
    command = [sys.executable, "-m", "calcdoc", "build", job.folder, "--out", again, *BOTH]
    subprocess.run(command, env=environment, check=True, capture_output=True)
    for name in ("job.html", "job.docx"):
        assert (again / name).read_bytes() == (job.out / name).read_bytes()


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_reads_every_equation(job):
    script = (job.folder / "main.py").read_text()
    awkward = "M_left = abs(-M_u) * (1 + 2 * w / w) ** 2\nd_in = 20588 * inch\n"
    terms = " + ".join(f"{n}.25 * L" for n in range(1, 15))
    job.write("main.py", f"{script}{awkward}s = 2 * ({terms})\n")
    job.build(None, "--format", "docx")
    profile = f"-env:UserInstallation={(job.root / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "job.docx"]
    subprocess.run(command, cwd=job.out, check=True, capture_output=True, timeout=120)
    with pdfplumber.open(job.pdf) as pdf:
        sheets = [page.extract_text() for page in pdf.pages]
        assert all(char["x1"] < page.width - 30 for page in pdf.pages for char in page.chars)
    for number, sheet in enumerate(sheets, 1):
        assert f"Sheet {number} of {len(sheets)}" in sheet and "DRAFT" in sheet
        assert "¿" not in sheet  # its mark for an equation that it cannot read
    chapter = next(n for n, sheet in enumerate(sheets, 1) if "Line load" in sheet)
    assert re.search(rf"1 Beam\.+ ?{chapter}\n", sheets[1])
    text = re.sub(r"\s", "", "".join(sheets))
    assert "20588in" in text and "14.25×10" in text
