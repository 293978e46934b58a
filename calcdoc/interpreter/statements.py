"""Runs the statements of a chapter or a clause, printing those that are working."""

import ast
import builtins
from dataclasses import replace

from calcdoc.errors import ScriptError
from calcdoc.interpreter import steps
from calcdoc.interpreter.changed_lists import note_lists, restate_lists
from calcdoc.interpreter.maths.operations import IN_PLACE, Several, binary
from calcdoc.interpreter.native_blocks import run_block
from calcdoc.interpreter.parts import overriding, part_symbol
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.scope import TRAIL, Goal, Scope
from calcdoc.interpreter.tracer import Tracer
from calcdoc.interpreter.words import Wrapped
from calcdoc.model import Phrase
from calcdoc.model.language import glued
from calcdoc.model.wording import TRIAL_VALUE
from calcdoc.notation.lines import is_typed
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import is_printable
from calcdoc.units.arithmetic import is_truth
from calcdoc.units.everyday import percent
from calcdoc.units.parse import parse_unit
from calcdoc.units.quantity import Unit, is_scalar


class _Return(BaseException):
    """Carries a clause's result out of its branches."""

    def __init__(self, node: Node, statement: ast.stmt | None = None) -> None:
        self.node, self.statement = node, statement


def run_statements(scope: Scope, statements: list[ast.stmt]) -> None:
    follows_lists = scope.source.slips is not None and not scope.quiet
    for statement in statements:
        if not scope.recorder.clause_depth:
            scope.recorder.where = scope.source.where(statement)
        try:
            if follows_lists:
                restate_lists(scope, statement)
            _run(scope, statement)
            if follows_lists:
                note_lists(scope, statement)
        except (Exception, SystemExit) as error:
            if not isinstance(statement, ast.If) or not hasattr(error, TRAIL):
                scope.note_passage(error, statement.lineno)
            raise
    if follows_lists:
        restate_lists(scope, None)


def _run(scope: Scope, statement: ast.stmt) -> None:
    match statement:
        case ast.Assign():
            _assignment(scope, statement, statement.targets, statement.value, None)
        case ast.AnnAssign(value=ast.expr() as value):
            unit = _annotated_unit(scope, statement.annotation)
            _assignment(scope, statement, [statement.target], value, unit)
        case ast.AnnAssign():
            pass
        case ast.AugAssign():
            _augmented(scope, statement)
        case ast.If():
            _branch(scope, statement)
        case ast.Expr():
            _expression(scope, statement)
        case ast.Return():
            value_node = statement.value
            node = (
                Tracer(scope, statement).trace(value_node, scope.goal) if value_node else Node(None)
            )
            raise _Return(node, statement)
        case ast.For() | ast.While() | ast.With() | ast.Try() | ast.TryStar() | ast.Match():
            if returned := run_block(scope, statement):
                raise _Return(returned)
        case ast.ImportFrom():
            scope.execute(statement)
            scope.imported(statement)
        case _:
            scope.execute(statement)


def _annotated_unit(scope: Scope, annotation: ast.expr) -> Unit | None:
    """None for an ordinary type annotation."""
    value = scope.evaluate(annotation)
    if isinstance(value, str):
        return None if value in ("Quantity", *dir(builtins)) else parse_unit(value)
    if value is percent:
        raise ScriptError(
            "a ratio is shown as a plain number. For its per cent, divide by percent."
        )
    if is_scalar(value) and not isinstance(value, Unit):
        raise ScriptError(f"the annotation '{ast.unparse(annotation)}' is not a unit.")
    return value if isinstance(value, Unit) else None


def _assignment(
    scope: Scope, statement: ast.stmt, targets: list[ast.expr], value: ast.expr, unit: Unit | None
) -> None:
    first = targets[0]
    names = tuple(getattr(item, "id", "") for item in getattr(first, "elts", [first]))
    remark = scope.source.remark(statement)
    goal = Goal(names, unit, remark)
    if len(names) == 1 and names[0] in scope.results:  # a clause that hands on another's result
        goal = Goal(names, scope.goal.unit or unit, scope.goal.remark.or_else(remark))
    node = Tracer(scope, statement).trace(value, goal)
    for target in targets:
        _store(scope, statement, target, node, unit, remark)
        if isinstance(target, ast.Name) and target.id in scope.origins:
            node, remark = Leaf(scope.names[target.id], scope.symbol_of(target.id)), Remark()


def _store(
    scope: Scope, at: ast.stmt, target: ast.expr, node: Node, unit: Unit | None, remark: Remark
) -> None:
    if isinstance(target, ast.Name):
        if target.id in scope.overrides and _is_input(node):
            node = _overridden(scope, target.id, node)
            remark = Remark(
                Phrase(glued(filter(None, (remark.note, TRIAL_VALUE)), " "), remark.note),
                remark.ref,
            )
        steps.assign(scope, target.id, node, at, unit, remark)
    elif isinstance(target, ast.Attribute | ast.Subscript):
        name, written = ast.unparse(target), part_symbol(scope, target)
        value, _ = steps.worked(scope, name, written, node, at, unit, remark)
        owner = scope.evaluate(target.value)
        if isinstance(target, ast.Attribute):
            setattr(owner, target.attr, value)
        else:
            owner[scope.evaluate(target.slice)] = value
    elif isinstance(target, ast.Starred):
        _store(scope, at, target.value, node, unit, remark)
    elif isinstance(target, ast.Tuple | ast.List):
        for item, part in zip(target.elts, _unpacked(target.elts, node), strict=True):
            _store(scope, at, item, part, None, remark)
            remark = Remark()


