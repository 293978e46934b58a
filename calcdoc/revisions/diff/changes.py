"""What differs between two lists of entries."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest

from calcdoc.frozen import frozen
from calcdoc.model.language import Wording
from calcdoc.revisions.content.contents import TEXT_KINDS
from calcdoc.revisions.content.entries import FORMULA, STATIONS, VALUE, Entry, Reading
from calcdoc.revisions.content.stored import line_of
from calcdoc.units.arithmetic import is_number

# In the order that they are reported, with their titles.
GROUPS = {
    "inputs": Wording("Inputs"),
    "choices": Wording("Choices"),
    "verdicts": Wording("Verdicts"),
    "governing": Wording("Governing utilisations"),
    "conditions": Wording("Conditions that flipped"),
    "formulas": Wording("Formulas"),
    "added": Wording("Added"),
    "removed": Wording("Removed"),
    "checks": Wording("Checks whose utilisation or sides moved"),
    "results": Wording("Results that moved"),
    "tables": Wording("Tables that moved"),
    "text": Wording("Text that changed"),
}
_GIVEN_KINDS = ("code", "departure", "input", "given")
# These move with other entries, and are told only for a chapter in which nothing else has.
_LAST_RESORT = ("order", "numbers")

Pair = tuple[Entry | None, Entry | None]


@frozen
class Change:
    """One field of an entry. `occurrence` counts entries that share a key, and is else 0."""

    group: str
    before: Entry | None
    after: Entry | None
    field: str
    occurrence: int
    # All the old and the new entries of its key: for a row, the two tables.
    siblings: tuple[Sequence[Entry], Sequence[Entry]]

    @property
    def entry(self) -> Entry:
        entry = self.after or self.before
        assert entry is not None
        return entry

    @property
    def new(self) -> Reading | None:
        return _field(self.after, self.field)

    @property
    def old(self) -> Reading | None:
        """In the new value's unit, where it can be."""
        old, new = _field(self.before, self.field), self.new
        return old.in_unit(new.unit) if old and new else old

    @property
    def numbers(self) -> tuple[float, float] | None:
        old, new = self.old, self.new
        if old and new and old.unit == new.unit and is_number(old.value) and is_number(new.value):
            return old.value, new.value
        return None

    @property
    def per_cent(self) -> float | None:
        old, new = self.numbers or (0, 0)
        return 100 * (new - old) / old if old else None


def _field(entry: Entry | None, label: str) -> Reading | None:
    if entry and label == "title" and label not in entry.fields:
        return Reading(entry.name)
    return entry.fields.get(label) if entry else None


def changes_between(old: Sequence[Entry], new: Sequence[Entry]) -> list[Change]:
    """By group, and within each in the order of the book."""
    olds, news = _by(old, _key), _by(new, _key)
    occurrences = {
        id(entry): number
        for entries in (*olds.values(), *news.values())
        for number, entry in enumerate(entries, 1)
        if len(entries) > 1 or entry.kind == "row"
    }
    changes = [
        Change(
            group,
            before,
            after,
            label,
            occurrences.get(id(entry), 0),
            (olds[entry.key], news[entry.key]),
        )
        for before, after in paired(old, new)
        if (entry := after or before)
        for group, label in _differences(before, after)
    ]
    told = {change.entry.chapter for change in changes if change.entry.kind not in _LAST_RESORT}
    changes = [c for c in changes if not (c.entry.kind in _LAST_RESORT and c.entry.chapter in told)]
    return sorted(changes, key=lambda change: list(GROUPS).index(change.group))


def _differences(before: Entry | None, after: Entry | None) -> Iterator[tuple[str, str]]:
    """The group and the field of each change to one entry."""
    entry = after or before
    assert entry is not None
    if entry.kind in TEXT_KINDS:
        if before and after:
            yield from (("text", label) for label in before.moved_fields(after))
        elif entry.kind != "text":  # a whole chapter that comes or goes needs no digest
            yield "text", next(iter(entry.fields))
        return
    if before is None or after is None:
        group = "inputs" if entry.kind in _GIVEN_KINDS else "added" if after else "removed"
        # A failure that comes or goes is a change of verdict, whatever became of its check.
        fails = entry.kind == "check" and entry.fields.get(VALUE) != Reading("OK")
        yield "verdicts" if fails else group, next(iter(entry.fields), VALUE)
        return
    moved = before.moved_fields(after)
    moved = [label for label in moved if not label.endswith("printed")] or moved
    if after.kind == "condition":
        yield from _of_condition(before, after)
        return
    if before.name != after.name:
        yield "formulas", "title"
    if after.kind == "row":
        yield from (("tables", label) for label in moved)
        return
    if FORMULA in moved:
        moved.remove(FORMULA)
        yield "formulas", FORMULA
    if after.kind == "check":
        yield from _of_check(before, after, moved)
        return
    is_typed = after.kind in ("step", "silent") and all(map(_is_typed, (before, after)))
    group = "inputs" if is_typed or after.kind in _GIVEN_KINDS else "results"
    # The words of a choice hold its value, and need no line of their own when that moves.
    told = [label for label in moved if label != "choice" or VALUE not in moved]
    yield from ((group, label) for label in told)


