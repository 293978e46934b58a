"""The one way from a project to its outputs: load, compile, survey, finish, write.

Every command and the API go through here. A stage is imported when it is reached, so that `check`
never pays for typesetting, and TeX can start before the compiler has loaded.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from calcdoc.errors import BuildError, Location
from calcdoc.files import evidence
from calcdoc.files.reads import recording
from calcdoc.files.windows import reachable, resolved
from calcdoc.frozen import frozen
from calcdoc.model import Book
from calcdoc.output.formats import book_files
from calcdoc.output.results import results_json
from calcdoc.project.defaults import Listed
from calcdoc.project.loader import Project, load_project

if TYPE_CHECKING:
    from calcdoc.compiler.runner import Pause
    from calcdoc.interpreter.shelf import Exports
    from calcdoc.revisions.issue.issuing import Stages
    from calcdoc.revisions.standing.history import Snapshot
    from calcdoc.revisions.standing.standing import Standing

Progress = Callable[[str], None]


def _silent(_: str) -> None:
    pass


load = load_project


def inputs(project: Project) -> list[Listed]:
    """Every input that its chapters may take. None of them is run."""
    from calcdoc.compiler.listing import listed_inputs

    return listed_inputs(project)


def compiled(project: Project, progress: Progress = _silent) -> Book:
    """The audited book with its lineage, to be recorded, compared or explained."""
    from calcdoc.compiler.runner import run_project

    return run_project(project, draws=False, progress=progress)[0]


def checked(
    project: Project, progress: Progress = _silent, *, lineage: bool = False
) -> tuple[Book, dict[str, Exports]]:
    """All that bears on the verdict, with each chapter's values. Nothing is drawn."""
    from calcdoc.compiler.runner import run_project

    book, exports = run_project(project, draws=False, progress=progress, lineage=lineage)
    if project.comparisons:
        from calcdoc.revisions.pages.appendices import with_comparisons

        book = with_comparisons(project, book)
    return book, exports


def survey(
    project: Project, *, draws: bool, progress: Progress = _silent, compares: bool = True
) -> Standing:
    """The book beside its sources and, if it `compares`, its sign-offs and issued revisions.

    What each figure shows is found even if the figures are not drawn.
    """
    from calcdoc.compiler.runner import run_project
    from calcdoc.drawing.drawers import Drawer, LikenessDrawer, drawing_by
    from calcdoc.revisions.standing.standing import standing_of

    with recording() as reads, drawing_by(Drawer() if draws else LikenessDrawer()):
        book, _ = run_project(project, draws=True, progress=progress)
    return standing_of(project, book, reads, compares=compares)


def snapshot(project: Project, revision: str) -> Snapshot:
    """What the project computed at an issued revision or a commit."""
    from calcdoc.revisions.standing import history

    return history.snapshot(project, revision, lambda path: compiled(load(path)))


def finished(standing: Standing, since: str = "") -> Book:
    """The book with all that it says of itself, ready for any format."""
    from calcdoc.revisions.pages import appendices, control, departures

    project, book = standing.project, standing.book
    if since:
        from calcdoc.revisions.pages.since import with_changes

        past = snapshot(project, since)
        book = with_changes(book, standing.entries, past)
        book = replace(book, warnings=(*book.warnings, *past.warnings))
    book = appendices.with_comparisons(project, book)
    numbered = enumerate(project.appendices, len(book.appendices))
    bound = (appendices.bound_appendix(project, spec, index) for index, spec in numbered)
    parts = [*book.appendices, *bound]
    if project.office.has_register:
        from calcdoc.revisions.pages.register import register

        parts.append(register(standing, len(parts)))
    return replace(
        book,
        basis=(*book.basis, *departures.code_statement(project, book.code)),
        office=project.office,
        appendices=tuple(parts),
        control=control.control_of(standing),
    )


