"""Prints values along a member: as a table, worked at one station, and checked at the worst."""

from __future__ import annotations

import ast
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from calcdoc.errors import ScriptError
from calcdoc.interpreter import steps
from calcdoc.interpreter.maths.operations import as_operand
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.recorder import active_recorder
from calcdoc.interpreter.scope import Goal, Scope
from calcdoc.interpreter.unrecorded import heard
from calcdoc.library import checks, clauses
from calcdoc.library.members.profiles import STATION, Profile, Requirement, station_key
from calcdoc.library.tables import add_table
from calcdoc.model import Check, Lead, Maths, Paragraph, Stated, Target, Value
from calcdoc.notation import tree
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import is_printable, value_of
from calcdoc.units.quantity import Quantity, si_value

if TYPE_CHECKING:
    from calcdoc.interpreter.tracer import Tracer

_SIGNS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_USAGE = 'write check_along(stations, M_r >= M_u, "Title"), with an @along value on either side.'


def table_along(
    stations: Sequence[Any],
    title: str,
    *values: Profile,
    points: Sequence[str] = (),
    label: str = "",
    ref: str = "",
) -> None:
    """Print a row for each station. `points` names the stations."""
    recorder = active_recorder()
    if recorder is None:
        return
    if not all(isinstance(value, Profile) for value in values):
        raise ScriptError('write table_along(stations, "Caption", ...), then the @along values.')
    data: dict[str, list[Any]] = {STATION: list(stations)}
    data |= {"Point": list(points)} if points else {}
    data |= {value.name: [_shown(value, x) for x in stations] for value in values}
    target = add_table(recorder, data, title, label, ref, level=True)
    legend: list[Any] = []
    for value in values:
        if value.note and not value.tabled:
            note = value.note if value.note[1:2].isupper() else _lowered(value.note)
            legend += ["; " if legend else "", Maths(symbol(value.name)), f": {note}"]
        value.tabled = dict.fromkeys(map(station_key, stations), target) | value.tabled
    if legend:
        recorder.add(Paragraph(recorder.where, (*legend[1:], ".")))


def _lowered(note: str) -> str:
    """For the middle of a sentence. A limit state such as Service III keeps its capital."""
    is_name = note.split()[1:2] and set(note.split()[1].rstrip(",")) <= set("IV")
    return note if is_name else note[0].lower() + note[1:]


def _shown(profile: Profile, x: Any) -> Any:
    """A zero that was typed in kN must not set the unit of a column in kips."""
    value = profile(x)
    if isinstance(value, Quantity) and profile.unit is None:
        return Quantity(value.value, value.dimensions, None, value.per_width)
    return value


def check_along(
    stations: Sequence[Any],
    condition: Any,
    title: str,
    ref: str = "",
    *,
    utilisation: bool = True,
    in_full: bool = True,
    including: Sequence[Profile] = (),
) -> bool:
    """Check every station, and work the one that governs.

    With `in_full=False`, values whose formulas have been shown are taken from their tables.
    Values from earlier chapters are stated, unless `including` has one of that chapter's.
    """
    if active_recorder() is not None:
        raise ScriptError("check_along() cannot stand in a loop or in a plain function.")
    if not isinstance(condition, Requirement):
        raise ScriptError(_USAGE)
    verdicts = [heard(title, condition.holds(x)) for x in stations if condition.applies(x)]
    return all(verdicts)


def handler_for(function: Any) -> Callable[[Tracer, ast.Call, Goal | None], Node] | None:
    """How the tracer is to make a call to one of this module's words."""
    if function is check_along:
        return _traced_check
    if isinstance(function, Profile):
        return lambda tracer, call, goal: _traced_value(tracer, call, goal, function)
    return None


