"""Reads [[part]]: a named run of chapters, from a shipped file or the user's, or written there."""

from __future__ import annotations

from dataclasses import field, replace
from pathlib import Path

from calcdoc.errors import BuildError, Location, ScriptError, suggestion
from calcdoc.files import limits, shipped
from calcdoc.frozen import frozen
from calcdoc.project import chapters, conditions
from calcdoc.project.chapters import ChapterSpec, located, read_chapter, read_id
from calcdoc.project.inputs import Input, read_inputs
from calcdoc.project.toml_file import KeyPath, TomlTable, read_toml

_PART_KEYS = (
    *("id", "template", "title", "inputs", "span", "when"),
    *("brief", "leave_out", "replace", "chapter"),
)
_FILE_KEYS = (
    *("title", "shared", "each_span", "last", "known_as"),
    *("continues", "needs", "chapter"),
)
_CHAPTER_KEYS = (*chapters.KEYS, "when", "after", "for_inputs", "after_spans")


@frozen
class Member:
    """A chapter that a part has if its inputs call for it."""

    spec: ChapterSpec
    table: TomlTable
    when: str = ""
    # It is a shared chapter, which is worked again if the part has its own value of one of these.
    for_inputs: tuple[str, ...] = ()
    # It is worked once, when every span has been.
    after_spans: bool = False


@frozen
class Plan:
    """A part as it is written, before the inputs have picked its chapters."""

    table: TomlTable
    id: str
    template: str = ""
    title: str = ""
    members: tuple[Member, ...] = ()
    inputs: dict[str, Input] = field(default_factory=dict)
    span_inputs: dict[int, dict[str, Input]] = field(default_factory=dict)
    when: str = ""
    is_brief: bool = False
    # Its chapters keep their own ids, and a book has them once.
    is_shared: bool = False
    each_span: bool = False
    # Another id by which later chapters may import its own.
    known_as: str = ""
    # It gathers from the others, so it ends the book wherever it is asked for.
    is_last: bool = False
    # The templates of the parts or chapters that it adds to, and of the parts that it needs.
    continues: tuple[str, ...] = ()
    needs: tuple[Plan, ...] = ()
    # The id of the chapter that it adds to, in a book that lists its chapters one by one.
    follows: str = ""


