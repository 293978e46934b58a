"""`choose`: a value that the designer picks, with the bounds that it must keep."""

import re
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from calcdoc.errors import Location, ScriptError
from calcdoc.interpreter import lineage
from calcdoc.interpreter.maths.operations import as_operand
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.recorder import Recorder, active_recorder, title_text
from calcdoc.interpreter.unrecorded import heard
from calcdoc.interpreter.words import Call, Wrapped, by_parameter, traces
from calcdoc.library.checks import new_check
from calcdoc.model import Check, Choice, Step
from calcdoc.model.language import Wording
from calcdoc.notation import facts, tree
from calcdoc.notation.lines import in_result_unit, worked_line
from calcdoc.notation.tree import Leaf, Node
from calcdoc.units.quantity import is_scalar

T = TypeVar("T")


def choose(
    value: T, label: str = "", *, at_least: Any = None, at_most: Any = None, estimate: Any = None
) -> T:
    """Print a value as the designer's choice. `{}` in the label stands for the value.

    `at_least` and `at_most` are checked. An `estimate` is only shown beside the choice.
    """
    if recorder := active_recorder():
        bounds = [None if bound is None else Leaf(bound, None) for bound in (at_least, at_most)]
        chosen = Chosen(value, Leaf(value, None), label, bounds[0], bounds[1], None)
        chosen.unprinted(recorder, recorder.where, chosen.node, "a value", Remark())
    elif at_least is not None or at_most is not None:
        limits = ((">=", at_least), ("<=", at_most))
        heard(label, all(facts.holds(value, sign, to) for sign, to in limits if to is not None))
    return value


@dataclass(slots=True, eq=False)
class Chosen(Wrapped):
    label: str
    at_least: Node | None
    at_most: Node | None
    estimate: Node | None

    unnamed = "choice"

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
        title = remark.note or Wording("Choice of {name}", name=name)
        return new_check(recorder, where, test, title, Remark("", remark.ref), rated=True)

    def unprinted(
        self, recorder: Recorder, where: Location, value: Node, name: str, remark: Remark
    ) -> None:
        """A choice that is not printed still has its bounds checked."""
        if made := self._check(recorder, where, value, name, remark):
            recorder.add_check(replace(made, rests_on=lineage.of_running_statement(recorder)))

    def printed(self, recorder: Recorder, step: Step, value: Node, remark: Remark) -> Step:
        made = self._check(recorder, step.source, value, step.name, remark)
        estimate = None
        if self.estimate is not None:
            node = as_operand(self.estimate)
            estimate = worked_line(node, in_result_unit(node), recorder.style)
        label = self._labelled(value.value)
        if made:
            made = replace(recorder.numbered_check(made), rests_on=step.rests_on | {step.anchor})
        return replace(step, choice=Choice(label, estimate, made))


@traces(choose)
def _traced(call: Call) -> Node:
    arguments, keywords = call.arguments()
    bound = by_parameter(choose, arguments, keywords)
    given = {name: node for name, node in bound.items() if node.value is not None}
    value, label = bound["value"], given["label"].value if "label" in given else ""
    at_least, at_most, estimate = map(given.get, ("at_least", "at_most", "estimate"))
    chosen = Chosen(value.value, value, label, at_least, at_most, estimate)
    if call.goal is not None:
        return chosen
    where, remark = call.scope.source.where(call.syntax), call.scope.source.remark(call.syntax)
    chosen.unprinted(call.scope.recorder, where, as_operand(value), "a value", remark)
    return value
