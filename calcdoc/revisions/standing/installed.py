"""The versions of installed libraries, read as `importlib.metadata` reads them.

That module takes as long to import as sixty equations take to print, so it is the last resort.
"""

import contextlib
import os
import re
import sys


def version_of(name: str) -> str:
    """Empty if it is not installed."""
    for entry in sys.path:
        if found := _records(entry, name):
            with contextlib.suppress(OSError, ValueError, IndexError):
                with open(os.path.join(entry, found[0], "METADATA"), encoding="utf-8") as file:
                    heading = file.read().partition("\n\n")[0]
                return re.findall(r"(?m)^Version: (\S+)", heading)[0]
            break
    from importlib.metadata import distributions

    return next((library.version for library in distributions(name=name)), "")


def _records(folder: str, name: str) -> list[str]:
    spelled = re.sub(r"[-_.]+", "[_.]", name)
    record = re.compile(rf"{spelled}(-.*)?\.(dist|egg)-info", re.IGNORECASE)
    try:
        return list(filter(record.fullmatch, os.listdir(folder or ".")))
    except OSError:
        return []
