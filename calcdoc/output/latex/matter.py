"""Writes the sections, with the tables that only calcdoc itself makes."""

import re
from collections.abc import Iterator, Mapping, Sequence

from calcdoc.model import Book, Heading, Lead, Maths, Table, plain_text
from calcdoc.notation.widths import maths_width
from calcdoc.output.latex.blocks import BlockWriter
from calcdoc.output.latex.ending import ending
from calcdoc.output.latex.inline import bookmark_text
from calcdoc.output.latex.marks import Marks
from calcdoc.output.latex.sheet import signatures
from calcdoc.output.latex.tables import (
    ROW_BAR,
    fitted_heading,
    heading_row,
    long_table,
    rest_column,
    room_for,
)
from calcdoc.output.latex.working import command, verdict
from calcdoc.output.layout import items, phrases
from calcdoc.output.layout.columns import part_width
from calcdoc.output.layout.cover import signed_alike
from calcdoc.output.layout.items import Section

_BEFORE_UNIT = re.compile(r"(?<=\d)(?<!\\penalty9000) (?=[A-Za-z]{1,3}\b)")


def _millimetres(maths: Sequence[str], least: int, most: int) -> str:
    widest = max((3.3 * maths_width(latex) for latex in maths), default=0)
    return f"{min(max(widest, least), most):.0f}mm"


def _design_widths(table: items.Verdicts) -> tuple[str, str]:
    """Of the first and third columns. They are the same in every part, unless an item is long."""
    cells = [row.cells for _, group in table.groups for row in group]
    item, governing = (3 * max(sum(map(part_width, row[at])) for row in cells) for at in (0, 2))
    if item <= 28:
        return "25mm", "50mm"
    return f"{min(item, 48):.0f}mm", f"{min(max(governing, 24), 42):.0f}mm"


def _room_with_heading(item: items.Item) -> str:
    """A table starts a new sheet if it must, and would leave its heading behind."""
    if isinstance(item, Table):
        return room_for(item, more=10)
    return command("calcneed", "42mm") if isinstance(item, items.Verdicts | items.Values) else ""


