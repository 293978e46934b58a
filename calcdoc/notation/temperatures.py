"""Brings the temperatures of a formula to one scale, with the conversion written out."""

from dataclasses import replace

from calcdoc.notation import tree
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import typed_value
from calcdoc.units.quantity import Quantity, Unit
from calcdoc.units.temperature import Temperature


def on_one_scale(node: Node, degree: Unit) -> Node:
    """No part of what is returned is a temperature: each is its reading, as a plain quantity."""
    if isinstance(node, tree.InUnit):
        is_lone = isinstance(node.operands[0], Leaf)  # its reading is printed as it is
        return node if is_lone else tree.mapped(node, lambda p: on_one_scale(p, node.unit))
    value = node.value
    if not isinstance(value, Temperature):
        return tree.mapped(node, lambda part: on_one_scale(part, degree))
    reading = Quantity(value.to(degree).value, degree.dimensions, degree)
    if value.unit.terms == degree.terms or not isinstance(node, Leaf | tree.WithUnit):
        return replace(tree.mapped(node, lambda part: on_one_scale(part, degree)), value=reading)
    if isinstance(node, tree.WithUnit):
        return _converted(node.operands[0], value.unit, reading)
    number = Leaf(value / value.unit, None, "literal" if node.kind == "literal" else "name")
    written = node.symbol or typed_value(value).latex
    return tree.Abbreviation(reading, (_converted(number, value.unit, reading),), written)


def _converted(number: Node, degree: Unit, reading: Quantity) -> Node:
    """By way of Celsius."""
    assert reading.unit is not None
    ratio = Leaf(1.8, None, "literal")
    if degree.text == "°F":
        number = _plus(number, -32)
        number = tree.Quotient(number.value / 1.8, (number, ratio))
    elif degree.text == "K":
        number = _plus(number, -273.15)
    if reading.unit.text == "°F":
        number = _plus(tree.product(1.8 * number.value, ratio, number), 32)
    elif reading.unit.text == "K":
        number = _plus(number, 273.15)
    return tree.WithUnit(reading, (number,), reading.unit)


def _plus(number: Node, offset: float) -> Node:
    terms = number, Leaf(abs(offset), None, "literal")
    return tree.Sum(number.value + offset, terms, (1, 1 if offset > 0 else -1))
