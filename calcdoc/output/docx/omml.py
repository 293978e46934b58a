"""A MathML tree as Office Math, the form of equation that Word edits."""

import unicodedata
from html import escape

from calcdoc.output.docx.markup import tag
from calcdoc.output.maths.breaks import CLOSING, OPENING, bracket_of, ems, is_stretched
from calcdoc.output.maths.convert import TOKENS, Node, Row, UnconvertibleError

_FONT = tag("rFonts", ascii="Cambria Math", hAnsi="Cambria Math")
_INVISIBLE = str.maketrans("", "", "\u2061\u2062\u2063\ufe00")
_SCRIPTS = {
    "msub": ("sSub", "sub"),
    "msup": ("sSup", "sup"),
    "msubsup": ("sSubSup", "sub", "sup"),
}
_ACCENTS = dict(
    zip("´`¯ˇ¨˙ˆ˜~→", "\u0301\u0300\u0305\u030c\u0308\u0307\u0302\u0303\u0303\u20d7", strict=True)
)
_LARGE = "∑∏∫∬∭∮"
# LibreOffice reads an equation as its own language, in which these need something on each side.
# Every other sign, and any word ("in", "left"), is marked as text, which both programs leave alone.
_BETWEEN = frozenset("+−×⋅=<>≤≥≠≈±/")
# It puts that text in quotes, and so would drop an inch mark, or read on past a backslash.
_QUOTED = str.maketrans({'"': "″", "\\": "\\\u200b"})
_NOTHING = tag("m:r", tag("m:rPr", tag("m:nor")), tag("m:t", "\u200b"))


def omml(row: Row) -> str:
    return tag("m:oMath", _row(row))


def _row(row: Row) -> str:
    nodes = _paired(_whole_numbers(row))
    if nodes and nodes[0].tag == "mo" and nodes[0].text in _BETWEEN and not _is_sign(nodes):
        return _NOTHING + _from(nodes)
    return _from(nodes) or _NOTHING


def _is_sign(nodes: list[Node]) -> bool:
    return nodes[0].text in "+−" and nodes[0].get("lspace") == "0" and len(nodes) > 1


def _from(nodes: list[Node]) -> str:
    written: list[str] = []
    for at, node in enumerate(nodes):
        base = node.children[0] if node.children and node.tag != "mrow" else node
        if (
            base.tag == "mo"
            and base.text in tuple(_LARGE)
            and node.tag.startswith(("mo", "msu", "mun"))
        ):
            end = next((i for i in range(at + 1, len(nodes)) if _ends_a_term(nodes[i])), len(nodes))
            operator = _large(node, base.text, _row(tuple(nodes[at + 1 : end])))
            return "".join(written) + operator + _from(nodes[end:])
        written.append(_element(node))
        following = nodes[at + 1] if nodes[at + 1 :] else None
        if node.tag == "mo" and node.text in _BETWEEN:
            lacks_operand = following is None or (
                following.text in _BETWEEN and following.tag == "mo" and following.text not in "+−"
            )
            written.append(_NOTHING * lacks_operand)
    return "".join(written)


def _ends_a_term(node: Node) -> bool:
    return node.tag == "mo" and node.text in tuple("+−=<>≤≥≠≈")


def _whole_numbers(row: Row) -> list[Node]:
    """20 588 is one number, and the power of it belongs to the whole."""
    nodes: list[Node] = []
    for node in row:
        base = node.children[0] if node.tag == "msup" else node
        before = [earlier.tag for earlier in nodes[-2:]]
        if base.tag == "mn" and before == ["mn", "mspace"] and 0 < ems(nodes[-1]) < 0.2:
            base = base._replace(text=f"{nodes[-2].text}\u2009{base.text}")
            node = base if node.tag == "mn" else node._replace(children=(base, node.children[1]))
            del nodes[-2:]
        nodes.append(node)
    return nodes


def _paired(nodes: list[Node]) -> list[Node]:
    """Brackets that match become one object, as they do when they are typed in Word."""
    levels: list[list[Node]] = [[]]
    for node in nodes:
        bracket = bracket_of(node)
        opening = levels[-1][0].text if levels[1:] else ""
        if bracket and bracket in OPENING and node.tag == "mo":
            levels.append([node])
        elif (
            bracket and opening and opening == OPENING[CLOSING.find(bracket)] and bracket in CLOSING
        ):
            fence = _fence(opening, bracket, tuple(levels.pop()[1:]))
            scripted = node._replace(children=(fence, *node.children[1:]))
            levels[-1].append(fence if node.tag == "mo" else scripted)
        else:
            levels[-1].append(node)
    return [node for level in levels for node in level]


def _fence(opening: str, closing: str, content: Row) -> Node:
    return Node("fence", content, "", (("opening", opening), ("closing", closing)))


