"""What calcdoc asks of git. Nothing here changes a repository or its working tree."""

import hashlib
import os
import posixpath
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from calcdoc.files import evidence, store
from calcdoc.files.git import GitError, run_git
from calcdoc.frozen import frozen

# Were a committed book to count, each build would leave the tree unclean for the next.
_OUTPUT = "build/"
_SUBMODULE = "160000"


def _git(folder: Path, *arguments: str, feed: bytes = b"", index: Path | None = None) -> str:
    """What git says is noted, since a book that states it is good only while git still says so."""
    question = ("git", str(folder), *arguments)
    evidence.doubt("an earlier commit was read" if feed or index else "")
    try:
        said = run_git(folder, arguments, feed, index)
    except GitError as error:
        evidence.learned(question, store.digest(repr(error)))
        raise
    evidence.learned(question, store.digest(said))
    return said


def _listed(output: str) -> list[str]:
    return [name for name in output.split("\0") if name]


def _alike(path: str) -> str:
    """Windows and macOS open a file under spellings other than the one that git has."""
    return unicodedata.normalize("NFC", path).casefold()


def _is_blob(data: bytes, name: str) -> bool:
    kind = "sha1" if len(name) == 40 else "sha256"
    return hashlib.new(kind, b"blob %d\0%b" % (len(data), data)).hexdigest() == name


def with_unix_line_ends(data: bytes) -> bytes:
    return data if b"\0" in data else data.replace(b"\r\n", b"\n")


@frozen
class Repository:
    """`prefix` leads from the top to the project's folder, and is empty or ends in a slash."""

    top: Path
    prefix: str

    @classmethod
    def around(cls, root: Path) -> "Repository":
        top, prefix, *_ = _git(root, "rev-parse", "--show-toplevel", "--show-prefix").split("\n")
        return cls(Path(top), prefix)

    def commit(self, revision: str) -> str | None:
        try:
            name = f"{revision}^{{commit}}"
            return _git(self.top, "rev-parse", "--verify", "--end-of-options", name).strip()
        except GitError:
            return None

    def user(self) -> str:
        return _git(self.top, "config", "--default", "", "user.name").strip()

    def tracked(self) -> list[str]:
        """The files of the project's folder, by their names from there."""
        names = _listed(_git(self.top / self.prefix, "ls-files", "-z"))
        return [name for name in names if not name.startswith(_OUTPUT)]

    def holds(self, commit: str, name: str) -> bool:
        path = f":(literal){self.prefix}{name}"
        return bool(_git(self.top, "ls-tree", "--name-only", commit, "--", path))

    def uncommitted(self, commit: str, names: Iterable[str], *, whole_folder: bool) -> list[str]:
        """Those of the project's files whose content is not the commit's, whatever git is told.

        With `whole_folder`, so is each file in the folder that git reports as changed.
        """
        paths = {name: posixpath.normpath(posixpath.join(self.prefix, name)) for name in names}
        differing = self._differing(commit, set(paths.values()))
        found = {name for name, path in paths.items() if path in differing}
        if whole_folder:
            status = _git(self.top, "status", "--porcelain", "-z", "--no-renames", "-uno")
            changed = [line[3:] for line in _listed(status)]
            within = (p.removeprefix(self.prefix) for p in changed if p.startswith(self.prefix))
            found |= {name for name in within if not name.startswith(_OUTPUT)}
        return sorted(found)

    def _differing(self, commit: str, paths: set[str]) -> set[str]:
        rows = (row.split("\t", 1) for row in _listed(_git(self.top, "ls-tree", "-rz", commit)))
        tree = {path: (path, *about.split()[::2]) for about, path in rows}
        tree = {_alike(path): item for path, item in tree.items()} | tree
        found: set[str] = set()
        inner: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
        for path in paths:
            # Git knows a submodule or a link by its own name alone.
            parts = path.split("/")
            starts = ("/".join(parts[:count]) for count in range(len(parts), 0, -1))
            items = ((start, tree.get(start) or tree.get(_alike(start))) for start in starts)
            start, (name, mode, blob) = next(((s, i) for s, i in items if i), ("", ("", "", "")))
            if mode == _SUBMODULE:
                inner[name, blob][path[len(start) + 1 :]] = path
            elif not (name and self._has(commit, name, blob)):
                found.add(path)
            elif (self.top / name).is_symlink():
                real = os.path.relpath(os.path.realpath(self.top / path), self.top.resolve())
                if real == path or self._differing(commit, {Path(real).as_posix()}):
                    found.add(path)
        for (name, pinned), within in inner.items():
            try:
                moved = Repository(self.top / name, "")._differing(pinned, set(within))
            except GitError:
                moved = set(within)
            found |= {within[path] for path in moved}
        return found

    def _has(self, commit: str, name: str, blob: str) -> bool:
        """Whether a checkout would give this file, but for its line ends."""
        path = self.top / name
        try:
            data = os.fsencode(os.readlink(path)) if path.is_symlink() else path.read_bytes()
            if _is_blob(data, blob) or _is_blob(data := with_unix_line_ends(data), blob):
                return True
            given = _git(self.top, "cat-file", "--filters", f"{commit}:{name}")
        except (OSError, GitError):
            return False
        return with_unix_line_ends(given.encode(errors="surrogateescape")) == data

    def export(self, commit: str, scratch: Path, *, everything: bool) -> Path:
        """Write the project's folder as it was, or the whole tree, and return that folder."""
        tree = scratch / "tree" / self.top.name
        index = scratch / "index"  # so that the user's own is left alone
        plain = ("-c", "core.splitIndex=false", "-c", "core.sparseCheckout=false")
        _git(self.top, *plain, "read-tree", commit, index=index)
        names = _listed(_git(self.top, *plain, "ls-files", "-z", index=index))
        wanted = (name + "\0" for name in names if everything or name.startswith(self.prefix))
        feed = "".join(wanted).encode(errors="surrogateescape")
        options = ("--force", "-z", "--stdin", f"--prefix={tree.as_posix()}/")
        _git(self.top, *plain, "checkout-index", *options, feed=feed, index=index)
        return tree / self.prefix
