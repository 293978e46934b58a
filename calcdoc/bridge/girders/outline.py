"""The outline of an I-girder or a bulb-tee, as a stack of trapezoids."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, Self

from calcdoc.bridge.measures import force, length
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity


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

    def __post_init__(self) -> None:
        if self.web_top <= self.web_bottom:
            raise ScriptError("the flanges and tapers take up the girder's whole depth.")
        if self.web + 2 * self.fillet_width > self.top_width or self.web > self.bottom_width:
            raise ScriptError("the web and its fillets are wider than a flange.")

    def __deepcopy__(self, _: Any) -> Self:
        return self

    @property
    def web_bottom(self) -> float:
        return (self.bottom_flange + self.bottom_taper).value

    @property
    def web_top(self) -> float:
        return (self.depth - self.top_flange - self.top_taper - self.fillet_depth).value

    @cached_property
    def levels(self) -> list[tuple[float, float]]:
        """The height and the width at each corner, from the soffit up."""
        top, bottom, web = self.top_width.value, self.bottom_width.value, self.web.value
        return [
            (0, bottom),
            (self.bottom_flange.value, bottom),
            (self.web_bottom, web),
            (self.web_top, web),
            (self.web_top + self.fillet_depth.value, web + 2 * self.fillet_width.value),
            (self.depth.value - self.top_flange.value, top),
            (self.depth.value, top),
        ]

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
        terms = (
            (b.high - b.low) * (b.width_low + b.width_high) * (b.width_low**2 + b.width_high**2)
            for b in self.bands
        )
        return sum(terms) / 48 * length(1) ** 4

    def parts(self) -> list[dict[str, Any]]:
        """A row for each band from the top down, and their sums."""
        metre, centroid = length(1), self.properties[1].value
        rows: list[dict[str, Any]] = []
        for band in reversed(self.bands):
            area = band.moment(0, 0)
            y = band.moment(1, 0) / area
            rows.append(
                {
                    "t": length(band.high - band.low),
                    "b_top": length(band.width_high),
                    "b_bot": length(band.width_low),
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
