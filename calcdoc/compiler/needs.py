"""What chapters need of the inputs and of each other, checked before anything runs."""

import ast
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from calcdoc.errors import Location, Problem, ScriptError, suggestion
from calcdoc.files.text import read_text
from calcdoc.interpreter.reading.source import Source
from calcdoc.interpreter.reading.syntax import walk
from calcdoc.interpreter.shelf import OFFERED
from calcdoc.library.expectations import expect
from calcdoc.project import conditions
from calcdoc.project.defaults import chapters_needed
from calcdoc.project.inputs import AUTO, Input
from calcdoc.project.loader import PROJECT_FILE, ChapterSpec, Project, import_name
from calcdoc.project.spans import SPANS


class Wanted(NamedTuple):
    name: str
    where: Location
    # False where it depends on what the script finds.
    is_needed: bool


def unmet_needs(project: Project, spec: ChapterSpec, source: Source) -> Iterator[Problem]:
    inputs = project.inputs | spec.inputs
    yield from _absent(project, spec, source)
    if spec.is_shipped:
        yield from _out_of_range(project, inputs)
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


def imports_reached(
    body: list[ast.stmt], inputs: dict[str, Input], *, is_sure: bool = True
) -> Iterator[tuple[ast.Import | ast.ImportFrom, bool]]:
    """Each import that may be reached, and whether the inputs alone say that it will be."""
    for statement in body:
        if isinstance(statement, ast.Import | ast.ImportFrom):
            yield statement, is_sure
        elif isinstance(statement, ast.If):
            holds = _foreseen(statement.test, inputs)
            for branch, outcome in ((statement.body, True), (statement.orelse, False)):
                if holds in (None, outcome):
                    yield from imports_reached(branch, inputs, is_sure=is_sure and holds == outcome)


def _foreseen(test: ast.expr, inputs: dict[str, Input]) -> bool | None:
    if not any(isinstance(node, ast.Name) and node.id in inputs for node in walk(test)):
        return None
    try:
        return conditions.is_met(ast.unparse(test), inputs)
    except ScriptError:
        return None


def inputs_wanted(project: Project, spec: ChapterSpec, source: Source) -> Iterator[Wanted]:
    inputs = _seen_by(project, spec, source)
    for node, is_sure in imports_reached(source.tree.body, _unchanged(source, inputs)):
        if isinstance(node, ast.ImportFrom) and node.module == "book.inputs":
            for name in (alias.name for alias in node.names if alias.name not in ("*", OFFERED)):
                entry = project.declared.get(name) if spec.original else None
                is_called_for = entry and entry.when and conditions.is_met(entry.when, inputs)
                yield Wanted(name, source.where(node), is_sure or bool(is_called_for))


def _seen_by(project: Project, spec: ChapterSpec, source: Source) -> dict[str, Input]:
    """Its inputs, and those that reach it through the chapters that it imports."""
    names = {spec.use.get(n, n) for node in imports_of(source) for n in chapters_imported(node)}
    inputs = dict(project.inputs)
    for other in project.chapters:
        if other.inputs and import_name(other.id) in names:
            inputs = other.inputs | inputs
    return inputs | spec.inputs


def _unchanged(source: Source, inputs: dict[str, Input]) -> dict[str, Input]:
    """Those that the script imports under their own names, and never assigns to."""
    imported, rebound = _names_bound(source)
    return {name: inputs[name] for name in (imported - rebound) & inputs.keys()}


@lru_cache(maxsize=64)
def _names_bound(source: Source) -> tuple[set[str], set[str]]:
    imported: set[str] = set()
    rebound = {
        n.id for n in source.nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)
    }
    for node in imports_of(source):
        is_of_inputs = getattr(node, "module", "") == "book.inputs"
        for alias in node.names:
            (imported if is_of_inputs and not alias.asname else rebound).add(
                alias.asname or alias.name
            )
    return imported, rebound


def _absent(project: Project, spec: ChapterSpec, source: Source) -> Iterator[Problem]:
    """The inputs and the chapters that it will import, and that the book does not have."""
    inputs, seen = project.inputs | spec.inputs, _seen_by(project, spec, source)
    for name, where, is_needed in inputs_wanted(project, spec, source):
        if is_needed and name not in inputs:
            yield _missing(project, spec, name, where)
    doubtful = {node for s in source.tree.body if isinstance(s, ast.If) for node in walk(s)}
    reached = imports_reached(source.tree.body, _unchanged(source, seen))
    doubtful -= {node for node, is_sure in reached if is_sure}
    for node in imports_of(source):
        for chapter in chapters_imported(node):
            test = chapters_needed().get(chapter) if spec.original and node in doubtful else None
            is_needed = node not in doubtful or (test and conditions.is_met(test, seen))
            if is_needed and (message := _out_of_order(project, spec, chapter)):
                yield _in_project_file(spec, source.where(node), message)


def _in_project_file(spec: ChapterSpec, where: Location, message: str) -> Problem:
    """A shipped script is not where the fault can be mended."""
    if spec.is_shipped:
        return Problem(spec.source, f"{message} (Asked by {where}.)")
    return Problem(where, message)


def _out_of_range(project: Project, inputs: dict[str, Input]) -> Iterator[Problem]:
    for name, entry in project.declared.items():
        given = inputs.get(name)
        if given and given.value is not None and name != SPANS and (entry.range or entry.one_of):
            limits, is_list = entry.limits(project.settings.units), isinstance(given.value, list)
            try:
                auto = entry.default == AUTO
                expect(given.value, *limits, one_of=entry.one_of, listed=is_list, auto=auto)
            except ScriptError as error:
                yield Problem(given.source, f"{'--set ' * given.overridden}{name}: {error}")


def _missing(project: Project, spec: ChapterSpec, name: str, where: Location) -> Problem:
    inputs = project.inputs | spec.inputs
    strays = [
        n for n, given in inputs.items() if n not in project.declared and not given.is_default
    ]
    message = f"the input '{name}' is not under [inputs] in {PROJECT_FILE}."
    if not (spec.original and (entry := project.declared.get(name))):
        return Problem(where, message + suggestion(name, inputs))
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


def imports_of(source: Source) -> list[ast.Import | ast.ImportFrom]:
    return [node for node in source.nodes if isinstance(node, ast.Import | ast.ImportFrom)]


def chapters_imported(node: ast.Import | ast.ImportFrom) -> list[str]:
    if isinstance(node, ast.Import):
        modules = [alias.name for alias in node.names]
    elif node.module == "book":
        modules = [f"book.{alias.name}" for alias in node.names if alias.name != "*"]
    else:
        modules = [node.module or ""]
    return [module.removeprefix("book.") for module in modules if module.startswith("book.")]


def _out_of_order(project: Project, spec: ChapterSpec, chapter: str) -> str:
    order = [import_name(other.id) for other in project.chapters]
    earlier = order[: order.index(import_name(spec.id))]
    if chapter in ("inputs", *earlier, *spec.use):
        return ""
    if chapter in order:
        return (
            f"'{spec.id}' imports '{chapter}', which does not come before it. A chapter can import "
            f"only earlier ones, so that there is no import cycle: reorder them in {PROJECT_FILE}."
        )
    return f"there is no chapter '{chapter}'.{suggestion(chapter, ['inputs', *order])}"
