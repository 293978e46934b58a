"""States comparisons as they truly stand, with enough figures for the digits to agree."""

import math
from itertools import pairwise
from numbers import Integral
from typing import Any

from calcdoc.model import Fact, Line
from calcdoc.notation import tree
from calcdoc.notation.figures import figures_of
from calcdoc.notation.lines import in_result_unit, is_typed, worked_line
from calcdoc.notation.numbers import DIGITS, MOST_DIGITS, rounded
from calcdoc.notation.tree import Node
from calcdoc.notation.values import value_of
from calcdoc.units.arithmetic import order
from calcdoc.units.display import shown_unit
from calcdoc.units.quantity import Quantity, Unit, is_scalar, si_value
from calcdoc.units.temperature import Temperature

_HOLDS_FOR = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1), "==": (0,), "!=": (-1, 1)}
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_LATEX = {"<": "<", "<=": r"\leq", ">": ">", ">=": r"\geq", "==": "=", "!=": r"\neq"}


def holds(left: Any, operator: str, right: Any) -> bool:
    """A comparison of two numbers, quantities or texts. Noise never decides it."""
    are_counts = isinstance(left, Integral) and isinstance(right, Integral)
    if are_counts or isinstance(left, str | Quantity) or isinstance(right, Quantity):
        return (int(left > right) - int(left < right)) in _HOLDS_FOR[operator]
    return order(float(left), float(right)) in _HOLDS_FOR[operator]


def opposite(test: Node) -> Node:
    """What holds where the test does not."""
    if isinstance(test, tree.Comparison) and len(test.operators) == 1:
        return tree.Comparison(not test.value, test.operands, (_OPPOSITE[test.operators[0]],))
    return test if type(test) is Node else tree.Logic(not test.value, (test,), "not")


def facts(node: Node, style: str) -> tuple[Fact, ...]:
    if isinstance(node, tree.Logic):
        return tuple(fact for operand in node.operands for fact in facts(operand, style))
    if isinstance(node, tree.Comparison):
        return tuple(_fact(part, style) for part in _telling_parts(node))
    if isinstance(node, tree.Leaf) and node.symbol:
        return (Fact((Line(node.symbol, None, None, value_of(node.value)),), ()),)
    return ()


def _telling_parts(node: tree.Comparison) -> list[tree.Comparison]:
    """A chain that holds is stated whole; of one that fails, only the broken links."""
    links = zip(pairwise(node.operands), node.operators, strict=True)
    broken = [
        tree.Comparison(False, (left, right), (operator,))
        for (left, right), operator in links
        if not holds(left.value, operator, right.value)
    ]
    return broken or [node]


def _fact(node: tree.Comparison, style: str) -> Fact:
    signs = [
        operator if holds(left.value, operator, right.value) else _OPPOSITE[operator]
        for (left, right), operator in zip(pairwise(node.operands), node.operators, strict=True)
    ]
    unit = _shared_unit(node.operands)
    results = [in_result_unit(side, unit) for side in node.operands]
    digits = DIGITS
    if is_scalar(results[0]):
        results, digits = _agreeing(results, signs, unit)
    sides = [
        worked_line(_retyped(side, result), result, style, digits)
        for side, result in zip(node.operands, results, strict=True)
    ]
    if signs == ["=="] and isinstance(results[0], str):  # soil = sand, not soil = sand = sand
        named = tuple(side for side in sides if side.formula)
        if len(named) == 1:
            return Fact(named, ())
    return Fact(tuple(sides), tuple(_LATEX[sign] for sign in signs))


def _retyped(side: Node, result: Any) -> Node:
    """A lone value needs no working to go from mm to m, though it does from mm to feet."""
    if not isinstance(side, tree.Leaf) or not is_scalar(result):
        return side
    if isinstance(side.value, Quantity):
        shift = math.log10(shown_unit(side.value).value / result.unit.value)
        if abs(shift - round(shift)) > 1e-9:
            return side
    # Every side is rounded alike, so a typed limit loses its right to all of its figures.
    return tree.Leaf(result, side.symbol, "name" if is_typed(side) else side.kind)


def _shared_unit(sides: tuple[Node, ...]) -> Unit | None:
    """The unit of the first side that is not a typed limit."""
    measured = [side for side in sides if isinstance(side.value, Quantity)]
    if not measured:
        return None
    leader = next((side for side in measured if not is_typed(side)), measured[0])
    value = leader.value if isinstance(leader, tree.Leaf) else in_result_unit(leader)
    unit: Unit = (value if value.unit is not None else in_result_unit(leader)).unit
    return unit


def _agreeing(results: list[Any], signs: list[str], unit: Unit | None) -> tuple[list[Any], int]:
    """The fewest figures at which the printed values bear out every sign."""
    results = list(results)
    for index in range(1, len(results)):
        # Values that count as equal are printed as equal.
        exact = isinstance(results[index], Integral) and isinstance(results[index - 1], Integral)
        if not exact and holds(results[index - 1], "==", results[index]):
            results[index] = results[index - 1]
    shown = [si_value(result) / (1 if unit is None else unit.value) for result in results]
    orders = [(a > b) - (a < b) for a, b in pairwise(shown)]
    for digits in range(max(map(figures_of, results)), MOST_DIGITS):
        printed = [
            rounded(value, MOST_DIGITS if isinstance(result, Integral) else digits)
            for value, result in zip(shown, results, strict=True)
        ]
        found = [(a > b) - (a < b) for a, b in pairwise(printed)]
        agreed = zip(found, orders, signs, strict=True)
        if all(now == true or now in _HOLDS_FOR[sign] for now, true, sign in agreed):
            return results, digits
    return results, MOST_DIGITS


def utilisation(node: Node) -> float | None:
    """Demand over capacity. A range, an equality or sides of unlike sign have none."""
    if isinstance(node, tree.Logic) and node.word == "and":
        parts = [utilisation(operand) for operand in node.operands]
        return None if None in parts else max(part or 0.0 for part in parts)
    if not isinstance(node, tree.Comparison) or node.operators[0] in ("==", "!="):
        return None
    if len(node.operands) != 2 or not is_scalar(node.operands[0].value):
        return None
    if isinstance(node.operands[0].value, Temperature):  # its ratio would depend on the scale
        return None
    lesser, greater = (si_value(side.value) for side in node.operands)
    if node.operators[0].startswith(">"):
        lesser, greater = greater, lesser
    if lesser < 0 and greater < 0:
        return greater / lesser  # compression, where the limit is the more negative
    against_zero = any(is_typed(side) and not side.value for side in node.operands)
    return lesser / greater if lesser >= 0 and greater > 0 and not against_zero else None
