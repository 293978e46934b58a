"""The book as a whole: its settings, inputs and chapters."""

from __future__ import annotations

import operator
from dataclasses import astuple
from functools import cached_property
from itertools import groupby

from calcdoc.errors import Location, Problem
from calcdoc.frozen import frozen
from calcdoc.model.blocks import (
    Block,
    Check,
    Figure,
    Picture,
    RestsOn,
    Step,
    Unnumbered,
    Value,
    check_in,
    severity,
)
from calcdoc.model.control import Comparison, Control, Office, Part
from calcdoc.model.language import ENGLISH, Language, Wording
from calcdoc.model.summary import Omission, Summarised
from calcdoc.model.text import CHAPTER_NUMBER, Target, Text

_NO_CHECKS, _ONE_PASSES = Wording("This book makes no checks."), Wording("The one check passes.")
_ALL_PASS = Wording("All {count} checks pass.")
_ONE_FAILS = Wording("{failed} of {count} checks fails")
_SOME_FAIL = Wording("{failed} of {count} checks fail")
_ACCEPTED = Wording(" ({count} accepted with a reason).")


@frozen
class Given:
    """An input, or a value that a chapter takes from elsewhere."""

    source: Location
    name: str
    symbol: str
    value: Value
    note: str = ""
    ref: str = ""
    origin: Target | None = None
    overridden: bool = False
    # Whether it has a change bar.
    changed: bool = False
    # The project gives no value, so the usual one is used.
    is_default: bool = False
    # The note is calcdoc's and not the project's, so no sign-off holds it.
    note_is_shipped: bool = False


@frozen
class BookPart:
    """A named run of chapters, such as a girder."""

    id: str
    title: str
    source: Location
    # The id of the first part that has the same template.
    repeats: str = ""
    # Whether to print only its checks and what differs from the part that it repeats.
    is_brief: bool = False


@frozen(slots=False)
class Chapter:
    source: Location
    id: str
    file: str
    anchor: str
    number: int
    title: Text
    inputs: tuple[Given, ...]
    borrowed: tuple[Given, ...]
    own_inputs: tuple[Given, ...]
    blocks: tuple[Block, ...]
    # The indices of the blocks that have a change bar.
    changed: frozenset[int] = frozenset()
    unnumbered: tuple[Unnumbered, ...] = ()
    # All that it imports from the book, and all that its tests read.
    reads: RestsOn = frozenset()
    # What it puts on the opening sheets of the book.
    summary: tuple[Summarised | Figure | Omission, ...] = ()
    part: BookPart | None = None
    # The id of its counterpart in the part that its own part repeats.
    repeats: str = ""
    # Whether its script ships with calcdoc, or is a copy of one that does.
    is_shipped: bool = False

    @property
    def target(self) -> Target:
        return Target(self.anchor, CHAPTER_NUMBER.format(number=self.number))

    @cached_property
    def steps(self) -> list[Step]:
        return [block for block in self.blocks if isinstance(block, Step)]

    @cached_property
    def checks(self) -> list[Check]:
        return list(filter(None, map(check_in, self.blocks)))


@frozen
class Settings:
    """The [book] table of the project file."""

    title: str
    units: str = "SI"
    style: str = "hand"
    paper: str = "A4"
    subtitle: str = ""
    job: str = ""
    client: str = ""
    company: str = ""
    author: str = ""
    checked: str = ""
    revision: str = ""
    date: str = ""
    code: str = ""
    tex: str = "auto"
    font: str = ""
    notebook_output: str = "show"
    language: Language = ENGLISH


@frozen
class Departure:
    """A provision that the project replaces: what the edition has, and what is used instead."""

    source: Location
    number: int
    provision: str
    title: str
    ref: str
    standard: str
    adopted: str
    reason: str


@frozen
class Confirmation:
    by: str
    date: str


@frozen
class Doubt:
    """What no source confirmed in an article, and who has since checked it in the code itself."""

    article: str
    what: tuple[str, ...]
    confirmation: Confirmation | None


@frozen
class CodeBasis:
    title: str
    edition: str
    constants: str
    departures: tuple[Departure, ...]
    doubts: tuple[Doubt, ...] = ()


@frozen
class AuditCounts:
    reworked: int = 0
    comparisons: int = 0
    taken: int = 0
    cells: int = 0

    def __add__(self, other: AuditCounts) -> AuditCounts:
        return AuditCounts(*map(operator.add, astuple(self), astuple(other)))


@frozen
class Caution(Problem):
    """A warning that arose as a chapter ran `during` a statement, with `place` blocks printed."""

    chapter: int
    during: Location
    place: int


@frozen
class Book:
    name: str
    settings: Settings
    # Where each setting was written; the key "" stands for the project as a whole.
    sources: dict[str, Location]
    logo: Picture | None
    basis: tuple[Block, ...]
    inputs: tuple[Given, ...]
    chapters: tuple[Chapter, ...]
    targets: dict[str, Target]
    audit: AuditCounts
    warnings: tuple[Problem, ...]
    code: CodeBasis | None = None
    # A single script makes a calculation sheet, with no cover, contents or symbols.
    is_sheet: bool = False
    # The rest is added by calcdoc.build.pipeline, once the scripts have run.
    office: Office = Office()
    comparisons: tuple[Comparison, ...] = ()
    # These follow the chapters.
    appendices: tuple[Part, ...] = ()
    # The page of changes, which follows the summary of checks.
    changes: Part | None = None
    control: Control | None = None
    # Of a book that has been put into its language: the one that it was made from.
    as_computed: Book | None = None

    @property
    def all_inputs(self) -> list[Given]:
        return [*self.inputs, *(given for c in self.chapters for given in c.own_inputs)]

    @property
    def parts(self) -> list[tuple[BookPart | None, list[Chapter]]]:
        """Each run of chapters in order, with None for a run that is in no part."""
        runs = groupby(self.chapters, operator.attrgetter("part"))
        return [(part, list(chapters)) for part, chapters in runs]

    def checks_worst_first(self) -> list[tuple[Chapter, Check]]:
        checks = ((chapter, check) for chapter in self.chapters for check in chapter.checks)
        return sorted(checks, key=lambda entry: severity(entry[1]))

    @property
    def ok(self) -> bool:
        return not any(check.blocks_the_build for _, check in self.checks_worst_first())

    @property
    def verdict(self) -> str:
        checks = [check for _, check in self.checks_worst_first()]
        if not checks:
            return _NO_CHECKS
        failed = sum(not check.ok for check in checks)
        if not failed:
            return _ALL_PASS.format(count=len(checks)) if checks[1:] else _ONE_PASSES
        accepted = sum(check.accepted is not None for check in checks)
        sentence = (_ONE_FAILS if failed == 1 else _SOME_FAIL).format(
            failed=failed, count=len(checks)
        )
        return sentence + (_ACCEPTED.format(count=accepted) if accepted else ".")
