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
    picture = drawn(recorder, where, source)
    number, anchor = recorder.next_number("figure")
    return Figure(where, anchor, number, title_text(title, "a caption"), picture, width)


def drawn(recorder: Recorder, where: Location, source: Any) -> Picture | None:
    if isinstance(source, str | os.PathLike):
        return read_picture(recorder.root / os.fspath(source).replace("\\", "/"))
    if callable(source) and not recorder.draws:
        return None
    # `calcdoc check` draws nothing, and must reach the same verdict as a build.
    with recorder.holding_checks():
        return drawer().picture(source, where) if callable(source) else picture_of(source)
