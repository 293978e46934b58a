"""The chapters in their parts, and which checks a chapter's words can mean."""

from collections.abc import Sequence
from itertools import groupby, takewhile

from calcdoc.frozen import frozen
from calcdoc.model import Book, Chapter, Check, Omission
from calcdoc.output.layout.items import PartHeading


@frozen
class Run:
    """A part, or with no heading the chapters that lie between parts."""

    heading: PartHeading | None
    chapters: tuple[Chapter, ...]

    @property
    def title(self) -> str:
        return self.heading.title if self.heading else ""


def member(chapter: Chapter) -> str:
    """What a chapter such as "Interior girder: flexure" is about."""
    first = chapter.title[0] if chapter.title else ""
    name, colon, _ = first.partition(": ") if isinstance(first, str) else ("", "", "")
    return name if colon else ""


def runs(book: Book) -> list[Run]:
    """Neighbours that are titled for one member make a part, where the project names none."""
    found: list[Run] = []
    for (part, name), group in groupby(book.chapters, lambda c: (c.part, c.part or member(c))):
        first = (chapters := tuple(group))[0]
        if part or (name and len(chapters) > 1):
            source, title = (part.source, part.title) if part else (first.source, member(first))
            found.append(Run(PartHeading(source, f"part.{first.number}", title), chapters))
        elif found and not found[-1].heading:
            found[-1] = Run(None, found[-1].chapters + chapters)
        else:
            found.append(Run(None, chapters))
    return found


def neighbours(book: Book, run: Run, chapter: Chapter) -> Sequence[Chapter]:
    """Those that are about the same member as `chapter`."""
    if sum(other.file == chapter.file for other in run.chapters) > 1:
        later = (other for other in run.chapters if other.number > chapter.number)
        return [chapter, *takewhile(lambda other: other.file != chapter.file, later)]
    is_repeated = sum(other.file == chapter.file for other in book.chapters) > 1
    return run.chapters if run.heading or is_repeated else book.chapters


def checks_titled(chapters: Sequence[Chapter], starts: Sequence[str]) -> list[Check]:
    wanted = tuple(start.casefold() for start in starts)
    checks = (check for chapter in chapters for check in chapter.checks) if wanted else ()
    return [check for check in checks if check.title.casefold().startswith(wanted)]


def omissions(book: Book) -> list[tuple[Omission, list[str]]]:
    """Each that holds, once, with the parts that it holds for; none for the whole book."""
    found: dict[str, tuple[Omission, dict[str, None]]] = {}
    for run in runs(book):
        for chapter in run.chapters:
            for said in (entry for entry in chapter.summary if isinstance(entry, Omission)):
                among = book.chapters if said.anywhere else neighbours(book, run, chapter)
                if not checks_titled(among, said.unless):
                    part = "" if said.anywhere else run.title or member(chapter)
                    found.setdefault(said.what, (said, {}))[1][part] = None
    return [(said, [] if "" in parts else list(parts)) for said, parts in found.values()]
