"""Writes a chapter's blocks, and gathers the pictures that they use."""

import hashlib
from collections.abc import Iterable

from calcdoc import model
from calcdoc.model import Block, Picture, plain_text
from calcdoc.output.latex.inline import Inline, bookmark_text
from calcdoc.output.latex.tables import table_latex
from calcdoc.output.latex.working import check_latex, command, condition_latex, step_latex
from calcdoc.output.layout import phrases

PICTURE_FOLDER = "calcdoc-figures"

_HEADINGS = {1: "calcsection", 2: "calcsubsection", 3: "calcminorheading"}


class BlockWriter:
    def __init__(self, inline: Inline) -> None:
        self.inline = inline
        self.pictures: dict[str, bytes] = {}

    def file_for(self, picture: Picture) -> str:
        """Named for its content, so that no user's file name reaches TeX."""
        name = f"{PICTURE_FOLDER}/{hashlib.sha256(picture.data).hexdigest()[:16]}{picture.suffix}"
        self.pictures[name] = picture.data
        return name

    def heading(self, kind: str, anchor: str, number: str, title: model.Text) -> str:
        bookmark = bookmark_text(f"{number} {plain_text(title)}")
        return command(kind, anchor, number, self.inline.text(title), bookmark)

    def blocks(self, blocks: Iterable[Block]) -> str:
        return "".join(self.inline.at(block.source) + self.block(block) for block in blocks)

    def block(self, block: Block) -> str:
        inline = self.inline
        match block:
            case model.Step():
                return step_latex(inline, block)
            case model.Check():
                return check_latex(inline, block)
            case model.Condition():
                return condition_latex(inline, block)
            case model.Lead():
                return command("calclead", inline.escaped(block.ref), inline.text(block.text))
            case model.Heading():
                return self.heading(_HEADINGS[block.level], block.anchor, block.number, block.text)
            case model.Paragraph(is_key=True):
                return command("calckey", inline.text(block.text, breaks=True))
            case model.Paragraph():
                return rf"\calcparagraph {inline.text(block.text)}\par" + "\n"
            case model.DisplayMaths():
                return command("calcdisplay", inline.maths(block.latex, breaks=False))
            case model.Verbatim():
                return self._verbatim(block)
            case model.Rule():
                return "\\calcrule\n"
            case model.Listing():
                return self._listing(block)
            case model.Table():
                return table_latex(inline, block)
            case model.Figure():
                assert block.picture is not None, "the book was run without drawing its figures"
                size = "" if block.width is None else rf"width={block.width:.4f}\linewidth"
                name, file = inline.escaped(phrases.name(block)), self.file_for(block.picture)
                return command(
                    "calcfigure", block.anchor, name, inline.escaped(block.title), size, file
                )

    def _verbatim(self, block: model.Verbatim) -> str:
        lines = (line.expandtabs(4).replace(" ", "\u00a0") for line in block.text.split("\n"))
        written = (self.inline.escaped(line).replace("~", r"\ ") for line in lines)
        body = "".join(f"\\strut {line}\\par\n" for line in written)
        return f"\\begin{{calccode}}\n{body}\\end{{calccode}}\n"

    def _listing(self, block: model.Listing) -> str:
        written = "\\begin{calclist}{7mm}\n"
        for number, item in enumerate(block.items, block.start):
            label = {"numbered": f"{number}.", "bulleted": r"\textbullet", "quotation": ""}
            # The first paragraph starts on the label's line.
            opens_with_text = bool(item) and isinstance(item[0], model.Paragraph)
            content = self.blocks(item)
            content = content.replace(r"\calcparagraph ", "", 1) if opens_with_text else content
            written += f"\\item[{label[block.kind]}]\\leavevmode{content}"
        return written + "\\end{calclist}\n"
