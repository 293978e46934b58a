"""Writes several new files, all or none, even if the command is killed.

No system creates two files in one step. So a process of its own writes them, and goes on without
its parent. It runs this file, which therefore imports nothing of calcdoc's.
"""

import os
import pickle
import sys


def write_together(files: dict[str, bytes]) -> None:
    """They appear in their order, which is all that holds if the machine itself stops."""
    import subprocess

    done = subprocess.Popen(
        [sys.executable, "-I", "-S", __file__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )
    answer, _ = done.communicate(pickle.dumps(files))
    if answer:
        raise OSError(*pickle.loads(answer))
    if done.returncode:
        raise OSError(0, "the process that writes it was stopped", next(iter(files)))


def _write(files: dict[str, bytes]) -> tuple[int | None, str | None, str] | None:
    parts: dict[str, str] = {}
    made, path = [], ""
    try:
        for path, data in files.items():
            os.makedirs(folder := os.path.dirname(path) or ".", exist_ok=True)
            part = os.path.join(folder, f".{os.urandom(4).hex()}.calcdoc-part")
            with open(part, "xb") as stream:
                parts[path] = part
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
        for path, part in parts.items():
            _put(part, path)
            made.append(path)
    except OSError as error:
        for each in made:
            os.remove(each)
        return error.errno, error.strerror, path
    finally:
        for part in filter(os.path.exists, parts.values()):
            os.remove(part)
    return None


def _put(part: str, path: str) -> None:
    try:
        os.link(part, path)  # unlike a rename, it fails if another has come first
    except OSError:
        if os.path.lexists(path):
            raise
        os.replace(part, path)  # the drive has no links


if __name__ == "__main__":
    try:
        wanted = pickle.load(sys.stdin.buffer)
    except (EOFError, pickle.UnpicklingError):  # the command was killed before it had said all
        sys.exit(1)
    if fault := _write(wanted):
        sys.stdout.buffer.write(pickle.dumps(fault))
