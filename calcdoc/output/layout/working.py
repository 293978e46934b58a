"""A step, condition or check as rows of words and mathematics, for HTML and Word to lay out."""

from calcdoc.frozen import frozen
from calcdoc.model import Candidates, Check, Condition, Fact, Step, Text
from calcdoc.notation.symbols import text_in_maths
from calcdoc.output.layout import phrases
from calcdoc.output.maths.breaks import width
from calcdoc.output.maths.convert import mathml

_MOST_IN_A_BRACE = 8
# In ems: what a sheet has room for, beside the equation's number.
_WIDEST_BRACE = 36


@frozen
class Words:
    """A note above the mathematics, or a remark below it."""

    text: Text
    is_remark: bool = False


@frozen
class Equation:
    """Later lines of `latex` hang clear of `symbol`. A number or a verdict stands at the right."""

    symbol: str
    latex: str
    number: str = ""
    check: Check | None = None
    is_listed: bool = False


def working_rows(block: Step | Condition | Check) -> list[Words | Equation]:
    note = phrases.note(block)
    rows: list[Words | Equation] = [Words(note)] if note else []
    if isinstance(block, Condition) and not block.leads:
        return [*rows, Equation("", _facts(block.facts))]
    if isinstance(block, Condition):
        return [*rows, Equation("", rf"{_word(phrases.SINCE)}\ {_facts(block.facts)}\,\text{{:}}")]
    if isinstance(block, Check):
        return rows + _verdict(block)
    if block.candidates:
        rows += _candidates(block, block.candidates)
    else:
        rows.append(Equation(block.symbol, f"= {phrases.chain(block.line)}", block.number))
    if block.choice:
        rows.append(Words(phrases.choice(block.choice), is_remark=True))
        rows += _verdict(block.choice.check) if block.choice.check else []
    return rows


def _word(words: str) -> str:
    return text_in_maths(str(words)).replace(r"\text", r"\textsf", 1)


def _facts(facts: tuple[Fact, ...]) -> str:
    written = []
    for fact in facts:
        first, *rest = map(phrases.chain, fact.sides)
        signed = (f" {sign} {side}" for sign, side in zip(fact.signs, rest, strict=True))
        written.append(first + "".join(signed))
    return rf"\quad {_word(phrases.AND)}\ \ ".join(written)


def _verdict(check: Check) -> list[Words | Equation]:
    facts = _facts(check.facts) or _word(phrases.NO_WORKING)
    remarks = (Words(text, is_remark=True) for text in phrases.remarks(check))
    return [Equation("", facts, check=check), *remarks]


def _candidates(step: Step, candidates: Candidates) -> list[Equation]:
    """In a brace, or one under another where a brace is too wide."""
    result = step.line.result.latex
    lines = [
        phrases.chain(line) + (rf"\ \ \ \ {_word(phrases.GOVERNS)}" * (at == candidates.governing))
        for at, line in enumerate(candidates.lines)
    ]
    body = r"\\ ".join(rf"\displaystyle {line}" for line in lines)
    braced = (
        rf"= \{candidates.function}\left\{{\begin{{array}}{{l}}{body}\end{{array}}\right\}}"
        f" = {result}"
    )
    fits = width(mathml(step.symbol + braced, step.source)) <= _WIDEST_BRACE
    if fits and len(lines) <= _MOST_IN_A_BRACE:
        return [Equation(step.symbol, braced, step.number)]
    head = f"= {result}{_word(f', {phrases.candidates_lead(candidates)}')}"
    listed = (Equation("", line, is_listed=True) for line in lines)
    return [Equation(step.symbol, head, step.number), *listed]
