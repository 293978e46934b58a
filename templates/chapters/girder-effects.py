"""# Moments and shears

The stations are the twentieth points, the bearings and their faces, the critical sections for shear,
and the places where strands start, reach their force or turn. Sagging is positive.
"""

from book.bridge import L, L_g, a_end, f_prime_c, h_d, h_hs, h_iws, span, w_b, x_A, x_mid
from book.combinations import gamma_III, strength_I, strength_IV, with_maximum_factors
from book.distribution import DFV, M_LL_IM, M_f, M_f_neg, M_LL_IM_neg, k_PL
from book.distribution import names_offered as distribution_names
from book.girder import b_tf, b_w, outline
from book.inputs import P_add
from book.live import (
    IM,
    M_HL,
    P_1,
    P_2,
    P_3,
    V_HL,
    M_fat,
    M_fat_neg,
    M_HL_neg,
    M_lane,
    M_lane_neg,
    V_HL_neg,
    V_lane,
    V_lane_neg,
    loading,
    s_tr,
    w_lane,
)
from book.loads import (
    M_DC1,
    M_DC2,
    M_DW,
    V_DC1,
    V_DC2,
    V_DW,
    M_dia,
    M_g,
    M_sh,
    V_dia,
    V_g,
    V_sh,
    w_DC2,
    w_DW,
    w_g,
    w_sh,
)
from book.section import b_eff, f_prime_cd, h
from book.strands import A_p, f_pu, f_py, steel
from calcdoc import along, check, expect, provision, table_along, taken_from
from calcdoc.aashto import prestress, shear
from calcdoc.aashto.flexure import stress_block_factor
from calcdoc.aashto.loads import on_girder
from calcdoc.aashto.reactions import LaneReactions
from calcdoc.bridge.analysis.point_loads import PointLoads
from calcdoc.bridge.girders.along_span import beyond_the_envelopes, critical_sections
from calcdoc.bridge.girders.catalogue import bar, names
from calcdoc.bridge.measures import long_unit
from calcdoc.bridge.statics import shear_of_three_axles
from calcdoc.units import kN

__shows_python__ = False  # Only tests of numbers are printed

expect(P_add, 0 * kN, 1000 * kN, listed=True)

DFV_PL = None
if "DFV_PL" in distribution_names:  # a copy of the first release's chapter has none
    from book.distribution import DFV_PL

added = PointLoads(span)
if any(P_add):
    from book.loads import added

is_mirrored = steel.is_symmetric and not span.is_continuous and not added


@along
def M_DC(x):
    """Moment from the structure."""
    return M_DC1 + M_DC2


@along
def M_I(x):
    """Greatest moment, Strength I."""
    return strength_I(M_DC, M_DW, M_LL_IM, +1)


@along
def M_IV(x):
    """Moment in Strength IV."""
    return strength_IV(M_DC, M_DW)


@along
def M_u(x):
    """Greatest factored moment."""
    return max(M_I, M_IV)


@along
def M_u_min(x):
    """Least factored moment, Strength I."""
    return strength_I(M_DC, M_DW, M_LL_IM_neg, -1)


@along
def M_c(x):
    """Permanent moment on the composite section."""
    return M_DC2 + M_DW


@along
def M_cI(x):
    """Greatest moment on the composite section, Service I."""
    return M_c + M_LL_IM


@along
def M_cIII(x):
    """Greatest moment on the composite section, Service III."""
    return M_c + gamma_III * M_LL_IM


@along
def M_cI_neg(x):
    """Least moment on the composite section, Service I."""
    return M_c + M_LL_IM_neg


@along
def M_cIII_neg(x):
    """Least moment on the composite section, Service III."""
    return M_c + gamma_III * M_LL_IM_neg


@along
def V_DC(x):
    """Shear from the structure."""
    return V_DC1 + V_DC2


@along
def V_LL_IM(x):
    """Greatest shear from live load, with impact."""
    return on_girder(DFV, V_HL, k_PL, V_lane, DFV_PL)


@along
def V_LL_IM_neg(x):
    """Least shear from live load, with impact."""
    return on_girder(DFV, V_HL_neg, k_PL, V_lane_neg, DFV_PL)


