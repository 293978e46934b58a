"""`check_along`: a check at every station, worked at the one that governs."""

from __future__ import annotations

import ast
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.interpreter.maths.operations import as_operand
from calcdoc.interpreter.parts import ORDERINGS
from calcdoc.interpreter.recorder import active_recorder
from calcdoc.interpreter.scope import Goal
from calcdoc.interpreter.slips.measures import judge_scales
from calcdoc.interpreter.unrecorded import heard
from calcdoc.interpreter.words import Call, traces
from calcdoc.library import checks
from calcdoc.library.members.profiles import Profile, Requirement, station_key
from calcdoc.library.members.station import Station
from calcdoc.library.tables import mark_failing
from calcdoc.model import Check, Phrase, Value
from calcdoc.model.language import Digits, Wording
from calcdoc.notation import tree
from calcdoc.notation.tree import Node
from calcdoc.notation.values import value_of
from calcdoc.units.quantity import si_value

_USAGE = 'write check_along(stations, M_r >= M_u, "Title"), with an @along value on either side.'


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


@traces(check_along)
def _traced(traced: Call) -> Node:
    scope, call = traced.scope, traced.syntax
    match call.args:
        case [listed, ast.Compare(left, [operator], [right]), *words] if (
            type(operator) in ORDERINGS
        ):
            sides, sign = [traced.trace(left), traced.trace(right)], ORDERINGS[type(operator)]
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
    keywords = {str(word.arg): traced.trace(word.value) for word in call.keywords}
    x = requirement.governing(stations)
    in_full, including = keywords.pop("in_full", Node(True)), keywords.pop("including", Node(()))
    station = Station(scope, x, in_full=bool(in_full.value), including=including.value)
    station.work(profiles, Wording(", which governs"), Goal())
    compared = tuple(
        station.leaf(side.value) if isinstance(side.value, Profile) else as_operand(side)
        for side in sides
    )
    if scope.source.slips:
        judge_scales(scope.source.slips, call, (left, right), *(side.value for side in compared))
    test = tree.Comparison(requirement.holds(x), compared, (sign,))
    verdict = checks.traced_check(
        scope, traced.statement, [test, *map(traced.trace, words)], keywords
    )
    blocks = scope.recorder.blocks
    failing = [] if verdict.value else [at for at in stations if not requirement.holds(at)]
    for profile in profiles if failing else ():
        profile.failing.update(map(station_key, failing))
        for table, _, rows in profile.tables:
            marked = (rows[key] for key in profile.failing.intersection(rows))
            mark_failing(scope.recorder, table.anchor, marked)
    if blocks and isinstance(made := blocks[-1], Check):
        note = Wording("at ") + Digits(f"x = {x}")
        note += (
            Wording(", the worst of {count} stations", count=len(stations)) if stations[1:] else ""
        )
        blocks[-1] = replace(
            made,
            note=Phrase(made.note + ", " + note if made.note else note, made.note),
            stations=_extent(stations),
            failing=tuple(dict.fromkeys(Digits(f"x = {at}") for at in failing)),
        )
    return verdict


def _extent(stations: Sequence[Any]) -> tuple[int, Value]:
    """Enough to tell one set of stations from another, in a few numbers."""
    least, greatest = (extreme(stations, key=si_value) for extreme in (min, max))
    far = abs(max(least, greatest, key=lambda x: abs(si_value(x))))
    rms = math.hypot(*map(si_value, stations)) / math.sqrt(len(stations))
    return len(stations), value_of([least, greatest, far * (rms / (si_value(far) or 1))])
