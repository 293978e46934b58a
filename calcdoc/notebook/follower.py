"""Follows a notebook's names from statement to statement, so that its lines have a lineage.

Python runs the statements, so this goes by the names that each reads and by what it has changed.
Where that leaves a doubt, a value is taken to rest on more.
"""

import ast
import sys
from functools import lru_cache
from types import FunctionType, ModuleType
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.frozen import frozen
from calcdoc.interpreter import ancestry, lineage
from calcdoc.interpreter.process.helper_modules import is_installed
from calcdoc.interpreter.reading.source import Source
from calcdoc.interpreter.reading.syntax import as_written, own_nodes, stored_names, walk
from calcdoc.interpreter.scope import Scope
from calcdoc.model import RestsOn, Unnumbered, Value
from calcdoc.notation.values import is_printable, value_of
from calcdoc.notebook import stock
from calcdoc.notebook.instrument import is_like_an_input
from calcdoc.notebook.session import Session
from calcdoc.units.quantity import Unit, is_scalar

# The key of no line. It keeps what a branch assigns from passing for a typed input.
_A_BRANCH = "a branch"
_READ_ANY_NAME = {"eval", "exec", "globals", "locals", "vars", "get_ipython"}
_DEFINITIONS = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef
_IMPORTS = ast.Import | ast.ImportFrom


@frozen
class _Running:
    statement: ast.stmt
    # What it reads, and the steps of the functions that it has called.
    keys: set[str]
    # The names and their lineage as it found them.
    values: dict[str, Any]
    lineage: dict[str, RestsOn]


