"""The reactions from one lane of HL-93 at the supports of the span (Article 3.6.1.3.1)."""

from dataclasses import dataclass
from typing import Any, Self

from calcdoc.aashto.live_load import HL93
from calcdoc.bridge.analysis.envelopes import Lane, Vehicle
from calcdoc.bridge.analysis.reactions import Support
from calcdoc.bridge.measures import length
from calcdoc.units import Quantity


@dataclass(frozen=True)
class LaneReactions:
    """Each is at the support nearer to `x`. `sense` is 1 for the greatest and -1 for the least."""

    loading: HL93
    w_lane: Quantity

    cited_as = "Influence line for the reaction"

    def __deepcopy__(self, _: Any) -> Self:
        return self

    def _support(self, x: Quantity) -> Support:
        return Support(self.loading.span.beam, x > self.loading.span.middle)

    def is_pier(self, x: Quantity) -> bool:
        return self.loading.span.piers[x > self.loading.span.middle]

    def of_uniform_load(self, x: Quantity) -> float:
        return self._support(x).uniform_reaction()

    def _placed(self, vehicle: Vehicle, x: Quantity, sense: int) -> Quantity:
        support = self._support(x)
        return Lane(support, self.w_lane).place(vehicle, "shear", length(support.x), sense).effect

    def of_one_vehicle(self, x: Quantity, sense: int = 1) -> Quantity:
        """A pair of tandems, where the project asks for it, counts as one at a pier."""
        vehicles = [self.loading.truck, self.loading.tandem]
        if self.loading.tandems and sense > 0 and self.is_pier(x):
            vehicles.append(self.loading.tandems)
        return max((self._placed(vehicle, x, sense) for vehicle in vehicles), key=abs)

    def of_two_trucks(self, x: Quantity) -> Quantity | None:
        pair = self.loading.trucks
        return self._placed(pair, x, 1) if pair and self.is_pier(x) else None

    def of_lane_load(self, x: Quantity, sense: int = 1) -> Quantity:
        support = self._support(x)
        return Lane(support, self.w_lane).spread("shear", length(support.x), sense)
