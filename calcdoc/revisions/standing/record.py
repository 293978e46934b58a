"""The project's record: what it computes today, kept beside its sources."""

from calcdoc.errors import BuildError, Location
from calcdoc.project.loader import Project
from calcdoc.revisions.content.contents import recorded
from calcdoc.revisions.content.entries import Entries
from calcdoc.revisions.content.stored import StoredFile, folder_of
from calcdoc.revisions.diff.changes import Change, paired
from calcdoc.revisions.diff.upgrades import changes_since


def record_file(project: Project) -> StoredFile:
    # Not sealed, since git may rightly merge two branches' lines.
    return StoredFile(project.root, f"{folder_of(project)}/record.txt", "record", sealed=False)


def changes_since_record(project: Project, entries: Entries) -> list[Change]:
    file = record_file(project)
    if not file.path.is_file():
        message = "the project has no record yet. Write one with 'calcdoc record'."
        raise BuildError.at(Location(file.name), message)
    return changes_since(file.read(), entries, recorded)


def write_record(project: Project, entries: Entries) -> list[Change] | None:
    """Returns what has changed, or None where there was no record that could be read."""
    file, fresh = record_file(project), recorded(entries)
    old = file.read_if_sound()
    # A line that differs by noise alone stays as it is, and so stays out of `git diff`.
    file.write(
        before if before and before.key == after.key and not before.moved_fields(after) else after
        for before, after in paired(old or [], fresh)
        if after
    )
    return None if old is None else changes_since(old, entries, recorded)
