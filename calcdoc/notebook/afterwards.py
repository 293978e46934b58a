"""Loops, sums, arrays and plain functions in handcalcs work, found as they are in a script."""

import ast
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from calcdoc.interpreter import lineage
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.reading.syntax import as_written
from calcdoc.interpreter.scope import Scope
from calcdoc.library.working.finder import Finder
from calcdoc.library.working.loops import Shown, Watch
from calcdoc.library.working.passes import Plan
from calcdoc.model import RestsOn, Step
from calcdoc.notation.tree import Node
from calcdoc.notebook import stock
from calcdoc.notebook.session import Session

# Gives the working of a name or a part, from its scope and the values seen.
Naming = Callable[[Scope, ast.expr, dict[ast.AST, Any]], Node]


def finder(
    scope: Scope, session: Session, at: Any, seen: Mapping[Any, Any], name: Naming
) -> Finder:
    def leaf(within: Scope, part: ast.expr, native: Any) -> Node:
        owner = getattr(part, "value", part)
        return name(within, part, {owner: within.names.get(getattr(owner, "id", "")), part: native})

    found = Finder(scope, at, dict(seen), prints=True)
    found.converted, found.leaf = lambda native: stock.strict(native, session), leaf
    return found


class WatchedLoop:
    def __init__(self, scope: Scope, plan: Plan, note: Callable[[Any], str | None]) -> None:
        self._scope, self._loop, self._start = scope, plan.loop, len(scope.recorder.blocks)
        self._watch = Watch(scope, plan)
        self._watch.remark = lambda node: Remark(note(node) or "")
        self._watch.is_ignored = lambda statement: note(statement) is None
        self.log = self._watch.log

    def show(
        self, tracer: Finder, names: dict[str, Any], finals: list[str], keys: RestsOn
    ) -> Shown:
        given = {name: names[name] for name in finals}
        shown = self._watch.using(tracer.within(names, {})).show(given, keys)
        # A result is recorded with the loop's Python, whether or not its pass is worked.
        anchors = {origin.target.anchor for _, origin in shown.results.values()}
        blocks = self._scope.recorder.blocks
        for place in range(self._start, len(blocks)):
            if isinstance(step := blocks[place], Step) and step.anchor in anchors:
                blocks[place] = replace(step, written=as_written(self._loop))
        return shown

    def tie_checks(self) -> None:
        lineage.tie_checks(self._scope, self._start)
