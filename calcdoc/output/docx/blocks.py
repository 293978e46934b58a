"""Writes the body of a section, and gathers the numbering that its lists use."""

from itertools import groupby

from calcdoc import model
from calcdoc.model import Text
from calcdoc.output.docx.inline import Inline
from calcdoc.output.docx.markup import MILLIMETRE, POINT, TAB, paragraph, run, styled, tag
from calcdoc.output.docx.paper import MARGIN, Paper
from calcdoc.output.docx.sheet import contents_xml
from calcdoc.output.docx.tables import grid_xml
from calcdoc.output.docx.working import Working, equation_paragraphs, working_table, working_xml
from calcdoc.output.layout import items, phrases
from calcdoc.output.layout.grids import grids
from calcdoc.output.layout.rasters import page_count, pdf_pages, raster
from calcdoc.output.layout.working import Equation

_LIST_STEP = 7 * MILLIMETRE


def titled(inline: Inline, number: str, title: Text) -> str:
    """Numbers are typed, not counted by Word, so that they stay those of the PDF."""
    return inline.plain(number and f"{number}\u2002") + inline.text(title)


class BlockWriter:
    def __init__(self, inline: Inline, paper: Paper, accent: str) -> None:
        self._inline, self._paper, self._accent = inline, paper, accent
        self._lists: list[str] = []

    def numbering(self) -> str:
        numbers = range(1, len(self._lists) + 1)
        uses = (tag("num", tag("abstractNumId", val=number), numId=number) for number in numbers)
        return "".join((*self._lists, *uses))

    def section(self, section: items.Section) -> str:
        inline, paper = self._inline, self._paper
        inline.where = section.source
        title = inline.bookmark(section.anchor, titled(inline, section.number, section.title))
        written = [paragraph("Heading1", title, last=self._level(0, section))]
        if (part := section.within) and section.opens_part:
            inline.where = part.source
            title = inline.bookmark(part.anchor, inline.plain(part.title))
            written.insert(0, paragraph("PartHeading", title))
        marked = ((part, at in section.changed) for at, part in enumerate(section.parts))
        for _, group in groupby(marked, key=lambda pair: isinstance(pair[0], Working)):
            rows = []
            for item, changed in group:
                if isinstance(item, Working):
                    rows += working_xml(inline, item, paper, changed)
                elif isinstance(item, model.Heading):
                    written.append(self._heading(item, changed, self._level(item.level, section)))
                else:
                    written.append(self._item(item, changed))
            written.append(working_table(rows, paper) if rows else "")
        return "".join(written)

    @staticmethod
    def _level(level: int, section: items.Section) -> str:
        """In Word's outline, the headings within a part lie one deeper."""
        return tag("outlineLvl", val=level + 1) if section.within else ""

    def _heading(self, heading: model.Heading, changed: bool, level: str = "") -> str:
        inline = self._inline
        inline.where = heading.source
        title = inline.bookmark(heading.anchor, titled(inline, heading.number, heading.text))
        return paragraph(f"Heading{heading.level + 1}", title, changed=changed, last=level)

    def _item(self, item: items.Item, changed: bool, depth: int = 0, style: str = "") -> str:
        inline, indent = self._inline, depth * _LIST_STEP or None
        inline.where = item.source
        match item:
            case model.Heading():
                return self._heading(item, changed)
            case model.Paragraph(is_key=True) | items.ValuesUsed():
                return paragraph("SmallPrint", inline.text(item.text), changed=changed)
            case items.LeftOut():
                anchors = "".join(map(inline.bookmark, item.anchors))
                return paragraph("SmallPrint", anchors, inline.text(item.text))
            case items.Contents():
                return contents_xml(inline, item)
            case model.Paragraph():
                text = inline.text(item.text)
                return paragraph(style or "Normal", text, changed=changed, indent=indent)
            case model.DisplayMaths():
                equation, room = Equation("", item.latex), self._paper.text_width
                return equation_paragraphs(inline, equation, room, opens=True, changed=changed)
            case model.Verbatim():
                lines = map(inline.plain, item.text.expandtabs(4).split("\n"))
                text = tag("r", tag("br")).join(lines)
                return paragraph("Code", text, changed=changed, indent=indent)
            case model.Rule():
                return paragraph("Rule")
            case model.Listing():
                return self._listing(item, changed, depth + 1)
            case model.Figure():
                picture = paragraph("Figure", self._picture(item), changed=changed)
                return picture + self._caption(item, changed)
            case items.BoundPdf():
                return self._bound(item)
        assert not isinstance(item, Working), "working cannot stand in a list"
        caption = self._caption(item, changed) if isinstance(item, model.Table) else ""
        tables = (grid_xml(inline, g, self._paper, self._accent, changed) for g in grids(item))
        return caption + "".join(tables)

    def _listing(self, listing: model.Listing, changed: bool, depth: int) -> str:
        if listing.kind == "quotation":
            return "".join(self._item(b, changed, depth, "Quote") for b in listing.items[0])
        is_numbered, number = listing.kind == "numbered", len(self._lists) + 1
        level = (
            tag("start", val=listing.start),
            tag("numFmt", val="decimal" if is_numbered else "bullet"),
            tag("lvlText", val="%1." if is_numbered else "•"),
            tag("pPr", tag("ind", left=round(depth * _LIST_STEP), hanging=round(_LIST_STEP))),
        )
        self._lists.append(tag("abstractNum", tag("lvl", *level, ilvl=0), abstractNumId=number))
        label, written = tag("numPr", tag("ilvl", val=0), tag("numId", val=number)), []
        for item in listing.items:
            first = item[0] if item and isinstance(item[0], model.Paragraph) else None
            self._inline.where = (first or listing).source
            text = self._inline.text(first.text) if first else ""
            written.append(paragraph("ListParagraph", text, numbering=label, changed=changed))
            written += [self._item(b, changed, depth, "ListParagraph") for b in item[bool(first) :]]
        return "".join(written)

    def _caption(self, block: model.Table | model.Figure, changed: bool) -> str:
        if not block.number:
            return block.title and paragraph("Caption", self._inline.plain(block.title))
        inline, ref = self._inline, getattr(block, "ref", "")
        name = inline.bookmark(block.anchor, run(phrases.name(block), tag("b")))
        return paragraph(
            "Caption",
            ref and inline.plain(ref, styled("Quiet") + tag("sz", val=14)) + TAB,
            name + inline.plain(f"\u2002{phrases.caption(block)}"),
            keep=isinstance(block, model.Table),
            changed=changed,
            last=ref and tag("ind", left=0, hanging=round(MARGIN)),
        )

    def _picture(self, figure: model.Figure) -> str:
        assert figure.picture is not None, "the book was run without drawing its figures"
        picture, room = raster(figure.picture, figure.source), self._paper.text_width / POINT
        widest = room * figure.width if figure.width else min(room, picture.width)
        tallest = self._paper.tallest_picture / POINT
        return self._inline.image(picture, figure.title, widest, tallest)

    def _bound(self, bound: items.BoundPdf) -> str:
        room = (self._paper.text_width + MARGIN) / POINT, self._paper.tallest_picture / POINT
        pages = pdf_pages(bound.document.data, bound.source, portrait=True)
        images = (
            self._inline.image(page, phrases.PAGE.format(number=n), *room)
            for n, page in enumerate(pages, 1)
        )
        lead = paragraph("Normal", run(page_count(pages)))
        return lead + "".join(paragraph("BoundPage", image) for image in images)
