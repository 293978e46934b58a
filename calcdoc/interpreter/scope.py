"""The names of a running chapter or clause."""

import ast
import traceback
from dataclasses import dataclass, field
from typing import Any

from calcdoc.errors import Location
from calcdoc.frozen import frozen
from calcdoc.interpreter.ancestry import LINEAGE, own
from calcdoc.interpreter.reading.source import Remark, Source
from calcdoc.interpreter.recorder import Origin, Recorder
from calcdoc.interpreter.shelf import Shelf
from calcdoc.model import RestsOn
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Node
from calcdoc.units.quantity import Unit

# Where an exception keeps the statements that it has passed through.
TRAIL = "calcdoc_trail"


@frozen
class Goal:
    """What the statement that calls a clause wants of its result."""

    names: tuple[str, ...] = ()
    unit: Unit | None = None
    remark: Remark = Remark()

    @property
    def is_private(self) -> bool:
        return bool(self.names) and all(name.startswith("_") for name in self.names)


@dataclass
class Scope:
    source: Source
    names: dict[str, Any]
    recorder: Recorder
    # Nothing but checks, tables and figures is printed from a quiet scope.
    quiet: bool = False
    origins: dict[str, Origin] = field(default_factory=dict)
    # The names assigned so far, in order.
    assigned: dict[str, None] = field(default_factory=dict)
    # A clause's parameters are printed under the caller's symbols.
    symbols: dict[str, str] = field(default_factory=dict)
    # How each named truth value came about, so that check(ok) can show both sides.
    conditions: dict[str, Node] = field(default_factory=dict)
    # Each list as it was last seen, by `changed_lists`.
    lists: dict[str, Any] = field(default_factory=dict)
    # For a clause: the names that it returns, and what is known about its result.
    results: frozenset[str] = frozenset()
    goal: Goal = Goal()
    first_argument: Any = None
    fallback: Remark = Remark()
    # For a chapter: what it may import from the book.
    shelf: Shelf | None = None
    # For a single script: --set values that have not met their assignment yet.
    overrides: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.shelf is not None:
            self.recorder.trail.chapter = self

    @property
    def shows_python(self) -> bool:
        """Whether flags, and the names of attributes and items, are part of the working."""
        return bool(self.names.get("__shows_python__", True))

    def symbol_of(self, name: str) -> str | None:
        return self.symbols.get(name) or (None if name.startswith("_") else symbol(name))

    def remember(self, name: str, keys: RestsOn) -> None:
        if self.recorder.trail.is_kept and not self.quiet:
            # A new dict, since a copy of the names may have been taken to freeze them.
            self.names[LINEAGE] = {**own(self.names), name: keys}

    def forget(self, name: str) -> None:
        """Drop what was known about a name that is given a new value."""
        for known in (self.origins, self.symbols, self.conditions):
            known.pop(name, None)

    def imported(self, statement: ast.ImportFrom) -> None:
        """Tie the names of a `from book.x import ...` to where they were printed."""
        if self.shelf is None or not (statement.module or "").startswith("book."):
            return
        chapter = (statement.module or "").removeprefix("book.")
        for alias in statement.names:
            for name in self.shelf.public_names(chapter) if alias.name == "*" else [alias.name]:
                local = alias.asname or name
                self.forget(local)
                keys = self.shelf.lineage(chapter, name, self.recorder.chapter_id)
                self.remember(local, keys)
                self.recorder.trail.reads |= keys
                self.recorder.shown[symbol(local)] = self.names.get(local)
                if local.startswith("_") and not self.shows_python:
                    self.shelf.leave_unlisted(chapter, name)
                if origin := self.shelf.lend_as(chapter, name, local):
                    self.origins[local] = origin

    def note_passage(self, error: BaseException, line: int) -> None:
        """The exception goes on unchanged, so that a script's own `except` still catches it."""
        trail: list[tuple[Source, int]] = error.__dict__.setdefault(TRAIL, [])
        if not trail:
            for frame, at in reversed(list(traceback.walk_tb(error.__traceback__))):
                if source := self.recorder.sources.known(frame.f_code.co_filename):
                    trail.append((source, at))
            error.__dict__["calcdoc_names"] = self.names
        trail.append((self.source, line))

    def say(self, text: str, where: Location) -> None:
        if not self.quiet:
            self.recorder.add_prose(self, text, where)

    def evaluate(self, node: ast.expr) -> Any:
        return eval(self.source.code(node), self.names)

    def execute(self, node: ast.stmt) -> None:
        exec(self.source.code(node), self.names)
