"""The formula of a plain function, with its own steps written out in it."""

from __future__ import annotations

import ast
import inspect
from dataclasses import replace
from types import FunctionType
from typing import Any

from calcdoc.frozen import frozen
from calcdoc.interpreter.maths.operations import as_operand
from calcdoc.interpreter.parts import call_symbol
from calcdoc.interpreter.reading.source import Source
from calcdoc.library.clauses import is_clause
from calcdoc.library.working.retracer import NoWorkingError, Retracer
from calcdoc.notation import tree
from calcdoc.notation.facts import opposite
from calcdoc.notation.symbols import symbol, text_in_maths
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.typeset import formula_latex
from calcdoc.notation.values import is_printable
from calcdoc.units.quantity import is_scalar

_FOR, _AND = " for ", " and "
_DEEPEST, _MOST_PARTS = 6, 200


@frozen(slots=False)
class Body:
    node: Node
    parameters: list[str]
    # What held for this branch to be taken, as LaTeX to follow the formula.
    proviso: str

    @property
    def formula(self) -> str:
        return formula_latex(self.node) + self.proviso


def applied(tracer: Retracer, call: ast.Call, function: Any, is_whole: bool) -> Node | None:
    """A clause has printed its own working, unless it was called from where it could not."""
    was_printed = is_clause(function) and tracer.prints and not tracer.is_in_loop
    if type(function) is not FunctionType or was_printed:
        return None
    arguments = list(map(tracer.trace, call.args))
    keywords = {word.arg or "": tracer.trace(word.value) for word in call.keywords}
    written = call_symbol(tracer.scope, call, [*arguments, *keywords.values()])
    if written is None:
        return None
    general = body_of(tracer, function, arguments, keywords)
    name = written.partition("(")[0] + "(" + r",\ ".join(general.parameters) + ")"
    if is_whole:
        head = name if tracer.is_in_loop else written
        formula = f"{head} = {general.formula}" if is_scalar(general.node.value) else ""
        return tree.Revealed(general.node.value, (general.node,), formula)
    node = body_of(tracer, function, arguments, keywords, as_given=True).node
    within = (one for part in tree.walk(node) for one in getattr(part, "definitions", ()))
    definitions = ((name, general.formula), *within)
    return tree.Revealed(node.value, (node,), written, True, definitions)


def body_of(
    tracer: Retracer,
    function: Any,
    arguments: list[Node],
    keywords: dict[str, Node] | None = None,
    *,
    as_given: bool = False,
) -> Body:
    """In the symbols of its parameters, or with `as_given` in those of its arguments."""
    function = function.__wrapped__ if is_clause(function) else function
    if type(function) is not FunctionType or tracer.depth >= _DEEPEST:
        raise NoWorkingError
    source = tracer.scope.recorder.sources.known(function.__code__.co_filename)
    if source is None:
        raise NoWorkingError
    signature = inspect.signature(function, follow_wrapped=False)
    given = signature.bind(*arguments, **keywords or {}).arguments
    if not all(isinstance(node, Node) for node in given.values()):
        raise NoWorkingError
    defaults = {name: Node(one.default) for name, one in signature.parameters.items()}
    given = defaults | given
    cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
    names = {name: cell.cell_contents for name, cell in cells}
    names |= {name: node.value for name, node in given.items()}
    is_here = function.__globals__ is tracer.scope.names
    symbols = tracer.scope.symbols if is_here else {}
    outer = replace(tracer.scope, source=source, names=function.__globals__, shelf=None)
    inner = tracer.within(names, {}, replace(outer, symbols=symbols))
    inner.depth += 1
    for name, node in given.items():
        if is_printable(node.value):
            own = Leaf(node.value, inner.scope.symbol_of(name))
            inner.bound[name] = as_operand(node) if as_given else own
    syntax = _syntax_of(source, function)
    if isinstance(syntax, ast.Lambda):
        result: Node | None = inner.trace(syntax.body)
    else:
        result = _returned(inner, syntax.body)
    if result is None or type(result) is Node or not is_scalar(result.value):
        raise NoWorkingError
    if len(tree.walk(result)) > _MOST_PARTS:
        raise NoWorkingError
    parameters = [inner.scope.symbol_of(name) or r"\ldots" for name in given]
    return Body(result, parameters, proviso(inner.tests))


