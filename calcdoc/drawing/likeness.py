"""What a figure shows, as digests that a sign-off can hold. The picture's own bytes will not do,
since they change with fonts and versions."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

from calcdoc.files.store import digest
from calcdoc.version import __version__

Likeness = tuple[tuple[str, str], ...]

# Numbers are scaled by this before they are rounded, so that no typed one lies on a boundary.
_SKEW = math.pi / 3
_LOOK = ("color", "facecolor", "edgecolor", "linestyle", "linewidth", "marker", "hatch", "alpha")


def rough(number: float) -> str:
    """The same in spite of another machine's noise."""
    return f"{round(number * _SKEW, 9) + 0.0:.6g}"


def rough_array(values: Any) -> str:
    import numpy

    try:
        array: Any = numpy.ma.filled(numpy.ma.asarray(values, dtype=float), numpy.nan)
    except (TypeError, ValueError):
        return str(values) if isinstance(values, str | tuple) else ""
    array = numpy.nan_to_num(array, posinf=0, neginf=0)
    scale = float(abs(array).max(initial=0)) or 1.0
    steps = numpy.rint(array / scale * _SKEW * 1e6).astype("<i4")
    return digest(f"{array.shape} {scale * _SKEW:.6g}", steps.tobytes())


def of_calls(words: Iterable[str]) -> Likeness:
    """For calcdoc's own drawings, which a later release may draw or word otherwise."""
    return ((f"drawn by calcdoc {__version__}", digest("\n".join(words))[:12]),)


def of_figure(figure: Any) -> Likeness:
    """What was plotted and written, and apart from that all that matplotlib may do otherwise."""
    import matplotlib

    artists = list(_artists(figure))
    data = (words for artist in artists for words in _data(artist))
    look = (words for artist in artists for words in _look(artist))
    return (
        ("drawn data", digest(*data)[:12]),
        (f"drawn by matplotlib {matplotlib.__version__}", digest(*look)[:12]),
    )


def _is(artist: Any, *kinds: str) -> bool:
    return any(kind.__name__ in kinds for kind in type(artist).__mro__)


def _artists(artist: Any) -> Iterator[Any]:
    """Without ticks, frames and the parts of a legend, which are laid out only as it is saved."""
    if not artist.get_visible() or _is(artist, "Spine"):
        return
    yield artist
    if _is(artist, "Axis"):
        yield artist.label
    elif _is(artist, "Legend"):
        yield from (artist.get_title(), *artist.get_texts())
    else:
        for child in artist.get_children():
            yield from _artists(child)


def _data(artist: Any) -> Iterator[str]:
    if _is(artist, "Text") and artist.get_text():
        yield artist.get_text()
    elif _is(artist, "Line2D"):
        yield rough_array(artist.get_xydata())
    elif _is(artist, "Rectangle") and artist.axes and artist is not artist.axes.patch:
        yield rough_array(artist.get_bbox().get_points())
    elif _is(artist, "PathCollection"):
        yield rough_array(artist.get_offsets())
    elif _is(artist, "AxesImage"):
        yield rough_array(artist.get_array())


def _look(artist: Any) -> Iterator[str]:
    for name in _LOOK:
        if getter := getattr(artist, f"get_{name}", None):
            yield rough_array(getter())
    if _is(artist, "Axis"):
        ticks = artist.get_majorticklocs()
        yield from (artist.get_scale(), rough_array(artist.get_view_interval()), rough_array(ticks))
        yield from artist.get_major_formatter().format_ticks(ticks)
    elif _is(artist, "Text") and artist.axes and artist in artist.axes.texts:
        yield rough_array([artist.get_position(), getattr(artist, "xy", (0, 0))])
    elif _is(artist, "Cell"):
        yield artist.get_text().get_text()
    elif _is(artist, "Patch") and not _is(artist, "FancyArrowPatch"):
        yield rough_array(artist.get_patch_transform().transform(artist.get_path().vertices))
    elif _is(artist, "Collection"):
        yield from (rough_array(path.vertices) for path in artist.get_paths() or ())
        yield from (rough_array(artist.get_offsets()), rough_array(artist.get_array()))
