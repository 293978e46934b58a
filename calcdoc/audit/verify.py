"""Holds every printed line to the promise: its numbers, as printed, give its result."""

import math
import operator
from collections.abc import Iterable
from itertools import pairwise

from calcdoc.audit.cells import CellAudit, FalseCellError
from calcdoc.audit.proofs import FalseProofError, read_items, tie, tie_to_total
from calcdoc.audit.reader import UnreadableError, without_unit, work_out
from calcdoc.errors import BuildError, Problem
from calcdoc.model import AuditCounts, Block, Fact, Line, Step, Table, facts_of, lines_of, proofs_in

TOLERANCE = 0.001

_SIGNS = {
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
    r"\leq": operator.le,
    r"\geq": operator.ge,
    r"\neq": operator.ne,
}


class _FalseLineError(ValueError):
    pass


def audit(blocks: Iterable[Block], style: str) -> AuditCounts:
    reworked = comparisons = taken = cells = 0
    tables = CellAudit()
    problems = []
    blocks = list(blocks)
    proofs, table = proofs_in(blocks), None
    for block in blocks:
        try:
            lines = list(lines_of(block))
            reworked += sum(_rework(line, style) for line in lines)
            comparisons += sum(map(_compare, facts_of(block)))
            cells += tables.table(block) if isinstance(block, Table) else 0
            if isinstance(block, Step) and isinstance(block.line.result.si, tuple):
                read_items(block.line.result)
            if isinstance(block, Table):
                table = block
            elif isinstance(block, Step) and block.line.revealed:
                tie_to_total(block, table)
            if isinstance(block, Step) and block.anchor in proofs:
                tie(block, proofs[block.anchor])
                taken -= block.line.taken
        except (UnreadableError, _FalseLineError, FalseCellError, FalseProofError) as error:
            message = (
                f"the audit refuses this line as it would be printed: {error}. This is a fault in "
                "calcdoc; please report it. Splitting the formula into steps may avoid it."
            )
            problems.append(Problem(block.source, message))
            continue
        # A step's candidates repeat the step's own numbers.
        listed = block.candidates.lines if isinstance(block, Step) and block.candidates else ()
        taken += sum(line.taken for line in lines) - sum(line.taken for line in listed)
    if problems:
        raise BuildError(*problems)
    return AuditCounts(reworked, comparisons, taken, cells)


def _is_numeric(line: Line) -> bool:
    return type(line.result.si) in (int, float)


def _rework(line: Line, style: str) -> bool:
    """Whether the line had a substitution to work out."""
    if not _is_numeric(line):
        return False
    printed = line.result.latex
    _require_close(work_out(printed), line.result.si, f"{printed} is not the computed value")
    result = work_out(printed if style == "units" else without_unit(printed))
    for numbers in (line.substitution, line.working):
        if numbers is not None:
            value = work_out(numbers)
            _require_close(value, result, f"{numbers} gives {value:.6g}, not {printed}")
    return line.substitution is not None


def _require_close(found: float, expected: float, complaint: str) -> None:
    if not math.isclose(found, expected, rel_tol=TOLERANCE):
        raise _FalseLineError(complaint)


def _compare(fact: Fact) -> int:
    if not all(map(_is_numeric, fact.sides)):
        return 0
    for (left, right), sign in zip(pairwise(fact.sides), fact.signs, strict=True):
        if not _SIGNS[sign](work_out(left.result.latex), work_out(right.result.latex)):
            raise _FalseLineError(f"{left.result.latex} {sign} {right.result.latex} is false")
    return len(fact.signs)
