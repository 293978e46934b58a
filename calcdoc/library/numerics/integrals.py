"""`integrate`: a definite integral, confirmed by Simpson's rule on a table of ordinates."""

from __future__ import annotations

import ast
import heapq
import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from calcdoc.errors import ScriptError
from calcdoc.files import limits
from calcdoc.interpreter.maths.operations import as_operand, binary, literal
from calcdoc.interpreter.recorder import Recorder
from calcdoc.library.numerics.sampling import Sampled
from calcdoc.model import Fact, Lead, Phrase, Step
from calcdoc.model.language import Wording
from calcdoc.notation import tree
from calcdoc.notation.indices import plain_name
from calcdoc.notation.lines import in_result_unit, worked_line
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.typeset import formula_latex
from calcdoc.notation.values import in_one_unit
from calcdoc.units.quantity import si_value

if TYPE_CHECKING:
    from calcdoc.library.working.retracer import Retracer

ORDINATES, POINT = Phrase("Ordinates for Simpson's rule"), Phrase("Point")
BY_WEIGHTS = Wording(
    "Check by Simpson's rule, on the {count} unequal strips above. Each pair of strips gives "
    "a sixth of its width to the weight at either end, and four sixths to that between"
)
PRODUCT, _WEIGHT = Phrase("Product"), r"\text{weight}"
BY_SIMPSON = Wording("Check by Simpson's rule, on the {count} strips of the table above")
NO_RULE = Wording(
    "Simpson's rule needs more than {count} strips here, so this integral is not confirmed."
)
_PRECISION = 1e-10
# Unequal, so that no periodic load falls between all their points.
_FIRST_PANELS = [0.0, *((i + 0.3 * math.sin(i * i)) / 32 for i in range(1, 32)), 1.0]
_RULE_AGREES_WITHIN, _MOST_STRIPS = 0.0003, 56

Panel = tuple[float, float]


def integrate(f: Callable[[Any], Any], lower: Any, upper: Any) -> Any:
    """The integral of `f` from `lower` to `upper`."""
    sampled = Sampled("integrate", f, lower, upper)
    at, span = cache(sampled), sampled.upper - sampled.lower
    edges = [*(sampled.lower + span * share for share in _FIRST_PANELS[:-1]), sampled.upper]
    panels = [_judged(at, panel) for panel in pairwise(edges)]
    heapq.heapify(panels)
    size = sum(abs(value) for _, value, _ in panels)
    while -panels[0][0] > _PRECISION * size / 10:
        _, value, (a, b) = heapq.heappop(panels)
        if len(panels) > limits.INTEGRAL_PANELS or abs(b - a) < 1e-14 * max(abs(span), abs(a)):
            raise ScriptError(
                f"integrate() does not converge near {sampled.place(a)}, where the function may "
                "be infinite or swing too fast."
            )
        for half in (_judged(at, (a, (a + b) / 2)), _judged(at, ((a + b) / 2, b))):
            heapq.heappush(panels, half)
            size += abs(half[1])
        size -= abs(value)
    total = math.fsum(value for _, value, _ in panels)
    total = total if abs(total) > 10 * _PRECISION * size else 0.0
    return sampled.length(total) * (1.0 if sampled.one is None else sampled.one)


def _simpson(at: Callable[[float], float], panel: Panel) -> float:
    a, b = panel
    return (b - a) / 6 * (at(a) + 4 * at((a + b) / 2) + at(b))


def _judged(at: Callable[[float], float], panel: Panel) -> tuple[float, float, Panel]:
    """Less its likely error, so that the worst comes first; then its integral."""
    a, b = panel
    rough, fine = (
        _simpson(at, panel),
        _simpson(at, (a, (a + b) / 2)) + _simpson(at, ((a + b) / 2, b)),
    )
    return -abs(fine - rough), fine + (fine - rough) / 15, panel


def _rule_for(sampled: Sampled, exact: float) -> tuple[list[Panel], bool] | None:
    """The fewest equal panels that confirm it, or else unequal ones; and whether they are equal."""
    at, a, b = cache(sampled), sampled.lower, sampled.upper

    def confirms(panels: list[Panel]) -> bool:
        parts = [_simpson(at, panel) for panel in panels]
        allowed = _RULE_AGREES_WITHIN * abs(exact) or 1e-12 * sum(map(abs, parts))
        return abs(sum(parts) - exact) <= allowed

    for count in (2, 3, 4, 5, 6, 8, 10):
        panels = list(pairwise([*(a + (b - a) * i / count for i in range(count)), b]))
        if confirms(panels):
            return panels, True
    panels = [(a, (a + b) / 2), ((a + b) / 2, b)]
    while 2 * len(panels) < _MOST_STRIPS:
        index = panels.index(min(_judged(at, panel) for panel in panels)[2])
        start, end = panels[index]
        panels[index : index + 1] = (start, (start + end) / 2), ((start + end) / 2, end)
        if confirms(panels):
            return panels, False
    return None


