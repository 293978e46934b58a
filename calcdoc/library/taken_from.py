"""`taken_from`: a value that has no formula, and says where it is from."""

import re
from typing import Any, TypeVar

from calcdoc.interpreter.recorder import title_text
from calcdoc.interpreter.words import Call, by_parameter, traces
from calcdoc.notation.tree import Cited, Node
from calcdoc.notation.values import is_printable

T = TypeVar("T")


def taken_from(value: T, source: str) -> T:
    """Print `source` beside the value. In it, `{@label}` stands for a table, figure or step."""
    return value


@traces(taken_from)
def _traced(call: Call) -> Node:
    arguments, keywords = call.arguments()
    given = by_parameter(taken_from, arguments, keywords)
    value, scope = given["value"].value, call.scope
    origin: list[Any] = re.split(r"\{@([\w.-]+)\}", title_text(given["source"].value, "a source"))
    if not is_printable(value):
        return Node(value)
    where = scope.source.where(call.syntax)
    origin[1::2] = (
        scope.recorder.refer_to(name, where, scope.origins.get(name)) for name in origin[1::2]
    )
    return Cited(value, None, "taken", tuple(filter(None, origin)))