def _traced_value(tracer: Tracer, call: ast.Call, goal: Goal | None, profile: Profile) -> Node:
    if len(call.args) != 1 or call.keywords:
        raise ScriptError(f"write {profile.name}(x), with one station.")
    scope, x = tracer.scope, tracer.scope.evaluate(call.args[0])
    is_private = goal and goal.names and all(name.startswith("_") for name in goal.names)
    if goal is None or scope.quiet or is_private or not is_printable(profile(x)):
        value = _shown(profile, x)
        return Leaf(value, None, "taken") if is_printable(value) else Node(value)
    station, key = _Station(scope, x, in_full=True), station_key(x)
    if goal.names and (not station.is_own(profile) or key in profile.worked):
        source = _source(profile, key)
        where = f"at x = {x}" + (f", from {source.label}" if source else "")
        remark = Remark(f"{goal.remark.note or profile.note}, {where}", goal.remark.ref)
        name = goal.names[0]
        steps.assign(scope, name, Leaf(station.value(profile), None), call, goal.unit, remark)
        return steps.Printed(scope.names[name], symbol(name), "name", name, scope.origins[name])
    return station.work([profile], "", goal)


def _traced_check(tracer: Tracer, call: ast.Call, _: Goal | None) -> Node:
    scope = tracer.scope
    match call.args:
        case [listed, ast.Compare(left, [operator], [right]), *words] if type(operator) in _SIGNS:
            sides, sign = [tracer.trace(left), tracer.trace(right)], _SIGNS[type(operator)]
        case _:
            raise ScriptError(_USAGE)
    profiles = [side.value for side in sides if isinstance(side.value, Profile)]
    if not profiles:
        raise ScriptError(_USAGE)
    lesser, greater = (side.value for side in (sides if "<" in sign else reversed(sides)))
    requirement = Requirement(lesser, greater, sign.replace(">", "<"))
    stations = [x for x in scope.evaluate(listed) if requirement.applies(x)]
    if not stations:
        raise ScriptError("there is no station at which both sides of this check have a value.")
    keywords = {str(word.arg): tracer.trace(word.value) for word in call.keywords}
    x = requirement.governing(stations)
    in_full, including = keywords.pop("in_full", Node(True)), keywords.pop("including", Node(()))
    station = _Station(scope, x, in_full=bool(in_full.value), including=including.value)
    station.work(profiles, ", which governs", Goal())
    compared = tuple(
        station.leaf(side.value) if isinstance(side.value, Profile) else as_operand(side)
        for side in sides
    )
    test = tree.Comparison(requirement.holds(x), compared, (sign,))
    verdict = checks.traced_check(
        scope, tracer.statement, [test, *map(tracer.trace, words)], keywords
    )
    blocks = scope.recorder.blocks
    if blocks and isinstance(made := blocks[-1], Check):
        note = f"at x = {x}" + (f", the worst of {len(stations)} stations" if stations[1:] else "")
        blocks[-1] = replace(
            made, note=f"{made.note}, {note}".lstrip(", "), stations=_extent(stations)
        )
    return verdict


def _extent(stations: Sequence[Any]) -> tuple[int, Value]:
    """Enough to tell one set of stations from another, in a few numbers."""
    least, greatest = (extreme(stations, key=si_value) for extreme in (min, max))
    far = abs(max(least, greatest, key=lambda x: abs(si_value(x))))
    rms = math.hypot(*map(si_value, stations)) / math.sqrt(len(stations))
    return len(stations), value_of([least, greatest, far * (rms / (si_value(far) or 1))])


def _source(profile: Profile, key: float) -> Target | None:
    return profile.tabled.get(key) or profile.worked.get(key, (None, None))[1]


