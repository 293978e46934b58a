"""Stress limits, strand development and flexure of prestressed girders."""

from calcdoc import calc, either, provision, taken_from
from calcdoc.units import MPa, Quantity, ksi, sqrt


@calc(ref="@transfer_compression")
def transfer_compression_limit(f_prime_ci: Quantity) -> Quantity:
    """Compression limit at transfer."""
    return -provision("transfer_compression") * f_prime_ci


@calc(ref="@transfer_tension")
def transfer_tension_limit(f_prime_ci: Quantity) -> Quantity:
    """Tension limit at transfer, with steel to carry the tension."""
    _unit = either(MPa, ksi)
    return provision("transfer_tension") * sqrt(f_prime_ci / _unit) * _unit


@calc(ref="@unreinforced_tension")
def unreinforced_tension_limit(f_prime_ci: Quantity) -> Quantity:
    """Tension at transfer that needs no steel."""
    _unit = either(MPa, ksi)
    return min(
        either(0.25, 0.0948) * sqrt(f_prime_ci / _unit) * _unit, either(1.38 * MPa, 0.2 * ksi)
    )


@calc(ref="@service_tension")
def service_tension_limit(f_prime_c: Quantity, _is_severe: bool) -> Quantity:
    """Tension limit in Service III."""
    _unit = either(MPa, ksi)
    _root = min(provision("service_tension"), either(0.25, 0.0948))
    if _is_severe:
        return min(_root * sqrt(f_prime_c / _unit) * _unit, either(2.07 * MPa, 0.3 * ksi))
    return min(
        provision("service_tension") * sqrt(f_prime_c / _unit) * _unit,
        either(4.14 * MPa, 0.6 * ksi),
    )


@calc
def strength_at_transfer(f_c: Quantity, f_t: Quantity) -> Quantity:
    """Least strength at transfer that meets the limits."""
    _unit, _is_tension = either(MPa, ksi), bool(f_t > 0)
    if _is_tension:
        return max(
            -f_c / provision("transfer_compression"),
            (f_t / _unit / provision("transfer_tension")) ** 2 * _unit,
        )
    return -f_c / provision("transfer_compression")


@calc
def strength_in_service(
    f_perm: Quantity, f_all: Quantity, f_half: Quantity, f_t: Quantity, _is_severe: bool
) -> Quantity:
    """Least strength that meets the limits, apart from the cap on tension."""
    _unit, _root = either(MPa, ksi), provision("service_tension")
    _root = min(_root, either(0.25, 0.0948)) if _is_severe else _root
    _is_tension = bool(f_t > 0 and _root)
    if _is_tension:
        return max(
            -f_perm / 0.45,
            -f_all / 0.6,
            -f_half / 0.4,
            (f_t / _unit / taken_from(_root, "The limit on tension")) ** 2 * _unit,
        )
    return max(-f_perm / 0.45, -f_all / 0.6, -f_half / 0.4)


@calc
def soffit_stress(
    M_nc: Quantity,
    M_DC2: Quantity,
    M_DW: Quantity,
    gamma: float,
    M_LL: Quantity,
    S_b: Quantity,
    S_bc: Quantity,
) -> Quantity:
    """Stress at the soffit from the loads alone."""
    return M_nc / S_b + (M_DC2 + M_DW + gamma * M_LL) / S_bc


@calc
def force_needed(f_cpe: Quantity, A_g: Quantity, e: Quantity, S_b: Quantity) -> Quantity:
    """Force needed after losses."""
    return f_cpe / (1 / A_g + e / S_b)


@calc(ref="@development")
def development_length(kappa: float, f_ps: Quantity, f_pe: Quantity, d_b: Quantity) -> Quantity:
    """Development length."""
    if either("SI", "US") == "SI":
        return kappa * (0.15 * (f_ps / MPa) - 0.097 * (f_pe / MPa)) * d_b
    return kappa * (f_ps / ksi - 2 * (f_pe / ksi) / 3) * d_b


