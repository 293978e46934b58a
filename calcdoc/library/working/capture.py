"""Rewrites loops and comprehensions so that they keep the values which their working needs.

Nothing is evaluated twice or in another order.
"""

import ast
import copy
import itertools
from collections.abc import Callable, Iterator
from typing import Any

from calcdoc.interpreter.reading.syntax import own_nodes, stored_names, walk
from calcdoc.interpreter.scope import Scope

# Of a longer loop, array or comprehension only a few rows are kept.
MOST_ROWS, END_ROWS = 60, 10
COMPREHENSIONS = (ast.GeneratorExp, ast.ListComp)
_CLOSED = (*COMPREHENSIONS, ast.SetComp, ast.DictComp, ast.Lambda, ast.JoinedStr)
_TERMS = ".terms"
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
    """What a comprehension has given: its count, and the first terms with their parts."""

    def __init__(self, part: ast.GeneratorExp | ast.ListComp, *, every_name: bool = False) -> None:
        """`every_name` is for where the names that it reads cannot be looked up afterwards."""
        self.names = list(dict.fromkeys(n for g in part.generators for n in stored_names(g.target)))
        self.count, self.are_few = 0, True
        self._syntax, self._parts = part, list[ast.expr]()
        self._rows: list[Any] = []
        self._seen: dict[int, Any] = {}
        read = {node.id for node in walk(part.elt) if isinstance(node, ast.Name)}
        self.function = self._rewritten(read if every_name else set())

    def _rewritten(self, varying: set[str]) -> ast.expr:
        """A function that takes this object and gives the comprehension's value."""

        def own(name: str) -> ast.expr:
            return ast.Attribute(ast.Name(_TERMS, ast.Load()), name, ast.Load())

        def told(method: str, *values: ast.expr) -> Any:
            return place_at(ast.Call(own(method), list(values), []), self._syntax)

        def kept(old: ast.expr, new: ast.expr) -> Any:
            self._parts.append(old)
            return told("part", ast.Constant(len(self._parts) - 1), new)

        new = copy.deepcopy(self._syntax)
        names = (ast.Name(name, ast.Load()) for name in self.names)
        first = told("term", keeping(self._syntax.elt, varying, kept), *names)
        new.elt = ast.IfExp(own("are_few"), first, new.elt)
        given = ast.arguments([], [ast.arg(_TERMS)], None, [], [], None, [])
        function = place_at(ast.Lambda(given, told("counted", new)), self._syntax)
        whole: ast.expr = ast.fix_missing_locations(function)
        return whole

    def part(self, index: int, value: Any) -> Any:
        self._seen[index] = value
        return value

    def term(self, value: Any, *variables: Any) -> Any:
        self._rows.append((value, variables, self._seen))
        self.are_few, self._seen = len(self._rows) < MOST_ROWS, {}
        return value

    def counted(self, values: Any) -> Any:
        if type(values) is list:
            self.count = len(values)
            return values
        return self._counting(values)

    def _counting(self, values: Iterator[Any]) -> Iterator[Any]:
        numbers = itertools.count(1)
        yield from itertools.compress(values, numbers)
        self.count = next(numbers) - 1

    @property
    def rows(self) -> list[tuple[int, Any, dict[str, Any], Seen]]:
        """None until the comprehension has run to its end."""
        rows = self._rows[: self.count if self.count <= MOST_ROWS else 2 * END_ROWS]
        return [
            (
                place,
                value,
                dict(zip(self.names, variables, strict=True)),
                {self._parts[index]: part for index, part in seen.items()},
            )
            for place, (value, variables, seen) in enumerate(rows)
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
    return eval(scope.source.compiled(terms.function), scope.names)(terms), terms
