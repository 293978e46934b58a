"""A chapter as the project file names it: its script, its own inputs and what it may import."""

import re
from dataclasses import field, replace
from functools import cache
from pathlib import Path

from calcdoc.errors import Location, ScriptError, suggestion
from calcdoc.files import shipped
from calcdoc.frozen import frozen
from calcdoc.model import BookPart
from calcdoc.project.inputs import Input, python_name, read_inputs, require_same_kind
from calcdoc.project.toml_file import TomlTable

SUFFIXES = (".py", ".md", ".ipynb")
KEYS = ("id", "script", "template", "title", "inputs", "use")


@frozen
class ChapterSpec:
    id: str
    path: Path
    file: str
    source: Location
    title: str = ""
    inputs: dict[str, Input] = field(default_factory=dict)
    use: dict[str, str] = field(default_factory=dict)
    part: BookPart | None = None
    repeats: str = ""
    # What its title starts with, such as "Interior girder".
    subject: str = ""
    # The shipped chapter that it is, copies or replaces, whose inputs' defaults it has.
    original: Path | None = None

    @property
    def is_shipped(self) -> bool:
        return self.path == self.original


@cache
def import_name(chapter_id: str) -> str:
    return python_name(chapter_id.replace("-", "_"))


def read_id(table: TomlTable, default: str) -> str:
    written = table.text("id", default)
    if not re.fullmatch(r"\w+", import_name(written)) or import_name(written) == "inputs":
        table.complain("id", f"'{written}' cannot be an id. Use a word such as 'flexure'.")
    return written


def read_chapter(table: TomlTable, root: Path) -> ChapterSpec:
    """Less its `use`, which needs the chapters before it."""
    script, template = table.path_at("script"), table.text("template")
    if bool(script) == bool(template):
        table.complain(None, "a chapter needs either a 'script' or a 'template'.")
        path, name = root / (script or template or "chapter"), script
    else:
        path, name = located(table, "script" if script else "template", root, is_own=bool(script))
    return ChapterSpec(
        id=read_id(table, path.stem),
        path=path,
        file=name,
        source=table.where(),
        title=table.text("title"),
        inputs=read_inputs(table.table("inputs")),
        original=shipped.chapters().get(path.stem),
    )


def located(table: TomlTable, key: str, root: Path, *, is_own: bool) -> tuple[Path, str]:
    """The script, or else the shipped chapter, that `key` names; and its name in messages."""
    if not is_own:
        template, known = table.text(key), shipped.chapters()
        if template in known:
            return known[template], f"templates/chapters/{known[template].name}"
        advice = suggestion(template, known) or f" They are {', '.join(known)}."
        table.complain(key, f"no shipped chapter is called '{template}'.{advice}")
        return root / template, ""
    script = table.path_at(key)
    if not (root / script).is_file():
        advice = suggestion(script, (item.name for item in root.iterdir()))
        table.complain(key, f"the script '{script}' is missing.{advice}")
    elif Path(script).suffix.lower() not in SUFFIXES:
        table.complain(key, "a chapter must be a .py, .md or .ipynb file.")
    return root / script, script


def read_use(table: TomlTable, own_id: str, earlier: dict[str, str]) -> dict[str, str]:
    """`use` is a table of ids, or a word: with "exterior", exterior-loads stands for loads.

    `earlier` has each name by which a chapter before this one is known, with its real one.
    """
    if isinstance(word := table.data.get("use"), str):
        prefix = import_name(word) + "_"
        use = {n.removeprefix(prefix): real for n, real in earlier.items() if n.startswith(prefix)}
        if not (use or import_name(own_id).startswith(prefix)):
            table.complain("use", f"no earlier chapter has an id that starts with '{word}-'.")
        return use
    renamed, use = table.table("use"), {}
    for alias in renamed.data:
        if (target := import_name(renamed.text(alias))) in earlier:
            use[import_name(alias)] = earlier[target]
        else:
            advice = suggestion(target, earlier)
            renamed.complain(alias, f"'{target}' is not an earlier chapter.{advice}")
    return use


def over(own: dict[str, Input], shared: dict[str, Input], table: TomlTable) -> dict[str, Input]:
    """Inputs that take the place of the book's, whose notes and kinds they keep."""
    own = dict(own)
    for name in own.keys() & shared.keys():
        given, usual = own[name], shared[name]
        if not given.note:
            own[name] = replace(given, note=usual.note, note_is_shipped=usual.note_is_shipped)
        try:
            if not (isinstance(given.value, str) or isinstance(usual.value, str)):
                require_same_kind(given.value, usual.value)
        except ScriptError as error:
            table.complain_at(given.source, f"{name}: {error}")
    return own
