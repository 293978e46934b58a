"""Comparisons that Python makes otherwise than an engineer would, whether by sign or by `max`."""

import ast
import math
import re
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.interpreter.slips.items import Outcomes, Setting, Side, is_array, is_many
from calcdoc.interpreter.slips.measures import judge_scales
from calcdoc.interpreter.slips.script import Script, called, is_operation, number_in, quoted
from calcdoc.units.arithmetic import is_truth
from calcdoc.units.dimensions import LENGTH
from calcdoc.units.quantity import Quantity

_ORDERINGS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE)
_SINGLE = frozenset({int, float, Quantity, str})
_KEY_NAMES = re.compile(r"(?i)key|best|rank|score|vers|\bver\b|major|release|edition|year|date")
_DATE = re.compile(r"\d{4}-\d\d(-\d\d.*)?")
_BY_ALPHABET = "text is ordered by the alphabet, which puts {0!r} before {1!r}."
_BY_NUMBER = (
    " Compare numbers instead, such as the strengths or the places in a list: classes.index(name)."
)


def comparison(script: Script, node: ast.Compare) -> None:
    operands, kinds = [node.left, *node.comparators], [type(op) for op in node.ops]
    _vet_spelling(script, node, operands, kinds)
    in_check, is_required = _standing(script, node)
    for kind, pair in zip(kinds, pairwise(operands), strict=True):
        if kind in (*_ORDERINGS, ast.Eq, ast.NotEq) and all(number_in(p) is None for p in pair):
            judge = _judge_order if kind in _ORDERINGS else _judge_equality
            script.observe(pair, partial(judge, script, node, pair, in_check))
    if not all(kind in _ORDERINGS for kind in kinds):
        return
    setting = Setting(
        in_check,
        is_required,
        partial(_judge_order, script, node, operands, in_check),
        partial(_are_keys, script, node, in_check),
        tuple(getattr(operand, "id", "") for operand in operands),
    )
    for index, operand in enumerate(operands):
        if not isinstance(operand, ast.Constant):
            script.watch(operand, partial(_side, setting, index))


def _side(setting: Setting, index: int, value: Any) -> Any:
    if type(value) in _SINGLE:
        return value
    is_ours = is_many(value) or (setting.is_required and is_array(value))
    return Side(value, setting, index) if is_ours else value


def _standing(script: Script, node: ast.AST) -> tuple[bool, bool]:
    """Whether it is the test of a check, or a part of that; and whether it must hold for an OK."""
    is_required = True
    for holder in script.holders(node):
        if called(holder) == "check":
            return True, is_required
        if isinstance(holder, ast.BoolOp | ast.keyword):
            is_required &= not isinstance(getattr(holder, "op", None), ast.Or)
        elif isinstance(holder, ast.UnaryOp) or called(holder) in ("all", "any"):
            is_required = False
        else:
            break
    return False, False


def _vet_spelling(
    script: Script, node: ast.Compare, operands: list[ast.expr], kinds: list[type[ast.cmpop]]
) -> None:
    if any(is_operation(middle, ast.BitAnd, ast.BitOr) for middle in operands[1:-1]):
        message = "Python works & and | before it compares. Write 'a < b and c < d', or use 'or'."
        script.refuse(node, message)
    if kinds.count(ast.NotEq) > 1:
        script.warn(node, "a != b != c does not compare a with c. Join the tests with 'and'.")
    if kinds[0] in _ORDERINGS and any(called(operand) in ("all", "any") for operand in operands):
        script.refuse(node, "all() and any() take the whole comparison, as in all(P <= R).")
    last = operands[-1]
    is_value = isinstance(last, ast.Constant) and type(last.value) in (int, float, str)
    if is_value and kinds[-1] in (ast.Is, ast.IsNot):
        script.warn(node, "'is' can be false of equal values. Write == or != instead.")
    if called(holder := script.parents.get(node)) in ("max", "min", "abs"):
        name = called(holder)
        script.warn(node, f"{name}() is given a comparison. Close its bracket before the sign.")


def _judge_equality(script: Script, node: ast.expr, operands: Any, _: bool, a: Any, b: Any) -> None:
    judge_scales(script, node, operands, a, b)


