"""results.json: every step, check and table at full precision."""

import json
import re
from dataclasses import asdict
from typing import Any

from calcdoc import model
from calcdoc.model import Book, Chapter, Check, CodeBasis, Comparison, Given, Line, Step, Table
from calcdoc.output.layout.runs import omissions

FORMAT = 1


def results_json(book: Book) -> str:
    results = {
        "format": FORMAT,
        "title": book.settings.title,
        "units": book.settings.units,
        "style": book.settings.style,
        "ok": book.ok,
        "warnings": [{"source": str(w.where), "message": w.message} for w in book.warnings],
        "not_checked": [{"what": said.what, "parts": parts} for said, parts in omissions(book)],
        "code": book.code and _code(book.code),
        "inputs": [_given(given) for given in book.inputs],
        "chapters": [_chapter(book, chapter) for chapter in book.chapters],
        "comparisons": [_comparison(comparison) for comparison in book.comparisons],
        "audit": {
            "reworked": book.audit.reworked,
            "comparisons": book.audit.comparisons,
            "taken": book.audit.taken,
            "cells": book.audit.cells,
        },
    }
    return json.dumps(results, indent=1, allow_nan=False) + "\n"


def _code(code: CodeBasis) -> dict[str, Any]:
    keys = ("number", "provision", "title", "ref", "standard", "adopted", "reason")
    return {
        "title": code.title,
        "edition": code.edition,
        "constants": code.constants,
        "departures": [{key: getattr(entry, key) for key in keys} for entry in code.departures],
        "unconfirmed": [asdict(doubt) for doubt in code.doubts],
    }


def _comparison(comparison: Comparison) -> dict[str, Any]:
    keys = ("name", "independent", "computed", "unit", "tolerance", "agrees", "note")
    values = [{key: getattr(value, key) for key in keys} for value in comparison.values]
    return {"title": comparison.title, "values": values}


def _given(given: Given) -> dict[str, Any]:
    value = given.value
    return {"name": given.name, "si": value.si, "value": value.shown, "unit": value.unit}


def _chapter(book: Book, chapter: Chapter) -> dict[str, Any]:
    tables = [block for block in chapter.blocks if isinstance(block, Table) and block.number]
    proofs = model.proofs_in(chapter.blocks)
    return {
        "id": chapter.id,
        "number": chapter.number,
        "title": model.plain_text(chapter.title),
        "steps": [
            _step(step) | _from(book, step) | _proof(proofs.get(step.anchor, []))
            for step in chapter.steps
        ],
        "checks": [_check(check) for check in chapter.checks],
        "summary": [_summarised(s) for s in chapter.summary if isinstance(s, model.Summarised)],
        "pins": [block.text for block in chapter.blocks if model.is_pin(block)],
        "tables": [_table(table) for table in tables],
    }


def _from(book: Book, step: Step) -> dict[str, str]:
    """Its source in the words printed: beside it, under it as a choice, or in the margin."""
    parts = (book.targets[p.key] if isinstance(p, model.Reference) else p for p in step.origin)
    words = model.plain_text(tuple(parts))
    if not step.line.formula:
        if step.choice:
            words = words or (f"Use {step.choice.label}" if step.choice.label else "Chosen")
        elif not step.line.taken or step.ref.startswith("Table"):
            words = words or step.ref
    return {"from": words} if words else {}


def _summarised(said: model.Summarised) -> dict[str, Any]:
    value = said.value
    return {"what": said.what, "si": value.si, "value": value.shown, "unit": value.unit}


def _proof(lines: list[model.Condition]) -> dict[str, Any]:
    return {"proof": [_fact(fact) for line in lines for fact in line.facts]} if lines else {}


def _fact(fact: model.Fact) -> dict[str, Any]:
    return {"sides": [_line(side) for side in fact.sides], "signs": fact.signs}


def _step(step: Step) -> dict[str, Any]:
    entry = {"name": step.name, "number": step.number, "source": str(step.source)}
    entry |= _line(step.line) | {"symbol": step.symbol, "note": step.note, "ref": step.ref}
    if step.candidates:
        listed = enumerate(step.candidates.lines)
        governing = step.candidates.governing
        return entry | {"candidates": [_line(c) | {"governs": i == governing} for i, c in listed]}
    return entry | ({"choice": step.choice.label} if step.choice else {})


def _line(line: Line) -> dict[str, Any]:
    return {
        "si": line.result.si,
        "value": line.result.shown,
        "unit": line.result.unit,
        "formula": line.formula,
        "substitution": _unmarked(line.substitution),
        "working": _unmarked(line.working),
        "result": line.result.latex,
    }


def _unmarked(latex: str | None) -> str | None:
    """Without the underline that marks a governing candidate, which is no part of the sum."""
    if latex is None or r"\underline" not in latex:
        return latex
    opened: list[str] = []

    def kept(brace: re.Match[str]) -> str:
        opener = opened.pop() if brace[0] == "}" else brace[0]
        opened.extend([] if brace[0] == "}" else [opener])
        return brace[0] if opener == "{" else ""

    return re.sub(r"\\underline\{|[{}]", kept, latex)


def _check(check: Check) -> dict[str, Any]:
    return {
        "title": check.title,
        "ref": check.ref,
        "ok": check.ok,
        "utilisation": check.utilisation,
        "source": str(check.source),
        "accepted": check.accepted,
        "failing": check.failing,
        "comparisons": list(map(_fact, check.facts)),
    }


def _table(table: Table) -> dict[str, Any]:
    return {
        "title": table.title,
        "number": table.number,
        "columns": [column.name for column in table.columns],
        "units": [column.unit for column in table.columns],
        "si": table.si,
        "formulas": [
            {"column": table.columns[rule.column].name, "formula": rule.formula, "rows": rule.rows}
            for rule in table.rules
        ],
        "failing_rows": sorted(table.failing_rows),
    }
