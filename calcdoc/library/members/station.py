"""Works values along a member in full at one station."""

from __future__ import annotations

import ast
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from calcdoc.interpreter import steps
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.scope import Goal, Scope
from calcdoc.library import clauses
from calcdoc.library.members.profiles import STATION, Profile, station_key
from calcdoc.model import Lead, Maths, Stated, Target, Text, as_revealed
from calcdoc.model.language import Wording
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import is_printable, value_of
from calcdoc.units.quantity import Quantity


def shown_at(profile: Profile, x: Any) -> Any:
    """A zero that was typed in kN must not set the unit of a column in kips."""
    value = profile(x)
    if isinstance(value, Quantity) and profile.unit is None:
        return Quantity(value.value, value.dimensions, None, value.per_width)
    return value


def stated_in(profile: Profile, key: float) -> Target | None:
    worked = profile.worked.get(key, (None, None))[1]
    return profile.tabled.get(key) or worked or profile.asides.get(key)


class Station:
    def __init__(
        self, scope: Scope, x: Any, *, in_full: bool, including: Sequence[Profile] = ()
    ) -> None:
        self._others = [profile.recorder for profile in including if isinstance(profile, Profile)]
        self._scope, self._recorder = scope, scope.recorder
        self._x, self._key, self._in_full = x, station_key(x), in_full
        self._is_aside = False

    def is_own(self, profile: Profile) -> bool:
        """Whether this chapter defines it. One from an earlier chapter is stated, not worked."""
        return profile.recorder is self._recorder

    def value(self, profile: Profile) -> Any:
        if self._key in profile.worked:
            return profile.worked[self._key][0]
        return shown_at(profile, self._x)

    def origin(self, profile: Profile) -> Text:
        """The table or step that has the value. If none has, it is worked now, as an aside."""
        source = stated_in(profile, self._key)
        if source is None and not self._recorder.clause_depth:
            source = self._worked_aside(profile)
        return (source,) if source else ()

    def _worked_aside(self, profile: Profile) -> Target | None:
        """Later lines print as they would without it, so that it only adds to a chapter."""
        self._others.append(profile.recorder)
        self._in_full, self._is_aside, planned = False, True, dict[Profile, None]()
        self._plan(profile, profile.name, planned, {}, is_wanted=True)
        blocks, count = self._recorder.blocks, len(self._recorder.blocks)
        self.work([profile], "", Goal())
        blocks[count:] = map(as_revealed, blocks[count:])
        for worked in planned:
            worked.asides[self._key] = worked.worked.pop(self._key)[1]
        return profile.asides.get(self._key)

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
        is_known = (profile.worked and self._key in profile.tabled) or (
            self._is_aside and stated_in(profile, self._key)
        )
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
        said = [Stated(STATION, STATION, value_of(self._x), Wording("Station"))]
        for name, profile in stated.items():
            if is_printable(value := self.value(profile)):
                recorder.shown[symbol(name)] = value
                source = stated_in(profile, self._key)
                said.append(Stated(name, symbol(name), value_of(value), profile.note, source))
                written = f"{symbol(name)} = {value_of(value).latex}"
                by_table.setdefault(source, []).append(written)
        text: list[Any] = []
        for table, values in by_table.items():
            for index, written in enumerate(values):
                text += [", " if index else "; " if text else Wording(", with "), Maths(written)]
            text += [Wording(" from "), table] if table else []
        if text or recorder.shown.get(STATION) is not self._x:
            at = Maths(f"{STATION} = {value_of(self._x).latex}")
            recorder.add(
                Lead(recorder.where, (Wording("At "), at, aside, *text, ":"), stated=tuple(said))
            )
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
