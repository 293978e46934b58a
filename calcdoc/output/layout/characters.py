"""What HTML and Word ask of a user's text before they write it."""

import re
import unicodedata

from calcdoc.errors import BuildError, Location

_CONTROL = re.compile("[\x00-\x08\x0b\x0d-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SPACES = str.maketrans("\n\t\f", "   ")


def printable(text: str, where: Location) -> str:
    text = str(text)
    if found := _CONTROL.search(text):
        raise BuildError.at(where, f"U+{ord(found[0]):04X} is a control character. Remove it.")
    return unicodedata.normalize("NFC", text).translate(_SPACES)


def is_followed(url: str) -> bool:
    """Whether it becomes a link. Any other kind of address could run or open something."""
    return bool(re.match(r"(https?|mailto):", url))
