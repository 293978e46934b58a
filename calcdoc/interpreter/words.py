"""How a word of the library joins the interpreter, which knows none by name.

A word is a plain function, which serves wherever Python runs it unwatched. One that prints its
arguments' working also has a handler, marked with `@traces(word)`.
"""

import ast
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any
from weakref import WeakKeyDictionary

from calcdoc.errors import Location
from calcdoc.frozen import frozen
from calcdoc.interpreter.reading.source import Remark
from calcdoc.interpreter.recorder import Recorder
from calcdoc.interpreter.scope import Goal, Scope
from calcdoc.model import Step
from calcdoc.notation.tree import Node


@frozen
class Call:
    """A call that the interpreter has met. None of its arguments has been evaluated."""

    function: Any
    syntax: ast.Call
    scope: Scope
    statement: ast.stmt | ast.expr
    # None where the call is only a part of a formula.
    goal: Goal | None
    # Evaluates one expression, with its working.
    trace: Callable[[ast.expr], Node]
    # Evaluates them all, by position and by name. With `thorough=True`, also the parts of a test
    # that Python would skip.
    arguments: Callable[..., tuple[list[Node], dict[str, Node]]]


@dataclass(slots=True, eq=False)
class Wrapped(Node):
    """A handler's result that adds to the step in which `node` is assigned."""

    node: Node

    # What the step is called where nothing is assigned.
    unnamed = "value"

    def printed(self, recorder: Recorder, step: Step, value: Node, remark: Remark) -> Step:
        return step

    def unprinted(
        self, recorder: Recorder, where: Location, value: Node, name: str, remark: Remark
    ) -> None:
        """In place of `printed`, where the name is private or the scope is quiet."""


# It gives None, before it evaluates anything, to have the call made as any other is.
Handler = Callable[[Call], Node | None]

_HANDLERS: WeakKeyDictionary[Any, Handler] = WeakKeyDictionary()


def traces(word: Any) -> Callable[[Handler], Handler]:
    """`word` is a function, or a class whose objects are called."""
    return lambda handler: _HANDLERS.setdefault(word, handler)


def handler_of(function: Any) -> Handler | None:
    function = function.__func__ if inspect.ismethod(function) else function
    return _HANDLERS.get(function if inspect.isfunction(function) else type(function))


_signature = cache(inspect.signature)


def by_parameter(word: Any, arguments: list[Node], keywords: dict[str, Node]) -> dict[str, Node]:
    return _signature(word).bind(*arguments, **keywords).arguments
