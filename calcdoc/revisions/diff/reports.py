"""Tells a list of changes as text, Markdown or JSON."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from calcdoc.model.language import Digits, Wording, glued
from calcdoc.model.wording import counted, per_cent
from calcdoc.notation.numbers import rounded
from calcdoc.revisions.content.entries import FIGURES, FORMULA, VALUE, Entry, Reading
from calcdoc.revisions.content.printed import unmarked
from calcdoc.revisions.diff.changes import GROUPS, Change
from calcdoc.units.arithmetic import is_number

JSON_FORMAT = 1
_ITEMS_LISTED = 8
_ROWS_LISTED = 4
# Longer lists are folded away in Markdown, and longer texts get a line each in a terminal.
_FOLDED_FROM, _WIDEST_INLINE = 25, 28
# At the start of a sentence, and later in it.
_HOW = {
    "changed": (Wording("Changed: "), Wording("changed: ")),
    "added": (Wording("Added: "), Wording("added: ")),
    "removed": (Wording("Removed: "), Wording("removed: ")),
}
# What a record holds in English.
_STORED = (
    *(Wording("OK"), Wording("NOT OK"), Wording("NOT OK, accepted"), Wording("reason")),
    *(Wording("code"), Wording("departure"), Wording("estimate"), Wording("stations")),
    Wording("least, greatest, RMS"),
)
_WORDED = {
    "condition": Wording("if {name}"),
    "side": Wording("in a condition, {name}"),
    "with": Wording("with {name}"),
    "stated": Wording("at a station"),
    "prose": Wording("in the prose"),
    "note": Wording("the note on {name}"),
    "text": Wording("reworded"),
    "key": Wording("in the key to a table"),
    "caption": Wording("the table '{name}'"),
    "figure": Wording("the figure '{name}'"),
    "summary": Wording("in the summary, {name}"),
    "order": Wording("lines have moved among the text"),
    "numbers": Wording("the numbers put into {name}"),
}


@dataclass(frozen=True, slots=True)
class Told:
    """A change in words. `old` or `new` is empty where there is none."""

    change: Change
    what: str
    old: str
    new: str
    per_cent: str = ""


def told_by_group(changes: Sequence[Change]) -> dict[str, list[Told]]:
    """Where much of a table or of a chapter's text has changed, one line speaks for it."""
    by_table: dict[object, list[Change]] = {}
    for change in changes:
        key: object = change.entry.key if change.entry.kind == "row" else id(change)
        key = change.entry.chapter if change.group == "text" else key
        by_table.setdefault(key, []).append(change)
    told = [line for members in by_table.values() for line in _condensed(members)]
    groups = {group: [line for line in told if line.change.group == group] for group in GROUPS}
    return {group: members for group, members in groups.items() if members}


def _condensed(changes: list[Change]) -> list[Told]:
    if len(changes) <= _ROWS_LISTED:
        return list(map(_told, changes))
    if changes[0].group == "text":
        where = changes[0].entry.chapter or Wording("design basis")
        return [
            Told(changes[0], where + ": " + Wording("{count} passages", count=len(changes)), "", "")
        ]
    first, (old, new) = changes[0], changes[0].siblings
    name, sizes = (
        _name(first.entry),
        [counted(len(rows), "row") if rows else "" for rows in (old, new)],
    )
    if not (old and new):
        return [Told(first, name, *sizes)]
    station = next(iter(new[0].fields))
    if len(old) == len(new) and all(change.field != station for change in changes):
        most = _told(max(changes, key=_size))
        return [
            replace(most, what=most.what + Wording(" (largest of {count})", count=len(changes)))
        ]
    # Rows at other stations cannot be set side by side, but the columns' peaks can.
    peaks = (_peak(first, label) for label in new[0].fields if label != station)
    if peak := max(
        (peak for peak in peaks if peak and _size(peak) > 1e-6), key=_size, default=None
    ):
        return [
            replace(
                _told(peak), what=name + Wording(", peak of {column}", column=_worded(peak.field))
            )
        ]
    return [Told(replace(first, group="tables"), name + Wording(", other rows"), *sizes)]


def _size(change: Change) -> float:
    return abs(change.per_cent or 0)


def _peak(change: Change, label: str) -> Change | None:
    def size(row: Entry) -> float:
        value = row.fields.get(label, Reading(None)).value
        return abs(value) if is_number(value) else 0

    before, after = (max(rows, key=size) for rows in change.siblings)
    peak = Change("tables", before, after, label, 0, change.siblings)
    # Peaks of unlike sign are at different places, and say nothing of each other.
    return peak if peak.numbers and peak.numbers[0] * peak.numbers[1] > 0 else None


