"""The retracer with every kind of working that it can find."""

import ast

from calcdoc.interpreter.scope import Goal
from calcdoc.library.working import arrays, functions, sums
from calcdoc.library.working.retracer import Retracer, agrees
from calcdoc.notation import tree
from calcdoc.notation.lines import in_result_unit, worked_line
from calcdoc.notation.tree import Node
from calcdoc.units.quantity import is_scalar


class Finder(Retracer):
    ways = (sums.over, functions.applied)

    def trace(self, node: ast.expr, goal: Goal | None = None) -> Node:
        match node:
            case ast.BinOp(left, ast.MatMult(), right) if (
                type(self.seen.get(node)) is not tree.Revealed
            ):
                return sums.dot(self, left, right)
        return super().trace(node)

    def revealed(self, part: ast.expr, *, is_whole: bool) -> Node | None:
        """The working of a part whose value has been seen, if it has any that can be printed."""
        try:
            value = self.value(part)
            self.seen[part] = self.native(part)
            if not is_scalar(value):
                return arrays.of_array(self, part, value) if is_whole else None
            node = self._call_of(part, is_whole) if type(part) is ast.Call else self.trace(part)
            if not (isinstance(node, tree.Revealed | tree.Explained) and agrees(node, value)):
                return None
            worked_line(node, in_result_unit(node), self.scope.recorder.style)
        except Exception:  # the value stands as it did, and the audit counts it as taken
            return None
        return node
