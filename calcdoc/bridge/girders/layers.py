"""Flexural resistance by strain compatibility: the neutral axis at which the layers balance.

The concrete crushes at 0.003 under a rectangular stress block, and has no tension. Each row of
strands has its own strain, and its stress from the power formula. The search is in SI units.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Self

from calcdoc.bridge.girders.outline import Band, Outline
from calcdoc.bridge.girders.strands import Layer
from calcdoc.bridge.measures import area, force, length, moment, stress
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity

CRUSHING_STRAIN = 0.003
_BLOCK_STRESS = 0.85
_MOST_TRIALS = 100


def within(bands: Sequence[Band], low: float, high: float) -> list[Band]:
    """The parts of the bands that lie between two heights."""
    cuts = ((band, max(band.low, low), min(band.high, high)) for band in bands)
    return [Band(a, b, band.width(a), band.width(b)) for band, a, b in cuts if b - a > 1e-12]


@dataclass(frozen=True)
class StrandCurve:
    """f = ε [A + B / (1 + (C ε)^R)^(1/R)], and at most f_pu. A + B is the modulus."""

    A: Quantity
    B: Quantity
    C: float
    R: float
    f_pu: Quantity

    def stress(self, strain: float) -> float:
        bend = (1 + abs(self.C * strain) ** self.R) ** (1 / self.R)
        return float(min(strain * (self.A.value + self.B.value / bend), self.f_pu.value))


class Concrete(NamedTuple):
    strength: Quantity
    beta_1: float


class _Block(NamedTuple):
    """The part of one concrete that lies within the stress block."""

    name: str
    concrete: Concrete
    area: float
    depth: float

    @property
    def force(self) -> float:
        return _BLOCK_STRESS * self.concrete.strength.value * self.area


class _Row(NamedTuple):
    area: float
    depth: float
    strain: float
    stress: float


@dataclass(frozen=True)
class LayeredSection:
    """A girder, its haunch and its deck. `depth` is that of them all."""

    outline: Outline
    depth: Quantity
    deck_width: Quantity
    deck_thickness: Quantity
    deck: Concrete
    girder: Concrete
    strand_area: Quantity
    curve: StrandCurve

    def __deepcopy__(self, _: Any) -> Self:
        return self

    @cached_property
    def _parts(self) -> list[tuple[str, Concrete, list[Band]]]:
        top, under = self.depth.value, (self.depth - self.deck_thickness).value
        wide, narrow = self.deck_width.value, self.outline.top_width.value
        haunch = Band(self.outline.depth.value, under, narrow, narrow)
        return [
            ("Deck", self.deck, [Band(under, top, wide, wide)]),
            ("Haunch", self.deck, [haunch] if haunch.high - haunch.low > 1e-9 else []),
            ("Girder", self.girder, self.outline.bands),
        ]

    def _blocks(self, a: float) -> list[_Block]:
        top, found = self.depth.value, []
        for name, concrete, bands in self._parts:
            cut = within(bands, top - a, top)
            if size := sum(band.moment(0, 0) for band in cut):
                found.append(
                    _Block(name, concrete, size, -sum(b.moment(1, top) for b in cut) / size)
                )
        return found

    def balanced(
        self, layers: Sequence[Layer], f_pe: Quantity, f_developed: Quantity | None = None
    ) -> "Balance":
        """Each layer's stress is at most its share of `f_developed`, or of the tensile strength."""
        curve, top = self.curve, self.depth.value
        prestrain, full = f_pe / (curve.A + curve.B), (f_developed or curve.f_pu).value

        def trial(a: float) -> Balance:
            blocks, rows = self._blocks(a), []
            c = a * sum(b.force for b in blocks) / sum(b.force * b.concrete.beta_1 for b in blocks)
            for number, height, share in layers:
                strain = prestrain + CRUSHING_STRAIN * (top - height - c) / c
                pull = min(curve.stress(strain), share * full)
                rows.append(_Row(number * self.strand_area.value, top - height, strain, pull))
            return Balance(a, c, top, blocks, rows)

        low, high = 1e-10, top
        at_low, at_high = trial(low).excess, trial(high).excess
        if at_high > 0:
            raise ScriptError("the whole section's concrete cannot balance the strands.")
        found = trial(low)
        for step in range(_MOST_TRIALS if at_low > 0 else 0):
            # False position, with a halving now and then so that neither end sticks.
            share = 0.5 if step % 3 == 2 else at_low / (at_low - at_high)
            found = trial(a := low + share * (high - low))
            if abs(excess := found.excess) < 1e-3:
                break
            low, at_low, high, at_high = (
                (a, excess, high, at_high) if excess > 0 else (low, at_low, a, excess)
            )
        return found


@dataclass(frozen=True)
class Balance:
    """A section at its nominal resistance. Depths are from the top of the deck."""

    _a: float
    _c: float
    _depth: float
    _blocks: list[_Block]
    _rows: list[_Row]

    cited_as = "Trials, until the layers' forces balance"

    def __deepcopy__(self, _: Any) -> Self:
        return self

    @property
    def excess(self) -> float:
        return sum(r.area * r.stress for r in self._rows) - sum(b.force for b in self._blocks)

    @property
    def c(self) -> Quantity:
        return length(self._c)

    @property
    def a(self) -> Quantity:
        return length(self._a)

    @property
    def M_n(self) -> Quantity:
        pull = sum(row.area * row.stress * row.depth for row in self._rows)
        return moment(pull - sum(block.force * block.depth for block in self._blocks))

    @property
    def T(self) -> Quantity:
        """The force in the strands of the lower half."""
        return force(sum(r.area * r.stress for r in self._rows if r.depth >= self._depth / 2))

    def table(self) -> list[dict[str, Any]]:
        """Every layer from the top down, with tension positive."""
        concrete = [
            {"Layer": block.name, "A": area(block.area), "d": length(block.depth), "eps": None}
            | {"f": stress(-block.force / block.area)}
            for block in self._blocks
        ]
        return concrete + [
            {"Layer": "Strands", "A": area(row.area), "d": length(row.depth), "eps": row.strain}
            | {"f": stress(row.stress)}
            for row in sorted(self._rows, key=lambda row: row.depth)
        ]
