"""Steps, conditions and checks, as rows of a table without rules.

Word sets a fraction at full size only where the equation has its paragraph to itself, so the
code reference and the number stand in cells of their own.
"""

from calcdoc.model import Check, Condition, Lead, Step
from calcdoc.output.docx import markup
from calcdoc.output.docx.inline import Inline, verdict
from calcdoc.output.docx.markup import MILLIMETRE, POINT, cell, paragraph, run, styled, tag
from calcdoc.output.docx.paper import MARGIN, Paper
from calcdoc.output.layout import phrases
from calcdoc.output.layout.columns import part_width
from calcdoc.output.layout.working import Equation, Words, working_rows
from calcdoc.output.maths.breaks import lines, width

Working = Step | Check | Condition | Lead

_NUMBER, _OUTCOME = 14 * MILLIMETRE, 37 * MILLIMETRE
# Of a note that shares its line.
_NOTE = 60 * MILLIMETRE
_INDENT = 4 * MILLIMETRE
# LibreOffice sets every equation at 12 points, whatever the text's size, and wraps none.
_EM = 12 * POINT
_TEXT_EM = 10 * POINT
_NOTE_EM = 8.5 * POINT
_WIDEST_HANGING = 7


def working_table(rows: list[str], paper: Paper) -> str:
    widths = [MARGIN, _NOTE, paper.text_width - _NOTE - _OUTCOME, _OUTCOME - _NUMBER, _NUMBER]
    return markup.table("Working", widths, rows, -MARGIN) + markup.GAP


def equation_paragraphs(
    inline: Inline,
    equation: Equation,
    room: float,
    *,
    opens: bool,
    keep: bool = False,
    changed: bool = False,
) -> str:
    symbol = inline.parsed(equation.symbol)
    hanging = width(symbol) if 0 < width(symbol) <= _WIDEST_HANGING else 2
    start = _INDENT * (3 if equation.is_listed else 1)
    ems = (room - start) / _EM
    turned = lines(inline.parsed(equation.latex), ems - width(symbol), ems - hanging - 1)
    turned[0] = symbol + turned[0]
    left = tag("m:oMathParaPr", tag("m:jc", val="left"))
    return "".join(
        paragraph(
            "OpeningEquation" if opens and not at else "Equation",
            tag("m:oMathPara", left, inline.maths(line)),
            keep=keep,
            changed=changed,
            indent=start + (hanging + (line[0].text != "=")) * _TEXT_EM if at else start,
        )
        for at, line in enumerate(turned)
    )


def working_xml(inline: Inline, block: Working, paper: Paper, changed: bool) -> list[str]:
    inline.where = block.source
    parts: list[Words | Equation]
    parts = [Words(block.text)] if isinstance(block, Lead) else working_rows(block)
    reference, anchor = inline.plain(block.ref), getattr(block, "anchor", "")
    written: list[str] = []
    note = _note_beside(inline, parts, paper)
    parts = parts[bool(note) :]
    for at, part in enumerate(parts, 1):
        keep = at < len(parts) or isinstance(block, Condition | Lead)
        check = part.check if isinstance(part, Equation) else None
        right = _OUTCOME if check else _NUMBER
        if isinstance(part, Words):
            body = paragraph(
                "Remark" if part.is_remark else "Note", inline.text(part.text), keep=keep
            )
        else:
            body = equation_paragraphs(
                inline, part, paper.text_width - right, opens=at == 1, keep=keep
            )
        marks = inline.bookmark(anchor if at == 1 else "")
        marks += inline.bookmark(check.anchor if check and check is not block else "")
        style = "Reference" if at == 1 else "CellReference"
        margin = paragraph(style, marks, reference if at == 1 else "", keep=keep)
        label = _label(part) if isinstance(part, Equation) else ""
        beside, room = note * (at == 1), paper.text_width - right
        span = (1 if check else 2) + (not beside)
        written.append(
            markup.row(
                cell(margin, MARGIN),
                beside and cell(beside, _NOTE, align="center"),
                cell(body, room - _NOTE * bool(beside), span=span),
                cell(
                    paragraph("EquationNumber", label, keep=keep),
                    right,
                    span=2 if check else 1,
                    borders=markup.CHANGE_BAR * changed,
                    align="center",
                ),
            )
        )
    return written


def _note_beside(inline: Inline, parts: list[Words | Equation], paper: Paper) -> str:
    """The note's paragraph, where it fits beside the equation. It may take two lines there."""
    match parts:
        case [Words(text), Equation() as equation, *rest] if not any(
            isinstance(later, Equation) and later.is_listed for later in rest
        ):
            room = paper.text_width - _NOTE - _INDENT - (_OUTCOME if equation.check else _NUMBER)
            ems = width(inline.parsed(equation.symbol)) + width(inline.parsed(equation.latex))
            if ems * _EM <= room and sum(map(part_width, text)) * _NOTE_EM <= 1.6 * _NOTE:
                return paragraph("NoteBeside", inline.text(text))
    return ""


def _label(equation: Equation) -> str:
    if check := equation.check:
        rating = check.utilisation_text and f"{phrases.UTILISATION}\u00a0{check.utilisation_text}"
        return (rating and run(f"{rating}  ")) + run("∴\u00a0") + verdict(check)
    return equation.number and run(f"({equation.number})", styled("Quiet"))
