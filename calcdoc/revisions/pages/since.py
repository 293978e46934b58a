"""Marks what has changed since an earlier state: the change bars, and the page of changes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from calcdoc import model
from calcdoc.errors import Location
from calcdoc.model import Block, Book, Chapter, Condition, Given, Part, Step, Table, Target, Text
from calcdoc.model.building import heading, paragraph, plain_table
from calcdoc.model.language import Digits, Wording, respelled
from calcdoc.revisions.content.contents import has_text, recorded
from calcdoc.revisions.content.entries import FORMULA, VALUE, Entries, since_of
from calcdoc.revisions.content.first_words import wording_digest
from calcdoc.revisions.diff.changes import GROUPS, paired
from calcdoc.revisions.diff.reports import Told, field_name, summary, told_by_group
from calcdoc.revisions.diff.upgrades import comparable, design_changes_since
from calcdoc.revisions.explain.dependencies import items_of
from calcdoc.revisions.standing.history import Snapshot

# With more results than this, the page tells them by chapter and the bars show the rest.
_MOST_RESULTS = 60
_HEADINGS = (Wording("What"), Wording("At"), Wording("Was"), Wording("Now"), Wording("Change"))


def with_changes(book: Book, entries: Entries, past: Snapshot) -> Book:
    """`entries` must have been taken from this very book."""
    # A bare record says nothing of prose, or of what chapters take from one another.
    select = list if has_text(past.entries) else recorded
    moved: dict[int, set[int]] = defaultdict(set)
    revalued = []
    for before, after in paired(*comparable(past.entries, entries, select)):
        labels = before.moved_fields(after) if before and after else []
        if after and (labels or not before):
            moved[id(after.subject)].add(after.row if after.kind == "row" else -1)
        if after and VALUE in labels and after.kind in ("input", "step", "silent"):
            revalued.append(after.subject)
    for block in _substituting(book, revalued):
        moved[id(block)].add(0)
    # Format 1 has most words only as digests.
    wording = {
        e.chapter: e.fields[VALUE].value.split() for e in past.entries if e.kind == "wording"
    }
    chapters = (
        _barred(chapter, moved, set(wording.get(chapter.id, ())) if wording else None)
        for chapter in book.chapters
    )
    book = replace(book, inputs=_givens(book.inputs, moved), chapters=tuple(chapters))
    return replace(book, changes=_page(book, entries, past))


def _substituting(book: Book, revalued: list[Any]) -> Iterator[object]:
    """The lines that these values are put into, which change even where their results do not."""
    subjects, items = set(map(id, revalued)), items_of(book)
    changed = {item for item in items if id(item.subject) in subjects}
    for item in items:
        if any(map(item.substitutes, changed.intersection(item.rests_on))):
            yield item.subject
    values = (s.line.result if isinstance(s, Step) else s.value for s in revalued)
    printed = {(s.symbol, value.si) for s, value in zip(revalued, values, strict=True) if value}
    for block in (b for c in book.chapters for b in c.blocks if isinstance(b, Condition)):
        if any(use in printed for line in model.lines_of(block) for use in line.uses):
            yield block


def _givens(givens: Sequence[Given], moved: dict[int, set[int]]) -> tuple[Given, ...]:
    return tuple(replace(given, changed=id(given) in moved) for given in givens)


def _barred(chapter: Chapter, moved: dict[int, set[int]], wording: set[str] | None) -> Chapter:
    blocks, changed = list(chapter.blocks), set()
    for index, block in enumerate(blocks):
        is_held = wording is not None and since_of(block) == 1
        reworded = is_held and wording_digest(block) not in (wording or ())
        if isinstance(block, Table):
            own = moved.get(id(block), set())
            rows = range(len(block.rows)) if reworded or -1 in own else own
            blocks[index] = replace(block, changed_rows=frozenset(rows))
        elif reworded or id(block) in moved:
            changed.add(index)
    return replace(
        chapter,
        blocks=tuple(blocks),
        changed=frozenset(changed),
        inputs=_givens(chapter.inputs, moved),
        borrowed=_givens(chapter.borrowed, moved),
        own_inputs=_givens(chapter.own_inputs, moved),
    )


def _page(book: Book, entries: Entries, past: Snapshot) -> Part:
    where = book.sources[""]
    changes = design_changes_since(past.entries, entries, recorded)
    barred = [chapter for chapter in book.chapters if _has_bars(chapter)]
    unmoved = Wording("No input, formula or result has changed.")
    blocks: list[Block] = [
        paragraph(where, model.Styled("strong", (summary(changes) if changes else unmoved,)))
    ]
    if barred:
        links = [part for c in barred for part in (", ", Target(c.anchor, str(c.number)))][1:]
        words = Wording(
            "A bar in the margin marks each line that is new, or whose formula, numbers or wording "
            "differ from {past}. Chapters with bars: ",
            past=past.label,
        )
        blocks.append(paragraph(where, words, *links, "."))
    for group, members in told_by_group(changes).items():
        blocks.append(heading(where, f"changes.{group}", GROUPS[group]))
        if group == "results" and len(members) > _MOST_RESULTS:
            blocks += _by_chapter(book, where, members)
        else:
            blocks.append(
                plain_table(where, _HEADINGS, map(_row, members), right=(Wording("Change"),))
            )
    return Part(
        where, "changes", "", Wording("Changes since {past}", past=past.label), tuple(blocks)
    )


def _has_bars(chapter: Chapter) -> bool:
    givens = (given.changed for given in (*chapter.inputs, *chapter.borrowed))
    rows = (block.changed_rows for block in chapter.blocks if isinstance(block, Table))
    return bool(chapter.changed) or any(givens) or any(rows)


def _row(told: Told) -> tuple[str | Text, ...]:
    subject = told.change.after.subject if told.change.after else None
    what: Text = (told.what,)
    place: Text = ()
    if isinstance(subject, Step | Given) and told.change.entry.kind not in ("check", "with"):
        # The book knows a value by its symbol, and the terminal by its name.
        part = (
            ""
            if told.change.field in (VALUE, FORMULA, "choice")
            else ", " + field_name(told.change.field)
        )
        what = (model.Maths(subject.symbol), part + (": " + subject.note if subject.note else ""))
    if isinstance(subject, Given):
        place = (Target("inputs", told.change.entry.chapter or Wording("Inputs")),)
    elif isinstance(subject, Step):
        place = (Target(subject.anchor, f"({subject.number})"),)
    elif isinstance(subject, Table):
        place = (Target(subject.anchor, model.TABLE_NUMBER.format(number=subject.number)),)
    elif isinstance(subject, model.Check):
        place = (
            Target(subject.anchor, Wording("Ch. {number}", number=subject.anchor.split(".")[1])),
        )
    numbers = (
        respelled(text, r"(?<!\w)-(?=\d)", "−")
        for text in (told.old, told.new, Digits(told.per_cent))
    )
    return what, place, *(text or "–" for text in numbers)


def _by_chapter(book: Book, where: Location, members: list[Told]) -> list[Block]:
    rows = []
    for chapter in book.chapters:
        if own := [told for told in members if told.change.entry.chapter == chapter.id]:
            most = max(own, key=lambda told: abs(told.change.per_cent or 0))
            rows.append((str(len(own)), *_row(most)))
    words = Wording(
        "For each chapter: how many moved, and the one that moved most. calcdoc diff lists all."
    )
    table = plain_table(
        where, (Wording("Moved"), *_HEADINGS), rows, right=(Wording("Moved"), Wording("Change"))
    )
    return [paragraph(where, words), table]
