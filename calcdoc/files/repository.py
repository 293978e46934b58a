"""What calcdoc asks of git. Nothing here changes a repository or its working tree."""

import posixpath
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from calcdoc.files import evidence, store
from calcdoc.files.git import GitError, run_git

# Were a committed book to count, each build would leave the tree unclean for the next.
_OUTPUT = "build/"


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


def _with_parents(path: str) -> set[str]:
    """Git knows a submodule or a linked folder by its own name alone."""
    parts = _alike(path).split("/")
    return {"/".join(parts[:count]) for count in range(1, len(parts) + 1)}


@dataclass(frozen=True, slots=True)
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

    def uncommitted(self, names: Iterable[str], *, whole_folder: bool) -> list[str]:
        """Those of the project's files that are not as in HEAD.

        With `whole_folder`, every changed file that git tracks in the folder counts too.
        """
        status = _git(self.top, "status", "--porcelain", "-z", "--no-renames", "-uno")
        changed = [line[3:] for line in _listed(status)]
        tracked = set(map(_alike, _listed(_git(self.top, "ls-files", "-z"))))
        intact = tracked - set(map(_alike, changed))
        found = {
            name
            for name in names
            if not intact & _with_parents(posixpath.normpath(posixpath.join(self.prefix, name)))
        }
        if whole_folder:
            within = (p.removeprefix(self.prefix) for p in changed if p.startswith(self.prefix))
            found |= {name for name in within if not name.startswith(_OUTPUT)}
        return sorted(found)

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
