"""Writes the contents and the sections, with the tables that only calcdoc itself makes."""

from collections.abc import Sequence

from calcdoc.model import Book, Chapter, Check, Maths, Target
from calcdoc.notation.widths import maths_width
from calcdoc.output.latex.blocks import BlockWriter
from calcdoc.output.latex.sheet import signatures
from calcdoc.output.latex.tables import ROW_BAR, heading_row, long_table, rest_column
from calcdoc.output.latex.working import command, verdict
from calcdoc.output.layout import matter, phrases
from calcdoc.output.layout.matter import Section
from calcdoc.output.layout.outline import CONTENTS, outline


def _millimetres(maths: Sequence[str], least: int, most: int) -> str:
    widest = max((3.3 * maths_width(latex) for latex in maths), default=0)
    return f"{min(max(widest, least), most):.0f}mm"


class Matter:
    def __init__(self, book: Book, writer: BlockWriter) -> None:
        self._book, self._writer, self._inline = book, writer, writer.inline

    def contents(self, sections: Sequence[Section]) -> str:
        written = self._inline.at(self._book.sources[""])
        written += self._writer.heading("calcchapter", "contents", "", (CONTENTS,))
        for entry in outline(sections):
            mark, title = self._inline.at(entry.source), self._inline.text(entry.title)
            place = str(entry.level), entry.anchor, entry.number
            written += mark + command("calccontentsline", *place, title)
        return written

    def section(self, section: Section) -> str:
        written = signatures(self._book, self._inline, section.chapter_id)
        written += self._inline.at(section.source)
        written += self._writer.heading(
            "calcchapter", section.anchor, section.number, section.title
        )
        for index, part in enumerate(section.parts):
            latex = self._inline.at(part.source) + self._part(part)
            barred = index in section.changed
            written += f"\\calcbeginchange\n{latex}\\calcendchange\n" if barred else latex
        return written

    def _part(self, part: matter.Item) -> str:
        match part:
            case matter.CheckSummary():
                return self._summary(part)
            case matter.Values():
                return self._values(part)
            case matter.InputsUsed():
                return command("calcgivens", self._inline.text(part.text, breaks=True))
            case matter.SymbolList():
                return self._symbols(part)
            case matter.BoundPdf():
                return command("calcbound", self._writer.file_for(part.document))
        return self._writer.block(part)

    def _summary(self, summary: matter.CheckSummary) -> str:
        first = rest_column("13mm", "32mm", "15mm", "10mm")
        columns = f"@{{}}{first}R{{13mm}}L{{32mm}}C{{15mm}}R{{10mm}}@{{}}"
        rows = [self._summary_row(*entry) for entry in summary.checks]
        return "\\medskip" + long_table(columns, heading_row(*summary.headings, "Sheet"), rows)

    def _summary_row(self, chapter: Chapter, check: Check) -> str:
        inline, mark = self._inline, self._inline.at(check.source)
        title = rf"\calcmargin{{{inline.escaped(check.ref)}}}{inline.escaped(check.title)}"
        if check.accepted is not None:
            title += rf"\newline{{\itshape {phrases.ACCEPTED} {inline.escaped(check.accepted)}}}"
        bar = ""
        if check.utilisation is not None:
            colour = "calcaccent" if check.ok else "calcfail"
            bar = rf"\calcbar{{{colour}}}{{{min(check.utilisation, 1):.3f}}}\hfill"
            bar += rf"\calcfit{{12mm}}{{{check.utilisation_text}}}\hspace*{{1mm}}"
        where = inline.link(Target(chapter.anchor, str(chapter.number)))
        sheet = rf"\calcsheet{{{check.anchor}}}\rule[-5pt]{{0pt}}{{0pt}}"
        return mark + " & ".join((title, where, bar, verdict(check), sheet))

    def _values(self, values: matter.Values) -> str:
        inline = self._inline
        widths = [
            _millimetres([given.symbol for given in values.givens], 14, 42),
            _millimetres([given.value.latex for given in values.givens], 22, 42),
        ]
        opening = "" if values.with_origin else "\\nobreak\\smallskip\n"
        if values.lead:
            opening = "\\calcneed{30mm}" + command("calclead", "", inline.text(values.lead))
        rows = []
        for given in values.givens:
            mark = inline.at(given.source) + rf"\calcmargin{{{inline.escaped(given.ref)}}}"
            symbol = mark + (ROW_BAR if given.changed else "") + self._fitted(Maths(given.symbol))
            rest = (inline.text(cell, breaks=True) for cell in values.cells(given)[1:])
            rows.append(" & ".join([symbol, *rest]))
        last = rest_column(*widths, "19mm") + "L{19mm}" if values.with_origin else ""
        columns = "".join(f"L{{{width}}}" for width in widths) + (last or rest_column(*widths))
        return opening + long_table(f"@{{}}{columns}@{{}}", heading_row(*values.headings), rows)

    def _fitted(self, part: str | Maths) -> str:
        return rf"\calcfit{{\hsize}}{{{self._inline.text((part,))}}}"

    def _symbols(self, listed: matter.SymbolList) -> str:
        rows = []
        for entry in listed.symbols:
            cells = (
                self._inline.at(entry.source) + self._fitted(Maths(entry.symbol)),
                self._inline.escaped(entry.meaning),
                self._fitted(entry.unit),
                self._inline.link(entry.origin) if entry.origin else "",
            )
            rows.append(" & ".join(cells))
        width = _millimetres([entry.symbol for entry in listed.symbols], 14, 42)
        columns = f"@{{}}L{{{width}}}{rest_column(width, '17mm', '20mm')}L{{17mm}}L{{20mm}}@{{}}"
        return long_table(columns, heading_row(*listed.headings), rows)
