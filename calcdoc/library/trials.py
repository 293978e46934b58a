"""`lightest`: automatic design, by trying arrangements against the book's own checks."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Protocol, TypeVar, cast, runtime_checkable

from calcdoc.errors import ScriptError
from calcdoc.interpreter import ancestry, lineage
from calcdoc.interpreter.recorder import Recorder, active_recorder
from calcdoc.interpreter.trying import Judge, Outcome, Trials
from calcdoc.library.provisions import departures_in
from calcdoc.model import Paragraph, Phrase, Styled, Text, Unnumbered
from calcdoc.model.language import Wording, glued

T = TypeVar("T")

_FOUND = Wording("Automatic design, trying the lightest first, found the {what} that follows.")
_FOUND_LATER = Wording(
    "Automatic design, trying the lightest first, found the {what} that follows at trial {tried}."
)
_BEFORE = Wording(" The trial before it fails “{title}”.")
_NONE = Wording("Automatic design found no {what} that passes.")
_BLOCKED = Wording(" The best of {tried} tried follows. It is blocked by: {titles}.")
_CONFLICT = Wording(
    "“{title}” conflicts with {others}: every trial that passes it fails one of those."
)
_NEVER = Wording(
    "No trial that came as far as “{title}” passed it, so something else has to change."
)
_SHARED = Wording("The {what} that follows is the one that automatic design found for them all.")


@dataclass
class Place:
    """A running chapter. The compiler hands down the means to run it again."""

    # The ids of the chapters that judge a design in it. Both take whether the design is shared.
    judges: Callable[[bool], tuple[str, ...]]
    # Runs those chapters unwatched, with `forced` and `on_last_forced` for this one.
    rerun: Callable[[Sequence[Any], Callable[[], None], bool], None]
    # The shared designs that this chapter's script has found so far, by what they are.
    shared: dict[str, Any] = field(default_factory=dict)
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


@runtime_checkable
class Search(Protocol[T]):
    """Candidates that know which of them are worth a trial."""

    def best(self, trials: Trials[T]) -> tuple[T, str]:
        """The lightest that passes or else the best try, and a sentence or two on why."""


def lightest(
    candidates: Iterable[T] | Search[T],
    what: str,
    *,
    judge: Callable[[T], Any] | None = None,
    shared: bool = False,
) -> T:
    """The first of `candidates` that passes, or else the one that fails least often.

    A candidate is judged by the rest of this chapter and every later one that depends on it, or
    by the checks that `judge` makes. A `shared` design is one for all chapters of this script.
    """
    place = _places[-1] if _places else None
    if place and len(place.found) < len(place.forced):
        place.found.append(best := place.forced[len(place.found)])
        if shared:
            place.shared[what] = best
        if len(place.found) == len(place.forced):
            place.on_last_forced()
        return cast(T, best)
    if shared and judge is not None:
        raise ScriptError("a shared design is judged by the chapters, so it takes no judge.")
    report: list[Text]
    if shared and place and what in place.shared:
        best, report = place.shared[what], [(Phrase(_SHARED.format(what=what), what),)]
    else:
        trials = Trials[T](_judge(judge, place, shared=shared), is_shared=shared)
        if isinstance(candidates, Search):
            best, report = _guided(candidates, trials, what)
        else:
            best, report = _in_order(list(candidates), trials, what)
    if place:
        place.found.append(best)
        if shared:
            place.shared[what] = best
    if recorder := active_recorder():
        _note_design(recorder, what, judge, place.judges(shared) if place and not judge else ())
        for index, text in enumerate(report):
            recorder.add(Paragraph(recorder.where, text, revealed=index > 0))
    return cast(T, best)


def _judge(function: Callable[[Any], Any] | None, place: Place | None, *, shared: bool) -> Judge:
    if function is not None:
        return _by_function(function)
    if place is None:
        raise ScriptError("outside a build, lightest() needs a judge.")
    return lambda one, start: place.rerun([*place.found, one], start, shared)


def _quoted(titles: Iterable[str]) -> str:
    return "; ".join(f"“{title}”" for title in titles)


def _none_found(what: str, tried: int, failures: Iterable[str]) -> Text:
    blocked = _BLOCKED.format(
        tried=tried, titles=_quoted(failures) or Wording("an error in a chapter")
    )
    return Styled("strong", (Phrase(_NONE.format(what=what), what),)), Phrase(blocked)


def _guided(search: Search[T], trials: Trials[T], what: str) -> tuple[T, list[Text]]:
    best, why = search.best(trials)
    failures = trials.failures(best)
    if failures == []:
        return best, [(Phrase(_FOUND.format(what=what) + (why and f" {why}".rstrip()), what),)]
    if failures and (recorder := active_recorder()):
        recorder.warn(f"{_NONE.format(what=what)} {why}")
    return best, [_none_found(what, len(trials), failures or ()), (Phrase(why),)]


def _in_order(candidates: list[T], trials: Trials[T], what: str) -> tuple[T, list[Text]]:
    if not candidates:
        raise ScriptError(f"there is no {what} to try.")
    before = ""
    for tried, candidate in enumerate(candidates, 1):
        if (failure := trials.first_failure(candidate)) is None:
            words = (_FOUND_LATER if tried > 1 else _FOUND).format(what=what, tried=tried)
            return candidate, [(Phrase(words + (before and _BEFORE.format(title=before)), what),)]
        before = failure
    best, fewest, place = candidates[0], None, math.inf
    # A scattered order meets a good one early, which cuts the later trials short.
    for index in sorted(range(len(candidates)), key=lambda index: -(index + 1 & -(index + 1))):
        allowed = math.inf if fewest is None else fewest.total() - (index > place)
        outcome = trials.run(candidates[index], partial(_has_failed_over, allowed))
        if outcome.is_whole:
            best, fewest, place = candidates[index], outcome.failed, index
    report = [_none_found(what, len(candidates), fewest or ())]
    return best, [*report, (Phrase(glued(_conflicts(trials, fewest), " ")),)] if fewest else report


def _has_failed_over(allowed: float, so_far: Outcome, title: str) -> bool:
    return title in so_far.failed and so_far.failed.total() > allowed


def _conflicts(trials: Trials[Any], blockers: Iterable[str]) -> Iterator[str]:
    for title in blockers:
        if (rivals := trials.rivals(title)) is None:
            yield _NEVER.format(title=title)
        elif rivals:
            yield _CONFLICT.format(title=title, others=_quoted(rivals))


def _note_design(
    recorder: Recorder, what: str, judge: Callable[[Any], Any] | None, judges: tuple[str, ...]
) -> None:
    """What is made of the result rests on all that decided it."""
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
