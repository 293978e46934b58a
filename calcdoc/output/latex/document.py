"""Assembles the whole document with PyLaTeX."""

import unicodedata
from pathlib import Path

from pylatex import Command, NoEscape

from calcdoc.files import shipped
from calcdoc.frozen import frozen
from calcdoc.model import Book
from calcdoc.output.latex import sheet
from calcdoc.output.latex.blocks import BlockWriter
from calcdoc.output.latex.inline import Inline, bookmark_text
from calcdoc.output.latex.marks import Marks
from calcdoc.output.latex.matter import Matter
from calcdoc.output.latex.opening import Opening
from calcdoc.output.latex.words import class_words
from calcdoc.output.latex.working import command
from calcdoc.output.layout.matter import sections
from calcdoc.output.layout.outline import chapters_first
from calcdoc.version import __version__

# It comes with matplotlib, and covers Cyrillic, Arabic and Hebrew.
_LAST_FONT = "DejaVuSans.ttf"
_FOR_EARLIER_CLASSES = shipped.LATEX_CLASS.with_name("earlier-classes.tex")
_RIGHT_TO_LEFT = {"AL": "arabic", "R": "hebrew"}


@frozen(slots=False)
class Manuscript:
    tex: str
    # The class and the pictures, by their paths from the .tex file.
    files: dict[str, bytes]
    # The project's name for its own class, if it has one.
    class_file: str


def manuscript(book: Book, engine: str, opening: Opening) -> Manuscript:
    settings = book.settings
    writer = BlockWriter(Inline(book.targets, unicode_engine=settings.tex == "lualatex"))
    listed = sections(book, engine)
    marks = Marks(book, listed)
    matter = Matter(book, writer, marks)
    written = {s.anchor: matter.section(s, is_last=s is listed[-1]) for s in chapters_first(listed)}
    preamble = class_words(settings.language, writer.inline) + sheet.title_block(book, writer)
    cover = "\\calcnocover\n" if book.is_sheet else sheet.cover(book, writer)
    parts = [cover, *matter.in_order(listed, written), "\\calclastsheet\n"]
    own_class = book.office.latex_class

    document, files = opening.document(), dict(opening.files)
    if own_class:
        document.preamble.append(NoEscape(_FOR_EARLIER_CLASSES.read_text(encoding="utf-8")))
    if settings.tex == "lualatex":
        mark = writer.inline.at(book.sources.get("font", book.sources["tex"]))
        document.preamble.append(NoEscape(mark + _fonts(settings.font, preamble + "".join(parts))))
        files[_LAST_FONT] = _last_font()
    properties = (
        f"pdftitle={{{bookmark_text(settings.title)}}},"
        f"pdfauthor={{{bookmark_text(settings.author)}}},pdfcreator={{calcdoc {__version__}}}"
    )
    if settings.language.tag != "en":
        properties += f",pdflang={{{settings.language.tag}}}"
    document.preamble.append(Command("hypersetup", NoEscape(properties)))
    document.preamble.append(NoEscape(marks.preamble(writer) + preamble))
    document.extend(map(NoEscape, parts))
    return Manuscript(
        document.dumps(), files | writer.pictures, own_class.file if own_class else ""
    )


def _last_font() -> bytes:
    import matplotlib

    return Path(matplotlib.get_data_path(), "fonts", "ttf", _LAST_FONT).read_bytes()


def _fonts(setting: str, text: str) -> str:
    names = [name.strip() for name in setting.split(",") if name.strip()]
    directions = {unicodedata.bidirectional(char) for char in set(text)}
    fallbacks = (f'"{name}:mode=node;"' for name in (*names, f"[{_LAST_FONT}]"))
    written = command("calcfonts", ",".join(fallbacks))
    for direction, language in _RIGHT_TO_LEFT.items():
        if direction in directions:
            written += command("calcrighttoleft", language, names[0] if names else _LAST_FONT)
    return written
