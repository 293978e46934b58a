"""# Stresses and stability at lifting

The girder is lifted from its bed by two vertical slings, at its strength at transfer. A jolt lessens
its sagging and adds to its hogging, and both leave more of the prestress unbalanced. No girder is quite
straight, so it also tilts, and part of its weight bends it sideways. Its stability is checked by Mast's method.
"""

from book.bridge import E_ci, L_g, d_agg, f_prime_ci, f_y, span, x_mid
from book.girder import A_g, I_g, S_b, S_t, b_bf, b_tf, h_g, outline, y_t
from book.inputs import IM_lift, e_lift, k_sweep_lift, l_lift, q_lift, y_lift
from book.loads import w_g
from book.strands import c_g, d_st, steel
from book.transfer import N_top, P_t, e_t, f_c_lim, f_t_lim, f_t_plain, n_top, stations, top_bar
from calcdoc import (
    along,
    check,
    check_along,
    choose,
    expect,
    lightest,
    not_checked,
    summarise,
    table_along,
    tabulate,
    taken_from,
)
from calcdoc.aashto import prestress, stability, top_steel
from calcdoc.aashto.flexure import modulus_of_rupture
from calcdoc.bridge.girders.catalogue import bar
from calcdoc.bridge.girders.handling import overhangs, with_supports
from calcdoc.bridge.measures import long_unit, short_unit
from calcdoc.units import kPa, m, mm

__shows_python__ = False  # Only tests of numbers are printed

expect(l_lift, 0 * m, 20 * m, auto=True)
expect(IM_lift, 0, 0.5)
expect(y_lift, 0 * m, 2 * m)
expect(e_lift, 1 * mm, 100 * mm)
expect(k_sweep_lift, 200, 10_000)
expect(q_lift, 0 * kPa, 1 * kPa)

"""## The hanging girder"""

if steel.is_post_tensioned:
    """The ducts may still be empty, so the stresses are on the net section."""
    from book.transfer import A_n, I_n, I_zn, y_n

    A = A_n  # Area of the section
    I_y = I_zn(I_zn.trough(stations))  # Least second moment about the web's centreline

    @along
    def S_t(x):
        """Net section modulus at the top."""
        return I_n / (h_g - y_n)

    @along
    def S_b(x):
        """Net section modulus at the soffit."""
        return I_n / y_n

else:
    A = A_g  # Area of the section
    I_y = taken_from(outline.lateral_inertia, "The girder's outline")  # Second moment about the web's centreline

S_yt = 2 * I_y / b_tf  # Sideways section modulus at the top flange's tips
S_yb = 2 * I_y / b_bf  # Sideways section modulus at the bottom flange's tips

if l_lift == "auto":
    _found = lightest(overhangs(L_g), "lifting point")
    l_lift = choose(_found, "lifting points {} from each end")  # Overhang
expect(l_lift, None, L_g / 4)
summarise("Lifting", f"Vertical slings, {l_lift} from each end", governed_by="Lifting")
stations = with_supports(stations, span, l_lift)
if steel.is_post_tensioned:
    table_along(stations, "The net section", I_n, y_n, S_t, S_b)

gamma_up = 1 - IM_lift  # Factor on the weight in a jolt upwards
gamma_dn = 1 + IM_lift  # Factor on the weight in a jolt downwards


@along
def M_g(x):
    """Moment from the girder at rest."""
    z: long_unit() = L_g / 2 - abs(x - x_mid)  # From the nearer end
    return w_g * (L_g * max(z - l_lift, 0) - z**2) / 2


@along
def M_lift(x):
    """Moment from the hanging girder, with the jolt."""
    return min(gamma_up * M_g, gamma_dn * M_g)


@along
def f_p_top(x):
    """Stress at the top from the prestress."""
    return -P_t / A + P_t * e_t / S_t


@along
def f_p_bot(x):
    """Stress at the soffit from the prestress."""
    return -P_t / A - P_t * e_t / S_b


@along
def f_top(x):
    """Stress at the top of the girder."""
    return f_p_top - M_lift / S_t


@along
def f_bot(x):
    """Stress at the soffit."""
    return f_p_bot + M_lift / S_b


table_along(stations, "Stresses at lifting, hanging plumb", M_g, M_lift, P_t, e_t, f_p_top, f_p_bot, f_top, f_bot)
check_along(stations, f_bot >= f_c_lim, "Lifting: compression at the soffit", "@transfer_compression")
check_along(stations, f_top <= f_t_lim, "Lifting: tension at the top", "@transfer_tension")

"""## Sweep and tilt

The camber takes the force and eccentricity at midspan all along the girder. That overstates it, which is safe.
"""

L_s: long_unit() = L_g - 2 * l_lift  # Between the lifting points
F = stability.offset_factor(L_s, L_g)
check(F >= 0, "Lifting stability: the method applies to these overhangs", "@stability", utilisation=False)
e_i: short_unit() = abs(F) * L_g / k_sweep_lift + e_lift  # Eccentricity from sweep and misplacement [@stability]
Delta_p: short_unit() = P_t(x_mid) * e_t(x_mid) * L_g**2 / (8 * E_ci * I_g)  # Camber from the prestress
Delta_g: short_unit() = stability.sag_on_supports(w_g, L_g, l_lift, E_ci, I_g)
Delta = max(Delta_p - Delta_g, 0)  # Camber
y_r = y_t + y_lift - F * Delta  # From the roll axis down to the centre of mass [@stability]
y_w = h_g / 2 + y_lift - F * Delta  # From the roll axis down to the wind
z_0: short_unit() = stability.lateral_deflection(w_g, L_g, L_s, l_lift, E_ci, I_y)
k_w = q_lift * h_g / w_g  # Wind over weight
if q_lift == 0:
    not_checked("Wind on the girder as it is lifted")

