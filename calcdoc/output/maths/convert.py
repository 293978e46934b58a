"""LaTeX as a MathML tree, by way of math-core. What would lose a digit or a sign is refused."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple
from xml.etree import ElementTree

from math_core import LatexError, LatexToMathML

from calcdoc.errors import BuildError, Location

APPLY_FUNCTION = "\u2061"
TOKENS = ("mi", "mn", "mo", "mtext")

_CONVERTER = LatexToMathML(
    macros={"mbox": r"\text{#1}", "substack": r"\begin{matrix}#1\end{matrix}"},
    allow_unreliable_rendering=True,
    fancy_error=False,
    unicode_substitution="never",
)
_ESCAPES = {
    **{"\\" + char: char for char in "{}$&#%_ "},
    r"\textbackslash{}": "\\",
    r"\textasciicircum{}": "^",
    r"\textasciitilde{}": "~",
    r"\,": "\u2009",
    "~": "\u00a0",
}
_ESCAPE = re.compile("|".join(map(re.escape, _ESCAPES)))
_PLAIN_TEXT = re.compile(
    rf"\\\\|\\(text(?:rm|it|bf|sf|tt)?|mbox)\s*\{{((?:{_ESCAPE.pattern}|[^\\{{}}~])*)\}}"
)
_UNIT = re.compile(r"\\mathrm\{(?:[^{}]|\{[^{}]*\})*\}")
_DECIMAL_COMMA = re.compile(r"(?<=\d)\{,\}(?=\d)")
# It stands for the comma meanwhile, and has more figures than any number.
_COMMA = ".909090909090909090909090909091"
_HELD = "\ue000"
_ROW_GAP = re.compile(r"(?<=\\\\)\[\s*-?[\d.]+\s*[a-z]{2}\s*\]")
_UNPRINTED = re.compile(
    r"\\sqrt\s*\[([^\]]*)\]|\\begin\s*\{array\}\s*\{[^{}]*\}|\\not\s*[=<>]"
    r"|\\(?:left|middle|right|[bB]igg?[lr]?)\s*[.<>]"
)
_FIGURES = "0123456789"
_SIGNS = "+-.,/()[]=<>"
_TEXT_STYLES = {"b": "bold", "i": "italic", "code": "monospace"}


class Node(NamedTuple):
    tag: str
    children: tuple["Node", ...] = ()
    text: str = ""
    attributes: tuple[tuple[str, str], ...] = ()

    def get(self, name: str) -> str:
        return next((value for key, value in self.attributes if key == name), "")

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


Row = tuple[Node, ...]


class UnconvertibleError(ValueError):
    pass


def mathml(latex: str, where: Location) -> Row:
    try:
        return _converted(latex)
    except UnconvertibleError as error:
        shown = latex if len(latex) < 70 else latex[:67] + "..."
        message = f"the maths '{shown}' cannot be written for HTML or Word: {error}"
        raise BuildError.at(where, message) from None


@lru_cache(maxsize=30_000)
def _converted(latex: str) -> Row:
    texts: list[str] = []

    def held_back(found: re.Match[str]) -> str:
        """math-core drops spaces after escapes and curls quotes, so it never sees the words."""
        if found[1] is None:
            return found[0]
        texts.append(_ESCAPE.sub(lambda escape: _ESCAPES[escape[0]], found[2]))
        return rf"\{found[1]}{{{_HELD}{len(texts) - 1}{_HELD}}}"

    source = _ROW_GAP.sub("", unicodedata.normalize("NFC", latex))
    # To math-core a star is part of a command's name.
    source = re.sub(r"(\\(?!operatorname)[A-Za-z]+)\*", r"\1 *", source)
    source = _UNIT.sub(lambda unit: unit[0].replace(r" \cdot ", r"{\cdot}"), source)
    bare = _PLAIN_TEXT.sub(held_back, source)
    # math-core takes only a point for part of a number.
    bare = _DECIMAL_COMMA.sub(_COMMA, bare)
    try:
        written = _CONVERTER.convert_with_local_state(bare, displaystyle=True)
        written = written.replace(_COMMA, ",")
        root = ElementTree.fromstring(written.replace("&ApplyFunction;", APPLY_FUNCTION))
    except LatexError as error:
        raise UnconvertibleError(str(error).partition(": ")[2] or str(error)) from None
    except (ElementTree.ParseError, UnicodeError):
        raise UnconvertibleError("it holds a control character.") from None
    row = _node(root, texts).children
    require_nothing_lost(source, row)
    return row


def _node(element: ElementTree.Element, texts: list[str]) -> Node:
    attributes = tuple(element.attrib.items())
    if element.tag not in TOKENS:
        return Node(element.tag, tuple(_node(child, texts) for child in element), "", attributes)
    text = "".join(element.itertext())
    if element.tag == "mtext":
        text = re.sub(rf"{_HELD}(\d+){_HELD}", lambda found: texts[int(found[1])], text)
        for inner in element.iter():
            style = "sans" if "sans" in inner.get("class", "") else _TEXT_STYLES.get(inner.tag)
            attributes = (("class", style),) if style else attributes
    return Node(element.tag, (), text, attributes)


def require_nothing_lost(latex: str, row: Row) -> None:
    """Commands such as \\binom add brackets, but none may add a digit or take anything away."""
    asked = Counter(_plain(_UNPRINTED.sub(r"\1", latex).replace(r"\,", "")))
    given = Counter(_plain("".join(node.text for top in row for node in top.walk())))
    for char in _FIGURES + _SIGNS:
        if given[char] < asked[char] or (given[char] > asked[char] and char in _FIGURES):
            raise UnconvertibleError(f"a '{char}' would not be as it was written.")


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).replace("−", "-")
