"""Which rule looks at which piece of syntax."""

import ast
from collections.abc import Callable
from typing import Any

from calcdoc.interpreter.slips import arithmetic, comparisons, measures, spelling, stand_ins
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
_BY_OPERATOR: dict[type[ast.AST], tuple[Rule, ...]] = {
    **dict.fromkeys((ast.Add, ast.Sub), (measures.summed,)),
    ast.Mult: (arithmetic.after_a_slash,),
    ast.Div: (measures.ratio, arithmetic.root),
    ast.Pow: (arithmetic.power,),
    ast.Mod: (arithmetic.per_cent,),
    ast.USub: (arithmetic.negated,),
    ast.Invert: (comparisons.inverted,),
}
_NOT_OF_LISTS = (ast.Sub, ast.Div, ast.Pow)


def _call(script: Script, node: ast.Call) -> None:
    name, owner = called(node), getattr(node.func, "value", None)
    if name in ("interp", "solve") and not script.is_notebook:
        script.watch(node.func, stand_ins.with_units)
    elif name == "to":
        measures.converted(script, node)
    elif name in ("all", "any") and not node.args:
        comparisons.every(script, node)
    elif name in _BY_FUNCTION and name not in script.functions:
        is_numpys_own = name in ("max", "min", "choose") and owner is not None
        if not is_numpys_own and (owner is None or name_of(owner) in ("math", "np", "numpy")):
            _BY_FUNCTION[name](script, node)


def _operation(script: Script, node: ast.BinOp | ast.UnaryOp) -> None:
    kind = type(node.op)
    for rule in _BY_OPERATOR.get(kind, ()):
        rule(script, node)
    if not isinstance(node, ast.BinOp):
        return
    if kind is ast.BitXor or (kind in _BY_OPERANDS and node not in script.no_lists):
        _BY_OPERANDS[kind](script, node, node.left, node.right)
    elif kind in _NOT_OF_LISTS or node in script.no_lists:
        script.no_lists.update((node.left, node.right))
    is_product = script.speaks_of_degrees and kind in (ast.Mult, ast.Div)
    if is_product and not is_operation(script.parents.get(node), ast.Mult, ast.Div):
        measures.product(script, node)
    if kind in (ast.Mult, ast.Div) and "pi" in (name_of(node.left), name_of(node.right)):
        whole: Any = node
        while is_operation(holder := script.parents.get(whole), ast.Mult, ast.Div):
            whole = holder
        measures.turned(script, whole)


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
    for node in script.nodes:
        for rule in _BY_SYNTAX.get(type(node), ()):
            rule(script, node)
    vet_names(script)
    for found in (script.refusals, script.warnings):
        found.sort(key=lambda problem: (problem.where.cell, problem.where.line))
