"""`shown_to`: more figures than the usual four."""

from typing import TypeVar

from calcdoc.errors import ScriptError
from calcdoc.interpreter.words import Call, traces
from calcdoc.notation.figures import MOST_FIGURES, ask_for
from calcdoc.notation.numbers import DIGITS
from calcdoc.notation.tree import Node
from calcdoc.notation.values import as_list
from calcdoc.units.quantity import describe, is_scalar

T = TypeVar("T")


def shown_to(value: T, /, figures: int) -> T:
    """Print a value, or each of a list, to so many significant figures. Nothing is rounded."""
    if type(figures) is not int or not DIGITS <= figures <= MOST_FIGURES:
        raise ScriptError(f"shown_to() takes {DIGITS} to {MOST_FIGURES} figures, not {figures!r}.")
    for item in as_list(value) or [value]:
        if not is_scalar(item):
            raise ScriptError(f"shown_to() needs a number or a quantity, not {describe(item)}.")
        ask_for(item, figures)
    return value


@traces(shown_to)
def _traced(call: Call) -> Node:
    arguments, keywords = call.arguments()
    shown_to(*(node.value for node in arguments), **{k: v.value for k, v in keywords.items()})
    return arguments[0]
