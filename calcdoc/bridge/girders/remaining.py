"""The steel that is left in a girder that has lost strands or bars over some stretches."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from statistics import median
from typing import Any, NamedTuple, Self

from calcdoc.bridge.analysis.influence import NEAR
from calcdoc.bridge.analysis.spans import Span, Stations
from calcdoc.bridge.girders.cables import Cables
from calcdoc.bridge.girders.strands import Acting, Development, Layer, Strands, acting
from calcdoc.bridge.girders.zones import Zones
from calcdoc.bridge.measures import length, long_unit
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity

# The row of the deck's bars over a pier.
DECK = 0
_SLOPE_RUN = 1e-4
# Steel that passes mid-depth has a station of its own if it is more than this share of the whole.
_TELLING_SHARE = 0.05
# The station stands no further than this outside that place, in metres.
_JUST_OUTSIDE = 1e-3


class Loss(NamedTuple):
    number: int
    row: int
    start: Quantity
    end: Quantity

    def regained(self, x: Quantity, reach: Quantity) -> float:
        """The share of its force that lost steel has again, `reach` being its length of bond."""
        away = max(self.start.value - x.value, x.value - self.end.value, 0)
        return min(away / reach.value, 1) if away > NEAR else 0.0


def losses_of(
    numbers: Sequence[int],
    rows: Sequence[int],
    starts: Sequence[Quantity],
    ends: Sequence[Quantity],
    in_rows: Mapping[int, int],
) -> list[Loss]:
    """`in_rows` is how many strands or bars each row was built with."""
    if not any(numbers):
        return []
    if len({len(column) for column in (numbers, rows, starts, ends)}) > 1:
        raise ScriptError("n_lost, lost_rows, lost_from and lost_to must be lists of one length.")
    losses = [Loss(*each) for each in zip(numbers, rows, starts, ends, strict=True) if each[0]]
    for loss in losses:
        if loss.number > (built := in_rows.get(loss.row, 0)):
            raise ScriptError(f"row {loss.row} has {built}, so it cannot lose {loss.number}.")
        if loss.end <= loss.start:
            raise ScriptError(f"a loss from {loss.start} must end beyond it, not at {loss.end}.")
    return losses


def loss_table(losses: Sequence[Loss]) -> list[dict[str, Any]]:
    return [
        {"Row": "Deck" if loss.row == DECK else str(loss.row), "Number lost": loss.number}
        | {"From": loss.start.to(long_unit()), "To": loss.end.to(long_unit())}
        for loss in losses
    ]


def _left(
    layers: Sequence[Layer],
    rows: Sequence[int],
    losses: Sequence[Loss],
    x: Quantity,
    reach: Quantity,
) -> Iterator[tuple[int, Layer]]:
    """Each with the index of the layer that it is part of. Two losses are of different strands."""
    whole = [layer.number for layer in layers]
    best_first = sorted(range(len(layers)), key=lambda index: -layers[index].share)
    for regained, wanted, row in sorted((o.regained(x, reach), o.number, o.row) for o in losses):
        left: float = wanted if regained < 1 else 0
        for index in (index for index in best_first if rows[index] == row):
            taken, layer = min(left, whole[index]), layers[index]
            left, whole[index] = left - taken, whole[index] - taken
            if taken:
                yield index, Layer(taken, layer.height, min(layer.share, regained))
    yield from ((i, layers[i]._replace(number=n)) for i, n in enumerate(whole) if n)


def _acting(layers: Sequence[Layer], below: float = math.inf) -> Acting:
    shares = (
        (layer.number * layer.share, layer.height) for layer in layers if layer.height <= below
    )
    return acting(shares, min(layer.height for layer in layers))


@dataclass(frozen=True)
class RemainingBars:
    """`counts` and `heights` are by row."""

    counts: Mapping[int, int]
    heights: Sequence[Quantity]
    losses: Sequence[Loss]
    development_length: Quantity
    # The stations of the bars' ends, where they stop within reach of the span.
    ends: tuple[Quantity, Quantity] | None = None

    def __deepcopy__(self, _: Any) -> Self:
        return self

    def developed(self, x: Quantity) -> Acting:
        bond = min(abs(x - end) for end in self.ends) if self.ends else self.development_length
        share = min(bond / self.development_length, 1)
        layers = [
            Layer(n, y.value, share)
            for n, y in zip(self.counts.values(), self.heights, strict=True)
        ]
        left = _left(layers, list(self.counts), self.losses, x, self.development_length)
        return _acting([layer for _, layer in left])


def strands_in_rows(steel: Strands | Cables) -> dict[int, int]:
    """A cable counts as a row."""
    if isinstance(steel, Cables):
        return dict.fromkeys(range(1, len(steel.cables) + 1), steel.strands_each)
    return dict(enumerate(steel.pattern.rows, 1))


@dataclass(frozen=True)
class RemainingStrands:
    """`rule` says how strands develop, and its second length serves those that are lost too."""

    steel: Strands | Cables
    losses: Sequence[Loss]
    transfer_length: Quantity
    rule: Development

    def __deepcopy__(self, _: Any) -> Self:
        return self

    def _built(self, x: Quantity, rule: Development) -> list[Layer]:
        return (
            self.steel.layers(x) if isinstance(self.steel, Cables) else self.steel.layers(x, rule)
        )

    def _left(self, x: Quantity, rule: Development, reach: Quantity) -> list[tuple[int, Layer]]:
        layers, steel = self._built(x, rule), self.steel
        if not self.losses:
            return list(enumerate(layers))
        if isinstance(steel, Cables):
            rows = list(strands_in_rows(steel))
        else:
            heights = {steel.row_height(row): row for row in steel.pattern.filled_rows}
            rows = [heights.get(group.height, -1) for group in steel.groups]
        return list(_left(layers, rows, self.losses, x, reach))

    def _stressed(self, x: Quantity) -> list[tuple[int, Layer]]:
        return self._left(x, self.rule._replace(share_at_transfer=1), self.transfer_length)

    def layers(self, x: Quantity) -> list[Layer]:
        return [layer for _, layer in self._left(x, self.rule, self.rule.lengths[-1])]

    def developed(self, x: Quantity) -> Acting:
        """The fully developed strands that those in the lower half are worth."""
        return _acting(self.layers(x), self.rule.below.value)

    def leaving_lower_half(self) -> list[tuple[Quantity, str]]:
        """Just outside where a large group rises past mid-depth, and so stops counting at once."""
        span, level = self.steel.span, self.rule.below.value
        middle = self._built(span.middle, self.rule)
        least = _TELLING_SHARE * sum(layer.number for layer in middle)
        low = [i for i, (n, y, _) in enumerate(middle) if n > least and y <= level]
        places = []
        for index, bearing in product(low, span.bearings):
            outer, inner = bearing.value, span.middle.value
            if self._built(bearing, self.rule)[index].height <= level:
                continue
            while abs(inner - outer) > _JUST_OUTSIDE:
                between = (outer + inner) / 2
                is_above = self._built(length(between), self.rule)[index].height > level
                outer, inner = (between, inner) if is_above else (outer, between)
            places.append((length(outer), "steel at mid-depth"))
        return places

    def stressing(self, x: Quantity) -> Acting:
        return _acting([layer for _, layer in self._stressed(x)])

    def lifting(self, x: Quantity) -> float:
        """Σ sin of the strands' fall with x. It is none at a hold-down or the lowest point."""
        before, here, after = (
            self._built(x + length(i * _SLOPE_RUN), self.rule) for i in (-1, 0, 1)
        )
        falls = [
            median((a.height - b.height, b.height - c.height, 0)) / _SLOPE_RUN
            for a, b, c in zip(before, here, after, strict=True)
        ]
        lifts = (
            n * share * falls[i] / math.hypot(1, falls[i]) for i, (n, _, share) in self._stressed(x)
        )
        return round(sum(lifts), 6) + 0.0


