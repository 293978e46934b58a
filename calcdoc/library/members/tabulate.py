"""`tabulate`: a clause run over the stations of a span, with the governing one worked in full."""

import functools
import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from calcdoc.errors import ScriptError, suggestion
from calcdoc.interpreter.parts import named
from calcdoc.interpreter.recorder import Recorder, active_recorder
from calcdoc.interpreter.scope import Goal
from calcdoc.interpreter.words import Call, traces
from calcdoc.library import clauses
from calcdoc.library.cell_formulas import add_key
from calcdoc.library.inlining import inlined_clause
from calcdoc.library.keys import meanings_of
from calcdoc.library.members.profiles import STATION
from calcdoc.library.tables import add_table, mark_failing
from calcdoc.model import Check, Lead, Phrase, check_in
from calcdoc.model.language import Digits, Wording
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Cited, Node
from calcdoc.notation.values import is_printable
from calcdoc.units.quantity import is_scalar

_AT_STATION = Phrase("The governing station, in full:")
_IN_ROW = Phrase("The governing row, in full:")
_WORST = Wording("at its worst where {name} = {value}")
_ROW = Wording("row {number} ({name} = {value})")
_GOVERNS: dict[str, Callable[[list[Any]], int]] = {
    "max": lambda values: values.index(max(values)),
    "min": lambda values: values.index(min(values)),
    "abs": lambda values: _GOVERNS["max"]([abs(value) for value in values]),
}


def tabulate(
    clause: Callable[..., Any],
    title: str,
    /,
    *,
    over: Mapping[str, Sequence[Any]],
    governs: str = "max",
    show: Sequence[str] = (),
    label: str = "",
    key: Any = None,
    **fixed: Any,
) -> Any:
    """Table a clause, work its governing station in full, and return the result there.

    `over` holds the arguments that change from station to station; the others are given by name.
    `governs` is "max", "min" or "abs" of the result. `show` picks the columns, and `key` says what
    they mean or where they are from.
    """
    if key is not None and _takes_key(clause):
        fixed["key"], key = key, None
    recorder = active_recorder()
    if recorder is None:
        results = [clause(**fixed, **station) for station in _stations(clause, over, governs)]
        return results[_GOVERNS[governs](results)]
    nodes = {name: Node(value) for name, value in fixed.items()}
    return _tabulated(recorder, clause, title, over, governs, show, label, key, nodes, None).value


def _takes_key(clause: Any) -> bool:
    """A clause's own parameter of that name comes first."""
    return callable(clause) and "key" in inspect.signature(clause).parameters


@traces(tabulate)
def _traced(call: Call) -> Node:
    scope, (arguments, keywords) = call.scope, call.arguments()
    if len(arguments) != 2 or "over" not in keywords:
        raise ScriptError('write tabulate(clause, "Caption", over={"x": stations}, ...).')
    options = {"over": None, "governs": "max", "show": (), "label": ""}
    values: list[Any] = [keywords.pop(k).value if k in keywords else v for k, v in options.items()]
    clause, title = (argument.value for argument in arguments)
    over, governs, show, label = values
    wanted = None if scope.quiet else call.goal
    key = keywords.pop("key").value if "key" in keywords and not _takes_key(clause) else None
    return _tabulated(
        scope.recorder, clause, title, over, governs, show, label, key, keywords, wanted
    )


def _stations(clause: Any, over: Mapping[str, Sequence[Any]], governs: str) -> list[dict[str, Any]]:
    if not clauses.is_clause(clause):
        raise ScriptError("tabulate() needs a function marked with @calc.")
    if governs not in _GOVERNS:
        raise ScriptError(f"governs must be one of {', '.join(_GOVERNS)}, not {governs!r}.")
    lists = {name: list(values) for name, values in dict(over).items()}
    if len({len(values) for values in lists.values()}) != 1 or not all(lists.values()):
        raise ScriptError("the lists in 'over' must all have one length, and not be empty.")
    return [dict(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)]


