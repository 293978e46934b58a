"""Loops, and `with`, `try` and `match` blocks, which Python runs and calcdoc only watches."""

import ast
import copy
from types import FunctionType
from typing import Any

from calcdoc.errors import Location
from calcdoc.interpreter import lineage, steps
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.reading.syntax import loop_counters, own_nodes, stored_names
from calcdoc.interpreter.scope import Scope
from calcdoc.notation.matrices import is_matrix
from calcdoc.notation.tree import Cited, Node
from calcdoc.notation.values import as_list, is_printable
from calcdoc.units.quantity import is_scalar, si_value

_PROSE, _ENDED, _LOG = "__calcdoc_prose__", "__calcdoc_ended__", "__calcdoc_log__"
_NOTHING = object()


def run_block(scope: Scope, statement: ast.stmt) -> Node | None:
    """Prints a loop's passes, then what the block changed. Returns what a `return` gave."""
    nodes = own_nodes(statement)
    counters, start = loop_counters(statement), len(scope.recorder.blocks)
    touched = [node for node in nodes if isinstance(node, ast.Name)]
    before = {node.id: _snapshot(scope.names.get(node.id, _NOTHING)) for node in touched}
    is_watched = isinstance(statement, ast.For | ast.While) and not scope.quiet
    watch = scope.recorder.working.of_loop(scope, statement) if is_watched else None
    returned = _NOTHING
    if watch:
        log = ast.Name(_LOG, ast.Load())
        returned = _run_as_function(scope, watch.statements(log), watch.log)
    elif any(isinstance(node, ast.Return) or _is_prose(node) for node in nodes):
        returned = _run_as_function(scope, [statement])
    else:
        scope.execute(statement)

    stored, results = stored_names(statement), {}
    for name, (old, old_items) in before.items() if returned is _NOTHING else ():
        value, items = _snapshot(scope.names.get(name, _NOTHING))
        if name in counters:
            scope.forget(name)
        elif value is not _NOTHING and (items != old_items if value is old else name in stored):
            results[name] = value
    _print_results(scope, statement, results, watch)
    lineage.tie_checks(scope, start)
    return None if returned is _NOTHING else Node(returned)


def _print_results(scope: Scope, statement: ast.stmt, results: dict[str, Any], watch: Any) -> None:
    """Each as a result alone, unless the pass that was worked has printed it."""
    remark = scope.source.remark(getattr(statement, "iter", getattr(statement, "test", statement)))
    worked, origin = {}, ()
    if watch:
        # A clause's result takes its caller's note, and a note with a number in it is signed.
        noted = list(results)[: any(map(str.isdigit, remark.note)) or bool(remark.ref)]
        plain = {k: v for k, v in results.items() if k not in (*scope.results, *noted)}
        shown = watch.show(plain, lineage.of_statement(scope, statement))
        worked, origin = shown.results, shown.origin
    for name, value in results.items():
        node = Cited(value, None, "taken", origin) if origin else Node(value)
        if name in worked:
            node = steps.Printed(
                worked[name][0], scope.symbol_of(name), "name", name, worked[name][1]
            )
        steps.assign(scope, name, node, statement, remark=remark)
        remark = Remark()


def _snapshot(value: Any) -> tuple[Any, list[Any]]:
    """A value, and enough of a list's items to tell whether it is changed in place."""
    items = (as_list(value) or []) if is_printable(value) else []
    items = [item for row in value for item in row] if is_matrix(value) else items
    return value, [si_value(item) if is_scalar(item) else str(item) for item in items]


def _is_prose(node: ast.AST) -> bool:
    if not isinstance(node, ast.Expr):
        return False
    return isinstance(node.value, ast.JoinedStr) or type(getattr(node.value, "value", 0)) is str


def _run_as_function(scope: Scope, statements: list[ast.stmt], log: Any = None) -> Any:
    """As the body of a function whose names are all the scope's, so that `return` is real."""

    def say(text: str, line: int) -> None:
        scope.say(text, Location(scope.source.name, line))

    module: Any = ast.parse(f"def block({_PROSE}, {_ENDED}, {_LOG}): return {_ENDED}")
    body = module.body[0].body
    body[:0] = map(_Rewriter(scope).visit, copy.deepcopy(statements))

    def compiled() -> Any:
        code = scope.source.compiled(ast.fix_missing_locations(module).body)
        return next(constant for constant in code.co_consts if hasattr(constant, "co_code"))

    trial = compiled()
    names = {name for name in (*trial.co_varnames, *trial.co_cellvars) if name.isidentifier()}
    if names := names - {_PROSE, _ENDED, _LOG}:
        body.insert(0, ast.Global(sorted(names)))
    return FunctionType(compiled(), scope.names)(say, _NOTHING, log)


class _Rewriter(ast.NodeTransformer):
    def __init__(self, scope: Scope) -> None:
        self._scope = scope

    def visit_Expr(self, node: ast.Expr) -> ast.stmt:
        if not _is_prose(node):
            return node
        text = node.value
        if isinstance(text, ast.Constant):
            text = ast.Constant(self._scope.source.prose(text))
        call = ast.Call(ast.Name(_PROSE, ast.Load()), [text, ast.Constant(node.lineno)], [])
        return ast.copy_location(ast.Expr(call), node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> list[ast.stmt]:
        """A global name cannot be annotated. The annotation is still read, for its slips."""
        plain = ast.Assign([node.target], node.value) if node.value else ast.Pass()
        is_postponed = "from __future__ import annotations" in self._scope.source.text
        read = [] if is_postponed else [ast.Expr(node.annotation)]
        return [ast.copy_location(new, node) for new in (plain, *read)]

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.stmt:
        return node

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.stmt:
        return node
