"""Rewrites a loop so that each pass leaves its values behind, and reads them back as events."""

from __future__ import annotations

import ast
import copy
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from calcdoc.interpreter.reading.syntax import loop_counters, stored_names
from calcdoc.library.working.capture import END_ROWS, MOST_ROWS, Seen, keeping, place_at
from calcdoc.model import Block, Check

Loop = ast.For | ast.While
Row = tuple[Any, ...]

# The row holds the pass's number, and then each value that was kept.
_AROUND = """
{cleared}
BLOCKS, LENGTH, TAIL, PASSED = LOG.tools(); SIZE = -1
try:
    pass
finally:
    if LENGTH(BLOCKS) == SIZE: TAIL(({row},))
    else: SIZE = PASSED(({row},))
NUMBER += 1
del {row}, BLOCKS, LENGTH, TAIL, PASSED, SIZE, LOG
"""
_KEPT_IF_SET = "try: KEPT = NAME\nexcept NameError: KEPT = None"


@dataclass
class Event:
    """A loop's variable, an assignment, a test, or an inner block's result, in one pass."""

    kind: str
    statement: ast.stmt
    target: Any
    formula: ast.expr | None
    value: Any


class Log:
    """The rows of one run of a loop, and the checks that each pass made."""

    def __init__(self, blocks: list[Block]) -> None:
        self._blocks, self._read = blocks, len(blocks)
        self._first: list[Row] = []
        self._last: deque[Row] = deque(maxlen=END_ROWS)
        self.checks: dict[int, list[Check]] = {}
        self._worst: tuple[tuple[bool, float], Row] | None = None

    def inner(self) -> Log:
        return Log(self._blocks)

    def tools(self) -> tuple[Any, ...]:
        return self._blocks, len, self._last.append, self._passed

    def _passed(self, row: Row) -> int:
        """Returns the count of blocks at which later passes need not come here."""
        (self._first if row[0] <= MOST_ROWS else self._last).append(row)
        made = [block for block in self._blocks[self._read :] if isinstance(block, Check)]
        self._read = len(self._blocks)
        if made:
            self.checks[row[0]] = made
            severity = max((not check.ok, check.utilisation or 0.0) for check in made)
            if any(severity) and (self._worst is None or severity > self._worst[0]):
                self._worst = severity, row
        return self._read if row[0] >= MOST_ROWS else -1

    @property
    def governing(self) -> Row | None:
        return self._worst and self._worst[1]

    @property
    def rows(self) -> list[Row]:
        rows = [*self._first, *self._last]
        if rows and rows[-1][0] > MOST_ROWS:
            rows = [*rows[:END_ROWS], *filter(None, [self.governing]), *rows[-END_ROWS:]]
        return [row for _, row in sorted({row[0]: row for row in rows}.items())]


