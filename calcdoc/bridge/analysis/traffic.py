"""Where a vehicle does its worst at many stations, and the other effect that acts with it.

Spacings are taken exactly, and one of them may vary. Everything is in metres and newtons.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from calcdoc.bridge.analysis.envelopes import Kind, Vehicle
from calcdoc.bridge.analysis.influence import Beam, Floats

# In the shortest span: steps of the search for a rounded peak. In any stretch: strips of lane load.
_STEPS, _STRIPS = 120, 100
_NOISE = 1e-9


@dataclass(frozen=True, eq=False)
class Standing:
    """A row for each station and a column for each axle. One that is left out has no load."""

    places: Floats
    loads: Floats
    moment: Floats
    # With an axle on the station taken as just to its right (1) or left (-1).
    shear: dict[int, Floats]


@dataclass(frozen=True, eq=False)
class Spread:
    """The effects of a unit load on the strips that add to one effect."""

    is_loaded: NDArray[np.bool_]
    moment: Floats
    shear: Floats


class Traffic:
    """`sense` is 1 for the greatest effect and -1 for the least."""

    def __init__(self, beam: Beam, stations: Floats) -> None:
        self.beam, self.stations = beam, stations
        self._spreads: dict[tuple[Kind, int], Spread] = {}
        self._gridded: dict[tuple[Kind, int], Floats] = {}
        self._step = float(beam.spans.min()) / _STEPS

    def ordinates(self, kind: Kind, places: Floats, side: int) -> Floats:
        """`places` has a row, of any shape, for each station."""
        x = self.stations.reshape(-1, *[1] * (places.ndim - 1))
        return self.beam.moment(x, places) if kind == "moment" else self.beam.shear(x, places, side)

    def place(self, vehicle: Vehicle, kind: Kind, sense: int, *, keeps_relieving: bool) -> Standing:
        loads = np.array([axle.value for axle in vehicle.axles])
        trials = np.concatenate(list(self._trials(vehicle, kind, sense, keeps_relieving)), axis=1)
        gains = sense * self.ordinates(kind, trials, sense)
        totals = (gains if keeps_relieving else np.maximum(gains, 0)) @ loads
        # Of places that differ only by rounding, the first, so that every machine takes the same.
        best = np.argmax(totals >= totals.max(axis=1, keepdims=True) - _NOISE * loads.sum(), axis=1)
        rows = np.arange(len(best))
        places, gains = trials[rows, best], gains[rows, best]
        first, last = self.beam.supports[[0, -1]]
        is_on = (places >= first - _NOISE) & (places <= last + _NOISE)
        counted = loads * (is_on if keeps_relieving else gains > _NOISE)
        return Standing(
            places,
            counted,
            (counted * self.ordinates("moment", places, 0)).sum(axis=1),
            {s: (counted * self.ordinates("shear", places, s)).sum(axis=1) for s in (1, -1)},
        )

    def _trials(self, vehicle: Vehicle, kind: Kind, sense: int, keeps: bool) -> Iterator[Floats]:
        """By station, trial and axle. A peak is under an axle, or else is rounded."""
        ranges = [gap if isinstance(gap, tuple) else (gap, gap) for gap in vehicle.gaps]
        reach = float(np.ptp(self.beam.supports))
        least = np.array([0, *(low.value for low, _ in ranges)])
        most = np.array([0, *(max(reach, a.value) if b is None else b.value for a, b in ranges)])
        loads = np.array([axle.value for axle in vehicle.axles])
        x = self.stations[:, None, None]
        for heading in (1, -1):
            tried = [least[None], most[None]] if (most > least).any() else [least[None]]
            if len(self.beam.spans) > 1:
                gains = sense * self._on_grid(kind, sense)[:, ::heading]
                gains = gains if keeps else np.maximum(gains, 0)
                back, gaps = _search(gains, loads, least, most, self._step)
                behind = back[:, None] + np.cumsum(gaps, axis=1)
                yield (self._grid[::heading][0] - heading * behind)[:, None]
                tried += [gaps] if len(tried) > 1 else []
            for gaps in tried:
                behind = np.cumsum(gaps, axis=1)
                yield x + heading * (behind[:, :, None] - behind[:, None, :])
        yield x - 2 * reach - np.cumsum(least)  # off the bridge, where every place would relieve

    @cached_property
    def _grid(self) -> Floats:
        """From the right end to the left, as the axles of a vehicle that heads right."""
        first, last = self.beam.supports[[0, -1]]
        return np.asarray(last - self._step * np.arange(math.ceil((last - first) / self._step) + 1))

    def _on_grid(self, kind: Kind, sense: int) -> Floats:
        if (kind, sense) not in self._gridded:
            self._gridded[kind, sense] = self.ordinates(kind, self._grid[None], sense)
        return self._gridded[kind, sense]

    @cached_property
    def strip_edges(self) -> Floats:
        """Strips end at the supports and at the station."""
        supports = np.broadcast_to(
            self.beam.supports, (len(self.stations), len(self.beam.supports))
        )
        ends = np.sort(np.column_stack([supports, self.stations]), axis=1)
        edges = [np.linspace(a, b, _STRIPS, endpoint=False, axis=1) for a, b in pairwise(ends.T)]
        return np.column_stack([*edges, ends[:, -1]])

    @cached_property
    def strip_areas(self) -> dict[Kind, Floats]:
        """Under each influence line."""
        edges = self.strip_edges
        middles, widths = (edges[:, 1:] + edges[:, :-1]) / 2, np.diff(edges)
        kinds: tuple[Kind, ...] = ("moment", "shear")
        return {kind: self.ordinates(kind, middles, 1) * widths for kind in kinds}

    def spread(self, kind: Kind, sense: int) -> Spread:
        if (kind, sense) not in self._spreads:
            is_loaded = sense * self.strip_areas[kind] > 0
            moment, shear = ((areas * is_loaded).sum(axis=1) for areas in self.strip_areas.values())
            self._spreads[kind, sense] = Spread(is_loaded, moment, shear)
        return self._spreads[kind, sense]

    def stretches(self, spread: Spread, station: int) -> list[tuple[float, float, float, float]]:
        """Each loaded stretch: its ends, and the areas under the lines for moment and shear."""
        edges = self.strip_edges[station]
        moment, shear = (areas[station] for areas in self.strip_areas.values())
        turns = np.flatnonzero(np.diff([0, *spread.is_loaded[station].astype(int), 0]))
        return [
            (float(edges[a]), float(edges[b]), float(moment[a:b].sum()), float(shear[a:b].sum()))
            for a, b in zip(turns[::2], turns[1::2], strict=True)
        ]


def _search(
    gains: Floats, loads: Floats, least: Floats, most: Floats, step: float
) -> tuple[Floats, Floats]:
    """For each row, the front axle's distance along the grid, and the gap ahead of each axle."""
    offsets = np.rint(np.cumsum(least) / step).astype(int)
    varying = int(np.argmax(most - least))
    slack = int((most - least)[varying] / step)
    margin = offsets[-1] + slack
    count = gains.shape[1] + margin
    padded = np.pad(gains, ((0, 0), (margin, margin)))

    def group(axles: range, size: int) -> Floats:
        total = np.zeros((len(gains), size))
        for axle in axles:
            total += loads[axle] * padded[:, offsets[axle] : offsets[axle] + size]
        return total

    rear = group(range(varying, len(loads)), count + slack)
    best_rear, width = rear, 1
    while width <= slack:  # the greatest of each window, which doubles until it spans the slack
        shift = min(width, slack + 1 - width)
        best_rear, width = np.maximum(best_rear[:, :-shift], best_rear[:, shift:]), width + shift
    front = np.argmax(group(range(varying), count) + best_rear, axis=1)
    window = np.take_along_axis(rear, front[:, None] + np.arange(slack + 1), axis=1)
    gaps = np.tile(least, (len(gains), 1))
    gaps[:, varying] += step * window.argmax(axis=1)
    return (front - margin) * step, gaps
