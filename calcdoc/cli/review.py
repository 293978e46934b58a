"""`calcdoc review`, `answer`, `close`, `reopen` and `verify`."""

from argparse import Namespace
from dataclasses import replace

from calcdoc.build import pipeline
from calcdoc.cli.revisions import person, warn
from calcdoc.cli.terminal import progress_line
from calcdoc.errors import BuildError, Location, suggestion
from calcdoc.model.wording import counted
from calcdoc.project.loader import Project
from calcdoc.revisions.issue import verifying
from calcdoc.revisions.review import comments as stored
from calcdoc.revisions.review import intake, listing
from calcdoc.revisions.review.annotations import plain
from calcdoc.revisions.review.comments import ANSWERED, CLOSED, REOPENED, Comment
from calcdoc.revisions.review.marked import Pdf
from calcdoc.revisions.review.places import in_order
from calcdoc.revisions.standing.issues import Issue, read_issues


def review(arguments: Namespace) -> int:
    project, pdf = pipeline.load(arguments.project), Pdf.read(arguments.pdf)
    found = intake.comments_in(pdf)
    with progress_line() as show:
        now = pipeline.survey(project, draws=False, progress=show, compares=False).manifest
    intake.require_own(pdf, now)
    known = {comment.id for comment in stored.read_comments(project)}
    fresh = {c.id for c in found if stored.keep(project, replace(c, turns=()))}
    replied = [c.id for c in found for turn in c.turns if stored.keep(project, turn)]
    for comment, place in in_order(stored.read_comments(project), now):
        if comment.id in fresh or comment.id in replied:
            print(*listing.lines_of(comment, place), sep="\n")
            if not comment.is_open:
                warn(f"{comment.id} is closed, and has a new reply. Reopen it if need be.")
    if not found:
        print("The PDF has no comments. Any that were flattened into its pages cannot be read.")
        return 0
    later = sum(name in known for name in replied)
    print(
        f"{counted(len(fresh), 'new comment')}; {len(found) - len(fresh)} already in the project"
        + (f"; new replies to those: {later}." if later else ".")
    )
    return 0


def _named(project: Project, names: list[str]) -> list[Comment]:
    """The start of an id is enough."""
    comments, chosen = stored.read_comments(project), {}
    for name in names:
        found = [comment for comment in comments if name and comment.id.startswith(name.lower())]
        if len(found) != 1:
            advice = suggestion(name, [c.id for c in comments]) or " 'calcdoc status' lists them."
            message = "several comments' ids start so." if found else "no comment has this id."
            raise BuildError.at(Location(name), message + advice)
        chosen[found[0].id] = found[0]
    return list(chosen.values())


def _add(arguments: Namespace, project: Project, comments: list[Comment], act: str) -> int:
    by = person(arguments, project)
    for comment in comments:
        if comment.is_open == (act == REOPENED):
            state = "open" if comment.is_open else "closed"
            raise BuildError.at(Location(comment.id), f"this comment is {state} already.")
    for comment in comments:
        stored.keep(
            project, comment.next_turn(act, by, arguments.date, plain(arguments.text or ""))
        )
        answerers = {turn.by for turn in comment.turns if turn.act == ANSWERED}
        if act == CLOSED and by in answerers - {comment.by}:
            warn(f"{by} both answered and closed {comment.id}. The checker should close it.")
    print(f"{act.title()} by {by}: {', '.join(c.id for c in comments) or 'no comment was open'}.")
    return 0


def answer(arguments: Namespace) -> int:
    project = pipeline.load(arguments.project)
    return _add(arguments, project, _named(project, [arguments.id]), ANSWERED)


def reopen(arguments: Namespace) -> int:
    project = pipeline.load(arguments.project)
    return _add(arguments, project, _named(project, [arguments.id]), REOPENED)


def close(arguments: Namespace) -> int:
    project = pipeline.load(arguments.project)
    if bool(arguments.ids) == arguments.all:
        raise BuildError.at(Location("calcdoc close"), "name the comments to close, or give --all.")
    every = [comment for comment in stored.read_comments(project) if comment.is_open]
    return _add(arguments, project, _named(project, arguments.ids) or every, CLOSED)


def verify(arguments: Namespace) -> int:
    project, pdf = pipeline.load(arguments.project), Pdf.read(arguments.pdf)

    def rebuilt(issue: Issue) -> Pdf | None:
        with progress_line() as show:
            data = pipeline.issued_pdf(project, issue.name, show)
        return Pdf(pdf.path, data) if data else None

    is_current, words = verifying.verdict(pdf, read_issues(project), rebuilt)
    print(words)
    return 0 if is_current else 1
