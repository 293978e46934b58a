"""Writes the cover, and the title block that stands on every sheet."""

from calcdoc.model import REVISION_HEADINGS, Book, Field
from calcdoc.output.latex.blocks import BlockWriter
from calcdoc.output.latex.inline import Inline
from calcdoc.output.latex.tables import fitted_heading, heading_row, rest_column
from calcdoc.output.latex.working import command
from calcdoc.output.layout.cover import SEAL, control, cover_facts, cover_revisions, setting

# The company takes the room of two fields.
_FIELDS_IN_A_ROW, _COMPANY_SHARE = 5, 2
_REVISION_ROWS = 4
# An empty signature field fills the box, which has room for a round seal of two inches.
_SEAL_BOX = r"""\noindent\hfill\vbox{\hbox{\small\strut\textcolor{calcquiet}{LABEL}}%
  \hbox{\fboxsep=0pt\fbox{\hbox to 80mm{\vrule width0pt height54mm
    \pdfannot width80mm height54mm depth0pt {/Subtype/Widget/FT/Sig/T(EngineerOfRecord)/F 4
      /P \pdfpageref1 \space 0 R}%
    \pdfcatalog{/AcroForm<</Fields[\the\pdflastannot\space 0 R]/SigFlags 1>>}\hss}}}}\par\bigskip
"""


def _text(inline: Inline, field: Field) -> str:
    return inline.at(field.source) + inline.escaped(field.text) if field.text else ""


def _cell(inline: Inline, field: Field) -> str:
    """Two arguments: the label and the text."""
    mark = inline.at(field.source)
    return f"{{{mark}{inline.escaped(field.label)}}}{{{inline.escaped(field.text)}}}"


def title_block(book: Book, writer: BlockWriter) -> str:
    """For the preamble, since the office's rows move the top margin."""
    inline, standing = writer.inline, control(book)
    fields = setting(book, "title"), setting(book, "job"), standing.revision
    written = command("calctitleblock", *(_text(inline, field) for field in fields))
    written += command("calcstanding", *map(inline.escaped, (standing.draft_mark, standing.stamp)))
    written += command("calcaccentcolour", book.office.accent)
    if book.logo:
        written += inline.at(book.sources["logo"]) + command("calclogo", writer.file_for(book.logo))
    cells = [(1, "calcofficecell", _cell(inline, field)) for field in book.office.fields]
    if book.logo or book.settings.company:
        company = _text(inline, setting(book, "company"))
        cells.insert(0, (_COMPANY_SHARE, "calccompanycell", f"{{{company}}}"))
    while cells:
        count = _FIELDS_IN_A_ROW + 1 - cells[0][0]
        row, cells = cells[:count], cells[count:]
        whole = sum(share for share, _, _ in row)
        latex = r"\vrule".join(rf"\{kind}{{{share}/{whole}}}{rest}" for share, kind, rest in row)
        written += command("calcofficerow", latex)
    return written


def signatures(book: Book, inline: Inline, chapter_id: str = "") -> str:
    cells = "".join(_cell(inline, field) for field in control(book).signatures[chapter_id])
    return f"\\calcsignatures{cells}\n"


def cover(book: Book, writer: BlockWriter) -> str:
    inline = writer.inline
    written = signatures(book, inline) + "\\begin{calccover}\n"
    if book.logo:
        written += inline.at(book.sources["logo"])
        size = "width=60mm,height=22mm,keepaspectratio"
        written += rf"\includegraphics[{size}]{{{writer.file_for(book.logo)}}}\par\medskip"
    company, title, subtitle = (
        _text(inline, setting(book, key)) for key in ("company", "title", "subtitle")
    )
    written += rf"{{\large\bfseries {company}\par}}" + "\n"
    size = r"\Huge" if len(book.settings.title) < 100 else r"\Large"
    written += command("calccovertitle", size, title, subtitle)
    written += r"\def\arraystretch{1.5}\begin{tabular}{@{}L{28mm}L{115mm}@{}}" + "\n"
    for fact in cover_facts(book):
        text = inline.at(fact.source) + inline.text(fact.text, breaks=True)
        written += (
            rf"\textcolor{{calcquiet}}{{{fitted_heading(inline, fact.label)}}} & {text}\\" + "\n"
        )
    written += "\\end{tabular}\\par\\vspace*{\\stretch{3}}\\medskip\n"
    written += _SEAL_BOX.replace("LABEL", inline.escaped(SEAL)) if book.office.has_seal else ""
    return written + _revision_table(book, inline) + "\\par\\vspace*{8mm}\n\\end{calccover}\n"


def _revision_table(book: Book, inline: Inline) -> str:
    rows = []
    for row in cover_revisions(book):
        mark, (name, *rest) = inline.at(row.source), map(inline.escaped, row.cells)
        name = rf"\calcfit{{22mm}}{{{name}}}" if book.settings.language.words else name
        rows.append(mark + " & ".join((name, *rest)))
    rows += ["&" * (len(REVISION_HEADINGS) - 1)] * (_REVISION_ROWS - len(rows))
    first = "23mm" if book.settings.language.words else "14mm"  # for the word that marks a draft
    description = rest_column(first, "17mm", *["20mm"] * 3, "4mm")
    columns = "|".join(["", f"L{{{first}}}", "L{17mm}", description, *["L{20mm}"] * 3, ""])
    headings = heading_row(*(fitted_heading(inline, words) for words in REVISION_HEADINGS))
    body = "".join(f"{row}\\\\\\hline\n" for row in (*headings, *rows))
    return f"\\begin{{calcrevisions}}{{{columns}}}\n{body}\\end{{calcrevisions}}"
