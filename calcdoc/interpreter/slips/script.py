"""A source as the rules see it, and the three things that a rule can do: refuse, warn, watch."""

import ast
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from calcdoc.errors import Location, Problem
from calcdoc.interpreter.unrecorded import trials

# It is given each value of an expression, and returns the value to go on with.
Watch = Callable[[Any], Any]
Sink = Callable[[str, Location, str], None]

_LONGEST_QUOTED = 40
_OF_FREQUENCY = ("hz", "rad", "rpm", "omega", "ω", "frequenc")
_sinks: list[Sink] = []


@contextmanager
def warning_to(sink: Sink) -> Iterator[None]:
    """`sink` takes a message, its place and its kind."""
    _sinks.append(sink)
    try:
        yield
    finally:
        _sinks.pop()


@dataclass(eq=False)
class Script:
    nodes: list[ast.AST]
    lines: list[str]
    at: Callable[[int], Location]
    find_parents: Callable[[], Mapping[ast.AST, ast.AST]]
    is_notebook: bool
    refusals: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    watches: dict[ast.AST, Watch] = field(default_factory=dict)
    # Operands of arithmetic that would refuse a list, and so need no watching for one.
    no_lists: set[ast.AST] = field(default_factory=set)
    # What all() was last given in the check at each place.
    required: dict[Location, Any] = field(default_factory=dict)

    def refuse(self, node: Any, message: str) -> None:
        self.refusals.append(Problem(self.at(node.lineno), message))

    def warn(self, node: Any, message: str) -> None:
        """Of what the text alone shows."""
        self.warnings.append(Problem(self.at(node.lineno), message))

    def doubt(self, node: Any, kind: str, message: str) -> None:
        """Of a value, as the script runs. A line warns once of each kind."""
        if _sinks and not trials:
            _sinks[-1](message, self.at(node.lineno), kind)

    def report(self) -> None:
        """Give the warnings of the text, for a module that is being imported."""
        for warning in self.warnings if _sinks else ():
            _sinks[-1](warning.message, warning.where, "")

    def watch(self, node: ast.AST, watch: Watch) -> None:
        first = self.watches.get(node)
        self.watches[node] = (lambda value: watch(first(value))) if first else watch

    def observe(self, nodes: Sequence[ast.expr], judge: Callable[..., None]) -> None:
        """`judge` is given the values of `nodes`, which must be in the order of evaluation."""
        values = [getattr(node, "value", None) for node in nodes]
        live = [i for i, node in enumerate(nodes) if type(node) is not ast.Constant] or [0]

        def keeping(index: int) -> Watch:
            is_last = index == live[-1]

            def keep(value: Any) -> Any:
                values[index] = value
                if is_last:
                    judge(*values)
                return value

            return keep

        for index in live:
            self.watch(nodes[index], keeping(index))

    def typed(self, node: Any) -> str:
        """The first line of a node, as it was typed."""
        end = node.end_col_offset if node.end_lineno == node.lineno else None
        return self.lines[node.lineno - 1].encode()[node.col_offset : end].decode(errors="ignore")

    def between(self, left: Any, right: Any) -> str:
        """What was typed between two nodes: an operator or a comma, with spaces and brackets."""
        if left.end_lineno != right.lineno:
            return "\n"
        line = self.lines[right.lineno - 1].encode()
        return line[left.end_col_offset : right.col_offset].decode(errors="ignore")

    def holders(self, node: ast.AST) -> Iterator[ast.AST]:
        """From the nearest outwards."""
        while holder := self.parents.get(node):
            yield holder
            node = holder

    @cached_property
    def functions(self) -> dict[str, ast.FunctionDef]:
        return {node.name: node for node in self.nodes if type(node) is ast.FunctionDef}

    @cached_property
    def constants(self) -> dict[str, ast.expr]:
        """The names that are given a number worked from numbers and pi alone."""
        found: dict[str, ast.expr] = {}
        for node in self.nodes:
            if type(node) is ast.Assign and isinstance(node.value, ast.BinOp | ast.Constant):
                parts = [part for part, _ in factors_of(node.value)]
                if len(parts) < 3 and all(number_in(p) or name_of(p) == "pi" for p in parts):
                    found[name_of(node.targets[0])] = node.value
        return found

    @property
    def numbers(self) -> list[float]:
        return [n.value for n in self.nodes if type(n) is ast.Constant and type(n.value) is float]

    @cached_property
    def parents(self) -> Mapping[ast.AST, ast.AST]:
        return self.find_parents()

    @cached_property
    def speaks_of_degrees(self) -> bool:
        return any(word in self.text for word in ("deg", "180", "57.", ".0174"))

    @cached_property
    def speaks_of_frequency(self) -> bool:
        return any(word in self.text.lower() for word in _OF_FREQUENCY)

    @cached_property
    def text(self) -> str:
        return "\n".join(self.lines)


def name_of(node: ast.AST) -> str:
    """`pi` of both `pi` and `math.pi`."""
    return getattr(node, "id", None) or getattr(node, "attr", "")


def called(node: ast.AST | None) -> str:
    return name_of(node.func) if isinstance(node, ast.Call) else ""


def number_in(node: ast.AST) -> float | None:
    """The value of a typed number, with its sign."""
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        number = number_in(node.operand)
        return number and -number
    value: Any = node.value if isinstance(node, ast.Constant) else None
    return value if type(value) in (int, float) else None


def is_operation(node: ast.AST | None, *kinds: type[ast.operator]) -> bool:
    return isinstance(node, ast.BinOp) and type(node.op) in kinds


def factors_of(node: ast.expr) -> list[tuple[ast.expr, int]]:
    """The parts of a product from left to right, each with 1 above the line and -1 below it."""
    found, waiting = [], [(node, 1)]
    while waiting:
        part, sign = waiting.pop()
        if isinstance(part, ast.BinOp) and isinstance(part.op, ast.Mult | ast.Div):
            waiting += [
                (part.right, -sign if type(part.op) is ast.Div else sign),
                (part.left, sign),
            ]
        else:
            found.append((part, sign))
    return found


def quoted(node: ast.AST, otherwise: str = "x") -> str:
    """For a message, in which it stands as an operand."""
    text = ast.unparse(node)
    if len(text) > _LONGEST_QUOTED:
        return otherwise
    return f"({text})" if isinstance(node, ast.BinOp | ast.IfExp | ast.Compare) else text
