"""What a reader meets first: the design, what needs attention, and the summary of checks."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from calcdoc import model
from calcdoc.model import Book, Chapter, Check, LineBreak, Maths, Styled, Target, Text, plain_text
from calcdoc.model.building import heading, paragraph
from calcdoc.model.language import Wording
from calcdoc.output.layout import cautions, phrases
from calcdoc.output.layout.items import Item, Rated, Verdicts
from calcdoc.output.layout.runs import Run, checks_titled, member, neighbours, omissions

_DESIGN_HEADINGS = (Wording("Item"), Wording("Design"), Wording("Governed by"))
_CHECK_HEADINGS = (Wording("Check"), Wording("Chapter"))
# More parts of one kind than this would not fit two sheets, if each had its own rows.
_MOST_APART = 2
_CHAPTERS = Wording("Chapters {first} to {last}")
_NO_CHECK = Wording("Not checked")
_FAILURES, _OMISSIONS = Wording("Failures"), Wording("Not checked")
_OMITTED = Wording("The verdicts of these calculations say nothing of the following.")
_SOME_OMITTED = Wording("Some things are not checked:")
_SEE_LIST = Wording("see the list")
_KEY = Wording(
    "In each part the governing checks come first. Utilisation is demand ÷ capacity, and a full "
    "bar is 1; a check of a range or a condition has none."
)
_RATED, _CONDITIONS, _RANGES = (
    Wording("Strength, service and other rated limits"),
    Wording("Detailing and other conditions"),
    Wording("Ranges of applicability"),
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
        figures = (entry for entry in chapter.summary if isinstance(entry, model.Figure))
        items += [replace(f, anchor=f"leading.{chapter.number}.{n}") for n, f in enumerate(figures)]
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
    """A part with drawings has a heading. One without continues the table above it."""
    items: list[Item] = []
    for group in _shown_together(runs):
        first = group[0].chapters[0]
        found = [[c for c in run.chapters if any(_designed(book, run, c))] for run in group]
        title = phrases.joined(map(_named, group, found), "; ")
        rows = _merged(group, [_rows_of(book, run) for run in group])
        figures = _figures(group)
        if rows and not figures and items and isinstance(above := items[-1], Verdicts):
            items[-1] = replace(above, groups=(*above.groups, (plain_text(title), rows)))
            continue
        is_repeated = sum(run.chapters[0].file == first.file for run in runs) > 1
        if (figures or rows) and (items or (group[0].heading and (is_repeated or not figures))):
            items.append(model.Heading(first.source, f"design.part.{first.number}", 1, "", title))
        items += [replace(f, anchor=f"design.{n}") for n, f in enumerate(figures, len(items))]
        if rows:
            items.append(Verdicts(rows[0].source, _DESIGN_HEADINGS, (("", rows),), is_design=True))
    return items


def _shown_together(runs: Sequence[Run]) -> Iterator[list[Run]]:
    """Neighbouring parts of one kind, in a book that has many of that kind."""
    counts = Counter(run.chapters[0].file for run in runs if run.heading)

    def kind(run: Run) -> str | int:
        file = run.chapters[0].file
        return file if run.heading and counts[file] > _MOST_APART else run.chapters[0].number

    return (list(group) for _, group in groupby(runs, kind))


def _told_apart(group: Sequence[Run]) -> list[str]:
    """Their titles, less the words that all of them have."""
    words = [run.title.replace(",", "").split() for run in group]
    shared = set.intersection(*map(set, words))
    short = [" ".join(word for word in own if word not in shared) for own in words]
    return short if all(short) and len(set(short)) == len(short) else [run.title for run in group]


def _figures(group: Sequence[Run]) -> list[model.Figure]:
    each = [
        [
            said
            for c in run.chapters
            for said in c.summary
            if isinstance(said, model.Figure) and not _leads(c)
        ]
        for run in group
    ]
    if all([f.picture for f in own] == [f.picture for f in each[0]] for own in each):
        return each[0]
    named = zip(_told_apart(group), each, strict=True)
    return [replace(f, title=f"{name}: {f.title}") for name, own in named for f in own]


def _worst(rows: Sequence[Rated]) -> Rated:
    """A row that lacks its check is the worst of all."""
    return min(rows, key=lambda row: model.severity(row.check) if row.check else ())


def _rows_of(book: Book, run: Run) -> list[Rated]:
    """What later chapters say of an item, each with a check of its own, joins its row."""
    rows: list[Rated] = []
    for chapter in run.chapters:
        earlier = {row.cells[0]: at for at, row in enumerate(rows) if row.check and run.heading}
        said = (entry for entry in chapter.summary if isinstance(entry, model.Summarised))
        replaced: set[Text] = {(_for(e.what, run, chapter),) for e in said if e.replaces}
        outdated = {row.cells[0]: at for at, row in enumerate(rows) if row.cells[0] in replaced}
        for row in _designed(book, run, chapter):
            if (at := outdated.get(row.cells[0])) is not None:
                rows[at] = _superseded(rows[at], row)
            elif row.check and (at := earlier.get(row.cells[0])) is not None:
                worst, both = _worst([rows[at], row]), (*rows[at].cells[1], "; ", *row.cells[1])
                rows[at] = replace(worst, cells=(row.cells[0], both, worst.cells[2]))
            else:
                rows.append(row)
    return rows


def _superseded(old: Rated, new: Rated) -> Rated:
    """The earlier check still counts if it was made on the same design, or if it failed."""
    counts = old.cells[1] == new.cells[1] or (old.check and not old.check.ok)
    worst = _worst([old, new]) if counts else new
    return replace(worst, cells=(*new.cells[:2], worst.cells[2]))


def _merged(group: Sequence[Run], each: list[list[Rated]]) -> tuple[Rated, ...]:
    """A row that all the parts have is given once, with the worst of its checks."""
    if len(group) == 1:
        return tuple(each[0])
    by_item: dict[Text, list[Rated]] = {}
    for name, rows in zip(_told_apart(group), each, strict=True):
        for row in rows:
            listed = by_item.setdefault(row.cells[0], [])
            same = [[other for other in own if other.cells[:2] == row.cells[:2]] for own in each]
            if not all(same):
                listed.append(
                    replace(row, cells=(row.cells[0], (f"{name}: ", *row.cells[1]), row.cells[2]))
                )
            elif rows is each[0]:
                listed.append(_worst([other for own in same for other in own]))
    return tuple(row for rows in by_item.values() for row in rows)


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
    return (
        first.title if first is last else (_CHAPTERS.format(first=first.number, last=last.number),)
    )


def key(book: Book) -> model.Paragraph:
    return paragraph(book.sources[""], phrases.strong(book.verdict), f" {_KEY}")


def _kind(check: Check) -> str:
    if _OF_A_RANGE.search(check.title) and check.utilisation is None:
        return _RANGES
    return _CONDITIONS if check.utilisation is None else _RATED


def _grouped(found: list[Found]) -> list[tuple[str, tuple[Rated, ...]]]:
    """Checks of one title are told apart by their members, or else by their remarks."""
    counts = Counter(check.title for _, check in found)
    members = Counter((check.title, member(chapter)) for chapter, check in found)
    groups: dict[str, list[Rated]] = {_RATED: [], _CONDITIONS: [], _RANGES: []}
    for chapter, check in sorted(found, key=lambda entry: model.severity(entry[1])):
        alike = members[check.title, member(chapter)]
        row = _row(chapter, check, member(chapter) if counts[check.title] > alike else "")
        if alike > 1 and check.note and check.ok:
            row = replace(row, cells=((*row.cells[0], *phrases.remark(check.note)), row.cells[1]))
        groups[_kind(check)].append(row)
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
