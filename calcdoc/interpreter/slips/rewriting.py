"""Puts the watches into code that Python runs itself: `P + G` becomes `watch(P) + watch(G)`.

Nothing is evaluated twice or in another order. A node is known by its place, so that a copy of a
statement, such as a notebook's instrumented one, is watched as the original is.
"""

import ast
import copy
from collections.abc import Callable, Mapping
from types import CodeType
from typing import Any

from calcdoc.interpreter.slips.script import Watch

# Each watch is a constant of the code, so that it is among none of the author's names.
_STAND_IN = "\0watch "


def _place(node: Any) -> str:
    at = node.lineno, node.col_offset, node.end_lineno, node.end_col_offset
    return f"{_STAND_IN}{type(node).__name__}{at}"


class Rewriter:
    def __init__(self, watches: Mapping[Any, Watch]) -> None:
        self._watches = {_place(node): watch for node, watch in watches.items()}
        self._lines = {node.lineno for node in watches}

    def compiled(self, whole: Any, compile_: Callable[[Any], CodeType]) -> CodeType:
        watched = self._watched(whole)
        return compile_(whole) if watched is whole else self._bound(compile_(watched))

    def _bound(self, code: CodeType) -> CodeType:
        def real(constant: Any) -> Any:
            if type(constant) is CodeType:
                return self._bound(constant)
            return self._watches.get(constant, constant) if type(constant) is str else constant

        return code.replace(co_consts=tuple(map(real, code.co_consts)))

    def _watched(self, old: Any) -> Any:
        """The node itself where nothing in it is watched. The tree is shared, and never changed."""
        if isinstance(old, list):
            items = [self._watched(item) for item in old]
            return old if all(a is b for a, b in zip(items, old, strict=True)) else items
        if not isinstance(old, ast.AST) or _is_compiled_by_another(old):
            return old
        new: Any = old
        for name, part in ast.iter_fields(old):
            if (changed := self._watched(part)) is not part:
                new = copy.copy(old) if new is old else new
                setattr(new, name, changed)
        if isinstance(old, ast.AugAssign) and self._is_watched(old.target):
            return self._with_target_seen(new)
        is_read = not isinstance(getattr(old, "ctx", None), ast.Store | ast.Del)
        if not (isinstance(old, ast.expr) and is_read and self._is_watched(old)):
            return new
        stand_in = ast.copy_location(ast.Constant(_place(old)), old)
        return ast.copy_location(ast.Call(stand_in, [new], []), old)

    def _is_watched(self, node: ast.expr) -> bool:
        return getattr(node, "lineno", 0) in self._lines and _place(node) in self._watches

    def _with_target_seen(self, statement: Any) -> Any:
        """`P += G` becomes `P += (watch(P), G)[1]`. Only a plain name is watched so."""
        name = ast.copy_location(ast.Name(statement.target.id, ast.Load()), statement.target)
        both = ast.Tuple([self._watched(name), statement.value], ast.Load())
        new = copy.copy(statement)
        new.value = ast.Subscript(both, ast.Constant(1), ast.Load())
        for part in (new.value, both, new.value.slice):
            ast.copy_location(part, statement.value)
        return new


def _is_compiled_by_another(node: ast.AST) -> bool:
    """numba, for one, reads a function's code, and would not know a watch."""
    written = map(ast.unparse, getattr(node, "decorator_list", ()))
    return any(word in text for text in written for word in ("jit", "numba"))
