"""`check` and `choose`: the verdicts of a book."""

import ast
import inspect
import re
import sys
from dataclasses import dataclass, replace
from itertools import islice
from types import FrameType
from typing import Any, TypeVar

from calcdoc.errors import Location, ScriptError
from calcdoc.interpreter import lineage
from calcdoc.interpreter.maths.operations import as_operand
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.recorder import Recorder, active_recorder, title_text
from calcdoc.interpreter.scope import Scope
from calcdoc.interpreter.symbol_clashes import reminders, to_restate, without_clashes
from calcdoc.interpreter.unrecorded import heard
from calcdoc.model import Check, Choice
from calcdoc.notation import facts, tree
from calcdoc.notation.lines import in_result_unit, worked_line
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.typeset import formula_latex
from calcdoc.units.arithmetic import is_truth
from calcdoc.units.quantity import describe, is_scalar

T = TypeVar("T")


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
    made = _new_check(recorder, where, test, title or words, Remark("", ref), utilisation)
    recorder.add_check(replace(made, rests_on=lineage.of_running_statement(recorder)))
    return made.ok


def choose(
    value: T, label: str = "", *, at_least: Any = None, at_most: Any = None, estimate: Any = None
) -> T:
    """Print a value as the designer's choice. `{}` in the label stands for the value.

    `at_least` and `at_most` are checked. An `estimate` is only shown beside the choice.
    """
    if recorder := active_recorder():
        bounds = [None if bound is None else Leaf(bound, None) for bound in (at_least, at_most)]
        chosen = Chosen(value, Leaf(value, None), label, bounds[0], bounds[1], None)
        chosen.check_alone(recorder, recorder.where, chosen.node, "a value", Remark())
    elif at_least is not None or at_most is not None:
        limits = ((">=", at_least), ("<=", at_most))
        heard(label, all(facts.holds(value, sign, to) for sign, to in limits if to is not None))
    return value


def _require_words(title: Any, ref: Any) -> None:
    if not (isinstance(title, str) and isinstance(ref, str | None)):
        raise ScriptError(
            "check() takes one comparison, then its title and reference in quotes. "
            "Join several comparisons with 'and'."
        )


def _verdict(condition: Any) -> bool:
    if not is_truth(condition):
        raise ScriptError(
            f"check() needs a comparison such as M_r >= M_u, but was given {describe(condition)}."
        )
    return bool(condition)


def _new_check(
    recorder: Recorder, where: Location, test: Node, title: str, remark: Remark, rated: bool
) -> Check:
    ok = _verdict(test.value)
    test = without_clashes(getattr(test, "test", None) or test)
    stated = isinstance(test, tree.Logic) or (isinstance(test, tree.Comparison) and not ok)
    return Check(
        source=where,
        anchor="",
        title=title_text(title, "a check's title"),
        ref=title_text(remark.ref, "a reference"),
        ok=ok,
        utilisation=facts.utilisation(test) if rated else None,
        facts=facts.facts(test, recorder.style),
        requirement=formula_latex(test) if stated else None,
        note=remark.note,
        reminders=reminders(to_restate(test, recorder.shown)),
        test=formula_latex(test) if isinstance(test, tree.Logic | tree.Comparison) else "",
    )


def traced_check(
    scope: Scope, statement: ast.stmt | ast.expr, arguments: list[Node], keywords: dict[str, Node]
) -> Node:
    given = inspect.signature(check).bind(*arguments, **keywords).arguments
    values = {name: node.value for name, node in given.items()}
    comment = scope.source.remark(statement)
    _require_words(values.get("title", ""), values.get("ref", ""))
    title = values.get("title") or comment.note or _words(statement)
    note = "" if title == comment.note else comment.note
    remark = Remark(note, values.get("ref") or comment.ref or scope.fallback.ref)
    where, rated = scope.source.where(statement), values.get("utilisation", True)
    made = _new_check(scope.recorder, where, given["condition"], title, remark, rated)
    keys = lineage.of_statement(scope, statement) | scope.recorder.trail.steps_in(
        given["condition"]
    )
    scope.recorder.add_check(replace(made, rests_on=keys))
    return Node(made.ok)


def _words(node: ast.AST) -> str:
    calls = (part for part in ast.walk(node) if isinstance(part, ast.Call) and part.args)
    return next((ast.unparse(call.args[0])[:120] for call in calls), "Check")


def _seen_from(frame: FrameType, recorder: Recorder) -> tuple[Location, Node | None, str]:
    """The caller's line, and its condition traced again if that can have no effects."""
    from calcdoc.interpreter.tracer import Tracer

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


@dataclass(slots=True, eq=False)
class Chosen(Node):
    node: Node
    label: str
    at_least: Node | None
    at_most: Node | None
    estimate: Node | None

    def _labelled(self, value: Any) -> str:
        shown = f"{float(f'{value:.7g}'):.15g}" if isinstance(value, float) else f"{value}"
        label = title_text(self.label, "a choice's label")
        return re.sub(r"(?i)^use\s+", "", label).replace("{}", shown)  # the page says "Use"

    def _check(
        self, recorder: Recorder, where: Location, chosen: Node, name: str, remark: Remark
    ) -> Check | None:
        bounds = [bound for bound in (self.at_least, self.at_most) if bound is not None]
        if not bounds:
            return None
        if not all(is_scalar(node.value) for node in (chosen, *bounds)):
            raise ScriptError("at_least and at_most apply to a number or a quantity.")
        operators = [">=", "<="] if self.at_least else ["<="]
        ok = all(facts.holds(chosen.value, *p) for p in zip(operators, (b.value for b in bounds)))  # noqa: B905
        sides = [as_operand(bound) for bound in bounds]
        if len(sides) == 2:
            test = tree.Comparison(ok, (sides[0], chosen, sides[1]), ("<=", "<="))
        else:
            test = tree.Comparison(ok, (chosen, sides[0]), (operators[0],))
        title = remark.note or f"Choice of {name}"
        return _new_check(recorder, where, test, title, Remark("", remark.ref), rated=True)

    def check_alone(
        self, recorder: Recorder, where: Location, chosen: Node, name: str, remark: Remark
    ) -> None:
        """A choice that is not printed still has its bounds checked."""
        if made := self._check(recorder, where, chosen, name, remark):
            recorder.add_check(replace(made, rests_on=lineage.of_running_statement(recorder)))

    def as_choice(
        self, recorder: Recorder, where: Location, chosen: Node, name: str, remark: Remark
    ) -> Choice:
        made = self._check(recorder, where, chosen, name, remark)
        estimate = None
        if self.estimate is not None:
            node = as_operand(self.estimate)
            estimate = worked_line(node, in_result_unit(node), recorder.style)
        return Choice(
            self._labelled(chosen.value), estimate, made and recorder.numbered_check(made)
        )


def traced_choice(arguments: list[Node], keywords: dict[str, Node]) -> Chosen:
    bound = inspect.signature(choose).bind(*arguments, **keywords).arguments
    given = {name: node for name, node in bound.items() if node.value is not None}
    value, label = bound["value"], given["label"].value if "label" in given else ""
    at_least, at_most, estimate = map(given.get, ("at_least", "at_most", "estimate"))
    return Chosen(value.value, value, label, at_least, at_most, estimate)
