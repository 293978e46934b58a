"""The HL-93 vehicles on one lane of a simple or continuous bridge (Article 3.6.1)."""

from dataclasses import dataclass
from typing import Any, Self

from calcdoc import figure
from calcdoc.bridge.analysis.envelopes import Kind, Lane, Placement, Vehicle
from calcdoc.bridge.analysis.ordinates import table_of_areas, table_of_axles
from calcdoc.bridge.analysis.spans import Span
from calcdoc.bridge.drawings.diagrams import axles_on_influence_line
from calcdoc.bridge.sources import cited_as
from calcdoc.units import Quantity

_ON_THE_LINE = "Σ P·y on the influence line"
_FIGURE = "{vehicle} on the influence line for moment at {x}"
_AXLES = "Each axle and its ordinate. The products add up to the {whose} {kind}"
_AT = "{title} at {x}"
_AREAS = "The lane load on the influence line for {kind} at {x}"
# How a caption begins with each vehicle, and its possessive.
_WORDS = {
    "truck": ("The truck", "truck's"),
    "tandem": ("The tandem", "tandem's"),
    "trucks": ("Two trucks", "trucks'"),
    "tandems": ("Two tandems", "tandems'"),
    "fatigue_truck": ("The fatigue truck", "fatigue truck's"),
}


@dataclass(frozen=True)
class HL93:
    """The pairs load the hogging regions only, and the pair of tandems is optional."""

    span: Span
    lane: Lane
    truck: Vehicle
    tandem: Vehicle
    fatigue_truck: Vehicle
    trucks: Vehicle | None = None
    tandems: Vehicle | None = None

    def __deepcopy__(self, _: Any) -> Self:
        return self

    def placed(self, vehicle: Vehicle, x: Quantity, sense: int = 1) -> Placement:
        return self.lane.place(vehicle, "moment", x, sense)

    @cited_as(_ON_THE_LINE)
    def moment(self, vehicle: Vehicle, x: Quantity, sense: int = 1) -> Quantity:
        return self.placed(vehicle, x, sense).effect

    @cited_as(_ON_THE_LINE)
    def shear(self, vehicle: Vehicle, x: Quantity, sense: int = 1) -> Quantity:
        return self.lane.place(vehicle, "shear", x, sense).effect

    @cited_as(_ON_THE_LINE)
    def hogging(self, pair: Vehicle | None, x: Quantity) -> Quantity | None:
        applies = pair is not None and self.span.hogs_under_uniform_load(x)
        return self.moment(pair, x, -1) if pair and applies else None

    @cited_as("The influence line for shear, under the loads placed for moment")
    def shear_with_moment(self, x: Quantity, sense: int, side: int, IM: float) -> Quantity:
        """The lane's shear, with impact, while it is loaded for its greatest or least moment."""
        name, share = self._governing("moment", x, sense, IM)
        axles = self.lane.shear_with(self.placed(getattr(self, name), x, sense), x, side)
        return share * ((1 + IM) * axles + self.lane.shear_with_spread(x, sense))

    def _governing(self, kind: Kind, x: Quantity, sense: int, IM: float) -> tuple[str, float]:
        """The vehicle that does most along with the lane load, and the share of it that counts."""
        shares = {"truck": 1.0, "tandem": 1.0}
        if kind == "moment" and sense < 0 and self.span.hogs_under_uniform_load(x):
            pairs = {"trucks": 0.9, "tandems": 1.0}
            shares |= {name: share for name, share in pairs.items() if getattr(self, name)}
        spread = self.lane.spread(kind, x, sense)

        def effect(name: str) -> Quantity:
            axles = self.lane.place(getattr(self, name), kind, x, sense).effect
            return sense * shares[name] * ((1 + IM) * axles + spread)

        name = max(shares, key=effect)
        return name, shares[name]

    def show_governing(self, kind: Kind, x: Quantity, IM: float, sense: int = 1) -> None:
        """Print the governing vehicle's axles and the lane load on the influence line at `x`."""
        name, _ = self._governing(kind, x, sense, IM)
        placement = self.lane.place(getattr(self, name), kind, x, sense)
        vehicle, whose = _WORDS[name]
        title = _AXLES.format(whose=whose, kind=kind)
        if kind == "moment":
            drawing = axles_on_influence_line(self.span.beam, x, placement)
            figure(drawing, _FIGURE.format(vehicle=vehicle, x=x))
        table_of_axles(placement, kind, title if kind == "moment" else _AT.format(title=title, x=x))
        table_of_areas(self.lane, kind, x, sense, _AREAS.format(kind=kind, x=x))

    def show_fatigue(self, x: Quantity) -> None:
        title = _AXLES.format(whose=_WORDS["fatigue_truck"][1], kind="moment")
        table_of_axles(self.placed(self.fatigue_truck, x), "moment", _AT.format(title=title, x=x))
