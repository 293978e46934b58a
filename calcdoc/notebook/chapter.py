"""Runs a notebook's cells from top to bottom, as a new kernel would."""

import ast
import builtins
import inspect
import linecache
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from calcdoc.errors import Location, ScriptError
from calcdoc.interpreter.maths import foreign
from calcdoc.interpreter.process.helper_modules import project_imports
from calcdoc.interpreter.process.isolation import isolated
from calcdoc.interpreter.scope import Scope
from calcdoc.model import Step
from calcdoc.notebook import hazards, markdown, plots, stock
from calcdoc.notebook.cells import Cell
from calcdoc.notebook.follower import Follower
from calcdoc.notebook.instrument import Instrumenter, bound_to
from calcdoc.notebook.ipython import Shell, standing_in
from calcdoc.notebook.magics import CAPTURED, Code, Rendering
from calcdoc.notebook.session import Session
from calcdoc.notebook.source import Notebook, load_chapter
from calcdoc.notebook.watcher import Watcher


class _LiveBuiltins(dict[str, Any]):
    """forallpeople puts its units among the builtins after the chapter has begun."""

    def __missing__(self, name: str) -> Any:
        return vars(builtins)[name]


def run_notebook(scope: Scope, session: Session) -> None:
    """Leaves the chapter's names with calcdoc's own quantities, for later chapters."""
    folder, recorder = scope.source.path.parent, scope.recorder
    own = _LiveBuiltins(__import__=scope.names["__builtins__"]["__import__"])
    scope.names["__builtins__"] = own
    kernel = _Kernel(scope, session)
    with (
        isolated(folder),
        project_imports([folder, recorder.root], session.sources),
        standing_in(kernel.shell),
        hazards.watched(session),
        kernel.shell.outputs.listening(),
    ):
        kernel.run(scope, with_prose=True)
        own.update(vars(builtins) | own)  # a later chapter may call its functions
        for name, value in scope.names.items():
            if not isinstance(value, str):
                scope.names[name] = _exported(name, value, session)
    if not recorder.blocks:
        message = "nothing is printed: no %%render cell ran, and no @handcalc function was called."
        session.warn(Location(scope.source.name), message)


def _exported(name: str, value: Any, session: Session) -> Any:
    if isinstance(value, list | tuple) and any(map(stock.is_measured, value)):
        return [_exported("", item, session) for item in value]
    if foreign.is_pint(value):
        return stock.strict(value, session)
    if not stock.is_stock(value):
        return value
    unit = None if id(value) in session.printed else stock.named_unit(name, value)
    return unit or stock.strict(value, session)


class _Kernel:
    def __init__(self, scope: Scope, session: Session) -> None:
        self._scope, self._session, self._recorder = scope, session, scope.recorder
        self.shell = Shell(scope, session, self._run_file)

    def run(self, scope: Scope, *, with_prose: bool) -> None:
        notebook = scope.source
        assert isinstance(notebook, Notebook)
        path = str(notebook.path)
        if notebook.path.suffix.lower() == ".ipynb":  # for inspect.getsource
            linecache.cache[path] = 0, None, notebook.text.splitlines(keepends=True), path
        elif with_prose:
            match notebook.tree.body:
                case [ast.Expr(ast.Constant(str()) as docstring), *_]:
                    text = inspect.cleandoc(notebook.prose(docstring))
                    self._prose(scope, Cell(notebook.where(docstring), text, is_code=False))
        follower = Follower(scope, self._session)
        for cell in notebook.cells:
            if isinstance(cell, Code):
                self._code(scope, notebook, cell, follower)
            elif with_prose:
                self._prose(scope, cell)

    def _prose(self, scope: Scope, cell: Cell) -> None:
        self._recorder.where = cell.start
        outputs = self.shell.outputs
        outputs.begin(is_hidden=cell.hides_output)
        if cell.is_raw:
            outputs.write(cell.text)
            outputs.flush()
        else:
            markdown.add_cell(scope, self._session, cell)

    def _code(self, scope: Scope, notebook: Notebook, code: Code, follower: Follower) -> None:
        lines, rendering = notebook.lines_of(code), code.rendering or Rendering()
        plan = Instrumenter(printed=code.rendering is not None)
        watcher = Watcher(scope, self._session, follower, plan, rendering, lines)
        statements = [statement for statement in notebook.tree.body if statement.lineno in lines]
        outputs = self.shell.outputs
        outputs.begin(is_hidden=code.cell.hides_output or CAPTURED in code.cell.tags)
        # A module has no value to show, and a semicolon hides a cell's.
        is_shown = code.cell.start.cell and not re.search(r";\s*(#.*)?\s*\Z", code.python)
        for statement in statements:
            self._recorder.where = notebook.where(statement)
            try:
                if rendering.sympy:
                    statement = _with_sympy_written_out(statement, scope.names)
                follower.enter(statement)
                self._statement(
                    scope, statement, plan, watcher, bool(is_shown) and statement is statements[-1]
                )
                follower.leave(statement)
            except (Exception, SystemExit) as error:
                scope.note_passage(error, statement.lineno)
                if "raises-exception" not in code.cell.tags:
                    raise
                follower.leave(statement, has_finished=False)
                message = f"the rest of this cell is not run: {type(error).__name__}: {error}"
                self._session.warn(self._recorder.where, message)
                break
        else:
            watcher.headings_above(lines.stop)
        outputs.flush()
        self.shell.show_plots()

    def _statement(
        self, scope: Scope, statement: ast.stmt, plan: Instrumenter, watcher: Watcher, last: bool
    ) -> None:
        source = scope.source
        hazards.warn_of_misdefined_units(self._session, source, statement, scope.names)
        watcher.headings_above(statement.lineno)
        body = plan.statement(statement)
        if last and isinstance(statement, ast.Expr) and body == [statement]:
            count = len(scope.recorder.blocks)
            value = scope.evaluate(statement.value)
            is_printed = any(isinstance(b, Step) for b in scope.recorder.blocks[count:])
            if not is_printed or plots.is_plot(value):
                self.shell.display(value)  # as Jupyter shows a cell's value
        else:
            exec(bound_to(source.compiled(body), watcher), scope.names)

    def _run_file(self, path: Path) -> None:
        if not path.is_file():
            raise ScriptError(f"%run: there is no file '{path.name}'.")
        sources, root, where = self._session.sources, self._recorder.root, self._recorder.where
        path = path.resolve()
        name = path.relative_to(root).as_posix() if path.is_relative_to(root) else path.name
        source = load_chapter(sources, path, name)
        if path.suffix.lower() == ".ipynb":
            self.run(replace(self._scope, source=source), with_prose=False)
        else:
            exec(source.compiled(source.tree.body), self._scope.names)
        self._recorder.where, self._recorder.trail.chapter = where, self._scope


def _with_sympy_written_out(statement: ast.stmt, names: dict[str, Any]) -> ast.stmt:
    """Under `%%render sympy`, a name that holds an expression or equation stands for its text."""
    named = getattr(statement, "value", None)
    value = names.get(named.id) if isinstance(named, ast.Name) else None
    value = value[0] if isinstance(value, list) and len(value) == 1 else value
    if value is None or not type(value).__module__.startswith("sympy."):
        return statement
    if type(value).__name__ == "Equality":
        text = f"{value.lhs} = {value.rhs}"
    else:
        text = "".join(f"{ast.unparse(t)} = " for t in getattr(statement, "targets", ())) + str(
            value
        )
    written = ast.parse(text).body[0]
    for node in ast.walk(written):
        ast.copy_location(node, statement)
    return written
