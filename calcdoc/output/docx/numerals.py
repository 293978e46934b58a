"""A value in a table as ordinary text, which a reader can copy to a spreadsheet or search for."""

from calcdoc.output.maths.convert import Node, Row

_RAISED = dict(zip("0123456789−∘", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻°", strict=True))
_SIGNS = {
    "−": "−",
    "/": "/",
    "⋅": "·",
    "×": "\u00a0×\u00a0",
    ",": ",",
    "[": "[",
    "]": "]",
    ";": ";",
}


def as_text(row: Row) -> str | None:
    """None for anything more than numbers, units and words."""
    parts = [_part(node) for node in row]
    return None if None in parts else "".join(filter(None, parts))


def _part(node: Node) -> str | None:
    match node.tag:
        case "mn" | "mtext":
            return None if node.attributes else node.text
        case "mi":
            is_upright = len(node.text) > 1 or node.get("mathvariant") == "normal"
            return node.text if is_upright and node.text.isascii() else None
        case "mo":
            return _SIGNS.get(node.text)
        case "mspace":
            return "\u202f" if node.get("width") else ""
        case "mrow":
            return as_text(node.children)
        case "msup":
            base, power = node.children
            raised = [_RAISED.get(c) for part in power.walk() for c in part.text]
            is_simple = all(part.tag in ("mn", "mo", "mrow") for part in power.walk())
            text = _part(base)
            if text is not None and is_simple and None not in raised:
                return text + "".join(filter(None, raised))
    return None
