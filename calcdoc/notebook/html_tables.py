"""Reads an HTML table, such as pandas makes of a DataFrame, into rows of text."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

_WIDEST_SPAN = 200


@dataclass
class HtmlTable:
    caption: str = ""
    headings: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)


@dataclass
class _Cell:
    across: int
    down: int
    is_heading: bool
    text: str = ""


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[_Cell]] = []
        self.caption = _Cell(1, 1, is_heading=True)
        self._open: _Cell | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr" or (tag in ("td", "th") and not self.rows):
            self.rows.append([])
        if tag in ("td", "th"):
            spans = (dict(attrs).get(name) or "" for name in ("colspan", "rowspan"))
            across, down = (min(int(n), _WIDEST_SPAN) or 1 if n.isdecimal() else 1 for n in spans)
            self._open = _Cell(across, down, is_heading=tag == "th")
            self.rows[-1].append(self._open)
        elif tag == "caption":
            self._open = self.caption
        else:
            self.handle_data({"br": " ", "sub": "_", "sup": "^", "img": "[image]"}.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "caption"):
            self._open = None

    def handle_data(self, data: str) -> None:
        if self._open:
            self._open.text += data


def read_html_table(html: str) -> HtmlTable:
    """Stacked headings are joined, and a merged heading stands over each of its columns."""
    parser = _Parser()
    parser.feed(html)
    written = [row for row in parser.rows if row]
    grid: dict[tuple[int, int], str] = {}
    for row, cells in enumerate(written):
        column = 0
        for cell in cells:
            while (row, column) in grid:
                column += 1
            for down in range(cell.down):
                for across in range(cell.across):
                    is_said = cell.is_heading or not (down or across)
                    grid[row + down, column + across] = " ".join(cell.text.split()) * is_said
    width = 1 + max((column for _, column in grid), default=-1)
    rows = [[grid.get((row, column), "") for column in range(width)] for row in range(len(written))]
    is_body = [not all(cell.is_heading for cell in cells) for cells in written]
    top = is_body.index(True) if True in is_body else min(len(rows), 1)
    headings = [
        " ".join(dict.fromkeys(filter(None, stack))) for stack in zip(*rows[:top], strict=True)
    ]
    return HtmlTable(" ".join(parser.caption.text.split()), headings or [""] * width, rows[top:])


def is_numeral(text: str) -> bool:
    return re.fullmatch(r"[-+−]?[\d.,]+(e[-+]?\d+)?( ?\S{1,8})?|NaN|nan|", text) is not None