def _unpacked(targets: list[ast.expr], node: Node) -> list[Node]:
    parts = list(node.items if isinstance(node, Several) else map(Node, node.value))
    for index, target in enumerate(targets):
        if isinstance(target, ast.Starred) and len(parts) >= len(targets) - 1:
            end = len(parts) - (len(targets) - 1 - index)
            parts[index:end] = [Node([part.value for part in parts[index:end]])]
    if len(parts) != len(targets):
        raise ScriptError(f"{len(parts)} values cannot be given to {len(targets)} names.")
    return parts


def _is_input(node: Node) -> bool:
    node = node.node if isinstance(node, Wrapped) else node
    return all(map(is_typed, node.items if isinstance(node, Several) else [node]))


def _overridden(scope: Scope, name: str, node: Node) -> Node:
    typed = overriding(scope, name, node.value)
    return replace(node, value=typed.value, node=typed) if isinstance(node, Wrapped) else typed


def _augmented(scope: Scope, statement: ast.AugAssign) -> None:
    if any(isinstance(part, ast.Call) for part in ast.walk(statement.target)):
        scope.execute(statement)  # the target must be evaluated only once
        return
    tracer = Tracer(scope, statement)
    before, change = tracer.trace(statement.target), tracer.trace(statement.value)
    if is_scalar(before.value):
        node = binary(type(statement.op), before, change)
    else:
        is_array = type(before.value).__name__ == "ndarray"
        tracer.seen[statement.target] = before.value.copy() if is_array else before.value
        node = Node(IN_PLACE[type(statement.op)](before.value, change.value))
        if is_array:
            whole = ast.copy_location(
                ast.BinOp(statement.target, statement.op, statement.value), statement
            )
            node = scope.recorder.working.of_array(tracer, whole, node, Goal(("",)))
    _store(scope, statement, statement.target, node, None, scope.source.remark(statement))


def _branch(scope: Scope, statement: ast.If) -> None:
    """Print the tests that led to a branch, and then that branch alone."""
    tests = []
    while True:
        try:
            tests.append(Tracer(scope, statement.test).trace(statement.test))
            taken = bool(tests[-1].value)
        except Exception as error:
            scope.note_passage(error, statement.lineno)
            raise
        match statement.orelse:
            case [ast.If() as following] if not taken:
                statement = following
            case _:
                break
    body = statement.body if taken else statement.orelse
    with_remark = taken and body[0].lineno > statement.lineno
    condition = steps.print_condition(scope, tests, statement.test, with_remark=with_remark)
    blocks = scope.recorder.blocks
    run_statements(scope, body)
    if condition and blocks[-1] is condition:
        blocks.pop()  # nothing followed from it


def _expression(scope: Scope, statement: ast.Expr) -> None:
    value = statement.value
    if isinstance(value, ast.Constant) and isinstance(value.value, str):
        text = scope.source.prose(value)
    elif isinstance(value, ast.JoinedStr):
        text = scope.evaluate(value)
    else:
        node = Tracer(scope, statement).trace(value, Goal(remark=scope.source.remark(statement)))
        if isinstance(value, ast.Compare) and is_truth(node.value):
            raise ScriptError("a comparison on its own has no effect. Put it in check(...).")
        if isinstance(node, Wrapped):
            steps.assign(scope, node.unnamed, node, statement)
        return
    scope.say(text, scope.source.where(statement))


def run_clause_body(scope: Scope, definition: ast.FunctionDef) -> Node:
    has_summary = ast.get_docstring(definition, clean=False) is not None
    body = definition.body[1:] if has_summary else definition.body
    try:
        run_statements(scope, body)
    except _Return as returned:
        node, at = returned.node, returned.statement or definition
    else:
        return Node(None)
    written = getattr(at, "value", None)
    if not (isinstance(node, Several) and isinstance(written, ast.Tuple)):
        name = scope.goal.names[0] if len(scope.goal.names) == 1 else ""
        return _result(scope, node, written, name or definition.name, at)
    names = scope.goal.names if len(scope.goal.names) == len(node.items) else ()
    items = tuple(
        _result(scope, item, part, names[i] if names else f"{definition.name}_{i + 1}", at)
        for i, (item, part) in enumerate(zip(node.items, written.elts, strict=True))
    )
    return Several(tuple(item.value for item in items), items)


def _result(scope: Scope, node: Node, written: ast.expr | None, name: str, at: ast.stmt) -> Node:
    """A returned name was printed where it was assigned; a returned formula is printed now."""
    if isinstance(node, steps.Printed | Several) or not is_printable(node.value):
        return node
    if isinstance(written, ast.Name) and (scope.quiet or written.id in scope.origins):
        name = written.id
    else:
        scope.results |= {name}
        steps.assign(scope, name, node, at)
    value, origin = scope.names[name], scope.origins.get(name)
    return (
        steps.Printed(value, scope.symbol_of(name), "name", name, origin) if origin else Node(value)
    )
