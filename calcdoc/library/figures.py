"""`figure`: a matplotlib figure or an image file, numbered and captioned."""

import os
from typing import Any

from calcdoc.data.pictures import read_picture
from calcdoc.drawing.drawers import drawer
from calcdoc.drawing.drawings import picture_of
from calcdoc.errors import Location, ScriptError
from calcdoc.interpreter.recorder import Recorder, active_recorder, title_text
from calcdoc.model import Figure, Picture, Target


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
    recorder.label(label, Target(block.anchor, f"Figure {block.number}"))
    recorder.add(block)


def new_figure(
    recorder: Recorder, where: Location, source: Any, title: str, width: float | None = None
) -> Figure:
    if isinstance(source, str | os.PathLike):
        picture: Picture | None = read_picture(recorder.root / os.fspath(source).replace("\\", "/"))
    elif callable(source) and not recorder.draws:
        picture = None
    else:
        # `calcdoc check` draws nothing, and must reach the same verdict as a build.
        with recorder.holding_checks():
            picture = drawer().picture(source, where) if callable(source) else picture_of(source)
    number, anchor = recorder.next_number("figure")
    return Figure(where, anchor, number, title_text(title, "a caption"), picture, width)
