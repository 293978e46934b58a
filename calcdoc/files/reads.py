"""The one record of what a run touches outside itself, from the events that Python announces.

The cache, the fingerprint of the sources, sweeps and the preview all ask it.
"""

import contextlib
import importlib.util
import os
import sys
import threading
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, Literal

# "searched" is a folder that an import lists. "made" is a file written from nothing. SQLite reads
# and writes unseen once it is "connected". What is "outside" has a description for a path.
How = Literal["read", "listed", "searched", "made", "changed", "connected", "outside"]
Listener = Callable[[How, str], None]

_CHANGES = ("os.remove", "os.rmdir", "os.truncate")
_CHANGES_OF_TWO = ("os.rename", "os.link", "os.symlink")
_LISTINGS = ("os.listdir", "os.scandir")
_CONNECTIONS = ("socket.connect", "sqlite3.connect")
_HEARD = frozenset(("open", *_CHANGES, *_CHANGES_OF_TWO, *_LISTINGS, *_CONNECTIONS))


class Reads:
    """Each of `listeners` hears of a touch just before it is first made."""

    def __init__(self, *listeners: Listener) -> None:
        self._listeners = listeners
        self._touches: set[tuple[How, str]] = set()

    def paths(self, how: How) -> set[str]:
        return {path for kind, path in list(self._touches) if kind == how}

    def note(self, how: How, path: str) -> None:
        if (how, path) not in self._touches:
            self._touches.add((how, path))
            with unheard():
                for listener in self._listeners:
                    listener(how, path)


_recording: list[Reads] = []
_thread = threading.local()


@contextlib.contextmanager
def recording(*listeners: Listener) -> Iterator[Reads]:
    _listen()
    _recording.append(reads := Reads(*listeners))
    try:
        yield reads
    finally:
        _recording.remove(reads)


@contextlib.contextmanager
def unheard() -> Iterator[None]:
    """For calcdoc's own scratch files."""
    before, _thread.is_unheard = getattr(_thread, "is_unheard", False), True
    try:
        yield
    finally:
        _thread.is_unheard = before


def source_of(path: str) -> str:
    """The module's own file, if `path` is its bytecode."""
    try:
        return importlib.util.source_from_cache(path) if path.endswith(".pyc") else path
    except ValueError:
        return path


@cache
def _listen() -> None:
    sys.addaudithook(_on_event)  # a hook cannot be removed, so there is only ever one


def _on_event(event: str, arguments: tuple[Any, ...]) -> None:
    if _recording and event in _HEARD and not getattr(_thread, "is_unheard", False):
        for how, target in _touches(event, arguments):
            if isinstance(target, str | bytes | os.PathLike):
                path = os.fsdecode(target)
                if path.lower() == os.devnull:  # on Windows it is "nul", in any folder
                    continue
                if how != "outside" and not os.path.isabs(path):
                    # Not abspath, which drops "link/.." without following the link.
                    path = os.path.join(os.getcwd(), path)
                for reads in _recording:
                    reads.note(how, path)


def _touches(event: str, arguments: tuple[Any, ...]) -> list[tuple[How, Any]]:
    target = arguments[0]
    if event == "socket.connect" or target == 0:
        return [("outside", "standard input was read" if target == 0 else "the network was used")]
    if event in _LISTINGS:
        is_importing = sys._getframe(2).f_code.co_filename.startswith("<frozen importlib")
        return [("searched" if is_importing else "listed", "." if target is None else target)]
    if event == "sqlite3.connect":
        return [("connected", target)]
    if event != "open":
        return [("changed", path) for path in arguments[: 1 + (event in _CHANGES_OF_TWO)]]
    if arguments[2] & (os.O_WRONLY | os.O_TRUNC):
        return [("made", target)]
    return (
        [("read", target), ("changed", target)] if arguments[2] & os.O_RDWR else [("read", target)]
    )


def is_scratch(name: str) -> bool:
    """A hidden file, or one that an editor or Python leaves."""
    return name.startswith((".", "#", "~$", "__pycache__")) or name.endswith(("~", ".swp", ".tmp"))
