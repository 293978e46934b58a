"""Keeps the end of a book together, so that its last sheet is not nearly empty."""

from collections.abc import Sequence

from calcdoc import model
from calcdoc.output.layout.columns import part_width
from calcdoc.output.layout.items import Item

# In millimetres.
_LEAST, _MOST = 65, 140
_LINE, _OTHER = 4.2, 10
_EMS_IN_A_LINE = 46


def ending(items: Sequence[Item]) -> tuple[int, float]:
    """The index of the item that the last sheet should start at or before, and the room needed."""
    height = 0.0
    for at in range(len(items) - 1, 0, -1):
        height += _height(items[at])
        is_led = isinstance(items[at - 1], model.Heading | model.Lead | model.Condition)
        if height >= _LEAST and not is_led and not isinstance(items[at], model.Table):
            return (at, height) if height <= _MOST else (-1, 0)
    return -1, 0


def _height(item: Item) -> float:
    if isinstance(item, model.Paragraph):
        return 2 + _LINE * (1 + sum(map(part_width, item.text)) // _EMS_IN_A_LINE)
    if isinstance(item, model.Table):
        return _OTHER + _LINE * (1 + len(item.rows))
    return _MOST if isinstance(item, model.Figure) else _OTHER
