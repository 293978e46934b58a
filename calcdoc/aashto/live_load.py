"""The HL-93 vehicles on one lane of a simple or continuous bridge (Article 3.6.1)."""

from dataclasses import dataclass
from typing import Any, Self

from calcdoc.bridge.analysis.envelopes import Lane, Placement, Vehicle
from calcdoc.bridge.analysis.spans import Span
from calcdoc.units import Quantity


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

    def moment(self, vehicle: Vehicle, x: Quantity, sense: int = 1) -> Quantity:
        return self.placed(vehicle, x, sense).effect

    def shear(self, vehicle: Vehicle, x: Quantity, sense: int = 1) -> Quantity:
        return self.lane.place(vehicle, "shear", x, sense).effect

    def hogging(self, pair: Vehicle | None, x: Quantity) -> Quantity | None:
        applies = pair is not None and self.span.hogs_under_uniform_load(x)
        return self.moment(pair, x, -1) if pair and applies else None

    def shear_with_moment(self, x: Quantity, sense: int, side: int, IM: float) -> Quantity:
        """The lane's shear, with impact, while it is loaded for its greatest or least moment."""
        cases = [(1.0, self.truck), (1.0, self.tandem)]
        if sense < 0 and self.span.hogs_under_uniform_load(x):
            cases += [(k, pair) for k, pair in ((0.9, self.trucks), (1.0, self.tandems)) if pair]
        spread = self.lane.spread("moment", x, sense)
        share, placement = max(
            ((share, self.placed(vehicle, x, sense)) for share, vehicle in cases),
            key=lambda case: sense * case[0] * ((1 + IM) * case[1].effect + spread),
        )
        axles = self.lane.shear_with(placement, x, side)
        return share * ((1 + IM) * axles + self.lane.shear_with_spread(x, sense))
