"""Parts: which chapters a book gets, with which inputs, and what is refused."""

import pytest

from calcdoc.errors import BuildError
from calcdoc.files import shipped
from calcdoc.project.loader import load_project

BRIDGE = (shipped.examples()["three-span-bridge"] / "calcdoc.toml").read_text("utf-8")
INPUTS = BRIDGE.partition("[[part]]")[0].replace('basis = "basis.md"', "")
GIRDER = '[[part]]\nid = "{0}"\ntemplate = "pretensioned-girder"\ninputs.position = "{0}"\n'
INTERIOR, EXTERIOR = GIRDER.format("interior"), GIRDER.format("exterior")
WALL = """
    format = 1
    [inputs]
    h = "3 m"
    [[part]]
    id = "north"
    template = "office/wall.toml"
    [[part]]
    id = "south"
    template = "office/wall.toml"
    title = "The tall wall"
    inputs.h = "5 m"
    brief = true
"""


def loaded(desk, parts=INTERIOR, *edits, **changes):
    text = INPUTS + parts
    for old, new in zip(edits[::2], edits[1::2], strict=True):
        assert old in text, old
        text = text.replace(old, new)
    desk.write("calcdoc.toml", text)
    return load_project(desk.folder, changes)


def by_id(project):
    return {spec.id: spec for spec in project.chapters}


def refusal(desk, *arguments):
    try:
        loaded(desk, *arguments)
    except BuildError as error:
        return "\n".join(map(str, error.problems))
    outcome = desk.run("check", desk.folder)
    assert outcome.status == 2
    return outcome.err


def test_a_girder_brings_in_what_it_needs(desk):
    simple = list(by_id(loaded(desk, spans="[80 ft]")))
    assert simple[:5] == ["girder", "bridge", "combinations", "live", "interior-section"]
    assert not {"deck", "interior-pier", "interior-piers"} & set(simple)
    continuous = by_id(loaded(desk))
    assert {"deck", "interior-pier", "interior-piers"} <= continuous.keys()
    assert "overhang" not in continuous
    listed_last = list(by_id(loaded(desk, INTERIOR + '[[part]]\ntemplate = "deck"\n')))
    assert listed_last[3:5] == ["deck", "overhang"]


def test_stated_losses_are_picked_by_their_inputs(desk):
    assert by_id(loaded(desk))["interior-losses"].path.stem == "losses-refined"
    stated = loaded(desk, Delta_f_pt="10 ksi", Delta_f_pT="35 ksi")
    assert by_id(stated)["interior-losses"].path.stem == "losses-stated"


@pytest.mark.parametrize(
    ("feet", "titles"),
    [
        ([80], ["Interior girder"]),
        ([80, 80], ["spans 1 and 2"]),
        ([70, 80], ["span 1", "span 2"]),
        ([80, 80, 80], ["spans 1 and 3", "span 2"]),
        ([70, 90, 70, 90], ["span 1", "span 2", "span 3", "span 4"]),
        ([70, 90, 90, 70], ["spans 1 and 4", "spans 2 and 3"]),
        ([60, 80, 90, 80, 60], ["spans 1 and 5", "spans 2 and 4", "span 3"]),
    ],
)
def test_only_mirror_images_are_worked_once(desk, feet, titles):
    project = loaded(desk, spans=", ".join(f"{span} ft" for span in feet))
    sections = [spec for spec in project.chapters if spec.id.endswith("-section")]
    assert [spec.part.title.rpartition(", ")[2] for spec in sections] == titles


def test_each_span_imports_its_own_chapters(desk):
    chapters = by_id(loaded(desk, INTERIOR + EXTERIOR))
    use = chapters["exterior-span2-distribution"].use
    assert (use["bridge"], use["live"]) == ("span2_bridge", "span2_live")
    assert use["loads"] == "exterior_span2_loads"
    assert use["interior_distribution"] == "interior_span2_distribution"
    assert "i_mirror" in chapters["bridge"].inputs
    assert "i_mirror" not in chapters["span2-bridge"].inputs
    repeats = {name: chapters[f"{name}-loads"].repeats for name in ("interior", "exterior")}
    assert repeats == {"interior": "", "exterior": "interior-loads"}
    assert chapters["interior-span2-loads"].repeats == "interior-loads"
    assert chapters["exterior-span2-loads"].repeats == "interior-span2-loads"
    assert chapters["exterior-loads"].part.is_brief


def test_a_span_with_inputs_of_its_own_is_no_mirror_image(desk):
    chapters = by_id(loaded(desk, INTERIOR + "span.3.n_legs = 4\n"))
    assert chapters["interior-span3-shear"].inputs["n_legs"].value == 4
    assert "n_legs" not in chapters["interior-shear"].inputs


