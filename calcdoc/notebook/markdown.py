"""Markdown as Jupyter reads it. What the book cannot show gives a warning, never a refusal."""

import base64
import binascii
import re
from collections.abc import Iterator
from functools import cache, partial
from typing import Any
from unicodedata import lookup, normalize
from urllib.parse import unquote

from markdown_it.tree import SyntaxTreeNode

from calcdoc import model
from calcdoc.drawing import figures
from calcdoc.errors import BuildError, Location, ScriptError
from calcdoc.interpreter.scope import Scope
from calcdoc.model import Block
from calcdoc.model.language import Wording
from calcdoc.notation.characters import latex_for
from calcdoc.notation.symbols import text_in_maths
from calcdoc.notebook import plots
from calcdoc.notebook.cells import Cell
from calcdoc.notebook.emoji import spelled_out
from calcdoc.notebook.html import as_markdown
from calcdoc.notebook.session import Session
from calcdoc.prose.markdown import Prose, markdown_parser
from calcdoc.prose.safe_maths import admitted

_LONGEST_HEADING = 70
_OTHER_SCRIPTS = 'For other scripts, set tex = "lualatex" under [book] in calcdoc.toml.'
_FRONT_MATTER = re.compile(r"\A\s*---\n\w+:.*?\n---[ \t]*(?=\n|\Z)", re.DOTALL)
_DISPLAYED = r"equation|align|eqnarray|gather|multline|flalign|aligned|split"
_BARE_MATHS = re.compile(
    rf"```.*?```|`[^`\n]+`|\$\$.+?\$\$|\$[^$]+\$|(\\begin\{{((?:{_DISPLAYED})\*?)\}}.*?\\end\{{\2\}})",
    re.DOTALL,
)
# What MathJax accepts, in the commands that the book does.
_PLAINER: tuple[tuple[str, Any], ...] = (
    (r"\\(?:begin|end)\{equation\*?\}|\\(?:nonumber|notag)\b|\\label\{[^{}]*\}", ""),
    (r"\\(begin|end)\{(?:align|eqnarray|flalign|split)\*?\}", r"\\\1{aligned}"),
    (r"\\(begin|end)\{(?:gather|multline)\*?\}", r"\\\1{gathered}"),
    (r"\\tag\*?\{([^{}]*)\}", r"\\qquad\\text{(\1)}"),
    (r"\\(?:text)?color\{\w+\}|\\(?:[lL]arge|LARGE|[hH]uge|small|normalsize|rm|it|bf)\b", " "),
    (r"\\(?:bm|mathbb)\b", r"\\boldsymbol"),
    (r"(?<=\\text\{)[^{}\\$]*[_^&][^{}\\$]*(?=\})", lambda words: text_in_maths(words[0])[6:-1]),
    (r"([_^])(\\(?:max|min|sin|cos|tan|lim|log|ln)\b)", r"\1{\2}"),
    (r"\\degree\b", r"^{\\circ}"),
    (r"\\hspace\{[^{}]*\}|\\space\b", r"\\ "),
)


_parser = cache(partial(markdown_parser, allow_space=True))


def add_cell(scope: Scope, session: Session, cell: Cell) -> None:
    text = _FRONT_MATTER.sub(_title_alone, spelled_out(cell.text))
    text = _BARE_MATHS.sub(lambda found: f"$${found[0]}$$" if found[1] else found[0], text)
    text = re.sub(r"(!\[[^\]]*\]\([^)]*\))\{[^{}]*\}", r"\1", as_markdown(text))  # Pandoc's sizes
    text = re.sub(r"(?m)^[ \t]*\|.*", _with_bars_of_maths_kept, text)
    prose = _JupyterProse(scope, session, cell)
    try:
        blocks = list(prose.blocks(SyntaxTreeNode(_parser().parse(text)), 0))
    except BuildError as error:
        problem = error.problems[0]
        session.warn(problem.where, f"{problem.message} The cell is printed as it was typed.")
        blocks = [model.Verbatim(cell.start, spelled_out(cell.text).strip("\n"))]
    for block in blocks:
        scope.recorder.add(block)


def _with_bars_of_maths_kept(row: re.Match[str]) -> str:
    """The bars of $|x|$ do not part a table's cells."""
    maths = r"\$[^$\s](?:[^$]*[^$\s])?\$(?!\d)"
    return re.sub(maths, lambda found: re.sub(r"(?<!\\)\|", r"{\\vert}", found[0]), row[0])


def _title_alone(front_matter: re.Match[str]) -> str:
    title = re.search(r"""^title:\s*["']?(.+?)["']?\s*$""", front_matter[0], re.MULTILINE)
    return (f"# {title[1]}" if title else "") + "\n" * front_matter[0].count("\n")


def add_heading_line(scope: Scope, session: Session, text: str, where: Location) -> None:
    """A `## text` line among the equations. A whole sentence is no heading."""
    if any(char.isalnum() for char in text):
        is_heading = len(text) <= _LONGEST_HEADING and not text.endswith(".")
        had_heading = scope.recorder.has_heading
        add_cell(scope, session, Cell(where, f"#### {text}" if is_heading else text, False))
        scope.recorder.has_heading = had_heading


def text_with_maths(scope: Scope, session: Session, text: str) -> model.Text:
    """Of a table's cell, in which Jupyter sets maths and nothing else."""
    prose = _JupyterProse(scope, session, Cell(scope.recorder.where, ""))
    parts: list[Any] = re.split(r"\$(\S(?:[^$]*\S)?)\$(?!\d)", text)
    parts[1::2] = map(prose.inline_maths, parts[1::2])
    return tuple(parts)


