"""Puts calcdoc's `@handcalc` in the place of handcalcs' own while a project runs."""

import contextlib
import inspect
from collections.abc import Callable, Iterator
from typing import Any

import handcalcs
import handcalcs.decorator

from calcdoc.errors import ScriptError
from calcdoc.notebook.session import Session

_STOCK = handcalcs.decorator.handcalc


@contextlib.contextmanager
def printing_decorator(session: Session) -> Iterator[None]:
    def handcalc(*arguments: Any, **keywords: Any) -> Callable[[Any], Any]:
        from calcdoc.notebook.decorator import Decorated  # few books need all that this imports

        given = inspect.signature(_STOCK).bind(*arguments, **keywords).arguments
        if callable(given.get("override")):
            raise ScriptError("write @handcalc() with its brackets.")
        return lambda function: Decorated(session, function, given)

    changes = [
        (handcalcs, "handcalc", handcalc),
        (handcalcs.decorator, "handcalc", handcalc),
        (handcalcs, "save_config", lambda: None),  # it would write into the installed package
    ]
    before = [(module, name, getattr(module, name)) for module, name, _ in changes]
    try:
        for change in changes:
            setattr(*change)
        yield
    finally:
        for change in before:
            setattr(*change)
