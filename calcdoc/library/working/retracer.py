"""Finds the working of an expression that Python has evaluated, and runs nothing with an effect."""

from __future__ import annotations

import ast
import builtins
import copy
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from types import ModuleType
from typing import Any

from calcdoc.interpreter import lineage, steps
from calcdoc.interpreter.maths.known_functions import is_known, traced_call
from calcdoc.interpreter.parts import SIGNS, call_symbol, named, part_symbol, strict
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.reading.syntax import walk
from calcdoc.interpreter.scope import Goal, Scope
from calcdoc.interpreter.tracer import Tracer
from calcdoc.library.members.profiles import Profile
from calcdoc.library.working.callees import library_name
from calcdoc.library.working.capture import COMPREHENSIONS, Seen, Terms, run_comprehension
from calcdoc.model import RestsOn, Text
from calcdoc.notation import tree
from calcdoc.notation.lines import in_result_unit
from calcdoc.notation.tree import Cited, Leaf, Node
from calcdoc.notation.values import is_printable
from calcdoc.units.quantity import Unit, is_scalar, si_value

_WITHOUT_EFFECT = frozenset(
    """
    len range zip enumerate list tuple sorted reversed bool array asarray linspace arange zeros ones
    eye identity diag full zeros_like ones_like cumsum diff where clip transpose matmul dot outer
    solve inv det norm interp sum fsum max amax min amin mean trapezoid trapz argmax argmin copy
    """.split()  # noqa: SIM905
)
_NO_REMARK = Remark()
_AS_TRACED = (ast.Constant, ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.Tuple, ast.List)


class NoWorkingError(Exception):
    """The working cannot be found without running the author's code again."""


def agrees(node: Node, value: Any) -> bool:
    if not (is_scalar(node.value) and is_scalar(value)) or isinstance(value, Unit):
        return False
    ours, theirs = si_value(node.value), si_value(value)
    if not ours:  # what is left of 0.3 - 3 * 0.1 is printed as 0
        sizes = (abs(si_value(part.value)) for part in tree.walk(node) if is_scalar(part.value))
        return abs(theirs) <= 1e-12 * max(sizes)
    alike = getattr(node.value, "dimensions", None) == getattr(value, "dimensions", None)
    return alike and math.isclose(ours, theirs, rel_tol=1e-9)


def unnamed(node: Node, symbols: set[str | None] | None = None) -> Node:
    """With values in place of these symbols, or of all."""
    if isinstance(node, Leaf) and node.kind != "constant" and node.symbol:
        is_meant = symbols is None or node.symbol in symbols
        return Leaf(node.value, None, node.kind) if is_meant else node
    return tree.mapped(node, lambda part: unnamed(part, symbols))


