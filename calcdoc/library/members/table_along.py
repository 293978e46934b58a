"""`table_along`: values along a member, with a row for each station."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.interpreter.recorder import active_recorder
from calcdoc.library.members.profiles import STATION, Profile, station_key
from calcdoc.library.members.station import shown_at
from calcdoc.library.tables import add_table
from calcdoc.model import Maths, Paragraph
from calcdoc.notation.symbols import symbol


def table_along(
    stations: Sequence[Any],
    title: str,
    *values: Profile,
    points: Sequence[str] = (),
    label: str = "",
    ref: str = "",
) -> None:
    """Print a row for each station. `points` names the stations."""
    recorder = active_recorder()
    if recorder is None:
        return
    if not all(isinstance(value, Profile) for value in values):
        raise ScriptError('write table_along(stations, "Caption", ...), then the @along values.')
    data: dict[str, list[Any]] = {STATION: list(stations)}
    data |= {"Point": list(points)} if points else {}
    data |= {value.name: [shown_at(value, x) for x in stations] for value in values}
    target = add_table(recorder, data, title, label, ref, level=True)
    legend: list[Any] = []
    for value in values:
        if value.note and not value.tabled:
            note = value.note if value.note[1:2].isupper() else _lowered(value.note)
            legend += ["; " if legend else "", Maths(symbol(value.name)), f": {note}"]
        value.tabled = dict.fromkeys(map(station_key, stations), target) | value.tabled
    if legend:
        recorder.add(Paragraph(recorder.where, (*legend[1:], ".")))


def _lowered(note: str) -> str:
    """For the middle of a sentence. A limit state such as Service III keeps its capital."""
    is_name = note.split()[1:2] and set(note.split()[1].rstrip(",")) <= set("IV")
    return note if is_name else note[0].lower() + note[1:]
