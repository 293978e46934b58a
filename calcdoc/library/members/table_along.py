"""`table_along`: values along a member, with a row for each station."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.interpreter.parts import named
from calcdoc.interpreter.recorder import Recorder, active_recorder
from calcdoc.library.cell_formulas import NO_ROW, Defined, Tabled, add_key
from calcdoc.library.inlining import inlined
from calcdoc.library.keys import meanings_of
from calcdoc.library.members.profiles import STATION, Profile, station_key
from calcdoc.library.members.station import shown_at
from calcdoc.library.tables import add_table, mark_failing
from calcdoc.model import TABLE_NUMBER, Cells, Maths, Paragraph, Phrase, Table, Target, Text
from calcdoc.model.language import Lowered, Wording
from calcdoc.notation.lines import is_taken
from calcdoc.notation.symbols import symbol
from calcdoc.notation.tree import Cited, Leaf, Node
from calcdoc.units.quantity import is_scalar

_WORKED_AS_IN = Phrase("the same working as ")


def table_along(
    stations: Sequence[Any],
    title: str,
    *values: Profile,
    points: Sequence[str] = (),
    label: str = "",
    ref: str = "",
    key: Mapping[str, str] | None = None,
) -> None:
    """Print a row for each station. `points` names the stations, and `key` explains columns."""
    recorder = active_recorder()
    if recorder is None:
        return
    if not all(isinstance(value, Profile) for value in values):
        raise ScriptError('write table_along(stations, "Caption", ...), then the @along values.')
    data: dict[str, list[Any]] = {STATION: list(stations)}
    data |= {Wording("Point"): list(points)} if points else {}
    data |= {value.name: [shown_at(value, x) for x in stations] for value in values}
    place = len(recorder.blocks)
    target = add_table(recorder, data, title, label, ref, level=True)
    legend: list[Any] = []
    for value in values:
        if value.note and not value.tabled:
            note = value.note if value.note[1:2].isupper() else _lowered(value.note)
            legend += ["; " if legend else "", Maths(symbol(value.name)), ": " + note]
        value.tabled = dict.fromkeys(map(station_key, stations), target) | value.tabled
    if legend:
        recorder.add(Paragraph(recorder.where, (*legend[1:], "."), is_key=True))
    _explain(recorder, place, list(stations), values, meanings_of(key, data))
    if failing := set().union(*(value.failing for value in values)):
        rows = (row for row, x in enumerate(stations) if station_key(x) in failing)
        mark_failing(recorder, target.anchor, rows)


def _explain(
    recorder: Recorder,
    place: int,
    stations: list[Any],
    values: Sequence[Profile],
    meanings: Mapping[str, Text],
) -> None:
    table, keys = recorder.blocks[place], list(map(station_key, stations))
    assert isinstance(table, Table)
    by_name = {value.name: value for value in values}
    working: dict[tuple[Profile, int], Node | None] = {}

    def earlier(profile: Profile) -> Cells | None:
        for other, column, rows in reversed(profile.tables):
            if rows.keys() >= set(keys):
                return Cells(other, column, tuple(rows[key] for key in keys))
        return None

    def is_covered(profile: Profile) -> bool:
        return all(any(key in rows for _, _, rows in profile.tables) for key in keys)

    def holding(profile: Profile, row: int) -> Cells | None:
        """Several tables may share the stations between them."""
        for other, column, rows in profile.tables:
            if keys[row] in rows:
                return Cells(other, column, tuple(rows.get(key, NO_ROW) for key in keys))
        return None

    def needed(profile: Profile, row: int) -> Node:
        value, written = shown_at(profile, stations[row]), symbol(profile.name)
        if not is_scalar(value) or profile in values:
            return named(value, written)
        if cells := earlier(profile) or (is_covered(profile) and holding(profile, row)):
            return Tabled(value, written, "name", cells)
        formula = worked(profile, row)
        if formula is None or is_taken(formula):
            cells = holding(profile, row)
            return Tabled(value, written, "name", cells) if cells else Leaf(value, written, "taken")
        return Defined(value, written, "name", formula)

    def worked(profile: Profile, row: int) -> Node | None:
        if (profile, row) not in working:
            given = {name: needed(need, row) for name, need in profile.needs.items()}
            given[profile.function.__code__.co_varnames[0]] = Leaf(stations[row], STATION)
            working[profile, row] = inlined(recorder, profile.function, given).get("")
        return working[profile, row]

    def formula_at(row: int, name: str) -> Node | None:
        if (cells := earlier(by_name[name])) and cells.table:
            return Cited(None, None, "taken", (_target(cells.table),))
        return worked(by_name[name], row)

    alike = {v.name: (_WORKED_AS_IN, _target(v.tables[0][0])) for v in values if v.tables}
    add_key(recorder, place, formula_at, list(by_name), meanings, otherwise=alike)
    rows = {key: row for row, key in enumerate(keys)}
    for index, column in enumerate(table.columns):
        if column.name in by_name:
            by_name[column.name].tables.append((table, index, rows))


def _target(table: Table) -> Target:
    return Target(table.anchor, TABLE_NUMBER.format(number=table.number))


def _lowered(note: str) -> str:
    """For the middle of a sentence. A limit state such as Service III keeps its capital."""
    is_name = note.split()[1:2] and set(note.split()[1].rstrip(",")) <= set("IV")
    return note if is_name or note[0].islower() else Lowered(note[0].lower() + note[1:])
