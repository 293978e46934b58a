"""Each finished case, written down at once, so that a sweep can go on after any interruption.

The first line is a key for the sources and options. Every line carries its own checksum, and
from a damaged one onwards the cases are simply run again.
"""

import contextlib
import hashlib
import json
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

from calcdoc.files.text import write_whole
from calcdoc.revisions.standing.sources import digest
from calcdoc.sweep.jobs import Outcome
from calcdoc.sweep.sources import JOURNAL, changed


def key_of(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:32]


def _line(entry: dict[str, Any]) -> bytes:
    return json.dumps([key_of(entry), entry]).encode() + b"\n"


def _entries(path: Path) -> Iterator[dict[str, Any]]:
    with contextlib.suppress(OSError, ValueError, TypeError), path.open("rb") as stream:
        for checksum, entry in map(json.loads, stream):
            if checksum != key_of(entry):
                return
            yield entry


class Journal:
    def __init__(self, folder: Path, key: str, *, resumes: bool) -> None:
        self._folder, self._path, self._key = folder, folder / JOURNAL, key
        self._entries = list(_entries(self._path))
        # The files that cases have read, and the books that sweeps have written here.
        self.read = {name: was for e in self._entries for name, was in e.get("read", {}).items()}
        self.books = {name for entry in self._entries for name in entry.get("books", ())}
        self._cases = {entry["case"]: entry for entry in self._entries if "case" in entry}
        is_current = self._entries and self._entries[0].get("key") == key and not changed(self.read)
        self.was_outdated = bool(resumes and self._cases and not is_current)
        if not (resumes and is_current):
            self._empty()

    def _empty(self) -> None:
        self._entries = [{"key": self._key, "books": sorted(self.books)}]
        self.read, self._cases = {}, {}

    def begin(self) -> None:
        """Until this is called, the file is as it was found."""
        write_whole(self._path, b"".join(map(_line, self._entries)))

    def discard(self) -> None:
        self._empty()
        self.begin()

    def outcome(self, case: str) -> Outcome | None:
        entry = self._cases.get(case)
        if not entry or any(digest(self._folder / n) != was for n, was in entry["books"].items()):
            return None
        return Outcome.from_stored(entry["outcome"])

    def add_read(self, read: dict[str, str]) -> None:
        if new := {name: was for name, was in read.items() if name not in self.read}:
            self.read |= new
            self._append({"read": new})

    def add_case(self, case: str, outcome: Outcome, books: list[str]) -> None:
        self.books.update(books)
        digests = {name: digest(self._folder / name) for name in books}
        self._append({"case": case, "outcome": asdict(outcome), "books": digests})

    def _append(self, entry: dict[str, Any]) -> None:
        with self._path.open("ab") as stream:
            stream.write(_line(entry))
