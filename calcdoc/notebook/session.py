"""What one build knows of its handcalcs work, in whichever chapter or module that stands."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from calcdoc.errors import Location, Problem
from calcdoc.interpreter.reading.source import Sources
from calcdoc.interpreter.recorder import warned_recorder


@dataclass
class Session:
    sources: Sources
    # False where the project hides what cells print and display.
    shows_output: bool = True
    # False where the fonts are those of pdfTeX, which have few letters beyond Latin ones.
    has_any_letter: bool = False
    # What @handcalc functions have returned. Their working is in the book already.
    latex: set[str] = field(default_factory=set)
    # By place and kind, so that a line in a loop warns once.
    warnings: dict[tuple[Location, str], Problem] = field(default_factory=dict)
    # Stock quantities, and noise that printed as 0, by identity, each with what was printed.
    printed: dict[int, tuple[Any, Any]] = field(default_factory=dict)
    # Calls of @handcalc functions, by the function and the statement that led to them.
    calls: Counter[tuple[Any, int, Location]] = field(default_factory=Counter)

    def warn(self, where: Location, message: str, kind: str = "") -> None:
        recorder, key = warned_recorder(), (where, kind or message)
        running = recorder.where if recorder and where.line else where
        if (running.file, running.cell) != (where.file, where.cell):
            message += f" (Reached from {running}.)"
        if recorder:
            recorder.warn(message, *key)
        else:
            self.warnings.setdefault(key, Problem(where, message))
