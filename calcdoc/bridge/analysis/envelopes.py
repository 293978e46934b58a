"""The worst effects of one lane's vehicles and lane load, found on the influence lines."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal, Self

import numpy as np

from calcdoc.bridge.analysis.influence import Beam, Floats
from calcdoc.bridge.measures import force, length, moment
from calcdoc.bridge.sources import cited_as
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity

# Axles move in steps that divide every spacing of the SI vehicles, or else of the US ones.
_STEPS = (0.1, 0.1524)
# Strips of lane load are narrowest at the ends of a stretch, where its ordinates change sign.
_STRIP_EDGES = (1 - np.cos(np.linspace(0, np.pi, 301))) / 2
Kind = Literal["moment", "shear"]


@dataclass(frozen=True)
class Vehicle:
    """Axles from the front. Each gap is a length, or a least and a greatest; None is no limit."""

    axles: Sequence[Quantity]
    gaps: Sequence[Quantity | tuple[Quantity, Quantity | None]]

    def followed(self, least: Quantity, most: Quantity | None = None) -> "Vehicle":
        """Two of these, one behind the other."""
        return Vehicle([*self.axles, *self.axles], [*self.gaps, (least, most), *self.gaps])

    @cached_property
    def in_steps(self) -> tuple[float, list[tuple[int, int | None]]]:
        ranges = [gap if isinstance(gap, tuple) else (gap, gap) for gap in self.gaps]
        sizes = [size.value for pair in ranges for size in pair if size is not None]
        for step in _STEPS:
            if all(math.isclose(size / step, round(size / step)) for size in sizes):
                counts = [
                    (round(least.value / step), None if most is None else round(most.value / step))
                    for least, most in ranges
                ]
                return step, counts
        raise ScriptError("axle spacings must all be multiples of 100 mm, or all of 6 in.")


@dataclass(frozen=True)
class Placement:
    """Where a vehicle does its worst: each axle that counts, with its position and ordinate."""

    effect: Quantity
    axles: tuple[tuple[Quantity, float, float], ...]


class Lane:
    """`sense` is 1 for the greatest effect and -1 for the least."""

    def __init__(self, beam: Beam, w: Quantity, *, keeps_relieving_axles: bool = False) -> None:
        self.beam, self.w, self._keeps = beam, w, keeps_relieving_axles
        self._lines: dict[tuple[Any, ...], tuple[Floats, Floats]] = {}
        # The vehicle is kept so that no other can come to have its id.
        self._placements: dict[tuple[Any, ...], tuple[Vehicle, Placement]] = {}

    def __deepcopy__(self, _: Any) -> Self:
        return self

    def _influence(self, kind: Kind, x: float, side: int) -> Callable[[Floats], Floats]:
        if kind == "moment":
            return lambda at: self.beam.moment(x, at)
        return lambda at: self.beam.shear(x, at, side)

    def _line(self, kind: Kind, x: float, sense: int, step: float) -> tuple[Floats, Floats]:
        """Ordinates at steps from the section, so that any axle can stand exactly on it."""
        key = (kind, x, sense if kind == "shear" else 0, step)
        if key not in self._lines:
            first, last = (self.beam.supports[[0, -1]] - x) / step
            at = x + step * np.arange(math.floor(first), math.ceil(last) + 1)
            self._lines[key] = at, self._influence(kind, x, sense)(at)
        return self._lines[key]

    def place(self, vehicle: Vehicle, kind: Kind, x: Quantity, sense: int) -> Placement:
        key = id(vehicle), kind, x.value, sense, *(axle.value for axle in vehicle.axles)
        if key not in self._placements:
            self._placements[key] = vehicle, self._placed(vehicle, kind, x, sense)
        return self._placements[key][1]

    def _placed(self, vehicle: Vehicle, kind: Kind, x: Quantity, sense: int) -> Placement:
        step, gaps = vehicle.in_steps
        at, ordinates = self._line(kind, x.value, sense, step)
        gains = sense * ordinates if self._keeps else np.maximum(sense * ordinates, 0)
        loads = [axle.value for axle in vehicle.axles]
        forward = _best_train(gains, loads, gaps)
        is_symmetric = (loads, gaps) == (loads[::-1], gaps[::-1])
        backward = forward if is_symmetric else _best_train(gains, loads[::-1], gaps[::-1])
        is_forward = forward[0] >= backward[0]
        total, indices = forward if is_forward else backward
        axles = zip(vehicle.axles, indices if is_forward else indices[::-1], strict=True)
        counted = [
            (P, float(at[i]), float(ordinates[i]))
            for P, i in axles
            if 0 <= i < len(at) and abs(gains[i]) > 1e-12
        ]
        effect = sense * total if counted else 0.0
        return Placement(_effect(kind, effect), tuple(sorted(counted, key=lambda axle: axle[1])))

    def _strips(self, x: float) -> tuple[Floats, Floats]:
        """The middles and lengths of strips that end at the supports and at the section."""
        if (x,) not in self._lines:
            ends = pairwise(sorted({*self.beam.supports, x}))
            edges = np.concatenate([a + (b - a) * _STRIP_EDGES for a, b in ends])
            self._lines[x,] = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
        return self._lines[x,]

    @cited_as("w·A on the influence line")
    def spread(self, kind: Kind, x: Quantity, sense: int) -> Quantity:
        """The lane load, wherever the influence line has the sign wanted."""
        at, lengths = self._strips(x.value)
        ordinates = self._influence(kind, x.value, sense)(at)
        return _effect(
            kind, sense * self.w.value * float(np.maximum(sense * ordinates, 0) @ lengths)
        )

    def shear_with(self, placement: Placement, x: Quantity, side: int) -> Quantity:
        """The shear while the vehicle stands as placed."""
        at = np.array([position for _, position, _ in placement.axles])
        loads = np.array([P.value for P, _, _ in placement.axles])
        return force(float(self.beam.shear(x.value, at, side) @ loads))

    def shear_with_spread(self, x: Quantity, sense: int) -> Quantity:
        """The shear while the lane load stands for the greatest or the least moment."""
        at, lengths = self._strips(x.value)
        is_loaded = sense * self.beam.moment(x.value, at) > 0
        return force(self.w.value * float(self.beam.shear(x.value, at, 1) @ (lengths * is_loaded)))


def axle_table(placement: Placement, unit: Any) -> list[dict[str, Any]]:
    """For a moment, whose ordinates are lengths."""
    return [
        {"P": P, "x": length(at).to(unit), "y": length(eta).to(unit), "P·y": P * length(eta)}
        for P, at, eta in placement.axles
    ]


def _effect(kind: Kind, value: float) -> Quantity:
    value = value if abs(value) > 1e-6 else 0.0
    return moment(value) if kind == "moment" else force(value)


def _greatest_within(values: Floats, reach: int) -> Floats:
    """At each index, the greatest from `reach` before it up to it. Before the first are zeros."""
    covered = 0
    while step := min(covered + 1, reach - covered):
        values = np.maximum(values, np.concatenate([np.zeros(step), values])[: len(values)])
        covered += step
    return values


def _best_train(
    gains: Floats, loads: list[float], gaps: list[tuple[int, int | None]]
) -> tuple[float, list[int]]:
    """The greatest sum of load × gain for axles in rising order, and each one's index."""
    margin = sum(least for least, _ in gaps) + 1
    padded = np.concatenate([np.zeros(margin), gains, np.zeros(margin)])
    # best[k][i] is the most that the axles up to k can give with axle k at i.
    best = [loads[0] * padded]
    for load, (least, most) in zip(loads[1:], gaps, strict=True):
        behind = best[-1]
        if most is None:
            behind = np.maximum.accumulate(behind)
        elif most > least:
            behind = _greatest_within(behind, most - least)
        best.append(load * padded + np.concatenate([np.zeros(least), behind[:-least]]))
    indices = [int(best[-1].argmax())]
    for earlier, (least, most) in zip(best[-2::-1], gaps[::-1], strict=True):
        last = indices[-1] - least
        first = 0 if most is None else max(indices[-1] - most, 0)
        # Of equal places, the nearest.
        indices.append(last - int(earlier[first : last + 1][::-1].argmax()) if last >= 0 else last)
    return float(best[-1].max()), [index - margin for index in reversed(indices)]
