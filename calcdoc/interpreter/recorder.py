"""Collects and numbers what one chapter prints."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from calcdoc.errors import Location, Problem, ScriptError
from calcdoc.files import limits
from calcdoc.frozen import frozen
from calcdoc.interpreter.ancestry import Trail
from calcdoc.interpreter.code import with_articles
from calcdoc.interpreter.reading.source import Sources
from calcdoc.interpreter.references import References
from calcdoc.interpreter.slips.script import warning_to
from calcdoc.interpreter.unrecorded import listeners, trials
from calcdoc.model import (
    Block,
    Caution,
    Check,
    Figure,
    Omission,
    Reference,
    Summarised,
    Target,
    Text,
)
from calcdoc.model.language import Digits, Wording
from calcdoc.project.loader import Acceptance

_UP_TO = Wording("{reason} (up to a utilisation of {most})")
_WORSE = (
    "'{check}' was accepted up to a utilisation of {most}, and is now worse. Mend it, or accept "
    "the new utilisation."
)
_NO_UTILISATION = (
    "'{check}' has no utilisation to hold to the {most} that was accepted. Accept it without one."
)

# Not a context variable, which a script's threads would not see: their checks would be lost.
_running: list["Recorder"] = []


@frozen
class Origin:
    """Where a named value was printed, and what it means."""

    target: Target
    note: str = ""


@dataclass
class Recorder:
    chapter_id: str
    number: int
    root: Path
    style: str
    draws: bool
    sources: Sources
    references: References
    # By the title of the check.
    accepted: dict[str, Acceptance]
    where: Location
    # Given a scope, Markdown and its place. It is handed down, since prose is a layer above.
    add_prose: Callable[[Any, str, Location], None]
    # `library.working_hooks`, which finds the working of loops, sums and arrays. Likewise.
    working: Any
    # The whole book's, by place and kind, so that a line in a loop warns once.
    warnings: dict[tuple[Location, str], Problem]
    title: Text = ()
    has_heading: bool = False
    has_waiting_values: bool = False
    blocks: list[Block] = field(default_factory=list)
    summary: list[Summarised | Figure | Omission] = field(default_factory=list)
    _held_checks: list[Check] | None = None
    clause_depth: int = 0
    # The value that each symbol was last printed with.
    shown: dict[str, Any] = field(default_factory=dict)
    trail: Trail = field(default_factory=Trail)
    _counts: Counter[str] = field(default_factory=Counter)

    def add(self, block: Block) -> None:
        if len(self.blocks) >= limits.BLOCKS_PER_CHAPTER:
            raise ScriptError(f"a chapter may print at most {limits.BLOCKS_PER_CHAPTER} things.")
        self.blocks.append(with_articles(block))

    def warn(self, message: str, where: Location | None = None, kind: str = "") -> None:
        where = where or self.where
        caution = Caution(where, message, self.number, self.where, len(self.blocks))
        self.warnings.setdefault((where, kind or message), caution)

    def next_number(self, kind: str) -> tuple[str, str]:
        """The number and the anchor of the next equation, table, figure, check or heading."""
        self._counts[kind] += 1
        if kind == "section":
            self._counts["subsection"] = 0
        number = f"{self.number}.{self._counts[kind]}"
        if kind == "subsection":
            number = f"{self.number}.{self._counts['section']}.{self._counts[kind]}"
        return number, f"{kind}.{number}"

    def numbered_check(self, check: Check) -> Check:
        acceptance = None if check.ok else self.accepted.get(check.title)
        check = replace(check, anchor=self.next_number("check")[1])
        return self._accepted(check, acceptance) if acceptance else check

    def _accepted(self, check: Check, acceptance: Acceptance) -> Check:
        """A utilisation is compared as it is printed, or to as many decimals as were stated."""
        most, found = acceptance.utilisation, check.utilisation
        if most is None:
            return replace(check, accepted=acceptance.reason)
        decimals = max(len(repr(float(most)).partition(".")[2]), 2)
        limit = Digits(f"{most:.{decimals}f}")
        if found is not None and round(found, decimals) <= most:
            return replace(check, accepted=_UP_TO.format(reason=acceptance.reason, most=limit))
        words = _NO_UTILISATION if found is None else _WORSE
        self.warn(words.format(check=check.title, most=limit), check.source)
        return check

    def add_check(self, check: Check) -> None:
        if self._held_checks is None:
            self.add(self.numbered_check(check))
        else:
            self._held_checks.append(check)

    def refer_to(self, name: str, where: Location, origin: Origin | None) -> Reference:
        return self.references.mention(
            self.chapter_id, name, where, origin.target if origin else None
        )

    def label(self, name: str, target: Target) -> None:
        if name:
            self.references.label(self.chapter_id, name, target)

    @contextmanager
    def holding_checks(self) -> Iterator[list[Check]]:
        """Checks made meanwhile go into the list, and not into the book."""
        held: list[Check] = []
        outer, self._held_checks = self._held_checks, held
        try:
            yield held
        finally:
            self._held_checks = outer

    @contextmanager
    def active(self) -> Iterator[None]:
        _running.append(self)
        try:
            with warning_to(self.warn):
                yield
            self._warn_of_the_text()
        finally:
            _running.pop()

    def _warn_of_the_text(self) -> None:
        """What the script's text alone shows. Then all stand in the order of the page."""
        source = self.trail.chapter.source
        for found in source.slips.warnings if source.slips else ():
            where, printed = found.where, (block.source for block in self.blocks)
            earlier = (
                index
                for index, at in enumerate(printed, 1)
                if at.file == where.file and (at.cell, at.line) < (where.cell, where.line)
            )
            caution = Caution(where, found.message, self.number, where, max(earlier, default=0))
            self.warnings.setdefault((where, found.message), caution)
        own = [
            (k, w) for k, w in self.warnings.items() if getattr(w, "chapter", None) == self.number
        ]
        for key, _ in sorted(own, key=lambda entry: getattr(entry[1], "place", 0)):
            self.warnings[key] = self.warnings.pop(key)


def active_recorder() -> Recorder | None:
    """None outside a build, where a script's functions are ordinary Python."""
    return _running[-1] if _running and not listeners else None


def warned_recorder() -> Recorder | None:
    """Where warnings go, also from code that prints nothing. A trial of a design gives none."""
    return _running[-1] if _running and not trials else None


def title_text(title: Any, what: str) -> str:
    if not isinstance(title, str):
        raise ScriptError(f"{what} must be text in quotes, not {title!r}.")
    if len(title) > limits.TITLE_CHARACTERS:
        raise ScriptError(f"{what} is over the limit of {limits.TITLE_CHARACTERS} characters.")
    return title
