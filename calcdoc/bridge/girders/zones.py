"""Stirrup zones along a span."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Any

from calcdoc.bridge.analysis.influence import NEAR
from calcdoc.bridge.analysis.spans import DIVISIONS, Stations
from calcdoc.bridge.measures import long_unit
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity


@dataclass(frozen=True)
class Zones:
    """Each zone's spacing and its far end, as a share of the span from the left support.

    Zones that stop at 0.5 are mirrored in the other half.
    """

    spacings: Sequence[Quantity]
    ends: Sequence[float]
    L: Quantity

    cited_as = "Table of stirrup zones"

    def __post_init__(self) -> None:
        rising = all(a < b for a, b in pairwise([0, *self.ends]))
        if len(self.spacings) != len(self.ends) or not rising or self.ends[-1] not in (0.5, 1):
            raise ScriptError(
                "stirrup_zones must give the end of each zone in s_stirrups, rising to 1, or to "
                "0.5 for zones that are mirrored."
            )

    @property
    def is_mirrored(self) -> bool:
        return self.ends[-1] == 0.5

    def laid_out(self) -> list[tuple[float, float, Quantity]]:
        """The start and the end of every zone in metres, with its spacing."""
        edges = [share * self.L.value for share in (0, *self.ends)]
        zones = [(a, b, s) for (a, b), s in zip(pairwise(edges), self.spacings, strict=True)]
        mirrored = [(self.L.value - b, self.L.value - a, s) for a, b, s in reversed(zones)]
        return zones + mirrored if self.is_mirrored else zones

    def widest(self, start: Quantity, end: Quantity) -> Quantity:
        """The widest spacing in a stretch. At the edge of two zones it is the wider one."""
        low, high = sorted((start.value, end.value))
        return max(s for a, b, s in self.laid_out() if a - NEAR <= high and low <= b + NEAR)

    def governing(self, x: Quantity, first: Quantity, last: Quantity | None) -> Quantity:
        """The spacing to check at a station. The first and last stand for all beyond them.

        With no `last`, the station stands for its mirror image as well.
        """
        start, end = (0 * x if x <= first else x), (self.L if last and x >= last else x)
        mirrored = [] if last else [self.widest(self.L - start, self.L - end)]
        return max([self.widest(start, end), *mirrored])

    def edges(self) -> list[Quantity]:
        return [self.L * (end / self.L.value) for _, end, _ in self.laid_out()[:-1]]

    def with_edges(self, stations: Stations, middle: Quantity, *, mirrored: bool) -> Stations:
        """With the edges of the zones that lie among them, or whose mirror images do."""
        edges = (self.L - x if mirrored and x > middle else x for x in self.edges())
        return stations.plus((x, "") for x in edges if stations[0] < x < stations[-1])

    def mirroring(self) -> str:
        return ", mirrored in the other half" * self.is_mirrored

    def schedule(self) -> dict[str, list[Any]]:
        edges = [(share * self.L).to(long_unit()) for share in (0, *self.ends)]
        return {"From": edges[:-1], "To": edges[1:], "Spacing": list(self.spacings)}

    def in_words(self) -> str:
        zones = zip(self.spacings, self.schedule()["To"], strict=True)
        return ", then ".join(f"at {spacing} up to {end}" for spacing, end in zones)

    def in_brief(self) -> str:
        zones = zip(self.spacings, self.schedule()["To"], strict=True)
        words = ", ".join(f"{spacing} until {end}" for spacing, end in zones)
        return words + ", mirrored" * self.is_mirrored

    def pinning(self) -> str:
        spacings = ", ".join(f'"{spacing:.6g}"' for spacing in self.spacings)
        return f"s_stirrups = [{spacings}]\nstirrup_zones = {list(self.ends)}"


def widest_zones(
    L: Quantity,
    stations: Sequence[Quantity],
    spacings: Sequence[Quantity],
    suits: Sequence[Callable[[Quantity, Quantity], bool]],
    *,
    mirrored: bool,
) -> Zones:
    """The widest of `spacings` that suits every station of each division of the span.

    Where none passes all of `suits` the last test is dropped, and so on; with none left, the
    closest spacing is used. Spacings only widen away from the supports.
    """

    def widest_at(x: Quantity) -> Quantity:
        for kept in range(len(suits), 0, -1):
            for s in sorted(spacings, reverse=True):
                if all(test(x, s) for test in suits[:kept]):
                    return s
        return min(spacings)

    allowed = [(x.value, widest_at(x)) for x in stations]
    first, last, found = allowed[0][0], allowed[-1][0], []
    for division in range(DIVISIONS // 2 if mirrored else DIVISIONS):
        # Nearer a support than the first or last station, that station decides.
        low, high = (min(max((division + i) * L.value / DIVISIONS, first), last) for i in (0, 1))
        found.append(min(s for x, s in allowed if low - NEAR <= x <= high + NEAR))
    peak = len(found) - 1 if mirrored else found.index(max(found))
    found[: peak + 1] = list(accumulate(found[peak::-1], min))[::-1]
    found[peak:] = accumulate(found[peak:], min)
    kept = [i for i, s in enumerate(found) if i == len(found) - 1 or s != found[i + 1]]
    return Zones([found[i] for i in kept], [(i + 1) / DIVISIONS for i in kept], L)
