"""What ends a book: its symbols, and how it was made."""

from itertools import groupby

from calcdoc import model
from calcdoc.model import Book, Target
from calcdoc.model.building import heading, paragraph, plain_table
from calcdoc.model.language import Digits, Wording
from calcdoc.output.layout.cover import control, cover_revisions
from calcdoc.output.layout.items import Item, Symbol, SymbolList
from calcdoc.output.layout.phrases import is_setting, joined

_MADE = Wording(
    "calcdoc ran the scripts below and printed each step from the values that it computed. "
    "The book was set with {engine}."
)
_SHEET_MADE = Wording(
    "calcdoc ran {script} and printed each step from the values that it computed. "
    "The sheet was set with {engine}."
)
_AUDIT = Wording(
    "Values are carried at full precision and rounded only for print. calcdoc read every "
    "substitution back from its printed digits, and each gave the printed result within "
    "{tolerance} %. Values that come with no working, as from another program, cannot be reworked "
    "from the page, and need the checker's own attention.",
    tolerance=Digits("0.1"),
)
_COUNTS = {
    "reworked": Wording("Substitutions worked out"),
    "cells": Wording("Table cells worked out"),
    "comparisons": Wording("Comparisons confirmed from the printed digits"),
    "taken": Wording("Values taken as computed"),
}
_SCRIPTS = Wording("The scripts, each with its chapters: ")
_TAKEN = Wording("Equations with a value taken as computed: ")
# A longer list leaves out the symbols that are used only within so many blocks of their steps.
_MOST_SYMBOLS, _IN_SIGHT = 300, 10
_NOT_ALL = Wording("A symbol that is used only just below the step that defines it is not listed.")
_TO = Wording(" to ")
_AUDIT_TITLE, _REVISIONS = Wording("Audit"), Wording("All revisions")


def symbols(book: Book) -> list[Item]:
    listed = {
        (g.symbol, g.note): Symbol(g.source, g.name, g.symbol, g.note, g.value.unit, g.origin)
        for g in book.all_inputs
        if not is_setting(g)
    }
    steps = [step for chapter in book.chapters for step in chapter.steps]
    # A symbol is listed once for each meaning, and without one only if it never has any.
    explained = {symbol for symbol, _ in listed} | {step.symbol for step in steps if step.note}
    for s in steps:
        if s.note or s.symbol not in explained:
            meaning = _meaning(s.note)
            entry = Symbol(s.source, s.name, s.symbol, meaning, s.line.result.unit, s.target)
            listed.setdefault((s.symbol, meaning), entry)
    leads = [b for chapter in book.chapters for b in chapter.blocks if isinstance(b, model.Lead)]
    for where, v in ((lead.source, v) for lead in leads for v in lead.stated if v.note):
        entry = Symbol(where, v.name, v.symbol, v.note, v.value.unit, v.origin)
        listed.setdefault((v.symbol, v.note), entry)
    ordered = tuple(sorted(listed.values(), key=_alphabetical))
    where = book.sources[""]
    if len(ordered) <= _MOST_SYMBOLS:
        return [SymbolList(where, ordered)] if ordered else []
    wanted = _used_from_afar(book) | {given.symbol for given in book.all_inputs}
    shorter = tuple(entry for entry in ordered if entry.symbol in wanted)
    return [paragraph(where, _NOT_ALL), SymbolList(where, shorter)]


def _used_from_afar(book: Book) -> set[str]:
    """The symbols that a reader meets somewhere without their step in sight."""
    found: set[str] = set()
    for chapter in book.chapters:
        found |= {given.symbol for given in chapter.borrowed}
        defined: dict[str, int] = {}
        for at, block in enumerate(chapter.blocks):
            used = (symbol for line in model.lines_of(block) for symbol, _ in line.uses)
            found |= {s for s in used if s not in defined or at - defined[s] > _IN_SIGHT}
            if isinstance(block, model.Step):
                defined[block.symbol] = at
    return found


def _meaning(note: str) -> str:
    """Without the station at which it was found."""
    return note.partition(str(Wording(", at x = ")))[0]


def _alphabetical(entry: Symbol) -> tuple[bool, list[str], str]:
    is_greek = entry.symbol.startswith("\\") and not entry.symbol.startswith(r"\mathrm")
    return is_greek, entry.name.lower().replace("_prime", "").split("_"), entry.name


def colophon(book: Book, engine: str) -> list[Item]:
    where = book.sources[""]
    by_script: dict[str, list[model.Chapter]] = {}
    for chapter in book.chapters:
        by_script.setdefault(chapter.file, []).append(chapter)
    scripts = (
        (f"{script}\u00a0(", *joined((Target(c.anchor, str(c.number)),) for c in chapters), ")")
        for script, chapters in by_script.items()
    )
    shown = len(cover_revisions(book))
    return [
        paragraph(where, _MADE.format(engine=engine)),
        model.Paragraph(where, (_SCRIPTS, *joined(scripts, "; "), "."), is_key=True),
        *control(book).statement,
        *(_revisions(book) if shown < len(control(book).revisions) else ()),
        heading(where, "audit", _AUDIT_TITLE),
        paragraph(where, _AUDIT),
        plain_table(
            where, (Wording("What"), Wording("Count")), _counts(book), right=(Wording("Count"),)
        ),
        *_taken(book),
    ]


def sheet_colophon(book: Book, engine: str, basis: str) -> list[Item]:
    """The same in small print, with the statement's opening paragraphs as one."""
    where = book.sources[""]
    title, *statement = control(book).statement
    said: list[model.Text] = [(_SHEET_MADE.format(script=book.chapters[0].file, engine=engine),)]
    while statement and isinstance(first := statement[0], model.Paragraph):
        said.append(first.text)
        del statement[0]
    counts = " ".join(f"{what}: {count}." for what, count in _counts(book))
    audit = joined([(basis,), (_AUDIT,), (counts,), *(part.text for part in _taken(book))], " ")
    is_issued = len(control(book).revisions) > 1 or not control(book).draft_mark
    return [
        title,
        *(model.Paragraph(where, text, is_key=True) for text in (joined(said, " "), audit)),
        *statement,
        *(_revisions(book) if is_issued else ()),
    ]


def _revisions(book: Book) -> list[Item]:
    where, revisions = book.sources[""], control(book).revisions
    rows, sources = [row.cells for row in revisions], [row.source for row in revisions]
    table = plain_table(where, model.REVISION_HEADINGS, rows, sources)
    return [heading(where, "revisions", _REVISIONS), table]


def _counts(book: Book) -> list[tuple[str, str]]:
    return [(what, str(getattr(book.audit, kind))) for kind, what in _COUNTS.items()]


def _taken(book: Book) -> list[model.Paragraph]:
    stretches: list[model.Text] = []
    for chapter in book.chapters:
        proved = model.proofs_in(chapter.blocks)
        marked = [(bool(s.line.taken) and s.anchor not in proved, s) for s in chapter.steps]
        for is_taken, group in groupby(marked, lambda pair: pair[0]):
            links = [(Target(step.anchor, step.number),) for _, step in group]
            if is_taken:
                stretches += [joined((links[0], links[-1]), _TO)] if links[2:] else links
    text = _TAKEN, *joined(stretches), "."
    return [model.Paragraph(book.sources[""], text, is_key=True)] if stretches else []
