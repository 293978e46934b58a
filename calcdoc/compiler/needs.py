"""What chapters need of the inputs and of each other, checked before anything runs."""

import ast
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from calcdoc.compiler.imports import chapters_imported, imports_of
from calcdoc.errors import Location, Problem, ScriptError, suggestion
from calcdoc.files.text import read_text
from calcdoc.interpreter.reading.source import Source
from calcdoc.interpreter.reading.syntax import walk
from calcdoc.library.expectations import expect
from calcdoc.project.conditions import is_met
from calcdoc.project.defaults import chapters_needed, declared
from calcdoc.project.inputs import AUTO, Input
from calcdoc.project.loader import PROJECT_FILE, ChapterSpec, Project, import_name
from calcdoc.project.spans import DERIVED, SPANS


class Wanted(NamedTuple):
    name: str
    where: Location
    # False where it depends on what the script finds.
    is_needed: bool


def unmet_needs(project: Project, spec: ChapterSpec, source: Source) -> Iterator[Problem]:
    inputs = project.inputs | spec.inputs
    for name, where, is_needed in inputs_wanted(project, spec, source):
        if name not in inputs and is_needed:
            yield _missing(project, spec, name, where)
        elif name in inputs and spec.is_shipped:
            yield from _out_of_range(project, inputs[name])
    yield from _absent_chapters(project, spec, source)
    for call, names, name in expectations(source, inputs):
        if (given := inputs.get(name)) and given.value is not None:
            yield from _refusal(source, call, names, given, project.root)


def expectations(
    source: Source, inputs: dict[str, Input], *, nested: bool = False
) -> Iterator[tuple[ast.Call, dict[str, Any], str]]:
    """Each `expect` of an input, with the names that are known by then and the input's name.

    With `nested`, those under an `if` as well, whether or not they would be reached.
    """
    imported: dict[str, str] = {}
    names: dict[str, Any] = {}
    for statement in _flattened(source.tree.body) if nested else source.tree.body:
        match statement:
            case ast.ImportFrom(module="book.inputs"):
                for alias in statement.names:
                    own = {alias.asname or alias.name: alias.name}
                    imported |= {name: name for name in inputs} if alias.name == "*" else own
            case ast.ImportFrom(module=str(module)) if module.partition(".")[0] == "calcdoc":
                with suppress(ImportError):  # reported when the chapter runs
                    exec(source.code(statement), names)
            case ast.Expr(ast.Call(ast.Name(called), [ast.Name(name), *_]) as call):
                if names.get(called) is expect and name in imported:
                    values = {k: inputs[n].value for k, n in imported.items() if n in inputs}
                    known = {key: value for key, value in values.items() if value is not None}
                    yield call, names | known, imported[name]
            case ast.Assign() | ast.AnnAssign() | ast.AugAssign():
                for part in walk(statement):
                    if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store):
                        imported.pop(part.id, None)


def _flattened(body: list[ast.stmt]) -> Iterator[ast.stmt]:
    for statement in body:
        if isinstance(statement, ast.If):
            yield from _flattened(statement.body + statement.orelse)
        else:
            yield statement


def inputs_wanted(project: Project, spec: ChapterSpec, source: Source) -> Iterator[Wanted]:
    seen = _seen_by(project, spec, source)
    for imported in imports_of(source):
        if imported.inputs and (is_reached := imported.is_reached(seen)) is not False:
            for name in imported.inputs:
                entry = project.declared.get(name) if spec.original else None
                is_needed = is_reached or (entry and entry.when and is_met(entry.when, seen))
                yield Wanted(name, imported.where, bool(is_needed))


def _seen_by(project: Project, spec: ChapterSpec, source: Source) -> dict[str, Input]:
    """Its inputs, and those that reach it through the chapters that it imports."""
    names = {spec.use.get(name, name) for name in chapters_imported(source)}
    inputs: dict[str, Input] = {}
    for other in project.chapters:
        if other.inputs and import_name(other.id) in names:
            inputs |= other.inputs
    return inputs | project.inputs | spec.inputs


