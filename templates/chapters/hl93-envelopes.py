"""# HL-93 live load on one lane

A lane carries the lane load with the truck or the tandem, whichever does more. Each is moved both
ways along the influence line of every station, and the lane load covers the parts that add to the
effect. The dynamic allowance applies to the axles only.
"""

from book.bridge import L, span
from calcdoc import along, either, expect, figure, provision, table_along
from calcdoc.aashto.live_load import HL93
from calcdoc.bridge.analysis.envelopes import Lane, Vehicle
from calcdoc.bridge.analysis.moving_loads import worst_for_moment
from calcdoc.bridge.drawings.span import axles_on_span
from calcdoc.bridge.statics import moment_of_one_axle, moment_of_three_axles, moment_of_two_axles
from calcdoc.units import ft, kip, kN, m

__shows_python__ = False

"""## Loads"""

P_1 = either(35 * kN, 8 * kip)  # Front axle of the truck [3.6.1.2.2]
P_2 = either(145 * kN, 32 * kip)  # Middle axle of the truck [3.6.1.2.2]
P_3 = either(145 * kN, 32 * kip)  # Rear axle of the truck [3.6.1.2.2]
s_tr = either(4.3 * m, 14 * ft)  # Front spacing of the truck, and its least rear spacing [3.6.1.2.2]
s_tr_max = either(9 * m, 30 * ft)  # Greatest rear spacing, which the fatigue truck has [3.6.1.4.1]
P_ta = either(110 * kN, 25 * kip)  # Each axle of the tandem [3.6.1.2.3]
s_ta = either(1.2 * m, 4 * ft)  # Spacing of the tandem's axles [3.6.1.2.3]
w_lane = either(9.3 * kN / m, 0.64 * kip / ft)  # Design lane load [3.6.1.2.4]
IM = 0.33  # Dynamic load allowance [Table 3.6.2.1-1]
IM_fat = 0.15  # Dynamic load allowance for fatigue [Table 3.6.2.1-1]

truck = Vehicle([P_1, P_2, P_3], [s_tr, (s_tr, s_tr_max)])
tandem = Vehicle([P_ta, P_ta], [s_ta])
fatigue_truck = Vehicle([P_1, P_2, P_3], [s_tr, s_tr_max])
two_trucks = two_tandems = None

if span.is_continuous:
    from book.inputs import double_tandem

    expect(double_tandem, one_of=[True, False])
    """Where a uniform load on every span would hog, 90 % of two trucks and the lane load is also
    tried."""
    s_trucks = either(15 * m, 50 * ft)  # Least gap between two trucks [3.6.1.3.1]
    two_trucks = Vehicle([P_1, P_2, P_3], [s_tr, s_tr]).followed(s_trucks)
    if double_tandem:
        """So is the commentary's pair of tandems, in full and with the lane load."""
        s_tandems = either(8 * m, 26 * ft)  # Least gap between two tandems [C3.6.1.3.1]
        s_tandems_max = either(12 * m, 40 * ft)  # Greatest gap between two tandems [C3.6.1.3.1]
        two_tandems = tandem.followed(s_tandems, s_tandems_max)

lane = Lane(span.beam, w_lane, keeps_relieving_axles=provision("relieving_axles") == "kept")
loading = HL93(span, lane, truck, tandem, fatigue_truck, two_trucks, two_tandems)
stations = span.divisions() if span.is_continuous else span.first_half(span.divisions())

if span.is_continuous:
    r"""A unit load at $a$ gives the ordinate $y$ of a simple span, plus $M_A (1 - x/L) + M_B x/L$ for moment or
    $(M_B - M_A)/L$ for shear. The moments at the supports solve $M_{i-1} L_i + 2 M_i (L_i + L_{i+1}) + M_{i+1} L_{i+1}
    = -c (l^2 - c^2)/l$ at each pier, for a load in an adjoining span $l$ at $c$ from its far end."""
else:
    """A unit load at $a$ gives the ordinate $y = a (L - x)/L$ for moment and $-a/L$ for shear if it is left of the
    station $x$, and otherwise $x (L - a)/L$ and $1 - a/L$."""


@along
def M_truck(x):
    """Sagging from the truck."""
    return loading.moment(truck, x)


@along
def M_tandem(x):
    """Sagging from the tandem."""
    return loading.moment(tandem, x)


@along
def M_lane(x):
    """Sagging from the lane load."""
    return lane.spread("moment", x, 1)


@along
def M_fat(x):
    """Sagging from the fatigue truck."""
    return loading.moment(fatigue_truck, x)


@along
def M_truck_neg(x):
    """Hogging from the truck."""
    return loading.moment(truck, x, -1)


