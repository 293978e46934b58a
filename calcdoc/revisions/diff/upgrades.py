"""Sets stored entries beside today's, less all that an upgrade of calcdoc alone can change.

That is working which the stored format did not yet print, calcdoc's own words, and the units and
figures in which it prints a value.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from calcdoc.model import Book, Table, lines_of
from calcdoc.revisions.content import first_words
from calcdoc.revisions.content.contents import TEXT_KINDS
from calcdoc.revisions.content.entries import (
    FORMULA,
    RESIDUE,
    TAKEN,
    VALUE,
    Entries,
    Entry,
    Reading,
    without_small,
)
from calcdoc.revisions.content.plain_maths import plain_maths
from calcdoc.revisions.content.printed import own, pieces, printed, reads_alike
from calcdoc.revisions.diff import design
from calcdoc.revisions.diff.changes import Change, changes_between, paired
from calcdoc.units.arithmetic import is_number

Selection = Callable[[Sequence[Entry]], list[Entry]]

# A drawing can be compared only where both sides drew it, and its look only by the same versions.
_DRAWN = "drawn"
_CALL = re.compile(r"\w+\([^()]*\)")


def changes_since(old: Entries, new: Entries, select: Selection) -> list[Change]:
    return changes_between(*comparable(old, new, select))


def design_changes_since(old: Entries, new: Entries, select: Selection) -> list[Change]:
    """With the choices and the governing utilisations told again, ahead of the detail."""
    before, after = comparable(old, new, select)
    changes = changes_between(before, after)
    return [*design.choices(changes), *design.governing(before, after), *changes]


def comparable(old: Entries, new: Entries, select: Selection) -> tuple[list[Entry], list[Entry]]:
    """Where the old side could not have held something, it is given the new side's."""
    before, after = select(old), select(new)
    if old.format != new.format and 1 in (old.format, new.format):
        before, after = _in_first_words(old, new, select)
    form = min(old.format, new.format)
    held = [entry for entry in after if entry.since <= form]
    before = _renamed(before, held, form)
    if form == 1:
        before = _with_values_in_use(before, held, new)
    pairs = paired(before, held)
    forerunners = {id(b): _brought_up(a, b, form) for a, b in pairs if a and b}
    forerunners |= {id(entry): entry for entry in after if entry.since > form}
    forerunners |= {id(b): b for a, b in pairs if b and not a and _may_be_new(b, form)}
    kept = [forerunners[id(entry)] for entry in after if id(entry) in forerunners]
    gone = [a for a, b in pairs if a and not b]
    return [*kept, *_not_among(gone, [e for e in after if e.since > form], form)], after


def _not_among(gone: list[Entry], unheld: list[Entry], form: int) -> Iterator[Entry]:
    """A line that was printed before may now stand within new working."""
    for entry, renamed in zip(gone, _renamed(gone, unheld, form), strict=True):
        alike = (other for other in unheld if other.key == renamed.key)
        if all(_brought_up(renamed, other, form).moved_fields(other) for other in alike):
            yield entry


def _in_first_words(
    old: Entries, new: Entries, select: Selection
) -> tuple[list[Entry], list[Entry]]:
    """Format 1 held fewer words, and only a book can give them again."""
    wordless = (*TEXT_KINDS, "stated", "numbers")
    after = [entry for entry in select(new) if entry.kind not in wordless]
    if new.book is None:
        return [entry for entry in select(old) if entry.kind not in wordless], after
    return select(old), after + select(new.kept(first_words.entries_of))


def _has_new_working(entry: Entry, form: int) -> bool:
    """In a comparison, release 0.1 printed the result of many calls as a bare number."""
    if entry.kind not in ("step", "check", "condition", "side", "candidate"):
        return False
    was_bare = form == 1 and entry.kind in ("check", "condition", "side")
    lines = lines_of(entry.subject)
    return any(line.revealed >= form or (was_bare and line.taken) for line in lines)


def _may_be_new(entry: Entry, form: int) -> bool:
    """0.1 left out a condition that had only bare numbers."""
    if entry.kind in ("side", "candidate"):
        return _has_new_working(entry, form)
    if form == 1 and entry.kind == "condition":
        return all(ln.taken or ln.revealed or not ln.uses for ln in lines_of(entry.subject)) and (
            _has_new_working(entry, form)
        )
    return form == 1 and entry.kind == "silent"  # new working may rest on more of them


def _renamed(old: list[Entry], new: list[Entry], form: int) -> list[Entry]:
    """A title may hold a printed value, and a condition is named by its formula."""
    olds, news = {entry.key for entry in old}, {entry.key for entry in new}
    fresh: dict[tuple[str, str], dict[str, Entry]] = defaultdict(dict)
    for entry in (entry for entry in new if entry.key not in olds):
        fresh[entry.kind, entry.chapter].setdefault(entry.name, entry)
    names = {}
    for (kind, chapter, name), entry in {e.key: e for e in old if e.key not in news}.items():
        is_formula = kind in ("condition", "side")
        for other in fresh[kind, chapter].values():
            is_shown = (
                is_formula and _has_new_working(other, form) and _grew(name, other.name, other)
            )
            is_shown &= kind != "side" or VALUE not in entry.moved_fields(other)
            if is_shown or _alike(name, other.name, is_printed=is_formula or form == 1):
                names[kind, chapter, name] = fresh[kind, chapter].pop(other.name).name
                break
    return [replace(e, name=names[e.key]) if e.key in names else e for e in old]


