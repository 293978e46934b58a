"""The book as a graph: what each step and check rests on.

It has loops, since an automatic design rests on the checks that judge it.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from calcdoc import model
from calcdoc.model import Book, Chapter, Check, Given, Line, Step, Unnumbered, Value, check_in

Subject = Given | model.Departure | Step | Unnumbered | Check


@dataclass(eq=False)
class Item:
    """`name` is as `calcdoc explain` takes it."""

    name: str
    chapter: Chapter | None
    subject: Subject
    rests_on: list["Item"] = field(default_factory=list)

    @property
    def value(self) -> Value | None:
        if isinstance(self.subject, Step):
            return self.subject.line.result
        return self.subject.value if isinstance(self.subject, Given | Unnumbered) else None

    @property
    def is_design(self) -> bool:
        return isinstance(self.subject, Unnumbered) and self.subject.kind == "design"

    def substitutes(self, other: "Item") -> bool:
        """Whether its line prints the other's value, which may instead have decided a branch."""
        put_in = (number for line in self.lines for _, number in line.uses)
        return other.value is not None and other.value.si in put_in

    @property
    def lines(self) -> Iterator[Line]:
        return model.lines_of(self.subject) if isinstance(self.subject, Step | Check) else iter(())


def items_of(book: Book) -> list[Item]:
    """In the book's order."""
    shared = {given.name: Item(given.name, None, given) for given in book.inputs}
    departures = book.code.departures if book.code else ()
    by_key = {model.departure_key(d.provision): Item(d.provision, None, d) for d in departures}
    items = [*shared.values(), *by_key.values()]
    for chapter in book.chapters:
        own = {g.name: Item(f"{chapter.id}.{g.name}", chapter, g) for g in chapter.own_inputs}
        items += own.values()
        by_key |= {model.input_key(chapter.id, name): item for name, item in (shared | own).items()}
        for name, subject in _named(chapter):
            items.append(Item(name, chapter, subject))
            by_key[subject.key if isinstance(subject, Unnumbered) else subject.anchor] = items[-1]
    order = {item: index for index, item in enumerate(items)}
    by_print: dict[tuple[int, str, Any], Item] = {}
    for item in items:
        keys = {*getattr(item.subject, "rests_on", ()), *_judged_by(book, item)}
        found = {by_key[key] for key in keys if key in by_key} - {item}
        # A whole number at a station has no identity by which to follow it to its step.
        if any(isinstance(other.subject, Unnumbered) for other in found):
            uses = (use for line in item.lines for use in line.uses)
            found |= set(filter(None, (by_print.get((id(item.chapter), *use)) for use in uses)))
        if isinstance(step := item.subject, Step):
            by_print[id(item.chapter), step.symbol, step.line.result.si] = item
        item.rests_on = sorted(found, key=order.__getitem__)
    return items


def _judged_by(book: Book, item: Item) -> Iterator[str]:
    """A design's checks, and all that their chapters read, as another candidate's checks may."""
    design = item.subject
    if not isinstance(design, Unnumbered):
        return
    for chapter in (chapter for chapter in book.chapters if chapter.id in design.judges):
        blocks = chapter.blocks[design.place if chapter is item.chapter else 0 :]
        yield from (check.anchor for check in map(check_in, blocks) if check)
        yield from chapter.reads


def _named(chapter: Chapter) -> Iterator[tuple[str, Step | Check | Unnumbered]]:
    names = [step.name for step in chapter.steps]
    met: list[str] = []
    waiting = list(reversed(chapter.unnumbered))
    for place, block in enumerate((*chapter.blocks, None)):
        while waiting and (block is None or waiting[-1].place <= place):
            other = waiting.pop()
            between = ": automatic design of the " if other.kind == "design" else "."
            yield chapter.id + between + other.name, other
        if isinstance(block, Step):
            met.append(block.name)
            count = met.count(block.name)
            ordinal = f"#{count}" if count < names.count(block.name) else ""
            yield f"{chapter.id}.{block.name}{ordinal}", block
        if check := check_in(block):
            yield f"{chapter.id}: {check.title}", check


def behind(root: Item, *, through_designs: bool = True) -> set[Item]:
    found: set[Item] = set()
    waiting = [root]
    while waiting:
        fresh = set(waiting.pop().rests_on) - found
        found |= fresh
        waiting += [item for item in fresh if through_designs or not item.is_design]
    return found


def ahead(items: list[Item], roots: Iterable[Item], *, through_designs: bool) -> set[Item]:
    """The roots, and all that rests on them."""
    users: dict[Item, list[Item]] = {}
    for item in items:
        for other in item.rests_on if through_designs or not item.is_design else ():
            users.setdefault(other, []).append(item)
    found, waiting = set(roots), list(roots)
    while waiting:
        fresh = set(users.get(waiting.pop(), ())) - found
        found |= fresh
        waiting += fresh
    return found