def _name(entry: Entry) -> str:
    if entry.kind in ("code", "departure"):
        return field_name(entry.kind) + f" {entry.name}"
    if entry.kind in ("input", "given", "step", "candidate", "silent", "along"):
        return f"{entry.chapter}.{entry.name}" if entry.chapter else entry.name
    title = getattr(entry.subject, "title", "")
    is_own = isinstance(title, Wording) and title == unmarked(entry.name)
    said = title if is_own else _worded(entry.name) or Wording("table")
    said = Digits(said) if entry.kind in ("condition", "side") else said
    said = _WORDED[entry.kind].format(name=said) if entry.kind in _WORDED else said
    return (entry.chapter or Wording("design basis")) + ": " + said


def _worded(text: str) -> str:
    """A record marks the words that are calcdoc's."""
    return Wording(unmarked(text)) if re.fullmatch("⟦[^⟦]*⟧", text) else unmarked(text)


def field_name(field: str) -> str:
    return next((own for own in _STORED if own == field), field)


def _told(change: Change) -> Told:
    entry, what = change.entry, _name(change.entry)
    if entry.kind in ("text", "order"):
        return Told(change, what, "", "")
    if entry.kind == "figure" and not (change.before and change.after and change.field == "width"):
        state = Wording("has changed") if change.before and change.after else Wording("is new")
        return Told(change, what + " " + (state if change.after else Wording("is gone")), "", "")
    if change.group == "governing":
        was = change.before.name if change.before else ""
        what += Wording(" (was {name})", name=unmarked(was)) if was != entry.name else ""
        figures = [Digits(f"{number:.3f}") for number in change.numbers or ()]
        return Told(change, what, figures[0], figures[1], per_cent(*change.numbers or (0, 0)))
    if entry.kind == "row":
        what += Wording(", row {row}", row=change.occurrence)
    elif entry.kind == "candidate":
        what += Wording(", candidate {number}", number=change.occurrence)
    elif change.occurrence and entry.kind not in ("prose", "stated", "key"):
        what += f"#{change.occurrence}"
    if entry.kind == "condition" and change.field == "title":
        what = f"{entry.chapter}: " + Wording("a condition")
    elif change.field not in (VALUE, FORMULA, "utilisation", "choice") or entry.kind == "row":
        is_side = entry.kind == "check" and change.field not in _STORED
        label = _worded(change.field)
        what += ", " + (
            Digits(label) if is_side else label if entry.kind == "row" else field_name(label)
        )
    digits = _telling_digits(change.old, change.new, is_input=change.group == "inputs")
    old, new = (shown(reading, digits) if reading else "" for reading in (change.old, change.new))
    if change.field == FORMULA and entry.kind in ("step", "silent"):
        old, new = Digits(old) or Wording("(typed)"), Digits(new) or Wording("(typed)")
    elif change.field == FORMULA or entry.kind == "condition":
        old, new = Digits(old), Digits(new)
    if entry.kind == "check" and change.field == VALUE:
        old = field_name(old) + _utilisation(change.before)
        new = field_name(new) + _utilisation(change.after)
    return Told(change, what, old, new, per_cent(*change.numbers) if change.numbers else "")


def _utilisation(entry: Entry | None) -> str:
    reading = entry.fields.get("utilisation") if entry else None
    return " (" + shown(reading) + ")" if reading else ""


def _telling_digits(old: Reading | None, new: Reading | None, *, is_input: bool) -> int:
    """Typed values show whole, and two values that differ never read alike."""
    readings = [reading for reading in (old, new) if reading]
    values = [reading.value for reading in readings if is_number(reading.value)]
    least = 7 if is_input and all(float(f"{v:.7g}") == float(f"{v:.10g}") for v in values) else 4
    telling = (n for n in range(least, FIGURES) if len({shown(r, n) for r in readings}) > 1)
    return next(telling, FIGURES) if len(readings) > 1 else least


def shown(reading: Reading, digits: int = 4) -> str:
    return _shown(reading.value, digits) + f" {reading.unit}".rstrip()


def _shown(value: Any, digits: int) -> str:
    if isinstance(value, list):
        items = [_shown(item, digits) for item in value[:_ITEMS_LISTED]]
        if len(value) > _ITEMS_LISTED:
            items.append("…" + Wording(" ({count} values)", count=len(value)))
        return "[" + glued(items, Digits(", ")) + "]"
    if isinstance(value, str):
        return " ".join(unmarked(value).split()) or '""'
    if not is_number(value):
        return json.dumps(value)
    # Rounded as the book rounds it, and in full below a million.
    value = float(rounded(value, digits))
    digits = max(digits, 6)
    return Digits(re.sub(r"e\+?(-?)0*", r"e\1", f"{value + 0.0:.{digits}g}"))


