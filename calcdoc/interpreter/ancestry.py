"""What names and functions rest on. It is kept among the names themselves; `lineage` fills it."""

from __future__ import annotations

import ast
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from types import CodeType, FunctionType
from typing import Any

from calcdoc.errors import Location
from calcdoc.model import RestsOn, Unnumbered
from calcdoc.notation import tree
from calcdoc.notation.tree import Node
from calcdoc.units.quantity import Quantity

# It is kept among a chapter's own names, so that it goes wherever the chapter's functions go.
LINEAGE = "_calcdoc_lineage"
NOTHING: RestsOn = frozenset()


@dataclass
class Trail:
    """What one chapter has to remember between its statements."""

    # False where the book is only to be printed or checked, so that no statement is looked into.
    is_kept: bool = True
    # The chapter's Scope. That is defined above this module.
    chapter: Any = None
    # Objects are known by identity, and are held so that none is reused.
    steps_by_value: dict[int, tuple[Any, str]] = field(default_factory=dict)
    arguments: dict[int, tuple[Node, Any, ast.expr]] = field(default_factory=dict)
    # The results of clauses that were printed from within a statement.
    called: dict[ast.AST, RestsOn] = field(default_factory=dict)
    running: tuple[Any, RestsOn] = (None, NOTHING)
    # What a line of the chapter came upon while it ran, which its names do not show.
    met: dict[Location, RestsOn] = field(default_factory=dict)
    # In handcalcs work, what each running statement rests on, from the outermost.
    running_now: list[set[str]] = field(default_factory=list)
    unnumbered: dict[str, Unnumbered] = field(default_factory=dict)
    reads: set[str] = field(default_factory=set)

    def printed(self, value: Any, anchor: str) -> None:
        if isinstance(value, float | Quantity):
            self.steps_by_value[id(value)] = value, anchor

    def steps_in(self, node: Node) -> RestsOn:
        """The steps whose very values stand in an expression that no script wrote."""
        found = (self.steps_by_value.get(id(part.value)) for part in tree.walk(node))
        return frozenset(entry[1] for entry in found if entry)


def own(names: Mapping[str, Any]) -> Mapping[str, RestsOn]:
    """A clause's names fall back on those of its module, which `dict.get` passes by."""
    return dict.get(names, LINEAGE, {}) if isinstance(names, dict) else {}


def of_name(names: Mapping[str, Any], name: str, seen: set[int] | None = None) -> RestsOn:
    known = own(names)
    keys = known[name] if name in known else own(getattr(names, "module", {})).get(name, NOTHING)
    value = names.get(name)
    return keys | of_function(value, seen) if callable(value) else keys


def of_function(value: Any, seen: set[int] | None = None) -> RestsOn:
    """What a function of the project reads from its chapter. A class is its methods."""
    attributes = getattr(value, "__dict__", {})
    if key := attributes.get("lineage_key"):  # a value along a member
        return frozenset([key])
    seen = set() if seen is None else seen
    if id(value) in seen:
        return NOTHING
    seen.add(id(value))
    if isinstance(value, type):
        members = (member for kind in value.__mro__[:-1] for member in vars(kind).values())
        return NOTHING.union(*(of_function(member, seen) for member in members))
    function = attributes.get("__wrapped__") or attributes.get("function") or value
    function = value.fget if isinstance(value, property) else function
    if not isinstance(function, FunctionType) or LINEAGE not in function.__globals__:
        return NOTHING
    names, keys = function.__globals__, set[str]()
    known, of_module = own(names), own(getattr(names, "module", {}))
    for name in global_names(function.__code__):
        keys |= known[name] if name in known else of_module.get(name, NOTHING)
        if callable(read := names.get(name)) and id(read) not in seen:
            keys |= of_function(read, seen)
    # Among the names of a value along a member, those that it needs give way to their numbers.
    for need in attributes.get("needs", {}).values() if "function" in attributes else ():
        keys |= of_function(need, seen)
    return frozenset(keys)


@lru_cache(maxsize=4096)
def global_names(code: CodeType) -> list[str]:
    inner = (constant for constant in code.co_consts if type(constant) is CodeType)
    return [*code.co_names, *(name for part in inner for name in global_names(part))]