class Retracer(Tracer):
    """`seen` has the values of parts as Python found them. Only with `prints` is a table added."""

    # Each gives the working of a call, or None if it is not of its kind.
    ways: tuple[Callable[[Retracer, ast.Call, Any, bool], Node | None], ...] = ()

    def __init__(self, scope: Scope, at: ast.expr | ast.stmt, seen: Seen, *, prints: bool = False):
        super().__init__(scope, at)
        self.seen, self.prints, self.depth = seen, prints, 0
        self.is_in_loop = False
        # Names that stand for working of their own, such as a function's parameters.
        self.bound: dict[str, Node] = {}
        # The tests that chose among branches.
        self.tests: list[Node] = []
        # Given each value that Python holds, and each name or part with its value.
        self.converted: Callable[[Any], Any] = strict
        self.leaf: Callable[[Scope, ast.expr, Any], Node] = _leaf

    def within(self, names: Mapping[str, Any], seen: Seen, scope: Scope | None = None) -> Retracer:
        """For a term, a pass or a function's body, where these names have these values."""
        inner = copy.copy(self)
        inner.scope = scope or self.scope
        everything = {**getattr(inner.scope.names, "module", {}), **inner.scope.names, **names}
        symbols = {k: v for k, v in inner.scope.symbols.items() if k not in names}
        inner.scope = replace(inner.scope, names=everything, symbols=symbols, shelf=None)
        inner.bound = {} if scope else {k: v for k, v in self.bound.items() if k not in names}
        inner.seen, inner.prints, inner.tests, inner._parts = seen, False, [], 0
        return inner

    def whole(self, part: ast.expr) -> Node:
        return self._call_of(part, True) if isinstance(part, ast.Call) else self.trace(part)

    def trace(self, node: ast.expr, goal: Goal | None = None) -> Node:
        known = self.seen.get(node)
        if isinstance(known, Node) and type(known) is not Node and is_scalar(known.value):
            return known
        match node:
            case ast.Name(id=name) if name in self.bound:
                return self.bound[name]
            case ast.Name() | ast.Attribute() | ast.Subscript():
                return self.leaf(self.scope, node, self.native(node))
            case ast.Call():
                return self._call_of(node, False)
            case ast.IfExp():
                self.tests.append(test := self.trace(node.test))
                return self.trace(node.body if test.value else node.orelse)
            case ast.Compare() if all(type(op) in SIGNS for op in node.ops):
                return self._trace(node, None)
        return self._trace(node, None) if isinstance(node, _AS_TRACED) else Node(self.value(node))

    def given(self, call: ast.Call, names: tuple[str, ...]) -> list[ast.expr]:
        """The first arguments, whether they are given by place or by name."""
        by_name = {word.arg: word.value for word in call.keywords}
        return [*call.args[: len(names)], *(by_name[name] for name in names[len(call.args) :])]

    def step(
        self,
        name: str,
        written: str,
        node: Node,
        origin: Text = (),
        remark: Remark = _NO_REMARK,
        keys: RestsOn = frozenset(),
    ) -> Node:
        """Prints a value on the way as a step of its own, and gives what then stands for it."""
        if not self.prints:
            return Leaf(node.value, None, "taken")
        recorder, value = self.scope.recorder, in_result_unit(node)
        where = self.scope.source.where(self.statement)
        step = steps.new_step(recorder, where, name, written, node, value, remark)
        keys |= lineage.read_by(self.scope, self.statement)
        step = replace(step, origin=origin or step.origin, rests_on=keys, revealed=True)
        made = steps.add_step(recorder, step, node, value)
        lineage.meet(recorder, frozenset([made.target.anchor]))
        return (
            tree.Revealed(value, (Leaf(value, written),), "")
            if is_scalar(value)
            else Cited(value, written, "taken", (made.target,))
        )

    def value(self, part: ast.expr) -> Any:
        return self.converted(self.native(part))

    def native(self, part: ast.expr) -> Any:
        if part in self.seen:
            known = self.seen[part]
            return known.value if isinstance(known, Node) else known
        if isinstance(part, ast.Attribute):
            return getattr(self.native(part.value), part.attr)
        if isinstance(part, ast.Name):
            names = self.scope.names
            return names[part.id] if part.id in names else getattr(builtins, part.id)
        if self._has_no_effect(part):
            return self.scope.evaluate(part)
        if isinstance(part, (*_AS_TRACED, ast.Call)):
            return self.trace(part).value
        raise NoWorkingError

    def terms(self, part: ast.GeneratorExp | ast.ListComp) -> Terms:
        terms = self.seen.get(part.elt)
        if terms is None and self._has_no_effect(part):
            values, terms = run_comprehension(self.scope, part)
            list(values)
        if not isinstance(terms, Terms):
            raise NoWorkingError
        return terms

    def _has_no_effect(self, part: ast.expr) -> bool:
        if isinstance(part, ast.Lambda):
            return True
        for node in walk(part):
            if isinstance(node, ast.NamedExpr | ast.Yield | ast.Await):
                return False
            if isinstance(node, ast.Name) and isinstance(self.scope.names.get(node.id), Iterator):
                return False
            if isinstance(node, ast.Call) and not self._calls_no_author(node):
                return False
        return True

    def _calls_no_author(self, call: ast.Call) -> bool:
        if any(word.arg in (None, "out", "key") for word in call.keywords):
            return False
        root = call.func
        while isinstance(root, ast.Attribute):
            root = root.value
        try:
            function = self.native(call.func) if isinstance(root, ast.Name) else None
        except (AttributeError, KeyError):
            return False
        if isinstance(getattr(function, "__self__", None), dict):
            return getattr(function, "__name__", "") in ("items", "values", "keys", "get")
        is_maths = is_known(function) or type(function).__name__ == "ufunc"
        is_ours = isinstance(function, Profile) or hasattr(function, "calcdoc_has_no_effect")
        return is_maths or is_ours or library_name(function) in _WITHOUT_EFFECT

    def _call_of(self, call: ast.Call, is_whole: bool) -> Node:
        if isinstance(call.func, ast.Attribute) and call.func.attr == "to":
            return self.trace(call.func.value)
        function = self.scope.recorder.working.with_units(self.native(call.func))
        if not any(isinstance(argument, ast.Starred) for argument in call.args):
            try:
                if found := self._worked(call, function, is_whole):
                    return found
            except NoWorkingError:
                pass
        if call in self.seen:
            value = self.value(call)
        elif self._calls_no_author(call):
            named_ones = {word.arg or "": self.native(word.value) for word in call.keywords}
            value = self.converted(function(*map(self.native, call.args), **named_ones))
        else:
            raise NoWorkingError
        if not is_printable(value):
            return Node(value)
        is_a_word = str(getattr(function, "__module__", "")).startswith("calcdoc.library")
        is_a_word &= not isinstance(function, Profile)
        return Leaf(value, None if is_a_word else self._symbol(call), "taken")

    def _worked(self, call: ast.Call, function: Any, is_whole: bool) -> Node | None:
        if is_known(function) or type(function).__name__ == "ufunc":
            is_plain = not (call.keywords or any(isinstance(a, COMPREHENSIONS) for a in call.args))
            if is_plain and (found := traced_call(function, list(map(self.trace, call.args)))):
                return found
        own = getattr(function, "calcdoc_working", None)
        for way in (own,) if own else self.ways:
            if found := way(self, call, function, is_whole):
                if call not in self.seen:
                    return found
                value = self.value(call)
                return _with_value(found, value) if agrees(found, value) else None
        return None

    def _symbol(self, call: ast.Call) -> str | None:
        try:
            given = [*call.args, *(word.value for word in call.keywords)]
            return call_symbol(self.scope, call, list(map(self.trace, given)))
        except NoWorkingError:
            return call_symbol(self.scope, call, [Node(None)])


def _with_value(node: Node, value: Any) -> Node:
    """Python's own, to the last bit."""
    return replace(node, value=value) if node.value else node


def _leaf(scope: Scope, part: ast.expr, value: Any) -> Node:
    owner = getattr(part, "value", None)
    if isinstance(owner, ast.Name) and isinstance(scope.names.get(owner.id), ModuleType):
        is_constant = getattr(part, "attr", "") in ("pi", "e")
        if is_constant:
            return named(value, r"\pi" if value == math.pi else r"\mathrm{e}")
    return named(value, part_symbol(scope, part))
