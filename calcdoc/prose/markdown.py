"""Markdown, with maths, live values and references, as blocks of the book."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from calcdoc import model
from calcdoc.drawing import figures
from calcdoc.errors import BuildError, Location, ScriptError
from calcdoc.interpreter.scope import Scope
from calcdoc.model import Block, Text
from calcdoc.prose.live_values import live_value
from calcdoc.prose.safe_maths import admitted

_FIELD = re.compile(r"\{(?:@(?P<ref>[\w.-]+)|(?P<name>[^\W\d][\w.]*)(?::(?P<spec>[^{}\n]+))?)\}")
_TIMES = re.compile(r"(?<=[\w)])\*\*?(?=[\w(])")
# The author's own, which the prose may cite. A measure such as "2.5 MPa" is none.
_OWN_NUMBER = re.compile(r"(?:\d+(?:\.\d+)*[.)]|\d+(?:\.\d+){2,}) |\d{1,2}(?:\.\d+)? [A-Z][a-z]{2}")
_DEEPEST_LIST = 4


def _field_rule(state: StateInline, silent: bool) -> bool:
    found = _FIELD.match(state.src, state.pos, state.posMax)
    if found and not silent:
        state.push("field", "", 0).meta = found.groupdict()
    state.pos = found.end() if found else state.pos
    return bool(found)


def _times_rule(state: StateInline, silent: bool) -> bool:
    """The stars of w*L*L and L**2 are arithmetic, not emphasis."""
    found = _TIMES.match(state.src, state.pos, state.posMax)
    if found:
        state.pending += "" if silent else found[0]
        state.pos = found.end()
    return bool(found)


def markdown_parser(*, allow_space: bool) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable("code")
    # "$5 and $6" is money: maths touches no digit outside its dollar signs.
    dollarmath_plugin(
        parser, allow_labels=False, allow_space=allow_space, allow_digits=False, double_inline=True
    )
    parser.inline.ruler.before("emphasis", "times", _times_rule)
    return parser


@cache
def _parser() -> MarkdownIt:
    parser = markdown_parser(allow_space=False).disable("reference")
    parser.inline.ruler.push("field", _field_rule)
    return parser


def add_prose(scope: Scope, text: str, where: Location) -> None:
    first, *rest = text.split("\n")
    indent = min((len(line) - len(line.lstrip()) for line in rest if line.strip()), default=0)
    if scope.source.is_python:
        text = "\n".join([first.lstrip(), *(line[indent:] for line in rest)])
    for block in Prose(scope, where).blocks(SyntaxTreeNode(_parser().parse(text)), 0):
        scope.recorder.add(block)


class Prose:
    def __init__(self, scope: Scope, start: Location) -> None:
        self._scope, self._recorder = scope, scope.recorder
        self._start = self._here = start

    def blocks(self, parent: SyntaxTreeNode, depth: int) -> Iterator[Block]:
        for node in parent.children:
            self._here = where = self._start.below(node.map[0] if node.map else 0)
            if depth and node.type in ("heading", "table"):
                raise BuildError.at(where, f"a {node.type} cannot stand inside a list or quote.")
            match node.type:
                case "heading":
                    yield from self._heading(node, where)
                case "paragraph":
                    yield from self._paragraph(node.children[0], where)
                case "math_block":
                    yield self._displayed(node, where)
                case "fence":
                    yield model.Verbatim(where, node.content.rstrip("\n"), node.info == "pin")
                case "hr":
                    yield model.Rule(where)
                case "table":
                    yield self._table(node, where)
                case _:
                    yield self._listing(node, where, depth + 1)

    def _listing(self, node: SyntaxTreeNode, where: Location, depth: int) -> model.Listing:
        if depth > _DEEPEST_LIST:
            raise BuildError.at(where, f"lists may be nested at most {_DEEPEST_LIST} deep.")
        if node.type == "blockquote":
            return model.Listing(where, "quotation", (tuple(self.blocks(node, depth)),))
        items = tuple(tuple(self.blocks(item, depth)) for item in node.children)
        kind: Any = "numbered" if node.type == "ordered_list" else "bulleted"
        return model.Listing(where, kind, items, int(node.attrs.get("start", 1)))

    def _heading(self, node: SyntaxTreeNode, where: Location) -> Iterator[Block]:
        text, recorder = self._text(node.children[0].children), self._recorder
        if node.tag == "h1" and not recorder.has_heading:
            recorder.title = text
        else:
            level = min(max(int(node.tag[1]) - 1, 1), 3)
            number, anchor = recorder.next_number(("section", "subsection", "heading")[level - 1])
            shown = number if recorder.number and level < 3 and ".0." not in number else ""
            is_numbered = _OWN_NUMBER.match(model.plain_text(text[:1]))
            yield model.Heading(where, anchor, level, "" if is_numbered else shown, text)
        recorder.has_heading = True

    def _paragraph(self, inline: SyntaxTreeNode, where: Location) -> Iterator[Block]:
        """Images and displayed maths break the paragraph that they stand in."""
        text: Text = ()
        for node in [*inline.children, None]:
            if node is not None and node.type not in ("image", "math_inline_double"):
                text += self._text([node])
                continue
            if any(not isinstance(part, str) or part.strip() for part in text):
                yield model.Paragraph(where, text)
            text, where = (), self._here
            if node is not None and node.type == "image":
                yield self._image(node)
            elif node is not None:
                yield self._displayed(node, where)

    def _displayed(self, node: SyntaxTreeNode, where: Location) -> Block:
        return model.DisplayMaths(where, self._maths(node).latex)

    def _image(self, node: SyntaxTreeNode) -> Block:
        path = self._scope.source.path.parent / unquote(str(node.attrs["src"]))
        try:
            return figures.new_figure(self._recorder, self._here, path, node.content)
        except ScriptError as error:
            raise BuildError.at(self._here, str(error)) from None

    def _table(self, node: SyntaxTreeNode, where: Location) -> model.Table:
        rows = []
        for row in (row for part in node.children for row in part.children):
            self._here = self._start.below(row.map[0] if row.map else 0)
            rows.append(tuple(self._text(cell.children[0].children) for cell in row.children))
        styles = [str(cell.attrs.get("style")) for cell in node.children[0].children[0].children]
        aligned: Any = {"text-align:right": "right", "text-align:center": "centre"}
        columns = tuple(
            model.Column("", heading, align=aligned.get(style, "left"))
            for heading, style in zip(rows[0], styles, strict=True)
        )
        return model.Table(where, columns, tuple(rows[1:]))

    def _text(self, nodes: list[SyntaxTreeNode]) -> Text:
        return tuple(map(self._inline, nodes))

    def _inline(self, node: SyntaxTreeNode) -> Any:
        match node.type:
            case "softbreak" | "hardbreak":
                self._here = self._here.below(1)
                return "\n" if node.type == "softbreak" else model.LineBreak()
            case "em" | "strong":
                style: Any = "emphasis" if node.type == "em" else "strong"
                return model.Styled(style, self._text(node.children))
            case "code_inline":
                return model.Styled("code", (node.content,))
            case "link":
                return model.Link(str(node.attrs["href"]), self._text(node.children))
            case "math_inline" | "math_inline_double":
                return self._maths(node)
            case "image":
                raise BuildError.at(self._here, "an image must stand in a paragraph of its own.")
            case "field" if name := node.meta["ref"]:
                return self._recorder.refer_to(name, self._here, self._scope.origins.get(name))
            case "field":
                return live_value(self._scope, node.meta["name"], node.meta["spec"], self._here)
        return node.content

    def _maths(self, node: SyntaxTreeNode) -> model.Maths:
        maths = model.Maths(admitted(node.content, self._here), self._here)
        self._here = self._here.below(node.content.count("\n"))
        return maths
