"""Lines that follow a step, by which a checker can confirm its result."""

import ast
from dataclasses import replace

from calcdoc.interpreter.maths.operations import binary, negated
from calcdoc.interpreter.recorder import Recorder
from calcdoc.interpreter.symbol_clashes import reminders, to_restate
from calcdoc.model import Condition, Fact, ProofKind, Step
from calcdoc.notation import tree
from calcdoc.notation.facts import facts
from calcdoc.notation.tree import Node
from calcdoc.units.quantity import si_value


def add_proof(
    recorder: Recorder,
    step: Step,
    kind: ProofKind,
    note: str,
    found: tuple[Fact, ...],
    using: Node | None = None,
    item: int = 0,
) -> None:
    """`using` is the working whose symbols the note restates if it must."""
    restated = reminders(to_restate(using, recorder.shown)) if using else ()
    proof = Condition(step.source, found, note, "", restated, leads=False, revealed=True)
    recorder.add(replace(proof, proves=(kind, item)))


def balanced(signed: list[tuple[int, Node]], style: str) -> tuple[Fact, ...] | None:
    """Terms that come to nothing, as two equal sides. A calculator could not confirm a zero."""
    adding = [(sign, term) for sign, term in signed if sign * si_value(term.value) > 0]
    taking = [(-sign, term) for sign, term in signed if sign * si_value(term.value) < 0]
    if not (adding and taking):
        return None
    left, right = _summed(adding), _summed(taking)
    if abs(si_value(left.value) - si_value(right.value)) > 1e-9 * abs(si_value(left.value)):
        return None
    return facts(tree.Comparison(True, (left, right), ("==",)), style)


def _summed(signed: list[tuple[int, Node]]) -> Node:
    (sign, first), *rest = signed
    whole = first if sign > 0 else negated(first)
    for sign, term in rest:
        whole = binary(ast.Add if sign > 0 else ast.Sub, whole, term)
    return whole
