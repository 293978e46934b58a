"""Sums, means and extremes of comprehensions and arrays, with their terms."""

from __future__ import annotations

import ast
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from calcdoc.interpreter.maths.known_functions import traced_call
from calcdoc.interpreter.maths.operations import Several, as_operand, binary, literal
from calcdoc.interpreter.parts import part_symbol
from calcdoc.interpreter.reading.syntax import walk
from calcdoc.library.working.callees import OVER_LISTS, library_name
from calcdoc.library.working.capture import COMPREHENSIONS, END_ROWS, MOST_ROWS
from calcdoc.library.working.functions import proviso
from calcdoc.library.working.grids import Series, add_grid, added_if_true
from calcdoc.library.working.items import Items, shape_of
from calcdoc.library.working.retracer import NoWorkingError, Retracer, agrees, unnamed
from calcdoc.model import Maths, Phrase, Text
from calcdoc.model.language import Wording
from calcdoc.notation import tree
from calcdoc.notation.indices import indexed, plain_name
from calcdoc.notation.lines import in_result_unit
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.typeset import formula_latex
from calcdoc.units.quantity import is_scalar, si_value

TERM, TERMS, CANDIDATES = Phrase("Term"), Phrase("Terms of the sum"), Phrase("Candidates")
OVER, VALUE, ITEM_OF = Phrase("Over "), Phrase("Value"), Wording("Item {number:,} of ")
_MOST_IN_A_LINE = 12
_BUILT_IN = {"sum": sum, "max": max, "min": min}
_SYNONYMS = {"fsum": "sum", "amax": "max", "amin": "min", "trapz": "trapezoid"}


@dataclass
class Listed:
    """The terms that are kept of `count`, with their places and their working."""

    count: int
    places: list[int]
    nodes: list[Node]
    origin: Text = ()
    # The symbols that stand for another value in each term, even where all are equal.
    variables: frozenset[str | None] = frozenset()
    proviso: str = ""

    def inputs(self) -> list[Series]:
        """A column for each value that goes into the terms and changes among them."""
        found: dict[str, list[Any]] = {}
        for row, node in enumerate(self.nodes):
            for leaf in tree.walk(node):
                if isinstance(leaf, Leaf) and leaf.symbol and is_scalar(leaf.value):
                    found.setdefault(leaf.symbol, [None] * len(self.nodes))[row] = leaf.value
        return [
            Series(plain_name(symbol), symbol, cells)
            for symbol, cells in found.items()
            if symbol in self.variables or len({si_value(c) for c in cells if c is not None}) > 1
        ]

    @property
    def formula(self) -> str:
        """Nothing unless the terms have one, in symbols."""
        forms = set(map(formula_latex, self.nodes))
        is_named = any(getattr(part, "symbol", None) for part in tree.walk(self.nodes[0]))
        return forms.pop() if len(forms) == 1 and is_named else ""


def kept_places(count: int, *also: int) -> list[int]:
    if count <= MOST_ROWS:
        return list(range(count))
    return sorted({*range(END_ROWS), *also, *range(count - END_ROWS, count)})


def listed(tracer: Retracer, part: ast.expr) -> Listed:
    if isinstance(part, COMPREHENSIONS):
        return _of_comprehension(tracer, part)
    values = tracer.value(part)
    if isinstance(values, type({}.values())):
        owner = part_symbol(tracer.scope, getattr(getattr(part, "func", part), "value", part))
        given: Any = values
        every = [Leaf(tracer.converted(value), owner) for value in given]
        places = kept_places(len(every))
        return Listed(len(every), places, [every[p] for p in places], (), frozenset([owner]))
    if len(shape_of(values)) != 1 or not len(values):
        raise NoWorkingError
    values = list(values)
    sizes, items = list(map(si_value, values)), Items(tracer)
    places = kept_places(len(sizes), sizes.index(max(sizes)), sizes.index(min(sizes)))
    nodes = [items.checked(part, (place,), values[place]) for place in places]
    return Listed(len(sizes), places, nodes, (), frozenset(items.symbols))


def _of_comprehension(tracer: Retracer, part: ast.GeneratorExp | ast.ListComp) -> Listed:
    terms, nodes, said = tracer.terms(part), [], ""
    rows = terms.rows
    for _, native, names, seen in rows:
        inner, value = tracer.within(names, seen), tracer.converted(native)
        inner.is_in_loop = True
        if not is_scalar(value):
            raise NoWorkingError
        try:
            node = as_operand(inner.trace(part.elt))
            said = said or proviso([inner.trace(t) for g in part.generators for t in g.ifs])
        except Exception:
            node = Leaf(value, None, "taken")
        nodes.append(node if agrees(node, value) else Leaf(value, None, "taken"))
    if not nodes:
        raise NoWorkingError
    read = (n for g in part.generators for n in walk(g.iter) if isinstance(n, ast.Name))
    lists = [n for n in read if n.id not in terms.names and shape_of(tracer.native(n))]
    symbols = list(dict.fromkeys(filter(None, (part_symbol(tracer.scope, n) for n in lists))))
    origin = (OVER, Maths(r",\ ".join(symbols))) if symbols else ()
    variables = frozenset(map(tracer.scope.symbol_of, terms.names))
    return Listed(terms.count, [row[0] for row in rows], nodes, origin, variables, said)


