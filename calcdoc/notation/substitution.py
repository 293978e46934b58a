"""Puts numbers in place of symbols, in the `units` style and in the `hand` style.

In the hand style a number stands bare, so each part of the formula has a scale: the SI size of
the unit that its number is in. Where two scales meet, the conversion factor is written out.
"""

import math
from collections import Counter
from dataclasses import replace
from functools import lru_cache

from calcdoc.notation import tree
from calcdoc.notation.numbers import ALL_TYPED, DIGITS, ends_within
from calcdoc.notation.tree import Node, Number
from calcdoc.units.arithmetic import is_whole
from calcdoc.units.catalogue import deg
from calcdoc.units.dimensions import MASS, Dims
from calcdoc.units.display import COHERENT, shown_unit, unit_system
from calcdoc.units.quantity import Quantity, Unit, is_angle

# None is the scale of a bare zero, which suits any.
Scaled = tuple[Node, float | None]

_KEEP_THEIR_UNIT = ("abs", "max", "min", "mod")
_CIRCULAR = ("sin", "cos", "tan", "cot")


def _digits(leaf: tree.Leaf) -> int:
    return ALL_TYPED if leaf.kind == "literal" or is_whole(leaf.value) else DIGITS


def with_units(node: Node) -> Node:
    """Each value with its unit."""
    if isinstance(node, tree.Leaf):
        if node.kind == "constant":
            return node
        if not isinstance(node.value, Quantity):
            return Number(float(node.value), None, _digits(node))
        unit = shown_unit(node.value)
        return Number(node.value.value / unit.value, unit, _digits(node))
    if type(node) is tree.Sum or type(node) is tree.Product:
        return tree.mapped(node, with_units)
    match node:
        case tree.Abbreviation():
            return with_units(node.operands[0])
        case tree.InUnit(operands=(tree.Leaf() as leaf,)):
            return Number(node.value, None, _digits(leaf))
        case tree.InUnit():
            return tree.Quotient(None, (with_units(node.operands[0]), Number(1.0, node.unit)))
        case tree.Call(name="round", operands=(Node(Quantity(unit=Unit() as unit)), *_)):
            operand, *places = node.operands
            number = with_units(tree.InUnit(operand.value / unit, (operand,), unit))
            call = tree.Call(None, (number, *map(with_units, places)), "round")
            return tree.WithUnit(None, (call,), unit)
    return tree.mapped(node, with_units)


def bare_numbers(node: Node, unit: Unit | None, *, each_term: bool = False) -> Node:
    """Bare numbers that work out in `unit`. `each_term` converts a sum term by term."""
    scale = 1.0 if unit is None or is_angle(unit) else unit.value
    return _in_scale(node, scale, is_angle(node.value), each_term)


def natural_scale(node: Node) -> float | None:
    """The SI size of the unit that the bare numbers work out in without a last factor."""
    return _natural(node, False)[1]


def _in_scale(node: Node, scale: float, degrees: bool, each_term: bool = False) -> Node:
    if isinstance(node, tree.Abbreviation):
        node = node.operands[0]
    if isinstance(node, tree.Sum) or (isinstance(node, tree.Call) and node.name in ("max", "min")):
        parts = [_natural(operand, degrees) for operand in node.operands]
        scales = {_key(own) for _, own in parts if own}
        if each_term or len(scales) > 1:
            return _gathered(node, parts, scale)
        common = _common_scale(node, parts)
        return _rescaled((_gathered(node, parts, common), common), scale)
    return _rescaled(_natural(node, degrees), scale)


def _natural(node: Node, degrees: bool) -> Scaled:
    """`degrees` is set where an angle may be written 20°; elsewhere it counts in radians."""
    if isinstance(node, tree.Leaf):
        return _leaf(node, degrees)
    match node:
        case tree.Product():
            written, scales = zip(*[_natural(part, degrees) for part in node.operands], strict=True)
            return tree.product(None, *written), math.prod(filter(None, scales), start=1.0)
        case tree.Quotient():
            (above, upper), (below, lower) = [_natural(part, degrees) for part in node.operands]
            return tree.Quotient(None, (above, below)), (upper or 1.0) / (lower or 1.0)
        case tree.Sum():
            pass
        case tree.Abbreviation():
            return _natural(node.operands[0], degrees)
        case tree.InUnit(operands=(tree.Leaf() as leaf,)):
            return Number(node.value, None, _digits(leaf)), 1.0
        case tree.InUnit():
            return _in_scale(node.operands[0], node.unit.value, False), 1.0
        case tree.WithUnit():
            number = _in_scale(node.operands[0], 1.0, False)
            if degrees and node.unit.text == deg.text:
                return tree.WithUnit(None, (number,), deg), 1.0
            return number, node.unit.value
        case tree.Negative():
            operand, scale = _natural(node.operands[0], degrees)
            return tree.Negative(None, (operand,)), scale
        case tree.Power():
            exponent = float(node.operands[1].value)
            base, scale = _base(node.operands[0], exponent)
            power = tree.Power(None, (base, _in_scale(node.operands[1], 1.0, False)))
            return power, scale**exponent
        case tree.Call(name="sqrt"):
            base, scale = _base(node.operands[0], 0.5)
            return replace(node, operands=(base,)), math.sqrt(scale)
        case tree.Call(name="round", operands=(Node(Quantity(unit=Unit() as unit)), *_)):
            quantity, *places = node.operands
            number = _in_scale(quantity, unit.value, False)
            return replace(node, operands=(number, *map(with_units, places))), unit.value
        case tree.Call() if node.name not in _KEEP_THEIR_UNIT:
            circular = node.name in _CIRCULAR
            return tree.mapped(node, lambda operand: _in_scale(operand, 1.0, circular)), 1.0
    parts = [_natural(operand, degrees) for operand in tree.operands(node)]
    common = _common_scale(node, parts)
    return _gathered(node, parts, common), common


