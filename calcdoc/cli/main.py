"""Runs a command, and turns every outcome into a message and an exit status.

Imports wait until they are needed: a build with nothing to do ends before most of them.
"""

import gc
import io
import os
import signal
import sys
from collections.abc import Sequence

from calcdoc.files.machine import OBJECTS_BETWEEN_COLLECTIONS, with_room

NOT_MADE = 2


def run() -> int:
    """For a process that runs one command and ends."""
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)  # for good, so that `main` restores nothing
    status = with_room(main)
    gc.freeze()  # or Python would search the whole book for garbage on its way out
    return status


def _status(words: list[str]) -> int:
    last_build = None
    if words[:1] == ["build"]:
        from calcdoc.build.last_build import LastBuild

        last_build = LastBuild(words)
        if (repeated := last_build.repeated()) is not None:
            return repeated
    from calcdoc.cli.parser import command_line
    from calcdoc.errors import BuildError

    arguments = command_line().parse_args(words)
    arguments.last_build = last_build
    try:
        status: int = arguments.run(arguments)
    except BuildError as error:
        from pathlib import Path

        from calcdoc.cli.terminal import report_problems

        report_problems(error.problems, getattr(arguments, "project", Path()))
        return NOT_MADE
    return status


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Redirected on Windows, it would have a code page with no φ.
            is_chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            encoding = "utf-8" if sys.platform == "win32" and not is_chosen else None
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    # A project's own matplotlibrc still holds. The user's would change the drawings.
    os.environ["MATPLOTLIBRC"] = os.devnull
    os.environ.setdefault("MPLBACKEND", "Agg")  # plt.show() must not stop a build
    handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    threshold = gc.get_threshold()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        return _status(list(sys.argv[1:] if argv is None else argv))
    except KeyboardInterrupt:
        print("calcdoc: interrupted. The last book made is as it was.", file=sys.stderr)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except Exception as error:
        # Python's own status for a crash is 1, which here would say that a book was made.
        if os.environ.get("CALCDOC_DEBUG") and not isinstance(error, OSError):
            raise
        from calcdoc.errors import fault_of

        print(*fault_of(error, "calcdoc"), file=sys.stderr)
    finally:
        signal.signal(signal.SIGTERM, handler)
        gc.set_threshold(*threshold)
    return NOT_MADE
