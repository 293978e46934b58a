"""A composite prestressed section that a passing load cracks from the soffit up.

Plane sections stay plane, so the load changes the stress in a straight line over the depth. Where
that leaves the girder in tension it carries nothing. The search is in newtons and metres.
"""

from dataclasses import dataclass
from typing import Any, Self

from calcdoc.bridge.girders.layers import within
from calcdoc.bridge.girders.outline import Outline
from calcdoc.bridge.girders.strands import Acting
from calcdoc.bridge.measures import force, length, moment, stress
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity

_MOST_TRIALS = 60


@dataclass(frozen=True)
class Cracked:
    """The changes of stress are those of concrete that could not crack."""

    Delta_f_top: Quantity
    Delta_f_bot: Quantity
    y_crack: Quantity
    table: list[dict[str, Any]]

    cited_as = "Trials, until the cracked section balances"


@dataclass(frozen=True)
class CrackingSection:
    """`A_c`, `I_c` and `y_bc` are those of the whole composite section, without its strands."""

    outline: Outline
    A_c: Quantity
    I_c: Quantity
    y_bc: Quantity
    # One strand's area times its modular ratio.
    strand_as_concrete: Quantity

    def __deepcopy__(self, _: Any) -> Self:
        return self

    def _crack(self, at_centroid: float, slope: float) -> tuple[float, list[float]]:
        """Its height, and its area, first and second moments downwards from the centroid."""
        y_c = self.y_bc.value
        tip = min(max(y_c + at_centroid / slope, 0), self.outline.depth.value) if slope > 0 else 0
        bands = within(self.outline.bands, 0, tip)
        return tip, [(-1) ** n * sum(band.moment(n, y_c) for band in bands) for n in range(3)]

    def under(self, M: Quantity, f_top: Quantity, f_bot: Quantity, strands: Acting) -> Cracked:
        """`f_top` and `f_bot` are the girder's stresses before the moment `M` comes on."""
        y_c, depth, A_c, I_c = (
            q.value for q in (self.y_bc, self.outline.depth, self.A_c, self.I_c)
        )
        A_p, z_p = strands.number * self.strand_as_concrete.value, y_c - strands.height.value
        # A stress is f + g z, with z downwards from the centroid.
        g_0 = (f_bot - f_top).value / depth
        f_0, f, g = f_bot.value - g_0 * y_c, 0.0, M.value / I_c
        for _ in range(_MOST_TRIALS):
            tip, (A, Q, I) = self._crack(f_0 + f, g_0 + g)
            k_0, k_1, k_2 = A_c - A + A_p, A_p * z_p - Q, I_c - I + A_p * z_p**2
            pull, turn = f_0 * A + g_0 * Q, M.value + f_0 * Q + g_0 * I
            if (stiffness := k_0 * k_2 - k_1**2) <= 0:
                break
            before = g
            f, g = (pull * k_2 - turn * k_1) / stiffness, (turn * k_0 - pull * k_1) / stiffness
            if abs(g - before) <= 1e-10 * abs(g):
                parts = (
                    ("The concrete, as if uncracked", f * A_c, g * I_c),
                    (
                        "Less the tension in the crack",
                        -pull - f * A - g * Q,
                        M.value - turn - f * Q - g * I,
                    ),
                    ("The strands", A_p * (f + g * z_p), A_p * (f + g * z_p) * z_p),
                )
                table = [
                    {"Part": name, "F": force(F), "M": moment(M_part)} for name, F, M_part in parts
                ]
                return Cracked(
                    stress(f + g * (y_c - depth)), stress(f + g * y_c), length(tip), table
                )
        raise ScriptError("the cracked section cannot carry Fatigue I. It needs far more strands.")
