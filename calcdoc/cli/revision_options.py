"""The arguments of the commands for revisions. What they run is imported only when one is given."""

import argparse
import datetime
import importlib
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from calcdoc.cli.terminal import count
from calcdoc.files import limits
from calcdoc.model import ROLES

_LONGEST_NAME = 60


def _running(module: str, name: str) -> Callable[[argparse.Namespace], int]:
    def run(arguments: argparse.Namespace) -> int:
        status: int = getattr(importlib.import_module(f"calcdoc.cli.{module}"), name)(arguments)
        return status

    return run


def _date(text: str) -> str:
    try:
        if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
            return datetime.date.fromisoformat(text).isoformat()
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"'{text}' is not a date of the form YYYY-MM-DD")


def _words(longest: int) -> Callable[[str], str]:
    def words(text: str) -> str:
        if not 0 < len(text := " ".join(text.split())) <= longest:
            raise argparse.ArgumentTypeError(f"it must have from 1 to {longest} characters")
        return text

    return words


def add_commands(commands: Any, place: Any, with_trials: Any) -> None:
    """`place` gives a command its PROJECT, and `with_trials` gives it --set as well."""

    def add(name: str, parent: Any, words: str, module: str = "revisions") -> Any:
        command = commands.add_parser(name, parents=[parent], help=words, description=words)
        command.set_defaults(run=_running(module, name))
        return command

    today = datetime.date.today().isoformat()

    def by_whom(command: Any) -> None:
        command.add_argument("--by", type=_words(_LONGEST_NAME), help="default: git's user.name")
        command.add_argument("--date", type=_date, default=today, help="default: today")

    add("record", place, "write the record of inputs, results and verdicts")

    command = add("diff", with_trials, "list what has changed since a commit or an issued revision")
    command.add_argument("old", nargs="?", default="HEAD", metavar="REV", help="default: HEAD")
    command.add_argument("new", nargs="?", metavar="REV", help="default: the files as they stand")
    command.add_argument("--format", choices=("text", "markdown", "json"), default="text")
    for form in ("markdown", "json"):
        words = f"short for --format {form}"
        command.add_argument(
            f"--{form}", dest="format", action="store_const", const=form, help=words
        )

    command = add("explain", with_trials, "show how a value arises, and the checks that need it")
    command.add_argument("name", metavar="CHAPTER.NAME", help="a step, or the name of an input")
    command.add_argument("--depth", type=count, metavar="N", help="go back at most N steps")

    command = add("sign", place, "record who prepared, checked or approved chapters")
    command.add_argument("chapters", nargs="*", metavar="CHAPTER")
    command.add_argument("--all", action="store_true", help="every chapter")
    command.add_argument("--as", dest="role", choices=ROLES, required=True)
    by_whom(command)
    command.add_argument(
        "--reviewed", type=Path, metavar="PDF", help="sign only what still is as this PDF showed it"
    )

    command = add("review", place, "take a checker's comments from a PDF", "review")
    command.add_argument("pdf", type=Path, metavar="PDF")

    comment_text = _words(limits.COMMENT_CHARACTERS)
    for name, words in (("answer", "answer a comment"), ("reopen", "open a comment again")):
        command = add(name, place, words, "review")
        command.add_argument("id", metavar="ID", help="as 'calcdoc status' lists it, or its start")
        command.add_argument("text", type=comment_text, metavar="TEXT")
        by_whom(command)

    command = add("close", place, "close comments", "review")
    command.add_argument("ids", nargs="*", metavar="ID")
    command.add_argument("--all", action="store_true", help="every open one")
    command.add_argument("--note", dest="text", type=comment_text, help="a last word on them")
    by_whom(command)

    command = add("verify", place, "say whether a PDF is the issued revision", "review")
    command.add_argument("pdf", type=Path, metavar="PDF")

    command = add(
        "status", place, "list the sign-offs, open comments and what needs checking again"
    )
    command.add_argument(
        "--all", action="store_true", help="list every change, and closed comments"
    )
    command.add_argument(
        "--require",
        choices=ROLES,
        action="append",
        default=[],
        help="exit 1 unless this sign-off holds for every chapter",
    )

    command = add("issue", place, "freeze a revision and add it to the revision table")
    command.add_argument("name", metavar="NAME", help="such as B or P02")
    command.add_argument("--note", type=_words(limits.TITLE_CHARACTERS), help="its description")
    command.add_argument("--date", type=_date, default=today, help="default: today")
    command.add_argument(
        "--strict", action="store_true", help="refuse if anything is unfinished or warned of"
    )
    command.add_argument(
        "--archive",
        type=Path,
        nargs="?",
        const=Path("build"),
        metavar="ZIP",
        help="also write the PDF, sources and checksums; default: build/<name>-<NAME>.zip",
    )
