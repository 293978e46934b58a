"""The words that stand around the working, which every format says alike."""

from collections.abc import Iterable

from calcdoc import model
from calcdoc.model import Candidates, Check, Choice, Figure, Line, Maths, Step, Styled, Table, Text
from calcdoc.model.wording import some_of

_MOST_NAMED = 60
ACCEPTED = "Accepted:"
UNTITLED = "Check"
SINCE = "Since"
AND = "and"
GOVERNS = "← governs"
GOVERNING_ROW = "←"
UTILISATION = "util."
RATING_HEADINGS = ("Utilisation", "Verdict")
SHEET = "Sheet"
FAILS_AT = "Fails at: {places}."
NO_WORKING = "The test is made by the script."


def joined(items: Iterable[Text], between: str = ", ") -> Text:
    return tuple(part for item in items for part in (between, *item))[1:]


def strong(text: str) -> Styled:
    return Styled("strong", (text,))


def by_number(place: model.Target) -> model.Target:
    """An equation as its number alone."""
    return model.Target(place.anchor, place.label.removeprefix("Eq. "))


def chain(line: Line) -> str:
    return " = ".join(line.parts)


def title(check: Check) -> str:
    return check.title if check.is_titled else UNTITLED


def note(block: Step | Check | model.Condition) -> Text:
    """The note or title, with restated values and the units that a formula takes its values in."""
    units = dict.fromkeys(pair for line in model.lines_of(block) for pair in line.entered_in)
    restated: list[Text] = [(Maths(f"{symbol} = {value}"),) for symbol, value in block.reminders]
    said = joined([*restated, *((Maths(symbol), f" in {unit}") for symbol, unit in units)])
    words = title(block) if isinstance(block, Check) else block.note
    if isinstance(block, Step) and block.line.beside and " " not in words:
        words = ""  # it is the unit alone
    if not words:
        text: Text = said and ("With ", *said)
    else:
        lead = strong(words) if isinstance(block, Check) else words
        text = (lead, *(said and (" (with ", *said, ")")))
    if isinstance(block, Step) and block.origin:
        origin = Styled("emphasis", block.origin)
        return (*text, " [", origin, "]") if text else (origin,)
    return (*text, f": {block.note}") if isinstance(block, Check) and block.note else text


def candidates_lead(candidates: Candidates) -> str:
    return f"the {'greatest' if candidates.function == 'max' else 'least'} of"


def choice(chosen: Choice) -> Text:
    words = strong(f"Use {chosen.label}" if chosen.label else "Chosen")
    if chosen.estimate is None:
        return (words,)
    return words, ", for an estimate of ", Maths(chain(chosen.estimate))


def failing(check: Check) -> str:
    return FAILS_AT.format(places=some_of(check.failing, _MOST_NAMED))


def remarks(check: Check) -> list[Text]:
    """The lines that follow a verdict."""
    found: list[Text] = []
    if check.requirement:
        found.append(("Required: ", Maths(check.requirement)))
    if check.failing:
        found.append((failing(check),))
    if check.accepted is not None:
        found.append((strong(ACCEPTED), f" {check.accepted}"))
    return found


def name(block: Table | Figure) -> str:
    return block.number and f"{'Table' if isinstance(block, Table) else 'Figure'} {block.number}"


def caption(block: Table | Figure) -> str:
    marked = isinstance(block, Table) and block.governing_row is not None
    return block.title + (f" ({GOVERNING_ROW} marks the governing row)" if marked else "")


def further_columns(table: Table) -> str:
    return f"{name(table) or 'Table'}, further columns"
