"""Small pieces of English that the commands and the book share."""

from collections.abc import Sequence

from calcdoc.model.language import Wording, glued

# After the note of a value that the command line has replaced.
TRIAL_VALUE = Wording("(trial value)")
# The things that a book counts. Others are counted only in the terminal.
_COUNTED = {
    "verdict": (Wording("{count} verdict"), Wording("{count} verdicts")),
    "condition": (Wording("{count} condition"), Wording("{count} conditions")),
    "input": (Wording("{count} input"), Wording("{count} inputs")),
    "choice": (Wording("{count} choice"), Wording("{count} choices")),
    "formula": (Wording("{count} formula"), Wording("{count} formulas")),
    "check": (Wording("{count} check"), Wording("{count} checks")),
    "result": (Wording("{count} result"), Wording("{count} results")),
    "table": (Wording("{count} table"), Wording("{count} tables")),
    "line": (Wording("{count} line"), Wording("{count} lines")),
    "row": (Wording("{count} row"), Wording("{count} rows")),
    "value": (Wording("{count} value"), Wording("{count} values")),
    "departure": (Wording("{count} departure"), Wording("{count} departures")),
    "source file": (Wording("{count} source file"), Wording("{count} source files")),
}


def counted(count: int, noun: str) -> str:
    if noun in _COUNTED:
        return _COUNTED[noun][count != 1].format(count=count)
    return f"{count} {noun}{'' if count == 1 else 's'}"


def some_of(names: Sequence[str], most: int = 3, between: str = ", ") -> str:
    rest = Wording(" and {count} more", count=len(names) - most) if len(names) > most else ""
    return glued(names[:most], between) + rest


def per_cent(old: float, new: float, *, beside: float | None = None) -> str:
    """The growth from `old`, with decimals enough to tell it from nothing or from a tolerance."""
    if not old:
        return ""
    change = 100 * (new - old) / old
    if abs(change) >= 1000:
        return f"{change:+.0f} %"
    limit = 100 * (beside or 0) / abs(old)
    for decimals in range(1 if beside is None else 2, 9):
        shown = round(abs(change), decimals)
        if (shown > limit + 1e-12) == (abs(change) > limit + 1e-7):
            break
    return f"{change:+.{decimals}f} %" if shown else f"{0:.{decimals}f} %"
