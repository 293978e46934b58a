"""# Live-load distribution

The share of a lane that the girder takes comes from the code's formulas for a concrete deck on
precast beams. They include the multiple presence factor, and hold within the ranges checked below.
"""

from book.bridge import (
    N_L,
    L,
    N_g,
    S,
    W,
    b_bar,
    b_sw,
    d_e,
    h_d,
    h_hs,
    h_iws,
    span,
    theta_skew,
    w,
    x_mid,
)
from book.girder import A_g, I_g, y_t
from book.inputs import distribution_slab
from book.live import M_HL, IM_fat, M_fat, M_fat_neg, M_HL_neg, M_lane, M_lane_neg, w_lane
from book.loads import N_dia
from book.section import n, position
from calcdoc import along, calc, check, either, expect, provision, tabulate
from calcdoc.aashto import distribution
from calcdoc.aashto.loads import multiple_presence, on_girder
from calcdoc.bridge.lever_rule import Roadway
from calcdoc.bridge.measures import long_unit, moment
from calcdoc.units import deg, ft, kPa, ksf, mm

expect(distribution_slab, one_of=["structural", "whole"])

_span, _is_exterior, _is_skewed = span, position == "exterior", theta_skew > 0
_roadway = Roadway(N_g, S, d_e, either(1800 * mm, 6 * ft), either(600 * mm, 2 * ft))
_is_wide, _has_three, _has_lanes = S > either(4900 * mm, 16 * ft), N_g == 3, N_L > 1
_counts_all = distribution_slab == "whole"

"""## Stiffness and range of the formulas"""

t_s = h_d + h_iws if _counts_all else h_d  # Depth of the slab in the formulas
e_g = y_t + h_hs + t_s / 2  # From the girder's centroid to the slab's
K_g = distribution.stiffness_parameter(n, I_g, A_g, e_g)

distribution.check_span_range(L)
check(
    S >= either(1100 * mm, 3.5 * ft),
    "Distribution formulas apply: spacing",
    "Table 4.6.2.2.2b-1",
    utilisation=False,
)
distribution.check_section_ranges(t_s, K_g)
if _is_exterior:
    check(
        either(-300 * mm, -1 * ft) <= d_e <= either(1700 * mm, 5.5 * ft),
        "Distribution formulas apply: overhang",
        "Table 4.6.2.2.2d-1",
    )
if _is_skewed:
    check(
        theta_skew <= 60 * deg,
        "Distribution formulas apply: skew",
        "Table 4.6.2.2.3c-1",
        utilisation=False,
    )


@calc(ref="C4.6.2.2.1")
def lever_rule(N_lanes):
    m_p = multiple_presence(N_lanes)  # Multiple presence factor [Table 3.6.1.1.2-1]
    r_wheels = _roadway.ordinates(N_lanes, exterior=_is_exterior)  # Girder's share of each wheel
    DF_lever = m_p * sum(r_wheels) / 2  # Share of a lane by the lever rule
    return DF_lever


@calc
def moment_factors(L):
    """Shares of a lane's moment, with one lane loaded and with more."""
    if _is_exterior:
        DFM_1 = DF_lever_1  # Share of a lane's moment, one lane loaded
    else:
        DFM_1 = distribution.moment_one_lane(S, L, K_g, t_s)
    if not _has_lanes:
        return DFM_1, DFM_1
    DFM_2 = distribution.moment_several_lanes(S, L, K_g, t_s)
    if _is_exterior:
        DFM_2 = e_M * DFM_2  # Exterior girder's share, two or more lanes loaded
    return DFM_1, DFM_2


@calc
def square_moment(L):
    if _is_wide:
        return DF_lever_1, DF_lever
    DFM_1, DFM_2 = moment_factors(L)
    if _has_three:
        DFM_1 = min(DFM_1, DF_lever_1)  # With three girders, one lane loaded
        DFM_2 = min(DFM_2, DF_lever)  # With three girders, any number of lanes loaded
    return DFM_1, DFM_2


if _is_wide or _has_three:
    """## Lever rule

    With three girders the lever rule gives the shear, and caps the moment. Beyond the formulas'
    widest spacing it gives both. Trucks stand side by side, as close as their lanes allow."""
    DF_lever_1 = lever_rule(1)  # Share by the lever rule, one lane loaded
    DF_lever = tabulate(
        lever_rule, "The lever rule", over={"N_lanes": range(1, N_L + 1)}, show=["m_p", "DF_lever"]
    )
elif _is_exterior:
    """## Lever rule"""
    DF_lever_1 = distribution.exterior_lever_rule(S, d_e)  # Share with one lane loaded


_is_rigid = _is_exterior and N_dia > 0
if _is_rigid:
    """## Rigid cross-section

    The lanes are loaded from the kerb, with each truck at the near side of its lane."""
    X_ext: long_unit() = (N_g - 1) * S / 2  # From the middle of the bridge to an exterior girder
    Sigma_x2: long_unit() ** 2 = (
        N_g * (N_g**2 - 1) * S**2 / 12
    )  # Sum of all girders' offsets squared
    w_L: long_unit() = min(either(3600 * mm, 12 * ft), w / N_L)  # Width of a lane [3.6.1.1.1]
    e_1: long_unit() = w / 2 - either(1500 * mm, 5 * ft)  # Offset of the first truck

    @calc
    def rigid(N_lanes):
        m_p = multiple_presence(N_lanes)  # Multiple presence factor [Table 3.6.1.1.2-1]
        Sigma_e: long_unit() = N_lanes * e_1 - N_lanes * (N_lanes - 1) * w_L / 2  # Sum of offsets
        DF_rigid = distribution.rigid_section(N_lanes, m_p, Sigma_e, N_g, X_ext, Sigma_x2)
        return DF_rigid

    DF_rigid = tabulate(rigid, "The rigid cross-section", over={"N_lanes": range(1, N_L + 1)})
    _one_lane = rigid(1)
    DF_rigid_1 = _one_lane  # Rigid section's share with one lane loaded
    if provision("rigid_section") == "omitted":
        """This book does not apply it: see the design basis."""
        _is_rigid = False

