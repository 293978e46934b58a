"""Turns a folder with calcdoc.toml, or a single script, into a Project."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from pathlib import Path

from calcdoc.data.pictures import read_picture
from calcdoc.errors import BuildError, Location, Problem, ScriptError, suggestion
from calcdoc.files import shipped
from calcdoc.files.text import read_text
from calcdoc.model import BookPart, Office, Picture, Settings
from calcdoc.project import attachments
from calcdoc.project.attachments import AppendixSpec, ComparisonSpec, read_appendices, read_office
from calcdoc.project.code import Code, read_code
from calcdoc.project.defaults import Declared, declared_for, defaults, followers, with_notes
from calcdoc.project.inputs import (
    LONGEST_NOTE,
    Input,
    overriding_value,
    python_name,
    read_inputs,
    require_same_kind,
)
from calcdoc.project.toml_file import TomlTable, read_toml
from calcdoc.project.unit_system import system_used

PROJECT_FILE = "calcdoc.toml"
FORMAT = 1
COMMAND_LINE = Location("--set")

_TABLES = (
    *("format", "book", "title_block", "code", "inputs"),
    *("chapter", "accept", "comparison", "appendix"),
)
_CHAPTER_SUFFIXES = (".py", ".md", ".ipynb")
_OPTIONS = {
    "units": ("SI", "US"),
    "style": ("hand", "units"),
    "paper": ("A4", "Letter"),
    "tex": ("auto", "embedded", "pdflatex", "lualatex"),
}


@dataclass(frozen=True, slots=True)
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

    @property
    def is_shipped(self) -> bool:
        return self.path in shipped.chapters().values()


@dataclass(frozen=True, slots=True)
class Acceptance:
    chapter: str
    check: str
    reason: str
    source: Location
    # The utilisation that was accepted, if it is stated.
    utilisation: float | None = None


@dataclass(frozen=True, slots=True)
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
    # Whether --set was given.
    is_trial: bool = False


def import_name(chapter_id: str) -> str:
    return python_name(chapter_id.replace("-", "_"))


def project_root(path: Path) -> Path:
    return path.parent if path.is_file() else path


def load_project(path: Path, overrides: Mapping[str, str] | None = None) -> Project:
    overrides = {python_name(name): text for name, text in (overrides or {}).items()}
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
    return _folder(path.resolve(), overrides)


def _single_file(path: Path, overrides: dict[str, str]) -> Project:
    where = Location(path.name, 1)
    if path.suffix.lower() not in _CHAPTER_SUFFIXES:
        raise BuildError.at(where, "a book of one chapter must be a .py, .md or .ipynb file.")
    root = path.parent.resolve()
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
    file = read_toml(root / PROJECT_FILE, PROJECT_FILE)
    version = file.data.get("format", FORMAT)
    if type(version) is not int or version != FORMAT:
        raise BuildError.at(
            file.where("format"),
            f"this calcdoc reads format {FORMAT}, not {version!r}."
            + (" Upgrade calcdoc." if type(version) is int else f" Write format = {FORMAT}."),
        )
    file.allow_only(_TABLES)
    book = file.table("book")
    settings = _settings(book, root.name)
    code = read_code(file, settings.units)
    logo, basis = _logo(book, root), book.text("basis")
    if basis and not (root / basis).is_file():
        book.complain("basis", f"the Markdown file '{basis}' is missing.")

    input_problems: list[Problem] = []
    inputs = read_inputs(replace(file, problems=input_problems).table("inputs"))
    chapters = _chapters(file, root, inputs)
    accepted = tuple(_acceptance(table, chapters) for table in file.tables("accept"))
    templates = {path.name: path for path in shipped.chapters().values()}
    declared = declared_for(templates[c.path.name] for c in chapters if c.path.name in templates)
    inputs = with_notes(inputs, declared)
    usual = defaults(declared, settings.units, file.where("inputs"))
    for chosen in (usual, followers(declared, usual | inputs)):
        inputs |= {name: given for name, given in chosen.items() if name not in inputs}
    input_problems += _apply(overrides, inputs, chapters)
    for name, given in followers(declared, inputs).items():
        if inputs[name].is_default:
            inputs[name] = given
    office = read_office(file, root)
    appendices, comparisons = read_appendices(file, root), attachments.read_comparisons(file, root)
    named = (PROJECT_FILE, book.text("logo"), getattr(office.latex_class, "file", ""))
    if file.problems:
        raise BuildError(*sorted(file.problems + input_problems, key=lambda p: p.where.line))
    sources = {"": book.where(), **{key: book.where(key) for key in book.data}}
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
        is_trial=bool(overrides),
    )


def _settings(book: TomlTable, name: str) -> Settings:
    keys = [setting.name for setting in fields(Settings)]
    book.allow_only([*keys, "logo", "basis", "accent", "class"])
    values = {k: book.option(k, _OPTIONS[k]) if k in _OPTIONS else book.text(k) for k in keys}
    if values["font"] and values["tex"] != "lualatex":
        book.complain("font", "'font' is used only with tex = \"lualatex\".")
    if not re.fullmatch(r"[\w ,.-]*", values["font"]):
        book.complain("font", "'font' must be the names of installed fonts, between commas.")
    return Settings(**values | {"title": values["title"] or name})


def _logo(book: TomlTable, root: Path) -> Picture | None:
    try:
        return read_picture(root / name) if (name := book.text("logo")) else None
    except ScriptError as error:
        book.complain("logo", str(error))
        return None


def _chapters(file: TomlTable, root: Path, inputs: dict[str, Input]) -> tuple[ChapterSpec, ...]:
    chapters: dict[str, ChapterSpec] = {}
    for table in file.tables("chapter"):
        table.allow_only(("id", "script", "template", "title", "inputs", "use"))
        path, name = _script(table, root)
        chapter_id = table.text("id", path.stem)
        key = import_name(chapter_id)
        if not re.fullmatch(r"\w+", key) or key == "inputs":
            table.complain("id", f"'{chapter_id}' cannot be an id. Use a word such as 'flexure'.")
        elif key in chapters:
            table.complain("id", f"two chapters have the id '{chapter_id}'.")
        use = _rebound(table, key, list(chapters))
        own = _own_inputs(table.table("inputs"), inputs)
        title = table.text("title")
        chapters[key] = ChapterSpec(chapter_id, path, name, table.where(), title, own, use)
    if not chapters and not file.problems:
        file.complain("chapter", "the book has no chapters. Add a [[chapter]] table.")
    return tuple(chapters.values())


def _rebound(table: TomlTable, own_id: str, earlier: list[str]) -> dict[str, str]:
    """`use` is a table of ids, or a word: with "exterior", exterior-loads stands for loads."""
    if isinstance(word := table.data.get("use"), str):
        prefix = import_name(word) + "_"
        use = {name.removeprefix(prefix): name for name in earlier if name.startswith(prefix)}
        if not (use or own_id.startswith(prefix)):
            table.complain("use", f"no earlier chapter has an id that starts with '{word}-'.")
        return use
    renamed = table.table("use")
    use = {import_name(alias): import_name(renamed.text(alias)) for alias in renamed.data}
    for alias, target in use.items():
        if target not in earlier:
            advice = suggestion(target, earlier)
            renamed.complain(alias, f"'{target}' is not an earlier chapter.{advice}")
    return use


def _own_inputs(table: TomlTable, shared: dict[str, Input]) -> dict[str, Input]:
    own = read_inputs(table)
    for name in own.keys() & shared.keys():
        own[name] = replace(own[name], note=own[name].note or shared[name].note)
        try:
            if not isinstance(own[name].value, str) and not isinstance(shared[name].value, str):
                require_same_kind(own[name].value, shared[name].value)
        except ScriptError as error:
            table.complain(name, f"{name}: {error}")
    return own


def _script(table: TomlTable, root: Path) -> tuple[Path, str]:
    script, template = table.text("script").replace("\\", "/"), table.text("template")
    if bool(script) == bool(template):
        table.complain(None, "a chapter needs either a 'script' or a 'template'.")
    elif template:
        known = shipped.chapters()
        if template in known:
            return known[template], f"templates/chapters/{known[template].name}"
        advice = suggestion(template, known) or f" They are {', '.join(known)}."
        table.complain("template", f"no shipped chapter is called '{template}'.{advice}")
    elif not (root / script).is_file():
        advice = suggestion(script, (item.name for item in root.iterdir()))
        table.complain("script", f"the script '{script}' is missing.{advice}")
    elif Path(script).suffix.lower() not in _CHAPTER_SUFFIXES:
        table.complain("script", "a chapter must be a .py, .md or .ipynb file.")
    return root / (script or template or "chapter"), script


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


def _apply(
    overrides: dict[str, str], inputs: dict[str, Input], chapters: tuple[ChapterSpec, ...]
) -> list[Problem]:
    """--set changes the book's input NAME, or a chapter's own input CHAPTER.NAME."""
    settable = {name: (inputs, name) for name in inputs}
    settable |= {f"{c.id}.{name}": (c.inputs, name) for c in chapters for name in c.inputs}
    problems = []
    for key, text in overrides.items():
        if key not in settable:
            message = f"there is no input '{key}' in {PROJECT_FILE}.{suggestion(key, settable)}"
            problems.append(Problem(COMMAND_LINE, message))
            continue
        owner, name = settable[key]
        try:
            value = overriding_value(text, owner[name].value)
            owner[name] = replace(owner[name], value=value, overridden=True, is_default=False)
        except ScriptError as error:
            problems.append(Problem(owner[name].source, f"--set {key}: {error}"))
    return problems
