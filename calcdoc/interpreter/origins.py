"""Where a value that has no formula is from."""

from typing import Any

from calcdoc.files import shipped
from calcdoc.interpreter.maths.operations import Several
from calcdoc.interpreter.reading.source import Source
from calcdoc.model import Maths, Phrase, Text
from calcdoc.notation import tree
from calcdoc.notation.tree import Cited, Leaf, Node
from calcdoc.notation.values import is_printable, value_of

INPUT, ASSUMED = Phrase("Input"), Phrase("Assumed")


def cited_by(giver: Any, node: Node) -> Node:
    """An object or a function may say, as its `cited_as`, where its values are from."""
    if getattr(node, "symbol", None) is None and is_printable(node.value):
        words = getattr(giver, "cited_as", None)
        if words and isinstance(words, str):
            return Cited(node.value, None, "taken", (words,))
    return node


def is_all_typed(node: Node) -> bool:
    if isinstance(node, Several):
        return all(map(is_all_typed, node.items))
    ends = (part for part in tree.walk(node) if not tree.operands(part))
    return all(isinstance(end, Leaf) and end.kind in ("literal", "constant") for end in ends)


def of_typed(source: Source) -> Text:
    """A number that calcdoc's own chapter types is no input of the engineer's."""
    is_ours = not source.authored or source.path.is_relative_to(shipped.TEMPLATES / "chapters")
    return (ASSUMED if is_ours else INPUT,)


def of_cited(node: Node) -> Text:
    """Of the value itself, or of each that stands in its formula."""
    if isinstance(node, Cited):
        return node.origin
    parts = tree.walk(node)
    if found := dict.fromkeys(p.origin for p in parts if type(p) is tree.Revealed and p.origin):
        own = [*found, *filter(None, [_of_values(parts)])]
        return tuple(part for text in own for part in ("; ", *text))[1:]
    return _of_values(parts)


def _of_values(parts: list[Node]) -> Text:
    cited = (part for part in parts if type(part) is Cited and part.kind != "literal")
    by_origin: dict[Text, dict[str, None]] = {}
    for part in (part for part in cited if part.origin):
        by_origin.setdefault(part.origin, {})[part.symbol or value_of(part.value).latex] = None
    said = (("; ", Maths(r",\ ".join(names)), ": ", *origin) for origin, names in by_origin.items())
    return tuple(part for text in said for part in text)[1:]