def settable(text: str, session: Session, where: Location) -> str:
    """A character that the fonts lack must not cost the book, so it is named instead."""
    text = re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]", "", text)
    if text.isascii():
        return text
    text = spelled_out(re.sub("[\u2500-\u259f⎛-⎳]", _drawn, normalize("NFC", text)))
    lacking = {c for c in text if not (c.isascii() or session.has_any_letter or latex_for(c))}
    if lacking:
        session.warn(
            where, f"the fonts have no '{min(lacking)}', so its code is printed. {_OTHER_SCRIPTS}"
        )
    return "".join(f"[U+{ord(c):04X}]" if c in lacking else c for c in text)


def _drawn(box: re.Match[str]) -> str:
    return (
        "-" if box[0] in "─━═╌┄" else "+" if "┌" <= box[0] <= "╋" or "╒" <= box[0] <= "╰" else "|"
    )


def plain_note(comment: str) -> str:
    r"""A comment that was written for LaTeX, as in `$\phi$ = 0.9, 50\%`, as plain text."""

    def letter(command: re.Match[str]) -> str:
        name = command[1].removeprefix("var").upper().replace("LAMBDA", "LAMDA")
        try:
            return lookup(f"GREEK {'CAPITAL' if command[1].istitle() else 'SMALL'} LETTER {name}")
        except KeyError:
            return command[0]

    def unwrapped(maths: re.Match[str]) -> str:
        text = re.sub(r"\\([A-Za-z]+)", letter, maths[1])
        text = re.sub(r"\^([23])(?!\d)", lambda power: "²³"[int(power[1]) - 2], text)
        return maths[0] if "\\" in text else text

    comment = re.sub(r"\$(\S(?:[^$]*\S)?)\$(?!\d)", unwrapped, comment)
    return spelled_out(re.sub(r"\\([%&_#])", r"\1", comment))


class _JupyterProse(Prose):
    def __init__(self, scope: Scope, session: Session, cell: Cell) -> None:
        super().__init__(scope, cell.start)
        self._session, self._attachments = session, cell.attachments

    def _warn(self, message: str) -> None:
        self._session.warn(self._here, message)

    def _admitted(self, latex: str) -> str | None:
        for pattern, replacement in _PLAINER:
            latex = re.sub(pattern, replacement, latex)
        if "\\\\" in latex and r"\begin" not in latex:
            latex = rf"\begin{{aligned}}{latex}\end{{aligned}}"
        try:
            return admitted(latex, self._here)
        except BuildError as error:
            self._warn(f"{error.problems[0].message} The maths is printed as it was typed.")
            return None

    def _displayed(self, node: SyntaxTreeNode, where: Location) -> Block:
        latex = self._admitted(node.content)
        self._here = self._here.below(node.content.count("\n"))
        if latex is None:
            return model.Verbatim(where, node.content.strip())
        return model.DisplayMaths(where, latex)

    def inline_maths(self, typed: str) -> model.Styled | model.Maths:
        latex = self._admitted(typed)
        return model.Styled("code", (typed,)) if latex is None else model.Maths(latex, self._here)

    def _inline(self, node: SyntaxTreeNode) -> Any:
        if node.type in ("math_inline", "math_inline_double"):
            return self.inline_maths(node.content)
        if node.type == "image":
            self._warn("an image within a link, a heading or a table is left out.")
            return f"[{node.content or 'image'}]"
        if node.type == "link" and not re.match(r"\w+:", str(node.attrs["href"])):
            return model.Styled("emphasis", self._text(node.children))  # it leads out of the book
        return super()._inline(node)

    def _image(self, node: SyntaxTreeNode) -> Block:
        address = unquote(str(node.attrs["src"]))
        is_file_name = re.search(r"(?i)\.(png|jpe?g|gif|svg|pdf)$|^(image|alt text)$", node.content)
        caption = "" if is_file_name else node.content
        try:
            if re.match(r"(?i)https?:", address):
                raise ScriptError(f"a build fetches nothing: save {address} beside the notebook.")
            if address.startswith(("attachment:", "data:")):
                return plots.pasted(self._recorder, self._here, self._data(address), caption)
            path = self._scope.source.path.parent / address.replace("\\", "/")
            return figures.new_figure(self._recorder, self._here, path, caption)
        except (ScriptError, OSError) as error:
            self._warn(f"{error} The book goes without it.")
            missing = model.Styled(
                "emphasis", (Wording("[Image not shown: {name}]", name=caption or address[:80]),)
            )
            return model.Paragraph(self._here, (missing,))

    def _data(self, address: str) -> bytes:
        kinds: Any = next(
            (v for k, v in self._attachments.items() if f"attachment:{unquote(k)}" == address), None
        )
        try:
            if address.startswith("data:"):
                return base64.b64decode(address.partition(",")[2])
            return base64.b64decode("".join(next(iter(kinds.values()))))
        except (AttributeError, StopIteration, TypeError, binascii.Error):
            raise ScriptError(f"the pasted image '{address[:40]}' is missing or damaged.") from None

    def _heading(self, node: SyntaxTreeNode, where: Location) -> Iterator[Block]:
        return super()._heading(node, where) if node.children[0].content else iter(())
