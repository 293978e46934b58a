"""Where a row of mathematics may turn to a new line. Browsers and LibreOffice never do so."""

from collections.abc import Iterator

from calcdoc.frozen import frozen
from calcdoc.notation.widths import text_width
from calcdoc.output.maths.convert import APPLY_FUNCTION, Node, Row

OPENING, CLOSING = "([{⌊⌈⟨", ")]}⌋⌉⟩"

_RELATIONS = frozenset("=<>≤≥≠≈")
_COSTS = {**dict.fromkeys(_RELATIONS, 1), "=": 2, "+": 3, "−": 3, "±": 3, "/": 4, "×": 4, "⋅": 4}
_IN_BRACKETS = 5
_SCRIPT = 0.75


@frozen
class Piece:
    """What cannot be broken. `cost` is that of a break before it."""

    cost: int
    row: Row


def width(row: Row) -> float:
    """An estimate in ems."""
    return sum(map(_width, row))


def _width(node: Node) -> float:
    parts = [_width(child) for child in node.children]
    match node.tag:
        case "mo" if node.text in _COSTS:
            return 0.7 if node.get("lspace") == "0" else 1.25
        case "mo":
            return 0.45
        case "mi" | "mn" | "mtext":
            return text_width(node.text) * (1.05 if node.tag == "mi" else 1)
        case "mspace":
            return ems(node)
        case "mfrac" | "mover" | "munder" | "munderover":
            return max(parts) + 0.3
        case "msub" | "msup" | "msubsup":
            return parts[0] + _SCRIPT * max(parts[1:])
        case "mtable":
            columns = range(max((len(line.children) for line in node.children), default=0))
            return sum(
                0.8 + max(width(line.children[i : i + 1]) for line in node.children)
                for i in columns
            )
    return sum(parts) + (node.tag in ("msqrt", "mroot"))


def ems(space: Node) -> float:
    return float(space.get("width").removesuffix("em") or 0)


def is_stretched(node: Node) -> bool:
    """Whether it is a bracket of \\left or \\right, which grows with the row that holds it."""
    is_bracket = node.text in OPENING + CLOSING + "|‖\\/\u2063"
    return (
        node.tag == "mo"
        and is_bracket
        and not (node.get("stretchy") == "false" or node.get("minsize") or node.text == "/")
    )


def bracket_of(node: Node) -> str:
    """The bracket that it is, or that it is a power of: a power stands on the closing one."""
    base = node.children[0] if node.tag in ("msup", "msub", "msubsup") else node
    return base.text if base.tag == "mo" and base.text and base.text in OPENING + CLOSING else ""


def _opened(row: Row) -> Iterator[Node]:
    """The row without the grouping of a function with its arguments."""
    for node in row:
        if node.tag == "mrow" and [c.text for c in node.children[1:2]] == [APPLY_FUNCTION]:
            *name, argument = node.children
            is_list = argument.tag == "mrow" and argument.children and not argument.attributes
            if is_list and argument.children[0].get("stretchy") == "false":
                yield from (*name, *_opened(argument.children))
                continue
        yield node


def pieces(row: Row) -> list[Piece]:
    found: list[Piece] = []
    current: list[Node] = []
    cost = depth = 0
    nodes = list(_opened(row))
    for at, node in enumerate(nodes):
        here = _cost(current, node)
        if here is not None:
            here += _is_power_of_ten(nodes[at + 1 : at + 2]) and node.text == "×"
            found.append(Piece(cost, tuple(current)))
            current, cost = [], here + _IN_BRACKETS * depth
        current.append(node)
        if bracket := bracket_of(node):
            depth = max(0, depth + (1 if bracket in OPENING else -1))
    return [*found, Piece(cost, tuple(current))]


def _cost(before: list[Node], node: Node) -> int | None:
    if not before or (len(before) == 1 and before[0].tag == "mo"):
        return None
    last = before[-1]
    if last.tag == "mspace" and ems(last) >= 1:
        return 0
    if last.text == "," and last.tag == "mo" and node.tag == "mtext":
        return 3  # a list; the comma of 1,000 has no space after it
    if node.tag != "mo" or (last.tag == "mo" and not _closes(last)):
        return None
    is_sign = node.text in "+−±" and node.get("lspace") == "0"
    return None if is_sign else _COSTS.get(node.text)


def _is_power_of_ten(nodes: list[Node]) -> bool:
    return any(node.tag == "msup" and node.children[0].text == "10" for node in nodes)


def _closes(node: Node) -> bool:
    return node.text in CLOSING + "|"


def lines(row: Row, room: float, later_room: float) -> list[Row]:
    """The row in lines of so many ems, turned at the cheapest place that lets each fit."""
    rest, written = pieces(row), []
    while rest:
        used, end = 0.0, len(rest)
        for index, piece in enumerate(rest):
            used += width(piece.row)
            if used > room and index:
                end = min(range(index, 0, -1), key=lambda at: rest[at].cost)
                break
        written.append(tuple(node for piece in rest[:end] for node in piece.row))
        rest, room = rest[end:], later_room
    return written
