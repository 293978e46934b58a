"""Influence lines of a prismatic beam on knife edges, by the three-moment equation.

Everything is in metres. Sagging is positive, as is the shear at the left end of a loaded span.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
# Positions this close are the same one.
NEAR = 1e-7


class Beam:
    """Gives the effects in span number `index`, from 0, whose left support is the origin."""

    def __init__(self, spans: Sequence[float], index: int) -> None:
        self.spans, self.index, self.L = np.array(spans, float), index, float(spans[index])
        self.supports = np.concatenate([[0], np.cumsum(spans)]) - sum(spans[:index])
        piers = len(spans) - 1
        flexibility = np.diag(2 * (self.spans[:-1] + self.spans[1:]))
        for pier in range(1, piers):
            flexibility[pier, pier - 1] = flexibility[pier - 1, pier] = spans[pier]
        # The moment at each support for a unit load term at each; the abutments' stay zero.
        self._response = np.zeros((piers + 2, piers + 2))
        if piers:
            self._response[1:-1, 1:-1] = -np.linalg.inv(flexibility)

    def _end_moments(self, at: Floats) -> tuple[Floats, Floats]:
        """At the two supports of the span, for a unit load at each position."""
        loaded = np.clip(np.searchsorted(self.supports, at) - 1, 0, len(self.spans) - 1)
        span = self.spans[loaded]
        a = np.clip(at - self.supports[loaded], 0, span)
        common = a * (span - a) / span
        to_left, to_right = common * (2 * span - a), common * (span + a)
        left, right = self._response[self.index : self.index + 2]
        return (
            left[loaded] * to_left + left[loaded + 1] * to_right,
            right[loaded] * to_left + right[loaded + 1] * to_right,
        )

    def moment(self, x: float | Floats, at: Floats) -> Floats:
        left, right = self._end_moments(at)
        simple = np.maximum(np.minimum(at * (self.L - x), x * (self.L - at)), 0) / self.L
        simple = np.where((at < 0) | (at > self.L), 0, simple)
        return simple + left * (1 - x / self.L) + right * x / self.L

    def shear(self, x: float | Floats, at: Floats, side: int) -> Floats:
        """A load at the section itself counts as just to its right (`side` 1) or left (-1)."""
        left, right = self._end_moments(at)
        simple = (at > x - side * NEAR) - at / self.L
        simple = np.where((at < -NEAR) | (at > self.L + NEAR), 0, simple)
        return simple + (right - left) / self.L

    def uniform_end_moments(self) -> tuple[float, float]:
        """Hogging at the span's two supports under w on every span, over w L²."""
        terms = np.append(self.spans**3 / 4, 0) + np.append(0, self.spans**3 / 4)
        left, right = -self._response[self.index : self.index + 2] @ terms / self.L**2
        return float(left) + 0.0, float(right) + 0.0