class Follower:
    """For one notebook, or for one call of a @handcalc function."""

    def __init__(self, scope: Scope, session: Session) -> None:
        self._scope, self._session, self._trail = scope, session, scope.recorder.trail
        self._running: list[_Running] = []
        # Objects that may be, or hold, one another. Each name leads to its whole group.
        self._sharing: dict[str, set[str]] = {}

    @property
    def keys(self) -> RestsOn:
        """What the present statement rests on, with the tests that led to it."""
        return ancestry.NOTHING.union(*(running.keys for running in self._running))

    def enter(self, statement: ast.stmt) -> None:
        names, parts = self._scope.names, _deciding_parts(statement)
        keys = {key for part in parts for key in self._read_by(part)}
        keys |= lineage.of_guards(self._scope, statement)
        keys |= {_A_BRANCH} if isinstance(statement, ast.If) else set()
        self._running.append(_Running(statement, keys, dict(names), dict(ancestry.own(names))))
        self._trail.running_now.append(keys)
        for item in getattr(statement, "items", ()):
            for name in stored_names(item):
                self._scope.remember(name, self.keys)

    def _read_by(self, part: ast.AST) -> RestsOn:
        names, read = self._scope.names, _names_in(part)
        if _READ_ANY_NAME.intersection(read):
            return ancestry.NOTHING.union(*ancestry.own(names).values())
        # An object's methods read the notebook's names as they stand now.
        classes = {type(names.get(name)) for name in read}
        own = (kind for kind in classes if kind.__module__ == "__main__")
        return lineage.read_by(self._scope, part).union(*map(ancestry.of_function, own))

    def printed(self, name: str, anchor: str) -> None:
        """`name` may be that of a part, such as `girder.h`."""
        if name.isidentifier():
            self._scope.remember(name, frozenset([anchor]))
        else:
            for owner in _names_in(ast.parse(name))[:1]:
                self._add_to_object(owner, frozenset([anchor]))

    def leave(self, statement: ast.stmt, *, has_finished: bool = True) -> None:
        """Also of any statement within it that an error has cut short."""
        while self._running:
            running = self._running[-1]
            is_last = running.statement is statement
            self._settle(running, has_finished and is_last)
            self._running.pop()
            self._trail.running_now.pop()
            if is_last:
                return

    def _settle(self, running: _Running, has_finished: bool) -> None:
        scope, statement, keys = self._scope, running.statement, self.keys
        names, stored = scope.names, stored_names(statement)
        if isinstance(statement, ast.ImportFrom) and has_finished:
            scope.imported(statement)
        now, is_sure = ancestry.own(names), has_finished and not hasattr(statement, "body")
        fresh = [
            name for name, value in names.items() if running.values.get(name, self) is not value
        ]
        for name in dict.fromkeys([*stored, *fresh]):
            if name.startswith(("__", ancestry.LINEAGE)) or now.get(
                name
            ) is not running.lineage.get(name):
                continue
            replaces = (is_sure and name in stored) or isinstance(
                statement, _DEFINITIONS | _IMPORTS
            )
            rests_on = keys if replaces else keys | now.get(name, ancestry.NOTHING)
            if scope.shelf and (name in fresh or replaces):
                rests_on = self._silent(statement, name, rests_on)
            scope.remember(name, rests_on)
        if not isinstance(statement, _DEFINITIONS | _IMPORTS):
            self._settle_objects(statement, keys)

    def _silent(self, statement: ast.stmt, name: str, keys: RestsOn) -> RestsOn:
        """Enters a value that no step prints, and returns what its name now stands for."""
        scope, native = self._scope, self._scope.names[name]
        value = self._value(name, native)
        is_imported = isinstance(statement, _IMPORTS)
        if value is None and (is_imported or not self._is_data(name, native)):
            return keys
        written = getattr(statement, "value", None)
        is_typed = is_imported or (
            value is not None
            and isinstance(statement, ast.Assign | ast.AnnAssign)
            and written is not None
            and is_like_an_input(written)
            and not lineage.read_by(scope, written)
        )
        if value and isinstance(native, str) and not is_typed:
            value = None  # it may be a date or a path, which differs from run to run
        is_own_formula = isinstance(statement, ast.Assign | ast.AnnAssign) and written
        formula = "" if is_typed else as_written(written if is_own_formula else statement)
        return self._entered(statement, name, value, formula, keys)

    def _entered(
        self, statement: ast.stmt, name: str, value: Value | None, formula: str, keys: RestsOn
    ) -> RestsOn:
        scope = self._scope
        where, symbol = scope.source.where(statement), scope.symbol_of(name) or ""
        silent = Unnumbered(where, "silent", name, symbol, value, formula, rests_on=keys)
        return frozenset([lineage.enter(scope.recorder, silent)])

    def _value(self, name: str, native: Any) -> Value | None:
        if _is_a_unit(name, native):
            return None
        try:
            value = stock.strict(native, self._session)
            return value_of(value) if is_printable(value) else None
        except (ScriptError, ArithmeticError, ValueError, TypeError):
            return None

    def _is_data(self, name: str, native: Any) -> bool:
        """Not a unit, a module, a part of a plot, or a function that prints its own working."""
        prints = hasattr(type(native), "calcdoc_prints")
        return not (prints or _is_beside_the_point(native) or _is_a_unit(name, native))

    def _settle_objects(self, statement: ast.stmt, keys: RestsOn) -> None:
        objects = [name for name in _names_in(statement) if self._is_object(name)]
        changed = [name for part in own_nodes(statement) for name in self._may_change(part)]
        if changed and self._scope.shelf and _is_for_its_effect(statement):
            keys |= ancestry.of_name(self._scope.names, changed[0])
            keys = self._entered(statement, changed[0], None, as_written(statement), keys)
        for name in dict.fromkeys(changed):
            self._add_to_object(name, keys)
        if not hasattr(statement, "body") or isinstance(statement, ast.For | ast.While):
            group = set(objects).union(*(self._sharing.get(name, ()) for name in objects))
            if any(name in changed or name in stored_names(statement) for name in objects):
                self._sharing |= dict.fromkeys(group, group)

    def _add_to_object(self, name: str, keys: RestsOn) -> None:
        for other in self._sharing.get(name, [name]):
            if other == name or self._is_object(other):
                known = ancestry.of_name(self._scope.names, other)
                self._scope.remember(other, known | keys)

    def _is_object(self, name: str) -> bool:
        """Whether it can be changed in place."""
        if self._scope.shelf is None and name in ancestry.own(self._scope.names):
            return True  # a function's own values are not at hand
        value = self._scope.names.get(name)
        is_fixed = value is None or isinstance(value, bool | str | complex | FunctionType)
        is_ours = type(value).__module__.startswith("calcdoc.")
        return not (
            is_fixed
            or is_ours
            or is_scalar(value)
            or stock.is_stock(value)
            or _is_beside_the_point(value)
        )

    def _may_change(self, part: ast.AST) -> list[str]:
        """The names whose values this may change without assigning to them."""
        names: list[str] = []
        match part:
            case (
                ast.Attribute(ctx=ast.Store() | ast.Del())
                | ast.Subscript(ctx=ast.Store() | ast.Del())
            ):
                return _names_in(part.value)[:1]
            case ast.AugAssign(ast.Name(name)):
                names = [name]
            case ast.Expr(ast.Call(function, [first, *_])) if self._works_in_place(function):
                names = _names_in(first)
            case ast.comprehension() | ast.Lambda():
                return [
                    n
                    for inner in walk(part)
                    if type(inner) is ast.Call
                    for n in self._may_change(inner)
                ]
            case ast.Call(function):
                names = _names_in(function)[:1]
                if names and _is_the_authors(called := self._scope.names.get(names[0])):
                    names = [*_names_in(part), *_names_within(called)]
                    return [*filter(self._is_object, names), *_declared_global(self._scope.source)]
        return list(filter(self._is_object, names))

    def _works_in_place(self, function: ast.expr) -> bool:
        """A library's function that is called for its effect, as in np.put(K, ...)."""
        root = "".join(_names_in(function)[:1])
        module = getattr(self._scope.names.get(root), "__name__", root)
        return module.partition(".")[0] in ("numpy", "random", "heapq", "bisect", "setattr")


