"""`lightest`: automatic design, by trying arrangements against the book's own checks."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

from calcdoc.errors import ScriptError
from calcdoc.interpreter import ancestry, lineage
from calcdoc.interpreter.recorder import active_recorder
from calcdoc.interpreter.unrecorded import unrecorded
from calcdoc.library.provisions import departures_in
from calcdoc.model import Paragraph, Styled, Text, Unnumbered

T = TypeVar("T")
Judge = Callable[[Any, Callable[[], None]], None]


class _NoBetter(BaseException):
    """Ends a trial that has failed as often as the best one so far."""


@dataclass
class Place:
    """A running chapter. The compiler hands down the means to run it again."""

    # The ids of the chapters that judge a design in it.
    judges: Callable[[], tuple[str, ...]]
    # Runs those chapters unwatched, with `forced` and `on_last_forced` for this one.
    rerun: Callable[[Sequence[Any], Callable[[], None]], None]
    # In a trial: what its first calls of `lightest` are to return.
    forced: Sequence[Any] = ()
    on_last_forced: Callable[[], None] = lambda: None
    # What its calls have returned.
    found: list[Any] = field(default_factory=list)


_places: list[Place | None] = []


@contextmanager
def at_place(place: Place | None) -> Iterator[None]:
    _places.append(place)
    try:
        yield
    finally:
        _places.pop()


def lightest(candidates: Iterable[T], what: str, *, judge: Callable[[T], Any] | None = None) -> T:
    """The first of `candidates` that passes, or else the one that fails least often.

    A candidate is judged by the rest of this chapter and every later one that depends on it, or
    by the checks that `judge` makes.
    """
    place = _places[-1] if _places else None
    if place and len(place.found) < len(place.forced):
        place.found.append(place.forced[len(place.found)])
        if len(place.found) == len(place.forced):
            place.on_last_forced()
        return place.found[-1]
    if judge is not None:
        best, report = _search(list(candidates), _by_function(judge), what)
    elif place is not None:
        best, report = _search(
            list(candidates), lambda one, start: place.rerun([*place.found, one], start), what
        )
    else:
        raise ScriptError("outside a build, lightest() needs a judge.")
    if place:
        place.found.append(best)
    _note_design(what, judge, place)
    if recorder := active_recorder():
        recorder.add(Paragraph(recorder.where, report))
    return best


def _found(what: str, tried: int, last_failed: Iterable[str]) -> Text:
    words = f"Automatic design, trying the lightest first, found the {what} that follows"
    words += f" at trial {tried}." if tried > 1 else "."
    return (words + "".join(f" The trial before it fails “{title}”." for title in last_failed),)


def _none_found(what: str, tried: int, failures: Iterable[str]) -> Text:
    blockers = "; ".join(f"“{title}”" for title in failures) or "an error in a chapter"
    opening = Styled("strong", (f"Automatic design found no {what} that passes.",))
    return opening, f" The best of {tried} tried follows. It is blocked by: {blockers}."


def _search(candidates: list[T], judge: Judge, what: str) -> tuple[T, Text]:
    if not candidates:
        raise ScriptError(f"there is no {what} to try.")
    failures: Counter[str] = Counter()
    for tried, candidate in enumerate(candidates, 1):
        before, (ran_through, failures) = failures, _trial(judge, candidate, allowed=0)
        if ran_through:
            return candidate, _found(what, tried, before)
    best, fewest = candidates[0], None
    # A scattered order meets a good one early, which cuts the later trials short.
    order = sorted(range(len(candidates)), key=lambda index: -(index + 1 & -(index + 1)))
    place = math.inf
    for index in order:
        allowed = math.inf if fewest is None else fewest.total() - (index > place)
        ran_through, failures = _trial(judge, candidates[index], allowed)
        if ran_through:
            best, fewest, place = candidates[index], failures, index
    return best, _none_found(what, len(candidates), fewest or ())


def _trial(judge: Judge, candidate: Any, allowed: float) -> tuple[bool, Counter[str]]:
    """Whether it ran with no error and no more failures than allowed, and how often each failed."""
    failures: Counter[str] = Counter()
    started: list[bool] = []

    def listen(title: str, ok: bool) -> None:
        if started and not ok:
            failures[title] += 1
            if failures.total() > allowed:
                raise _NoBetter

    try:
        with unrecorded(listen):
            judge(candidate, lambda: started.append(True))
    except (_NoBetter, Exception):  # if every trial has the error, the real run will report it
        return False, failures
    return True, failures


def _note_design(what: str, judge: Callable[[Any], Any] | None, place: Place | None) -> None:
    """What is made of the result rests on all that decided it."""
    if recorder := active_recorder():
        judges = place.judges() if place and judge is None else ()
        keys = lineage.of_running_statement(recorder)
        keys |= ancestry.of_function(judge) | departures_in(judge) if judge else ancestry.NOTHING
        design = Unnumbered(recorder.where, "design", what, rests_on=keys, judges=judges)
        lineage.meet(recorder, frozenset([lineage.enter(recorder, design)]))


def _by_function(function: Callable[[Any], Any]) -> Judge:
    def judge(candidate: Any, start: Callable[[], None]) -> None:
        start()
        with at_place(None):
            function(candidate)

    return judge
