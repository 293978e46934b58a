"""Rewrites statements so that Python still computes every value, and reports each to a watcher.

`y = a * b` becomes, in effect, `y = watcher.worked(seen(seen(a) * seen(b)))`. Nothing is evaluated
twice or in another order, which is why the values are the ones that Jupyter gives.
"""

import ast
import copy
from types import CodeType
from typing import Any

from calcdoc.interpreter.reading.syntax import stored_names
from calcdoc.library.working.capture import (
    COMPREHENSIONS,
    Terms,
    can_be_watched,
    is_watchable,
    place_at,
)
from calcdoc.library.working.passes import Plan

# The watcher is a constant of the code, so that it is among none of the author's names.
_WATCHER = "\0the watcher"
_OPENED = (
    *(ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.Compare, ast.IfExp, ast.Call, ast.Attribute),
    *(ast.Tuple, ast.List, ast.keyword, ast.Starred),
)
_IN_AN_INPUT = (
    *(ast.Constant, ast.Name, ast.Attribute, ast.BinOp, ast.UnaryOp, ast.Tuple, ast.List),
    *(ast.operator, ast.unaryop, ast.expr_context),
)


def bound_to(code: CodeType, watcher: Any) -> CodeType:
    constants = (watcher if type(c) is str and c == _WATCHER else c for c in code.co_consts)
    return code.replace(co_consts=tuple(constants))


def is_like_an_input(value: ast.expr) -> bool:
    return all(isinstance(part, _IN_AN_INPUT) for part in ast.walk(value))


class Instrumenter:
    """The watcher is told each node by its index in `nodes`.

    Of statements that are not `printed`, only inputs and checks are reported.
    """

    def __init__(self, *, printed: bool) -> None:
        self.printed = printed
        self.nodes: list[Any] = []
        self.loops: dict[ast.stmt, Plan] = {}

    def statements(self, body: list[ast.stmt]) -> list[ast.stmt]:
        return [new for old in body for new in self._followed(old)]

    def _followed(self, old: ast.stmt) -> list[ast.stmt]:
        entered, left = (ast.fix_missing_locations(self._tell(e, old)) for e in ("entered", "left"))
        return [entered, *self.statement(old), left]

    def statement(self, old: ast.stmt) -> list[ast.stmt]:
        """Without a word of its being entered and left."""
        return list(map(ast.fix_missing_locations, self._statement(old)))

    def _statement(self, old: ast.stmt) -> list[ast.stmt]:
        new: Any = copy.copy(old)
        before, after = [self._tell("begin", old)], []
        match old:
            case ast.Assign(value=value) | ast.AnnAssign(value=ast.expr() as value):
                if not (self.printed or is_like_an_input(value) or _is_check(value)):
                    return [old]
                new.value = self._report("worked", old, self._expression(value))
                targets = old.targets if isinstance(old, ast.Assign) else [old.target]
                names = [name for target in targets for name in stored_names(target)]
                values = [ast.Name(name, ast.Load()) for name in names]
                named = ast.Dict(list(map(ast.Constant, names)), list(values))
                after = [self._tell("stored", old, named)]
            case ast.Expr() if _is_check(old.value):
                new.value = self._expression(old.value)
            case ast.Expr() if self.printed:
                new.value = self._report("stated", old, self._expression(old.value))
            case ast.Return(value=ast.expr() as value):
                new.value = self._report("returned", old, self._expression(value))
            case ast.AugAssign(target=ast.Name() | ast.Attribute(ast.Name())) if self.printed:
                target: Any = copy.copy(old.target)
                target.ctx = ast.Load()
                before.append(self._tell("seen", old.target, target))
                new.value = self._expression(old.value)
                after = [self._tell("augmented", old, target)]
            case ast.If() | ast.With() | ast.Try():
                for part in {"body", "orelse", "finalbody"}.intersection(old._fields):
                    setattr(new, part, self.statements(getattr(old, part)))
                if isinstance(old, ast.Try):
                    new.handlers = [copy.copy(handler) for handler in old.handlers]
                    for handler in new.handlers:
                        handler.body = self.statements(handler.body)
                if isinstance(old, ast.If) and self.printed:
                    new.test = self._report("tested", old, self._expression(old.test))
                    after = [self._tell("branched", old)]
            case ast.For() | ast.While() | ast.Match():
                *first, new, last = self._watched(old)
                before += first
                names_now = ast.Call(ast.Name("locals", ast.Load()), [], [])
                after = [self._tell("looped", old, names_now)] if self.printed else []
                after.insert(0, last)
            case _:
                return [old]
        return [*before, new, *after]

    def _watched(self, old: Any) -> list[ast.stmt]:
        """A block whose passes are kept, between what starts that and what clears it away."""
        parts = [copy.deepcopy(old), ast.copy_location(ast.Pass(), old)]
        if self.printed and not isinstance(old, ast.Match) and can_be_watched(old):
            self.loops[old] = Plan(old)
            parts = self.loops[old].rewritten(self._report("looping", old))
        parts[-2] = _ChecksAlone(self).generic_visit(parts[-2])
        return parts

    def _expression(self, old: Any) -> Any:
        if isinstance(old, ast.Constant):
            return old
        if isinstance(old, COMPREHENSIONS) and self.printed and is_watchable(old):
            run = ast.Call(Terms(old, every_name=True).function, [self._report("terms", old)], [])
            return self._report("seen", old, place_at(run, old))
        new = copy.copy(old)
        for name, part in ast.iter_fields(old) if isinstance(old, _OPENED) else ():
            if isinstance(part, ast.expr):
                setattr(new, name, self._expression(part))
            elif isinstance(part, list) and name != "ops":
                setattr(new, name, [self._expression(item) for item in part])
        if isinstance(old, ast.keyword | ast.Starred):
            return new
        return self._report("seen", old, new)

    def _report(self, event: str, node: ast.stmt | ast.expr, *values: ast.expr) -> ast.expr:
        self.nodes.append(node)
        method = ast.Attribute(ast.Constant(_WATCHER), event, ast.Load())
        call = ast.Call(method, [ast.Constant(len(self.nodes) - 1), *values], [])
        for part in (call, method, method.value, call.args[0]):
            ast.copy_location(part, node)
            # Python would give a method call the line on which its name ends.
            part.end_lineno, part.end_col_offset = part.lineno, part.col_offset
        return call

    def _tell(self, event: str, node: ast.stmt | ast.expr, *values: ast.expr) -> ast.stmt:
        return ast.copy_location(ast.Expr(self._report(event, node, *values)), node)


def _is_check(node: ast.expr) -> bool:
    called = node.func if isinstance(node, ast.Call) else None
    return getattr(called, "id", getattr(called, "attr", "")) == "check"


class _ChecksAlone(ast.NodeTransformer):
    """Nothing else in a loop is printed as it runs."""

    def __init__(self, plan: Instrumenter) -> None:
        self._plan = plan

    def visit(self, node: ast.AST) -> Any:
        if isinstance(node, ast.Expr) and _is_check(node.value):
            return self._plan.statement(node)
        has_own_scope = isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef)
        return node if has_own_scope else self.generic_visit(node)
