"""A list of changes as an engineer would tell it: choices, governing checks, and the cause."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from calcdoc.model import lines_of
from calcdoc.revisions.content.entries import FORMULA, VALUE, Entry
from calcdoc.revisions.content.printed import pieces, printed
from calcdoc.revisions.diff.changes import Change

_CHOICE, _UTILISATION = "choice", "utilisation"
# A utilisation is printed to two decimals.
_LEAST_MOVE = 0.0005


def choices(changes: Iterable[Change]) -> list[Change]:
    """One for each step with `choose` that came, went or moved, told by its words if they moved."""
    found: dict[int, Change] = {}
    for change in changes:
        sides = [side.fields for side in (change.before, change.after) if side]
        if change.entry.kind != "step" or not any(_CHOICE in fields for fields in sides):
            continue
        worded = replace(change, group="choices", field=_CHOICE)
        valued = replace(change, group="choices", field=VALUE)
        for told in (valued, worded):
            if not (told.old and told.new and told.old.same_as(told.new)) and (
                told.old or told.new
            ):
                found[id(change.entry)] = told
    return list(found.values())


def governing(old: Sequence[Entry], new: Sequence[Entry]) -> list[Change]:
    """Each chapter's highest utilisation, where it moved. The highest comes first."""
    before, after = _worst(old), _worst(new)
    moved = [
        Change("governing", before[chapter], check, _UTILISATION, 0, ((), ()))
        for chapter, check in after.items()
        if chapter in before and abs(_usage(check) - _usage(before[chapter])) >= _LEAST_MOVE
    ]
    return sorted(moved, key=lambda change: -_usage(change.entry))


def _usage(check: Entry) -> float:
    return float(check.fields[_UTILISATION].value)


def _worst(entries: Sequence[Entry]) -> dict[str, Entry]:
    rated = (e for e in entries if e.kind == "check" and _UTILISATION in e.fields)
    return {check.chapter: check for check in sorted(rated, key=_usage)}


def cause(changes: Sequence[Change], *, is_same_script: bool) -> str:
    """Why a chapter's sign-off is stale, as a sentence."""
    comes_in = any(change.entry.kind == "given" and change.old and change.new for change in changes)
    working = [change for change in changes if change.group != "text"]
    if not working:
        return "Only its words or pictures changed."
    if is_same_script:
        is_other = any(map(_is_rewritten, working))
        other = " They lead it through other lines." if is_other else ""
        return f"Only the numbers that come into it changed.{other}"
    if any(map(_is_rewritten, working)):
        also = ", and so did the numbers that come into it" if comes_in else ""
        return f"Its own formulas changed{also}."
    if any(change.group == "inputs" and change.entry.kind != "given" for change in working):
        also = ", and so did those that come into it" if comes_in else ""
        return f"Numbers typed in it changed{also}."
    if comes_in and any(change.group == "text" for change in changes):
        return "The numbers that come into it changed, and so did its words."
    if comes_in:
        return "Only the numbers that come into it changed."
    return "Its results moved, through its own tables or unprinted working."


def _is_rewritten(change: Change) -> bool:
    """A formula shows the numbers of unprinted working, and a title may show a value."""
    if change.entry.kind not in ("step", "check", "condition", "along", "silent"):
        return False
    if not (change.before and change.after):
        return True
    if change.field not in (FORMULA, "title") or change.group != "formulas":
        return False
    is_title = change.field == "title" and change.entry.kind == "check"
    if not is_title and not any(line.taken for line in lines_of(change.after.subject)):
        return True
    texts = (str(side.value) if side else "" for side in (change.old, change.new))
    return len({re.sub(r"[-()\s]", "", pieces(printed(text))[0]) for text in texts}) > 1
