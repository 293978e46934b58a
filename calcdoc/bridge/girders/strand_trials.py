"""Buildable strand patterns for automatic design, from the lightest and simplest up."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from calcdoc.authoring import AUTO
from calcdoc.bridge.girders.outline import Outline
from calcdoc.bridge.girders.strands import Debond, Pattern
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity

_MOST_HARPED_PAIRS = 8
_LONGEST_STAGGERS = 4


def is_auto(value: Any) -> bool:
    return isinstance(value, str) and value == AUTO


def debonds(rows: Sequence[int], counts: Sequence[int], lengths: Sequence[Quantity]) -> Any:
    if not len(rows) == len(counts) == len(lengths):
        raise ScriptError("the debonded rows, counts and lengths must be lists of one length.")
    return tuple(Debond(*each) for each in zip(rows, counts, lengths, strict=True) if each[1])


@dataclass(frozen=True)
class StrandGrid:
    """The places for strands in a girder. `edge` is the least distance from a centre to a face."""

    outline: Outline
    first_row: Quantity
    pitch: Quantity
    edge: Quantity

    @cached_property
    def capacities(self) -> list[int]:
        """The even number of strands that each row can hold, up to mid-depth."""
        found: list[int] = []
        while (y := self.height(len(found) + 1)) < self.outline.depth / 2:
            pairs = 0
            while self._fits((pairs + 0.5) * self.pitch.value, y.value):
                pairs += 1
            if not pairs:
                break
            found.append(2 * pairs)
        return found

    def _fits(self, z: float, y: float) -> bool:
        return self.outline.clearance(z, y) >= self.edge.value - 1e-9

    def height(self, row: int) -> Quantity:
        return self.first_row + (row - 1) * self.pitch

    def filled(self, total: int, least_rows: int) -> tuple[int, ...] | None:
        """Rows filled from the bottom, after a pair in each of the first `least_rows`."""
        rows = [2 * (row < least_rows) for row in range(len(self.capacities))]
        for row, capacity in enumerate(self.capacities):
            rows[row] += max(min(capacity - rows[row], total - sum(rows)), 0)
        fits = sum(rows) == total and least_rows <= len(rows)
        return tuple(count for count in rows if count) if fits else None

    def centroid(self, rows: Sequence[int]) -> Quantity:
        mean_row = sum(count * row for row, count in enumerate(rows, 1)) / sum(rows)
        return self.first_row + (mean_row - 1) * self.pitch

    def fewest(self, could_do: Callable[[int, Quantity], bool]) -> int:
        """The fewest strands that `could_do`, given their centroid when packed low."""
        for total in range(4, sum(self.capacities), 2):
            if could_do(total, self.centroid(self.filled(total, 0) or ())):
                return total
        return sum(self.capacities) * 3 // 4

    def harped_tops(self, rows: Sequence[int]) -> list[Quantity]:
        """Heights for the top pair at the girder's end: the highest row there is, and two lower."""
        last = max((row for row, count in enumerate(rows, 1) if count), default=1)
        room = self.outline.depth - max(self.edge, self.first_row) - self.height(last)
        steps = {math.floor(room / self.pitch * share + 1e-9) for share in (1, 0.75, 0.5)}
        return [self.height(last + step) for step in sorted(steps, reverse=True) if step > 0]


@dataclass(frozen=True)
class Wishes:
    """What the designer has fixed. Each may be "auto"."""

    rows: Any
    harped: Any
    harped_top: Any
    debonded: Any
    upper: int = 0
    upper_height: Quantity | None = None

    @property
    def is_pinned(self) -> bool:
        return not any(map(is_auto, (self.rows, self.harped, self.harped_top, self.debonded)))

    def totals(self, grid: StrandGrid) -> Sequence[int]:
        most = sum(grid.capacities)
        return range(min(4, most), most + 1, 2) if is_auto(self.rows) else [sum(self.rows)]

    def pinned(self) -> Pattern:
        return self.pattern(self.rows, self.harped, self.harped_top, self.debonded)

    def pattern(self, rows: Sequence[int], harped: int, top: Any, debonded: Any) -> Pattern:
        upper_height = self.upper_height if self.upper else None
        return Pattern(tuple(rows), harped, top, debonded, self.upper, upper_height)


def patterns(
    grid: StrandGrid, wishes: Wishes, fewest: int, stagger: Quantity, row_share: float
) -> Iterator[Pattern]:
    """By number of strands, then of harped ones, then of debonded ones."""
    for total in wishes.totals(grid):
        if total >= min(fewest, sum(grid.capacities)) or not is_auto(wishes.rows):
            yield from patterns_of(total, grid, wishes, stagger, row_share)


def patterns_of(
    total: int, grid: StrandGrid, wishes: Wishes, stagger: Quantity, row_share: float
) -> Iterator[Pattern]:
    """Those with this many strands in their rows."""
    counts = range(0, 2 * _MOST_HARPED_PAIRS + 1, 2) if is_auto(wishes.harped) else [wishes.harped]
    later: list[Pattern] = []
    for harped in counts:
        rows = grid.filled(total, harped // 2) if is_auto(wishes.rows) else tuple(wishes.rows)
        if rows is None:
            continue
        tops = grid.harped_tops(rows) if is_auto(wishes.harped_top) else [wishes.harped_top]
        for top in tops if harped else [None]:
            fixed = () if is_auto(wishes.debonded) else wishes.debonded
            pattern = wishes.pattern(rows, harped, top, fixed)
            if pattern.fault():
                continue
            yield pattern
            if is_auto(wishes.debonded) and harped == counts[0]:
                later += _debonded(pattern, stagger, row_share)
    yield from later


def _debonded(pattern: Pattern, stagger: Quantity, row_share: float) -> Iterator[Pattern]:
    """Pairs are sleeved row by row from the bottom, and end four strands at a time."""
    room = [
        min(int(row_share * count + 1e-9), pattern.straight_in(row) - 2) // 2
        for row, count in enumerate(pattern.rows, 1)
    ]
    order = [row for turn in range(max(room)) for row, most in enumerate(room, 1) if turn < most]
    for pairs in range(1, len(order) + 1):
        ends = (pairs + 1) // 2
        for multiple in range(1, _LONGEST_STAGGERS + 1):
            sleeves = (
                Debond(row, 2, (ends - index // 2) * multiple * stagger)
                for index, row in enumerate(order[:pairs])
            )
            yield replace(pattern, debonded=tuple(sleeves))


def pinning(pattern: Pattern) -> str:
    """The lines of the project file that would fix a pattern."""
    lines = [f"n_strands = {list(pattern.rows)}", f"n_harped = {pattern.harped}"]
    if pattern.harped_top is not None:
        lines.append(f'y_harped = "{pattern.harped_top:.6g}"')
    lines.append(f"n_debonded = {[debond.number for debond in pattern.debonded] or [0]}")
    if pattern.debonded:
        lengths = ", ".join(f'"{debond.length:.6g}"' for debond in pattern.debonded)
        lines.append(f"debonded_rows = {[debond.row for debond in pattern.debonded]}")
        lines.append(f"l_debonded = [{lengths}]")
    return "\n".join(lines)
