"""Takes the entries from a book."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from calcdoc import model
from calcdoc.model import Block, Book, Chapter, Check, Given, Line, Step, Table, Text, Unnumbered
from calcdoc.revisions.content import prose, unprinted
from calcdoc.revisions.content.entries import (
    FORMULA,
    RESIDUE,
    STATIONS,
    VALUE,
    Entry,
    Reading,
    known_unit,
)
from calcdoc.revisions.content.plain_maths import plain_maths
from calcdoc.units.arithmetic import is_number

# Stands for the formula of a value that comes from a look-up, a loop or a function.
TAKEN = "(taken as computed)"
_WORKING = ("silent", "along", "with", "step", "condition", "check", "row")
_RECORDED = ("code", "departure", "input", *_WORKING)
# A signature also covers what a chapter takes from others, and the measures in its words.
_SIGNED = (*_WORKING, "given", "candidate", "side", "stated", "prose", "note")
_TEXT = ("prose", "note", "text")
# A longer list from silent code is recorded by its formula alone.
_LONGEST_SILENT = 30
_WITH_UNIT = re.compile(r"[^\[]*?(?:\\ (\\mathrm.*)|\^\{(\\circ)\})")


def recorded(entries: Iterable[Entry]) -> list[Entry]:
    return [entry for entry in entries if entry.kind in _RECORDED]


def compared(old: list[Entry], new: list[Entry]) -> tuple[list[Entry], list[Entry]]:
    """What `diff` sets side by side. A bare record has no text to compare."""
    has_text = all(any(entry.kind == "text" for entry in side) for side in (old, new))
    kinds = (*_RECORDED, *_TEXT) if has_text else _RECORDED
    return [e for e in old if e.kind in kinds], [e for e in new if e.kind in kinds]


def signed(entries: Iterable[Entry], chapter_id: str) -> list[Entry]:
    return [entry for entry in entries if entry.chapter == chapter_id and entry.kind in _SIGNED]


def entries_of(book: Book) -> list[Entry]:
    """All that an issue freezes. `recorded` and `signed` take their parts of it."""
    entries = [*_code(book), *(_given("input", "", given) for given in book.inputs)]
    entries += _text("", [(part, prose.words_of(part)) for part in (*book.basis, *book.inputs)])
    in_use = unprinted.keys_in_use(book)
    silent = [u for c in book.chapters for u in c.unnumbered if u.key in in_use]
    known = unprinted.values_on_record(book, silent)
    for chapter in book.chapters:
        entries += _chapter(chapter, in_use, known)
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
            yield Entry("departure", "", departure.provision, _texts(said))


def _texts(said: dict[str, str | None] | dict[str, str]) -> dict[str, Reading]:
    return {label: Reading(text) for label, text in said.items() if text}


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
    said = [(block, prose.words_of(block)) for block in chapter.blocks]
    opening = [(part, prose.words_of(part)) for part in (chapter.title, *chapter.inputs)]
    yield from _text(name, [*opening, *said])
    digests = sorted({prose.wording_digest(block, words) for block, words in said})
    yield Entry("wording", name, "digests", {VALUE: Reading(" ".join(digests))})


def _text(chapter_id: str, said: list[tuple[Any, str]]) -> Iterator[Entry]:
    """Each sentence that holds a measure, and one digest for all the others."""
    rest = []
    for part, words in said:
        held, others = prose.sorted_out(words) if words else ("", "")
        rest.append(others)
        if held and isinstance(part, Step | Given | Check):
            name = part.title if isinstance(part, Check) else part.name
            yield Entry("note", chapter_id, name, {VALUE: Reading(held)}, part)
        elif getattr(part, "stated", ()):  # calcdoc's own words, which move with the results
            yield Entry("stated", chapter_id, "station", {VALUE: Reading(held)}, part)
        elif held:
            yield Entry("prose", chapter_id, "text", {VALUE: Reading(held)}, part)
    yield Entry("text", chapter_id, "digest", {VALUE: Reading(prose.digest(rest))})


def _unnumbered(chapter_id: str, other: Unnumbered) -> Entry:
    value, fields = other.value, _texts({FORMULA: other.formula})
    is_long = value and isinstance(value.shown, tuple) and len(value.shown) > _LONGEST_SILENT
    if value and not (is_long and fields):
        fields = {VALUE: _reading(value, may_be_residue=bool(fields))} | fields
    return Entry(other.kind, chapter_id, other.name, fields or {FORMULA: Reading(TAKEN)}, other)


def _reading(value: model.Value, *, may_be_residue: bool = False) -> Reading:
    if isinstance(value.shown, tuple):
        if not value.unit and value.shown != value.si and None not in value.si:
            # The items differ in kind, so their units are only in the print.
            return Reading(_without_residue(list(value.si)))
        items = list(value.shown)
        return Reading(_without_residue(items) if may_be_residue else items, value.unit)
    is_residue = may_be_residue and is_number(value.shown) and abs(value.shown) < RESIDUE / 100
    return Reading(0 if is_residue else value.shown, value.unit)


def _without_residue(items: list[Any]) -> list[Any]:
    largest = max((abs(item) for item in items if is_number(item)), default=0)
    least = max(largest * 1e-12, 1e-15)
    return [0 if is_number(item) and abs(item) < least else item for item in items]


def _given(kind: str, chapter_id: str, given: Given) -> Entry:
    reading = _reading(given.value, may_be_residue=kind == "given")
    return Entry(kind, chapter_id, given.name, {VALUE: reading}, given)


def formula_of(line: Line) -> str:
    """Nothing for a value that was typed."""
    written = line.formula or line.substitution
    return plain_maths(written) if written else TAKEN if line.taken else ""


def _line(line: Line) -> dict[str, Reading]:
    value = _reading(line.result, may_be_residue=bool(line.taken))
    return {VALUE: value, **_texts({FORMULA: formula_of(line)})}


def _step(chapter_id: str, step: Step) -> Iterator[Entry]:
    fields, choice = _line(step.line) | _texts({FORMULA: step.written}), step.choice
    if choice:
        fields |= _texts({"choice": choice.label})
        fields |= {"estimate": _reading(choice.estimate.result)} if choice.estimate else {}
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
            fields[label] = _line(side)[VALUE]
    if check.stations:
        count, extent = check.stations
        fields |= {STATIONS: Reading(count), "least, greatest, RMS": _reading(extent)}
    fields |= _texts({FORMULA: plain_maths(check.test), "reason": check.accepted})
    return Entry("check", chapter_id, check.title, fields, block)


def _fact(fact: model.Fact) -> str:
    first, *rest = (side.formula or side.result.latex for side in fact.sides)
    if not rest:
        return plain_maths(f"{first} = {fact.sides[0].result.latex}")
    return plain_maths(first + "".join(f" {a} {b}" for a, b in zip(fact.signs, rest, strict=True)))


def _rows(chapter_id: str, table: Table) -> Iterator[Entry]:
    columns = [_without_residue(list(cells)) for cells in zip(*table.si, strict=True)]
    for row in range(len(table.si)):
        fields = {
            column.name: _cell(
                columns[index][row], unit_of_cell(table, row, index), table.rows[row][index]
            )
            for index, column in enumerate(table.columns)
        }
        yield Entry("row", chapter_id, table.title, fields, table, row)


def unit_of_cell(table: Table, row: int, column: int) -> str:
    """In a column of mixed kinds each cell prints its own."""
    if unit := table.columns[column].unit:
        return unit
    found = _WITH_UNIT.fullmatch(getattr(table.rows[row][column][0], "latex", ""))
    return plain_maths(found[1] or found[2]) if found else ""


def _cell(si: Any, unit_text: str, printed: Text) -> Reading:
    unit = known_unit(unit_text)
    if unit and is_number(si):
        return Reading(si / unit.value, unit_text)
    return Reading(prose.words_of(printed).replace("$", "") if isinstance(si, tuple) else si)
