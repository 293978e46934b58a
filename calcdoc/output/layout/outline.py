"""The entries of the contents."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcdoc.errors import Location
from calcdoc.model import Heading, Text
from calcdoc.output.layout.matter import Section

COVER, CONTENTS = "Cover", "Contents"


@dataclass(frozen=True, slots=True)
class Entry:
    source: Location
    level: int
    anchor: str
    number: str
    title: Text


def outline(sections: Sequence[Section]) -> Iterator[Entry]:
    for section in sections:
        yield Entry(section.source, 0, section.anchor, section.number, section.title)
        for part in section.parts if section.chapter_id else ():
            if isinstance(part, Heading) and part.level == 1:
                yield Entry(part.source, 1, part.anchor, part.number, part.text)


def chapters_first(sections: Sequence[Section]) -> list[Section]:
    """The order to write in, so that a fault is found where it stands and not in a summary."""
    return sorted(sections, key=lambda section: not section.chapter_id)
