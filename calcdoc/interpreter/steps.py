"""Prints an assignment as a numbered step, and a test as the facts that decided it."""

import ast
import re
from dataclasses import dataclass, replace
from typing import Any

from calcdoc.errors import Location
from calcdoc.interpreter import ancestry, lineage, origins
from calcdoc.interpreter.maths import foreign
from calcdoc.interpreter.maths.operations import Several
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.recorder import Origin, Recorder
from calcdoc.interpreter.scope import Scope
from calcdoc.interpreter.symbol_clashes import reminders, to_restate, without_clashes
from calcdoc.interpreter.words import Wrapped
from calcdoc.model import Block, Condition, Phrase, RestsOn, Step, Text
from calcdoc.notation import tree
from calcdoc.notation.facts import facts
from calcdoc.notation.figures import figures_in
from calcdoc.notation.like_units import as_length
from calcdoc.notation.lines import candidates, in_result_unit, is_taken, worked_line
from calcdoc.notation.matrices import is_matrix
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.typeset import formula_latex
from calcdoc.notation.values import as_list, is_printable
from calcdoc.units.arithmetic import is_truth
from calcdoc.units.quantity import Unit, is_scalar

_THE_TEST = Phrase("The test above")


@dataclass(slots=True, eq=False)
class Printed(Leaf):
    """The result of a clause, which has been printed under `name` already."""

    name: str = ""
    origin: Origin | None = None


@dataclass(slots=True, eq=False)
class Remembered(Leaf):
    """A named truth value, with the test that gave it."""

    test: Node | None = None


@dataclass(slots=True, eq=False)
class Converted(Node):
    """A whole right side of the form (...).to(unit)."""

    node: Node


def assign(
    scope: Scope,
    name: str,
    node: Node,
    statement: ast.stmt | ast.expr,
    unit: Unit | None = None,
    remark: Remark | None = None,
) -> None:
    """Give `name` the node's value, and print the step unless it is private or has been."""
    remark = scope.source.remark(statement) if remark is None else remark
    if is_foreign := foreign.is_in_use():
        node.value = foreign.carried(node.value)
    if name in scope.results:
        remark = scope.goal.remark.or_else(remark).or_else(scope.fallback)
        wanted = scope.goal.unit
        if wanted is not None and wanted.dimensions == getattr(node.value, "dimensions", None):
            unit = wanted
    keys = ancestry.NOTHING if scope.quiet else _rests_on(scope, node, statement)
    if isinstance(node, Printed) and node.name == name and node.origin:
        value = node.value if unit is None else in_result_unit(node, unit)
        origin: Origin | None = node.origin
    else:
        written = None if name.startswith("_") else symbol(name)
        value, origin = worked(scope, name, written, node, statement, unit, remark, keys)
    scope.forget(name)
    scope.remember(name, frozenset([origin.target.anchor]) if origin else keys)
    scope.names[name], scope.assigned[name] = foreign.stored(value) if is_foreign else value, None
    if origin:
        scope.origins[name] = origin
    if isinstance(node, tree.Comparison | tree.Logic):
        scope.conditions[name] = node


def _rests_on(scope: Scope, node: Node, statement: ast.stmt | ast.expr) -> RestsOn:
    keys = lineage.of_statement(scope, statement)
    origin = node.origin if isinstance(node, Printed) else None
    return frozenset([origin.target.anchor]) if origin else keys


def worked(
    scope: Scope,
    name: str,
    written: str | None,
    node: Node,
    statement: ast.stmt | ast.expr,
    unit: Unit | None,
    remark: Remark,
    keys: RestsOn | None = None,
) -> tuple[Any, Origin | None]:
    """The value as it is to be stored, and where it was printed under the symbol `written`.

    `keys` is what it rests on, and is left out for a part of an object, such as `girder.h`.
    """
    owner = None if keys is not None else re.split(r"\W", name)[0]
    if keys is None:
        keys = ancestry.NOTHING if scope.quiet else _rests_on(scope, node, statement)
    wrapped = node if isinstance(node, Wrapped) else None
    node = wrapped.node if wrapped else node
    if isinstance(node, Converted):
        node, unit = node.node, unit or node.value.unit
    if wrapped and unit is None and isinstance(node, Leaf):
        unit = getattr(node.value, "unit", None)  # what is chosen is built as it was typed
    if unit is None and (length := as_length(name, node.value)) is not node.value:
        node = replace(node, value=length)
    value = _in_unit(node, unit)
    where = scope.source.where(statement)
    is_shown = not scope.quiet and written is not None
    is_shown = is_shown and (not is_truth(value) or scope.shows_python)
    is_new = is_shown and not is_printable(value)
    if is_new and is_matrix(value):
        node = scope.recorder.working.of_matrix(node)
    elif is_new or not is_shown:
        if wrapped:
            wrapped.unprinted(scope.recorder, where, Leaf(value, written), name, remark)
        if owner:
            lineage.add_to(scope, owner, keys)
        return value, None
    assert written is not None
    is_typed = origins.is_all_typed(node)
    if isinstance(node, tree.Comparison | tree.Logic):
        print_condition(scope, [node], statement, with_remark=False)
        node = tree.Cited(value, None, "taken", (_THE_TEST,))
    elif isinstance(node, Several):
        node = Node(value)
    step = new_step(scope.recorder, where, name, written, node, value, remark)
    origin = step.origin
    if not (step.line.formula or wrapped):
        origin = _origin(scope, name, node, step, is_typed=is_typed)
    step = replace(step, rests_on=keys, origin=origin, revealed=is_new)
    itself = frozenset([step.anchor])
    scope.recorder.trail.printed(value, step.anchor)
    if owner:
        lineage.add_to(scope, owner, itself)
    if wrapped:
        step = wrapped.printed(scope.recorder, step, Leaf(value, written), remark)
    return value, add_step(scope.recorder, step, node, value)


