"""Runs the scripts in a process that is used once.

Nothing that one run leaves in a module can reach the next, and a run that never ends can be
stopped. The process is started ahead of the save, so its imports cost no waiting.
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
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from calcdoc.cache import store
from calcdoc.errors import BuildError, Location, Problem
from calcdoc.model import Book
from calcdoc.preview.files import Stamp, stamp

_PRELOADED = [__name__, "calcdoc.preview.preloaded"]


@dataclass(frozen=True, slots=True)
class Job:
    project: Path
    overrides: dict[str, str]
    draws: bool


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


Message = Read | Written | Book | Failed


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
        self._job = job
        with contextlib.suppress(OSError):  # `messages` reports a process that has died
            self._connection.send(job)

    def messages(self, wait: float) -> Iterator[Message]:
        """Those that have come. A Book or a Failed is the last."""
        try:
            while self._connection.poll(wait):
                message = self._connection.recv()
                yield message
                if isinstance(message, Book | Failed):
                    return
                wait = 0
        except (EOFError, OSError):
            where = Location(str(self._job.project))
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
        outcome = _outcome(job)
        sys.stderr.flush()
        reporter.send(outcome)


def collect_rarely() -> None:
    """A book is some hundred thousand objects, none of them garbage, that Python keeps visiting."""
    gc.set_threshold(200_000)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _outcome(job: Job) -> Book | Failed:
    from calcdoc.project.loader import load_project
    from calcdoc.revisions.assembly import assembled
    from calcdoc.revisions.standing import survey

    try:
        project = load_project(job.project, job.overrides)
        if (style := project.root / "matplotlibrc").is_file():
            sys.modules["matplotlib"].rc_file(style)  # a build imports it from within that folder
        return assembled(survey(project, draws=job.draws))
    except Exception as error:
        return failure(error, job.project)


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
        self._lock, self._busy = threading.RLock(), False
        installed = (os.path.dirname(os.__file__), *site.getsitepackages(), "/dev", "/proc", "/sys")
        self._ignored = tuple(os.path.join(f, "") for f in (*installed, store.folder()) if f)

    def send(self, message: Message) -> None:
        with self._lock:
            self._connection.send(message)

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
                self.send(Written(path) if writes else Read(path, stamp(path)))
                if writes:
                    self.send(Written(os.path.dirname(path)))
            finally:
                self._busy = False


def _is_importing() -> bool:
    return sys._getframe(2).f_code.co_filename.startswith("<frozen importlib")
