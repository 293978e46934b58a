"""Tells comments in a terminal."""

from collections.abc import Iterator

from calcdoc.model.language import Wording
from calcdoc.revisions.review.annotations import plain
from calcdoc.revisions.review.comments import Comment
from calcdoc.revisions.review.places import CHANGED, GONE, UNCHANGED, Place, called

NOBODY = Wording("No name")
_SINCE = {UNCHANGED: "unchanged since", CHANGED: "CHANGED since", GONE: "GONE since"}


def lines_of(comment: Comment, place: Place) -> Iterator[str]:
    where = called(place.item) + f", row {comment.row}" * bool(comment.row)
    where = f"{comment.chapter}: {where}" if comment.chapter else where
    yield plain(f"{comment.id} {where} [{comment.state}; {_SINCE[place.state]}]")
    mark = comment.mark + f' of "{comment.quote}"' * bool(comment.quote)
    yield from _said(f"{comment.by or NOBODY} ({mark})", comment.text)
    for turn in comment.turns:
        yield from _said(f"{turn.by or NOBODY} {turn.act}", turn.text)


def _said(who: str, text: str) -> Iterator[str]:
    first, *rest = plain(text).split("\n")
    yield f"    {plain(who)}" + f": {first}" * bool(first)
    yield from (f"      {line}" for line in rest)
