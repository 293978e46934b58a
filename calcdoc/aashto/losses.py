"""Losses of prestress."""

from calcdoc import calc, either
from calcdoc.units import MPa, Quantity, exp, ksi, rad, sqrt


@calc(ref="@elastic_shortening")
def elastic_shortening(
    A_ps: Quantity,
    f_pj: Quantity,
    e: Quantity,
    M_g: Quantity,
    A_g: Quantity,
    I_g: Quantity,
    E_p: Quantity,
    E_ci: Quantity,
) -> Quantity:
    """Loss by elastic shortening, solved so that the force after it gives the stress causing it."""
    return (A_ps * f_pj * (I_g + e**2 * A_g) - e * M_g * A_g) / (
        A_ps * (I_g + e**2 * A_g) + A_g * I_g * E_ci / E_p
    )


@calc(ref="@approximate_losses")
def approximate_loss(
    f_pj: Quantity, A_ps: Quantity, A_g: Quantity, gamma_h: float, gamma_st: float
) -> Quantity:
    """Creep, shrinkage and relaxation together."""
    return (
        10 * f_pj * A_ps / A_g * gamma_h * gamma_st
        + either(83 * MPa, 12 * ksi) * gamma_h * gamma_st
        + either(17 * MPa, 2.4 * ksi)
    )


@calc(ref="@losses_to_deck")
def section_coefficient(
    n_i: float, A_ps: Quantity, A: Quantity, I: Quantity, e: Quantity, psi_f: float
) -> float:
    """Allows for the bonded steel's restraint of the concrete."""
    return 1 / (1 + n_i * A_ps / A * (1 + A * e**2 / I) * (1 + 0.7 * psi_f))


@calc(ref="@losses_to_deck")
def relaxation(f_pt: Quantity, f_py: Quantity) -> Quantity:
    """Relaxation of low-relaxation strand."""
    return f_pt / 30 * max(f_pt / f_py - 0.55, 0)


@calc(ref="@elastic_shortening")
def elastic_gain(n_p: float, M: Quantity, e: Quantity, I: Quantity) -> Quantity:
    """Gain as a later load stretches the strands."""
    return n_p * M * e / I


@calc(ref="@friction")
def friction_loss(f_pj: Quantity, K: Quantity, l: Quantity, mu: float, alpha: Quantity) -> Quantity:
    """Loss by friction."""
    return f_pj * (1 - exp(-(K * l + mu * (alpha / rad))))


@calc(ref="@anchor_set")
def set_length(E_p: Quantity, Delta_set: Quantity, l_j: Quantity, Delta_f_pF: Quantity) -> Quantity:
    """Length that the set would reach, with friction taken as linear."""
    return sqrt(E_p * Delta_set * l_j / Delta_f_pF)


@calc(ref="@anchor_set")
def set_loss(
    u: Quantity,
    l_set: Quantity,
    l_j: Quantity,
    Delta_f_pF: Quantity,
    E_p: Quantity,
    Delta_set: Quantity,
) -> Quantity:
    """Loss by anchor set."""
    if l_set > l_j:
        return E_p * Delta_set / l_j + Delta_f_pF * (1 - 2 * u / l_j)
    return 2 * Delta_f_pF * max(1 - u / l_set, 0) * l_set / l_j
