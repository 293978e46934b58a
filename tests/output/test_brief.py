"""What a brief chapter must still print, and where it sends the reader."""

import re
from dataclasses import replace

import lxml.html
import pytest

from calcdoc import model
from calcdoc.build.pipeline import book_to_show
from calcdoc.model import BookPart, plain_text
from calcdoc.output.formats import book_files
from calcdoc.output.layout.items import ValuesUsed
from calcdoc.output.layout.matter import sections
from calcdoc.project.loader import load_project

BEAM = '''
    """# Beam"""
    from book.inputs import w, x_v
    from calcdoc import choose, table
    from calcdoc.units import m

    L = 9 * m  # Span
    M = w * L**2 / 8  # Moment
    N = choose(4, "4 bars")  # Bars
    if M > 1 * m**2 * w / 8:
        """The web may crack."""
    _xs = sorted([*range(10), x_v])
    table({"x": _xs, "y": [7.5 * x for x in _xs]}, "Ordinates")
'''


@pytest.fixture
def book(desk):
    """The second beam repeats the first, and the third the second."""
    desk.write("beam.py", BEAM)
    beams = (("a", 10, 2.25), ("b", 10, 2.75), ("c", 12, 2.75))
    desk.write(
        "calcdoc.toml",
        "".join(
            f'[[chapter]]\nid = "{name}"\nscript = "beam.py"\n'
            f'inputs = {{ w = "{w} kN/m", x_v = {x_v} }}\n'
            for name, w, x_v in beams
        ),
    )
    whole = book_to_show(load_project(desk.folder))
    chapters = (
        replace(c, repeats=first, part=BookPart(c.id, c.id, c.source, first, bool(first)))
        for c, first in zip(whole.chapters, ("", "a", "b"), strict=True)
    )
    return replace(whole, chapters=tuple(chapters))


def printed(book, number, kind):
    (section,) = (s for s in sections(book, "") if s.anchor == f"chapter.{number}")
    return [item for item in section.parts if isinstance(item, kind)]


def test_a_formula_is_cited_where_it_is_printed(book):
    assert "M" not in [step.name for step in printed(book, 2, model.Step)]
    assert plain_text(printed(book, 3, model.Step)[0].origin) == "by (1.2)"


def test_a_choice_is_printed_though_it_is_the_same(book):
    assert [step.name for step in printed(book, 2, model.Step)] == ["N"]


def test_a_condition_is_never_printed_without_its_conclusion(book):
    assert not printed(book, 2, model.Condition | model.Paragraph)
    condition, conclusion = printed(book, 3, model.Condition | model.Paragraph)
    assert isinstance(condition, model.Condition)
    assert plain_text(conclusion.text) == "The web may crack."


def test_a_long_table_prints_only_the_rows_that_differ(book):
    (table,) = printed(book, 2, model.Table)
    assert [table.si[row] for row in table.shown_rows] == [(2.75, 20.625)]
    files = book_files(book, ["html", "pdf"], print)
    for name in ("job.html", "job.tex"):
        text = files[name].decode()
        assert text.count("67.5") == 1 and "rows that are as in Table 1.1 are left out" in text
    assert r"\calcrow{4}" in files["job.tex"].decode().partition("are left out")[2]


def test_an_input_that_a_part_lists_once_is_reached_from_each_of_its_chapters(book):
    part = BookPart("all", "All", book.chapters[0].source, "", False)
    whole = replace(book, chapters=tuple(replace(c, part=part, repeats="") for c in book.chapters))
    files = book_files(whole, ["html"], print)
    (written,) = (data for name, data in files.items() if name.endswith(".html"))
    page = lxml.html.fromstring(written)
    assert set(filter(None, page.xpath("//@data-origin"))) <= set(page.xpath("//@id"))


def test_a_setting_is_named_in_words(desk):
    desk.write("a.py", "from book.inputs import shear_method, f_y\nn = len(shear_method) * f_y")
    inputs = '[inputs]\nshear_method = "general"\nf_y = "60 ksi"\n'
    desk.write("calcdoc.toml", inputs + '[[chapter]]\nid = "a"\nscript = "a.py"\n')
    (used,) = printed(book_to_show(load_project(desk.folder)), 1, ValuesUsed)
    assert re.search("shear method = .*general", plain_text(used.text).replace("}", ""))
