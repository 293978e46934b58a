"""Tables by which a live load's effect is checked by hand, from its influence line."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from calcdoc import table
from calcdoc.bridge.analysis.envelopes import Kind, Lane, Placement
from calcdoc.bridge.analysis.influence import Beam
from calcdoc.bridge.analysis.moving_loads import Position
from calcdoc.bridge.measures import length, long_unit
from calcdoc.units import Quantity

_AXLES = {"P": "axle", "x": "its station", "y": "ordinate there"}
_STRETCHES = {
    "x_1": "start of a loaded stretch",
    "x_2": "its end",
    "y_1": "ordinate at its start",
    "y_m": "at its middle",
    "y_2": "at its end",
}
_ON_SIMPLE_SPAN = {"P": "axle", "a": "its distance from the left bearing"}


def _long(metres: float) -> Quantity:
    return length(round(float(metres), 9) + 0.0).to(long_unit())


def _ordinate(kind: Kind, value: float) -> Any:
    return _long(value) if kind == "moment" else round(float(value), 9) + 0.0


def table_of_axles(placement: Placement, kind: Kind, title: str) -> None:
    if rows := [{"P": P, "x": _long(at), "y": _ordinate(kind, y)} for P, at, y in placement.axles]:
        table(rows, title, key=_AXLES, formulas={"P·y": lambda P, y: P * y}, totals=["P·y"])


def loaded_stretches(beam: Beam, kind: Kind, x: float, sense: int) -> Iterator[tuple[float, ...]]:
    """Each one's two ends and three ordinates. Along it the line is one cubic, of one sign."""

    def line(at: Any) -> Any:
        return beam.moment(x, at) if kind == "moment" else beam.shear(x, at, 1)

    for start, end in pairwise(sorted({round(float(at), 9) for at in (*beam.supports, x)})):
        shares = (np.arange(4) + 0.5) / 4
        cubic = np.polynomial.Polynomial.fit(shares, line(start + shares * (end - start)), 3)
        found: Any = cubic.trim(1e-9).roots()
        roots = (float(root.real) for root in found if abs(root.imag) < 1e-9)
        for a, b in pairwise([0, *sorted(r for r in roots if 1e-4 < r < 1 - 1e-4), 1]):
            ordinates = cubic(np.array([a, (a + b) / 2, b]))
            if sense * ordinates[1] > 1e-9:
                yield start + a * (end - start), start + b * (end - start), *ordinates


def table_of_areas(lane: Lane, kind: Kind, x: Quantity, sense: int, title: str) -> None:
    """Simpson's rule is exact for a cubic."""
    w_lane = lane.w
    if rows := [
        dict(zip(_STRETCHES, [_long(a), _long(b), *(_ordinate(kind, y) for y in ys)], strict=True))
        for a, b, *ys in loaded_stretches(lane.beam, kind, x.value, sense)
    ]:
        formulas: dict[str, Any] = {
            "A": lambda x_1, x_2, y_1, y_m, y_2: (x_2 - x_1) * (y_1 + 4 * y_m + y_2) / 6,
            "w·A": lambda A: w_lane * A,
        }
        table(rows, title, key=_STRETCHES, formulas=formulas, totals=["w·A"] * (len(rows) > 1))


def table_on_simple_span(position: Position, title: str, label: str = "") -> None:
    """For the moment at the position's section."""
    L, x = position.span, position.section.to(long_unit())
    table(
        [{"P": P, "a": a.to(long_unit())} for P, a in position.axles],
        title,
        label=label,
        key=_ON_SIMPLE_SPAN,
        formulas={"y": lambda a: min(a, x) * (L - max(a, x)) / L, "P·y": lambda P, y: P * y},
        totals=["P·y"],
    )
