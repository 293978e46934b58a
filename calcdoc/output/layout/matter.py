"""The book after its cover and contents, in reading order and in no format's own terms."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcdoc import model
from calcdoc.errors import Location
from calcdoc.model import Block, Book, Chapter, Check, Given, Maths, Part, Picture, Target, Text
from calcdoc.model.building import heading, paragraph, plain_table
from calcdoc.output.layout import cautions
from calcdoc.output.layout.cover import control, cover_revisions
from calcdoc.output.layout.phrases import failing, joined, strong

_STYLES = {
    "hand": "Numbers are substituted bare, each in the unit that it was last given in, and "
    "conversion factors are written out where they are needed.",
    "units": "Each value is substituted with its unit.",
}


@dataclass(frozen=True, slots=True)
class CheckSummary:
    source: Location
    checks: tuple[tuple[Chapter, Check], ...]
    headings: tuple[str, ...] = ("Check", "Chapter", "Utilisation", "Verdict")


@dataclass(frozen=True, slots=True)
class Values:
    """A table of inputs, or of what a chapter takes from others. `lead` may introduce it."""

    source: Location
    givens: tuple[Given, ...]
    with_origin: bool = False
    lead: Text = ()

    @property
    def headings(self) -> tuple[str, ...]:
        return ("Symbol", "Value", "Meaning", *(["From"] if self.with_origin else []))

    def cells(self, given: Given) -> tuple[Text, ...]:
        trial: Text = (" ", strong("(changed with --set)")) if given.overridden else ()
        cells = (Maths(given.symbol),), (Maths(given.value.latex),), (given.note, *trial)
        return (*cells, (given.origin or "unprinted",)) if self.with_origin else cells


@dataclass(frozen=True, slots=True)
class InputsUsed:
    """A line of small print at the head of a chapter."""

    source: Location
    givens: tuple[Given, ...]

    @property
    def text(self) -> Text:
        values = joined((Maths(f"{g.symbol} = {g.value.latex}"),) for g in self.givens)
        return Target("inputs", "Inputs"), " used: ", *values, "."


@dataclass(frozen=True, slots=True)
class Symbol:
    source: Location
    name: str
    symbol: str
    meaning: str
    unit: str
    origin: Target | None


@dataclass(frozen=True, slots=True)
class SymbolList:
    source: Location
    symbols: tuple[Symbol, ...]
    headings: tuple[str, ...] = ("Symbol", "Meaning", "Unit", "Defined in")


@dataclass(frozen=True, slots=True)
class BoundPdf:
    source: Location
    document: Picture


Item = Block | CheckSummary | Values | InputsUsed | SymbolList | BoundPdf


@dataclass(frozen=True, slots=True)
class Section:
    """`changed` holds the indices of the parts that have a change bar.

    Within a table the bars go by row: see `Given.changed` and `Table.changed_rows`.
    """

    source: Location
    anchor: str
    number: str
    title: Text
    parts: tuple[Item, ...]
    chapter_id: str = ""
    changed: frozenset[int] = frozenset()


def sections(book: Book, engine: str) -> list[Section]:
    """`engine` names what typeset the book."""

    def own(anchor: str, title: str, parts: Sequence[Item]) -> Section:
        return Section(book.sources[""], anchor, "", (title,), tuple(parts))

    return [
        own("summary", "Summary of checks", _summary(book)),
        *([_part(book.changes)] if book.changes else []),
        own("basis", "Design basis", _basis(book)),
        *(_chapter(book, chapter) for chapter in book.chapters),
        *map(_part, book.appendices),
        own("symbols", "Symbols", [_symbols(book)]),
        own("colophon", "How this book was made", [*_making(book, engine), *_audit(book)]),
    ]


def _part(part: Part) -> Section:
    bound = [BoundPdf(part.source, part.bound)] if part.bound else []
    return Section(part.source, part.anchor, part.number, (part.title,), (*part.blocks, *bound))


def _summary(book: Book) -> list[Item]:
    where, checks = book.sources[""], book.checks_worst_first()
    verdict = strong(book.verdict), *cautions.announcement(book)
    if not checks:
        return [paragraph(where, *verdict), *cautions.listed(book), *_choices(book)]
    key = (
        " The worst come first. Utilisation is demand ÷ capacity, and a full bar is 1; "
        "a check of a range or a condition has none."
    )
    summary = CheckSummary(
        where, tuple(zip((c for c, _ in checks), map(_named, _told_apart(checks)), strict=True))
    )
    return [paragraph(where, *verdict, key), summary, *cautions.listed(book), *_choices(book)]


def _named(check: Check) -> Check:
    """With the items or rows that fail."""
    return replace(check, title=f"{check.title}. {failing(check)}") if check.failing else check


def _member(chapter: Chapter) -> str:
    """What a chapter such as "Interior girder: flexure" is about, in brackets."""
    first = chapter.title[0] if chapter.title else ""
    member, colon, _ = first.partition(": ") if isinstance(first, str) else ("", "", "")
    return f" ({member})" if colon else ""


def _told_apart(checks: Sequence[tuple[Chapter, Check]]) -> list[Check]:
    counts = Counter(check.title for _, check in checks)
    return [
        replace(check, title=check.title + _member(chapter)) if counts[check.title] > 1 else check
        for chapter, check in checks
    ]


def _choices(book: Book) -> list[Item]:
    where = book.sources[""]
    made = [(c, step, step.choice) for c in book.chapters for step in c.steps if step.choice]
    rows = [
        (
            ((step.note or Maths(step.symbol)), _member(chapter)),
            _chosen(step, choice),
            (step.target,),
        )
        for chapter, step, choice in made
    ]
    sources = [step.source for _, step, _ in made]
    table = plain_table(where, ("What", "Chosen", "Where"), rows, sources)
    return [heading(where, "choices", "What was chosen"), table] if made else []


def _chosen(step: model.Step, choice: model.Choice) -> Text:
    return (choice.label or Maths(step.line.result.latex),)


def _basis(book: Book) -> list[Item]:
    where, settings = book.sources[""], book.settings
    parts: list[Item] = []
    if settings.code:
        words = f"Design code: {settings.code}. Its articles are cited in the margin."
        parts.append(paragraph(book.sources.get("code", where), words))
    units = f"Results are in {settings.units} units, and inputs as they were given. "
    parts += [paragraph(where, units + _STYLES[settings.style]), *book.basis]
    if book.all_inputs:
        parts.append(heading(where, "inputs", "Inputs"))
    if book.inputs:
        parts.append(Values(where, book.inputs))
    for chapter in (chapter for chapter in book.chapters if chapter.own_inputs):
        lead = ("For ", chapter.target, ", and for later chapters that take them from it:")
        parts.append(Values(chapter.source, chapter.own_inputs, lead=lead))
    return parts


def _chapter(book: Book, chapter: Chapter) -> Section:
    """Every value that it takes from elsewhere comes first."""
    opening: list[Item] = [InputsUsed(chapter.source, chapter.inputs)] if chapter.inputs else []
    if chapter.borrowed:
        opening.append(Values(chapter.source, chapter.borrowed, with_origin=True))
    marked = list(cautions.marked(book, chapter))
    changed = {at for at, (index, _) in enumerate(marked, len(opening)) if index in chapter.changed}
    changed |= {0} if any(given.changed for given in chapter.inputs) else set()
    return Section(
        chapter.source,
        chapter.anchor,
        str(chapter.number),
        chapter.title,
        (*opening, *(block for _, block in marked)),
        chapter.id,
        frozenset(changed),
    )


def _symbols(book: Book) -> Item:
    listed = {
        (g.symbol, g.note): Symbol(g.source, g.name, g.symbol, g.note, g.value.unit, g.origin)
        for g in book.all_inputs
    }
    steps = [step for chapter in book.chapters for step in chapter.steps]
    # A symbol is listed once for each meaning, and without one only if it never has any.
    explained = {symbol for symbol, _ in listed} | {step.symbol for step in steps if step.note}
    for s in steps:
        if s.note or s.symbol not in explained:
            entry = Symbol(s.source, s.name, s.symbol, s.note, s.line.result.unit, s.target)
            listed.setdefault((s.symbol, s.note), entry)
    leads = [b for chapter in book.chapters for b in chapter.blocks if isinstance(b, model.Lead)]
    for where, v in ((lead.source, v) for lead in leads for v in lead.stated if v.note):
        entry = Symbol(where, v.name, v.symbol, v.note, v.value.unit, v.origin)
        listed.setdefault((v.symbol, v.note), entry)
    if not listed:
        return paragraph(book.sources[""], "This book defines no symbols.")
    return SymbolList(book.sources[""], tuple(sorted(listed.values(), key=_alphabetical)))


def _alphabetical(entry: Symbol) -> tuple[bool, list[str], str]:
    is_greek = entry.symbol.startswith("\\") and not entry.symbol.startswith(r"\mathrm")
    return is_greek, entry.name.lower().replace("_prime", "").split("_"), entry.name


def _making(book: Book, engine: str) -> list[Item]:
    where, revisions = book.sources[""], control(book).revisions
    words = (
        "calcdoc ran the scripts below and printed each step from the values that it computed. "
        f"The book was set with {engine}."
    )
    scripts = [(str(c.number), c.title, c.file) for c in book.chapters]
    parts: list[Item] = [
        paragraph(where, words),
        plain_table(where, ("", "Chapter", "Script"), scripts, [c.source for c in book.chapters]),
        *control(book).statement,
    ]
    if len(cover_revisions(book)) < len(revisions):
        rows, sources = [row.cells for row in revisions], [row.source for row in revisions]
        parts.append(heading(where, "revisions", "All revisions"))
        parts.append(plain_table(where, model.REVISION_HEADINGS, rows, sources))
    return parts


def _audit(book: Book) -> list[Item]:
    where, audit = book.sources[""], book.audit
    words = (
        "Values are carried at full precision and rounded only for print. calcdoc read every "
        "substitution back from its printed digits, and each gave the printed result within "
        "0.1 %. Values that come from a look-up, a loop or another function cannot be reworked "
        "from the page, and need the checker's own attention."
    )
    counts = [
        ("Substitutions worked out", str(audit.reworked)),
        ("Comparisons confirmed from the printed digits", str(audit.comparisons)),
        ("Values taken as computed", str(audit.taken)),
    ]
    parts: list[Item] = [
        heading(where, "audit", "Audit"),
        paragraph(where, words),
        plain_table(where, ("What", "Count"), counts, right=("Count",)),
    ]
    if taken := [step for chapter in book.chapters for step in chapter.steps if step.line.taken]:
        links = joined((Target(step.anchor, step.number),) for step in taken)
        parts.append(paragraph(where, "Equations with a value taken as computed: ", *links, "."))
    return parts
