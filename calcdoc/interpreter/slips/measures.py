"""Units that share their dimensions but not their meaning: angles, frequencies, temperatures."""

import ast
import math
import re
from collections.abc import Sequence
from functools import partial
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.interpreter.slips.script import (
    Script,
    called,
    factors_of,
    is_operation,
    name_of,
    number_in,
    quoted,
)
from calcdoc.notation.values import as_list
from calcdoc.units.arithmetic import is_number
from calcdoc.units.catalogue import Hz, degC
from calcdoc.units.quantity import Quantity, Unit, is_angle

_CIRCULAR_NAME = re.compile(r"(?i)_?(omega|ω)")
_IN_RADIANS = ("radians", "deg2rad", "asin", "acos", "atan", "atan2")
_CYCLES = {"Hz", "kHz"}
_SCALES = ("degC", "degF", "rad", "rpm", *_CYCLES)
_TURNED_TWICE = (
    "rpm holds its 2π already: 60 rpm is 2π rad/s. Leave this π out; for the number of turns a "
    "minute, divide by rpm."
)
_TWO_SCALES = (
    "{0} and {1} are taken as differences of temperature, with no 32° between their scales. For "
    "temperatures, write 30 * celsius or 80 * fahrenheit. For differences, give both one unit, "
    "with .to(degC)."
)
_TWO_FREQUENCIES = (
    "hertz meet radians a second, and the 2π between them is not supplied: 1 Hz counts as 1 rad/s. "
    "Convert one of them, as in f = omega / (2 * pi)."
)
_TWICE = (
    "{0} is an angle already, and is converted a second time. Use it as it is; for its number of "
    "degrees, divide it by deg."
)


def _symbols(value: Quantity) -> set[str]:
    return set() if value.unit is None else {symbol for symbol, _ in value.unit.terms}


def judge_scales(
    script: Script, node: ast.AST, operands: Sequence[ast.expr], a: Any, b: Any
) -> None:
    """Of two values that are compared, added or converted."""
    if not (type(a) is Quantity and isinstance(b, Quantity)) or a.dimensions != b.dimensions:
        return
    if a.dimensions == degC.dimensions:
        is_difference = type(b) is Quantity  # and neither a temperature nor a unit to convert to
        if is_difference and a and b and _symbols(a) | _symbols(b) == {"°C", "°F"}:
            script.doubt(node, "scales", _TWO_SCALES.format(a, b))
    elif a.dimensions == Hz.dimensions and _CYCLES & (symbols := _symbols(a) | _symbols(b)):
        named = zip(operands, (a, b), strict=False)
        circular = (v for o, v in named if _CIRCULAR_NAME.match(name_of(o)))
        if symbols & {"rad", "°", "rpm"} or any(not _CYCLES & _symbols(v) for v in circular):
            script.doubt(node, "frequencies", _TWO_FREQUENCIES)


def summed(script: Script, node: ast.BinOp) -> None:
    pair = node.left, node.right
    if all(map(_may_have_a_scale, pair)):
        script.observe(pair, partial(judge_scales, script, node, pair))


def ratio(script: Script, node: ast.BinOp) -> None:
    """Of two frequencies. Only a script that speaks of them has its divisions watched."""
    pair = node.left, node.right

    def judge(a: Any, b: Any) -> None:
        if getattr(a, "dimensions", None) == Hz.dimensions:
            judge_scales(script, node, pair, a, b)

    if script.speaks_of_frequency and all(map(_may_have_a_scale, pair)):
        script.observe(pair, judge)


def _may_have_a_scale(node: ast.expr) -> bool:
    """Arithmetic leaves a value with no unit of its own, unless it is one that is being typed."""
    if is_operation(node, ast.Mult, ast.Div):
        return any(name_of(part) in _SCALES for part, _ in factors_of(node))
    return not isinstance(node, ast.BinOp | ast.Constant)


def converted(script: Script, node: ast.Call) -> None:
    """x.to(unit)"""
    if isinstance(node.func, ast.Attribute) and len(node.args) == 1:
        _observe_conversion(script, node, node.func.value, node.args[0])


def _observe_conversion(script: Script, node: ast.AST, value: ast.expr, unit: ast.expr) -> None:
    words = set(re.findall(r"\w+", ast.unparse(unit)))
    if wanted := [
        Unit(1, Hz.dimensions, ((word, 1),)) for word in words & {*_CYCLES, "rad", "rpm"}
    ]:
        script.observe([value], lambda v: judge_scales(script, node, [value], v, wanted[0]))


