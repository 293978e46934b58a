"""States a list again once it has been changed in place, so that the page shows what is used."""

import ast
from dataclasses import dataclass, replace
from numbers import Number
from typing import Any

from calcdoc.interpreter import steps
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.reading.syntax import walk
from calcdoc.interpreter.scope import Scope
from calcdoc.model import Phrase, Step
from calcdoc.notation.tree import Cited
from calcdoc.notation.values import as_list, is_printable

_CHANGED = Phrase("The list as it now stands")


@dataclass(slots=True)
class _Seen:
    value: Any
    origin: object
    items: list[Any]
    changed_by: ast.stmt | None = None


def note_lists(scope: Scope, statement: ast.stmt) -> None:
    """After a statement. Any list may have changed, by another name or in a function."""
    if not scope.lists and _gives_no_list(scope, statement):
        return
    names = [getattr(n, "id", None) or getattr(n, "name", None) or "" for n in walk(statement)]
    for name in dict.fromkeys([*scope.lists, *names]):
        value = dict.get(scope.names, name)
        is_listed = isinstance(value, list) or getattr(type(value), "ndim", None) is not None
        items = as_list(value) if is_listed and not name.startswith("_") else None
        if items is None:
            scope.lists.pop(name, None)
            continue
        seen, origin = scope.lists.get(name), scope.origins.get(name)
        if seen is None or seen.value is not value or seen.origin is not origin:
            scope.lists[name] = _Seen(value, origin, items)
        elif not are_same(seen.items, items):
            seen.items, seen.changed_by = items, statement


def _gives_no_list(scope: Scope, statement: ast.stmt) -> bool:
    """As most statements are, and at once."""
    match statement:
        case ast.Assign([ast.Name(name)]):
            return not hasattr(scope.names.get(name), "__len__")
    return False


def are_same(before: list[Any], now: list[Any]) -> bool:
    if len(before) != len(now):
        return False
    # An array of floats gives new objects each time.
    return all(
        a is b or (isinstance(a, Number) and isinstance(b, Number) and a == b)
        for a, b in zip(before, now, strict=True)
    )


def restate_lists(scope: Scope, coming: ast.stmt | None) -> None:
    """Before a statement, unless that may be one more change; and at the end."""
    match coming:
        case ast.Expr(ast.Call(ast.Attribute())) | ast.Assign([ast.Subscript()]) | ast.Delete():
            return
    blocks = scope.recorder.blocks
    for name, seen in scope.lists.items():
        if seen.changed_by and is_printable(seen.value):
            known, count = scope.origins.get(name), len(blocks)
            node = Cited(seen.value, None, "taken", (_CHANGED,))
            steps.assign(
                scope, name, node, seen.changed_by, None, Remark(known.note if known else "")
            )
            if blocks[count:] and isinstance(step := blocks[-1], Step):
                blocks[-1] = replace(step, revealed=True)
            seen.origin, seen.changed_by = scope.origins.get(name), None
