"""Runs git."""

import os
import subprocess
from collections.abc import Sequence
from pathlib import Path

from calcdoc.files import limits

# A hook sets these for its own folder, and they would mislead git in another.
_OF_A_HOOK = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX")


class GitError(Exception):
    """Its text is a clause, such as "git is not installed"."""


def asked_again(folder: str, arguments: Sequence[str]) -> str:
    try:
        return run_git(Path(folder), arguments, b"", None)
    except GitError as error:
        return repr(error)


def run_git(folder: Path, arguments: Sequence[str], feed: bytes, index: Path | None) -> str:
    environment = {name: value for name, value in os.environ.items() if name not in _OF_A_HOOK}
    environment |= {"GIT_OPTIONAL_LOCKS": "0", "LC_ALL": "C"}
    environment |= {"GIT_INDEX_FILE": str(index)} if index else {}
    try:
        done = subprocess.run(
            ["git", "-C", str(folder), *arguments],
            input=feed,
            capture_output=True,
            env=environment,
            timeout=limits.GIT_SECONDS,
        )
    except OSError:
        raise GitError("git is not installed, or is not on the PATH") from None
    except subprocess.TimeoutExpired:
        raise GitError(f"git did not answer in {limits.GIT_SECONDS} s") from None
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip().partition("\n")[0]
        if "not a git repository" in said:
            raise GitError("the project is not in a git repository")
        raise GitError(f"git says: {said.removeprefix('fatal: ').rstrip('.')}")
    return done.stdout.decode(errors="surrogateescape")