@along
def V_I(x):
    """Greatest shear, Strength I."""
    return strength_I(V_DC, V_DW, V_LL_IM, +1)


@along
def V_I_neg(x):
    """Least shear, Strength I."""
    return strength_I(V_DC, V_DW, V_LL_IM_neg, -1)


@along
def V_IV(x):
    """Shear in Strength IV."""
    return strength_IV(V_DC, V_DW)


@along
def V_u(x):
    """Size of the greatest factored shear."""
    return max(V_I, -V_I_neg, abs(V_IV))


def shear_sense(x):
    """1 where the positive shear is the larger, and -1 elsewhere."""
    return 1 if V_I(x) >= -V_I_neg(x) else -1


def is_shear_positive(x):
    return shear_sense(x) > 0


"""## Critical section for shear

The bearings compress the girder, so the critical section lies one shear depth from a bearing's face.
That depth belongs to the section itself, so the place is found by trial. The strands bonded there,
in the lower half of the section, are taken as fully developed, which shortens the lever arm.
"""

beta_1 = stress_block_factor(f_prime_cd)
k = 2 * (1.04 - f_py / f_pu)  # Factor for the kind of strand [@neutral_axis]
b_f = b_tf * min(f_prime_c / f_prime_cd, 1)  # Width of the top flange, as concrete no stronger than the deck
t_tf = taken_from(outline.top_flange, "The girder's outline")  # Least thickness of the top flange
h_tf = h_hs + t_tf  # Depth of the haunch and the top flange


@along
def N_b(x):
    """Bonded strands in the lower half."""
    return steel.bonded(x, h / 2).number


@along
def y_pb(x):
    """From the soffit to the bonded strands."""
    return steel.bonded(x, h / 2).height


@along
def A_pb(x):
    """Area of the bonded strands in the lower half."""
    return N_b * A_p


@along
def d_e(x):
    """Depth to the bonded strands."""
    return h - y_pb


@along
def c(x):
    """Depth to the neutral axis."""
    return prestress.composite_neutral_axis(A_pb, d_e, f_pu, k, f_prime_cd, beta_1, b_eff, h_d, b_f, h_tf, b_w)


@along
def d_v_pos(x):
    """Shear depth under sagging."""
    a = beta_1 * c  # Depth of the stress block
    z = d_e - a / 2  # Lever arm
    return shear.shear_depth(z, d_e, h)


is_limited_to_midspan = provision("shear_depth") == "at-most-midspan"
if is_limited_to_midspan:
    d_v_mid = d_v_pos(x_mid)  # Shear depth at midspan [@shear_depth]

if span.is_continuous:
    from book.deck import c_bot, c_top, d_b
    from book.inputs import pier_bar

    expect(pier_bar, one_of=names("bars"))
    """Over a pier the deck's bars lie in two equal layers, against its top and bottom transverse bars.
    Wherever the girder can hog, the lesser of the two shear depths is used."""
    d_bp = bar(pier_bar).diameter  # Diameter of a bar over the pier
    d_s1 = h + h_iws - c_top - d_b - d_bp / 2  # From the soffit to the upper layer
    d_s2 = h - h_d + c_bot + d_b + d_bp / 2  # From the soffit to the lower layer
    d_s = (d_s1 + d_s2) / 2  # From the soffit to the deck steel over a pier
    d_v_neg = max(0.9 * d_s, 0.72 * h)  # Shear depth under hogging [@shear_stress]


def can_hog(x):
    return span.is_continuous and M_u_min(x) < 0


@along(ref="@shear_depth")
def d_v(x):
    """Effective shear depth."""
    if can_hog(x):
        return min(d_v_pos, d_v_neg)
    if is_limited_to_midspan and d_v_mid < d_v_pos:
        return min(d_v_pos, d_v_mid)
    return d_v_pos


critical = critical_sections(span, w_b, d_v)

d_v_A = d_v(critical[0])  # Shear depth at the left critical section
x_v: long_unit() = x_A + w_b / 2 + d_v_A  # Left critical section [@critical_section]
if not is_mirrored:
    d_v_B = d_v(critical[-1])  # Shear depth at the right critical section
    x_face: long_unit() = 2 * x_mid - x_A - w_b / 2  # Inner face of the right bearing
    x_v_B: long_unit() = x_face - d_v_B  # Right critical section [@critical_section]
