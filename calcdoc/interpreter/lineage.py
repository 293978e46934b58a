"""Which printed steps and inputs each value rests on, for `calcdoc explain` and change bars.

A statement rests on the names that it reads. A name that was printed stands for its step; any
other, such as a `_name`, an object or a function, stands for all that went into it.
"""

from __future__ import annotations

import ast
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from types import ModuleType

from calcdoc.errors import Location
from calcdoc.interpreter.ancestry import NOTHING, of_function, of_name, own
from calcdoc.interpreter.reading.source import Source
from calcdoc.interpreter.reading.syntax import walk
from calcdoc.interpreter.recorder import Origin, Recorder
from calcdoc.interpreter.scope import Scope
from calcdoc.model import Check, RestsOn, Step, Unnumbered
from calcdoc.notation.tree import Node

_BINDERS = (ast.For, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


def enter(recorder: Recorder, value: Unnumbered) -> str:
    """Gives it the key by which others rest on it."""
    known = recorder.trail.unnumbered
    key = f"{value.kind} {recorder.number}.{len(known)}"
    known[key] = replace(value, key=key, place=len(recorder.blocks))
    return key


def meet(recorder: Recorder, keys: RestsOn) -> None:
    """All that the present statement goes on to make rests on these too."""
    trail = recorder.trail
    if trail.running_now:
        trail.running_now[-1] |= keys
    else:
        trail.met[recorder.where] = keys | trail.met.get(recorder.where, NOTHING)


def add_to(scope: Scope, name: str, keys: RestsOn) -> None:
    """For a value that is changed in place."""
    if not scope.quiet:
        scope.remember(name, keys | own(scope.names).get(name, NOTHING))


def read_by(scope: Scope, node: ast.AST) -> RestsOn:
    if not scope.recorder.trail.is_kept:
        return NOTHING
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
    if not (module and trail.chapter) or module is trail.chapter.names or name in own(scope.names):
        return keys
    if printed := trail.steps_by_value.get(id(module.get(name))):
        return frozenset([printed[1]])
    along = trail.chapter.names.get(name)
    if name not in module or "needs" not in getattr(along, "__dict__", ()):
        return keys
    station = next(iter(own(scope.names).values()), NOTHING)  # its one argument
    return keys | station | of_function(along, seen)


def _bound_within(parts: list[ast.AST]) -> set[ast.AST]:
    """Uses of a loop's, comprehension's or lambda's own variables, which may shadow a step."""
    bound: set[ast.AST] = set()
    for part in (part for part in parts if isinstance(part, _BINDERS)):
        loops = [part] if isinstance(part, ast.For) else getattr(part, "generators", [])
        made = {n.id for loop in loops for n in walk(loop.target) if isinstance(n, ast.Name)}
        made |= {arg.arg for arg in part.args.args} if isinstance(part, ast.Lambda) else set()
        if made:
            outside = set(walk(loops[0].iter)) if loops else set()
            bound |= {n for n in walk(part) if getattr(n, "id", None) in made} - outside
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
    keys = chapter.shelf.lineage(name, node.attr, scope.recorder.chapter_id)
    scope.recorder.trail.reads |= keys
    return keys


def of_statement(scope: Scope, node: ast.AST) -> RestsOn:
    """With the tests and loops that led to it."""
    if scope.quiet:
        return of_running_statement(scope.recorder)
    trail = scope.recorder.trail
    met = trail.met.get(scope.recorder.where, NOTHING) if trail.met else NOTHING
    return trail.called.pop(node, NOTHING).union(read_by(scope, node), of_guards(scope, node), met)


def of_guards(scope: Scope, node: ast.AST) -> RestsOn:
    if not scope.recorder.trail.is_kept:
        return NOTHING
    keys, met = NOTHING, scope.recorder.trail.met
    for guard in _guards(scope.source, node):
        keys = keys.union(read_by(scope, guard), met.get(scope.source.where(guard), ()))
    return keys


def of_running_statement(recorder: Recorder) -> RestsOn:
    """All that the chapter's present statement reads: the most that is known of unprinted work."""
    chapter, where = recorder.trail.chapter, recorder.where
    if chapter is None or recorder.trail.running_now or not recorder.trail.is_kept:
        return NOTHING.union(*recorder.trail.running_now)
    met = recorder.trail.met.get(where, NOTHING)
    # A loop may ask once for each of thousands of checks.
    state = where, own(chapter.names), met
    if recorder.trail.running[0] == state:
        return recorder.trail.running[1]
    statement = chapter.source.statement_at(where)
    keys = met | read_by(chapter, statement) | of_guards(chapter, statement) if statement else met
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


def note_result(scope: Scope, statement: ast.AST, origin: object) -> None:
    if isinstance(origin, Origin) and not scope.quiet:
        called = scope.recorder.trail.called
        called[statement] = called.get(statement, NOTHING) | {origin.target.anchor}


def of_argument(scope: Scope, node: Node) -> RestsOn:
    """`scope` is the clause's. An argument that calcdoc itself passes has no syntax to read."""
    trail = scope.recorder.trail
    if known := trail.arguments.get(id(node)):
        given, caller, syntax = known
        origin = getattr(given, "origin", None)
        if isinstance(origin, Origin):  # a cited value has only words for its origin
            return frozenset([origin.target.anchor])
        return read_by(caller, syntax)
    if printed := trail.steps_by_value.get(id(node.value)):
        return frozenset([printed[1]])
    return of_running_statement(scope.recorder)


def passed_by(scope: Scope, test: ast.AST) -> None:
    """What an `if` might have assigned rests on its test, whichever way that goes."""
    branching = scope.source.parents.get(test) if scope.recorder.trail.is_kept else None
    if isinstance(branching, ast.If):
        keys = of_statement(scope, test)
        scope.recorder.trail.reads |= keys
        while isinstance(outer := scope.source.parents.get(branching), ast.If):
            if outer.orelse != [branching]:
                break
            branching = outer
        for part in walk(branching):
            if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store):
                add_to(scope, part.id, keys)


def tie_checks(scope: Scope, start: int) -> None:
    """A loop's checks were made before its steps were printed, and rest on those that they read."""
    blocks = scope.recorder.blocks
    made = [block for block in blocks[start:] if isinstance(block, Step)]
    by_line: dict[Location, RestsOn] = {}
    for place in range(start, len(blocks)) if made and scope.recorder.trail.is_kept else ():
        if isinstance(check := blocks[place], Check):
            if check.source not in by_line:
                statement = scope.source.statement_at(check.source)
                read = {getattr(part, "id", "") for part in walk(statement)} if statement else set()
                used = [step for step in made if step.name.partition("[")[0] in read] or made
                by_line[check.source] = frozenset(step.anchor for step in used)
            blocks[place] = replace(check, rests_on=check.rests_on | by_line[check.source])


def _guards(source: Source, node: ast.AST) -> Iterator[ast.expr]:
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
