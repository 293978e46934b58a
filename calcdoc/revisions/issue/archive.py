"""One file that holds an issued revision: its PDF, its sources and their checksums."""

import hashlib
import io
import os
import tempfile
import zipfile
from collections.abc import Callable, Iterable
from pathlib import Path

from calcdoc.errors import BuildError, Location
from calcdoc.revisions.standing.issues import Issue
from calcdoc.revisions.standing.sources import SHIPPED, path_of
from calcdoc.revisions.standing.standing import Standing

_README = """\
{title}
Revision {issue.name}, issued on {issue.date} from commit {issue.commit}

SHA256SUMS lists every other file here; `sha256sum -c SHA256SUMS` verifies them.

With the versions in versions.txt, this builds the same PDF, byte for byte:

    calcdoc build "{project}"

Chapters that came with calcdoc are in shipped/, for reading. The build uses calcdoc's own.
"""


def archive_of(
    standing: Standing,
    book_files: dict[str, bytes],
    unsaved: dict[str, bytes],
    others: Iterable[str],
    survey: Callable[[Path], Standing],
) -> bytes:
    """`unsaved` holds files that are not on disk yet, and `others` names more that are."""
    project, issue = standing.project, standing.issues[-1]
    names = sorted({*standing.own_files, *others, *unsaved})
    for name in filter(os.path.isabs, names):
        message = (
            "a file that is named by its full path cannot be archived. Name it from the project."
        )
        raise BuildError.at(Location(name), message)
    # Files from beside the project keep their place beside it.
    paths = {name: Path(os.path.normpath(project.root / name)) for name in names}
    own = project.root if project.single_file else project.root.parent
    base = os.path.commonpath([own, *(path.parent for path in paths.values())])
    places = {name: f"sources/{path.relative_to(base).as_posix()}" for name, path in paths.items()}
    files = {places[name]: unsaved.get(name) or paths[name].read_bytes() for name in names}
    entry = places[project.files[0]]
    _prove(files, entry, issue, survey)
    for name in (name for name in issue.sources if name.startswith(SHIPPED)):
        files[f"shipped/{name.removeprefix(SHIPPED)}"] = path_of(project, name).read_bytes()
    start = entry if project.single_file else entry.rpartition("/")[0]
    readme = _README.format(title=standing.book.settings.title, issue=issue, project=start)
    versions = "".join(f"{name}=={version}\n" for name, version in issue.versions.items())
    files |= book_files | {"README.txt": readme.encode(), "versions.txt": versions.encode()}
    sums = (f"{hashlib.sha256(files[name]).hexdigest()}  {name}\n" for name in sorted(files))
    return _zipped(files | {"SHA256SUMS": "".join(sums).encode()}, f"{project.name}-{issue.name}")


def _prove(
    files: dict[str, bytes], entry: str, issue: Issue, survey: Callable[[Path], Standing]
) -> None:
    """Run the sources on their own, so that none is found to be missing in years to come."""
    with tempfile.TemporaryDirectory(prefix="calcdoc-", ignore_cleanup_errors=True) as scratch:
        for name, data in files.items():
            Path(scratch, name).parent.mkdir(parents=True, exist_ok=True)
            Path(scratch, name).write_bytes(data)
        try:
            fault = survey(Path(scratch, entry)).why_draft
        except BuildError as error:
            fault = str(error.problems[0]).rstrip(".")
    if fault:
        raise BuildError.at(
            Location(issue.name),
            f"the archive would not build this revision on its own ({fault}). "
            "Does a script read a file from outside the project's folder?",
        )


def _zipped(files: dict[str, bytes], folder: str) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name in sorted(files):
            member = zipfile.ZipInfo(f"{folder}/{name}")  # undated, so that it can be repeated
            member.create_system, member.external_attr = 3, 0o100644 << 16
            archive.writestr(member, files[name], zipfile.ZIP_DEFLATED)
    return packed.getvalue()
