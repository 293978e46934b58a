"""Sign-offs: who prepared, checked or approved a chapter, with the content that they saw."""

import re
from collections.abc import Mapping, Sequence
from functools import partial

from calcdoc.errors import Location
from calcdoc.files.store import digest
from calcdoc.files.windows import DEVICE
from calcdoc.frozen import frozen
from calcdoc.model import ROLES
from calcdoc.project.loader import Project
from calcdoc.revisions.content.contents import signed
from calcdoc.revisions.content.entries import VALUE, Entries, Entry
from calcdoc.revisions.content.stored import StoredFile, about, files_in, folder_of
from calcdoc.revisions.diff.changes import Change
from calcdoc.revisions.diff.upgrades import changes_since

_FOLDER, _KIND = "signed", "sign-off"


@frozen
class SignOff:
    source: Location
    chapter: str
    role: str
    by: str
    date: str
    # What has changed in the chapter since.
    changes: list[Change]
    # The name of the PDF that was read, if one was, and the `script_digest` at the time.
    reviewed: str = ""
    script: str = ""

    @property
    def is_stale(self) -> bool:
        return bool(self.changes)


# By chapter id and role.
SignOffs = dict[tuple[str, str], SignOff]


def sign_off_file(project: Project, chapter_id: str, role: str) -> StoredFile:
    """One file for each, so that people who sign on separate branches never conflict."""
    namesakes = [spec.id for spec in project.chapters if spec.id.lower() == chapter_id.lower()]
    if DEVICE.fullmatch(chapter_id) or len(namesakes) > 1:  # Windows could not tell its file apart
        chapter_id += f"~{digest(chapter_id)[:4]}"
    return StoredFile(
        project.root, f"{folder_of(project)}/{_FOLDER}/{chapter_id}.{role}.txt", _KIND
    )


def sign(
    project: Project, entries: Sequence[Entry], scripts: Mapping[str, str], role: str, **said: str
) -> None:
    """`scripts` has the `script_digest` of each chapter to sign. `said` is who signs, when, and
    what they read."""
    files = {chapter_id: sign_off_file(project, chapter_id, role) for chapter_id in scripts}
    for file in files.values():
        file.read_if_sound()  # refuses to replace one from a newer release
    for chapter_id, file in files.items():
        particulars = about(chapter=chapter_id, role=role, **said, script=scripts[chapter_id])
        file.write([*particulars, *signed(entries, chapter_id)])


def has_sign_offs(project: Project) -> bool:
    return bool(files_in(project, _FOLDER, _KIND))


def read_sign_offs(project: Project, entries: Entries) -> SignOffs:
    found = {}
    for file in files_in(project, _FOLDER, _KIND):
        stored = file.read()
        chapter_id, role, by, date = file.particulars(stored, "chapter", "role", "by", "date")
        own = sign_off_file(project, chapter_id, role).path
        if role not in ROLES:
            raise file.damaged(1, f"'{role}' is no role")
        # One with a mark after its id comes later, and so replaces one that has none.
        is_its_own = re.fullmatch(
            rf"{re.escape(chapter_id)}(~\w{{4}})?\.{role}\.txt", file.path.name
        )
        if not (is_its_own or (own.exists() and own.samefile(file.path))):
            raise file.misnamed(f"the {role} sign-off of '{chapter_id}'", own)
        changes = changes_since(stored, entries, partial(signed, chapter_id=chapter_id))
        where = Location(file.name, 5)
        said = {e.name: str(e.fields[VALUE].value) for e in stored if e.kind == "about"}
        more = said.get("reviewed", ""), said.get("script", "")
        found[chapter_id, role] = SignOff(where, chapter_id, role, by, date, changes, *more)
    return found


def signers(sign_offs: SignOffs, chapter_ids: Sequence[str], role: str) -> list[str]:
    """Nobody, unless every one of the chapters has a sign-off that still holds."""
    found = [sign_offs.get((chapter_id, role)) for chapter_id in chapter_ids]
    names = [sign_off.by for sign_off in found if sign_off and not sign_off.is_stale]
    return list(dict.fromkeys(names)) if len(names) == len(found) else []