f_r = modulus_of_rupture(f_prime_ci)
f_c_tip = stability.tilted_compression_limit(f_prime_ci)
r_up = stability.sideways_share_hanging(
    gamma_up, k_w, y_r, y_w, z_0, e_i
)  # Share of the weight that acts sideways, jolt up
r_dn = stability.sideways_share_hanging(gamma_dn, k_w, y_r, y_w, z_0, e_i)  # Sideways share, jolt down


@along
def theta_up(x):
    """Tilt that cracks a tip, jolt up, in radians and at most 1."""
    return stability.tilt_to_crack(gamma_up, M_g, f_r, f_p_top, f_p_bot, S_t, S_b, S_yt, S_yb)


@along
def theta_dn(x):
    """Tilt that cracks a tip, jolt down, in radians and at most 1."""
    return stability.tilt_to_crack(gamma_dn, M_g, f_r, f_p_top, f_p_bot, S_t, S_b, S_yt, S_yb)


@along
def f_top_tip(x):
    """Greatest stress at a tip of the top flange."""
    return f_p_top + max(r_up * abs(M_g) / S_yt - gamma_up * M_g / S_t, r_dn * abs(M_g) / S_yt - gamma_dn * M_g / S_t)


@along
def f_bot_tip(x):
    """Least stress at a tip of the bottom flange."""
    return f_p_bot + min(gamma_up * M_g / S_b - r_up * abs(M_g) / S_yb, gamma_dn * M_g / S_b - r_dn * abs(M_g) / S_yb)


@along
def f_top_least(x):
    """Least stress at a tip of the top flange."""
    return f_p_top - max(gamma_up * M_g, gamma_dn * M_g) / S_t - r_dn * abs(M_g) / S_yt


table_along(stations, "The tilted girder", M_g, f_p_top, f_p_bot, theta_up, theta_dn, f_top_tip, f_top_least, f_bot_tip)

r"""## Stability

Each row is a jolt $\gamma$, with any wind $k = \pm k_w$, and the least tilt $\theta_{lat}$ that cracks a section.
A wind that would reverse the tilt has no row, since the opposite wind tilts the girder further.
"""

theta_lat_up = theta_up(theta_up.trough(stations))  # Least tilt that cracks a tip, jolt up
theta_lat_dn = theta_dn(theta_dn.trough(stations))  # Least tilt that cracks a tip, jolt down
FS_cr = tabulate(
    stability.hanging,
    "Factors of safety in lifting",
    over=stability.hanging_cases({gamma_up: theta_lat_up, gamma_dn: theta_lat_dn}, k_w, y_w, z_0, e_i),
    governs="min",
    key={"gamma": "jolt", "k": "wind over weight", "theta_lat": "least tilt that cracks a tip, from above"},
    y_r=y_r,
    y_w=y_w,
    z_0=z_0,
    e_i=e_i,
)

"""## Stresses at the tips"""

check_along(stations, f_top_tip <= f_t_lim, "Lifting: tension at a top tip", "@transfer_tension", in_full=False)
check_along(
    stations, f_bot_tip >= f_c_tip, "Lifting: compression at a bottom tip", "@tilted_compression", in_full=False
)
check_along(stations, f_top_least >= f_c_tip, "Lifting: compression at a top tip", "@tilted_compression", in_full=False)

"""## Strength needed at lifting

This is for the girder hanging plumb. Its tips and its stability may need more.
"""

f_c_max = f_bot(f_bot.trough(stations))  # Greatest compression
f_t_max = f_top(f_top.peak(stations))  # Greatest tension
f_prime_ci_req = prestress.strength_at_transfer(f_c_max, f_t_max)

"""## Steel at the top"""


@along
def f_top_even(x):
    """Even stress across the top that gives as much tension: the root mean square."""
    return stability.even_tension(f_top, f_top_tip)


@along
def f_bot_even(x):
    """Stress at the soffit that goes with it."""
    return f_bot + f_top_even - f_top


cracked = stations.where(lambda x: f_top_tip(x) > f_t_plain)
x_T = top_steel.worst_tension(outline, f_top_even, f_bot_even, cracked, 0 * f_t_plain)  # Station that needs most steel
if x_T is None:
    """The tension is nowhere more than {f_t_plain}, so lifting needs no steel."""
else:
    """These bars take the place of any for an earlier stage, and are no fewer."""
    f_top_T = f_top_even(x_T)  # Stress at the top where the tension force is greatest
    f_bot_T = f_bot_even(x_T)  # Stress at the soffit where the tension force is greatest
    A_s_req = top_steel.steel_for_tension(outline, h_g, f_top_T, f_bot_T, f_y)  # Steel needed
    b_room = b_tf - 2 * (c_g + d_st)  # Width of the top flange within its stirrups
    N_top = top_steel.provide_top_bars(A_s_req, n_top, max(N_top, 2), bar(top_bar), b_room, d_agg, "lifting")
