"""The wheels of the lever rule, over the girder's share of a load across the deck."""

from collections.abc import Callable
from typing import Any

from calcdoc.bridge.analysis.lever_rule import Placed, Roadway
from calcdoc.bridge.drawings.sketch import CONCRETE, QUIET, STEEL, Sketch
from calcdoc.bridge.measures import length, long_unit

_TRUCKS = {1: "1 truck"}
_SEVERAL_TRUCKS = "{} trucks"
_KERB, _HINGE, _GIRDER, _DISTANCE = "kerb", "hinge", "this girder", "z = {}"
# In printer's points: the height of one loading, and the width of all.
_ROW, _WIDTH = 92, 400


def lever_rule_sketch(roadway: Roadway, lanes: int, *, exterior: bool) -> Callable[[], Any]:
    """A row for each number of trucks, until more trucks change nothing."""

    def draw() -> Any:
        rows: dict[int, Placed] = {}
        for trucks in range(1, lanes + 1):
            placed = roadway.placed(trucks, exterior=exterior)
            if trucks == 1 or sum(placed.shares) > sum(rows[max(rows)].shares) + 1e-9:
                rows[trucks] = placed
        S, kerb = roadway.spacing.value, roadway.kerb.value
        left, right = -(max(kerb, 0) if exterior else S) - 0.35 * S, 1.3 * S
        point = (right - left) / _WIDTH
        low = (left, -len(rows) * _ROW * point)
        sketch = Sketch(low, (right, 0), height=9, width=_WIDTH / 72)
        for row, (trucks, placed) in enumerate(rows.items()):
            deck = -(row * _ROW + 44) * point
            title = _TRUCKS.get(trucks, _SEVERAL_TRUCKS.format(trucks))
            sketch.text((left, deck + 32 * point), title, "left", weight="bold")
            _deck(sketch, roadway, placed, deck, (left, right))
            for z in placed.wheels:
                if abs(z) < S or (exterior and z < 0):
                    sketch.arrow((z, deck + 20 * point), (z, deck), STEEL)
                    apart = length(round(z if exterior else abs(z), 9)).to(long_unit())
                    sketch.text((z, deck + 21 * point), _DISTANCE.format(apart))
        return sketch.figure

    return draw


def _deck(
    sketch: Sketch, roadway: Roadway, placed: Placed, y: float, ends: tuple[float, float]
) -> None:
    S, point = placed.spacing, sketch.point
    kerb = -placed.girder * S - roadway.kerb.value
    start, unit = (-S if placed.girder else min(kerb, 0)), 14 * point
    outer = 0 if placed.girder else (1 - start / S) * unit
    share = [(start, y), (start, y + outer), (0, y + unit), (S, y)]
    sketch.axes.fill(*zip(*share, strict=True), fc=CONCRETE, ec="none")
    sketch.line([(max(min(kerb, start), ends[0]), y), (ends[1], y)], 1.4)
    for z in (-S, 0, S) if placed.girder else (0, S):
        foot = y - 7 * point
        sketch.shape([(z, y), (z - 4 * point, foot), (z + 4 * point, foot)], QUIET if z else STEEL)
        sketch.text((z, foot - 2 * point), _HINGE if z else _GIRDER, up="top")
        if z:
            sketch.across(min(z, 0), max(z, 0), y - 32 * point, roadway.spacing.to(long_unit()))
    if ends[0] < kerb < ends[1]:
        sketch.line([(kerb, y), (kerb, y + 10 * point)], 2)
        sketch.text((kerb - 3 * point, y + 3 * point), _KERB, "right")
