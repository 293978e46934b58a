"""`each`: a clause worked in full for every case, where `tabulate` works only the worst."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from calcdoc.errors import ScriptError
from calcdoc.interpreter.parts import named
from calcdoc.interpreter.words import Call, traces
from calcdoc.library import clauses
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Node

T = TypeVar("T")

_USAGE = 'write each(clause, [{"P": P_1}, {"P": P_2}]), with a function marked with @calc.'


def each(clause: Callable[..., T], cases: Iterable[Mapping[str, Any]]) -> list[T]:
    """Work a clause once for each case, which gives its arguments by name. Returns the results."""
    return [clause(**case) for case in _vetted(clause, cases)]


def _vetted(clause: Any, cases: Any) -> list[Mapping[str, Any]]:
    listed: list[Any] = list(cases) if isinstance(cases, Iterable) else [None]
    if not (clauses.is_clause(clause) and all(isinstance(case, Mapping) for case in listed)):
        raise ScriptError(_USAGE)
    return listed


@traces(each)
def _traced(call: Call) -> Node:
    scope, (arguments, keywords) = call.scope, call.arguments()
    if keywords or len(arguments) != 2:
        raise ScriptError(_USAGE)
    clause, results = arguments[0].value, []
    quiet = scope.quiet or bool(call.goal and call.goal.is_private)
    for case in _vetted(clause, arguments[1].value):
        # Under its own symbol, so that the first step to use a value states it.
        given = {name: named(value, symbol(name)) for name, value in case.items()}
        results.append(clauses.run(scope.recorder, clause, [], given, quiet=quiet)[0].value)
    return Node(results)
