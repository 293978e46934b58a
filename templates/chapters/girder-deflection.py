"""# Camber and deflection

Deflections are at midspan of a simply supported span, on the gross section. Camber takes the strands'
stress at midspan all along them, with no transfer length, and is only an estimate.
"""

from book.bridge import N_L, E_c, E_ci, L, L_g, L_nc, N_g, h_h, h_hs, x_mid
from book.distribution import k_PL
from book.girder import I_g, b_tf, y_b
from book.inputs import P_add, i_cross, y_curve
from book.live import IM, P_1, P_2, P_3, s_tr, w_lane
from book.loads import M_dia, w_DC2, w_DW, w_g, w_sh
from book.losses import f_pt
from book.section import I_c
from book.strands import A_p, N_p, e_m, steel
from calcdoc import check, either, expect, not_checked, summarise, taken_from
from calcdoc.aashto.deflection import check_live_load_deflection
from calcdoc.bridge.measures import short_unit
from calcdoc.units import inch, kN, m, mm, round_up

__shows_python__ = False  # Only tests of numbers are printed

expect(P_add, 0 * kN, 1000 * kN, listed=True)
expect(i_cross, 0, 0.12)
expect(y_curve, -1 * m, 1 * m)

if steel.span.is_continuous:
    """Continuity is not counted on, which overstates the deflections."""

"""## Camber at transfer"""

f_pt_m = f_pt(x_mid) if steel.is_post_tensioned else f_pt  # Stress in the strands at midspan, just after transfer
P_p = A_p * f_pt_m  # Force in one strand
Delta_0: short_unit() = N_p * P_p * e_m * L_g**2 / (8 * E_ci * I_g)  # Camber if all the steel ran straight, end to end

if steel.is_post_tensioned:
    y_pe = steel.stressing(steel.span.girder_start).height  # Height of the cables' centroid at the anchors
    Delta_r: short_unit() = N_p * P_p * (y_pe - (y_b - e_m)) * L_g**2 / (48 * E_ci * I_g)  # Camber lost to their rise
elif steel.pattern.harped:
    from book.strands import N_h, l_h, y_rise

    Delta_r: short_unit() = N_h * P_p * y_rise * l_h**2 / (6 * E_ci * I_g)  # Camber lost to harping
else:
    Delta_r = taken_from(0 * short_unit(), "No strand is harped")  # Camber lost to harping

if not steel.is_post_tensioned and steel.pattern.debonded:
    Sigma_Nel2 = steel.sleeve_terms(y_b)  # Sum of N e l² over the debonded strands
    Delta_d: short_unit() = P_p * Sigma_Nel2 / (2 * E_ci * I_g)  # Camber lost to debonding
    Delta_p = Delta_0 - Delta_r - Delta_d  # Camber from the prestress
else:
    Delta_p = Delta_0 - Delta_r  # Camber from the prestress

Delta_g: short_unit() = 5 * w_g * L_g**4 / (384 * E_ci * I_g)  # Deflection from the girder's weight
Delta_t = Delta_p - Delta_g  # Camber at transfer [@deflection]

"""## Under the permanent loads

The growth before erection is by the multipliers of the PCI Design Handbook. Later creep is left out.
"""

Delta_e = 1.80 * Delta_p - 1.85 * Delta_g  # Camber at erection
Delta_sh: short_unit() = 5 * w_sh * L_nc**4 / (384 * E_c * I_g)  # Deflection from the slab and the haunch
if any(P_add):
    from book.loads import M_P1, added

    M_dia_m = M_dia(x_mid) - M_P1(x_mid)  # Moment from the diaphragms
else:
    M_dia_m = M_dia(x_mid)  # Moment from the diaphragms
Delta_dia: short_unit() = 5 * M_dia_m * L_nc**2 / (48 * E_c * I_g)  # From the diaphragms, as if spread
Delta_c: short_unit() = 5 * (w_DC2 + w_DW) * L**4 / (384 * E_c * I_c)  # From the composite loads, on a simple span
if any(P_add):
    Sigma_1 = added.deflection_sum("DC1")  # Sum of P a (3 L² − 4 a²) on the girder alone, with a from the nearer end
    Sigma_2 = added.deflection_sum("DC2", "DW")  # That sum on the composite section
    Delta_P: short_unit() = (Sigma_1 / I_g + Sigma_2 / I_c) / (48 * E_c)  # Deflection from the point loads
    Delta_dead = Delta_sh + Delta_dia + Delta_c + Delta_P  # Deflection after erection
else:
    Delta_dead = Delta_sh + Delta_dia + Delta_c  # Deflection after erection
Delta_left = Delta_e - Delta_dead  # Camber that is left
check(Delta_e >= Delta_dead, "The girder does not sag under permanent load", utilisation=False)

"""## Haunch

The haunch makes up the difference between the girder's camber and the roadway. At the edge of the flange it is
nowhere shallower than the depth counted in the section. Its depths here are on the girder's centreline.
"""

Delta_h = Delta_left - y_curve  # Camber beyond the roadway's own rise at midspan
h_slope = i_cross * b_tf / 2  # Depth taken by the cross slope
h_h_req = h_hs + h_slope + max(Delta_h, 0)  # Depth needed at the bearings
h_h_end = round_up(h_h_req, either(5 * mm, 0.25 * inch))  # Depth of the haunch at the bearings
h_h_mid = h_h_end - Delta_h  # Depth of the haunch at midspan
h_h_mean = (h_h_end + 2 * h_h_mid) / 3  # Mean depth of the haunch
if h_h_mean > h_h:
    """**The haunch is deeper on average than the depth taken for its weight.** The camber is only an estimate,
    but where it is relied on, that depth should be raised."""
    not_checked("The weight of a haunch deeper than that assumed, which the estimated camber calls for")
if abs(Delta_h) > either(50 * mm, 2 * inch):
    """The depth varies so much that stirrups of one length may not reach well into the deck everywhere."""

"""## Under live load"""

if k_PL:
    """The sidewalks tighten the limit, but their pedestrians are not loaded."""
Delta_LL = check_live_load_deflection([P_1, P_2, P_3], s_tr, w_lane, IM, L, E_c, I_c, N_L, N_g, bool(k_PL))

summarise(
    "Camber",
    f"{Delta_t:.3g} at transfer, {Delta_e:.3g} at erection, {Delta_left:.3g} under the permanent loads",
    governed_by="The girder does not sag",
)
summarise("Haunch", f"{h_h_end} at the bearings, for the estimated camber")
