"""The book after its cover, or a single script's sheet, in reading order."""

from collections.abc import Sequence
from dataclasses import replace

from calcdoc import model
from calcdoc.model import Book, Chapter, Part
from calcdoc.model.building import heading, paragraph
from calcdoc.model.language import Wording
from calcdoc.output.layout import cautions, closing, opening
from calcdoc.output.layout.brief import Placed, abridged, counterparts
from calcdoc.output.layout.items import BoundPdf, Item, Section, Values, ValuesUsed
from calcdoc.output.layout.outline import CONTENTS, contents
from calcdoc.output.layout.runs import Run, runs

_STYLES = {
    "hand": Wording(
        "Numbers are substituted bare, each in the unit that it was last given in, and "
        "conversion factors are written out where they are needed."
    ),
    "units": Wording("Each value is substituted with its unit."),
}
_UNITS = Wording("Results are in {units} units, and inputs as they were given.")
_CODE = Wording("Design code: {code}. Its articles are cited in the margin.")
_TITLES = {
    "design": Wording("Design summary"),
    "attention": Wording("Failures, warnings and omissions"),
    "contents": CONTENTS,
    "summary": Wording("Summary of checks"),
    "basis": Wording("Design basis"),
    "symbols": Wording("Symbols"),
    "colophon": Wording("How this book was made"),
}
_WORKING, _INPUTS, _DEFAULTS = Wording("Working"), Wording("Inputs"), Wording("Defaults used")
_DEFAULTS_MEANT = Wording("The project gives no value for these inputs, so the usual one is taken.")
_FOR, _AND_LATER = Wording("For "), Wording(", and for later chapters that take them from it:")


def sections(book: Book, engine: str) -> list[Section]:
    """`engine` names what typeset the book."""
    in_parts = runs(book)
    if book.is_sheet:
        return _sheet(book, in_parts, engine)

    def own(anchor: str, items: Sequence[Item]) -> list[Section]:
        title = (_TITLES[anchor],)
        return [Section(book.sources[""], anchor, "", title, tuple(items))] if items else []

    design, verdict = opening.design(book, in_parts), opening.verdict(book)
    attention, checks = opening.attention(book, in_parts), opening.summary_of_checks(book, in_parts)
    leading = [
        Section(book.sources[""], f"leading.{number}", "", (title,), (verdict, *items))
        for number, (title, items) in enumerate(opening.leading_sheets(book).items())
    ]
    first = [
        *leading,
        *own("design", design and [verdict, *design]),
        *own("attention", attention and [opening.verdict(book, is_beside_list=True), *attention]),
    ]
    rest = [
        *own("summary", [opening.key(book), *checks] if checks else [verdict]),
        *([_part(book.changes)] if book.changes else []),
        *own("basis", _basis(book)),
        *(section for run in in_parts for section in _chapters(book, run)),
        *map(_part, book.appendices),
        *own("symbols", closing.symbols(book)),
        *own("colophon", closing.colophon(book, engine)),
    ]
    return [*first, *own("contents", [contents(book.sources[""], [*first, *rest])]), *rest]


def _sheet(book: Book, in_parts: Sequence[Run], engine: str) -> list[Section]:
    """The verdicts, the working and the provenance, under the one title."""
    where, working = book.sources[""], _chapter(book, book.chapters[0])
    head: list[Item] = [opening.verdict(book, is_beside_list=True), *opening.design(book, in_parts)]
    head += (item for items in opening.leading_sheets(book).values() for item in items)
    head += opening.summary_of_checks(book, in_parts)
    attention = opening.attention(book, in_parts, with_failures=False)
    if attention and not any(isinstance(item, model.Heading) for item in working.parts[:1]):
        attention.append(heading(where, "working", _WORKING))
    head += attention
    foot = [*book.basis, *closing.sheet_colophon(book, engine, _units(book))]
    changed = frozenset(at + len(head) for at in working.changed)
    sheet = replace(working, number="", parts=(*head, *working.parts, *foot), changed=changed)
    return [sheet, *map(_part, filter(None, (book.changes, *book.appendices)))]


def _part(part: Part) -> Section:
    bound = [BoundPdf(part.source, part.bound)] if part.bound else []
    items = (*part.blocks, *bound)
    return Section(
        part.source, part.anchor, part.number, (part.title,), items, starts_afresh=bool(bound)
    )


def _units(book: Book) -> str:
    return f"{_UNITS.format(units=book.settings.units)} {_STYLES[book.settings.style]}"


def _basis(book: Book) -> list[Item]:
    where, settings = book.sources[""], book.settings
    parts: list[Item] = []
    if settings.code:
        parts.append(paragraph(book.sources.get("code", where), _CODE.format(code=settings.code)))
    parts += [paragraph(where, _units(book)), *book.basis]
    if book.all_inputs:
        parts.append(heading(where, "inputs", _INPUTS))
    if typed := tuple(given for given in book.inputs if not given.is_default):
        parts.append(Values(where, typed))
    parts += _own_inputs(book, defaults=False)
    usual = tuple(given for given in book.inputs if given.is_default)
    if (own := _own_inputs(book, defaults=True)) or usual:
        parts += [heading(where, "defaults", _DEFAULTS), paragraph(where, _DEFAULTS_MEANT)]
        parts += [Values(where, usual)] if usual else []
        parts += own
    return parts


def _own_inputs(book: Book, *, defaults: bool) -> list[Item]:
    """What a part gives to all its chapters is listed once."""
    listed: list[Item] = []
    for part, chapters in book.parts:
        shared: set[tuple[str, str]] = set()
        for chapter in chapters:
            givens = tuple(
                given
                for given in chapter.own_inputs
                if given.is_default == defaults and (given.name, given.value.latex) not in shared
            )
            if givens:
                lead = (_FOR, chapter.target, f" ({part.title})" if part else "", _AND_LATER)
                listed.append(Values(chapter.source, givens, lead=lead))
            shared |= {(given.name, given.value.latex) for given in givens if part}
    return listed


def _headings_first(placed: list[Placed]) -> list[Placed]:
    """A condition that opens a section stands under its heading."""
    ordered: list[Placed] = []
    for index, block in placed:
        last = ordered[-1][1] if ordered else None
        is_led = isinstance(last, model.Condition) and last.leads
        ordered.insert(len(ordered) - (is_led and isinstance(block, model.Heading)), (index, block))
    return ordered


def _chapters(book: Book, run: Run) -> list[Section]:
    first, *rest = (replace(_chapter(book, c), within=run.heading) for c in run.chapters)
    return [replace(first, opens_part=bool(run.heading), starts_afresh=True), *rest]


def _chapter(book: Book, chapter: Chapter) -> Section:
    """Every value that it takes from elsewhere comes first."""
    used = [
        ValuesUsed(chapter.source, givens, givens is chapter.inputs)
        for givens in (chapter.inputs, chapter.borrowed)
        if givens
    ]
    marked = [pair for pair in cautions.marked(book, chapter) if not model.is_pin(pair[1])]
    head: list[Item] = [*used]
    if earlier := counterparts(book, chapter):
        left_out, marked = abridged(chapter, marked, earlier)
        head.append(left_out)
    marked = _headings_first(marked)
    changed = {at for at, (index, _) in enumerate(marked, len(head)) if index in chapter.changed}
    changed |= {at for at, line in enumerate(used) if any(given.changed for given in line.givens)}
    return Section(
        chapter.source,
        chapter.anchor,
        str(chapter.number),
        chapter.title,
        (*head, *(block for _, block in marked)),
        chapter.id,
        frozenset(changed),
    )