def over(tracer: Retracer, call: ast.Call, function: Any, is_whole: bool) -> Node | None:
    name = library_name(function)
    if name not in (*OVER_LISTS, "norm", "det") or call.keywords:
        return None
    name, parts = _SYNONYMS.get(name, name), list(call.args)
    if isinstance(call.func, ast.Attribute) and shape_of(getattr(function, "__self__", None)):
        parts.insert(0, call.func.value)
    value: Callable[[], Any] = partial(tracer.value, call)
    match name, parts:
        case ("sum" | "max" | "min", [ast.List() | ast.Tuple() as part]):
            found = traced_call(_BUILT_IN[name], [tracer.trace(part)])
            return found and _as_it_is(found)
        case ("sum" | "max" | "min", [part]):
            return _reduced(tracer, name, listed(tracer, part), value)
        case "sum", [part, start] if not tracer.value(start):
            return _reduced(tracer, name, listed(tracer, part), value)
        case "sum", [part, start]:
            first = as_operand(tracer.trace(start))
            rest = _reduced(tracer, name, listed(tracer, part), lambda: value() - first.value)
            return _as_it_is(binary(ast.Add, first, rest))
        case "mean", [part]:
            terms = listed(tracer, part)
            total = _reduced(tracer, "sum", terms, lambda: value() * terms.count)
            return _as_it_is(binary(ast.Div, total, literal(terms.count)))
        case "norm", [part]:
            terms = listed(tracer, part)
            terms.nodes = [binary(ast.Pow, node, literal(2)) for node in terms.nodes]
            total = _reduced(tracer, "sum", terms, lambda: value() ** 2)
            return _as_it_is(tree.Call(total.value**0.5, (total,), "sqrt"))
        case "dot", [left, right]:
            return dot(tracer, left, right)
        case "trapezoid", [ys, xs]:
            return _reduced(tracer, "sum", _strips(tracer, ys, xs), value)
        case "det", [part]:
            return Items(tracer).determinant(part)
    return None


def _as_it_is(node: Node) -> Node:
    return tree.Revealed(node.value, (node,), "")


def dot(tracer: Retracer, left: ast.expr, right: ast.expr) -> Node:
    first, second = tracer.value(left), tracer.value(right)
    if not len(shape_of(first)) == len(shape_of(second)) == 1:
        return Node(tracer.native(left) @ tracer.native(right))
    items, places = Items(tracer), kept_places(len(first))
    nodes = [binary(ast.Mult, items.at(left, (p,)), items.at(right, (p,))) for p in places]
    terms = Listed(len(first), places, nodes, (), frozenset(items.symbols))
    return _reduced(tracer, "sum", terms, lambda: sum(map(lambda a, b: a * b, first, second)))


def _strips(tracer: Retracer, ys: ast.expr, xs: ast.expr) -> Listed:
    def ends(part: ast.expr, place: int) -> list[Node]:
        values, symbol = tracer.value(part), part_symbol(tracer.scope, part)
        return [Leaf(values[place + i], symbol and indexed(symbol, str(i + 1))) for i in (1, 0)]

    count = len(tracer.value(xs)) - 1
    places, nodes = kept_places(count), []
    for place in places:
        mean = binary(ast.Div, binary(ast.Add, *ends(ys, place)[::-1]), literal(2))
        nodes.append(binary(ast.Mult, binary(ast.Sub, *ends(xs, place)), mean))
    symbols = frozenset(getattr(part, "symbol", None) for part in tree.walk(nodes[0]))
    return Listed(count, places, nodes, (), symbols)


def _reduced(tracer: Retracer, name: str, terms: Listed, value: Callable[[], Any]) -> Node:
    formula, inputs = terms.formula, terms.inputs()
    is_loose = name != "sum" or isinstance(terms.nodes[0], tree.Sum | tree.Negative)
    enclosed = rf"\left({formula}\right)" if r"\frac" in formula else f"({formula})"
    symbol = formula and rf"\{name} {enclosed if is_loose else formula}"
    if symbol and terms.proviso:
        symbol = rf"\{name} ({formula}{terms.proviso})"
    if terms.count <= _MOST_IN_A_LINE:
        varying = {column.symbol for column in inputs} | terms.variables
        nodes = tuple(unnamed(node, varying) for node in terms.nodes)
        listing = Several([node.value for node in nodes], nodes)
        whole = traced_call(_BUILT_IN[name], [listing])
        if whole is None:
            raise NoWorkingError
        is_atom = is_loose and name != "sum"
        return tree.Revealed(whole.value, (whole,), symbol, is_atom, (), terms.origin)
    result, origin = value(), terms.origin
    hits = [p for p, node in zip(terms.places, terms.nodes, strict=True) if agrees(node, result)]
    if (
        name != "sum"
        and hits
        and formula
        and all(type(node) is Leaf and node.kind == "name" for node in terms.nodes)
        and not origin
    ):
        origin = Phrase(ITEM_OF.format(number=hits[0] + 1)), Maths(formula)
    elif tracer.prints:
        add = partial(_add_terms, tracer, name, terms, inputs, result)
        target = added_if_true(tracer.scope.recorder, add)
        origin = (target,) if target else origin
    taken = Leaf(result, None, "taken")
    return tree.Revealed(result, (taken,), symbol, name != "sum", (), origin)


def _add_terms(
    tracer: Retracer, name: str, terms: Listed, inputs: list[Series], result: Any
) -> Any:
    cells, formula = list(map(in_result_unit, terms.nodes)), terms.formula
    is_plain = all(isinstance(node, Leaf) for node in terms.nodes)
    own = (
        Series(plain_name(formula), formula, cells)
        if is_plain and formula
        else Series(VALUE, None, cells)
    )
    own.working = None if is_plain else terms.nodes.__getitem__
    columns = [own] if is_plain else [*inputs, own]
    hits = [row for row, node in enumerate(terms.nodes) if agrees(node, result)]
    return add_grid(
        tracer.scope.recorder,
        TERMS if name == "sum" else CANDIDATES,
        TERM,
        terms.places,
        terms.count,
        columns,
        governing=hits[0] if hits and name != "sum" else None,
        total=result if name == "sum" else None,
    )
