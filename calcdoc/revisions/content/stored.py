"""The text files that calcdoc keeps in a project: one entry to a line, between a first line that
gives the format and a last that shows the file to be whole."""

import contextlib
import hashlib
import json
import math
import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from calcdoc.errors import BuildError, Location
from calcdoc.files import limits
from calcdoc.files.text import read_text, write_whole
from calcdoc.files.windows import reachable
from calcdoc.frozen import frozen
from calcdoc.project.loader import Project
from calcdoc.revisions.content.entries import FIGURES, FORMAT, VALUE, Entries, Entry, Reading
from calcdoc.units.arithmetic import is_number

FOLDER, COMMENTS = "revisions", "comments"

_BETWEEN = " | "
_QUOTED = r'"(?:[^"\\]|\\.)*"'
_FIRST = re.compile(r"calcdoc ([a-z-]+), format (\d+)")
_HEAD = re.compile(rf"([a-z]+) (?:([\w-]+|{_QUOTED})\.)?([\w.-]+|{_QUOTED})(?: = (.+))?")
_FIELD = re.compile(rf"(\w+|{_QUOTED}) = (.+)")
_DECODER = json.JSONDecoder()
# They would part a line's fields, or not survive as text.
_ESCAPED = re.compile("[|\x7f-\x9f\u2028\u2029\ud800-\udfff]")


def folder_of(project: Project) -> str:
    """Single scripts may share a folder, so each has its own."""
    return f"{project.name}.{FOLDER}" if project.single_file else FOLDER


@frozen
class StoredFile:
    """`name` is from the project's root. A sealed file ends in a checksum of its lines."""

    root: Path
    name: str
    kind: str
    sealed: bool = True

    @property
    def path(self) -> Path:
        return reachable(self.root / self.name)

    def text(self, entries: Iterable[Entry]) -> str:
        lines, chapter = [f"calcdoc {self.kind}, format {FORMAT}"], None
        for entry in entries:
            lines += [line_of(entry)] if entry.chapter == chapter else ["", line_of(entry)]
            chapter = entry.chapter
        return "\n".join([*lines, "", self._last(lines), ""])

    def write(self, entries: Iterable[Entry], *, replaces: bool = True) -> None:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(self.path, self.text(entries).encode(), replaces=replaces)

    def _last(self, lines: Iterable[str]) -> str:
        digest = hashlib.sha256("\n".join(filter(None, lines)).encode()).hexdigest()
        return f"end {digest[:16]}" if self.sealed else "end"

    def read(self) -> Entries:
        with self._with_remedy():
            text = read_text(self.path, self.name, limit=limits.STORED_FILE_BYTES)
        numbered = [(n, line.strip()) for n, line in enumerate(text.split("\n"), 1) if line.strip()]
        first = _FIRST.fullmatch(numbered[0][1]) if numbered else None
        if first and int(first[2]) > FORMAT:
            raise NewerFormatError.at(
                Location(self.name, numbered[0][0]),
                f"a newer calcdoc wrote this, in format {first[2]}; this one reads format "
                f"{FORMAT}. Upgrade calcdoc.",
            )
        if not first or first[1] != self.kind or not int(first[2]):
            raise self.damaged(1, f"it does not start with 'calcdoc {self.kind}, format {FORMAT}'")
        *body, (end, last) = numbered
        if not body or not re.fullmatch(r"end( \w+)?", last):
            raise self.damaged(end, "it stops before its last line, 'end'")
        entries = Entries(format=int(first[2]))
        for number, line in body[1:]:
            try:
                entries.append(_entry(line))
            except (ValueError, RecursionError, OverflowError):
                raise self.damaged(number, "this line cannot be read") from None
        if last != self._last(line for _, line in body):
            raise self.damaged(end, "its checksum shows that it was changed after it was written")
        return entries

    def read_if_sound(self) -> Entries | None:
        """None for a file that is missing or damaged, and so may be written anew."""
        try:
            return self.read()
        except NewerFormatError:
            raise
        except BuildError:
            return None

    def damaged(self, line: int, fault: str) -> BuildError:
        message = f"this {self.kind} is damaged: {fault}. {self._remedy()}"
        return BuildError.at(Location(self.name, line), message)

    def _remedy(self) -> str:
        return {
            "record": "Restore it from git, or write it anew with 'calcdoc record'.",
            "comment": "Restore it from git.",
            "sign-off": "Restore it from git, or delete it and sign again.",
        }.get(self.kind, "Restore it from git. If calcdoc did not write it, move it away.")

    def misnamed(self, what: str, own: Path) -> BuildError:
        """For a sound file that belongs at `own`."""
        if own.exists():
            message = f"this is a copy of {what}. Delete it."
        else:
            message = f"this is {what} under another name. Rename it to {own.name}, or delete it."
        return BuildError.at(Location(self.name), message)

    @contextlib.contextmanager
    def _with_remedy(self) -> Iterator[None]:
        try:
            yield
        except BuildError as error:
            (problem,) = error.problems
            fault = problem.message.partition(". ")[0].rstrip(".")
            raise self.damaged(problem.where.line, fault) from None

    def particulars(self, entries: list[Entry], *names: str) -> list[str]:
        """The texts of the `about` lines, with which a sealed file opens."""
        said = {
            e.name: e.fields.get(VALUE, Reading(None)).value for e in entries if e.kind == "about"
        }
        for name in names:
            if not isinstance(said.get(name), str):
                raise self.damaged(1, f"it does not give its {name}")
        return [said[name] for name in names]


