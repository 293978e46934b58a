"""Walks syntax trees quickly. Each script is searched many times in a run."""

import ast
import hashlib
import inspect
import warnings
from functools import lru_cache

_LEAVES = {ast.Name, ast.Constant, ast.alias, *ast.operator.__subclasses__()}
_LONGEST_WRITTEN = 160
_OWN_SCOPE = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef | ast.Lambda | ast.comprehension


def walk(root: ast.AST) -> list[ast.AST]:
    """What `ast.walk` gives, in its order, less the marks of loading and storing."""
    nodes = [root]
    for node in nodes:
        if type(node) not in _LEAVES:
            nodes += children(node)
    return nodes


def children(node: ast.AST) -> list[ast.AST]:
    found: list[ast.AST] = []
    for name in node._fields:
        child = getattr(node, name, None)
        if type(child) is list:
            found += [item for item in child if isinstance(item, ast.AST)]
        elif name != "ctx" and isinstance(child, ast.AST):
            found.append(child)
    return found


@lru_cache(maxsize=256)
def parsed(text: str) -> tuple[ast.Module, list[ast.AST]]:
    """A script's tree and all its nodes. They are shared, so nothing may change them."""
    with warnings.catch_warnings(action="ignore"):  # \alpha in prose is no mistake
        tree = ast.parse(text)
    return tree, walk(tree)


@lru_cache(maxsize=2048)
def as_written(node: ast.AST) -> str:
    """On one line, without layout, comments or docstring. A long one ends in a digest."""
    parts: list[ast.AST] = list(node.body) if isinstance(node, ast.FunctionDef) else []
    parts = [p for p in parts if not (type(p) is ast.Expr and type(p.value) is ast.Constant)]
    text = "\n".join(map(ast.unparse, parts or [node]))
    if len(parts) == 1:
        text = text.removeprefix("return ")
    line = "; ".join(filter(None, map(str.strip, text.split("\n")))).replace(":; ", ": ")
    # Indentation has a meaning, which one line loses.
    if len(line) <= _LONGEST_WRITTEN and "\n " not in text:
        return line
    digest = hashlib.sha256(text.encode(errors="replace")).hexdigest()[:8]
    return f"{line[:_LONGEST_WRITTEN]}{'…' * (len(line) > _LONGEST_WRITTEN)} #{digest}"


def own_nodes(node: ast.AST) -> list[ast.AST]:
    """The node and all within it, in order, leaving out what has a scope of its own."""
    found, waiting = [], [node]
    while waiting:
        found.append(current := waiting.pop())
        if type(current) not in _LEAVES and not isinstance(current, _OWN_SCOPE):
            waiting += children(current)[::-1]
    return found


def stored_names(node: ast.AST) -> list[str]:
    names = (part for part in own_nodes(node) if isinstance(part, ast.Name))
    return list(dict.fromkeys(name.id for name in names if isinstance(name.ctx, ast.Store)))


def loop_counters(statement: ast.stmt) -> set[str]:
    loops = (part for part in own_nodes(statement) if isinstance(part, ast.For))
    return {name for loop in loops for name in stored_names(loop.target)}


def summary_of(function: object) -> str:
    """The first paragraph of its docstring, on one line."""
    return " ".join((inspect.getdoc(function) or "").split("\n\n")[0].split())
