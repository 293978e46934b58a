"""Every input that a project's chapters may take, with its meaning, range and default.

No chapter is run, so that a project can be asked while its inputs are still missing.
"""

import ast
import json
from dataclasses import replace
from typing import Any

from calcdoc.compiler.needs import expectations, inputs_wanted
from calcdoc.interpreter.reading.source import Source, Sources
from calcdoc.notebook.source import load_chapter
from calcdoc.project.defaults import Declared, Listed, in_units
from calcdoc.project.inputs import AUTO, Input
from calcdoc.project.loader import Project
from calcdoc.project.spans import DERIVED, SPANS
from calcdoc.units.display import shown_unit, unit_system
from calcdoc.units.quantity import Quantity


def listed_inputs(project: Project) -> list[Listed]:
    system = unit_system.set(project.settings.units)
    try:
        needed, allowed = _asked_for(project)
        has_spans = SPANS in project.declared and "L" not in project.inputs
        needed |= {SPANS: True} if has_spans else {}
        own: dict[object, tuple[str, Input]] = {}
        for spec in project.chapters:
            for name, given in spec.inputs.items():
                owner = spec.part.id if spec.part and given.is_inherited else spec.id
                if not (given.is_derived or given.is_default):
                    own.setdefault((given.source, name), (owner, given))
        elsewhere = {name for spec in project.chapters for name in spec.inputs}
        elsewhere |= set(DERIVED if has_spans else DERIVED[3:])
        written = [name for name, given in project.inputs.items() if not given.is_default]
        names = [*written, *(name for name in project.declared if name in needed), *needed]
        shared = [
            _listed(project, name, project.inputs.get(name), allowed, is_needed=needed.get(name))
            for name in dict.fromkeys(names)
            if name in project.inputs or name not in elsewhere
        ]
        return shared + [
            replace(_listed(project, given.name, given, allowed, is_needed=True), owner=owner)
            for owner, given in own.values()
        ]
    finally:
        unit_system.reset(system)


def _asked_for(project: Project) -> tuple[dict[str, bool], dict[str, str]]:
    sources = Sources(project.root)
    scripts: dict[object, Source] = {}
    needed: dict[str, bool] = {}
    allowed: dict[str, str] = {}
    for spec in project.chapters:
        if spec.path not in scripts:
            scripts[spec.path] = load_chapter(sources, spec.path, spec.file)
        source, inputs = scripts[spec.path], project.inputs | spec.inputs
        for name, _, is_needed in inputs_wanted(project, spec, source):
            needed[name] = needed.get(name, False) or is_needed
        for call, names, name in expectations(source, inputs, nested=True):
            if name not in allowed:
                allowed[name] = _expected(source, call, names, set(needed))
    return needed, allowed


def _listed(
    project: Project,
    name: str,
    given: Input | None,
    allowed: dict[str, str],
    *,
    is_needed: bool | None,
) -> Listed:
    entry, units = project.declared.get(name, Declared("")), project.settings.units
    value = given.value if given else None
    asked = {"one_of": entry.one_of, "auto": entry.default == AUTO, "listed": type(value) is list}
    stated = _in_words(entry.limits(units), value, asked)
    return Listed(
        name=name,
        given=given,
        meaning=given.note if given else entry.note,
        allowed=stated if entry.range or entry.one_of else allowed.get(name, ""),
        default=in_units(entry.default, units),
        same_as=entry.same_as,
        when="" if is_needed else entry.when,
        is_needed=bool(is_needed),
    )


def _expected(source: Source, call: ast.Call, names: dict[str, Any], inputs: set[str]) -> str:
    def value(node: ast.expr) -> Any:
        try:
            return eval(source.code(node), names)
        except Exception:
            return None

    def limit(node: ast.expr) -> Any:
        """One that is another input, or is worked out from one, is given as it is written."""
        used = {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}
        if isinstance(node, ast.Starred):
            return None
        return ast.unparse(node) if used & inputs or used - names.keys() else value(node)

    keywords = {keyword.arg: value(keyword.value) for keyword in call.keywords if keyword.arg}
    return _in_words(list(map(limit, call.args[1:3])), value(call.args[0]), keywords)


def _in_words(bounds: list[Any], like: Any, asked: dict[Any, Any]) -> str:
    """With the arguments of `expect`. The limits take the unit of the value `like`."""
    ends = zip(("at least", "at most"), bounds, strict=False)
    limits = [(word, _shown(limit, like)) for word, limit in ends if limit is not None]
    words = [f"{word} {limit}" for word, limit in limits]
    if len(limits) == 2:
        words = [f"from {limits[0][1]} to {limits[1][1]}"]
    if choices := asked.get("one_of"):
        shown = [json.dumps(item, ensure_ascii=False, default=str) for item in choices]
        words = [("one of " if shown[1:] else "") + ", ".join(shown)]
    text = " ".join(["a whole number"] * bool(asked.get("whole")) + words)
    if asked.get("listed"):
        text = f"a list, each {text}" if text else "a list"
    return ", or ".join(filter(None, (text, f'"{AUTO}"' * bool(asked.get("auto")))))


def _shown(limit: Any, like: Any) -> str:
    if not isinstance(limit, Quantity):
        return str(limit)
    like = like[0] if isinstance(like, list) else like
    if not (isinstance(like, Quantity) and like.dimensions == limit.dimensions):
        return str(Quantity(limit.value, limit.dimensions))
    unit = shown_unit(like)
    return f"{float(f'{limit.value / unit.value:.4g}'):g} {unit.text}"
