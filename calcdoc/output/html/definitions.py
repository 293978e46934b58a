"""What each symbol in a chapter stands for, at each place where it is used."""

import math

from calcdoc.frozen import frozen
from calcdoc.model import Book, Check, Condition, Given, Lead, Step, Target, lines_of


@frozen
class Definition:
    symbol: str
    value: str
    meaning: str = ""
    origin: Target | None = None


def input_anchor(book: Book, given: Given) -> str:
    """That of its row in the design basis, or nothing if it is not one of those rows."""
    return next((f"input.{n}" for n, own in enumerate(book.all_inputs, 1) if own is given), "")


def _same(a: object, b: object) -> bool:
    if isinstance(a, int | float) and isinstance(b, int | float):
        return math.isclose(a, b, rel_tol=1e-12)
    return a == b


class Definitions:
    """A name may be given several values, so a symbol is matched by its value as well."""

    def __init__(self, book: Book, chapter_id: str) -> None:
        self._book = book
        self._steps = {step.anchor: step for c in book.chapters for step in c.steps}
        self._known: dict[str, list[tuple[object, Definition]]] = {}
        chapter = next((chapter for chapter in book.chapters if chapter.id == chapter_id), None)
        # What a part gives to all its chapters is listed once, with the first of them.
        self._own_inputs = [
            given
            for one in book.chapters
            if one is chapter or (chapter and one.part and one.part == chapter.part)
            for given in one.own_inputs
        ]
        for given in (*chapter.inputs, *chapter.borrowed) if chapter else ():
            self._add(given.value.si, self.of_given(given))

    def _add(self, si: object, definition: Definition) -> None:
        self._known.setdefault(definition.symbol, []).append((si, definition))

    def of_given(self, given: Given) -> Definition:
        origin = given.origin
        if origin and origin.anchor == "inputs":
            for typed in (*self._own_inputs, *self._book.all_inputs):
                if typed.name == given.name and _same(typed.value.si, given.value.si):
                    origin = Target(input_anchor(self._book, typed), origin.label)
                    break
        return Definition(given.symbol, given.value.latex, given.note, origin)

    def add_step(self, step: Step) -> Definition:
        self._add(step.line.result.si, definition := _of_step(step))
        return definition

    def add_lead(self, lead: Lead) -> list[Definition]:
        found = [Definition(s.symbol, s.value.latex, s.note, s.origin) for s in lead.stated]
        for stated, definition in zip(lead.stated, found, strict=True):
            self._add(stated.value.si, definition)
        return found

    def used_in(self, block: Step | Check | Condition) -> list[Definition]:
        """A symbol that stands for two values in the one block is left out."""
        values: dict[str, set[float]] = {}
        for symbol, si in (use for line in lines_of(block) for use in line.uses):
            values.setdefault(symbol, set()).add(si)
        found = (self._find(block, symbol, *si) for symbol, si in values.items() if len(si) == 1)
        return [definition for definition in found if definition]

    def _find(self, block: Step | Check | Condition, symbol: str, si: float) -> Definition | None:
        """In this chapter; or in another, by way of a clause; or else as it was restated."""
        for value, definition in reversed(self._known.get(symbol, [])):
            if _same(value, si) and definition.origin:
                return definition
        for step in filter(None, map(self._steps.get, sorted(getattr(block, "rests_on", ())))):
            if step.symbol == symbol and _same(step.line.result.si, si):
                return _of_step(step)
        if restated := dict(block.reminders).get(symbol):
            self._add(si, Definition(symbol, restated))
        history = reversed(self._known.get(symbol, []))
        return next((definition for value, definition in history if _same(value, si)), None)


def _of_step(step: Step) -> Definition:
    return Definition(step.symbol, step.line.result.latex, step.note, step.target)
