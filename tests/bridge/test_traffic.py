"""Moving loads for a rating, against closed forms and PyCBA. Units are kip and ft."""

import random
from functools import cache

import numpy as np
import pycba
import pytest

from calcdoc.aashto.rating.vehicles import read_truck, standard_trucks
from calcdoc.bridge.analysis.envelopes import Vehicle
from calcdoc.bridge.analysis.influence import Beam
from calcdoc.bridge.analysis.traffic import Traffic
from calcdoc.units import ft, kip

TRUCKS = {truck.name: truck.vehicle for truck in standard_trucks()}
FT, KIP = ft.value, kip.value


def traffic(spans, stations, index=0):
    return Traffic(Beam([span * FT for span in spans], index), np.array(stations) * FT)


def effects(on, vehicle, kind, sense, keeps=True):
    found = on.place(vehicle, kind, sense, keeps_relieving=keeps)
    return found.moment / (KIP * FT), found.shear[sense] / KIP


def test_the_standard_vehicles():
    weights = [sum(axle / kip for axle in vehicle.axles) for vehicle in TRUCKS.values()]
    assert weights == pytest.approx([50, 72, 80, 80, 54, 62, 69.5, 77.5, 57.5, 86])
    lengths = [truck.length / ft for truck in standard_trucks()]
    assert lengths == pytest.approx([19, 41, 54, 38, 18, 22, 26, 30, 15, 19])


@pytest.mark.parametrize(
    ("name", "L", "moment", "shear"),
    [
        # At midspan, W L / 4 less half of each axle's moment about the one that stands there.
        # At the bearing, W less each axle's moment about the one that stands there, over L.
        ("Type 3", 120, 50 * 30 - (16 * 15 + 17 * 4) / 2, 50 - (17 * 4 + 16 * 19) / 120),
        ("EV2", 50, 57.5 * 12.5 - 24 * 15 / 2, 57.5 - 24 * 15 / 50),
        ("EV3", 60, 86 * 15 - (24 * 15 + 31 * 4) / 2, 86 - (31 * 4 + 24 * 19) / 60),
        ("SU4", 40, 540 - (12 * 14 + 8 * 4 + 17 * 4) / 2, 54 - (68 + 64 + 216) / 40),
        ("NRL", 100, 2000 - (108 + 96 + 64 + 68 + 32 + 64 + 96) / 2, 80 - 1104 / 100),
        # Only the tandem is on so short a span.
        ("Type 3", 12, 34 * 3 - 17 * 4 / 2, 34 - 17 * 4 / 12),
    ],
)
def test_closed_forms(name, L, moment, shear):
    on = traffic([L], [0, L / 2])
    assert effects(on, TRUCKS[name], "moment", 1)[0][1] == pytest.approx(moment)
    assert effects(on, TRUCKS[name], "shear", 1)[1][0] == pytest.approx(shear)


def test_the_effect_that_acts_with_the_greatest():
    on, truck = traffic([100], [30]), read_truck("Two: 10 30 kip at 7.3 ft").vehicle
    reaction = (30 * 70 + 10 * 62.7) / 100
    assert np.ravel(effects(on, truck, "shear", 1)) == pytest.approx([30 * reaction, reaction])
    reaction = (30 * 30 + 10 * 22.7) / 100
    assert np.ravel(effects(on, truck, "shear", -1)) == pytest.approx([70 * reaction, -reaction])
    lane = on.spread("shear", 1)
    assert [lane.shear[0] / FT, lane.moment[0] / FT**2] == pytest.approx([24.5, 24.5 * 30])


def test_lane_load_on_two_equal_spans():
    lane = traffic([80, 80], [80]).spread("moment", -1)
    assert [lane.moment[0] / FT**2, lane.shear[0] / FT] == pytest.approx([-800, -50], rel=1e-4)


@cache
def reactions(spans):
    """By PyCBA, for a unit load at every foot."""
    lines = pycba.InfluenceLines(list(spans), 1.0, [-1, 0] * (len(spans) + 1))
    lines.create_ils(step=1.0)
    return np.array(lines.pos), np.array([result.R for result in lines.vResults])


def by_pycba(spans, x, places, side):
    """Moment and shear at x from the left end, by the statics of all that lies to its left."""
    at, found = reactions(spans)
    moment, shear = np.zeros_like(places), np.zeros_like(places)
    for support, line in zip(np.cumsum([0, *spans]), found.T, strict=True):
        if support < x:
            reaction = np.interp(places, at, line, left=0, right=0)
            moment, shear = moment + reaction * (x - support), shear + reaction
    is_left = (places >= 0) & (places < x - side * 1e-6)
    return {"moment": moment - is_left * (x - places), "shear": shear - is_left}


def odd_vehicle(seed):
    pick = random.Random(seed)
    loads = [pick.randint(5, 40) * kip for _ in range(pick.randint(2, 13))]
    return Vehicle(loads, [round(pick.uniform(3.5, 30), 2) * ft for _ in loads[1:]])


HL_TRUCK = Vehicle([8 * kip, 32 * kip, 32 * kip], [14 * ft, (14 * ft, 30 * ft)])
TWO_TRUCKS = Vehicle(HL_TRUCK.axles, [14 * ft] * 2).followed(50 * ft)


@pytest.mark.parametrize(
    ("spans", "index", "vehicle", "keeps"),
    [
        *(((70, 90, 60), n % 3, v, name != "NRL") for n, (name, v) in enumerate(TRUCKS.items())),
        ((30, 30), 0, HL_TRUCK, False),
        ((30, 30), 0, TRUCKS["NRL"], False),
        ((70, 90, 60), 1, TWO_TRUCKS, False),
        ((30, 30), 1, odd_vehicle(1), True),
        ((70, 90, 60), 1, odd_vehicle(2), True),
        ((45,), 0, odd_vehicle(3), True),
    ],
)
def test_against_pycba(spans, index, vehicle, keeps):
    """Every place and every length of the vehicle is tried, in both directions."""
    start, stations = sum(spans[:index]), [round(share * spans[index]) for share in (0.1, 0.4, 0.9)]
    on, loads = traffic(spans, stations, index), np.array([axle / kip for axle in vehicle.axles])
    ranges = [gap if isinstance(gap, tuple) else (gap, gap) for gap in vehicle.gaps]
    slack = np.array([0, *(round(((b or 130 * ft) - a) / ft) for a, b in ranges)])
    least = np.array([0, *(a / ft for a, _ in ranges)])
    shapes = [np.cumsum(least + np.minimum(slack, more)) for more in range(0, slack.max() + 1, 2)]
    for row, x in enumerate(start + np.array(stations)):
        fronts = np.arange(-150, sum(spans) + 150, 1.0)
        places = np.concatenate(
            [
                np.concatenate([fronts, x + way * behind])[:, None] - way * behind
                for behind in shapes
                for way in (1, -1)
            ]
        )
        for sense in (1, -1):
            lines = by_pycba(spans, x, places, sense)
            for column, kind in enumerate(lines):
                gains = sense * lines[kind]
                best = ((gains if keeps else np.maximum(gains, 0)) @ loads).max()
                found = on.place(vehicle, kind, sense, keeps_relieving=keeps)
                both = [found.moment[row] / (KIP * FT), found.shear[sense][row] / KIP]
                assert sense * both[column] == pytest.approx(best, rel=3e-3, abs=0.03)
                there = by_pycba(spans, x, start + found.places[row] / FT, sense)
                together = [line @ found.loads[row] / KIP for line in there.values()]
                assert both == pytest.approx(together, rel=2e-3, abs=0.1)
