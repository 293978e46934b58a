"""Drawings along a span. Each function returns what `figure` takes."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

from calcdoc.bridge.analysis.moving_loads import Position
from calcdoc.bridge.analysis.spans import Span
from calcdoc.bridge.drawings.sketch import (
    CONCRETE,
    FULL_WIDTH,
    INK,
    QUIET,
    STEEL,
    TEXT_POINTS,
    Sketch,
    new_figure,
)
from calcdoc.bridge.measures import long_unit
from calcdoc.units import Quantity, unit_of

_CURVE_POINTS = 30
_SIDE = {-1: "right", 1: "left"}


def axles_on_span(position: Position, *, with_resultant: bool = True) -> Callable[[], Any]:
    def draw() -> Any:
        L, unit = position.span.value, unit_of(position.span)
        sketch = Sketch((-0.03 * L, -0.16 * L), (1.03 * L, 0.13 * L), height=2)
        point = sketch.point
        sketch.line([(0, 0), (L, 0)], 2.2, solid_capstyle="butt")
        for x, name, side in ((0.0, "A", -1), (L, "B", 1)):
            sketch.shape([(x, -point), (x - 5 * point, -10 * point), (x + 5 * point, -10 * point)])
            sketch.text((x + side * 10 * point, -6 * point), name, up="center")
        axles = sorted(position.axles, key=lambda axle: axle[1].value)
        crowded = any(b.value - a.value < 40 * point for (_, a), (_, b) in pairwise(axles))
        for index, (P, a) in enumerate(axles):
            sketch.arrow((a.value, 26 * point), (a.value, point), STEEL, 1.4)
            side_of_arrow = ("right", "left")[index > 0] if crowded else "center"
            sketch.text((a.value, 28 * point), str(P), side_of_arrow)
        if with_resultant and len(axles) > 1:
            centre = sum(P.value * a.value for P, a in axles) / sum(P.value for P, _ in axles)
            sketch.line([(centre, 41 * point), (centre, 2 * point)], 0.6, QUIET, ls=":")
            sketch.text((centre, 42 * point), "resultant")
        marks = [0 * position.span, *(a for _, a in axles), position.span]
        for left, right in pairwise(marks):
            sketch.across(left.value, right.value, -30 * point, (right - left).to(unit))
        sketch.across(0, L, -58 * point, f"L = {position.span}")
        sketch.line([(L / 2, 9 * point), (L / 2, -13 * point)], 0.6, QUIET, ls="-.")
        sketch.text((L / 2 - 3 * point, -8 * point), "midspan", "right", "center")
        x = position.section.value
        sketch.line([(x, 0)], marker="o", ms=4.5, mfc="white", mew=0.9, zorder=5)
        return sketch.figure

    return draw


def shear_against_resistance(
    shear_at: Callable[[Quantity], Quantity], V_r: Quantity, x_first: Quantity, L: Quantity
) -> Callable[[], Any]:
    """Half of the span. Nearer the support than `x_first`, the shear there is designed for."""

    def draw() -> Any:
        length, force = unit_of(L), unit_of(V_r)
        xs = [x_first + (L / 2 - x_first) * i / _CURVE_POINTS for i in range(_CURVE_POINTS + 1)]
        shears = [shear_at(x) / force for x in xs]
        figure = new_figure(FULL_WIDTH, 2.3)
        axes = figure.add_axes((0.09, 0.17, 0.89, 0.8))
        axes.axhline(V_r / force, color=INK, lw=1, ls="--", label=f"Resistance, {V_r}")
        along = [0, *(x / length for x in xs)]
        axes.plot(along, [shears[0], *shears], color=STEEL, lw=1.5, label="Design shear")
        axes.plot(
            along[1], shears[0], "o", ms=4.5, color=STEEL, mfc="white", label="Critical section"
        )
        axes.set(xlim=(0, L / 2 / length), ylim=(0, 1.15 * max(V_r / force, *shears)))
        axes.set_xlabel(f"Distance from the bearing ({length})", fontsize=TEXT_POINTS)
        axes.set_ylabel(f"Shear ({force})", fontsize=TEXT_POINTS)
        axes.tick_params(labelsize=TEXT_POINTS)
        axes.spines[["top", "right"]].set_visible(False)
        axes.legend(fontsize=TEXT_POINTS, frameon=False, loc="lower left")
        return figure

    return draw


def spans_in_elevation(span: Span, skew: Quantity) -> Callable[[], Any]:
    """A diagram in shares of the drawing's width, since the ends would not show to scale."""

    def draw() -> Any:
        sketch = Sketch((-0.14, -0.15), (1.14, 0.1), height=1.3)
        point, depth = sketch.point, 0.04
        beyond = 0.025 * bool(span.beyond_bearing.value)
        inset = [0.04 * is_pier for is_pier in span.piers]
        left, right = inset[0], 1 - inset[1]

        def girder(start: float, end: float, fill: str) -> None:
            sketch.shape([(start, 0), (end, 0), (end, depth), (start, depth)], fill)

        girder(left - beyond, right + beyond, CONCRETE)
        for x in (left, right):
            sketch.shape([(x, 0), (x - 4 * point, -7 * point), (x + 4 * point, -7 * point)])
        for x, way, is_pier in zip((0, 1), (-1, 1), span.piers, strict=True):
            if is_pier:
                girder(x + way * (0.04 - beyond), x + way * 0.12, "white")
                sketch.line([(x, -52 * point), (x, depth + 4 * point)], 0.6, QUIET, ls="-.")
            sketch.text(
                (x + way * 0.03, -9 * point), ("abutment", "pier")[is_pier], _SIDE[way], "top"
            )
        between = (span.bearings[1] - span.bearings[0]).to(long_unit())
        whole = span.girder_length.to(long_unit())
        sketch.across(left - beyond, right + beyond, depth + 8 * point, f"girder {whole}")
        sketch.across(left, right, -24 * point, f"{between} between its bearings")
        if span.is_continuous:
            sketch.across(0, 1, -44 * point, f"L = {span.L}")
        if skew.value:
            sketch.text((0.5, depth / 2), f"supports skewed by {skew}", up="center")
        return sketch.figure

    return draw
