"""What a reader meets first: the design, what needs attention, and the summary of checks."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from calcdoc import model
from calcdoc.model import Book, Chapter, Check, LineBreak, Maths, Styled, Target, Text
from calcdoc.model.building import heading, paragraph
from calcdoc.output.layout import cautions, phrases
from calcdoc.output.layout.items import Item, Rated, Verdicts
from calcdoc.output.layout.runs import Run, checks_titled, member, neighbours

_DESIGN_HEADINGS = ("Item", "Design", "Governed by")
_CHECK_HEADINGS = ("Check", "Chapter")
_NO_CHECK = "Not checked"
_FAILURES, _OMISSIONS = "Failures", "Not checked"
_OMITTED = "The verdicts of these calculations say nothing of the following."
_SOME_OMITTED = "Some things are not checked:"
_SEE_LIST = "see the list"
_KEY = (
    "In each part the governing checks come first. Utilisation is demand ÷ capacity, and a full "
    "bar is 1; a check of a range or a condition has none."
)
_RATED, _CONDITIONS, _RANGES = (
    "Strength, service and other rated limits",
    "Detailing and other conditions",
    "Ranges of applicability",
)
_OF_A_RANGE = re.compile(r"\b(apply|applies|applicab\w+|ranges?)\b", re.IGNORECASE)

Found = tuple[Chapter, Check]


def verdict(book: Book, runs: Sequence[Run]) -> model.Paragraph:
    text: Text = phrases.strong(book.verdict), *cautions.announcement(book)
    if _omissions(book, runs):
        text += (f" {_SOME_OMITTED} ", Target("not-checked", _SEE_LIST), ".")
    return paragraph(book.sources[""], *text)


def design(book: Book, runs: Sequence[Run]) -> list[Item]:
    items: list[Item] = []
    for run in runs:
        said = (entry for chapter in run.chapters for entry in chapter.summary)
        figures = [entry for entry in said if isinstance(entry, model.Figure)]
        rows = tuple(row for chapter in run.chapters for row in _designed(book, run, chapter))
        if run.heading and (figures or rows):
            items.append(heading(run.heading.source, f"design.{run.heading.anchor}", run.title))
        items += [replace(f, anchor=f"design.{n}") for n, f in enumerate(figures, len(items))]
        if rows:
            items.append(Verdicts(rows[0].source, _DESIGN_HEADINGS, (("", rows),), is_design=True))
    return items


def _designed(book: Book, run: Run, chapter: Chapter) -> Iterator[Rated]:
    """A chapter that summarises nothing is spoken for by what it chooses."""
    said = [entry for entry in chapter.summary if isinstance(entry, model.Summarised)]
    for entry in said:
        checks = checks_titled(neighbours(book, run, chapter), entry.governed_by)
        worst = min(checks, key=model.severity, default=None)
        governs = _title(worst) if worst else (_NO_CHECK if entry.governed_by else "",)
        value = entry.value
        shown = value.shown if isinstance(value.shown, str) else Maths(value.latex)
        yield Rated(entry.source, ((_for(entry.what, run, chapter),), (shown,), governs), worst)
    for step in () if said else chapter.steps:
        if choice := step.choice:
            what = _for(step.note, run, chapter) if step.note else Maths(step.symbol)
            chosen = choice.label or Maths(step.line.result.latex), " ", step.target
            governs = _title(choice.check) if choice.check else ()
            yield Rated(step.source, ((what,), chosen, governs), choice.check)


def _for(words: str, run: Run, chapter: Chapter) -> str:
    return f"{words} ({member(chapter)})" if member(chapter) and not run.heading else words


def attention(book: Book, runs: Sequence[Run], *, with_failures: bool = True) -> list[Item]:
    where = book.sources[""]
    items: list[Item] = []
    failed = [(c, check) for c, check in book.checks_worst_first() if not check.ok]
    if failed and with_failures:
        parts = {c.number: run.title or member(c) for run in runs for c in run.chapters}
        rows = tuple(_row(c, check, parts[c.number]) for c, check in failed)
        items += [heading(where, "failures", _FAILURES), _table(book, [("", rows)])]
    items += cautions.listed(book)
    if omitted := _omissions(book, runs):
        items += [
            heading(where, "not-checked", _OMISSIONS),
            paragraph(where, _OMITTED),
            model.Listing(where, "bulleted", tuple((line,) for line in omitted)),
        ]
    return items


def _omissions(book: Book, runs: Sequence[Run]) -> list[model.Paragraph]:
    """Each is said once, with the parts that it holds for."""
    found: dict[str, tuple[model.Omission, dict[str, None]]] = {}
    for run in runs:
        for chapter in run.chapters:
            for said in (entry for entry in chapter.summary if isinstance(entry, model.Omission)):
                among = book.chapters if said.anywhere else neighbours(book, run, chapter)
                if not checks_titled(among, said.unless):
                    part = "" if said.anywhere else run.title or member(chapter)
                    found.setdefault(said.what, (said, {}))[1][part] = None
    return [
        paragraph(said.source, what, "" if "" in parts else f" ({'; '.join(parts)})")
        for what, (said, parts) in found.items()
    ]


def summary_of_checks(book: Book, runs: Sequence[Run]) -> list[Item]:
    items: list[Item] = []
    for run in runs:
        found = [(chapter, check) for chapter in run.chapters for check in chapter.checks]
        if found and (run.heading or items):
            first = run.chapters[0]
            title = (run.title,) if run.heading else _span_of(run)
            items.append(model.Heading(first.source, f"summary.{first.number}", 1, "", title))
        items += [_table(book, _grouped(found))] if found else []
    return items


def _span_of(run: Run) -> Text:
    first, last = run.chapters[0], run.chapters[-1]
    return first.title if first is last else (f"Chapters {first.number} to {last.number}",)


def key(book: Book) -> model.Paragraph:
    return paragraph(book.sources[""], phrases.strong(book.verdict), f" {_KEY}")


def _kind(check: Check) -> str:
    if _OF_A_RANGE.search(check.title) and check.utilisation is None:
        return _RANGES
    return _CONDITIONS if check.utilisation is None else _RATED


def _grouped(found: list[Found]) -> list[tuple[str, tuple[Rated, ...]]]:
    counts = Counter(check.title for _, check in found)
    groups: dict[str, list[Rated]] = {_RATED: [], _CONDITIONS: [], _RANGES: []}
    for chapter, check in sorted(found, key=lambda entry: model.severity(entry[1])):
        part = member(chapter) if counts[check.title] > 1 else ""
        groups[_kind(check)].append(_row(chapter, check, part))
    filled = [(title, tuple(rows)) for title, rows in groups.items() if rows]
    return filled if filled[1:] or groups[_RANGES] else [("", filled[0][1])]


def _table(book: Book, groups: list[tuple[str, tuple[Rated, ...]]]) -> Verdicts:
    if book.is_sheet:  # it has the one chapter
        groups = [(t, tuple(replace(r, cells=r.cells[:1]) for r in rows)) for t, rows in groups]
    return Verdicts(book.sources[""], _CHECK_HEADINGS[: 2 - book.is_sheet], tuple(groups))


def _title(check: Check) -> Text:
    return (check.title,)


def _row(chapter: Chapter, check: Check, part: str) -> Rated:
    text: Text = *_title(check), f" ({part})" if part else ""
    if check.failing:
        text += (f". {phrases.failing(check)}",)
    if check.accepted is not None:
        text += (LineBreak(), Styled("emphasis", (f"{phrases.ACCEPTED} {check.accepted}",)))
    place = (Target(chapter.anchor, str(chapter.number)),)
    return Rated(check.source, (text, place), check, check.ref)
