"""Operators and functions that mean another thing in Excel, Mathcad or MATLAB."""

import ast
import math
import re
from decimal import Decimal
from itertools import pairwise
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.interpreter.slips.items import Outcomes, is_many
from calcdoc.interpreter.slips.script import (
    Script,
    called,
    is_operation,
    name_of,
    number_in,
    quoted,
)
from calcdoc.notation.values import as_list
from calcdoc.units import catalogue, dimensions
from calcdoc.units.arithmetic import is_number
from calcdoc.units.quantity import Quantity


def is_surely_single(node: ast.expr) -> bool:
    """Whether it cannot be a list. Such arithmetic is not watched, and costs nothing."""
    while is_operation(node, ast.Add, ast.Mult):
        assert isinstance(node, ast.BinOp)
        parts = node.left, node.right
        if any(type(number_in(p)) is float or _is_unit(p) for p in parts):
            return True
        if type(node.op) is ast.Add and is_surely_single(node.right):
            return True
        if type(node.op) is ast.Mult:
            return False
        node = node.left
    return isinstance(node, ast.BinOp | ast.UnaryOp | ast.Constant | ast.JoinedStr)


def _is_unit(node: ast.expr) -> bool:
    """One letter, such as N, may well be a count."""
    return len(name := name_of(node)) > 1 and isinstance(vars(catalogue).get(name), Quantity)


def _is_numeric_list(value: Any) -> bool:
    is_list = isinstance(value, list | tuple) and not isinstance(value, Outcomes)
    return is_list and bool(value) and all(is_number(v) or hasattr(v, "dimensions") for v in value)


def joined(script: Script, node: ast.expr | ast.stmt, left: ast.expr, right: ast.expr) -> None:
    """P + G. Stations in order, and a list and its mirror image, are meant to be joined."""
    if is_surely_single(left) or is_surely_single(right):
        return

    def judge(a: Any, b: Any) -> None:
        if not (_is_numeric_list(a) and _is_numeric_list(b) and len(a) == len(b) > 1):
            return
        kinds = {getattr(item, "dimensions", None) for item in (*a, *b)}
        sizes = [getattr(item, "value", item) for item in (*a, *b)]
        are_stations = kinds == {dimensions.LENGTH} and sizes == sorted(sizes)
        is_mirrored = re.search(r"::-1|reversed\(", ast.unparse(node))
        is_set = called(script.parents.get(node)) in ("set", "sorted")
        if len(kinds) == 1 and not (are_stations or is_mirrored or is_set):
            p, g = quoted(left, "P"), quoted(right, "G")
            message = (
                "+ joins two lists end to end, and adds nothing. To add them item by item, use "
                f"arrays: np.array({p}) + np.array({g}). To join them, write [*{p}, *{g}]."
            )
            script.doubt(node, "joined", message)

    script.observe([left, right], judge)


def repeated(script: Script, node: ast.expr | ast.stmt, left: ast.expr, right: ast.expr) -> None:
    """2 * P. A list that is typed out and then repeated, as [0] * n is, is meant to be."""
    pair = left, right
    if any(_is_unit(p) or (is_surely_single(p) and type(number_in(p)) is not int) for p in pair):
        return
    if any(isinstance(p, ast.List | ast.Tuple) and len(p.elts) < 2 for p in pair):
        return
    if isinstance(left, ast.List | ast.Tuple) and number_in(right) is None:
        return

    def judge(a: Any, b: Any) -> None:
        count, items, listed = (a, b, right) if type(a) is int else (b, a, left)
        if type(count) is int and count != 1 and _is_numeric_list(items):
            p = quoted(listed, "P")
            message = (
                f"* repeats a list, and multiplies nothing. To multiply its items, use an array: "
                f"{count} * np.array({p}). To repeat it, write [*{p}] * n or [*{p}, *{p}]."
            )
            script.doubt(node, "repeated", message)

    script.observe(pair, judge)


def caret(script: Script, node: ast.expr | ast.stmt, left: ast.expr, right: ast.expr) -> None:
    line = script.lines[node.lineno - 1]
    if re.search(r"\b0[xXbB]|<<|>>", line):  # work on bits
        return
    found = re.search(r"([\w.]+) *\^ *(-?[\w.]+)", script.typed(node))
    example = f"{found[1]}**{found[2]}" if found else "x**2"
    message = f"in Python ^ is not a power. Write ** instead, as in {example}."
    if number_in(right) not in (None, 0, 1):
        script.refuse(node, message)
        return

    def judge(a: Any, b: Any) -> None:
        if type(a) is int and type(b) is int:
            script.doubt(node, "caret", f"{message} For exclusive or, use operator.xor.")
        elif any(isinstance(value, float | Quantity) for value in (a, b)):
            raise ScriptError(message)

    script.observe([left, right], judge)


def power(script: Script, node: ast.BinOp) -> None:
    if is_operation(node.right, ast.Pow) and "(" not in script.between(node.left, node.right):
        message = "Python reads a**b**c as a**(b**c), and Excel as (a**b)**c. Add the brackets."
        script.warn(node, message)