class _Station:
    def __init__(
        self, scope: Scope, x: Any, *, in_full: bool, including: Sequence[Profile] = ()
    ) -> None:
        self._others = [profile.recorder for profile in including if isinstance(profile, Profile)]
        self._scope, self._recorder = scope, scope.recorder
        self._x, self._key, self._in_full = x, station_key(x), in_full

    def is_own(self, profile: Profile) -> bool:
        """Whether this chapter defines it. One from an earlier chapter is stated, not worked."""
        return profile.recorder is self._recorder

    def value(self, profile: Profile) -> Any:
        if self._key in profile.worked:
            return profile.worked[self._key][0]
        return _shown(profile, self._x)

    def leaf(self, profile: Profile) -> Node:
        value = self.value(profile)
        return Leaf(value, symbol(profile.name)) if is_printable(value) else Node(value)

    def work(self, wanted: Sequence[Profile], aside: str, goal: Goal) -> Node:
        """Print what `wanted` rests on, then those. The last one's result is returned."""
        to_work: dict[Profile, None] = {}
        stated: dict[str, Profile] = {}
        for profile in wanted:
            self._plan(profile, profile.name, to_work, stated, is_wanted=True)
        if to_work:
            self._introduce(aside, stated)
        result: Node = self.leaf(wanted[-1])
        for profile in sorted(to_work, key=lambda profile: profile.order):
            worked = self._worked(profile, goal if profile is wanted[-1] else Goal())
            result = worked if profile is wanted[-1] else result
        return result

    def _plan(
        self,
        profile: Profile,
        name: str,
        to_work: dict[Profile, None],
        stated: dict[str, Profile],
        *,
        is_wanted: bool = False,
    ) -> None:
        is_own, is_worked = self.is_own(profile), self._key in profile.worked
        if profile in to_work or (is_own and is_worked) or profile(self._x) is None:
            return
        is_known = profile.worked and self._key in profile.tabled
        may_work = is_own or (not is_worked and any(profile.recorder is r for r in self._others))
        if not may_work or (is_known and not (self._in_full or is_wanted)):
            stated[name] = profile
            return
        for needed, value in profile.needs.items():
            self._plan(value, needed, to_work, stated)
        to_work[profile] = None

    def _introduce(self, aside: str, stated: Mapping[str, Profile]) -> None:
        recorder = self._recorder
        by_table: dict[Target | None, list[str]] = {}
        said = [Stated(STATION, STATION, value_of(self._x), "Station")]
        for name, profile in stated.items():
            if is_printable(value := self.value(profile)):
                recorder.shown[symbol(name)] = value
                source = _source(profile, self._key)
                said.append(Stated(name, symbol(name), value_of(value), profile.note, source))
                written = f"{symbol(name)} = {value_of(value).latex}"
                by_table.setdefault(source, []).append(written)
        text: list[Any] = []
        for table, values in by_table.items():
            for index, written in enumerate(values):
                text += [", " if index else "; " if text else ", with ", Maths(written)]
            text += [" from ", table] if table else []
        if text or recorder.shown.get(STATION) is not self._x:
            at = Maths(f"{STATION} = {value_of(self._x).latex}")
            recorder.add(Lead(recorder.where, ("At ", at, aside, *text, ":"), stated=tuple(said)))
        recorder.shown[STATION] = self._x

    def _worked(self, profile: Profile, goal: Goal) -> Node:
        profile.names.update({name: self.value(need) for name, need in profile.needs.items()})
        station = Leaf(self._x, symbol(STATION))
        remark = goal.remark.or_else(Remark(profile.note, profile.ref))
        clause = clauses.calc(ref=profile.ref)(profile.function)
        wanted = Goal(goal.names or (profile.name,), goal.unit or profile.unit, remark)
        result, scope = clauses.run(self._recorder, clause, [station], {}, quiet=False, goal=wanted)
        name = wanted.names[0]
        if isinstance(result, steps.Printed) and result.name != name:  # under a clause's own name
            steps.assign(scope, name, result, ast.Pass(**_line_of(profile)), wanted.unit, remark)
            result = steps.Printed(
                scope.names[name], symbol(name), "name", name, scope.origins[name]
            )
        origin = getattr(result, "origin", None)
        profile.worked[self._key] = result.value, origin.target if origin else None
        known = self._recorder.trail.unnumbered
        if origin and (along := known.get(profile.lineage_key)):
            known[along.key] = replace(along, worked=along.worked | {origin.target.anchor})
        return result


def _line_of(profile: Profile) -> dict[str, Any]:
    return {"lineno": profile.function.__code__.co_firstlineno, "col_offset": 0}
