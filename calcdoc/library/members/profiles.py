"""A value along a member, as `@along` makes it."""

from __future__ import annotations

import builtins
import dis
import functools
import itertools
import math
from collections.abc import Callable, Sequence
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, NoReturn

from calcdoc.errors import ScriptError
from calcdoc.frozen import frozen
from calcdoc.interpreter import ancestry, lineage
from calcdoc.interpreter.reading.syntax import as_written
from calcdoc.interpreter.recorder import Recorder, active_recorder
from calcdoc.interpreter.unrecorded import AS_IN_STEPS, listeners
from calcdoc.library.provisions import departures_in
from calcdoc.model import Table, Target, Unnumbered
from calcdoc.notation.facts import holds
from calcdoc.notation.lines import in_result_unit
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Node
from calcdoc.units.quantity import Quantity, Unit, is_scalar, si_value

STATION = "x"
_DEFINED = itertools.count()


def station_key(x: Any) -> float:
    if type(x) is Quantity:
        return _to_nanometres(x.value)
    if not is_scalar(x):
        raise ScriptError(f"a station must be a number or a quantity, not {x!r}.")
    return _to_nanometres(si_value(x))


@functools.lru_cache(maxsize=4096)
def _to_nanometres(place: float) -> float:
    return round(place, 9)


def _refuse_check(title: str, _: bool) -> None:
    raise ScriptError(f"the check '{title}' stands within an @along value. Use check_along().")


