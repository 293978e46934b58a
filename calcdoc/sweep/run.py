"""One sweep from start to finish: what is done already, what is to run, and the files written."""

import contextlib
from collections.abc import Callable, Generator, Iterator
from dataclasses import asdict, replace
from pathlib import Path

from calcdoc.build.folder import publish
from calcdoc.errors import BuildError, Location
from calcdoc.frozen import frozen
from calcdoc.project.loader import Project
from calcdoc.revisions.standing.sources import digest
from calcdoc.sweep import cluster, sources
from calcdoc.sweep.cases import Case, Inputs, file_stem
from calcdoc.sweep.jobs import ERROR, NOT_RUN, Answer, Job, Outcome
from calcdoc.sweep.journal import Journal, key_of
from calcdoc.sweep.processes import run_here
from calcdoc.sweep.readings import Wanted
from calcdoc.sweep.spreadsheet import csv_file, workbook_file
from calcdoc.sweep.table import Table, tabulated

TABLE, WORKBOOK, PLOT, BOOKS = "sweep.csv", "sweep.xlsx", "sweep.png", "books"
Answers = Generator[tuple[int, Answer], None, None]


@frozen
class Plan:
    project: Project
    inputs: Inputs
    cases: list[Case]
    # The inputs of --set.
    fixed: dict[str, str]
    wanted: tuple[Wanted, ...]
    formats: tuple[str, ...]
    # The digests of the project's files, by their paths.
    files: dict[str, str]
    folder: Path
    against: str
    timeout: float | None
    # The files that the results go to.
    tables: tuple[str, ...] = (TABLE,)

    @property
    def path(self) -> Path:
        project = self.project
        return project.chapters[0].path if project.single_file else project.root

    def job(self, index: int) -> Job:
        inputs = self.fixed | self.cases[index].inputs
        return Job(str(self.path), inputs, self.wanted, self.formats, self.timeout)

    def books(self, index: int) -> list[str]:
        stem = file_stem(index + 1, self.cases[index])
        return [f"{BOOKS}/{stem}.{suffix}" for suffix in self.formats]

    def key(self, index: int) -> str:
        return key_of([self.cases[index].inputs, self.books(index)])


class Sweep:
    def __init__(self, plan: Plan, *, resumes: bool) -> None:
        self._plan, self._identity = plan, sources.calcdoc_identity()
        options = [str(plan.path), plan.fixed, list(map(asdict, plan.wanted)), plan.formats]
        key = key_of([self._identity, sources.libraries(), plan.files, options])
        self.journal = Journal(plan.folder, key, resumes=resumes)
        self.outcomes = [
            Outcome(ERROR, case.fault)
            if case.fault
            else self.journal.outcome(plan.key(index)) or Outcome(NOT_RUN)
            for index, case in enumerate(plan.cases)
        ]

    @property
    def waiting(self) -> list[int]:
        return [index for index, outcome in enumerate(self.outcomes) if outcome.status == NOT_RUN]

    def run(
        self,
        processes: int,
        scheduler: str,
        finished: Callable[[int], None],
        notify: Callable[[str], None],
    ) -> None:
        """Whatever stops it, the table holds the cases that are done, and marks the rest."""
        with self._answers(processes, scheduler, notify) as answers, contextlib.closing(answers):
            self._clear_folder()
            try:
                for index, answer in answers:
                    self._take(index, answer)
                    finished(index)
            finally:
                answers.close()
                self._require_unchanged()
                table = self._table()
                rows, writers = table.rows(), {TABLE: csv_file, WORKBOOK: workbook_file}
                publish(self._plan.folder, {n: writers[n](rows) for n in self._plan.tables})
        from calcdoc.sweep.plot import plot_file

        plot = plot_file(table, self._plan.project.settings.title, self._plan.against)
        publish(self._plan.folder, {PLOT: plot})

    @contextlib.contextmanager
    def _answers(
        self, processes: int, scheduler: str, notify: Callable[[str], None]
    ) -> Iterator[Answers]:
        plan = self._plan
        jobs = {index: plan.job(index) for index in self.waiting}
        if not (scheduler and jobs):
            yield run_here(jobs, self._identity, processes)
            return
        with cluster.connected(scheduler, self._identity, notify) as client:
            # One case is run here first, to learn what the scripts read outside their folder.
            first = replace(next(iter(jobs.values())), formats=())
            ((_, trial),) = run_here({0: first}, self._identity, 1)
            files = {*plan.files, *trial.read}
            yield cluster.run_there(jobs, client, plan.path, files)

    def _clear_folder(self) -> None:
        """Nothing of an earlier sweep is left to be taken for a result of this one."""
        plan = self._plan
        stale = self.journal.books - {name for names in self._books() for name in names}
        for name in (TABLE, WORKBOOK, PLOT, *(f"{BOOKS}/{Path(book).name}" for book in stale)):
            try:
                (plan.folder / name).unlink(missing_ok=True)
            except OSError as error:
                message = f"cannot be replaced: {error.strerror}. If it is open, close it."
                raise BuildError.at(Location(str(plan.folder / name)), message) from None
        self.journal.books -= stale
        self.journal.begin()

    def _take(self, index: int, answer: Answer) -> None:
        plan = self._plan
        for name, was in answer.read.items():
            known = plan.files.get(name, self.journal.read.get(name))
            if was != (digest(Path(name)) if known is None else known):
                raise _changed(name)
        self.journal.add_read(answer.read)
        if answer.outcome.status != ERROR:  # an error may be the machine's, so it is tried again
            books = plan.books(index)
            publish(plan.folder, dict(zip(books, answer.books.values(), strict=True)))
            self.journal.add_case(plan.key(index), answer.outcome, books)
        self.outcomes[index] = answer.outcome

    def _require_unchanged(self) -> None:
        if sources.calcdoc_identity() != self._identity:
            self.journal.discard()
            raise _changed("calcdoc")
        for name in sources.changed(self.journal.read):
            raise _changed(name)

    def _books(self) -> list[list[str]]:
        return [
            [] if outcome.status in (ERROR, NOT_RUN) else self._plan.books(index)
            for index, outcome in enumerate(self.outcomes)
        ]

    def _table(self) -> Table:
        plan, books = self._plan, ["; ".join(names) for names in self._books()]
        return tabulated(plan.cases, plan.inputs, plan.wanted, self.outcomes, books)


def _changed(name: str) -> BuildError:
    return BuildError.at(
        Location(name),
        "it changed while the sweep ran, or a worker has another copy, so the cases would not "
        "agree. Run the sweep again.",
    )
