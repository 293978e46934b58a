"""All that a build learns from outside itself, so that a later one can tell that it is the same.

A fact is a question and its answer: what a file holds, what a folder lists, what git says.
"""

import contextlib
import hashlib
import os
import re
import stat
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TextIO, cast

from calcdoc.files import store
from calcdoc.files.reads import How, recording, unheard

# A kind of question, then what it is asked of.
Question = tuple[str, ...]

_LOADED_AT = time.time_ns()
# Some disks keep times to two seconds.
_COARSEST_CLOCK_NS = 2 * 10**9
# Its source is among the modules.
_BYTECODE = re.compile(r"\.cpython-[\w.-]+\.pyc(\.\d+)?$")


def _content(path: str) -> str:
    if not stat.S_ISREG(os.stat(path).st_mode):
        return "no plain file"
    with open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _version(path: str) -> str:
    """For installed files, which are too many to read."""
    status = os.stat(path)
    return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns} {status.st_ino}"


def _listing(path: str) -> str:
    with os.scandir(path) as found:
        names = [entry.name + "/" * entry.is_dir() for entry in found]
    return store.digest(*sorted(name for name in names if name != "__pycache__/"))


def _git(folder: str, *arguments: str) -> str:
    from calcdoc.files.git import asked_again  # subprocess is slow to import

    return store.digest(asked_again(folder, arguments))


_ANSWERS: dict[str, Callable[..., str]] = {
    "content": _content,
    "version": _version,
    "listing": _listing,
    "link": os.path.realpath,
    "git": _git,
}


def answer(question: Question) -> str:
    try:
        return _ANSWERS[question[0]](*question[1:])
    except (OSError, ValueError) as error:
        return type(error).__name__


def still_hold(facts: Iterable[tuple[Question, str]]) -> bool:
    with unheard():
        return all(answer(tuple(question)) == known for question, known in facts)


class Evidence:
    def __init__(self) -> None:
        self.facts: dict[Question, str] = {}
        # Why the facts are not the whole story, if they are not.
        self.doubt = ""
        # These show a file that changed during the build, even if it was then changed back.
        self._versions: dict[Question, str] = {}
        self._ignored = tuple(os.path.join(path, "") for path in [store.folder()] if path)

    def ask(self, *question: str) -> None:
        if question not in self.facts:
            with unheard():
                if question[0] == "content":
                    self._versions["version", question[1]] = answer(("version", question[1]))
                self.facts[question] = answer(question)

    def installed(self, paths: Iterable[str]) -> None:
        """Files that have been read already, and so must be older than this process."""
        for path in paths:
            self.ask("version", path)
            with contextlib.suppress(OSError):
                if os.stat(path).st_ctime_ns > _LOADED_AT - _COARSEST_CLOCK_NS:
                    self.doubt = f"{path} has only just changed"

    def note_installation(self) -> None:
        """Python's modules and calcdoc's templates, which may have been read at any time."""
        from calcdoc.files import shipped  # pathlib is slow to import

        for folder, _, names in os.walk(shipped.TEMPLATES):
            if "__pycache__" not in folder:
                self.installed(os.path.join(folder, name) for name in names)
        files = (getattr(m, "__dict__", {}).get("__file__") for m in list(sys.modules.values()))
        self.installed(file for file in files if isinstance(file, str))
        for entry in sys.path:  # installing or upgrading a library changes a listing
            self.ask("listing", os.path.abspath(entry))

    def is_sound(self) -> bool:
        """Whether nothing is in doubt, and no file has changed since it was read."""
        return not self.doubt and still_hold(self._versions.items())

    def heard(self, how: How, path: str) -> None:
        if path.startswith(self._ignored) or _BYTECODE.search(path):
            return
        if how in ("listed", "searched"):
            self.ask("listing", path)
        elif how == "read":
            self.ask("content", path)
            if self.facts["content", path] == "no plain file":
                self.doubt = f"{path} is a device or a pipe"
        else:
            self.doubt = path if how == "outside" else f"{path} was written"


class _Minded:
    """What a script prints, or is warned of, would not be seen if the run were skipped."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        if name != "flush":
            doubt("a script printed something")
        return getattr(self._stream, name)


_gathering: list[Evidence] = []


@contextlib.contextmanager
def gathering() -> Iterator[Evidence]:
    _gathering.append(evidence := Evidence())
    try:
        minded = cast(TextIO, _Minded(sys.stderr))
        with recording(evidence.heard), contextlib.redirect_stderr(minded):
            yield evidence
    finally:
        _gathering.remove(evidence)


def current() -> Evidence | None:
    return _gathering[-1] if _gathering else None


def depends_on(*question: str) -> None:
    """For what Python does not announce, such as a look at whether a file is there."""
    if _gathering:
        _gathering[-1].ask(*question)


def doubt(reason: str) -> None:
    """Say that the present build may come out otherwise next time."""
    if reason and _gathering:
        _gathering[-1].doubt = reason


def learned(question: Question, said: str) -> None:
    if _gathering and _gathering[-1].facts.setdefault(question, said) != said:
        doubt(f"the answer to {question} changed")
