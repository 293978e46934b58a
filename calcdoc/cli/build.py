"""`calcdoc build` and `calcdoc check`."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable
from contextlib import ExitStack, redirect_stderr, redirect_stdout
from functools import cache
from io import StringIO
from pathlib import Path

from calcdoc.cli.terminal import progress_line, report_checks, report_problems
from calcdoc.errors import BuildError, Location
from calcdoc.files import evidence
from calcdoc.model import Book
from calcdoc.output.formats import book_files
from calcdoc.output.results import results_json
from calcdoc.project.loader import Project, load_project


def _status(book: Book) -> int:
    return 0 if book.ok else 1


def build(arguments: Namespace) -> int:
    # Imported here so that `check` does not pay for them.
    from calcdoc.build.folder import publish, reserved

    project = load_project(arguments.project, dict(arguments.set))
    formats = list(dict.fromkeys(arguments.format or ["pdf"]))
    folder: Path = arguments.out or Path("build", project.name)
    if folder.resolve() == project.root and not project.single_file:
        raise BuildError.at(
            Location(str(folder)), "a build never writes among the sources. Choose another --out."
        )
    with reserved(folder, lambda message: print(message, file=sys.stderr)) as lock:
        with progress_line() as show, evidence.gathering() as seen:
            book, files = _made(arguments, formats, show)
            seen.note_installation()
        is_repeatable = seen.is_sound()
        publish(folder, files)
        for name in files if is_repeatable else ():
            seen.ask("content", str(folder.absolute() / name))
    with redirect_stdout(StringIO()) as out, redirect_stderr(StringIO()) as err:
        report_problems(book.warnings, arguments.project, "warning: ")
        report_checks(book, every=False)
        print(*(folder / f"{book.name}.{suffix}" for suffix in formats), sep="\n")
    if is_repeatable:
        seen.ask("version", str(lock.absolute()))  # only now, since on Windows it is removed
        arguments.last_build.keep(seen, _status(book), out=out.getvalue(), err=err.getvalue())
    elif seen.doubt and os.environ.get("CALCDOC_DEBUG") == "cache":
        print(f"calcdoc: the next build cannot be skipped: {seen.doubt}.", file=sys.stderr)
    print(err.getvalue(), end="", file=sys.stderr)
    print(out.getvalue(), end="")
    return _status(book)


def _made(
    arguments: Namespace, formats: list[str], show: Callable[[str], None]
) -> tuple[Book, dict[str, bytes]]:
    evidence.depends_on("link", str(arguments.project.absolute()))
    evidence.doubt("it is compared with a revision" if arguments.since else "")
    # The sources may have changed while another build was waited for.
    project = load_project(arguments.project, dict(arguments.set))
    with ExitStack() as stack:
        if "pdf" in formats:
            from calcdoc.output.latex.pdf import warming_up

            stack.enter_context(warming_up(project.settings, project.office))
        from calcdoc.build.pipeline import assembled, assembled_book
        from calcdoc.drawing.drawers import ParallelDrawer, drawing_by
        from calcdoc.revisions.standing.standing import survey_to_show

        with drawing_by(ParallelDrawer()):
            if arguments.since:
                book = assembled_book(project, since=arguments.since, progress=show)
            else:
                book = assembled(survey_to_show(project, links="html" in formats, progress=show))
        results = cache(lambda: results_json(book).encode())
        files = book_files(book, formats, show, results)
    return book, files | {"results.json": results()}


def check(arguments: Namespace) -> int:
    from calcdoc.compiler.runner import run_project

    project = load_project(arguments.project, dict(arguments.set))
    with progress_line() as show:
        book = run_project(project, draws=False, progress=show, lineage=arguments.locked)
    if project.comparisons:
        from calcdoc.revisions.pages.appendices import with_comparisons

        book = with_comparisons(project, book)
    report_problems(book.warnings, arguments.project, "warning: ")
    if arguments.json:
        print(results_json(book), end="")
    else:
        report_checks(book, every=not arguments.locked)
    if arguments.locked and not _is_as_recorded(project, book, aside=arguments.json):
        return 1
    return _status(book)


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
