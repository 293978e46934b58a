"""Drawings of a load rating. Each function returns what `figure` takes."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from calcdoc.authoring import book_unit
from calcdoc.bridge.analysis.influence import Beam, Floats
from calcdoc.bridge.drawings.sketch import CONCRETE, FULL_WIDTH, INK, QUIET, STEEL, new_figure
from calcdoc.bridge.measures import force, length, long_unit
from calcdoc.units import Quantity

# Told apart by their dashes, so that a black-and-white copy can be read.
_DASHES = ("-", "--", ":", "-.")
_POINTS, _ACROSS = 7, 4


def vehicle_on_bridge(
    beam: Beam,
    x: Quantity,
    kind: str,
    axles: Sequence[tuple[int, float, float]],
    lanes: Sequence[Sequence[float]],
) -> Callable[[], Any]:
    """Above the bridge, each axle by its number, load and place. Below it, the influence line."""

    def draw() -> Any:
        scale, unit = length(1) / long_unit(), book_unit(force(1e5))
        first, last = beam.supports[[0, -1]] * scale
        margin = 0.04 * (last - first)
        figure = new_figure(FULL_WIDTH, 1.3)
        axes = figure.add_axes((0, 0, 1, 1), xlim=(first - margin, last + margin), ylim=(-1.2, 1.4))
        axes.set_axis_off()

        def words(at: float, height: float, text: str, **style: Any) -> None:
            axes.text(at, height, text, **{"ha": "center", "size": _POINTS, "color": INK} | style)

        at = np.sort([*np.linspace(first, last, 200) / scale, x.value - 1e-6, x.value + 1e-6])
        line = beam.moment(x.value, at) if kind == "moment" else beam.shear(x.value, at, 1)
        line = 0.5 * line / max(float(np.ptp([0, *line])), 1e-9)
        base = -0.62 - float(line.max())
        axes.fill_between(at * scale, base, base + line, fc=CONCRETE, ec=STEEL, lw=0.7)
        axes.plot([first, last], [0, 0], color=INK, lw=1.8)
        for support in beam.supports * scale:
            axes.plot([support], [-0.11], "^", color=INK, ms=6, mfc="white")
            words(support, -0.26, f"{support:.4g} {long_unit()}", va="top")
        axes.plot([x.value * scale] * 2, [-1.15, 0], color=INK, lw=0.5, ls="--")
        axes.plot([x.value * scale], [0], "o", color=INK, ms=4, mfc="white")
        for start, end in lanes:
            stretch = [start * scale, end * scale]
            axes.fill_between(stretch, 0.04, 0.18, fc="white", ec=QUIET, hatch="||||", lw=0.4)
        heaviest, labelled = max((P for _, P, _ in axles), default=1), -math.inf
        arrow = {"arrowstyle": "-|>", "color": STEEL, "lw": 0.8, "shrinkA": 0, "shrinkB": 0}
        for _, P, place in sorted(axles, key=lambda axle: axle[2]):
            top = 0.3 + 0.35 * P / heaviest
            axes.annotate("", (place * scale, 0.03), (place * scale, top), arrowprops=arrow, size=6)
            # A label that would touch its neighbour is left to the table.
            if place * scale - labelled > 0.016 * (last - first):
                words(place * scale, 0.7, f"{force(P) / unit:.4g} {unit}", rotation=90, va="bottom")
                labelled = place * scale
        return figure

    return draw


def factors_along(
    panels: Sequence[tuple[str, Floats, Mapping[str, Floats | None]]],
) -> Callable[[], Any]:
    """A panel for each vehicle, with its stations and a curve for each limit state."""

    def draw() -> Any:
        rows = math.ceil(len(panels) / _ACROSS)
        across, height = min(len(panels), _ACROSS), 0.45 + 1.15 * rows
        figure, lines = new_figure(FULL_WIDTH, height), {}
        for index, (title, stations, curves) in enumerate(panels):
            along = stations * (length(1) / long_unit())
            row, column = divmod(index, _ACROSS)
            bottom = (0.35 + 1.15 * (rows - 1 - row)) / height
            place = (0.06 + 0.97 * column / across, bottom, 0.97 / across - 0.045, 0.8 / height)
            least = min(float(curve.min()) for curve in curves.values() if curve is not None)
            top = max(3 * least, 3)
            axes = figure.add_axes(place, xlim=(0, along[-1]), ylim=(0, top))
            axes.set_title(title[:26].replace("$", r"\$"), size=_POINTS, pad=2)
            axes.tick_params(labelsize=_POINTS, length=2, pad=1)
            axes.spines[["top", "right"]].set_visible(False)
            axes.axhspan(0, 1, color=CONCRETE, lw=0)
            if index + _ACROSS >= len(panels):
                axes.set_xlabel(f"x ({long_unit()})", size=_POINTS, labelpad=1)
            if not column:
                axes.set_ylabel("Rating factor", size=_POINTS, labelpad=1)
            for dashes, (limit, curve) in zip(_DASHES, curves.items(), strict=False):
                if curve is not None:
                    shown = np.where(np.isfinite(curve), np.minimum(curve, 50 * top), np.nan)
                    lines[limit] = axes.plot(along, shown, color=STEEL, lw=1, ls=dashes)[0]
        style = {"fontsize": _POINTS + 1, "frameon": False, "ncols": 4, "borderpad": 0}
        figure.legend(list(lines.values()), list(lines), loc="upper center", **style)
        return figure

    return draw
