"""The cache folder. An entry that is missing, damaged or unwritable is only a slower build."""

import contextlib
import hashlib
import os
import re
import sys

_LARGEST_BYTES = 200_000_000
_PRUNED_EVERY_BYTES = 1_000_000
_OURS = re.compile(r"[a-z]+-[0-9a-f]{40}(\.[0-9a-f]+)?")
_SEAL_BYTES = 32


def folder() -> str:
    """Empty where CALCDOC_CACHE is "off", or the user has no home."""
    chosen = os.environ.get("CALCDOC_CACHE", "")
    if chosen == "off":
        return ""
    if sys.platform == "win32":
        base = os.environ.get("LOCALAPPDATA", "")
    elif sys.platform == "darwin":
        base = os.path.expanduser("~/Library/Caches")
    else:
        base = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    place = os.path.expanduser(chosen) or os.path.join(base, "calcdoc")
    # A relative path would lead among the sources while scripts run.
    return place if os.path.isabs(place) else ""


def digest(*parts: str | bytes) -> str:
    whole = hashlib.sha256()
    for part in parts:
        data = part.encode(errors="surrogatepass") if isinstance(part, str) else part
        whole.update(b"%d:" % len(data))
        whole.update(data)
    return whole.hexdigest()[:40]


class Entry:
    """Its seal covers its name, so that one entry's bytes cannot pass for another's."""

    def __init__(self, kind: str, *key: str | bytes) -> None:
        self._name, self._folder = f"{kind}-{digest(*key)}", folder()
        self._path = os.path.join(self._folder, self._name)

    def _seal(self, data: bytes) -> bytes:
        return hashlib.sha256(self._name.encode() + data).digest()

    def read(self) -> bytes | None:
        if not (self._folder and os.path.isfile(self._path)):
            return None
        try:
            with open(self._path, "rb") as file:
                seal, data = file.read(_SEAL_BYTES), file.read()
        except OSError:
            return None
        with contextlib.suppress(OSError):
            os.utime(self._path)  # the least recently used go first
        return data if seal == self._seal(data) else None

    def write(self, data: bytes) -> None:
        if not self._folder:
            return
        part = f"{self._path}.{os.urandom(8).hex()}"
        try:
            os.makedirs(self._folder, mode=0o700, exist_ok=True)
            with open(part, "wb") as file:
                file.write(self._seal(data) + data)
            os.replace(part, self._path)
        except OSError:
            with contextlib.suppress(OSError):
                os.remove(part)
        # Each time for a large entry, and now and then for a small one.
        if int.from_bytes(os.urandom(3)) % _PRUNED_EVERY_BYTES < len(data):
            _prune(self._folder)


def _prune(place: str) -> None:
    with contextlib.suppress(OSError), os.scandir(place) as found:
        ours = [(entry.stat(), entry.path) for entry in found if _OURS.fullmatch(entry.name)]
        kept = 0
        for status, path in sorted(ours, key=lambda item: -item[0].st_mtime_ns):
            if (kept := kept + status.st_size) > _LARGEST_BYTES:
                os.remove(path)
