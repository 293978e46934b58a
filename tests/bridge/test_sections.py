import pytest

from calcdoc.bridge.girders import catalogue
from calcdoc.bridge.girders.bars import bar_layouts
from calcdoc.bridge.girders.outline import Outline
from calcdoc.errors import ScriptError
from calcdoc.units import inch, mm

BOTH = [
    n
    for n in catalogue.names("girders")
    if catalogue.girder(n).outline and catalogue.girder(n).properties
]


def in_inches(properties):
    return [value / inch**power for value, power in zip(properties, (2, 1, 4), strict=True)]


@pytest.mark.parametrize("name", BOTH)
def test_each_outline_gives_its_tabulated_properties(name):
    girder = catalogue.girder(name)
    share = 0.05 if girder.note else 0.003
    assert in_inches(girder.outline.properties) == pytest.approx(
        in_inches(girder.properties), rel=share
    )


@pytest.mark.parametrize(
    ("name", "properties"),
    [
        ("BT-72", (767, 36.60, 545_900)),
        ("AASHTO II", (369, 15.82927, 50_978.74)),
        ("PennDOT 28/66", (1037, 33.43009, 587_180.7)),
    ],
)
def test_properties_from_an_outline(name, properties):
    assert in_inches(catalogue.girder(name).outline.properties) == pytest.approx(
        properties, rel=1.2e-4
    )


def test_clearance_is_square_to_a_taper():
    outline = catalogue.girder("BT-72").outline
    found = [
        outline.clearance(z * 0.0254, y * 0.0254) / 0.0254 for z, y in ((7, 6), (1, 30), (4, 30))
    ]
    assert found == pytest.approx([6 * 4.5 / (10**2 + 4.5**2) ** 0.5, 2, -1])


def test_an_outline_with_no_web_is_refused():
    with pytest.raises(ScriptError, match="whole depth"):
        Outline(*(size * mm for size in (500, 400, 200, 400, 200, 100, 0, 0, 100, 200)))


@pytest.mark.parametrize("name", catalogue.names("bars"))
def test_a_bar_s_area_suits_its_diameter(name):
    bar = catalogue.bar(name)
    assert bar.area / bar.diameter**2 == pytest.approx(0.7854, rel=0.02)


def test_bar_layouts_rise_and_leave_no_lone_bar():
    layouts = bar_layouts(276 * mm, 30 * mm, 45 * mm, most_layers=2)
    assert layouts == [[2], [3], [4], [3, 2], [4, 2], [4, 3], [4, 4]]
