"""Text within a line, and the places that it can refer to."""

from __future__ import annotations

import re
from typing import Any, Literal

from calcdoc.errors import Location
from calcdoc.frozen import frozen
from calcdoc.model.language import Wording


class Phrase(Wording):
    """calcdoc's own words among an author's. A sign-off holds only the numbers in them, and the
    author's words that they are `quoting`, so they may be reworded or translated."""

    quoting: str

    def __new__(cls, text: str, quoting: str = "") -> Phrase:
        phrase = super().__new__(cls, text)
        phrase.quoting = getattr(quoting, "quoting", quoting)
        return phrase


@frozen
class Maths:
    latex: str
    source: Location | None = None
    # A value that calcdoc printed in an author's prose.
    is_live: bool = False


@frozen
class Styled:
    style: Literal["emphasis", "strong", "code"]
    content: Text


@frozen
class Link:
    url: str
    content: Text


@frozen
class Reference:
    """A mention of a numbered thing. `Book.targets[key]` says what it is called and where it is."""

    key: str
    source: Location


@frozen
class LineBreak:
    pass


@frozen
class Target:
    anchor: str
    label: str


EQUATION = Wording("Eq. ")
CHAPTER_NUMBER = Wording("Chapter {number}")
TABLE_NUMBER, FIGURE_NUMBER = Wording("Table {number}"), Wording("Figure {number}")


Text = tuple[str | Maths | Styled | Link | Reference | Target | LineBreak, ...]
# Symbols with their values, said again because the page last showed them otherwise.
Reminders = tuple[tuple[str, str], ...]


def plain_text(text: Text) -> str:
    """Text without its styles, as in a bookmark. Mathematics keeps only its letters and signs."""

    def plain(part: Any) -> str:
        if isinstance(part, Target):
            return str(part.label)
        if isinstance(part, Maths):
            return re.sub(r"\\(?:math\w+|text)|[\\{}^]", "", part.latex)
        return str(part) if isinstance(part, str) else plain_text(getattr(part, "content", (" ",)))

    return "".join(map(plain, text))
