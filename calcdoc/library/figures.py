"""`figure`: a matplotlib figure or an image file, numbered and captioned."""

from typing import Any

from calcdoc.drawing.figures import new_figure
from calcdoc.errors import ScriptError
from calcdoc.interpreter.recorder import active_recorder
from calcdoc.model import FIGURE_NUMBER, Target


def figure(source: Any, title: str = "", *, label: str = "", width: float | None = None) -> None:
    """Print a matplotlib figure or axes, a function that returns one, or an image file.

    A function is called only when the book is typeset. `width` is a share of the text's width.
    """
    recorder = active_recorder()
    if recorder is None:
        return
    if width is not None and not 0 < width <= 1:
        raise ScriptError("a figure's width is a share of the text's width, above 0 and up to 1.")
    block = new_figure(recorder, recorder.where, source, title, width)
    recorder.label(label, Target(block.anchor, FIGURE_NUMBER.format(number=block.number)))
    recorder.add(block)
