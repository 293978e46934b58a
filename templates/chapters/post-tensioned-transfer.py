"""# Stresses at transfer

As the cables are pulled the girder cambers, and spans between its ends under its own weight. Its
ducts are still empty, so the net section is used. Tension is positive.
"""

from itertools import accumulate

from book.bridge import L_g, d_agg, f_prime_ci, f_y, span, x_mid
from book.effects import girder_stations
from book.girder import A_g, I_g, b_bf, b_tf, h_g, outline, y_b
from book.inputs import n_top, top_bar
from book.loads import w_g
from book.losses import f_pt
from book.strands import A_cable, A_duct, A_ps_m, N_c, c_g, d_duct, d_st, steel
from book.stressing import each_cable, stages
from calcdoc import along, calc, check_along, expect, figure, summarise, table_along, taken_from
from calcdoc.aashto import prestress, top_steel
from calcdoc.bridge.drawings.diagrams import diagram
from calcdoc.bridge.girders.catalogue import bar, names
from calcdoc.bridge.measures import long_unit

expect(top_bar, one_of=names("bars"))
expect(n_top, 0, 40, whole=True, auto=True)

_span, _steel, _outline = span, steel, outline
stations = girder_stations

"""## Limits"""

f_c_lim = prestress.transfer_compression_limit(f_prime_ci)
f_t_lim = prestress.transfer_tension_limit(f_prime_ci)
f_t_plain = prestress.unreinforced_tension_limit(f_prime_ci)

"""## With every cable stressed"""

x_end: long_unit() = _span.girder_start  # Station of the girder's left end
A_n = A_g - N_c * A_duct  # Net area


@along
def M_gt(x):
    """Moment from the girder on its ends."""
    return w_g * (x - x_end) * (L_g - (x - x_end)) / 2


@along
def y_p(x):
    """From the soffit to the cables' centroid."""
    y_cables = _steel.heights(x)  # Height of each cable
    return sum(y_cables) / N_c


@along
def y_n(x):
    """From the soffit to the net section's centroid."""
    return (A_g * y_b - N_c * A_duct * y_p) / A_n


@along
def I_n(x):
    """Net second moment."""
    Sigma_y2 = sum((y - y_n) ** 2 for y in _steel.heights(x))  # Sum of the ducts' squared heights from the centroid
    return I_g + A_g * (y_b - y_n) ** 2 - A_duct * (Sigma_y2 + N_c * d_duct**2 / 16)


@along
def P_t(x):
    """Force just after transfer."""
    return A_ps_m * f_pt


@along
def e_t(x):
    """Eccentricity of the force."""
    return y_n - y_p


@along
def f_top(x):
    """Stress at the top of the girder."""
    return -P_t / A_n + (P_t * e_t - M_gt) * (h_g - y_n) / I_n


@along
def f_bot(x):
    """Stress at the soffit."""
    return -P_t / A_n - (P_t * e_t - M_gt) * y_n / I_n


table_along(stations, "Stresses at transfer", M_gt, y_n, I_n, P_t, e_t, f_top, f_bot, label="stresses")
figure(
    diagram(
        stations, "Stress", {"Top": f_top, "Soffit": f_bot}, {"Tension limit": f_t_lim, "Compression limit": f_c_lim}
    ),
    "Stresses at transfer and their limits",
)
f_top(x_mid)
f_bot(x_mid)
check_along(stations, f_bot >= f_c_lim, "Transfer: compression at the soffit", "@transfer_compression")
check_along(stations, f_top >= f_c_lim, "Transfer: compression at the top", "@transfer_compression", in_full=False)

"""## At each stage

The stresses are also found after each stage of the stressing, without elastic shortening. Cables off
the web's centre bend the girder sideways until others balance them, so the flanges' tips are checked.
"""

I_z = _outline.lateral_inertia  # Second moment of the outline about the web's centreline


@along
def I_zn(x):
    """Net second moment about the web's centreline."""
    Sigma_z2 = sum(z**2 for z in _steel.offsets(x))  # Sum of the ducts' offsets squared
    return I_z - A_duct * (Sigma_z2 + N_c * d_duct**2 / 16)


def _stages(x):
    """After each stage: the force, and its moments about the net centroid, hogging and sideways."""
    forces, heights, offsets = [A_cable * f for f in each_cable(x)], _steel.heights(x), _steel.offsets(x)
    return [
        (
            sum(forces[number - 1] for number in pulled),
            sum(forces[number - 1] * (y_n(x) - heights[number - 1]) for number in pulled),
            abs(sum(forces[number - 1] * offsets[number - 1] for number in pulled)),
        )
        for pulled in accumulate(stages)
    ]


