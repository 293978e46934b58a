"""Notices changes to a project's files, and to any others that its scripts read."""

import hashlib
import os
import stat
import time
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from calcdoc.files.reads import is_scratch

# None for a file that is not there.
Stamp = tuple[int, int, bytes] | None

_MOST_SCANNED = 2000
_LARGEST_HASHED = 5_000_000
# Some disks keep times to two seconds, so a second save may leave the time and the size alone.
_COARSEST_CLOCK_NS = 3 * 10**9


def stamp(path: str) -> Stamp:
    try:
        status = os.stat(path)
        if stat.S_ISDIR(status.st_mode):
            return 0, 0, os.fsencode("/".join(sorted(filter(_is_source, os.listdir(path)))))
        if not stat.S_ISREG(status.st_mode):
            return None
        if status.st_size > _LARGEST_HASHED:
            return status.st_mtime_ns, status.st_size, b""
        is_fresh = abs(time.time_ns() - status.st_mtime_ns) < _COARSEST_CLOCK_NS
        digest = _digest.__wrapped__ if is_fresh else _digest
        version = status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
        return status.st_mtime_ns, status.st_size, digest(path, version)
    except (OSError, ValueError):
        return None


@lru_cache(maxsize=4 * _MOST_SCANNED)
def _digest(path: str, version: tuple[int, ...]) -> bytes:
    return hashlib.sha256(Path(path).read_bytes()).digest()


def _is_source(name: str) -> bool:
    return not is_scratch(name) and name not in ("build", "node_modules", "venv")


class Watched:
    """The files as they were when the latest build met them."""

    def __init__(self, project: Path) -> None:
        self._project = project.absolute()
        self._stamps = {path: stamp(path) for path in self._scanned()}
        self._at_first = dict(self._stamps)
        self._being_written: set[str] = set()

    def _scanned(self) -> Iterator[str]:
        """A lone script may stand among thousands of files, so only its neighbours count."""
        if self._project.is_file() and self._project.suffix != ".toml":
            yield from map(str, (self._project, *self._project.parent.glob("*.py")))
            return
        root, count = self._project.parent if self._project.is_file() else self._project, 0
        for folder, folders, names in os.walk(root):
            folders[:] = sorted(filter(_is_source, folders)) if "pyvenv.cfg" not in names else []
            for name in sorted(filter(_is_source, names)):
                yield os.path.join(folder, name)
                if (count := count + 1) == _MOST_SCANNED:
                    return

    def read(self, path: str, then: Stamp) -> None:
        self._stamps.setdefault(path, then)

    def forget_reads(self) -> None:
        """They were made before the save, by a run that has been given up."""
        self._stamps = dict(self._at_first)

    def written(self, path: str) -> None:
        """What a script writes for itself is no save."""
        self._being_written.add(path)

    def build_ended(self) -> None:
        own = self._being_written & (self._stamps.keys() | self._scanned())
        self._stamps |= {path: stamp(path) for path in own}
        self._being_written.clear()

    def differing(self) -> set[str]:
        paths = self._stamps.keys() | self._scanned()
        return {path for path in paths if stamp(path) != self._stamps.get(path)}

    def saved_among(self, paths: set[str]) -> bool:
        return any(stamp(path) != self._stamps.get(path) for path in paths - self._being_written)
