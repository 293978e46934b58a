"""Lateral stability of a precast girder that hangs or is hauled, by Mast's method.

The girder is prismatic, with equal overhangs. Tilts are in radians. `gamma` multiplies the weight
for impact, and each `k` is a sideways load over the weight at rest.
"""

from calcdoc import calc, check, provision
from calcdoc.units import Quantity, sqrt


@calc(ref="@stability")
def offset_factor(L_s: Quantity, L_g: Quantity) -> float:
    """Share of a bow that offsets the centre of mass from the supports."""
    return (L_s / L_g) ** 2 - 1 / 3


@calc(ref="@stability")
def lateral_deflection(
    w_g: Quantity, L_g: Quantity, L_s: Quantity, a: Quantity, E: Quantity, I_y: Quantity
) -> Quantity:
    """Deflection of the centre of mass if the whole weight acted sideways."""
    return w_g * (L_s**5 / 10 - a**2 * L_s**3 + 3 * a**4 * L_s + 1.2 * a**5) / (12 * E * I_y * L_g)


@calc
def sag_on_supports(
    w_g: Quantity, L_g: Quantity, a: Quantity, E: Quantity, I_g: Quantity
) -> Quantity:
    """Deflection of midspan below the ends, from the girder's weight."""
    return w_g * L_g * (5 * L_g**3 / 384 - a * L_g**2 / 16 + a**3 / 12) / (E * I_g)


@calc(ref="@stability")
def tilt_to_crack(
    gamma: float,
    M_g: Quantity,
    f_r: Quantity,
    f_p_top: Quantity,
    f_p_bot: Quantity,
    S_t: Quantity,
    S_b: Quantity,
    S_yt: Quantity,
    S_yb: Quantity,
) -> float:
    M_lat = min(
        (f_r - f_p_top + gamma * M_g / S_t) * S_yt, (f_r - f_p_bot - gamma * M_g / S_b) * S_yb
    )  # Sideways moment that cracks a tip
    return M_lat / max(gamma * abs(M_g), abs(M_lat))


@calc(ref="@tilted_compression")
def tilted_compression_limit(f_prime_c: Quantity) -> Quantity:
    """Compression limit at a flange's tip."""
    return -provision("tilted_compression") * f_prime_c


@calc
def even_tension(f_top: Quantity, f_tip: Quantity) -> Quantity:
    f_far = 2 * f_top - f_tip  # Stress at the other tip
    if f_far > 0:
        return sqrt((f_tip**2 + f_tip * f_far + f_far**2) / 3)
    return sqrt(f_tip**3 / (3 * (f_tip - f_far)))


@calc(ref="@stability")
def hanging(
    gamma: float,
    k: float,
    theta_lat: float,
    y_r: Quantity,
    y_w: Quantity,
    z_0: Quantity,
    e_i: Quantity,
) -> float:
    z = gamma * z_0  # Sideways deflection, with impact
    e = e_i + k * (z - y_w) / gamma  # Eccentricity, with any wind
    check(y_r >= z + e / 0.4, "Lifting stability: the girder finds a tilt at which it rests")
    theta_cr = min(max(theta_lat - k / gamma, 0), 0.4)  # Tilt at cracking
    FS_cr = y_r * theta_cr / (z * theta_cr + e)  # Factor against cracking
    check(FS_cr >= 1.0, "Lifting stability: factor against cracking")
    theta_f = min(sqrt(e / (2.5 * z)), 0.4)  # Tilt at failure
    e_f = z * theta_f * (1 + 2.5 * (theta_f + k / gamma)) + e  # Offset of the cracked girder's mass
    FS_f = max(y_r * theta_f / e_f, FS_cr)  # Factor against failure
    check(FS_f >= 1.5, "Lifting stability: factor against failure")
    return FS_cr


def hanging_cases(
    tilts: dict[float, float], k_w: float, y_w: Quantity, z_0: Quantity, e_i: Quantity
) -> dict[str, list[float]]:
    """Each impact factor with its tilt to crack, and the wind from each side.

    A wind that reverses the tilt is left out: the opposite wind then tilts the girder further.
    """
    winds = (k_w, -k_w) if k_w else (0,)
    cases = [(g, k) for g in tilts for k in winds if e_i + k * (g * z_0 - y_w) / g > 0]
    gammas = [gamma for gamma, _ in cases]
    return {"gamma": gammas, "k": [k for _, k in cases], "theta_lat": [tilts[g] for g in gammas]}


@calc(ref="@stability")
def sideways_share_hanging(
    gamma: float, k_w: float, y_r: Quantity, y_w: Quantity, z_0: Quantity, e_i: Quantity
) -> float:
    """Share of the weight that bends the girder sideways as it rests."""
    return (gamma * e_i + k_w * abs(y_r - y_w)) / max(y_r - gamma * z_0, e_i / 0.4)


@calc(ref="@stability")
def tilt_hauled(
    gamma: float, alpha: float, e: Quantity, W: Quantity, K: Quantity, y_r: Quantity, z_0: Quantity
) -> float:
    """Tilt at rest, taken as no more than 0.4."""
    return (K * alpha + gamma * W * e) / max(
        K - gamma * W * (y_r + gamma * z_0), (K * alpha + gamma * W * e) / 0.4
    )


@calc(ref="@stability")
def cracked_factor(
    theta: float,
    alpha: float,
    k: float,
    W_c: Quantity,
    K: Quantity,
    y_r: Quantity,
    z: Quantity,
    e: Quantity,
) -> float:
    """The truck's righting moment over the cracked girder's overturning moment."""
    return K * (theta - alpha) / (W_c * (z * theta * (1 + 2.5 * (theta + k)) + y_r * theta + e))


@calc(ref="@stability")
def hauled(
    gamma: float,
    alpha: float,
    k_H: float,
    e: Quantity,
    theta_lat: float,
    W: Quantity,
    K: Quantity,
    y_r: Quantity,
    z_0: Quantity,
    z_max: Quantity,
    h_r: Quantity,
) -> float:
    W_c = gamma * W  # Weight, with impact
    z = gamma * z_0  # Sideways deflection, with impact
    k = k_H / gamma  # Sideways load over that weight
    check(
        K * (0.4 - alpha) >= W_c * (0.4 * (y_r + z) + e),
        "Hauling stability: the girder finds a tilt at which it rests",
    )
    theta_cr = min(max(theta_lat - k, alpha), 0.4)  # Tilt at cracking
    FS_cr = K * (theta_cr - alpha) / (W_c * ((y_r + z) * theta_cr + e))  # Factor against cracking
    check(FS_cr >= 1.0, "Hauling stability: factor against cracking")
    theta_f = min(
        alpha + sqrt(alpha**2 + k * alpha + (e + (z + y_r) * alpha) / (2.5 * z)), 0.4
    )  # Tilt at failure
    FS_u = cracked_factor(theta_f, alpha, k, W_c, K, y_r, z, e)  # Factor for the cracked girder
    FS_f = max(FS_u, FS_cr)  # Factor against failure
    check(FS_f >= 1.5, "Hauling stability: factor against failure")
    theta_ro = max(
        alpha + W_c * (z_max - h_r * alpha - k * (h_r + z_max * alpha)) / K, alpha
    )  # Tilt at which the wheels lift
    FS_ro = cracked_factor(theta_ro, alpha, k, W_c, K, y_r, z, e)  # Factor against rollover
    check(FS_ro >= 1.5, "Hauling stability: factor against rollover")
    return FS_cr
