"""The factors at which the web and the longitudinal steel are spent, found by halving.

The arrays are in SI units, with a row for each way of loading and a column for each station.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from calcdoc.bridge.analysis.influence import Floats

_MOST_FACTOR, _HALVINGS = 1e4, 42


@dataclass(frozen=True, eq=False)
class Forces:
    """Factored, permanent and live. Shears are positive in the sense that is rated."""

    M_D: Floats
    M_L: Floats
    V_D: Floats
    V_L: Floats
    V_p: Floats

    def in_tension(self, found: dict[int, Floats], hogs_from: Floats) -> dict[int, Floats]:
        """Keeps a factor whose own moment stretches the steel that it was found with.

        Where the moment changes sign between the two factors, both are kept. So is one for hogging
        beyond `hogs_from`, where the same load a little further on would crack the deck.
        """
        fits = {sign: sign * (self.M_D + RF * self.M_L) >= 0 for sign, RF in found.items()}
        neither = ~np.logical_or.reduce(list(fits.values()))
        if -1 in found:
            fits[-1] |= hogs_from <= found[-1]
        return {sign: np.where(fits[sign] | neither, RF, np.inf) for sign, RF in found.items()}


@dataclass(frozen=True, eq=False)
class Sections:
    """Under sagging (`sign` 1) or hogging (-1)."""

    sign: int
    phi_c: float
    phi_v: float
    phi_f: Floats
    d_v: Floats
    K_s: Floats
    F_po: Floats
    T_r: Floats
    # The concrete's share for each unit of β, and the stirrups' for each unit of cot θ.
    V_c1: Floats
    V_s1: Floats
    V_max: Floats

    def _under(self, forces: Forces, RF: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """The web's reserve, the tensions from moment and from shear, and cot θ."""
        M_u, V_u = self.sign * (forces.M_D + RF * forces.M_L), forces.V_D + RF * forces.V_L
        V_net, V_n_needed = abs(V_u - forces.V_p), V_u / self.phi_v
        eps_s = (np.maximum(M_u / self.d_v, V_net) + V_net - self.F_po) / self.K_s
        eps_s = np.clip(eps_s, 0, 0.006)
        cot_theta = 1 / np.tan(np.radians(29 + 3500 * eps_s))
        V_s = self.V_s1 * cot_theta
        V_n = np.minimum(4.8 / (1 + 750 * eps_s) * self.V_c1 + V_s, self.V_max) + forces.V_p
        T_V = (abs(V_n_needed - forces.V_p) - 0.5 * np.minimum(V_s, V_n_needed)) * cot_theta
        T_M = np.maximum(M_u, 0) / (self.phi_f * self.d_v)
        return self.phi_c * V_n - V_n_needed, T_M, T_V, cot_theta

    def factors(self, forces: Forces) -> tuple[Floats, Floats]:
        """Those of the web, and those of the steel."""

        def holds(RF: Floats) -> Any:
            reserve, T_M, T_V, _ = self._under(forces, RF)
            return np.array([reserve[0] >= 0, T_M[1] + T_V[1] <= self.phi_c * self.T_r])

        for_web, for_steel = _greatest(holds, (2, *forces.V_L.shape))
        return for_web, for_steel

    def factors_at_bearing(
        self, forces: Forces, station: int, tie: Callable[[Floats], Floats]
    ) -> Floats:
        """`tie` gives what the steel at the bearing carries, for a crack of each slope."""

        def holds(RF: Floats) -> Any:
            _, _, T_V, cot_theta = (value[:, [station]] for value in self._under(forces, RF))
            return T_V <= self.phi_c * tie(cot_theta)

        return _greatest(holds, (len(forces.V_L), 1))[:, 0]


def _greatest(holds: Callable[[Floats], Any], shape: tuple[int, ...]) -> Floats:
    """The factor up to which a test holds; zero where it never does."""
    low, high = np.zeros(shape), np.full(shape, _MOST_FACTOR)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        passes = holds(middle)
        low, high = np.where(passes, middle, low), np.where(passes, high, middle)
    return low
