"""Writes MathML, in pieces between which a line may turn, with its symbols marked."""

from functools import lru_cache
from html import escape
from itertools import pairwise

from calcdoc.output.maths.breaks import Piece, pieces, width
from calcdoc.output.maths.convert import Node, Row

# Symbols, each with the key of its definition.
Marks = tuple[tuple[Row, str], ...]

# In ems: what is no wider is never broken.
_KEPT_WHOLE = 16
_LINE = "\u0332"
_PRIMES = "′″‴⁗"


def maths_html(row: Row, marks: Marks = (), *, display: bool = False) -> str:
    symbols = {"".join(map(_shape, symbol)): key for symbol, key in marks}
    writer = _Writer(symbols, max((len(symbol) for symbol, _ in marks), default=0))
    opening = '<math displaystyle="true">' if display else "<math>"

    def nested(run: list[Piece], *, is_first: bool, is_whole: bool = False) -> str:
        """A box for each stretch between the cheapest breaks, which wraps only if it must."""
        joined = tuple(node for piece in run for node in piece.row)
        if len(run) == 1 or width(joined) <= _KEPT_WHOLE:
            return f"{opening}{writer.row(_as_infix(joined, is_first))}</math>"
        cheapest = min(piece.cost for piece in run[1:])
        starts = [0, *(at for at in range(1, len(run)) if run[at].cost == cheapest)]
        inner = "<wbr>".join(
            nested(run[start:end], is_first=is_first and not start)
            for start, end in pairwise([*starts, len(run)])
        )
        return inner if is_whole and not display else f'<span class="run">{inner}</span>'

    return nested(pieces(row), is_first=True, is_whole=True)


def _as_infix(row: Row, is_first: bool) -> Row:
    """An operator that opens a piece would otherwise be spaced as a sign."""
    if not row or row[0].tag != "mo" or row[0].get("form") or row[0].get("stretchy"):
        return row
    if is_first and row[0].text != "=":
        return row
    kept = () if is_first else row[0].attributes
    return row[0]._replace(attributes=(*kept, ("form", "infix"))), *row[1:]


@lru_cache(maxsize=30_000)
def _shape(node: Node) -> str:
    """What it reads as, whatever its spacing."""
    inner = node.text + node.get("mathvariant") + "".join(map(_shape, node.children))
    return inner if node.tag in ("mrow", "mpadded", "mspace") else f"{node.tag}({inner})"


def _without_power(node: Node) -> Node:
    if node.tag == "msubsup" and node.children[2].text not in tuple(_PRIMES):
        return Node("msub", node.children[:2])
    return node


class _Writer:
    def __init__(self, symbols: dict[str, str], longest: int) -> None:
        self._symbols, self._longest = symbols, longest

    def row(self, row: Row) -> str:
        written, at = [], 0
        while at < len(row):
            length, key = self._symbol_at(row, at) if self._symbols else (1, None)
            if key is None:
                written.append(self._element(row[at]))
            else:
                inner = "".join(map(self._element_of_symbol, row[at : at + length]))
                written.append(f'<mrow data-symbol="{key}">{inner}</mrow>')
            at += length
        return "".join(written)

    def _symbol_at(self, row: Row, at: int) -> tuple[int, str | None]:
        for length in range(min(self._longest, len(row) - at), 0, -1):
            *first, last = row[at : at + length]
            if key := self._symbols.get("".join(map(_shape, (*first, _without_power(last))))):
                return length, key
        return 1, None

    def _element_of_symbol(self, node: Node) -> str:
        """A power that shares its element with the subscript may hold symbols of its own."""
        return self._element(node) if _without_power(node) is not node else _PLAIN.row((node,))

    def _element(self, node: Node) -> str:
        tag, children = node.tag, node.children
        # Neither stretched lines nor menclose are drawn by every browser.
        if tag in ("munder", "mover") and children[1].text == _LINE:
            return f'<mrow class="{tag[1:]}line">{self.row(children[:1])}</mrow>'
        if tag in ("msup", "msubsup") and children[-1].text in tuple(_PRIMES):
            return _primed(node)
        if tag == "menclose":
            return f'<mrow class="boxed">{self.row(children)}</mrow>'
        if tag in ("mrow", "mpadded", "mtd", "msqrt", "mphantom"):
            inner = self.row(children)
        else:
            # Neither the x nor the i of x_i is a symbol by itself.
            named = 2 if tag in ("msub", "msubsup") else 0
            inner = _PLAIN.row(children[:named]) if named else ""
            inner += "".join(self.row((child,)) for child in children[named:])
        attributes = "".join(f' {name}="{escape(value)}"' for name, value in node.attributes)
        attributes += ' class="upright"' * (tag == "mo" and node.text == "|")
        text = escape(node.text, quote=False)
        # MathML drops the spaces at the ends of a text.
        text = text.replace(" ", "\u00a0") if tag == "mtext" else text
        return f"<{tag}{attributes}>{text}{inner}</{tag}>"


def _primed(node: Node) -> str:
    """A prime is raised already, and Chromium would raise it again."""
    base, *below, prime = node.children
    primed = f'<mrow>{_PLAIN.row((base,))}<mi class="prime">{prime.text}</mi></mrow>'
    return f"<msub>{primed}{_PLAIN.row(tuple(below))}</msub>" if below else primed


_PLAIN = _Writer({}, 0)