def _leaf(leaf: tree.Leaf, degrees: bool) -> Scaled:
    value = leaf.value
    if leaf.kind == "constant":
        return leaf, 1.0
    if not isinstance(value, Quantity):
        return Number(float(value), None, _digits(leaf)), 1.0 if value else None
    unit = shown_unit(value)
    if is_angle(value):
        if degrees and unit.text == deg.text:
            return Number(value.value / deg.value, deg, _digits(leaf)), 1.0
        return Number(value.value), 1.0
    conversions = _conversions(unit.value, value.dimensions, unit_system.get())
    number = Number(value.value / unit.value, None, _digits(leaf), conversions)
    return number, unit.value


@lru_cache(maxsize=1024)
def _conversions(size: float, dims: Dims, system: str) -> tuple[float, ...]:
    return tuple(size / scale for scale in _coherent_scales(dims, system))


def _coherent_scales(dims: Dims, system: str) -> list[float]:
    pairs = COHERENT[system]
    return [force.value**dims.kg * length.value ** (dims.m - dims.kg) for force, length in pairs]


def _base(node: Node, exponent: float) -> tuple[Node, float]:
    """The base of a power, in units whose root is a unit too."""
    if not isinstance(node.value, Quantity) or is_angle(node.value):
        return _in_scale(node, 1.0, False), 1.0
    base, scale = _natural(node, False)
    coherent = _coherent_scales(node.value.dimensions, unit_system.get())
    is_plain = exponent.is_integer() or node.value.dimensions == MASS
    if is_plain or any(math.isclose(scale or 0, each) for each in coherent):
        return base, scale or 1.0
    return _rescaled((base, scale), coherent[0]), coherent[0]


@lru_cache(maxsize=1024)
def _key(scale: float) -> str:
    return f"{scale:.10e}"


def _common_scale(node: Node, parts: list[Scaled]) -> float:
    """The scale that most of a sum's terms are in already; of equals, the finest."""
    scales = [scale for _, scale in parts if scale]
    if not isinstance(node.value, Quantity) or is_angle(node.value):
        return 1.0
    if not scales:
        return shown_unit(node.value).value
    if min(scales) == max(scales):
        return scales[0]
    votes = Counter(map(_key, scales))
    return min(scales, key=lambda scale: (-votes[_key(scale)], scale))


def _gathered(node: Node, parts: list[Scaled], scale: float) -> Node:
    return tree.over(node, tuple([_rescaled(part, scale) for part in parts]))


def _rescaled(part: Scaled, wanted: float) -> Node:
    node, scale = part
    if scale is None or math.isclose(scale, wanted, rel_tol=1e-13):
        return node
    if isinstance(node, Number) and not node.value:
        return node
    if isinstance(node, tree.Negative):
        return tree.Negative(None, (_rescaled((node.operands[0], scale), wanted),))
    factor = scale / wanted
    times, over = _factor(factor), _factor(1 / factor)
    # × 12 and ÷ 12 are what an engineer writes; × 0.08333 is not.
    dividing = _is_round(1 / factor) and (factor < 1 or not _is_round(factor))
    above, below = node.operands if isinstance(node, tree.Quotient) else (node, None)
    if below is None and dividing and not isinstance(times, tree.Power):
        return tree.Quotient(None, (node, over))
    if below is None or not dividing:
        above = _with_factor_after(above, _odd_one_out(node, tree.factors(above), factor), times)
        return above if below is None else tree.Quotient(None, (above, below))
    odd = _odd_one_out(node, tree.factors(below), 1 / factor)
    if odd is None and isinstance(times, tree.Power):
        return tree.product(None, node, times)  # so that it is not read as part of the divisor
    return tree.Quotient(None, (above, _with_factor_after(below, odd, over)))


def _odd_one_out(whole: Node, parts: tuple[Node, ...], factor: float) -> Node | None:
    """The one value that the factor brings into line with all the others, if there is one."""
    measured = [n for n in tree.walk(whole) if isinstance(n, Number) and n.conversions]
    for units in range(len(COHERENT[unit_system.get()])):
        odd = [n for n in measured if not math.isclose(n.conversions[units], 1)]
        if len(odd) == 1 and odd[0] in parts and math.isclose(odd[0].conversions[units], factor):
            return odd[0]
    return None


def _with_factor_after(node: Node, value: Node | None, factor: Node) -> Node:
    parts = tree.factors(node)
    index = len(parts) if value is None else parts.index(value) + 1
    return tree.product(None, *parts[:index], factor, *parts[index:])


@lru_cache(maxsize=1024)
def _is_round(factor: float) -> bool:
    return ends_within(float(f"{factor:.13g}"), 6)


def _factor(factor: float) -> Node:
    exponent = round(math.log10(factor))
    if abs(exponent) >= 3 and math.isclose(factor, 10.0**exponent, rel_tol=1e-13):
        return tree.Power(None, (Number(10.0), Number(float(exponent))))
    return Number(float(f"{factor:.13g}") if _is_round(factor) else factor, None, 6)
