"""# Live-load distribution

The share of a lane that the girder takes comes from the code's formulas for a concrete deck on precast beams. They
include the multiple presence factor, and hold within the ranges checked below.
"""

from book.bridge import N_L, L, N_g, S, b_bar, b_sw, d_e, h_d, h_hs, h_iws, span, theta_skew, w, w_o, x_mid
from book.girder import A_g, I_g, y_t
from book.inputs import distribution_slab
from book.live import M_HL, IM_fat, M_fat, M_fat_neg, M_HL_neg, M_lane, M_lane_neg, w_lane
from book.loads import N_dia
from book.section import n, position
from calcdoc import along, calc, check, either, expect, provision, tabulate
from calcdoc.aashto import distribution
from calcdoc.aashto.loads import multiple_presence, on_girder
from calcdoc.bridge.analysis.lever_rule import Roadway
from calcdoc.bridge.measures import long_unit, moment
from calcdoc.units import deg, ft, kPa, ksf, mm

expect(distribution_slab, one_of=["structural", "whole"])

_span, _is_exterior, _is_skewed = span, position == "exterior", theta_skew > 0
_roadway = Roadway(N_g, S, d_e, either(1800 * mm, 6 * ft), either(600 * mm, 2 * ft))
_is_wide, _has_three, _has_lanes = S > either(4900 * mm, 16 * ft), N_g == 3, N_L > 1
_counts_all, _lanes = distribution_slab == "whole", {"N_lanes": range(1, N_L + 1)}

"""## Stiffness and range of the formulas"""

t_s = h_d + h_iws if _counts_all else h_d  # Depth of the slab in the formulas
e_g = y_t + h_hs + t_s / 2  # From the girder's centroid to the slab's
K_g = distribution.stiffness_parameter(n, I_g, A_g, e_g)

distribution.check_span_range(L)
distribution.check_layout_ranges(S, N_g)
distribution.check_section_ranges(t_s, K_g)
if _is_exterior:
    distribution.check_overhang_range(d_e)
if _is_skewed:
    check(theta_skew <= 60 * deg, "Distribution formulas apply: skew", "Table 4.6.2.2.3c-1", utilisation=False)


@calc(ref="C4.6.2.2.1")
def lever_rule(N_lanes):
    m_p = multiple_presence(N_lanes)  # Multiple presence factor [Table 3.6.1.1.2-1]
    r_wheels = _roadway.ordinates(N_lanes, exterior=_is_exterior)  # Girder's share of each wheel
    DF_lever = m_p * sum(r_wheels) / 2  # Share of a lane by the lever rule
    return DF_lever


if _is_wide or _has_three:
    """## Lever rule

    With three girders the lever rule gives the shear, and caps the moment. Beyond the formulas' widest spacing it
    gives both. Trucks stand side by side, all at the least gap between wheels."""
    DF_lever = tabulate(lever_rule, "The lever rule", over=_lanes, show=["m_p", "DF_lever"])
    _one_lane = lever_rule(1)
    DF_lever_1 = _one_lane  # Share by the lever rule with one lane loaded, from the table
elif _is_exterior:
    """## Lever rule"""
    DF_lever_1 = distribution.exterior_lever_rule(S, d_e)  # Share with one lane loaded

_is_rigid = _is_exterior and N_dia > 0
if _is_rigid:
    """## Rigid cross-section

    The lanes are loaded from the kerb, with each truck at the near side of its lane."""
    X_ext: long_unit() = (N_g - 1) * S / 2  # From the middle of the bridge to an exterior girder
    Sigma_x2: long_unit() ** 2 = N_g * (N_g**2 - 1) * S**2 / 12  # Sum of all girders' offsets squared
    w_L: long_unit() = min(either(3600 * mm, 12 * ft), w / N_L)  # Width of a lane [3.6.1.1.1]
    e_1: long_unit() = w / 2 - either(1500 * mm, 5 * ft)  # Offset of the first truck

    @calc
    def rigid(N_lanes):
        m_p = multiple_presence(N_lanes)  # Multiple presence factor [Table 3.6.1.1.2-1]
        Sigma_e: long_unit() = N_lanes * e_1 - N_lanes * (N_lanes - 1) * w_L / 2  # Sum of the trucks' offsets
        DF_rigid = distribution.rigid_section(N_lanes, m_p, Sigma_e, N_g, X_ext, Sigma_x2)
        return DF_rigid

    DF_rigid = tabulate(rigid, "The rigid cross-section", over=_lanes)
    _one_lane = rigid(1)
    DF_rigid_1 = _one_lane  # Share with one lane loaded, from the table [@rigid_section]
    if provision("rigid_section") == "omitted":
        """This factor is shown for comparison, and is not applied."""
        _is_rigid = False

"""## Moment"""


