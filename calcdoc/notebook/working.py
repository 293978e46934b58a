"""Finds the working behind values that Python has computed already.

Each operation is done again with calcdoc's strict units. Where that gives another value, the
readings that stock forallpeople may have taken are tried, and the one that agrees is printed. So
the page says what was computed, even where that is not what the author meant.
"""

import ast
import math
import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import pairwise
from types import ModuleType
from typing import Any

from calcdoc.interpreter.maths import foreign
from calcdoc.interpreter.maths.foreign import is_pint
from calcdoc.interpreter.maths.known_functions import PI, traced_call
from calcdoc.interpreter.maths.operations import Several, as_operand, binary, literal, negated
from calcdoc.interpreter.parts import SIGNS, call_symbol, comparison, described, named, part_symbol
from calcdoc.interpreter.scope import Scope
from calcdoc.library.working_hooks import may_have_working
from calcdoc.notation import other_units, tree
from calcdoc.notation.facts import holds
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import is_printable
from calcdoc.notebook import stock
from calcdoc.notebook.session import Session
from calcdoc.units.arithmetic import EQUAL_WITHIN, NOISE, is_number, is_truth
from calcdoc.units.quantity import Quantity, Unit, is_scalar, si_value

Reading = Callable[[], Node | None]

# Methods of a stock quantity that change only how it is displayed.
_DISPLAY_METHODS = ("to", "prefix", "si", "round")
_PINT_UNITS = ("to", "to_base_units", "to_compact", "to_reduced_units", "to_root_units")
_AS_BUILT_IN = {"max": max, "amax": max, "min": min, "amin": min, "sum": sum, "round": round}


