"""Text that is valid Python by accident: a comma in a number, a value that nothing keeps."""

import ast
import re
from collections import Counter
from itertools import pairwise
from typing import Any

from calcdoc.interpreter.slips.script import Script, called, factors_of, name_of, number_in
from calcdoc.units import catalogue
from calcdoc.units.quantity import Unit

# They give a value and do nothing else.
_PURE = frozenset(
    """abs max min sum round sorted all any len float int pow sqrt exp log log10 sin cos tan cot
    asin acos atan atan2 floor ceil round_up round_down round_to""".split()  # noqa: SIM905
)
_COUNTING = ("range", "arange", "linspace", "subplots", "subplot", "reshape")
_BEFORE_A_COMMA = re.compile(r"(?<![\w.])(\d+|[1-9]\d{0,2}(\.\d{3})+)$")
_AFTER_A_COMMA = re.compile(r"\d{3}(?!\d)|\d+(?![\d.])")
_THROWN_AWAY = (
    "the value of this line is thrown away. Give it a name, as in x = ..., or remove the line."
)
_CONTINUED = (
    "this line is no part of the formula above it, so its terms would be lost. Put brackets "
    "round the whole formula."
)


def statement(script: Script, node: ast.Expr) -> None:
    value = node.value
    is_signed = isinstance(value, ast.BinOp | ast.UnaryOp) and script.typed(node)[0] in "+-"
    if is_signed and _follows_a_formula(script, node):
        (script.warn if script.is_notebook else script.refuse)(node, _CONTINUED)
        return
    if script.is_notebook and not _is_unseen(script, node):
        return
    if isinstance(value, ast.Compare):
        script.warn(node, "a comparison on its own has no effect. Put it in check(...).")
    elif _does_nothing(script, value) and not isinstance(script.parents[node], ast.Try):
        script.warn(node, _THROWN_AWAY)


def _follows_a_formula(script: Script, node: ast.stmt) -> bool:
    earlier = (n for n in script.nodes if isinstance(n, ast.Assign | ast.AnnAssign | ast.AugAssign))
    return not script.is_notebook or any(n.end_lineno == node.lineno - 1 for n in earlier)


def _is_unseen(script: Script, node: ast.stmt) -> bool:
    """A notebook shows the value of a line, but not from within a loop or a plain function."""
    holders = list(script.holders(node))
    plain = (h for h in holders if isinstance(h, ast.FunctionDef) and not h.decorator_list)
    return any(plain) or any(isinstance(holder, ast.For | ast.While) for holder in holders)


def _does_nothing(script: Script, value: ast.expr) -> bool:
    if isinstance(value, ast.Constant | ast.JoinedStr):
        return number_in(value) is not None
    if isinstance(value, ast.BinOp) and not isinstance(value.op, ast.LShift | ast.RShift):
        return True
    parts = list(ast.walk(value))
    if any(isinstance(p, ast.NamedExpr | ast.Await | ast.Yield | ast.YieldFrom) for p in parts):
        return False
    return all(_is_pure(script, part) for part in parts if isinstance(part, ast.Call))


def _is_pure(script: Script, call: ast.Call, depth: int = 3) -> bool:
    name = called(call)
    if isinstance(call.func, ast.Attribute):
        return name == "to" or (name in _PURE and name_of(call.func.value) in ("math", "np"))
    if (function := script.functions.get(name)) is None:
        return name in _PURE
    parts = list(ast.walk(function))
    effects = ast.Global | ast.Nonlocal | ast.Raise | ast.Assert | ast.AugAssign | ast.Delete
    stores = (p for p in parts if isinstance(p, ast.Attribute | ast.Subscript))
    return (
        bool(depth and not function.decorator_list)
        and any(isinstance(part, ast.Return) and part.value for part in parts)
        and not any(isinstance(part, effects) for part in parts)
        and not any(isinstance(part.ctx, ast.Store) for part in stores)
        and all(_is_pure(script, p, depth - 1) for p in parts if isinstance(p, ast.Call))
    )


