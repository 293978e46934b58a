"""The order in which cables are pulled, and the stresses in the girder after each stage."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from calcdoc.bridge.girders.cables import Cables
from calcdoc.bridge.sources import cited_as
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity

Along = Callable[[Quantity], Quantity]


@cited_as("The order of stressing")
def stages_of(order: Sequence[int], together: Sequence[int], count: int) -> list[Sequence[int]]:
    """The cables that each stage pulls."""
    if sorted(order) != list(range(1, count + 1)):
        raise ScriptError(f"stressing_order must name each of the {count} cables once.")
    if sum(together) != count:
        raise ScriptError(f"n_together must add up to the {count} cables.")
    return [order[start:end] for start, end in pairwise([0, *accumulate(together)])]


def pulled_later(stages: Sequence[Sequence[int]]) -> dict[str, list[int]]:
    """For each cable in its turn: its stage, and how many cables the later stages pull."""
    turns = [(number, cable) for number, cables in enumerate(stages, 1) for cable in cables]
    return {
        "Stage": [number for number, _ in turns],
        "Cable": [cable for _, cable in turns],
        "N_later": [sum(map(len, stages[number:])) for number, _ in turns],
    }


class Stage(NamedTuple):
    """The moments are about the net section's centroid."""

    force: Quantity
    hogging: Quantity
    sideways: Quantity

    @property
    def cited_as(self) -> str:
        return "Summed over the cables pulled"


@dataclass(frozen=True)
class Staging:
    """`stresses` gives each cable's at a station. The rest are the net section's."""

    steel: Cables
    stages: Sequence[Sequence[int]]
    stresses: Callable[[Quantity], Sequence[Quantity]]
    A_cable: Quantity
    A_n: Quantity
    y_n: Along
    I_n: Along
    I_zn: Along
    M_g: Along

    def _after_each(self, x: Quantity) -> list[Stage]:
        forces: list[Any] = [self.A_cable * f for f in self.stresses(x)]
        arms = [self.y_n(x) - y for y in self.steel.heights(x)]
        offsets = self.steel.offsets(x)

        def total(pulled: Sequence[int], levers: Sequence[Any]) -> Any:
            return sum(forces[cable - 1] * levers[cable - 1] for cable in pulled)

        return [
            Stage(
                total(pulled, [1] * len(forces)), total(pulled, arms), abs(total(pulled, offsets))
            )
            for pulled in accumulate(map(list, self.stages))
        ]

    def worst(self, x: Quantity, height: Quantity, across: Quantity) -> Stage:
        """The stage with most tension at a tip, or with a negative `across` most compression."""

        def stress(stage: Stage) -> Quantity:
            upright = (stage.hogging - self.M_g(x)) * (height - self.y_n(x)) / self.I_n(x)
            return -stage.force / self.A_n + upright + stage.sideways * across / self.I_zn(x)

        return max(self._after_each(x), key=lambda stage: stress(stage) / across)
