"""Small pieces of English that the commands and the book share."""

from collections.abc import Sequence

# After the note of a value that the command line has replaced.
TRIAL_VALUE = "(trial value)"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def some_of(names: Sequence[str], most: int = 3) -> str:
    rest = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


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
