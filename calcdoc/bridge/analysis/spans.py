"""The span that is designed, the girder that lies in it, and the stations along them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self, overload

from calcdoc.bridge.analysis.influence import NEAR, Beam
from calcdoc.bridge.measures import length, long_unit
from calcdoc.bridge.sources import cited_as
from calcdoc.units import Quantity

DIVISIONS = 20


class Stations(Sequence[Quantity]):
    """Places in order along a span, each with a word for what it is."""

    def __init__(self, points: Iterable[tuple[Quantity, str]]) -> None:
        self._places: list[Quantity] = []
        self.names: list[str] = []
        for x, name in sorted(points, key=lambda point: round(point[0].value, 7)):
            if not self._places or x.value - self._places[-1].value > NEAR:
                self._places.append(length(x.value if abs(x.value) > NEAR else 0).to(long_unit()))
                self.names.append(name)
            elif name not in self.names[-1].split(", "):
                self.names[-1] = f"{self.names[-1]}, {name}".strip(", ")

    def __deepcopy__(self, _: Any) -> Self:
        return self

    def __len__(self) -> int:
        return len(self._places)

    def __iter__(self) -> Iterator[Quantity]:
        return iter(self._places)

    @overload
    def __getitem__(self, index: int) -> Quantity: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Quantity]: ...
    def __getitem__(self, index: Any) -> Any:
        return self._places[index]

    def where(self, test: Callable[[Quantity], bool]) -> "Stations":
        return Stations(point for point in zip(self, self.names, strict=True) if test(point[0]))

    def plus(self, points: Iterable[tuple[Quantity, str]]) -> "Stations":
        return Stations([*zip(self, self.names, strict=True), *points])


@dataclass(frozen=True)
class Span:
    """x runs from the left support: an abutment's bearing, or the centreline of a pier."""

    lengths: tuple[Quantity, ...]
    index: int
    pier_to_bearing: Quantity
    beyond_bearing: Quantity

    def __deepcopy__(self, _: Any) -> Self:
        return self

    @cached_property
    def beam(self) -> Beam:
        return Beam([span.value for span in self.lengths], self.index)

    @property
    def L(self) -> Quantity:
        return self.lengths[self.index]

    @property
    def is_continuous(self) -> bool:
        return len(self.lengths) > 1

    @property
    def piers(self) -> tuple[bool, bool]:
        """Whether the left and the right support are piers."""
        return self.index > 0, self.index < len(self.lengths) - 1

    @cached_property
    def bearings(self) -> tuple[Quantity, Quantity]:
        left, right = (self.pier_to_bearing * is_pier for is_pier in self.piers)
        return left.to(long_unit()), (self.L - right).to(long_unit())

    @cached_property
    def middle(self) -> Quantity:
        return ((self.bearings[0] + self.bearings[1]) / 2).to(long_unit())

    @cached_property
    def girder_start(self) -> Quantity:
        return (self.bearings[0] - self.beyond_bearing).to(long_unit())

    @cached_property
    def girder_length(self) -> Quantity:
        return self.bearings[1] - self.bearings[0] + 2 * self.beyond_bearing

    @property
    def is_shorter_for_hogging(self) -> bool:
        return bool(self.shortest_for_hogging < self.L)

    def faces(self, bearing_length: Quantity) -> list[Quantity]:
        """The stations of the bearings' inner faces."""
        left, right = self.bearings[0] + bearing_length / 2, self.bearings[1] - bearing_length / 2
        return [left.to(long_unit()), right.to(long_unit())]

    def is_middle(self, x: Quantity) -> bool:
        return bool(x == self.middle)

    def is_between_bearings(self, x: Quantity) -> bool:
        return self.bearings[0].value - NEAR <= x.value <= self.bearings[1].value + NEAR

    def from_nearer_end(self, x: Quantity) -> float:
        """In metres from the end of the girder; beyond it, negative."""
        return self.girder_length.value / 2 - abs(x.value - self.middle.value)

    def from_both_ends(self, distance: Quantity, name: str) -> list[tuple[Quantity, str]]:
        first = self.girder_start + distance
        return [(first, name), (2 * self.middle - first, name)]

    def hogs_under_uniform_load(self, x: Quantity) -> bool:
        left, right = self.beam.uniform_end_moments()
        share = x.value / self.L.value
        return share * (1 - share) / 2 - left * (1 - share) - right * share < -1e-9

    @property
    def sagging_length(self) -> Quantity:
        """Between the points of contraflexure under a uniform load on every span."""
        left, right = self.beam.uniform_end_moments()
        return (2 * max((0.5 + left - right) ** 2 - 2 * left, 0) ** 0.5 * self.L).to(long_unit())

    @property
    def shortest_for_hogging(self) -> Quantity:
        """The least of this span and its means with its neighbours."""
        nearby = self.lengths[max(self.index - 1, 0) : self.index + 2]
        return min((self.L + other) / 2 for other in nearby).to(long_unit())

    def divisions(self) -> Stations:
        marks = range(DIVISIONS + 1)
        points = [
            (self.L * i / DIVISIONS, "" if i % 2 or not i else f"{i / DIVISIONS:.1f} L")
            for i in marks
        ]
        return Stations([*points, (self.middle, "midspan" if self.is_continuous else "")])

    def first_half(self, stations: Stations) -> Stations:
        return stations.where(lambda x: x <= self.middle)

    def at_both_ends(self, stations: Sequence[Quantity]) -> Stations:
        """The first of the stations, and the last unless they stop at the middle."""
        ends = [stations[0], *([stations[-1]] if stations[-1] > self.middle else [])]
        return Stations((x, "") for x in ends)

    def at_abutments(self, stations: Sequence[Quantity]) -> Stations:
        """The first and the last of the stations, where they are on the side of an abutment."""
        pairs = zip(self.at_both_ends(stations), self.piers, strict=False)
        return Stations((x, "") for x, is_pier in pairs if not is_pier)

    def start_in_words(self) -> str:
        """Where stations are measured from, in words that hold beside a mirrored span too."""
        if not self.is_continuous:
            return "the left support"
        return f"pier {self.index}" if self.piers[0] else "the abutment"

    @cited_as("Counted from the left bearing")
    def diaphragms_before(self, x: Quantity, count: int) -> int:
        """Of evenly spaced ones. One at the station counts so as to give the larger shear."""
        along = (x - self.bearings[0]) / (self.bearings[1] - self.bearings[0]) * (count + 1)
        nudge = -1e-9 if x < self.middle else 1e-9
        return min(max(int(along + nudge), 0), count)


def critical_section(
    face: Quantity, middle: Quantity, d_v: Callable[[Quantity], Quantity]
) -> Quantity:
    """The place that lies its own shear depth from a bearing's face, but not beyond midspan.

    Where d_v has a step and no place is exact, the nearer of the two trials is taken.
    """
    direction, room = (1 if middle > face else -1), abs((middle - face).value)
    trials = [min(d_v(face).value, room)]
    while len(trials) < 12 and (len(trials) < 2 or abs(trials[-1] - trials[-2]) > NEAR):
        trials.append(min(d_v(face + direction * length(trials[-1])).value, room))
    return (face + direction * length(min(trials[-2:]))).to(long_unit())


@cited_as("The least at any station, at either face")
def least_along(stations: Sequence[Quantity], *values: Callable[[Quantity], Quantity]) -> Quantity:
    return min(value(x) for value in values for x in stations)
