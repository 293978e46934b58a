"""Assembles the Word file with python-docx."""

import io
from importlib.metadata import version
from itertools import pairwise
from typing import Any

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.parts.hdrftr import FooterPart

from calcdoc.files import shipped
from calcdoc.files.archives import undated
from calcdoc.model import Book, plain_text
from calcdoc.model.language import Wording
from calcdoc.output.docx import paper, sheet
from calcdoc.output.docx.blocks import BlockWriter, titled
from calcdoc.output.docx.inline import Inline
from calcdoc.output.docx.markup import field, paragraph, tag
from calcdoc.output.layout import cover
from calcdoc.output.layout.characters import printable
from calcdoc.output.layout.items import Section
from calcdoc.output.layout.matter import sections
from calcdoc.output.layout.outline import COVER, chapters_first
from calcdoc.version import __version__

_STYLES = shipped.TEMPLATES / "docx" / "styles.xml"
_DEFAULTS_END = "</w:rPr></w:rPrDefault>"
_WORD = "http://schemas.microsoft.com/office/word"
_NAMESPACES = nsdecls("w", "m", "r")
_SETTINGS = (
    tag("updateFields", val="true"),
    tag("compat", tag("compatSetting", name="compatibilityMode", uri=_WORD, val=15)),
    tag("m:mathPr", tag("m:mathFont", val="Cambria Math"), tag("m:dispDef")),
)
_LONGEST_PROPERTY = 255
_ENGINE = Wording("Word's own equations, by way of {libraries}")


def docx_file(book: Book) -> bytes:
    document: Any = docx.Document()
    size = paper.Paper.named(book.settings.paper)
    inline = Inline(book.targets, document.part)
    writer = BlockWriter(inline, size, book.office.accent)
    libraries = str(Wording(" and ")).join(
        f"{name} {version(name)}" for name in ("math-core", "python-docx")
    )
    listed = sections(book, _ENGINE.format(libraries=libraries))
    bodies = {section.anchor: writer.section(section) for section in chapters_first(listed)}
    sheets = [] if book.is_sheet else [[_cover(book)]]
    sheets += _sharing_sheets(book, listed)
    if not book.is_sheet:
        bodies["cover"] = sheet.cover_xml(book, inline, size)
    footer = FooterPart.new(document.part.package)
    _fill(footer.element, sheet.foot(book, inline))
    footer_key = document.part.relate_to(footer, RELATIONSHIP_TYPE.FOOTER)
    written = []
    for at, group in enumerate(sheets, 1):
        inline.part, header_key = document.part.add_header_part()
        heading, body = _named(inline, group), "".join(bodies[s.anchor] for s in group)
        block = sheet.title_block(book, inline, size, heading, group[0].chapter_id)
        _fill(inline.part.element, block)
        layout = _section_layout(size, header_key, footer_key)
        written += [body, paragraph("Gap", last=layout) if at < len(sheets) else layout]
    # It is parsed as a whole, since lxml takes quadratic time to move a table to another tree.
    body = tag("body", *written)
    document.part._element = parse_xml(f"<w:document {_NAMESPACES}>{body}</w:document>")
    _fill(document.part.numbering_part.element, writer.numbering())
    _fill(document.settings.element, "".join(_SETTINGS))
    styles = _STYLES.read_text(encoding="utf-8").replace("ACCENT", book.office.accent)
    styles = styles.replace("TEXT_WIDTH", str(round(size.text_width)))
    if (language := book.settings.language.tag) != "en":
        styles = styles.replace(_DEFAULTS_END, tag("lang", val=language) + _DEFAULTS_END)
    document.styles.element[:] = list(parse_xml(styles.encode()))
    _describe(document, book)
    return _saved(document)


def _cover(book: Book) -> Section:
    return Section(book.sources[""], "cover", "", (COVER,), ())


def _sharing_sheets(book: Book, listed: list[Section]) -> list[list[Section]]:
    """Each run has one title block, and starts a sheet."""
    found = [[listed[0]]]
    for before, section in pairwise(listed):
        is_alike = cover.signed_alike(book, before.chapter_id, section.chapter_id)
        is_of_a_kind = bool(before.chapter_id) == bool(section.chapter_id)
        if is_alike and is_of_a_kind and not section.starts_afresh:
            found[-1].append(section)
        else:
            found.append([section])
    return found


def _named(inline: Inline, group: list[Section]) -> str:
    """Word names the chapter on each sheet. Other programs show what holds for the whole run."""
    first, last = group[0], group[-1]
    if first is last:
        return titled(inline, first.number, first.title)
    if first.chapter_id:
        part = first.within.title if first.within else ""
        words = f"{first.number}–{last.number}\u2002{part}"
    else:
        words = f"{plain_text(first.title)} – {plain_text(last.title)}"
    return field('STYLEREF "Heading 1"', printable(words, first.source))


def _fill(element: Any, content: str) -> None:
    element.clear()
    element.extend(parse_xml(f"<w:body {_NAMESPACES}>{content}</w:body>"))


def _section_layout(size: paper.Paper, header: str, footer: str) -> str:
    sides = {"top": paper.TOP, "right": paper.RIGHT, "bottom": paper.BOTTOM, "left": paper.LEFT}
    sides |= {"header": paper.EDGE, "footer": paper.EDGE, "gutter": 0}
    return tag(
        "sectPr",
        f'<w:headerReference w:type="default" r:id="{header}"/>',
        f'<w:footerReference w:type="default" r:id="{footer}"/>',
        tag("pgSz", w=size.width, h=size.height),
        tag("pgMar", **{side: round(length) for side, length in sides.items()}),
    )


def _describe(document: Any, book: Book) -> None:
    """Nothing is kept of what python-docx's empty document says of itself."""
    properties = document.core_properties
    properties._element.clear()
    for name in ("title", "author"):
        said = cover.setting(book, name)
        setattr(properties, name, printable(said.text, said.source)[:_LONGEST_PROPERTY])
    properties.content_status = cover.control(book).draft_mark[:_LONGEST_PROPERTY]
    properties.comments = str(Wording("Made by calcdoc {version}", version=__version__))[
        :_LONGEST_PROPERTY
    ]
    unwanted = ("thumbnail", "extended-properties", "stylesWithEffects", "customXml")
    for relationships in (document.part.rels, document.part.package.rels):
        for key in [k for k, link in relationships.items() if link.reltype.endswith(unwanted)]:
            del relationships[key]


def _saved(document: Any) -> bytes:
    dated = io.BytesIO()
    document.save(dated)
    return undated(dated.getvalue())
