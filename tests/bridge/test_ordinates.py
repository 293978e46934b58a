import random

import pytest

from calcdoc.bridge.analysis.envelopes import Lane
from calcdoc.bridge.analysis.influence import Beam
from calcdoc.bridge.analysis.ordinates import loaded_stretches
from calcdoc.units import N, m


def area(beam, kind, x, sense):
    stretches = loaded_stretches(beam, kind, x, sense)
    return sum((b - a) * (first + 4 * mid + last) / 6 for a, b, first, mid, last in stretches)


@pytest.mark.parametrize(
    ("kind", "x", "sense", "closed_form"),
    [
        ("moment", 30, -1, -(30**2) / 8),
        ("moment", 30 * 7 / 16, 1, 49 * 30**2 / 512),
        ("shear", 0, 1, 7 * 30 / 16),
        ("shear", 30, -1, -5 * 30 / 8),
    ],
)
def test_the_areas_for_two_equal_spans(kind, x, sense, closed_form):
    assert area(Beam([30, 30], 0), kind, x, sense) == pytest.approx(closed_form)


def test_the_areas_give_the_lane_load_s_effect_wherever_the_line_changes_sign():
    chance = random.Random(1)
    for _ in range(40):
        spans = [chance.uniform(20, 40) for _ in range(chance.randint(1, 4))]
        beam = Beam(spans, chance.randrange(len(spans)))
        x = beam.L * chance.choice([0, 0.05, 0.4, 0.9, 0.95, 1])
        for kind in ("moment", "shear"):
            for sense in (1, -1):
                by_strips = Lane(beam, 1 * N / m).spread(kind, x * m, sense).value
                assert area(beam, kind, x, sense) == pytest.approx(by_strips, rel=1e-4, abs=2e-3)