def _element(node: Node) -> str:
    children = node.children
    match node.tag:
        case kind if kind in TOKENS:
            return _token(node)
        case "mspace":
            size = ems(node)
            return _text("\u2003" * round(size) or "\u2009") if size > 0 else ""
        case "mrow" if children[1:] and is_stretched(children[0]) and is_stretched(children[-1]):
            return _element(_fence(children[0].text, children[-1].text, children[1:-1]))
        case "mrow" | "mpadded":
            return _row(children)
        case "fence":
            ends = (node.get(end).translate(_INVISIBLE) for end in ("opening", "closing"))
            signs = (tag(f"m:{n}Chr", val=end) for n, end in zip(("beg", "end"), ends, strict=True))
            return tag("m:d", tag("m:dPr", *signs), _slot("e", *children))
        case "mfrac":
            bare = tag("m:fPr", tag("m:type", val="noBar")) * (node.get("linethickness") == "0")
            return tag("m:f", bare, _slot("num", children[0]), _slot("den", children[1]))
        case "msqrt":
            hidden = tag("m:radPr", tag("m:degHide", val=1))
            return tag("m:rad", hidden, tag("m:deg"), _slot("e", *children))
        case "mroot":
            return tag("m:rad", _slot("deg", children[1]), _slot("e", children[0]))
        case "msup" if children[1].text == "∘":
            return _row(children[:1]) + _text("°")
        case kind if kind in _SCRIPTS:
            return _scripts(node)
        case "munder" | "mover":
            return _stacked(node)
        case "munderover":
            return _stacked(Node("mover", (Node("munder", children[:2]), children[2])))
        case "mtable":
            return _matrix(node)
        case "menclose":
            return tag("m:borderBox", _slot("e", *children))
        case "mphantom":
            return tag("m:phant", tag("m:phantPr", tag("m:show", val=0)), _slot("e", *children))
    raise UnconvertibleError(f"Word has nothing for MathML's '{node.tag}'.")


def _slot(name: str, *content: Node) -> str:
    return tag(f"m:{name}", _row(content))


def _scripts(node: Node) -> str:
    base, *scripts = node.children
    kind, *names = _SCRIPTS[node.tag]
    if names[-1] == "sup" and scripts[-1].text in tuple("′″‴"):
        # A prime is raised already, and Word would raise it again.
        primed = Node("mrow", (base, scripts[-1]))
        return _scripts(Node("msub", (primed, scripts[0]))) if scripts[1:] else _element(primed)
    return tag(f"m:{kind}", _slot("e", base), *map(_slot, names, scripts))


def _stacked(node: Node) -> str:
    base, mark = node.children
    above = node.tag == "mover"
    position = tag("m:pos", val="top" if above else "bot")
    if not (node.get("accent") or node.get("accentunder")):
        return tag("m:limUpp" if above else "m:limLow", _slot("e", base), _slot("lim", mark))
    if mark.text == "\u0332":
        return tag("m:bar", tag("m:barPr", position), _slot("e", base))
    if mark.text in "⏞⏟":
        rests = tag("m:vertJc", val="bot" if above else "top")
        properties = tag("m:groupChrPr", tag("m:chr", val=mark.text), position, rests)
        return tag("m:groupChr", properties, _slot("e", base))
    accent = tag("m:chr", val=_ACCENTS.get(mark.text, mark.text))
    return tag("m:acc", tag("m:accPr", accent), _slot("e", base))


def _large(node: Node, sign: str, operand: str) -> str:
    limits = list(node.children[1:])
    lower = limits.pop(0) if limits and node.tag not in ("msup", "mover") else None
    ends = {"sub": lower, "sup": limits[0] if limits else None}
    place = tag("m:limLoc", val="subSup" if node.tag.startswith("msu") else "undOvr")
    hidden = (tag(f"m:{name}Hide", val=1) for name, end in ends.items() if end is None)
    slots = (_slot(name, end) if end else tag(f"m:{name}") for name, end in ends.items())
    properties = tag("m:naryPr", tag("m:chr", val=sign), place, *hidden)
    return tag("m:nary", properties, *slots, tag("m:e", operand))


def _matrix(node: Node) -> str:
    longest = max((line.children for line in node.children), key=len, default=())
    columns = []
    for first in longest:
        style = first.get("style")
        side = next((s for s in ("left", "right") if f"text-align: {s}" in style), "center")
        columns.append(tag("m:mc", tag("m:mcPr", tag("m:count", val=1), tag("m:mcJc", val=side))))
    rows = []
    for line in node.children:
        cells = [_slot("e", *cell.children) for cell in line.children]
        rows.append(tag("m:mr", *cells, _slot("e") * (len(longest) - len(cells))))
    return tag("m:m", tag("m:mPr", tag("m:mcs", *columns)), *rows) if longest else _NOTHING


def _token(node: Node) -> str:
    text = node.text.translate(_INVISIBLE)
    if not text:
        return ""
    if node.tag == "mtext":
        return _text(text, node.get("class"))
    name = unicodedata.name(text[0], "")
    is_styled = name.startswith("MATHEMATICAL") and text[0].isalnum() or text[0] == "ℎ"
    if is_styled and "SCRIPT" not in name:
        style = name.lower() + " italic" * (text[0] == "ℎ")
        return _text(unicodedata.normalize("NFKC", text), style)
    is_letter = len(text) == 1 and text.isalpha() and not node.get("mathvariant")
    is_number = text.isascii() and text.replace(".", "", 1).isdigit()
    if is_letter or is_number or (node.tag == "mo" and text in _BETWEEN):
        return tag("m:r", tag("rPr", _FONT), tag("m:t", escape(text)))
    # Word puts no space around what is marked as text.
    is_spaced = node.tag == "mo" and unicodedata.category(text[0]) == "Sm" and text not in "|"
    return _text(f"\u2005{text}\u2005" if is_spaced and node.get("lspace") != "0" else text)


def _text(text: str, style: str = "") -> str:
    font = tag("rFonts", ascii="Arial", hAnsi="Arial") if "sans" in style else _FONT
    look = font, tag("b") * ("bold" in style), tag("i") * ("italic" in style)
    content = f'<m:t xml:space="preserve">{escape(text.translate(_QUOTED))}</m:t>'
    return tag("m:r", tag("m:rPr", tag("m:nor")), tag("rPr", *look), content)
