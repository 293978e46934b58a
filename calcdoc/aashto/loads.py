"""Design lanes, the live-load effect on a beam, and load combinations (Section 3)."""

from typing import Any

from calcdoc import calc, either
from calcdoc.bridge.sources import cited_as
from calcdoc.units import Quantity, floor, ft, mm


@calc(ref="3.6.1.1.1")
def design_lanes(w: Quantity) -> int:
    """Number of design lanes."""
    if w > either(7200 * mm, 24 * ft):
        N_L = floor(w / either(3600 * mm, 12 * ft))
    elif w >= either(6000 * mm, 20 * ft):
        N_L = 2
    else:
        N_L = 1
    return N_L


@calc(ref="3.6.1.3.1")
def live_load_effect(DF: float, IM: float, Q_axles: Quantity, Q_lane: Quantity) -> Quantity:
    """Live load on one beam, with the dynamic allowance on the axles only."""
    return DF * ((1 + IM) * Q_axles + Q_lane)


@calc(ref="3.6.1.3.1")
def on_girder(
    DF: float, Q_HL: Quantity, k_PL: float, Q_lane: Quantity, DF_PL: Any = None
) -> Quantity:
    """Pedestrians, where there are any, stand as the lane load does."""
    # With DF_PL, they go with that factor, and DF is for trucks on the sidewalk without them.
    _has_pedestrians, _is_enveloped = bool(k_PL), DF_PL is not None
    if _is_enveloped:
        _is_negative = bool(Q_HL < 0)
        if _is_negative:
            return min(DF * Q_HL, DF_PL * Q_HL + k_PL * Q_lane)
        return max(DF * Q_HL, DF_PL * Q_HL + k_PL * Q_lane)
    if _has_pedestrians:
        return DF * Q_HL + k_PL * Q_lane
    return DF * Q_HL


@cited_as("Table 3.6.1.1.2-1")
def multiple_presence(lanes: int) -> float:
    """Table 3.6.1.1.2-1."""
    return {1: 1.2, 2: 1.0, 3: 0.85}.get(lanes, 0.65)


@calc(ref="Tables 3.4.1-1, 3.4.1-2")
def strength_I(eta: float, Q_DC: Quantity, Q_DW: Quantity, Q_LL_IM: Quantity) -> Quantity:
    """Strength I, with the maximum factors on permanent load."""
    return eta * (1.25 * Q_DC + 1.50 * Q_DW + 1.75 * Q_LL_IM)
