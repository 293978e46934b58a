"""`calcdoc watch`."""

import contextlib
import sys
import threading
import time
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from typing import TYPE_CHECKING, Any

from calcdoc.cli.terminal import report_problems
from calcdoc.errors import BuildError, Location
from calcdoc.model import Book
from calcdoc.project.loader import PROJECT_FILE, load_project

if TYPE_CHECKING:
    from calcdoc.preview.server import Server
    from calcdoc.preview.worker import Failed

_USUAL_PORT = 8642


def add_command(commands: Any, project: ArgumentParser) -> None:
    command = commands.add_parser(
        "watch", parents=[project], help="show the book in a browser, and refresh it on each save"
    )
    command.add_argument(
        "--port", type=_port, help=f"default: {_USUAL_PORT}, or any free one if that is taken"
    )
    command.add_argument("--open", action="store_true", help="open the page in your browser")
    command.set_defaults(run=watch)


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) < 2**16):
        raise ArgumentTypeError(f"'{text}' is not a port, from 0 to 65535")
    return int(text)


def watch(arguments: Namespace) -> int:
    # Imported here so that `check` does not pay for them.
    import webbrowser

    from calcdoc.preview.session import Session

    project = arguments.project
    if not (project.is_file() or (project / PROJECT_FILE).is_file()):
        load_project(project)  # says what is wrong with the path, which no save will mend

    def report(outcome: "Book | Failed") -> None:
        if isinstance(outcome, Book):
            report_problems(outcome.warnings, project, "warning: ")
        else:
            report_problems(outcome.problems, project)
        verdict = outcome.verdict if isinstance(outcome, Book) else "The book could not be made."
        print(f"{time.strftime('%H:%M:%S')}  {verdict}", flush=True)

    with _server(arguments.port) as server, contextlib.suppress(KeyboardInterrupt):
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            print(f"The book is at {server.address} (Ctrl+C stops it)", flush=True)
            if arguments.open and not webbrowser.open(server.address):
                print("No browser could be opened.", file=sys.stderr)
            Session(project, dict(arguments.set), server.show, report).run()
        finally:
            server.shutdown()
    return 0


def _server(port: int | None) -> "Server":
    from calcdoc.output.html.page import Page
    from calcdoc.preview.notices import RUNNING
    from calcdoc.preview.server import Server

    page = Page("calcdoc", (), RUNNING)
    try:
        return Server(_USUAL_PORT if port is None else port, page)
    except OSError as error:
        if port is None:
            return Server(0, page)
        message = f"cannot serve on port {port}: {error.strerror}. Choose another."
        raise BuildError.at(Location("--port"), message) from None
