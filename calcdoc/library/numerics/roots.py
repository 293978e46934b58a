"""`solve`: a root between two limits, proved by substitution."""

from __future__ import annotations

import ast
import math
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from calcdoc.errors import ScriptError
from calcdoc.interpreter.maths.operations import as_operand, literal
from calcdoc.interpreter.recorder import Recorder
from calcdoc.library.numerics.sampling import Sampled, like
from calcdoc.model import Phrase, Step
from calcdoc.notation import tree
from calcdoc.notation.facts import facts
from calcdoc.notation.indices import indexed
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.typeset import formula_latex
from calcdoc.notation.values import value_of
from calcdoc.units.quantity import si_value

if TYPE_CHECKING:
    from calcdoc.library.working.retracer import Retracer

ROOT = r"\text{{the root of }} {equation} = 0 \text{{ between }} {lower} \text{{ and }} {upper}"
BALANCES = Phrase("Proof, by substitution: the two sides agree")
CHANGES_SIGN = Phrase("Proof, by substitution just below and just above: the sign changes")
_MOST_STEPS = 400


def solve(f: Callable[[Any], Any], lower: Any, upper: Any) -> Any:
    """The value between the limits at which `f` is zero. `f` must differ in sign at the two."""
    sampled = Sampled("solve", f, lower, upper)
    a, b = sorted((sampled.lower, sampled.upper))
    at_a, at_b = sampled(a), sampled(b)
    if not (at_a and at_b):
        return sampled.place(b if at_a else a)
    if (at_a > 0) == (at_b > 0):
        raise ScriptError(
            f"the function does not change sign between the limits: it is {sampled.value(a)} at "
            f"{sampled.place(a)} and {sampled.value(b)} at {sampled.place(b)}. Give limits that "
            "have one root between them."
        )
    x = _narrowed(sampled, a, at_a, b, at_b)
    # Towards a root the function falls away. Towards a jump or a pole it does not.
    reach = 1e-6 * max(abs(x), 1e-6 * (b - a))
    nearby = max(abs(sampled(max(a, x - reach))), abs(sampled(min(b, x + reach))))
    left = abs(sampled(x))
    if left > 0.05 * nearby and left > 1e-12 * min(abs(at_a), abs(at_b)):
        raise ScriptError(
            f"solve() does not converge: the function jumps across zero at {sampled.place(x)}, "
            "and is not zero there."
        )
    return sampled.place(x)


def _narrowed(f: Sampled, a: float, at_a: float, b: float, at_b: float) -> float:
    """False position in turn with halving, which is sure to close in."""
    if a < 0 < b:  # no relative precision would ever reach a root at nothing
        try:
            if not f(0.0):
                return 0.0
        except ScriptError:
            pass
    for step in range(_MOST_STEPS):
        x = (a + b) / 2 if step % 2 else a - at_a * (b - a) / (at_b - at_a)
        x = x if a < x < b else (a + b) / 2
        if not a < x < b:
            break
        if not (value := f(x)):
            return x
        if (value > 0) == (at_a > 0):
            a, at_a = x, value
        else:
            b, at_b = x, value
    return a if abs(at_a) <= abs(at_b) else b


def _working(tracer: Retracer, call: ast.Call, _: Any, is_whole: bool) -> Node:
    from calcdoc.library.working.functions import at_point, called, variable_of
    from calcdoc.library.working.grids import added_if_true

    parts = tracer.given(call, ("f", "lower", "upper"))
    function, root = tracer.native(parts[0]), tracer.value(call)
    lower, upper = (as_operand(tracer.trace(part)) for part in parts[1:])
    sampled = Sampled("solve", function, lower.value, upper.value)
    name = variable_of(function)
    symbol = tracer.scope.symbol_of(name) or "x"

    def at(x: Any) -> Node:
        body, value = at_point(tracer, function, x, symbol), sampled.value(si_value(x))
        sizes = [abs(si_value(part.value)) for part in tree.operands(body.node)] if body else []
        noise = 1e-9 * max([abs(si_value(value)), *sizes])
        if body and abs(si_value(body.node.value) - si_value(value)) <= noise:
            return body.node
        return Leaf(value, called(parts[0], symbol), "taken")

    def after(recorder: Recorder, step: Step, value: Any) -> None:
        for proof in (_add_balance, partial(_add_sign_change, sampled)):
            if added_if_true(recorder, partial(proof, recorder, step, at, value), after=step):
                return

    ends = {"lower": formula_latex(lower), "upper": formula_latex(upper)}
    written = ROOT.format(equation=formula_latex(at(root)), **ends)
    node = tree.Explained(root, written, "taken", (), True, after)
    return node if is_whole else tracer.step(f"solve.{name}", indexed(symbol, "0"), node)


def _add_balance(recorder: Recorder, step: Step, at: Callable[[Any], Node], root: Any) -> None:
    from calcdoc.library.working.proofs import add_proof, balanced

    whole = node = at(root)
    while isinstance(node, tree.Revealed):
        node = node.operands[0]
    signed = list(zip(node.signs, node.operands, strict=True)) if isinstance(node, tree.Sum) else []
    if not (found := balanced(signed, recorder.style)):
        raise ArithmeticError
    add_proof(recorder, step, "substitution", BALANCES, found, whole)


def _add_sign_change(
    sampled: Sampled, recorder: Recorder, step: Step, at: Callable[[Any], Node], root: Any
) -> None:
    """At the printed root's neighbours in its fifth figure, which fix its first four."""
    from calcdoc.library.working.proofs import add_proof

    shown = value_of(root).shown
    scale = si_value(root) / shown if shown else 1.0
    gap = 10.0 ** (math.floor(math.log10(abs(shown))) - 4) if shown else 0.0
    nodes = []
    for way in (-1, 1) if gap else (0,):
        x = (round(shown / gap) + way) * gap * scale if gap else 0.0
        x = min(max(x, min(sampled.lower, sampled.upper)), max(sampled.lower, sampled.upper))
        place = like(root, x)
        node = at(place)
        if isinstance(node, Leaf):
            name = (node.symbol or "").rpartition("(")[0]
            node = Leaf(node.value, f"{name}({value_of(place, 5).latex})", "taken")
        nodes.append(node)
    for row, node in enumerate(nodes):
        sign = ">" if node.value > 0 else "<" if node.value < 0 else "=="
        found = facts(tree.Comparison(True, (node, literal(0)), (sign,)), recorder.style)
        note = "" if row else CHANGES_SIGN if gap else BALANCES
        add_proof(recorder, step, "sign change", note, found, node)


vars(solve)["calcdoc_working"] = _working
