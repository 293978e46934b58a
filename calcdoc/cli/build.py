"""`calcdoc build` and `calcdoc check`."""

import os
import sys
from argparse import Namespace
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO

from calcdoc.build import pipeline
from calcdoc.cli.terminal import progress_line, report_checks, report_pins, report_problems, say
from calcdoc.model import Book
from calcdoc.output.results import results_json
from calcdoc.project.loader import Project


def _status(book: Book, *, strict: bool) -> int:
    return 0 if book.ok and not (strict and book.warnings) else 1


def build(arguments: Namespace) -> int:
    formats = list(dict.fromkeys(arguments.format or ["pdf"]))
    with progress_line() as show:
        built = pipeline.build(
            arguments.project,
            dict(arguments.set),
            formats,
            arguments.out,
            arguments.since,
            show,
            say,
        )
    book, seen = built.book, built.seen
    status = _status(book, strict=arguments.strict)
    with redirect_stdout(StringIO()) as out, redirect_stderr(StringIO()) as err:
        report_problems(book.warnings, arguments.project, "warning: ")
        report_pins(book)
        report_checks(book, every=False)
        print(*(built.folder / f"{book.name}.{suffix}" for suffix in formats), sep="\n")
    if not seen.doubt:
        arguments.last_build.keep(seen, status, out=out.getvalue(), err=err.getvalue())
    elif os.environ.get("CALCDOC_DEBUG") == "cache":
        say(f"calcdoc: the next build cannot be skipped: {seen.doubt}.")
    print(err.getvalue(), end="", file=sys.stderr)
    print(out.getvalue(), end="")
    return status


def check(arguments: Namespace) -> int:
    project = pipeline.load(arguments.project, dict(arguments.set))
    with progress_line() as show:
        book, _ = pipeline.checked(project, show, lineage=arguments.locked)
    report_problems(book.warnings, arguments.project, "warning: ")
    if arguments.json:
        print(results_json(book), end="")
    else:
        if not arguments.locked:
            report_pins(book)
        report_checks(book, every=not arguments.locked)
    if arguments.locked and not _is_as_recorded(project, book, aside=arguments.json):
        return 1
    return _status(book, strict=arguments.strict)


def _is_as_recorded(project: Project, book: Book, *, aside: bool) -> bool:
    """With `aside`, it reports on standard error."""
    from calcdoc.revisions.content.contents import entries_of
    from calcdoc.revisions.diff.reports import as_text
    from calcdoc.revisions.standing.record import changes_since_record

    changes = changes_since_record(project, entries_of(book))
    advice = "This differs from the record. If it is meant, run 'calcdoc record'."
    words = f"\n{as_text(changes)}\n{advice}" if changes else "All is as recorded."
    print(words, file=sys.stderr if aside else sys.stdout)
    return not changes
