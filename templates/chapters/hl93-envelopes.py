"""# HL-93 live load on one lane

A lane carries the lane load with the truck or the tandem, whichever does more. Each is moved both
ways along the influence line of every station, and the lane load covers the parts that add to the
effect. The dynamic allowance applies to the axles only.
"""

from book.bridge import L, span
from calcdoc import along, either, expect, figure, provision, table, table_along
from calcdoc.aashto.live_load import HL93
from calcdoc.bridge.analysis.envelopes import Lane, Vehicle, axle_table
from calcdoc.bridge.analysis.moving_loads import worst_for_moment
from calcdoc.bridge.drawings.diagrams import axles_on_influence_line
from calcdoc.bridge.drawings.span import axles_on_span
from calcdoc.bridge.measures import long_unit
from calcdoc.bridge.statics import moment_of_one_axle, moment_of_three_axles, moment_of_two_axles
from calcdoc.units import ft, kip, kN, m

_span = span

"""## Loads"""

P_1 = either(35 * kN, 8 * kip)  # Front axle of the truck [3.6.1.2.2]
P_2 = either(145 * kN, 32 * kip)  # Middle axle of the truck
P_3 = either(145 * kN, 32 * kip)  # Rear axle of the truck
s_tr = either(4.3 * m, 14 * ft)  # Front spacing of the truck, and its least rear spacing
s_tr_max = either(9 * m, 30 * ft)  # Greatest rear spacing, which the fatigue truck has [3.6.1.4.1]
P_ta = either(110 * kN, 25 * kip)  # Each axle of the tandem [3.6.1.2.3]
s_ta = either(1.2 * m, 4 * ft)  # Spacing of the tandem's axles
w_lane = either(9.3 * kN / m, 0.64 * kip / ft)  # Design lane load [3.6.1.2.4]
IM = 0.33  # Dynamic load allowance [Table 3.6.2.1-1]
IM_fat = 0.15  # Dynamic load allowance for fatigue

_axles = [P_1, P_2, P_3]
_truck, _tandem = Vehicle(_axles, [s_tr, (s_tr, s_tr_max)]), Vehicle([P_ta, P_ta], [s_ta])
_fatigue, _trucks, _tandems = Vehicle(_axles, [s_tr, s_tr_max]), None, None

if _span.is_continuous:
    from book.inputs import double_tandem

    expect(double_tandem, one_of=[True, False])
    """Where a uniform load on every span would hog, 90 % of two trucks and the lane load is also
    tried."""
    s_trucks = either(15 * m, 50 * ft)  # Least gap between two trucks [3.6.1.3.1]
    _trucks = Vehicle(_axles, [s_tr, s_tr]).followed(s_trucks)
    _wanted = bool(double_tandem)
    if _wanted:
        """So is the commentary's pair of tandems, in full and with the lane load."""
        s_tandems = either(8 * m, 26 * ft)  # Least gap between two tandems [C3.6.1.3.1]
        s_tandems_max = either(12 * m, 40 * ft)  # Greatest gap between two tandems
        _tandems = _tandem.followed(s_tandems, s_tandems_max)

_lane = Lane(span.beam, w_lane, keeps_relieving_axles=provision("relieving_axles") == "kept")
loading = _loading = HL93(span, _lane, _truck, _tandem, _fatigue, _trucks, _tandems)
_stations = span.divisions() if _span.is_continuous else span.first_half(span.divisions())


@along
def M_truck(x):
    """Sagging from the truck."""
    return _loading.moment(_truck, x)


@along
def M_tandem(x):
    """Sagging from the tandem."""
    return _loading.moment(_tandem, x)


@along
def M_lane(x):
    """Sagging from the lane load."""
    return _lane.spread("moment", x, 1)


@along
def M_fat(x):
    """Sagging from the fatigue truck."""
    return _loading.moment(_fatigue, x)


@along
def M_truck_neg(x):
    """Hogging from the truck."""
    return _loading.moment(_truck, x, -1)


@along
def M_tandem_neg(x):
    """Hogging from the tandem."""
    return _loading.moment(_tandem, x, -1)


@along
def M_lane_neg(x):
    """Hogging from the lane load."""
    return _lane.spread("moment", x, -1)


@along
def M_trucks(x):
    """Hogging from two trucks."""
    return _loading.hogging(_trucks, x)


@along
def M_tandems(x):
    """Hogging from two tandems."""
    return _loading.hogging(_tandems, x)


@along
def M_fat_neg(x):
    """Hogging from the fatigue truck."""
    return _loading.moment(_fatigue, x, -1)


