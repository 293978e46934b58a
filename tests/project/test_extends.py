"""An office's standard file."""

import pytest

from calcdoc.errors import BuildError
from calcdoc.project.loader import load_project

OFFICE = """
    [book]
    company = "Office"
    units = "US"
    basis = "basis.md"
    [title_block]
    Status = "Draft"
    [code]
    edition = 2020
    [[code.departure]]
    provision = "transfer_tension"
    use = 0.2
    reason = "Office practice."
    [[code.departure]]
    provision = "relieving_axles"
    use = "kept"
    reason = "Office practice."
    [inputs]
    a = 2
    b = 3
    for_other_jobs = 4
"""
JOB = """
    extends = "../standards/office.toml"
    [book]
    company = "Branch"
    [[code.departure]]
    provision = "transfer_tension"
    use = 0.22
    reason = "The owner's."
    [inputs]
    b = 5
    [[chapter]]
    script = "product.py"
"""


@pytest.fixture
def office(desk):
    desk.write("calcdoc.toml", JOB)
    desk.write("product.py", "from book.inputs import a, b\nc = a * b")
    desk.write("../standards/basis.md", "The office's basis.")
    return desk.write("../standards/office.toml", OFFICE)


def test_the_projects_values_win(desk, office):
    project = load_project(desk.folder)
    assert (project.settings.company, project.settings.units) == ("Branch", "US")
    assert (project.basis, project.office.fields[0].label) == ("../standards/basis.md", "Status")
    assert project.code.adopted == {"relieving_axles": "kept", "transfer_tension": 0.22}
    places = [str(departure.source) for departure in project.code.departures.values()]
    assert places == ["../standards/office.toml:14", "calcdoc.toml:5"]
    results = desk.results()
    assert results.step("c")["si"] == 10
    assert [given["name"] for given in results["inputs"]] == ["a", "b"]
    assert [w["source"] for w in results["warnings"]] == ["calcdoc.toml:5"]


def test_it_is_a_source_of_the_book(desk, office):
    def built():
        desk.run("build", desk.folder, "--format", "html", "--out", desk.out)
        page = (desk.out / "job.html").read_text("utf-8")
        return page[page.index("Sources ") :][:60], (desk.out / "results.json").read_text("utf-8")

    before = built()
    office.write_text(office.read_text().replace("a = 2", "a = 7"))
    after = built()
    assert after[0] != before[0]
    assert '"si": 35' in after[1]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('extends = "../job/calcdoc.toml"', "office.toml:1: .* comes back to extend itself"),
        ('extends = "ofice.toml"', "office.toml:1: the file '../standards/ofice.toml' is missing"),
        ("\n[book]\nunit = 'US'", "office.toml:3: unknown key 'unit'"),
        ("[[chapter]]", "office.toml:1: unknown key 'chapter'"),
        ("format = 2", "office.toml:1: this calcdoc reads format 1"),
        ("[inputs]\na = 2 m", "office.toml:2: this is not valid TOML"),
    ],
)
def test_a_fault_is_reported_where_it_is_written(desk, office, text, said):
    office.write_text(text)
    with pytest.raises(BuildError, match=said):
        load_project(desk.folder)
