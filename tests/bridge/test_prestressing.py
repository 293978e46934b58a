from itertools import groupby
from pathlib import Path

import pytest
from projects.books import rows_of

from calcdoc.bridge.analysis.spans import Span
from calcdoc.bridge.girders import catalogue
from calcdoc.bridge.girders.cables import Cable
from calcdoc.bridge.girders.strand_trials import StrandGrid, Wishes, patterns
from calcdoc.bridge.girders.strands import Debond, Development, Pattern, Strands
from calcdoc.bridge.girders.zones import Zones, widest_zones
from calcdoc.errors import ScriptError
from calcdoc.units import ft, inch, m, mm

BT72 = catalogue.girder("BT-72").outline
GRID = StrandGrid(BT72, 2 * inch, 2 * inch, 1.75 * inch)


def strands(*pattern):
    span = Span((100 * ft,), 0, 0 * ft, 0 * ft)
    return Strands(Pattern(*pattern), span, BT72, 2 * inch, 2 * inch, 2.5 * ft, 40 * ft)


def test_the_ordinates_of_twelve_cables():
    rows = rows_of(Path(__file__).with_name("expected") / "cables.csv")[1:]
    for (_, axis), group in groupby(rows, key=lambda row: row[:2]):
        places, wanted = zip(*((float(x) * mm, float(y)) for *_, x, y in group), strict=True)
        ends = wanted[0] * mm, wanted[-1] * mm
        cable = Cable(*ends, *ends, places[-1])
        found = [(cable.y if axis == "vertical" else cable.z)(x) / mm for x in places]
        assert found == pytest.approx(wanted, abs=1e-3)


def test_the_rows_of_a_bulb_tee():
    assert GRID.capacities[:6] == [12, 12, 8, 4, 2, 2]
    assert GRID.filled(24, 4) == (12, 8, 2, 2)


def test_harped_strands_rise_in_a_straight_line():
    steel = strands((12, 4), 4, 64 * inch)
    heights = [steel.stressing(x * ft).height / inch for x in (20, 40, 50, 80)]
    assert heights == pytest.approx([2.5 + 30 / 4, 2.5, 2.5, 2.5 + 30 / 4])
    assert [steel.lifting(x * ft) for x in (20, 45)] == pytest.approx(
        [4 * 5 / (40**2 + 25) ** 0.5, 0]
    )
    assert steel.bonded(1 * ft, 40 * inch).number == 12


@pytest.mark.parametrize(
    ("x", "stressing", "developed"),
    [(1.25, 5, 3), (2.5, 10, 6), (6.25, 11, 8.6), (10, 12, 11.4), (17.5, 12, 12), (98.75, 5, 3)],
)
def test_transfer_and_development(x, stressing, developed):
    steel = strands((12,), 0, None, (Debond(1, 2, 5 * ft),))
    assert steel.stressing(x * ft).number == pytest.approx(stressing)
    found = steel.developed(x * ft, Development(40 * inch, 0.6, [10 * ft, 12.5 * ft]))
    assert found.number == pytest.approx(developed)


def test_sleeves_are_symmetric_apart_and_never_outermost():
    steel = strands((12, 12), 0, None, (Debond(1, 4, 5 * ft), Debond(2, 4, 9 * ft)))
    placed = sorted(steel.sleeves(apart=True))
    assert placed == [(1, 1), (1, 3), (1, 8), (1, 10), (2, 2), (2, 4), (2, 7), (2, 9)]
    assert steel.sleeves(apart=True, clear_of_web=True) is None


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        (((12, 4), 6, 60 * inch), "cannot be harped"),
        (((12, 3), 2, 60 * inch), "even number"),
        (((12,), 0, None, (Debond(2, 2, 5 * ft),)), "row 2 does not have"),
        (((12,), 0, None, (Debond(1, 2, 50 * ft),)), "reaches midspan"),
        (((12, 4), 2, 3 * inch), "would fall"),
    ],
)
def test_what_cannot_be_built_is_refused(pattern, message):
    with pytest.raises(ScriptError, match=message):
        strands(*pattern)


def test_trial_patterns_are_buildable_and_never_get_lighter():
    trials = list(patterns(GRID, Wishes("auto", "auto", "auto", "auto"), 10, 3 * ft, 0.45))
    totals = [sum(pattern.rows) for pattern in trials]
    assert totals == sorted(totals)
    assert not any(pattern.fault() for pattern in trials)
    assert all(pattern.worst_row_share <= 0.45 for pattern in trials)


def test_zones_take_the_widest_spacing_that_suits_a_whole_division():
    stations = [x * m for x in (1.5, *range(2, 11))]
    spacings = [s * mm for s in (100, 200, 300)]
    zones = widest_zones(20 * m, stations, spacings, [lambda x, s: s <= 0.07 * x], mirrored=True)
    assert ([s / mm for s in zones.spacings], zones.ends) == (
        pytest.approx([100, 200, 300]),
        [0.15, 0.25, 0.5],
    )


def test_a_station_answers_for_the_wider_zone_at_an_edge_and_for_its_mirror_image():
    zones = Zones([s * mm for s in (250, 100, 200, 150)], [0.05, 0.3, 0.7, 1], 20 * m)
    found = [zones.governing(x * m, 2 * m, None) / mm for x in (2, 4, 6)]
    assert found == pytest.approx([250, 150, 200])
