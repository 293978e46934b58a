"""Runs a project's chapters in order and returns the book."""

import contextlib
import os
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from calcdoc.audit.verify import audit
from calcdoc.compiler import faults
from calcdoc.compiler.needs import unmet_needs
from calcdoc.compiler.trials import Trials
from calcdoc.compiler.unread import unread_inputs
from calcdoc.drawing.axes import plotting_quantities
from calcdoc.drawing.drawers import drawer
from calcdoc.errors import BuildError, Location, Problem, suggestion
from calcdoc.frozen import frozen
from calcdoc.interpreter.ancestry import Trail
from calcdoc.interpreter.code import code_in_force, under
from calcdoc.interpreter.process.helper_modules import project_imports
from calcdoc.interpreter.process.isolation import isolated
from calcdoc.interpreter.reading.source import Source, Sources
from calcdoc.interpreter.recorder import Origin, Recorder
from calcdoc.interpreter.references import References
from calcdoc.interpreter.scope import Scope
from calcdoc.interpreter.shelf import INPUTS, Exports, Shelf
from calcdoc.interpreter.statements import run_statements
from calcdoc.library import working_hooks
from calcdoc.library.trials import at_place
from calcdoc.model import (
    CHAPTER_NUMBER,
    AuditCounts,
    Block,
    Book,
    Chapter,
    Given,
    Target,
    Text,
    plain_text,
)
from calcdoc.model.language import Wording
from calcdoc.notation.figures import keep_typed, keeping_figures
from calcdoc.notation.symbols import symbol
from calcdoc.notation.values import typed_value
from calcdoc.notebook.scope import HandcalcsScope
from calcdoc.notebook.session import Session
from calcdoc.notebook.source import Notebook, load_chapter
from calcdoc.notebook.stand_in import printing_decorator
from calcdoc.project.commas import decimal_mark
from calcdoc.project.inputs import Input
from calcdoc.project.loader import COMMAND_LINE, PROJECT_FILE, ChapterSpec, Project, import_name
from calcdoc.prose.live_values import fill_waiting_values
from calcdoc.prose.markdown import add_prose
from calcdoc.units.display import unit_system

# Room for the longest formula allowed, which Python parses as a chain as deep as it is long.
_RECURSION_LIMIT = 8000


@frozen(slots=False)
class Pause:
    """After so many chapters, `wait` is called with them. No later script has been read by then,
    unless a trial of a design needed it."""

    after: int
    wait: Callable[[list[Chapter]], None]


def run_project(
    project: Project,
    *,
    draws: bool,
    progress: Callable[[str], None] = lambda _: None,
    pause: Pause | None = None,
    lineage: bool = True,
) -> tuple[Book, dict[str, Exports]]:
    """The book, and what each chapter's names held when it ended.

    With `draws` false, figures that are given as functions are not drawn. With `lineage` false,
    the book can be printed but not explained, recorded or compared.
    """
    project = _with_units_of_notebook(project)
    run = _Run(project, draws, lineage)
    code = replace(project.code, consulted=set())
    environment = _script_environment(project, run.sources)
    figures = keeping_figures(given.value for given in project.inputs.values())
    commas = decimal_mark(project.settings.language.decimal)
    with environment as judge, under(code), printing_decorator(run.handcalcs), figures, commas:
        chapters = run.chapters(range(pause.after if pause else 0), progress)
        early = _audited(chapters, project)
        if pause:
            judge()
            pause.wait(chapters)
        chapters += run.chapters(range(len(chapters), len(project.chapters)), progress)
        chapters = drawer().finished(chapters)
        basis = run.basis()
        inputs = _listed(project.inputs, run.book_inputs_read)
    settings = project.settings
    if not settings.code and (named := code.basis()):
        edition = Wording("{code}, with {units} constants", code=named.title, units=named.constants)
        settings = replace(settings, code=edition)
    if project.single_file:
        settings = replace(settings, title=plain_text(chapters[0].title))
    book = Book(
        name=project.name,
        settings=settings,
        sources=project.sources,
        logo=project.logo,
        basis=basis,
        inputs=inputs,
        chapters=tuple(chapters),
        targets=run.references.resolved(),
        audit=early + _audited(chapters[pause.after if pause else 0 :], project),
        warnings=(
            *_idle_acceptances(project, chapters),
            *unread_inputs(project, run.inputs_read, run.own_scripts()),
            # An office's departures are also for other kinds of project.
            *(idle for idle in code.idle_departures() if idle.where.file == PROJECT_FILE),
            *run.handcalcs.warnings.values(),
        ),
        code=code.basis(),
        is_sheet=project.single_file,
    )
    return book, run.exports