def proviso(tests: list[Node]) -> str:
    held = [test if test.value else opposite(test) for test in tests]
    said = [formula_latex(test) for test in held if type(test) is not Node]
    return text_in_maths(_FOR) + text_in_maths(_AND).join(said) if said else ""


def _syntax_of(source: Source, function: FunctionType) -> ast.FunctionDef | ast.Lambda:
    code = function.__code__
    if code.co_name != "<lambda>":
        if code.co_firstlineno not in source.definitions:
            raise NoWorkingError
        return source.definitions[code.co_firstlineno]
    # Several may share a line. This one's body holds all its code, and is the least that does.
    spans: Any = [p for p in code.co_positions() if p[3]]
    start, end = min((p[0], p[2]) for p in spans), max((p[1], p[3]) for p in spans)
    for node in reversed(source.nodes):
        if isinstance(node, ast.Lambda) and node.lineno == code.co_firstlineno:
            finish: Any = node.end_lineno, node.end_col_offset
            if (node.lineno, node.col_offset) <= start and end <= finish:
                return node
    raise NoWorkingError


def _returned(tracer: Retracer, statements: list[ast.stmt]) -> Node | None:
    for statement in statements:
        match statement:
            case ast.Return(value=ast.expr() as value):
                return tracer.trace(value)
            case ast.Assign(targets=[target], value=value):
                _assign(tracer, target, tracer.trace(value))
            case ast.AnnAssign(target=target, value=ast.expr() as value):
                _assign(tracer, target, tracer.trace(value))
            case ast.AugAssign(target=ast.Name() as target) if target.id in tracer.bound:
                whole = ast.BinOp(target, statement.op, statement.value)
                _assign(tracer, target, tracer.trace(ast.copy_location(whole, statement)))
            case ast.If():
                test = tracer.trace(statement.test)
                is_guard = isinstance(statement.body[-1], ast.Raise)
                tracer.tests += [] if is_guard else [test]
                if found := _returned(tracer, statement.body if test.value else statement.orelse):
                    return found
            case ast.Expr() | ast.Pass() | ast.Assert() | ast.Global() | ast.Nonlocal():
                pass  # were it to bear on the result, the formula would not give Python's value
            case ast.AugAssign() | ast.Assign():
                pass
            case _:
                raise NoWorkingError
    return None


def _assign(tracer: Retracer, target: ast.expr, node: Node) -> None:
    if isinstance(target, ast.Name):
        tracer.bound[target.id], tracer.scope.names[target.id] = node, node.value
    elif isinstance(target, ast.Tuple):
        items = getattr(node, "items", None) or [Leaf(item, None) for item in node.value]
        for one, item in zip(target.elts, items, strict=True):
            _assign(tracer, one, item)


def at_point(tracer: Retracer, function: Any, value: Any, written: str | None) -> Body | None:
    """A function of one variable, which is `written` so. None if it has no formula."""
    try:
        return body_of(tracer, function, [Leaf(value, written)], as_given=True)
    except Exception:
        return None


def variable_of(function: Any) -> str:
    try:
        name = next(iter(inspect.signature(function).parameters))
    except (TypeError, ValueError, StopIteration):
        return "x"
    return name.lstrip("_") or "x"


def called(function: ast.expr, variable: str) -> str:
    """p(z) for a function that has a name, and f(z) for any other."""
    name = getattr(function, "id", getattr(function, "attr", "")).strip("_")
    return f"{symbol(name or 'f')}({variable})"
