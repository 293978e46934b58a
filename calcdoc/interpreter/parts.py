"""The parts of a formula as they print, for design scripts and notebooks alike."""

import ast
import math
import re
from typing import Any

from forallpeople import Physical

from calcdoc.errors import ScriptError
from calcdoc.interpreter.maths import foreign
from calcdoc.interpreter.maths.known_functions import PI
from calcdoc.interpreter.maths.operations import as_operand, literal
from calcdoc.interpreter.scope import Scope
from calcdoc.notation import tree
from calcdoc.notation.symbols import symbol, text_in_maths
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.typeset import formula_latex
from calcdoc.notation.values import is_printable
from calcdoc.project.inputs import overriding_value
from calcdoc.units.arithmetic import is_truth
from calcdoc.units.everyday import Share
from calcdoc.units.quantity import Quantity, Unit, is_scalar

ORDERINGS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
SIGNS = ORDERINGS | {ast.Eq: "==", ast.NotEq: "!="}


def is_stock(value: Any) -> bool:
    return isinstance(value, Physical) and not isinstance(value, Quantity)


def strict(value: Any) -> Any:
    """Another library's quantity becomes one of ours as soon as a formula touches it."""
    if type(value) in (Quantity, float, int):
        return value
    if is_stock(value):
        return Quantity(value.value, value.dimensions)
    return foreign.carried(value) if foreign.is_in_use() else value


def named(value: Any, written: str | None) -> Node:
    value = strict(value)
    if isinstance(value, Unit) or not is_printable(value):
        return Node(value)
    if type(value) is Share:
        return Leaf(value, None, "literal")
    if written == PI.symbol and isinstance(value, float) and value == math.pi:
        return PI
    return Leaf(value, written, "name" if written else "taken")


def part_symbol(scope: Scope, node: ast.expr) -> str | None:
    """girder.h is h with the subscript girder; M[1] and loads["DC"] keep their brackets."""
    match node:
        case ast.Name(id=name):
            return scope.symbol_of(name)
        case ast.Attribute():
            names = ast.unparse(node).split(".")
            if all(name.isidentifier() for name in names):
                hidden = any(name.startswith("_") for name in names)
                owners = [name for name in names[:-1] if name not in ("book", "inputs", "self")]
                return None if hidden else symbol("_".join([names[-1], *owners]))
            owner = part_symbol(scope, node.value)
            return owner and f"{owner}.{symbol(node.attr)}"
        case ast.Subscript():
            owner, index = part_symbol(scope, node.value), ast.unparse(node.slice)
            index = index[1:-1] if isinstance(node.slice, ast.Tuple) else index
            if isinstance(node.slice, ast.Name):
                return owner and f"{owner}[{symbol(index)}]"
            plain = re.fullmatch(r"[-\d:, ]+", index)
            return owner and f"{owner}[{index if plain else text_in_maths(index.strip(chr(39)))}]"
    return None


def call_symbol(scope: Scope, call: ast.Call, arguments: list[Node]) -> str | None:
    name = getattr(call.func, "id", None) or getattr(call.func, "attr", "_")
    if name.startswith("_") or scope.quiet or not name.isascii():
        return None
    written = [
        formula_latex(as_operand(a)) if is_printable(a.value) and type(a) is not Node else "…"
        for a in arguments
    ]
    listed = r",\ ".join(written).replace("…", r"\ldots")
    listed = listed if len(listed) < 100 else r"\ldots"
    return r"\operatorname{" + name.replace("_", r"\_") + f"}}({listed})"


def comparison(value: Any, sides: list[Node], signs: list[str]) -> Node | None:
    """None unless the sides are all numbers or all texts."""
    values = [side.value for side in sides]
    if not (all(map(is_scalar, values)) or all(isinstance(v, str) for v in values)):
        return None
    return tree.Comparison(value, tuple(map(as_operand, sides)), tuple(signs))


def described(test: ast.expr, value: Any) -> Node:
    """A test that is not a comparison of numbers is stated in its own words."""
    words = ast.unparse(test)
    if not is_truth(value) or len(words) > 60 or re.search(r"\b_", words):
        return Node(value)
    return Leaf(value, f"({text_in_maths(words)})")


def overriding(scope: Scope, name: str, typed: Any) -> Leaf:
    """What --set gives in place of a value that a single script types."""
    try:
        return literal(overriding_value(scope.overrides.pop(name), typed))
    except ScriptError as error:
        raise ScriptError(f"--set {name}: {error}") from None
