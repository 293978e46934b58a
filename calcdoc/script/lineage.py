"""Which printed steps and inputs each value rests on, for `calcdoc explain` and change bars.

A statement rests on the names that it reads. A name that was printed stands for its step; any
other, such as a `_name`, an object or a function, stands for all that went into it.
"""

from __future__ import annotations

import ast
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from types import CodeType, FunctionType, ModuleType
from typing import TYPE_CHECKING, Any

from calcdoc.model import RestsOn
from calcdoc.notation import tree
from calcdoc.notation.tree import Node
from calcdoc.script.source import Source
from calcdoc.script.syntax import walk
from calcdoc.units.quantity import Quantity

if TYPE_CHECKING:
    from calcdoc.script.recorder import Origin, Recorder
    from calcdoc.script.scope import Scope

# It is kept among a chapter's own names, so that it goes wherever the chapter's functions go.
LINEAGE = "_calcdoc_lineage"
NOTHING: RestsOn = frozenset()
_BINDERS = (ast.For, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


@dataclass
class Trail:
    """What one chapter has to remember between its statements."""

    chapter: Scope | None = None
    # Objects are known by identity, and are held so that none is reused.
    steps_by_value: dict[int, tuple[Any, str]] = field(default_factory=dict)
    arguments: dict[int, tuple[Node, Scope, ast.expr]] = field(default_factory=dict)
    # The results of clauses that were printed from within a statement.
    called: dict[ast.AST, RestsOn] = field(default_factory=dict)
    running: tuple[Any, RestsOn] = (None, NOTHING)

    def printed(self, value: Any, anchor: str) -> None:
        if isinstance(value, float | Quantity):
            self.steps_by_value[id(value)] = value, anchor

    def steps_in(self, node: Node) -> RestsOn:
        """The steps whose very values stand in an expression that no script wrote."""
        found = (self.steps_by_value.get(id(part.value)) for part in tree.walk(node))
        return frozenset(entry[1] for entry in found if entry)


def _own(names: Mapping[str, Any]) -> Mapping[str, RestsOn]:
    """A clause's names fall back on those of its module, which `dict.get` passes by."""
    return dict.get(names, LINEAGE, {}) if isinstance(names, dict) else {}


def remember(scope: Scope, name: str, keys: RestsOn) -> None:
    if not scope.quiet:
        # A new dict, since a copy of the names may have been taken to freeze them.
        scope.names[LINEAGE] = {**_own(scope.names), name: keys}


def add_to(scope: Scope, name: str, keys: RestsOn) -> None:
    """For a value that is changed in place."""
    if not scope.quiet:
        remember(scope, name, keys | _own(scope.names).get(name, NOTHING))


def of_name(names: Mapping[str, Any], name: str, seen: set[int] | None = None) -> RestsOn:
    own = _own(names)
    keys = own[name] if name in own else _own(getattr(names, "module", {})).get(name, NOTHING)
    value = names.get(name)
    return keys | _of_function(value, set() if seen is None else seen) if callable(value) else keys


def _of_function(value: Any, seen: set[int]) -> RestsOn:
    """What a function of the project reads from its chapter. A class is its methods."""
    if id(value) in seen:
        return NOTHING
    seen.add(id(value))
    if isinstance(value, type):
        return NOTHING.union(*(_of_function(member, seen) for member in vars(value).values()))
    own = getattr(value, "__dict__", {})
    function = own.get("__wrapped__") or own.get("function") or value
    if not isinstance(function, FunctionType) or LINEAGE not in function.__globals__:
        return NOTHING
    names, keys = function.__globals__, set[str]()
    known, of_module = _own(names), _own(getattr(names, "module", {}))
    for name in _global_names(function.__code__):
        keys |= known[name] if name in known else of_module.get(name, NOTHING)
        if callable(read := names.get(name)) and id(read) not in seen:
            keys |= _of_function(read, seen)
    # Among the names of a value along a member, those that it needs give way to their numbers.
    for need in own.get("needs", {}).values() if "function" in own else ():
        keys |= _of_function(need, seen)
    return frozenset(keys)


@lru_cache(maxsize=4096)
def _global_names(code: CodeType) -> list[str]:
    inner = (constant for constant in code.co_consts if type(constant) is CodeType)
    return [*code.co_names, *(name for part in inner for name in _global_names(part))]


def read_by(scope: Scope, node: ast.AST) -> RestsOn:
    keys: set[str] = set()
    seen: set[int] = set()
    for part in _readings(node):
        keys |= _of_use(scope, part, seen) if isinstance(part, str) else _from_the_book(scope, part)
    return frozenset(keys)


@lru_cache(maxsize=4096)
def _readings(node: ast.AST) -> list[str | ast.Attribute]:
    changed = node.target if isinstance(node, ast.AugAssign) else None
    parts = walk(node)
    bound = _bound_within(parts)
    found: list[str | ast.Attribute] = []
    for part in parts:
        if isinstance(part, ast.Name) and (isinstance(part.ctx, ast.Load) or part is changed):
            found += [] if part in bound else [part.id]
        elif isinstance(part, ast.Attribute):
            found.append(part)
    return list(dict.fromkeys(found))


def _of_use(scope: Scope, name: str, seen: set[int]) -> RestsOn:
    """Within a value along a member, another such stands for its step at this station, if any."""
    trail, module = scope.recorder.trail, getattr(scope.names, "module", None)
    keys = of_name(scope.names, name, seen)
    if not (module and trail.chapter) or module is trail.chapter.names or name in _own(scope.names):
        return keys
    if printed := trail.steps_by_value.get(id(module.get(name))):
        return frozenset([printed[1]])
    along = trail.chapter.names.get(name)
    if name not in module or "needs" not in getattr(along, "__dict__", ()):
        return keys
    station = next(iter(_own(scope.names).values()), NOTHING)  # its one argument
    return keys | station | _of_function(along, seen)


def _bound_within(parts: list[ast.AST]) -> set[ast.AST]:
    """Uses of a loop's, comprehension's or lambda's own variables, which may shadow a step."""
    bound: set[ast.AST] = set()
    for part in (part for part in parts if isinstance(part, _BINDERS)):
        loops = [part] if isinstance(part, ast.For) else getattr(part, "generators", [])
        own = {n.id for loop in loops for n in walk(loop.target) if isinstance(n, ast.Name)}
        own |= {arg.arg for arg in part.args.args} if isinstance(part, ast.Lambda) else set()
        if own:
            outside = set(walk(loops[0].iter)) if loops else set()
            bound |= {n for n in walk(part) if getattr(n, "id", None) in own} - outside
    return bound


def _from_the_book(scope: Scope, node: ast.Attribute) -> RestsOn:
    """`loads.M_u` or `book.loads.M_u`, where the chapter was imported whole."""
    owner, within = node.value, ""
    if isinstance(owner, ast.Attribute):
        within, owner = f".{owner.attr}", owner.value
    module = scope.names.get(owner.id) if isinstance(owner, ast.Name) else None
    chapter = scope.recorder.trail.chapter
    if not (chapter and chapter.shelf and chapter.shelf.is_view(module)):
        return NOTHING
    name = f"{getattr(module, '__name__', '')}{within}".removeprefix("book.")
    return chapter.shelf.lineage(name, node.attr, scope.recorder.chapter_id)


def of_statement(scope: Scope, node: ast.AST) -> RestsOn:
    """With the tests and loops that led to it."""
    if scope.quiet:
        return of_running_statement(scope.recorder)
    parts = (read_by(scope, part) for part in (node, *_guards(scope.source, node)))
    return scope.recorder.trail.called.pop(node, NOTHING).union(*parts)


def of_running_statement(recorder: Recorder) -> RestsOn:
    """All that the chapter's present statement reads: the most that is known of unprinted work."""
    chapter, where = recorder.trail.chapter, recorder.where
    if chapter is None:
        return NOTHING
    # A loop may ask once for each of thousands of checks.
    state = where, _own(chapter.names)
    if recorder.trail.running[0] == state:
        return recorder.trail.running[1]
    source = chapter.source
    statement = source.statement_at(where)
    parts = (statement, *_guards(source, statement)) if statement else ()
    keys = NOTHING.union(*(read_by(chapter, part) for part in parts))
    recorder.trail.running = state, keys
    return keys


def note_call(
    scope: Scope,
    statement: ast.AST,
    call: ast.Call,
    arguments: list[Node],
    keywords: dict[str, Node],
) -> None:
    """Keep what each argument rests on, for a clause. A method called alone changes its object."""
    if scope.quiet:
        return
    written = [(word.value, keywords[word.arg]) for word in call.keywords if word.arg]
    if not any(isinstance(argument, ast.Starred) for argument in call.args):
        written += zip(call.args, arguments, strict=True)
    for syntax, node in written:
        scope.recorder.trail.arguments[id(node)] = node, scope, syntax
    if getattr(statement, "value", None) is call and isinstance(statement, ast.Expr):
        owner = call.func
        while isinstance(owner, ast.Attribute | ast.Subscript):
            owner = owner.value
        is_object = isinstance(owner, ast.Name) and owner is not call.func
        if is_object and not isinstance(
            scope.names.get(name := getattr(owner, "id", "")), ModuleType
        ):
            add_to(scope, name, of_statement(scope, statement))


def note_result(scope: Scope, statement: ast.AST, origin: Origin | None) -> None:
    if origin and not scope.quiet:
        called = scope.recorder.trail.called
        called[statement] = called.get(statement, NOTHING) | {origin.target.anchor}


def of_argument(scope: Scope, node: Node) -> RestsOn:
    """`scope` is the clause's. An argument that calcdoc itself passes has no syntax to read."""
    trail = scope.recorder.trail
    if known := trail.arguments.get(id(node)):
        given, caller, syntax = known
        origin = getattr(given, "origin", None)
        return frozenset([origin.target.anchor]) if origin else read_by(caller, syntax)
    if printed := trail.steps_by_value.get(id(node.value)):
        return frozenset([printed[1]])
    return of_running_statement(scope.recorder)


def passed_by(scope: Scope, test: ast.AST) -> None:
    """What an `if` might have assigned rests on its test, whichever way that goes."""
    branching = scope.source.parents.get(test)
    if isinstance(branching, ast.If):
        keys = of_statement(scope, test)
        while isinstance(outer := scope.source.parents.get(branching), ast.If):
            if outer.orelse != [branching]:
                break
            branching = outer
        for part in walk(branching):
            if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store):
                add_to(scope, part.id, keys)


def _guards(source: Source, node: ast.AST) -> Iterator[ast.AST]:
    parents = source.parents
    while (parent := parents.get(node)) is not None:
        if isinstance(parent, ast.If | ast.While) and node is not parent.test:
            yield parent.test
        elif isinstance(parent, ast.For):
            yield parent.iter
        elif isinstance(parent, ast.FunctionDef):
            # A test that might have returned has let this statement run.
            before = (s for s in parent.body if s.lineno < getattr(node, "lineno", 0))
            for earlier in (s for s in before if isinstance(s, ast.If)):
                if any(isinstance(part, ast.Return) for part in walk(earlier)):
                    yield earlier.test
            return
        node = parent
