"""Hears from instrumented statements as they run, and applies the conventions of handcalcs."""

import ast
from dataclasses import replace
from types import MethodType
from typing import Any

from calcdoc.interpreter import ancestry, lineage
from calcdoc.interpreter.changed_lists import are_same
from calcdoc.interpreter.maths.operations import Several, as_operand
from calcdoc.interpreter.parts import overriding, part_symbol
from calcdoc.interpreter.reading.syntax import as_written, loop_counters, own_nodes, stored_names
from calcdoc.interpreter.scope import Scope
from calcdoc.library import checks
from calcdoc.library.working.capture import Terms
from calcdoc.model import Check, Phrase
from calcdoc.model.language import glued
from calcdoc.model.wording import TRIAL_VALUE
from calcdoc.notation import tree
from calcdoc.notation.lines import is_typed
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import is_printable
from calcdoc.notebook import stock
from calcdoc.notebook.follower import Follower
from calcdoc.notebook.instrument import Instrumenter
from calcdoc.notebook.magics import Rendering
from calcdoc.notebook.printer import Printer
from calcdoc.notebook.session import Session
from calcdoc.notebook.working import Working
from calcdoc.units.quantity import Unit, is_scalar


class Watcher:
    """`lines` are those of the cell or function. `result_name` names a returned formula."""

    def __init__(
        self,
        scope: Scope,
        session: Session,
        follower: Follower,
        plan: Instrumenter,
        rendering: Rendering,
        lines: range,
        result_name: str = "",
    ) -> None:
        self._scope, self._source, self._session = scope, scope.source, session
        self._nodes, self._prints, self._rendering = plan.nodes, plan.printed, rendering
        self._result_name, self._follower = result_name, follower
        self._seen: dict[ast.AST, Any] = {}
        self._working = Working(scope, session, self._seen)
        self.printer = Printer(scope, session, rendering)
        self._headed = lines.start - 1
        self._statement: ast.stmt = ast.Pass()
        self._right_side: tuple[Node, Any] = Node(None), None
        self._overridden: set[str] = set()
        self._plans = plan.loops
        self._loop: Any = None

    def entered(self, index: int) -> None:
        self._follower.enter(self._nodes[index])

    def left(self, index: int) -> None:
        self._follower.leave(self._nodes[index])

    def begin(self, index: int) -> None:
        self._statement = self._nodes[index]
        self._seen.clear()
        is_worked = self._note(self._statement) is not None and self._rendering.layout != "params"
        self._working.begin(self._statement if is_worked else None)
        self.printer.is_bracketed = False
        self.headings_above(self._statement.lineno)
        if self._prints and self._scope.lists:
            self._restate_lists()

    def _restate_lists(self) -> None:
        """Those that the statement reads, and that have changed since they were printed."""
        blocks, at = self._scope.recorder.blocks, self._statement
        for part in own_nodes(getattr(at, "value", None) or getattr(at, "test", ast.Pass())):
            name = getattr(part, "id", "")
            native, items = self._scope.lists.get(name, ([], []))
            is_named = self._scope.names.get(name) is native
            if is_named and not are_same(items, native):
                self._scope.lists[name] = native, list(native)
                node = Node(stock.strict(native, self._session))
                keys, where = ancestry.of_name(self._scope.names, name), self._source.where(at)
                written = self._scope.symbol_of(name)
                if self.printer.step(name, written, node, native, where, rests_on=keys):
                    step: Any = blocks[-1]
                    blocks[-1] = replace(step, revealed=True)

    def headings_above(self, line: int) -> None:
        """Prints the `## text` lines, short of any that belong to a branch not taken."""
        if self._prints:
            for number, comment in self._source.comments_above(line):
                if number > self._headed and comment.startswith("##"):
                    self.printer.heading(comment, self._source.at(number))
        self._headed = max(self._headed, line)

    def seen(self, index: int, value: Any) -> Any:
        part = self._nodes[index]
        self._seen[part] = value
        if value is checks.check:
            return self._check_at(part)
        if hasattr(type(value.__func__ if type(value) is MethodType else value), "calcdoc_prints"):
            self.printer.conditions()
        return value

    def _check_at(self, part: ast.expr) -> Any:
        statement = self._statement
        call: Any = next((c for c in ast.walk(statement) if getattr(c, "func", 0) is part), None)
        is_spread = call and any(type(a) is ast.Starred for a in call.args)
        if call is None or is_spread or not all(keyword.arg for keyword in call.keywords):
            return checks.check

        def check(*_: Any, **__: Any) -> Any:
            arguments = [self._working.node(argument) for argument in call.args]
            keywords = {keyword.arg: self._working.node(keyword.value) for keyword in call.keywords}
            self.printer.conditions()
            verdict = checks.traced_check(self._scope, statement, arguments, keywords).value
            # In a loop, the names that the check reads have not been followed yet.
            recorder = self._scope.recorder
            if recorder.blocks and isinstance(made := recorder.blocks[-1], Check):
                keys = made.rests_on | lineage.of_running_statement(recorder)
                recorder.blocks[-1] = replace(made, rests_on=keys)
            return verdict

        return check

    def worked(self, index: int, value: Any) -> Any:
        statement = self._nodes[index]
        node, target = self._working.node(statement.value), _targets(statement)[0]
        self._overridden = set()
        if self._scope.overrides:
            node, value = self._with_overrides(target, node, value)
        self._right_side = node, value
        return value

    def _with_overrides(self, target: ast.expr, node: Node, value: Any) -> tuple[Node, Any]:
        """--set replaces the first value that is typed for a name."""
        if isinstance(target, ast.Tuple) and isinstance(node, Several):
            if len(target.elts) != len(node.items):
                return node, value
            items, values = zip(
                *map(self._with_overrides, target.elts, node.items, value), strict=True
            )
            return replace(node, items=items), values
        name = getattr(target, "id", "")
        if name not in self._scope.overrides or not _is_input(node):
            return node, value
        typed = overriding(self._scope, name, node.value)
        self._overridden.add(name)
        return typed, stock.like(typed.value, value)

    def stored(self, index: int, values: dict[str, Any]) -> None:
        statement = self._nodes[index]
        node, native = self._right_side
        note = self._note(statement)
        if note is not None and self._is_result_only(statement):
            node = (
                node
                if isinstance(node, Several) or is_typed(node) or isinstance(node.value, Unit)
                else Node(node.value)
            )
        elif note is not None:
            self._note_tests(statement.value, node)
        for target in _targets(statement):
            self._store(target, node, native, values, note)
            if isinstance(target, ast.Name):
                node = self._working.as_shown(stock.strict(native, self._session), target)
                note = note and ""
        self.printer.tests = [test for test in self.printer.tests if isinstance(test[0], ast.If)]

    def _store(
        self, target: ast.expr, node: Node, native: Any, values: dict[str, Any], note: str | None
    ) -> None:
        if isinstance(target, ast.Tuple | ast.List):
            paired = isinstance(node, Several) and len(node.items) == len(target.elts)
            if isinstance(node, Several) and paired and ast.Starred not in map(type, target.elts):
                parts = list(zip(target.elts, node.items, native, strict=True))
            else:
                named = ((ast.Name(name), values[name]) for name in stored_names(target))
                parts = [(name, Node(stock.strict(v, self._session)), v) for name, v in named]
            for part in parts:
                self._store(*part, values, note)
                note = note and ""
            return
        name = ast.unparse(target)
        if name in self._overridden:
            note = Phrase(glued(filter(None, (note, TRIAL_VALUE)), " "), note or "")
        self._scope.origins.pop(name, None)
        if note is not None:
            self._print(name, self._symbol(target), node, native, note)
        elif stock.is_measured(native) and getattr(node.value, "unit", None) is not None:
            self._session.printed.setdefault(id(native), (native, node.value))  # its typed unit

    def _print(self, name: str, written: str | None, node: Node, native: Any, note: str) -> None:
        at = self._statement
        value: Any = getattr(at, "value", None)
        unit = self._working.asked_unit(value) if self._seen.get(value) is native else None
        is_given = is_typed(node) or (isinstance(node, Several) and all(map(is_typed, node.items)))
        python = "" if is_given else as_written(at if type(at) is ast.AugAssign else value or at)
        keys = self._follower.keys
        if hasattr(at, "body"):  # a loop may have left the name as it was
            keys |= ancestry.of_name(self._scope.names, name)
        where = self._source.where(at)
        if anchor := self.printer.step(
            name, written, node, native, where, note, unit, keys, python
        ):
            self._follower.printed(name, anchor)
            if isinstance(native, list):
                self._scope.lists[name] = native, list(native)

    def _symbol(self, target: ast.expr) -> str | None:
        return part_symbol(self._scope, target)

    def _note(self, statement: ast.stmt) -> str | None:
        """None for a line that is not printed."""
        note = self.printer.note(statement)
        is_ignored = self._source.comment_on(statement.end_lineno or 0).endswith("ignore")
        return note if self._prints and not is_ignored else None

    def _is_result_only(self, statement: Any) -> bool:
        """Brackets that only let a formula run over several lines ask for nothing."""
        on_one_line = statement.lineno == statement.end_lineno
        bracketed = on_one_line and statement.value.end_col_offset < statement.end_col_offset
        # To handcalcs, the first bracket that closes must be the last.
        typed = ast.get_source_segment(self._source.text, statement.value) if bracketed else ""
        self.printer.is_bracketed = ")" in (typed or "")
        return (bracketed and not self.printer.is_bracketed) or self._rendering.layout == "params"

    def _note_tests(self, value: ast.expr, node: Node) -> None:
        for part in own_nodes(value):
            if isinstance(part, ast.IfExp) and part in self._seen:
                self.printer.tests.append((part.test, self._working.node(part.test)))
        if isinstance(node, tree.Comparison | tree.Logic):
            self.printer.tests.append((value, node))

    def augmented(self, index: int, value: Any) -> None:
        statement = self._nodes[index]
        whole = ast.copy_location(
            ast.BinOp(statement.target, statement.op, statement.value), statement
        )
        self._seen[whole] = value
        if isinstance(statement.target, ast.Attribute):
            self._seen[statement.target.value] = None
        self._overridden = set()
        self._store(statement.target, self._working.node(whole), value, {}, self._note(statement))

    def stated(self, index: int, value: Any) -> Any:
        """A name on a line of its own shows its value, and a comparison how it stands."""
        statement = self._nodes[index]
        part, note = statement.value, self._note(statement)
        if note is None or isinstance(part, ast.Constant):
            return value
        node = self._working.node(part)
        if isinstance(node, tree.Comparison | tree.Logic):
            self.printer.conditions()
            self.printer.tests.append((statement, node))
            self.printer.conditions(leads=False)
        elif isinstance(part, ast.Call) and isinstance(node, Leaf):
            if node.kind == "name":  # M.prefix("k") or round(M, 2)
                name = ast.unparse(getattr(part.func, "value", None) or part.args[0])
                self._print(name, node.symbol, node, value, note)
        elif isinstance(part, ast.Name | ast.Attribute | ast.Subscript):
            self._print(ast.unparse(part), self._symbol(part), node, value, note)
        elif is_scalar(node.value):
            self._print("value", self._scope.symbol_of("value"), node, value, note)
        return value

    def returned(self, index: int, value: Any) -> Any:
        """A returned name was printed where it was assigned. A returned formula is printed now."""
        statement = self._nodes[index]
        node, note = self._working.node(statement.value), self._note(statement)
        is_several = isinstance(node, Several)
        parts = (
            zip(node.items, value, strict=True) if isinstance(node, Several) else [(node, value)]
        )
        for number, (part, native) in enumerate(parts, 1):
            is_named = isinstance(part, Leaf) and part.kind == "name"
            if note is not None and is_printable(part.value) and not is_named:
                name = f"{self._result_name}_{number}" if is_several else self._result_name
                self._note_tests(statement.value if number == 1 else ast.Constant(0), part)
                self._print(name, self._scope.symbol_of(name), part, native, note)
        return value

    def tested(self, index: int, value: Any) -> Any:
        statement = self._nodes[index]
        self.printer.tests.append((statement, self._working.node(statement.test)))
        return value

    def branched(self, index: int) -> None:
        """A test from which nothing followed leaves no trace."""
        self.printer.tests = [
            test for test in self.printer.tests if test[0] is not self._nodes[index]
        ]

    def terms(self, index: int) -> Terms:
        part = self._nodes[index]
        self._seen[part.elt] = terms = Terms(part, every_name=True)
        return terms

    def looping(self, index: int) -> Any:
        from calcdoc.notebook.afterwards import WatchedLoop

        self.printer.conditions()
        self._loop = WatchedLoop(self._scope, self._plans[self._nodes[index]], self._note)
        return self._loop.log

    def looped(self, index: int, names: dict[str, Any]) -> None:
        """Prints its passes, and then what it assigned that the worked pass has not shown."""
        statement = self._statement = self._nodes[index]
        counters = loop_counters(statement)
        self._overridden = set()
        stored = [name for name in stored_names(statement) if name in names]
        loop, self._loop, worked = self._loop, None, {}
        if loop and self._rendering.layout not in ("params", "symbolic"):
            finals = [name for name in stored if name not in counters]
            keys = self._follower.keys.union(
                *(ancestry.of_name(self._scope.names, n) for n in finals)
            )
            worked = loop.show(self._working.finder(statement), names, finals, keys).results
        for name in stored:
            if name in worked:
                value, self._scope.origins[name] = worked[name]
                self._follower.printed(name, worked[name][1].target.anchor)
                if stock.is_measured(names[name]):
                    self._session.printed.setdefault(id(names[name]), (names[name], value))
                continue
            node = Node(stock.strict(names[name], self._session))
            self._store(ast.Name(name), node, names[name], {}, None if name in counters else "")
        if loop:
            loop.tie_checks()


def _targets(statement: ast.Assign | ast.AnnAssign) -> list[ast.expr]:
    return statement.targets if isinstance(statement, ast.Assign) else [statement.target]


def _is_input(node: Node) -> bool:
    """Numbers and units alone, as in (30 + 9 / 12) * ft."""
    if isinstance(node, Several):
        return all(map(_is_input, node.items))
    if isinstance(node.value, Unit):
        return False
    ends = (part for part in tree.walk(as_operand(node)) if not tree.operands(part))
    return all(isinstance(end, Leaf) and end.kind in ("literal", "constant") for end in ends)
