"""Finds what a comment lies on in the book as it is now."""

from typing import NamedTuple

from calcdoc.model.language import Wording
from calcdoc.revisions.content.plain_maths import plain_maths
from calcdoc.revisions.review.comments import Comment
from calcdoc.revisions.review.shown import Item, Manifest

UNCHANGED, CHANGED, GONE = "unchanged", "changed", "gone"
_CALLED = {
    "chapter": Wording("the chapter"),
    "step": "{name}",
    "value": "{name}",
    "check": Wording("the check '{name}'"),
    "condition": Wording("the condition {name}"),
    "table": Wording("the table '{name}'"),
    "figure": Wording("the figure '{name}'"),
    "summary": Wording("'{name}' in the summary"),
    "text": Wording("the text '{name}'"),
}
_NUMBERED = {"step": "{name} ({number})", "table": "Table {number} '{name}'"}
_NUMBERED |= {"figure": "Figure {number} '{name}'"}


class Place(NamedTuple):
    """`index` is that of the item in its chapter, if it is still there."""

    item: Item
    index_now: int | None
    state: str


def called(item: Item) -> str:
    name = plain_maths(item.name) if item.kind == "condition" else item.name
    words = (_NUMBERED.get(item.kind) if item.number else "") or _CALLED.get(item.kind, "{name}")
    return words.format(name=name, number=item.number)


def place_of(comment: Comment, now: Manifest) -> Place:
    then = Item(comment.kind, comment.name, comment.seen)
    if not comment.chapter:
        return Place(then, None, UNCHANGED if now.sources == comment.seen else CHANGED)
    items = chapter.items if (chapter := now.chapter(comment.chapter)) else []
    alike = [index for index, item in enumerate(items) if item[:2] == then[:2]]
    same = [index for index in alike if items[index].digest == comment.seen]
    # A name may be given several values, and more of them may have been put in before it.
    if same and str(len(alike)) != comment.count:
        index = same[0]
    elif alike:
        index = alike[min(int(comment.occurrence), len(alike)) - 1]
    else:  # a passage is known by its first words, so one that is reworded cannot be found
        return Place(then, None, CHANGED if comment.kind == "text" and items else GONE)
    return Place(items[index], index, UNCHANGED if index in same else CHANGED)


def in_order(comments: list[Comment], now: Manifest) -> list[tuple[Comment, Place]]:
    chapters = {chapter.id: number for number, chapter in enumerate(now.chapters)}
    placed = [(comment, place_of(comment, now)) for comment in comments]
    return sorted(placed, key=lambda p: (chapters.get(p[0].chapter, -1), p[1].index_now or 0))
