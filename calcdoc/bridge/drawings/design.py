"""A beam as designed, small enough for the design summary. Each returns what `summarise` takes.

Sections and the elevation have a scale each, so coordinates here are inches on the sheet.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from math import ceil
from typing import Any

from calcdoc.bridge.drawings.sketch import FULL_WIDTH, QUIET, STEEL, TEXT_POINTS, Point, Sketch
from calcdoc.bridge.drawings.tbeam import Cage
from calcdoc.bridge.girders.cables import Cables
from calcdoc.bridge.girders.strands import Strands
from calcdoc.bridge.girders.zones import Zones
from calcdoc.bridge.layout import ends_of
from calcdoc.bridge.measures import length, long_unit
from calcdoc.units import Quantity

_HEIGHT, _WIDEST_SECTION, _GAP = 0.85, 0.85, 0.12
_SOFFIT = 0.32
_CURVE_POINTS = 40
_SECTIONS = ("Midspan", "End")

Zone = tuple[float, float, Quantity]


def girder_as_designed(steel: Strands | Cables, zones: Zones) -> Callable[[], Any]:
    def draw() -> Any:
        sketch, span = _sheet(), steel.span
        places = _strands(steel) if isinstance(steel, Strands) else _ducts(steel)
        size = steel.pitch.value * 0.65 if isinstance(steel, Strands) else steel.duct.value
        left = _sections(sketch, steel.outline.corners, places, size)
        start, whole = span.girder_start.value, span.girder_length.value
        laid_out = [(a - start, b - start, s) for a, b, s in zones.laid_out()]
        bearings = [bearing.value - start for bearing in span.bearings]
        depth = steel.outline.depth.value
        at = _elevation(sketch, left, (whole, depth), bearings, laid_out)
        # The stirrups differ from end to end, so the girder must not be placed the wrong way round.
        for x, name, side in zip((0, whole), ends_of(span), ("left", "right"), strict=False):
            end, top = at(x, depth)
            sketch.text((end, top + 9.5 * sketch.point), name, side)
        for path in _paths(steel):
            sketch.line([at(*point) for point in path], 0.45, STEEL, zorder=3)
        return sketch.figure

    return draw


def beam_as_designed(
    b_w: Quantity, h: Quantity, cage: Cage, L: Quantity, s: Quantity
) -> Callable[[], Any]:
    def draw() -> Any:
        sketch, d_b = _sheet(), cage.d_b.value
        half, depth = b_w.value / 2, h.value
        reach = half - cage.cover.value - cage.d_stirrup.value - d_b / 2
        bars = [
            (reach * (2 * index - count + 1) / max(count - 1, 1), y.value)
            for count, y in zip(cage.counts, cage.heights, strict=True)
            for index in range(count)
        ]
        left = _sections(
            sketch, [(-half, depth), (-half, 0), (half, 0), (half, depth)], [bars], d_b
        )
        whole = L.value
        at = _elevation(sketch, left, (whole, depth), [0, whole], [(0, whole, s)])
        for y in cage.heights:
            sketch.line([at(0, y.value), at(whole, y.value)], 0.45, STEEL, zorder=3)
        return sketch.figure

    return draw


def _sheet() -> Sketch:
    return Sketch((0, -0.15), (FULL_WIDTH, _HEIGHT), height=_HEIGHT + 0.15)


def _strands(steel: Strands) -> list[list[Point]]:
    """At midspan, and at an end."""
    pattern, middle, end = steel.pattern, [], []
    for row, count in enumerate(pattern.rows, 1):
        y = steel.row_height(row)
        for z in steel.columns(row) if count else ():
            is_harped = pattern.straight_in(row) < count and abs(z) < steel.pitch.value
            middle.append((z, y))
            end.append((z, y + steel.rise.value * is_harped))
    upper = [
        ((index - (pattern.upper - 1) / 2) * steel.pitch.value, height.value)
        for height in filter(None, [pattern.upper_height])
        for index in range(pattern.upper)
    ]
    return [middle + upper, end + upper]


def _ducts(steel: Cables) -> list[list[Point]]:
    middle = [(cable.z_mid.value, cable.y_mid.value) for cable in steel.cables]
    return [middle, [(cable.z_end.value, cable.y_end.value) for cable in steel.cables]]


def _paths(steel: Strands | Cables) -> Iterator[list[Point]]:
    """From the girder's left end. A debonded strand is drawn where it is bonded."""
    whole = steel.span.girder_length.value
    if isinstance(steel, Cables):
        places = [whole * index / _CURVE_POINTS for index in range(_CURVE_POINTS + 1)]
        for cable in steel.cables:
            yield [(x, cable.y(length(x - whole / 2)).value) for x in places]
        return
    for group in steel.groups:
        low, high, harp = group.height, group.height + group.rise, steel.harp_point.value
        half = [(0, high), (harp, low)] if group.rise else [(group.sleeve, low)]
        yield [*half, *((whole - x, y) for x, y in reversed(half))]


