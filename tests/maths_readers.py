"""Reads LaTeX, MathML and Office Math into one spelling, with none of calcdoc's own code.

Every letter, digit, sign and bracket is kept, with ‹ › around each numerator, denominator, script
and root. Spacing and type styles are not.
"""

import re
import unicodedata

_SIGNS = {
    **{"times": "×", "cdot": "⋅", "leq": "≤", "geq": "≥", "neq": "≠", "circ": "°", "ell": "ℓ"},
    **{"lfloor": "⌊", "rfloor": "⌋", "lceil": "⌈", "rceil": "⌉", "ldots": "...", "sum": "∑"},
}
_UNSEEN = re.compile(r"left|right|bigg?[lr]|math\w+|text\w*|operatorname|underline|q?quad")


def spelt(text):
    letters = []
    for char in unicodedata.normalize("NFKC", text.replace("″", "′′")):
        name = unicodedata.name(char, "")
        if name.startswith("GREEK"):
            word = name.split()[-1].lower().replace("lamda", "lambda")
            char = word.title() if "CAPITAL" in name else word
        letters.append("" if unicodedata.category(char[0]) in ("Zs", "Cf") else char)
    return "".join(letters).replace("−", "-").replace("′", "'").replace("∘", "°")


def _tidied(text):
    """Primes and degree signs are raised by their shape, so it is all one where they stand."""
    text = re.sub(r"(_‹[^‹›]*›)\^‹('+)›", r"\2\1", text)
    return re.sub(r"\^‹('+|°)›", r"\1", text)


def read_latex(latex):
    tokens = re.findall(r"\\[A-Za-z]+|\\.|\S", latex)[::-1]

    def one():
        token = tokens.pop()
        if token == "{":
            inner = ""
            while tokens[-1] != "}":
                inner += one()
            tokens.pop()
            return inner
        if token == r"\frac":
            return f"‹{one()}›/‹{one()}›"
        if token in ("^", "_", r"\sqrt"):
            return f"{'√' if token[1:] else token}‹{one()}›"
        name = token[1:]
        if not name:
            return token
        if name in ", " or _UNSEEN.fullmatch(name):
            return ""
        return _SIGNS.get(name, name.removeprefix("var"))

    read = ""
    while tokens:
        read += one()
    return _tidied(spelt(read))


_MATHML = {
    "mfrac": "‹{}›/‹{}›",
    "msub": "{}_‹{}›",
    "msup": "{}^‹{}›",
    "msubsup": "{}_‹{}›^‹{}›",
}


def read_mathml(*elements):
    def read(element):
        parts = [read(child) for child in element]
        if element.tag in _MATHML:
            return _MATHML[element.tag].format(*parts)
        inner = (element.text or "") + "".join(parts)
        return f"√‹{inner}›" if element.tag == "msqrt" else inner

    return _tidied(spelt("".join(map(read, elements))))


_OMML = {"num": "‹{}›/", "den": "‹{}›", "sub": "_‹{}›", "sup": "^‹{}›", "rad": "√‹{}›"}


def read_omml(*elements):
    def read(element):
        name = element.tag.partition("}")[2]
        inner = (element.text or "") + "".join(map(read, element))
        if name == "naryPr":
            return next(iter(element[0].attrib.values()))
        if name in ("sub", "sup") and not len(element):
            return ""
        if name == "d":
            opening, closing = (next(iter(end.attrib.values())) for end in element[0])
            return opening + inner + closing
        return _OMML.get(name, "{}").format(inner)

    return _tidied(spelt("".join(map(read, elements))))
