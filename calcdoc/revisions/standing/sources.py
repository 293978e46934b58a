"""The files that a book is made from, and their fingerprint.

They are the files that the build opens, so that nothing else which lies in the folder counts.
"""

import hashlib
import os
import sys
import unicodedata
from collections.abc import Mapping
from pathlib import Path

from calcdoc.files import shipped, store
from calcdoc.files.reads import Reads, source_of
from calcdoc.files.repository import with_unix_line_ends
from calcdoc.project.loader import Project
from calcdoc.version import __version__

# Begins the name of a chapter that ships with calcdoc, which is no file of the project.
SHIPPED = "calcdoc:"


def source_digests(project: Project, reads: Reads) -> dict[str, str]:
    """By their names from the project's folder."""
    names = {*project.files, *(spec.file for spec in project.chapters if not spec.is_shipped)}
    names |= _own_files(project.root, reads.paths("read")) - _own_files(
        project.root, reads.paths("made")
    )
    paths = {_tidy(name): project.root / name for name in names}
    paths |= {SHIPPED + spec.path.name: spec.path for spec in project.chapters if spec.is_shipped}
    return {name: digest(paths[name]) for name in sorted(paths)}


def path_of(project: Project, name: str) -> Path:
    if name.startswith(SHIPPED):
        return shipped.chapters().get(Path(name.removeprefix(SHIPPED)).stem, Path(name))
    return project.root / name


def _tidy(name: str) -> str:
    return unicodedata.normalize("NFC", Path(os.path.normpath(name.replace("\\", "/"))).as_posix())


def _own_files(root: Path, opened: set[str]) -> set[str]:
    """Those reached from the project's folder, less Python's, calcdoc's and hidden caches."""
    package = shipped.PACKAGE
    installed = (Path(sys.prefix), Path(sys.base_prefix), package, shipped.TEMPLATES)
    cached = Path(store.folder() or package)
    foreign = [folder for folder in (*installed, cached) if not root.is_relative_to(folder)]
    names = set()
    for path in map(Path, map(source_of, opened)):
        if not path.is_relative_to(root) or any(map(path.is_relative_to, foreign)):
            continue
        folders = path.relative_to(root).parts[:-1]
        is_hidden = any(name.startswith(".") and name != ".." for name in folders)
        if not (is_hidden or {"site-packages", "__pycache__"} & set(folders)) and path.is_file():
            names.add(path.relative_to(root).as_posix())
    return names


def digest(path: Path) -> str:
    """The same for either kind of line end, which git may change. Empty for a missing file."""
    try:
        data = path.read_bytes()
    except OSError:
        return ""
    return hashlib.sha256(with_unix_line_ends(data)).hexdigest()


def script_digest(project: Project, digests: Mapping[str, str], chapter_id: str, basis: str) -> str:
    """Of all the code that a chapter may run: its script, the project's modules, calcdoc, and the
    `basis`, which says what provisions are in force."""
    scripts = {
        spec.id: SHIPPED + spec.path.name if spec.is_shipped else _tidy(spec.file)
        for spec in project.chapters
    }
    modules = {name for name in digests if name.endswith(".py")} - set(scripts.values())
    code = {name: digests[name] for name in (scripts[chapter_id], *modules)}
    return fingerprint(code | {SHIPPED: f"{__version__} {basis}"})[:12]


def fingerprint(digests: Mapping[str, str]) -> str:
    listing = "".join(f"{digests[name]}  {name}\n" for name in sorted(digests))
    return hashlib.sha256(listing.encode(errors="replace")).hexdigest()[:32]
