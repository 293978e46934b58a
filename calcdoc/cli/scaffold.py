"""`calcdoc new` and `calcdoc copy`. Neither ever overwrites a user's file."""

import os
import re
import shutil
from argparse import Namespace
from pathlib import Path

from calcdoc.errors import BuildError, Location, suggestion
from calcdoc.files import shipped
from calcdoc.files.text import read_text, write_whole
from calcdoc.project.loader import PROJECT_FILE
from calcdoc.project.parts import PartReader
from calcdoc.project.toml_file import read_toml

# An example's record, sign-offs and revisions are not the new project's own.
_NOT_COPIED = re.compile(r"revisions|build|__pycache__|\..*")
# With the comments above it, and up to those above the next table.
_COMPARISON = re.compile(
    r"^(?:#.*\n)*\[\[comparison\]\].*\n(?:(?!(?:#.*\n)*\[).*\n)*", re.MULTILINE
)
_CLASS, _OWN_CLASS = "class", "office.cls"


def _named(name: str, known: dict[str, Path], what: str) -> Path:
    if name not in known:
        advice = suggestion(name, known) or f" They are: {', '.join(known)}."
        raise BuildError.at(Location(name), f"no {what} has this name.{advice}")
    return known[name]


def new(arguments: Namespace) -> int:
    folder: Path = arguments.folder
    source = shipped.STARTER
    if arguments.example:
        source = _named(Path(arguments.example).name, shipped.examples(), "example")
    if folder.is_file() or any(not item.name.startswith(".") for item in folder.glob("*")):
        raise BuildError.at(Location(str(folder)), "this is not an empty folder. Choose a new one.")
    text, compared = _without_comparisons(source / PROJECT_FILE)
    for path in sorted(source.rglob("*")):
        name = path.relative_to(source)
        if (
            path.is_file()
            and name not in compared
            and not any(map(_NOT_COPIED.fullmatch, name.parts))
        ):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, folder / name)
    if compared:
        (folder / PROJECT_FILE).write_text(text, encoding="utf-8")
    quoted = f'"{folder}"' if " " in str(folder) else folder
    print(f"Started {folder}. Edit the inputs in its {PROJECT_FILE}, and make its book with:")
    print(f"  calcdoc build {quoted}")
    if not arguments.example:
        print("For a bridge, start with: calcdoc new DIR --from three-span-bridge")
    return 0


def _without_comparisons(path: Path) -> tuple[str, list[Path]]:
    """The project file without them, and their files: the first edit would make them untrue."""
    files = [
        Path(table.text("file")) for table in read_toml(path, PROJECT_FILE).tables("comparison")
    ]
    return _COMPARISON.sub("", read_text(path, PROJECT_FILE) + "\n").rstrip() + "\n", files


def copy(arguments: Namespace) -> int:
    known = shipped.parts() | shipped.chapters() | {_CLASS: shipped.LATEX_CLASS}
    if arguments.template is None:
        for name, path in (*shipped.chapters().items(), *shipped.parts().items()):
            title = re.search(r"# (.+)", path.read_text(encoding="utf-8"))
            print(f"{name:<27} {'Part: ' * (path.suffix == '.toml')}{title[1] if title else ''}")
        return 0
    if Path(arguments.template, PROJECT_FILE).is_file() and str(arguments.project) in known:
        arguments.template, arguments.project = str(arguments.project), Path(arguments.template)
    name, folder = arguments.template, arguments.project
    source = _named(name, known, "shipped chapter")
    if not (folder / PROJECT_FILE).is_file():
        raise BuildError.at(Location(str(folder)), f"this folder has no {PROJECT_FILE}.")
    target = folder / (_OWN_CLASS if name == _CLASS else source.name)
    if target.exists():
        raise BuildError.at(Location(target.name), "this file exists, and is left as it is.")
    text = _pointing_at_copy(folder / PROJECT_FILE, name, target.name)
    if name != _CLASS and _is_in_a_part(folder, name):
        text = _replacing(folder / PROJECT_FILE, text, name, target.name)
    shutil.copyfile(source, target)
    if text is None:
        key, table = (_CLASS, "[book]") if name == _CLASS else ("script", "a [[chapter]]")
        key, table = ("template", "a [[part]]") if target.suffix == ".toml" else (key, table)
        print(f'Copied to {target}. Use it with {key} = "{target.name}" in {table}.')
        return 0
    write_whole(folder / PROJECT_FILE, text.replace("\n", os.linesep).encode())
    print(f"Copied to {target}, which {PROJECT_FILE} now uses.")
    return 0


def _is_in_a_part(folder: Path, template: str) -> bool:
    """Whether or not today's inputs call for it."""
    file = read_toml(folder / PROJECT_FILE, PROJECT_FILE)
    plans = list(map(PartReader(file, folder).plan, file.tables("part")))
    for plan in plans:
        plans += plan.needs
    chapters = (member.spec for plan in plans for member in plan.members)
    return template in (
        *(p.template for p in plans),
        *(c.path.stem for c in chapters if c.is_shipped),
    )


def _replacing(path: Path, text: str | None, template: str, script: str) -> str | None:
    """The project file, or `text` for it, with the copy under [replace]; None if that cannot be."""
    table = read_toml(path, PROJECT_FILE).table("replace")
    lines = (text or read_text(path, PROJECT_FILE)).rstrip("\n").split("\n")
    line = f'{template} = "{script}"'
    if ("replace",) not in table.places:
        return "\n".join([*lines, "", "[replace]", line, ""])
    heading = table.where().line
    if template in table.data or not re.match(r"\s*\[\s*replace\s*\]", lines[heading - 1]):
        return text
    return "\n".join([*lines[:heading], line, *lines[heading:], ""])


def _pointing_at_copy(path: Path, template: str, script: str) -> str | None:
    """The project file with `script` for `template`, its comments kept; None if it has no use."""
    lines = read_text(path, PROJECT_FILE).split("\n")
    if template == _CLASS:
        book = read_toml(path, PROJECT_FILE).table("book")
        heading = book.where().line
        if _CLASS in book.data or not lines[heading - 1].strip().startswith("[book]"):
            return None
        return "\n".join([*lines[:heading], f'{_CLASS} = "{script}"', *lines[heading:]])
    written = re.compile(rf"""template(\s*=\s*)(["']){re.escape(template)}\2""")
    changed = 0
    for chapter in read_toml(path, PROJECT_FILE).tables("chapter"):
        index = chapter.where("template").line - 1
        lines[index], count = written.subn(rf'script\1"{script}"', lines[index])
        changed += count
    return "\n".join(lines) if changed else None
