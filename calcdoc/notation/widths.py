"""Estimates of printed width in ems, erring on the wide side.

They only choose between layouts. TeX measures the page itself, and reports what does not fit.
"""

import re
import unicodedata
from functools import lru_cache

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_INVISIBLE = re.compile(r"\\(math\w+|text|operatorname|left|right|bigg?[lr]|underline|frac)")
_NAMED_FUNCTION = re.compile(r"\\(max|min|arc\w+|sinh?|cosh?|tanh?|cot|exp|ln|log)")
_WIDTHS = {
    **dict.fromkeys(("+", "-", r"\times"), 1.23),
    **dict.fromkeys(("=", "<", ">", r"\leq", r"\geq", r"\neq"), 1.34),
    **dict.fromkeys("()[]", 0.5),
    **dict.fromkeys((".", "'", "|", r"\ "), 0.33),
    **{r"\,": 0.17, r"\cdot": 0.73, "*": 0.73, r"\sqrt": 1.0, r"\sum": 1.6, r"\ldots": 1.3},
}


@lru_cache(maxsize=20_000)
def text_width(text: str) -> float:
    return sum(map(_character_width, text))


@lru_cache(maxsize=1024)
def _character_width(char: str) -> float:
    if char in " .,:;!'iljI|":
        return 0.34
    if char in "mwMW%@" or unicodedata.east_asian_width(char) in "WF":
        return 1.03
    if char.islower() or char.isdigit():
        return 0.51 if char.isdigit() else 0.56 if char.isascii() else 0.66
    return 0.8


@lru_cache(maxsize=20_000)
def maths_width(latex: str) -> float:
    """The width of mathematics set on one line."""
    width = 0.0
    sizes, scripted = [1.0], False
    for token in _TOKEN.findall(latex):
        size = sizes[-1] * (0.82 if scripted else 1)
        if token in ("^", "_"):
            scripted = True
            continue
        if token == "{":
            sizes.append(size)
        elif token == "}":
            sizes = sizes[:-1] or [1.0]
        elif token.isdigit() and token.isascii():
            width += size * _character_width(token)
        elif token in _WIDTHS:
            width += size * _WIDTHS[token]
        elif _NAMED_FUNCTION.fullmatch(token):
            width += size * text_width(token[1:])
        elif token.startswith("\\"):
            width += 0 if _INVISIBLE.fullmatch(token) else size * 0.75
        elif token != " ":
            width += size * _character_width(token) * (1.05 if token.isalpha() else 1)
        scripted = False
    return width