def _is_typed(step: Entry) -> bool:
    """A station or a choice prints no formula either, but rests on something."""
    return FORMULA not in step.fields and not getattr(step.subject, "rests_on", None)


def _of_condition(before: Entry, after: Entry) -> Iterator[tuple[str, str]]:
    """Its name is the tests that were made, and an `elif` adds one where the `if` fails."""
    shorter, longer = sorted((before.name, after.name), key=len)
    is_rewritten = not f"{longer}, ".startswith(f"{shorter}, ")
    if is_rewritten:
        yield "formulas", "title"
    found = [str(entry.fields[VALUE].value) for entry in (before, after)]
    if is_rewritten:
        has_flipped = len({"".join(re.findall("[<>≤≥=≠]", text)) for text in found}) > 1
    else:
        has_flipped = len(set(map(_without_numbers, found))) > 1
    if has_flipped:
        yield "conditions", VALUE
    elif not is_rewritten and before != after:
        yield "results", VALUE


def _without_numbers(text: str) -> str:
    return re.sub(r"[\d.]+", "", text)


def _of_check(before: Entry, after: Entry, moved: list[str]) -> Iterator[tuple[str, str]]:
    """Its sides are told only where neither verdict nor utilisation speaks for them."""
    if VALUE in moved:
        yield "verdicts", VALUE
    if VALUE in moved or "utilisation" in moved:
        told = (STATIONS,) if VALUE in moved else ("utilisation", "reason", STATIONS)
        yield from (("checks", label) for label in moved if label in told)
    else:
        shared = [label for label in moved if label in before.fields and label in after.fields]
        yield from (("checks", label) for label in shared or moved)


def paired(old: Sequence[Entry], new: Sequence[Entry]) -> list[Pair]:
    """Each new entry with its forerunner, if it has one; then those that are gone."""
    forerunners: dict[int, Entry] = {}
    gone, fresh = list(old), list(new)
    for likeness in (_key, _retitled):
        before = _by(gone, likeness)
        for key, entries in _by(fresh, likeness).items():
            for a, b in _aligned(before.get(key, []), entries, (line_of, _identity)):
                if a and b:
                    forerunners[id(b)] = a
        taken = set(map(id, forerunners.values()))
        gone = [entry for entry in gone if id(entry) not in taken]
        fresh = [entry for entry in fresh if id(entry) not in forerunners]
    return [*((forerunners.get(id(entry)), entry) for entry in new), *((e, None) for e in gone)]


def _key(entry: Entry) -> Hashable:
    return entry.key


def _retitled(entry: Entry) -> Hashable:
    """A title may hold a value, so a check is also known by its formula, a test by its start."""
    if entry.kind == "check" and FORMULA in entry.fields:
        return entry.chapter, str(entry.fields[FORMULA].value)
    if entry.kind == "condition":
        return entry.kind, entry.chapter, _without_numbers(entry.name.partition(", ")[0])
    return id(entry)


def _identity(entry: Entry) -> Hashable:
    """What stays when values move: a row's first cell, or else the formula."""
    label = next(iter(entry.fields)) if entry.kind == "row" else FORMULA
    value = entry.fields.get(label, Reading(None)).value
    return f"{value:.7g}" if is_number(value) else str(value)


def _by(entries: Iterable[Entry], key: Callable[[Entry], Hashable]) -> dict[Hashable, list[Entry]]:
    grouped = defaultdict(list)
    for entry in entries:
        grouped[key(entry)].append(entry)
    return grouped


def _aligned(
    old: list[Entry], new: list[Entry], likenesses: Sequence[Callable[[Entry], Hashable]]
) -> Iterator[Pair]:
    """Entries of one key go in order. Where some have come or gone, the alike show which."""
    if len(old) == len(new) or not (old and new and likenesses):
        yield from zip_longest(old, new)
        return
    likeness, *weaker = likenesses
    matcher = SequenceMatcher(None, [*map(likeness, old)], [*map(likeness, new)])
    for _, a, a_end, b, b_end in matcher.get_opcodes():
        yield from _aligned(old[a:a_end], new[b:b_end], weaker)
