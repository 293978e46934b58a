"""Prints the lines of a rendered cell or function, once their working is known."""

import ast
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from calcdoc.audit.verify import audit
from calcdoc.errors import BuildError, Location, ScriptError
from calcdoc.interpreter import origins, steps
from calcdoc.interpreter.maths import foreign
from calcdoc.interpreter.maths.operations import Several, as_operand
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.scope import Scope
from calcdoc.interpreter.symbol_clashes import without_clashes
from calcdoc.model import Condition, RestsOn, Step
from calcdoc.notation import handcalcs_adapter, tree
from calcdoc.notation.lines import in_result_unit, is_typed, worked_line
from calcdoc.notation.matrices import is_matrix
from calcdoc.notation.numbers import ALL_TYPED, DIGITS
from calcdoc.notation.symbols import text_in_maths
from calcdoc.notation.tree import Node
from calcdoc.notation.values import Unprinted, is_printable
from calcdoc.notebook import markdown, stock
from calcdoc.notebook.emoji import spelled_out
from calcdoc.notebook.magics import Rendering
from calcdoc.notebook.session import Session
from calcdoc.units.arithmetic import is_number
from calcdoc.units.parse import parse_unit
from calcdoc.units.quantity import Unit, is_scalar

_LONGEST_TEXT = 300


