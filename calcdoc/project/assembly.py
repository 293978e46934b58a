"""Puts a book's chapters in order, from its [[chapter]] and [[part]] tables and its inputs."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from calcdoc.errors import Problem, suggestion
from calcdoc.files import limits
from calcdoc.model import BookPart
from calcdoc.project import conditions, defaults
from calcdoc.project.chapters import ChapterSpec, import_name, over, read_use
from calcdoc.project.defaults import Declared
from calcdoc.project.inputs import Input
from calcdoc.project.overrides import Overrides
from calcdoc.project.parts import Member, Plan
from calcdoc.project.spans import DERIVED, SPANS, Span, spans_to_work, worked_as
from calcdoc.project.toml_file import TomlTable

Item = Plan | Member
Inputs = dict[str, Input]

_ALL_SPANS = "All spans"
_UNPARTED, _FIRST_ID = "{} girder", "interior"
_EVERY_SPAN = "the analysis takes '{}' as the same in every span. Give it under the part's inputs."
_IN_SPAN = "{part}, {span}"


def all_members(items: list[Item]) -> Iterator[Member]:
    """Every chapter that the inputs might call for."""
    for item in items:
        yield from [item] if isinstance(item, Member) else all_members([*item.needs, *item.members])


@dataclass
class _Worked:
    """A part in one span, with any that continue it."""

    title: str
    inputs: Inputs
    # The real import name of each of its chapters, by the name that the part gives it.
    chapters: dict[str, str] = field(default_factory=dict)


@dataclass
class Assembly:
    file: TomlTable
    inputs: Inputs
    declared: dict[str, Declared]
    overrides: Overrides
    input_problems: list[Problem]
    # By their import names.
    chapters: dict[str, ChapterSpec] = field(default_factory=dict)
    # The inputs that decided which chapters there are.
    deciding: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        self._spans = [Span(1, {})]
        self._worked: dict[tuple[str, int], _Worked] = {}
        # For each span, the chapters that stand in there for those of the first.
        self._stand_ins: dict[int, dict[str, str]] = {}
        # The first part of each template in each span, and the id of each part's chapters.
        self._firsts: dict[tuple[str, int], str] = {}
        self._ids: dict[tuple[str, str], str] = {}
        self._shared: set[str] = set()

    def assemble(self, written: list[Item]) -> None:
        items = self._continued(written)
        each_span = [item for item in items if isinstance(item, Plan) and item.each_span]
        if each_span:
            self._find_spans(each_span)
        items = sorted(self._with_needs(items), key=lambda i: isinstance(i, Plan) and i.is_last)
        each_span = [item for item in items if isinstance(item, Plan) and item.each_span]
        for item in items:
            if isinstance(item, Member):
                self._add(item.spec, item.table, {}, {})
                continue
            self._part(item, self._spans[0])
            if each_span and item is each_span[-1]:
                for span in self._spans[1:]:
                    for plan in each_span:
                        self._part(plan, span)
                for plan in each_span:
                    self._after_spans(plan)
        if len(self.chapters) > limits.CHAPTERS:
            self.file.complain("part", f"a book may have at most {limits.CHAPTERS} chapters.")

    def _continued(self, items: list[Item]) -> list[Item]:
        """A part that continues others, and has no id, is added to each of them."""
        result: list[Item] = []
        for item in items:
            earlier = [plan for plan in result if isinstance(plan, Plan)]
            if isinstance(item, Member):
                result.append(item)
            elif item.continues:
                added = [p for p in _continuing(item, result) if item.id in ("", p.id)]
                result += added
                if not added:
                    kinds = ", ".join(item.continues)
                    same = f", with the id '{item.id}'" * bool(item.id)
                    item.table.complain(None, f"it must follow one of {kinds}{same}.")
            elif any(import_name(item.id) == import_name(plan.id) for plan in earlier):
                item.table.complain("id", f"two parts have the id '{item.id}'.")
            else:
                result.append(item)
        return result

    def _find_spans(self, plans: list[Plan]) -> None:
        def values(number: int) -> list[dict[str, str]]:
            own = (plan.span_inputs.get(number, {}) for plan in plans)
            return [{name: repr(given.value) for name, given in each.items()} for each in own]

        self.deciding.add(SPANS)
        where, problems = self.file.where("inputs"), self.input_problems
        self._spans = spans_to_work(
            self.inputs, where, problems, lambda a, b: values(a) == values(b)
        )
        count = max(max(span.number, span.mirror) for span in self._spans)
        for plan in plans:
            for given in (given for own in plan.span_inputs.values() for given in own.values()):
                if given.name in self.declared and self.declared[given.name].in_every_span:
                    plan.table.complain_at(given.source, _EVERY_SPAN.format(given.name))
            for number in (n for n in plan.span_inputs if n > count and not problems):
                plan.table.table("span").complain(str(number), f"'{SPANS}' has no span {number}.")

    def _with_needs(self, items: list[Item]) -> list[Item]:
        """Each part after those that it needs: the project's own, or else the usual ones."""
        result: list[Item] = []
        own = {item.template: item for item in reversed(items) if isinstance(item, Plan)}

        def place(plan: Plan) -> None:
            inputs = self.inputs | self._spans[0].inputs | plan.inputs
            if any(plan is placed for placed in result) or not self._is_met(plan, inputs):
                return
            for needed in plan.needs:
                if self._is_met(needed, inputs):
                    place(own.setdefault(needed.template, needed))
            result.append(plan)

        for item in items:
            place(item) if isinstance(item, Plan) else result.append(item)
        return result

    def _is_met(self, item: Item, inputs: Inputs) -> bool:
        names = conditions.names_in(item.when)
        self.deciding |= names
        is_met = conditions.is_met(item.when, inputs)
        # A shipped input that is missing or wrong is reported by the chapters that read it.
        if is_met is None and not (names and names <= self.declared.keys()):
            missing = sorted(names - inputs.keys())
            fault = "compares things of different kinds."
            if missing:
                fault = f"needs the input '{missing[0]}'.{suggestion(missing[0], inputs)}"
            self.input_problems.append(Problem(item.table.where("when"), f"'{item.when}' {fault}"))
        return bool(is_met)

    def _part(self, plan: Plan, span: Span) -> None:
        worked = self._begun(plan, span)
        inputs = self.inputs | span.inputs | worked.inputs
        part = self._heading(plan, span, worked, inputs)
        subject = "" if plan.is_shared and not (span.title and plan.each_span) else part.title
        stand_ins = self._stand_ins.setdefault(span.number, {})
        own = (span.inputs if plan.each_span else {}) | worked.inputs
        for member in plan.members:
            key, spec = import_name(member.spec.id), member.spec
            if member.after_spans or not self._is_met(member, inputs):
                continue
            if member.for_inputs and not worked.inputs.keys() & set(member.for_inputs):
                continue
            repeats = self._ids.get((part.repeats, key), "")
            if (plan.is_shared or member.for_inputs) and (before := self.chapters.get(key)):
                self._shared.add(key)
                if span.number == 1 and not member.for_inputs:
                    self.chapters[key] = replace(before, inputs=before.inputs | own)
                    continue
                # It is worked again as the book has it, which may be the user's own script.
                kept = {n: i for n, i in before.inputs.items() if not i.is_inherited}
                spec, repeats = replace(before, title=spec.title, inputs=kept), before.id
            chapter_id = "-".join([*[plan.id] * (not plan.is_shared), *_tag(span), spec.id])
            spec = replace(spec, id=chapter_id, part=part, subject=subject, repeats=repeats)
            real = self._add(spec, member.table, own, stand_ins | worked.chapters)
            self._ids[part.id, key], worked.chapters[key] = chapter_id, real
            if plan.is_shared:
                self._shared.add(key)
                stand_ins[key] = real
                continue
            for alias in filter(None, (plan.id, _filled(plan.known_as, inputs).lower())):
                stand_ins.setdefault(import_name(f"{alias}_{key}"), real)

    def _heading(self, plan: Plan, span: Span, worked: _Worked, inputs: Inputs) -> BookPart:
        """It repeats the first part like it in its span, or else in the book."""
        title = _filled(plan.title, inputs, worked.title)
        worked.title = worked.title or title
        if plan.each_span and span.title:
            in_span = _IN_SPAN.format(part=title, span=span.title.lower())
            title = span.title if plan.is_shared else in_span
        part_id = "-".join([plan.id, *_tag(span), *[plan.template] * bool(plan.continues)])
        kind = plan.template or plan.id
        like = self._firsts.get((kind, span.number)) or self._firsts.get((kind, 1), "")
        self._firsts.setdefault((kind, span.number), part_id)
        return BookPart(part_id, title, plan.table.where(), like, plan.is_brief and bool(like))

    def _begun(self, plan: Plan, span: Span) -> _Worked:
        """With the part's inputs for this span."""
        worked = self._worked.setdefault((plan.id, span.number), _Worked("", {}))
        if followed := self.chapters.get(import_name(plan.follows)):
            prefix, _, name = followed.id.rpartition("-")
            worked.title = _UNPARTED.format(prefix).strip().capitalize()
            worked.chapters |= followed.use | {import_name(name): import_name(followed.id)}
        written = plan.inputs | plan.span_inputs.get(span.number, {})
        own = defaults.with_notes(over(written, self.inputs, plan.table), self.declared)
        if not plan.is_shared:
            book = defaults.blanks(self.declared, plan.table.where()) | self.inputs
            others = (given for name, given in book.items() if name not in (SPANS, *DERIVED))
            own = self.overrides.applied(worked.inputs | own, plan.id, others)
        if plan.needs and not plan.is_shared:
            self._refuse_shared(plan, {n: i for n, i in own.items() if n not in worked.inputs})
        for name, given in defaults.followers(self.declared, own).items():
            if name not in own and self.inputs.get(name, given).is_default:
                own[name] = given
        worked.inputs |= {name: replace(given, is_inherited=True) for name, given in own.items()}
        return worked

    def _refuse_shared(self, plan: Plan, own: Inputs) -> None:
        """The part's chapters would take the book's value from the shared one, and not theirs."""
        allowed = {name for member in plan.members for name in member.for_inputs}
        for key in sorted(self._shared):
            spec = self.chapters[key]
            read = {SPANS, *defaults.imported_by(spec.original)} if spec.original else set()
            for name in sorted(own.keys() & read - allowed):
                message = f"'{name}' is the same for the whole bridge. Give it under [inputs]."
                if (problem := Problem(own[name].source, message)) not in self.input_problems:
                    self.input_problems.append(problem)

    def _after_spans(self, plan: Plan) -> None:
        members = [member for member in plan.members if member.after_spans]
        if not (members and self._spans[0].title):
            return
        use = {
            f"span{span.number}_{name}": real
            for span in self._spans
            for name, real in self._worked[plan.id, span.number].chapters.items()
        }
        first = self._worked[plan.id, 1]
        own = first.inputs | worked_as(self._spans, self.inputs[SPANS])
        part = BookPart("all-spans", _ALL_SPANS, self.inputs[SPANS].source)
        for member in members:
            if self._is_met(member, self.inputs | self._spans[0].inputs | own):
                spec = replace(member.spec, id=f"{plan.id}-{member.spec.id}", part=part)
                self._add(replace(spec, subject=first.title), member.table, own, use)

    def _add(self, spec: ChapterSpec, table: TomlTable, lent: Inputs, use: dict[str, str]) -> str:
        """`lent` and `use` are what it has from its part. Returns its import name."""
        key = import_name(spec.id)
        if key in self.chapters:
            table.complain("id", f"two chapters have the id '{spec.id}'.")
        use = {alias: real for alias, real in use.items() if alias != real}
        use |= read_use(table, spec.id, {name: name for name in self.chapters} | use)
        own = defaults.with_notes(over(spec.inputs, self.inputs | lent, table), self.declared)
        fixed = {name: given for name, given in lent.items() if name in DERIVED}
        settable = {name: given for name, given in lent.items() if name not in fixed} | own
        inputs = fixed | self.overrides.applied(settable, spec.id)
        self.chapters[key] = replace(spec, inputs=inputs, use=use)
        return key


def _continuing(plan: Plan, earlier: list[Item]) -> Iterator[Plan]:
    """One for each part that it continues, and for each such chapter that stands in no part."""
    for item in earlier:
        if isinstance(item, Plan) and item.template in plan.continues:
            yield replace(plan, id=item.id)
        elif (
            isinstance(item, Member)
            and (item.spec.original or item.spec.path).stem in plan.continues
        ):
            prefix = item.spec.id.rpartition("-")[0]
            yield replace(plan, id=prefix or _FIRST_ID, follows=item.spec.id)


def _tag(span: Span) -> list[str]:
    """The first span's ids are those of a book with one span."""
    return [f"span{span.number}"] * (span.number > 1)


def _filled(title: str, inputs: Inputs, part: str = "") -> str:
    """With the value of each {input}, and for {part} the title of the part that it continues."""
    values = {name: given.value for name, given in inputs.items()} | {"part": part}
    text = re.sub(r"\{(\w+)\}", lambda found: str(values.get(found[1], "")), title).strip()
    return text[:1].upper() + text[1:]
