"""A build that has nothing to do. This is imported before all else, so it imports little."""

import json
import os
import sys
from collections.abc import Sequence

from calcdoc.files import store
from calcdoc.files.evidence import Evidence, still_hold


class LastBuild:
    """The last run of this very command: in this folder, by this Python, in this environment."""

    def __init__(self, command: Sequence[str]) -> None:
        python = (sys.executable, sys.version, repr(sys.flags), repr(sys.path), __file__)
        self._entry = store.Entry("build", os.getcwd(), *python, *command)
        # Only a digest is stored, since the environment may hold secrets.
        self._environment = store.digest(*(f"{k}={v}" for k, v in sorted(os.environ.items())))

    def repeated(self) -> int | None:
        """If all that it read and wrote is as it was, say what it said and return its status."""
        data = self._entry.read()
        last = json.loads(data) if data else {}
        if last.get("environment") != self._environment or not still_hold(last["facts"]):
            return None
        print(last["err"], end="", file=sys.stderr)
        print(last["out"], end="")
        return int(last["status"])

    def keep(self, evidence: Evidence, status: int, *, out: str, err: str) -> None:
        # A file that was edited is the likeliest change, and git is the slowest to ask.
        order = {"content": 0, "git": 2}
        facts = sorted(evidence.facts.items(), key=lambda fact: order.get(fact[0][0], 1))
        said = {"status": status, "out": out, "err": err}
        last = {"environment": self._environment, "facts": facts, **said}
        self._entry.write(json.dumps(last).encode())
