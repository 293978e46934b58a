"""# Anchorages

Each cable bears on a stiff square plate in a rectangular end block, which is at least as long as the
girder is deep. The spiral behind each plate belongs to the anchorage's supplier.
"""

from itertools import pairwise

from book.bridge import L_g, f_prime_ci, f_y
from book.girder import b_w, h_g
from book.inputs import a_plate, b_block, bursting_bar, l_block, n_burst
from book.strands import A_duct, N_c, P_jack, steel, y_end, y_mid
from book.stressing import stressing_order
from calcdoc import check, choose, either, expect, summarise, taken_from
from calcdoc.aashto import anchorage
from calcdoc.bridge.girders.catalogue import bar, names
from calcdoc.bridge.measures import short_unit
from calcdoc.units import atan, ceil, deg, inch, m, mm

__shows_python__ = False

expect(a_plate, 100 * mm, 800 * mm)
expect(b_block, 200 * mm, 3 * m)
expect(l_block, 200 * mm, 8 * m)
expect(bursting_bar, one_of=names("bars"))
expect(n_burst, 2, 60, whole=True, auto=True)

tie = bar(bursting_bar)
phi = 0.8  # Resistance factor for anchorage zones [5.5.4.2]
P_u = 1.2 * P_jack  # Factored force of one cable [3.4.3.2]

"""## Bearing"""

a_room = steel.room_for_plates(b_block)  # Side of the square that each plate has to itself
check(a_plate <= a_room, "The plates fit the end block", utilisation=False)
A_plate = a_plate**2  # Gross area of a plate
A = a_room**2  # Area of concrete behind it
f_n = anchorage.bearing_stress(f_prime_ci, A, A_plate)
P_r = phi * f_n * (A_plate - A_duct)  # Factored bearing resistance [@anchor_bearing]
check(P_r >= P_u, "Bearing under an anchor plate", ref="@anchor_bearing")

"""## Bursting

The approximate method is used for all the plates as one group, and for one plate alone, as when the
first cable is pulled. The steel is sized for the greater force.
"""

check(l_block >= h_g and b_block >= b_w, "Bursting formulas apply: end block", "@bursting", utilisation=False)
a_edge = min(min(y_end), h_g - max(y_end))  # From a plate's centre to the top or the soffit
check(a_edge >= 1.5 * a_plate, "Bursting formulas apply: edge distance", "@bursting", utilisation=False)
first = steel.cables[stressing_order[0] - 1]
r_cables = [4 * (y_e - y_m) / L_g for y_e, y_m in zip(y_end, y_mid, strict=True)]  # Gradients at the anchors
r_mean = sum(r_cables) / N_c  # Mean gradient of the cables at their anchors
r_first = taken_from(first.slope(first.half_length), "{@r_cables}")  # Gradient of the first cable at its anchor
y_group = sum(y_end) / N_c  # Height of the group of plates
y_one = taken_from(first.y_end, "Cables' profiles")  # Height of the first cable's plate

"""The cables fall into the span. A slope is positive where that points them towards mid-depth."""
alpha = atan(r_mean) if y_group >= h_g / 2 else -atan(r_mean)  # Mean slope at the anchors
alpha_one = atan(r_first) if y_one >= h_g / 2 else -atan(r_first)  # Slope of the first cable
check(-5 * deg <= alpha <= 20 * deg, "Bursting formulas apply: slope of the group", "@bursting")
check(-5 * deg <= alpha_one <= 20 * deg, "Bursting formulas apply: slope of the first cable", "@bursting")
if N_c > 1:
    s_plates = max(y_2 - y_1 for y_1, y_2 in pairwise(sorted(y_end)))  # Widest spacing of the plates
    s_close = min(1.5 * a_plate, 0.4 * h_g)  # Spacing up to which they act as one group
    check(s_plates <= s_close, "Bursting formulas apply: closely spaced plates", "@bursting", utilisation=False)

T_one = anchorage.bursting_force(P_u, a_plate, h_g, alpha_one)  # Bursting from the first cable
P_all = N_c * P_u  # Factored force of all the cables
a_group = max(y_end) - min(y_end) + a_plate  # Depth of the group of plates
T_all = anchorage.bursting_force(P_all, a_group, h_g, alpha)  # Bursting from all the cables
e_all = abs(y_group - h_g / 2)  # Eccentricity of the group in the end block
e_one = abs(y_one - h_g / 2)  # Eccentricity of the first cable
d_all: short_unit() = anchorage.bursting_distance(h_g, e_all, alpha)  # From the plates to the group's bursting
d_one: short_unit() = anchorage.bursting_distance(h_g, e_one, alpha_one)  # From its plate to the first cable's bursting
l_burst = min(2.5 * d_all, 1.5 * h_g, l_block)  # Length over which the steel is spread
r_one = min(2.5 * d_one / l_burst, 1)  # Share of it that serves the first cable
T_burst = max(T_all, T_one / r_one)  # Force that the steel is sized for

A_s_req = T_burst / (phi * f_y)  # Vertical steel needed
T_across = 0.25 * P_all * (1 - a_plate / b_block)  # Bursting force across the block [@bursting]
A_s_across = T_across / (phi * f_y)  # Horizontal steel needed, within a block's width of the end
A_b = tie.area  # Area of one bar
d_b = tie.diameter  # Diameter of one bar
s_max = min(24 * d_b, either(300 * mm, 12 * inch))  # Widest spacing [@bursting]
N_req = max(A_s_req / (2 * A_b), l_burst / s_max)  # Closed ties needed
N_ties = choose(  # Bursting steel [@bursting]
    ceil(N_req) if n_burst == "auto" else n_burst, f"{{}} closed ties {tie} over {l_burst}", at_least=N_req
)
s_ties = l_burst / N_ties  # Spacing of the ties
check(s_ties - d_b >= either(38 * mm, 1.5 * inch), "Bursting steel fits", "5.10.3.1.1", utilisation=False)
N_across = choose(
    ceil(A_s_across / A_b), f"{{}} horizontal bars {tie}, shared among the plates"
)  # Bars across the block

"""## Spalling"""

T_spall = 0.02 * P_all  # Spalling force at the end face [@spalling]
N_spall = choose(
    max(ceil(T_spall / (phi * f_y * A_b)), 2), f"{{}} vertical bars {tie} at the end face"
)  # Spalling steel

summarise(
    "End blocks",
    f"Bars {tie}: {N_ties} closed ties over {l_burst}, {N_across} across the block and {N_spall} at its face",
    governed_by=["Bursting steel", "Bearing under an anchor"],
)