def _absent_chapters(project: Project, spec: ChapterSpec, source: Source) -> Iterator[Problem]:
    seen = _seen_by(project, spec, source)
    order = [import_name(other.id) for other in project.chapters]
    for imported in imports_of(source):
        is_reached = imported.is_reached(seen)
        for chapter in imported.chapters:
            test = chapters_needed().get(chapter) if spec.original and is_reached is None else None
            is_needed = is_reached or (test and is_met(test, seen))
            if is_needed and (message := _out_of_order(order, spec, chapter)):
                yield _in_project_file(spec, imported.where, message)


def _in_project_file(spec: ChapterSpec, where: Location, message: str) -> Problem:
    """A shipped script is not where the fault can be mended."""
    if spec.is_shipped:
        return Problem(spec.source, f"{message} (Asked by {where}.)")
    return Problem(where, message)


def _out_of_range(project: Project, given: Input) -> Iterator[Problem]:
    entry, value = project.declared.get(given.name), given.value
    if entry and value is not None and (entry.range or entry.one_of):
        limits, auto = entry.limits(project.settings.units), entry.default == AUTO
        try:
            expect(value, *limits, one_of=entry.one_of, listed=isinstance(value, list), auto=auto)
        except ScriptError as error:
            yield Problem(given.source, f"{'--set ' * given.overridden}{given.name}: {error}")


def _missing(project: Project, spec: ChapterSpec, name: str, where: Location) -> Problem:
    inputs = project.inputs | spec.inputs
    strays = [
        n for n, given in inputs.items() if n not in project.declared and not given.is_default
    ]
    message = f"the input '{name}' is not under [inputs] in {PROJECT_FILE}."
    if not (spec.original and (entry := project.declared.get(name))):
        usual = declared().get(name)
        if usual and usual.default is not None and "_" in name:  # a lone letter may be anything
            message += " A copy of a shipped chapter has its defaults if it keeps its file's name."
        return Problem(where, message + suggestion(name, inputs))
    if name in DERIVED and SPANS in inputs:
        message = f"'{SPANS}' is for girders given as [[part]]. This chapter needs L and k_spans."
        return Problem(inputs[SPANS].source, message)
    if entry.example:
        return Problem(spec.source, f"the input '{name}' is missing here. Add {entry.example}.")
    return Problem(project.sources["inputs"], f"{message} {entry.note}.{suggestion(name, strays)}")


def _refusal(
    source: Source, call: ast.Call, names: dict[str, Any], given: Input, root: Path
) -> Iterator[Problem]:
    try:
        eval(source.code(call), names)
    except ScriptError as error:
        name = f"--set {given.name}" if given.overridden else given.name
        where = _line_of(getattr(error, "item", None), given, root)
        yield Problem(where, f"{name}: {error} (Asked by {source.where(call)}.)")
    except Exception:  # it needs more of the script, and will be tried when that has run
        return


def _line_of(item: Any, given: Input, root: Path) -> Location:
    """A list of texts may run over many lines."""
    where = given.source
    if given.overridden or not (isinstance(item, str) and where.line):
        return where
    lines = read_text(root / where.file, where.file).split("\n")[where.line - 1 :]
    return where.below(next((n for n, line in enumerate(lines) if f'"{item}"' in line), 0))


def _out_of_order(order: list[str], spec: ChapterSpec, chapter: str) -> str:
    earlier = order[: order.index(import_name(spec.id))]
    if chapter in ("inputs", *earlier, *spec.use):
        return ""
    if chapter in order:
        return (
            f"'{spec.id}' imports '{chapter}', which does not come before it. A chapter can import "
            f"only earlier ones, so that there is no import cycle: reorder them in {PROJECT_FILE}."
        )
    return f"there is no chapter '{chapter}'.{suggestion(chapter, ['inputs', *order])}"
