"""Wheels across a deck that is taken as hinged over each interior girder."""

from dataclasses import dataclass

from calcdoc.units import Quantity


@dataclass(frozen=True)
class Roadway:
    """`kerb` is how far the roadway reaches beyond the centre of an exterior girder."""

    girders: int
    spacing: Quantity
    kerb: Quantity
    gauge: Quantity
    # From a wheel to the kerb or to the edge of its lane.
    margin: Quantity

    def ordinates(self, trucks: int, *, exterior: bool) -> list[float]:
        """A girder's share of each wheel, with trucks side by side where they load it most."""
        S, gauge = self.spacing.value, self.gauge.value
        pitch = gauge + 2 * self.margin.value
        wheels = [truck * pitch + side * gauge for truck in range(trucks) for side in (0, 1)]
        first = (self.margin - self.kerb).value
        last = max((self.girders - 1) * S - first - wheels[-1], first)
        best: list[float] = []
        for girder in [0] if exterior else range(1, (self.girders + 1) // 2):
            for start in (first, last, *(girder * S - wheel for wheel in wheels)):
                places = [min(max(start, first), last) + wheel for wheel in wheels]
                shares = [1 - (at if exterior else abs(at - girder * S)) / S for at in places]
                best = max(best, [share for share in shares if share > 1e-9], key=sum)
        return best or [0.0]
