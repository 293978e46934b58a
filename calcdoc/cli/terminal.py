"""What the commands say: progress, problems and the summary of checks."""

import contextlib
import shutil
import sys
from argparse import ArgumentTypeError
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from calcdoc.errors import Problem
from calcdoc.model import Book, is_pin
from calcdoc.model.wording import some_of
from calcdoc.project.loader import project_root

_PASSES_LISTED = 5
_FAILURES_NAMED = 60


@contextlib.contextmanager
def progress_line() -> Iterator[Callable[[str], None]]:
    """One line that rewrites itself on a terminal. A log or a pipe gets nothing."""
    stream, shown = sys.stderr, 0

    def show(message: str) -> None:
        nonlocal shown
        if stream.isatty():
            message = message[: shutil.get_terminal_size().columns - 1]
            print(f"\r{message:<{shown}}\r", end="", file=stream, flush=True)
            shown = len(message)

    try:
        yield show
    finally:
        show("")


def say(message: str) -> None:
    print(message, file=sys.stderr)


def report_problems(problems: Iterable[Problem], project: Path, kind: str = "") -> None:
    """Files are named as the user can open them from here."""
    root = project_root(project)
    for problem in problems:
        file = root / problem.where.file
        name = str(file) if file.is_file() else problem.where.file
        print(f"{name}{problem.where.position}: {kind}{problem.message}", file=sys.stderr)


def report_checks(book: Book, *, every: bool) -> None:
    """Every failure, then the passes nearest to failing."""
    checks = book.checks_worst_first()
    failures = sum(not check.ok for _, check in checks)
    listed = checks if every else checks[: failures + _PASSES_LISTED]
    width = max((len(chapter.id) for chapter, _ in listed), default=0)
    for chapter, check in listed:
        accepted = " (accepted)" if check.accepted is not None else ""
        rating = f"{check.verdict:<6} {check.utilisation_text:>6}"
        print(f"  {rating}  {chapter.id:<{width}}  {check.title}{accepted}")
        if check.failing:
            print(f"{'':{width + 19}}fails at: {some_of(check.failing, _FAILURES_NAMED)}")
    if len(listed) < len(checks):
        print(f"  and {len(checks) - len(listed)} more that pass")
    print(book.verdict)


def report_pins(book: Book) -> None:
    for chapter in book.chapters:
        for pin in filter(is_pin, chapter.blocks):
            print(f"Automatic design in {chapter.id}:", *pin.text.split("\n"), sep="\n  ")


def count(text: str) -> int:
    if not (text.isdecimal() and int(text)):
        raise ArgumentTypeError(f"'{text}' is not a whole number above zero")
    return int(text)
