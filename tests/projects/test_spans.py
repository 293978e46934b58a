"""Every span and pier of a whole bridge, against PyCBA. Units here are kips and feet."""

import shutil

import numpy as np
import pycba
import pytest
from projects.books import Run, si

from calcdoc.bridge.analysis.spans import Span
from calcdoc.bridge.layout import ends_of
from calcdoc.files import shipped
from calcdoc.units import ft

FT, KIP = si("1 ft"), si("1 kip")
GIRDER = """
[[part]]
id = "interior"
template = "pretensioned-girder"
inputs = { position = "interior", n_strands = [12, 6], n_harped = 0, n_pier = 30 }
leave_out = ["losses", "transfer", "lifting", "service", "flexure", "web", "shear", "ends",
    "deflection", "hauling"]
"""


class Bridge:
    def __init__(self, feet):
        self.starts = np.cumsum([0, *feet])
        self.at = np.arange(self.starts[-1] + 1.0)
        reactions = []
        for at in self.at:
            span = min(int(np.searchsorted(self.starts, at, "right")), len(feet))
            load = [span, 2, 1.0, at - self.starts[span - 1], 0]
            beam = pycba.BeamAnalysis(list(feet), 1.0, [-1, 0] * (len(feet) + 1), [load])
            beam.analyze(npts=4)
            reactions.append(beam.beam_results.R)
        self.reactions = np.array(reactions)

    def line(self, x):
        """The influence line for moment, at each foot."""
        return self.reactions @ np.maximum(x - self.starts, 0) - np.maximum(x - self.at, 0)

    def lane(self, x, sense):
        return sense * 0.64 * np.maximum(sense * self.line(x), 0).sum()

    def trucks(self, x, sense, rear):
        """For each direction, the effect of a truck with its middle axle at each foot."""
        gains = np.pad(np.maximum(sense * self.line(x), 0), 50)
        return [
            8 * np.roll(gains, 14 * way) + 32 * gains + 32 * np.roll(gains, -rear * way)
            for way in (1, -1)
        ]

    def truck(self, x, sense):
        return sense * max(np.max(self.trucks(x, sense, rear)) for rear in range(14, 31))

    def hogging(self, x):
        """HL-93 at a pier, where the tandem does not govern."""
        pairs = (one[78:] + np.maximum.accumulate(one)[:-78] for one in self.trucks(x, -1, 14))
        two = -max(pair.max() for pair in pairs)
        lane = self.lane(x, -1)
        return min(1.33 * self.truck(x, -1) + lane, 0.9 * (1.33 * two + lane))


@pytest.fixture(
    scope="module",
    params=[([60, 84, 100, 72], [1, 2, 3, 4]), ([60, 76, 96, 76, 60], [1, 2, 3, 2, 1])],
    ids=["four unequal", "five mirrored"],
)
def worked(request, tmp_path_factory):
    feet, numbers = request.param
    folder = tmp_path_factory.mktemp("spans")
    shutil.copytree(shipped.examples()["three-span-bridge"], folder, dirs_exist_ok=True)
    path = folder / "calcdoc.toml"
    path.write_text(path.read_text("utf-8").partition("[[part]]")[0] + GIRDER, "utf-8")
    return Run(folder, {"spans": [f"{span} ft" for span in feet]}), Bridge(feet), feet, numbers


def ids(number):
    tag = f"span{number}-" * (number > 1)
    return f"{tag}live", f"interior-{tag}"


def test_each_span_has_its_own_moments(worked):
    run, bridge, feet, numbers = worked
    for index, (span, number) in enumerate(zip(feet, numbers, strict=True)):
        live, girder = ids(number)
        for share in (0, 0.25, 0.5, 0.75, 1):
            x = bridge.starts[index] + share * span
            station = (share if number == index + 1 else 1 - share) * span * FT
            w_DW = run[f"{girder}loads.w_DW"] * FT / KIP
            expected = {
                (live, "M_truck"): bridge.truck(x, 1),
                (live, "M_truck_neg"): bridge.truck(x, -1),
                (live, "M_lane"): bridge.lane(x, 1),
                (live, "M_lane_neg"): bridge.lane(x, -1),
                (f"{girder}effects", "M_DW"): w_DW * bridge.line(x).sum(),
            }
            for place, moment in expected.items():
                found = run.at(*place, station) / (KIP * FT)
                assert found == pytest.approx(moment, rel=2e-3, abs=0.05), (index, share, place)


def test_the_summary_says_which_girders_are_turned_end_for_end(worked):
    run, _, _, numbers = worked
    said = {
        entry["what"]: entry["value"]
        for chapter in run.data["chapters"]
        for entry in chapter.get("summary", ())
        if "end for end" in str(entry.get("value"))
    }
    assert said == {
        f"Girders of span {span}": f"Those of span {number}, turned end for end"
        for span, number in enumerate(numbers, 1)
        if span != number
    }


def test_a_girders_ends_are_named_for_their_supports():
    def ends(count, index):
        return ends_of(Span((70 * ft,) * count, index, 1 * ft, 0.5 * ft))

    expected = [("Abutment", "Pier"), ("Pier 1", "Pier 2"), ("Pier", "Abutment")]
    assert [ends(3, index) for index in range(3)] == expected
    assert ends(1, 0) == ()


def test_each_pier_has_its_own_hogging_from_both_sides(worked):
    run, bridge, _, numbers = worked
    for pier, x in enumerate(bridge.starts[1:-1], 1):
        for column, number in (("M_uL", numbers[pier - 1]), ("M_uR", numbers[pier])):
            girder = ids(number)[1]
            w_u = 1.25 * run[f"{girder}loads.w_DC2"] + 1.5 * run[f"{girder}loads.w_DW"]
            live = 1.75 * run[f"{girder}distribution.DFM_neg"] * bridge.hogging(x)
            expected = -(w_u * FT / KIP * bridge.line(x).sum() + live)
            found = run.at("interior-piers", column, pier) / (KIP * FT)
            assert found == pytest.approx(expected, rel=2e-3), (pier, column)