@calc(ref="@neutral_axis")
def neutral_axis(
    A_ps: Quantity,
    d_p: Quantity,
    f_pu: Quantity,
    k: float,
    f_prime_c: Quantity,
    beta_1: float,
    b: Quantity,
    h_f: Quantity,
    b_w: Quantity,
) -> Quantity:
    """Depth to the neutral axis."""
    _as_rectangle = A_ps * f_pu / (0.85 * f_prime_c * beta_1 * b + k * A_ps * f_pu / d_p)
    _is_flanged = bool(beta_1 * _as_rectangle > h_f)
    if _is_flanged:
        return (A_ps * f_pu - 0.85 * f_prime_c * (b - b_w) * h_f) / (
            0.85 * f_prime_c * beta_1 * b_w + k * A_ps * f_pu / d_p
        )
    return A_ps * f_pu / (0.85 * f_prime_c * beta_1 * b + k * A_ps * f_pu / d_p)


@calc(ref="@neutral_axis")
def composite_neutral_axis(
    A_ps: Quantity,
    d_p: Quantity,
    f_pu: Quantity,
    k: float,
    f_prime_c: Quantity,
    beta_1: float,
    b: Quantity,
    h_f: Quantity,
    b_f: Quantity,
    h_tf: Quantity,
    b_w: Quantity,
) -> Quantity:
    """Depth to the neutral axis."""
    # The deck is b by h_f. Under it lies the girder's flange, b_f by h_tf, and then its web.
    _a = h_f + h_tf
    _pull = A_ps * f_pu * (1 - k * _a / (beta_1 * d_p))
    _reaches_the_web = bool(_pull > 0.85 * f_prime_c * (b * h_f + b_f * h_tf))
    if _reaches_the_web:
        return (A_ps * f_pu - 0.85 * f_prime_c * ((b - b_w) * h_f + (b_f - b_w) * h_tf)) / (
            0.85 * f_prime_c * beta_1 * b_w + k * A_ps * f_pu / d_p
        )
    return neutral_axis(A_ps, d_p, f_pu, k, f_prime_c, beta_1, b, h_f, b_f)


@calc(ref="@strain_compatibility")
def power_formula(
    eps: float, A: Quantity, B: Quantity, C: float, R: float, f_pu: Quantity
) -> Quantity:
    """Stress in a strand at this strain."""
    return min(eps * (A + B / (1 + (C * eps) ** R) ** (1 / R)), f_pu)


@calc(ref="@neutral_axis")
def strand_stress(f_pu: Quantity, k: float, c: Quantity, d_p: Quantity) -> Quantity:
    """Average stress in bonded strand at nominal resistance."""
    return f_pu * (1 - k * c / d_p)


@calc(ref="5.5.4.2")
def resistance_factor(eps_t: float) -> float:
    """Resistance factor for flexure with bonded strands."""
    if eps_t >= 0.005:
        return 1.0
    return max(0.75 + 0.25 * (eps_t - 0.002) / (0.005 - 0.002), 0.75)


@calc(ref="@cracking_moment")
def cracking_moment(
    f_r: Quantity, f_cpe: Quantity, M_dnc: Quantity, S_c: Quantity, S_nc: Quantity
) -> Quantity:
    """Whole moment that cracks the girder."""
    return max((f_r + f_cpe) * S_c - M_dnc * (S_c / S_nc - 1), f_r * S_c)


@calc(ref="@cracking_moment")
def factored_cracking_moment(
    f_r: Quantity, f_cpe: Quantity, M_dnc: Quantity, S_c: Quantity, S_nc: Quantity
) -> Quantity:
    """Cracking moment with γ₁ = 1.6, γ₂ = 1.1 and γ₃ = 1."""
    return (1.6 * f_r + 1.1 * f_cpe) * S_c - M_dnc * (S_c / S_nc - 1)


@calc(ref="5.5.3.1")
def fatigue_cracking_limit(f_prime_c: Quantity) -> Quantity:
    """Tension beyond which fatigue is worked on the cracked section."""
    _unit = either(MPa, ksi)
    return either(0.25, 0.095) * sqrt(f_prime_c / _unit) * _unit


@calc(ref="@strand_fatigue")
def strand_fatigue_threshold(_is_bent_sharply: bool) -> Quantity:
    """Stress range that a strand can bear without end."""
    if _is_bent_sharply:
        return either(70 * MPa, 10 * ksi)
    return either(125 * MPa, 18 * ksi)