class NewerFormatError(BuildError):
    """A file that must not be replaced as if it were damaged."""


def about(**particulars: str) -> list[Entry]:
    return [Entry("about", "", name, {VALUE: Reading(text)}) for name, text in particulars.items()]


def files_in(project: Project, subfolder: str, kind: str) -> list[StoredFile]:
    folder = f"{folder_of(project)}/{subfolder}"
    try:  # tried even if it is not there, so that a build notices when it comes
        names = sorted(os.listdir(project.root / folder))
    except (FileNotFoundError, NotADirectoryError):
        names = []
    # Hidden ones are what macOS and editors leave beside a file.
    ours = (name for name in names if name.endswith(".txt") and not name.startswith((".", "~")))
    return [StoredFile(project.root, f"{folder}/{name}", kind) for name in ours]


def line_of(entry: Entry) -> str:
    chapter = entry.chapter and _word(entry.chapter, r"[\w-]+") + "."
    head = f"{entry.kind} {chapter}" + _word(entry.name, r"[\w.-]+" if chapter else r"[\w-]+")
    head += f" = {_written(entry.fields[VALUE])}" if VALUE in entry.fields else ""
    labelled = ((_word(k, r"\w+"), _written(v)) for k, v in entry.fields.items() if k != VALUE)
    return _BETWEEN.join([head, *(f"{label} = {value}" for label, value in labelled)])


def _word(text: str, bare: str) -> str:
    return text if re.fullmatch(bare, text) else _json(text)


def _written(reading: Reading) -> str:
    return f"{_json(reading.value)} {reading.unit}".rstrip()


def _json(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_json, value))}]"
    if is_number(value):
        return f"{value + 0.0:.{FIGURES}g}"
    return _ESCAPED.sub(lambda c: f"\\u{ord(c[0]):04x}", json.dumps(value, ensure_ascii=False))


def _entry(line: str) -> Entry:
    first, *rest = line.split(_BETWEEN)
    head, labelled = _HEAD.fullmatch(first), [_FIELD.fullmatch(part) for part in rest]
    if head is None or None in labelled or not (head[4] or rest):
        raise ValueError(line)
    fields = {VALUE: _reading(head[4])} if head[4] else {}
    fields |= {_unquoted(found[1]): _reading(found[2]) for found in labelled if found}
    return Entry(head[1], _unquoted(head[2] or ""), _unquoted(head[3]), fields)


def _unquoted(word: str) -> str:
    return json.loads(word) if word.startswith('"') else word


def _reading(text: str) -> Reading:
    value, end = _DECODER.raw_decode(text)
    unit = text[end:]
    items = value if isinstance(value, list) else [value]
    is_sound = all(
        math.isfinite(item) if is_number(item) else not (unit or isinstance(item, list | dict))
        for item in items
    )
    if not is_sound or not re.fullmatch(r"( \S+)?", unit):
        raise ValueError(text)
    return Reading(value, unit.strip())
