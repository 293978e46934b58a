"""Running part of a script as plain Python during a build, with an ear on its checks."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from calcdoc.units.arithmetic import is_number
from calcdoc.units.quantity import Quantity

Listener = Callable[[str, bool], None]

listeners: list[Listener] = []
# Those of the listeners whose runs are thrown away.
trials: list[Listener] = []


@contextmanager
def unrecorded(listener: Listener) -> Iterator[None]:
    """Nothing is printed meanwhile, and each check's title and verdict go to `listener`."""
    listeners.append(listener)
    trials.append(listener)
    try:
        yield
    finally:
        listeners.pop()
        trials.pop()


def heard(title: str, ok: bool) -> bool:
    if listeners:
        listeners[-1](title, ok)
    return ok


def _keeping_units(extreme: Callable[..., Any]) -> Callable[..., Any]:
    def pick(*items: Any, **options: Any) -> Any:
        found = extreme(*items, **options)
        if len(items) > 1 and is_number(found) and found == 0:
            return next((0 * abs(item) for item in items if isinstance(item, Quantity)), found)
        return found

    return pick


# As in a printed step, max(V, 0) is a force even when the zero governs.
AS_IN_STEPS = {"max": _keeping_units(max), "min": _keeping_units(min)}
