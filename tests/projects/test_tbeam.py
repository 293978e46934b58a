import ast
import re
import tomllib
from pathlib import Path

import pdfplumber
import pypdf
import pytest
from projects.tbeam_reference import design

from calcdoc.bridge.girders.bars import bar_layouts
from calcdoc.cli.main import main
from calcdoc.files import shipped
from calcdoc.units import mm
from calcdoc.units.parse import parse_quantity
from calcdoc.units.quantity import si_value

PROJECT = shipped.examples()["tbeam-bridge"]
# A user's copy of the first example, which names no code. It must give the same book for ever.
RELEASED = Path(__file__).with_name("released-tbeam")
EXPECTED = tomllib.loads(Path(__file__).with_name("tbeam_expected.toml").read_text())


def trial(desk, *changes, of=RELEASED):
    return desk.results(None, *(f"--set={change}" for change in changes), of=of)


@pytest.mark.parametrize("project", [PROJECT, RELEASED], ids=["example", "released"])
def test_the_numbers_agree_with_the_independent_ones(desk, project):
    results = trial(desk, of=project)
    found = {}
    for chapter in results["chapters"]:
        for step in chapter["steps"]:
            key = f"{chapter['id']}.{step['name']}"
            found[key] = step["si"]
            found |= {f"{key}.{i}": c["si"] for i, c in enumerate(step.get("candidates", []))}
    expected = {key: si_value(parse_quantity(text)) for key, text in EXPECTED.items()}
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-3, abs=0)
    assert results["status"] == 0
    assert [found["shear.s"], found["skin.s_sk"]] == pytest.approx([0.225, 0.150])


@pytest.mark.parametrize("span", [1.5, 4, 6, 7.3, 7.5, 9, 10.3, 10.5, 11, 12.5, 15, 16, 20, 35, 80])
def test_any_span_gives_the_right_book(desk, span):
    results, expected = trial(desk, f"L={span} m"), design(L=span * 1000)
    assert {name: results.step(name)["si"] for name in expected} == pytest.approx(
        expected, rel=1e-3
    )
    assert results["status"] == (0 if 6 <= span <= 1.1 / 0.07 else 1)


@pytest.mark.parametrize(
    ("changes", "sizes", "failing"),
    [
        (
            ["L=20 m", "h=1400 mm", "n_bars=[4,3,2]"],
            {"L": 20000, "h": 1400, "layers": (4, 3, 2)},
            ["Flexural resistance", "Longitudinal steel at the bearing"],
        ),
        (["L=8 m", "h=700 mm", "n_bars=[4,4]"], {"L": 8000, "h": 700, "layers": (4, 4)}, []),
        (["n_bars=[12]"], {"layers": (12,)}, ["Clear gap between bars"]),
        (["w=5.9 m", "S=1100 mm"], {"S": 1100, "lanes": 1}, []),
        (
            ["S=1100 mm", "w=7 m", "f_prime_c=21 MPa", "b_w=500 mm", "n_bars=[5,5,5,5]"],
            {"S": 1100, "f_c": 21, "b_w": 500, "layers": (5, 5, 5, 5)},
            ["Section is tension-controlled", "Every layer yields"],
        ),
    ],
    ids=["too few bars", "no skin steel", "one layer", "one lane", "flanged"],
)
def test_other_sections(desk, changes, sizes, failing):
    results, expected = trial(desk, *changes), design(**sizes)
    assert {name: results.step(name)["si"] for name in expected} == pytest.approx(
        expected, rel=1e-3
    )
    assert [check["title"] for check in results.checks if not check["ok"]] == failing


