"""Walks syntax trees quickly. Each script is searched many times in a run."""

import ast
import warnings
from functools import lru_cache


def walk(root: ast.AST) -> list[ast.AST]:
    """What `ast.walk` gives, in its order, less the marks of loading and storing."""
    nodes = [root]
    for node in nodes:
        for name in node._fields:
            child = getattr(node, name, None)
            if type(child) is list:
                nodes += [item for item in child if isinstance(item, ast.AST)]
            elif name != "ctx" and isinstance(child, ast.AST):
                nodes.append(child)
    return nodes


@lru_cache(maxsize=256)
def parsed(text: str) -> tuple[ast.Module, list[ast.AST]]:
    """A script's tree and all its nodes. They are shared, so nothing may change them."""
    with warnings.catch_warnings(action="ignore"):  # \alpha in prose is no mistake
        tree = ast.parse(text)
    return tree, walk(tree)
