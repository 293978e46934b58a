"""Plots and pictures, which become figures wherever Jupyter would show them."""

import sys
import tempfile
from pathlib import Path
from typing import Any

from calcdoc.drawing.figures import new_figure
from calcdoc.errors import Location, ScriptError
from calcdoc.files import limits
from calcdoc.interpreter.recorder import Recorder
from calcdoc.model import Figure
from calcdoc.notebook.emoji import spelled_out


def is_plot(value: Any) -> bool:
    module = sys.modules.get("matplotlib.figure")
    return module is not None and isinstance(value, module.Figure)


def add_plot(recorder: Recorder, drawing: Any, *, is_hidden: bool = False) -> None:
    titles = [axes.get_title() for axes in drawing.axes if axes.get_title()]
    title = drawing.get_suptitle() or (titles[0] if len(titles) == 1 else "")
    caption = "" if "$" in title else spelled_out(" ".join(title.split()))
    caption = caption[: limits.TITLE_CHARACTERS]
    if (drawing.axes or drawing.images or drawing.texts) and not is_hidden:
        recorder.add(new_figure(recorder, recorder.where, lambda: drawing, caption))
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close(drawing)


def add_open_plots(recorder: Recorder, *, is_hidden: bool) -> None:
    """As at the end of a cell, and at plt.show()."""
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        for drawing in [pyplot.figure(number) for number in pyplot.get_fignums()]:
            add_plot(recorder, drawing, is_hidden=is_hidden)


def pasted(recorder: Recorder, where: Location, data: bytes, caption: str) -> Figure:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "pasted image")
        path.write_bytes(data)
        try:
            return new_figure(recorder, where, path, caption)
        except ScriptError as error:
            raise ScriptError(str(error).replace("'pasted image'", "a pasted image")) from None
