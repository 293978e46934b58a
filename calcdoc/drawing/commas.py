"""Puts decimal commas in a figure."""

from typing import Any

from calcdoc.model.language import with_commas


def put_commas(figure: Any, *, is_own: bool) -> None:
    """On its scales, and in the labels too of a drawing that is calcdoc's own."""
    from matplotlib import axis, text, ticker

    numeric = ticker.ScalarFormatter, ticker.LogFormatter, ticker.PercentFormatter
    for scale in figure.findobj(axis.Axis):
        for formatter in (scale.get_major_formatter(), scale.get_minor_formatter()):
            if is_own or isinstance(formatter, numeric):
                _wrap(formatter)
    for label in figure.findobj(text.Text) if is_own else ():
        label.set_text(_written(label.get_text()))


def _wrap(formatter: Any) -> None:
    ticks, offset = formatter.format_ticks, formatter.get_offset
    formatter.format_ticks = lambda values: [_written(str(tick)) for tick in ticks(values)]
    formatter.get_offset = lambda: _written(offset())


def _written(label: str) -> str:
    """Every second piece is mathematics."""
    pieces = enumerate(label.split("$"))
    return "$".join(with_commas(piece, "{,}" if at % 2 else ",") for at, piece in pieces)