"""## Moment"""

if _is_exterior and _has_lanes and not _is_wide:
    e_M = distribution.exterior_moment_ratio(d_e)


@calc
def design_moment_factors(L):
    DFM_1, DFM_2 = square_moment(L)
    if theta_skew >= 30 * deg:
        r_skew = distribution.skew_moment_factor(theta_skew, S, L, K_g, t_s)
        DFM_1 = r_skew * DFM_1  # One lane loaded, with skew
        DFM_2 = r_skew * DFM_2  # More lanes loaded, with skew
    if _is_rigid:
        return max(DFM_1, DFM_2, DF_rigid), max(DFM_1, DF_rigid_1) / 1.2
    return max(DFM_1, DFM_2), DFM_1 / 1.2


DFM, DFM_fat = design_moment_factors(L)
"""The girder takes {DFM} of a lane's moment. For fatigue it takes {DFM_fat}: one truck, without the
multiple presence factor."""

_is_unequal = bool(span.shortest_for_hogging < L)
if _is_unequal:
    L_neg = _span.shortest_for_hogging  # Mean of the spans beside a pier [Table 4.6.2.2.1-2]
    DFM_neg, DFM_fat_neg = design_moment_factors(L_neg)
elif _span.is_continuous:
    DFM_neg = DFM  # Distribution factor for hogging
    DFM_fat_neg = DFM_fat  # Distribution factor for hogging in fatigue

"""## Shear"""

if _is_wide or _has_three:
    DFV_1 = DF_lever_1  # Share of a lane's shear, one lane loaded
    DFV_2 = DF_lever  # Share of a lane's shear, any number of lanes loaded
else:
    DFV_1 = (
        DF_lever_1 if _is_exterior else distribution.shear_one_lane(S)
    )  # Share of a lane's shear, one lane loaded
    DFV_2 = distribution.shear_several_lanes(S) if _has_lanes else DFV_1
    if _is_exterior and _has_lanes:
        e_V = distribution.exterior_shear_ratio(d_e)
        DFV_2 = e_V * DFV_2  # Exterior girder's share, two or more lanes loaded

if _is_rigid:
    DFV_1 = max(DFV_1, DF_rigid_1)  # One lane loaded, at least the rigid section's
if _is_skewed:
    c_skew = distribution.skew_shear_factor(theta_skew, L, K_g, t_s)
    DFV_1 = c_skew * DFV_1  # One lane loaded, with skew
    DFV_2 = c_skew * DFV_2  # More lanes loaded, with skew

if _is_rigid and _is_skewed:
    DFV = max(DFV_1, DFV_2, c_skew * DF_rigid)  # Distribution factor for shear
elif _is_rigid:
    DFV = max(DFV_1, DFV_2, DF_rigid)  # Distribution factor for shear
else:
    DFV = max(DFV_1, DFV_2)  # Distribution factor for shear
DFV_fat = DFV_1 / 1.2  # Distribution factor for shear in fatigue [3.6.1.1.2]

"""## Live load on the girder"""

_has_pedestrians = bool(b_sw > either(600 * mm, 2 * ft))
if _has_pedestrians:
    """Pedestrians act together with the traffic. The girder takes the greater of an equal share of
    both sidewalks and its share of one by the lever rule."""
    w_PL = either(3.6 * kPa, 0.075 * ksf) * b_sw  # Pedestrians on one sidewalk [3.6.1.6]
    y_PL = (W - (N_g - 1) * S) / 2 - b_bar - b_sw / 2  # From the exterior girder out to them
    r_PL = max(1 + y_PL / S, 2 / N_g) if _is_exterior else max(-y_PL / S, 2 / N_g)  # Its share
    k_PL = r_PL * w_PL / w_lane  # Pedestrians on the girder, as a share of the lane load
else:
    k_PL = 0  # Pedestrians on the girder: there are none


@along
def M_LL_IM(x):
    """Sagging from live load, with impact."""
    return on_girder(DFM, M_HL, k_PL, M_lane)


@along
def M_LL_IM_neg(x):
    """Hogging from live load, with impact."""
    return on_girder(DFM_neg, M_HL_neg, k_PL, M_lane_neg) if _span.is_continuous else moment(0)


@along(ref="3.6.1.4")
def M_f(x):
    """Sagging from the fatigue truck, with impact."""
    return DFM_fat * (1 + IM_fat) * M_fat


@along(ref="3.6.1.4")
def M_f_neg(x):
    """Hogging from the fatigue truck, with impact."""
    return DFM_fat_neg * (1 + IM_fat) * M_fat_neg if _span.is_continuous else moment(0)


M_LL_IM(x_mid)
M_f(x_mid)
