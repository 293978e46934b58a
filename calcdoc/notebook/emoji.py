"""Notebooks mark verdicts with emoji, which no text font has."""

import unicodedata

_SIGNS = {
    **dict.fromkeys("✅✔☑🗸🗹", "✓"),
    **dict.fromkeys("❌❎✖✘☒✕", "✗"),
    **dict.fromkeys("⚠❗❕‼", "(!)"),
    **dict.fromkeys("➡➔➜⟶⮕", "→"),
    "⬅": "←",
    "⟹": "⇒",
    # These only join or colour their neighbours.
    **dict.fromkeys("\ufe0f\ufe0e\u200d\u20e3🏻🏼🏽🏾🏿", ""),
}
_TYPESET = "✓✗⌀△"


def spelled_out(text: str) -> str:
    """Ticks and crosses become the book's own, and any other picture its name."""
    return text if text.isascii() else "".join(map(_written, text))


def _written(char: str) -> str:
    if char in _SIGNS:
        return _SIGNS[char]
    is_picture = char >= "\u2195" and unicodedata.category(char) in ("So", "Cn")
    if is_picture and char not in _TYPESET and not unicodedata.decomposition(char):
        return f"[{unicodedata.name(char, 'picture').lower()}]"
    return char
