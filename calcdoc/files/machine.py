"""Settings of the process that several commands share."""

import os

# For Python's collector. A book is some hundred thousand objects, none of them garbage.
OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


def cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1