@along
def M_tandem_neg(x):
    """Hogging from the tandem."""
    return loading.moment(tandem, x, -1)


@along
def M_lane_neg(x):
    """Hogging from the lane load."""
    return lane.spread("moment", x, -1)


@along
def M_trucks(x):
    """Hogging from two trucks."""
    return loading.hogging(two_trucks, x)


@along
def M_tandems(x):
    """Hogging from two tandems."""
    return loading.hogging(two_tandems, x)


@along
def M_fat_neg(x):
    """Hogging from the fatigue truck."""
    return loading.moment(fatigue_truck, x, -1)


@along(ref="3.6.1.3.1")
def M_HL_neg(x):
    """Hogging from one lane, with impact."""
    if M_trucks is None:
        return (1 + IM) * min(M_truck_neg, M_tandem_neg) + M_lane_neg
    M_one = (1 + IM) * min(M_truck_neg, M_tandem_neg) + M_lane_neg  # With one vehicle
    if M_tandems is None:
        return min(M_one, 0.9 * ((1 + IM) * M_trucks + M_lane_neg))
    return min(M_one, 0.9 * ((1 + IM) * M_trucks + M_lane_neg), (1 + IM) * M_tandems + M_lane_neg)


"""## Sagging moment"""

if not span.is_continuous:
    """The moment under an axle is greatest when midspan lies halfway between that axle and the
    resultant. That greatest moment is used at midspan, which errs slightly on the safe side."""
    placed = worst_for_moment([P_1, P_2, P_3], s_tr, L)
    figure(axles_on_span(placed), "The truck placed for the greatest moment, which acts at the circle")
    if placed.has(3):
        M_truck_max = moment_of_three_axles(P_1, P_2, P_3, s_tr, L)  # Greatest from the truck
    elif placed.has(2):
        M_truck_max = moment_of_two_axles(P_2, s_tr, L)  # Greatest from the truck
    else:
        M_truck_max = moment_of_one_axle(P_2, L)  # Greatest from the truck
    M_tandem_max = moment_of_two_axles(P_ta, s_ta, L)  # Greatest from the tandem
    M_lane_max = w_lane * L**2 / 8  # Greatest from the lane load


@along(ref="3.6.1.3.1")
def M_HL(x):
    """Sagging from one lane, with impact."""
    if not span.is_continuous and span.is_middle(x):
        return (1 + IM) * max(M_truck_max, M_tandem_max) + M_lane_max
    return (1 + IM) * max(M_truck, M_tandem) + M_lane


table_along(stations, "Sagging moments from one lane", M_truck, M_tandem, M_lane, M_HL, M_fat)
if span.is_continuous:
    loading.show_governing("moment", M_HL.peak(stations), IM)
M_HL(M_HL.peak(stations))
loading.show_fatigue(M_fat.peak(stations))

if span.is_continuous:
    """## Hogging moment"""
    pairs = [M_trucks, M_tandems] if two_tandems else [M_trucks]
    table_along(
        stations, "Hogging moments from one lane", M_truck_neg, M_tandem_neg, M_lane_neg, *pairs, M_HL_neg, M_fat_neg
    )
    loading.show_governing("moment", M_HL_neg.trough(stations), IM, sense=-1)
    M_HL_neg(M_HL_neg.trough(stations))

"""## Shear"""


@along
def V_truck(x):
    """Greatest shear from the truck."""
    return loading.shear(truck, x)


@along
def V_tandem(x):
    """Greatest shear from the tandem."""
    return loading.shear(tandem, x)


@along
def V_lane(x):
    """Greatest shear from the lane load."""
    return lane.spread("shear", x, 1)


@along(ref="3.6.1.3.1")
def V_HL(x):
    """Greatest shear from one lane, with impact."""
    return (1 + IM) * max(V_truck, V_tandem) + V_lane


@along
def V_truck_neg(x):
    """Least shear from the truck."""
    return loading.shear(truck, x, -1)


@along
def V_tandem_neg(x):
    """Least shear from the tandem."""
    return loading.shear(tandem, x, -1)


@along
def V_lane_neg(x):
    """Least shear from the lane load."""
    return lane.spread("shear", x, -1)


@along(ref="3.6.1.3.1")
def V_HL_neg(x):
    """Least shear from one lane, with impact."""
    return (1 + IM) * min(V_truck_neg, V_tandem_neg) + V_lane_neg


table_along(
    stations,
    "Shears from one lane",
    *(V_truck, V_tandem, V_lane, V_HL, V_truck_neg, V_tandem_neg, V_lane_neg, V_HL_neg),
)
loading.show_governing("shear", stations[0], IM)
V_HL(stations[0])
if span.is_continuous:
    loading.show_governing("shear", stations[-1], IM, sense=-1)
