"""`summarise` and `not_checked`: what a script says on the opening sheets of the book."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

from calcdoc.drawing.figures import drawn
from calcdoc.errors import ScriptError
from calcdoc.files import limits
from calcdoc.interpreter.recorder import Recorder, active_recorder, title_text
from calcdoc.library.tables import table
from calcdoc.model import Figure, Omission, Summarised, Table
from calcdoc.notation.values import is_printable, value_of


def summarise(
    what: str,
    value: Any,
    *,
    governed_by: str | Sequence[str] = (),
    replaces: bool = False,
    key: Mapping[str, str] | None = None,
) -> None:
    """Put a value, a text or a figure on the design summary.

    `governed_by` gives the starts of checks' titles. The worst of those checks stands beside it.
    With `replaces`, a value stands in place of what earlier chapters said of the same item.
    A list of dicts is a table: it prints here, and opens the book with all else that this chapter
    summarises. `governed_by` then gives each row's check, and a row whose check fails is marked.
    `key` is that of the table.
    """
    recorder = active_recorder()
    if recorder is None:
        return
    what, titles = _words(what, "what is summarised"), _titles(governed_by, "governed_by")
    if callable(value) or isinstance(value, os.PathLike) or hasattr(value, "get_figure"):
        if titles:
            raise ScriptError("no check governs a figure. Summarise the value that it shows.")
        picture = drawn(recorder, recorder.where, value)
        _add(recorder, Figure(recorder.where, "", "", what, picture))
    elif isinstance(value, list) and value and all(isinstance(row, Mapping) for row in value):
        if titles and len(titles) != len(value):
            raise ScriptError("for a table, governed_by gives the title of one check for each row.")
        table(value, what, key=key)
        made = next(block for block in reversed(recorder.blocks) if isinstance(block, Table))
        _add(
            recorder,
            Summarised(recorder.where, what, value_of(f"Table {made.number}"), titles, made),
        )
    elif is_printable(value):
        shown = value_of(title_text(value, "the text") if isinstance(value, str) else value)
        _add(recorder, Summarised(recorder.where, what, shown, titles, replaces=bool(replaces)))
    else:
        raise ScriptError(
            'summarise() takes a name, then a value, a text or a figure: summarise("Depth", h).'
        )


def not_checked(what: str, *, unless: str | Sequence[str] = (), anywhere: bool = False) -> None:
    """Say, beside the verdicts, that the book does not check something.

    It is not said where its part of the book has a check whose title starts with one of `unless`.
    With `anywhere`, a check in any part will do.
    """
    if recorder := active_recorder():
        what = _words(what, "what is not checked")
        _add(recorder, Omission(recorder.where, what, _titles(unless, "unless"), bool(anywhere)))


def _words(text: Any, what: str) -> str:
    if not title_text(text, what).strip():
        raise ScriptError(f"{what} cannot be empty.")
    return str(text)


def _titles(given: Any, name: str) -> tuple[str, ...]:
    listed = given if isinstance(given, list | tuple) else [given]
    return tuple(_words(title, f"a check's title in {name}") for title in listed)


def _add(recorder: Recorder, said: Summarised | Figure | Omission) -> None:
    if len(recorder.summary) >= limits.SUMMARISED_PER_CHAPTER:
        most = limits.SUMMARISED_PER_CHAPTER
        raise ScriptError(f"a chapter may put at most {most} things on the opening sheets.")
    recorder.summary.append(said)