class Plan:
    """A `for` that is all that is left of another's body is one loop with it."""

    def __init__(self, loop: Loop, varying: set[str] | None = None) -> None:
        self.loop, self._chain = loop, [loop]
        while isinstance(self._chain[-1], ast.For) and type(self._chain[-1].body[-1]) is ast.For:
            if self._chain[-1].body[-1].orelse:
                break
            self._chain.append(self._chain[-1].body[-1])
        self._varying = varying or set(stored_names(loop))
        self._slots: dict[Any, int] = {}
        self.inner: dict[ast.stmt, Plan] = {}

    def _name(self, what: object, context: Any = ast.Load) -> ast.Name:
        """No name of the author's can have a full stop."""
        return ast.Name(f"__{self.loop.lineno}.{self.loop.col_offset}.{what}", context())

    def _slot(self, key: Any) -> ast.Name:
        return self._name(self._slots.setdefault(key, len(self._slots) + 1), ast.Store)

    def _keep(self, key: Any, value: ast.expr) -> ast.stmt:
        return ast.Assign([self._slot(key)], value)

    def _written(self, template: str, **meant: str) -> list[Any]:
        statements = ast.parse(template).body
        for node in (node for statement in statements for node in ast.walk(statement)):
            if isinstance(node, ast.Name) and node.id.isupper():
                node.id = meant.get(node.id) or self._name(node.id.removeprefix("T_")).id
            if hasattr(node, "lineno"):
                place_at(node, self.loop)
        return statements

    def rewritten(self, log: ast.expr) -> list[ast.stmt]:
        loop = self._loop(self.loop)
        kept = [f"T_{slot}" for slot in self._slots.values()]
        row, cleared = ", ".join(["NUMBER", *kept]), " = ".join(["NUMBER", *kept, "0"])
        around = _AROUND.format(cleared=cleared, row=row)
        *before, guarded, count, clear = self._written(around)
        guarded.body = self._innermost.body
        self._innermost.body = [count, guarded]
        given = place_at(ast.Assign([self._name("LOG", ast.Store)], log), self.loop)
        return list(map(ast.fix_missing_locations, [given, *before, loop, clear]))

    def _loop(self, old: Loop) -> ast.stmt:
        new = copy.copy(old)
        counters = stored_names(old.target) if isinstance(old, ast.For) else []
        first = [self._keep((old, name), ast.Name(name, ast.Load())) for name in counters]
        new.body = [*(place_at(one, old) for one in first), *self._body(old.body)]
        new.orelse = copy.deepcopy(old.orelse)
        if old is self._chain[-1]:
            self._innermost = new
        return new

    def _expression(self, old: ast.expr, key: Any) -> ast.expr:
        return self._kept(key, keeping(old, self._varying, self._kept))

    def _body(self, statements: list[ast.stmt]) -> list[ast.stmt]:
        return [new for old in statements for new in self._statement(old)]

    def _statement(self, old: ast.stmt) -> list[ast.stmt]:
        new: Any = copy.copy(old)
        match old:
            case ast.Assign(value=value) | ast.AnnAssign(value=ast.expr() as value):
                new.value = self._expression(value, old)
                return [new, *self._results(old, unpacked_only=True)]
            case ast.AugAssign() if _is_plain(old.target):
                before, after = (self._keep(key, _read(old.target)) for key in (old.target, old))
                new.value = keeping(old.value, self._varying, self._kept)
                if isinstance(old.op, ast.Add) and isinstance(old.target, ast.Subscript):
                    new.value = self._kept((old, ast.Add), new.value)
                return [place_at(before, old), new, place_at(after, old)]
            case ast.Expr() if _appended(old):
                new.value = copy.copy(old.value)
                new.value.args = [self._expression(new.value.args[0], old)]
                return [new]
            case ast.If():
                new.test = self._expression(old.test, old)
                new.body, new.orelse = self._body(old.body), self._body(old.orelse)
                return [new]
            case ast.For() if old in self._chain:
                return [self._loop(old)]
            case ast.For() | ast.While():
                self.inner[old] = plan = Plan(old, self._varying)
                fresh = ast.Call(ast.Attribute(self._name("LOG"), "inner", ast.Load()), [], [])
                within = plan.rewritten(ast.NamedExpr(self._slot((old, Log)), fresh))
                return [*within, *self._results(old)]
        return [copy.deepcopy(old), *(self._results(old) if _is_block(old) else ())]

    def _kept(self, part: Any, new: ast.expr) -> ast.expr:
        return ast.copy_location(ast.NamedExpr(self._slot(part), new), new)

    def _results(self, old: ast.stmt, *, unpacked_only: bool = False) -> list[ast.stmt]:
        """Keeps what a block has assigned, and the number of the last pass that got beyond it."""
        if unpacked_only and not _unpacks(old):
            return []
        kept = [] if unpacked_only else [place_at(self._keep(old, self._name("NUMBER")), old)]
        for name in _assigned(old):
            kept += self._written(_KEPT_IF_SET, KEPT=self._slot((old, name)).id, NAME=name)
        return kept

    def seen(self, row: Row) -> Seen:
        return {key: row[slot] for key, slot in self._slots.items() if isinstance(key, ast.expr)}

    def events(self, row: Row) -> list[Event]:
        found = []
        for event in self._events([self.loop], row):
            if event is None:
                break
            found.append(event)
        return found

    def _events(self, statements: list[ast.stmt], row: Row) -> Iterator[Event | None]:
        """None marks where the pass ended."""

        def named(kind: str, at: ast.stmt, names: list[str]) -> Iterator[Event]:
            for name in names:
                yield Event(kind, at, ast.Name(name), None, row[self._slots[at, name]])

        for at in statements:
            value = row[self._slots[at]] if at in self._slots else None
            match at:
                case ast.For() | ast.While() if at in self._chain:
                    names = stored_names(at.target) if isinstance(at, ast.For) else []
                    yield from named("variable", at, names)
                    yield from self._events(at.body, row)
                case ast.Assign() if _unpacks(at):
                    parts = getattr(at.value, "elts", [])
                    is_paired = (
                        len(parts) == len(_assigned(at)) == len(getattr(at.targets[0], "elts", ()))
                    )
                    for index, event in enumerate(named("step", at, _assigned(at))):
                        event.formula = parts[index] if is_paired else None
                        yield event
                case ast.Assign([target]) | ast.AnnAssign(target, _, ast.expr()):
                    yield Event("step", at, target, at.value, value)
                case ast.AugAssign() if (at, ast.Add) in self._slots and _is_array(value):
                    yield Event("change", at, at.target, at.value, row[self._slots[at, ast.Add]])
                case ast.AugAssign() if at in self._slots and not _is_array(value):
                    whole = ast.copy_location(ast.BinOp(at.target, at.op, at.value), at)
                    yield Event("step", at, at.target, whole, value)
                case ast.AugAssign():
                    pass
                case ast.Expr(ast.Call(ast.Attribute(owner), [item])) if at in self._slots:
                    yield Event("item", at, owner, item, value)
                case ast.If():
                    yield Event("test", at, None, at.test, value)
                    yield from self._events(at.body if value else at.orelse, row)
                case ast.Break() | ast.Continue() | ast.Return() | ast.Raise():
                    yield None
                case _ if at in self._slots and value != row[0]:
                    yield None
                case _ if at in self._slots:
                    if at in self.inner:
                        yield Event("loop", at, None, None, row[self._slots[at, Log]])
                    yield from named("result", at, _assigned(at))


def _is_array(value: Any) -> bool:
    return bool(getattr(value, "shape", None))


def _is_block(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.With | ast.Try | ast.TryStar | ast.Match)


def _unpacks(statement: ast.stmt) -> bool:
    targets = getattr(statement, "targets", [])
    return len(targets) > 1 or any(isinstance(one, ast.Tuple | ast.List) for one in targets)


def _assigned(statement: ast.stmt) -> list[str]:
    counters = loop_counters(statement)
    return [name for name in stored_names(statement) if name not in counters]


def _appended(statement: ast.Expr) -> bool:
    match statement.value:
        case ast.Call(ast.Attribute(ast.Name(), "append"), [item], []):
            return not isinstance(item, ast.Starred)
    return False


def _is_plain(target: ast.expr) -> bool:
    """Whether it can be read once more without effect."""
    return not any(isinstance(part, ast.Call | ast.NamedExpr) for part in ast.walk(target))


def _read(target: Any) -> Any:
    read = place_at(copy.deepcopy(target), target)
    read.ctx = ast.Load()
    return read
