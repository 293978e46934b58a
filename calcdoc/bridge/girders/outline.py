"""The outline of an I-girder or a bulb-tee, as a stack of trapezoids."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, Self

from calcdoc.bridge.measures import force, length
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity

_NONE = length(0)
# An arc is drawn as chords that each turn by no more than this.
_CHORD = math.radians(12)

Point = tuple[float, float]


@dataclass(frozen=True)
class Band:
    """A trapezoid between two heights above the soffit, in metres."""

    low: float
    high: float
    width_low: float
    width_high: float

    def width(self, y: float) -> float:
        share = (y - self.low) / (self.high - self.low)
        return self.width_low + share * (self.width_high - self.width_low)

    @property
    def lateral_inertia(self) -> float:
        low, high = self.width_low, self.width_high
        return (self.high - self.low) * (low + high) * (low**2 + high**2) / 48

    def moment(self, order: int, about: float) -> float:
        """∫ b (y - about)ⁿ dy. Simpson's rule is exact up to the second moment."""
        heights = (self.low, (self.low + self.high) / 2, self.high)
        low, middle, high = (self.width(y) * (y - about) ** order for y in heights)
        return (low + 4 * middle + high) * (self.high - self.low) / 6


@dataclass(frozen=True)
class Outline:
    depth: Quantity
    top_width: Quantity
    web: Quantity
    bottom_width: Quantity
    top_flange: Quantity
    top_taper: Quantity
    fillet_depth: Quantity
    fillet_width: Quantity
    bottom_taper: Quantity
    bottom_flange: Quantity
    bottom_fillet_depth: Quantity = _NONE
    bottom_fillet_width: Quantity = _NONE
    chamfer: Quantity = _NONE
    # The radii that round the web into each flange, and the flanges' tips.
    r_web_top: Quantity = _NONE
    r_web_bottom: Quantity = _NONE
    r_tip: Quantity = _NONE

    def __post_init__(self) -> None:
        if self.web_top <= self.web_bottom:
            raise ScriptError("the flanges and tapers take up the girder's whole depth.")
        top, bottom = (self.web + 2 * b for b in (self.fillet_width, self.bottom_fillet_width))
        if top > self.top_width or bottom > self.bottom_width:
            raise ScriptError("the web and its fillets are wider than a flange.")
        if self.chamfer > self.bottom_flange or 2 * self.chamfer >= self.bottom_width:
            raise ScriptError("the chamfer is larger than the bottom flange.")
        sharp = [point for point, _ in self.sharp_corners]
        reaches = [math.dist(point, arc[0]) for point, arc in zip(sharp, self._arcs, strict=True)]
        faces = zip(pairwise(sharp), pairwise(reaches), strict=True)
        if any(sum(taken) > math.dist(*ends) + 1e-9 for ends, taken in faces):
            raise ScriptError("a radius is too large for the faces that it joins.")

    def __deepcopy__(self, _: Any) -> Self:
        return self

    @property
    def web_bottom(self) -> float:
        return (self.bottom_flange + self.bottom_taper + self.bottom_fillet_depth).value

    @property
    def web_top(self) -> float:
        return (self.depth - self.top_flange - self.top_taper - self.fillet_depth).value

    @cached_property
    def sharp_corners(self) -> list[tuple[Point, float]]:
        """Each corner of the right half from the soffit up, and the radius that rounds it."""
        top, bottom, web = (b.value / 2 for b in (self.top_width, self.bottom_width, self.web))
        chamfer, tip, depth = self.chamfer.value, self.r_tip.value, self.depth.value
        haunch = self.web_bottom - self.bottom_fillet_depth.value
        corners = [
            ((bottom - chamfer, 0.0), 0.0),
            ((bottom, chamfer), 0.0),
            ((bottom, self.bottom_flange.value), tip),
            ((web + self.bottom_fillet_width.value, haunch), self.r_web_bottom.value),
            ((web, self.web_bottom), 0.0),
            ((web, self.web_top), self.r_web_top.value),
            ((web + self.fillet_width.value, self.web_top + self.fillet_depth.value), 0.0),
            ((top, depth - self.top_flange.value), tip),
            ((top, depth), 0.0),
        ]
        later = (b for a, b in pairwise(corners) if math.dist(a[0], b[0]) > 1e-9)
        return [corners[0], *later]

    @cached_property
    def _arcs(self) -> list[list[Point]]:
        """The points that stand for each corner."""
        points, radii = zip(*self.sharp_corners, strict=True)
        inner = map(_rounded, points, points[1:], points[2:], radii[1:])
        return [[points[0]], *inner, [points[-1]]]

    @cached_property
    def levels(self) -> list[tuple[float, float]]:
        """The height and the width at each corner, from the soffit up."""
        return [(y, 2 * z) for arc in self._arcs for z, y in arc]

    @cached_property
    def bands(self) -> list[Band]:
        steps = pairwise(self.levels)
        return [Band(low, high, a, b) for (low, a), (high, b) in steps if high - low > 1e-9]

    @cached_property
    def corners(self) -> list[tuple[float, float]]:
        right = [(width / 2, y) for y, width in self.levels]
        return [*right, *((-z, y) for z, y in reversed(right))]

    @property
    def perimeter(self) -> Quantity:
        return length(sum(map(math.dist, self.corners, [*self.corners[1:], self.corners[0]])))

    @cached_property
    def properties(self) -> tuple[Quantity, Quantity, Quantity]:
        """The area, the centroid's height, and the second moment about it."""
        area = sum(band.moment(0, 0) for band in self.bands)
        centroid = sum(band.moment(1, 0) for band in self.bands) / area
        inertia = sum(band.moment(2, centroid) for band in self.bands)
        return area * length(1) ** 2, length(centroid), inertia * length(1) ** 4

    @cached_property
    def lateral_inertia(self) -> Quantity:
        """The second moment about the web's centreline."""
        return sum(band.lateral_inertia for band in self.bands) * length(1) ** 4

    def trapezoids(self) -> list[dict[str, Quantity]]:
        """The sizes of each band, from the top down."""
        return [
            {
                "t": length(band.high - band.low),
                "b_top": length(band.width_high),
                "b_bot": length(band.width_low),
                "y_bot": length(band.low),
            }
            for band in reversed(self.bands)
        ]

    def parts(self) -> list[dict[str, Any]]:
        """A row for each band from the top down, and their sums."""
        metre, centroid = length(1), self.properties[1].value
        rows: list[dict[str, Any]] = []
        for band, sizes in zip(reversed(self.bands), self.trapezoids(), strict=True):
            area = band.moment(0, 0)
            y = band.moment(1, 0) / area
            rows.append(
                {
                    **{name: sizes[name] for name in ("t", "b_top", "b_bot")},
                    "A": area * metre**2,
                    "y": length(y),
                    "A·y": area * y * metre**3,
                    "I_o": band.moment(2, y) * metre**4,
                    "A·d²": area * (y - centroid) ** 2 * metre**4,
                }
            )
        sums = {key: sum(row[key] for row in rows) for key in ("t", "A", "A·y", "I_o", "A·d²")}
        return [*rows, sums]

    def clearance(self, z: float, y: float) -> float:
        """From a point, `z` off the centreline, to the nearest face. Outside it is negative."""
        face = ((0.0, 0.0), *self.corners[: len(self.levels)], (0.0, self.depth.value))
        distance = _to_face((abs(z), y), face)
        inside = any(b.low <= y <= b.high and abs(z) <= b.width(y) / 2 for b in self.bands)
        return distance if inside else -distance

    def tension_bands(self, f_top: Quantity, f_bottom: Quantity) -> list[dict[str, Any]]:
        """The bands that a linear stress puts in tension, from the top down, with their forces."""
        gradient = (f_top - f_bottom) / self.depth
        neutral = max((-f_bottom / gradient).value, 0)
        rows = []
        for whole in (band for band in reversed(self.bands) if band.high > neutral):
            low = max(whole.low, neutral)
            band = Band(low, whole.high, whole.width(low), whole.width_high)
            at_low, at_high = (f_bottom + gradient * length(y) for y in (band.low, band.high))
            total = at_low.value * band.moment(0, 0) + gradient.value * band.moment(1, low)
            rows.append(
                {
                    "t": length(band.high - band.low),
                    "b_top": length(band.width_high),
                    "b_bot": length(band.width_low),
                    "f_upper": at_high,
                    "f_lower": at_low,
                    "T": force(total),
                }
            )
        return rows


