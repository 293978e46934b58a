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
from calcdoc import along, calc, check, either, expect, provision, tabulate, taken_from
from calcdoc.aashto import distribution
from calcdoc.aashto.lever_rule import (
    LANES_KEY,
    lanes_with_presence,
    lever_rule_share,
    lever_rule_shares,
    one_truck_at_kerb,
)
from calcdoc.aashto.loads import design_lanes, multiple_presence, on_girder
from calcdoc.bridge.measures import long_unit, moment
from calcdoc.units import deg, ft, kPa, ksf, mm

__shows_python__ = False

expect(distribution_slab, one_of=["structural", "whole"])

"""## Stiffness and range of the formulas"""

t_s = h_d + h_iws if distribution_slab == "whole" else h_d  # Depth of the slab in the formulas
e_g = y_t + h_hs + t_s / 2  # From the girder's centroid to the slab's
K_g = distribution.stiffness_parameter(n, I_g, A_g, e_g)
S_max = either(4900 * mm, 16 * ft)  # Widest spacing in the formulas [Table 4.6.2.2.2b-1]

distribution.check_span_range(L)
distribution.check_layout_ranges(S, N_g)
distribution.check_section_ranges(t_s, K_g)
if theta_skew > 0:
    check(theta_skew <= 60 * deg, "Distribution formulas apply: skew", "Table 4.6.2.2.3c-1", utilisation=False)

if b_sw > 0:
    from book.inputs import sidewalk

    expect(sidewalk, one_of=["mountable", "protected"])
    if sidewalk == "mountable":
        """No barrier protects the sidewalks, so the trucks are first placed as if there were none."""
        d_road = d_e  # Roadway proper beyond the centre of an exterior girder
        w_road = w  # Width of the roadway proper
        d_e: long_unit() = w_o - b_bar  # From an exterior girder to the barrier's face [3.6.1.6]
        w = w_road + 2 * b_sw  # Width between the barriers
        N_L = design_lanes(w)
    else:
        """A barrier keeps the trucks off the sidewalks."""

d_ef = None
if position == "exterior":
    d_ef = distribution.overhang_in_formulas(d_e)
    distribution.check_overhang_range(d_ef)

DF_lever_1 = DF_lever = None
if S > S_max or N_g == 3:
    """## Lever rule

    With three girders the lever rule gives the shear, and caps the moment. Beyond the formulas' widest spacing it
    gives both."""
    DF_lever_1, DF_lever = lever_rule_shares(N_g, S, d_e, N_L, position)
elif position == "exterior":
    """## Lever rule"""
    DF_lever_1 = one_truck_at_kerb(N_g, S, d_e)  # Share with one lane loaded


@calc
def lever_rule(N_lanes):
    """The share with so many lanes loaded, for later chapters."""
    return lever_rule_share(N_lanes, N_g, S, d_e, position)


@calc
def rigid_share(N_lanes, m_p, e_1, w_L):
    Sigma_e: long_unit() = N_lanes * e_1 - N_lanes * (N_lanes - 1) * w_L / 2  # Sum of the trucks' offsets
    DF_rigid = distribution.rigid_section(N_lanes, m_p, Sigma_e, N_g, X_ext, Sigma_x2)
    return DF_rigid


@calc
def rigid_shares(w, N_L):
    w_L: long_unit() = min(either(3600 * mm, 12 * ft), w / N_L)  # Width of a lane [3.6.1.1.1]
    e_1: long_unit() = w / 2 - either(1500 * mm, 5 * ft)  # Offset of the first truck
    lanes = lanes_with_presence(N_L)
    DF_rigid = tabulate(rigid_share, "The rigid cross-section", over=lanes, key=LANES_KEY, e_1=e_1, w_L=w_L)
    DF_rigid_1 = 1.2 * (1 / N_g + X_ext * e_1 / Sigma_x2)  # Share with one lane loaded [@rigid_section]
    return DF_rigid_1, DF_rigid, w_L, e_1


is_rigid = False
if position == "exterior" and N_dia > 0:
    """## Rigid cross-section

    The lanes are loaded from the kerb, with each truck at the near side of its lane."""
    X_ext: long_unit() = (N_g - 1) * S / 2  # From the middle of the bridge to an exterior girder
    Sigma_x2: long_unit() ** 2 = N_g * (N_g**2 - 1) * S**2 / 12  # Sum of all girders' offsets squared
    DF_rigid_1, DF_rigid, w_L, e_1 = rigid_shares(w, N_L)
    is_rigid = provision("rigid_section") == "applied"
    if is_rigid:
        """The girder takes no less than the greatest in the table."""
    else:
        """This factor is shown for comparison, and is not applied."""

    @calc
    def rigid(N_lanes):
        """The share with so many lanes loaded, for later chapters."""
        return rigid_share(N_lanes, multiple_presence(N_lanes), e_1, w_L)


"""## Moment"""