class Working:
    """`seen` holds the value of each part that was evaluated."""

    def __init__(self, scope: Scope, session: Session, seen: Mapping[ast.AST, Any]) -> None:
        self._scope, self._session, self._seen = scope, session, seen
        # The statement whose loops, sums and calls are to show their working, if there is one.
        self._printed: ast.stmt | None = None
        self._found: dict[ast.expr, Node | None] = {}

    def begin(self, printed: ast.stmt | None) -> None:
        self._printed, self._found = printed, {}

    def finder(self, at: ast.stmt) -> Any:
        from calcdoc.notebook.afterwards import finder

        def name(scope: Scope, part: ast.expr, seen: dict[ast.AST, Any]) -> Node:
            value = stock.strict(seen[part], self._session)
            return Working(scope, self._session, seen)._named(part, value)

        return finder(self._scope, self._session, at, self._seen, name)

    def _afterwards(self, part: ast.expr, value: Any) -> Node | None:
        """Working that is more than arithmetic on the values that were seen."""
        if (at := self._printed) is None:
            return None
        is_whole = isinstance(at, ast.Assign | ast.AnnAssign) and part is at.value
        if not is_scalar(value):
            is_due = is_whole and type(value).__name__ in ("list", "ndarray")
            is_due &= not isinstance(part, ast.List | ast.Name | ast.Attribute | ast.Subscript)
        elif isinstance(part, ast.Call):
            is_due = may_have_working(self._scope, self.native(part.func))
        else:
            is_due = isinstance(getattr(part, "op", None), ast.MatMult)
        if is_due and part not in self._found:
            self._found[part] = self.finder(at).revealed(part, is_whole=is_whole)
        return self._found.get(part)

    def native(self, part: ast.expr) -> Any:
        return part.value if isinstance(part, ast.Constant) else self._seen[part]

    def _was_evaluated(self, part: ast.expr) -> bool:
        return isinstance(part, ast.Constant) or part in self._seen

    def asked_unit(self, part: ast.expr) -> Unit | None:
        """The unit that .to() or .prefix() asks for."""
        match part:
            case ast.Call(ast.Attribute(attr="to" | "prefix" as method)) if stock.is_stock(
                self._seen[part]
            ):
                value, given = self._seen[part], map(self._evaluated_text, part.args)
                unit = stock.unit_called("".join(given), value) if method == "to" else None
                return unit or stock.display_unit(value)
            case ast.Call(ast.Attribute(attr=method)) if method in _PINT_UNITS and is_pint(
                self._seen[part]
            ):
                return foreign.unit_of_pint(self._seen[part])
        return None

    def _evaluated_text(self, part: ast.expr) -> str:
        return str(self.native(part)) if self._was_evaluated(part) else ""

    def node(self, part: ast.expr) -> Node:
        value = stock.strict(self.native(part), self._session)
        if found := self._afterwards(part, value):
            return replace(found, value=value) if not is_scalar(value) else found
        match part:
            case ast.Constant():
                return literal(value) if is_printable(value) else Node(value)
            case ast.Attribute(attr="value") if stock.is_stock(self.native(part.value)):
                unit = stock.unit_of_size(self.native(part.value), 1)
                return _in_unit(self.node(part.value), value, unit)
            case ast.Attribute(attr="magnitude" | "m") if is_number(value) and is_pint(
                self.native(part.value)
            ):
                return _in_unit(
                    self.node(part.value), value, foreign.unit_of_pint(self.native(part.value))
                )
            case ast.Name() | ast.Attribute() | ast.Subscript():
                return self._named(part, value)
            case ast.IfExp():
                return self.node(part.body if self._was_evaluated(part.body) else part.orelse)
            case ast.Tuple() | ast.List() if not any(type(e) is ast.Starred for e in part.elts):
                return Several(value, tuple(map(self.node, part.elts)))
            case ast.BoolOp():
                parts = [self.node(p) for p in part.values if self._was_evaluated(p)]
                word: Any = "and" if isinstance(part.op, ast.And) else "or"
                are_tests = all(is_truth(p.value) for p in parts)
                return tree.Logic(value, tuple(parts), word) if are_tests else parts[-1]
            case ast.UnaryOp(op=ast.Not()):
                return tree.Logic(value, (self.node(part.operand),), "not")
        if not (is_truth(value) or (is_scalar(value) and _is_finite(value))):
            return Node(value)
        return self._agreeing(part, value)

    def _named(self, part: ast.expr, value: Any) -> Node:
        native, name = self.native(part), getattr(part, "id", getattr(part, "attr", ""))
        if stock.is_stock(native) and name not in self._scope.origins:
            if unit := stock.named_unit(name, native):
                return Node(unit)
            if stock.is_environment_unit(name, native) and not stock.misdefinition(name, native):
                return literal(value)
        if name == "pi" and isinstance(value, float) and value == math.pi:
            return PI
        if isinstance(part, ast.Attribute) and isinstance(self.native(part.value), ModuleType):
            part = ast.Name(name)
        return self.as_shown(value, part)

    def as_shown(self, value: Any, part: ast.expr) -> Node:
        """One object may have several names, and each keeps the unit that it was printed in."""
        written = part_symbol(self._scope, part)
        shown = self._scope.recorder.shown.get(written or "")
        if type(shown) is Quantity and type(value) is Quantity:
            is_same = (shown.value, shown.dimensions) == (value.value, value.dimensions)
            value = shown if is_same else value
        return named(value, written)

    def _agreeing(self, part: ast.expr, value: Any) -> Node:
        disagreed = False
        for reading in self._readings(part):
            try:
                node = reading()
            except (ArithmeticError, ValueError, TypeError):
                continue
            if node is not None and _agrees(node, value):
                return _exactly(node, value)
            disagreed = disagreed or node is not None
        if disagreed:
            self._session.warn(
                self._scope.source.where(part),
                f"Python gives {self.native(part)} for {ast.unparse(part)}, which a calculator "
                "would not, most often because rounding error decides it. The book uses Python's "
                "value and shows no working for it.",
            )
        if isinstance(part, ast.Compare):
            return described(part, value)
        return Leaf(value, self._call_symbol(part), "taken")

    def _call_symbol(self, part: ast.expr) -> str | None:
        if not isinstance(part, ast.Call) or any(type(a) is ast.Starred for a in part.args):
            return None
        given = [self.node(a) for a in (*part.args, *(keyword.value for keyword in part.keywords))]
        return call_symbol(self._scope, part, given)

    def _readings(self, part: ast.expr) -> Iterator[Reading]:
        match part:
            case ast.BinOp():
                yield from self._arithmetic(type(part.op), part.left, part.right)
            case ast.UnaryOp(op=ast.USub()):
                yield partial(negated, self.node(part.operand))
            case ast.UnaryOp(op=ast.UAdd()):
                yield partial(self.node, part.operand)
            case ast.Compare() if all(type(op) in SIGNS for op in part.ops):
                sides = [p for p in (part.left, *part.comparators) if self._was_evaluated(p)]
                signs = [SIGNS[type(op)] for op in part.ops[: len(sides) - 1]]
                yield partial(_comparison, self._alike(sides, displayed=False), signs)
            case ast.Call(keywords=[]) if not any(type(a) is ast.Starred for a in part.args):
                yield from self._call(part)

    def _arithmetic(
        self, kind: type[ast.operator], first: ast.expr, second: ast.expr
    ) -> Iterator[Reading]:
        if kind in (ast.Add, ast.Sub):
            left, right = self._alike([first, second], displayed=True)
        else:
            left, right = self.node(first), self.node(second)
        yield partial(binary, kind, left, right)
        if kind is ast.Pow and isinstance(left.value, Quantity):
            yield lambda: binary(kind, self._displayed(first, left), right)
            yield lambda: _odd_power(left, right)

    def _call(self, call: ast.Call) -> Iterator[Reading]:
        function, parts = self.native(call.func), call.args
        name = getattr(function, "__name__", "")
        if getattr(function, "__module__", "") == "numpy":
            function = _AS_BUILT_IN.get(name, function)
        if foreign.is_in_use():
            yield from self._of_pint(call)
        if isinstance(call.func, ast.Attribute):
            if isinstance(self.native(call.func.value), Quantity) and name == "to":
                yield partial(self.node, call.func.value)
            if stock.is_stock(self.native(call.func.value)):
                parts = [call.func.value, *parts]
        if parts and stock.is_stock(self.native(parts[0])):
            first = self.node(parts[0])
            if function is round or (name in _DISPLAY_METHODS and parts[0] not in call.args):
                yield lambda: first
            if name == "sqrt" and len(parts) == 1 and function is not math.sqrt:
                yield lambda: _root(as_operand(first))
        given = self._alike(parts, displayed=False) if function in (max, min) else None
        given = given or [self.node(part) for part in parts]
        yield partial(traced_call, function, given)
        if any(stock.is_stock(self.native(part)) for part in parts):
            numbers = list(map(self._displayed, parts, given))
            yield partial(traced_call, function, numbers)

    def _of_pint(self, call: ast.Call) -> Iterator[Reading]:
        value = foreign.converted(self.native(call))
        if foreign.is_typed_in(self.native(call.func), list(map(self.node, call.args)), value):
            yield partial(literal, value)
        if isinstance(call.func, ast.Attribute) and is_pint(owner := self.native(call.func.value)):
            if call.func.attr in _PINT_UNITS:
                yield partial(self.node, call.func.value)
            if call.func.attr == "m_as" and call.args:
                unit = foreign.unit_of_pint(owner.to(self.native(call.args[0])))
                yield partial(_in_unit, self.node(call.func.value), value, unit)

    def _displayed(self, part: ast.expr, node: Node) -> Node:
        """A stock quantity as the number that float() makes of it."""
        native = self.native(part)
        if not stock.is_stock(native):
            return node
        return _in_unit(node, float(native), stock.display_unit(native))

    def _alike(self, parts: list[ast.expr], *, displayed: bool) -> list[Node]:
        """A bare number among stock quantities is in their base unit, or their US one."""
        nodes = [self.node(part) for part in parts]
        model = next(filter(stock.is_stock, map(self.native, parts)), None)
        if model is None:
            return nodes
        unit = stock.unit_of_size(model, 1 / float(model.factor) if displayed else 1)
        return [
            binary(ast.Mult, node, Node(unit))
            if unit and is_number(node.value) and node.value
            else node
            for node in nodes
        ]


