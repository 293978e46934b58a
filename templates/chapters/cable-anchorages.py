"""# Anchorages

Each cable bears on a stiff square plate in a rectangular end block, which is at least as long as the
girder is deep. The spiral behind each plate belongs to the anchorage's supplier.
"""

from book.bridge import f_prime_ci, f_y
from book.girder import b_w, h_g
from book.inputs import a_plate, b_block, bursting_bar, l_block, n_burst
from book.strands import A_duct, N_c, P_jack, steel, y_end
from calcdoc import check, choose, either, expect
from calcdoc.aashto import anchorage
from calcdoc.bridge.catalogue import bar, names
from calcdoc.bridge.measures import short_unit
from calcdoc.units import atan, ceil, deg, inch, m, mm

expect(a_plate, 100 * mm, 800 * mm)
expect(b_block, 200 * mm, 3 * m)
expect(l_block, 200 * mm, 8 * m)
expect(bursting_bar, one_of=names("bars"))
expect(n_burst, 2, 60, whole=True, auto=True)

_steel, _bar, _number = steel, bar(bursting_bar), n_burst
phi = 0.8  # Resistance factor for anchorage zones [5.5.4.2]
P_u = 1.2 * P_jack  # Factored force of one cable [3.4.3.2]

"""## Bearing"""

a_room = _steel.room_for_plates(b_block)  # Side of the square that each plate has to itself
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
_slopes = [cable.slope(cable.half_length) for cable in steel.cables]
_steepest, _mean = max(_slopes), sum(_slopes) / N_c
alpha_max = atan(_steepest)  # Steepest slope at an anchor
check(alpha_max <= 20 * deg, "Bursting formulas apply: slope", "@bursting", utilisation=False)

T_one = anchorage.bursting_force(P_u, a_plate, h_g, alpha_max)  # Bursting from one cable
P_all = N_c * P_u  # Factored force of all the cables
a_group = max(y_end) - min(y_end) + a_plate  # Depth of the group of plates
alpha = atan(_mean)  # Mean slope at the anchors
T_all = anchorage.bursting_force(P_all, a_group, h_g, alpha)  # Bursting from all the cables
T_burst = max(T_one, T_all)  # Bursting force down the depth
e = abs(sum(y_end) / N_c - h_g / 2)  # Eccentricity of the group in the end block
d_burst: short_unit() = anchorage.bursting_distance(h_g, e, alpha)
l_burst = min(2.5 * d_burst, 1.5 * h_g, l_block)  # Length over which the steel is spread

A_s_req = T_burst / (phi * f_y)  # Vertical steel needed
T_across = 0.25 * P_all * (1 - a_plate / b_block)  # Bursting force across the block [@bursting]
A_s_across = T_across / (phi * f_y)  # Horizontal steel needed, within a block's width of the end
A_b = _bar.area  # Area of one bar
d_b = _bar.diameter  # Diameter of one bar
s_max = min(24 * d_b, either(300 * mm, 12 * inch))  # Widest spacing [@bursting]
N_req = max(A_s_req / (2 * A_b), l_burst / s_max)  # Closed ties needed
if _number == "auto":
    _number = ceil(N_req)
N_ties = choose(_number, f"{{}} closed ties {_bar} over that length", at_least=N_req)  # Bursting steel [@bursting]
s_ties = l_burst / N_ties  # Their spacing
check(s_ties - d_b >= either(38 * mm, 1.5 * inch), "Bursting steel fits", "5.10.3.1.1", utilisation=False)
N_across = choose(
    ceil(A_s_across / A_b), f"{{}} horizontal bars {_bar}, shared among the plates"
)  # Bars across the block

"""## Spalling"""

T_spall = 0.02 * P_all  # Spalling force at the end face [@spalling]
N_spall = choose(
    max(ceil(T_spall / (phi * f_y * A_b)), 2), f"{{}} vertical bars {_bar} at the end face"
)  # Spalling steel
