"""Words the appendices: comparisons with independent values, and documents that are bound in."""

import math
from dataclasses import replace
from string import ascii_uppercase

from calcdoc import model
from calcdoc.data.tables import FileTable
from calcdoc.errors import Location
from calcdoc.model import Block, Book, Compared, Maths, Part, Picture, Step, Styled, Target, Text
from calcdoc.model.building import heading, paragraph, plain_table
from calcdoc.model.language import Digits, Wording, glued
from calcdoc.model.wording import counted, per_cent
from calcdoc.notation.numbers import number_latex
from calcdoc.project.attachments import AppendixSpec, ComparisonSpec
from calcdoc.project.loader import Project
from calcdoc.revisions.independent.comparisons import Pairing, compare, unexplained
from calcdoc.revisions.independent.table_cells import Cell

_READ_FROM = Wording("They are read from {place}.")
_NUMBERS = (Wording("Independent"), Wording("This book"), Wording("Difference"), Wording("Allowed"))


def letter(index: int) -> str:
    """A for 0, and AA after Z."""
    return (letter(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]


def with_comparisons(project: Project, book: Book) -> Book:
    """This much needs no git and no stored file, and `check` does it too."""
    for index, spec in enumerate(project.comparisons):
        table, pairings = compare(project, book, spec)
        comparison = model.Comparison(spec.title, tuple(pairing.compared for pairing in pairings))
        appendix = _comparison_appendix(project, spec, index, table, pairings)
        warnings = [] if project.is_trial else unexplained(comparison)
        warnings += filter(None, [table.warning])
        book = replace(
            book,
            comparisons=(*book.comparisons, comparison),
            appendices=(*book.appendices, appendix),
            warnings=(*book.warnings, *warnings),
        )
    return book


def _part(spec: AppendixSpec, index: int, blocks: list[Block], bound: Picture | None) -> Part:
    note = [paragraph(spec.source, spec.note)] if spec.note else []
    number = letter(index)
    return Part(spec.source, f"appendix.{number}", number, spec.title, (*note, *blocks), bound)


def bound_appendix(project: Project, spec: AppendixSpec, index: int) -> Part:
    words = Wording(
        "Appendix {letter} is the file {file}, which calcdoc has neither computed nor "
        "audited. Its pages may be reduced to fit, so do not scale from them. "
        "Annotations are left out.",
        letter=letter(index),
        file=spec.file,
    )
    document = Picture((project.root / spec.file).read_bytes(), ".pdf")
    return _part(spec, index, [paragraph(spec.source, words)], document)


def _comparison_appendix(
    project: Project, spec: ComparisonSpec, index: int, table: FileTable, pairings: list[Pairing]
) -> Part:
    where, anchor = Location(spec.file, 1), f"appendix.{letter(index)}"
    agreed = [pairing for pairing in pairings if pairing.compared.agrees]
    absent = [pairing for pairing in pairings if pairing.subject is None]
    apart = [p for p in pairings if p.subject is not None and not p.compared.agrees]
    result = Wording(
        "{count} of {values} agree within their tolerance.",
        count=len(agreed),
        values=counted(len(pairings), "value"),
    )
    words: str = Wording(
        " Appendix {letter} sets the values of {file} beside this book's own. "
        "A difference is the book's value less the independent one, as a share of the latter.",
        letter=letter(index),
        file=spec.file,
    )
    if table.notes or not table.separator:
        words = glued([words, _READ_FROM.format(place=table.place), *table.notes], " ")
    if project.is_trial:
        words += Wording(
            " The book was built with trial values, which the independent ones do not follow."
        )
    blocks: list[Block] = [paragraph(where, Styled("strong", (result,)), words)]
    for title, group in (
        (Wording("Differences"), apart),
        (Wording("Not computed"), absent),
        (Wording("Agreements"), agreed),
    ):
        if group:
            blocks.append(heading(where, f"{anchor}.{title.split()[0].lower()}", title))
            blocks += _listed(where, group)
    return _part(spec, index, blocks, None)


def _listed(where: Location, group: list[Pairing]) -> list[Block]:
    """Notes stand below the table, where a long one has room, and a shared one is said once."""
    notes: dict[str, tuple[int, Location]] = {}
    rows = []
    for pairing in group:
        value = pairing.compared
        if value.note:
            notes.setdefault(value.note, (len(notes) + 1, value.source))
        mark = str(notes[value.note][0]) if value.note else "" if value.agrees else Wording("none")
        name, place = _subject(pairing)
        rows.append(((*name, value.unit and f" ({value.unit})"), place, *_numbers(value), mark))
    headings = (Wording("Value"), Wording("At"), *_NUMBERS, Wording("Note"))
    sources = [pairing.compared.source for pairing in group]
    blocks: list[Block] = [
        plain_table(where, headings, rows, sources, right=(*_NUMBERS, Wording("Note")))
    ]
    for note, (number, source) in notes.items():
        symbols = [_subject(pairing)[0] for pairing in group if pairing.compared.note == note]
        named = [part for symbol in symbols for part in (", ", *symbol)][1:]
        blocks.append(paragraph(source, Styled("strong", (f"{number}. ",)), *named, f": {note}"))
    return blocks


def _subject(pairing: Pairing) -> tuple[Text, Text]:
    subject = pairing.subject
    if subject is None:
        return (pairing.compared.name,), ()
    if isinstance(subject, Cell):
        return subject.label, (subject.target,)
    place = Target(subject.anchor, f"({subject.number})") if isinstance(subject, Step) else None
    return (Maths(subject.symbol),), (place or Target("inputs", Wording("Inputs")),)


def _numbers(value: Compared) -> list[str | Text]:
    theirs, ours = value.independent, value.computed
    allowed: str | Text = (Maths(number_latex(value.tolerance, 2)),)
    if theirs:
        allowed = Digits(f"{100 * value.tolerance / abs(theirs):.3g} %")
    written: Text = (Maths(number_latex(theirs, 8)),)
    if ours is None:
        return [written, "–", "–", allowed]
    # As many figures as it takes to see a difference that matters.
    gap = abs(ours - theirs)
    digits = 5 if value.agrees or not ours else 2 + math.ceil(math.log10(abs(ours) / gap))
    shown: Text = (Maths(number_latex(ours, min(max(digits, 5), 12))),)
    change = Digits(per_cent(theirs, ours, beside=value.tolerance).replace("-", "−"))
    return [written, shown, change or shown, allowed]
