"""The code's tables, and the clauses that give more than one value."""

import pytest
from projects.section_reference import Section

from calcdoc.aashto import prestressed_shear, service, tables
from calcdoc.errors import ScriptError
from calcdoc.interpreter.code import under
from calcdoc.project.code import Code
from calcdoc.units import MPa, ft, inch, kip, kN, ksi, mm


@pytest.mark.parametrize(
    ("edition", "fatigue", "methods"),
    [("2012", 1.5, ["general", "vci-vcw"]), ("2020", 1.75, ["general"])],
)
def test_what_the_edition_changes(edition, fatigue, methods):
    with under(Code(edition=edition)):
        live = {name: row["LL"] for name, row in tables.load_factors().items()}
        assert prestressed_shear.methods_allowed() == methods
    assert (live["Fatigue I"], live["Service III"], live["Strength IV"]) == (fatigue, 0.8, None)


@pytest.mark.parametrize(
    ("constants", "is_rough", "wanted"),
    [
        ("US", True, (0.28 * ksi, 1.0, 0.3, 1.8 * ksi)),
        ("US", False, (0.075 * ksi, 0.6, 0.2, 0.8 * ksi)),
        ("SI", True, (1.9 * MPa, 1.0, 0.3, 12.4 * MPa)),
        ("SI", False, (0.52 * MPa, 0.6, 0.2, 5.5 * MPa)),
    ],
)
def test_interface(constants, is_rough, wanted):
    with under(Code(constants=constants)):
        assert prestressed_shear.interface(is_rough=is_rough) == wanted


@pytest.mark.parametrize(
    ("constants", "level", "wanted"),
    [
        ("US", "TL-3", (54 * kip, 4 * ft, 27 * inch)),
        ("US", "TL-5", (124 * kip, 8 * ft, 42 * inch)),
        ("SI", "TL-4", (240 * kN, 1070 * mm, 810 * mm)),
    ],
)
def test_rail_loads(constants, level, wanted):
    with under(Code(constants=constants)):
        assert tables.rail_loads(level) == wanted


@pytest.mark.parametrize(("feet", "rows"), [(4, (4, 4.25)), (9.1, (9, 9.25)), (15, (14.75, 15))])
@pytest.mark.parametrize(("section", "columns"), [(0, (0, 3)), (14, (12, 18)), (24, (18, 24))])
def test_deck_moments_bracket_the_spacing_and_the_section(feet, rows, section, columns):
    found = tables.deck_moments(feet * ft, section * inch, ft)
    assert found.spacings == [each * ft for each in rows]
    assert found.sections == [each * inch for each in columns]


def test_deck_moments_refuse_a_spacing_beyond_the_table():
    with pytest.raises(ScriptError, match="beyond Table A4-1"):
        tables.deck_moments(15.1 * ft, 12 * inch, ft)


@pytest.mark.parametrize(("A_s", "is_in_flange"), [(2000, True), (9000, False)])
def test_cracked_tee_against_a_sum_of_fibres(A_s, is_in_flange):
    c, I_cr = service.cracked_tee(A_s * mm**2, 950 * mm, 8, 1500 * mm, 175 * mm, 400 * mm)
    fibres = Section.of([(0, 1500), (175, 1500), (175.000001, 400), (1100, 400)])
    assert (c / mm, I_cr / mm**4) == pytest.approx(fibres.cracked(950, 8 * A_s), rel=1e-4)
    assert (c < 175 * mm) == is_in_flange