class PartReader:
    def __init__(self, file: TomlTable, root: Path) -> None:
        self._file, self._root = file, root
        self._replacements = file.table("replace")
        self._is_brief = file.table("book").flag("brief")
        self._opened: dict[str, TomlTable] = {}
        # The user's own files of parts, by their names from the root.
        self.files: list[str] = []
        known = [*shipped.chapters(), *shipped.parts()] if self._replacements.data else []
        for name in self._replacements.data.keys() - known:
            message = f"no shipped chapter or part is called '{name}'.{suggestion(name, known)}"
            self._replacements.complain(name, message)

    def plan(self, table: TomlTable, depth: int = 0) -> Plan:
        table.allow_only(_PART_KEYS)
        template = table.text("template")
        file = self._template(table) if template else table.empty()
        if not (template or "chapter" in table.data):
            table.complain(None, "a part needs a 'template', or a [[part.chapter]] of its own.")
        if depth > limits.EXTENDED_FILES:
            raise BuildError.at(table.where(), "these parts need one another in a circle.")
        continues, template = file.words("continues"), Path(template).stem
        if not (template or "id" in table.data):
            table.complain(None, "a part needs an 'id', such as \"interior\".")
        part_id = "" if continues and "id" not in table.data else read_id(table, template or "part")
        return Plan(
            table=table,
            id=part_id,
            template=template,
            title=table.text("title") or file.text("title") or part_id.replace("-", " "),
            members=self._members(table, file),
            inputs=read_inputs(table.table("inputs")),
            span_inputs=_span_inputs(table.table("span"), each_span=file.flag("each_span")),
            when=_when(table),
            is_brief=table.flag("brief", default=self._is_brief),
            is_shared=file.flag("shared"),
            each_span=file.flag("each_span"),
            is_last=file.flag("last"),
            known_as=file.text("known_as"),
            continues=continues,
            needs=tuple(self.plan(needed, depth + 1) for needed in file.tables("needs")),
        )

    def _template(self, table: TomlTable) -> TomlTable:
        written, known, key = table.text("template"), shipped.parts(), "template"
        # A part of one chapter may have that chapter's name, which is then the one meant.
        if written in self._replacements.data and written not in shipped.chapters():
            table, key = self._replacements, written
            written = table.text(key)
        if written in known:
            if written not in self._opened:
                self._opened[written] = read_toml(known[written], written)
            # What is wrong with a shipped part can be mended only where it is asked for.
            places: dict[KeyPath, Location] = {(): table.where(key)}
            return replace(self._opened[written], places=places, problems=table.problems)
        name = table.path_at(key)
        if not name.endswith(".toml"):
            advice = suggestion(written, known) or f" They are {', '.join(known)}."
            table.complain(key, f"no shipped part is called '{written}'.{advice}")
        elif not (self._root / name).is_file():
            table.complain(key, f"the file '{name}' is missing.")
        else:
            self.files.append(name)
            file = replace(read_toml(self._root / name, name), problems=table.problems)
            file.allow_only(_FILE_KEYS)
            return file
        return table.empty()

    def _members(self, table: TomlTable, file: TomlTable) -> tuple[Member, ...]:
        members = [self._member(entry) for entry in file.tables("chapter")]
        for entry in table.tables("chapter"):
            members = _with_own(members, self._member(entry))
        ids = list(dict.fromkeys(member.spec.id for member in members))
        left_out, replacements = table.words("leave_out"), table.table("replace")
        for key, names in (("leave_out", left_out), ("replace", replacements.data)):
            for name in (name for name in names if members and name not in ids):
                table.complain(key, _no_such_chapter(name, ids))
        for name in filter(ids.__contains__, replacements.data):
            old = next(member for member in members if member.spec.id == name)
            new = replace(old, spec=self._replaced(old.spec, replacements, name), when="")
            members = _with_own(members, new)
        return tuple(member for member in members if member.spec.id not in left_out)

    def _member(self, table: TomlTable) -> Member:
        table.allow_only(_CHAPTER_KEYS)
        return Member(
            self.chapter(table),
            table,
            _when(table),
            table.words("for_inputs"),
            table.flag("after_spans"),
        )

    def chapter(self, table: TomlTable) -> ChapterSpec:
        spec = read_chapter(table, self._root)
        if spec.is_shipped and spec.path.stem in self._replacements.data:
            return self._replaced(spec, self._replacements, spec.path.stem)
        return spec

    def _replaced(self, spec: ChapterSpec, table: TomlTable, key: str) -> ChapterSpec:
        path, name = located(table, key, self._root, is_own="." in table.text(key))
        original = shipped.chapters().get(path.stem, spec.original)
        return replace(spec, path=path, file=name, original=original)


def _with_own(members: list[Member], own: Member) -> list[Member]:
    """It replaces the chapters that have its id, or is added last or `after` another."""
    ids = [member.spec.id for member in members]
    if own.spec.id in ids:
        place = ids.index(own.spec.id)
        old = members[place]
        is_only = ids.count(own.spec.id) == 1
        spec = replace(
            own.spec,
            title=own.spec.title or old.spec.title,
            original=own.spec.original or old.spec.original,
        )
        when = own.when or (old.when if is_only else "")
        own = replace(old, spec=spec, table=own.table, when=when)
    elif (after := own.table.text("after")) in ids:
        place = len(ids) - ids[::-1].index(after)
    else:
        place = len(ids)
        if after:
            own.table.complain("after", _no_such_chapter(after, ids))
    others = [member for member in members if member.spec.id != own.spec.id]
    return [*others[:place], own, *others[place:]]


def _no_such_chapter(name: str, ids: list[str]) -> str:
    advice = suggestion(name, ids) or f" They are {', '.join(dict.fromkeys(ids))}."
    return f"this part has no chapter '{name}'.{advice}"


def _when(table: TomlTable) -> str:
    try:
        conditions.names_in(test := table.text("when"))
    except ScriptError as error:
        table.complain("when", str(error))
        return ""
    return test


def _span_inputs(table: TomlTable, *, each_span: bool) -> dict[int, dict[str, Input]]:
    if table.data and not each_span:
        table.complain(None, "this part is worked once, not for each span.")
    numbers = [str(number) for number in range(1, limits.SPANS + 1)]
    for key in table.data.keys() - numbers:
        table.complain(key, "write the span's number and an input, as in span.2.N_dia = 1.")
    return {int(key): read_inputs(table.table(key)) for key in table.data if key in numbers}
