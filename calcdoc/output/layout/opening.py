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
from calcdoc.output.layout.runs import Run, checks_titled, member, neighbours, omissions

_DESIGN_HEADINGS = ("Item", "Design", "Governed by")
_CHECK_HEADINGS = ("Check", "Chapter")
# More parts of one kind than this would not fit two sheets, if each had all its rows.
_MOST_APART = 2
_COMMON = "Alike in all {count}"
_COMMON_TO = "{parts}. The check shown is the worst in any of them."
_CHAPTERS = "Chapters {} to {}"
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


def verdict(book: Book, *, is_beside_list: bool = False) -> model.Paragraph:
    text: Text = phrases.strong(book.verdict), *cautions.announcement(book)
    if not is_beside_list and omissions(book):
        text += (f" {_SOME_OMITTED} ", Target("not-checked", _SEE_LIST), ".")
    return paragraph(book.sources[""], *text)


def leading_sheets(book: Book) -> dict[str, list[Item]]:
    """By title, from each chapter that summarises a table. A later one replaces its namesake."""
    failing = {check.title for _, check in book.checks_worst_first() if not check.ok}
    sheets: dict[str, list[Item]] = {}
    for chapter in filter(_leads, book.chapters):
        said = [entry for entry in chapter.summary if isinstance(entry, model.Summarised)]
        items: list[Item] = []
        for entry in said:
            if table := entry.table:
                rows = frozenset(n for n, title in enumerate(entry.governed_by) if title in failing)
                anchor = f"leading.{table.anchor}"
                marked = replace(table, anchor=anchor, failing_rows=rows, rules=())
                columns = tuple(map(_narrowed, table.columns))
                items.append(cautions.with_verdicts(replace(marked, columns=columns)))
            else:
                what = phrases.strong(f"{entry.what}:")
                items.append(paragraph(entry.source, what, " ", _shown(entry.value)))
        sheets[next(entry.what for entry in said if entry.table)] = items
    return sheets


def _narrowed(column: model.Column) -> model.Column:
    """A unit in a heading's brackets goes below it, so that the table keeps to one piece."""
    found = None if column.unit else re.fullmatch(r"(.+) \((.+)\)", column.name)
    return replace(column, heading=(found[1],), unit=found[2]) if found else column


def _leads(chapter: Chapter) -> bool:
    return any(isinstance(entry, model.Summarised) and entry.table for entry in chapter.summary)


def _shown(value: model.Value) -> str | Maths:
    return value.shown if isinstance(value.shown, str) else Maths(value.latex)


def design(book: Book, runs: Sequence[Run]) -> list[Item]:
    """What several parts of one kind all have alike is said once, after the last of them."""
    rows = [[row for c in run.chapters for row in _designed(book, run, c)] for run in runs]
    kinds = [run.heading and run.chapters[0].file for run in runs]
    items: list[Item] = []
    for at, run in enumerate(runs):
        alike = [index for index, kind in enumerate(kinds) if kind and kind == kinds[at]]
        common = _common([rows[index] for index in alike]) if len(alike) > _MOST_APART else {}
        said = (entry for chapter in run.chapters for entry in chapter.summary)
        figures = [entry for entry in said if isinstance(entry, model.Figure)]
        own = [row for row in rows[at] if row.cells[:2] not in common]
        if (figures or own) and (run.heading or items):
            first = run.chapters[0]
            title = _named(run, [c for c in run.chapters if any(_designed(book, run, c))])
            items.append(model.Heading(first.source, f"design.part.{first.number}", 1, "", title))
        items += [replace(f, anchor=f"design.{n}") for n, f in enumerate(figures, len(items))]
        items += _design_table(own)
        if common and at == alike[-1]:
            title = (_COMMON.format(count=len(alike)),)
            items.append(model.Heading(book.sources[""], f"design.common.{at}", 1, "", title))
            names = "; ".join(runs[index].title for index in alike)
            items.append(paragraph(book.sources[""], _COMMON_TO.format(parts=names)))
            items += _design_table(list(common.values()))
    return items


def _design_table(rows: list[Rated]) -> list[Verdicts]:
    groups = (("", tuple(rows)),)
    return [Verdicts(rows[0].source, _DESIGN_HEADINGS, groups, is_design=True)] if rows else []


def _common(parts: list[list[Rated]]) -> dict[tuple[Text, ...], Rated]:
    """Each with the worst of its checks. A row that lacks a check in any part stays with each."""
    found = {}
    for words in (row.cells[:2] for row in parts[0]):
        same = [row for rows in parts for row in rows if row.cells[:2] == words]
        is_everywhere = all(any(row.cells[:2] == words for row in rows) for rows in parts)
        if is_everywhere and len({row.check is None for row in same}) == 1:
            found[words] = min(same, key=lambda row: model.severity(row.check) if row.check else ())
    return found


def _designed(book: Book, run: Run, chapter: Chapter) -> Iterator[Rated]:
    """A chapter that summarises nothing is spoken for by what it chooses."""
    said = [entry for entry in chapter.summary if isinstance(entry, model.Summarised)]
    for entry in () if _leads(chapter) else said:
        checks = checks_titled(neighbours(book, run, chapter), entry.governed_by)
        worst = min(checks, key=model.severity, default=None)
        governs = _title(worst) if worst else (_NO_CHECK if entry.governed_by else "",)
        shown = _shown(entry.value)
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
    omitted = [
        paragraph(said.source, said.what, f" ({'; '.join(names)})" if names else "")
        for said, names in omissions(book)
    ]
    if omitted:
        items += [
            heading(where, "not-checked", _OMISSIONS),
            paragraph(where, _OMITTED),
            model.Listing(where, "bulleted", tuple((line,) for line in omitted)),
        ]
    return items


def summary_of_checks(book: Book, runs: Sequence[Run]) -> list[Item]:
    items: list[Item] = []
    for run in runs:
        found = [(chapter, check) for chapter in run.chapters for check in chapter.checks]
        if found and (run.heading or items):
            first = run.chapters[0]
            title = _named(run, [chapter for chapter in run.chapters if chapter.checks])
            items.append(model.Heading(first.source, f"summary.{first.number}", 1, "", title))
        items += [_table(book, _grouped(found))] if found else []
    return items


def _named(run: Run, meant: Sequence[Chapter]) -> Text:
    """By its part, or else by those of its chapters that have something to show."""
    if run.heading:
        return (run.title,)
    first, last = (meant or run.chapters)[0], (meant or run.chapters)[-1]
    return first.title if first is last else (_CHAPTERS.format(first.number, last.number),)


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
    return (Maths(check.test) if check.test and not check.is_titled else phrases.title(check),)


def _row(chapter: Chapter, check: Check, part: str) -> Rated:
    text: Text = *_title(check), f" ({part})" if part else ""
    if check.failing:
        text += (f". {phrases.failing(check)}",)
    if check.accepted is not None:
        text += (LineBreak(), Styled("emphasis", (f"{phrases.ACCEPTED} {check.accepted}",)))
    place = (Target(chapter.anchor, str(chapter.number)),)
    return Rated(check.source, (text, place), check, check.ref)