@along(ref="3.6.1.3.1")
def M_HL_neg(x):
    """Hogging from one lane, with impact."""
    _one, _no_tandems = M_trucks is None, M_tandems is None
    if _one:
        return (1 + IM) * min(M_truck_neg, M_tandem_neg) + M_lane_neg
    M_one = (1 + IM) * min(M_truck_neg, M_tandem_neg) + M_lane_neg  # With one vehicle
    if _no_tandems:
        return min(M_one, 0.9 * ((1 + IM) * M_trucks + M_lane_neg))
    return min(M_one, 0.9 * ((1 + IM) * M_trucks + M_lane_neg), (1 + IM) * M_tandems + M_lane_neg)


"""## Sagging moment"""

if not _span.is_continuous:
    """The moment under an axle is greatest when midspan lies halfway between that axle and the
    resultant. That greatest moment is used at midspan, which errs slightly on the safe side."""
    _at = worst_for_moment(_axles, s_tr, L)
    figure(axles_on_span(_at), "The truck placed for the greatest moment, which acts at the circle")
    if _at.count == 3:
        M_truck_max = moment_of_three_axles(P_1, P_2, P_3, s_tr, L)  # Greatest from the truck
    elif _at.count == 2:
        M_truck_max = moment_of_two_axles(P_2, s_tr, L)  # Greatest from the truck
    else:
        M_truck_max = moment_of_one_axle(P_2, L)  # Greatest from the truck
    M_tandem_max = moment_of_two_axles(P_ta, s_ta, L)  # Greatest from the tandem
    M_lane_max = w_lane * L**2 / 8  # Greatest from the lane load


@along(ref="3.6.1.3.1")
def M_HL(x):
    """Sagging from one lane, with impact."""
    _is_absolute = not _span.is_continuous and bool(x == _span.middle)
    if _is_absolute:
        return (1 + IM) * max(M_truck_max, M_tandem_max) + M_lane_max
    return (1 + IM) * max(M_truck, M_tandem) + M_lane


table_along(_stations, "Sagging moments from one lane", M_truck, M_tandem, M_lane, M_HL, M_fat)
_x = M_HL.peak(_stations)

if _span.is_continuous:
    _at = _loading.placed(_truck, _x)
    figure(axles_on_influence_line(span.beam, _x, _at), f"The truck on the influence line for moment at {_x}")
    table(axle_table(_at, long_unit()), "Each axle and its ordinate. The products add up to the truck's moment")

M_HL(_x)

if _span.is_continuous:
    """## Hogging moment"""
    _pairs = [M_trucks, M_tandems] if _tandems else [M_trucks]
    table_along(
        _stations,
        "Hogging moments from one lane",
        *(M_truck_neg, M_tandem_neg, M_lane_neg, *_pairs, M_HL_neg, M_fat_neg),
    )
    _x = M_HL_neg.trough(_stations)
    _at = _loading.placed(_trucks, _x, -1)
    figure(axles_on_influence_line(span.beam, _x, _at), f"Two trucks on the influence line for moment at {_x}")
    table(axle_table(_at, long_unit()), "Each axle and its ordinate. The products add up to the trucks' moment")
    M_HL_neg(_x)

"""## Shear"""


@along
def V_truck(x):
    """Greatest shear from the truck."""
    return _loading.shear(_truck, x)


@along
def V_tandem(x):
    """Greatest shear from the tandem."""
    return _loading.shear(_tandem, x)


@along
def V_lane(x):
    """Greatest shear from the lane load."""
    return _lane.spread("shear", x, 1)


@along(ref="3.6.1.3.1")
def V_HL(x):
    """Greatest shear from one lane, with impact."""
    return (1 + IM) * max(V_truck, V_tandem) + V_lane


@along
def V_truck_neg(x):
    """Least shear from the truck."""
    return _loading.shear(_truck, x, -1)


@along
def V_tandem_neg(x):
    """Least shear from the tandem."""
    return _loading.shear(_tandem, x, -1)


@along
def V_lane_neg(x):
    """Least shear from the lane load."""
    return _lane.spread("shear", x, -1)


@along(ref="3.6.1.3.1")
def V_HL_neg(x):
    """Least shear from one lane, with impact."""
    return (1 + IM) * min(V_truck_neg, V_tandem_neg) + V_lane_neg


table_along(
    _stations,
    "Shears from one lane",
    *(V_truck, V_tandem, V_lane, V_HL, V_truck_neg, V_tandem_neg, V_lane_neg, V_HL_neg),
)
V_HL(_stations[0])
