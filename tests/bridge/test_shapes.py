"""The states' families, against their agencies' tables, and a project's own shapes."""

import pytest

from calcdoc.api import load
from calcdoc.bridge.girders import catalogue
from calcdoc.errors import BuildError
from calcdoc.units import inch

HEAD = (
    "name,depth (in),top_width (in),web (in),bottom_width (in),top_flange (in),bottom_flange (in)"
)
PLAIN = f"{HEAD}\nPlain,40,20,6,20,5,5\n"


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("Tx54", (817, 23.51, 299_740, 46_707)),
        ("WF74G", (923.5, 35.66, 734_356, 72_018)),
        ("FIB-72", (1058.58, 31.94, 740_416, 82_099)),
        # Its I_y is model-computed.
        ("NU1100", (694.6, 19.6, 182_279, 61_293)),
    ],
)
def test_an_outline_gives_the_published_properties(name, published):
    outline = catalogue.girder(name).outline
    found = zip((*outline.properties, outline.lateral_inertia), (2, 1, 4, 4), strict=True)
    assert [value / inch**power for value, power in found] == pytest.approx(published, rel=2e-3)


def test_the_wider_nu_shapes_keep_names_of_their_own():
    webs = [catalogue.girder(name).outline.web / inch for name in ("NU1100", "NU1100 wide")]
    assert webs == pytest.approx([5.9, 6.9], abs=0.01)


def shaped(folder, shapes):
    (folder / "shapes.csv").write_text(shapes)
    (folder / "calcdoc.toml").write_text(
        'format = 1\n[book]\ntitle = "A"\nunits = "US"\n[inputs]\ngirder = "Plain"\n'
        'girder_file = "shapes.csv"\n[[chapter]]\nid = "girder"\ntemplate = "girder-shape"\n'
    )
    return load(folder).run()


def test_a_shape_from_the_project_s_file(tmp_path):
    inertia = shaped(tmp_path, PLAIN)["girder"]["I_g"]
    assert inertia / inch**4 == pytest.approx((20 * 40**3 - 14 * 30**3) / 12)


def test_its_stated_properties_are_held_to_its_outline(tmp_path):
    shapes = f"{HEAD},A (in^2),y_b (in),I (in^4)\nPlain,40,20,6,20,5,5,380,20,95000\n"
    (failure,) = shaped(tmp_path, shapes).failures
    assert "second moment" in failure.title


@pytest.mark.parametrize(
    ("shapes", "words"),
    [
        (PLAIN + "BT-72,40,20,6,20,5,5\n", "shapes.csv:3.*no other shape"),
        (PLAIN.replace("web (in)", "web"), "shapes.csv:2.*web: it must be a length"),
        (PLAIN.replace("web", "wbe"), "shapes.csv:1.*no 'wbe'"),
        (PLAIN.replace(",6,", ",,"), "needs web"),
        (f"{HEAD},r_web_top (in)\nPlain,40,20,6,20,5,5,9\n", "radius is too large"),
    ],
)
def test_a_bad_shape_is_refused_at_its_line(tmp_path, shapes, words):
    with pytest.raises(BuildError, match=words):
        shaped(tmp_path, shapes)
