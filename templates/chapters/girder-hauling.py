"""# Stresses and stability in hauling

The girder rides on two supports, which roll with the truck's springs. It is checked by Mast's method on a crowned
road with impact up and down, and on a superelevated curve without impact. Any wind and the force of the curve are
taken to add to the tilt.
"""

from book.bridge import E_c, E_ci, L_g, d_agg, f_prime_c, f_prime_ci, f_y, span, w_c, x_mid
from book.girder import A_g, I_g, S_b, S_t, b_bf, b_tf, h_g, outline, y_b
from book.inputs import (
    IM_haul,
    K_truck,
    L_truck,
    R_curve,
    alpha_crown,
    alpha_curve,
    b_wheels,
    e_haul,
    f_prime_ch,
    h_roll,
    h_soffit,
    k_P_haul,
    k_sweep_haul,
    l_haul,
    q_haul,
    s_growth,
    t_haul,
    v_haul,
)
from book.lifting import N_top
from book.loads import w_g
from book.losses import names_offered
from book.strands import c_g, d_st, steel
from book.transfer import P_t, e_t, n_top, stations, top_bar
from calcdoc import (
    along,
    calc,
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
from calcdoc.aashto.concrete import elastic_modulus, time_factor
from calcdoc.aashto.flexure import modulus_of_rupture
from calcdoc.bridge.girders.catalogue import bar
from calcdoc.bridge.girders.handling import overhangs, roll_stiffnesses, with_supports
from calcdoc.bridge.measures import long_unit, short_unit
from calcdoc.units import day, kN, kPa, m, mm, s

__shows_python__ = False  # Only tests of numbers are printed

# A girder that cannot be hauled needs another truck or other supports, and never fewer strands.
__judges_designs__ = False

expect(l_haul, 0 * m, 20 * m, auto=True)
expect(f_prime_ch, f_prime_ci, f_prime_c)
expect(k_P_haul, 0.8, 1, auto=True)
expect(t_haul, 0 * day, 1000 * day)
expect(IM_haul, 0, 0.5)
expect(K_truck, 500 * kN * m, 50_000 * kN * m, auto=True)
expect(L_truck, 3 * m, 100 * m)
expect(b_wheels, 1 * m, 5 * m)
expect(h_roll, 0 * m, 2 * m)
expect(h_soffit, h_roll, 4 * m)
expect(alpha_crown, 0, 0.15)
expect(alpha_curve, 0, 0.15)
expect(e_haul, 1 * mm, 200 * mm)
expect(k_sweep_haul, 200, 10_000)
expect(s_growth, 0 * mm, 200 * mm)
expect(q_haul, 0 * kPa, 5 * kPa)
expect(v_haul, 0 * m / s, 35 * m / s)
expect(R_curve, 10 * m, 10_000 * m)

"""## The girder on the truck"""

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

W = w_g * L_g  # Weight of the girder
E_ch = min(elastic_modulus(w_c, f_prime_ch), E_c) if f_prime_ch < f_prime_c else E_c  # Modulus in hauling
f_r = modulus_of_rupture(f_prime_ch)
f_c_lim = prestress.transfer_compression_limit(f_prime_ch)  # Compression limit, standing plumb
f_c_tip = stability.tilted_compression_limit(f_prime_ch)
f_t_lim = prestress.transfer_tension_limit(f_prime_ch)  # Tension limit on the crown, with steel to carry the tension
f_t_plain = prestress.unreinforced_tension_limit(f_prime_ch)  # Tension on the crown that needs no steel

if k_P_haul == "auto" and "k_id" in names_offered:
    """Shrinkage and creep have reached a share of their losses before the deck. Relaxation is not counted on."""
    from book.losses import Delta_f_pCR, Delta_f_pSR, f_pt_m, k_id, t_i, t_id

    t_ih: day = min(max(t_haul - t_i, 0), t_id)  # From transfer to hauling
    k_ih = time_factor(t_ih, f_prime_ci)  # Time factor, transfer to hauling
    k_P_haul = 1 - (Delta_f_pSR + Delta_f_pCR) * k_ih / (k_id * f_pt_m)  # Share of the prestress that is left
elif k_P_haul == "auto":
    k_P_haul = taken_from(1, "No loss after transfer is counted on")  # Share of the prestress that is left


@along
def f_p_top(x):
    """Stress at the top from the prestress."""
    return k_P_haul * P_t * (e_t / S_t - 1 / A)


@along
def f_p_bot(x):
    """Stress at the soffit from the prestress."""
    return -k_P_haul * P_t * (e_t / S_b + 1 / A)


if l_haul == "auto":
    _found = lightest(overhangs(L_g, L_truck), "support point")
    l_haul = choose(_found, "supports {} from each end")  # Overhang
expect(l_haul, None, L_g / 4)
stations = with_supports(stations, span, l_haul)
if steel.is_post_tensioned:
    table_along(stations, "The net section", I_n, y_n, S_t, S_b)

L_s: long_unit() = L_g - 2 * l_haul  # Between the supports
check(L_s <= L_truck, "Hauling: the truck reaches both supports", utilisation=False)

"""## Sweep and tilt

The camber takes the force and eccentricity at midspan all along the girder, and grows as it does until erection. That
overstates it, which is safe.
"""

F = stability.offset_factor(L_s, L_g)
check(F >= 0, "Hauling stability: the method applies to these overhangs", "@stability", utilisation=False)
e_i: short_unit() = abs(F) * (L_g / k_sweep_haul + s_growth) + e_haul  # From sweep and misplacement [@stability]
Delta_p: short_unit() = P_t(x_mid) * e_t(x_mid) * L_g**2 / (8 * E_ci * I_g)  # Camber from the prestress at transfer
Delta_g: short_unit() = stability.sag_on_supports(w_g, L_g, l_haul, E_ci, I_g)
Delta = max(1.80 * Delta_p - 1.85 * Delta_g, 0)  # Camber, by the multipliers of the PCI Design Handbook
y_r = y_b + h_soffit - h_roll + F * Delta  # From the roll axis up to the centre of mass [@stability]
y_w = h_g / 2 + h_soffit - h_roll + F * Delta  # From the roll axis up to the wind
z_0: short_unit() = stability.lateral_deflection(w_g, L_g, L_s, l_haul, E_ch, I_y)
z_max = b_wheels / 2  # From the truck's centre to its wheels

gamma_up = 1 - IM_haul  # Factor on the weight with impact upwards
gamma_dn = 1 + IM_haul  # Factor on the weight with impact downwards
k_w = q_haul * h_g / w_g  # Wind over weight
k_c = v_haul**2 / (9.80665 * m / s**2 * R_curve)  # Force of the curve over weight
if q_haul == 0:
    not_checked("Wind on the girder as it is hauled")
if v_haul == 0:
    not_checked("The force of a curve on the girder as it is hauled")

e_up = e_i + k_w * (z_0 + y_w / gamma_up)  # Eccentricity on the crown, impact up [@stability]
e_dn = e_i + k_w * (z_0 + y_w / gamma_dn)  # Eccentricity on the crown, impact down [@stability]
e_cv = e_i + k_w * (z_0 + y_w) + k_c * (z_0 + y_r)  # Eccentricity on the curve [@stability]
gamma_cv = taken_from(1, "No impact on the curve")  # Factor on the weight

"""## Stability"""


@along
def M_g(x):
    """Moment from the girder at rest."""
    z: long_unit() = L_g / 2 - abs(x - x_mid)  # From the nearer end
    return w_g * (L_g * max(z - l_haul, 0) - z**2) / 2


@along
def theta_up(x):
    """Tilt that cracks a tip, impact up, in radians and at most 1."""
    return stability.tilt_to_crack(gamma_up, M_g, f_r, f_p_top, f_p_bot, S_t, S_b, S_yt, S_yb)


@along
def theta_dn(x):
    """Tilt that cracks a tip, impact down, in radians and at most 1."""
    return stability.tilt_to_crack(gamma_dn, M_g, f_r, f_p_top, f_p_bot, S_t, S_b, S_yt, S_yb)


@along
def theta_cv(x):
    """Tilt that cracks a tip on the curve, in radians and at most 1."""
    return stability.tilt_to_crack(gamma_cv, M_g, f_r, f_p_top, f_p_bot, S_t, S_b, S_yt, S_yb)


table_along(stations, "Tilts that crack the girder", M_g, P_t, e_t, f_p_top, f_p_bot, theta_up, theta_dn, theta_cv)
theta_lat_up = theta_up(theta_up.trough(stations))  # Least of those tilts, impact up
theta_lat_dn = theta_dn(theta_dn.trough(stations))  # Least of those tilts, impact down
theta_lat_cv = theta_cv(theta_cv.trough(stations))  # Least of those tilts, on the curve

r"""Each row takes its case's impact $\gamma$, cross slope $\alpha$, eccentricity $e$ and tilt $\theta_{lat}$
from above. The sideways load $k_H$ is $k_w$ on the crown, and $k_w + k_c$ on the curve."""

cases = {
    "gamma": [gamma_up, gamma_dn, gamma_cv],
    "alpha": [alpha_crown, alpha_crown, alpha_curve],
    "k_H": [k_w, k_w, k_w + k_c],
    "e": [e_up, e_dn, e_cv],
    "theta_lat": [theta_lat_up, theta_lat_dn, theta_lat_cv],
}


@calc
def factors_of_safety(K):
    FS_cr = tabulate(
        stability.hauled,
        "Factors of safety in hauling: on the crown with impact up and down, and on the curve",
        over=cases,
        governs="min",
        show=["z", "k", "theta_cr", "FS_cr", "theta_f", "FS_u", "FS_f", "theta_ro", "FS_ro"],
        key={
            "gamma": "impact",
            "alpha": "cross slope",
            "k_H": "sideways load over weight",
            "e": "eccentricity",
            "theta_lat": "least tilt that cracks a tip",
        },
        W=W,
        K=K,
        y_r=y_r,
        z_0=z_0,
        z_max=z_max,
        h_r=h_roll,
    )
    return FS_cr


if K_truck == "auto":
    _softest = lightest(roll_stiffnesses(), "truck", judge=factors_of_safety)
    K_truck = choose(_softest, "a truck of at least {} per radian")  # Roll stiffness
FS_cr = factors_of_safety(K_truck)
summarise(
    "Hauling",
    f"From {t_haul}, {f_prime_ch}; supports {l_haul} from the ends; roll stiffness ≥ {K_truck}/rad",
    governed_by="Hauling",
)

"""## Stresses"""

theta_eq_up = stability.tilt_hauled(gamma_up, alpha_crown, e_up, W, K_truck, y_r, z_0)  # Tilt on the crown, impact up
theta_eq_dn = stability.tilt_hauled(gamma_dn, alpha_crown, e_dn, W, K_truck, y_r, z_0)  # Tilt, impact down
theta_eq_cv = stability.tilt_hauled(gamma_cv, alpha_curve, e_cv, W, K_truck, y_r, z_0)  # Tilt on the curve
r_up = gamma_up * theta_eq_up + k_w  # Share of the weight that acts sideways on the crown, impact up
r_dn = gamma_dn * theta_eq_dn + k_w  # Sideways share on the crown, impact down
r_cv = theta_eq_cv + k_w + k_c  # Sideways share on the curve


@along
def f_top(x):
    """Greatest stress at the top, standing plumb."""
    return f_p_top - min(gamma_up * M_g, gamma_dn * M_g) / S_t


@along
def f_bot(x):
    """Least stress at the soffit, standing plumb."""
    return f_p_bot + min(gamma_up * M_g, gamma_dn * M_g) / S_b


@along
def f_top_tip(x):
    """Greatest stress at a tip of the top flange, on the crown."""
    return f_p_top + max(r_up * abs(M_g) / S_yt - gamma_up * M_g / S_t, r_dn * abs(M_g) / S_yt - gamma_dn * M_g / S_t)


@along
def f_top_cv(x):
    """Greatest stress at a tip of the top flange, on the curve."""
    return f_p_top + r_cv * abs(M_g) / S_yt - M_g / S_t


@along
def f_top_least(x):
    """Least stress at a tip of the top flange."""
    return f_p_top - max(gamma_up * M_g, gamma_dn * M_g) / S_t - max(r_dn, r_cv) * abs(M_g) / S_yt


@along
def f_bot_tip(x):
    """Least stress at a tip of the bottom flange."""
    return f_p_bot + min(
        gamma_up * M_g / S_b - r_up * abs(M_g) / S_yb,
        gamma_dn * M_g / S_b - r_dn * abs(M_g) / S_yb,
        M_g / S_b - r_cv * abs(M_g) / S_yb,
    )


table_along(stations, "Stresses in hauling", M_g, f_top, f_bot, f_top_tip, f_top_cv, f_top_least, f_bot_tip)
check_along(stations, f_bot >= f_c_lim, "Hauling: compression at the soffit", "@transfer_compression", in_full=False)
check_along(stations, f_top_tip <= f_t_lim, "Hauling: tension on the crown", "@transfer_tension", in_full=False)
check_along(stations, f_top_cv <= f_r, "Hauling: tension on the curve", "@stability", in_full=False)
check_along(
    stations, f_bot_tip >= f_c_tip, "Hauling: compression at a bottom tip", "@tilted_compression", in_full=False
)
check_along(stations, f_top_least >= f_c_tip, "Hauling: compression at a top tip", "@tilted_compression", in_full=False)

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
    """The tension is nowhere more than {f_t_plain} on the crown, so hauling needs no steel."""
else:
    """These bars take the place of any for an earlier stage, and are no fewer."""
    f_top_T = f_top_even(x_T)  # Stress at the top where the tension force is greatest
    f_bot_T = f_bot_even(x_T)  # Stress at the soffit where the tension force is greatest
    A_s_req = top_steel.steel_for_tension(outline, h_g, f_top_T, f_bot_T, f_y)  # Steel needed
    b_room = b_tf - 2 * (c_g + d_st)  # Width of the top flange within its stirrups
    N_top = top_steel.provide_top_bars(A_s_req, n_top, max(N_top, 2), bar(top_bar), b_room, d_agg, "hauling")
