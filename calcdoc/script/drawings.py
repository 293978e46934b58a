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
from typing import Any

from calcdoc.cache import evidence, store
from calcdoc.errors import ScriptError
from calcdoc.model import Picture

_LIBRARIES = ("matplotlib", "fontTools", "numpy")


class _NotPlainError(BaseException):
    """A call holds something that cannot be written down."""


class _StandIn:
    """For the result of a call that has only been written down."""

    def __init__(self, drawing: "Drawing", index: int) -> None:
        self._drawing, self._index = drawing, index

    def __getattr__(self, name: str) -> "_StandIn":
        if name.startswith("_"):
            raise AttributeError(name)
        return self._drawing.note(getattr, self, name)

    def __getitem__(self, key: Any) -> "_StandIn":
        return self._drawing.note(_item, self, key)

    def __call__(self, *arguments: Any, **keywords: Any) -> "_StandIn":
        return self._drawing.note(_call, self, arguments, keywords)

    def _refuse(self, *_: Any) -> Any:
        raise _NotPlainError

    __iter__ = __bool__ = __float__ = __format__ = __eq__ = _refuse


def _item(owner: Any, key: Any) -> Any:
    return owner[key]


def _call(function: Any, arguments: Any, keywords: Any) -> Any:
    return function(*arguments, **keywords)


class Drawing:
    def __init__(self) -> None:
        self._steps: list[tuple[Callable[..., Any], Any]] = []
        self._words: list[str] = []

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
        if kind is _StandIn:
            self._words.append(f"#{value._index}")
        elif value is None or kind in (bool, int, float, str):
            self._words.append(repr(value))
        elif kind.__module__ == "numpy" and hasattr(value, "dtype") and value.dtype.kind in "biuf":
            self._words.append(f"{kind} {value.dtype} {value.shape} {value.tobytes().hex()}")
            return copy.copy(value)
        else:
            raise _NotPlainError
        return value

    def entry(self, figure: _StandIn) -> store.Entry:
        specs = map(importlib.util.find_spec, _LIBRARIES)
        files = [__file__, *(spec.origin or "" for spec in specs if spec)]
        versions = {("version", file): evidence.answer(("version", file)) for file in files}
        for question, answer in versions.items():
            evidence.learned(question, answer)
        words = "\n".join(self._words)
        return store.Entry("figure", sys.version, *versions.values(), str(figure._index), words)

    def made(self, figure: _StandIn) -> Any:
        results: list[Any] = []

        def real(value: Any) -> Any:
            kind = type(value)
            if kind in (list, tuple, dict):
                return kind([real(item) for item in (value.items() if kind is dict else value)])
            return results[value._index] if kind is _StandIn else value

        for action, operands in self._steps:
            results.append(action(*real(operands)))
        return real(figure)


_being_written: list[Drawing] = []


def plotting(module: str) -> Any:
    """A module of matplotlib, for calcdoc's own drawings. They must ask it no questions."""
    if _being_written:
        return _being_written[-1].note(importlib.import_module, f"matplotlib.{module}")
    return importlib.import_module(f"matplotlib.{module}")


def picture_from(function: Callable[[], Any], *, only_if_kept: bool = False) -> Picture | None:
    """With `only_if_kept`, nothing is drawn."""
    if is_own(function):
        _being_written.append(drawing := Drawing())
        try:
            figure = function()
        except _NotPlainError:
            figure = None
        finally:
            _being_written.pop()
        if type(figure) is _StandIn and _has_default_style():
            entry = drawing.entry(figure)
            if (data := entry.read()) is None and not only_if_kept:
                entry.write(data := picture_of(drawing.made(figure)).data)
            return None if data is None else Picture(data, ".pdf")
    return None if only_if_kept else picture_of(function())


def is_own(function: Callable[[], Any]) -> bool:
    module = getattr(function, "__globals__", {}).get("__name__", "")
    return bool(module.startswith("calcdoc.") and not hasattr(function, "__wrapped__"))


def _has_default_style() -> bool:
    """Another style may name fonts and files of this machine."""
    is_unstyled = os.environ.get("MATPLOTLIBRC") == os.devnull and not os.path.exists(
        "matplotlibrc"
    )
    if is_unstyled and "matplotlib" not in sys.modules:
        return True
    import matplotlib

    style, default = (
        dict(dict.items(p)) for p in (matplotlib.rcParams, matplotlib.rcParamsDefault)
    )
    return all(value == default.get(key) for key, value in style.items() if "backend" not in key)


def picture_of(source: Any) -> Picture:
    drawing = source.gcf() if hasattr(source, "gcf") else getattr(source, "figure", source)
    if not hasattr(drawing, "savefig"):
        raise ScriptError(
            f"figure() needs a matplotlib figure or an image file, not {type(source).__name__}."
        )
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
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close(drawing)
    return Picture(saved.getvalue(), ".pdf")
