"""Which rule looks at which piece of syntax."""

import ast
from collections.abc import Callable
from typing import Any

from calcdoc.interpreter.slips import arithmetic, comparisons, measures, spelling
from calcdoc.interpreter.slips.names import vet_names
from calcdoc.interpreter.slips.script import Script, called, is_operation, name_of

Rule = Callable[[Script, Any], None]

_BY_FUNCTION: dict[str, Rule] = {
    **dict.fromkeys(("max", "min", "sorted"), comparisons.extreme),
    **dict.fromkeys(("all", "any"), comparisons.every),
    **dict.fromkeys(("sin", "cos", "tan", "cot"), measures.circular),
    **dict.fromkeys(("round", "around", "rint"), arithmetic.rounded),
    "choose": comparisons.bounds,
    "log": arithmetic.logarithm,
    "zip": arithmetic.zipped,
}
_BY_OPERANDS = {
    ast.Add: arithmetic.joined,
    ast.Mult: arithmetic.repeated,
    ast.BitXor: arithmetic.caret,
}
_BY_OPERATOR: dict[type[ast.AST], Rule] = {
    **dict.fromkeys((ast.Add, ast.Sub), measures.summed),
    ast.Mult: arithmetic.after_a_slash,
    ast.Div: measures.ratio,
    ast.Pow: arithmetic.power,
    ast.Mod: arithmetic.per_cent,
    ast.Invert: comparisons.inverted,
}


def _call(script: Script, node: ast.Call) -> None:
    name, owner = called(node), getattr(node.func, "value", None)
    if name == "to":
        measures.converted(script, node)
    elif name in ("all", "any") and not node.args:
        comparisons.every(script, node)
    elif name in _BY_FUNCTION and name not in script.functions:
        is_numpys_own = name in ("max", "min", "choose") and owner is not None
        if not is_numpys_own and (owner is None or name_of(owner) in ("math", "np", "numpy")):
            _BY_FUNCTION[name](script, node)


def _operation(script: Script, node: ast.BinOp | ast.UnaryOp) -> None:
    if rule := _BY_OPERATOR.get(type(node.op)):
        rule(script, node)
    if isinstance(node, ast.BinOp):
        if of_operands := _BY_OPERANDS.get(type(node.op)):
            of_operands(script, node, node.left, node.right)
        is_product = is_operation(node, ast.Mult, ast.Div)
        if is_product and not is_operation(script.parents.get(node), ast.Mult, ast.Div):
            measures.product(script, node)


def _augmented(script: Script, node: ast.AugAssign) -> None:
    if isinstance(node.target, ast.Name) and (rule := _BY_OPERANDS.get(type(node.op))):
        rule(script, node, node.target, node.value)


_BY_SYNTAX: dict[type[ast.AST], tuple[Rule, ...]] = {
    ast.AnnAssign: (spelling.declaration, measures.annotated),
    ast.Assign: (spelling.assignment,),
    ast.AugAssign: (_augmented,),
    ast.BoolOp: (comparisons.joined_tests,),
    ast.Call: (_call, spelling.commas),
    ast.Compare: (comparisons.comparison,),
    ast.Dict: (spelling.keys,),
    ast.Expr: (spelling.statement,),
    **dict.fromkeys((ast.Assert, ast.If, ast.While), (spelling.assertion,)),
    **dict.fromkeys((ast.BinOp, ast.UnaryOp), (_operation,)),
    **dict.fromkeys((ast.For, ast.comprehension), (arithmetic.counted_from_one,)),
    **dict.fromkeys((ast.List, ast.Tuple), (spelling.commas,)),
}


def apply_rules(script: Script) -> None:
    # From the leaves up, so that a value is looked at before anything stands in for it.
    for node in reversed(script.nodes):
        for rule in _BY_SYNTAX.get(type(node), ()):
            rule(script, node)
    vet_names(script)
    for found in (script.refusals, script.warnings):
        found.sort(key=lambda problem: (problem.where.cell, problem.where.line))