def _tabulated(
    recorder: Recorder,
    clause: Any,
    title: str,
    over: Any,
    governs: str,
    show: Sequence[str],
    label: str,
    key: Mapping[str, str] | None,
    fixed: dict[str, Node],
    goal: Goal | None,
) -> Node:
    stations = _stations(clause, over, governs)
    runs = [_run_quietly(recorder, clause, fixed, station) for station in stations]
    results = [result for result, _, _ in runs]
    if not all(map(is_scalar, results)):
        raise ScriptError("a tabulated clause must return one number or quantity.")
    governing = _GOVERNS[governs](results)

    rows = [station | values for station, (_, values, _) in zip(stations, runs, strict=True)]
    known = list(dict.fromkeys(name for row in rows for name in row))
    for name in show:
        if name not in known:
            raise ScriptError(f"the clause has no '{name}' to show.{suggestion(name, known)}")
    names = list(dict.fromkeys([*stations[0], *(show or known)]))
    data = {name: [row.get(name) for row in rows] for name in names}
    place = len(recorder.blocks)
    target = add_table(recorder, data, title, label, "", governing)

    @functools.cache
    def worked(row: int) -> dict[str, Node]:
        given = fixed | {name: named(value, symbol(name)) for name, value in stations[row].items()}
        return inlined_clause(recorder, clause, given, names)

    steps = [name for name in names if name not in stations[0]]
    add_key(
        recorder, place, lambda row, name: worked(row).get(name), steps, meanings_of(key, names)
    )

    lead = _AT_STATION if STATION in stations[0] else _IN_ROW
    recorder.add(Lead(recorder.where, (lead,)))
    arguments = fixed | {
        name: Cited(value, None, "name", (target,)) for name, value in stations[governing].items()
    }
    result, _ = clauses.run(recorder, clause, [], arguments, quiet=False, goal=goal or Goal())
    checks = [made for _, _, made in runs]
    _add_worse_checks(recorder, stations, checks, governing)
    if failing := [row for row, made in enumerate(checks) if not all(c.ok for c in made)]:
        mark_failing(recorder, target.anchor, failing)
        _name_failing_rows(recorder, place, stations, checks)
    return result


def _run_quietly(
    recorder: Recorder, clause: Any, fixed: dict[str, Node], station: dict[str, Any]
) -> tuple[Any, dict[str, Any], list[Check]]:
    """The result at a station, the values that its working would print, and its checks."""
    arguments = fixed | {name: Node(value) for name, value in station.items()}
    with recorder.holding_checks() as checks:
        result, scope = clauses.run(recorder, clause, [], arguments, quiet=True)
    values = {name: scope.names[name] for name in scope.assigned if not name.startswith("_")}
    return result.value, {k: v for k, v in values.items() if is_printable(v)}, checks


def _name_failing_rows(
    recorder: Recorder, place: int, stations: list[dict[str, Any]], checks: list[list[Check]]
) -> None:
    """In the worst of each check that has been printed since `place`."""
    rows: dict[Any, dict[str, None]] = {}
    for number, (station, made) in enumerate(zip(stations, checks, strict=True), 1):
        name, value = next(iter(station.items()))
        called = _ROW.format(number=number, name=name, value=_as_text(value))
        for check in (check for check in made if not check.ok):
            rows.setdefault((check.source, check.title), {})[called] = None
    for at in range(len(recorder.blocks) - 1, place, -1):
        block: Any = recorder.blocks[at]
        found = check_in(block)
        if found and not found.ok and (names := rows.pop((found.source, found.title), None)):
            found = replace(found, failing=tuple(names))
            is_choice = not isinstance(block, Check)
            recorder.blocks[at] = (
                replace(block, choice=replace(block.choice, check=found)) if is_choice else found
            )


def _add_worse_checks(
    recorder: Recorder, stations: list[dict[str, Any]], checks: list[list[Check]], governing: int
) -> None:
    """A check may be at its worst, or fail, at a station other than the governing one."""

    def severity(entry: tuple[int, Check]) -> tuple[bool, float, bool]:
        index, check = entry
        return not check.ok, check.utilisation or 0.0, index == governing

    by_line: dict[Any, list[tuple[int, Check]]] = {}
    for index, made in enumerate(checks):
        for check in made:
            by_line.setdefault((check.source, check.title), []).append((index, check))
    for entries in by_line.values():
        index, check = max(entries, key=severity)
        if index != governing:
            name, value = next(iter(stations[index].items()))
            note = Phrase(_WORST.format(name=name, value=_as_text(value)))
            recorder.add_check(replace(check, note=note))


def _as_text(value: Any) -> str:
    return value if isinstance(value, str) else Digits(f"{value}")