def _in_unit(node: Node, number: float, unit: Unit | None) -> Node:
    if unit is None:
        return Leaf(number, None, "taken")
    return tree.InUnit(number, (as_operand(node),), unit)


def _odd_power(base: Node, exponent: Node) -> Node:
    value = other_units.raised(base.value, float(exponent.value))
    return Node(value) if isinstance(value, Unit) else tree.Power(value, (base, exponent))


def _root(base: Node) -> Node:
    return tree.Call(other_units.raised(base.value, 0.5), (base,), "sqrt")


def _comparison(sides: list[Node], signs: list[str]) -> Node | None:
    if (found := comparison(None, sides, signs)) is not None:
        pairs = zip(pairwise(side.value for side in sides), signs, strict=True)
        found.value = all(holds(a, sign, b) for (a, b), sign in pairs)
    return found


def _is_finite(value: Any) -> bool:
    return abs(getattr(value, "value", value)) <= sys.float_info.max


def _agrees(node: Node, value: Any) -> bool:
    if not (is_scalar(node.value) and is_scalar(value)):
        return is_truth(node.value) and is_truth(value) and bool(node.value) == bool(value)
    ours, theirs = si_value(node.value), si_value(value)
    if getattr(node.value, "dimensions", None) != getattr(value, "dimensions", None):
        return False
    if not ours:  # what is left of 0.3 - 3 * 0.1 is printed as 0
        sizes = (abs(si_value(part.value)) for part in tree.walk(node) if is_scalar(part.value))
        return abs(theirs) <= NOISE * max(sizes)
    return math.isclose(ours, theirs, rel_tol=EQUAL_WITHIN)


def _exactly(node: Node, value: Any) -> Node:
    """The node with Python's value to the last bit."""
    ours = node.value
    if isinstance(ours, Unit) or not ours:
        return node
    if isinstance(ours, Quantity):
        value = Quantity(value.value, value.dimensions, ours.unit, ours.per_width)
    return replace(node, value=value)
