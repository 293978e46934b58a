"""A function's result as one formula, with the clauses that it calls written out in place."""

import ast
import inspect
from collections.abc import Collection
from pathlib import Path
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.interpreter.maths.operations import Several, literal
from calcdoc.interpreter.parts import named
from calcdoc.interpreter.reading.source import Source
from calcdoc.interpreter.recorder import Recorder
from calcdoc.interpreter.scope import Goal, Scope
from calcdoc.interpreter.tracer import Tracer
from calcdoc.interpreter.unrecorded import unrecorded
from calcdoc.library import clauses
from calcdoc.library.cell_formulas import Defined
from calcdoc.notation import tree
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Leaf, Node
from calcdoc.units.quantity import is_scalar

# A step with more parts than this keeps its symbol, and is defined beside the formula.
_MOST_PARTS_IN_PLACE = 7
_DEEPEST = 8


class _NotPlainError(Exception):
    """The function is more than assignments, branches and a return."""


def inlined(
    recorder: Recorder, function: Any, given: dict[str, Node], columns: Collection[str] = ()
) -> dict[str, Node]:
    """The result's working under "", and that of the steps which are `columns` under their names.

    `given` has the working of its arguments, and of any other names that it reads.
    """
    try:
        with unrecorded(lambda *_: None):
            inliner = _Inliner(recorder, function, given, columns, 0)
            return {"": inliner.result()} | inliner.of_columns
    except (_NotPlainError, ScriptError, ArithmeticError, TypeError):
        return {}


def inlined_clause(
    recorder: Recorder, clause: Any, given: dict[str, Node], columns: Collection[str]
) -> dict[str, Node]:
    try:
        function, arguments = _bound(clause, [], given)
    except (_NotPlainError, KeyError):  # a method is no key of the clauses
        return {}
    stated = {
        name: node if isinstance(node, Leaf) and node.symbol else named(node.value, symbol(name))
        for name, node in arguments.items()
    }
    return inlined(recorder, function, stated, columns)


def _bound(
    clause: Any, arguments: list[Node], keywords: dict[str, Node]
) -> tuple[Any, dict[str, Node]]:
    function, signature = clauses.unwrapped(clause)
    given = clauses.bound(signature, arguments, keywords)
    if any(not isinstance(node, Node) for node in given.values()):  # as *args gives
        raise _NotPlainError
    defaults = {
        n: literal(one.default) for n, one in signature.parameters.items() if n not in given
    }
    return function, defaults | given


class _Inliner(Tracer):
    def __init__(
        self,
        recorder: Recorder,
        function: Any,
        given: dict[str, Node],
        columns: Collection[str],
        depth: int,
    ) -> None:
        code = function.__code__
        source = recorder.sources.known(code.co_filename)
        if depth > _DEEPEST or not (source or Path(code.co_filename).is_file()):
            raise _NotPlainError
        source = source or recorder.sources.load(Path(code.co_filename))
        self._body = _body(source, function)
        names = clauses.Names(function, frozenset())
        names.update({name: node.value for name, node in given.items()})
        super().__init__(Scope(source, names, recorder, quiet=True), self._body[0])
        self._bound, self._columns, self._depth = dict(given), columns, depth
        self._steps: dict[Node, Node] = {}
        self.of_columns: dict[str, Node] = {}

    def result(self) -> Node:
        if (found := self._run(self._body)) is None:
            raise _NotPlainError
        return found

    def _run(self, statements: list[ast.stmt]) -> Node | None:
        for statement in statements:
            self.statement = statement
            match statement:
                case ast.Return(value=ast.expr() as value):
                    found = self.trace(value)
                    return self._steps.get(found, found)
                case ast.Assign([target], value) | ast.AnnAssign(target, _, ast.expr() as value):
                    self._store(target, self.trace(value))
                case ast.If(test, body, orelse):
                    if returned := self._run(body if self.scope.evaluate(test) else orelse):
                        return returned
                case ast.Expr(ast.Constant() | ast.JoinedStr()) | ast.Pass():
                    pass
                case ast.Expr(ast.Call(ast.Name("check" | "expect"))):
                    pass
                case _:
                    raise _NotPlainError
        return None

    def _store(self, target: ast.expr, node: Node) -> None:
        if isinstance(target, ast.Tuple) and isinstance(node, Several):
            for part, item in zip(target.elts, node.items, strict=False):
                self._store(part, item)
            return
        if not isinstance(target, ast.Name):
            raise _NotPlainError
        name = target.id
        if name in self._columns:
            self.of_columns[name], node = node, Leaf(node.value, symbol(name))
        elif self._keeps_its_symbol(name, node):
            self._steps[step := Defined(node.value, symbol(name), "name", node)] = node
            node = step
        self._bound[name], self.scope.names[name] = node, node.value

    def _keeps_its_symbol(self, name: str, node: Node) -> bool:
        is_public = is_scalar(node.value) and not name.startswith("_") and not self._depth
        return is_public and len(tree.walk(node)) > _MOST_PARTS_IN_PLACE

    def _name(self, name: str) -> Node:
        return self._bound.get(name) or super()._name(name)

    def _call(self, node: ast.Call, goal: Goal | None) -> Node:
        is_named = isinstance(node.func, ast.Name | ast.Attribute)
        if isinstance(node.func, ast.Attribute):
            is_named = isinstance(node.func.value, ast.Name)
        function = self.scope.evaluate(node.func) if is_named else None
        if not (inspect.isfunction(function) and clauses.is_clause(function)):
            return super()._call(node, goal)
        plain, nodes = _bound(function, *self._arguments(node))
        return _Inliner(self.scope.recorder, plain, nodes, (), self._depth + 1).result()


def _body(source: Source, function: Any) -> list[ast.stmt]:
    code = function.__code__
    if code.co_name != "<lambda>":
        if code.co_firstlineno not in source.definitions:
            raise _NotPlainError
        return source.definitions[code.co_firstlineno].body
    spans = set(code.co_positions())
    for node in source.nodes:
        if isinstance(node, ast.Lambda):
            body = node.body
            if (body.lineno, body.end_lineno, body.col_offset, body.end_col_offset) in spans:
                return [ast.copy_location(ast.Return(body), body)]
    raise _NotPlainError
