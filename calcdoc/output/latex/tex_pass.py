"""One pass of TeX. PyLaTeX starts this file as its compiler.

PyLaTeX itself can set neither a time limit nor an environment, and fails on TeX's output when that
is not UTF-8. This file is run on its own, so it imports nothing from calcdoc.

TeX is started before the book is written. It loads the class, and then waits for a line of input.
"""

import contextlib
import json
import os
import subprocess
import threading
import time

JOB_FILE = "job.json"
GO_FILE = "go"
OUTCOME_FILE = "outcome"
TIMED_OUT = "timed out"
NOT_CALLED = "not called"

# So that a build which is killed leaves nothing running for long.
_LONGEST_WAIT_SECONDS = 60


def _is_called() -> bool:
    parent, limit = os.getppid(), time.monotonic() + _LONGEST_WAIT_SECONDS
    while not os.path.exists(GO_FILE):
        if not os.path.exists(JOB_FILE) or os.getppid() != parent or time.monotonic() > limit:
            return False
        time.sleep(0.003)
    return True


def _outcome(tex: "subprocess.Popen[bytes]", seconds: float) -> str:
    if not _is_called():
        return NOT_CALLED
    # Popen's own time limit looks only twenty times a second.
    with open(GO_FILE, "rb") as go:
        running = threading.Thread(target=tex.communicate, args=(go.read(),), daemon=True)
    running.start()
    limit = time.monotonic() + seconds
    while running.is_alive():
        if time.monotonic() > limit or not os.path.exists(JOB_FILE):
            return TIMED_OUT
        running.join(min(seconds, 0.05))
    return str(tex.returncode)


def main() -> None:
    with open(JOB_FILE, encoding="utf-8") as file:
        job = json.load(file)
    tex = subprocess.Popen(
        job["command"],
        cwd=os.pardir,
        env=job["environment"],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    try:
        outcome = _outcome(tex, job["seconds"])
    finally:
        tex.kill()
        tex.wait()
    with open(OUTCOME_FILE, "w", encoding="utf-8") as file:
        file.write(outcome)


if __name__ == "__main__":
    with contextlib.suppress(KeyboardInterrupt, OSError):  # the lack of an outcome says enough
        main()
    os._exit(0)
