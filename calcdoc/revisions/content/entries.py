"""An entry: one input, result or verdict, as it is stored and compared."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import field
from functools import cache
from typing import Any, TypeVar

from calcdoc.errors import ScriptError
from calcdoc.frozen import frozen
from calcdoc.model import Book
from calcdoc.units.arithmetic import is_number
from calcdoc.units.parse import parse_unit
from calcdoc.units.quantity import Unit

T = TypeVar("T")

# Of the stored files. Format 1 held less of the working, and few of the words.
FORMAT = 2
# The label of an entry's own value, and of its formula.
VALUE, FORMULA = "", "formula"
# Stands for the formula of a value that comes from a look-up, a loop or a function.
TAKEN = "(taken as computed)"
# The label of the number of stations at which a check was made.
STATIONS = "stations"
# The figures that are stored. The tolerance is well above what cutting to them loses.
FIGURES, TOLERANCE = 10, 1e-8
# What is left of a sum that should have come to nothing is smaller than this, in its printed unit.
RESIDUE = 1e-10


@frozen
class Reading:
    """A number, text, truth value, None or a list of them."""

    value: Any
    unit: str = ""
    # The first format that holds it.
    since: int = field(default=1, compare=False)

    def in_unit(self, unit: str) -> "Reading":
        """Unchanged where the units are not of one kind."""
        mine, other = known_unit(self.unit), known_unit(unit)
        if self.unit == unit or not (mine and other) or mine.dimensions != other.dimensions:
            return self
        factor = mine.value / other.value
        if isinstance(self.value, list):
            return Reading([item * factor for item in self.value], unit)
        return Reading(self.value * factor, unit) if is_number(self.value) else self

    def same_as(self, other: "Reading") -> bool:
        converted = self.in_unit(other.unit)
        return converted.unit == other.unit and _same(converted.value, other.value)


@frozen
class Entry:
    """Several entries may share a key, as when a name is assigned twice.

    No equation or line number is part of one, so inserting a step changes no other.
    """

    kind: str
    chapter: str
    name: str
    fields: dict[str, Reading]
    # What in the book it was taken from, and in a table which row. Neither is stored.
    subject: Any = field(default=None, compare=False)
    row: int = field(default=0, compare=False)

    @property
    def key(self) -> tuple[str, str, str]:
        return self.kind, self.chapter, self.name

    @property
    def since(self) -> int:
        return since_of(self.subject)

    def moved_fields(self, other: "Entry") -> list[str]:
        return [
            label
            for label in other.fields | self.fields
            if label not in self.fields
            or label not in other.fields
            or not self.fields[label].same_as(other.fields[label])
        ]


class Entries(list[Entry]):
    """Those of a stored file in some `format`, or of a `book`."""

    def __init__(
        self, entries: Iterable[Entry] = (), format: int = FORMAT, book: Book | None = None
    ) -> None:
        super().__init__(entries)
        self.format, self.book = format, book
        self._kept: dict[object, Any] = {}

    def kept(self, make: Callable[[Book], T]) -> T:
        """Something of the book's, made once for all the files that it is compared with."""
        assert self.book
        if make not in self._kept:
            self._kept[make] = make(self.book)
        made: T = self._kept[make]
        return made


def since_of(part: object) -> int:
    """The first format whose release printed a block or a line."""
    return 1 + int(getattr(part, "revealed", 0))


def texts(said: Mapping[str, str | None], since: int = 1) -> dict[str, Reading]:
    return {label: Reading(str(text), since=since) for label, text in said.items() if text}


def without_small(items: list[Any]) -> list[Any]:
    """With 0 for each number that is as nothing beside the largest."""
    largest = max((abs(item) for item in items if is_number(item)), default=0)
    least = max(largest * 1e-12, 1e-15)
    return [0 if is_number(item) and abs(item) < least else item for item in items]


def could_be_noise(number: float) -> bool:
    """Rounding leaves endless figures, which a small value that is meant seldom has."""
    return not number or float(f"{number:.7g}") != float(f"{number:.{FIGURES}g}")


@cache
def known_unit(text: str) -> Unit | None:
    try:
        return parse_unit(text) if text else None
    except ScriptError:
        return None


def _same(a: Any, b: Any) -> bool:
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(map(_same, a, b))
    if not (is_number(a) and is_number(b)):
        return (type(a) is type(b) or isinstance(a, str)) and a == b
    about_nothing = a * b <= 0 and max(abs(a), abs(b)) < RESIDUE
    about_nothing = about_nothing and could_be_noise(a) and could_be_noise(b)
    return about_nothing or math.isclose(a, b, rel_tol=TOLERANCE)
