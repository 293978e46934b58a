"""`@along`: a value that changes along a member, with one formula for every station."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any, overload

from calcdoc.errors import ScriptError
from calcdoc.interpreter import steps
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.words import Call, traces
from calcdoc.library.members.profiles import Profile, station_key
from calcdoc.library.members.station import Station, shown_at, stated_in
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import is_printable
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
    if goal is None or scope.quiet or goal.is_private or not is_printable(profile(x)):
        value = shown_at(profile, x)
        return Leaf(value, None, "taken") if is_printable(value) else Node(value)
    station, key = Station(scope, x, in_full=True), station_key(x)
    if goal.names and (not station.is_own(profile) or key in profile.worked):
        source = stated_in(profile, key)
        where = f"at x = {x}" + (f", from {source.label}" if source else "")
        remark = Remark(f"{goal.remark.note or profile.note}, {where}", goal.remark.ref)
        name = goal.names[0]
        steps.assign(scope, name, Leaf(station.value(profile), None), call, goal.unit, remark)
        return steps.Printed(scope.names[name], symbol(name), "name", name, scope.origins[name])
    return station.work([profile], "", goal)