@functools.lru_cache(maxsize=2048)
def _globals_read(code: CodeType) -> tuple[str, ...]:
    found = [step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL"]
    inner = (_globals_read(part) for part in code.co_consts if isinstance(part, CodeType))
    return tuple(dict.fromkeys([*found, *(name for names in inner for name in names)]))


class Profile:
    def __init__(self, function: Any, ref: str, unit: Unit | None) -> None:
        if not isinstance(function, FunctionType) or function.__name__ == "<lambda>":
            raise ScriptError('write @along or @along(ref="...") directly above a def.')
        self.name, self.ref, self.unit = function.__name__, ref, unit
        self.note = " ".join((function.__doc__ or "").split()).rstrip(".")
        self.recorder, self.order = active_recorder(), next(_DEFINED)
        # The names as they stand now, so that a later assignment cannot change earlier stations.
        self.names = function.__globals__ | {"__builtins__": vars(builtins) | AS_IN_STEPS}
        self.function = FunctionType(
            function.__code__, self.names, self.name, None, function.__closure__
        )
        self.function.__doc__ = None
        if function.__code__.co_argcount != 1:
            raise ScriptError(f"an @along value takes the station alone: def {self.name}(x).")
        named = ((name, self.names.get(name)) for name in _globals_read(function.__code__))
        self.needs = {name: value for name, value in named if isinstance(value, Profile)}
        self._values: dict[float, Any] = {}
        # Where each station has been tabled, and the value and equation of each that was worked.
        self.tabled: dict[float, Target] = {}
        # Each table that has it, with its column there and the row of each station.
        self.tables: list[tuple[Table, int, dict[float, int]]] = []
        self.worked: dict[float, tuple[Any, Target | None]] = {}
        # The equations of stations that were worked only for a formula that uses them.
        self.asides: dict[float, Target | None] = {}
        # The stations at which a check of it has failed.
        self.failing: set[float] = set()
        self.lineage_key = ""
        if self.recorder and self.recorder.trail.is_kept:
            self.lineage_key = self._entered(self.recorder, function)

    def _entered(self, recorder: Recorder, function: FunctionType) -> str:
        """Its formula is recorded and signed even if no station is ever worked."""
        code, chapter = function.__code__, recorder.trail.chapter
        source = recorder.sources.load(Path(code.co_filename))
        definition = source.definitions.get(code.co_firstlineno)
        keys = ancestry.of_function(self) | departures_in(function)
        is_the_chapters = chapter is not None and code.co_qualname == self.name
        if chapter and definition and is_the_chapters:
            keys |= lineage.of_guards(chapter, definition)
        else:  # made by a function, whose arguments it may use
            keys |= lineage.of_running_statement(recorder)
        formula = as_written(definition) if definition else ""
        where, written = source.at(code.co_firstlineno), symbol(self.name)
        along = Unnumbered(where, "along", self.name, written, None, formula, self.note, keys)
        key = lineage.enter(recorder, along)
        if chapter and is_the_chapters and function.__globals__ is chapter.names:
            chapter.remember(self.name, frozenset([key]))
        return key

    def __call__(self, x: Any) -> Any:
        key = station_key(x)
        if key in self._values:
            return self._values[key]
        listeners.append(_refuse_check)  # as `unrecorded` does, at a tenth of the cost
        try:
            return self._value(x, key)
        finally:
            listeners.pop()

    def _value(self, x: Any, key: float) -> Any:
        if key not in self._values:
            needed = [
                need._values[key] if key in need._values else need._value(x, key)
                for need in self.needs.values()
            ]
            self.names.update(zip(self.needs, needed))  # noqa: B905, which is slow
            value = self.function(x)
            is_converted = self.unit is not None and value is not None
            self._values[key] = in_result_unit(Node(value), self.unit) if is_converted else value
        return self._values[key]

    def peak(self, stations: Sequence[Any]) -> Any:
        """The first station at which the value is greatest."""
        return worst(stations, lambda x: self._size(x, 1))

    def trough(self, stations: Sequence[Any]) -> Any:
        """The first station at which the value is least."""
        return worst(stations, lambda x: self._size(x, -1))

    def _size(self, x: Any, sign: int) -> float:
        return -math.inf if (value := self(x)) is None else sign * si_value(value)

    def __le__(self, other: Any) -> Requirement:
        return Requirement(self, other, "<=")

    def __lt__(self, other: Any) -> Requirement:
        return Requirement(self, other, "<")

    def __ge__(self, other: Any) -> Requirement:
        return Requirement(other, self, "<=")

    def __gt__(self, other: Any) -> Requirement:
        return Requirement(other, self, "<")

    def _refuse_arithmetic(self, *_: Any) -> NoReturn:
        raise ScriptError(
            f"{self.name} changes along the member. Write {self.name}(x) for one station, or use "
            "it within another @along value."
        )

    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = _refuse_arithmetic
    __truediv__ = __rtruediv__ = __pow__ = __neg__ = __abs__ = __bool__ = _refuse_arithmetic

    def __repr__(self) -> str:
        return f"the @along value {self.name}"


def value_at(value: Any, x: Any) -> Any:
    return value(x) if isinstance(value, Profile) else value


def worst(stations: Sequence[Any], severity: Callable[[Any], float]) -> Any:
    """Of stations that differ only by rounding noise, the first."""
    if not len(stations):
        raise ScriptError("there are no stations.")
    sizes = [severity(x) for x in stations]
    greatest = max(sizes)
    return next(x for x, size in zip(stations, sizes, strict=True) if math.isclose(size, greatest))


@frozen(slots=False)
class Requirement:
    lesser: Any
    greater: Any
    sign: str

    def __bool__(self) -> NoReturn:
        raise ScriptError("this comparison changes along the member. Put it in check_along().")

    def applies(self, x: Any) -> bool:
        return value_at(self.lesser, x) is not None and value_at(self.greater, x) is not None

    def holds(self, x: Any) -> bool:
        return holds(value_at(self.lesser, x), self.sign, value_at(self.greater, x))

    def governing(self, stations: Sequence[Any]) -> Any:
        """A failing station if there is one; of those, the one with the greatest utilisation."""
        failing = [x for x in stations if not self.holds(x)]
        return worst(failing or stations, lambda x: self._severity(x, bool(failing)))

    def _severity(self, x: Any, fails: bool) -> float:
        lesser, greater = (si_value(value_at(side, x)) for side in (self.lesser, self.greater))
        if not (isinstance(self.lesser, Profile) and isinstance(self.greater, Profile)):
            return lesser - greater
        if greater > 0:
            return lesser / greater
        return greater / lesser if lesser < 0 else math.inf if fails else 0.0
