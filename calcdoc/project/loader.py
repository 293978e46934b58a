"""Turns a folder with calcdoc.toml, or a single script, into a Project."""

import re
from collections.abc import Mapping
from dataclasses import field, fields, replace
from pathlib import Path
from typing import Any

from calcdoc.data.pictures import read_picture
from calcdoc.errors import BuildError, Location, Problem, ScriptError, suggestion
from calcdoc.files.text import read_text
from calcdoc.files.windows import reachable, resolved
from calcdoc.frozen import frozen
from calcdoc.model import Office, Picture, Settings
from calcdoc.project import attachments, defaults, language
from calcdoc.project.assembly import Assembly, Item, all_members
from calcdoc.project.attachments import AppendixSpec, ComparisonSpec, read_appendices, read_office
from calcdoc.project.chapters import KEYS as CHAPTER_KEYS
from calcdoc.project.chapters import SUFFIXES
from calcdoc.project.chapters import ChapterSpec as ChapterSpec
from calcdoc.project.chapters import import_name as import_name
from calcdoc.project.code import Code, read_code
from calcdoc.project.commas import bare_commas, decimal_mark, has_commas
from calcdoc.project.defaults import Declared
from calcdoc.project.extends import read_extended
from calcdoc.project.inputs import LONGEST_NOTE, Input, python_name, read_inputs
from calcdoc.project.overrides import COMMAND_LINE as COMMAND_LINE
from calcdoc.project.overrides import Overrides
from calcdoc.project.parts import Member, PartReader, Plan
from calcdoc.project.spans import SPANS
from calcdoc.project.toml_file import TomlTable
from calcdoc.project.unit_system import system_used

PROJECT_FILE = "calcdoc.toml"

_TABLES = (
    *("format", "extends", "book", "title_block", "code", "inputs"),
    *("part", "chapter", "replace", "accept", "comparison", "appendix"),
)
_OPTIONS = {
    "units": ("SI", "US"),
    "style": ("hand", "units"),
    "notebook_output": ("show", "hide"),
    "paper": ("A4", "Letter"),
    "tex": ("auto", "embedded", "pdflatex", "lualatex"),
}


@frozen
class Acceptance:
    chapter: str
    check: str
    reason: str
    source: Location
    # The utilisation that was accepted, if it is stated.
    utilisation: float | None = None


@frozen
class Project:
    name: str
    root: Path
    settings: Settings
    sources: dict[str, Location]
    chapters: tuple[ChapterSpec, ...]
    inputs: dict[str, Input] = field(default_factory=dict)
    logo: Picture | None = None
    basis: str = ""
    accepted: tuple[Acceptance, ...] = ()
    single_file: bool = False
    # In a single script the inputs are its own assignments, so --set is applied as it runs.
    script_overrides: dict[str, str] = field(default_factory=dict)
    # Inputs that could not be read. They are reported with those that the chapters refuse.
    input_problems: tuple[Problem, ...] = ()
    code: Code = field(default_factory=Code)
    office: Office = Office()
    appendices: tuple[AppendixSpec, ...] = ()
    comparisons: tuple[ComparisonSpec, ...] = ()
    # The files that were read in loading it, by their names from the root.
    files: tuple[str, ...] = ()
    # What ships with the inputs of its shipped chapters.
    declared: dict[str, Declared] = field(default_factory=dict)
    # The inputs that picked its chapters; and all that --set may change, with their values.
    deciding: frozenset[str] = frozenset()
    settable: dict[str, Any] = field(default_factory=dict)
    # Whether --set was given.
    is_trial: bool = False


def project_root(path: Path) -> Path:
    return path.parent if path.is_file() else path


def load_project(path: Path, overrides: Mapping[str, str] | None = None) -> Project:
    overrides = {python_name(name): text for name, text in (overrides or {}).items()}
    path = reachable(path, room=20)
    if path.name == PROJECT_FILE and path.is_file():
        path = path.parent
    if path.is_file():
        return _single_file(path, overrides)
    if not path.is_dir():
        beside = [item.name for item in path.parent.iterdir()] if path.parent.is_dir() else []
        raise BuildError.at(
            Location(str(path)), f"there is no such folder or file.{suggestion(path.name, beside)}"
        )
    if not (path / PROJECT_FILE).is_file():
        raise BuildError.at(
            Location(str(path)),
            f"this folder has no {PROJECT_FILE}. Name one script, or start with 'calcdoc new'.",
        )
    return _folder(resolved(path), overrides)


def _single_file(path: Path, overrides: dict[str, str]) -> Project:
    where = Location(path.name, 1)
    if path.suffix.lower() not in SUFFIXES:
        raise BuildError.at(where, "a book of one chapter must be a .py, .md or .ipynb file.")
    root = resolved(path.parent)
    # A notebook's units are chosen once its cells have been read.
    script = "" if path.suffix.lower() == ".ipynb" else read_text(path, path.name)
    return Project(
        name=path.stem,
        root=root,
        settings=Settings(title=path.stem, units=system_used(script)),
        sources={"": where},
        chapters=(ChapterSpec(path.stem, root / path.name, path.name, where),),
        single_file=True,
        script_overrides=overrides,
        files=(path.name,),
        is_trial=bool(overrides),
    )


def _folder(root: Path, overrides: dict[str, str]) -> Project:
    file, files = read_extended(root, PROJECT_FILE)
    file.allow_only(_TABLES)
    settings = _settings(file.table("book"), root)
    with decimal_mark(settings.language.decimal):
        return _assembled(root, file, files, settings, overrides)


