"""The opening sheets, parts, brief parts and the calculation sheet."""

import re
from dataclasses import replace
from pathlib import Path

import docx
import pdfplumber
import pypdf
import pytest

from calcdoc import model
from calcdoc.build.pipeline import book_to_show
from calcdoc.model import BookPart, plain_text
from calcdoc.output.formats import book_files
from calcdoc.output.layout import items
from calcdoc.output.layout.matter import sections
from calcdoc.project.loader import load_project

LOADS = '''
    """# Loads"""
    from book.inputs import w
    from calcdoc import not_checked, summarise
    from calcdoc.units import m

    """## Span"""
    L = 6 * m  # Span
    h = L / 20  # Depth
    """## Moment"""
    M = w * L**2 / 8  # Moment
    summarise("Depth of the beam", h, governed_by=["bending", "Deflection"])
    summarise("Links", "None", governed_by="Shear")
    not_checked("Torsion & 100% of <it>", unless="Torsion")
'''
CHECKS = '''
    """# Checks"""
    from book.inputs import is_twisted
    from book.loads import L, M, h
    from calcdoc import check
    from calcdoc.units import kN, m

    check(1 * m <= L <= 20 * m, "The formulas apply: span")
    check(h >= 0.2 * m, "Least depth", utilisation=False)
    check(L / h <= 40, "Deflection")
    check(M <= 50 * kN * m, "Bending")
    if is_twisted:
        check(M <= 500 * kN * m, "Torsion")
'''


@pytest.fixture
def beams(desk):
    """The inner beam's moment is 45 kN·m and the edge beam's 54, against a resistance of 50."""
    desk.write("loads.py", LOADS)
    desk.write("checks.py", CHECKS)
    text = '[book]\ntitle = "Floor"\n'
    for name, w, twisted in (("inner", 10, "false"), ("edge", 12, "true")):
        for script, own in (("loads", f'w = "{w} kN/m"'), ("checks", f"is_twisted = {twisted}")):
            text += (
                f'[[chapter]]\nid = "{name}-{script}"\nscript = "{script}.py"\nuse = "{name}"\n'
                f'title = "{name.title()} beam: {script}"\ninputs = {{ {own} }}\n'
            )
    desk.write("calcdoc.toml", text)
    return desk


def laid_out(book):
    return {section.anchor: section for section in sections(book, "")}


def rows(section):
    tables = (item for item in section.parts if isinstance(item, items.Verdicts))
    return [[(title, list(group)) for title, group in table.groups] for table in tables]


def brief(desk):
    book = book_to_show(load_project(desk.folder))
    where = book.sources[""]
    inner = BookPart("inner", "Inner beam", where)
    edge = BookPart("edge", "Edge beam", where, repeats="inner", is_brief=True)
    chapters = [replace(chapter, part=inner) for chapter in book.chapters[:2]]
    chapters += [
        replace(chapter, part=edge, repeats=first.id)
        for first, chapter in zip(book.chapters, book.chapters[2:], strict=False)
    ]
    return replace(book, chapters=tuple(chapters))


def test_each_part_is_governed_by_its_own_worst_check(beams):
    found = laid_out(book_to_show(load_project(beams.folder)))
    assert list(found)[:4] == ["design", "attention", "contents", "summary"]
    ((inner, edge),) = rows(found["design"])
    assert edge[0] == "Edge beam"
    for (_, (depth, links)), utilisation in ((inner, 45 / 50), (edge, 54 / 50)):
        assert (depth.check.title, depth.check.utilisation) == (
            "Bending",
            pytest.approx(utilisation),
        )
        assert (links.check, links.cells[2]) == (None, ("Not checked",))


def test_strength_comes_first_and_ranges_stand_apart(beams):
    inner, _ = rows(laid_out(book_to_show(load_project(beams.folder)))["summary"])
    titles = [[row.check.title for row in group] for _, group in inner]
    assert titles == [["Bending", "Deflection"], ["Least depth"], ["The formulas apply: span"]]
    assert inner[-1][0] == "Ranges of applicability"


def test_an_omission_holds_for_the_part_that_lacks_the_check(beams):
    results = beams.results()
    assert results["not_checked"] == [{"what": "Torsion & 100% of <it>", "parts": ["Inner beam"]}]
    assert results["chapters"][0]["summary"][0]["si"] == pytest.approx(0.3)


def test_the_opening_and_the_parts_in_every_format(beams):
    assert beams.build(None, "--format=pdf", "--format=html", "--format=docx").status == 1
    reader = pypdf.PdfReader(beams.pdf)
    word = docx.Document(beams.out / "job.docx").element.body
    html = (beams.out / "job.html").read_text("utf-8").partition('id="cover"')[2]
    texts = (
        " ".join(page.extract_text() for page in reader.pages[1:]),
        "".join(node.text or "" for node in word.iter("{*}t")),
        html.replace("&amp;", "&").replace("&lt;", "<").replace("&gt;", ">"),
    )
    for text in texts:
        said = ("Depth of the beam", "Failures", "Torsion & 100% of <it>", "Ranges of applic")
        places = [text.index(words) for words in said]
        assert places == sorted(places)
    marks = reader.outline
    within = marks[[getattr(mark, "title", "") for mark in marks].index("Edge beam") + 1]
    chapters = [mark.title for mark in within if not isinstance(mark, list)]
    assert chapters == ["3 Edge beam: loads", "4 Edge beam: checks"]


