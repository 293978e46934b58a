"""The book as a graph: what each step and check rests on."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from calcdoc.model import Book, Chapter, Check, Given, Line, Step, Value, input_key, lines_of


@dataclass(eq=False)
class Item:
    """An input, a step or a check. `name` is as `calcdoc explain` takes it."""

    name: str
    chapter: Chapter | None
    subject: Given | Step | Check
    rests_on: list["Item"] = field(default_factory=list)

    @property
    def value(self) -> Value | None:
        if isinstance(self.subject, Step):
            return self.subject.line.result
        return self.subject.value if isinstance(self.subject, Given) else None

    def substitutes(self, other: "Item") -> bool:
        """Whether its line prints the other's value, which may instead have decided a branch."""
        put_in = (number for line in self.lines for _, number in line.uses)
        return other.value is not None and other.value.si in put_in

    @property
    def lines(self) -> Iterator[Line]:
        return iter(()) if isinstance(self.subject, Given) else lines_of(self.subject)


def items_of(book: Book) -> list[Item]:
    """In the book's order, in which nothing comes before what it rests on."""
    shared = {given.name: Item(given.name, None, given) for given in book.inputs}
    items = list(shared.values())
    by_key: dict[str, Item] = {}
    # By symbol and SI value, for lines such as a notebook's that carry no lineage of their own.
    by_print = {(given.symbol, given.value.si): shared[given.name] for given in book.inputs}
    for chapter in book.chapters:
        own = {g.name: Item(f"{chapter.id}.{g.name}", chapter, g) for g in chapter.own_inputs}
        items += own.values()
        by_key |= {input_key(chapter.id, name): item for name, item in (shared | own).items()}
        by_print |= {(g.symbol, g.value.si): own[g.name] for g in chapter.own_inputs}
        for name, subject in _named(chapter):
            item = Item(name, chapter, subject)
            found = [by_key.get(key) for key in subject.rests_on]
            if not found:
                found = [by_print.get(use) for line in item.lines for use in line.uses]
            item.rests_on = list(dict.fromkeys(filter(None, found)))
            items.append(item)
            if isinstance(subject, Step):
                by_key[subject.anchor] = by_print[subject.symbol, subject.line.result.si] = item
    order = {item: index for index, item in enumerate(items)}
    for item in items:
        item.rests_on.sort(key=order.__getitem__)
    return items


def _named(chapter: Chapter) -> Iterator[tuple[str, Step | Check]]:
    names = [step.name for step in chapter.steps]
    met: list[str] = []
    for block in chapter.blocks:
        if isinstance(block, Step):
            met.append(block.name)
            count = met.count(block.name)
            ordinal = f"#{count}" if count < names.count(block.name) else ""
            yield f"{chapter.id}.{block.name}{ordinal}", block
        check = block.choice.check if isinstance(block, Step) and block.choice else block
        if isinstance(check, Check):
            yield f"{chapter.id}: {check.title}", check
