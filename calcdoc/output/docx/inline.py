"""Text, mathematics and pictures within a paragraph. Whatever a user typed stays text."""

from collections.abc import Mapping
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.shape import CT_Inline
from docx.parts.image import ImagePart
from docx.shared import Pt

from calcdoc import model
from calcdoc.errors import BuildError, Location
from calcdoc.model import Check, Target, Text
from calcdoc.output.docx.markup import field, run, styled, tag
from calcdoc.output.docx.omml import omml
from calcdoc.output.layout.characters import is_followed, printable
from calcdoc.output.layout.rasters import Raster
from calcdoc.output.maths.breaks import lines
from calcdoc.output.maths.convert import Row, UnconvertibleError, mathml

# In the order that Word insists on.
_LOOKS = {
    "link": styled("Hyperlink"),
    "code": tag("rFonts", ascii="Consolas", hAnsi="Consolas"),
    "strong": tag("b"),
    "emphasis": tag("i"),
}
# In ems. LibreOffice cannot wrap an equation, so a long one within a sentence goes in pieces.
_LONGEST_IN_A_SENTENCE = 24


def bookmark_name(anchor: str) -> str:
    return "".join(char if char.isalnum() else "_" for char in anchor)


def link(anchor: str, content: str) -> str:
    return tag("hyperlink", content, anchor=bookmark_name(anchor))


def sheet_of(anchor: str) -> str:
    return field(rf"PAGEREF {bookmark_name(anchor)} \h")


def verdict(check: Check) -> str:
    words = f" {check.verdict} ".replace(" ", "\u00a0")
    return run(words, styled("Passes" if check.ok else "Fails"))


class Inline:
    """`where` is the source of what is being written, for errors.

    `part` is the part of the file that it goes into, which owns its links and pictures.
    """

    def __init__(self, targets: Mapping[str, Target], part: Any) -> None:
        self._targets, self.part = targets, part
        self.where = Location("")
        self._count = 0
        self._images: dict[bytes, ImagePart] = {}
        self._keys: dict[tuple[Any, str | ImagePart], str] = {}

    def _key_of(self, target: str | ImagePart) -> str:
        """python-docx would search all earlier links and pictures for each new one."""
        if (self.part, target) not in self._keys:
            key = self._keys[self.part, target] = f"rIdOwn{len(self._keys) + 1}"
            is_link = isinstance(target, str)
            kind = RELATIONSHIP_TYPE.HYPERLINK if is_link else RELATIONSHIP_TYPE.IMAGE
            self.part.rels.add_relationship(kind, target, key, is_external=is_link)
        return self._keys[self.part, target]

    def _next_id(self) -> int:
        self._count += 1
        return self._count

    def plain(self, text: str, properties: str = "") -> str:
        return text and run(printable(text, self.where), properties)

    def text(self, text: Text, looks: frozenset[str] = frozenset(), *, links: bool = True) -> str:
        written = "".join(self._part(part, looks, links) for part in text)
        # Word would centre an equation that is alone in its paragraph.
        return written + run("\u200b") * written.endswith("</m:oMath>")

    def _part(self, part: object, looks: frozenset[str], links: bool) -> str:
        match part:
            case model.Maths(latex, source):
                self.where = source or self.where
                pieces = lines(self.parsed(latex), _LONGEST_IN_A_SENTENCE, _LONGEST_IN_A_SENTENCE)
                return run("\u200b").join(map(self.maths, pieces))
            case model.Styled(style, content):
                return self.text(content, looks | {style}, links=links)
            case model.Link(url, content) if links and is_followed(url):
                key = self._key_of(url)
                words = self.text(content, looks | {"link"}, links=False)
                return f'<w:hyperlink r:id="{key}">{words}</w:hyperlink>'
            case model.Link(_, content):
                return self.text(content, looks, links=links)
            case model.Reference(key):
                return self._part(self._targets[key], looks, links)
            case Target(anchor, label):
                words = self._part(label, looks | {"link"}, False)
                return link(anchor, words) if links else words
            case model.LineBreak():
                return tag("r", tag("br"))
        return self.plain(str(part), "".join(xml for look, xml in _LOOKS.items() if look in looks))

    def parsed(self, latex: str) -> Row:
        return mathml(printable(latex, self.where), self.where)

    def maths(self, row: Row) -> str:
        try:
            return omml(row)
        except UnconvertibleError as error:
            raise BuildError.at(self.where, f"this maths cannot be written: {error}") from None

    def bookmark(self, anchor: str, content: str = "") -> str:
        if not anchor:
            return content
        key = self._next_id()
        opening = tag("bookmarkStart", id=key, name=bookmark_name(anchor))
        return opening + content + tag("bookmarkEnd", id=key)

    def image(self, picture: Raster, description: str, widest: float, tallest: float) -> str:
        """As large as fits in so many points each way."""
        scale = min(widest / picture.width, tallest / picture.height)
        size = Pt(picture.width * scale), Pt(picture.height * scale)
        if picture.data not in self._images:
            suffix = "png" if picture.media_type == "image/png" else "jpg"
            name = PackURI(f"/word/media/image{len(self._images) + 1}.{suffix}")
            self._images[picture.data] = ImagePart(name, picture.media_type, picture.data)
        part = self._images[picture.data]
        key = self._key_of(part)
        drawing = CT_Inline.new_pic_inline(self._next_id(), key, part.partname.filename, *size)
        drawing.docPr.set("descr", printable(description, self.where))
        return tag("r", tag("drawing", drawing.xml))
