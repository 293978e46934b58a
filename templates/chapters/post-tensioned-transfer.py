"""# Stresses at transfer

As the cables are pulled the girder cambers, and spans between its ends under its own weight. Its
ducts are still empty, so the net section is used. Tension is positive.
"""

from book.bridge import L_g, d_agg, f_prime_ci, f_y, span, x_mid
from book.effects import girder_stations
from book.girder import A_g, I_g, b_tf, h_g, outline, y_b
from book.inputs import n_top, top_bar
from book.loads import w_g
from book.losses import f_pt
from book.strands import A_cable, A_duct, A_ps_m, N_c, c_g, d_st, steel
from book.stressing import each_cable, stressing_order
from calcdoc import along, check_along, expect, figure, table_along
from calcdoc.aashto import prestress, top_steel
from calcdoc.bridge.catalogue import bar, names
from calcdoc.bridge.diagrams import diagram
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
    I_ducts = _steel.ducts_about(x, y_n)  # Second moment of the ducts about that centroid
    return I_g + A_g * (y_b - y_n) ** 2 - I_ducts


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

The stresses are also found after each cable in the order of stressing, without elastic shortening.
A cable off the web's centre bends the girder sideways, which is not counted.
"""


def _stages(x, fibre):
    forces, heights, stress, found = each_cable(x), _steel.heights(x), 0, []
    for number in stressing_order:
        P, e = A_cable * forces[number - 1], y_n(x) - heights[number - 1]
        stress += -P / A_n + P * e * (fibre - y_n(x)) / I_n(x)
        found.append(stress - M_gt(x) * (fibre - y_n(x)) / I_n(x))
    return found


@along
def f_top_max(x):
    """Greatest stress at the top at any stage."""
    f_stages = _stages(x, h_g)  # Stress at the top after each cable
    return max(f_stages)


@along
def f_bot_with(x):
    """Stress at the soffit at that stage."""
    _tops = _stages(x, h_g)
    return _stages(x, 0 * h_g)[_tops.index(max(_tops))]


@along
def f_bot_max(x):
    """Greatest stress at the soffit at any stage."""
    f_stages = _stages(x, 0 * h_g)  # Stress at the soffit after each cable
    return max(f_stages)


table_along(stations, "The greatest tension at any stage", f_top_max, f_bot_with, f_bot_max)
check_along(stations, f_top_max <= f_t_lim, "Transfer: tension at the top", "@transfer_tension")
check_along(stations, f_bot_max <= f_t_plain, "Transfer: tension at the soffit", "@unreinforced_tension")

"""## Strength needed at transfer"""

f_c_max = min(f(x) for f in (f_top, f_bot) for x in stations)  # Greatest compression
f_t_max = max(f(x) for f in (f_top_max, f_bot_max) for x in stations)  # Greatest tension
f_prime_ci_req = prestress.strength_at_transfer(f_c_max, f_t_max)

"""## Steel at the top"""

_x = top_steel.worst_tension(outline, f_top_max, f_bot_with, stations, f_t_plain)
if _x is None:
    """The tension is nowhere more than {f_t_plain}, so no steel is needed for it."""
    N_top = 0  # Top bars needed at transfer
else:
    f_top_T = f_top_max(_x)  # Stress at the top where the tension force is greatest
    f_bot_T = f_bot_with(_x)  # Stress at the soffit there
    A_s_req = top_steel.steel_for_tension(_outline, h_g, f_top_T, f_bot_T, f_y)  # Steel needed
    _wanted, _least, _bar, _room = n_top, 2, bar(top_bar), b_tf - 2 * (c_g + d_st)
    N_top = top_steel.provide_top_bars(A_s_req, _wanted, _least, _bar, _room, d_agg)
