"""Running part of a script as plain Python during a build, with an ear on its checks."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

Listener = Callable[[str, bool], None]

listeners: list[Listener] = []


@contextmanager
def unrecorded(listener: Listener) -> Iterator[None]:
    """Nothing is printed meanwhile, and each check's title and verdict go to `listener`."""
    listeners.append(listener)
    try:
        yield
    finally:
        listeners.pop()


def heard(title: str, ok: bool) -> bool:
    if listeners:
        listeners[-1](title, ok)
    return ok
