import random
from pathlib import Path

import numpy as np
import pycba
import pytest
from projects.books import rows_of

from calcdoc.aashto import distribution
from calcdoc.bridge.analysis.envelopes import Lane, Vehicle
from calcdoc.bridge.analysis.influence import Beam
from calcdoc.bridge.analysis.moving_loads import greatest_moment
from calcdoc.bridge.analysis.spans import Span
from calcdoc.interpreter.code import under
from calcdoc.project.code import Code
from calcdoc.units import ft, inch, kip, kN, m

AXLES = [8 * kip, 32 * kip, 32 * kip]
TRUCK = Vehicle(AXLES, [14 * ft, (14 * ft, 30 * ft)])
TANDEM = Vehicle([25 * kip] * 2, [4 * ft])
UNITS = {"moment": kip * ft, "shear": kip}


def lane(*feet, index=0, **options):
    return Lane(Beam([(span * ft).value for span in feet], index), 0.64 * kip / ft, **options)


def expected(name):
    return rows_of(Path(__file__).with_name("expected") / f"{name}.csv")[1:]


def test_two_equal_spans():
    on = lane(110, 110, keeps_relieving_axles=True)
    trucks = Vehicle(AXLES, [14 * ft, 14 * ft]).followed(50 * ft)
    vehicles = (TRUCK, TANDEM, None, trucks, TANDEM.followed(26 * ft, 40 * ft))
    for x, effect, *cells in expected("two-span-lane"):
        kind, sense = ("moment" if "M" in effect else "shear"), (1 if "pos" in effect else -1)
        for vehicle, cell in ((v, c) for v, c in zip(vehicles, cells, strict=True) if c):
            at = float(x) * ft
            found = (
                on.place(vehicle, kind, at, sense).effect if vehicle else on.spread(kind, at, sense)
            )
            assert found / UNITS[kind] == pytest.approx(float(cell), rel=1e-3, abs=0.01), (
                x,
                effect,
            )


def test_the_table_of_simple_spans():
    for span, *cells in expected("simple-spans"):
        on = lane(float(span))
        for kind, x, cell in zip(UNITS, (float(span) / 2 * ft, 0 * ft), cells, strict=True):
            axles = max(on.place(vehicle, kind, x, 1).effect for vehicle in (TRUCK, TANDEM))
            total = 1.33 * axles + on.spread(kind, x, 1)
            assert total / UNITS[kind] == pytest.approx(float(cell), rel=1e-5)


def test_the_class_exercise_of_80_ft():
    n = (6 / 4) ** 0.5
    K_g = n * (260_730 + 789 * (54 - 24.73 + 3.75) ** 2) * inch**4
    with under(Code(constants="US")):
        sizes = (7 * ft, 80 * ft, K_g, 7.5 * inch)
        factors = [distribution.moment_one_lane(*sizes), distribution.moment_several_lanes(*sizes)]
        factors += [distribution.shear_one_lane(7 * ft), distribution.shear_several_lanes(7 * ft)]
    assert factors == pytest.approx([0.4722966, 0.6528906, 0.64, 0.7433333], rel=1e-4)
    for x, *cells in expected("span-80ft"):
        on, at = lane(80), float(x) * ft
        found = [on.place(vehicle, "moment", at, 1).effect for vehicle in (TRUCK, TANDEM)]
        found.append(on.spread("moment", at, 1))
        found.append(factors[1] * (1.33 * max(found[:2]) + found[2]))
        assert [value / (kip * ft) for value in found] == pytest.approx(
            list(map(float, cells)), rel=1e-4
        )


def by_pycba(spans, index, x, loads):
    """The moment and the shear at a section, for point loads at distances from the left end."""
    starts = np.cumsum([0, *spans])
    rows = []
    for P, at in loads:
        if 0 < at < starts[-1]:
            member = int(np.searchsorted(starts, at)) - 1
            rows.append([member + 1, 2, P, at - starts[member], 0])
    beam = pycba.BeamAnalysis(list(spans), 1.0, [-1, 0] * (len(spans) + 1), rows)
    beam.analyze(npts=4)
    section = starts[index] + x
    forces = [
        *zip(beam.beam_results.R, starts, strict=True),
        *((-P, at) for P, at in loads if at > 0),
    ]
    left = [(force, at) for force, at in forces if at < section]
    return sum(force * (section - at) for force, at in left), sum(force for force, _ in left)


