"""Builds the printed line for an evaluated expression."""

from dataclasses import replace
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.files import limits
from calcdoc.model import Candidates, Line
from calcdoc.notation import substitution, tree
from calcdoc.notation.digits import digits_needed
from calcdoc.notation.like_units import like_unit
from calcdoc.notation.matrices import is_matrix, matrix_value
from calcdoc.notation.numbers import DIGITS, MOST_DIGITS, rounded
from calcdoc.notation.other_units import result_unit
from calcdoc.notation.temperatures import on_one_scale
from calcdoc.notation.tree import Node
from calcdoc.notation.typeset import entered_in, formula_latex, numbers_latex
from calcdoc.notation.values import require_real, typed_value, value_of
from calcdoc.units import quantity
from calcdoc.units.arithmetic import is_number, is_whole
from calcdoc.units.display import shown_unit
from calcdoc.units.quantity import Quantity, Unit, describe, is_angle, is_scalar, si_value
from calcdoc.units.temperature import Temperature

_REVEALING = {tree.Revealed, tree.Explained}


def in_result_unit(node: Node, wanted: Unit | None = None) -> Any:
    """The node's value, marked with the unit that its line ends in."""
    value = node.value
    if wanted is not None:
        if is_number(value) and value == 0:
            return 0 * wanted
        if is_number(value) and is_angle(wanted):
            return Quantity(value, wanted.dimensions, wanted)  # a ratio of lengths is in radians
        if not isinstance(value, Quantity):
            raise quantity.UnitError(f"{describe(value)} cannot be shown in {describe(wanted)}.")
        return value.to(wanted)
    if not isinstance(value, Quantity) or isinstance(value, (Unit, Temperature)):
        return value
    if isinstance(node, tree.Leaf) and node.kind == "literal" or is_taken(node):
        return value.to(shown_unit(value))
    if isinstance(node, tree.Leaf) and not _is_foreign(value):
        return value.to(shown_unit(value))
    match node:
        case tree.Product(operands=(tree.Call(name="floor" | "ceil"), tree.Leaf() as step)):
            return value.to(shown_unit(step.value))  # a multiple of 25 mm is round only in mm
    like = like_unit(node, value)
    return value.to(like or result_unit(value, substitution.natural_scale(node)))


def _is_foreign(quantity: Quantity) -> bool:
    """Whether it is shown in a unit that the book would not choose for it."""
    unit = shown_unit(quantity)
    return result_unit(quantity, unit.value).terms != unit.terms


def is_taken(node: Node) -> bool:
    return type(node) is Node or (isinstance(node, tree.Leaf) and node.kind == "taken")


def is_typed(node: Node) -> bool:
    return isinstance(node, tree.Leaf) and node.kind == "literal"


def worked_line(
    node: Node, result: Any, style: str, digits: int = DIGITS, *, put_in: int = DIGITS
) -> Line:
    """`result` is the node's value in the unit that the line ends in.

    The result has `digits` figures, and every number put in has at least `put_in`.
    """
    parts = tree.walk(node)
    taken = sum(map(is_taken, parts))
    if _REVEALING.isdisjoint(map(type, parts)):
        return _line(node, parts, taken, result, style, digits, put_in)
    return replace(_line(node, parts, taken, result, style, digits, put_in), revealed=True)


