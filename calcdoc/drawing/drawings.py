"""Turns a matplotlib figure into a picture, and keeps calcdoc's own drawings by their content.

Those are made of plain calls to matplotlib. The calls are first written down, without importing
it. They hold every number and word of the drawing, so the same calls give the same picture.
"""

import copy
import importlib
import importlib.util
import io
import os
import re
import sys
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

from calcdoc.drawing import likeness
from calcdoc.drawing.axes import label_axes
from calcdoc.drawing.commas import put_commas
from calcdoc.errors import ScriptError
from calcdoc.files import evidence, store
from calcdoc.frozen import frozen
from calcdoc.model import Picture
from calcdoc.project.commas import has_commas

_LIBRARIES = ("matplotlib", "fontTools", "numpy")


class _NotPlainError(BaseException):
    """A call holds something that cannot be written down."""


class _StandIn:
    """For the result of a call that has only been written down."""

    def __init__(self, notes: "_Notes", index: int) -> None:
        self._notes, self._index = notes, index

    def __getattr__(self, name: str) -> "_StandIn":
        if name.startswith("_"):
            raise AttributeError(name)
        return self._notes.note(getattr, self, name)

    def __getitem__(self, key: Any) -> "_StandIn":
        return self._notes.note(_item, self, key)

    def __call__(self, *arguments: Any, **keywords: Any) -> "_StandIn":
        return self._notes.note(_call, self, arguments, keywords)

    def _refuse(self, *_: Any) -> Any:
        raise _NotPlainError

    __iter__ = __bool__ = __float__ = __format__ = __eq__ = _refuse


def _item(owner: Any, key: Any) -> Any:
    return owner[key]


def _call(function: Any, arguments: Any, keywords: Any) -> Any:
    return function(*arguments, **keywords)


class _Result(NamedTuple):
    """Of an earlier step."""

    step: int


Step = tuple[Callable[..., Any], Any]


@frozen(slots=False)
class Drawing:
    """The last step gives the figure."""

    steps: list[Step]
    entry: store.Entry
    likeness: likeness.Likeness
    has_commas: bool

    def kept(self) -> Picture | None:
        return Picture(data, ".pdf", self.likeness) if (data := self.entry.read()) else None

    def drawn(self) -> Picture:
        import matplotlib

        results: list[Any] = []

        def real(value: Any) -> Any:
            kind = type(value)
            if kind in (list, tuple, dict):
                return kind([real(item) for item in (value.items() if kind is dict else value)])
            return results[value.step] if kind is _Result else value

        with matplotlib.rc_context():
            style: Any = matplotlib.rcParams  # a script may have changed it since
            dict.update(style, _style(matplotlib.rcParamsDefault))
            for action, operands in self.steps:
                results.append(action(*real(operands)))
            if self.has_commas:
                put_commas(results[-1], is_own=True)
            picture = Picture(_saved(results[-1]), ".pdf", self.likeness)
        self.entry.write(picture.data)
        return picture


