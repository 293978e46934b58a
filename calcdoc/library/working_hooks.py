"""What the interpreter asks of `working`, which is imported only when it is used."""

import ast
from typing import Any

from calcdoc.interpreter.maths.operations import Several
from calcdoc.interpreter.origins import is_all_typed
from calcdoc.interpreter.scope import Goal, Scope
from calcdoc.interpreter.slips import stand_ins
from calcdoc.interpreter.steps import Printed
from calcdoc.interpreter.tracer import Tracer
from calcdoc.interpreter.words import Wrapped
from calcdoc.library.working.callees import OVER_LISTS, is_authors, library_name
from calcdoc.notation.tree import Cited, Explained, Node
from calcdoc.units.quantity import is_scalar

# Those whose first argument, if it is a comprehension, is watched.
TAKE_TERMS = ("sum", "fsum", "max", "min", "mean", "norm", "array", "asarray", "list")
_FROM_NUMPY = (*OVER_LISTS, "interp", "det", "norm")


def with_units(function: Any) -> Any:
    """numpy's look-up and linear solve, made to take quantities. Any other is unchanged."""
    if getattr(function, "__name__", "") not in ("interp", "solve") or not library_name(function):
        return function
    from calcdoc.library.numerics.with_units import WITH_UNITS

    return WITH_UNITS[function.__name__]


stand_ins.providers.append(with_units)


def is_hidden(tracer: Tracer) -> bool:
    """Whether the statement at hand prints nothing."""
    at = tracer.statement
    target = getattr(at, "targets", [getattr(at, "target", None)])[0]
    return tracer.scope.quiet or (target is not None and ast.unparse(target).lstrip("(")[0] == "_")


def may_have_working(scope: Scope, function: Any) -> bool:
    is_worked = hasattr(function, "calcdoc_working") or library_name(function) in _FROM_NUMPY
    return is_worked or is_authors(scope, function)


def of_call(tracer: Tracer, call: ast.Call, function: Any, value: Any, goal: Any) -> Node | None:
    if not (is_scalar(value) and may_have_working(tracer.scope, function)):
        return None
    return of_expression(tracer, call, value, goal)


def of_array(tracer: Tracer, part: ast.expr, node: Node, goal: Goal) -> Node:
    """For a whole right side that is a list or an array."""
    is_bare = not isinstance(node, Cited | Printed) and getattr(node, "kind", "taken") == "taken"
    if not is_bare or isinstance(node, Wrapped) or (type(node) is Several and is_all_typed(node)):
        return node
    target = getattr(tracer.statement, "targets", [None])[0]
    is_handed_on = isinstance(tracer.statement, ast.Return) or type(target) in (ast.List, ast.Tuple)
    if is_handed_on and type(node) is Several:  # each item has its own step
        return node
    is_given = type(node.value) is list and isinstance(part, ast.Call)
    if is_given and ast.unparse(getattr(part, "func", part)) not in ("list", "interpolate"):
        return node
    if len(goal.names) == 1:
        return of_expression(tracer, part, node.value, goal) or node
    return node if type(node.value) is list else _unpacked(tracer, part, node, goal)


def _unpacked(tracer: Tracer, part: ast.expr, node: Node, goal: Goal) -> Node:
    """An array that is given to several names is printed whole first, with its working."""
    found = of_expression(tracer, part, node.value, goal)
    symbols = [name and tracer.scope.symbol_of(name) for name in goal.names]
    if not (isinstance(found, Explained) and all(symbols) and node.value.shape == (len(symbols),)):
        return node
    from calcdoc.library.working.finder import Finder

    finder, written = (
        Finder(tracer.scope, tracer.statement, {}, prints=True),
        r",\ ".join(map(str, symbols)),
    )
    origin = getattr(finder.step(", ".join(goal.names), f"[{written}]", found), "origin", ())
    return Several(node.value, tuple(Cited(item, None, "taken", origin) for item in node.value))


def of_expression(tracer: Tracer, part: ast.expr, value: Any, goal: Goal | None) -> Node | None:
    if is_hidden(tracer):
        return None
    from calcdoc.library.working.finder import Finder

    again = Finder(tracer.scope, tracer.statement, tracer.seen | {part: value}, prints=True)
    return again.revealed(part, is_whole=goal is not None and bool(goal.names))


def of_matrix(node: Node) -> Node:
    from calcdoc.library.working.arrays import with_table

    return with_table(node)


def of_comprehension(tracer: Tracer, part: ast.GeneratorExp | ast.ListComp) -> Any:
    """Its value. Its terms are kept as they come."""
    if is_hidden(tracer):
        return tracer.scope.evaluate(part)
    from calcdoc.library.working.capture import run_comprehension

    value, tracer.seen[part.elt] = run_comprehension(tracer.scope, part)
    return value


def of_loop(scope: Scope, loop: ast.For | ast.While) -> Any:
    """None for a loop that has nothing to show."""
    from calcdoc.library.working.loops import watched

    return watched(scope, loop)
