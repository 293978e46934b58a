"""A loop as a table of its passes, with the governing or the last pass worked in full."""

from __future__ import annotations

import ast
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from calcdoc.interpreter import steps
from calcdoc.interpreter.maths.operations import as_operand
from calcdoc.interpreter.parts import part_symbol
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.reading.syntax import own_nodes
from calcdoc.interpreter.recorder import Origin
from calcdoc.interpreter.scope import Scope
from calcdoc.library.working.arrays import with_table
from calcdoc.library.working.capture import can_be_watched
from calcdoc.library.working.finder import Finder
from calcdoc.library.working.grids import Series, add_grid, added_if_true
from calcdoc.library.working.passes import Event, Log, Loop, Plan, Row
from calcdoc.library.working.retracer import Retracer, agrees
from calcdoc.model import Check, Condition, Lead, Maths, Phrase, RestsOn, Target, Text
from calcdoc.model.language import Wording
from calcdoc.notation import tree
from calcdoc.notation.indices import indexed, plain_name
from calcdoc.notation.lines import in_result_unit
from calcdoc.notation.matrices import is_matrix
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import value_of
from calcdoc.units.arithmetic import is_truth
from calcdoc.units.quantity import Unit, is_scalar, si_value

PASS, PASSES, UTILISATION = Phrase("Pass"), Phrase("Passes of the loop"), Phrase("Utilisation")
GOVERNING = Wording("Pass {number:,} of {count:,}, which governs, in full")
LAST = Wording("The last of {count:,} passes, in full")
ITERATED = Wording("The iteration takes {count:,} passes. The last, in full")
LATEST = Wording("Pass {number:,} of {count:,}, the last that finds anything, in full")
ONLY = Phrase("The only pass, in full")
WITH, ENDS = Phrase(", with "), Phrase("The iteration ends here")
AFTER_THE_LAST, FROM_THE_TABLE = Phrase("After the last pass"), Phrase(", after the last pass")


def has_working(scope: Scope, loop: Loop) -> bool:
    """Whether it assigns anything that is not hidden."""
    if not can_be_watched(loop):
        return False
    nodes = [node for statement in loop.body for node in own_nodes(statement)]
    counters = {n for node in nodes if type(node) is ast.For for n in ast.walk(node.target)}
    stored = (n for n in nodes if type(getattr(n, "ctx", 0)) is ast.Store and n not in counters)
    lists = (n.value for n in nodes if isinstance(n, ast.Attribute) and n.attr == "append")
    targets: list[Any] = [*stored, *lists]
    return any(part_symbol(scope, target) for target in targets)


def _is_single(value: Any) -> bool:
    if is_scalar(value):
        return not isinstance(value, Unit) and abs(si_value(value) * 0) == 0
    return is_truth(value) or (isinstance(value, str) and len(value) <= 200)


class _NewNote(str):
    """From within a loop, on a result that release 0.1 printed without it."""

    revealed = True


def _label(value: Any) -> str:
    """What a load case or a member is called, where a loop's variable is a whole one."""
    fields = value if isinstance(value, Mapping) else getattr(value, "__dict__", {})
    fields = (
        dict(enumerate(value)) if isinstance(value, tuple | list) and len(value) < 20 else fields
    )
    return next((text[:200] for text in fields.values() if isinstance(text, str)), "")


@dataclass
class Shown:
    """What a loop has printed, for the results that follow it."""

    # The results that the worked pass has printed already, each with its value as printed.
    results: dict[str, tuple[Any, Origin]] = field(default_factory=dict)
    # Where the others are from.
    origin: Text = ()


