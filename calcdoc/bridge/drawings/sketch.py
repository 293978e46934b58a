"""A drawing to scale, with dimension lines. Coordinates are in metres."""

from collections.abc import Sequence
from typing import Any

from calcdoc.authoring import plotting
from calcdoc.units import Quantity

INK, CONCRETE, STEEL, QUIET = "#1a1a1a", "#e4e4e4", "#1B3A5C", "#555555"
TEXT_POINTS = 8
# In inches: a little under the width of a sheet's text.
FULL_WIDTH = 5.8

Point = tuple[float, float]


def new_figure(width: float, height: float) -> Any:
    return plotting("figure").Figure(figsize=(width, height))


class Sketch:
    """Shows the area between two corners as large as `width` by `height` inches allows."""

    def __init__(self, low: Point, high: Point, height: float, width: float = FULL_WIDTH) -> None:
        across, up = high[0] - low[0], high[1] - low[1]
        inches_per_metre = min(width / across, height / up)
        # The length on the drawing that one printer's point stands for.
        self.point = 1 / (72 * inches_per_metre)
        self.figure = new_figure(across * inches_per_metre, up * inches_per_metre)
        self.axes = self.figure.add_axes(
            (0, 0, 1, 1), xlim=(low[0], high[0]), ylim=(low[1], high[1])
        )
        self.axes.set_axis_off()

    def line(
        self, points: Sequence[Point], width: float = 0.5, colour: str = INK, **style: Any
    ) -> None:
        self.axes.plot(*zip(*points, strict=True), lw=width, color=colour, clip_on=False, **style)

    def shape(self, points: Sequence[Point], fill: str = CONCRETE, **style: Any) -> None:
        self.axes.fill(*zip(*points, strict=True), fc=fill, ec=INK, lw=0.7, clip_on=False, **style)

    def bar(self, centre: Point, diameter: float) -> None:
        circle = plotting("patches").Circle(centre, diameter / 2, fc=STEEL, ec="none", zorder=3)
        self.axes.add_patch(circle)

    def text(
        self, at: Point, text: str, across: str = "center", up: str = "bottom", **style: Any
    ) -> None:
        self.axes.text(*at, text, ha=across, va=up, fontsize=TEXT_POINTS, color=INK, **style)

    def arrow(self, tail: Point, tip: Point, colour: str = INK, width: float = 1.0) -> None:
        style = {"arrowstyle": "-|>", "color": colour, "lw": width, "shrinkA": 0, "shrinkB": 0}
        self.axes.annotate("", tip, tail, arrowprops=style, annotation_clip=False, size=9)

    def callout(self, tip: Point, at: Point, text: str) -> None:
        self.line([tip, at], 0.4, QUIET, zorder=4)
        self.text((at[0] + 3 * self.point, at[1]), text, "left", "center")

    def across(self, left: float, right: float, y: float, length: Quantity | str) -> None:
        """A horizontal dimension. One too short for its text has the text below it."""
        self._dimension((left, y), (right, y))
        text = str(length)
        cramped = right - left < 0.62 * TEXT_POINTS * len(text) * self.point
        at = ((left + right) / 2, y + (-5 if cramped else 1.5) * self.point)
        self.text(at, text, up="top" if cramped else "bottom")

    def upright(
        self, x: float, bottom: float, top: float, length: Quantity | str, side: int = -1
    ) -> None:
        """A vertical dimension, with its text to the left (`side` -1) or the right (1)."""
        self._dimension((x, bottom), (x, top))
        at = (x + side * 4 * self.point, (bottom + top) / 2)
        self.text(at, str(length), "right" if side < 0 else "left", "center")

    def _dimension(self, start: Point, end: Point) -> None:
        tick = 2 * self.point
        self.line([start, end], 0.4, QUIET)
        for x, y in (start, end):
            self.line([(x - tick, y - tick), (x + tick, y + tick)], 0.7)
