"""`@along`: a value that changes along a member, with one formula for every station."""

from __future__ import annotations

import ast
import functools
from collections.abc import Callable
from typing import Any, overload

from calcdoc.errors import ScriptError
from calcdoc.interpreter import steps
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.scope import Scope
from calcdoc.interpreter.words import Call, traces
from calcdoc.library.members.profiles import Profile, station_key
from calcdoc.library.members.station import Station, shown_at
from calcdoc.model import Phrase
from calcdoc.model.language import Digits, Wording
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Cited, Leaf, Node
from calcdoc.notation.values import is_printable, value_of
from calcdoc.units.quantity import Unit


@overload
def along(function: Callable[..., Any], /) -> Profile: ...


@overload
def along(
    *, ref: str = "", unit: Unit | None = None
) -> Callable[[Callable[..., Any]], Profile]: ...


def along(function: Any = None, /, *, ref: str = "", unit: Unit | None = None) -> Any:
    """Make a function a value along a member.

    Its argument is the station. Within it, an earlier @along value stands for its value there.
    """
    if function is None:
        return functools.partial(along, ref=ref, unit=unit)
    return Profile(function, ref, unit)


@traces(Profile)
def _traced(traced: Call) -> Node:
    profile, scope, call, goal = traced.function, traced.scope, traced.syntax, traced.goal
    if len(call.args) != 1 or call.keywords:
        raise ScriptError(f"write {profile.name}(x), with one station.")
    x = scope.evaluate(call.args[0])
    if scope.quiet or (goal and goal.is_private) or not is_printable(profile(x)):
        value = shown_at(profile, x)
        return Leaf(value, None, "taken") if is_printable(value) else Node(value)
    if goal is None:
        return _within_a_formula(scope, profile, x, call.args[0])
    station, key = Station(scope, x, in_full=True), station_key(x)
    if goal.names and (not station.is_own(profile) or key in profile.worked):
        note = goal.remark.note or profile.note
        remark = Remark(Phrase(note + Wording(", at x = ") + Digits(f"{x}"), note), goal.remark.ref)
        name, stated = (
            goal.names[0],
            Cited(station.value(profile), None, "name", station.origin(profile)),
        )
        steps.assign(scope, name, stated, call, goal.unit, remark)
        return steps.Printed(scope.names[name], symbol(name), "name", name, scope.origins[name])
    return station.work([profile], "", goal)


def _within_a_formula(scope: Scope, profile: Profile, x: Any, written: ast.expr) -> Node:
    """It keeps its symbol, with the station by its name if it has one."""
    place = (scope.symbol_of(written.id) if isinstance(written, ast.Name) else None) or value_of(
        x
    ).latex
    origin = Station(scope, x, in_full=False).origin(profile)
    return Cited(
        shown_at(profile, x), f"{symbol(profile.name)}({place})", "taken", origin, revealed=True
    )