@calc
def moment_factors(L):
    if _is_wide:
        DFM_1 = DF_lever_1  # Share of a lane's moment, one lane loaded
        DFM_2 = DF_lever  # Share of a lane's moment, any number of lanes loaded
    elif not _has_lanes:
        DFM_1 = DF_lever_1 if _is_exterior else distribution.moment_one_lane(S, L, K_g, t_s)
        DFM_2 = 0  # The roadway has no second lane
    elif _is_exterior:
        DFM_1 = DF_lever_1  # Share of a lane's moment, one lane loaded
        DFM_int = distribution.moment_several_lanes(S, L, K_g, t_s)  # An interior girder's, two or more lanes loaded
        e_M = distribution.exterior_moment_ratio(d_e)
        DFM_2 = e_M * DFM_int  # Share of a lane's moment, two or more lanes loaded
    else:
        DFM_1 = distribution.moment_one_lane(S, L, K_g, t_s)
        DFM_2 = distribution.moment_several_lanes(S, L, K_g, t_s)
    if _has_three and not _is_wide:
        DFM_1 = min(DFM_1, DF_lever_1)  # Share with one lane loaded, capped for three girders
        DFM_2 = min(DFM_2, DF_lever)  # Share with more lanes loaded, capped for three girders
    if _is_skewed and theta_skew >= 30 * deg:
        r_skew = distribution.skew_moment_factor(theta_skew, S, L, K_g, t_s)
        DFM_1 = r_skew * DFM_1  # One lane loaded, with skew
        DFM_2 = r_skew * DFM_2  # More lanes loaded, with skew
    DFM = max(DFM_1, DFM_2, DF_rigid) if _is_rigid else max(DFM_1, DFM_2)  # Distribution factor for moment
    DFM_fat = (max(DFM_1, DF_rigid_1) if _is_rigid else DFM_1) / 1.2  # For fatigue: one truck alone [3.6.1.1.2]
    return DFM, DFM_fat


DFM, DFM_fat = moment_factors(L)

if _span.shortest_for_hogging < _span.L:
    L_neg = _span.shortest_for_hogging  # For hogging, the mean of the spans beside a pier [4.6.2.2.1]
    DFM_neg, DFM_fat_neg = moment_factors(L_neg)
elif _span.is_continuous:
    DFM_neg = DFM  # Distribution factor for hogging
    DFM_fat_neg = DFM_fat  # Distribution factor for hogging in fatigue

"""## Shear"""

if _is_wide or _has_three:
    DFV_1 = DF_lever_1  # Share of a lane's shear, one lane loaded
    DFV_2 = DF_lever  # Share of a lane's shear, any number of lanes loaded
else:
    DFV_1 = DF_lever_1 if _is_exterior else distribution.shear_one_lane(S)  # Share of a lane's shear, one lane loaded
    if not _has_lanes:
        DFV_2 = 0  # The roadway has no second lane
    elif _is_exterior:
        DFV_int = distribution.shear_several_lanes(S)  # An interior girder's, two or more lanes loaded
        e_V = distribution.exterior_shear_ratio(d_e)
        DFV_2 = e_V * DFV_int  # Share of a lane's shear, two or more lanes loaded
    else:
        DFV_2 = distribution.shear_several_lanes(S)

if _is_skewed:
    c_skew = distribution.skew_shear_factor(theta_skew, L, K_g, t_s)
    if _is_rigid:
        DFV = max(c_skew * DFV_1, c_skew * DFV_2, c_skew * DF_rigid)  # Distribution factor for shear
    else:
        DFV = max(c_skew * DFV_1, c_skew * DFV_2)  # Distribution factor for shear
    DFV_fat = c_skew * (max(DFV_1, DF_rigid_1) if _is_rigid else DFV_1) / 1.2  # For shear in fatigue [3.6.1.1.2]
else:
    DFV = max(DFV_1, DFV_2, DF_rigid) if _is_rigid else max(DFV_1, DFV_2)  # Distribution factor for shear
    DFV_fat = (max(DFV_1, DF_rigid_1) if _is_rigid else DFV_1) / 1.2  # For shear in fatigue [3.6.1.1.2]

if _is_exterior:
    from book.inputs import widening

    expect(widening, one_of=["possible", "never"])
_may_widen = _is_exterior and widening == "possible"
if _may_widen:
    """## Future widening

    This girder may become an interior one, so it takes no less of the traffic than one does."""
    from book.interior_distribution import DFM as DFM_i
    from book.interior_distribution import DFV as DFV_i

    DFM = max(DFM, DFM_i)  # Distribution factor for moment, as used [2.5.2.7.1]
    DFV = max(DFV, DFV_i)  # Distribution factor for shear, as used [2.5.2.7.1]
    if _span.is_continuous:
        from book.interior_distribution import DFM_neg as DFM_neg_i

        DFM_neg = max(DFM_neg, DFM_neg_i)  # Distribution factor for hogging, as used [2.5.2.7.1]

"""## Live load on the girder"""

_has_pedestrians = bool(b_sw > either(600 * mm, 2 * ft))
if _has_pedestrians:
    """Pedestrians act together with the traffic. The girder takes the greater of an equal share of both sidewalks and
    its share of one by the lever rule. A truck that mounts the sidewalk is not checked."""
    w_PL = either(3.6 * kPa, 0.075 * ksf) * b_sw  # Pedestrians on one sidewalk [3.6.1.6]
    y_PL = w_o - b_bar - b_sw / 2  # From the exterior girder out to them
    r_PL = max(1 + y_PL / S, 2 / N_g) if _is_exterior else max(-y_PL / S, 2 / N_g)  # The girder's share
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
if _span.is_continuous:
    M_LL_IM_neg(M_HL_neg.trough(span.divisions()))