def test_a_girder_may_have_its_own_concrete_but_not_its_own_spacing(desk):
    chapters = by_id(loaded(desk, INTERIOR + 'span.2.f_prime_c = "9 ksi"\n'))
    assert chapters["interior-span2-service"].use["bridge"] == "interior_span2_bridge"
    own = chapters["interior-span2-bridge"].inputs
    assert [str(own[name].value) for name in ("L", "f_prime_c")] == ["90 ft", "9 ksi"]
    assert "interior-bridge" not in chapters
    assert "'S' is the same for the whole bridge" in refusal(desk, INTERIOR + 'inputs.S = "7 ft"\n')


def test_a_chapter_is_replaced_left_out_or_added(desk):
    desk.write("mine.py", "x = 1")
    changes = """
        leave_out = ["lifting", "hauling"]
        replace = { losses = "losses-approximate", ends = "mine.py" }
        [[part.chapter]]
        id = "bearing"
        script = "mine.py"
        after = "shear"
    """
    chapters = by_id(loaded(desk, INTERIOR + changes))
    for prefix in ("interior", "interior-span2"):
        assert chapters[f"{prefix}-losses"].path.stem == "losses-approximate"
        assert chapters[f"{prefix}-ends"].file == "mine.py"
        assert f"{prefix}-lifting" not in chapters
        ids = list(chapters)
        assert ids[ids.index(f"{prefix}-shear") + 1] == f"{prefix}-bearing"


@pytest.mark.parametrize("name", ["girder-flexure", "girder-bridge", "pretensioned-girder"])
def test_a_copy_takes_the_place_of_what_was_shipped(desk, name):
    before = loaded(desk)
    assert "now uses" in desk.run("copy", name, desk.folder).out
    assert "now uses" in desk.run("copy", "girder-web", desk.folder).out
    after = load_project(desk.folder)
    assert list(by_id(after)) == list(by_id(before))
    assert after.inputs.keys() == before.inputs.keys()
    assert not any(c.is_shipped for c in after.chapters if c.path.stem in (name, "girder-web"))
    assert (f"{name}.toml" in after.files) == (name in shipped.parts())


def test_a_part_of_the_users_own(desk):
    desk.write("calcdoc.toml", WALL)
    desk.write("office/load.py", '"""# Load"""\nfrom book.inputs import h\np = 2 * h')
    desk.write("office/ties.py", '"""# Ties"""\nfrom book.load import p\nT = 3 * p')
    desk.write(
        "office/wall.toml",
        """
        [[chapter]]
        script = "load.py"
        [[chapter]]
        script = "ties.py"
        when = "h > 0"
        """,
    )
    results = desk.results(None, "--set", "north.h=4 m")
    titles = {chapter["id"]: chapter["title"] for chapter in results["chapters"]}
    assert titles == {
        "north-load": "North: Load",
        "north-ties": "North: Ties",
        "south-load": "The tall wall: Load",
        "south-ties": "The tall wall: Ties",
    }
    assert [step["si"] for step in results.steps if step["name"] == "T"] == [24, 30]


@pytest.mark.parametrize(
    ("parts", "edits", "said"),
    [
        (INTERIOR, ("pretensioned-g", "pretensiond-g"), "Did you mean 'pretensioned-girder'?"),
        (INTERIOR + 'leave_out = ["liftng"]', (), "no chapter 'liftng'. Did you mean 'lifting'?"),
        (INTERIOR + 'leave_out = ["pier"]', (), "there is no chapter 'pier'"),
        (INTERIOR + "brief = 1", (), "true or false"),
        (INTERIOR + "span.4.n_legs = 4", (), "has no span 4"),
        (INTERIOR + 'when = "S.to(1)"', (), "is more than a test"),
        (INTERIOR + 'when = "N_gg > 3"', (), "needs the input 'N_gg'. Did you mean 'N_g'?"),
        (INTERIOR + 'span.2.w_add_DW = "1 kN/m"', (), "the same in every span"),
        (INTERIOR + 'inputs.P_add = ["5 kip"]\ninputs.x_add = ["9 ft"]', (), "the other spans"),
        (INTERIOR * 2, (), "two parts have the id 'interior'"),
        (EXTERIOR, (), "there is no chapter 'interior_distribution'"),
        (INTERIOR, ('inputs.position = "interior"', ""), "Add inputs.position"),
        (INTERIOR, ("spans =", "spns ="), "the input 'spans' is missing"),
        (INTERIOR, ("spans =", 'L = "70 ft"\nspans ='), "it takes the place of L"),
        (INTERIOR, ('"90 ft"', "90"), "a list of lengths"),
        (INTERIOR, ('"90 ft"', '"9 ft"'), "each must be from 5 m to 100 m"),
        (INTERIOR, ('"90 ft"', ", ".join(['"90 ft"'] * 11)), "at most 12 spans"),
    ],
)
def test_refusals(desk, parts, edits, said):
    assert said in refusal(desk, parts, *edits)


@pytest.mark.parametrize("name", ["three-span-bridge", "bulb-tee-bridge"])
def test_the_examples_fit_on_a_screen(name):
    lines = (shipped.examples()[name] / "calcdoc.toml").read_text("utf-8").splitlines()
    assert sum(bool(line.strip()) and not line.startswith("#") for line in lines) <= 60
