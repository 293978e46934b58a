"""The watches as the tracer meets them, and a comparison of many items as working."""

import ast
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calcdoc.interpreter.parts import strict
from calcdoc.interpreter.slips.items import Outcomes, Pair
from calcdoc.interpreter.slips.script import Watch
from calcdoc.notation import facts, tree
from calcdoc.notation.symbols import symbol, text_in_maths
from calcdoc.notation.tree import Leaf, Node

# More comparisons than this are not all printed.
_MOST_STATED = 8


@dataclass(slots=True, eq=False)
class Itemised(tree.Logic):
    """Its operands are the items that tell: all of a few, or else the worst."""

    failing: tuple[str, ...]
    # The comparison of the lists by their symbols, where they have them.
    whole: Node | None


def watched(watches: Mapping[ast.AST, Watch], syntax: ast.expr, node: Node) -> Node:
    if type(node.value) is Outcomes and node.value.is_required:
        return itemised(node.value)
    value = watches[syntax](node.value) if syntax in watches else node.value
    return node if value is node.value else Node(value)


def itemised(outcomes: Outcomes) -> Itemised:
    stated = [(pair, _comparison(pair)) for pair in outcomes.pairs]
    failing = [entry for entry in stated if not entry[0].ok]
    if failing or len(stated) > _MOST_STATED:
        ranked = sorted(failing or stated, key=lambda entry: -(facts.utilisation(entry[1]) or 0))
        worst = ranked[: _MOST_STATED if failing else 1]
        stated = sorted(worst, key=lambda entry: entry[0].place)
    names = tuple(dict.fromkeys(pair.item for pair, _ in failing))
    tests = tuple(test for _, test in stated)
    return Itemised(not failing, tests, "and", names, _whole(outcomes.pairs))


def _symbol(name: str) -> str | None:
    return symbol(name) if name and not name.startswith("_") else None


def _comparison(pair: Pair) -> Node:
    symbols = list(map(_symbol, pair.names))
    item = text_in_maths(pair.item.partition(" (")[0])
    for index, (written, is_item) in enumerate(zip(symbols, pair.are_items, strict=True)):
        symbols[index] = f"{written}({item})" if written and is_item else written
    if not any(item in (written or "") for written in symbols):
        symbols[pair.are_items.index(True)] = item
    sides = tuple(map(_leaf, pair.sides, symbols))
    return tree.Comparison(pair.ok, sides, (pair.sign,))


def _leaf(value: Any, written: str | None) -> Leaf:
    is_limit = written is None and not value  # against which there is no utilisation
    return Leaf(strict(value), written, "literal" if is_limit else "name")


def _whole(pairs: Any) -> Node | None:
    first = pairs[0]
    symbols = list(map(_symbol, first.names))
    if not all(symbols) or any((p.names, p.sign) != (first.names, first.sign) for p in pairs):
        return None
    return tree.Comparison(None, tuple(map(_leaf, first.sides, symbols)), (first.sign,))
