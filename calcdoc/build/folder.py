"""The output folder: one build at a time, and its files replaced whole or not at all."""

import contextlib
import os
import re
import signal
import threading
from collections.abc import Callable, Iterator
from pathlib import Path

from filelock import FileLock, Timeout

from calcdoc.errors import BuildError, Location
from calcdoc.files import limits
from calcdoc.files.windows import patiently

_LOCK = ".calcdoc.lock"
_UNFINISHED = ".calcdoc-part"


@contextlib.contextmanager
def reserved(folder: Path, notify: Callable[[str], None]) -> Iterator[Path]:
    """Held for a whole build, so that an older build cannot finish after a newer one.

    It gives a file whose version changes whenever another build takes the folder.
    """
    lock = FileLock(folder / _LOCK)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            notify(f"Another build is writing to {folder}; waiting for it to finish.")
            lock.acquire(timeout=limits.LOCK_WAIT_SECONDS)
    except Timeout:
        raise BuildError.at(Location(str(folder)), "another build is still writing here.") from None
    except OSError as error:
        message = f"cannot write here: {error.strerror}. Choose another folder with --out."
        raise BuildError.at(Location(str(folder)), message) from None
    try:
        with contextlib.suppress(OSError):
            os.utime(folder / _LOCK)
        yield folder / _LOCK
    finally:
        lock.release()


def publish(folder: Path, files: dict[str, bytes]) -> None:
    """Write everything beside its place, then move it in.

    The first file, the PDF, moves first: it is the one that a viewer may have locked.
    """
    staged = {folder / name: folder / f"{name}{_UNFINISHED}" for name in files}
    path = folder
    try:
        for (path, part), data in zip(staged.items(), files.values(), strict=True):
            if path.exists():
                patiently(path.open, "r+b").close()  # finds a lock before anything has changed
            part.parent.mkdir(exist_ok=True)
            part.write_bytes(data)
        with _uninterrupted():
            for path, part in staged.items():
                patiently(os.replace, part, path)
    except OSError as error:
        locked = isinstance(error, PermissionError)
        advice = " If it is open in a viewer or another program, close it." if locked else ""
        message = f"cannot be replaced: {error.strerror}.{advice}"
        raise BuildError.at(Location(str(path)), message) from None
    finally:
        for part in staged.values():
            with contextlib.suppress(OSError):
                part.unlink()
    _drop_old_pictures(folder, set(staged))


@contextlib.contextmanager
def _uninterrupted() -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handlers = {
        kind: signal.signal(kind, signal.SIG_IGN) for kind in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for kind, handler in handlers.items():
            signal.signal(kind, handler)


def _drop_old_pictures(folder: Path, current: set[Path]) -> None:
    """Pictures that no .tex file here mentions any more; books may share a folder."""
    from calcdoc.output.latex.blocks import PICTURE_FOLDER

    with contextlib.suppress(OSError):
        mentioned = b"".join(tex.read_bytes() for tex in folder.glob("*.tex"))
        for path in (folder / PICTURE_FOLDER).glob("*"):
            is_ours = re.fullmatch(r"[0-9a-f]{16}\.\w+", path.name)
            if is_ours and path not in current and path.name.encode() not in mentioned:
                path.unlink()
