"""What a worker is asked, and what it answers."""

from dataclasses import field, replace
from typing import Any

from calcdoc.frozen import frozen
from calcdoc.sweep.readings import Reading, Wanted

OK, ACCEPTED, FAILS, ERROR, NOT_RUN = "OK", "ACCEPTED", "NOT OK", "ERROR", "NOT RUN"


@frozen
class Job:
    project: str
    inputs: dict[str, str]
    wanted: tuple[Wanted, ...] = ()
    formats: tuple[str, ...] = ()
    # Seconds, or None for no limit.
    timeout: float | None = None
    # Whether other cases run in the same folder at the same time.
    shares_folder: bool = False


@frozen
class Outcome:
    """A case's row of the table."""

    status: str
    message: str = ""
    chapter: str = ""
    check: str = ""
    utilisation: float | None = None
    failures: str = ""
    accepted: str = ""
    # For each wanted result, its reading or the reason that there is none.
    readings: tuple[Reading | str, ...] = ()
    is_warned: bool = False
    # The results that the project itself offers, by their headings.
    offered: dict[str, Reading] = field(default_factory=dict)

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "Outcome":
        readings = tuple(r if isinstance(r, str) else Reading(**r) for r in stored["readings"])
        offered = {heading: Reading(**one) for heading, one in stored.get("offered", {}).items()}
        return replace(cls(**stored), readings=readings, offered=offered)


@frozen
class Answer:
    outcome: Outcome
    # The digests of the files that the case read, by their paths.
    read: dict[str, str] = field(default_factory=dict)
    # The book in each format.
    books: dict[str, bytes] = field(default_factory=dict)
