"""What a project computed at an issued revision or at a commit."""

import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from calcdoc.errors import BuildError, Location, Problem
from calcdoc.files.git import GitError
from calcdoc.files.repository import Repository
from calcdoc.frozen import frozen
from calcdoc.model import Book
from calcdoc.model.language import Wording
from calcdoc.project.loader import Project
from calcdoc.revisions.content.contents import entries_of, recorded
from calcdoc.revisions.content.entries import Entries
from calcdoc.revisions.diff.upgrades import changes_since
from calcdoc.revisions.standing.issues import read_issues
from calcdoc.revisions.standing.record import record_file


@frozen
class Snapshot:
    """`label` is "revision A" or "commit 1a2b3c4d5e6f"."""

    label: str
    entries: Entries
    warnings: tuple[Problem, ...] = ()


def snapshot(project: Project, revision: str, run: Callable[[Path], Book]) -> Snapshot:
    """An issued revision's name goes before a git name that is spelled the same."""
    issues = read_issues(project)
    for issue in issues:
        if issue.name == revision:
            return Snapshot(Wording("revision {name}", name=issue.name), issue.entries)
    where = Location(revision)
    known = f" The issued ones are {', '.join(i.name for i in issues)}." if issues else ""
    try:
        repository = Repository.around(project.root)
        commit = repository.commit(revision)
        if commit is None:
            raise BuildError.at(where, f"no issued revision or git commit has this name.{known}")
        if not repository.holds(commit, project.files[0]):
            path = repository.prefix + project.files[0]
            raise BuildError.at(where, f"this commit has no {path}.")
        return _at_commit(project, repository, commit, run)
    except GitError as error:
        message = f"this is no issued revision, and a commit needs git: {error}.{known}"
        raise BuildError.at(where, message) from None


def _at_commit(
    project: Project, repository: Repository, commit: str, run: Callable[[Path], Book]
) -> Snapshot:
    """Its sources are run in a scratch folder, since the record there may not have been kept up."""
    label = Wording("commit {commit}", commit=commit[:12])
    where = Location(label)
    with tempfile.TemporaryDirectory(prefix="calcdoc-", ignore_cleanup_errors=True) as scratch:
        # The rest of a large repository is written out only if the project turns out to need it.
        for everything in (False, True) if repository.prefix else (True,):
            root = repository.export(commit, Path(scratch), everything=everything)
            try:
                entries = entries_of(run(root / project.files[0]))
            except BuildError as error:
                fault = error.problems[0]
                continue
            stored = _record_in(root, project)
            moved = changes_since(stored, entries, recorded) if stored else []
            words = (
                "its sources now give results other than its record holds. "
                "Either the record was behind, or calcdoc or a library has changed since. "
                "The sources were used."
            )
            return Snapshot(label, entries, (Problem(where, words),) if moved else ())
        stored = _record_in(root, project)
    if stored is None:
        raise BuildError.at(where, f"its sources do not run, and it has no record. {fault}")
    words = f"its record was used, since its sources do not run. {fault}"
    return Snapshot(label, stored, (Problem(where, words),))


def _record_in(root: Path, project: Project) -> Entries | None:
    return replace(record_file(project), root=root).read_if_sound()
