"""`check`: the verdicts of a book."""

import ast
import sys
from dataclasses import replace
from itertools import islice
from types import FrameType
from typing import Any

from calcdoc.errors import Location, ScriptError
from calcdoc.interpreter import lineage
from calcdoc.interpreter.itemised import Itemised, itemised
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.recorder import Recorder, active_recorder, title_text
from calcdoc.interpreter.scope import Scope
from calcdoc.interpreter.slips.items import Outcomes, is_array, is_many, item_called, items_of
from calcdoc.interpreter.symbol_clashes import reminders, to_restate, without_clashes
from calcdoc.interpreter.tracer import Tracer
from calcdoc.interpreter.unrecorded import heard
from calcdoc.interpreter.words import Call, by_parameter, traces
from calcdoc.model import Check
from calcdoc.notation import facts, tree
from calcdoc.notation.tree import Node
from calcdoc.notation.typeset import formula_latex
from calcdoc.units.arithmetic import is_truth
from calcdoc.units.quantity import describe


def check(condition: bool, title: str = "", ref: str = "", *, utilisation: bool = True) -> bool:
    """Print both sides of a comparison with its verdict, and return whether it holds.

    `utilisation=False` leaves out demand ÷ capacity where the ratio would mean nothing.
    """
    # In a chapter or a clause the tracer makes this call itself. This body serves loops and
    # plain functions, from which a check must never be lost.
    _require_words(title, ref)
    recorder = active_recorder()
    if recorder is None:
        return heard(title, _verdict(condition))
    where, test, words = _seen_from(sys._getframe(1), recorder)
    test = Node(condition) if test is None else test
    made = new_check(recorder, where, test, title or words, Remark("", ref), utilisation)
    made = _with_items_named(recorder, replace(made, is_titled=bool(title)))
    recorder.add_check(replace(made, rests_on=lineage.of_running_statement(recorder)))
    return made.ok


def _require_words(title: Any, ref: Any) -> None:
    if not (isinstance(title, str) and isinstance(ref, str | None)):
        raise ScriptError(
            "check() takes one comparison, then its title and reference in quotes. "
            "Join several comparisons with 'and'."
        )


def _failing(condition: Any, place: tuple[int, ...] = ()) -> list[str]:
    """The items that fail, of any number of truth values."""
    if isinstance(condition, Outcomes):
        return list(dict.fromkeys(pair.item for pair in condition.pairs if not pair.ok))
    if is_truth(condition):
        return [] if condition else [item_called(place)]
    if not (is_many(condition) or is_array(condition)):
        raise ScriptError(
            f"check() needs a comparison such as M_r >= M_u, but was given {describe(condition)}."
        )
    if not len(condition):
        raise ScriptError("check() was given no items, so there is nothing to check.")
    items = enumerate(items_of(condition))
    return [name for index, item in items for name in _failing(item, (*place, index))]


def _verdict(condition: Any) -> bool:
    return bool(condition) if is_truth(condition) else not _failing(condition)


def new_check(
    recorder: Recorder, where: Location, test: Node, title: str, remark: Remark, rated: bool
) -> Check:
    ok = _verdict(test.value)
    failing = () if is_truth(test.value) else tuple(_failing(test.value))
    if isinstance(test.value, Outcomes):
        test = itemised(test.value)
    elif not is_truth(test.value):
        test = Node(ok)
    test = without_clashes(getattr(test, "test", None) or test)
    if not (ok or failing):
        failing = tuple(name for p in tree.walk(test) for name in getattr(p, "failing", ()))
    stated = isinstance(test, tree.Logic) or (isinstance(test, tree.Comparison) and not ok)
    written = test.whole if isinstance(test, Itemised) else test
    is_test = isinstance(written, tree.Logic | tree.Comparison)
    formula = formula_latex(written) if written and is_test else ""
    return Check(
        source=where,
        anchor="",
        title=title_text(title, "a check's title"),
        ref=title_text(remark.ref, "a reference"),
        ok=ok,
        utilisation=facts.utilisation(test) if rated else None,
        facts=facts.facts(test, recorder.style),
        requirement=formula if stated and formula else None,
        note=remark.note,
        reminders=reminders(to_restate(test, recorder.shown)),
        test=formula,
        failing=failing,
    )


@traces(check)
def _traced(call: Call) -> Node:
    return traced_check(call.scope, call.statement, *call.arguments(thorough=True))


def traced_check(
    scope: Scope, statement: ast.stmt | ast.expr, arguments: list[Node], keywords: dict[str, Node]
) -> Node:
    given = by_parameter(check, arguments, keywords)
    values = {name: node.value for name, node in given.items()}
    comment = scope.source.remark(statement)
    _require_words(values.get("title", ""), values.get("ref", ""))
    title = values.get("title") or comment.note or _words(statement)
    note = "" if title == comment.note else comment.note
    remark = Remark(note, values.get("ref") or comment.ref or scope.fallback.ref)
    where, rated = scope.source.where(statement), values.get("utilisation", True)
    made = new_check(scope.recorder, where, given["condition"], title, remark, rated)
    made = replace(made, is_titled=bool(values.get("title") or comment.note))
    keys = lineage.of_statement(scope, statement) | scope.recorder.trail.steps_in(
        given["condition"]
    )
    scope.recorder.add_check(replace(_with_items_named(scope.recorder, made), rests_on=keys))
    return Node(made.ok)


def _with_items_named(recorder: Recorder, made: Check) -> Check:
    """Of `check(all(...))`, whose items the watch on `all` has seen."""
    if made.ok or made.failing:
        return made
    for source in recorder.sources.all():
        if source.slips and source.name == made.source.file:
            tests = source.slips.required.pop(made.source, ())
            if len(tests) and all(is_truth(t) or is_many(t) or is_array(t) for t in tests):
                return replace(made, failing=tuple(_failing(tests)))
    return made


def _words(node: ast.AST) -> str:
    calls = (part for part in ast.walk(node) if isinstance(part, ast.Call) and part.args)
    return next((ast.unparse(call.args[0])[:120] for call in calls), "Check")


def _seen_from(frame: FrameType, recorder: Recorder) -> tuple[Location, Node | None, str]:
    """The caller's line, and its condition traced again if that can have no effects."""
    source = recorder.sources.known(frame.f_code.co_filename)
    if source is None:
        return recorder.where, None, "Check"
    where = Location(source.name, frame.f_lineno)
    position = next(islice(frame.f_code.co_positions(), frame.f_lasti // 2, None))
    call = source.call_at(position)
    if call is None or not call.args:
        return where, None, "Check"
    scope = Scope(source, {**frame.f_globals, **frame.f_locals}, recorder)
    tracer = Tracer(scope, call)
    tracer.thorough = True
    # Were the call not to check itself, as in map(check, tests), its argument would be no test.
    is_direct = getattr(tracer.if_harmless(call.func), "value", None) is check
    return where, tracer.if_harmless(call.args[0]) if is_direct else None, _words(call)
