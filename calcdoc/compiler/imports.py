"""What a script imports from the book, and under which tests, as far as its text says."""

import ast
from collections.abc import Iterator, Mapping
from functools import lru_cache

from calcdoc.errors import Location, ScriptError
from calcdoc.frozen import frozen
from calcdoc.interpreter.reading.source import Source
from calcdoc.interpreter.shelf import OFFERED
from calcdoc.project import conditions
from calcdoc.project.inputs import Input

_Node = ast.Import | ast.ImportFrom
# A test of the inputs alone, or None for any other; and the outcome that leads to the import.
_Guard = tuple[str | None, bool]


@frozen
class Import:
    where: Location
    chapters: tuple[str, ...]
    inputs: tuple[str, ...]
    guards: tuple[_Guard, ...]

    def is_reached(self, inputs: Mapping[str, Input]) -> bool | None:
        """None where that depends on what the script finds."""
        is_sure = True
        for test, outcome in self.guards:
            holds = conditions.is_met(test, inputs) if test else None
            if holds not in (None, outcome):
                return False
            is_sure = is_sure and holds is not None
        return is_sure or None


@lru_cache(maxsize=128)
def imports_of(source: Source) -> tuple[Import, ...]:
    nodes = [node for node in source.nodes if isinstance(node, _Node)]
    guarded = dict(_guarded(source.tree.body, (), _inputs_unchanged(source, nodes)))
    return tuple(
        Import(source.where(node), chapters, _inputs(node), guarded.get(node, ((None, True),)))
        for node in nodes
        if (chapters := _chapters(node))
    )


def chapters_imported(source: Source) -> set[str]:
    return {chapter for imported in imports_of(source) for chapter in imported.chapters}


def _guarded(
    body: list[ast.stmt], guards: tuple[_Guard, ...], inputs: set[str]
) -> Iterator[tuple[ast.stmt, tuple[_Guard, ...]]]:
    for statement in body:
        if isinstance(statement, _Node):
            yield statement, guards
        elif isinstance(statement, ast.If):
            test = _test_of_inputs(statement.test, inputs)
            yield from _guarded(statement.body, (*guards, (test, True)), inputs)
            yield from _guarded(statement.orelse, (*guards, (test, False)), inputs)


def _test_of_inputs(test: ast.expr, inputs: set[str]) -> str | None:
    if not any(isinstance(node, ast.Name) and node.id in inputs for node in ast.walk(test)):
        return None
    try:
        return text if conditions.names_in(text := ast.unparse(test)) <= inputs else None
    except ScriptError:
        return None


def _inputs_unchanged(source: Source, nodes: list[_Node]) -> set[str]:
    """Those that it imports under their own names, and never binds again."""
    imported = set()
    rebound = {n.id for n in source.nodes if type(n) is ast.Name and type(n.ctx) is ast.Store}
    for node in nodes:
        for alias in node.names:
            if alias.name in _inputs(node) and not alias.asname:
                imported.add(alias.name)
            else:
                rebound.add(alias.asname or alias.name)
    return imported - rebound


def _inputs(node: _Node) -> tuple[str, ...]:
    if getattr(node, "module", "") != "book.inputs":
        return ()
    return tuple(alias.name for alias in node.names if alias.name not in ("*", OFFERED))


def _chapters(node: _Node) -> tuple[str, ...]:
    if isinstance(node, ast.Import):
        modules = [alias.name for alias in node.names]
    elif node.module == "book":
        modules = [f"book.{alias.name}" for alias in node.names if alias.name != "*"]
    else:
        modules = [node.module or ""]
    return tuple(module.removeprefix("book.") for module in modules if module.startswith("book."))
