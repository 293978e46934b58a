"""Admits the mathematics in prose: typesetting commands only, so it cannot touch a file."""

import re

from calcdoc.errors import BuildError, Location, suggestion

_COMMANDS = frozenset(
    """
    alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi
    pi varpi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta
    Lambda Xi Pi Sigma Upsilon Phi Psi Omega ell hbar imath jmath partial nabla infty prime
    frac dfrac tfrac cfrac binom sqrt sum prod int iint iiint oint lim limits nolimits max min sup
    inf sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth exp ln log lg det deg arg
    operatorname bmod pmod mod times cdot div pm mp ast star circ bullet oplus ominus otimes
    oslash odot cup cap vee wedge land lor neg lnot setminus le leq ge geq ne neq lt gt approx sim
    simeq cong equiv propto ll gg in notin subset subseteq supset supseteq perp parallel mid not
    leqslant geqslant therefore because forall exists emptyset varnothing angle triangle dagger
    to gets rightarrow leftarrow leftrightarrow Rightarrow Leftarrow Leftrightarrow uparrow
    downarrow longrightarrow longleftarrow Longrightarrow implies iff mapsto checkmark
    left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr langle rangle
    lfloor rfloor lceil rceil lvert rvert lVert rVert vert Vert lbrace rbrace backslash colon
    hat widehat bar overline underline tilde widetilde vec dot ddot check acute grave
    overrightarrow overbrace underbrace overset underset stackrel substack boxed
    text textrm textit textbf textsf texttt mbox mathrm mathit mathbf mathsf mathtt mathcal
    boldsymbol ldots cdots dots vdots ddots quad qquad phantom displaystyle textstyle scriptstyle
    begin end
    """.split()  # noqa: SIM905
)
_ENVIRONMENTS = ("aligned", "gathered", "cases", "array", "matrix", "pmatrix", "bmatrix", "vmatrix")
_TOKEN = re.compile(r"\\(?:begin|end)\s*\{([^{}]*)\}|\\([A-Za-z]+)|\\.?|\^\^|[{}%#$&]", re.DOTALL)


def admitted(latex: str, where: Location) -> str:
    """The mathematics with `%` and `#` as plain signs, or an error at the line of its fault."""
    opened: list[str] = []

    def vetted(token: re.Match[str]) -> str:
        text, environment, command = token[0], token[1], token[2]
        fault = ""
        if environment is not None and environment not in _ENVIRONMENTS:
            fault = f"'{environment}' is not allowed in maths. Use {', '.join(_ENVIRONMENTS)}."
        elif command and (command not in _COMMANDS or command in ("begin", "end")):
            advice = suggestion(text, (f"\\{known}" for known in _COMMANDS))
            fault = f"{text} is not one of the commands allowed in maths.{advice}"
        elif text in ("^^", "$", "\\") or (len(text) == 2 and text[1] in "()[]"):
            fault = f"'{text}' is not allowed in maths."
        elif text in ("&", "\\\\") and not any(name != "{" for name in opened):
            fault = f"'{text}' is allowed only inside an environment such as aligned."
        elif text == "{" or text.startswith("\\begin"):
            opened.append(environment or "{")
        elif (text == "}" or environment) and (not opened or opened.pop() != (environment or "{")):
            fault = f"'{text}' closes nothing in this maths."
        if fault:
            raise BuildError.at(where.below(latex.count("\n", 0, token.start())), fault)
        return "\\" + text if text in "%#" else text

    safe = _TOKEN.sub(vetted, latex)
    if opened:
        raise BuildError.at(where, f"'{opened[-1]}' is never closed in this maths.")
    return " ".join(safe.split())
