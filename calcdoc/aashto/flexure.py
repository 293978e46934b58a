"""Flexure of reinforced concrete, and its bars (Section 5)."""

from calcdoc import calc, either
from calcdoc.units import MPa, Quantity, ft, inch, ksi, mm, sqrt


@calc(ref="@stress_block")
def stress_block_factor(f_prime_c: Quantity) -> float:
    """Depth of the stress block over that of the neutral axis."""
    if f_prime_c <= either(28 * MPa, 4 * ksi):
        beta_1 = 0.85
    else:
        beta_1 = max(
            0.85 - 0.05 * (f_prime_c - either(28 * MPa, 4 * ksi)) / either(7 * MPa, 1 * ksi), 0.65
        )
    return beta_1


@calc(ref="5.4.2.6")
def modulus_of_rupture(f_prime_c: Quantity) -> Quantity:
    """Modulus of rupture of normal-weight concrete."""
    _unit = either(MPa, ksi)
    f_r = either(0.63, 0.24) * sqrt(f_prime_c / _unit) * _unit
    return f_r


@calc(ref="5.5.4.2")
def resistance_factor(eps_t: float, f_y: Quantity) -> float:
    """Resistance factor for flexure."""
    if eps_t >= 0.005:
        phi_f = 0.9
    elif f_y <= either(420 * MPa, 60 * ksi):
        phi_f = max(0.75 + 0.15 * (eps_t - 0.002) / (0.005 - 0.002), 0.75)
    else:
        phi_f = max(0.75 + 0.15 * (eps_t - 0.00275) / (0.005 - 0.00275), 0.75)
    return phi_f


@calc(ref="5.10.3.1.1")
def least_bar_gap(d_b: Quantity, d_agg: Quantity) -> Quantity:
    """Least clear gap between the bars of a layer."""
    return max(1.5 * d_b, 1.5 * d_agg, either(38 * mm, 1.5 * inch))


@calc(ref="5.10.3.1.3")
def least_layer_gap(d_b: Quantity) -> Quantity:
    """Least clear gap between layers."""
    return max(d_b, either(25 * mm, 1 * inch))


@calc(ref="@crack_control")
def skin_steel(d: Quantity) -> Quantity:
    """Skin steel on each face, per unit of height."""
    _depth, _area = either(mm, inch), either(mm**2 / mm, inch**2 / ft)
    return either(0.001, 0.012) * (d / _depth - either(760, 30)) * _area


@calc(ref="@crack_control")
def greatest_skin_spacing(d: Quantity) -> Quantity:
    """Greatest spacing of skin bars."""
    return min(d / 6, either(300 * mm, 12 * inch))


@calc(ref="5.10.3.1.2")
def least_precast_gap(d_b: Quantity, d_agg: Quantity) -> Quantity:
    """Least clear gap between bars in precast concrete."""
    return max(d_b, 1.33 * d_agg, either(25 * mm, 1 * inch))
