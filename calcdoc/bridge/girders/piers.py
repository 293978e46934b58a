"""The piers of a continuous bridge, each with what the spans on either side ask of it."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from calcdoc.bridge.girders.catalogue import Bar, bar
from calcdoc.units import Quantity


@dataclass(frozen=True)
class Side:
    hogging: Quantity
    area: Quantity
    number: int
    bar: Bar


@dataclass(frozen=True)
class Pier:
    number: int
    left: Side
    right: Side

    @property
    def bars(self) -> str:
        """Those of the side that needs more."""
        side = max(self.left, self.right, key=lambda side: side.area)
        return f"{side.number} bars {side.bar}"


def piers_of(book: Any, worked_as: list[int]) -> list[Pier]:
    """`worked_as` has each span's own number, or that of its mirror image."""

    def ends(number: int, worked: int) -> list[Side]:
        own = getattr(book, f"span{worked}_pier")
        places = [own.stations[0], own.stations[-1]][:: 1 if number == worked else -1]
        return [Side(-own.M_u_min(x), own.A_s, own.N_s, bar(own.pier_bar)) for x in places]

    spans = [ends(number, worked) for number, worked in enumerate(worked_as, 1)]
    return [Pier(number, a[1], b[0]) for number, (a, b) in enumerate(pairwise(spans), 1)]


def placings(piers: list[Pier]) -> dict[str, str]:
    """The bars by where they go, said once if every pier has the same."""
    if len(piers) > 1 and len({pier.bars for pier in piers}) == 1:
        return {"each pier": piers[0].bars}
    return {f"pier {pier.number}": pier.bars for pier in piers}
