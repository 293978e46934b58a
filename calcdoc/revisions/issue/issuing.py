"""Issues a revision. All that can fail is tried before anything is written."""

import contextlib
import datetime
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from calcdoc.errors import BuildError, Location, Problem
from calcdoc.files.git import GitError
from calcdoc.files.repository import Repository
from calcdoc.files.together import write_together
from calcdoc.files.windows import DEVICE
from calcdoc.model.wording import some_of
from calcdoc.revisions.content.contents import recorded
from calcdoc.revisions.issue.archive import archive_of
from calcdoc.revisions.issue.unfinished import unfinished
from calcdoc.revisions.issue.verifying import sheet_digests
from calcdoc.revisions.pages.control import people
from calcdoc.revisions.review.comments import file_of
from calcdoc.revisions.review.marked import Pdf
from calcdoc.revisions.standing.issues import Issue
from calcdoc.revisions.standing.record import record_file
from calcdoc.revisions.standing.standing import Standing, versions

_NAME = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9._-]{0,10}[A-Za-z0-9])?")


class Stages(NamedTuple):
    """Of the pipeline, which hands them down."""

    survey: Callable[[Path], Standing]
    typeset: Callable[[Standing], dict[str, bytes]]


def issue_revision(
    standing: Standing,
    name: str,
    note: str,
    date: str,
    archive: Path | None,
    stages: Stages,
    tell: Callable[[list[str]], None],
) -> Issue:
    """`tell` is given what is unfinished, while nothing is yet frozen."""
    project = standing.project
    _require_new_name(standing, name)
    _require_later_date(standing, date)
    _require_closed(standing)
    commit = _clean_commit(standing, name)
    _require_passes(standing)
    record_file(project).read_if_sound()  # refuses one from a newer release while there is time
    tell(list(unfinished(standing)))
    order = 1 + max((issue.order for issue in standing.issues), default=0)
    issue = Issue(
        name,
        date,
        note,
        commit,
        order,
        people(standing),
        standing.sources,
        versions(),
        standing.entries,
        tuple(comment.id for comment in standing.comments),
    )
    file, record = issue.file(project), record_file(project)
    issued = replace(standing, issues=[*standing.issues, issue])
    if issued.why_draft:
        raise BuildError.at(Location(name), "the sources changed while they ran. Try again.")
    try:
        # A revision is for ever, so it must be one that can be typeset.
        book_files = stages.typeset(issued)
    except BuildError as error:
        asked = Location("--note")
        told = (replace(p, where=asked) if p.where.file == file.name else p for p in error.problems)
        raise BuildError(*told) from None
    with contextlib.suppress(BuildError):  # `verify` then builds the book again to compare
        pdf = Pdf(file.path, book_files[f"{project.name}.pdf"])
        issue = replace(issue, sheets=sheet_digests(pdf))
    unsaved = {
        file.name: file.text(issue.stored()).encode(),
        record.name: record.text(recorded(standing.entries)).encode(),
    }
    # The revision comes first, since its archive can be made again.
    files = {str(file.path): unsaved[file.name]}
    if archive:
        files[str(archive)] = _archive(issued, archive, book_files, unsaved, stages)
    write_together(files)
    return issue


def archive_again(standing: Standing, name: str, archive: Path, stages: Stages) -> None:
    """For a revision that was issued without its archive."""
    if standing.issued is None or standing.issued.name != name:
        reason = standing.why_draft or f"they are those of revision {standing.issues[-1].name}"
        message = f"the sources are not this revision's ({reason}). Check out its commit first."
        raise BuildError.at(Location(name), message)
    data = _archive(standing, archive, stages.typeset(standing), {}, stages)
    write_together({str(archive): data})


def _require_new_name(standing: Standing, name: str) -> None:
    if not _NAME.fullmatch(name) or name.upper() == "HEAD" or DEVICE.fullmatch(name):
        message = "a revision's name is up to 12 letters and digits, such as B, P02 or 1.1."
        raise BuildError.at(Location(name), message)
    for issue in standing.issues:
        if issue.name.lower() == name.lower():
            raise BuildError.at(
                issue.source(standing.project),
                f"revision {issue.name} was issued on {issue.date}, and is never overwritten. "
                "Give the new revision another name.",
            )


def _require_later_date(standing: Standing, date: str) -> None:
    """A revision that was dated in the future, perhaps by a slip, must not hold up the next."""
    today = datetime.date.today().isoformat()
    for issue in reversed(standing.issues):
        if date < issue.date <= today:
            message = f"{date} is before revision {issue.name}, which was issued on {issue.date}."
            raise BuildError.at(Location("--date"), message)


def _clean_commit(standing: Standing, name: str) -> str:
    try:
        checkout = standing.checkout(_tracked(standing))
    except GitError as error:
        message = f"a revision is issued from a git commit, but {error}."
        raise BuildError.at(Location(name), message) from None
    if checkout.uncommitted:
        files = some_of(checkout.uncommitted, 6)
        message = f"there are uncommitted changes in {files}. Commit them, then issue."
        message += " If git shows none, it has been told to ignore them, or they lie outside it."
        raise BuildError.at(Location(name), message)
    return checkout.commit


def _require_closed(standing: Standing) -> None:
    words = (
        "the comment {} is open, so nothing is issued. The checker ends it with 'calcdoc close'."
    )
    if still_open := [comment for comment in standing.comments if comment.is_open]:
        places = (Location(file_of(standing.project, comment).name, 1) for comment in still_open)
        raise BuildError(*map(Problem, places, (words.format(c.id) for c in still_open)))


def _require_passes(standing: Standing) -> None:
    advice = "Mend the design, or accept the failure with a reason under [[accept]]."
    if failing := [c for _, c in standing.book.checks_worst_first() if c.blocks_the_build]:
        words = (f"'{check.title}' fails, so nothing is issued. {advice}" for check in failing)
        raise BuildError(*map(Problem, (check.source for check in failing), words))


def _archive(
    standing: Standing,
    path: Path,
    book_files: dict[str, bytes],
    unsaved: dict[str, bytes],
    stages: Stages,
) -> bytes:
    if path.exists():
        raise BuildError.at(
            Location(str(path)), "this exists, and is left as it is. Name a new file."
        )
    return archive_of(standing, book_files, unsaved, _tracked(standing), stages.survey)


def _tracked(standing: Standing) -> list[str]:
    """A compiled library may open files unseen, so the folder's other files go in as well."""
    root = standing.project.root
    try:
        names = [] if standing.project.single_file else Repository.around(root).tracked()
    except GitError:
        return []
    return [name for name in names if (root / name).is_file() and not name.endswith(".zip")]
