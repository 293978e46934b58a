"""Symbols for the items of a list, and plain names for symbols."""

import re

_SUBSCRIPT = re.compile(r"_\{(?:[^{}]|\{[^{}]*\})*\}$")


def indexed(symbol: str, index: str) -> str:
    """K_z with the index 1 is K_z,1."""
    return f"{symbol[:-1]},{index}}}" if _SUBSCRIPT.search(symbol) else f"{symbol}_{{{index}}}"


def plain_name(symbol: str) -> str:
    """Much as it was typed, to name a column in the results."""
    bare = re.sub(r"\\(?:math\w+|text|operatorname|left|right)|\\[ ,]|[\\{}]", "", symbol)
    return bare.replace("' ", "'").strip()