def _audited(chapters: list[Chapter], project: Project) -> AuditCounts:
    return audit((block for c in chapters for block in c.blocks), project.settings.style)


def _with_units_of_notebook(project: Project) -> Project:
    """A notebook on its own follows the units that its code mostly uses."""
    spec = project.chapters[0]
    if not project.single_file or spec.path.suffix.lower() == ".md":
        return project
    source = load_chapter(Sources(project.root), spec.path, spec.file)
    if not isinstance(source, Notebook):
        return project
    from calcdoc.notebook.stock import system_used

    units = system_used(source.tree)
    return replace(project, settings=replace(project.settings, units=units))


@contextlib.contextmanager
def _script_environment(project: Project, sources: Sources) -> Iterator[Callable[[], None]]:
    """Scripts read files from the project's folder, and what they print is not our output."""
    folders = [project.root, *(c.path.parent for c in project.chapters if not c.is_shipped)]
    os.environ.setdefault("MPLBACKEND", "Agg")  # plt.show() must not stop a build
    with (
        isolated(project.root),
        plotting_quantities(),
        contextlib.redirect_stdout(sys.stderr),
        project_imports(folders, sources) as judge,
    ):
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))
        system = unit_system.set(project.settings.units)
        try:
            yield judge
        finally:
            unit_system.reset(system)


class _Run:
    def __init__(self, project: Project, draws: bool, lineage: bool) -> None:
        self._project, self._draws, self._lineage = project, draws, lineage
        self.exports: dict[str, Exports] = {}
        self.sources, self.references = Sources(project.root), References()
        self.handcalcs = Session(
            self.sources,
            project.settings.notebook_output == "show",
            project.settings.tex == "lualatex",
        )
        # The place and the name of each input that a chapter took.
        self.inputs_read: set[tuple[object, str]] = set()
        written = (given for spec in project.chapters for given in spec.inputs.values())
        self._shipped_notes = {
            given.note for given in (*project.inputs.values(), *written) if given.note_is_shipped
        }
        self.book_inputs_read = set(project.deciding)
        self._scripts: dict[Path, Source] = {}
        self._shared_designs: dict[Path, dict[str, Any]] = {}

    def chapters(self, indices: range, progress: Callable[[str], None]) -> list[Chapter]:
        specs, chapters = self._project.chapters, []
        if indices:
            self._vet(indices)
        for index in indices:
            progress(f"Chapter {index + 1} of {len(specs)}: {specs[index].id}")
            earlier = {name: exported.values for name, exported in self.exports.items()}
            trials = Trials(self._project, self._script, index, earlier, self._shared_designs)
            with at_place(trials.place()):
                chapters.append(self._chapter(index + 1, specs[index], self._script(index)))
        return chapters

    def _script(self, index: int) -> Source:
        spec = self._project.chapters[index]
        if spec.path not in self._scripts:
            self._scripts[spec.path] = load_chapter(self.sources, spec.path, spec.file)
        return self._scripts[spec.path]

    def own_scripts(self) -> Iterator[str]:
        shipped = {spec.path for spec in self._project.chapters if spec.is_shipped}
        return (script.text for path, script in self._scripts.items() if path not in shipped)

    def _vet(self, indices: range) -> None:
        """Every fault that can be found without running anything is reported at once."""
        problems = list(self._project.input_problems)
        for index in indices:
            try:
                spec = self._project.chapters[index]
                problems += unmet_needs(self._project, spec, self._script(index))
            except BuildError as error:
                problems += error.problems
        # Several chapters may object to one input; once is enough.
        distinct = {(p.where, p.message.partition(" (Asked")[0]): p for p in reversed(problems)}
        if distinct:
            raise BuildError(*sorted(distinct.values(), key=problems.index))

    def _chapter(self, number: int, spec: ChapterSpec, source: Source) -> Chapter:
        scope, shelf = self._run(number, spec, source)
        recorder, anchor = scope.recorder, f"chapter.{number}"
        for name in scope.overrides:
            raise BuildError.at(
                COMMAND_LINE,
                f"{source.name} gives no typed value to '{name}', as L = 18 * m would."
                + suggestion(name, scope.origins),
            )
        targets = {name: origin.target for name, origin in scope.origins.items()}
        self.references.close_chapter(
            spec.id, Target(anchor, CHAPTER_NUMBER.format(number=number)), targets, spec.use
        )
        values = {name: value for name, value in scope.names.items() if not name.startswith("__")}
        self.exports[import_name(spec.id)] = Exports(values, scope.origins)
        for name in spec.inputs.keys() - self._project.inputs.keys():
            is_own = not spec.inputs[name].is_inherited
            if is_own and name not in source.text and "import *" not in source.text:
                advice = suggestion(name, self._project.inputs)
                raise BuildError.at(spec.inputs[name].source, f"nothing uses '{name}'.{advice}")
        title = (spec.title,) if spec.title else recorder.title or (spec.id,)
        return Chapter(
            source=spec.source if spec.title else Location(source.name, 1),
            id=spec.id,
            file=source.name,
            is_shipped=spec.original is not None,
            anchor=anchor,
            number=number,
            title=_of_subject(spec.subject, title),
            inputs=tuple(
                replace(lent, note_is_shipped=lent.note in self._shipped_notes)
                for lent in shelf.lent(inputs=True)
            ),
            borrowed=shelf.lent(inputs=False),
            own_inputs=_listed(spec.inputs, shelf.inputs_read),
            blocks=tuple(recorder.blocks),
            unnumbered=tuple(recorder.trail.unnumbered.values()),
            reads=frozenset(recorder.trail.reads),
            summary=tuple(recorder.summary),
            part=spec.part,
            repeats=spec.repeats,
        )

    def basis(self) -> tuple[Block, ...]:
        name = self._project.basis
        if not name:
            return ()
        spec = ChapterSpec("", self._project.root / name, name, self._project.sources["basis"])
        scope, _ = self._run(0, spec, self.sources.load(spec.path, name))
        return tuple(scope.recorder.blocks)

    def _run(self, number: int, spec: ChapterSpec, source: Source) -> tuple[Scope, Shelf]:
        project, start = self._project, Location(source.name, 1)
        inputs = project.inputs | spec.inputs
        visible = self.exports | {alias: self.exports[real] for alias, real in spec.use.items()}
        visible["inputs"] = Exports(
            {name: given.value for name, given in inputs.items()},
            {name: Origin(INPUTS, given.note) for name, given in inputs.items()},
        )
        shelf = Shelf(visible, start, source.text)
        recorder = Recorder(
            chapter_id=spec.id,
            number=number,
            root=project.root,
            style=project.settings.style,
            draws=self._draws,
            sources=self.sources,
            references=self.references,
            accepted={a.check: a for a in project.accepted if a.chapter == spec.id},
            where=start,
            add_prose=add_prose,
            working=working_hooks,
            warnings=self.handcalcs.warnings,
            trail=Trail(is_kept=self._lineage or isinstance(source, Notebook)),
        )
        names = {"__name__": "__main__", "__file__": str(spec.path)}
        kind = HandcalcsScope if isinstance(source, Notebook) else Scope
        scope = kind(source, names | {"__builtins__": shelf.builtins()}, recorder, shelf=shelf)
        keep_typed(given.value for given in spec.inputs.values())
        keep_typed(source.slips.numbers if source.slips else ())
        scope.overrides = dict(project.script_overrides)
        try:
            with recorder.active():
                if isinstance(source, Notebook):
                    from calcdoc.notebook.chapter import run_notebook

                    run_notebook(scope, self.handcalcs)
                elif source.is_python:
                    run_statements(scope, source.tree.body)
                else:
                    add_prose(scope, source.text, start)
                fill_waiting_values(scope)
        except (BuildError, KeyboardInterrupt):
            raise
        except BaseException as error:
            raise faults.as_build_error(error, recorder.where, inputs) from error
        self.inputs_read |= {(inputs[name].source, name) for name in shelf.inputs_read}
        self.book_inputs_read |= shelf.inputs_read - spec.inputs.keys()
        return scope, shelf


