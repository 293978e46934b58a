"""Where a vehicle must stand on a simple span to do its worst."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.units import Quantity


@dataclass(frozen=True)
class Position:
    """The axles that stand on the span, each with its distance from A, and the section."""

    span: Quantity
    axles: tuple[tuple[Quantity, Quantity], ...]
    section: Quantity

    @property
    def count(self) -> int:
        return len(self.axles)

    def has(self, count: int) -> bool:
        """Whether just so many axles stand on the span."""
        return self.count == count

    @property
    def moment(self) -> Quantity:
        L, x = self.span, self.section
        effects = (P * min(a, x) * (L - max(a, x)) / L for P, a in self.axles)
        return sum(effects, 0 * self.axles[0][0] * L)


def placed(loads: Sequence[Quantity], s: Quantity, L: Quantity, axle: int, x: Quantity) -> Position:
    """`loads` are listed from the front, `s` apart; number `axle`, from 0, stands at `x`."""
    everywhere = ((P, x + (axle - index) * s) for index, P in enumerate(loads))
    return Position(L, tuple((P, a) for P, a in everywhere if 0 < a < L or a == x), x)


def worst_for_moment(loads: Sequence[Quantity], s: Quantity, L: Quantity) -> Position:
    """The absolute maximum. On a short span it comes with some of the axles off the bridge."""
    trials = []
    for axle in range(len(loads)):
        for first in range(axle + 1):
            for last in range(axle, len(loads)):
                group = range(first, last + 1)
                weight = sum(loads[index] for index in group)
                behind = sum(loads[index] * (index - axle) for index in group) * s / weight
                if abs(behind) < L:
                    trials.append(placed(loads, s, L, axle, L / 2 + behind / 2))
    return max(trials, key=lambda position: position.moment)


def worst_for_shear(loads: Sequence[Quantity], s: Quantity, L: Quantity, x: Quantity) -> Position:
    """For a vehicle whose rear axle is its heaviest, at a section in the first half of the span."""
    return placed(loads, s, L, len(loads) - 1, x)


def stations_to_midspan(first: Quantity, L: Quantity) -> list[Quantity]:
    """A first section, and the tenth points from there to midspan."""
    tenths = [L * tenth / 10 for tenth in range(1, 6) if L * tenth / 10 > first]
    return [x.to(L.unit) if L.unit else x for x in (first, *tenths)]


def greatest_moment(loads: Sequence[Quantity], gaps: Sequence[Quantity], L: Quantity) -> Quantity:
    """The absolute maximum, for axles at any spacings."""
    return worst_at_any_gaps(loads, gaps, L).moment


def worst_at_any_gaps(loads: Sequence[Quantity], gaps: Sequence[Quantity], L: Quantity) -> Position:
    offsets = [sum(gaps[:index], 0 * L) for index in range(len(loads))]
    trials = []
    for axle, offset in enumerate(offsets):
        for group in (range(i, j + 1) for i in range(axle + 1) for j in range(axle, len(loads))):
            weight = sum(loads[index] for index in group)
            x = (
                L / 2
                - sum(loads[index] * (offsets[index] - offset) for index in group) / weight / 2
            )
            everywhere = ((P, x + at - offset) for P, at in zip(loads, offsets, strict=True))
            if 0 < x < L:
                trials.append(Position(L, tuple((P, a) for P, a in everywhere if 0 < a < L), x))
    return max(trials, key=lambda position: position.moment)
