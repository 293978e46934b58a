"""Walks syntax trees quickly. Each script is searched many times in a run."""

import ast
import warnings
from functools import lru_cache

_LEAVES = {ast.Name, ast.Constant, ast.alias, *ast.operator.__subclasses__()}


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
