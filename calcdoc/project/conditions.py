"""`when`: a test of the inputs, such as "N_dia > 0", that says whether something is called for."""

import ast
import csv
from collections.abc import Mapping
from functools import cache
from types import CodeType

from calcdoc.errors import ScriptError
from calcdoc.files import shipped
from calcdoc.project.inputs import Input

_FUNCTIONS = ("len", "sum", "given", "catalogue")
_SYNTAX = (
    *(ast.Expression, ast.BoolOp, ast.boolop, ast.UnaryOp, ast.Not, ast.Compare, ast.cmpop),
    *(ast.Name, ast.Load, ast.Constant, ast.Tuple, ast.List, ast.Call),
)
_ADVICE = """Write a comparison of inputs, such as "N_dia > 0" or "position == 'exterior'"."""


@cache
def compiled(test: str) -> CodeType:
    """Refuses whatever is more than a test, so that reading a project runs nothing."""
    try:
        tree = ast.parse(test.strip(), mode="eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise ScriptError(f"'{test}' cannot be read. {_ADVICE}") from None
    for node in ast.walk(tree):
        called = getattr(node.func, "id", "") if isinstance(node, ast.Call) else "len"
        if not isinstance(node, _SYNTAX) or called not in _FUNCTIONS:
            raise ScriptError(f"'{test}' is more than a test. {_ADVICE}")
    return compile(tree, "when", "eval")


def names_in(test: str) -> set[str]:
    """The inputs whose values it reads."""
    return set(compiled(test).co_names) - set(_FUNCTIONS) if test else set()


def is_met(test: str, inputs: Mapping[str, Input]) -> bool | None:
    """None if an input that it needs is missing or of the wrong kind."""
    if not test:
        return True
    values = {name: given.value for name, given in inputs.items() if given.value is not None}
    functions = {
        "len": len,
        "sum": sum,
        "given": lambda *names: any(n in inputs and not inputs[n].is_default for n in names),
        "catalogue": _catalogue,
    }
    code = compiled(test)
    try:
        return bool(eval(code, {"__builtins__": functions}, values))
    except (NameError, TypeError, LookupError, ScriptError):
        return None


@cache
def _catalogue(file: str, name: str, column: str) -> str:
    path = {path.stem: path for path in shipped.DATA.iterdir()}[file]
    lines = path.read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return {row["name"]: row for row in rows}[name][column]
