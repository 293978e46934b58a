"""Cross-sections of a T-beam bridge, to scale. Each function returns what `figure` takes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from calcdoc.bridge.drawings.sketch import QUIET, STEEL, Point, Sketch
from calcdoc.bridge.girders.bars import columns_used
from calcdoc.units import Quantity

# Barriers are not designed here, so they are drawn dashed at a nominal size, in metres.
_BARRIER_BASE, _BARRIER_TOP, _BARRIER_HEIGHT = 0.38, 0.18, 0.8


@dataclass(frozen=True)
class TSection:
    b_f: Quantity
    h_f: Quantity
    b_w: Quantity
    h: Quantity

    def underside(self, centre: float = 0) -> list[Point]:
        half, top = self.b_w.value / 2, self.h.value - self.h_f.value
        return [(centre - half, top), (centre - half, 0), (centre + half, 0), (centre + half, top)]

    def outline(self, centres: Sequence[float], edge: float) -> list[Point]:
        top, soffit = self.h.value, self.h.value - self.h_f.value
        stems = [point for centre in centres for point in self.underside(centre)]
        return [(-edge, top), (-edge, soffit), *stems, (edge, soffit), (edge, top)]


@dataclass(frozen=True)
class Cage:
    """The main bars, from the bottom layer up, inside a closed stirrup."""

    counts: Sequence[int]
    heights: Sequence[Quantity]
    d_b: Quantity
    d_stirrup: Quantity
    cover: Quantity


def bridge_section(section: TSection, N_g: int, S: Quantity, w: Quantity) -> Callable[[], Any]:
    def draw() -> Any:
        h, kerb = section.h.value, w.value / 2
        centres = [(index - (N_g - 1) / 2) * S.value for index in range(N_g)]
        edge = max(kerb + _BARRIER_BASE, centres[-1] + section.b_w.value / 2)
        sketch = Sketch((-1.22 * edge, -0.15 * edge), (1.22 * edge, h + _BARRIER_HEIGHT), height=3)
        point = sketch.point
        sketch.shape(section.outline(centres, edge))
        for side in (-1, 1):
            xs = [kerb, kerb + _BARRIER_BASE - _BARRIER_TOP, *[kerb + _BARRIER_BASE] * 2]
            ys = [h, h + _BARRIER_HEIGHT, h + _BARRIER_HEIGHT, h]
            sketch.line([(side * x, y) for x, y in zip(xs, ys, strict=True)], 0.5, QUIET, ls="--")
        sketch.across(-kerb, kerb, h + 10 * point, f"roadway {w}")
        sketch.across(centres[0], centres[-1], -20 * point, f"{N_g - 1} × {S}")
        for centre in centres:
            sketch.line([(centre, h), (centre, -5 * point)], 0.4, QUIET, ls="-.")
        sketch.upright(-edge - 7 * point, 0, h, section.h)
        sketch.upright(edge + 7 * point, h - section.h_f.value, h, section.h_f, side=1)
        return sketch.figure

    return draw


def _beam(section: TSection, height: float) -> Sketch:
    h, half, stem = section.h.value, section.b_f.value / 2, section.b_w.value / 2
    sketch = Sketch((-1.3 * half, -0.14 * h), (1.3 * half, 1.12 * h), height)
    sketch.shape(section.outline([0], half))
    sketch.across(-half, half, h + 7 * sketch.point, section.b_f)
    sketch.across(-stem, stem, -15 * sketch.point, section.b_w)
    sketch.upright(-half - 9 * sketch.point, 0, h, section.h)
    sketch.upright(half + 9 * sketch.point, h - section.h_f.value, h, section.h_f, side=1)
    return sketch


def gross_section(section: TSection, y_b: Quantity) -> Callable[[], Any]:
    def draw() -> Any:
        sketch = _beam(section, height=2.1)
        reach = section.b_w.value / 2 + 14 * sketch.point
        sketch.line([(-reach, y_b.value), (reach, y_b.value)], 0.6, QUIET, ls="-.")
        sketch.upright(reach, 0, y_b.value, f"{y_b} to the centroid", side=1)
        return sketch.figure

    return draw


def _draw_cage(sketch: Sketch, section: TSection, cage: Cage, top: float) -> float:
    """Draws up to the height `top`, and returns how far out the corner bars lie."""
    thickness, d_b = cage.d_stirrup.value, cage.d_b.value
    low = cage.cover.value + thickness / 2
    out, high = section.b_w.value / 2 - low, section.h.value - low
    path = [(-out, min(top, high)), (-out, low), (out, low), (out, min(top, high))]
    path += path[:2] if top >= high else []
    sketch.line(
        path, thickness / sketch.point, "#7b8da1", solid_joinstyle="round", solid_capstyle="butt"
    )
    reach, columns = out - thickness / 2 - d_b / 2, cage.counts[0]
    for count, y in zip(cage.counts, cage.heights, strict=True):
        for column in columns_used(count, columns):
            sketch.bar((reach * (2 * column / (columns - 1) - 1), y.value), d_b)
    return reach


def bar_layout(section: TSection, cage: Cage, y_s: Quantity) -> Callable[[], Any]:
    """The bottom of the stem, with the centroid of the bars."""

    def draw() -> Any:
        half, highest = section.b_w.value / 2, cage.heights[-1]
        top = highest.value + 3 * cage.d_b.value
        sketch = Sketch((-1.9 * half, -0.25 * top), (2.6 * half, 1.05 * top), height=1.7)
        point, corners = sketch.point, [(-half, top), (-half, 0), (half, 0), (half, top)]
        sketch.axes.fill(*zip(*corners, strict=True), fc="#e4e4e4", ec="none")
        sketch.line(corners, 0.7)
        reach = _draw_cage(sketch, section, cage, top)
        sketch.across(-half, half, -24 * point, section.b_w)
        sketch.across(half - cage.cover.value, half, top + 5 * point, "")
        sketch.text((half + 5 * point, top + 5 * point), f"{cage.cover} cover", "left", "center")
        sketch.line([(-half - 12 * point, y_s.value), (half, y_s.value)], 0.5, STEEL, ls="-.")
        sketch.upright(-half - 12 * point, 0, y_s.value, f"{y_s} to\nthe centroid")
        for count, y in zip(cage.counts, cage.heights, strict=True):
            label = f"{count} Ø{cage.d_b} at {y} up"
            outermost = columns_used(count, cage.counts[0])[-1] / (cage.counts[0] - 1)
            sketch.callout(
                (reach * (2 * outermost - 1), y.value), (half + 14 * point, y.value), label
            )
        return sketch.figure

    return draw


def reinforced_section(
    section: TSection, cage: Cage, stirrups: str, skin: tuple[int, Quantity, Quantity] | None = None
) -> Callable[[], Any]:
    """`skin` is the number of skin bars on each face, their diameter and their spacing."""

    def draw() -> Any:
        sketch = _beam(section, height=4)
        stem, highest = section.b_w.value / 2, cage.heights[-1].value
        reach, margin = _draw_cage(sketch, section, cage, section.h.value), stem + 16 * sketch.point
        inside = stem - cage.cover.value - cage.d_stirrup.value
        y = cage.heights[0].value
        layers = " + ".join(map(str, cage.counts))
        sketch.callout((reach, y), (margin, y), f"{layers} bars Ø{cage.d_b}")
        y = section.h.value - section.h_f.value - 18 * sketch.point
        sketch.callout((inside, y), (margin, y), stirrups)
        if skin:
            count, diameter, spacing = skin
            drawn = max(diameter.value, 2.6 * sketch.point)  # or a thin bar would not be seen
            x = inside - drawn / 2
            for index in range(1, count + 1):
                for side in (-1, 1):
                    sketch.bar((side * x, highest + index * spacing.value), drawn)
            y = highest + (count + 1) // 2 * spacing.value
            label = f"{count} skin bars Ø{diameter}\nat {spacing}, each face"
            sketch.callout((x, y), (margin, y), label)
        return sketch.figure

    return draw
