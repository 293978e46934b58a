"""The search for a strand pattern, which tries only those that could pass.

It rests on three facts. Too little prestress at the soffit is mended only by more strands. Too
much at transfer is never mended by more. Raising the harped strands further relieves the ends.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Protocol

from calcdoc.bridge.girders.strand_trials import StrandGrid, Wishes, patterns_of
from calcdoc.bridge.girders.strands import Pattern
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity

_TOO_LITTLE = "Service III: tension at the soffit"
_TOO_MUCH = "Transfer: compression at the soffit"
_AT_THE_ENDS = (_TOO_MUCH, "Transfer: tension at the top")
# More strands only add to the camber, and to the tension at the flange's tips.
_NOT_BY_MORE = ("Lifting stability", "Hauling stability")
# So many failures that no pattern mends are set aside, to find what passes all the rest.
_MOST_EXCUSED = 8
# Patterns tried before asking whether any harping could relieve the soffit at transfer.
_PATIENCE = 6

_FEWER = "With fewer strands, “{title}” fails."
_SIMPLER = "The last simpler or lighter one tried fails “{title}”."
_NO_ROOM = "“{little}” fails with as many strands as the girder can hold, {most}."
_WEAK_CONFLICT = (
    " It conflicts with “{much}”, which fails from {many} strands however they are harped or "
    "debonded."
)
_CONFLICT = (
    "“{little}” conflicts with “{much}”: the first needs at least {least} strands, and with so "
    "many the second fails however they are harped or debonded."
)
_UNMENDED = "No pattern that passes the other checks passes {titles}."
_TRY = "Try {remedies}; or fix the pattern, and accept what fails."
_LESS_LOAD = "a deeper girder, a closer spacing or a shorter span"
_REMEDIES = {
    "Transfer": "a higher strength at transfer",
    "Lifting stability": "lifting points further from the ends, or a girder with wider flanges",
    "Lifting": "a higher strength at transfer, or other lifting points",
    "Hauling": "other supports or a stiffer truck for hauling",
    "Hold-down": "a stronger hold-down, or debonding",
    "Service I:": "stronger concrete",
    "Principal": "stronger concrete, or a wider web",
    "Longitudinal steel": "bars along the bottom flange, or a longer end beyond the bearing",
    "Shear": "larger stirrups",
    "Interface": "larger stirrups",
    "Splitting": "larger bars against splitting",
    "Section is tension": "a stronger or thicker deck",
    "Spacing of the strands": "a wider spacing of the strands",
    "Cover": "a smaller cover, or another place for the strands",
}


class Trials(Protocol):
    """What `lightest` hands to a search."""

    def fails(self, candidate: Pattern, check: str) -> bool: ...
    def first_failure(self, candidate: Pattern, excused: Collection[str] = ()) -> str | None: ...
    def failures(self, candidate: Pattern) -> list[str] | None: ...
    def progress(self, candidate: Pattern, excused: Collection[str] = ()) -> int: ...


@dataclass
class StrandSearch:
    grid: StrandGrid
    wishes: Wishes
    # The number of strands at which to start looking.
    estimate: float
    stagger: Quantity
    row_share: float
    _made: dict[int, list[Pattern]] = field(default_factory=dict)

    def _of(self, total: int) -> list[Pattern]:
        if total not in self._made:
            made = patterns_of(total, self.grid, self.wishes, self.stagger, self.row_share)
            self._made[total] = list(made)
        return self._made[total]

    def _is_too_few(self, total: int, trials: Trials) -> bool:
        """The pattern whose strands lie lowest, bonded throughout, speaks for them all."""
        if not (patterns := self._of(total)):
            return True
        lowest = min(patterns, key=lambda p: (p.harped, p.debonded_count, _top(p)))
        return trials.fails(lowest, _TOO_LITTLE)

    def _gentlest(self, total: int) -> list[Pattern]:
        """The most harped and the most debonded."""
        patterns = self._of(total)
        harped = max(patterns, key=lambda p: (p.harped, _top(p), p.debonded_count))
        debonded = max(patterns, key=lambda p: (_sleeved(p), p.harped, _top(p)))
        return [harped] if harped is debonded else [harped, debonded]

    def _is_too_many(self, total: int, trials: Trials) -> bool:
        patterns = self._of(total)
        return bool(patterns) and all(trials.fails(p, _TOO_MUCH) for p in self._gentlest(total))

    def _tried(
        self, totals: Sequence[int], trials: Trials, excused: Collection[str]
    ) -> Iterator[tuple[Pattern, str | None]]:
        """Each pattern that is worth a trial, lightest first, with its first failure."""
        for total in totals:
            too_low: set[int] = set()
            furthest = 0, ""
            for index, pattern in enumerate(self._of(total)):
                if pattern.harped in too_low and pattern.debonded == self._of(total)[0].debonded:
                    continue
                failure = trials.first_failure(pattern, excused)
                yield pattern, failure
                furthest = max(furthest, (trials.progress(pattern, excused), failure or ""))
                if failure in _AT_THE_ENDS:
                    too_low.add(pattern.harped)
                is_doubtful = failure == _TOO_MUCH and (index > _PATIENCE or total > totals[0])
                if is_doubtful and self._is_too_many(total, trials):
                    return
            if furthest[1].startswith(_NOT_BY_MORE):
                return

    def best(self, trials: Trials) -> tuple[Pattern, str]:
        totals = self.wishes.totals(self.grid)
        start = min(range(len(totals)), key=lambda i: abs(totals[i] - self.estimate))
        first = _first(len(totals), start, lambda i: not self._is_too_few(totals[i], trials))
        if first == len(totals):
            return self._too_weak(totals, trials)
        excused: list[str] = []
        while True:
            tried: list[tuple[Pattern, str]] = []
            for pattern, failure in self._tried(totals[first:], trials, excused):
                if failure is None:
                    if excused:
                        return pattern, _unmended(trials.failures(pattern) or excused)
                    why = [_FEWER.format(title=_TOO_LITTLE)] if first and not tried else []
                    why += [_SIMPLER.format(title=title) for _, title in tried[-1:] if title]
                    return pattern, " ".join(why)
                tried.append((pattern, failure))
            furthest, blocker = max(tried, key=lambda each: trials.progress(each[0], excused))
            if blocker == _TOO_MUCH and first:
                conflict = _CONFLICT.format(little=_TOO_LITTLE, much=_TOO_MUCH, least=totals[first])
                return self._least_bad(totals[first], trials), f"{conflict} {_advice([blocker])}"
            if not blocker or len(excused) == _MOST_EXCUSED:
                return furthest, _unmended(trials.failures(furthest) or excused)
            excused.append(blocker)

    def _too_weak(self, totals: Sequence[int], trials: Trials) -> tuple[Pattern, str]:
        """The best try is then the heaviest that the girder can bear at transfer."""
        if not (totals := [total for total in totals if self._of(total)]):
            raise ScriptError("there is no strand pattern to try.")
        over = _first(len(totals), len(totals) // 2, lambda i: self._is_too_many(totals[i], trials))
        why = _NO_ROOM.format(little=_TOO_LITTLE, most=totals[-1]) if len(totals) > 1 else ""
        why = why or _UNMENDED.format(titles=_quoted([_TOO_LITTLE]))
        if over < len(totals):
            why += _WEAK_CONFLICT.format(much=_TOO_MUCH, many=totals[over])
        best = self._least_bad(totals[max(over - 1, 0)], trials)
        return best, f"{why} {_advice([])}"

    def _least_bad(self, total: int, trials: Trials) -> Pattern:
        """The one with the least harping of those that fail fewest checks, from a few."""
        patterns = self._of(total)
        highest = {p.harped: p for p in reversed(patterns)}
        few = [highest[count] for count in sorted(highest)[len(highest) // 2 :: len(highest)]]
        few += [p for p in self._gentlest(total) if p not in few]
        found = [(p, failures) for p in few if (failures := trials.failures(p)) is not None]
        return min(found, key=lambda each: len(each[1]))[0] if found else patterns[0]


def _top(pattern: Pattern) -> float:
    return pattern.harped_top.value if pattern.harped_top else 0


def _sleeved(pattern: Pattern) -> float:
    return sum(debond.number * debond.length.value for debond in pattern.debonded)


def _first(count: int, start: int, holds: Callable[[int], bool]) -> int:
    """The first index from which `holds` is true, or `count`. It strides out, and then halves."""
    low, high, at, strides = 0, count, start, chain([1], (2**n for n in range(count + 1)))
    while low < high:
        if holds(at):
            high, at = at, at - next(strides)
        else:
            low, at = at + 1, at + next(strides)
        if not low <= at < high:
            at = (low + high) // 2 if 0 < low and high < count else min(max(at, low), high - 1)
    return low


def _quoted(titles: Sequence[str]) -> str:
    return "; ".join(f"“{title}”" for title in titles)


def _unmended(titles: Sequence[str]) -> str:
    return f"{_UNMENDED.format(titles=_quoted(titles))} {_advice(titles)}"


def _advice(titles: Sequence[str]) -> str:
    found = (next((r for start, r in _REMEDIES.items() if t.startswith(start)), "") for t in titles)
    return _TRY.format(remedies="; ".join(dict.fromkeys([*filter(None, found), _LESS_LOAD])))
