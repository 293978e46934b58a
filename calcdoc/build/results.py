"""A run's values, checks and tables, as `calcdoc.api` and sweeps give them."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from calcdoc import model
from calcdoc.errors import suggestion
from calcdoc.frozen import frozen
from calcdoc.interpreter.shelf import Exports
from calcdoc.notation.values import is_printable
from calcdoc.output.results import results_json
from calcdoc.project.loader import import_name
from calcdoc.units.arithmetic import is_number
from calcdoc.units.parse import parse_unit
from calcdoc.units.quantity import Quantity

T = TypeVar("T")


@frozen
class Check:
    chapter: str
    title: str
    ok: bool
    utilisation: float | None
    ref: str
    # The project file's reason for accepting a failure.
    accepted: str | None
    source: str

    def __bool__(self) -> bool:
        return self.ok  # so that `assert results.check(...)` can fail


def _check(chapter: model.Chapter, c: model.Check) -> Check:
    return Check(chapter.id, c.title, c.ok, c.utilisation, c.ref, c.accepted, str(c.source))


class Named(Mapping[str, T]):
    """A mapping that suggests the nearest name for one that it lacks."""

    def __init__(self, items: Mapping[str, T], what: str) -> None:
        self._items, self._what = dict(items), what

    def __getitem__(self, name: str) -> T:
        if name not in self._items:
            raise KeyError(f"there is no {self._what} '{name}'.{suggestion(name, self._items)}")
        return self._items[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return repr(dict(self))


class Chapter(Named[Any]):
    """A chapter's values by name, with its checks and tables."""

    def __init__(self, chapter: model.Chapter, exports: Exports) -> None:
        self.id: str = chapter.id
        self.checks: tuple[Check, ...] = tuple(_check(chapter, c) for c in chapter.checks)
        labels = {step.name: step.choice.label for step in chapter.steps if step.choice}
        self.choices: Mapping[str, str] = Named(labels, "choice")
        self._tables = [b for b in chapter.blocks if isinstance(b, model.Table) and b.number]
        printed = {step.name: step.line.result for step in chapter.steps}
        named = {
            name: value
            for name, value in exports.values.items()
            if is_printable(value) and not name.startswith("_")
        }
        super().__init__(printed | named, "value")

    def __getitem__(self, name: str) -> Any:
        value = super().__getitem__(name)
        if isinstance(value, model.Value):  # printed by a clause, and kept by no name
            return _measured(value.si, value.unit) if value.unit else value.shown
        return value

    def check(self, title: str) -> Check:
        return _only([(check.title, check) for check in self.checks], title, "check")

    def table(self, title: str) -> Mapping[str, list[Any]]:
        """The columns of the table with this caption or number."""
        return _table(self._tables, title)


class Results:
    """One run of a project. `results["flexure"]` is a chapter."""

    def __init__(
        self, book: model.Book, inputs: Mapping[str, Any], exports: Mapping[str, Exports]
    ) -> None:
        self._book = book
        chapters = [Chapter(c, exports[import_name(c.id)]) for c in book.chapters]
        self.ok: bool = book.ok
        self.inputs: Mapping[str, Any] = Named(inputs, "input")
        self.chapters: Mapping[str, Chapter] = Named({c.id: c for c in chapters}, "chapter")
        self.checks: tuple[Check, ...] = tuple(check for c in chapters for check in c.checks)
        self.failures: tuple[Check, ...] = tuple(check for check in self.checks if not check.ok)
        # An accepted failure would hide the check that is nearest to failing.
        ranked = (_check(*entry) for entry in book.checks_worst_first())
        self.governing: Check | None = next((c for c in ranked if c.ok or c.accepted is None), None)
        self.warnings: tuple[str, ...] = tuple(map(str, book.warnings))

    def __getitem__(self, chapter: str) -> Chapter:
        return self.chapters[chapter]

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return f"<Results of {self._book.name}: {self._book.verdict}>"

    def check(self, title: str) -> Check:
        return _only([(check.title, check) for check in self.checks], title, "check")

    def table(self, title: str) -> Mapping[str, list[Any]]:
        """The columns of the table with this caption or number."""
        return _table([table for c in self.chapters.values() for table in c._tables], title)

    def json(self) -> str:
        """The text of results.json."""
        return results_json(self._book)


def _measured(si: Any, unit_text: str) -> Any:
    if isinstance(si, tuple):
        return [_measured(item, unit_text) for item in si]
    if not (unit_text and is_number(si)):
        return si
    unit = parse_unit(unit_text)
    return Quantity(si, unit.dimensions, unit, unit.per_width)


def _table(tables: list[model.Table], title: str) -> Mapping[str, list[Any]]:
    table = _only([(key, t) for t in tables for key in (t.title, t.number)], title, "table")
    columns = {
        column.name: [_measured(row[index], column.unit) for row in table.si]
        for index, column in enumerate(table.columns)
    }
    return Named(columns, "column")


def _only(titled: list[tuple[str, T]], title: str, what: str) -> T:
    count = sum(name == title for name, _ in titled)
    if count > 1:
        advice = "Give its number." if what == "table" else "Ask one chapter, or read .checks."
        raise KeyError(f"{count} {what}s are called '{title}'. {advice}")
    return Named(dict(titled), what)[title]
