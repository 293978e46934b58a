"""Wheels across a deck that is taken as hinged over each interior girder."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from calcdoc.bridge.measures import length, long_unit
from calcdoc.units import Quantity


class Placed(NamedTuple):
    """Wheels in metres from a girder, towards the far kerb. Girder 0 is the exterior one."""

    girder: int
    spacing: float
    wheels: list[float]

    @property
    def distances(self) -> list[float]:
        """Of the wheels that load the girder. One on the overhang has a negative distance."""
        apart = map(abs, self.wheels) if self.girder else self.wheels
        return [z for z in apart if z < self.spacing * (1 - 1e-9)]

    @property
    def shares(self) -> list[float]:
        return [1 - z / self.spacing for z in self.distances]


@dataclass(frozen=True)
class Roadway:
    """`kerb` is how far the roadway reaches beyond the centre of an exterior girder."""

    girders: int
    spacing: Quantity
    kerb: Quantity
    gauge: Quantity
    # From a wheel to the kerb or to the edge of its lane.
    margin: Quantity

    def placed(self, trucks: int, *, exterior: bool) -> Placed:
        """Trucks side by side, where they load an exterior girder or any interior one most."""
        S, gauge = self.spacing.value, self.gauge.value
        pitch = gauge + 2 * self.margin.value
        wheels = [truck * pitch + side * gauge for truck in range(trucks) for side in (0, 1)]
        first = (self.margin - self.kerb).value
        last = max((self.girders - 1) * S - first - wheels[-1], first)
        trials = (
            Placed(girder, S, [min(max(start, first), last) + at - girder * S for at in wheels])
            for girder in ([0] if exterior else range(1, (self.girders + 1) // 2))
            for start in (first, last, *(girder * S - wheel for wheel in wheels))
        )
        return max(trials, key=lambda placed: sum(placed.shares))

    def ordinates(self, trucks: int, *, exterior: bool) -> list[float]:
        """A girder's share of each wheel that loads it."""
        return self.placed(trucks, exterior=exterior).shares or [0.0]

    def loadings(self, lanes: int, *, exterior: bool) -> dict[str, list[Any]]:
        """For each number of trucks, the wheels that load the girder and their summed distances."""
        counts = list(range(1, lanes + 1))
        found = [self.placed(trucks, exterior=exterior).distances for trucks in counts]
        return {
            "N_lanes": counts,
            "n_w": [len(distances) for distances in found],
            "Sigma_z": [length(sum(distances)).to(long_unit()) for distances in found],
        }