def book_to_show(
    project: Project,
    *,
    links: bool = True,
    since: str = "",
    progress: Progress = _silent,
    pause: Pause | None = None,
) -> Book:
    """A draft that nobody has signed is compared with nothing, so it needs no entries.

    Nor does its run need the lineage, unless the page `links` each symbol to its step.
    """
    from calcdoc.compiler.runner import run_project
    from calcdoc.revisions.standing.standing import is_signed_or_issued, standing_of

    lineage = links or bool(since) or is_signed_or_issued(project)
    with recording() as reads:
        book, _ = run_project(project, draws=True, progress=progress, pause=pause, lineage=lineage)
    # Asked again, since the pause may have been long.
    compares = bool(since) or (lineage and is_signed_or_issued(project))
    return finished(standing_of(project, book, reads, compares=compares), since)


def written(
    project: Project, formats: Sequence[str], since: str = "", progress: Progress = _silent
) -> tuple[Book, dict[str, bytes]]:
    """The book, and its files by their names in the output folder."""
    with ExitStack() as stack:
        if "pdf" in formats:
            from calcdoc.output.latex.pdf import warming_up

            stack.enter_context(warming_up(project.settings, project.office))
        from calcdoc.drawing.drawers import ParallelDrawer, drawing_by

        with drawing_by(ParallelDrawer()):
            book = book_to_show(project, links="html" in formats, since=since, progress=progress)
        return typeset(book, formats, progress)


def typeset(
    book: Book, formats: Sequence[str], progress: Progress = _silent
) -> tuple[Book, dict[str, bytes]]:
    """The book as it was set, which may have gained a warning, and its files."""
    while True:
        results = cache(partial(results_json, book))
        try:
            files = book_files(book, formats, progress, results)
            return book, files | {"results.json": results().encode()}
        except BuildError as error:
            from calcdoc.build.lenient_maths import with_maths_as_typed

            if (mended := with_maths_as_typed(book, error.problems)) is None:
                raise
            book = mended


@frozen
class Built:
    book: Book
    folder: Path
    # Unless it is in doubt, the same build may be skipped for as long as this holds.
    seen: evidence.Evidence


def build(
    path: Path,
    overrides: Mapping[str, str],
    formats: Sequence[str],
    out: Path | None,
    since: str,
    progress: Progress,
    notify: Progress,
) -> Built:
    """Write the book's files into `out`, whole or not at all."""
    from calcdoc.build.folder import publish, reserved
    from calcdoc.build.outdated import retire_older

    project = load(path, overrides)
    folder = reachable(out or Path("build", project.name), room=50)
    if resolved(folder) == project.root and not project.single_file:
        raise BuildError.at(
            Location(str(folder)), "a build never writes among the sources. Choose another --out."
        )
    with reserved(folder, notify) as lock:
        with evidence.gathering() as seen:
            evidence.depends_on("link", str(path.absolute()))
            evidence.doubt("it is compared with a revision" if since else "")
            # The sources may have changed while another build was waited for.
            book, files = written(load(path, overrides), formats, since, progress)
            seen.note_installation()
        if not seen.is_sound():
            seen.doubt = seen.doubt or "a file changed during the build"
        publish(folder, files | retire_older(folder, book, files, notify))
        for name in () if seen.doubt else files:
            seen.ask("content", str(folder.absolute() / name))
    seen.ask("version", str(lock.absolute()))  # only now, since on Windows it is removed
    return Built(book, folder, seen)


def issued_pdf(project: Project, name: str, progress: Progress) -> bytes | None:
    """A revision's PDF with today's sign-offs, if the sources are still that revision's."""
    try:
        standing = survey(project, draws=True, progress=progress)
        if standing.issued is None or standing.issued.name != name:
            return None
        return stages_to_issue(progress).typeset(standing)[f"{project.name}.pdf"]
    except BuildError:
        return None


def stages_to_issue(progress: Progress) -> Stages:
    from calcdoc.revisions.issue.issuing import Stages

    def issued_files(standing: Standing) -> dict[str, bytes]:
        book, files = typeset(finished(standing), ["pdf"], progress)
        return {name: files[name] for name in (f"{book.name}.pdf", "results.json")}

    return Stages(lambda path: survey(load(path), draws=False), issued_files)
