"""Rewrites loops and comprehensions so that they keep the values which their working needs.

Nothing is evaluated twice or in another order.
"""

import ast
import copy
from collections import deque
from collections.abc import Callable
from typing import Any

from calcdoc.interpreter.reading.syntax import own_nodes, stored_names, walk
from calcdoc.interpreter.scope import Scope

# Of a longer loop or comprehension, only the first and last few are kept.
MOST_ROWS, END_ROWS = 60, 10
COMPREHENSIONS = (ast.GeneratorExp, ast.ListComp)
_CLOSED = (*COMPREHENSIONS, ast.SetComp, ast.DictComp, ast.Lambda, ast.JoinedStr)
_BY_FRAME = {"locals", "vars", "dir", "eval", "exec", "super"}

Seen = dict[ast.AST, Any]


def reads_its_frame(node: ast.AST) -> bool:
    """Whether it could tell that it has been rewritten."""
    unusual = (ast.Yield, ast.YieldFrom, ast.Await, ast.alias)
    return any(isinstance(n, unusual) or getattr(n, "id", "") in _BY_FRAME for n in walk(node))


def place_at(node: Any, at: Any) -> Any:
    """At no width, so that it is never taken for a part of the author's."""
    node.lineno = node.end_lineno = at.lineno
    node.col_offset = node.end_col_offset = at.col_offset
    return node


def keeping(old: Any, varying: set[str], kept: Callable[[ast.expr, ast.expr], ast.expr]) -> Any:
    """A copy in which `kept` wraps each part that may not have the same value afterwards."""
    if isinstance(old, _CLOSED):
        return copy.deepcopy(old)
    new = copy.copy(old)
    for name, part in ast.iter_fields(old):
        if name == "func" and isinstance(part, ast.Attribute):
            new.func = copy.copy(part)
            new.func.value = keeping(part.value, varying, kept)
        elif isinstance(part, ast.expr | ast.keyword):
            setattr(new, name, keeping(part, varying, kept))
        elif isinstance(part, list) and name != "ops":
            setattr(new, name, [item and keeping(item, varying, kept) for item in part])
    is_read = isinstance(getattr(old, "ctx", None), ast.Load)
    is_part = isinstance(old, ast.Attribute | ast.Subscript) or getattr(old, "id", "") in varying
    return kept(old, new) if isinstance(old, ast.Call) or (is_read and is_part) else new


class Terms:
    """What a comprehension has given so far: each term's place, value, variables and parts."""

    def __init__(self, part: ast.GeneratorExp | ast.ListComp, *, every_name: bool = False) -> None:
        """`every_name` is for where the names that it reads cannot be looked up afterwards."""
        read = {node.id for node in walk(part.elt) if isinstance(node, ast.Name)}
        self._kept = read if every_name else set()
        self.names = list(dict.fromkeys(n for g in part.generators for n in stored_names(g.target)))
        self.count = 0
        self._syntax, self._parts = part, list[ast.expr]()
        self._first: list[Any] = []
        self._last: deque[Any] = deque(maxlen=END_ROWS)
        self._seen: dict[int, Any] = {}

    def rewritten(self, keeper: Callable[[], ast.expr]) -> ast.expr:
        """`keeper` writes an expression that gives this object."""

        def told(method: str, *values: ast.expr) -> Any:
            call = ast.Call(ast.Attribute(keeper(), method, ast.Load()), list(values), [])
            return place_at(call, self._syntax)

        def kept(old: ast.expr, new: ast.expr) -> Any:
            self._parts.append(old)
            return told("part", ast.Constant(len(self._parts) - 1), new)

        new = copy.copy(self._syntax)
        new.generators = copy.deepcopy(new.generators)
        names = (ast.Name(name, ast.Load()) for name in self.names)
        new.elt = told("term", keeping(new.elt, self._kept, kept), *names)
        return ast.fix_missing_locations(new)

    def ready(self) -> "Terms":
        """For a comprehension that another of its kind has rewritten."""
        self.rewritten(lambda: ast.Constant(None))
        return self

    def part(self, index: int, value: Any) -> Any:
        self._seen[index] = value
        return value

    def term(self, value: Any, *variables: Any) -> Any:
        rows = self._first if self.count < MOST_ROWS else self._last
        rows.append((self.count, value, variables, self._seen))
        self.count += 1
        self._seen = {}
        return value

    @property
    def rows(self) -> list[tuple[int, Any, dict[str, Any], Seen]]:
        rows = [*self._first, *self._last]
        rows = rows if self.count <= MOST_ROWS else rows[:END_ROWS] + rows[-END_ROWS:]
        return [
            (
                place,
                value,
                dict(zip(self.names, variables, strict=True)),
                {self._parts[index]: part for index, part in seen.items()},
            )
            for place, value, variables, seen in rows
        ]


def can_be_watched(loop: ast.stmt) -> bool:
    return not (reads_its_frame(loop) or ast.Global in map(type, own_nodes(loop)))


def is_watchable(part: ast.GeneratorExp | ast.ListComp) -> bool:
    assigns = any(isinstance(node, ast.NamedExpr) for node in walk(part))
    return not (assigns or reads_its_frame(part))


def run_comprehension(scope: Scope, part: ast.GeneratorExp | ast.ListComp) -> tuple[Any, Any]:
    if not is_watchable(part):
        return scope.evaluate(part), None
    terms = Terms(part)
    body = terms.rewritten(lambda: ast.Name(".terms", ast.Load()))
    given = ast.arguments([], [ast.arg(".terms")], None, [], [], None, [])
    function = ast.fix_missing_locations(ast.copy_location(ast.Lambda(given, body), part))
    return eval(scope.source.compiled(function), scope.names)(terms), terms
