"""`calcdoc record`, `diff`, `explain`, `sign`, `status` and `issue`."""

import contextlib
import datetime
import io
import sys
from argparse import Namespace
from pathlib import Path

from calcdoc.build import pipeline
from calcdoc.cli.terminal import progress_line, report_problems
from calcdoc.errors import BuildError, Location, ScriptError
from calcdoc.files.git import GitError
from calcdoc.files.repository import Repository
from calcdoc.model import Book
from calcdoc.model.wording import counted
from calcdoc.output.latex.inline import Inline
from calcdoc.project.loader import Project, project_root
from calcdoc.revisions.content.contents import entries_of, has_text, recorded, recorded_and_text
from calcdoc.revisions.diff import reports
from calcdoc.revisions.diff.upgrades import design_changes_since
from calcdoc.revisions.explain.explanation import explanation
from calcdoc.revisions.explain.naming import chapter_called
from calcdoc.revisions.issue.issuing import archive_again, issue_revision
from calcdoc.revisions.review import intake
from calcdoc.revisions.review.annotations import plain
from calcdoc.revisions.review.marked import Pdf
from calcdoc.revisions.standing import signing
from calcdoc.revisions.standing.history import Snapshot
from calcdoc.revisions.standing.record import record_file, write_record
from calcdoc.revisions.standing.standing import Standing
from calcdoc.revisions.standing.status import status_text

_MOVES_LISTED = 12


def _run(project: Project) -> Book:
    with progress_line() as show:
        return pipeline.compiled(project, show)


def warn(words: str) -> None:
    print(f"calcdoc: warning: {words}", file=sys.stderr)


def _warn_if_future(date: str) -> None:
    if date > datetime.date.today().isoformat():
        warn(f"the date {date} is in the future.")


def record(arguments: Namespace) -> int:
    project = pipeline.load(arguments.project)
    book = _run(project)
    report_problems(book.warnings, arguments.project, "warning: ")
    changes = write_record(project, entries_of(book))
    if changes is not None:
        print(reports.summary(changes) if changes else "No input, formula or result has changed.")
    print(book.verdict)
    print(project_root(arguments.project) / record_file(project).name)
    return 0


def diff(arguments: Namespace) -> int:
    project = pipeline.load(arguments.project, dict(arguments.set))
    if arguments.new and project.is_trial:
        raise BuildError.at(
            Location("--set"), "it applies to the files as they stand. Give one REV."
        )
    old = pipeline.snapshot(project, arguments.old)
    if arguments.new:
        new = pipeline.snapshot(project, arguments.new)
    else:
        label = "the working tree" + " with trial values" * project.is_trial
        new = Snapshot(label, entries_of(_run(project)))
    report_problems((*old.warnings, *new.warnings), arguments.project, "warning: ")
    select = recorded_and_text if has_text(old.entries) and has_text(new.entries) else recorded
    changes = design_changes_since(old.entries, new.entries, select)
    title = f"From {old.label} to {new.label}"
    if arguments.format == "json":
        print(reports.as_json(changes, old.label, new.label))
    elif arguments.format == "markdown":
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")  # it goes to a file, whatever the console is
        print(reports.as_markdown(changes, title))
    else:
        print(f"{title}\n\n{reports.as_text(changes)}")
    return 0


def explain(arguments: Namespace) -> int:
    book = _run(pipeline.load(arguments.project, dict(arguments.set)))
    try:
        print(explanation(book, arguments.name, arguments.depth))
    except ScriptError as error:
        raise BuildError.at(Location(arguments.name), str(error)) from None
    return 0


