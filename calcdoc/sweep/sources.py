"""All that a sweep's numbers rest on: the project's files, calcdoc and the libraries."""

import contextlib
import os
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from calcdoc.errors import BuildError, Location
from calcdoc.files import store
from calcdoc.files.reads import Reads, is_scratch, source_of
from calcdoc.files.shipped import PACKAGE, TEMPLATES
from calcdoc.project.loader import Project
from calcdoc.revisions.standing.sources import digest, fingerprint
from calcdoc.version import __version__

JOURNAL = ".calcdoc-sweep.jsonl"
_CACHES = ("site-packages", "dist-packages", "Caches", "AppData")
_FONTS = (".ttf", ".otf", ".ttc", ".afm", ".pfb")
_UNSETTLED = "changed while it was read"


def calcdoc_identity() -> str:
    """The version, and a digest of the code and templates, which change between releases too."""
    code = {p.relative_to(PACKAGE).as_posix(): p for p in _files_in(PACKAGE) if p.suffix == ".py"}
    files = {name: path for name, path in code.items() if not name.startswith("_shipped/")}
    files |= {f":{path.relative_to(TEMPLATES).as_posix()}": path for path in _files_in(TEMPLATES)}
    return f"{__version__} ({fingerprint({n: digest(path) for n, path in files.items()})[:12]})"


def libraries() -> list[str]:
    """Python and every installed distribution, each with its version."""
    found = (path.name for folder in sys.path for path in Path(folder).glob("*.dist-info"))
    return [sys.version, *sorted(set(found))]


def project_files(project: Project, extra: Iterable[Path], cases: Iterable[Path]) -> dict[str, str]:
    """Digests by path. A lone script may stand among thousands of files: only modules count."""
    root = project.root
    paths = set(root.glob("*.py") if project.single_file else _files_in(root, skip=root / "build"))
    paths -= {path.resolve() for path in cases}  # a changed row concerns only its own case
    paths |= {root / name for name in project.files}
    paths |= {chapter.path for chapter in project.chapters if not chapter.is_shipped}
    for path in extra:
        if not path.exists():
            raise BuildError.at(Location(str(path)), "there is no such folder or file.")
        paths |= set(_files_in(path.resolve())) if path.is_dir() else {path.resolve()}
    return {os.path.normpath(path): digest(path) for path in sorted(paths)}


def _files_in(top: Path, skip: Path | None = None) -> Iterator[Path]:
    """Less hidden files, logs, environments and the output of sweeps."""
    for folder, folders, names in os.walk(top, followlinks=True):
        here = Path(folder)
        is_loop = here.is_symlink() and here.resolve() in (p.resolve() for p in here.parents)
        is_foreign = here != top and not {"pyvenv.cfg", JOURNAL}.isdisjoint(names)
        if is_loop or is_foreign or here == skip:
            folders.clear()
            continue
        folders[:] = filter(_is_source, folders)
        yield from (here / name for name in names if _is_source(name) and (here / name).is_file())


def _is_source(name: str) -> bool:
    return not (is_scratch(name) or name.endswith(".log") or name in ("node_modules", "nohup.out"))


def digests_of_read(reads: Reads, root: Path, began: float) -> dict[str, str]:
    """The user's files among those that a case read, wherever they lie.

    One that was looked for and missing counts too, since it may be there next time.
    """
    read, written = (set(map(os.path.normpath, reads.paths(how))) for how in ("read", "made"))
    digests = {}
    for name in map(source_of, read - written):
        path = Path(name)
        if _is_users(path, root) and (path.is_file() or not path.exists()):
            digests[name] = digest(path)
            with contextlib.suppress(OSError):
                if began < path.stat().st_mtime < time.time():
                    digests[name] = _UNSETTLED
    return digests


def _is_users(path: Path, root: Path) -> bool:
    """Not Python's, calcdoc's or the system's, nor in a cache."""
    own = (PACKAGE, TEMPLATES, store.folder() or PACKAGE)
    system = (sys.prefix, sys.base_prefix, *own, "/proc", "/sys", "/etc")
    if any(path.is_relative_to(folder) and not root.is_relative_to(folder) for folder in system):
        return False
    if path.is_relative_to(root):
        return True
    folders = set(path.parent.parts) - set(root.parts)
    is_cache = any(name.startswith((".", "matplotlib")) or name in _CACHES for name in folders)
    is_temporary = str(path).startswith(os.path.join(tempfile.gettempdir(), "tmp"))
    is_temporary = is_temporary and not path.is_relative_to(root.parent)
    return not (is_cache or is_temporary or path.suffix.lower() in _FONTS)


def changed(digests: Mapping[str, str]) -> list[str]:
    return [name for name, was in digests.items() if digest(Path(name)) != was]
