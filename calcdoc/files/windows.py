"""What Windows asks of files: short paths, patience with scanners, and no device names."""

import contextlib
import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

from calcdoc.files.reads import unheard

T = TypeVar("T")

DEVICE = re.compile(r"(CON|PRN|AUX|NUL|COM[\d¹²³]|LPT[\d¹²³])(\..*)?", re.IGNORECASE)
_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8, 1.5)
# Windows refuses a folder's path from 248 characters, and a file's from 260.
_LONGEST_PLAIN = 240
_LONGEST_WORKING_FOLDER = 257
_EXTENDED = "\\\\?\\"


def patiently(action: Callable[..., T], *arguments: Any) -> T:
    """A virus scanner, an indexer or OneDrive holds a new file for a moment."""
    for pause in _PAUSES:
        with contextlib.suppress(PermissionError):
            return action(*arguments)
        time.sleep(pause)
    return action(*arguments)


def reachable(path: Path, room: int = 0) -> Path:
    """In the form that has no limit, if it is long or would be with `room` more characters."""
    if sys.platform != "win32":
        return path
    if (whole := os.path.abspath(path)).startswith(_EXTENDED):
        return Path(whole)
    if len(whole) + room < _LONGEST_PLAIN:
        return path
    return Path(_EXTENDED + ("UNC" + whole[1:] if whole.startswith("\\\\") else whole))


def resolved(path: Path) -> Path:
    """Some drives cannot say where a path leads, or not a long one."""
    try:
        return path.resolve()
    except OSError:
        return Path(os.path.abspath(path))


@contextlib.contextmanager
def working_in(folder: Path) -> Iterator[None]:
    """Windows may refuse a long path as the working folder. An empty one then stands in, so that
    a relative name never finds another's file."""
    plain = str(folder).removeprefix(_EXTENDED) if folder.drive.endswith(":") else str(folder)
    with contextlib.ExitStack() as stack:
        if len(plain) > _LONGEST_WORKING_FOLDER and not _has_long_paths():
            import tempfile

            with unheard():
                plain = tempfile.mkdtemp(prefix="calcdoc-")
            stack.callback(_remove_if_empty, plain)
        stack.enter_context(contextlib.chdir(plain))
        yield


def _has_long_paths() -> bool:
    if sys.platform != "win32":
        return True
    import ctypes

    return bool(getattr(ctypes.windll.ntdll, "RtlAreLongPathsEnabled", int)() & 1)


def _remove_if_empty(folder: str) -> None:
    with unheard(), contextlib.suppress(OSError):
        os.rmdir(folder)


def link_folder(link: Path, target: Path) -> None:
    """On Windows a junction, which unlike a symbolic link needs no special rights."""
    if sys.platform == "win32":
        import _winapi

        _winapi.CreateJunction(str(target), str(link))
    else:
        link.symlink_to(target, target_is_directory=True)
