"""Clauses for a girder as it stands, which may fall short of what a new one must have."""

from calcdoc import calc, either
from calcdoc.aashto.service import cracked_tee
from calcdoc.units import Quantity, inch, mm


@calc(ref="@general_shear")
def spacing_factor(s: Quantity, s_Av: Quantity, d_v: Quantity, d_agg: Quantity) -> float:
    """Factor on β, which is 1 with the minimum stirrups."""
    if s <= min(s_Av, d_v):
        return 1.0
    _unit = either(mm, inch)
    k_xe = either(35, 1.38) * (d_v / _unit) / (d_agg / _unit + either(16, 0.63))  # Crack spacing
    return either(1300, 51) / (either(1000, 39) + min(max(k_xe, either(300, 12)), either(2000, 80)))


@calc(ref="@nominal_shear")
def stirrup_force(F_v: Quantity, s: Quantity, d_v: Quantity) -> Quantity:
    """Force of the stirrups in each unit of length. A crack could pass between wider ones."""
    return F_v / s if s <= d_v else 0 * F_v / s


@calc(ref="MBE 6A.5.4.2.2b")
def moment_at_bar_limit(
    A_s: Quantity, d_s: Quantity, d_t: Quantity, n_s: float, f_y: Quantity,
    b_f: Quantity, h_f: Quantity, b_w: Quantity,
) -> Quantity:  # fmt: skip
    """Moment that takes the outer bars to 90 % of yield."""
    c_cr, I_cr = cracked_tee(A_s, d_s, n_s, b_f, h_f, b_w)
    return 0.9 * f_y * I_cr / (n_s * (d_t - c_cr))


@calc(ref="@stress_block")
def block_depth(
    T: Quantity, f_prime_c: Quantity, b_f: Quantity, h_f: Quantity, b_w: Quantity
) -> Quantity:
    """Depth of the stress block."""
    if T <= 0.85 * f_prime_c * b_f * h_f:
        return T / (0.85 * f_prime_c * b_f)
    return (T - 0.85 * f_prime_c * (b_f - b_w) * h_f) / (0.85 * f_prime_c * b_w)


@calc(ref="@flanged_section")
def lever_arm(
    T: Quantity, d_s: Quantity, a: Quantity, f_prime_c: Quantity,
    b_f: Quantity, h_f: Quantity, b_w: Quantity,
) -> Quantity:  # fmt: skip
    """Lever arm."""
    if a <= h_f:
        return d_s - a / 2
    return d_s - a / 2 + 0.85 * f_prime_c * (b_f - b_w) * h_f * (a - h_f) / (2 * T)


@calc(ref="@strain_limits")
def bar_strain(beta_1: float, d: Quantity, a: Quantity) -> float:
    """Net tensile strain."""
    _has_no_steel = not a
    return 1.0 if _has_no_steel else 0.003 * (beta_1 * d / a - 1)


@calc(ref="@flanged_section")
def composite_moment(
    T: Quantity, d_p: Quantity, a: Quantity, f_prime_c: Quantity,
    b: Quantity, h_f: Quantity, b_f: Quantity, h_tf: Quantity, b_w: Quantity,
) -> Quantity:  # fmt: skip
    """Nominal resistance."""
    if a <= h_f:
        return T * (d_p - a / 2)
    if a <= h_f + h_tf:
        return T * (d_p - a / 2) + 0.85 * f_prime_c * (b - b_f) * h_f * (a - h_f) / 2
    return T * (d_p - a / 2) + 0.85 * f_prime_c * (
        (b - b_w) * h_f * (a - h_f) / 2 + (b_f - b_w) * h_tf * (a / 2 - h_f - h_tf / 2)
    )
