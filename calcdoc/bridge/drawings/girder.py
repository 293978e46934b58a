"""A girder bridge in section and elevation, to scale. Each function returns what `figure` takes."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from calcdoc.bridge.drawings.sketch import FULL_WIDTH, INK, QUIET, STEEL, Point, Sketch
from calcdoc.bridge.girders.cables import Cables
from calcdoc.bridge.girders.outline import Outline
from calcdoc.bridge.girders.strands import Strands
from calcdoc.bridge.measures import length, long_unit
from calcdoc.units import Quantity

# Barriers are drawn dashed, at a nominal height in metres.
_BARRIER_HEIGHT = 0.8


def _shifted(outline: Outline, across: float) -> list[Point]:
    return [(z + across, y) for z, y in outline.corners]


def _rectangle(left: float, right: float, bottom: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _half_width(outline: Outline) -> float:
    return max(outline.top_width, outline.bottom_width).value / 2


def girder_section(outline: Outline, y_b: Quantity) -> Callable[[], Any]:
    def draw() -> Any:
        h, half = outline.depth.value, _half_width(outline)
        sketch = Sketch((-half - 0.4 * h, -0.12 * h), (half + 0.4 * h, 1.1 * h), height=3)
        point, web = sketch.point, outline.web.value / 2
        sketch.shape(outline.corners)
        for width, y in ((outline.top_width, h + 7 * point), (outline.bottom_width, -15 * point)):
            sketch.across(-width.value / 2, width.value / 2, y, width)
        up = (outline.web_top + y_b.value) / 2
        sketch.text((0, up), f"web {outline.web}", up="center", rotation=90)
        near, far = -half - 14 * point, -half - 32 * point
        sketch.line([(near, y_b.value), (web + 6 * point, y_b.value)], 0.6, QUIET, ls="-.")
        for x, top in ((near, y_b), (far, outline.depth)):
            sketch.upright(x, 0, top.value, "")
            at = (x - 2 * point, top.value / 2)
            sketch.text(at, str(top), "right", "center", rotation=90)
        label_at = -1.0
        for low, high in pairwise(sorted({round(y, 9) for (_, y), _ in outline.sharp_corners})):
            sketch.upright(half + 12 * point, low, high, "", side=1)
            label_at = max((low + high) / 2, label_at + 9 * point)
            depth = length(high - low)
            sketch.text((half + 17 * point, label_at), str(depth), "left", "center")
        return sketch.figure

    return draw


def bridge_section(
    outline: Outline,
    N_g: int,
    S: Quantity,
    overhang: Quantity,
    slab: Sequence[Quantity],
    edge: Sequence[Quantity],
) -> Callable[[], Any]:
    """`slab` is the haunch and the deck. `edge` is the barrier's and the sidewalk's width."""

    def draw() -> Any:
        centres = [(index - (N_g - 1) / 2) * S.value for index in range(N_g)]
        side, h = centres[-1] + overhang.value, outline.depth.value
        soffit, top = h + slab[0].value, h + slab[0].value + slab[1].value
        barrier, kerb = side - edge[0].value, side - edge[0].value - edge[1].value
        sketch = Sketch((-1.2 * side, -0.15 * side), (1.2 * side, top + _BARRIER_HEIGHT), height=3)
        point, flange = sketch.point, outline.top_width.value / 2
        sketch.shape(_rectangle(-side, side, soffit, top))
        for centre in centres:
            sketch.shape(_rectangle(centre - flange, centre + flange, h, soffit))
            sketch.shape(_shifted(outline, centre))
            sketch.line([(centre, top), (centre, -5 * point)], 0.4, QUIET, ls="-.")
        walk = top + (0.2 if edge[1].value else 0)
        profile = [(kerb, top), (kerb, walk), (barrier, walk)]
        profile += [((barrier + side) / 2, top + _BARRIER_HEIGHT), (side, top + _BARRIER_HEIGHT)]
        for sign in (-1, 1):
            sketch.line([(sign * z, y) for z, y in (*profile, (side, top))], 0.5, QUIET, ls="--")
        sketch.across(-kerb, kerb, top + 10 * point, f"roadway {length(2 * kerb).to(long_unit())}")
        sketch.across(centres[0], centres[-1], -18 * point, f"{N_g - 1} × {S}")
        sketch.across(centres[-1], side, -18 * point, overhang)
        sketch.upright(-side - 7 * point, 0, h, outline.depth)
        sketch.upright(side + 7 * point, soffit, top, slab[1], side=1)
        return sketch.figure

    return draw


def composite_section(
    outline: Outline, width: Quantity, h_d: Quantity, h: Quantity, y_bc: Quantity
) -> Callable[[], Any]:
    def draw() -> Any:
        top, half = h.value, max(width.value / 2, _half_width(outline))
        sketch = Sketch((-1.35 * half, -0.03 * top), (1.35 * half, 1.13 * top), height=1.9)
        point, web = sketch.point, outline.web.value / 2
        sketch.shape(outline.corners)
        sketch.shape(_rectangle(-width.value / 2, width.value / 2, top - h_d.value, top))
        sketch.across(-width.value / 2, width.value / 2, top + 7 * point, width)
        sketch.upright(-half - 9 * point, 0, top, h)
        sketch.upright(half + 9 * point, top - h_d.value, top, h_d, side=1)
        reach = _half_width(outline) + 10 * point
        sketch.line([(-web - 10 * point, y_bc.value), (reach, y_bc.value)], 0.6, QUIET, ls="-.")
        sketch.upright(reach, 0, y_bc.value, f"{y_bc} to the centroid", side=1)
        return sketch.figure

    return draw


def _two_sections(outline: Outline) -> tuple[Sketch, float]:
    """The girder at midspan and, the distance returned to its right, at its end."""
    h, half = outline.depth.value, _half_width(outline)
    apart = 2 * half + 0.3 * h
    sketch = Sketch((-1.1 * half, -0.08 * h), (apart + half + 0.5 * h, 1.02 * h), height=3)
    for across, title in ((0, "At midspan"), (apart, "At the ends")):
        sketch.shape(_shifted(outline, across))
        sketch.text((across, -4 * sketch.point), title, up="top")
    return sketch, apart


def strand_sections(strands: Strands, sleeves: dict[Any, Quantity] | None) -> Callable[[], Any]:
    def draw() -> Any:
        sketch, apart = _two_sections(strands.outline)
        pattern, point = strands.pattern, sketch.point
        size = min(0.62 * strands.pitch.value / point, 5)
        marks = dict(zip(pattern.debond_lengths, "os^Dv<>ph" * 9, strict=False))

        def mark(at: Point, sleeve: Quantity | None = None) -> None:
            shape, fill = ("o", STEEL) if sleeve is None else (marks[sleeve], "white")
            sketch.line([at], colour=STEEL, marker=shape, ms=size, mfc=fill, mew=0.5)

        for row, count in enumerate(pattern.rows, 1):
            y = strands.row_height(row)
            for index, z in enumerate(strands.columns(row)):
                is_harped = pattern.straight_in(row) < count and abs(z) < strands.pitch.value
                mark((z, y))
                mark(
                    (apart + z, y + strands.rise.value * is_harped),
                    (sleeves or {}).get((row, index)),
                )
        if upper := pattern.upper_height:
            for z in strands.upper_columns():
                mark((z, upper.value))
                mark((apart + z, upper.value))
        left = apart + strands.outline.web.value / 2 + 16 * point
        for line, sleeve in enumerate(marks if sleeves else ()):
            y = 0.6 * strands.outline.depth.value - 11 * line * point
            mark((left, y), sleeve)
            sketch.text((left + 6 * point, y), f"debonded {sleeve}", "left", "center")
        return sketch.figure

    return draw


def cable_sections(cables: Cables) -> Callable[[], Any]:
    def draw() -> Any:
        sketch, apart = _two_sections(cables.outline)
        for number, cable in enumerate(cables.cables, 1):
            for z, y in ((cable.z_mid, cable.y_mid), (cable.z_end + length(apart), cable.y_end)):
                sketch.bar((z.value, y.value), cables.duct.value)
                above = y.value + cables.duct.value / 2 + sketch.point
                sketch.text((z.value, above), str(number))
        return sketch.figure

    return draw


def _half_elevation(steel: Strands | Cables) -> tuple[Sketch, float]:
    """From the end to midspan. Heights are to be multiplied by the number returned."""
    span, h = steel.span, steel.outline.depth.value
    half = span.girder_length.value / 2
    stretch = 0.24 * half / h
    sketch = Sketch((-0.04 * half, -0.06 * half), (1.04 * half, 0.26 * half), 2, FULL_WIDTH)
    point, bearing = sketch.point, span.beyond_bearing.value
    sketch.shape(_rectangle(0, half, 0, h * stretch), "#f1f1f1")
    sketch.shape(
        [(bearing, 0), (bearing - 4 * point, -7 * point), (bearing + 4 * point, -7 * point)]
    )
    sketch.line([(half, -6 * point), (half, h * stretch + 5 * point)], 0.6, INK, ls="-.")
    sketch.across(0, half, -22 * point, f"{length(half).to(long_unit())} to midspan")
    return sketch, stretch


def strand_elevation(strands: Strands) -> Callable[[], Any]:
    def draw() -> Any:
        sketch, stretch = _half_elevation(strands)
        half, harp = strands.span.girder_length.value / 2, strands.harp_point.value
        for group in strands.groups:
            y = group.height * stretch
            path = [(0, y + group.rise * stretch), (harp, y)] if group.rise else [(0.0, y)]
            sketch.line([*path, (half, y)], 0.5, STEEL)
            if group.sleeve:
                sketch.line([(group.sleeve, y)], marker="o", ms=3, mfc="white", mew=0.6, zorder=4)
        for sleeve in strands.pattern.debond_lengths:
            rows = (group.height for group in strands.groups if group.sleeve == sleeve.value)
            top = 0.45 * strands.outline.depth.value * stretch
            sketch.line([(sleeve.value, max(rows) * stretch), (sleeve.value, top)], 0.4, QUIET)
            sketch.text((sleeve.value, top), f" {sleeve.to(long_unit())}", rotation=90)
        if strands.pattern.harped:
            top = strands.outline.depth.value * stretch + 5 * sketch.point
            sketch.across(0, harp, top, f"{strands.harp_point.to(long_unit())} to the hold-down")
        return sketch.figure

    return draw


def cable_elevation(cables: Cables) -> Callable[[], Any]:
    def draw() -> Any:
        sketch, stretch = _half_elevation(cables)
        for number, cable in enumerate(cables.cables, 1):
            half = cable.half_length
            path = [(half.value * i / 40, cable.y(half * (1 - i / 40)).value) for i in range(41)]
            sketch.line([(z, y * stretch) for z, y in path], 1.1, STEEL)
            at = (-4 * sketch.point, cable.y_end.value * stretch)
            sketch.text(at, str(number), "right", "center")
        return sketch.figure

    return draw
