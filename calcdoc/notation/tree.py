"""An expression as it was evaluated: its structure, with the value of every part."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal

from calcdoc.model import Text
from calcdoc.units.quantity import Unit


@dataclass(slots=True, eq=False, repr=False)
class Node:
    """Used as it is for a value that cannot be shown as mathematics."""

    value: Any


@dataclass(slots=True, eq=False, repr=False)
class Leaf(Node):
    """A named value, a number typed in the formula, π, or the outcome of a call.

    "taken" marks a value whose working the book does not show. Without a symbol a leaf is
    written as its value in the formula too.
    """

    symbol: str | None
    kind: Literal["name", "literal", "constant", "taken"] = "name"


@dataclass(slots=True, eq=False, repr=False)
class Cited(Leaf):
    """A value that says where it is from. `revealed` is as in the model's `Line`."""

    origin: Text = ()
    revealed: bool = False


@dataclass(slots=True, eq=False, repr=False)
class Explained(Cited):
    """A value with no substitution, such as a root. `after` prints what confirms its step."""

    after: Callable[[Any, Any, Any], None] | None = None


@dataclass(slots=True, eq=False, repr=False)
class Number(Node):
    """A number in a substitution. `digits` is the least number of figures that it is given."""

    unit: Unit | None = None
    digits: int = 4
    # The factors that would take it into each of the book's coherent sets of units.
    conversions: tuple[float, ...] = ()


@dataclass(slots=True, eq=False, repr=False)
class Sum(Node):
    operands: tuple[Node, ...]
    signs: tuple[int, ...]


@dataclass(slots=True, eq=False, repr=False)
class Product(Node):
    operands: tuple[Node, ...]


@dataclass(slots=True, eq=False, repr=False)
class Quotient(Node):
    operands: tuple[Node, Node]


@dataclass(slots=True, eq=False, repr=False)
class Power(Node):
    operands: tuple[Node, Node]


@dataclass(slots=True, eq=False, repr=False)
class Negative(Node):
    operands: tuple[Node]


@dataclass(slots=True, eq=False, repr=False)
class Call(Node):
    """A function that a calculator has. For max and min, `governing` is the winner's index."""

    operands: tuple[Node, ...]
    name: str
    governing: int | None = None


@dataclass(slots=True, eq=False, repr=False)
class InUnit(Node):
    """A quantity divided by a unit to give a plain number: f_c / MPa."""

    operands: tuple[Node]
    unit: Unit


@dataclass(slots=True, eq=False, repr=False)
class WithUnit(Node):
    """A plain number given a unit: sqrt(...) * MPa."""

    operands: tuple[Node]
    unit: Unit


@dataclass(slots=True, eq=False, repr=False)
class Abbreviation(Node):
    """One symbol in the formula, written out in the substitution: the sum of a list."""

    operands: tuple[Node]
    symbol: str


@dataclass(slots=True, eq=False, repr=False)
class Revealed(Abbreviation):
    """Working that was found after Python gave its value. With no symbol it is written out."""

    # Whether its symbol needs no brackets in a product.
    is_atom: bool = False
    # The functions that it uses, each with its formula.
    definitions: tuple[tuple[str, str], ...] = ()
    origin: Text = ()

    revealed = True


@dataclass(slots=True, eq=False, repr=False)
class Comparison(Node):
    operands: tuple[Node, ...]
    operators: tuple[str, ...]


@dataclass(slots=True, eq=False, repr=False)
class Logic(Node):
    operands: tuple[Node, ...]
    word: Literal["and", "or", "not"]


def operands(node: Node) -> tuple[Node, ...]:
    return getattr(node, "operands", ())


def walk(node: Node) -> list[Node]:
    """The node and all within it, as they are written from left to right."""
    if not hasattr(node, "operands"):
        return [node]
    found, waiting = [], [node]
    while waiting:
        found.append(current := waiting.pop())
        if hasattr(current, "operands"):
            waiting += current.operands[::-1]
    return found


def mapped(node: Node, change: Callable[[Node], Node]) -> Node:
    """The same node over changed operands."""
    if not operands(node):
        return node
    parent: Any = node
    return over(node, tuple(map(change, parent.operands)))


def over(node: Node, new: tuple[Node, ...]) -> Node:
    """The same node over other operands. `dataclasses.replace` takes several times as long."""
    if type(node) is Product:
        return Product(node.value, new)
    if type(node) is Sum:
        return Sum(node.value, new, node.signs)
    kind: Any = type(node)
    changed: Node = kind(
        *[new if n == "operands" else getattr(node, n) for n in kind.__match_args__]
    )
    return changed


def depth(node: Node) -> int:
    levels, level = 0, [node]
    while level:
        levels, level = (
            levels + 1,
            [part for node in level for part in getattr(node, "operands", ())],
        )
    return levels


def factors(node: Node) -> tuple[Node, ...]:
    return node.operands if isinstance(node, Product) else (node,)


def product(value: Any, *parts: Node) -> Node:
    flat: tuple[Node, ...] = ()
    for part in parts:
        flat += factors(part)
    return flat[0] if len(flat) == 1 else Product(value, flat)


def renamed(node: Node, old: str, new: str) -> Node:
    if isinstance(node, Leaf):
        return replace(node, symbol=new) if node.symbol == old else node
    return mapped(node, lambda part: renamed(part, old, new))
