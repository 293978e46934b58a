"""Cracked reinforced concrete in service: crack control, bar fatigue and deflection."""

from calcdoc import calc, check, either, provision
from calcdoc.bridge.measures import short_unit
from calcdoc.units import MPa, N, Quantity, inch, kip, ksi, mm, sqrt


@calc
def cracked_depth_ratio(rho: float, n: float) -> float:
    """Depth of the cracked rectangle's neutral axis, over that of the steel."""
    return sqrt(2 * rho * n + (rho * n) ** 2) - rho * n


@calc
def cracked_tee(
    A_s: Quantity, d_s: Quantity, n: float, b_f: Quantity, h_f: Quantity, b_w: Quantity
) -> tuple[Quantity, Quantity]:
    """The cracked elastic section."""
    A_tr = n * A_s  # The steel as concrete
    c_f = (sqrt(A_tr**2 + 2 * b_f * A_tr * d_s) - A_tr) / b_f  # Neutral axis, if in the flange
    if c_f <= h_f:
        c_cr = c_f  # Depth to the cracked neutral axis
        I_cr = b_f * c_cr**3 / 3 + A_tr * (d_s - c_cr) ** 2  # Cracked second moment
    else:
        A_o = (b_f - b_w) * h_f  # Area of the flange's overhangs
        B = A_o + A_tr  # Area of the overhangs and the steel
        Q = A_o * h_f + 2 * A_tr * d_s  # Twice their first moment about the compressed face
        c_cr = (sqrt(B**2 + b_w * Q) - B) / b_w  # Depth to the cracked neutral axis
        I_o = A_o * (h_f**2 / 12 + (c_cr - h_f / 2) ** 2)  # Second moment of the overhangs
        I_cr = b_w * c_cr**3 / 3 + I_o + A_tr * (d_s - c_cr) ** 2  # Cracked second moment
    return c_cr, I_cr


@calc(ref="@crack_control")
def check_cracks(
    s: Quantity, f_ss: Quantity, f_y: Quantity, d_c: Quantity, h: Quantity, gamma_e: float, _of: str
) -> None:
    check(f_ss <= 0.6 * f_y, f"{_of}: steel stress in service")
    beta_s = 1 + d_c / (0.7 * (h - d_c))  # Strain at the face over that at the steel
    s_cr = (  # Widest spacing
        either(123_000 * N / mm, 700 * kip / inch) * gamma_e / (beta_s * f_ss) - 2 * d_c
    ).to(short_unit())
    check(s <= s_cr, f"{_of}: crack control")


@calc(ref="@bar_fatigue")
def bar_fatigue_threshold(f_min: Quantity, f_y: Quantity) -> Quantity:
    """Stress range that a straight bar can bear without end."""
    if provision("bar_fatigue") == "by-share-of-yield":
        return (26 - 22 * f_min / max(f_y, 60 * ksi)) * ksi
    return either(166 * MPa, 24 * ksi) - 0.33 * f_min


@calc(ref="@deflection")
def effective_inertia(M_cr: Quantity, M_a: Quantity, I_g: Quantity, I_cr: Quantity) -> Quantity:
    """Effective second moment."""
    if M_a <= M_cr:
        return I_g
    return min((M_cr / M_a) ** 3 * I_g + (1 - (M_cr / M_a) ** 3) * I_cr, I_g)
