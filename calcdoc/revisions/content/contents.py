"""Takes the entries from a book."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from calcdoc import model
from calcdoc.model import Block, Book, Chapter, Check, Given, Line, Step, Table, Text, Unnumbered
from calcdoc.revisions.content import unprinted, words
from calcdoc.revisions.content.entries import (
    FORMULA,
    RESIDUE,
    STATIONS,
    TAKEN,
    VALUE,
    Entries,
    Entry,
    Reading,
    could_be_noise,
    known_unit,
    since_of,
    texts,
    without_small,
)
from calcdoc.revisions.content.first_words import words_of
from calcdoc.revisions.content.plain_maths import plain_maths
from calcdoc.revisions.content.printed import own, printed
from calcdoc.units.arithmetic import is_number

_WORKING = ("silent", "along", "with", "step", "condition", "check", "row")
_RECORDED = ("code", "departure", "input", *_WORKING)
TEXT_KINDS = ("prose", "note", "key", "caption", "figure", "summary", "order", "text")
# A signature covers all that a chapter shows. Format 1 kept `text` in revisions alone.
_SIGNED = {*_WORKING, "given", "candidate", "side", "stated", "numbers", *TEXT_KINDS} - {"text"}
# These move with other entries, so `diff` leaves them out. So it does the keys to tables.
_UNTOLD = ("summary", "key")
# A longer list from silent code is recorded by its formula alone.
_LONGEST_SILENT = 30
_WITH_UNIT = re.compile(r"[^\[]*?(?:\\ (\\mathrm.*)|\^\{(\\circ)\})")
# More figures than two stored numbers must share to be the same.
_MANY_FIGURES = re.compile(r"[1-9](?:(?:\.|\\,)?\d){7}")


def recorded(entries: Iterable[Entry]) -> list[Entry]:
    return [entry for entry in entries if entry.kind in _RECORDED]


def has_text(entries: Iterable[Entry]) -> bool:
    """A bare record has none."""
    return any(entry.kind in TEXT_KINDS for entry in entries)


def recorded_and_text(entries: Iterable[Entry]) -> list[Entry]:
    kinds = {*_RECORDED, *TEXT_KINDS}.difference(_UNTOLD)
    return [entry for entry in entries if entry.kind in kinds]


def signed(entries: Iterable[Entry], chapter_id: str) -> list[Entry]:
    return [entry for entry in entries if entry.chapter == chapter_id and entry.kind in _SIGNED]


def entries_of(book: Book) -> Entries:
    """All that an issue freezes. `recorded` and `signed` take their parts of it."""
    entries, wording = Entries(_code(book), book=book), words.Words(book)
    entries += (_given("input", "", given) for given in book.inputs)
    entries += words.of_basis(wording, book)
    in_use = unprinted.keys_in_use(book)
    silent = [u for c in book.chapters for u in c.unnumbered if u.key in in_use]
    known = unprinted.values_on_record(book, silent)
    for chapter in book.chapters:
        entries += _chapter(chapter, in_use, known)
        entries += words.of_chapter(wording, chapter)
    return entries


def _code(book: Book) -> Iterator[Entry]:
    if code := book.code:
        yield Entry("code", "", "edition", {VALUE: Reading(code.title)})
        yield Entry("code", "", "constants", {VALUE: Reading(code.constants)})
        for departure in code.departures:
            said = {
                VALUE: departure.adopted,
                "article": departure.ref,
                "edition": departure.standard,
                "reason": departure.reason,
            }
            yield Entry("departure", "", departure.provision, texts(said))


def _chapter(chapter: Chapter, in_use: set[str], known: set[Any]) -> Iterator[Entry]:
    name = chapter.id
    yield from (_given("input", name, given) for given in chapter.own_inputs)
    yield from (_given("given", name, given) for given in (*chapter.inputs, *chapter.borrowed))
    for other in chapter.unnumbered:
        if other.kind == "along" or (other.kind == "silent" and other.key in in_use):
            yield _unnumbered(name, other)
    for symbol, value, block in unprinted.put_in_unseen(chapter, known):
        yield Entry("with", name, symbol, {VALUE: Reading(value)}, block)
    for block in chapter.blocks:
        if isinstance(block, Step):
            yield from _step(name, block)
        elif isinstance(block, Check):
            yield _check(name, block, block)
        elif isinstance(block, model.Condition):
            found = " and ".join(map(_fact, block.facts))
            test = plain_maths(block.test) or found
            yield Entry("condition", name, test, {VALUE: Reading(found)}, block)
            sides = (side for side in model.lines_of(block) if side.formula)
            yield from (Entry("side", name, formula_of(s), _line(s), block) for s in sides)
        elif isinstance(block, Table) and block.number:
            yield from _rows(name, block)
        if taken := [ln.substitution for ln in model.lines_of(block) if ln.taken and ln.formula]:
            numbers = texts({VALUE: own("; ".join(map(plain_maths, filter(None, taken))))})
            if numbers:
                yield Entry("numbers", name, words.name_of(block) or "a condition", numbers, block)


def _unnumbered(chapter_id: str, other: Unnumbered) -> Entry:
    value, fields = other.value, texts({FORMULA: other.formula})
    is_long = value and isinstance(value.shown, tuple) and len(value.shown) > _LONGEST_SILENT
    if value and not (is_long and fields):
        fields = {VALUE: _reading(value, may_be_residue=bool(fields))} | fields
    return Entry(other.kind, chapter_id, other.name, fields or {FORMULA: Reading(TAKEN)}, other)


def _reading(value: model.Value, *, may_be_residue: bool = False) -> Reading:
    if isinstance(value.shown, tuple):
        items, si = _flat(value.shown), _flat(value.si)
        if not value.unit and items != si and None not in si:
            return Reading(si)  # the items differ in kind, so their units are only in the print
        return Reading(_without_residue(items) if may_be_residue else items, value.unit)
    is_small = may_be_residue and is_number(value.shown) and abs(value.shown) < RESIDUE / 100
    return Reading(0 if is_small and could_be_noise(value.shown) else value.shown, value.unit)


def _flat(items: Any) -> list[Any]:
    """A matrix is stored row after row."""
    return [x for item in items for x in _flat(item)] if isinstance(items, tuple) else [items]


def _without_residue(items: list[Any]) -> list[Any]:
    pairs = zip(items, without_small(items), strict=True)
    return [item if item is cut or not could_be_noise(item) else 0 for item, cut in pairs]


def _valued(value: model.Value, *, may_be_residue: bool) -> dict[str, Reading]:
    fields = {VALUE: _reading(value, may_be_residue=may_be_residue)}
    has_units = isinstance(value.shown, tuple) and not value.unit and r"\mathrm" in value.latex
    if has_units or _MANY_FIGURES.search(value.latex):
        fields |= texts({"printed": printed(plain_maths(value.latex))}, since=2)
    return fields


def _given(kind: str, chapter_id: str, given: Given) -> Entry:
    fields = _valued(given.value, may_be_residue=kind == "given")
    return Entry(kind, chapter_id, given.name, fields, given)


def formula_of(line: Line) -> str:
    """Nothing for a value that was typed."""
    written = line.formula or line.substitution
    return plain_maths(written) if written else TAKEN if line.taken else ""


def _line(line: Line) -> dict[str, Reading]:
    fields = _valued(line.result, may_be_residue=bool(line.taken))
    return fields | texts({FORMULA: formula_of(line)})


def _step(chapter_id: str, step: Step) -> Iterator[Entry]:
    fields, choice = _line(step.line) | texts({FORMULA: step.written}), step.choice
    if choice:
        fields |= texts({"choice": choice.label})
    if choice and choice.estimate:
        fields["estimate"] = _reading(choice.estimate.result)
        fields |= texts({"estimated by": printed(formula_of(choice.estimate))}, since=2)
    yield Entry("step", chapter_id, step.name, fields, step)
    for line in step.candidates.lines if step.candidates else ():
        yield Entry("candidate", chapter_id, step.name, _line(line), step)
    if choice and choice.check:
        yield _check(chapter_id, choice.check, step)


def _check(chapter_id: str, check: Check, block: Block) -> Entry:
    verdict = check.verdict + ("" if check.accepted is None else ", accepted")
    fields = {VALUE: Reading(verdict)}
    if check.utilisation is not None:
        fields["utilisation"] = Reading(check.utilisation)
    for side in (side for fact in check.facts for side in fact.sides):
        if label := formula_of(side):
            fields[label] = replace(_line(side)[VALUE], since=since_of(side))
    if check.stations:
        count, extent = check.stations
        fields |= {STATIONS: Reading(count), "least, greatest, RMS": _reading(extent)}
    fields |= texts({FORMULA: plain_maths(check.test), "reason": check.accepted})
    return Entry("check", chapter_id, _marked(check.title), fields, block)


def _marked(text: str) -> str:
    return words.said(text) if isinstance(text, model.Phrase) else text


def _fact(fact: model.Fact) -> str:
    first, *rest = (side.formula or side.result.latex for side in fact.sides)
    if not rest:
        return plain_maths(f"{first} = {fact.sides[0].result.latex}")
    return plain_maths(first + "".join(f" {a} {b}" for a, b in zip(fact.signs, rest, strict=True)))


def _rows(chapter_id: str, table: Table) -> Iterator[Entry]:
    labels, title = [_marked(column.name) for column in table.columns], _marked(table.title)
    columns = [_column(table, index) for index in range(len(labels))]
    for row, cells in enumerate(zip(*columns, strict=True)):
        fields = dict(zip(labels, cells, strict=True))
        for label, text in zip(labels, table.rows[row], strict=True):
            if text and len(latex := getattr(text[0], "latex", "")) > 7:
                exact = printed(plain_maths(latex)) if _MANY_FIGURES.search(latex) else ""
                fields |= texts({f"{label}, printed": exact}, since=2)
        yield Entry("row", chapter_id, title, fields, table, row)


def _column(table: Table, index: int) -> list[Reading]:
    """A number can be the residue only of others in its own unit."""
    cells = [row[index] for row in table.si]
    units = [unit_of_cell(table, row, index) for row in range(len(cells))]
    if len({unit for unit, cell in zip(units, cells, strict=True) if is_number(cell)}) == 1:
        cells = _without_residue(cells)
    return [_cell(si, units[row], table.rows[row][index]) for row, si in enumerate(cells)]


def unit_of_cell(table: Table, row: int, column: int) -> str:
    """In a column of mixed kinds each cell prints its own."""
    if unit := table.columns[column].unit:
        return unit
    found = _WITH_UNIT.fullmatch(getattr(table.rows[row][column][0], "latex", ""))
    return plain_maths(found[1] or found[2]) if found else ""


def _cell(si: Any, unit_text: str, cell: Text) -> Reading:
    unit = known_unit(unit_text)
    if unit and is_number(si):
        return Reading(si / unit.value, unit_text)
    if isinstance(si, tuple):
        return Reading(words_of(cell).replace("$", ""))
    return Reading(_marked(si) if isinstance(si, str) else si)
