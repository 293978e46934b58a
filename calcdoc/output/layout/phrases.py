"""The words that stand around the working, which every format says alike."""

import re
from collections.abc import Iterable

from calcdoc import model
from calcdoc.model import Candidates, Check, Choice, Figure, Line, Maths, Step, Styled, Table, Text
from calcdoc.model.language import Digits, Wording
from calcdoc.model.wording import some_of
from calcdoc.notation import symbols

_MOST_NAMED = 60
_NAME_OF_A_VALUE = re.compile(r"\b([^\W\d]\w+)(?= = )")
# Between values: a semicolon, beside decimal commas.
COMMA = Digits(", ")
ACCEPTED = Wording("Accepted:")
UNTITLED = Wording("Check")
SINCE = Wording("Since")
AND = Wording("and")
GOVERNS = "← " + Wording("governs")
CHAPTER, PAGE = Wording("Chapter"), Wording("Page {number}")
GOVERNING_ROW = "←"
UTILISATION = Wording("util.")
RATING_HEADINGS = (Wording("Utilisation"), Wording("Verdict"))
SHEET = Wording("Sheet")
FAILS_AT = Wording("Fails at: {places}.")
NO_WORKING = Wording("The test is made by the script.")
_IN_WORDS = re.compile(r"[a-z]{3,}(_[a-z]{3,})+")


def is_setting(given: model.Given) -> bool:
    """A text or a yes-or-no whose name is words, and would read badly as a symbol."""
    return isinstance(given.value.shown, str | bool) and bool(_IN_WORDS.fullmatch(given.name))


def name_of(given: model.Given) -> str:
    """A setting reads as words. A renamed value has the symbol of its own equation too."""
    if is_setting(given):
        return rf"\text{{{given.name.replace('_', ' ')}}}"
    own = symbols.symbol(given.name)
    return f"{given.symbol} = {own}" if given.origin and given.symbol != own else given.symbol


def joined(items: Iterable[Text], between: str = ", ") -> Text:
    return tuple(part for item in items for part in (between, *item))[1:]


def strong(text: str) -> Styled:
    return Styled("strong", (text,))


def by_number(place: model.Target) -> model.Target:
    """An equation as its number alone."""
    return model.Target(place.anchor, str(place.label).removeprefix(str(model.EQUATION)))


def chain(line: Line) -> str:
    return " = ".join(line.parts)


def title(check: Check) -> str:
    return check.title if check.is_titled else UNTITLED


def note(block: Step | Check | model.Condition) -> Text:
    """The note or title, with restated values and the units that a formula takes its values in."""
    units = dict.fromkeys(pair for line in model.lines_of(block) for pair in line.entered_in)
    restated: list[Text] = [(Maths(f"{symbol} = {value}"),) for symbol, value in block.reminders]
    said = joined(
        [*restated, *((Maths(symbol), Wording(" in {unit}", unit=unit)) for symbol, unit in units)],
        COMMA,
    )
    words = title(block) if isinstance(block, Check) else block.note
    if isinstance(block, Step) and block.line.beside and " " not in words:
        words = ""  # it is the unit alone
    if not words:
        text: Text = said and (Wording("With "), *said)
    else:
        lead = strong(words) if isinstance(block, Check) else words
        text = (lead, *(said and (Wording(" (with "), *said, ")")))
    if isinstance(block, Step) and block.origin:
        origin = Styled("emphasis", block.origin)
        return (*text, " [", origin, "]") if text else (origin,)
    return (*text, *remark(block.note)) if isinstance(block, Check) and block.note else text


def remark(note: str) -> Text:
    """calcdoc's own remark names a row by its first value, whose name is set as its symbol."""
    is_own = isinstance(note, model.Phrase) and not note.quoting
    pieces = _NAME_OF_A_VALUE.split(f": {note}") if is_own else [f": {note}"]
    return tuple(Maths(symbols.symbol(it)) if at % 2 else it for at, it in enumerate(pieces))


def candidates_lead(candidates: Candidates) -> str:
    return Wording("the greatest of") if candidates.function == "max" else Wording("the least of")


def choice(chosen: Choice) -> Text:
    words = strong(
        Wording("Use {choice}", choice=chosen.label) if chosen.label else Wording("Chosen")
    )
    if chosen.estimate is None:
        return (words,)
    return words, Wording(", for an estimate of "), Maths(chain(chosen.estimate))


def failing(check: Check) -> str:
    return FAILS_AT.format(places=some_of(check.failing, _MOST_NAMED, COMMA))


def remarks(check: Check) -> list[Text]:
    """The lines that follow a verdict."""
    found: list[Text] = []
    if check.requirement:
        found.append((Wording("Required: "), Maths(check.requirement)))
    if check.failing:
        found.append((failing(check),))
    if check.accepted is not None:
        found.append((strong(ACCEPTED), f" {check.accepted}"))
    return found


def name(block: Table | Figure) -> str:
    kind = model.TABLE_NUMBER if isinstance(block, Table) else model.FIGURE_NUMBER
    return block.number and str(kind.format(number=block.number))


def caption(block: Table | Figure) -> str:
    marked = isinstance(block, Table) and block.governing_row is not None
    return block.title + (
        Wording(" ({mark} marks the governing row)", mark=GOVERNING_ROW) if marked else ""
    )


def further_columns(table: Table) -> str:
    return Wording("{table}, further columns", table=name(table) or Wording("Table"))
