"""Tells from a script's text whether the same files must give the same results.

The answer is yes only for a script that keeps to what is listed here. Anything else might read
the clock, the network or a file in a way that Python does not announce.
"""

import ast
from collections.abc import Collection, Iterable

_PACKAGES = {
    *("__future__", "abc", "bisect", "cmath", "collections", "copy", "csv", "dataclasses"),
    *("decimal", "enum", "fractions", "functools", "heapq", "itertools", "json", "math"),
    *("numbers", "operator", "re", "statistics", "string", "textwrap", "tomllib", "typing"),
    *("book", "calcdoc", "matplotlib", "numpy"),
}
# A star brings nothing from these but what they are for.
_TIDY = {"book", "calcdoc", "cmath", "math"}
# A set of texts has another order in each process.
_BUILT_INS = {
    *("breakpoint", "compile", "eval", "exec", "frozenset", "getattr", "globals", "hash", "help"),
    *("id", "input", "locals", "set", "vars"),
}
# Ways out of those packages, and their parts that know of the world.
_PARTS = {
    *("builtins", "ctypes", "environ", "importlib", "inspect", "os", "pathlib", "Path", "platform"),
    *("shutil", "subprocess", "sys", "time", "datetime", "attrgetter", "methodcaller", "fileno"),
    *("random", "samples", "empty", "empty_like", "datetime64", "memmap", "ctypeslib", "f2py"),
    *("lib", "testing", "matlib", "cbook", "dates", "font_manager", "xkcd"),
    *("api", "build", "cli", "compiler", "files", "output", "preview", "revisions", "shipped"),
    "sweep",
}
_TELLING = {
    *(ast.Name, ast.Attribute, ast.Constant, ast.Compare, ast.Set, ast.SetComp),
    *(ast.Try, ast.TryStar, ast.Import, ast.ImportFrom),
}
_PLAIN_SPECIAL_NAMES = (
    *("__name__", "__init__", "__post_init__", "__doc__", "__all__", "__file__"),
    *("__shows_python__", "__judges_designs__"),
)


def why_not(nodes: Iterable[ast.AST], helpers: Collection[str]) -> str:
    """Nothing for a repeatable script. `helpers` are the project's modules, judged on their own."""
    only_searched: set[ast.AST] = set()
    for node in (node for node in nodes if type(node) in _TELLING):
        words: list[str] = []
        match node:
            case ast.Name(name) if name in _BUILT_INS or _is_special(name):
                return f"it uses {name}"
            case ast.Attribute(attr=name):
                words = [name]
            case ast.Constant("now" | "today"):  # numpy reads these as dates
                return "it may ask for the date"
            case ast.Compare(ops=[ast.In() | ast.NotIn()], comparators=[among]):
                only_searched.add(among)
            case ast.Set() | ast.SetComp() if node not in only_searched:
                return "it makes a set"
            case ast.Try() | ast.TryStar():  # a file that is not there may never be opened
                return "it catches errors"
            case ast.Import() | ast.ImportFrom():
                for package, *parts in _imported(node):
                    if package and package not in _PACKAGES and package not in helpers:
                        return f"it imports {package}"
                    if "*" in parts and package in _PACKAGES - _TIDY:
                        return f"it imports all of {package}"
                    words += [] if package == "book" else parts
        for word in words:
            if word in _PARTS or _is_special(word):
                return f"it uses {word}"
    return ""


def _is_special(name: str) -> bool:
    return name.startswith("__") and name not in _PLAIN_SPECIAL_NAMES


def _imported(node: ast.Import | ast.ImportFrom) -> list[list[str]]:
    """A relative import has an empty first part."""
    start = "" if isinstance(node, ast.Import) else f"{'.' * bool(node.level)}{node.module or ''}."
    return [(start + alias.name).split(".") for alias in node.names]
