"""What each character beyond ASCII becomes, given that the embedded TeX has Latin fonts only."""

import unicodedata
from functools import cache

from calcdoc.notation.symbols import greek_command

_MATHS_SIGNS = dict(
    pair.split("=")
    for pair in r"""
    ≤=\leq ≥=\geq ⩽=\leq ⩾=\geq ≦=\leq ≧=\geq ≠=\neq ≈=\approx ≅=\cong ≃=\simeq ≡=\equiv
    ≪=\ll ≫=\gg ∝=\propto ±=\pm ∓=\mp ×=\times ÷=\div −=- ·=\cdot ⋅=\cdot ∙=\cdot ∗=* ∕=/ √=\surd
    ∞=\infty ∑=\sum ∏=\prod ∫=\int ∂=\partial ∇=\nabla ∆=\Delta ∴=\therefore ∵=\because
    ⁄=/ ∼=\sim ′={}' ″={}'' ∠=\angle ⊥=\perp ∥=\parallel ∈=\in ∩=\cap ∪=\cup ℓ=\ell △=\triangle
    →=\rightarrow ←=\leftarrow ↔=\leftrightarrow ↑=\uparrow ↓=\downarrow ⇒=\Rightarrow
    ⇐=\Leftarrow ⇔=\Leftrightarrow ✓=\surd ✔=\surd ✗=\times ✘=\times ⌈=\lceil ⌉=\rceil
    ⌊=\lfloor ⌋=\rfloor ϕ=\phi ϑ=\vartheta ϵ=\epsilon ς=\varsigma ϱ=\varrho µ=\mu ℄=\mathrm{CL}
    """.split()  # noqa: SIM905
)
_TEXT_SIGNS = {
    **dict.fromkeys("∅⌀", r"\O{}"),
    **dict.fromkeys("\u00a0\u202f\u2007", "~"),
    **dict.fromkeys("\u2002\u2003\u2009\u200a\u3000", " "),
    **dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff\ufe0f\u00ad", ""),
    **dict.fromkeys("‐‑‒", "-{}"),
    "℃": "°C",
    "℉": "°F",
}
# What LaTeX's own UTF-8 support sets in Latin Modern.
_NATIVE = frozenset(map(chr, range(0xA1, 0x180))) - set("ĦħĲĳĸĿŀŉŦŧſ") | set(
    "ȘșȚț–—‘’‚“”„†‡•…‰‹›€№ƒ"
)
_ACCENTS = {"\u0301": r"\acute", "\u0308": r"\ddot", "\u0304": r"\bar", "\u0302": r"\hat"}


@cache
def latex_for(char: str) -> tuple[str, bool] | None:
    """The LaTeX for a character and whether it is maths, or None if pdfTeX cannot set it."""
    if maths := _MATHS_SIGNS.get(char) or greek_command(char):
        return maths, True
    if char in _TEXT_SIGNS:
        return _TEXT_SIGNS[char], False
    kind, _, codes = unicodedata.decomposition(char).partition(" ")
    plain = unicodedata.normalize("NFKD", char).replace("−", "-")
    if char in _NATIVE and char not in "¹²³":
        return char, False
    if kind in ("<super>", "<sub>") and plain.isascii():
        return rf"\text{'super' if kind == '<super>' else 'sub'}script{{{plain}}}", False
    if kind == "<fraction>":
        return r"\tfrac{{{}}}{{{}}}".format(*plain.split("⁄")), True
    if codes and (letter := greek_command(plain[0])) and all(c in _ACCENTS for c in plain[1:]):
        for accent in plain[1:]:
            letter = f"{_ACCENTS[accent]}{{{letter}}}"
        return letter, True
    if kind == "<font>" and (letter := plain if plain.isascii() else greek_command(plain[0])):
        return letter, True  # as 𝐸 is, pasted from Word's equations
    if kind in ("<compat>", "<square>") and plain.isascii() and plain.isalpha():
        return plain, False
    return None
