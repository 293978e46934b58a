"""Trials of candidate designs: each runs unrecorded, and only as far as a question needs."""

from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any, Generic, TypeVar

from calcdoc.interpreter.unrecorded import unrecorded

T = TypeVar("T")
# Runs a candidate, and calls its second argument when the checks start to count.
Judge = Callable[[Any, Callable[[], None]], None]


class _Enough(BaseException):
    """Ends a trial that has shown what was wanted of it."""


@dataclass
class Outcome:
    """What is known of a candidate, from trials that may have been cut short."""

    failed: Counter[str] = field(default_factory=Counter)
    heard: dict[str, None] = field(default_factory=dict)
    is_whole: bool = False
    has_error: bool = False


class Trials(Generic[T]):
    """Tries candidates only as far as each question needs, and remembers the answers."""

    def __init__(self, judge: Judge, *, is_shared: bool = False) -> None:
        self._judge, self._is_shared = judge, is_shared
        self._known: dict[int, tuple[T, Outcome]] = {}

    def __len__(self) -> int:
        return len(self._known)

    def _of(self, candidate: T) -> Outcome:
        return self._known[id(candidate)][1] if id(candidate) in self._known else Outcome()

    def run(self, candidate: T, is_enough: Callable[[Outcome, str], bool]) -> Outcome:
        """`is_enough` is asked after each verdict, with its check's title."""
        outcome, started = Outcome(), list[bool]()

        def listen(title: str, ok: bool) -> None:
            if started:
                outcome.heard[title] = None
                if not ok:
                    outcome.failed[title] += 1
                if is_enough(outcome, title):
                    raise _Enough

        try:
            with unrecorded(listen):
                self._judge(candidate, lambda: started.append(True))
            outcome.is_whole = True
        except _Enough:
            pass
        except Exception:  # if every trial has the error, the real run will report it
            outcome.has_error = True
        if outcome.is_whole or len(outcome.heard) >= len(self._of(candidate).heard):
            self._known[id(candidate)] = candidate, outcome
        return outcome

    def fails(self, candidate: T, check: str) -> bool:
        """Whether it is known to fail this check, whatever else it fails."""

        def is_enough(so_far: Outcome, title: str) -> bool:
            is_past = check in so_far.heard and title != check and not self._is_shared
            return check in so_far.failed or is_past

        known = self._of(candidate)
        if not (known.is_whole or known.has_error or check in known.failed):
            known = self.run(candidate, is_enough)
        return check in known.failed

    def first_failure(self, candidate: T, excused: Collection[str] = ()) -> str | None:
        """None if it passes all but the excused checks; an empty title if it has an error."""
        known = self._of(candidate)
        if not (known.is_whole or known.has_error or known.failed.keys() - set(excused)):
            known = self.run(candidate, lambda so_far, t: t in so_far.failed and t not in excused)
        otherwise = "" if known.has_error else None
        return next((title for title in known.failed if title not in excused), otherwise)

    def failures(self, candidate: T) -> list[str] | None:
        """All of them, or None if it has an error."""
        known = self._of(candidate)
        if not (known.is_whole or known.has_error):
            known = self.run(candidate, lambda *_: False)
        return None if known.has_error else list(known.failed)

    def progress(self, candidate: T, excused: Collection[str] = ()) -> int:
        """How many checks it passes before the first that it fails, but for the excused ones."""
        known = self._of(candidate)
        return len([*takewhile(lambda t: t not in known.failed or t in excused, known.heard)])

    def rivals(self, check: str) -> list[str] | None:
        """What fails where this check passes. None if it has passed nowhere."""
        outcomes = [outcome for _, outcome in self._known.values()]
        passing = [o for o in outcomes if check in o.heard and check not in o.failed]
        return (
            list(dict.fromkeys(t for o in passing for t in list(o.failed)[:1])) if passing else None
        )
