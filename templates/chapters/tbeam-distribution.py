"""# Live-load distribution

The share of a lane that an interior beam takes comes from the code's formulas for a concrete deck
on cast-in-place T-beams, without skew. They include the multiple presence factor, and hold only
within the ranges checked below.
"""

from book.section import A_w, I_w, L, N_g, S, h_d, h_w, w
from calcdoc import check, either, taken_from
from calcdoc.aashto import distribution
from calcdoc.aashto.loads import design_lanes
from calcdoc.units import ft, mm, unit_of

"""## Stiffness and range of the formulas

The beam in $K_g$ is the stem alone, since the deck enters the formulas through its own thickness.
"""

n = taken_from(1, "The stem and the deck are of one concrete")  # Modular ratio
e_g = h_w / 2 + h_d / 2  # From the centroid of the stem to that of the deck
K_g = distribution.stiffness_parameter(n, I_w, A_w, e_g)
d_e: unit_of(S) = (w - (N_g - 1) * S) / 2  # Roadway beyond the centre of an outer beam

distribution.check_formula_ranges(N_g, L, S, h_d, K_g)
check(
    either(-300 * mm, -1 * ft) <= d_e <= either(910 * mm, 3 * ft),
    "Distribution formulas apply: overhang",
    ref="4.6.2.2.1",
)

"""## Distribution factors"""

N_L = design_lanes(w)
DFM_1 = distribution.moment_one_lane(S, L, K_g, h_d)
DFV_1 = distribution.shear_one_lane(S)

if N_L >= 2:
    DFM_2 = distribution.moment_several_lanes(S, L, K_g, h_d)
    DFV_2 = distribution.shear_several_lanes(S)
    DFM = max(DFM_1, DFM_2)  # Distribution factor for moment
    DFV = max(DFV_1, DFV_2)  # Distribution factor for shear
else:
    DFM = DFM_1  # Distribution factor for moment
    DFV = DFV_1  # Distribution factor for shear
