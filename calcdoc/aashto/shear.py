"""Shear in a web with vertical stirrups, reinforced or prestressed."""

from calcdoc import calc, either
from calcdoc.units import MPa, Quantity, inch, ksi, mm, sqrt


@calc(ref="@shear_stress")
def shear_depth(z: Quantity, d_e: Quantity, h: Quantity) -> Quantity:
    """Effective shear depth."""
    return max(z, 0.9 * d_e, 0.72 * h)


@calc(ref="@nominal_shear")
def concrete_resistance(beta: float, f_prime_c: Quantity, b_v: Quantity, d_v: Quantity) -> Quantity:
    """Shear carried by the concrete."""
    _unit = either(MPa, ksi)
    V_c = either(0.083, 0.0316) * beta * sqrt(f_prime_c / _unit) * _unit * b_v * d_v
    return V_c


@calc(ref="@nominal_shear")
def crushing_limit(f_prime_c: Quantity, b_v: Quantity, d_v: Quantity) -> Quantity:
    """Shear at which the web would crush, however many stirrups it had."""
    return 0.25 * f_prime_c * b_v * d_v


@calc(ref="@minimum_stirrups")
def spacing_for_minimum_steel(
    A_v: Quantity, f_y: Quantity, f_prime_c: Quantity, b_v: Quantity
) -> Quantity:
    """Spacing at which the stirrups are the least allowed."""
    _unit = either(MPa, ksi)
    return A_v * f_y / (either(0.083, 0.0316) * sqrt(f_prime_c / _unit) * _unit * b_v)


@calc(ref="@stirrup_spacing")
def greatest_spacing(v_u: Quantity, f_prime_c: Quantity, d_v: Quantity) -> Quantity:
    """Greatest spacing of stirrups."""
    if v_u < 0.125 * f_prime_c:
        s_max = min(0.8 * d_v, either(600 * mm, 24 * inch))
    else:
        s_max = min(0.4 * d_v, either(300 * mm, 12 * inch))
    return s_max


@calc(ref="@bar_development")
def bar_development_length(d_b: Quantity, f_y: Quantity, f_prime_c: Quantity) -> Quantity:
    """Development length of a straight, uncoated bottom bar, with no credit for confinement."""
    return max(2.4 * d_b * (f_y / ksi) / sqrt(f_prime_c / ksi), either(300 * mm, 12 * inch))
