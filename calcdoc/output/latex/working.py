"""Steps, conditions and checks."""

from calcdoc.model import Candidates, Check, Choice, Condition, Fact, Line, Step
from calcdoc.output.latex.inline import Inline
from calcdoc.output.layout import phrases

_EQUALS = r"\calcbreak{0}= "
_MOST_IN_A_BRACE = 8


def command(name: str, *arguments: str) -> str:
    return f"\\{name}" + "".join(f"{{{argument}}}" for argument in arguments) + "\n"


def verdict(check: Check) -> str:
    return r"\calcok" if check.ok else r"\calcnotok"


def step_latex(inline: Inline, step: Step) -> str:
    head = step.anchor, step.number, inline.escaped(step.ref), inline.text(phrases.note(step))
    symbol = inline.maths(step.symbol, breaks=False)
    if step.candidates:
        written = command("calccandidates", *head, *_candidates(inline, step, step.candidates))
    else:
        first, *rest = (inline.maths(part) for part in step.line.parts)
        # A result alone stays on the formula's line if it can.
        if len(rest) == 1:
            first, rest = first + _EQUALS + rest[0], []
        later = "".join(rf"\calcturn= {part}" for part in rest[:-1])
        later += _EQUALS + rest[-1] if rest else ""
        written = command("calcstep", *head, symbol, "= " + first, later)
    return written + (_choice(inline, step.choice) if step.choice else "")


def _line(inline: Inline, line: Line) -> str:
    return r"\calcbreak{60}= ".join(inline.maths(part) for part in line.parts)


def _candidates(inline: Inline, step: Step, candidates: Candidates) -> tuple[str, str]:
    """Two layouts: in a brace, and one under another where a brace is too wide."""
    symbol, result = inline.maths(step.symbol), inline.maths(step.line.result.latex)
    lines = [_line(inline, line) for line in candidates.lines]
    marks = [r"\calcgoverns" if i == candidates.governing else "" for i in range(len(lines))]
    rows = r"\\".join(f"&{line}&&{mark}" for line, mark in zip(lines, marks, strict=True))
    braced = (
        rf"{symbol} = \{candidates.function}\left\{{\begin{{alignedat}}{{2}}{rows}"
        rf"\end{{alignedat}}\right\}} = {result}"
    )
    which = inline.escaped(phrases.candidates_lead(candidates))
    head = rf"{symbol} = {result}\calcword{{, {which}}}"
    listed = command("calclisted", step.anchor, step.number, head)
    for line, mark in zip(lines, marks, strict=True):
        listed += command("calcsubline", "", "", rf"\quad {line}\calcbreak{{0}}{mark}")
    return braced if len(lines) <= _MOST_IN_A_BRACE else r"\kern2\linewidth", listed


def _choice(inline: Inline, choice: Choice) -> str:
    written = command("calcremark", inline.text(phrases.choice(choice), breaks=True))
    if check := choice.check:
        facts = _facts(inline, check.facts)
        written += command(
            "calcverdictline", check.anchor, facts, verdict(check), check.utilisation_text
        )
        written += _remarks(inline, check)
    return written


def _facts(inline: Inline, facts: tuple[Fact, ...]) -> str:
    written = []
    for fact in facts:
        first, *rest = (_line(inline, side) for side in fact.sides)
        signed = (
            rf"\calcbreak{{0}}\ {s}\ {side}" for s, side in zip(fact.signs, rest, strict=True)
        )
        written.append(first + "".join(signed))
    return rf"\quad\calcbreak{{0}}\calcword{{{inline.escaped(phrases.AND)}}}\quad ".join(written)


def condition_latex(inline: Inline, condition: Condition) -> str:
    note = inline.text(phrases.note(condition))
    name = "calccondition" if condition.leads else "calcfacts"
    return command(name, inline.escaped(condition.ref), note, _facts(inline, condition.facts))


def check_latex(inline: Inline, check: Check) -> str:
    title = inline.text(phrases.note(check))
    facts = _facts(inline, check.facts) or rf"\calcword{{{inline.escaped(phrases.NO_WORKING)}}}"
    arguments = check.anchor, inline.escaped(check.ref), title, facts
    written = command("calccheck", *arguments, verdict(check), check.utilisation_text)
    return written + _remarks(inline, check)


def _remarks(inline: Inline, check: Check) -> str:
    said = (inline.text(remark, breaks=True) for remark in phrases.remarks(check))
    return "".join(command("calcremark", remark) for remark in said)