check((L - w_b) / 2 >= 2 * h, "Sectional model applies: no deep beam", "@deep_beams", utilisation=False)
if added:
    x_P = taken_from(added.extent()[0], "The added point loads")  # Station of the first point load
    x_P_B = taken_from(added.extent()[1], "The added point loads")  # Station of the last point load
    check(x_P >= x_v and x_P_B <= x_v_B, "Point loads lie between the critical sections", "@critical_section")

stations = span.divisions().plus(
    [
        *((x, "bearing") for x in span.bearings),
        *((x, "face") for x in span.faces(w_b)),
        *((x, "critical") for x in critical),
        *added.points(),
        *(point for point in steel.points() if span.is_between_bearings(point[0])),
    ]
)
if is_mirrored:
    """The girder is symmetric, so its left half is tabled."""
    stations = span.first_half(stations)
girder_stations = stations.where(span.is_between_bearings)
shear_stations = stations.where(lambda x: critical[0] <= x <= critical[-1])

table_along(shear_stations, "Shear depth", N_b, y_pb, d_e, c, d_v_pos, d_v)

"""## Moments"""

of_one_lane = [M_HL, M_fat, V_lane, V_HL, V_lane_neg, V_HL_neg] + [M_HL_neg, M_fat_neg] * span.is_continuous
has_pedestrians = k_PL > 0
if has_pedestrians:
    of_one_lane += [M_lane] + [M_lane_neg] * span.is_continuous
table_along(beyond_the_envelopes(stations, span), "One lane, at the stations that its envelopes lack", *of_one_lane)

table_along(
    stations,
    "Unfactored moments",
    *(M_g, M_sh, M_dia, M_DC1, M_DC2, M_DW, M_LL_IM),
    points=stations.names,
    label="moments",
)
if span.is_continuous:
    table_along(stations, "Moments in service", M_LL_IM_neg, M_c, M_cI, M_cIII, M_cI_neg, M_cIII_neg)

    @along
    def M_max_pos(x):
        """Strength I with maximum factors throughout, and sagging live load."""
        return with_maximum_factors(M_DC, M_DW, M_LL_IM)

    @along
    def M_max_neg(x):
        """Strength I with maximum factors throughout, and hogging live load."""
        return with_maximum_factors(M_DC, M_DW, M_LL_IM_neg)

    table_along(stations, "Factored moments", M_DC, M_max_pos, M_max_neg, M_IV, M_u, M_u_min, M_f, M_f_neg)
else:
    table_along(stations, "Combined moments", M_c, M_cI, M_cIII, M_f, M_DC, M_I, M_IV, M_u)

M_cIII(x_mid)
M_u_max = M_u(M_u.peak(stations))
if span.is_continuous:
    M_u_pier = M_u_min(M_u_min.trough(stations))

"""## Shears"""

table_along(stations, "Unfactored shears", V_g, V_sh, V_dia, V_DC1, V_DC2, V_DW, V_LL_IM, V_LL_IM_neg)


@along
def V_LL(x):
    """Live-load shear, in the sense that governs."""
    return V_LL_IM if is_shear_positive(x) else V_LL_IM_neg


@along
def V_sI(x):
    """Shear in Service I."""
    return V_DC + V_DW + V_LL


@along
def V_sIII(x):
    """Shear in Service III."""
    return V_DC + V_DW + gamma_III * V_LL


@along
def V_max(x):
    """Strength I with maximum factors throughout."""
    return with_maximum_factors(V_DC, V_DW, V_LL)


table_along(stations, "Combined shears", V_DC, V_sI, V_sIII, *[V_max] * span.is_continuous, V_I, V_I_neg, V_IV, V_u)

if not span.is_continuous:
    """At the critical section the truck and the lane load stand on the longer part of the span."""
    b = L - x_v  # From the critical section to the far bearing
    V_truck_v = shear_of_three_axles(P_1, P_2, P_3, s_tr, b, L)  # Shear from the truck
    V_lane_v = w_lane * b**2 / (2 * L)  # Shear from the lane load
    V_HL_v = (1 + IM) * V_truck_v + V_lane_v  # Shear from one lane with the truck
