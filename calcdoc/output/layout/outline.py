"""The entries of the contents."""

from collections.abc import Iterator, Sequence

from calcdoc.errors import Location
from calcdoc.model import Heading, Text
from calcdoc.model.language import Wording
from calcdoc.output.layout.items import Contents, Entry, Section

COVER, CONTENTS = Wording("Cover"), Wording("Contents")
# What a sheet has room for.
_MOST_ENTRIES = 45


def outline(sections: Sequence[Section]) -> Iterator[Entry]:
    for section in sections:
        part, level = section.within, int(section.within is not None)
        if part and section.opens_part:
            yield Entry(part.source, 0, part.anchor, "", (part.title,))
        yield Entry(section.source, level, section.anchor, section.number, _title(section))
        for item in section.parts if section.chapter_id else ():
            if isinstance(item, Heading) and item.level == 1:
                yield Entry(item.source, level + 1, item.anchor, item.number, item.text, True)


def _title(section: Section) -> Text:
    """Without the name of its part, which stands above it."""
    first, prefix = section.title[0], f"{section.within.title}: " if section.within else None
    if not (prefix and isinstance(first, str) and first.startswith(prefix)):
        return section.title
    rest = first.removeprefix(prefix)
    return rest[:1].upper() + rest[1:], *section.title[1:]


def contents(where: Location, sections: Sequence[Section]) -> Contents:
    """A long book leaves the headings within chapters to its bookmarks."""
    entries = tuple(outline(sections))
    is_long = len(entries) > _MOST_ENTRIES
    return Contents(where, tuple(e for e in entries if not (is_long and e.is_minor)))


def chapters_first(sections: Sequence[Section]) -> list[Section]:
    """The order to write in, so that a fault is found where it stands and not in a summary."""
    return sorted(sections, key=lambda section: not section.chapter_id)
