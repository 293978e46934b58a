"""Ties the lines that prove a step to that step's printed result, and reads lists and matrices."""

import math
import re
from typing import Any

from calcdoc.audit.cells import read_column
from calcdoc.audit.reader import UnreadableError, without_unit, work_out
from calcdoc.model import Condition, Step, Table, Value

_MATRIX = re.compile(r"\\begin\{bmatrix\}(.*)\\end\{bmatrix\}(.*)")
_NUMBER = re.compile(
    r"\d+(?:\\,\d{3})*(?:(?:\.|\{,\})\d+)?(?: \\times 10\^\{-?\d+\})?|10\^\{-?\d+\}"
)
_POWER_OF_TEN = re.compile(r"10\^\{-?\d+\}")
_TOLERANCE = 0.001


class FalseProofError(ValueError):
    pass


def items_of(value: Value) -> list[str] | None:
    """Each printed item of a list or a matrix of numbers. None if some are left out."""
    if found := _MATRIX.fullmatch(value.latex):
        return [cell + found[2] for row in found[1].split(r" \\ ") for cell in row.split(" & ")]
    is_whole = value.latex.startswith("[") and not re.search(r"\\ldots|\\text", value.latex)
    return (
        re.split(r"[,;]\\ ", value.latex[1:-1])
        if is_whole and isinstance(value.si, tuple)
        else None
    )


def _flat(si: Any) -> list[Any]:
    return [one for item in si for one in _flat(item)] if isinstance(si, tuple) else [si]


def read_items(value: Value) -> None:
    for latex, si in zip(items_of(value) or (), _flat(value.si), strict=False):
        if not math.isclose(work_out(latex), si, rel_tol=_TOLERANCE, abs_tol=1e-300):
            raise FalseProofError(f"{latex} is not the computed value")


def tie(step: Step, proofs: list[Condition]) -> None:
    """The lines themselves have been worked out. This is that they prove the step's result."""
    result = step.line.result
    printed = items_of(result) if isinstance(result.si, tuple) else [result.latex]
    sides = [side for proof in proofs for fact in proof.facts for side in fact.sides]
    kind = proofs[0].proves[0] if proofs[0].proves else ""
    if kind in ("estimate", "item"):
        for proof in proofs:
            place = proof.proves[1] if proof.proves else 0
            own = work_out(printed[place]) if printed else _flat(result.si)[place]
            found = proof.facts[0].sides[0].result.latex
            if not math.isclose(work_out(found), own, rel_tol=2 * _TOLERANCE):
                raise FalseProofError(f"{found} does not confirm {result.latex}")
        return
    if kind == "sign change":
        signs = {fact.signs[0] for proof in proofs for fact in proof.facts}
        if signs != {"<", ">"} and "=" not in signs:
            raise FalseProofError("the sign does not change")
    if not printed or isinstance(result.si, tuple) and isinstance(result.si[0], tuple):
        return
    text = " ".join(part for side in sides for part in (side.formula, side.substitution) if part)
    put_in = [*map(_size, _NUMBER.findall(text)), *map(_size, _POWER_OF_TEN.findall(text))]
    put_in += [_size(one) for one in re.findall(r"\d+(?:\\,\d{3})*(?:(?:\.|\{,\})\d+)?", text)]
    largest = max(abs(si) for si in _flat(result.si))
    for latex, si in zip(printed, _flat(result.si), strict=True):
        sizes = abs(work_out(without_unit(latex).removesuffix(r"^{\circ}"))), abs(si)
        is_there = any(math.isclose(a, b, rel_tol=_TOLERANCE) for a in put_in for b in sizes)
        if not is_there and abs(si) > 1e-12 * largest:
            raise FalseProofError(f"its proof does not put in {latex}")


def tie_to_total(step: Step, above: object) -> None:
    """A sum that is too long for a line must be the last cell of the table that it cites."""
    is_sum = (step.line.formula or "").startswith(r"\sum") and not step.line.substitution
    cited = getattr(step.origin[0], "anchor", None) if is_sum and step.origin else None
    if isinstance(above, Table) and cited == above.anchor:
        total, play = read_column(above, len(above.columns) - 1)[-1]
        if abs(work_out(step.line.result.latex) - total) > play + _TOLERANCE * abs(total):
            raise FalseProofError(f"{step.line.result.latex} is not the total of its table")


def _size(latex: str) -> float:
    try:
        return work_out(latex)
    except UnreadableError:
        return math.nan
