"""A numbered figure, from an image file, a matplotlib figure or a function that draws one."""

import os
from typing import Any

from calcdoc.data.pictures import read_picture
from calcdoc.drawing.drawers import drawer
from calcdoc.drawing.drawings import picture_of
from calcdoc.errors import Location
from calcdoc.interpreter.recorder import Recorder, title_text
from calcdoc.model import Figure, Picture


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