def sign(arguments: Namespace) -> int:
    project, where = pipeline.load(arguments.project), Location("calcdoc sign")
    if bool(arguments.chapters) == arguments.all:
        ids = ", ".join(spec.id for spec in project.chapters)
        raise BuildError.at(where, f"name the chapters to sign, or give --all. They are {ids}.")
    by, pdf = _signer(arguments, project), arguments.reviewed and Pdf.read(arguments.reviewed)
    with progress_line() as show:
        standing = pipeline.survey(project, draws=False, progress=show, compares=False)
    book, said = standing.book, {"by": by, "date": arguments.date}
    try:
        named = [chapter_called(book, name) for name in arguments.chapters] or book.chapters
    except ScriptError as error:
        raise BuildError.at(where, str(error)) from None
    chapters = {chapter.id: chapter for chapter in named}
    if pdf:
        _require_as_seen(pdf, standing, list(chapters))
        said |= {"reviewed": plain(pdf.path.name), "sha256": pdf.sha256}
    scripts = {name: standing.script_digest(name) for name in chapters}
    signing.sign(project, entries_of(book), scripts, arguments.role, **said)
    for chapter in chapters.values():
        for check in (check for check in chapter.checks if check.blocks_the_build):
            warn(f"in {chapter.id}, the check '{check.title}' fails.")
    _warn_if_future(arguments.date)
    print(f"{arguments.role.title()} by {by} on {arguments.date}: {', '.join(chapters)}.")
    return 0


def _require_as_seen(pdf: Pdf, standing: Standing, ids: list[str]) -> None:
    intake.require_own(pdf, standing.manifest)
    told = []
    for chapter in (chapter for chapter in standing.manifest.chapters if chapter.id in ids):
        if moved := intake.moved_since(pdf, chapter):
            rest = len(moved) - _MOVES_LISTED
            listed = [*moved[:_MOVES_LISTED], *[f"and {rest} more"] * (rest > 0)]
            told.append("\n  ".join([f"{chapter.id} is not as this PDF showed it:", *listed]))
    if told:
        sound = len(ids) - len(told)
        advice = f" The other {counted(sound, 'chapter')} can be signed by name." * bool(sound)
        raise pdf.error("\n".join([*told, f"Nothing is signed.{advice}"]))


def person(arguments: Namespace, project: Project) -> str:
    name: str = arguments.by
    with contextlib.suppress(GitError):
        name = name or Repository.around(project.root).user()
    if not name:
        raise BuildError.at(Location("--by"), "give the name of the person who does this.")
    return name


def _signer(arguments: Namespace, project: Project) -> str:
    name = person(arguments, project)
    # A name that cannot be typeset would stop every build from now on.
    inline = Inline({}, unicode_engine=project.settings.tex == "lualatex")
    inline.at(Location("--by"))
    inline.escaped(name)
    return name


def status(arguments: Namespace) -> int:
    with progress_line() as show:
        standing = pipeline.survey(pipeline.load(arguments.project), draws=False, progress=show)
    print(status_text(standing, every=arguments.all))
    ids = [chapter.id for chapter in standing.book.chapters]
    lacking = [r for r in arguments.require if not signing.signers(standing.sign_offs, ids, r)]
    if lacking:
        print(f"\nNot every chapter is {' and '.join(lacking)}.")
    return 1 if lacking else 0


def issue(arguments: Namespace) -> int:
    project, name = pipeline.load(arguments.project), arguments.name
    archive: Path | None = arguments.archive
    if archive and (archive.is_dir() or archive.suffix.lower() != ".zip"):
        archive /= f"{project.name}-{name}.zip"

    def tell(unfinished: list[str]) -> None:
        show("")
        for words in unfinished:
            warn(words)
        report_problems(standing.book.warnings, arguments.project, "warning: ")
        if arguments.strict and (unfinished or standing.book.warnings):
            raise BuildError.at(Location(name), "the work is unfinished, so nothing is issued.")

    with progress_line() as show:
        standing = pipeline.survey(project, draws=True, progress=show)
        stages = pipeline.stages_to_issue(show)
        is_issued = any(issue.name == name for issue in standing.issues)
        if is_issued and archive and not arguments.note:
            archive_again(standing, name, archive, stages)
            print(archive)
            return 0
        if not (arguments.note or is_issued):
            raise BuildError.at(Location(name), 'describe the revision, with --note "...".')
        made = issue_revision(standing, name, arguments.note, arguments.date, archive, stages, tell)
    if write_record(project, standing.entries):
        warn("the record was behind, and is now up to date. Read its diff.")
    _warn_if_future(made.date)
    if standing.issues and made.date < (last := standing.issues[-1]).date:
        warn(f"revision {last.name} has a later date, {last.date}.")
    print(f"Issued revision {name} on {made.date}, from commit {made.commit[:12]}. Commit these:")
    for file in (made.file(project), record_file(project)):
        print(f"  {project_root(arguments.project) / file.name}")
    if archive:
        print(f"The archive is {archive}")
    return 0
