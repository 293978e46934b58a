"""Finds what the working rests on that has no line of its own, so that it too is recorded."""

from collections.abc import Iterator
from typing import Any

from calcdoc.model import Block, Book, Chapter, Check, Condition, Lead, Step, Unnumbered, lines_of
from calcdoc.revisions.content.plain_maths import plain_maths


def keys_in_use(book: Book) -> set[str]:
    """Of the silent values, those that a step or a check rests on. Others serve only a plot."""
    if not any(other.kind == "silent" for c in book.chapters for other in c.unnumbered):
        return set()
    blocks = (block for chapter in book.chapters for block in chapter.blocks)
    used = {key for block in blocks for key in getattr(block, "rests_on", ())}
    for chapter in reversed(book.chapters):
        for other in reversed(chapter.unnumbered):
            if other.key in used or other.kind == "along":
                used |= other.rests_on
    return used


def values_on_record(book: Book, silent: list[Unnumbered]) -> set[Any]:
    """Symbols, each with an SI value that the book states for it somewhere."""
    stated: list[Any] = [*book.all_inputs, *(other for other in silent if other.value)]
    found = set()
    for chapter in book.chapters:
        stated += chapter.borrowed + chapter.inputs
        stated += [s for block in chapter.blocks if isinstance(block, Lead) for s in block.stated]
        found |= {(step.symbol, step.line.result.si) for step in chapter.steps}
    return found | {(one.symbol, one.value.si) for one in stated}


def put_in_unseen(chapter: Chapter, known: set[Any]) -> Iterator[tuple[str, Any, Block]]:
    """The other values that formulas use, such as `girder.h`: as restated, or else in SI units."""
    met = set()
    for block in chapter.blocks:
        if isinstance(block, Step | Check | Condition):
            # A lone symbol's value is the line's result.
            worked = (line for line in lines_of(block) if line.formula not in dict(line.uses))
            for use in (use for line in worked for use in line.uses):
                if use not in known and use not in met:
                    met.add(use)
                    restated = dict(block.reminders).get(use[0])
                    yield plain_maths(use[0]), plain_maths(restated) if restated else use[1], block