def _listed(inputs: dict[str, Input], read: set[str]) -> tuple[Given, ...]:
    """What the project gives, and the defaults and inherited inputs that were used."""
    return tuple(
        _given(given)
        for name, given in inputs.items()
        if name in read or not (given.is_default or given.is_inherited)
    )


def _of_subject(subject: str, title: Text) -> Text:
    first, *rest = title
    if not subject:
        return title
    return (f"{subject}: {first}", *rest) if isinstance(first, str) else (f"{subject}: ", *title)


def _given(given: Input) -> Given:
    value = typed_value(given.value)
    return Given(
        given.source,
        given.name,
        symbol(given.name),
        value,
        given.note,
        code_in_force().cited(given.ref),
        INPUTS,
        given.overridden,
        is_default=given.is_default,
        note_is_shipped=given.note_is_shipped,
    )


def _idle_acceptances(project: Project, chapters: list[Chapter]) -> Iterator[Problem]:
    for accepted in project.accepted:
        checks = [check for c in chapters if c.id == accepted.chapter for check in c.checks]
        if not any(check.title == accepted.check and not check.ok for check in checks):
            advice = suggestion(accepted.check, (check.title for check in checks))
            message = f"no failing check is called '{accepted.check}', so nothing is accepted."
            yield Problem(accepted.source, message + advice)
