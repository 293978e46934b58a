import pytest

from calcdoc.bridge import statics
from calcdoc.bridge.analysis.moving_loads import worst_for_moment
from calcdoc.bridge.girders.bars import columns_used
from calcdoc.units import kN, m

TRUCK = [35 * kN, 145 * kN, 145 * kN]


def test_reaction_with_the_middle_axle_700_mm_off_midspan():
    R_A = statics.reaction_of_three_axles(*TRUCK, 4.3 * m, 7.15 * m, 15.7 * m)
    assert R_A / kN == pytest.approx(178.136942675)


@pytest.mark.parametrize(
    ("span", "count"), [(3, 1), (7.3, 1), (7.4, 2), (10, 2), (10.3, 2), (10.5, 3), (40, 3)]
)
def test_the_position_drawn_is_the_one_worked(span, count):
    L, s = span * m, 4.3 * m
    position = worst_for_moment(TRUCK, s, L)
    worked = {
        1: statics.moment_of_one_axle(TRUCK[1], L),
        2: statics.moment_of_two_axles(TRUCK[1], s, L),
        3: statics.moment_of_three_axles(*TRUCK, s, L),
    }
    assert (position.count, position.moment) == (count, worked[count])
    assert position.section >= L / 2


@pytest.mark.parametrize(
    ("count", "columns", "used"),
    [(4, 4, [0, 1, 2, 3]), (2, 4, [0, 3]), (3, 5, [0, 2, 4]), (1, 3, [1])],
)
def test_upper_bars_stand_over_lower_ones(count, columns, used):
    assert columns_used(count, columns) == used