def _stress(x, stage, height, across):
    P, M, M_z = stage
    return -P / A_n + (M - M_gt(x)) * (height - y_n(x)) / I_n(x) + M_z * across / I_zn(x)


def _worst(x, height, across):
    """The stage with the most tension at a tip, or with a negative `across` the most compression."""
    return max(_stages(x), key=lambda stage: _stress(x, stage, height, across) / across)


@calc
def stress_at_tip(_stage, M_gt, y, z, I_n, I_zn):
    P_s = _stage[0]  # Force at the worst stage
    M_s = _stage[1]  # Hogging from the cables at the worst stage
    M_z = _stage[2]  # Sideways moment at the worst stage
    return -P_s / A_n + (M_s - M_gt) * y / I_n + M_z * z / I_zn


@along
def f_top_max(x):
    """Greatest stress at the top at any stage."""
    _stage = _worst(x, h_g, b_tf / 2)
    return stress_at_tip(_stage, M_gt, h_g - y_n, b_tf / 2, I_n, I_zn)


@along
def f_bot_with(x):
    """Stress at the middle of the soffit at that stage."""
    return _stress(x, _worst(x, h_g, b_tf / 2), 0 * h_g, 0 * h_g)


@along
def f_bot_max(x):
    """Greatest stress at the soffit at any stage."""
    _stage = _worst(x, 0 * h_g, b_bf / 2)
    return stress_at_tip(_stage, M_gt, -y_n, b_bf / 2, I_n, I_zn)


@along
def f_bot_min(x):
    """Least stress at the soffit at any stage."""
    _stage = _worst(x, 0 * h_g, -b_bf / 2)
    return stress_at_tip(_stage, M_gt, -y_n, -b_bf / 2, I_n, I_zn)


@along
def f_top_min(x):
    """Least stress at the top at any stage."""
    _stage = _worst(x, h_g, -b_tf / 2)
    return stress_at_tip(_stage, M_gt, h_g - y_n, -b_tf / 2, I_n, I_zn)


table_along(stations, "The extremes at any stage", I_zn, f_top_max, f_bot_with, f_bot_max, f_top_min, f_bot_min)
_x = top_steel.worst_tension(outline, f_top_max, f_bot_with, stations, f_t_plain)
if _x is None:
    check_along(stations, f_top_max <= f_t_plain, "Stressing: tension at the top", "@unreinforced_tension")
else:
    check_along(stations, f_top_max <= f_t_lim, "Stressing: tension at the top", "@transfer_tension")
check_along(stations, f_bot_max <= f_t_plain, "Stressing: tension at the soffit", "@unreinforced_tension")
check_along(stations, f_bot_min >= f_c_lim, "Stressing: compression at the soffit", "@transfer_compression")
check_along(stations, f_top_min >= f_c_lim, "Stressing: compression at the top", "@transfer_compression")

"""## Strength needed at transfer"""

_least = min(f(x) for f in (f_top_min, f_bot_min) for x in stations)
_most = max(f(x) for f in (f_top_max, f_bot_max) for x in stations)
f_c_max = taken_from(_least, "The least stress of any stage, tabled above")  # Greatest compression
f_t_max = taken_from(_most, "The greatest stress of any stage, tabled above")  # Greatest tension
f_prime_ci_req = prestress.strength_at_transfer(f_c_max, f_t_max)
summarise("At transfer", f"Concrete of f′ci = {f_prime_ci}", governed_by=["Transfer:", "Stressing:"])

"""## Steel at the top"""

if _x is None:
    """The tension is nowhere more than {f_t_plain}, so no steel is needed for it."""
    N_top = 0  # Top bars needed at transfer
else:
    f_top_T = f_top_max(_x)  # Stress at the top where the tension force is greatest
    f_bot_T = f_bot_with(_x)  # Stress at the soffit where the tension force is greatest
    A_s_req = top_steel.steel_for_tension(_outline, h_g, f_top_T, f_bot_T, f_y)  # Steel needed
    b_room = b_tf - 2 * (c_g + d_st)  # Width of the top flange within its stirrups
    _wanted, _least, _bar, _stage = n_top, 2, bar(top_bar), "transfer"
    N_top = top_steel.provide_top_bars(A_s_req, _wanted, _least, _bar, b_room, d_agg, _stage)