def _assembled(
    root: Path, file: TomlTable, files: list[str], settings: Settings, overrides: dict[str, str]
) -> Project:
    book = file.table("book")
    code = read_code(file, settings.units)
    logo, basis = _logo(book, root), book.path_at("basis")
    if basis and not (root / basis).is_file():
        book.complain("basis", f"the Markdown file '{basis}' is missing.")

    input_problems: list[Problem] = []
    parts, changes = PartReader(file, root), Overrides(overrides, input_problems)
    items = _in_order(file, parts)
    declared = _declared(items)
    inputs = _inputs(replace(file, problems=input_problems), declared, settings.units, changes)
    assembly = Assembly(file, inputs, declared, changes, input_problems)
    assembly.assemble(items)
    changes.refuse_unknown(PROJECT_FILE)
    chapters = tuple(assembly.chapters.values())
    if not chapters and not file.problems:
        file.complain("chapter", "the book has no chapters. Add a [[part]] or a [[chapter]] table.")
    accepted = tuple(_acceptance(table, chapters) for table in file.tables("accept"))
    office = read_office(file, root)
    appendices, comparisons = read_appendices(file, root), attachments.read_comparisons(file, root)
    named = (*files, *parts.files, *map(book.path_at, ("logo", "words")))
    named += (getattr(office.latex_class, "file", ""),)
    for name in (*files, *parts.files) if has_commas() else ():
        file.problems.extend(bare_commas(read_text(root / name, name), name))
    if file.problems:
        raise BuildError(*sorted(file.problems + input_problems, key=_place))
    sources = {key: book.where(key) for key in book.data}
    sources |= {"": book.where(), "inputs": file.where("inputs")}
    return Project(
        name=root.name,
        root=root,
        settings=settings,
        sources=sources,
        chapters=chapters,
        inputs=inputs,
        logo=logo,
        basis=basis,
        accepted=accepted,
        input_problems=tuple(input_problems),
        code=code,
        office=office,
        appendices=appendices,
        comparisons=comparisons,
        files=(*filter(None, named), *(spec.file for spec in (*comparisons, *appendices))),
        declared=declared,
        deciding=frozenset(assembly.deciding),
        settable=changes.settable,
        is_trial=bool(overrides),
    )


def _place(problem: Problem) -> tuple[str, int]:
    return problem.where.file, problem.where.line


def _settings(book: TomlTable, root: Path) -> Settings:
    keys = [setting.name for setting in fields(Settings) if setting.name != "language"]
    book.allow_only(
        [*keys, *language.KEYS, "logo", "basis", "accent", "class", "brief", "seal", "comments"]
    )
    values = {k: book.option(k, _OPTIONS[k]) if k in _OPTIONS else book.text(k) for k in keys}
    if values["font"] and values["tex"] != "lualatex":
        book.complain("font", "'font' is used only with tex = \"lualatex\".")
    if not re.fullmatch(r"[\w ,.-]*", values["font"]):
        book.complain("font", "'font' must be the names of installed fonts, between commas.")
    return Settings(
        **values | {"title": values["title"] or root.name},
        language=language.read_language(book, root),
    )


def _logo(book: TomlTable, root: Path) -> Picture | None:
    try:
        return read_picture(root / name) if (name := book.path_at("logo")) else None
    except ScriptError as error:
        book.complain("logo", str(error))
        return None


def _in_order(file: TomlTable, parts: PartReader) -> list[Item]:
    items: list[Item] = [parts.plan(table) for table in file.tables("part")]
    for table in file.tables("chapter"):
        table.allow_only(CHAPTER_KEYS)
        items.append(Member(parts.chapter(table), table))
    return sorted(items, key=lambda item: item.table.where().line)


def _declared(items: list[Item]) -> dict[str, Declared]:
    known = defaults.declared_for(filter(None, (m.spec.original for m in all_members(items))))
    has_spans = any(isinstance(item, Plan) and item.each_span for item in items)
    return {SPANS: defaults.declared()[SPANS]} | known if has_spans else known


def _inputs(
    file: TomlTable, declared: dict[str, Declared], units: str, changes: Overrides
) -> dict[str, Input]:
    """What is written, then the defaults for the rest, as changed by --set."""
    where = file.where("inputs")
    inputs = {
        name: replace(given, is_inherited=given.source.file != PROJECT_FILE)
        for name, given in defaults.with_notes(read_inputs(file.table("inputs")), declared).items()
    }
    usual = defaults.defaults(declared, units, where)
    usual |= defaults.followers(declared, usual | inputs)
    inputs |= {name: given for name, given in usual.items() if name not in inputs}
    inputs = changes.applied(inputs, others=defaults.blanks(declared, where).values())
    followers = defaults.followers(declared, inputs)
    return inputs | {n: i for n, i in followers.items() if inputs.get(n, i).is_default}


def _acceptance(table: TomlTable, chapters: tuple[ChapterSpec, ...]) -> Acceptance:
    table.allow_only(("chapter", "check", "reason", "utilisation"))
    chapter, check = table.text("chapter"), table.text("check")
    reason = table.text("reason", longest=LONGEST_NOTE).strip()
    ids = [spec.id for spec in chapters]
    if not (chapter and check and reason):
        table.complain(None, "to accept a failure, give its 'chapter', 'check' and a 'reason'.")
    elif chapter not in ids:
        table.complain("chapter", f"there is no chapter '{chapter}'.{suggestion(chapter, ids)}")
    most = table.data.get("utilisation")
    if most is not None and not (type(most) in (int, float) and 1 <= most < 1000):
        table.complain("utilisation", "'utilisation' must be a number from 1 up, such as 1.05.")
    return Acceptance(chapter, check, reason, table.where(), most)