else:
    table_along(critical, "Shear from one lane at the critical sections", V_HL, V_HL_neg)

V_I(critical[0])
if not is_mirrored:
    V_I_neg(critical[-1])

if span.is_continuous and not all(span.piers):
    """The analysis takes the girder as held down, so it must not lift from its abutment."""
    if span.piers[0]:
        V_end = V_I(stations[-1])  # Greatest shear at the abutment
        check(V_end <= 0, "No uplift at the abutment", utilisation=False)
    else:
        V_end = V_I_neg(stations[0])  # Least shear at the abutment
        check(V_end >= 0, "No uplift at the abutment", utilisation=False)

"""## Reactions

These are unfactored, for one girder. They leave out the end diaphragms, and the deck beyond the girder's end.
"""

one_lane = LaneReactions(loading, w_lane)
bearings = stations.where(lambda x: x in span.bearings)
if span.is_continuous:
    """The ordinate for a reaction is the step in that for shear across the support's centreline."""


@along
def R_g(x):
    """Reaction from the girder."""
    return w_g * L_g / 2


@along
def R_sh(x):
    """Reaction from the slab and the haunch."""
    return w_sh * L_g / 2


@along
def R_DC1(x):
    """Reaction from the loads on the girder alone."""
    return R_g + R_sh + abs(V_dia)


@along
def k_R(x):
    """Reaction from a uniform load, over the load on one span."""
    return one_lane.of_uniform_load(x) if span.is_continuous else None


@along(unit=long_unit())
def l_R(x):
    """Length of a composite line load that the support carries."""
    if not span.is_continuous:
        return L_g / 2
    return k_R * L if one_lane.is_pier(x) else k_R * L + a_end


@along
def R_DC2(x):
    """Reaction from the barriers and any sidewalks."""
    return w_DC2 * l_R + added.reaction("DC2", x) if added else w_DC2 * l_R


@along
def R_DW(x):
    """Reaction from the wearing surface."""
    return w_DW * l_R + added.reaction("DW", x) if added else w_DW * l_R


@along
def R_axles(x):
    """Greatest reaction from the truck or the tandem, or at a pier from any pair of tandems."""
    return one_lane.of_one_vehicle(x)


@along
def R_lane(x):
    """Greatest reaction from the lane load."""
    return one_lane.of_lane_load(x)


@along
def R_trucks(x):
    """Reaction from two trucks."""
    return one_lane.of_two_trucks(x)


@along(ref="3.6.1.3.1")
def R_HL(x):
    """Greatest reaction from one lane, with impact."""
    if not one_lane.is_pier(x):
        return (1 + IM) * R_axles + R_lane
    return max((1 + IM) * R_axles + R_lane, 0.9 * ((1 + IM) * R_trucks + R_lane))


@along
def R_LL_IM(x):
    """Greatest reaction from live load, with impact."""
    return on_girder(DFV, R_HL, k_PL, R_lane, DFV_PL)


@along
def R_axles_neg(x):
    """Least reaction from the truck or the tandem."""
    return one_lane.of_one_vehicle(x, -1)


@along
def R_lane_neg(x):
    """Least reaction from the lane load."""
    return one_lane.of_lane_load(x, -1)


@along
def R_LL_IM_neg(x):
    """Least reaction from live load, with impact."""
    R_HL_neg = (1 + IM) * R_axles_neg + R_lane_neg  # From one lane
    return on_girder(DFV, R_HL_neg, k_PL, R_lane_neg, DFV_PL)


if span.is_continuous:
    table_along(bearings, "Reactions from one lane", R_axles, R_trucks, R_lane, R_HL, R_axles_neg, R_lane_neg, k_R)
    table_along(
        bearings,
        "Bearing reactions. At a pier, DC1 is for this span's bearing, and the later loads for both bearings together",
        *(R_g, R_sh, R_DC1, l_R, R_DC2, R_DW, R_LL_IM, R_LL_IM_neg),
    )
else:
    table_along(bearings, "Reactions from one lane", R_axles, R_lane, R_HL)
    table_along(bearings, "Bearing reactions", R_g, R_sh, R_DC1, l_R, R_DC2, R_DW, R_LL_IM)