def negated(script: Script, node: ast.UnaryOp) -> None:
    """-2**2. A power of ten is a large number, and meant to be negative."""
    match node.operand:
        case ast.BinOp(ast.Constant(base), ast.Pow(), ast.Constant(int(exponent))):
            if base != 10 and exponent % 2 == 0 and script.typed(node)[1:2] != "(":
                typed = script.typed(node.operand)
                advice = f"Write -({typed}) or (-{base!r})**{exponent}."
                script.warn(node, f"-{typed} is negative, unlike in Excel. {advice}")


def root(script: Script, node: ast.BinOp) -> None:
    """x**1/2"""
    match node.left, node.right:
        case ast.BinOp(base, ast.Pow(), ast.Constant(1)), ast.Constant(int(below)):
            meant = f"{quoted(base)}**(1/{below})"
            script.warn(node, f"the power is taken before the division. For a root, write {meant}.")


def after_a_slash(script: Script, node: ast.BinOp) -> None:
    """M / phi*f_y, where the spaces say one thing and Python does another."""
    left = node.left
    if not (isinstance(left, ast.BinOp) and type(left.op) is ast.Div):
        return
    is_tight = script.between(left, node.right) == "*"
    if is_tight and script.between(left.left, left.right) == " / " and not _is_typed(left.left):
        below = f"{quoted(left.right, 'b')} * {quoted(node.right, 'c')}"
        message = (
            f"only {quoted(left.right, 'the first factor')} is below the line here. "
            f"Write / ({below}) if both are, and / {below} if not."
        )
        script.warn(node, message)


def _is_typed(node: ast.expr) -> bool:
    return not any(map(name_of, ast.walk(node)))


def per_cent(script: Script, node: ast.BinOp) -> None:
    """P * 10% + G is the remainder of P * 10 over +G."""
    is_signed = script.typed(node.right)[:1] in ("+", "-")
    is_spaced = script.between(node.left, node.right) == " % "
    is_remainder = is_spaced and script.typed(node.right)[1:2] != " "
    if is_signed and script.typed(node.left)[-1:].isdigit() and not is_remainder:
        script.refuse(node, "in Python % is a remainder. Write a percentage as 10 / 100.")


def logarithm(script: Script, node: ast.Call) -> None:
    number = number_in(node.args[0]) if len(node.args) == 1 else None
    if number and number > 0 and number not in (1, 10) and math.log10(number).is_integer():
        message = (
            "log() is the natural logarithm. Write log10(x), or log(x, math.e) if it is meant."
        )
        script.warn(node, message)


def rounded(script: Script, node: ast.Call) -> None:
    given = [*node.args, *(keyword.value for keyword in node.keywords)]
    if not node.args or len(given) > 2 or any(isinstance(g, ast.Starred) for g in given):
        return

    def judge(value: Any, places: Any = 0) -> None:
        for item in as_list(value) or [value] if type(places) is int else ():
            unit = item.unit if isinstance(item, Quantity) else None
            number = item if unit is None else float(f"{item.value / unit.value:.15g}")
            if not (isinstance(number, float | int) and math.isfinite(number)):
                continue
            scaled = Decimal(f"{number:.15g}").scaleb(places)
            is_half = abs(scaled - scaled.to_integral_value()) == Decimal("0.5")
            if is_half and abs(result := round(number, places)) < abs(number):
                step = f"{10.0**-places:g}" + ("" if unit is None else f" * {unit.python}")
                message = (
                    f"round() takes {number:g} to {result:g}, since Python rounds a half to the "
                    f"even digit. To round a half up, write round_to(x, {step})."
                )
                script.doubt(node, "half", message)

    script.observe(given, judge)


def zipped(script: Script, node: ast.Call) -> None:
    """A slice is cut on purpose, as in zip(xs, xs[1:])."""
    are_whole = all(
        isinstance(a, ast.Name | ast.List | ast.Tuple | ast.Attribute)
        or (isinstance(a, ast.Subscript) and not isinstance(a.slice, ast.Slice))
        for a in node.args
    )
    if node.keywords or len(node.args) < 2 or not are_whole:
        return

    def judge(*lists: Any) -> None:
        counts = [len(items) for items in lists if is_many(items) or as_list(items)]
        if any(a != b for a, b in pairwise(counts)):
            message = (
                f"zip() stops after {min(counts)} items, and leaves out the rest of a list of "
                f"{max(counts)}. If that is meant, add strict=False."
            )
            script.doubt(node, "zip", message)

    script.observe(node.args, judge)


def counted_from_one(script: Script, node: ast.For | ast.comprehension) -> None:
    """for i in range(1, len(P)), where nothing ever reads the first item."""
    match node.target, node.iter:
        case ast.Name(i), ast.Call(
            ast.Name("range"), [ast.Constant(1), ast.Call(ast.Name("len"), [ast.Name(items)])]
        ):
            indexes = re.findall(rf"\b{items}\[([^\]]*)\]", script.text)
            if indexes and set(indexes) == {i} and not re.search(rf"\b{i} *- *1", script.text):
                message = (
                    f"Python counts from 0, so the first item of {items} is left out. Write "
                    f"range(len({items})), or loop over {items}[1:] if that is meant."
                )
                script.warn(node.iter, message)