class _Notes:
    def __init__(self) -> None:
        self._steps: list[Step] = []
        self._words: list[str] = []
        # The numbers and words alone, without the last figures.
        self._shown: list[str] = []

    def note(self, action: Callable[..., Any], *operands: Any) -> _StandIn:
        self._words.append(action.__name__)
        self._steps.append((action, self._frozen(operands)))
        return _StandIn(self, len(self._steps) - 1)

    def _frozen(self, value: Any) -> Any:
        """A copy, of which every part is also put into words."""
        kind = type(value)
        if kind in (list, tuple, dict):
            self._words.append(f"{kind.__name__} {len(value)}")
            return kind([self._frozen(item) for item in (value.items() if kind is dict else value)])
        if kind is _StandIn and value._notes is self:
            self._words.append(f"#{value._index}")
            return _Result(value._index)
        if value is None or kind in (bool, int, float, str):
            self._words.append(repr(value))
            self._shown.append(likeness.rough(value) if kind is float else repr(value))
            return value
        if kind.__module__ == "numpy" and hasattr(value, "dtype") and value.dtype.kind in "biuf":
            self._words.append(f"{kind} {value.dtype} {value.shape} {value.tobytes().hex()}")
            rough = likeness.rough_array if value.shape else likeness.rough
            self._shown.append(rough(value if value.shape else float(value)))
            return copy.copy(value)
        raise _NotPlainError

    def drawing_of(self, figure: _StandIn) -> Drawing:
        self.note(_item, [figure], 0)
        specs = map(importlib.util.find_spec, _LIBRARIES)
        files = [__file__, *(spec.origin or "" for spec in specs if spec)]
        versions = [evidence.answer(("version", file)) for file in files]
        for file, version in zip(files, versions, strict=True):
            evidence.learned(("version", file), version)
        words = "\n".join([*self._words, *["decimal comma"] * has_commas()])
        entry = store.Entry("figure", sys.version, *versions, words)
        return Drawing(self._steps, entry, likeness.of_calls(self._shown), has_commas())


_being_written: list[_Notes] = []


def plotting(module: str) -> Any:
    """A module of matplotlib, for calcdoc's own drawings. They must ask it no questions."""
    if _being_written:
        return _being_written[-1].note(importlib.import_module, f"matplotlib.{module}")
    return importlib.import_module(f"matplotlib.{module}")


def is_calcdocs(function: Callable[[], Any]) -> bool:
    home = getattr(function, "__globals__", {}).get("__name__", "")
    return home.startswith("calcdoc.") and not hasattr(function, "__wrapped__")  # as a clause has


def written_down(function: Callable[[], Any]) -> Drawing | None:
    """None for a script's own function, which may do anything with matplotlib."""
    if not is_calcdocs(function):
        return None
    _being_written.append(notes := _Notes())
    try:
        figure = function()
        is_plain = type(figure) is _StandIn and _has_default_style()
        return notes.drawing_of(figure) if is_plain else None
    except _NotPlainError:
        return None
    finally:
        _being_written.pop()


def _style(settings: Any) -> dict[str, Any]:
    return {key: value for key, value in dict.items(settings) if "backend" not in key}


def _has_default_style() -> bool:
    """Another style may name fonts and files of this machine."""
    is_unstyled = os.environ.get("MATPLOTLIBRC") == os.devnull and not os.path.exists(
        "matplotlibrc"
    )
    if is_unstyled and "matplotlib" not in sys.modules:
        return True
    import matplotlib

    return _style(matplotlib.rcParams) == _style(matplotlib.rcParamsDefault)


def picture_of(source: Any, *, is_saved: bool = True, is_own: bool = False) -> Picture:
    """Unless it `is_saved`, it has its likeness and no data."""
    drawing = source.gcf() if hasattr(source, "gcf") else getattr(source, "figure", source)
    if not hasattr(drawing, "savefig"):
        raise ScriptError(
            f"figure() needs a matplotlib figure or an image file, not {type(source).__name__}."
        )
    label_axes(drawing)
    shown = likeness.of_figure(drawing)
    if is_saved and has_commas():
        put_commas(drawing, is_own=is_own)
    picture = Picture(_saved(drawing) if is_saved else b"", ".pdf", shown)
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close(drawing)
    return picture


def _saved(drawing: Any) -> bytes:
    import matplotlib

    saved = io.BytesIO()
    # Without dates the same drawing gives the same bytes.
    metadata = {"CreationDate": None, "Creator": None, "Producer": None}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        with matplotlib.rc_context({"pdf.fonttype": 42}):
            drawing.savefig(saved, format="pdf", bbox_inches="tight", metadata=metadata)
    for warning in caught:
        if missing := re.match(r"Glyph (\d+) .*missing", str(warning.message)):
            raise ScriptError(
                f"the figure's font has no '{chr(int(missing[1]))}'. Choose another font."
            )
    return saved.getvalue()
