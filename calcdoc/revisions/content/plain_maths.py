"""The book's LaTeX as text that reads in a terminal or in `git diff`.

Stored formulas are in this form, so a change to it makes every sign-off stale.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_SIZING = re.compile(r"\\(?:left|right|bigg?[lr])(?![A-Za-z])")
_GROUPED_DIGITS = re.compile(r"(?<=\d)\\,(?=\d{3})")
# cot θ is stored as its name is spelled, and so needs no brackets under a power.
_CIRCULAR = re.compile(
    r"(\( ?)?(\\mathrm\{(?:sin|cos|tan|cot)\})\\,(\\?[A-Za-z]+)(?(1) ?\)(?= ?\^))"
)
_MATRIX = re.compile(r"\\begin\{bmatrix\}(.*?)\\end\{bmatrix\}")
# The stand-in for a space within words, while the spaces of LaTeX are dropped.
_KEPT_SPACE = "\0"
# Stand-ins for a fraction's brackets, until it is known whether it needs them.
_OPENS, _CLOSES = "\1", "\2"
_FRACTION = re.compile(f"{_OPENS}([^{_OPENS}{_CLOSES}]*){_CLOSES}")
_BEFORE_A_TERM = re.compile(r"(^|[-+(\[⌊⌈,=<>≤≥≠]) ?$")
_AFTER_A_TERM = re.compile(r" ?($|[-+)\]⌋⌉,=<>≤≥≠])")
_SIGNS = {
    **{sign: f" {sign} " for sign in "+=<>"},
    **dict.fromkeys((r"\,", r"\ ", r"\quad"), " "),
    ",": ", ",
    r"\times": " × ",
    r"\cdot": "·",
    r"\leq": " ≤ ",
    r"\geq": " ≥ ",
    r"\neq": " ≠ ",
    r"\circ": "°",
    r"\ldots": "…",
    r"\sum": "Σ",
    r"\int": "∫",
    r"\;": " ",
    r"\lfloor": "⌊",
    r"\rfloor": "⌋",
    r"\lceil": "⌈",
    r"\rceil": "⌉",
    r"\ell": "ℓ",
    r"\textbackslash": "\\",
    r"\textasciicircum": "^",
    r"\textasciitilde": "~",
}
_WRAPPERS = (r"\mathrm", r"\mathit", r"\mathsf", r"\operatorname", r"\underline")
# TeX sets a space between these and an argument that has no brackets.
_OPERATORS = {
    f"\\{name}" for name in ("max", "min", "ln", "log", "exp", "sin", "cos", "tan", "cot")
}
_POWERS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@lru_cache(maxsize=20_000)
def plain_maths(latex: str) -> str:
    latex = _MATRIX.sub(_rows, latex)
    latex = _CIRCULAR.sub(r"\2_{\3}", latex)
    tokens = iter(_TOKEN.findall(_GROUPED_DIGITS.sub("", _SIZING.sub("", latex))))
    return _tidy(_group(tokens)).replace(_KEPT_SPACE, " ")


def _rows(matrix: re.Match[str]) -> str:
    return "[[" + matrix[1].replace(" & ", ",").replace(r" \\ ", "],[") + "]]"


def _tidy(text: str) -> str:
    text = " ".join(text.split())

    def fraction(found: re.Match[str]) -> str:
        is_term = _BEFORE_A_TERM.search(text, 0, found.start()) and _AFTER_A_TERM.match(
            text, found.end()
        )
        return found[1] if is_term else f"({found[1]})"

    return _FRACTION.sub(fraction, text)


def _group(tokens: Iterator[str]) -> str:
    """Up to the brace that closes the group."""
    written, previous = "", ""
    for token in tokens:
        if token == "}":
            break
        if token == "-":
            is_sign = not written.strip() or written.rstrip()[-1] in "([,=<>≤≥≠×"
            written += "-" if is_sign else " - "
        else:
            is_applied = previous in _OPERATORS and token not in " (_^"
            written += " " * is_applied + _piece(token, tokens)
        previous = previous if token == " " else token
    return written


def _argument(tokens: Iterator[str]) -> str:
    token = next((token for token in tokens if token != " "), "")
    return _tidy(_piece(token, tokens))


def _piece(token: str, tokens: Iterator[str]) -> str:
    match token:
        case " ":
            return ""
        case "{":
            return _group(tokens)
        case "_":
            return "_" + _argument(tokens).replace(" ", "").replace("+", ",")
        case "^":
            power = _argument(tokens)
            is_raised = re.fullmatch(r"-?\d+|°", power)
            return power.translate(_POWERS) if is_raised else "^" + _bracketed(power)
        case r"\frac":
            above, below = _argument(tokens), _argument(tokens)
            return f"{_OPENS}{_bracketed(above, '[-+/]')} / {_bracketed(below)}{_CLOSES}"
        case r"\sqrt":
            return f"√({_argument(tokens)})"
        case r"\text":
            return _words(tokens)
    if token in _WRAPPERS:
        return _argument(tokens)
    return _SIGNS.get(token) or _named(token)


def _words(tokens: Iterator[str]) -> str:
    written, depth = "", 0
    for token in tokens:
        depth += (token == "{") - (token == "}")
        if not depth:
            break
        if token.startswith("\\"):
            written += _SIGNS.get(token, token[1:])
        elif token not in "{}":
            written += token.replace(" ", _KEPT_SPACE)
    return written


def _bracketed(text: str, loose: str = "[ ·/]") -> str:
    """In brackets, if a sign that binds loosely stands outside those that it has."""
    outside, count = text, 1
    while count:
        outside, count = re.subn(r"\([^()]*\)", "", outside)
    return f"({text})" if re.search(loose, outside) else text


def _named(token: str) -> str:
    if not token.startswith("\\"):
        return token
    name = token[1:].removeprefix("var").replace("ambda", "amda")
    try:
        return unicodedata.lookup(f"GREEK {'CAPITAL' if name.istitle() else 'SMALL'} LETTER {name}")
    except KeyError:
        return token[1:]
