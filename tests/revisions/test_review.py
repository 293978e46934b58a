"""The checker's route, with PDFs that other libraries have marked and saved."""

import io
import re
import shutil

import pdfplumber
import pikepdf
import pypdf
import pypdfium2
import pytest
from pikepdf import Array, Dictionary, Name
from PIL import Image
from pypdf.annotations import FreeText

MORE = """
from calcdoc import *
from calcdoc.units import *
"Bearings are elastomeric."
table({"Pier": ["Alder", "Birch", "Cedar"], "R": [V, 2 * V, 3 * V]}, "Reactions")
figure("plan.png", "Layout", width=0.2)
n = choose(round_up(V / (15 * kN), 1), "{} dowels")  # Dowels
"""
_built = {}


@pytest.fixture
def book(job):
    """The job with its PDF, which is typeset once for all the tests."""
    job.append("loads.py", MORE)
    job.edit("calcdoc.toml", "[book]", "[book]\nseal = true\ncomments = true")
    Image.new("RGB", (40, 40), "grey").save(job.folder / "plan.png")
    if not _built:
        job("build", "--out", job.desk.out)
        _built["pdf"] = job.desk.pdf.read_bytes()
        with pdfplumber.open(job.desk.pdf) as pdf:
            _built["words"] = [
                (
                    n,
                    w["text"],
                    [w["x0"], page.height - w["bottom"], w["x1"], page.height - w["top"]],
                )
                for n, page in enumerate(pdf.pages)
                for w in page.extract_words(x_tolerance=1.5)
            ]
    job.pdf = job.desk.root / "seen.pdf"
    job.pdf.write_bytes(_built["pdf"])
    return job


class Pen:
    """Marks the book with pikepdf, at the first place after the contents where a word stands."""

    def __init__(self, job):
        self.path, self.pdf = job.pdf, pikepdf.open(io.BytesIO(job.pdf.read_bytes()))
        start = next(i for i, (_, text, _) in enumerate(_built["words"]) if text == "supported.")
        self.words = _built["words"][start:] + _built["words"][:start]

    def mark(self, kind, word, text, up=0, **more):
        page, _, (left, bottom, right, top) = next(w for w in self.words if w[1] == word)
        box = [left, bottom + up, right, top + up]
        note = Dictionary(Subtype=Name(f"/{kind}"), Rect=box, Contents=text, T="Ada")
        if kind in ("Highlight", "StrikeOut"):
            note.QuadPoints = [left, top, right, top, left, bottom, right, bottom]
        for key, value in more.items():
            note[f"/{key}"] = value(box) if key == "CL" else value
        sheet = self.pdf.pages[page]
        sheet.Annots = Array([*sheet.get("/Annots", ()), note := self.pdf.make_indirect(note)])
        self.pdf.save(self.path)
        return note


def places(job):
    """By each comment's text: its id, where it lies and its state."""
    listed = re.findall(r"(\w{8}) (.*) \[(.*)\]\n.*?\): (.*)", job("status", "--all"))
    return {text: (name, where, state) for name, where, state, text in listed}


def test_each_kind_of_mark_is_tied_to_what_it_lies_on(book):
    pen = Pen(book)
    note = pen.mark("Text", "(1.1)", "note", CreationDate="D:20310405120000Z")
    reply = pen.mark("Text", "Birch", "I agree", IRT=note, T="Ben")
    pen.mark("Text", "Birch", "", IRT=reply, State="Completed", StateModel="Review")
    pen.mark("Popup", "Birch", "popup", Parent=note)
    pen.mark("Highlight", "Birch", "row")
    pen.mark("StrikeOut", "elastomeric.", "prose")
    cloud = pen.mark("Square", "(1.2)", "", BE=Dictionary(S=Name.C))
    pen.mark("FreeText", "Cedar", "cloud", IRT=cloud, RT=Name.Group)
    pen.mark("FreeText", "(2.1)", "callout", up=200, CL=lambda box: [box[0], box[1] - 198, 9, 9])
    pen.mark("Circle", "Layout", "picture", up=60)
    pen.mark("Text", "util.", "", RC="<body><p>rich &amp; check</p></body>")
    pen.mark("Text", "Dowels", "beside")
    pen.mark("Text", "BOOK", "cover")
    said = book("review", book.pdf)
    assert {text: where for text, (_, where, _) in places(book).items()} == {
        "note": "loads: M (1.1)",
        "row": "loads: Table 1.1 'Reactions', row 2",
        "prose": "loads: the text 'Bearings are elastomeric.'",
        "cloud": "loads: V (1.2)",
        "callout": "flexure: M_u (2.1)",
        "picture": "loads: Figure 1.1 'Layout'",
        "rich & check": "flexure: the check 'Flexure'",
        "beside": "loads: n (1.3)",
        "cover": "Cover",
    }
    assert "Ben replied: I agree\n    Ada replied: Status set to Completed." in said
    assert 'Ada (highlight of "Birch"): row' in said and "Ada (cloud): cloud" in said


