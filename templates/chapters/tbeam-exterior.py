"""# Exterior beam: section and loads

An exterior beam carries the overhang and half of the first bay, and the same share of the barriers as the others.
There are no diaphragms within the span, so the cross-section is not taken as rigid.
"""

from book.distribution import N_L, K_g, d_e
from book.inputs import b_bar, h_o, widening
from book.loads import gamma_c, q_DW, w_DC2
from book.section import A_w, I_w, L, N_g, S, b_w, h, h_d, h_w
from calcdoc import check, expect
from calcdoc.aashto import distribution
from calcdoc.aashto.lever_rule import one_truck_at_kerb
from calcdoc.bridge.girders.section_parts import table_of_parts
from calcdoc.units import m

__shows_python__ = False

expect(b_bar, 0 * m, 1 * m)
expect(widening, one_of=["possible", "never"])

"""## Gross section"""

w_o = d_e + b_bar  # From the beam's centre to the deck's edge
expect(w_o, b_w / 2, None, advice="The deck must cover the exterior beam. Check w, S and N_g.")
b_f = S / 2 + w_o  # Effective flange width: the width that the beam carries [4.6.2.6.1]
A_f = b_f * h_d  # Area of the flange
A_g = A_f + A_w  # Gross area
y_t = (A_f * h_d / 2 + A_w * (h_d + h_w / 2)) / A_g  # From the top to the centroid
y_b = h - y_t  # From the soffit to the centroid
I_f = b_f * h_d**3 / 12  # Second moment of the flange about its own centroid
I_g = I_f + A_f * (y_t - h_d / 2) ** 2 + I_w + A_w * (y_b - h_w / 2) ** 2  # Gross second moment
table_of_parts({"Flange": (A_f, h_d / 2, I_f), "Stem": (A_w, h_d + h_w / 2, I_w)}, y_t, "The gross section")
S_nc = I_g / y_b  # Section modulus at the soffit

"""## Permanent loads"""

expect(h_o, h_d, 2 * h_d)
A_ext = A_g + (h_o - h_d) * (w_o - b_w / 2)  # Area for weight, with any thickening of the overhang
if widening == "possible":
    """The bridge may be widened, so this beam takes no less of any load than an interior one."""
    w_DC = max(A_ext, S * h_d + A_w) * gamma_c + w_DC2  # Weight of the structure on the beam [2.5.2.7.1]
    w_DW = q_DW * max(S / 2 + d_e, S)  # Wearing surface on the beam
else:
    w_DC = A_ext * gamma_c + w_DC2  # Weight of the structure on the beam
    w_DW = q_DW * (S / 2 + d_e)  # Wearing surface on the beam
M_DC = w_DC * L**2 / 8  # Moment at midspan from the structure
M_DW = w_DW * L**2 / 8  # Moment at midspan from the wearing surface

"""## Live-load distribution"""

check(N_g >= 4, "Distribution formulas apply: number of beams", "Table 4.6.2.2.2d-1", utilisation=False)
DFM_1 = one_truck_at_kerb(N_g, S, d_e)  # Share of a lane's moment or shear, one lane loaded
if N_L >= 2:
    DFM_int = distribution.moment_several_lanes(S, L, K_g, h_d)  # An interior beam's share of moment
    e_M = distribution.exterior_moment_ratio(d_e)
    DFM = max(DFM_1, e_M * DFM_int)  # Distribution factor for moment
    DFV_int = distribution.shear_several_lanes(S)  # An interior beam's share of shear
    e_V = distribution.exterior_shear_ratio(d_e)
    DFV = max(DFM_1, e_V * DFV_int)  # Distribution factor for shear
else:
    DFM = DFM_1  # Distribution factor for moment
    DFV = DFM_1  # Distribution factor for shear

if widening == "possible":
    from book.distribution import DFM as DFM_i
    from book.distribution import DFV as DFV_i

    DFM = max(DFM, DFM_i)  # Distribution factor for moment, as used [2.5.2.7.1]
    DFV = max(DFV, DFV_i)  # Distribution factor for shear, as used [2.5.2.7.1]