def _origin(scope: Scope, name: str, node: Node, step: Step, *, is_typed: bool) -> Text:
    if is_typed:  # an article in the margin says it already
        return () if step.ref else step.origin or origins.of_typed(scope.source)
    before = scope.origins.get(name) if getattr(node, "symbol", None) == step.symbol else None
    return step.origin or ((before.target,) if before else ())


def _in_unit(node: Node, unit: Unit | None) -> Any:
    items = None if unit is None else as_list(node.value)
    if items is not None:
        converted = [in_result_unit(Node(item), unit) for item in items]
        if isinstance(node.value, list | tuple):
            return tuple(converted) if isinstance(node.value, tuple) else converted
        return node.value
    return in_result_unit(node, unit)


def new_step(
    recorder: Recorder,
    where: Location,
    name: str,
    written: str,
    node: Node,
    value: Any,
    remark: Remark,
) -> Step:
    node = without_clashes(node)
    restated = to_restate(node, recorder.shown)
    recorder.shown |= restated | {written: value}
    digits, put_in = figures_in(node, value)
    line = worked_line(node, value, recorder.style, digits, put_in=put_in)
    if line.formula == written and line.substitution is None:
        line = replace(line, formula=None)
    number, anchor = recorder.next_number("equation")
    listed = candidates(node, value, recorder.style, digits) if is_scalar(value) else None
    if listed:
        line = replace(line, working=None)
    origin = origins.of_cited(node)
    if origin and any(getattr(part, "revealed", False) for part in tree.walk(node)):
        line = replace(line, revealed=True)
    step = Step(where, anchor, number, name, written, line, remark.note, remark.ref, listed)
    return (
        replace(step, reminders=reminders(restated), origin=origin) if restated or origin else step
    )


def add_step(recorder: Recorder, step: Step, node: Node | None = None, value: Any = None) -> Origin:
    """With its working and its value, whatever confirms the step follows it."""
    recorder.add(step)
    if isinstance(node, tree.Explained) and node.after:
        node.after(recorder, step, value)
    return Origin(step.target, step.note)


def print_condition(
    scope: Scope, tests: list[Node], at: ast.stmt | ast.expr, *, with_remark: bool
) -> Block | None:
    """State what the tests found. Those on private names alone are not part of the working."""
    if scope.quiet:
        return None
    lineage.passed_by(scope, at)
    if not scope.shows_python:
        tests = [part for test in tests for part in _comparisons_of_numbers(test)]
    shown = [without_clashes(test) for test in tests if _is_public(test)]
    found = tuple(fact for test in shown for fact in facts(test, scope.recorder.style))
    if not found:
        return None
    remark = scope.source.remark(at) if with_remark else Remark()
    restated = to_restate(tree.Logic(None, tuple(shown), "and"), scope.recorder.shown)
    where = scope.source.where(at)
    written = r",\ ".join(map(formula_latex, shown))
    condition = Condition(where, found, remark.note, remark.ref, reminders(restated), written)
    scope.recorder.add(condition)
    return scope.recorder.blocks[-1]


def _comparisons_of_numbers(test: Node) -> list[Node]:
    if isinstance(test, tree.Logic):
        return [part for operand in test.operands for part in _comparisons_of_numbers(operand)]
    return [test] if isinstance(test, tree.Comparison) and is_scalar(test.operands[0].value) else []


def _is_public(test: Node) -> bool:
    if not (is_truth(test.value) or is_scalar(test.value)):
        return False
    named = (part for part in tree.walk(test) if isinstance(part, Leaf | tree.Revealed))
    return any(part.symbol for part in named) and not (is_taken(test) and not is_truth(test.value))