def test_a_single_sheet_with_a_warning_among_its_lines(desk):
    script = desk.write("beam.py", "a = 2  # Alder\nb = round(2.5)\nc = a + 1  # Cedar\n")
    desk.run("build", script, "--out", desk.out)
    writer = pypdf.PdfWriter(clone_from=desk.out / "beam.pdf")
    with pdfplumber.open(desk.out / "beam.pdf") as pdf:
        for word in ("Alder", "Cedar"):
            (found,), height = pdf.pages[0].search(word), pdf.pages[0].height
            box = (found["x0"], height - found["bottom"], found["x1"], height - found["top"])
            writer.add_annotation(0, FreeText(text=word, rect=box))
    writer.write(marked := desk.out / "marked.pdf")
    said = desk.run("review", script, marked).out
    assert re.findall(r"beam: (\w).*\n.*: (\w+)", said) == [("a", "Alder"), ("c", "Cedar")]
    signing = "--all", "--as", "checked", "--by", "Ada", "--reviewed", marked
    assert desk.run("sign", script, *signing).status == 0


def _by_pages(path):
    writer = pypdf.PdfWriter()
    writer.add_blank_page(200, 200)
    for page in pypdf.PdfReader(path).pages:
        writer.add_page(page)
    writer.write(path)


def _tidied(path):
    with pikepdf.open(path, allow_overwriting_input=True) as pdf:
        del pdf.Root.Names, pdf.docinfo
        pdf.remove_unreferenced_resources()
        pdf.save(normalize_content=True, object_stream_mode=pikepdf.ObjectStreamMode.disable)


def _imported(path):
    copy = pypdfium2.PdfDocument.new()
    copy.import_pages(pypdfium2.PdfDocument(path.read_bytes()))
    copy.save(path)


@pytest.mark.parametrize("save", [_by_pages, _tidied, _imported])
def test_a_pdf_that_is_saved_again_adds_nothing_and_still_signs(book, save):
    Pen(book).mark("Highlight", "(1.2)", "Why?")
    book("review", book.pdf)
    before = {path: data for path, data in book.files().items() if "comments" in path.parts}
    save(book.pdf)
    assert book("review", book.pdf) == "0 new comments; 1 already in the project.\n"
    assert {p: data for p, data in book.files().items() if "comments" in p.parts} == before
    book("sign", "--all", "--as", "checked", "--by", "Ada", "--reviewed", book.pdf)


def test_a_comment_stays_with_its_step(book):
    pen = Pen(book)
    for number, text in (("(1.1)", "M"), ("(1.2)", "V"), ("(3.1)", "c")):
        pen.mark("Text", number, text)
    book.edit("loads.py", "M = w", "R = w * L\nV = 0 * R\nM = w")
    book("review", book.pdf)
    book.edit("loads.py", "/ 8", "/ 9")
    book.edit("cover.py", "c_min", "c_least")
    assert [found[1:] for found in places(book).values()] == [
        ("loads: M (1.3)", "open; CHANGED since"),
        ("loads: V (1.4)", "open; unchanged since"),
        ("cover: c_min", "open; GONE since"),
    ]


def test_only_what_was_seen_is_signed(book):
    sign = "--as", "checked", "--by", "Ada", "--reviewed", book.pdf
    first = 'script = "loads.py"'
    book.edit("calcdoc.toml", first, f'id = "a"\nscript = "cover.py"\n[[chapter]]\n{first}')
    book.edit("loads.py", "elastomeric", "steel")
    book.edit("calcdoc.toml", "150 kN", "160 kN")
    said = book("sign", "--all", *sign, status=2)
    assert "M_r was 150 kN·m, and is 160 kN·m" in said and "'Bearings are steel.' is new" in said
    assert "does not have this chapter" in said and not (book.folder / "revisions").exists()
    book("sign", "cover", *sign)
    assert 'about reviewed = "seen.pdf"' in book.text("revisions/signed/cover.checked.txt")
    assert "Ada checked cover from seen.pdf." in book("status")
    with pikepdf.open(book.pdf, allow_overwriting_input=True) as pdf:
        del pdf.pages[1:]
        pdf.save()
    assert "does not have all its sheets" in book("sign", "cover", *sign, status=2)


