"""Names that are not what they seem: one that has taken a unit's place, or looks like another."""

import ast
import re
import unicodedata
from collections import defaultdict
from typing import Any

from calcdoc.interpreter.slips.script import Script, factors_of, is_operation, name_of, number_in
from calcdoc.units import catalogue, everyday
from calcdoc.units.quantity import Unit

_UNITS = frozenset(name for name, value in vars(catalogue).items() if isinstance(value, Unit))
_WATCHED = _UNITS | everyday.BY_NAME.keys()
# A spacing, a count, a weight, a stiffness and a torsion constant, more often than they are units.
_OFTEN_VALUES = frozenset("sNWKJ")
_SCOPES = (
    ast.FunctionDef | ast.Lambda | ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
)
_AS_LATIN = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοАВЕКМНОРСТХаеорсух", "ABEZHIKMNOPTYXoABEKMHOPCTXaeopcyx")


def _bindings(script: Script) -> list[tuple[str, Any]]:
    found: list[tuple[str, Any]] = []
    for node in script.nodes:
        if type(node) is ast.Name:
            found += [(node.id, node)] if type(node.ctx) is ast.Store else ()
        elif type(node) is ast.arg:
            found.append((node.arg, node))
        elif type(node) is ast.ImportFrom and (node.module or "").startswith("book"):
            found += [(alias.asname or alias.name, alias) for alias in node.names]
    return sorted(found, key=lambda entry: (entry[1].lineno, entry[1].col_offset))


def vet_names(script: Script) -> None:
    bindings = _bindings(script)
    if not script.text.isascii():
        _vet_letters(script, bindings)
    for name in dict.fromkeys(name for name, _ in bindings if name in _WATCHED):
        if imported := _import_of(script, name):
            _vet_unit(script, name, imported, [node for bound, node in bindings if bound == name])


def _vet_letters(script: Script, bindings: list[tuple[str, Any]]) -> None:
    spellings: dict[tuple[Any, str], str] = {}
    by_look: dict[tuple[Any, str], str] = {}
    for name, node in bindings:
        words = re.findall(r"\w+", script.typed(node))
        typed = next((w for w in words if unicodedata.normalize("NFKC", w) == name), name)
        typed, scope = unicodedata.normalize("NFC", typed), _scope_of(script, node)
        if (first := spellings.setdefault((scope, name), typed)) != typed:
            message = (
                f"to Python, {typed} and {first} are one name, so this replaces {first}. "
                "Give one of them another name."
            )
            script.refuse(node, message)
        elif (twin := by_look.setdefault((scope, name.translate(_AS_LATIN)), name)) != name:
            message = (
                f"{name} looks like {twin}, but has a letter of another alphabet, so it is "
                "another name. Type them alike, or rename one."
            )
            script.warn(node, message)


def _import_of(script: Script, name: str) -> ast.stmt | None:
    """The last statement that makes `name` a unit."""
    found: ast.stmt | None = None
    for node in script.nodes:
        if type(node) is ast.ImportFrom and node.module in ("calcdoc.units", "forallpeople"):
            found = node if {name, "*"} & {a.asname or a.name for a in node.names} else found
        elif type(node) is ast.Expr and "top_level=True" in script.typed(node).replace(" ", ""):
            found = node
    return found


def _scope_of(script: Script, node: ast.AST) -> ast.AST | None:
    return next((holder for holder in script.holders(node) if isinstance(holder, _SCOPES)), None)


def _vet_unit(script: Script, name: str, imported: ast.stmt, bindings: list[Any]) -> None:
    by_scope = defaultdict(list)
    for node in bindings:
        by_scope[_scope_of(script, node)].append(node)
    at_top = by_scope.get(None, [])
    if at_top and at_top[-1].lineno < imported.lineno:
        if name in _UNITS:  # a star leaves the others as they are
            script.warn(imported, f"this makes {name} a unit again. Import the units first.")
        return
    uses = [n for n in script.nodes if type(n) is ast.Name and n.id == name and n not in bindings]
    taken = {use: _binding(script, use, by_scope) for use in uses}
    means_the_unit = any(binding is None for binding in taken.values())
    as_unit = (use for use in uses if not taken[use] and _is_used_as_unit(script, use, False))
    if name not in _UNITS and not any(as_unit):
        return  # tf is a flange's thickness, unless it has been the unit too
    for use, binding in taken.items():
        is_evidence = means_the_unit and binding in at_top
        if binding and _is_used_as_unit(script, use, is_evidence):
            message = (
                f"{name} is no longer the unit here: line {script.at(binding.lineno).line} gave "
                f"it another value. Give that value another name, such as {name}_1."
            )
            script.warn(use, message)


def _binding(script: Script, use: ast.Name, by_scope: dict[Any, list[Any]]) -> Any:
    """What has given the name its value where it is used, or None if it is still the unit."""
    holders = [holder for holder in script.holders(use) if isinstance(holder, _SCOPES)]
    if own := next((by_scope[holder] for holder in holders if holder in by_scope), None):
        return own[0]
    runs_later = any(isinstance(holder, ast.FunctionDef | ast.Lambda) for holder in holders)
    for node in by_scope.get(None, ()):
        statement: Any = next((h for h in script.holders(node) if isinstance(h, ast.stmt)), node)
        last = node if hasattr(statement, "body") else statement
        if runs_later or (last.end_lineno, last.end_col_offset) <= (use.lineno, use.col_offset):
            return node
    return None


def _is_used_as_unit(script: Script, use: ast.Name, means_the_unit: bool) -> bool:
    """Whether it stands after a typed number, with nothing but units around it."""
    whole: Any = use
    if is_operation(holder := script.parents.get(use), ast.Pow):
        whole = holder
    term = whole
    while is_operation(holder := script.parents.get(whole), ast.Mult, ast.Div):
        whole = holder
    parts = factors_of(whole)
    at = start = next(index for index, (part, _) in enumerate(parts) if part is term)
    while start and _is_unit(parts[start - 1][0]):
        start -= 1
    if isinstance(holder, ast.AnnAssign) and holder.annotation is whole:
        return True
    number = number_in(parts[start - 1][0]) if start and parts[start][1] > 0 else None
    if number is None:
        return False
    others = [name_of(part) for part, _ in parts[start:at]]
    is_last = at == len(parts) - 1
    if others:  # 12 * inch / s is a count of bars, and 9.81 * m / s**2 is not
        is_speed = others[-1] in ("m", "ft", "rad") and (term is not use or number != 1)
        return means_the_unit or use.id not in _OFTEN_VALUES or (use.id == "s" and is_speed)
    if not is_last:
        is_compound = _is_unit(parts[at + 1][0])
        return is_compound and (means_the_unit or use.id == "N" or use.id not in _OFTEN_VALUES)
    is_input = len(parts) == 2 and not isinstance(holder, ast.BinOp)
    is_likely = use.id not in _OFTEN_VALUES or (use.id == "N" and number >= 50)
    return means_the_unit or (is_input and is_likely)


def _is_unit(node: ast.expr) -> bool:
    base = node.left if isinstance(node, ast.BinOp) and type(node.op) is ast.Pow else node
    return isinstance(base, ast.Name) and base.id in _UNITS