def annotated(script: Script, node: ast.AnnAssign) -> None:
    if (value := node.value) is None:
        return
    _observe_conversion(script, node, value, node.annotation)
    if (name_of(node.annotation) or getattr(node.annotation, "value", "")) not in ("deg", "°"):
        return
    example = quoted(value.elts[0] if isinstance(value, ast.List) and value.elts else value)
    message = (
        "an annotation only chooses the unit that is shown, and a bare number counts as radians. "
        f"Write {example} * deg."
    )
    parts = list(ast.walk(value))
    if not any(map(name_of, parts)) and any(map(number_in, parts)):
        script.refuse(node, message)
        return

    def judge(given: Any) -> None:
        for number in filter(is_number, as_list(given) or [given]):
            if abs(number) > 2 * math.pi + 1e-9 or (number and isinstance(number, int)):
                raise ScriptError(message)

    script.observe([value], judge)


def product(script: Script, node: ast.BinOp) -> None:
    """A whole product, which may convert between degrees and radians."""
    factors = factors_of(node)
    units = {(name_of(part), sign) for part, sign in factors}
    direction, is_in_degrees = _conversion(script, factors), ("deg", 1) in units
    if not (direction or is_in_degrees) or units & {("deg", -1), ("rad", -1)}:
        return
    gives_radians = any(called(p).replace("arc", "a") in _IN_RADIANS for p, _ in factors)
    if is_in_degrees and (direction > 0 or (gives_radians and not direction)):
        script.warn(node, "an angle in radians is multiplied by deg. Leave one conversion out.")
        return
    for part, sign in factors:
        if sign > 0 and number_in(part) is None and name_of(part) not in ("pi", "deg", "rad"):
            script.observe([part], partial(_judge_factor, script, part))


def _conversion(script: Script, factors: list[tuple[ast.expr, int]], depth: int = 1) -> int:
    """1 where the factors turn degrees into radians, -1 for the reverse, and otherwise 0."""
    half_turns = [sign for part, sign in factors if number_in(part) in (180, 360)]
    pis = [s for p, s in factors if name_of(p) in ("pi", "π") or 3.13 < (number_in(p) or 0) < 3.15]
    if half_turns and pis and half_turns[0] != pis[0]:
        return pis[0] if any(number_in(part) == 180 for part, _ in factors) else 0
    for part, sign in factors:
        number = number_in(part) or 0
        if 57.29 <= number <= 57.3 or 0.01745 <= number <= 0.017454:
            return sign if number < 1 else -sign
        known = script.constants.get(name_of(part)) if depth and name_of(part) else None
        if known and (found := _conversion(script, factors_of(known), 0)):
            return sign * found
    return 0


def _judge_factor(script: Script, node: ast.expr, value: Any) -> None:
    if is_angle((as_list(value) or [value])[0]):
        script.doubt(node, "twice", _TWICE.format(quoted(node, "this")))


def turned(script: Script, node: ast.BinOp) -> None:
    """2 * pi * n and pi * d * n, for a speed in rpm. A power of a diameter is a section's."""
    factors = factors_of(node)
    names = [(name_of(part), sign) for part, sign in factors]
    if ("pi", 1) not in names or {("rpm", -1), ("pi", -1)} & set(names):
        return

    def judge(value: Any) -> None:
        if isinstance(value, Quantity) and "rpm" in _symbols(value):
            script.doubt(node, "turned", _TURNED_TWICE)

    if not any(is_operation(part, ast.Pow) for part, _ in factors):
        for part, _ in factors:
            if isinstance(part, ast.Name) and part.id != "pi":
                script.observe([part], judge)


def circular(script: Script, node: ast.Call) -> None:
    """sin(30). A product, such as omega * t, may well be many radians."""
    if len(node.args) != 1:
        return
    factors = factors_of(node.args[0])
    is_in_degrees = (
        called(node.args[0]) in ("degrees", "rad2deg") or _conversion(script, factors) < 0
    )
    if is_in_degrees and all(name_of(part) != "deg" for part, _ in factors):
        script.warn(node, f"{called(node)}() is given degrees as a bare number. Keep the radians.")
    if is_in_degrees or is_operation(node.args[0], ast.Mult):
        return

    def judge(given: Any) -> None:
        numbers = as_list(given) or [given]
        are_round = all(is_number(n) and abs(n) <= 360 and round(n, 2) == n for n in numbers)
        if are_round and abs(largest := max(numbers, key=abs)) > 2 * math.pi:
            message = (
                f"{called(node)}() takes the bare number {largest:g} as radians. Write "
                f"{largest:g} * deg, or {largest:g} * rad if radians are meant."
            )
            script.doubt(node, "radians", message)

    script.observe(node.args, judge)