@calc
def moment_shares(L, d_e, N_L, DF_lever_1, DF_lever):
    if S > S_max:
        DFM_1 = DF_lever_1  # Share of a lane's moment, one lane loaded
        DFM_2 = DF_lever  # Share of a lane's moment, any number of lanes loaded
    elif position == "exterior":
        DFM_1 = DF_lever_1  # Share of a lane's moment, one lane loaded
        if N_L > 1:
            DFM_int = distribution.moment_several_lanes(
                S, L, K_g, t_s
            )  # An interior girder's, two or more lanes loaded
            e_M = distribution.exterior_moment_ratio(d_e)
            DFM_2 = e_M * DFM_int  # Share of a lane's moment, two or more lanes loaded
        else:
            DFM_2 = DFM_1  # The roadway has no second lane
    else:
        DFM_1 = distribution.moment_one_lane(S, L, K_g, t_s)
        DFM_2 = distribution.moment_several_lanes(S, L, K_g, t_s) if N_L > 1 else DFM_1
    if N_g == 3 and S <= S_max:
        DFM_1 = min(DFM_1, DF_lever_1)  # Share with one lane loaded, capped for three girders
        DFM_2 = min(DFM_2, DF_lever)  # Share with more lanes loaded, capped for three girders
    if theta_skew >= 30 * deg:
        r_skew = distribution.skew_moment_factor(theta_skew, S, L, K_g, t_s)
        DFM_1 = r_skew * DFM_1  # One lane loaded, with skew
        DFM_2 = r_skew * DFM_2  # More lanes loaded, with skew
    return DFM_1, DFM_2


@calc
def moment_factors(L):
    DFM_1, DFM_2 = moment_shares(L, d_ef, N_L, DF_lever_1, DF_lever)
    if is_rigid:
        DFM = max(DFM_1, DFM_2, DF_rigid)  # Distribution factor for moment
        DFM_fat = max(DFM_1, DF_rigid_1) / 1.2  # For fatigue: one truck alone [3.6.1.1.2]
    else:
        DFM = max(DFM_1, DFM_2)  # Distribution factor for moment
        DFM_fat = DFM_1 / 1.2  # For fatigue: one truck alone [3.6.1.1.2]
    return DFM, DFM_fat


DFM, DFM_fat = moment_factors(L)

if span.is_shorter_for_hogging:
    """## Hogging moment

    The factors are worked again, under the same symbols, with a shorter span."""
    L_neg = taken_from(span.shortest_for_hogging, "The mean of the spans beside a pier")  # Span for hogging [4.6.2.2.1]
    DFM_neg, DFM_fat_neg = moment_factors(L_neg)  # For hogging, and next for hogging in fatigue
elif span.is_continuous:
    """Hogging takes the mean of the spans beside a pier. That is no shorter than this span, whose factors are safe."""
    DFM_neg = DFM  # Distribution factor for hogging
    DFM_fat_neg = DFM_fat  # Distribution factor for hogging in fatigue

"""## Shear"""


@calc
def shear_shares(e_V, N_L, DF_lever_1, DF_lever):
    if S > S_max or N_g == 3:
        DFV_1 = DF_lever_1  # Share of a lane's shear, one lane loaded
        DFV_2 = DF_lever  # Share of a lane's shear, any number of lanes loaded
    elif position == "exterior":
        DFV_1 = DF_lever_1  # Share of a lane's shear, one lane loaded
        if N_L > 1:
            DFV_2 = e_V * DFV_int  # Share of a lane's shear, two or more lanes loaded
        else:
            DFV_2 = DFV_1  # The roadway has no second lane
    else:
        DFV_1 = distribution.shear_one_lane(S)
        DFV_2 = distribution.shear_several_lanes(S) if N_L > 1 else DFV_1
    return DFV_1, DFV_2


e_V = None
if position == "exterior" and N_L > 1 and S <= S_max and N_g > 3:
    DFV_int = distribution.shear_several_lanes(S)  # An interior girder's, two or more lanes loaded
    e_V = distribution.exterior_shear_ratio(d_ef)
DFV_1, DFV_2 = shear_shares(e_V, N_L, DF_lever_1, DF_lever)
c_skew = distribution.skew_shear_factor(theta_skew, L, K_g, t_s) if theta_skew > 0 else taken_from(1, "No skew")
if is_rigid:
    DFV = max(c_skew * DFV_1, c_skew * DFV_2, c_skew * DF_rigid)  # Distribution factor for shear
    DFV_fat = c_skew * max(DFV_1, DF_rigid_1) / 1.2  # For shear in fatigue [3.6.1.1.2]
else:
    DFV = max(c_skew * DFV_1, c_skew * DFV_2)  # Distribution factor for shear
    DFV_fat = c_skew * DFV_1 / 1.2  # For shear in fatigue [3.6.1.1.2]