def declaration(script: Script, node: ast.AnnAssign) -> None:
    """Mathcad's `L: 5 * m`."""
    first = factors_of(node.annotation)[0][0]
    is_formula = (
        isinstance(node.annotation, ast.BinOp) and type(node.annotation.op) is not ast.BitOr
    )
    if node.value is None and (is_formula or number_in(first) is not None):
        script.warn(node, f"a colon gives {ast.unparse(node.target)} no value. Write = instead.")


def assignment(script: Script, node: ast.Assign) -> None:
    gap = script.between(node.targets[-1], node.value)
    if gap.endswith("=") and gap != "=" and script.typed(node.value)[:2] in ("+ ", "- "):
        sign = script.typed(node.value)[0]
        message = f"={sign} replaces the value. To change it, write {sign}=; or else = {sign}x."
        script.warn(node, message)


def assertion(script: Script, node: ast.Assert | ast.If | ast.While) -> None:
    if isinstance(node.test, ast.Tuple | ast.List) and node.test.elts:
        script.warn(node, "with a comma or square brackets, this test is always true. Use 'and'.")


def keys(script: Script, node: ast.Dict) -> None:
    typed = Counter(key.value for key in node.keys if isinstance(key, ast.Constant))
    for key in (key for key, count in typed.items() if count > 1):
        script.warn(node, f"{key!r} is given twice, and only its last value is kept. Rename one.")


def commas(script: Script, node: ast.Tuple | ast.List | ast.Call) -> None:
    """1,500 * kN and 0,85 * f_c."""
    items = node.args if isinstance(node, ast.Call) else node.elts
    if len(items) < 2 or called(node) in _COUNTING:
        return
    gaps = [script.between(*pair) for pair in pairwise(items)]
    for (left, right), gap in zip(pairwise(items), gaps, strict=True):
        before = _BEFORE_A_COMMA.search(script.typed(left)) if gap == "," else None
        if not before or not (after := _AFTER_A_COMMA.match(script.typed(right))):
            continue
        is_thousands = len(after[0]) == 3 and len(before[0]) <= 3 and before[0] != "0"
        are_bare = number_in(left) is not None and number_in(right) is not None
        units = [name_of(p) for p, _ in factors_of(right) if _is_unit(p)]
        grouped = re.search(r"\b[1-9]\d{0,2}(,\d{3}){2,}", script.typed(node))
        typed = grouped[0] if grouped else f"{before[0]},{after[0]}"
        meant = typed.replace(".", "").replace(",", "" if is_thousands or grouped else ".")
        message = (
            f"the comma in {typed} parts two values. For one number, write "
            f"{' * '.join([meant, *units[:1]])}. For two, put a space after the comma."
        )
        if _is_one_value(script, node):
            if not are_bare and len(items) == 2 or is_thousands and units:
                script.refuse(node, message)
            elif len(items) == 2 or after[0] == "000":
                script.warn(node, message)
        elif isinstance(script.parents.get(node), ast.List | ast.Dict | ast.Subscript):
            continue  # a row, such as a number and its load
        elif is_thousands and units or after[0] == "000" or (", " in gaps and not are_bare):
            script.warn(node, message)


def _is_unit(node: ast.expr) -> bool:
    return isinstance(vars(catalogue).get(name_of(node)), Unit)


def _is_one_value(script: Script, node: Any) -> bool:
    """Whether it is a tuple that is given to one name, or that stands in arithmetic."""
    holder = script.parents.get(node)
    if not isinstance(node, ast.Tuple):
        return False
    if isinstance(holder, ast.BinOp):
        return type(holder.op) is not ast.Mod
    is_bare = node.col_offset == node.elts[0].col_offset
    targets = getattr(holder, "targets", None) or [getattr(holder, "target", None)]
    is_stored = isinstance(holder, ast.Assign | ast.AnnAssign | ast.AugAssign)
    return is_stored and is_bare and not isinstance(targets[0], ast.Tuple | ast.List)
