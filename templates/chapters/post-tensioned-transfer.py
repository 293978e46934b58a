"""# Stresses at transfer

As the cables are pulled the girder cambers, and spans between its ends under its own weight. Its
ducts are still empty, so the net section is used. Tension is positive.
"""

from book.bridge import L_g, a_end, d_agg, f_prime_ci, f_y, x_A, x_mid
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
from calcdoc.bridge.girders.stressing import Staging
from calcdoc.bridge.measures import long_unit

__shows_python__ = False

expect(top_bar, one_of=names("bars"))
expect(n_top, 0, 40, whole=True, auto=True)

stations = girder_stations

"""## Limits"""

f_c_lim = prestress.transfer_compression_limit(f_prime_ci)
f_t_lim = prestress.transfer_tension_limit(f_prime_ci)
f_t_plain = prestress.unreinforced_tension_limit(f_prime_ci)

"""## With every cable stressed"""

x_end: long_unit() = x_A - a_end  # Station of the girder's left end
A_n = A_g - N_c * A_duct  # Net area


@along
def M_gt(x):
    """Moment from the girder on its ends."""
    return w_g * (x - x_end) * (L_g - (x - x_end)) / 2


@along
def y_p(x):
    """From the soffit to the cables' centroid."""
    y_cables = steel.heights(x)  # Height of each cable
    return sum(y_cables) / N_c


@along
def y_n(x):
    """From the soffit to the net section's centroid."""
    return (A_g * y_b - N_c * A_duct * y_p) / A_n


@along
def Sigma_y2(x):
    """Sum of the ducts' squared heights from the centroid."""
    return sum((y - y_n) ** 2 for y in steel.heights(x))


@along
def I_n(x):
    """Net second moment."""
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


table_along(
    stations,
    "Stresses at transfer",
    *(M_gt, y_p, y_n, Sigma_y2, I_n, P_t, e_t, f_top, f_bot),
    label="stresses",
    key=dict.fromkeys(["y_p", "Sigma_y2"], "from the cables' profiles"),
)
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

r"""## At each stage

The stresses are also found after each stage of the stressing, without elastic shortening. Cables off
the web's centre bend the girder sideways until others balance them, so the flanges' tips are checked. Over the cables
pulled so far, each at its stress $f$ after friction and set, $P_s = \sum A_{cable} f$,
$M_s = \sum A_{cable} f (y_n - y)$ and $M_z = |\sum A_{cable} f z|$.
"""

I_z = taken_from(outline.lateral_inertia, "Summed over its trapezoids")  # Second moment of the outline about the web


@along
def Sigma_z2(x):
    """Sum of the ducts' offsets squared."""
    return sum(z**2 for z in steel.offsets(x))


@along
def I_zn(x):
    """Net second moment about the web's centreline."""
    return I_z - A_duct * (Sigma_z2 + N_c * d_duct**2 / 16)


staging = Staging(steel, stages, each_cable, A_cable, A_n, y_n, I_n, I_zn, M_gt)


@calc
def stress_at_tip(_stage, M_gt, y, z, I_n, I_zn):
    P_s = _stage[0]  # Force at the worst stage
    M_s = _stage[1]  # Hogging from the cables at the worst stage
    M_z = _stage[2]  # Sideways moment at the worst stage
    return -P_s / A_n + (M_s - M_gt) * y / I_n + M_z * z / I_zn


@along
def f_top_max(x):
    """Greatest stress at the top at any stage."""
    return stress_at_tip(staging.worst(x, h_g, b_tf / 2), M_gt, h_g - y_n, b_tf / 2, I_n, I_zn)


@along
def f_bot_with(x):
    """Stress at the middle of the soffit at that stage."""
    return stress_at_tip(staging.worst(x, h_g, b_tf / 2), M_gt, -y_n, 0 * b_bf, I_n, I_zn)


@along
def f_bot_max(x):
    """Greatest stress at the soffit at any stage."""
    return stress_at_tip(staging.worst(x, 0 * h_g, b_bf / 2), M_gt, -y_n, b_bf / 2, I_n, I_zn)


@along
def f_bot_min(x):
    """Least stress at the soffit at any stage."""
    return stress_at_tip(staging.worst(x, 0 * h_g, -b_bf / 2), M_gt, -y_n, -b_bf / 2, I_n, I_zn)


@along
def f_top_min(x):
    """Least stress at the top at any stage."""
    return stress_at_tip(staging.worst(x, h_g, -b_tf / 2), M_gt, h_g - y_n, -b_tf / 2, I_n, I_zn)


extremes = [f_top_max, f_bot_with, f_bot_max, f_top_min, f_bot_min]
table_along(
    stations,
    "The extremes at any stage",
    *(Sigma_z2, I_zn, *extremes),
    key={"Sigma_z2": "from the cables' profiles"} | {each.name: "worked as below" for each in extremes},
)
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
    N_top = taken_from(0, "None are needed")  # Top bars needed at transfer
else:
    f_top_T = f_top_max(_x)  # Stress at the top where the tension force is greatest
    f_bot_T = f_bot_with(_x)  # Stress at the soffit where the tension force is greatest
    A_s_req = top_steel.steel_for_tension(outline, h_g, f_top_T, f_bot_T, f_y)  # Steel needed
    b_room = b_tf - 2 * (c_g + d_st)  # Width of the top flange within its stirrups
    N_top = top_steel.provide_top_bars(A_s_req, n_top, 2, bar(top_bar), b_room, d_agg, "transfer")