def _alike(old: str, new: str, *, is_printed: bool) -> bool:
    return reads_alike(printed(old), printed(new)) if is_printed else reads_alike(old, new)


def _grew(old: str, new: str, entry: Entry) -> bool:
    """Whether a formula can be the old one with its calls and bare numbers worked out."""
    old, count = old.replace(TAKEN, ""), 1
    while count:
        old, count = _CALL.subn("", old)
    words, measures = pieces(printed(old))
    if not all(symbol.lstrip("Σ") in new for symbol in re.findall(r"\w+", words)):
        return False
    if entry.kind in ("step", "candidate"):  # its result speaks for its numbers
        return True
    parts = (plain_maths(part) for line in lines_of(entry.subject) for part in line.parts)
    now = pieces(printed("; ".join([new, *parts])))[1]
    signs = {"".join(re.findall("[<>≤≥=≠]", text)) for text in (old, new)}
    is_kept = all(any(m.same_as(other, in_any_unit=True) for other in now) for m in measures)
    return is_kept and len(signs) == 1


def _brought_up(old: Entry, new: Entry, form: int) -> Entry:
    if old.fields == new.fields:
        return old
    fields = dict(old.fields)
    if new.kind in ("row", "check"):
        fields = dict(_relabelled(old, new, form))
    for label in new.fields | fields:
        before, after = fields.get(label), new.fields.get(label)
        if before and after:
            is_same = _is_reprinted(before, after, label, new, form)
        else:
            is_same = label.startswith(_DRAWN) or bool(after and after.since > form)
            is_same |= label == FORMULA and _has_new_working(new, form)
            if after and new.kind == "check" and form == 1:  # it printed no sides, or bare ones
                is_same |= FORMULA not in old.fields or _has_new_working(new, form)
            if before and new.kind == "check" and FORMULA in new.fields.keys() - old.fields.keys():
                is_same = form == 1 and isinstance(before.value, bool)  # it had only the outcome
        if is_same and after:
            fields[label] = after
        elif is_same:
            del fields[label]
    return replace(old, fields=fields)


def _relabelled(old: Entry, new: Entry, form: int) -> Iterator[tuple[str, Reading]]:
    """A cell is labelled by its column's heading, and the side of a check by its formula."""
    fresh = {label: reading for label, reading in new.fields.items() if label not in old.fields}
    for label, reading in old.fields.items():
        for other, now in () if label in new.fields else fresh.items():
            is_shown = new.kind == "check" and _has_new_working(new, form) and reading.same_as(now)
            if is_shown or _alike(label, other, is_printed=new.kind == "check"):
                del fresh[other]
                yield other, reading
                break
        else:
            yield label, reading


def _is_reprinted(old: Reading, new: Reading, label: str, entry: Entry, form: int) -> bool:
    if not (isinstance(old.value, str) and isinstance(new.value, str)):
        return form == 1 and _was_lost(old, new, label, entry)
    is_formula = label == FORMULA or entry.kind == "condition"
    if is_formula and _has_new_working(entry, form) and _grew(old.value, new.value, entry):
        return True
    if entry.kind == "stated":
        return reads_alike(own(old.value), own(new.value))
    if form > 1 and entry.kind == "prose":
        return reads_alike(old.value, new.value, in_any_unit=False)
    return _alike(old.value, new.value, is_printed=is_formula or form == 1 or entry.kind == "with")


def _was_lost(old: Reading, new: Reading, label: str, entry: Entry) -> bool:
    """Format 1 stored a number as 0 if it was very small, or far smaller than its neighbours."""
    if isinstance(old.value, list) and isinstance(new.value, list):
        then = Reading(without_small(new.value), new.unit)
        return old.same_as(then)
    if not (is_number(old.value) and old.value == 0 and is_number(new.value)):
        return False
    if isinstance(table := entry.subject, Table):
        column = [column.name for column in table.columns].index(label)
        if without_small([row[column] for row in table.si])[entry.row] == 0:
            return True
    return bool(abs(new.value) < RESIDUE)


def _with_values_in_use(old: list[Entry], new: list[Entry], whole: Entries) -> list[Entry]:
    """Which values are restated depends on all else that is printed, so the formulas are asked."""
    if whole.book is None:
        return old
    uses: dict[tuple[str, str, str], list[Any]] = whole.kept(_values_in_use)
    now = [entry for entry in new if entry.kind == "with"]

    def has_moved(entry: Entry) -> bool:
        value, found = entry.fields[VALUE].value, uses.get(entry.key)
        if not found or entry in now:
            return False
        if not isinstance(value, str):
            return not any(Reading(value).same_as(Reading(si)) for si in found)
        measures = pieces(printed(value))[1]
        return not any(abs(m.si - si) <= m.rounding for m in measures[:1] for si in found)

    moved = [entry for entry in old if entry.kind == "with" and has_moved(entry)]
    keys = {entry.key for entry in moved}
    rest = [entry for entry in old if entry.kind != "with"]
    return [*rest, *moved, *(entry for entry in now if entry.key not in keys)]


def _values_in_use(book: Book) -> dict[tuple[str, str, str], list[Any]]:
    uses = defaultdict(list)
    for chapter in book.chapters:
        for line in (line for block in chapter.blocks for line in lines_of(block)):
            for symbol, value in line.uses:
                uses["with", chapter.id, plain_maths(symbol)].append(value)
    return uses
