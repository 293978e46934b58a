"""Evaluates an expression once, keeping the value of each of its parts for the printer."""

import ast
import builtins
import math
from dataclasses import replace
from functools import partial
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.files import limits
from calcdoc.interpreter import lineage, parts, steps
from calcdoc.interpreter.itemised import watched
from calcdoc.interpreter.maths import foreign
from calcdoc.interpreter.maths.known_functions import PI, is_known, traced_call
from calcdoc.interpreter.maths.operations import Several, binary, literal, negated
from calcdoc.interpreter.origins import cited_by
from calcdoc.interpreter.parts import SIGNS, call_symbol, described, named, part_symbol, strict
from calcdoc.interpreter.scope import Goal, Scope
from calcdoc.interpreter.words import Call, handler_of
from calcdoc.notation import tree
from calcdoc.notation.facts import holds
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import is_printable
from calcdoc.units.arithmetic import is_truth
from calcdoc.units.quantity import Quantity, is_scalar

# These look at the frame that calls them, so Python itself must make the call.
_FRAME_FUNCTIONS = frozenset(map(id, (eval, exec, globals, locals, vars, dir)))


class Tracer:
    def __init__(self, scope: Scope, statement: ast.stmt | ast.expr) -> None:
        self.scope = scope
        self.statement = statement
        # A check shows all of its parts, even those that an earlier one has already decided.
        self.thorough = False
        self._parts = 0
        # Each part as it was traced, for working that is found afterwards.
        self.seen: dict[ast.AST, Any] = {}
        self._summed: list[ast.expr] = []

    def trace(self, node: ast.expr, goal: Goal | None = None) -> Node:
        """`goal` is given where the expression is the whole right side of an assignment."""
        traced, slips = self._trace(node, goal), self.scope.source.slips
        self.seen[node] = traced = watched(slips.watches, node, traced) if slips else traced
        if goal and goal.names and type(traced.value).__name__ in ("list", "ndarray"):
            traced = self._working.of_array(self, node, traced, goal)
        return traced

    @property
    def _working(self) -> Any:
        return self.scope.recorder.working

    def _trace(self, node: ast.expr, goal: Goal | None) -> Node:
        self._parts += 1
        if self._parts > 2 * limits.FORMULA_PARTS:
            raise ScriptError(
                f"a formula may have at most {limits.FORMULA_PARTS} terms. Split it into steps."
            )
        match node:
            case ast.Name():
                return self._name(node.id)
            case ast.BinOp():
                whole = binary(type(node.op), self.trace(node.left), self.trace(node.right))
                if type(node.op) is ast.MatMult:
                    return self._working.of_expression(self, node, whole.value, None) or whole
                return whole
            case ast.Constant():
                return literal(node.value) if is_printable(node.value) else Node(node.value)
            case ast.Call():
                return self._call(node, goal)
            case ast.GeneratorExp() | ast.ListComp() if goal or node in self._summed:
                return Node(self._working.of_comprehension(self, node))
            case ast.UnaryOp(op=ast.USub()):
                return negated(self.trace(node.operand))
            case ast.UnaryOp(op=ast.UAdd()):
                operand = self.trace(node.operand)
                return operand if is_scalar(operand.value) else Node(+operand.value)
            case ast.UnaryOp(op=ast.Not()):
                operand = self.trace(node.operand)
                return tree.Logic(not operand.value, (operand,), "not")
            case ast.Attribute() | ast.Subscript():
                return self._part(node)
            case ast.Compare() if all(type(op) in SIGNS for op in node.ops):
                return self._comparison(node)
            case ast.Compare():
                return described(node, self.scope.evaluate(node))
            case ast.BoolOp():
                return self._logic(node)
            case ast.IfExp():
                test = self.trace(node.test)
                steps.print_condition(self.scope, [test], node.test, with_remark=False)
                return self.trace(node.body if test.value else node.orelse, goal)
            case ast.NamedExpr(target=ast.Name(id=name)):
                steps.assign(self.scope, name, self.trace(node.value), node)
                return self._name(name)
            case ast.Tuple() | ast.List() if self._is_short_and_plain(node.elts):
                names = goal.names if goal and len(goal.names) == len(node.elts) > 1 else ()
                goals: list[Any] = [Goal((name,)) for name in names] or [None] * len(node.elts)
                items = tuple(map(self.trace, node.elts, goals))
                values = [item.value for item in items]
                return Several(tuple(values) if isinstance(node, ast.Tuple) else values, items)
        return Node(self.scope.evaluate(node))

    @staticmethod
    def _is_short_and_plain(items: list[ast.expr]) -> bool:
        nested = (ast.Starred, ast.List, ast.Tuple)
        return len(items) <= 200 and not any(isinstance(item, nested) for item in items)

    def _name(self, name: str) -> Node:
        try:
            value = self.scope.names[name]
        except KeyError:
            if not hasattr(builtins, name):
                raise NameError(f"name '{name}' is not defined", name=name) from None
            value = getattr(builtins, name)
        if is_truth(value) and getattr(self.scope.conditions.get(name), "value", None) == value:
            return steps.Remembered(
                value, self.scope.symbol_of(name), "name", self.scope.conditions[name]
            )
        return named(value, self.scope.symbol_of(name))

    def _part(self, node: ast.Attribute | ast.Subscript) -> Node:
        owner = self.trace(node.value)
        if isinstance(node, ast.Attribute):
            if (theirs := foreign.native(owner.value)) is not owner.value:
                return foreign.part_of(owner, strict(getattr(theirs, node.attr)))
            value = getattr(owner.value, node.attr)
            if isinstance(owner.value, Quantity):
                return Node(value)
            if node.attr in ("pi", "e") and type(owner.value) is type(math):
                return named(value, PI.symbol if node.attr == "pi" else r"\mathrm{e}")
        else:
            value = owner.value[self.scope.evaluate(node.slice)]
        written = part_symbol(self.scope, node) if self.scope.shows_python else None
        return cited_by(owner.value, named(value, written))

    def _call(self, node: ast.Call, goal: Goal | None) -> Node:
        if isinstance(node.func, ast.Attribute) and node.func.attr == "to":
            owner = self.trace(node.func.value)
            if isinstance(owner.value, Quantity) and len(node.args) == 1:
                return _converted(owner, self.trace(node.args[0]).value, goal)
            function = owner.value.to
        else:
            function = self.trace(node.func).value
        if function is super and not node.args and "__class__" in self.scope.names:
            return Node(function(self.scope.names["__class__"], self.scope.first_argument))
        if id(function) in _FRAME_FUNCTIONS:
            return Node(self.scope.evaluate(node))
        if handler := handler_of(function):
            given = partial(self._arguments, node)
            call = Call(function, node, self.scope, self.statement, goal, self.trace, given)
            if result := handler(call):
                result.value = (
                    foreign.carried(result.value) if foreign.is_in_use() else result.value
                )
                return result
        if getattr(function, "__name__", None) in self._working.TAKE_TERMS:
            self._summed += node.args[:1]
        function = self._working.with_units(function)
        arguments, keywords = self._arguments(node)
        if not keywords and (known := traced_call(function, arguments)):
            return known
        by_name = {name: argument.value for name, argument in keywords.items()}
        values = [argument.value for argument in arguments]
        if foreign.is_in_use():
            values = list(map(foreign.native, values))
            by_name = {name: foreign.native(value) for name, value in by_name.items()}
        value = strict(function(*values, **by_name))
        if foreign.is_in_use() and foreign.is_typed_in(function, arguments, value):
            return literal(value)
        if not is_printable(value):
            return Node(value)
        for giver in (function, getattr(function, "__self__", None)):
            if isinstance(cited := cited_by(giver, Node(value)), tree.Cited):
                return cited
        found: Node | None = self._working.of_call(self, node, function, value, goal)
        if found:
            return found
        filename = getattr(getattr(function, "__code__", None), "co_filename", "")
        source = self.scope.recorder.sources.known(filename)
        if goal is not None and not (source and source.authored):
            return Node(value)
        return Leaf(value, call_symbol(self.scope, node, [*arguments, *keywords.values()]), "taken")

    def _arguments(
        self, node: ast.Call, *, thorough: bool = False
    ) -> tuple[list[Node], dict[str, Node]]:
        outer, self.thorough = self.thorough, thorough
        arguments: list[Node] = []
        for argument in node.args:
            if isinstance(argument, ast.Starred):
                arguments += map(Node, self.scope.evaluate(argument.value))
            else:
                arguments.append(self.trace(argument))
        keywords: dict[str, Node] = {}
        for keyword in node.keywords:
            traced = self.trace(keyword.value)
            if keyword.arg is None:
                keywords |= {name: Node(value) for name, value in traced.value.items()}
            else:
                keywords[keyword.arg] = traced
        self.thorough = outer
        lineage.note_call(self.scope, self.statement, node, arguments, keywords)
        return arguments, keywords

    def _comparison(self, node: ast.Compare) -> Node:
        sides, operators = [self.trace(node.left)], []
        value: Any = True
        for operator, comparator in zip(node.ops, node.comparators, strict=True):
            right = self.trace(comparator) if value else self.if_harmless(comparator)
            if right is None:
                break
            operators.append(SIGNS[type(operator)])
            a, b = sides[-1].value, right.value
            sides.append(right)
            if (is_scalar(a) and is_scalar(b)) or (isinstance(a, str) and isinstance(b, str)):
                value = holds(a, operators[-1], b) and value
            else:
                value = value and eval(f"a {operators[-1]} b", {"a": a, "b": b})
        return parts.comparison(value, sides, operators) or described(node, value)

    def if_harmless(self, node: ast.expr) -> Node | None:
        """A part that Python would skip, if a check wants it and it can have no effects."""
        if not self.thorough or any(map(self._may_have_effects, ast.walk(node))):
            return None
        try:
            return self.trace(node)
        except Exception:  # what came before it may be there to guard against just this
            return None

    def _may_have_effects(self, node: ast.AST) -> bool:
        if isinstance(node, ast.Call):
            name = getattr(node.func, "id", "")
            return not is_known(self.scope.names.get(name, getattr(builtins, name, None)))
        return isinstance(node, ast.NamedExpr | ast.IfExp | ast.comprehension)

    def _logic(self, node: ast.BoolOp) -> Node:
        is_and = isinstance(node.op, ast.And)
        parts = [self.trace(node.values[0])]
        for operand in node.values[1:]:
            if bool(parts[-1].value) != is_and:
                break
            parts.append(self.trace(operand))
        deciding = parts[-1]
        if not all(is_truth(part.value) for part in parts):
            return deciding
        parts += filter(None, map(self.if_harmless, node.values[len(parts) :]))
        return tree.Logic(deciding.value, tuple(parts), "and" if is_and else "or")


def _converted(owner: Node, unit: Any, goal: Goal | None) -> Node:
    """x.to(unit) changes how a value is shown, and is no part of the formula."""
    value = owner.value.to(unit)
    if foreign.native(value) is not value:  # to pint the unit is a part of the value
        owner = replace(owner, value=foreign.carrying(owner.value, value.native))
    return replace(owner, value=value) if goal is None else steps.Converted(value, owner)