def rating_stations(
    span: Span,
    critical: Sequence[Quantity],
    marks: Sequence[tuple[Quantity, str]],
    zones: Zones | None,
    losses: Sequence[Loss],
    *,
    is_symmetric: bool,
) -> Stations:
    """A symmetric span gives its left half."""
    lost = [(x, "loss") for loss in losses for x in (loss.start, loss.end)]
    edges = [length(a[1]) for a, b in pairwise(zones.laid_out() if zones else []) if a[2] != b[2]]
    stirrups = [(x, "stirrups") for x in edges if critical[0] < x < critical[1]]
    on_girder = [
        *((x, "bearing") for x in span.bearings),
        *((x, "critical") for x in critical),
        *marks,
    ]
    stations = span.divisions().plus(
        [*(p for p in on_girder if span.is_between_bearings(p[0])), *stirrups, *lost]
    )
    is_mirrored = (
        is_symmetric and (not zones or zones.is_mirrored) and not (losses or span.is_continuous)
    )
    return span.first_half(stations) if is_mirrored else stations


def station_to_work(
    stations: Stations,
    middle: Quantity,
    losses: Sequence[Loss],
    strength: Callable[[Quantity], Any],
) -> Quantity:
    """The weakest of the losses, nearest to the middle; or else the middle."""
    lost = [x for x in stations if any(o.row != DECK and o.start <= x <= o.end for o in losses)]
    ranked = lambda x: (round(strength(x) / strength(middle), 2), abs((x - middle).value))  # noqa: E731
    return min(lost, key=ranked) if lost and strength(middle) else middle
