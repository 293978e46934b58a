"""Permanent point loads that a project adds to the span, and their effects."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from calcdoc.bridge.analysis.influence import Beam, Floats
from calcdoc.bridge.analysis.reactions import Support
from calcdoc.bridge.analysis.spans import Span
from calcdoc.bridge.measures import force, length, long_unit, moment
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity

# The first acts on the girder alone, and the others on the composite section.
CASES = ("DC1", "DC2", "DW")
# Each is a station of every later table.
_MOST_LOADS = 50


@dataclass(frozen=True)
class PointLoads:
    span: Span
    loads: tuple[tuple[Quantity, Quantity, str], ...] = ()

    cited_as = "Statics of the added point loads"

    def __deepcopy__(self, _: Any) -> Self:
        return self

    def __bool__(self) -> bool:
        return bool(self.loads)

    def extent(self) -> tuple[Quantity, Quantity]:
        places = [x.to(long_unit()) for _, x, _ in self.loads]
        return min(places), max(places)

    def points(self) -> list[tuple[Quantity, str]]:
        return [(x, "load") for _, x, _ in self.loads]

    def schedule(self) -> list[dict[str, Any]]:
        return [{"x": x.to(long_unit()), "P": P, "Part of": case} for P, x, case in self.loads]

    def _of(self, case: str) -> tuple[Beam, float, Floats, Floats]:
        """The beam that carries them, where it starts, and their sizes and places along it."""
        left, right = (x.value for x in self.span.bearings)
        beam, start = (Beam([right - left], 0), left) if case == CASES[0] else (self.span.beam, 0.0)
        chosen = [(P.value, x.value - start) for P, x, each in self.loads if each == case]
        sizes, places = np.array(chosen).reshape(-1, 2).T
        return beam, start, sizes, places

    def moment(self, case: str, x: Quantity) -> Quantity:
        beam, start, sizes, places = self._of(case)
        return moment(float(beam.moment(x.value - start, places) @ sizes))

    def shear(self, case: str, x: Quantity) -> Quantity:
        """A load at the station lies on the side of it towards midspan."""
        beam, start, sizes, places = self._of(case)
        side = 1 if x <= self.span.middle else -1
        return force(float(beam.shear(x.value - start, places, side) @ sizes))

    def reaction(self, case: str, x: Quantity) -> Quantity:
        """At the support nearer to `x`."""
        beam, _, sizes, places = self._of(case)
        return force(float(Support(beam, x > self.span.middle).reaction(places) @ sizes))

    def deflection_sum(self, *cases: str) -> Quantity:
        """Σ P a (3 L² - 4 a²) on a simple span, where a is from the nearer support."""
        total = 0.0
        for case in cases:
            beam, _, sizes, places = self._of(case)
            a = np.minimum(places, beam.L - places)
            total += float(a * (3 * beam.L**2 - 4 * a**2) @ sizes)
        return force(total) * length(1) ** 3


def point_loads(
    span: Span, sizes: Sequence[Quantity], places: Sequence[Quantity], cases: Sequence[str]
) -> PointLoads:
    if not len(sizes) == len(places) == len(cases):
        raise ScriptError("the point loads' sizes, stations and cases must be lists of one length.")
    if len(sizes) > _MOST_LOADS:
        raise ScriptError(
            f"at most {_MOST_LOADS} point loads can be added. Spread them as a line load."
        )
    return PointLoads(
        span, tuple(each for each in zip(sizes, places, cases, strict=True) if each[0])
    )


def alone_in_its_span(span: Span, *, is_every_span: bool) -> Callable[[str], None]:
    """Refuses a case whose load would bend spans that the same book designs without it."""

    def refuse(case: str) -> None:
        if is_every_span and span.is_continuous and case != CASES[0]:
            raise ScriptError(
                f"a point load in {case} also bends the other spans, which are designed without "
                "it. Design this span alone, with L, k_spans and i_span in place of spans."
            )

    return refuse
