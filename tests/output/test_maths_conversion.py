"""HTML and Word hold the PDF's mathematics, letter for letter and in the same places."""

import importlib.util
import json
import re
from collections import defaultdict

import docx
import lxml.html
import pytest
from lxml import etree
from maths_readers import read_latex, read_mathml, read_omml

from calcdoc.build.pipeline import finished, survey
from calcdoc.errors import BuildError, Location
from calcdoc.files import shipped
from calcdoc.output.docx.numerals import as_text
from calcdoc.output.docx.omml import omml
from calcdoc.output.formats import book_files
from calcdoc.output.html.mathml import maths_html
from calcdoc.output.maths.convert import Node, UnconvertibleError, mathml, require_nothing_lost
from calcdoc.output.results import results_json
from calcdoc.project.loader import load_project
from calcdoc.prose.safe_maths import _COMMANDS

WHERE = Location("notes.md", 7)
FORMATS = ("--format", "html", "--format", "docx")


def as_html(latex):
    return lxml.html.fromstring(f"<p>{maths_html(mathml(latex, WHERE))}</p>")


def as_word(latex):
    return etree.fromstring(f"<p xmlns:m='m' xmlns:w='w'>{omml(mathml(latex, WHERE))}</p>")


def html_blocks(path):
    page = lxml.html.parse(path)
    return {
        block.get("id"): read_mathml(*block.xpath(".//div[contains(@class, 'equation')]//math"))
        for block in page.xpath("//div[@id][div[@class='working']]")
    }


def word_blocks(path):
    blocks, name = defaultdict(list), ""
    for element in docx.Document(path).element.xpath("//w:bookmarkStart | //m:oMathPara"):
        if element.tag.endswith("bookmarkStart"):
            name = element.values()[1].replace("_", ".")
        else:
            blocks[name].append(element)
    return {name: read_omml(*elements) for name, elements in blocks.items()}


def assert_same_steps(folder, name):
    results = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    html, word = html_blocks(folder / f"{name}.html"), word_blocks(folder / f"{name}.docx")
    steps = [step for chapter in results["chapters"] for step in chapter["steps"]]
    assert len(steps) == sum(anchor.startswith("equation") for anchor in html) > 0
    for step in steps:
        anchor = f"equation.{step['number']}"
        parts = [step[key] for key in ("formula", "substitution", "working", "result")]
        expected = read_latex(" = ".join(["", *filter(None, parts)]))
        if "←governs" in html[anchor]:  # its candidates are set out one by one
            expected = read_latex(f"= {step['result']}")
        assert expected in html[anchor], step
        assert expected in word[anchor], step
    # Word's also runs on into conditions, which have no anchors, and stops at a choice's check.
    for anchor, read in html.items():
        following = "".join(list(word.values())[list(word).index(anchor) :][:2])
        assert following.startswith(read), anchor


@pytest.mark.parametrize("name", ["tbeam-bridge", "post-tensioned-bridge", "two-span-bridge"])
def test_every_step_of_a_whole_book(desk, monkeypatch, name):
    # Drawing takes most of a build's time, and has no bearing here.
    monkeypatch.setattr("calcdoc.output.docx.blocks.BlockWriter._picture", lambda *_: "")
    monkeypatch.setattr("calcdoc.output.html.blocks.SectionWriter._picture", lambda *_: "")
    book = finished(survey(load_project(shipped.examples()[name]), draws=False))
    files = book_files(book, ["html", "docx"], print) | {
        "results.json": results_json(book).encode()
    }
    for file, data in files.items():
        desk.write(file, data)
    assert_same_steps(desk.folder, name)


@pytest.mark.parametrize("style", ["hand", "units"])
def test_random_formulas(desk, repository, style):
    path = repository / "tests" / "notation" / "test_random_formulas.py"
    spec = importlib.util.spec_from_file_location("random_formulas", path)
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    author = module.Author(style, with_units=True)
    for index in range(60):
        formula = author.formula(author.random.choice(list(author.kinds)), 1 + index % 3)
        author.lines.append(f"y_{index} = {formula}")
    assert desk.build("\n".join(author.lines), *FORMATS, book=f'style = "{style}"').status == 0
    assert_same_steps(desk.out, "job")


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"-20\,588^{2} - (-3)", "-20588^‹2›-(-3)"),
        (r"\left|\frac{a - 1}{2}\right|^{0.5}", "|‹a-1›/‹2›|^‹0.5›"),
        (r"((a + b)^{2} \times [c))", "((a+b)^‹2›×[c))"),
        (r"0.63 \sqrt{f'_{c}} \leq 45^{\circ}", "0.63√‹f'_‹c››≤45°"),
        (r"x^23 + \frac12", "x^‹2›3+‹1›/‹2›"),
        (r"\mathbf{12} \mathit{top}", "12top"),
        (r"\begin{aligned} a &= 1 \\[4pt] &= 2 \end{aligned}", "a=1=2"),
        (r"\left. x \right|_{0}", "x|_‹0›"),
    ],
)
def test_what_is_easily_lost(latex, expected):
    assert read_mathml(as_html(latex)) == expected
    assert read_omml(as_word(latex)) == expected


def test_words_in_maths_are_as_they_were_typed():
    latex = r"\text{5\% of <b> \& \{x\} -- it's a\textasciicircum{}2}"
    words = "5% of <b> & {x} -- it's a^2"
    assert as_html(latex).text_content().replace("\u00a0", " ") == words
    assert "".join(as_word(latex).itertext()) == words


def test_every_command_that_prose_may_use():
    uses = {
        r"left|right|middle": r"\left( 1 \middle| 2 \right)",
        r"[bB]igg?[lr]?": r"\COMMAND( 1 2",
        r"begin|end": r"\begin{cases} 1 \\ 2 \end{cases}",
        r"(no)?limits": r"\sum\COMMAND_1^2",
        r"not": r"1 \not= 2",
    }
    for command in _COMMANDS:
        use = next((u for k, u in uses.items() if re.fullmatch(k, command)), r"\COMMAND{1}{2}")
        latex = use.replace("COMMAND", command)
        for read in (read_mathml(as_html(latex)), read_omml(as_word(latex))):
            assert sorted(filter(str.isdigit, read)) == ["1", "2"], latex


@pytest.mark.parametrize("written", ["12.5", "-125", "(-12.5", "-(12.5)0"])
def test_a_conversion_that_loses_or_gains_something_is_refused(written):
    require_nothing_lost("-(12.5)", (Node("mn", text="−(12.5)"),))
    with pytest.raises(UnconvertibleError):
        require_nothing_lost("-(12.5)", (Node("mn", text=written),))


@pytest.mark.parametrize("latex", ["x^1^2", r"\frac{1}", r"\left( 1", r"\nonsense"])
def test_a_refusal_names_the_line(latex):
    with pytest.raises(BuildError, match=r"notes.md:7: the maths .* cannot be written"):
        mathml(latex, WHERE)


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"-1.5 \times 10^{-6}\ \mathrm{kN \cdot m/m^{2}}", "−1.5 × 10⁻⁶ kN·m/m²"),
        (r"20\,588", "20 588"),
        (r"45^{\circ}", "45°"),
        (r"2^{0.5}", None),
        (r"\frac{1}{2}", None),
        (r"M_{u}", None),
    ],
)
def test_values_in_word_tables(latex, text):
    written = as_text(mathml(latex, WHERE))
    assert (written and " ".join(written.split())) == text
