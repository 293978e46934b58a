"""Python names as a code of practice prints them: f_prime_c is f′c, V_u_max is V u,max."""

import re
import unicodedata
from functools import cache

from calcdoc.notation import handcalcs_adapter

_SPELLINGS = {
    "eps": r"\varepsilon",
    "epsilon": r"\varepsilon",
    "lambda": r"\lambda",
    "lam": r"\lambda",
    "Lambda": r"\Lambda",
    "ell": r"\ell",
    "omicron": "o",
}
# Capital Greek letters that look like Latin ones have no LaTeX command.
_LOOKALIKES = dict(
    zip(
        "Alpha Beta Epsilon Zeta Eta Iota Kappa Mu Nu Omicron Rho Tau Chi".split(),  # noqa: SIM905
        "ABEZHIKMNOPTX",
        strict=True,
    )
)
# Added to a word so that it is no letter's name.
_AS_SPELLED = "@"
_CIRCULAR = ("sin", "cos", "tan", "cot")
_TEXT_ESCAPES = {
    **{char: "\\" + char for char in "{}$&#%_"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "\n": " ",
}


def text_in_maths(text: str) -> str:
    return r"\text{" + "".join(_TEXT_ESCAPES.get(char, char) for char in text) + "}"


def greek_command(char: str) -> str | None:
    """The LaTeX for a Greek character, such as φ."""
    found = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(char, ""))
    if not found:
        return None
    name = found[2].lower().replace("lamda", "lambda")
    name = name.title() if found[1] == "CAPITAL" else name
    command = rf"\mathrm{{{_LOOKALIKES[name]}}}" if name in _LOOKALIKES else _letter(name)
    return command if command != name else None


def _letter(word: str) -> str:
    """The command for a Greek letter, named or typed; any other word is unchanged."""
    if len(word) == 1:
        return greek_command(word) or word
    if word in _LOOKALIKES:
        return word  # Mu and Nu are far more often a moment and a force
    return _SPELLINGS.get(word) or handcalcs_adapter.greek(word)


def _word(word: str) -> str:
    written = _letter(word)
    if written.isascii():
        return written
    return " ".join(
        part if part.isascii() else greek_command(part[0]) or text_in_maths(part)
        for part in re.findall(r"[!-~]+|[Ͱ-Ͽ]|[^!-~Ͱ-Ͽ]+", word)
    )


def _is_one_letter(word: str) -> bool:
    return len(word) == 1 or _letter(word) != word


def looks_like_symbol(name: str) -> bool:
    """Whether a table's heading is a symbol (M_u, phi, x) rather than a word (Load, load_case)."""
    base, *rest = name.split("_")
    if not name.isidentifier() or not base:
        return False
    return _is_one_letter(base) or (bool(rest) and (base.isupper() or base in _CIRCULAR))


@cache
def symbol(name: str, not_greek: tuple[str, ...] = ()) -> str:
    """Words in `not_greek` stay words, as psi may have to."""
    if spelled := set(not_greek).intersection(name.split("_")):
        return symbol("_".join(w + _AS_SPELLED * (w in spelled) for w in name.split("_"))).replace(
            _AS_SPELLED, ""
        )
    words = [word for word in name.split("_") if word] or ["x"]
    primes = "'" * words[1:].count("prime")
    base, *below = [words[0], *(word for word in words[1:] if word != "prime")]
    if base in _CIRCULAR and len(below) == 1 and _is_one_letter(below[0]) and not primes:
        return rf"\mathrm{{{base}}}\,{_word(below[0])}"  # cot_theta is cot θ
    prefix = ""
    if below and _is_one_letter(below[0]) and _is_prefix(base, below):
        prefix, base, below = _letter(base) + " ", below[0], below[1:]
    numbered = re.fullmatch(r"(\D+)(\d+)", base)
    if numbered and _is_one_letter(numbered[1]):
        base, below = numbered[1], [numbered[2], *below]
    written = prefix + handcalcs_adapter.upright_if_long(_word(base)) + primes
    return written + f"_{{{_subscript(below)}}}" if below else written


def _is_prefix(base: str, below: list[str]) -> bool:
    """Delta_f_pES is Δf and phi_M_n is φM, but Delta_i and phi_v have subscripts."""
    if base in ("Delta", "Δ"):
        return len(below) > 1 or below[0].isupper()
    return base in ("phi", "φ") and len(below) > 1 and below[0].isupper()


def _subscript(words: list[str]) -> str:
    written = ",".join(map(_word, words)).replace(",plus,", "+")
    written = re.sub(r"\bLL,IM\b", "LL+IM", written)
    has_word = re.search(r"(?<![\\a-zA-Z])[A-Za-z][a-z]{2}", written)
    return rf"\mathit{{{written}}}" if has_word else written
