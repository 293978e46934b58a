"""Issued revisions. Each is one file, which is never written again."""

from collections.abc import Mapping

from calcdoc.errors import Location
from calcdoc.frozen import frozen
from calcdoc.model import ROLES
from calcdoc.model.language import Wording
from calcdoc.model.wording import some_of
from calcdoc.project.loader import Project
from calcdoc.revisions.content.contents import recorded
from calcdoc.revisions.content.entries import VALUE, Entries, Entry, Reading
from calcdoc.revisions.content.stored import StoredFile, about, files_in, folder_of
from calcdoc.revisions.diff.upgrades import changes_since
from calcdoc.revisions.standing.sources import SHIPPED, digest, path_of

_FOLDER, _KIND = "issued", "revision"
_PARTICULARS = ("name", "date", "note", "commit", "order")
_LISTS = ("comments", "sheets")


@frozen
class Issue:
    name: str
    date: str
    note: str
    commit: str
    # Names such as P1, A and 0 have no order of their own.
    order: int
    # A name for each of ROLES.
    people: tuple[str, ...]
    sources: Mapping[str, str]
    versions: Mapping[str, str]
    entries: Entries
    # The ids of the comments made by then, and a digest of the text of each sheet of its PDF.
    comments: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()

    def file(self, project: Project) -> StoredFile:
        return StoredFile(project.root, f"{folder_of(project)}/{_FOLDER}/{self.name}.txt", _KIND)

    def source(self, project: Project) -> Location:
        return Location(self.file(project).name, 1)

    def stored(self) -> list[Entry]:
        particulars = {name: str(getattr(self, name)) for name in _PARTICULARS}
        return [
            *about(**particulars, **dict(zip(ROLES, self.people, strict=True))),
            *(Entry("version", "", k, {VALUE: Reading(v)}) for k, v in self.versions.items()),
            *(Entry("source", "", k, {VALUE: Reading(v)}) for k, v in self.sources.items()),
            *(Entry("list", "", k, {VALUE: Reading(list(getattr(self, k)))}) for k in _LISTS),
            *self.entries,
        ]

    def why_not(self, project: Project, sources: Mapping[str, str], entries: Entries) -> str:
        """A clause that says why the book is not this revision, or nothing if it is.

        The files that were issued are looked at anew, since a run that draws nothing opens fewer.
        """
        now = {name: digest(path_of(project, name)) for name in self.sources} | dict(sources)
        if changed := [name for name in now if now[name] != self.sources.get(name)]:
            names = [
                Wording("the shipped ") + name.removeprefix(SHIPPED)
                if name.startswith(SHIPPED)
                else name
                for name in changed
            ]
            return Wording(
                "{files} changed after revision {name}", files=some_of(names), name=self.name
            )
        if changes_since(self.entries, entries, recorded):
            return Wording(
                "the sources of revision {name} no longer give the results that were issued",
                name=self.name,
            )
        return ""


def has_issues(project: Project) -> bool:
    return bool(files_in(project, _FOLDER, _KIND))


def read_issues(project: Project) -> list[Issue]:
    """The earliest first."""
    issues = map(_read, files_in(project, _FOLDER, _KIND))
    return sorted(issues, key=lambda issue: (issue.order, issue.date, issue.name))


def _read(file: StoredFile) -> Issue:
    entries = file.read()
    name, date, note, commit, order, *people = file.particulars(entries, *_PARTICULARS, *ROLES)
    if name != file.path.stem:
        raise file.misnamed(f"revision {name}", file.path.parent / f"{name}.txt")
    if not order.isdecimal():
        raise file.damaged(1, "it does not give its order")
    sources, versions, lists = (
        {entry.name: entry.fields[VALUE].value for entry in entries if entry.kind == kind}
        for kind in ("source", "version", "list")
    )
    rest = (entry for entry in entries if entry.kind not in ("about", "source", "version", "list"))
    frozen = Entries(rest, entries.format)
    comments, sheets = (tuple(lists.get(key, ())) for key in _LISTS)
    return Issue(
        name,
        date,
        note,
        commit,
        int(order),
        tuple(people),
        sources,
        versions,
        frozen,
        comments,
        sheets,
    )
