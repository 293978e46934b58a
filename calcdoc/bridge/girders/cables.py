"""Parabolic post-tensioning cables, symmetric about the middle of the girder."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, Self

from calcdoc.bridge.analysis.spans import Span
from calcdoc.bridge.girders.outline import Outline
from calcdoc.bridge.girders.strands import Acting, Layer, acting
from calcdoc.bridge.measures import length, long_unit, short_unit
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity, ft

_SAMPLES = 100
_TIGHT = 30 * ft
SHAPES_KEY = {
    "y_rise": "the cable's height at its anchor less that at midspan",
    "z_shift": "the change in its offset between them",
}
_ORDINATE = "cable {number}, by the formula above"


@dataclass(frozen=True)
class Cable:
    """Heights above the soffit and offsets from the web's centre, at midspan and at the anchor.

    In elevation the parabola's vertex is at midspan. In plan it is where the offset is least.
    """

    y_mid: Quantity
    y_end: Quantity
    z_mid: Quantity
    z_end: Quantity
    half_length: Quantity

    @property
    def rise(self) -> Quantity:
        return self.y_end - self.y_mid

    @property
    def shift(self) -> Quantity:
        return abs(self.z_end - self.z_mid)

    def y(self, from_middle: Quantity) -> Quantity:
        return self.y_mid + (self.y_end - self.y_mid) * (from_middle / self.half_length) ** 2

    def z(self, from_middle: Quantity) -> Quantity:
        if abs(self.z_end) > abs(self.z_mid):
            return self.z_mid + (self.z_end - self.z_mid) * (from_middle / self.half_length) ** 2
        to_go = 1 - abs(from_middle) / self.half_length
        return self.z_end + (self.z_mid - self.z_end) * to_go**2

    def slope(self, from_middle: Quantity) -> float:
        return 2 * (self.y_end - self.y_mid) * abs(from_middle) / self.half_length**2


def cables_from(span: Span, *columns: Sequence[Quantity]) -> tuple[Cable, ...]:
    if len({len(column) for column in columns}) > 1:
        raise ScriptError("the cables' heights and offsets must be lists of one length.")
    if any(end < middle for middle, end in zip(columns[0], columns[1], strict=True)):
        raise ScriptError("a cable is lower at its anchors than at midspan.")
    half = span.girder_length / 2
    return tuple(Cable(a, b, c, d, half) for a, b, c, d in zip(*columns, strict=True))


@dataclass(frozen=True)
class Cables:
    """Offers what `Strands` does, so that the later chapters serve either."""

    cables: tuple[Cable, ...]
    strands_each: int
    duct: Quantity
    span: Span
    outline: Outline
    is_symmetric: bool

    cited_as = "Cables' profiles"
    is_post_tensioned = True

    def __deepcopy__(self, _: Any) -> Self:
        return self

    def heights(self, x: Quantity) -> list[Quantity]:
        return [cable.y(x - self.span.middle) for cable in self.cables]

    def offsets(self, x: Quantity) -> list[Quantity]:
        return [cable.z(x - self.span.middle) for cable in self.cables]

    def shapes(self) -> dict[str, Sequence[Any]]:
        return {
            "Cable": range(1, len(self.cables) + 1),
            "y_rise": [cable.rise for cable in self.cables],
            "z_shift": [cable.shift for cable in self.cables],
        }

    def from_jack(self, x: Quantity) -> Quantity:
        if self.is_symmetric:
            return length(self.span.from_nearer_end(x))
        return x - self.span.girder_start

    def stressing(self, x: Quantity) -> Acting:
        return self.bonded(x, self.outline.depth)

    def bonded(self, x: Quantity, below: Quantity) -> Acting:
        heights = [y.value for y in self.heights(x)]
        return acting(((self.strands_each, y) for y in heights if y <= below.value), min(heights))

    def layers(self, x: Quantity) -> list[Layer]:
        return [Layer(self.strands_each, y.value) for y in self.heights(x)]

    def lowest(self, x: Quantity) -> Quantity:
        return length(min(self.heights(x)).value)

    def bends_sharply(self, _: Quantity) -> bool:
        """Whether any cable's radius is within that which lessens its resistance to fatigue."""
        return any(c.half_length**2 <= 2 * (c.y_end - c.y_mid) * _TIGHT for c in self.cables)

    def lifting(self, x: Quantity) -> float:
        slopes = (cable.slope(x - self.span.middle) for cable in self.cables)
        return self.strands_each * sum(slope / math.hypot(1, slope) for slope in slopes)

    def points(self) -> list[tuple[Quantity, str]]:
        return []

    def _sections(self) -> list[list[tuple[float, float]]]:
        """The ducts' centres at close intervals from midspan to the anchors."""
        places = (self.cables[0].half_length * i / _SAMPLES for i in range(_SAMPLES + 1))
        return [[(c.z(at).value, c.y(at).value) for c in self.cables] for at in places]

    def least_clearance(self) -> Quantity:
        """From the centre of any duct to the nearest face. End blocks are not counted on."""
        ducts = (duct for section in self._sections() for duct in section)
        return length(min(self.outline.clearance(*duct) for duct in ducts))

    def least_spacing(self) -> Quantity:
        pairs = (pair for section in self._sections() for pair in combinations(section, 2))
        return length(min(math.dist(*pair) for pair in pairs))

    def greatest_offset(self) -> Quantity:
        """Of the cables' centroid from the web's centre, anywhere along the girder."""
        sums = (abs(sum(z for z, _ in section)) for section in self._sections())
        return length(round(max(sums) / len(self.cables), 9))

    def most_side_by_side(self) -> int:
        """The most ducts that any level of the web cuts."""
        low, high = self.outline.web_bottom - self.duct.value / 2, self.outline.web_top
        in_web = [[y for _, y in section if low < y < high] for section in self._sections()]
        cut = (sum(0 <= b - a < self.duct.value for b in ys) for ys in in_web for a in ys)
        return max(cut, default=1)

    def ordinates(self, step: Quantity, axis: str) -> dict[str, list[Quantity]]:
        """A column for each cable, at every `step` from midspan and at the anchor."""
        half = self.cables[0].half_length
        places = [*(step * i for i in range(math.ceil(half / step - 1e-9))), half]
        columns = {"From midspan": [place.to(long_unit()) for place in places]}
        for number, cable in enumerate(self.cables, 1):
            columns[f"{axis}_{number}"] = [
                round(getattr(cable, axis)(at).to(short_unit()), 1) for at in places
            ]
        return columns

    def key_to_ordinates(self, axis: str) -> dict[str, str]:
        numbers = range(1, len(self.cables) + 1)
        return {f"{axis}_{number}": _ORDINATE.format(number=number) for number in numbers}

    def room_for_plates(self, block_width: Quantity) -> Quantity:
        """The side of the largest square that every anchor can have to itself."""
        depth = self.outline.depth
        sides = [min(2 * c.y_end, 2 * (depth - c.y_end)) for c in self.cables]
        sides += [block_width - 2 * abs(cable.z_end) for cable in self.cables]
        pairs = combinations(self.cables, 2)
        sides += [max(abs(a.y_end - b.y_end), abs(a.z_end - b.z_end)) for a, b in pairs]
        return length(min(sides).value)
