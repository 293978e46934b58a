"""# HL-93 live load on one lane

A lane carries the lane load together with the truck or the tandem, whichever does more. On a simple
span the truck does most with its rear axles at their closest. The moment under an axle is greatest
when midspan lies halfway between that axle and the resultant of those on the span.
"""

from book.inputs import L
from calcdoc import either, expect, figure
from calcdoc.bridge.analysis.moving_loads import worst_for_moment
from calcdoc.bridge.drawings.span import axles_on_span
from calcdoc.bridge.statics import moment_of_one_axle, moment_of_three_axles, moment_of_two_axles
from calcdoc.units import ft, kip, kN, m

__shows_python__ = False

expect(L, 1 * m, 150 * m)

"""## Design truck"""

P_1 = either(35 * kN, 8 * kip)  # Front axle of the truck [3.6.1.2.2]
P_2 = either(145 * kN, 32 * kip)  # Middle axle of the truck [3.6.1.2.2]
P_3 = either(145 * kN, 32 * kip)  # Rear axle of the truck [3.6.1.2.2]
s_tr = either(4.3 * m, 14 * ft)  # Spacing of the truck's axles [3.6.1.2.2]

truck = worst_for_moment([P_1, P_2, P_3], s_tr, L)
figure(axles_on_span(truck), "The truck placed for the greatest moment, which acts at the circle")

if truck.has(3):
    M_truck = moment_of_three_axles(P_1, P_2, P_3, s_tr, L)  # Greatest moment from the truck
elif truck.has(2):
    M_truck = moment_of_two_axles(P_2, s_tr, L)  # Greatest moment from the truck
else:
    M_truck = moment_of_one_axle(P_2, L)  # Greatest moment from the truck

"""## Design tandem"""

P_ta = either(110 * kN, 25 * kip)  # Each axle of the tandem [3.6.1.2.3]
s_ta = either(1.2 * m, 4 * ft)  # Spacing of the tandem's axles [3.6.1.2.3]

tandem = worst_for_moment([P_ta, P_ta], s_ta, L)
figure(axles_on_span(tandem), "The tandem placed for the greatest moment")

if tandem.has(2):
    M_tandem = moment_of_two_axles(P_ta, s_ta, L)  # Greatest moment from the tandem
else:
    M_tandem = moment_of_one_axle(P_ta, L)  # Greatest moment from the tandem

"""## Lane load and governing vehicle"""

w_lane = either(9.3 * kN / m, 0.64 * kip / ft)  # Design lane load [3.6.1.2.4]
M_lane = w_lane * L**2 / 8  # Moment at midspan from the lane load
M_axles = max(M_truck, M_tandem)  # Moment from the governing vehicle [3.6.1.3.1]
IM = 0.33  # Dynamic load allowance [Table 3.6.2.1-1]