def test_a_brief_part_shows_what_differs_and_all_its_checks(beams):
    book = brief(beams)
    found = laid_out(book)
    loads, checks = found["chapter.3"].parts, found["chapter.4"].parts
    (moment,) = [item for item in loads if isinstance(item, model.Step)]
    assert (moment.name, moment.line.result.si) == ("M", pytest.approx(54e3))
    assert moment.line.formula is None and "12" in moment.line.substitution
    assert plain_text(moment.origin) == "by (1.3)"
    assert [plain_text(i.text) for i in loads if isinstance(i, model.Heading)] == ["Moment"]
    (left_out,) = [item for item in loads if isinstance(item, items.LeftOut)]
    assert "Eq. (3.1) to (3.2) as (1.1) to (1.2)" in plain_text(left_out.text)
    assert [item for item in checks if isinstance(item, model.Check)] == book.chapters[3].checks
    html = book_files(book, ["html"], print)["job.html"].decode()
    assert set(re.findall(r'href="#([^"]+)"', html)) <= set(re.findall(r' id="([^"]+)"', html))


def test_a_class_copied_from_the_first_release_still_builds(beams):
    released = Path(__file__).parents[1] / "released" / "calcdoc-0.1.cls"
    beams.write("office.cls", released.read_bytes())
    toml = beams.folder / "calcdoc.toml"
    toml.write_text(toml.read_text().replace("[book]", '[book]\nclass = "office.cls"'))
    script = beams.folder / "checks.py"
    script.write_text(script.read_text() + f"most = max({', '.join(['M'] * 9)})\n")
    text = "\n".join(beams.pages())
    for said in ("Depth of the beam", "Ranges of applicability", "Edge beam", "the greatest of"):
        assert said in text


def test_a_single_script_makes_one_sheet_without_its_python(desk):
    lines = "from calcdoc import check\nM_u = 3  # Moment\nM_r = 2 * M_u\ncheck(M_u <= M_r)\n"
    script = desk.write("lintel.py", lines)
    assert desk.run("build", script, "--out", desk.out, "--set", "M_u=4").status == 0
    with pdfplumber.open(desk.out / "lintel.pdf") as pdf:
        (text,) = (page.extract_text(x_tolerance=1.5) for page in pdf.pages)
    for said in ("Sheet 1 of 1", "Checked", "The one check passes.", "trial value", "fingerprint"):
        assert said in text
    assert not re.search(r"M_u|<=|--set|Contents", text)


def test_the_inputs_that_pin_a_design_are_told_and_not_printed(desk):
    desk.project('n = 3\nf"""```pin\nn_bars = {n}\n```"""')
    assert "Automatic design in main:\n  n_bars = 3\n" in desk.run("check", desk.folder).out
    assert desk.results()["chapters"][0]["pins"] == ["n_bars = 3"]
    shown = laid_out(book_to_show(load_project(desk.folder)))["chapter.1"].parts
    assert [type(item) for item in shown] == [model.Step]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("summarise(3, 'Depth')", "must be text in quotes"),
        ("summarise('Depth', {1: 2})", "a value, a text or a figure"),
        ("summarise('Depth', 3, governed_by=True)", "a check's title in governed_by"),
        ("not_checked('Wind', unless='')", "cannot be empty"),
        ("for i in range(201):\n    not_checked('Wind')", "at most 200"),
    ],
)
def test_refusals(desk, line, message):
    refusal = desk.refusal(f"from calcdoc import not_checked, summarise\n{line}")
    assert refusal.startswith("main.py:") and message in refusal


def test_many_parts_of_one_kind_share_their_rows(desk):
    desk.write(
        "beam.py",
        """
        from book.inputs import M, bars
        from calcdoc import check, summarise

        check(M <= 10, "Bending")
        summarise("Concrete", "C30", governed_by="Bending")
        summarise("Bars", f"{bars} bars", governed_by="Bending")
        """,
    )
    desk.write("end.py", "x = 1")
    text = ""
    for name, M, bars in (("North", 5, 2), ("Middle", 11, 3), ("South", 7, 2)):
        for script, own in (("beam", f"M = {M}, bars = {bars}"), ("end", "")):
            text += (
                f'[[chapter]]\nid = "{name.lower()}-{script}"\nscript = "{script}.py"\n'
                f'title = "{name} beam: {script}"\ninputs = {{ {own} }}\n'
            )
    desk.write("calcdoc.toml", text)
    (((_, found),),) = rows(laid_out(book_to_show(load_project(desk.folder)))["design"])
    assert [(plain_text(row.cells[1]), row.check.utilisation) for row in found] == [
        ("C30", 1.1),
        ("North: 2 bars", 0.5),
        ("Middle: 3 bars", 1.1),
        ("South: 2 bars", 0.7),
    ]
