"""Settings of the process that several commands share."""

import os
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

# For Python's collector. A book is some hundred thousand objects, none of them garbage.
OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


def with_room(work: Callable[[], T]) -> T:
    """Python asks the system for its stack 16 kB at a time, and gives each piece back on leaving
    it: thousands of times in a book. One large frame makes it take a piece with room for the rest.
    """
    return work()


with_room.__code__ = with_room.__code__.replace(co_stacksize=2**16)


def cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1
