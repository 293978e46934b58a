"""The commands and their options."""

import argparse
from pathlib import Path

from calcdoc.cli import build, inputs, revision_options, scaffold, sweep, watch
from calcdoc.output.formats import FORMATS
from calcdoc.version import __version__


def _assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (equals and name.strip() and value.strip()):
        raise argparse.ArgumentTypeError(f"'{text}' is not NAME=VALUE, as in \"L=18 m\"")
    return name.strip(), value


def command_line() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="calcdoc",
        description="Compile Python design scripts into a calculation book.",
        epilog="Exit status: 0 all checks pass; 1 a check fails; 2 the book could not be made.",
    )
    parser.add_argument("--version", action="version", version=f"calcdoc {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    place = argparse.ArgumentParser(add_help=False)
    place.add_argument("project", type=Path, help="a folder with calcdoc.toml, or one script")
    project = argparse.ArgumentParser(add_help=False, parents=[place])
    project.add_argument(
        "--set",
        type=_assignment,
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help='override an input, as in --set "L=18 m"',
    )

    strict = argparse.ArgumentParser(add_help=False, parents=[project])
    strict.add_argument("--strict", action="store_true", help="exit 1 if there is a warning")

    command = commands.add_parser("build", parents=[strict], help="make the book")
    command.add_argument("--out", type=Path, metavar="DIR", help="default: build/<name>")
    command.add_argument("--format", choices=FORMATS, action="append", help="default: pdf")
    command.add_argument(
        "--since", default="", metavar="REV", help="mark what changed since a revision or commit"
    )
    command.set_defaults(run=build.build)

    command = commands.add_parser("check", parents=[strict], help="run it; typeset nothing")
    command.add_argument("--json", action="store_true", help="print results.json and nothing else")
    command.add_argument("--locked", action="store_true", help="exit 1 unless it is as recorded")
    command.set_defaults(run=build.check)

    words = "list the inputs, with their meanings, ranges and defaults"
    commands.add_parser("inputs", parents=[project], help=words).set_defaults(run=inputs.inputs)

    revision_options.add_commands(commands, place, project)

    watch.add_command(commands, project)
    sweep.add_command(commands, strict)

    command = commands.add_parser("new", help="start a project")
    command.add_argument("folder", type=Path, metavar="DIR")
    command.add_argument(
        "--from", dest="example", help="copy an example, such as three-span-bridge"
    )
    command.set_defaults(run=scaffold.new)

    command = commands.add_parser("copy", help="bring a shipped chapter or part in, to edit")
    command.add_argument("template", nargs="?", help="a chapter, a part or 'class'; default: list")
    command.add_argument("project", type=Path, nargs="?", default=Path(), help="default: here")
    command.set_defaults(run=scaffold.copy)
    return parser
