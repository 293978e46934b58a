"""Runs the scripts in a process that is used once.

Nothing that one run leaves in a module can reach the next, and a run that never ends can be
stopped. The process is started ahead of the save, so its imports cost no waiting. It may also run
the chapters before the one that is being edited, and go on from there if nothing else has changed.
"""

import contextlib
import gc
import importlib
import importlib.util
import multiprocessing
import os
import signal
import site
import sys
import threading
from collections.abc import Iterator
from dataclasses import replace
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from calcdoc.errors import Location, Problem, fault_of
from calcdoc.files import evidence, store
from calcdoc.files.machine import OBJECTS_BETWEEN_COLLECTIONS, with_room
from calcdoc.files.reads import How, recording, source_of, unheard
from calcdoc.frozen import frozen
from calcdoc.model import Book, Chapter
from calcdoc.preview.files import Stamp, stamp

_PRELOADED = [__name__, "calcdoc.preview.preloaded"]


@frozen
class Job:
    project: Path
    overrides: dict[str, str]
    # Without it, a figure is given only if the cache has it.
    draws: bool
    # How many chapters to run before the save.
    head_start: int = 0


@frozen
class Read:
    path: str
    stamp: Stamp


@frozen
class Written:
    path: str


@frozen
class Failed:
    problems: tuple[Problem, ...]


@frozen
class Ran:
    """Each chapter's script, and whether running them again would do nothing else."""

    scripts: tuple[str, ...]
    is_repeatable: bool


@frozen
class Waiting:
    """The chapters of the head start. They are left out of the book that follows."""

    chapters: tuple[Chapter, ...]


class Outdated(BaseException):
    """The head start is of no use."""


Message = Read | Written | Ran | Waiting | Book | Failed | Outdated


class Worker:
    def __init__(self) -> None:
        context: Any = multiprocessing.get_context(
            "forkserver" if sys.platform == "linux" else "spawn"
        )
        context.set_forkserver_preload(_PRELOADED)
        self._connection, theirs = context.Pipe()
        self._has_answered = False
        self._process = context.Process(target=_serve, args=(theirs,))
        os.environ.setdefault("MPLBACKEND", "Agg")  # read on import; plt.show() must not stop a run
        with _safe_path():
            self._process.start()
        theirs.close()

    def start(self, job: Job) -> None:
        self.job = job
        with contextlib.suppress(OSError):  # `messages` reports a process that has died
            self._connection.send(job)

    def go_on(self) -> None:
        """From its head start."""
        self.start(self.job)

    def messages(self, wait: float) -> Iterator[Message]:
        """Those that have come. A Book, a Failed or an Outdated is the last."""
        try:
            while self._connection.poll(wait):
                message = self._connection.recv()
                self._has_answered = isinstance(message, Book | Failed | Outdated)
                yield message
                if self._has_answered:
                    return
                wait = 0
        except (EOFError, OSError):
            where = Location(str(self.job.project))
            yield Failed((Problem(where, "Python stopped while it ran the scripts."),))

    def stop(self) -> None:
        self._process.kill()
        if not self._has_answered:  # otherwise it does no more, and its end would delay the page
            self._process.join()
        self._connection.close()


@contextlib.contextmanager
def _safe_path() -> Iterator[None]:
    """A new Python looks in the current folder first, where a chapter may be called platform.py."""
    before = os.environ.get("PYTHONSAFEPATH")
    os.environ["PYTHONSAFEPATH"] = "1"
    try:
        yield
    finally:
        if before is None:
            del os.environ["PYTHONSAFEPATH"]


def _serve(connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the watcher stops its workers
    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    sys.dont_write_bytecode = True  # it is dated to the second, and two saves may share one
    for name in _PRELOADED:
        importlib.import_module(name)
    with contextlib.suppress(EOFError, OSError):
        job, reporter = connection.recv(), _Reporter(connection)
        with recording(reporter.heard):
            outcome = with_room(lambda: _outcome(job, reporter))
        sys.stderr.flush()
        reporter.send(outcome)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _outcome(job: Job, reporter: "_Reporter") -> Book | Failed | Outdated:
    from calcdoc.build import pipeline
    from calcdoc.compiler.runner import Pause
    from calcdoc.drawing.drawers import drawer

    is_after_the_save = not job.head_start

    def wait(chapters: list[Chapter]) -> None:
        nonlocal is_after_the_save
        if not seen.is_sound():
            raise Outdated
        reporter.send(Waiting(tuple(chapters)))
        reporter.wait_for_the_save()
        is_after_the_save, drawer().only_kept = True, not job.draws

    drawer().only_kept = is_after_the_save and not job.draws
    try:
        with evidence.gathering() as seen:
            project = pipeline.load(job.project, job.overrides)
            if (style := project.root / "matplotlibrc").is_file():
                sys.modules["matplotlib"].rc_file(style)  # a build imports it from that folder
            pause = Pause(job.head_start, wait) if job.head_start else None
            book = pipeline.book_to_show(project, links=True, pause=pause)
        reporter.send(Ran(tuple(str(spec.path) for spec in project.chapters), not seen.doubt))
        return replace(book, chapters=book.chapters[job.head_start :])
    except Outdated as outdated:
        return outdated
    except Exception as error:
        return Failed(fault_of(error, str(job.project))) if is_after_the_save else Outdated()


class _Reporter:
    """Tells the watcher of each file just before it is opened, wherever it lies."""

    def __init__(self, connection: Connection) -> None:
        self._connection, self._process = connection, os.getpid()
        self._stamps: dict[str, Stamp] = {}
        self._lock = threading.RLock()
        installed = (os.path.dirname(os.__file__), *site.getsitepackages(), "/dev", "/proc", "/sys")
        self._ignored = tuple(os.path.join(f, "") for f in (*installed, store.folder()) if f)

    def send(self, message: Message) -> None:
        with self._lock:
            self._connection.send(message)

    def wait_for_the_save(self) -> None:
        self._connection.recv()
        with unheard():
            if any(stamp(path) != then for path, then in list(self._stamps.items())):
                raise Outdated

    def heard(self, how: How, path: str) -> None:
        path = source_of(os.path.abspath(path))
        if os.getpid() != self._process or path.startswith(self._ignored):
            return
        if how in ("read", "listed", "connected") and path not in self._stamps:
            self._stamps[path] = stamp(path)
            self.send(Read(path, self._stamps[path]))
        if how in ("made", "changed", "connected"):
            self.send(Written(path))
            self.send(Written(os.path.dirname(path)))