@pytest.mark.parametrize(
    "setting", ['units = "US"', 'style = "units"', 'units = "US"\nstyle = "units"']
)
def test_the_display_changes_no_number(desk, setting):
    desk.write("basis.md", (RELEASED / "basis.md").read_text())
    toml = (RELEASED / "calcdoc.toml").read_text()
    desk.write("calcdoc.toml", toml.replace('units = "SI"', setting))
    assert [step["si"] for step in desk.results().steps] == [
        step["si"] for step in trial(desk).steps
    ]


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        (["c_c=20 mm"], "Cover"),
        (["n_legs=6"], "Each stirrup leg has a bar to hold it"),
        (["w=4 m"], "Distribution formulas apply: overhang"),
        (["b_w=1520 mm", "n_bars=[2]"], "Bars are spread across the stem"),
        (["b_w=190 mm", "f_prime_c=19 MPa"], "End region needs no strut-and-tie design"),
    ],
)
def test_what_lies_outside_the_method_is_flagged(desk, changes, failing):
    assert failing in [check["title"] for check in trial(desk, *changes).checks if not check["ok"]]


@pytest.mark.parametrize("span", [9, 15.7])
def test_automatic_bars_are_the_fewest_that_pass(desk, span):
    auto = trial(desk, f"L={span} m", "n_bars=auto", of=PROJECT)
    layers = next(step["value"] for step in auto.steps if step["name"] == "n_bars")
    fewer = bar_layouts(276 * mm, 30 * mm, 45 * mm, 4)
    fewer = fewer[fewer.index(layers) - 1]
    assert auto["status"] == 0
    assert trial(desk, f"L={span} m", f"n_bars={fewer}", of=PROJECT)["status"] == 1


def test_a_span_that_fails_still_gives_a_book(desk):
    assert desk.run("build", RELEASED, "--set", "L=30 m", "--out", desk.out).status == 1
    pages = pypdf.PdfReader(desk.out / "released-tbeam.pdf").pages[:6]
    summary = "".join(page.extract_text() for page in pages).partition("checks come first")[2]
    assert summary.index("Flexural resistance") < summary.index("Minimum stirrups")
    assert "NOT OK" in summary


@pytest.mark.parametrize("name", shipped.chapters())
def test_a_shipped_chapter_states_what_it_expects_of_each_input(name):
    nodes = list(ast.walk(ast.parse(shipped.chapters()[name].read_bytes())))
    imports = [node for node in nodes if getattr(node, "module", "") == "book.inputs"]
    calls = [node for node in nodes if getattr(getattr(node, "func", None), "id", "") == "expect"]
    stated = {ast.unparse(argument) for call in calls for argument in call.args[:1]}
    assert {alias.name for node in imports for alias in node.names} <= stated | {"names_offered"}


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tbeam")
    assert main(["build", str(RELEASED), "--out", str(folder)]) == 0
    with pdfplumber.open(folder / "released-tbeam.pdf") as pdf:
        pages = [page.extract_text(x_tolerance=1.5) for page in pdf.pages]
    return pypdf.PdfReader(folder / "released-tbeam.pdf"), pages


def test_every_sheet_has_its_title_block(book):
    _, pages = book
    for number, page in enumerate(pages, 1):
        assert f"Reinforced concrete T-beam bridge Sheet {number} of {len(pages)}" in page
        assert "??" not in page


def test_the_page_shows_the_working(book):
    text = re.sub(r"\s", "", "".join(page.extract_text() for page in book[0].pages))
    for printed in (
        "8482×420",
        "0.85×28×0.85×1520",
        "=115.9mm",
        "2930kN·m≥Mu=2250kN·m",
        "←governs",
    ):
        assert printed in text


def test_contents_summary_and_bookmarks_point_to_the_right_sheets(book):
    reader, pages = book
    opening = "\n".join(pages[:6])
    sheet = int(re.search(r"Flexural resistance .* OK (\d+)", opening)[1])
    assert re.search(r"OK util. ?0.77", pages[sheet - 1])
    start = int(re.search(r"8 Shear[ .]+(\d+)", opening)[1])
    marks = {item.title: item for item in reader.outline if not isinstance(item, list)}
    assert reader.get_destination_page_number(marks["8 Shear"]) == start - 1
    assert "8.1 Critical section" in pages[start - 1]


def test_every_link_has_a_destination(book):
    reader, _ = book
    links = [
        note.get_object()["/A"]["/D"] for page in reader.pages for note in page.get("/Annots", [])
    ]
    assert len(links) > 150
    assert set(links) <= set(reader.named_destinations)
