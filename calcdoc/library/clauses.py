"""`@calc`: a formula written once, whose body prints with its caller's values."""

import ast
import functools
import inspect
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar, overload
from weakref import WeakKeyDictionary

from calcdoc.errors import ScriptError
from calcdoc.files import limits
from calcdoc.frozen import frozen
from calcdoc.interpreter import ancestry, lineage, steps
from calcdoc.interpreter.parts import call_symbol
from calcdoc.interpreter.reading.source import Remark, Source
from calcdoc.interpreter.reading.syntax import own_nodes, summary_of
from calcdoc.interpreter.recorder import Recorder, active_recorder, title_text
from calcdoc.interpreter.scope import Goal, Scope
from calcdoc.interpreter.statements import run_clause_body
from calcdoc.interpreter.words import Call, traces
from calcdoc.model import Lead
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Leaf, Node
from calcdoc.units.quantity import is_scalar

F = TypeVar("F", bound=Callable[..., Any])
_NOT_IN_A_CLAUSE = (ast.Global, ast.Nonlocal, ast.Yield, ast.YieldFrom)


@frozen(slots=False)
class _Clause:
    function: Any
    ref: str

    @functools.cached_property
    def signature(self) -> inspect.Signature:
        return inspect.signature(self.function)

    @functools.cached_property
    def summary(self) -> str:
        return summary_of(self.function).rstrip(".")


@frozen(slots=False)
class _Body:
    definition: ast.FunctionDef
    assigned: frozenset[str]
    results: frozenset[str]
    is_one_step: bool


_CLAUSES: WeakKeyDictionary[Any, _Clause] = WeakKeyDictionary()
_BODIES: WeakKeyDictionary[Source, dict[int, _Body]] = WeakKeyDictionary()


@overload
def calc(function: F, /) -> F: ...
@overload
def calc(*, ref: str = "") -> Callable[[F], F]: ...
def calc(function: Any = None, /, *, ref: str = "") -> Any:
    """Mark a function as a clause. Outside a build it stays an ordinary function."""
    if function is None:
        return functools.partial(calc, ref=title_text(ref, "a reference"))
    if not inspect.isfunction(function) or hasattr(function, "__wrapped__"):
        raise ScriptError('write @calc or @calc(ref="...") directly above a def.')

    @functools.wraps(function)
    def clause(*arguments: Any, **keywords: Any) -> Any:
        recorder = active_recorder()
        if recorder is None:
            return function(*arguments, **keywords)
        nodes = {name: Node(value) for name, value in keywords.items()}
        return run(recorder, clause, list(map(Node, arguments)), nodes, quiet=True)[0].value

    _CLAUSES[clause] = _Clause(function, ref)
    traces(clause)(_traced)
    return clause


def is_clause(function: Any) -> bool:
    function = function.__func__ if inspect.ismethod(function) else function
    return inspect.isfunction(function) and function in _CLAUSES


def unwrapped(clause: Any) -> tuple[Any, inspect.Signature]:
    return _CLAUSES[clause].function, _CLAUSES[clause].signature


def _traced(call: Call) -> Node:
    scope, goal, (arguments, keywords) = call.scope, call.goal or Goal(), call.arguments()
    quiet = scope.quiet or goal.is_private
    result, _ = run(scope.recorder, call.function, arguments, keywords, quiet=quiet, goal=goal)
    lineage.note_result(scope, call.statement, getattr(result, "origin", None))
    if call.goal is not None or not is_scalar(result.value):
        return result
    return Leaf(result.value, call_symbol(scope, call.syntax, [*arguments, *keywords.values()]))


def run(
    recorder: Recorder,
    function: Any,
    arguments: list[Node],
    keywords: dict[str, Node],
    *,
    quiet: bool,
    goal: Goal = Goal(),  # noqa: B008
) -> tuple[Node, Scope]:
    """The clause's result, and its names as they stood when it returned."""
    if inspect.ismethod(function):
        function, arguments = function.__func__, [Node(function.__self__), *arguments]
    clause = _CLAUSES[function]
    file = clause.function.__code__.co_filename
    source = recorder.sources.known(file) or recorder.sources.load(Path(file))
    body, summary = _body(source, clause.function), clause.summary
    scope = Scope(source, Names(clause.function, body.assigned), recorder, quiet)
    scope.first_argument = arguments[0].value if arguments else None
    scope.results, scope.goal = body.results, goal
    scope.fallback = Remark(summary if body.is_one_step else "", clause.ref)
    if len(body.results) > 1 and len(goal.names) > 1:
        scope.goal = replace(goal, remark=Remark())
    if summary and not body.is_one_step and not quiet:
        recorder.add(Lead(source.where(body.definition), (summary + ":",), clause.ref))
    if recorder.clause_depth >= limits.CLAUSE_NESTING:
        raise ScriptError(f"clauses call one another more than {limits.CLAUSE_NESTING} deep.")
    _bind(scope, clause, body, arguments, keywords)
    recorder.clause_depth += 1
    try:
        return run_clause_body(scope, body.definition), scope
    finally:
        recorder.clause_depth -= 1


