"""The `book` package as one chapter sees it: the inputs, and the chapters before it."""

import builtins
import copy
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from types import ModuleType
from typing import Any

from calcdoc.errors import Location, ScriptError, suggestion
from calcdoc.frozen import frozen
from calcdoc.interpreter.ancestry import of_name
from calcdoc.interpreter.recorder import Origin
from calcdoc.model import Given, RestsOn, Target, input_key
from calcdoc.model.language import Wording
from calcdoc.notation.figures import figures_of
from calcdoc.notation.symbols import symbol
from calcdoc.notation.values import is_printable, value_of
from calcdoc.units import everyday
from calcdoc.units.quantity import is_scalar

INPUTS = Target("inputs", Wording("Inputs"))
# Every chapter offers the set of its names, so that a script can serve older copies of it too.
OFFERED = "names_offered"


@frozen
class Exports:
    """What a finished chapter, or the project file, offers."""

    values: dict[str, Any]
    origins: dict[str, Origin]


@lru_cache(maxsize=256)
def _words_of(script: str) -> frozenset[str]:
    return frozenset(re.findall(r"\w+", script))


class Shelf:
    def __init__(self, exports: dict[str, Exports], where: Location, script: str) -> None:
        self._exports = exports
        self._where = where
        self._words = _words_of(script)
        self._lent: dict[tuple[str, str], Given] = {}
        self._takes_all = "import *" in script
        self.inputs_read: set[str] = set()

    def builtins(self) -> dict[str, Any]:
        """Built-ins whose import statement knows `book`, without its entering sys.modules."""
        return vars(builtins) | {"__import__": importing_book(self._book)}

    def _book(self, chapter: str, wanted: Sequence[str]) -> Any:
        return self.module(chapter) if chapter and wanted else self._package()

    def _package(self) -> ModuleType:
        """`dir(book)` lists the chapters, for a script that gathers from them all."""
        return _View("book", self.module, list, tuple(self._exports))

    def module(self, chapter: str) -> ModuleType:
        if chapter not in self._exports:
            advice = suggestion(chapter, self._exports)
            raise ScriptError(f"'{chapter}' is not a chapter before this one.{advice}")
        return _View(
            f"book.{chapter}",
            lambda name: self._lend(chapter, name),
            lambda: self.public_names(chapter),
        )

    def has(self, chapter: str) -> bool:
        return chapter in self._exports

    def public_names(self, chapter: str) -> list[str]:
        values = self._exports[chapter].values.items()
        return [n for n, value in values if not (n.startswith("_") or everyday.is_one(n, value))]

    def _lend(self, chapter: str, name: str) -> Any:
        exports = self._exports[chapter]
        if name not in exports.values:
            if name == OFFERED:
                return frozenset(exports.values)
            advice = suggestion(name, self.public_names(chapter))
            raise ScriptError(f"book.{chapter} has no '{name}'.{advice}")
        value, origin = exports.values[name], exports.origins.get(name)
        if chapter == "inputs" and (name in self._words or not self._takes_all):
            self.inputs_read.add(name)
        if name in self._words and not name.startswith("_") and is_printable(value):
            note, target = (origin.note, origin.target) if origin else ("", None)
            given = Given(
                self._where,
                name,
                symbol(name),
                value_of(value, figures_of(value)),
                note,
                origin=target,
            )
            self._lent.setdefault((chapter, name), given)
        return lent_copy(value)

    def lend_as(self, chapter: str, name: str, local: str) -> Origin | None:
        if given := self._lent.get((chapter, name)):
            self._lent[chapter, name] = replace(given, symbol=symbol(local))
        return self._exports[chapter].origins.get(name)

    def leave_unlisted(self, chapter: str, name: str) -> None:
        self._lent.pop((chapter, name), None)

    def is_view(self, value: Any) -> bool:
        return isinstance(value, _View)

    def lineage(self, chapter: str, name: str, reader: str) -> RestsOn:
        """What a value rests on, as the chapter `reader` takes it."""
        if chapter == "inputs":
            return frozenset([input_key(reader, name)])
        return of_name(self._exports[chapter].values, name) if self.has(chapter) else frozenset()

    def lent(self, *, inputs: bool) -> tuple[Given, ...]:
        """The inputs, even those that came by way of another chapter; or all the rest."""
        return tuple(given for given in self._lent.values() if (given.origin == INPUTS) == inputs)


def importing_book(book: Callable[[str, Sequence[str]], Any]) -> Callable[..., Any]:
    """Python's import, but with `book` asked for a chapter and the names that are wanted of it."""

    def imported(
        name: str, g: Any = None, l: Any = None, fromlist: Any = (), level: int = 0
    ) -> Any:
        package, _, chapter = name.partition(".")
        if package != "book" or level:
            return builtins.__import__(name, g, l, fromlist, level)
        return book(chapter, fromlist)

    return imported


def lent_copy(value: Any) -> Any:
    """So that no chapter, and no trial of a design, can change another's list."""
    if is_scalar(value) or callable(value) or isinstance(value, ModuleType):
        return value
    try:
        return copy.deepcopy(value)
    except (TypeError, copy.Error):
        return value


class _View(ModuleType):
    def __init__(self, name: str, look_up: Any, names: Any, listed: Sequence[str] = ()) -> None:
        super().__init__(name)
        self.__look_up, self.__names, self.__listed = look_up, names, listed

    def __dir__(self) -> list[str]:
        return list(self.__listed or self.__names())

    def __getattr__(self, name: str) -> Any:
        if name == "__all__":
            return self.__names()
        if name.startswith("__"):
            raise AttributeError(name)
        return self.__look_up(name)
