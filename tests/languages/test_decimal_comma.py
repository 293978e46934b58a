import csv
import io

import pdfplumber
import pytest

from calcdoc import api
from calcdoc.audit.reader import UnreadableError, reading_with, work_out
from calcdoc.errors import Location
from calcdoc.output import localised
from calcdoc.output.maths.convert import mathml

COMMA = 'decimal = ","'
SCRIPT = "from book.inputs import k, L, xs\na = k * L\nb = xs"
INPUTS = 'k = "1,5"\nL = "2,25 m"\nxs = ["0,5 m", "1 234,5 m"]'


@pytest.mark.parametrize(
    ("latex", "printed"),
    [
        (r"\max\left(1.5,\ 12\,345.6\right)", r"\max\left(1{,}5;\ 12\,345{,}6\right)"),
        (r"f_{c,0.05} \cdot 2^{0.5}", r"f_{c,0.05} \cdot 2^{0{,}5}"),
        (r"[\text{a, 1.5},\ 2.5]", r"[\text{a, 1.5};\ 2{,}5]"),
    ],
)
def test_symbols_and_words_keep_their_marks(latex, printed):
    assert localised.comma_maths(latex) == printed


def test_a_number_is_one_piece_in_html_and_word():
    assert [(node.tag, node.text) for node in mathml("3{,}14", Location(""))] == [("mn", "3,14")]


def test_the_audit_reads_commas_and_no_points():
    with reading_with(","):
        assert work_out(r"\max(1{,}5;\ 1\,000{,}25)") == 1000.25
        for latex in ("1.5", r"\max(1,\ 5)", r"\max(1{,}5,\ 2)"):
            with pytest.raises(UnreadableError):
                work_out(latex)


@pytest.mark.parametrize(
    ("script", "right", "wrong"),
    [
        ("a = 1.5\nb = a * 3", r"1{,}5 \times", r"15 \times"),
        ("a = 1.5\nb = a * 3", "{,}", "."),
        ("a = 1\nb = 2 * min(a, 5)", r";\ ", "{,}"),
        ('table({"a": [1.5, 2]}, "T", formulas={"b": lambda a: 3 * a})', "4{,}5", "4{,}6"),
    ],
)
def test_a_comma_out_of_place_stops_the_build(desk, monkeypatch, script, right, wrong):
    assert desk.build(script, "--format", "html", book=COMMA).status == 0
    sound = localised.comma_maths
    monkeypatch.setattr(localised, "comma_maths", lambda x: sound(x).replace(right, wrong))
    outcome = desk.build(script, "--format", "docx", book=COMMA)
    assert outcome.status == 2
    assert "the audit refuses this line" in outcome.err


@pytest.mark.parametrize(
    ("typed", "a", "b"),
    [
        ("k=1,5", 3.375, [0.5, 1234.5]),
        ("L=1,125 m", 1.6875, [0.5, 1234.5]),
        ("L=0.125 m", 0.1875, [0.5, 1234.5]),
        ("xs=1,5 m; 2 m", 3.375, [1.5, 2]),
        ("xs=1,5 m;", 3.375, [1.5]),
        ("xs=1 m, 2 m", 3.375, [1, 2]),
        ('xs=["1,5 m", "2 m"]', 3.375, [1.5, 2]),
    ],
)
def test_inputs_are_typed_with_commas(desk, typed, a, b):
    results = desk.results(SCRIPT, "--set", typed, book=COMMA, inputs=INPUTS)
    assert (results.step("a")["si"], results.step("b")["si"]) == (a, b)


@pytest.mark.parametrize(
    ("inputs", "typed"),
    [
        ('z = "1.500 kN"', "k=1"),
        ('z = "1.234,5 kN"', "k=1"),
        ('z = "1,234,567 N"', "k=1"),
        ("z = [1,5]", "k=1"),
        ("", "L=1.500 m"),
        ("", "xs=1,5 m,2 m"),
        ("z = [1, 2]", "z=1,5"),
        ("z = [1, 2]", "z=[1.500, 2]"),
    ],
)
def test_what_is_ambiguous_is_refused(desk, inputs, typed):
    desk.project(SCRIPT, book=COMMA, inputs=f"{INPUTS}\n{inputs}")
    outcome = desk.run("check", desk.folder, "--set", typed)
    assert outcome.status == 2
    assert "calcdoc.toml:" in outcome.err
    assert "is ambiguous" in outcome.err


def test_a_program_gives_its_values_with_points(desk):
    desk.project(SCRIPT, book=COMMA, inputs=INPUTS)
    assert api.load(desk.folder).run(k=1.125).inputs["k"] == 1.125


def test_a_sweep_takes_commas(desk):
    desk.project(SCRIPT, book=COMMA, inputs=INPUTS)
    cases = desk.write("cases.csv", "L (m);xs\n1,125;1 m\n")
    options = "--vary", "k=1 to 1,25 step 0,125", "--cases", cases, "--decimal", ","
    desk.run("sweep", desk.folder, *options, "--result", "main.a", "--out", desk.out, "--jobs", 1)
    with (desk.out / "sweep.csv").open(encoding="utf-8-sig", newline="") as file:
        found = [float(row["main.a (m)"]) for row in csv.DictReader(file)]
    assert found == pytest.approx([1.125, 1.265625, 1.40625])
    assert "is ambiguous" in desk.run("sweep", desk.folder, "--vary", "k=1,5").err


def test_calcdocs_own_drawing_has_commas_whatever_is_cached():
    from calcdoc.drawing.drawers import Drawer
    from calcdoc.drawing.drawings import plotting
    from calcdoc.project.commas import decimal_mark

    source = """
def draw():
    figure = plotting("figure").Figure()
    axes = figure.subplots()
    axes.plot([0, 1], [0, 1])
    axes.set_title("15.7 m, Article 5.6.3")
    return figure"""
    exec(source, scope := {"__name__": "calcdoc.bridge.sample", "plotting": plotting})
    pictures = {}
    for mark in ".,":
        with decimal_mark(mark):
            pictures[mark] = Drawer().picture(scope["draw"], Location(""))
        with pdfplumber.open(io.BytesIO(pictures[mark].data)) as pdf:
            text = pdf.pages[0].extract_text()
        assert f"15{mark}7 m, Article 5.6.3" in text
        assert f"0{mark}2" in text
    assert pictures["."].likeness == pictures[","].likeness


@pytest.mark.parametrize(("name", "span"), [("strength-moment", "15,7 m"), ("own", "15.7 m")])
def test_only_a_shipped_chapters_text_is_given_commas(desk, name, span):
    desk.write(f"{name}.py", '"""Spanning 15.7 m, by Table 4.2 in Article 5.6.3."""\na = 1')
    desk.write("calcdoc.toml", f'[book]\n{COMMA}\n[[chapter]]\nid = "a"\nscript = "{name}.py"')
    assert desk.build(None, "--format", "html").status == 0
    page = (desk.out / "job.html").read_text("utf-8")
    assert f"Spanning {span}, by Table 4.2 in Article 5.6.3." in page
