"""The table of results: a row for each case, and one unit for each column."""

from collections.abc import Sequence

from calcdoc.errors import ScriptError
from calcdoc.frozen import frozen
from calcdoc.sweep.cases import Case, Inputs
from calcdoc.sweep.jobs import Outcome
from calcdoc.sweep.readings import Reading, Wanted, as_text, reading_of
from calcdoc.sweep.spreadsheet import Cell


@frozen
class Column:
    name: str
    cells: Sequence[Cell]
    unit: str = ""

    @property
    def heading(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name

    @property
    def numbers(self) -> set[float]:
        return {cell for cell in self.cells if isinstance(cell, float)}


@frozen
class Table:
    kept: list[Column]
    inputs: list[Column]
    results: list[Column]
    outcomes: Sequence[Outcome]
    books: Sequence[str]

    def rows(self) -> list[Sequence[Cell]]:
        """The headings come first."""
        fields = {
            "status": "status",
            "governing chapter": "chapter",
            "governing check": "check",
            "utilisation": "utilisation",
            "failures": "failures",
            "accepted failures": "accepted",
            "message": "message",
        }
        own = [Column(n, [getattr(o, field) for o in self.outcomes]) for n, field in fields.items()]
        own += [Column("book", self.books)] if any(self.books) else []
        numbers = Column("case", range(1, len(self.outcomes) + 1))
        columns = [numbers, *self.kept, *self.inputs, *self.results, *own]
        headings = [column.heading for column in columns]
        # An inventory may have a status of its own.
        for index, column in enumerate(self.kept, 1):
            if headings.count(column.heading) > 1:
                headings[index] += " as listed"
        return [headings, *zip(*(column.cells for column in columns), strict=True)]


def tabulated(
    cases: Sequence[Case],
    inputs: Inputs,
    wanted: Sequence[Wanted],
    outcomes: Sequence[Outcome],
    books: Sequence[str],
) -> Table:
    def given(name: str, text: str) -> Reading:
        try:
            return reading_of(inputs.read(name, text))
        except ScriptError:
            return Reading(text)

    def found(outcome: Outcome, index: int) -> Reading | None:
        reading = outcome.readings[index] if outcome.readings else None
        return reading if isinstance(reading, Reading) else None

    results = [_column(w.heading, [found(o, i) for o in outcomes]) for i, w in enumerate(wanted)]
    offered = dict.fromkeys(heading for outcome in outcomes for heading in outcome.offered)
    results += [_column(name, [o.offered.get(name) for o in outcomes]) for name in offered]
    return Table(
        [Column(name, [case.kept[name] for case in cases]) for name in cases[0].kept],
        [_column(n, [given(n, case.inputs[n]) for case in cases]) for n in cases[0].inputs],
        results,
        outcomes,
        books,
    )


def _column(name: str, readings: Sequence[Reading | None]) -> Column:
    """In the unit of its first number: one case may print in mm what another prints in m."""
    first = next((r for r in readings if r and not isinstance(r.value, str)), Reading(""))

    def cell(reading: Reading) -> Cell:
        if isinstance(reading.value, str) or reading.kind != first.kind:
            text = as_text(reading)
            is_bare = first.unit and not (reading.unit or isinstance(reading.value, str))
            return f"{text} (no unit)" if is_bare and reading.value else text
        return float(f"{reading.value * (reading.size / first.size):.12g}")

    return Column(name, [cell(r) if r else None for r in readings], first.unit)