class Names(dict[str, Any]):
    """A clause's own names. Others are looked up, when they are used, where Python would look."""

    def __init__(self, function: Any, own: frozenset[str]) -> None:
        super().__init__(__builtins__=function.__builtins__)
        self.module, self._own = function.__globals__, own
        cells, free = function.__closure__, function.__code__.co_freevars
        self._cells = dict(zip(free, cells, strict=True)) if cells else {}

    def __missing__(self, name: str) -> Any:
        if name in self._own:
            raise KeyError(name)
        try:
            return self._cells[name].cell_contents if name in self._cells else self.module[name]
        except ValueError:  # the enclosing function has not assigned it yet
            raise KeyError(name) from None

    def get(self, name: str, default: Any = None) -> Any:
        try:
            return self[name]
        except KeyError:
            return default

    def __contains__(self, name: Any) -> bool:
        return self.get(name, self) is not self


def _bind(
    scope: Scope, clause: _Clause, body: _Body, arguments: list[Node], keywords: dict[str, Node]
) -> None:
    """A named argument keeps the caller's symbol. Any other is printed as a step of its own."""
    try:
        given = bound(clause.signature, arguments, keywords)
    except TypeError as error:
        raise ScriptError(f"{clause.function.__name__}(): {error}.") from None
    # A caller's symbol is of no use where the clause gives it another meaning.
    own = () if scope.quiet else (*clause.signature.parameters, *body.assigned)
    in_use = {symbol(name): name for name in own}
    for name, parameter in clause.signature.parameters.items():
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD) and not scope.quiet:
            scope.remember(name, lineage.of_running_statement(scope.recorder))
        if parameter.kind is parameter.VAR_POSITIONAL:
            scope.names[name] = tuple(node.value for node in given.get(name, ()))
            continue
        if parameter.kind is parameter.VAR_KEYWORD:
            scope.names[name] = {key: node.value for key, node in given.get(name, {}).items()}
            continue
        node = given.get(name) or Leaf(parameter.default, None, "literal")
        written = node.symbol if isinstance(node, Leaf) and node.kind == "name" else None
        is_given = name in given and not scope.quiet
        keys = lineage.of_argument(scope, node) if is_given else ancestry.NOTHING
        if scope.quiet or (written and in_use.get(written, name) == name):
            scope.names[name] = node.value
            if written and not written.startswith(r"\operatorname"):
                scope.symbols[name] = written
        else:
            # Named in full, so that the results do not mistake it for a value of the chapter.
            full_name, written = f"{body.definition.name}.{name}", scope.symbol_of(name)
            at = body.definition
            value, origin = steps.worked(scope, full_name, written, node, at, None, Remark(), keys)
            scope.names[name] = value
            keys = frozenset([origin.target.anchor]) if origin else keys
        scope.remember(name, keys)


def bound(
    signature: inspect.Signature, arguments: list[Node], keywords: dict[str, Node]
) -> dict[str, Any]:
    """Nearly every call gives all its arguments in order, and `bind` is slow."""
    parameters = signature.parameters
    is_plain = all(one.kind is one.POSITIONAL_OR_KEYWORD for one in parameters.values())
    if is_plain and not keywords and len(arguments) == len(parameters):
        return dict(zip(parameters, arguments, strict=True))
    return signature.bind(*arguments, **keywords).arguments


def _body(source: Source, function: Any) -> _Body:
    bodies, line = _BODIES.setdefault(source, {}), function.__code__.co_firstlineno
    if line not in bodies:
        if line not in source.definitions:
            raise ScriptError("a clause must be a plain function, written with def.")
        bodies[line] = _analysed(source.definitions[line])
    return bodies[line]


def _analysed(definition: ast.FunctionDef) -> _Body:
    nodes = [node for statement in definition.body for node in own_nodes(statement)]
    if any(isinstance(n, _NOT_IN_A_CLAUSE) for n in nodes):
        raise ScriptError(f"the clause {definition.name} cannot use global, nonlocal or yield.")
    assigned = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    returned = [node.value for node in nodes if isinstance(node, ast.Return) and node.value]
    items = [item for value in returned for item in getattr(value, "elts", [value])]
    results = {item.id for item in items if isinstance(item, ast.Name)}
    public = {name for name in assigned if not name.startswith("_")}
    is_one_step = bool(items) and public <= results and len(public) <= 1
    return _Body(definition, frozenset(assigned), frozenset(results), is_one_step)
