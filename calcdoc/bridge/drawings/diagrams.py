"""Diagrams along a span. Each function returns what `figure` takes."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from calcdoc.authoring import book_unit
from calcdoc.bridge.analysis.envelopes import Placement
from calcdoc.bridge.analysis.influence import Beam
from calcdoc.bridge.drawings.sketch import FULL_WIDTH, INK, QUIET, STEEL, TEXT_POINTS, new_figure
from calcdoc.bridge.measures import length, long_unit
from calcdoc.units import Quantity

# Told apart by their marks, so that a black-and-white copy can be read.
_MARKS = ("o", "s", "^", "D", "v")
_DASHES = ("--", ":", "-.")


def _axes(height: float, up: str, from_zero: bool = True) -> tuple[Any, Any]:
    figure = new_figure(FULL_WIDTH, height)
    axes = figure.add_axes((0.1, 0.16, 0.88, 0.8))
    axes.set_xlabel(f"x ({long_unit()})", fontsize=TEXT_POINTS)
    axes.set_ylabel(up, fontsize=TEXT_POINTS)
    axes.tick_params(labelsize=TEXT_POINTS)
    axes.spines[["top", "right"]].set_visible(False)
    if from_zero:
        axes.axhline(0, color=QUIET, lw=0.5)
    return figure, axes


def diagram(
    stations: Sequence[Quantity],
    what: str,
    effects: Mapping[str, Any],
    limits: Mapping[str, Any],
    *,
    from_zero: bool = True,
) -> Callable[[], Any]:
    """Each value is one quantity, or a function of the station that may give None."""

    def draw() -> Any:
        curves = {
            label: [value(x) if callable(value) else value for x in stations]
            for label, value in {**effects, **limits}.items()
        }
        known = (value for values in curves.values() for value in values if value is not None)
        unit = book_unit(max(known, key=abs))
        figure, axes = _axes(1.9, f"{what} ({unit})", from_zero)
        along = [x / long_unit() for x in stations]
        for index, (label, values) in enumerate(curves.items()):
            numbers = [np.nan if value is None else value / unit for value in values]
            if label in effects:
                style = {
                    "color": STEEL,
                    "marker": _MARKS[index],
                    "ms": 3,
                    "mfc": "white",
                    "mew": 0.6,
                }
            else:
                style = {"color": INK, "ls": _DASHES[index - len(effects)]}
            axes.plot(along, numbers, lw=1.1, label=label, **style)
        axes.legend(
            fontsize=TEXT_POINTS,
            frameon=False,
            loc="lower center",
            bbox_to_anchor=(0.5, 1),
            ncols=3,
        )
        return figure

    return draw


def axles_on_influence_line(beam: Beam, x: Quantity, placement: Placement) -> Callable[[], Any]:
    def draw() -> Any:
        scale = length(1) / long_unit()
        figure, axes = _axes(1.7, f"Ordinate y ({long_unit()})")
        at = np.array(sorted({*np.linspace(beam.supports[0], beam.supports[-1], 300), x.value}))
        ordinates = beam.moment(x.value, at) * scale
        axes.plot(at * scale, ordinates, color=STEEL, lw=1.2)
        axes.plot(beam.supports * scale, 0 * beam.supports, "^", color=INK, ms=6, mfc="white")
        reach = 0.25 * float(np.ptp(ordinates))
        top = float(ordinates.max()) + reach
        for P, position, ordinate in placement.axles:
            tip = (position * scale, ordinate * scale)
            arrow = {"arrowstyle": "-|>", "color": INK, "lw": 0.7, "shrinkA": 0, "shrinkB": 0}
            axes.annotate("", tip, (tip[0], top), arrowprops=arrow, size=7)
            axes.text(tip[0], top, f" {P}", rotation=90, ha="center", va="bottom", size=7)
        axes.set_ylim(float(ordinates.min()) - 0.4 * reach, top + 0.1 * reach)
        return figure

    return draw
