"""What a sweep says while it runs, and when it has finished."""

import sys
import time
from collections import Counter
from collections.abc import Callable, Sequence

from calcdoc.errors import Location, Problem
from calcdoc.sweep import jobs
from calcdoc.sweep.jobs import Outcome
from calcdoc.sweep.run import Plan

_SECONDS_BETWEEN_LOG_LINES = 10
_MOST_LISTED = 20
_WORDS = {
    jobs.OK: "OK",
    jobs.ACCEPTED: "with accepted failures",
    jobs.FAILS: "NOT OK",
    jobs.ERROR: "with an error",
    jobs.NOT_RUN: "not run",
}


def tally(counts: Counter[str]) -> str:
    return ", ".join(
        f"{counts[status]} {word}" for status, word in _WORDS.items() if counts[status]
    )


def _duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"


class Progress:
    """One line that rewrites itself on a terminal, and a line now and then in a log."""

    def __init__(
        self, plan: Plan, outcomes: Sequence[Outcome], show: Callable[[str], None]
    ) -> None:
        self._plan, self._outcomes, self._show = plan, outcomes, show
        self._counts = Counter(o.status for o in outcomes if o.status != jobs.NOT_RUN)
        self._done_before, self._began = self._counts.total(), time.monotonic()
        self._logged = self._began - _SECONDS_BETWEEN_LOG_LINES
        self._warned: set[str] = set()
        show(f"{self._done_before} of {len(outcomes)} cases")

    def say(self, message: str) -> None:
        self._show("")
        print(message, file=sys.stderr, flush=True)

    def finished(self, index: int) -> None:
        outcome, now = self._outcomes[index], time.monotonic()
        # A misspelt result is told at once, and not after an hour.
        for wanted, reading in zip(self._plan.wanted, outcome.readings, strict=False):
            if isinstance(reading, str) and wanted.heading not in self._warned:
                self._warned.add(wanted.heading)
                self.say(f"warning: case {index + 1} has no {wanted.heading}: {reading}")
        self._counts[outcome.status] += 1
        done, total = self._counts.total(), len(self._outcomes)
        left = (now - self._began) / (done - self._done_before) * (total - done)
        line = f"{done} of {total} cases: {tally(self._counts)}"
        if done - self._done_before > 3:  # the first few include the time to start
            line += f"; about {_duration(left)} left"
        self._show(line)
        is_due = now - self._logged >= _SECONDS_BETWEEN_LOG_LINES
        if is_due and done < total and not sys.stderr.isatty():
            self._logged = now
            self.say(line)


def report(plan: Plan, outcomes: Sequence[Outcome]) -> None:
    bad = [index for index, o in enumerate(outcomes) if o.status in (jobs.ERROR, jobs.FAILS)]
    for index in bad[:_MOST_LISTED]:
        outcome = outcomes[index]
        is_error = outcome.status == jobs.ERROR
        reason = outcome.message if is_error else f"{outcome.chapter}: {outcome.check}"
        print(f"  {outcome.status:<6}  case {index + 1} ({plan.cases[index]})  {reason}")
    if bad[_MOST_LISTED:]:
        print(f"  and {len(bad) - _MOST_LISTED} more")
    cases = "1 case" if len(outcomes) == 1 else f"{len(outcomes)} cases"
    print(f"{cases}: {tally(Counter(outcome.status for outcome in outcomes))}.")


def never_found(plan: Plan, outcomes: Sequence[Outcome]) -> list[Problem]:
    """A result that some cases lack is left blank. One that all lack is a mistake."""
    ran = [outcome.readings for outcome in outcomes if outcome.readings]
    return [
        Problem(Location("--result"), f"no case has {wanted.heading}: {ran[0][index]}")
        for index, wanted in enumerate(plan.wanted)
        if ran and all(isinstance(readings[index], str) for readings in ran)
    ]