def _is_for_its_effect(statement: ast.stmt) -> bool:
    """Such as `loads["DC"] = 5` or `spans.append(L)`."""
    is_simple = isinstance(statement, ast.Assign | ast.AugAssign | ast.Expr)
    return is_simple and not stored_names(statement)


def _deciding_parts(statement: ast.stmt) -> list[ast.AST]:
    """A function's body is read when it is called, and a branch's statements as they run."""
    match statement:
        case ast.If():
            return [statement.test]
        case ast.With():
            return list(statement.items)
        case ast.FunctionDef():
            return [statement.args, *statement.decorator_list]
    return [statement]


@lru_cache(maxsize=4096)
def _names_in(node: ast.AST) -> list[str]:
    """From left to right, so that the first is the owner in `a.b[c]`."""
    found = (part for part in walk(node) if isinstance(part, ast.Name))
    ordered = sorted(found, key=lambda name: (name.lineno, name.col_offset))
    return list(dict.fromkeys(name.id for name in ordered))


@lru_cache(maxsize=64)
def _declared_global(source: Source) -> list[str]:
    return [name for node in source.nodes if isinstance(node, ast.Global) for name in node.names]


def _functions_of(value: Any) -> list[FunctionType]:
    """A function, or those of a module, a class or an object."""
    holder = value if isinstance(value, type | ModuleType) else type(value)
    members = [value, getattr(value, "__dict__", {}).get("__wrapped__"), *vars(holder).values()]
    return [member for member in members if isinstance(member, FunctionType)]


def _is_the_authors(value: Any) -> bool:
    owner = value if isinstance(value, type | FunctionType | ModuleType) else type(value)
    if hasattr(owner, "calcdoc_prints") or getattr(owner, "__module__", "") == "__main__":
        return True
    name = owner.__name__ if isinstance(owner, ModuleType) else owner.__module__ or ""
    if name.partition(".")[0] in (*sys.stdlib_module_names, "calcdoc", "book"):
        return False
    return not is_installed(getattr(sys.modules.get(name), "__file__", None))


def _names_within(value: Any, seen: set[FunctionType] | None = None) -> list[str]:
    """Those of the notebook that its functions use, and that the ones which they call use."""
    seen, found = set() if seen is None else seen, []
    for function in _functions_of(value):
        if function not in seen and ancestry.LINEAGE in function.__globals__:
            seen.add(function)
            for name in ancestry.global_names(function.__code__):
                found += [name, *_names_within(function.__globals__.get(name), seen)]
    return found


def _is_beside_the_point(value: Any) -> bool:
    return isinstance(value, ModuleType) or type(value).__module__.startswith("matplotlib")


def _is_a_unit(name: str, native: Any) -> bool:
    if stock.is_stock(native):
        return stock.is_environment_unit(name, native) or bool(stock.named_unit(name, native))
    return isinstance(native, Unit)
