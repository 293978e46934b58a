"""A girder as a rating sees it, whatever its type."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

from calcdoc.authoring import Profile
from calcdoc.bridge.analysis.spans import Span, Stations
from calcdoc.bridge.girders.remaining import Loss
from calcdoc.units import Quantity

# An @along value, or one value for every station.
Along = Profile | Quantity | float


@dataclass(frozen=True, eq=False)
class Bending:
    """The section under sagging or under hogging. Its moments are sizes, without sign."""

    M_r: Along
    M_cr_f: Along
    # The moment that takes the steel to its limit in Service I.
    M_sI: Along | None
    phi_f: Along
    z: Along
    d_v: Along
    # Of the steel in tension: the force that it can carry, its stiffness, and its locked-in force.
    T_r: Along
    K_s: Along
    F_po: Along | None
    DFM: float
    # For a vehicle that is alone on the bridge.
    DFM_alone: float


@dataclass(frozen=True, eq=False)
class Web:
    f_prime_c: Quantity
    b_v: Quantity
    phi_v: float
    # The stirrups' force in each unit of length, and the factor on β where they are too few.
    q_s: Along
    k_beta: Along
    # Positive where it opposes a positive shear.
    V_p: Along | None
    DFV: float
    DFV_alone: float
    # The critical sections, and the faces of the bearings beside them.
    critical: Sequence[Quantity]
    faces: Sequence[Quantity]
    # From the soffit to the steel in tension.
    y_s: Along


@dataclass(frozen=True, eq=False)
class Soffit:
    """Tension is positive."""

    f_D: Along
    f_R: Quantity
    S_bc: Quantity
    # On the design load.
    gamma_III: float


@dataclass(frozen=True, eq=False)
class Girder:
    name: str
    # How it stands, for the summary.
    state: str
    span: Span
    stations: Stations
    M_DC: Along
    M_DW: Along
    V_DC: Along
    V_DW: Along
    sagging: Bending
    hogging: Bending | None
    web: Web
    soffit: Soffit | None

    def __deepcopy__(self, _: Any) -> Self:
        return self

    @property
    def title(self) -> str:
        is_one_span = not self.span.is_continuous
        return self.name.capitalize() if is_one_span else f"Span {self.span.index + 1}, {self.name}"


def in_words(f_prime_c: Quantity, surfacing: Quantity, losses: Sequence[Loss]) -> str:
    lost = sum(loss.number for loss in losses)
    said = [
        f"concrete of {f_prime_c}",
        f"surfacing of {surfacing}" if surfacing else "no surfacing",
    ]
    return ", ".join([*said, f"{lost} strands or bars lost" if lost else "no steel lost"])


@dataclass(frozen=True)
class Factors:
    """On resistance, and on permanent load."""

    condition: str
    phi_cs: float
    phi_c: float
    gamma_DC: float
    gamma_DW: float
    gamma_DC_min: float
    gamma_DW_min: float
