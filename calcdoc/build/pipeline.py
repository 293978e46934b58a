"""Completes the book that the scripts give with all that it says of itself."""

from collections.abc import Callable
from dataclasses import replace

from calcdoc.model import Book
from calcdoc.project.loader import Project
from calcdoc.revisions.pages.appendices import bound_appendix, with_comparisons
from calcdoc.revisions.pages.control import control_of
from calcdoc.revisions.pages.departures import code_statement
from calcdoc.revisions.pages.since import with_changes
from calcdoc.revisions.standing.history import snapshot
from calcdoc.revisions.standing.standing import Standing, survey


def assembled_book(
    project: Project, *, since: str = "", progress: Callable[[str], None] = lambda _: None
) -> Book:
    """Run a project, and return its book ready for any format. `since` asks for change bars."""
    return assembled(survey(project, draws=True, progress=progress), since)


def assembled(standing: Standing, since: str = "") -> Book:
    project, book = standing.project, standing.book
    if since:
        past = snapshot(project, since)
        book = with_changes(book, standing.entries, past)
        book = replace(book, warnings=(*book.warnings, *past.warnings))
    book = with_comparisons(project, book)
    numbered = enumerate(project.appendices, len(book.appendices))
    bound = (bound_appendix(project, spec, index) for index, spec in numbered)
    return replace(
        book,
        basis=(*book.basis, *code_statement(project, book.code)),
        office=project.office,
        appendices=(*book.appendices, *bound),
        control=control_of(standing),
    )
