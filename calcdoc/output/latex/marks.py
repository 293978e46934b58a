"""Leaves unseen marks in the PDF, by which `review` and `sign --reviewed` know what it shows.

A mark stands at each end of every paragraph, and in every row of a table. It names the item that
is being set, so it depends on no layout and serves an office's own class too.
"""

from collections.abc import Sequence

from calcdoc.model import Book, Picture, plain_text
from calcdoc.model.language import ENGLISH, spoken
from calcdoc.output.latex.blocks import BlockWriter
from calcdoc.output.layout.cover import control
from calcdoc.output.layout.items import Section
from calcdoc.revisions.review.shown import manifest_of, parts_of

_COVER = "Cover"
# The .tex file must say it all, since a project's class may be a copy of an earlier one.
_PREAMBLE = r"""\makeatletter
\ifdefined\pdfextension
  \protected\def\pdfliteral{\pdfextension literal }\protected\def\pdfobj{\pdfextension obj }
  \protected\def\pdfannot{\pdfextension annot }\protected\def\pdfcatalog{\pdfextension catalog }
  \def\pdflastobj{\numexpr\pdffeedback lastobj\relax}
  \def\pdflastannot{\numexpr\pdffeedback lastannot\relax}
  \def\pdfpageref{\pdffeedback pageref}
  \edef\pdfpageresources{\pdfvariable pageresources}
\fi
\immediate\pdfobj stream file {FILE}
\edef\calc@carry{\pdfpageresources{\the\pdfpageresources
  /Properties<</calcdoc<</Manifest \the\pdflastobj\space0 R>>>>}}\calc@carry
\def\calc@mark{\pdfliteral{/calcdoc.\calc@spot\space MP}}
\def\calc@markonce{\calc@mark\global\let\calcmark\relax}
\def\calcspot#1{\gdef\calc@spot{#1}\global\let\calcmark\calc@mark}
\def\calcspotonce#1{\gdef\calc@spot{#1}\global\let\calcmark\calc@markonce}\calcspotonce{s0}
\def\calcrow#1{\global\let\calcmark\relax\leavevmode\pdfliteral{/calcdoc.\calc@spot.#1 MP}}
\AtBeginDocument{\AddToHook{para/begin}{\calcmark}\AddToHook{para/end}{\calcmark}}
\AddToHook{shipout/before}{\let\calcmark\relax}
\AddToHook{shipout/background}{\put(0,0){\pdfliteral{/calcdoc /calcdoc DP
  /calcdoc.sheet.\the\c@page.\getpagerefnumber{last.sheet} MP}}}
\makeatother
"""


class Marks:
    def __init__(self, book: Book, sections: Sequence[Section]) -> None:
        others = [section for section in sections if not section.chapter_id]
        titles = [_COVER, *(plain_text(section.title) for section in others)]
        with spoken(ENGLISH):
            computed = book.as_computed or book
            self._manifest = manifest_of(computed, control(book).fingerprint, titles)
        self._sections = {section.anchor: f"s{n}" for n, section in enumerate(others, 1)}
        self._items: dict[object, str] = {}
        for number, chapter in enumerate(book.chapters):
            self._sections[chapter.anchor] = str(number)
            for index, part in enumerate(parts_of(chapter)):
                self._items[chapter.id, _key(part)] = f"{number}.{index}"

    def preamble(self, writer: BlockWriter) -> str:
        return _PREAMBLE.replace(
            "FILE", writer.file_for(Picture(self._manifest.encoded(), ".json"))
        )

    def spot(self, section: Section, item: object = None) -> str:
        """What the layout itself has put in a chapter counts as the chapter."""
        if not section.chapter_id:  # it runs from its heading to the next mark
            return "" if item else f"\\calcspotonce{{{self._sections[section.anchor]}}}%\n"
        spot = self._items.get((section.chapter_id, _key(item))) or self._sections[section.anchor]
        return f"\\calcspot{{{spot}}}%\n"


def _key(part: object) -> object:
    return getattr(part, "anchor", "") or id(part)
