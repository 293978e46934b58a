"""What chapters need of the inputs and of each other, checked before anything runs."""

import ast
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from calcdoc.errors import Problem, ScriptError, suggestion
from calcdoc.interpreter.reading.source import Source
from calcdoc.interpreter.reading.syntax import walk
from calcdoc.library.expectations import expect
from calcdoc.project.inputs import AUTO, Input
from calcdoc.project.loader import PROJECT_FILE, ChapterSpec, Project, import_name


def unmet_needs(project: Project, spec: ChapterSpec, source: Source) -> Iterator[Problem]:
    inputs = project.inputs | spec.inputs
    imported: dict[str, Input] = {}
    names: dict[str, Any] = {}
    # An import under an `if` may be of a chapter that only some books have.
    conditional = {n for s in source.tree.body if isinstance(s, ast.If) for n in walk(s)}
    for node in imports_of(source):
        for chapter in chapters_imported(node):
            if node not in conditional and (message := _out_of_order(project, spec, chapter)):
                yield Problem(source.where(node), message)
    if spec.is_shipped:
        yield from _out_of_range(project, inputs)
    for statement in source.tree.body:
        match statement:
            case ast.ImportFrom(module="book.inputs"):
                for alias in statement.names:
                    if alias.name == "*":
                        imported |= inputs
                    elif alias.name in inputs:
                        imported[alias.asname or alias.name] = inputs[alias.name]
                    else:
                        yield Problem(source.where(statement), _missing(alias.name, inputs))
            case ast.ImportFrom(module=str(module)) if module.partition(".")[0] == "calcdoc":
                with suppress(ImportError):  # reported when the chapter runs
                    exec(source.code(statement), names)
            case ast.Expr(ast.Call(ast.Name(called), [ast.Name(name), *_]) as call):
                given = imported.get(name)
                if names.get(called) is expect and given and given.value is not None:
                    values = {key: item.value for key, item in imported.items()}
                    yield from _refusal(source, call, names | values, given)
            case ast.Assign() | ast.AnnAssign() | ast.AugAssign():
                for part in walk(statement):
                    if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store):
                        imported.pop(part.id, None)


def _out_of_range(project: Project, inputs: dict[str, Input]) -> Iterator[Problem]:
    for name, entry in project.declared.items():
        given = inputs.get(name)
        if given and given.value is not None and (entry.range or entry.one_of):
            limits, is_list = entry.limits(project.settings.units), isinstance(given.value, list)
            try:
                auto = entry.default == AUTO
                expect(given.value, *limits, one_of=entry.one_of, listed=is_list, auto=auto)
            except ScriptError as error:
                yield Problem(given.source, f"{'--set ' * given.overridden}{name}: {error}")


def _missing(name: str, inputs: dict[str, Input]) -> str:
    return f"the input '{name}' is not under [inputs] in {PROJECT_FILE}.{suggestion(name, inputs)}"


def _refusal(
    source: Source, call: ast.Call, names: dict[str, Any], given: Input
) -> Iterator[Problem]:
    try:
        eval(source.code(call), names)
    except ScriptError as error:
        name = f"--set {given.name}" if given.overridden else given.name
        yield Problem(given.source, f"{name}: {error} (Asked by {source.where(call)}.)")
    except Exception:  # it needs more of the script, and will be tried when that has run
        return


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
