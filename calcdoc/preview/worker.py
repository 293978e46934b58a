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
from dataclasses import dataclass, replace
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from calcdoc.errors import BuildError, Location, Problem
from calcdoc.files import evidence, store
from calcdoc.model import Book, Chapter
from calcdoc.preview.files import Stamp, stamp

_PRELOADED = [__name__, "calcdoc.preview.preloaded"]


@dataclass(frozen=True, slots=True)
class Job:
    project: Path
    overrides: dict[str, str]
    # Without it, a figure is given only if the cache has it.
    draws: bool
    # How many chapters to run before the save.
    head_start: int = 0


@dataclass(frozen=True, slots=True)
class Read:
    path: str
    stamp: Stamp


@dataclass(frozen=True, slots=True)
class Written:
    path: str


@dataclass(frozen=True, slots=True)
class Failed:
    problems: tuple[Problem, ...]


@dataclass(frozen=True, slots=True)
class Ran:
    """Each chapter's script, and whether running them again would do nothing else."""

    scripts: tuple[str, ...]
    is_repeatable: bool


@dataclass(frozen=True, slots=True)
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
                yield message
                if isinstance(message, Book | Failed | Outdated):
                    return
                wait = 0
        except (EOFError, OSError):
            where = Location(str(self.job.project))
            yield Failed((Problem(where, "Python stopped while it ran the scripts."),))

    def stop(self) -> None:
        self._process.kill()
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
    collect_rarely()
    sys.dont_write_bytecode = True  # it is dated to the second, and two saves may share one
    for name in _PRELOADED:
        importlib.import_module(name)
    with contextlib.suppress(EOFError, OSError):
        job, reporter = connection.recv(), _Reporter(connection)
        sys.addaudithook(reporter.heard)
        outcome = _outcome(job, reporter)
        sys.stderr.flush()
        reporter.send(outcome)


def collect_rarely() -> None:
    """A book is some hundred thousand objects, none of them garbage, that Python keeps visiting."""
    gc.set_threshold(1_000_000)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _outcome(job: Job, reporter: "_Reporter") -> Book | Failed | Outdated:
    from calcdoc.build.pipeline import assembled
    from calcdoc.compiler.runner import Pause
    from calcdoc.drawing.drawers import drawer
    from calcdoc.project.loader import load_project
    from calcdoc.revisions.standing.standing import survey_to_show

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
            project = load_project(job.project, job.overrides)
            if (style := project.root / "matplotlibrc").is_file():
                sys.modules["matplotlib"].rc_file(style)  # a build imports it from that folder
            pause = Pause(job.head_start, wait) if job.head_start else None
            book = assembled(survey_to_show(project, links=True, pause=pause))
        reporter.send(Ran(tuple(str(spec.path) for spec in project.chapters), not seen.doubt))
        return replace(book, chapters=book.chapters[job.head_start :])
    except Outdated as outdated:
        return outdated
    except Exception as error:
        return failure(error, job.project) if is_after_the_save else Outdated()


def failure(error: Exception, project: Path) -> Failed:
    if isinstance(error, BuildError):
        return Failed(error.problems)
    if isinstance(error, OSError):
        where = Location(str(error.filename or project))
        return Failed((Problem(where, f"{error.strerror or error}."),))
    message = f"internal fault ({type(error).__name__}: {error}). Please report it."
    return Failed((Problem(Location("calcdoc"), message),))


class _Reporter:
    """Tells the watcher of each file just before it is opened, wherever it lies."""

    def __init__(self, connection: Connection) -> None:
        self._connection, self._process = connection, os.getpid()
        self._told: set[tuple[str, bool]] = set()
        self._stamps: dict[str, Stamp] = {}
        self._lock, self._busy = threading.RLock(), False
        installed = (os.path.dirname(os.__file__), *site.getsitepackages(), "/dev", "/proc", "/sys")
        self._ignored = tuple(os.path.join(f, "") for f in (*installed, store.folder()) if f)

    def send(self, message: Message) -> None:
        with self._lock:
            self._connection.send(message)

    def wait_for_the_save(self) -> None:
        self._connection.recv()
        with evidence.unheard():
            if any(stamp(path) != then for path, then in list(self._stamps.items())):
                raise Outdated

    def heard(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open":
            self._tell(arguments[0], bool(arguments[2] & (os.O_WRONLY | os.O_RDWR)))
        elif event in ("os.rename", "shutil.copyfile"):
            self._tell(arguments[1], writes=True)
        elif event == "os.remove":
            self._tell(arguments[0], writes=True)
        elif event == "sqlite3.connect":
            self._tell(arguments[0], writes=False)
            self._tell(arguments[0], writes=True)
        elif event in ("os.listdir", "os.scandir") and not _is_importing():
            self._tell(arguments[0], writes=False)

    def _tell(self, file: object, writes: bool) -> None:
        if not isinstance(file, str | bytes | os.PathLike) or os.getpid() != self._process:
            return
        path = os.path.abspath(os.fsdecode(file))
        with contextlib.suppress(ValueError):
            path = importlib.util.source_from_cache(path) if path.endswith(".pyc") else path
        with self._lock:
            if self._busy or (path, writes) in self._told or path.startswith(self._ignored):
                return
            self._told.add((path, writes))
            self._busy = True  # taking the stamp opens the file too
            try:
                if writes:
                    self.send(Written(path))
                    self.send(Written(os.path.dirname(path)))
                else:
                    with evidence.unheard():
                        self._stamps[path] = stamp(path)
                    self.send(Read(path, self._stamps[path]))
            finally:
                self._busy = False


def _is_importing() -> bool:
    return sys._getframe(2).f_code.co_filename.startswith("<frozen importlib")