class Watch:
    def __init__(self, scope: Scope, plan: Plan, log: Log | None = None) -> None:
        self._scope, self._recorder, self._plan = scope, scope.recorder, plan
        self.log = log or Log(scope.recorder.blocks)
        self._start = len(scope.recorder.blocks)
        self._tracer: Retracer = Finder(scope, plan.loop, {})
        self._tracer.is_in_loop = True
        self.remark: Callable[[Any], Remark] = scope.source.remark
        # Of an inner loop's results, only some are also those of the loop around it.
        self._is_result: Callable[[str], bool] = lambda _: True
        self.is_ignored: Callable[[ast.stmt], bool] = lambda _: False

    def statements(self, log: ast.expr) -> list[ast.stmt]:
        return self._plan.rewritten(log)

    def using(self, tracer: Retracer) -> Watch:
        self._tracer = tracer.within({}, {})
        self._tracer.is_in_loop, self._tracer.bound = True, {}
        return self

    def show(self, finals: Mapping[str, Any], keys: RestsOn) -> Shown:
        """`finals` are the results that are printed in any case. Checks follow the working."""
        blocks = self._recorder.blocks
        checks = blocks[self._start :]
        checks = checks if all(isinstance(block, Check) for block in checks) else []
        del blocks[len(blocks) - len(checks) :]
        shown = self._shown(finals, keys)
        blocks += checks
        return shown

    def _shown(self, finals: Mapping[str, Any], keys: RestsOn) -> Shown:
        rows, loop = self.log.rows, self._plan.loop
        passes = [self._plan.events(row) for row in rows]
        if not any(self._is_printed(event) for events in passes for event in events):
            return Shown()
        gathers = any(event.kind == "item" for events in passes for event in events)
        is_iteration = isinstance(loop, ast.While) and not (self.log.checks or gathers)
        table = None
        if not is_iteration and any(self._symbol(e) for events in passes for e in events):
            table = added_if_true(self._recorder, lambda: self._add_table(rows, passes))
        has_steps = [any(map(self._is_printed, events)) for events in passes]
        last = next(row for row, has in zip(rows[::-1], has_steps[::-1], strict=True) if has)
        row = self.log.governing or last
        words = ITERATED if is_iteration and row is rows[-1] else LAST
        words = GOVERNING if self.log.governing else words if row is rows[-1] else LATEST
        words = ONLY if rows[-1][0] == 1 else Phrase(words.format(number=row[0], count=rows[-1][0]))
        origin = (table, FROM_THE_TABLE) if isinstance(table, Target) else (AFTER_THE_LAST,)
        shown = Shown(origin=origin)
        self._add_pass(row, words, finals, keys, shown)
        return shown

    def _value(self, event: Event) -> Any:
        value = self._tracer.converted(event.value)
        is_whole = event.kind == "variable" and not _is_single(value)
        return _label(value) or value if is_whole else value

    def _is_printed(self, event: Event) -> bool:
        is_array = event.formula is not None and hasattr(type(event.value), "ndim")
        return event.kind != "variable" and bool(self._symbol(event, arrays_too=is_array))

    def _symbol(self, event: Event, *, arrays_too: bool = False) -> str | None:
        if event.target is None or not (arrays_too or _is_single(self._value(event))):
            return None
        if event.kind in ("step", "item") and self.is_ignored(event.statement):
            return None
        is_filed = event.kind == "item" or isinstance(event.target, ast.Subscript)
        if is_filed and event.formula and part_symbol(self._scope, event.formula):
            return None  # it has a symbol of its own already
        symbol = part_symbol(self._scope, event.target)
        if event.kind == "change":
            return symbol and rf"\Delta {symbol}"
        return symbol and indexed(symbol, "i") if event.kind == "item" else symbol

    def _working(self, tracer: Retracer, event: Event, *, is_whole: bool) -> Node:
        value = tracer.converted(event.value)
        bare = Leaf(value, None, "taken")
        if event.formula is None or not is_scalar(value):
            return bare
        try:
            tracer.statement, tracer._parts = event.statement, 0
            node = as_operand((tracer.whole if is_whole else tracer.trace)(event.formula))
        except Exception:
            return bare
        return node if agrees(node, value) else bare

    def _add_table(self, rows: list[Row], passes: list[list[Event]]) -> Target:
        given: dict[str, Series] = {}
        found: dict[str, Series] = {}
        nodes: dict[str, dict[int, Node]] = {}

        def put(columns: dict[str, Series], symbol: str, index: int, value: Any) -> Series:
            empty = Series(plain_name(symbol), symbol, [None] * len(rows))
            columns.setdefault(symbol, empty).cells[index] = value
            return columns[symbol]

        for index, (row, events) in enumerate(zip(rows, passes, strict=True)):
            tracer = self._tracer.within({}, self._plan.seen(row))
            names = [getattr(event.target, "id", None) for event in events]
            for place, event in enumerate(events):
                symbol, value = self._symbol(event), self._value(event)
                node = self._working(tracer, event, is_whole=False) if event.target else None
                if (name := names[place]) and event.kind not in ("item", "change"):
                    tracer.scope.names[name] = event.value
                    tracer.bound.pop(name, None)
                    # A value that no column holds is written out in those that use it.
                    if node and event.formula and (not symbol or name in names[place + 1 :]):
                        tracer.bound |= {name: node} if is_scalar(node.value) else {}
                if not (symbol and node):
                    continue
                is_given = event.kind == "variable"
                column = put(given if is_given else found, symbol, index, value)
                is_named = isinstance(event.target, ast.Name)
                column.name = event.target.id if is_named else column.name
                if not is_given:
                    column.working = nodes.setdefault(symbol, {}).get
                    nodes[symbol][index] = node
        parts: dict[str, Series] = {}
        for index, node in (pair for each in nodes.values() for pair in each.items()):
            for leaf in tree.walk(node):
                is_other = isinstance(leaf, Leaf) and leaf.symbol not in (None, *given, *found)
                if is_other and is_scalar(leaf.value):
                    put(parts, getattr(leaf, "symbol", ""), index, leaf.value)
        varying = (
            c for c in parts.values() if len({si_value(v) for v in c.cells if v is not None}) > 1
        )
        columns = [*given.values(), *varying, *(c for s, c in found.items() if s not in given)]
        made = [self.log.checks.get(row[0], []) for row in rows]
        ratios = [[c.utilisation for c in each if c.utilisation is not None] for each in made]
        if any(ratios):
            columns.append(Series(UTILISATION, None, [max(r, default=None) for r in ratios]))
        loop, governing = self._plan.loop, self.log.governing
        title = self.remark(loop.iter if isinstance(loop, ast.For) else loop.test).note
        return add_grid(
            self._recorder,
            title[:300] or PASSES,
            PASS,
            [row[0] - 1 for row in rows],
            rows[-1][0],
            columns,
            governing=[row[0] for row in rows].index(governing[0]) if governing else None,
            failing=[i for i, each in enumerate(made) if not all(check.ok for check in each)],
        )

    def _add_pass(
        self, row: Row, words: str, finals: Mapping[str, Any], keys: RestsOn, shown: Shown
    ) -> None:
        recorder, events = self._recorder, self._plan.events(row)
        tracer = self._tracer.within({}, self._plan.seen(row))
        tracer.prints = True
        said: list[Any] = []
        for event in (event for event in events if event.kind == "variable"):
            if symbol := self._symbol(event):
                recorder.shown[symbol] = value = self._value(event)
                said += [", " if said else WITH, Maths(f"{symbol} = {value_of(value).latex}")]
        where = self._scope.source.where(self._plan.loop)
        recorder.add(Lead(where, (words, *said, ":"), revealed=True))
        anchors: dict[str, str] = {}
        inner = Shown()
        for place, event in enumerate(events):
            name = getattr(event.target, "id", "") if event.kind not in ("item", "change") else ""
            is_final = name in finals and finals[name] is event.value
            is_final &= all(getattr(e.target, "id", "") != name for e in events[place + 1 :])
            printed = None
            if event.kind == "test":
                self._add_test(tracer, event.formula, event.value)
            elif event.kind == "loop":
                watch = Watch(self._scope, self._plan.inner[event.statement], event.value)
                results = {
                    e.target.id: e.value
                    for e in events[place + 1 :]
                    if e.statement is event.statement
                }
                again = {
                    e.target.id
                    for e in events[place:]
                    if isinstance(e.target, ast.Name) and e.statement is not event.statement
                }
                watch._is_result = {
                    k
                    for k, v in results.items()
                    if k in finals and finals[k] is v and k not in again and self._is_result(k)
                }.__contains__
                inner = watch.using(tracer)._shown(results, keys)
            elif event.kind == "result" and name in inner.results:
                printed = inner.results.pop(name)
            elif event.kind != "variable" and (symbol := self._symbol(event)):
                read = {getattr(node, "id", "") for node in ast.walk(event.statement)}
                rests_on = keys | {anchor for used, anchor in anchors.items() if used in read}
                origin = inner.origin if event.kind == "result" else ()
                printed = self._add_step(
                    tracer,
                    event,
                    symbol,
                    rests_on,
                    origin,
                    is_final=is_final and self._is_result(name),
                )
            elif self._is_printed(event):
                self._add_array(tracer, event, keys)
            if name:
                tracer.scope.names[name] = event.value
                tracer.bound.pop(name, None)
            if name and printed:
                anchors[name] = printed[1].target.anchor
                is_swap = isinstance(getattr(event.statement, "value", None), ast.Tuple)
                tracer.bound |= {} if is_swap else {name: Leaf(printed[0], self._symbol(event))}
                shown.results |= {name: printed} if is_final else {}
        loop = self._plan.loop
        if isinstance(loop, ast.While) and row is self.log.rows[-1]:
            tracer.seen = {}
            self._add_test(tracer, loop.test, False, ENDS)

    def _add_step(
        self,
        tracer: Retracer,
        event: Event,
        symbol: str,
        keys: RestsOn,
        origin: Text,
        *,
        is_final: bool,
    ) -> tuple[Any, Origin] | None:
        recorder, where = self._recorder, self._scope.source.where(event.statement)
        name = ast.unparse(event.target) + "[i]" * (event.kind == "item")
        remark = self.remark(event.statement) if event.kind != "result" else Remark()
        remark = replace(remark, note=_NewNote(remark.note))

        def add(node: Node) -> tuple[Any, Origin]:
            value = in_result_unit(node, _annotated(tracer, event.statement, node.value))
            step = steps.new_step(recorder, where, name, symbol, node, value, remark)
            step = replace(
                step,
                line=replace(step.line, revealed=True),
                origin=step.origin or origin,
                rests_on=keys,
                revealed=not is_final,
            )
            return value, steps.add_step(recorder, step, node, value)

        node = self._working(tracer, event, is_whole=True)
        bare = Leaf(tracer.converted(event.value), None, "taken")
        found: tuple[Any, Origin] | None = added_if_true(recorder, lambda: add(node))
        return found or added_if_true(recorder, lambda: add(bare))

    def _add_array(self, tracer: Retracer, event: Event, keys: RestsOn) -> None:
        """Only with working that gives it, since the array may have been changed in place since."""
        symbol, recorder = self._symbol(event, arrays_too=True), self._recorder
        assert isinstance(tracer, Finder) and event.formula and symbol
        tracer.seen[event.formula], tracer.statement = event.value, event.statement
        node = tracer.revealed(event.formula, is_whole=True)
        if isinstance(node, tree.Explained) and node.symbol:
            node = with_table(node) if is_matrix(node.value) else node
            name, note = ast.unparse(event.target), self.remark(event.statement)
            name = f"change of {name}" if event.kind == "change" else name
            added_if_true(recorder, lambda: tracer.step(name, symbol, node, remark=note, keys=keys))

    def _add_test(self, tracer: Retracer, test: Any, outcome: Any, note: str = "") -> None:
        try:
            node = tracer.trace(test)
            if bool(node.value) != bool(outcome):
                return
        except Exception:
            return

        def add() -> None:
            if steps.print_condition(self._scope, [node], test, with_remark=False):
                made = self._recorder.blocks[-1]
                assert isinstance(made, Condition)
                self._recorder.blocks[-1] = replace(made, note=note, leads=False, revealed=True)

        added_if_true(self._recorder, add)


def _annotated(tracer: Retracer, statement: ast.stmt, value: Any) -> Unit | None:
    try:
        unit = tracer.value(statement.annotation) if isinstance(statement, ast.AnnAssign) else None
    except Exception:
        return None
    is_apt = isinstance(unit, Unit) and unit.dimensions == getattr(value, "dimensions", None)
    return unit if is_apt else None


def watched(scope: Scope, loop: Loop) -> Watch | None:
    return Watch(scope, Plan(loop)) if has_working(scope, loop) else None