def _working(tracer: Retracer, call: ast.Call, _: Any, is_whole: bool) -> Node:
    from calcdoc.library.working.functions import at_point, called, variable_of
    from calcdoc.library.working.grids import added_if_true
    from calcdoc.library.working.retracer import agrees

    parts = tracer.given(call, ("f", "lower", "upper"))
    function = tracer.native(parts[0])
    lower, upper = (as_operand(tracer.trace(part)) for part in parts[1:])
    sampled = Sampled("integrate", function, lower.value, upper.value)
    variable = tracer.scope.symbol_of(variable_of(function)) or "x"
    name = called(parts[0], variable)

    def at(x: float) -> Node:
        body, value = at_point(tracer, function, sampled.place(x), variable), sampled.value(x)
        return body.node if body and agrees(body.node, value) else Leaf(value, name, "taken")

    def after(recorder: Recorder, step: Step, value: Any) -> None:
        add = partial(_add_rule, recorder, step, value, sampled, at, (variable, name))
        if not added_if_true(recorder, add, after=step):
            recorder.add(
                Lead(step.source, (Phrase(NO_RULE.format(count=_MOST_STRIPS)),), revealed=True)
            )

    span = sampled.upper - sampled.lower
    nodes = [at(sampled.lower + span * share) for share in _FIRST_PANELS]
    integrand = formula_latex(nodes[0]) if len(set(map(formula_latex, nodes))) == 1 else name
    if integrand != name and isinstance(nodes[0], tree.Sum):
        integrand = rf"\left({integrand}\right)"
    limits_of = f"_{{{formula_latex(lower)}}}^{{{formula_latex(upper)}}}"
    written = rf"\int{limits_of}\, {integrand}\;\mathrm{{d}}{variable}"
    node = tree.Explained(tracer.value(call), written, "taken", (), True, after)
    return node if is_whole else tracer.step("integrate.I", "I", node)


def _add_rule(
    recorder: Recorder,
    step: Step,
    value: Any,
    sampled: Sampled,
    at: Callable[[float], Node],
    symbols: tuple[str, str],
) -> None:
    from calcdoc.library.working.grids import Series, add_grid
    from calcdoc.library.working.items import total
    from calcdoc.library.working.proofs import add_proof

    rule = _rule_for(sampled, si_value(value))
    if rule is None:
        raise ArithmeticError
    panels, are_equal = rule
    places = [panels[0][0], *(x for a, b in panels for x in ((a + b) / 2, b))]
    nodes = list(map(at, places))
    ordinates, _ = in_one_unit(
        [in_result_unit(node) if node.value else 0 * (sampled.one or 0) for node in nodes]
    )
    columns = [
        Series(plain_name(symbols[0]), symbols[0], list(map(sampled.place, places))),
        Series(plain_name(symbols[1]), symbols[1], ordinates, nodes.__getitem__),
    ]
    rows, total_of_column = range(len(places)), None
    if are_equal:
        terms: list[Node] = [Leaf(ordinate, None) for ordinate in ordinates]
        for row in rows[1:-1]:
            terms[row] = binary(ast.Mult, literal(4 if row % 2 else 2), terms[row])
        third = binary(ast.Div, Leaf(sampled.length(places[1] - places[0]), None), literal(3))
        whole = binary(ast.Mult, third, total(terms))
    else:
        weights = [0.0 for _ in places]
        for index, (a, b) in enumerate(panels):
            for row, share in enumerate((1, 4, 1), 2 * index):
                weights[row] += share * (b - a) / 6
        lengths = list(map(sampled.length, weights))
        terms = [
            binary(ast.Mult, Leaf(length, _WEIGHT), Leaf(ordinate, symbols[1]))
            for length, ordinate in zip(lengths, ordinates, strict=True)
        ]
        columns.append(Series(plain_name(_WEIGHT), _WEIGHT, lengths))
        columns.append(Series(PRODUCT, None, [term.value for term in terms], terms.__getitem__))
        total_of_column = sum(term.value for term in terms)
        whole = Leaf(
            in_result_unit(Node(total_of_column), getattr(value, "unit", None)),
            rf"\sum {_WEIGHT} \cdot {symbols[1]}",
        )
    add_grid(recorder, ORDINATES, POINT, rows, len(places), columns, total=total_of_column)
    line = worked_line(whole, in_result_unit(whole, getattr(value, "unit", None)), recorder.style)
    line = replace(line, working=None, uses=(), formula=None if line.substitution else line.formula)
    note = Phrase((BY_SIMPSON if are_equal else BY_WEIGHTS).format(count=len(places) - 1))
    add_proof(recorder, step, "estimate", note, (Fact((line,), ()),))


vars(integrate)["calcdoc_working"] = _working