class Printer:
    def __init__(self, scope: Scope, session: Session, rendering: Rendering) -> None:
        self._scope, self._session, self._rendering = scope, session, rendering
        self._recorder = scope.recorder
        self.is_bracketed = False
        # Tests that are printed if anything follows from them.
        self.tests: list[tuple[ast.stmt | ast.expr, Node]] = []

    def step(
        self,
        name: str,
        written: str | None,
        node: Node,
        native: Any,
        where: Location,
        note: str = "",
        unit: Unit | None = None,
        rests_on: RestsOn = frozenset(),
        python: str = "",
    ) -> str:
        """`native` is the value as Python has it, and `node` its working. Returns the anchor."""
        if written is None or not _is_a_value(native):
            return ""
        self.conditions()
        is_input = origins.is_all_typed(node)
        if isinstance(node, tree.Comparison | tree.Logic | Several):
            node = Node(node.value)
        if isinstance(node.value, Unit):
            self._session.printed[id(native)] = native, node.value
            node, native = as_operand(node), None

        shown: list[Any] = []

        def made(working: Node) -> Step:
            value = in_result_unit(working, unit if is_scalar(working.value) else None)
            shown.append(value)
            step = steps.new_step(
                self._recorder, where, name, written, working, value, Remark(note)
            )
            if stock.is_measured(native) or (isinstance(native, float) and native and value == 0):
                self._session.printed.setdefault(id(native), (native, value))
            is_bare = (
                not (step.line.formula or step.line.substitution)
                or not is_scalar(value)
                and step.line.revealed
            )
            step = replace(step, rests_on=rests_on, written=python if is_bare else "")
            if is_input and not step.line.formula:
                step = replace(step, origin=origins.of_typed(self._scope.source))
            return self._laid_out(step, working, value, native)

        as_text = Node(_as_text(native))
        if is_matrix(node.value):
            node = self._recorder.working.of_matrix(node)
        is_shown = is_printable(node.value) or is_matrix(node.value)
        simpler = [node, Node(node.value)] if is_shown else []
        for working in (*simpler, as_text):
            if step := self._audited(lambda: made(working)):  # noqa: B023
                self._scope.origins[name] = steps.add_step(self._recorder, step, working, shown[-1])
                break
        if working is not node and (type(node) is not Node or hasattr(native, "units")):
            self._session.warn(where, f"the working of {name} cannot be shown, only its result.")
        return step.anchor if step else ""

    def _audited(self, make: Callable[[], Step]) -> Step | None:
        """None for a line that cannot be printed truly. It then takes no number."""
        recorder = self._recorder
        numbers, shown = recorder._counts.copy(), dict(recorder.shown)
        try:
            step = make()
            audit([step], recorder.style)
        except (ScriptError, BuildError, ArithmeticError):
            recorder._counts, recorder.shown = numbers, shown
            return None
        return step

    def _laid_out(self, step: Step, node: Node, value: Any, native: Any) -> Step:
        line, precision = step.line, self._rendering.precision
        if precision is None:
            precision = handcalcs_adapter.OPTIONS["display_precision"]
        # handcalcs counts decimals, and its usual three are our four figures.
        digits = min(precision + 1, ALL_TYPED)
        if digits > DIGITS and not step.candidates and not is_typed(node):
            line = worked_line(
                without_clashes(node), value, self._recorder.style, digits, put_in=digits
            )
            line = replace(line, formula=step.line.formula)
        if self._rendering.layout == "symbolic" and line.formula and line.substitution:
            line = replace(line, substitution=None, working=None, taken=max(line.taken, 1))
            step = replace(step, candidates=None)
        if is_matrix(value):  # which the record has always held as text
            line = replace(line, result=replace(line.result, shown=_as_text(native)))
        if isinstance(native, str):
            line = replace(line, result=replace(line.result, shown=native))
        if is_number(value) and (unit := _unit_in(step.note)):
            line = replace(line, beside=rf"\ {text_in_maths(unit)}")
        # Release 0.1 printed pint's quantities as text, and anything in brackets as a result.
        is_revealed = foreign.is_pint(native) or self.is_bracketed
        return replace(step, line=replace(line, revealed=True) if is_revealed else line)

    def conditions(self, *, leads: bool = True) -> None:
        tests, self.tests = self.tests, []
        if not tests:
            return
        blocks, at = self._recorder.blocks, tests[-1][0]
        count = len(blocks)
        try:
            steps.print_condition(self._scope, [t for _, t in tests], at, with_remark=False)
            audit(blocks[count:], self._recorder.style)
        except (ScriptError, BuildError, ArithmeticError):
            del blocks[count:]
            self._session.warn(self._scope.source.where(at), "this test cannot be shown.")
        for condition in blocks[count:]:
            assert isinstance(condition, Condition)
            # The comment on a line such as `if a > b: c = a` is the step's.
            is_shared = isinstance(at, ast.If) and at.body[0].lineno == at.test.end_lineno
            has_note = isinstance(at, ast.If | ast.Expr) and not is_shared
            note = self.note(getattr(at, "test", at)) if has_note else ""
            facts = tuple(dict.fromkeys(condition.facts))
            blocks[-1] = replace(condition, facts=facts, note=note, leads=leads)

    def note(self, node: ast.stmt | ast.expr) -> str:
        """All of the comment: to handcalcs users [mm] is a unit, and no reference."""
        return markdown.plain_note(self._scope.source.comment(node))

    def heading(self, comment: str, where: Location) -> None:
        self.conditions()
        markdown.add_heading_line(self._scope, self._session, comment.lstrip("#").strip(), where)


def _unit_in(note: str) -> str:
    """Of a comment such as "MPa", "[kN/m] dead load" or "mm, to the bars"."""
    found = re.fullmatch(r"[\[(]([^\])]+)[\])].*|([^\s,;]+)(?:[,;].*| [-–].*)?", note)
    written = found and (found[1] or found[2])
    try:
        return written if written and parse_unit(written) is not None else ""
    except ScriptError:
        return ""


def _as_text(native: Any) -> str:
    text = spelled_out(" ".join(str(native).split()))
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "… (cut short)"


def _is_a_value(native: Any) -> bool:
    """Not a function, a module, or an object that can tell nothing but its address."""
    if native is None or Unprinted in map(type, native if isinstance(native, tuple) else [native]):
        return False
    if is_printable(native) or stock.is_stock(native):
        return True
    return not (callable(native) or re.search(r" at 0x|^<module ", str(native)))
