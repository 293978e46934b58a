"""The inside of a worker process: it runs one case after another."""

import contextlib
import gc
import os
import pickle
import queue
import sys
import threading
import time
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from calcdoc.build import pipeline
from calcdoc.build.results import Check, Results
from calcdoc.errors import BuildError, Location, ScriptError
from calcdoc.files.machine import OBJECTS_BETWEEN_COLLECTIONS
from calcdoc.files.reads import Reads, recording
from calcdoc.model import Book
from calcdoc.output.formats import book_files
from calcdoc.project.loader import Project, project_root
from calcdoc.sweep import jobs
from calcdoc.sweep.jobs import Answer, Job, Outcome
from calcdoc.sweep.readings import Reading, Wanted, offered_by
from calcdoc.sweep.sources import calcdoc_identity, digests_of_read
from calcdoc.units.display import unit_system


def serve() -> None:
    """Jobs come on standard input and answers leave on standard output, out of scripts' reach."""
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1, 2):
        os.dup2(nowhere, stream)
    sys.dont_write_bytecode = True
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    waiting: queue.SimpleQueue[Job] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests, waiting), daemon=True).start()
    message: str | Answer = calcdoc_identity()
    while True:
        pickle.dump(message, answers)
        answers.flush()
        message = answer(waiting.get())


def _listen(requests: BinaryIO, waiting: "queue.SimpleQueue[Job]") -> None:
    """Ends the process when the sweep has gone, even in the middle of a case."""
    with contextlib.suppress(Exception):
        while True:
            waiting.put(pickle.load(requests))
    os._exit(0)


def answer(job: Job) -> Answer:
    path, began, opened = Path(job.project), time.time(), Reads()
    outcome, books = None, {}
    try:
        with recording() as opened:
            project = replace(pipeline.load(path, job.inputs), is_trial=True)
            found = _outcome(project, job.wanted)
            if job.shares_folder:
                _require_no_scratch_file(opened, project.root)
            outcome = found
            book = pipeline.book_to_show(project) if job.formats else None
        if book:
            files = book_files(book, job.formats, lambda _: None)
            books = {suffix: files[f"{book.name}.{suffix}"] for suffix in job.formats}
    except (Exception, KeyboardInterrupt) as error:
        reason = (str(error) if isinstance(error, BuildError) else repr(error)).replace("\n", " ")
        if outcome:
            outcome = replace(outcome, status=jobs.ERROR, message=f"No book: {reason}")
        else:
            outcome = Outcome(jobs.ERROR, reason)
    return Answer(outcome, digests_of_read(opened, project_root(path), began), books)


def _require_no_scratch_file(opened: Reads, root: Path) -> None:
    for path in map(Path, opened.paths("read") & opened.paths("made")):
        if path.is_relative_to(root):
            raise BuildError.at(
                Location(path.name),
                "a script writes this file and reads it, so it might read another case's. "
                "Use a temporary folder, or --jobs 1.",
            )


def _outcome(project: Project, wanted: tuple[Wanted, ...]) -> Outcome:
    book, exports = pipeline.checked(project)
    results = Results(book, {}, exports)
    unit_system.set(book.settings.units)  # for values that were never printed
    blocking = [check for check in results.failures if check.accepted is None]
    accepted = [check for check in results.failures if check.accepted is not None]
    outcome = Outcome(
        status=jobs.FAILS if blocking else jobs.ACCEPTED if accepted else jobs.OK,
        message=" ".join(results.warnings if results.checks else (book.verdict, *results.warnings)),
        is_warned=bool(book.warnings),
        failures=_titles(blocking),
        accepted=_titles(accepted),
        readings=tuple(_reading(one, results, book) for one in wanted),
        offered=offered_by(export.values for export in exports.values()),
    )
    if (worst := results.governing) is None:
        return outcome
    utilisation = None if worst.utilisation is None else float(worst.utilisation)
    return replace(outcome, chapter=worst.chapter, check=worst.title, utilisation=utilisation)


def _titles(checks: list[Check]) -> str:
    return "; ".join(dict.fromkeys(f"{check.chapter}: {check.title}" for check in checks))


def _reading(wanted: Wanted, results: Results, book: Book) -> Reading | str:
    try:
        return wanted.read(results, book)
    except (KeyError, ScriptError) as error:
        return str(error.args[0])