def _sections(
    sketch: Sketch, corners: Sequence[Point], steel: Iterable[Sequence[Point]], diameter: float
) -> float:
    """Side by side from the left edge. It returns where they end."""
    wide, deep = 2 * max(z for z, _ in corners), max(y for _, y in corners)
    scale, left = min(_HEIGHT / deep, _WIDEST_SECTION / wide), 0.0
    for title, places in zip(_SECTIONS, steel, strict=False):
        room = max(wide * scale, 0.42)
        centre = left + room / 2
        sketch.shape([(centre + z * scale, y * scale) for z, y in corners])
        dots = [(centre + z * scale, y * scale) for z, y in places]
        sketch.line(dots, colour=STEEL, ls="", marker="o", ms=diameter * scale * 72, mew=0)
        sketch.text((centre, -3 * sketch.point), title, up="top")
        left += room + _GAP
    return left + _GAP


def _elevation(
    sketch: Sketch, left: float, size: Point, bearings: Sequence[float], zones: Sequence[Zone]
) -> Callable[[float, float], Point]:
    """It returns where a point of the beam, in metres, is on the sheet."""
    (whole, depth), point = size, sketch.point
    scale = min((FULL_WIDTH - left - _GAP) / whole, 0.32 / depth)

    def at(x: float, y: float) -> Point:
        return left + x * scale, _SOFFIT + y * scale

    sketch.shape([at(0, 0), at(whole, 0), at(whole, depth), at(0, depth)], "#f1f1f1")
    for x, y in (at(bearing, 0) for bearing in bearings):
        sketch.shape([(x, y), (x - 2.5 * point, y - 5 * point), (x + 2.5 * point, y - 5 * point)])
    right, top = at(whole, depth)
    measured = f"{length(whole).to(long_unit())} long, {length(depth)} deep"
    sketch.across(left, right, top + 6 * point, measured)
    zones = [zone for zone, after in pairwise(zones) if zone[2] != after[2]] + [zones[-1]]
    # The end zones run to the ends of the beam, wherever the supports are.
    edges = [0, *(min(max(end, 0), whole) for _, end, _ in zones[:-1]), whole]
    written, gaps = [-1.0, -1.0], [left]
    for start, end, (_, _, spacing) in zip(edges, edges[1:], zones, strict=False):
        places = (start + n * spacing.value for n in range(ceil((end - start) / spacing.value)))
        ticks = [p for x in places for p in (at(x, 0), at(x, depth), (float("nan"), 0))]
        if ticks:
            sketch.line(ticks, 0.2, QUIET)
        (a, _), (b, _) = at(start, 0), at(end, 0)
        sketch.across(a, b, _SOFFIT - 10 * point, "")
        half = (0.34 * TEXT_POINTS * len(str(spacing)) + 1) * point
        level = 0 if (a + b) / 2 - half > written[0] else 1
        written[level] = (a + b) / 2 + half
        gaps += [(a + b) / 2 - half, (a + b) / 2 + half] * level
        sketch.text(((a + b) / 2, _SOFFIT - (14 + 9 * level) * point), str(spacing), up="top")
    # The title shares its line with the spacings that had no room above.
    a, b = max(zip(gaps[::2], [*gaps[1::2], right], strict=True), key=lambda gap: gap[1] - gap[0])
    title = "Stirrups' spacing" if gaps[1:] else "Elevation, with the stirrups' spacing"
    sketch.text(((a + b) / 2, -3 * point), title, up="top")
    return at
