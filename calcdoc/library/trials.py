"""`lightest`: automatic design, by trying arrangements against the book's own checks."""

import builtins
import copy
import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from types import CodeType, ModuleType, SimpleNamespace
from typing import Any, TypeVar

from calcdoc.errors import ScriptError
from calcdoc.interpreter import lineage
from calcdoc.interpreter.reading.source import Source
from calcdoc.interpreter.recorder import active_recorder
from calcdoc.interpreter.unrecorded import AS_IN_STEPS, unrecorded
from calcdoc.library.expectations import chapters_imported, imports_of
from calcdoc.library.provisions import departures_in
from calcdoc.model import Paragraph, Styled, Text, Unnumbered
from calcdoc.project.loader import Project, import_name
from calcdoc.units.quantity import is_scalar

T = TypeVar("T")
Names = dict[str, Any]
Judge = Callable[[Any, Callable[[], None]], None]


class _NoBetter(BaseException):
    """Ends a trial that has failed as often as the best one so far."""


@dataclass
class _Place:
    """A running chapter, and what is needed to run it and those after it again."""

    project: Project
    script: Callable[[int], Source]
    index: int
    earlier: Mapping[str, Names]
    # What its calls of `lightest` have returned, and in a trial what the first ones are to return.
    found: list[Any] = field(default_factory=list)
    forced: Sequence[Any] = ()
    on_last_forced: Callable[[], None] = lambda: None


_places: list[_Place | None] = []


@contextmanager
def in_chapter(
    project: Project, script: Callable[[int], Source], index: int, exports: Mapping[str, Any]
) -> Iterator[None]:
    earlier = {name: exported.values for name, exported in exports.items()}
    with _at(_Place(project, script, index, earlier)):
        yield


@contextmanager
def _at(place: _Place | None) -> Iterator[None]:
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
        best, report = _search(list(candidates), _by_the_book(place), what)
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


def _note_design(what: str, judge: Callable[[Any], Any] | None, place: _Place | None) -> None:
    """What is made of the result rests on all that decided it."""
    if recorder := active_recorder():
        chapters = _depending_on(place) if place and judge is None else []
        judges = tuple(place.project.chapters[index].id for index in chapters if place)
        keys = lineage.of_running_statement(recorder)
        keys |= lineage.of_function(judge) | departures_in(judge) if judge else lineage.NOTHING
        design = Unnumbered(recorder.where, "design", what, rests_on=keys, judges=judges)
        lineage.meet(recorder, frozenset([lineage.enter(recorder, design)]))


def _by_function(function: Callable[[Any], Any]) -> Judge:
    def judge(candidate: Any, start: Callable[[], None]) -> None:
        start()
        with _at(None):
            function(candidate)

    return judge


def _by_the_book(place: _Place) -> Judge:
    project, script = place.project, place.script
    chapters = _depending_on(place)

    def judge(candidate: Any, start: Callable[[], None]) -> None:
        known = dict(place.earlier)
        for index in chapters:
            again = _Place(project, script, index, known)
            if index == place.index:
                again.forced, again.on_last_forced = [*place.found, candidate], start
            with _at(again):
                known[import_name(project.chapters[index].id)] = _run_plainly(again)

    return judge


def _depending_on(place: _Place) -> list[int]:
    """This chapter, the later ones that rest on it, and any others that those need."""
    specs = place.project.chapters
    ids = [import_name(spec.id) for spec in specs]
    later = [index for index in range(place.index, len(specs)) if place.script(index).is_python]
    needs = {i: {specs[i].use.get(n, n) for n in _imported(place.script(i))} for i in later}
    chosen = [place.index]
    for index in later[1:]:
        if needs[index] & {ids[i] for i in chosen}:
            chosen.append(index)
    for index in reversed(later):
        if index not in chosen and any(ids[index] in needs[i] for i in chosen):
            chosen.append(index)
    return sorted(chosen)


@lru_cache(maxsize=64)
def _imported(source: Source) -> frozenset[str]:
    return frozenset(name for node in imports_of(source) for name in chapters_imported(node))


@lru_cache(maxsize=64)
def _compiled(source: Source) -> CodeType:
    return compile(source.tree, str(source.path), "exec", dont_inherit=True)


def _run_plainly(place: _Place) -> Names:
    spec = place.project.chapters[place.index]
    inputs = {name: given.value for name, given in (place.project.inputs | spec.inputs).items()}

    def view(chapter: str, wanted: Sequence[str]) -> SimpleNamespace:
        names = inputs if chapter == "inputs" else place.earlier[spec.use.get(chapter, chapter)]
        everything = not wanted or "*" in wanted
        return SimpleNamespace(**{n: _lent(names[n]) for n in (names if everything else wanted)})

    def book_import(
        name: str, g: Any = None, l: Any = None, wanted: Any = (), level: int = 0
    ) -> Any:
        package, _, chapter = name.partition(".")
        if package != "book" or level:
            return builtins.__import__(name, g, l, wanted, level)
        if chapter and wanted:
            return view(chapter, wanted)
        chapters = wanted or _imported(place.script(place.index))
        return SimpleNamespace(**{chapter: view(chapter, ()) for chapter in chapters})

    names: Names = {"__name__": "__main__", "__file__": str(spec.path)}
    names["__builtins__"] = vars(builtins) | AS_IN_STEPS | {"__import__": book_import}
    exec(_compiled(place.script(place.index)), names)
    return {name: value for name, value in names.items() if not name.startswith("__")}


def _lent(value: Any) -> Any:
    """A copy, as a chapter gets, so that a trial cannot change what the book goes on to use."""
    if is_scalar(value) or callable(value) or isinstance(value, ModuleType):
        return value
    try:
        return copy.deepcopy(value)
    except (TypeError, copy.Error):
        return value