@pytest.mark.parametrize("seed", range(12))
def test_unequal_spans_against_pycba(seed):
    chance = random.Random(seed)
    spans = [chance.uniform(10, 45) for _ in range(chance.randint(2, 5))]
    index = chance.randrange(len(spans))
    beam, x = Beam(spans, index), chance.uniform(0.02, 0.98) * spans[index]
    for at in (chance.uniform(0, sum(spans)) for _ in range(6)):
        here = np.array([at - sum(spans[:index])])
        found = beam.moment(x, here)[0], beam.shear(x, here, 1)[0]
        assert found == pytest.approx(by_pycba(spans, index, x, [(1, at)]), abs=1e-9)


@pytest.mark.parametrize("sense", [1, -1])
def test_the_rear_axle_moves_on_short_spans(sense):
    """A search by brute force, with the ordinates that the test above holds to PyCBA."""
    beam, x = Beam([7.0, 9.0, 6.0], 1), 0.6
    truck = Vehicle([35 * kN, 145 * kN, 145 * kN], [4.3 * m, (4.3 * m, 9 * m)])
    middles, best = np.arange(-20, 30, 0.02), 0
    for way in (1, -1):
        for gap in np.arange(4.3, 9.001, 0.1):
            places = (middles + way * 4.3, middles, middles - way * gap)
            gains = [np.maximum(sense * beam.moment(x, at), 0) for at in places]
            best = max(best, (35 * gains[0] + 145 * (gains[1] + gains[2])).max())
    placed = Lane(beam, 9.3 * kN / m).place(truck, "moment", x * m, sense)
    assert placed.effect / (kN * m) == pytest.approx(sense * best, rel=1e-3)
    assert sum(P.value * eta for P, _, eta in placed.axles) == pytest.approx(placed.effect.value)


def test_an_axle_that_would_relieve_is_neglected():
    x = 104.5 * ft
    assert lane(110, 110, keeps_relieving_axles=True).place(TRUCK, "moment", x, 1).effect == 0
    ordinate = 104.5 * 5.5 / 110 - 0.95 * 104.5 * (110**2 - 104.5**2) / (4 * 110**2)
    alone = lane(110, 110).place(TRUCK, "moment", x, 1).effect
    assert alone / (kip * ft) == pytest.approx(32 * ordinate)


@pytest.mark.parametrize(
    ("count", "index", "moments", "sagging"),
    [
        (1, 0, (0, 0), 1),
        (2, 0, (0, 1 / 8), 0.75),
        (3, 1, (0.1, 0.1), 0.2**0.5),
        (4, 1, (3 / 28, 2 / 28), None),
    ],
)
def test_a_uniform_load_on_equal_spans(count, index, moments, sagging):
    span = Span((20 * m,) * count, index, 0 * m, 0 * m)
    assert span.beam.uniform_end_moments() == pytest.approx(moments)
    assert sagging is None or span.sagging_length / span.L == pytest.approx(sagging)


@pytest.mark.parametrize("span", [3, 8, 12, 17, 25, 60])
def test_the_absolute_maximum_of_the_fatigue_truck(span):
    fronts = np.arange(0, span + 14, 0.002)
    axles = [(35, fronts), (145, fronts - 4.3), (145, fronts - 13.3)]
    best = max(
        sum(
            P * np.maximum(np.minimum(at * (span - x), x * (span - at)), 0) / span
            for P, at in axles
        )[(x > 0) & (x < span)].max()
        for _, x in axles
    )
    found = greatest_moment([35 * kN, 145 * kN, 145 * kN], [4.3 * m, 9 * m], span * m)
    assert found / (kN * m) == pytest.approx(best, rel=1e-5)
