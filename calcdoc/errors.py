"""Faults in what the user wrote, each tied to a file and a line."""

from collections.abc import Iterable
from difflib import get_close_matches

from calcdoc.frozen import frozen


@frozen
class Location:
    """A place in the sources. `file` is relative to the project; line 0 means the whole file.

    Cells count from 1. The lines of a .ipynb file count from the top of their cell.
    """

    file: str
    line: int = 0
    cell: int = 0

    def __str__(self) -> str:
        return self.file + self.position.partition(": ")[0]

    @property
    def position(self) -> str:
        """What follows the file's name in a message."""
        if self.cell and self.file.lower().endswith(".ipynb"):
            return f":cell {self.cell}, line {self.line}"
        line = f":{self.line}" if self.line else ""
        return f"{line}: cell {self.cell}" if self.cell else line

    def below(self, lines: int) -> "Location":
        return Location(self.file, self.line + lines, self.cell)


@frozen
class Problem:
    where: Location
    message: str

    def __str__(self) -> str:
        return f"{self.where.file}{self.where.position}: {self.message}"


class BuildError(Exception):
    """The book cannot be made, for one reason or several."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = problems

    @classmethod
    def at(cls, where: Location, message: str) -> "BuildError":
        return cls(Problem(where, message))


class ScriptError(ValueError):
    """A refusal raised where the line is not known; whoever runs the statement adds it."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or nothing."""
    by_lower_case = {name.lower(): name for name in sorted(known) if name != word}
    nearest = [name for name in by_lower_case if name.startswith(f"{word.lower()}-")]
    nearest = nearest or get_close_matches(word.lower(), by_lower_case, n=1, cutoff=0.6)
    nearest = nearest or [name for name in by_lower_case if len(word) > 3 and word.lower() in name]
    return f" Did you mean '{by_lower_case[nearest[0]]}'?" if nearest else ""


def fault_of(error: Exception, place: str) -> tuple[Problem, ...]:
    """What to say of anything that ends a run. `place` stands in where no file is known."""
    if isinstance(error, BuildError):
        return error.problems
    if isinstance(error, OSError):
        return (Problem(Location(str(error.filename or place)), f"{error.strerror or error}."),)
    message = (
        f"internal fault ({type(error).__name__}: {error}). No book was made. Please report it; "
    )
    return (Problem(Location("calcdoc"), message + "CALCDOC_DEBUG=1 shows where it arose."),)
