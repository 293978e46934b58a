"""The plot: utilisation and each numeric result, against one input. It needs no colour."""

import io
import math
import textwrap
import warnings
from collections.abc import Sequence
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from calcdoc.sweep import jobs
from calcdoc.sweep.spreadsheet import Cell
from calcdoc.sweep.table import Column, Table

_MARKERS = "os^Dv<>p"
_DASHES = ("-", "--", ":", "-.")
_MOST_PANELS = 8
_MOST_NAMED = 30
_FAILS: dict[str, Any] = {"marker": "x", "markersize": 12, "linestyle": "", "color": "black"}
_NO_RESULT: dict[str, Any] = {"color": "0.75", "linewidth": 3, "zorder": 1}
_STYLE = {"text.parse_math": False, "font.size": 9, "axes.formatter.useoffset": False}


def plot_file(table: Table, title: str, against: str) -> bytes:
    stream = io.BytesIO()
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of letters that the font lacks
        figure_of(table, title, against).savefig(stream, format="png", dpi=150)
    return stream.getvalue()


def figure_of(table: Table, title: str, against: str = "") -> Figure:
    across = _across(table, against)
    xs = _numbers(across.cells) if across else [n + 1.0 for n in range(len(table.outcomes))]
    series = _series(table, across)
    utilisation = Column("Governing utilisation", [o.utilisation for o in table.outcomes])
    panels = [utilisation, *(column for column in table.results if column.numbers)][:_MOST_PANELS]
    figure = Figure(figsize=(7, 1.6 + 2.0 * len(panels)), layout="constrained")
    figure.suptitle(textwrap.fill(title, 70))
    all_axes = figure.subplots(len(panels), sharex=True, squeeze=False)[:, 0]
    failing = [row for row, outcome in enumerate(table.outcomes) if outcome.status == jobs.FAILS]
    erring = {x for x, o in zip(xs, table.outcomes, strict=True) if o.status == jobs.ERROR}
    erring = {x for x in erring if not math.isnan(x)}
    for axes, column in zip(all_axes, panels, strict=True):
        ys = _numbers(column.cells)
        for index, (label, rows) in enumerate(series.items() or [("", range(len(xs)))]):
            rows = sorted((row for row in rows if not math.isnan(xs[row])), key=xs.__getitem__)
            look = _look(index, joined=bool(series))
            axes.plot([xs[r] for r in rows], [ys[r] for r in rows], label=label, **look)
        axes.plot([xs[r] for r in failing], [ys[r] for r in failing], **_FAILS)
        axes.set_ylabel(textwrap.fill(column.heading, 26))
        axes.grid(color="0.9")
        axes.set_axisbelow(True)
        if column is not utilisation and all(number.is_integer() for number in column.numbers):
            axes.yaxis.set_major_locator(MaxNLocator("auto", integer=True, min_n_ticks=1))
    top, bottom = all_axes[0], all_axes[-1]
    top.axhline(1, color="0.4", linewidth=0.8, zorder=1)
    # A failure with no utilisation has no height, and is marked on the upper edge.
    unrated = [xs[row] for row in failing if table.outcomes[row].utilisation is None]
    if unrated:
        edge = top.get_xaxis_transform()
        top.plot(unrated, [1] * len(unrated), transform=edge, clip_on=False, **_FAILS)
    top.set_ylim(bottom=min([0, *utilisation.numbers]), top=1.1 * max([1, *utilisation.numbers]))
    for x in erring:
        top.axvline(x, **_NO_RESULT)
    _label_across(bottom, table, across)
    keys = top.get_legend_handles_labels()[0] if len(series) > 1 else []
    keys += [Line2D([], [], label="A check fails", **_FAILS)] if failing else []
    keys += [Line2D([], [], label="A case has an error", **_NO_RESULT)] if erring else []
    if keys:
        across_page = 3 if all(len(str(key.get_label())) < 28 for key in keys) else 1
        figure.legend(
            handles=keys, loc="outside lower center", ncols=across_page, handlelength=3.5
        ).set_frame_on(False)
    return figure


def _look(index: int, *, joined: bool) -> dict[str, Any]:
    return {
        "color": "black",
        "linewidth": 1,
        "linestyle": _DASHES[index % len(_DASHES)] if joined else "",
        "marker": _MARKERS[index],
        # Open marks after the first, and larger, so that series which coincide both show.
        "markersize": 7 if index else 4,
        "markerfacecolor": "none" if index else "black",
    }


def _numbers(cells: Sequence[Cell]) -> list[float]:
    return [cell if isinstance(cell, float) else math.nan for cell in cells]


def _across(table: Table, against: str) -> Column | None:
    """The input with the most values, of those that place every case that ran. None for cases."""
    ran = [row for row, outcome in enumerate(table.outcomes) if outcome.status != jobs.ERROR]
    fitting = [
        column
        for column in table.inputs
        if (column.name == against if against else len(column.numbers) > 1)
        and all(isinstance(column.cells[row], float) for row in ran)
    ]
    return max(fitting, key=lambda column: len(column.numbers), default=None)


def _series(table: Table, across: Column | None) -> dict[str, Sequence[int]]:
    """The rows that share their other inputs, by a label. None where lines would mislead."""
    if across is None:
        return {}
    others = [c for c in table.inputs if c is not across and len(set(c.cells)) > 1]
    groups: dict[tuple[Cell, ...], list[int]] = {}
    for row in range(len(table.outcomes)):
        groups.setdefault(tuple(column.cells[row] for column in others), []).append(row)
    if len(groups) > len(_MARKERS) or min(map(len, groups.values())) == 1:
        return {}
    for column in table.kept:
        names = [{column.cells[row] for row in rows} for rows in groups.values()]
        if all(len(name) == 1 for name in names) and len(set(column.cells)) == len(groups):
            others = [column]
            break
    return {
        textwrap.fill(", ".join(_named(column, rows[0]) for column in others), 90): rows
        for rows in groups.values()
    }


def _named(column: Column, row: int) -> str:
    cell = column.cells[row]
    value = f"{cell:.12g} {column.unit}".rstrip() if isinstance(cell, float) else cell
    return f"{column.name} = {value}"


def _label_across(axes: Any, table: Table, across: Column | None) -> None:
    axes.set_xlabel(across.heading if across else "Case")
    if across is None or all(number.is_integer() for number in across.numbers):
        steps = [1, 2, 5, 10]
        axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=steps, min_n_ticks=1))
    if across is None and (count := len(table.outcomes)) <= _MOST_NAMED:
        naming = max((*table.kept, *table.inputs), key=lambda column: len(set(column.cells)))
        texts = (f"{cell:g}" if isinstance(cell, float) else str(cell) for cell in naming.cells)
        names = [f"{number}: {text[:20]}" for number, text in enumerate(texts, 1)]
        axes.set_xticks(range(1, count + 1), names, rotation=30, horizontalalignment="right")