class Matter:
    def __init__(self, book: Book, writer: BlockWriter, marks: Marks) -> None:
        self._marks = marks
        self._book, self._writer, self._inline = book, writer, writer.inline

    def in_order(self, sections: Sequence[Section], written: Mapping[str, str]) -> Iterator[str]:
        """Sections share a sheet unless its title block would have to name other people."""
        for before, section in zip((None, *sections), sections, strict=False):
            if not (before and signed_alike(self._book, before.chapter_id, section.chapter_id)):
                yield signatures(self._book, self._inline, section.chapter_id)
            if before and before.within and before.within != section.within:
                yield "\\calcendpart\n"
            yield written[section.anchor]

    def section(self, section: Section, *, is_last: bool) -> str:
        written = self._marks.spot(section) + "\\calcafresh\n" * section.starts_afresh
        if (part := section.within) and section.opens_part:
            written += self._inline.at(part.source)
            title = self._inline.escaped(part.title)
            written += command("calcpart", part.anchor, title, bookmark_text(part.title))
        written += self._inline.at(section.source)
        written += self._writer.heading(
            "calcchapter", section.anchor, section.number, section.title
        )
        last, room = ending(section.parts) if is_last else (-1, 0)
        for index, item in enumerate(section.parts):
            written += command("calcneed", f"{room:.0f}mm") if index == last else ""
            if isinstance(item, Heading | Lead):
                written += "".join(map(_room_with_heading, section.parts[index + 1 : index + 2]))
            latex = (
                self._marks.spot(section, item) + self._inline.at(item.source) + self._part(item)
            )
            barred = index in section.changed
            written += f"\\calcbeginchange\n{latex}\\calcendchange\n" if barred else latex
        return written

    def _part(self, part: items.Item) -> str:
        match part:
            case items.Verdicts():
                return self._verdicts(part)
            case items.Values():
                return self._values(part)
            case items.ValuesUsed():
                return command("calcgivens", self._inline.text(part.text, breaks=True))
            case items.LeftOut():
                anchors = "".join(rf"\calcanchor{{{anchor}}}" for anchor in part.anchors)
                return command("calcgivens", anchors + self._inline.text(part.text))
            case items.SymbolList():
                return self._symbols(part)
            case items.BoundPdf():
                return command("calcbound", self._writer.file_for(part.document))
            case items.Contents():
                return "".join(map(self._entry, part.entries))
        return self._writer.block(part)

    def _entry(self, entry: items.Entry) -> str:
        mark, title = self._inline.at(entry.source), self._inline.text(entry.title)
        place = str(entry.level), entry.anchor, entry.number
        return mark + command("calccontentsline", *place, title)

    def _verdicts(self, table: items.Verdicts) -> str:
        spanning = ""
        if table.is_design:
            item, governing = _design_widths(table)
            spanning = rest_column(item)
            # An empty width leaves room for a wider gap between the two columns of words.
            rest = rest_column(item, governing, "0pt", "7mm", "15mm", "8mm")
            columns = rf"L{{{item}}}{rest}!{{\hspace{{2\tabcolsep}}}}L{{{governing}}}R{{7mm}}"
        elif len(table.headings) > 1:
            columns = rest_column("13mm", "28mm", "15mm", "8mm") + "R{13mm}L{28mm}"
        else:
            columns = rest_column("28mm", "15mm", "8mm") + "L{28mm}"
        named = (fitted_heading(self._inline, h) for h in (*table.headings, *table.rating_headings))
        headings = *named, rf"\llap{{{self._inline.escaped(phrases.SHEET)}}}"
        rows: list[str] = []
        titles = set()
        for title, group in table.groups:
            if title:
                titles.add(len(rows))
                rows.append(rf"\calcgroup{{{len(headings)}}}{{{self._inline.escaped(title)}}}")
            rows += (self._rated(row, spanning) for row in group)
        layout = f"@{{}}{columns}C{{15mm}}R{{8mm}}@{{}}"
        written = long_table(layout, heading_row(*headings), rows, kept=titles)
        if table.is_design:
            written = f"\\begin{{calcwide}}{written}\\end{{calcwide}}\n"
        return "\\calcneed{24mm}\\nobreak\\smallskip" + written

    def _rated(self, row: items.Rated, spanning: str) -> str:
        """`spanning` is the column for a design that nothing governs. A list of checks has none."""
        inline, mark = self._inline, self._inline.at(row.source)
        first, *cells = (
            _BEFORE_UNIT.sub("~", inline.text(cell, breaks=True)) for cell in row.cells
        )
        first = rf"{mark}\calcmargin{{{inline.escaped(row.ref)}}}{first}"
        rating = outcome = sheet = ""
        if spanning and not (row.check or plain_text(row.cells[-1])):
            return rf"{first} & \multicolumn{{5}}{{{spanning}@{{}}}}{{{cells[0]}}}"
        if check := row.check:
            outcome, sheet = verdict(check), rf"\calcsheet{{{check.anchor}}}"
            rating = rf"\calcfit{{7mm}}{{{check.utilisation_text}}}"
            if not spanning and check.utilisation is not None:
                colour = "calcaccent" if check.ok else "calcfail"
                rating = rf"\calcbar{{{colour}}}{{{min(check.utilisation, 1):.3f}}}\hfill{rating}"
        return " & ".join((first, *cells, rating, outcome, rf"{sheet}\rule[-4pt]{{0pt}}{{0pt}}"))

    def _values(self, values: items.Values) -> str:
        inline = self._inline
        widths = [
            _millimetres([phrases.name_of(given) for given in values.givens], 14, 42),
            _millimetres([given.value.latex for given in values.givens], 22, 42),
        ]
        opening = "\\nobreak\\smallskip\n"
        if values.lead:
            opening = "\\calcneed{30mm}" + command("calclead", "", inline.text(values.lead))
        rows = []
        for given in values.givens:
            mark = inline.at(given.source) + rf"\calcmargin{{{inline.escaped(given.ref)}}}"
            name = self._fitted(Maths(phrases.name_of(given)))
            symbol = mark + (ROW_BAR if given.changed else "") + name
            rest = (inline.text(cell, breaks=True) for cell in values.cells(given)[1:])
            rows.append(" & ".join([symbol, *rest]))
        columns = "".join(f"L{{{width}}}" for width in widths) + rest_column(*widths)
        headings = heading_row(*(fitted_heading(inline, words) for words in values.headings))
        return opening + long_table(f"@{{}}{columns}@{{}}", headings, rows)

    def _fitted(self, part: Maths) -> str:
        return rf"\calcfit{{\hsize}}{{{self._inline.text((part,))}}}"

    def _symbols(self, listed: items.SymbolList) -> str:
        inline, written = self._inline, "\\begin{calcsymbols}\n"
        for entry in listed.symbols:
            written += inline.at(entry.source) + command(
                "calcsymbol",
                inline.text((Maths(entry.symbol),)),
                inline.escaped(entry.meaning),
                entry.unit and f"[{inline.escaped(entry.unit)}]",
                inline.link(phrases.by_number(entry.origin)) if entry.origin else "",
            )
        return written + "\\end{calcsymbols}\n"