DFM_PL = DFM_neg_PL = DFV_PL = None
if position == "exterior" and b_sw > either(600 * mm, 2 * ft) and sidewalk == "mountable":
    """## Trucks on the roadway, with pedestrians

    Pedestrians do not share a sidewalk with a truck. So the factors are worked again with the trucks between the kerbs,
    and the girder takes the worse of the two cases."""
    N_road = design_lanes(w_road)  # Lanes of the roadway proper
    d_rf = distribution.overhang_in_formulas(d_road)
    DF_road = None
    if S > S_max or N_g == 3:
        DF_road_1, DF_road = lever_rule_shares(N_g, S, d_road, N_road, position)
    else:
        DF_road_1 = one_truck_at_kerb(N_g, S, d_road)  # Share with one lane loaded
    DFM_1_PL, DFM_2_PL = moment_shares(L, d_rf, N_road, DF_road_1, DF_road)
    e_V_PL = distribution.exterior_shear_ratio(d_rf)
    DFV_1_PL, DFV_2_PL = shear_shares(e_V_PL, N_road, DF_road_1, DF_road)
    if is_rigid:
        DF_rigid_PL_1, DF_rigid_PL, w_L_PL, e_1_PL = rigid_shares(w_road, N_road)
        DFM_PL = max(DFM_1_PL, DFM_2_PL, DF_rigid_PL)  # For moment, with pedestrians
        DFV_PL = c_skew * max(DFV_1_PL, DFV_2_PL, DF_rigid_PL)  # For shear, with pedestrians
    else:
        DFM_PL = max(DFM_1_PL, DFM_2_PL)  # For moment, with pedestrians
        DFV_PL = c_skew * max(DFV_1_PL, DFV_2_PL)  # For shear, with pedestrians
    if span.is_shorter_for_hogging:
        DFM_1_PL, DFM_2_PL = moment_shares(L_neg, d_rf, N_road, DF_road_1, DF_road)
        DFM_neg_PL = max(DFM_1_PL, DFM_2_PL, DFM_PL)  # For hogging, with pedestrians
    elif span.is_continuous:
        DFM_neg_PL = DFM_PL  # For hogging, with pedestrians

if position == "exterior":
    from book.inputs import widening

    expect(widening, one_of=["possible", "never"])
    if widening == "possible":
        """## Future widening

        This girder may become an interior one, so it takes no less of the traffic than one does."""
        from book.interior_distribution import DFM as DFM_i
        from book.interior_distribution import DFV as DFV_i

        DFM = max(DFM, DFM_i)  # Distribution factor for moment, as used [2.5.2.7.1]
        DFV = max(DFV, DFV_i)  # Distribution factor for shear, as used [2.5.2.7.1]
        if DFM_PL is not None:
            DFM_PL = max(DFM_PL, DFM_i)  # For moment with pedestrians, as used [2.5.2.7.1]
            DFV_PL = max(DFV_PL, DFV_i)  # For shear with pedestrians, as used [2.5.2.7.1]
        if span.is_continuous:
            from book.interior_distribution import DFM_neg as DFM_neg_i

            DFM_neg = max(DFM_neg, DFM_neg_i)  # Distribution factor for hogging, as used [2.5.2.7.1]
            if DFM_neg_PL is not None:
                DFM_neg_PL = max(DFM_neg_PL, DFM_neg_i)  # For hogging with pedestrians, as used [2.5.2.7.1]

"""## Live load on the girder"""

if b_sw > either(600 * mm, 2 * ft):
    """Pedestrians act together with the traffic on the roadway. The girder takes the greater of an equal share of both
    sidewalks and its share of one by the lever rule."""
    w_PL = either(3.6 * kPa, 0.075 * ksf) * b_sw  # Pedestrians on one sidewalk [3.6.1.6]
    y_PL = w_o - b_bar - b_sw / 2  # From the exterior girder out to them
    r_PL = max(1 + y_PL / S, 2 / N_g) if position == "exterior" else max(-y_PL / S, 2 / N_g)  # The girder's share
    k_PL = r_PL * w_PL / w_lane  # Pedestrians on the girder, as a share of the lane load
else:
    k_PL = taken_from(0, "No pedestrians")  # Pedestrians on the girder, as a share of the lane load


@along
def M_LL_IM(x):
    """Sagging from live load, with impact."""
    return on_girder(DFM, M_HL, k_PL, M_lane, DFM_PL)


@along
def M_LL_IM_neg(x):
    """Hogging from live load, with impact."""
    return (
        on_girder(DFM_neg, M_HL_neg, k_PL, M_lane_neg, DFM_neg_PL)
        if span.is_continuous
        else taken_from(moment(0), "A simple span")
    )


@along(ref="3.6.1.4")
def M_f(x):
    """Sagging from the fatigue truck, with impact."""
    return DFM_fat * (1 + IM_fat) * M_fat


@along(ref="3.6.1.4")
def M_f_neg(x):
    """Hogging from the fatigue truck, with impact."""
    return DFM_fat_neg * (1 + IM_fat) * M_fat_neg if span.is_continuous else taken_from(moment(0), "A simple span")


M_LL_IM(x_mid)
M_f(x_mid)
if span.is_continuous:
    M_LL_IM_neg(M_HL_neg.trough(span.divisions()))