def _judge_order(
    script: Script, node: ast.expr, operands: Any, in_check: bool, a: Any, b: Any
) -> None:
    if type(a) is float or type(a) is int:
        return
    if texts := [side for side in (a, b) if is_array(side) and _holds_text(side)]:
        other = b if texts[0] is a else a
        others = list(other) if is_array(other) or is_many(other) else [other] * len(texts[0])
        for pair in zip(texts[0], others, strict=False):
            _judge_order(script, node, operands, in_check, *pair)
    if not (isinstance(a, str) and isinstance(b, str)):
        judge_scales(script, node, operands, a, b)
        return
    first, second = sorted((str(a), str(b)))
    if _by_numbers(first) > _by_numbers(second):
        raise ScriptError(_BY_ALPHABET.format(first, second) + _BY_NUMBER)
    are_letters = len(a) == len(b) == 1 and not in_check
    if a != b and not are_letters and not (_DATE.fullmatch(a) and _DATE.fullmatch(b)):
        script.doubt(node, "text", _BY_ALPHABET.format(first, second) + _BY_NUMBER)


def _holds_text(array: Any) -> bool:
    return array.ndim == 1 and isinstance(next(iter(array), None), str)


def _by_numbers(text: str) -> list[Any]:
    parts = re.split(r"(\d+)", text)
    return [float(part) if index % 2 else part for index, part in enumerate(parts)]


def _kind(value: Any) -> Any:
    return getattr(value, "dimensions", isinstance(value, str))


def _is_of_one_kind(items: Any) -> bool:
    return len({_kind(item) for item in items}) == 1 and not isinstance(items[0], str)


def _is_version(value: Any) -> bool:
    return isinstance(value, tuple) and all(type(item) in (int, bool, str) for item in value)


def _are_keys(script: Script, node: ast.expr, in_check: bool, a: Any, b: Any, sign: str) -> bool:
    if not (isinstance(a, tuple) and isinstance(b, tuple)):
        return False
    words = ast.unparse(node)
    are_whole = _is_version(a) and _is_version(b)
    if in_check:
        return are_whole and "version" in words.lower()
    names = [words, *(getattr(holder, "name", "") for holder in script.holders(node))]
    if _KEY_NAMES.search(words) or {"__lt__", "__le__", "__gt__", "__ge__"}.intersection(names):
        return True
    if are_whole and (len(a) != len(b) or (sign in ("<", ">=") and re.search(r"\(\d.*\)$", words))):
        return True  # v >= (1, 2)
    if not are_whole and ("=" in sign or (a and _is_of_one_kind(a))):
        return False
    # Such as (cost, name) < (least, its_name), but also (V, M) > (V_r, M_r).
    kinds = int if are_whole else (Quantity, float)
    measured = [(x, y) for x, y in zip(a, b, strict=False) if isinstance(x, kinds)]
    if len({x < y for x, y in measured if x != y}) > 1:
        message = (
            "these tuples are ordered by their first items, and a later item says otherwise. "
            "Compare the items one by one, or rank with min(..., key=...)."
        )
        script.doubt(node, "tuples", message)
    return True


def extreme(script: Script, node: ast.Call) -> None:
    """max, min and sorted. With a `key`, the author has said what the order is."""
    if any(keyword.arg == "key" for keyword in node.keywords) or not node.args:
        return
    if len(node.args) == 1:
        only = node.args[0]
        listed = only.value if isinstance(only, ast.Starred) else only
        script.watch(listed, partial(_listed, script, node))
    elif all(number_in(a) is None and not isinstance(a, ast.Starred) for a in node.args):
        script.observe(node.args, lambda *values: _judge_candidates(script, node, values))


def _listed(script: Script, node: ast.Call, value: Any) -> Any:
    value = list(value) if isinstance(value, Iterator) else value
    if is_many(value) and not isinstance(value, range) or isinstance(value, dict | set):
        _judge_candidates(script, node, list(value))
    return value


def _judge_candidates(script: Script, node: ast.Call, values: Any) -> None:
    if len(values) < 2:
        return
    name, first = called(node), values[0]
    if all(isinstance(value, str) for value in values):
        _judge_texts(script, node, sorted(values))
    elif name == "sorted":
        _judge_rows(script, node, values)
    elif all(is_many(value) and len(value) > 1 and _is_of_one_kind(value) for value in values):
        # max(zip(M, x)) and the like find the row that governs.
        if isinstance(first, tuple) and (len(node.args) == 1 or _is_version(first)):
            return
        winner = max(values) if name == "max" else min(values)
        pairs = (pair for value in values for pair in zip(value, winner, strict=False))
        if any(item > won if name == "max" else item < won for item, won in pairs):
            raise ScriptError(
                f"{name}() of lists would go by their first items alone. Item by item, write "
                f"[{name}(p, g) for p, g in zip(P, G)]; of all the items, {name}(*P, *G)."
            )
    elif any(isinstance(value, float) and math.isnan(value) for value in values):
        message = f"{name}() is given an undefined value (nan), which it may pass over. Remove it."
        script.doubt(node, "nan", message)
    else:
        for value in values[1:]:
            judge_scales(script, node, node.args, first, value)