def summary(changes: Sequence[Change]) -> str:
    nouns = {"verdicts": "verdict", "conditions": "condition", "inputs": "input"}
    nouns |= {"choices": "choice"}
    nouns |= {"formulas": "formula", "checks": "check", "results": "result", "tables": "table"}
    told = told_by_group(changes)
    counts = {group: len(told.get(group, ())) for group in GROUPS}
    counts["tables"] = len({line.change.entry.key for line in told.get("tables", ())})
    changed = [counted(counts[group], noun) for group, noun in nouns.items() if counts[group]]
    changed += [Wording("the text")] * bool(counts["text"])
    said = {"changed": glued(changed, ", ")} if changed else {}
    said |= {g: counted(counts[g], "line") for g in ("added", "removed") if counts[g]}
    parts = [_HOW[how][at > 0] + what for at, (how, what) in enumerate(said.items())]
    return glued(parts, "; ") + "." if parts else Wording("Nothing has changed.")


def as_text(changes: Sequence[Change]) -> str:
    paragraphs = (
        "\n".join([GROUPS[group], *text_lines(members)])
        for group, members in told_by_group(changes).items()
    )
    return "\n\n".join([*paragraphs, summary(changes)])


def text_lines(members: Sequence[Told], indent: str = "  ") -> Iterator[str]:
    def width(texts: list[str], most: int) -> int:
        return max((len(text) for text in texts if len(text) <= most), default=0)

    what = width([told.what for told in members], 62)
    old = width([told.old or "(none)" for told in members], _WIDEST_INLINE)
    new = width([told.new or "(none)" for told in members], _WIDEST_INLINE)
    for told in members:
        lead = f"{indent}{told.what:<{what}}  "
        if told.change.group in ("added", "removed") or not (told.old or told.new):
            yield (lead + (told.old or told.new)).rstrip()
        elif max(len(told.old), len(told.new)) > _WIDEST_INLINE:
            yield lead.rstrip()
            for label, text in (("was", told.old), ("now", told.new)):
                yield f"{indent}    {label} {text or '(none)'}"
        else:
            move = f"{told.old or '(none)':>{old}} -> {told.new or '(none)':<{new}}"
            yield f"{lead}{move}  {told.per_cent:>8}".rstrip()


def as_markdown(changes: Sequence[Change], title: str) -> str:
    lines = [f"## {_escaped(title)}", "", summary(changes)]
    for group, members in told_by_group(changes).items():
        table = ["| What | Was | Now | Change |", "|---|--:|--:|--:|"]
        for told in members:
            cells = map(_escaped, (told.what, told.old, told.new, told.per_cent))
            table.append(f"| {' | '.join(cells)} |")
        if len(members) >= _FOLDED_FROM and group not in ("verdicts", "choices"):
            opening = f"<details><summary>{len(members)} lines</summary>"
            table = [opening, "", *table, "", "</details>"]
        lines += ["", f"### {GROUPS[group]}", "", *table]
    return "\n".join(lines)


def _escaped(text: str) -> str:
    """An underscore within a word is no emphasis. `#2` and `@name` must not become links."""
    text = re.sub(r"[\\`*\[\]<>|&$~]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", text)
    return re.sub(r"(?<=[#@])(?=\w)", "<!-- -->", text)


def as_json(changes: Sequence[Change], old: str, new: str) -> str:
    groups = {g: [_json(change) for change in changes if change.group == g] for g in GROUPS}
    # These tell again what the other lists have, so they stand apart.
    design = {group: groups.pop(group) for group in ("choices", "governing")}
    whole = {"format": JSON_FORMAT, "from": old, "to": new, "design": design, **groups}
    return json.dumps(whole, indent=1)


def _plain(value: Any) -> Any:
    return unmarked(value) if isinstance(value, str) else value


def _json(change: Change) -> dict[str, Any]:
    entry, old, new = change.entry, change.old, change.new
    return {
        "kind": entry.kind,
        "chapter": entry.chapter or None,
        "name": unmarked(entry.name),
        "occurrence": change.occurrence or 1,
        "field": unmarked(change.field) or "value",
        "old": old and _plain(old.value),
        "new": new and _plain(new.value),
        "old_unit": old and old.unit,
        "unit": new and new.unit,
        "per_cent": change.per_cent,
    }