def _rounded(before: Point, corner: Point, after: Point, radius: float) -> list[Point]:
    """The points of the arc that is tangent to both faces at a corner."""
    at = complex(*corner)
    arriving, leaving = at - complex(*before), complex(*after) - at
    turn = cmath.phase(leaving / arriving)
    if not radius or abs(turn) < 1e-9:
        return [corner]
    along, chords = arriving / abs(arriving), math.ceil(abs(turn) / _CHORD)
    start = at - along * radius * math.tan(abs(turn) / 2)
    spoke = along * complex(0, -math.copysign(radius, turn))
    points = (start + spoke * (cmath.rect(1, turn * i / chords) - 1) for i in range(chords + 1))
    return [(point.real, point.imag) for point in points]


@lru_cache(maxsize=4096)  # each trial of a design asks about the same places
def _to_face(point: tuple[float, float], face: tuple[tuple[float, float], ...]) -> float:
    return min(_to_segment(point, start, end) for start, end in pairwise(face))


def _to_segment(
    point: tuple[float, float], start: tuple[float, float], end: tuple[float, float]
) -> float:
    dz, dy = end[0] - start[0], end[1] - start[1]
    along = ((point[0] - start[0]) * dz + (point[1] - start[1]) * dy) / (dz**2 + dy**2 or 1)
    along = min(max(along, 0), 1)
    return math.dist(point, (start[0] + along * dz, start[1] + along * dy))
