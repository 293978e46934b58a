"""Keeps an output folder from offering a book of another format that an older build wrote."""

import itertools
import json
from collections.abc import Callable
from pathlib import Path

from calcdoc.errors import BuildError, Location
from calcdoc.files.store import digest
from calcdoc.files.windows import patiently
from calcdoc.model import Book
from calcdoc.output.formats import FORMATS

# For each book's file: the state of the project that it shows, and its own digest.
_LEDGER = ".calcdoc.books"


def retire_older(
    folder: Path, book: Book, files: dict[str, bytes], notify: Callable[[str], None]
) -> dict[str, bytes]:
    """Clear away what `files` would leave out of date, and return the ledger to write with them."""
    control, changes = book.control, book.changes and book.changes.title
    state = digest(files["results.json"], repr(control), repr(changes))
    ledger = _read(folder)
    for name in (f"{book.name}.{suffix}" for suffix in (*FORMATS, "tex")):
        path = folder / name
        if name in files:
            continue
        # Release 0.1 kept no ledger. Where there is one, a file that it lacks is not ours.
        is_ours = name in ledger if ledger else (folder / "results.json").is_file()
        shown, written = ledger.get(name, ("", ""))
        if is_ours and shown != state and path.is_file():
            _retire(path, written, notify)
            ledger.pop(name, None)
    own = (name for name in files if name.rpartition(".")[0] == book.name)
    ledger |= {name: (state, digest(files[name])) for name in own}
    return {_LEDGER: json.dumps(ledger, sort_keys=True).encode()}


def _read(folder: Path) -> dict[str, tuple[str, str]]:
    try:
        return {k: (a, b) for k, (a, b) in json.loads((folder / _LEDGER).read_bytes()).items()}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


def _retire(path: Path, written: str, notify: Callable[[str], None]) -> None:
    """A file that someone may have marked or edited is kept under another name."""
    try:
        if digest(path.read_bytes()) == written:
            patiently(path.unlink)
            if path.suffix != ".tex":
                notify(f"{path} was out of date, and has been removed.")
            return
        marks = itertools.chain([""], (f"-{n}" for n in itertools.count(2)))
        names = (f"{path.stem}.outdated{mark}{path.suffix}" for mark in marks)
        aside = next(other for other in map(path.with_name, names) if not other.exists())
        patiently(path.rename, aside)
        notify(f"{path} was out of date, and is now {aside.name}.")
    except OSError as error:
        message = f"it is out of date, and cannot be removed: {error.strerror}. Close it."
        raise BuildError.at(Location(str(path)), message) from None