def _judge_rows(script: Script, node: ast.Call, rows: Any) -> None:
    """Points and the rows of a table are sorted by their first items. Lists of loads are not."""
    items = [item for row in rows if isinstance(row, list) for item in row]
    if items and _is_of_one_kind(items) and _kind(items[0]) not in (False, LENGTH):
        pairs = (
            pair for low, high in pairwise(sorted(rows)) for pair in zip(low, high, strict=False)
        )
        if any(low > high for low, high in pairs):
            message = "sorted() orders these lists by their first items alone. Give it a key."
            script.doubt(node, "rows", message)


def _judge_texts(script: Script, node: ast.Call, texts: list[str]) -> None:
    if called(node) != "sorted":
        for pair in pairwise(texts):
            _judge_order(script, node, (), False, *pair)
    elif wrong := [(a, b) for a, b in pairwise(texts) if _by_numbers(a) > _by_numbers(b)]:
        advice = " Give sorted() a key; key=str keeps this order."
        script.doubt(node, "text", _BY_ALPHABET.format(*wrong[0]) + advice)


def bounds(script: Script, node: ast.Call) -> None:
    """The limits of `choose`."""
    for limit in (k.value for k in node.keywords if k.arg in ("at_least", "at_most")):
        if node.args and not isinstance(node.args[0], ast.Starred):
            pair = node.args[0], limit
            script.observe(pair, partial(judge_scales, script, node, pair))


def every(script: Script, node: ast.Call) -> None:
    """all() and any(), where a verdict may hang on them."""
    holder, given = script.parents.get(node), node.args[:1]
    if not given and isinstance(node.func, ast.Attribute):  # (P <= R).all()
        given = [node.func.value]
    is_named = isinstance(holder, ast.Assign) and type(script.parents.get(holder)) is ast.Module
    if not (is_named or _standing(script, node)[0]) or not given:
        return

    checks: Any = (h for h in script.holders(node) if called(h) == "check")
    check = next(checks) if _standing(script, node)[1] else None

    def judge(value: Any) -> Any:
        value = _as_far_as_it_goes(value, called(node)) if isinstance(value, Iterator) else value
        if not (is_many(value) or is_array(value) and value.ndim == 1):
            return value
        if check and called(node) == "all":
            script.required[script.at(check.lineno)] = value
        if not len(value):
            message = f"{called(node)}() is given no items, so nothing is tested. Test for that."
            script.doubt(node, "nothing", message)
        elif not is_named and not all(is_truth(i) or isinstance(i, Outcomes) for i in value):
            message = f"{called(node)}() is given values, not tests. Write it as in all(P <= R)."
            script.doubt(node, "values", message)
        return value

    script.watch(given[0], judge)


def _as_far_as_it_goes(tests: Iterator[Any], name: str) -> list[Any]:
    """Python stops at the test that decides. The rest are wanted only to name those that fail."""
    found, is_decided = [], False
    try:
        for test in tests:
            found.append(test)
            is_decided = is_decided or bool(test) != (name == "all")
            if is_decided and name == "any":
                break
    except Exception:
        if not is_decided:
            raise
    return found


def joined_tests(script: Script, node: ast.BoolOp) -> None:
    """`V_1 and V_2 <= V_r`, and `soil == "sand" or "gravel"`."""
    tests = [value for value in node.values if isinstance(value, ast.Compare)]
    compared = {ast.unparse(part) for test in tests for part in ast.walk(test)}
    for value in node.values if tests else ():
        message = (
            f"{quoted(value)} is compared with nothing here, and counts as true. Write each test "
            "in full, as in 'a <= c and b <= c'."
        )
        if isinstance(value, ast.Constant) and value.value and type(value.value) is not bool:
            if type(node.op) is ast.Or and node.values[0] in tests:
                script.warn(value, message)
        elif ast.unparse(value) not in compared and not all(map(_is_about_text, tests)):
            script.observe([value], partial(_judge_bare, script, value, message))


def _is_about_text(test: ast.Compare) -> bool:
    """In `A_s and rule == "strict"`, no number can have been meant as a side of the test."""
    return any(isinstance(getattr(side, "value", None), str) for side in test.comparators)


def _judge_bare(script: Script, node: ast.expr, message: str, value: Any) -> None:
    if isinstance(value, float) or hasattr(value, "dimensions"):
        script.doubt(node, "bare", message)


def inverted(script: Script, node: ast.UnaryOp) -> None:
    def judge(value: Any) -> None:
        if type(value) is bool:
            raise ScriptError("in Python ~ does not turn true into false. Write 'not' instead.")

    script.observe([node.operand], judge)