def _line(
    node: Node, parts: list[Node], taken: int, result: Any, style: str, digits: int, put_in: int
) -> Line:
    if type(node) is Node or not is_scalar(result):
        symbol = getattr(node, "symbol", None)
        whole = matrix_value(result) if is_matrix(result) else value_of(result, digits)
        return Line(symbol, None, None, whole, taken)
    if len(parts) > limits.FORMULA_NESTING and tree.depth(node) > limits.FORMULA_NESTING:
        raise ScriptError(
            f"the formula is nested more than {limits.FORMULA_NESTING} deep. Split it into steps."
        )
    for part in parts:
        require_real(part.value)
    if Temperature in [type(part.value) for part in parts]:
        degree = next(v for v in (result, *(p.value for p in parts)) if type(v) is Temperature).unit
        node = on_one_scale(node, degree)
        parts = tree.walk(node)

    unit = result.unit if isinstance(result, Quantity) else None
    if isinstance(node, tree.Leaf) and _same_unit(node.value, unit):
        written = typed_value if is_typed(node) else value_of
        return Line(node.symbol, None, None, written(result, digits), taken, uses=_uses(parts))

    value = value_of(result, digits)
    printed = float(rounded(value.shown, MOST_DIGITS if is_whole(result) else digits))
    if unit is not None and (style == "units" or is_angle(unit)):
        printed *= unit.value

    def numbers_of(expression: Node, each_term: bool) -> str:
        if style == "units":
            numbers = substitution.with_units(expression)
        else:
            numbers = substitution.bare_numbers(expression, unit, each_term=each_term)
        return numbers_latex(numbers, digits_needed(numbers, printed, put_in))

    shortened = _with_terms_worked(node, unit)
    substituted: str | None = numbers_of(node, shortened is not node)
    working = numbers_of(shortened, True) if shortened is not node else None
    formula: str | None = formula_latex(node)
    if _all_typed(parts) and (style == "units" or not _has_units(node)):
        formula = None
    if working == substituted:
        working = None
    if substituted in (formula, value.latex, value.latex.partition(r"\ ")[0]):
        substituted = None
    return Line(formula, substituted, working, value, taken, entered_in(node), _uses(parts))


def _uses(parts: list[Node]) -> tuple[tuple[str, float], ...]:
    leaves = (p for p in parts if isinstance(p, tree.Leaf) and p.kind == "name")
    named = {p.symbol: si_value(p.value) for p in leaves if p.symbol and is_scalar(p.value)}
    return tuple(named.items())


def _same_unit(value: Any, unit: Unit | None) -> bool:
    if isinstance(value, Quantity) and unit is not None:
        return shown_unit(value).terms == unit.terms
    return unit is None or not value


def _all_typed(parts: list[Node]) -> bool:
    leaves = (part for part in parts if isinstance(part, (tree.Leaf, tree.Abbreviation)))
    return all(not leaf.symbol or getattr(leaf, "kind", "") == "constant" for leaf in leaves)


def _has_units(node: Node) -> bool:
    return any(isinstance(part.value, Quantity) for part in tree.walk(node))


def _is_compound(node: Node) -> bool:
    if isinstance(node, (tree.Negative, tree.InUnit, tree.Revealed)):
        return _is_compound(node.operands[0])
    return not isinstance(node, tree.Leaf)


def _with_terms_worked(node: Node, unit: Unit | None) -> Node:
    """The expression with the values of a long sum's terms, or of candidates, put in."""
    if not tree.operands(node):
        return node
    is_choice = isinstance(node, tree.Call) and node.governing is not None
    may_be_long = is_choice or isinstance(node, tree.Sum)
    if not (may_be_long and sum(map(_is_compound, tree.operands(node))) >= (1 if is_choice else 3)):
        if type(node) is tree.Abbreviation:
            return node
        shorter = tuple([_with_terms_worked(operand, unit) for operand in tree.operands(node)])
        return node if shorter == tree.operands(node) else tree.over(node, shorter)
    if not isinstance(node.value, Quantity):
        unit = None
    elif unit is None or unit.dimensions != node.value.dimensions:
        unit = result_unit(node.value, substitution.natural_scale(node))
    values = [_in_unit(operand.value, unit) for operand in tree.operands(node)]
    if isinstance(node, tree.Sum):
        signed = [sign * value for sign, value in zip(node.signs, values, strict=True)]
        terms = tuple(tree.Leaf(_in_unit(abs(value), unit), None) for value in signed)
        return tree.Sum(node.value, terms, tuple(-1 if value < 0 else 1 for value in signed))
    assert isinstance(node, tree.Call)
    return replace(node, operands=tuple(tree.Leaf(value, None) for value in values))


def _in_unit(value: Any, unit: Unit | None) -> Any:
    return value.to(unit) if isinstance(value, Quantity) and unit is not None else value


def candidates(node: Node, result: Any, style: str, digits: int = DIGITS) -> Candidates | None:
    """A line for each candidate, where the whole formula is a max or a min."""
    if not isinstance(node, tree.Call) or node.governing is None:
        return None
    unit = result.unit if isinstance(result, Quantity) else None
    lines = tuple(
        worked_line(part, in_result_unit(part, unit), style, digits) for part in node.operands
    )
    return Candidates("max" if node.name == "max" else "min", lines, node.governing)
