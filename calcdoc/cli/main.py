"""Runs a command, and turns every outcome into a message and an exit status.

Imports wait until they are needed: a build with nothing to do ends before most of them.
"""

import contextlib
import gc
import io
import os
import signal
import sys
from collections.abc import Iterator, Sequence

NOT_MADE = 2
_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


def run() -> int:
    """For a process that runs one command and ends."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)  # for good, so that `main` restores nothing
    status = main()
    gc.freeze()  # or Python would search the whole book for garbage on its way out
    return status


@contextlib.contextmanager
def _collecting_rarely() -> Iterator[None]:
    """A book is some hundred thousand objects, none of them garbage, that Python keeps visiting."""
    before = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*before)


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
            stream.reconfigure(errors="backslashreplace")  # a legacy code page has no φ
    # A project's own matplotlibrc still holds. The user's would change the drawings.
    os.environ["MATPLOTLIBRC"] = os.devnull
    os.environ.setdefault("MPLBACKEND", "Agg")  # plt.show() must not stop a build
    handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with _collecting_rarely():
            return _status(list(sys.argv[1:] if argv is None else argv))
    except KeyboardInterrupt:
        print("calcdoc: interrupted. The last book made is as it was.", file=sys.stderr)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        print(f"{error.filename or 'calcdoc'}: {error.strerror or error}.", file=sys.stderr)
    except Exception as error:
        # Python's own status for a crash is 1, which here would say that a book was made.
        if os.environ.get("CALCDOC_DEBUG"):
            raise
        print(
            f"calcdoc: internal fault ({type(error).__name__}: {error}). No book was made. "
            "Please report it; CALCDOC_DEBUG=1 shows where it arose.",
            file=sys.stderr,
        )
    finally:
        signal.signal(signal.SIGTERM, handler)
    return NOT_MADE