def test_a_pdf_that_cannot_serve_is_refused(book):
    data = book.pdf.read_bytes()
    with pikepdf.open(io.BytesIO(data)) as pdf:
        pdf.save(locked := io.BytesIO(), encryption=pikepdf.Encryption(user="u", owner="o"))
    Image.new("RGB", (60, 80), "white").save(scan := io.BytesIO(), "PDF")
    for content, words in (
        (data[: len(data) // 2], "damaged"),
        (data[:200] + data[-200:], "damaged"),
        (b"words", "not a PDF"),
        (locked.getvalue(), "locked"),
        (scan.getvalue(), "scan"),
    ):
        book.pdf.write_bytes(content)
        for command in ("review", "verify"):
            assert words in book(command, book.pdf, status=2)
    book.pdf.write_bytes(data)
    other = shutil.copytree(book.folder, book.desk.root / "other")
    assert book.desk.run("review", other, book.pdf).status == 0
    (other / "calcdoc.toml").write_text(book.text("calcdoc.toml").replace("Footbridge", "Jetty"))
    assert "another project, 'Footbridge'" in book.desk.run("review", other, book.pdf).err


def test_two_branches_merge(book):
    Pen(book).mark("Text", "(1.1)", "Why?")
    start = book.commit()
    for by in ("Ben", "Cy"):
        book.git("checkout", "-qb", by, start)
        book("review", book.pdf)
        book("answer", places(book)["Why?"][0], f"{by}'s answer", "--by", by)
        book.commit()
    book.git("merge", "Ben")
    assert book("status").count("answered: ") == 2


def test_the_whole_cycle(book):
    text = r"Is 8 right? \input{x} $^ <b>& 好" + "\x1b[2J"
    Pen(book).mark("Text", "(1.1)", text)
    book("review", book.pdf)
    ((name, _, _),) = places(book).values()
    book("answer", name[:4], "No: it is 7.", "--by", "Ben")
    book.edit("loads.py", "/ 8", "/ 7")
    assert "[open, answered; CHANGED since]" in book("status")
    book.commit()
    assert f"{name} is open" in book("issue", "A", "--note", "N", status=2)
    sign = "sign", "--all", "--as", "checked", "--by", "Ada", "--reviewed"
    assert "M (1.1) was 100 kN·m, and is 114.3 kN·m" in book(*sign, book.pdf, status=2)

    book("close", name, "--by", "Ada")
    book("reopen", name, "One moment.", "--by", "Ada")
    assert "Open comments: 1" in book("status")
    book("close", "--all", "--by", "Ada")
    book("build", "--out", book.desk.out)
    book(*sign, book.desk.pdf)
    book.issue("A")
    assert "a draft" in book("verify", book.desk.pdf, status=1)
    book("build", "--out", book.desk.out, "--format", "pdf", "--format", "html")
    assert "This is revision A" in book("verify", book.desk.pdf)
    printed = " ".join(page.extract_text() for page in pypdf.PdfReader(book.desk.pdf).pages)
    assert r"Is 8 right? \input{x} $^ <b>& [U+597D][2J" in printed and "it is 7." in printed
    assert "&lt;b&gt;&amp;" in (book.desk.out / "job.html").read_text("utf-8")

    book.span(12)
    with pikepdf.open(book.desk.pdf) as pdf:
        for stream in (page.Contents for page in pdf.pages):
            stream.write(stream.read_bytes().replace(b"(114)", b"(104)"))
        pdf.save(book.pdf)
    assert "the text differs on page" in book("verify", book.pdf, status=1)
    book("verify", book.desk.pdf)


def test_a_signer_finds_the_field_for_the_seal(book):
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign.fields import enumerate_sig_fields

    with book.pdf.open("rb") as stream:
        ((name, _, field),) = enumerate_sig_fields(PdfFileReader(stream), filled_status=False)
        left, bottom, right, top = map(float, field.get_object()["/Rect"])
    assert name == "EngineerOfRecord" and min(right - left, top - bottom) > 144


def test_changes_open_with_the_design(book):
    book("sign", "--all", "--as", "checked", "--by", "Ada")
    book.commit()
    book.span(12)
    book.edit("cover.py", "30 * mm", "2 * 15 * mm")
    inputs, choices, verdicts, governing, *_ = book("diff").split("\n\n")[1:]
    assert inputs.startswith("Inputs\n  L  10 m -> 12 m")
    assert choices == "Choices\n  loads.n  3 dowels -> 4 dowels"
    assert "OK (0.8333) -> NOT OK (1.2)" in verdicts
    assert governing.startswith("Governing utilisations\n  flexure: Flexure  0.833 -> 1.200")
    assert [block.text[0] for block in book.book("HEAD").changes.blocks if hasattr(block, "level")][
        :4
    ] == ["Inputs", "Choices", "Verdicts", "Governing utilisations"]
    causes = re.findall(r"(\w+), since Ada.*\n  (.*)", book("status"))
    assert causes == [
        ("loads", "Only the numbers that come into it changed."),
        ("flexure", "Only the numbers that come into it changed."),
        ("cover", "Its own formulas changed."),
    ]


def test_another_branch_of_the_same_script_is_no_change_of_formula(job):
    job.append("loads.py", "if L > 11 * m:\n    k = 1\nelse:\n    k = 2 * M / M")
    job.edit("loads.py", "M = w", "from calcdoc.units import m\nM = w")
    job("sign", "--all", "--as", "checked", "--by", "Ada")
    job.span(12)
    job.edit("cover.py", "30 * mm", "35 * mm")
    said = job("status")
    assert "come into it changed. They lead it through other lines." in said
    assert "Numbers typed in it changed." in said
