"""Keeps a symbol from seeming to have a value that it has not.

A reader takes a symbol to mean what it was last shown to be. A clause's own names, a helper
module's constants and names that print alike can all make that untrue.
"""

from collections.abc import Mapping
from typing import Any

from calcdoc.model import Reminders
from calcdoc.notation import tree
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import value_of
from calcdoc.units.quantity import is_scalar, si_value


class _Formula(str):
    """What a function stands for, as LaTeX."""


def _named(parts: list[Node]) -> list[tuple[str, Any]]:
    leaves = (part for part in parts if isinstance(part, Leaf) and part.kind == "name")
    return [(leaf.symbol, leaf.value) for leaf in leaves if leaf.symbol and is_scalar(leaf.value)]


def _same(a: Any, b: Any) -> bool:
    alike = getattr(a, "dimensions", None) == getattr(b, "dimensions", None)
    return alike and is_scalar(a) and is_scalar(b) and si_value(a) == si_value(b)


def without_clashes(node: Node) -> Node:
    """Where one symbol would stand for two values in a formula, the values stand instead."""
    latest = dict(named := _named(tree.walk(node)))
    clashing = {symbol for symbol, value in named if not _same(value, latest[symbol])}

    def cleared(part: Node) -> Node:
        if isinstance(part, Leaf) and part.symbol in clashing:
            return Leaf(part.value, None)
        return tree.mapped(part, cleared)

    return cleared(node) if clashing else node


def to_restate(node: Node, shown: Mapping[str, Any]) -> dict[str, Any]:
    """The formula's symbols that were last shown with another value, or never."""
    if isinstance(node, tree.Comparison | tree.Logic):
        # A side that is a lone symbol states its own value.
        sides = (side for side in node.operands if not isinstance(side, Leaf))
        return {k: v for side in sides for k, v in to_restate(side, shown).items()}
    parts = tree.walk(node)
    defined = (pair for part in parts if type(part) is tree.Revealed for pair in part.definitions)
    formulas: dict[str, dict[str, None]] = {}
    for name, latex in defined:
        formulas.setdefault(name, {})[latex] = None
    return {name: _Formula(r";\ ".join(forms)) for name, forms in formulas.items()} | {
        symbol: value
        for symbol, value in _named(parts)
        if not _same(value, shown.get(symbol))
        and (symbol in shown or not (isinstance(node, Leaf) or symbol.endswith(("]", ")"))))
    }


def reminders(restated: Mapping[str, Any]) -> Reminders:
    return tuple(
        (symbol, str(value) if type(value) is _Formula else value_of(value).latex)
        for symbol, value in restated.items()
    )
