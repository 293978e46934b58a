"""Stiffness, creep and shrinkage of normal-weight concrete (Article 5.4.2)."""

from calcdoc import calc, either, provision
from calcdoc.units import MPa, Quantity, day, inch, kcf, kg, ksi, m, mm, s, sqrt


@calc(ref="5.4.2.4")
def elastic_modulus(w_c: Quantity, f_prime_c: Quantity) -> Quantity:
    """Modulus of elasticity."""
    if provision("concrete_modulus") == "cube-root":
        return 120_000 * (w_c / kcf) ** 2 * (f_prime_c / ksi) ** 0.33 * ksi
    if either("SI", "US") == "US":
        return 33_000 * (w_c / kcf) ** 1.5 * sqrt(f_prime_c / ksi) * ksi
    _density = kg / m**3
    rho_c = (w_c / (9.80665 * m / s**2)).to(_density)  # Density of the concrete
    return 0.043 * (rho_c / _density) ** 1.5 * sqrt(f_prime_c / MPa) * MPa


@calc(ref="5.4.2.3.2")
def size_factor(v_s: Quantity) -> float:
    """Factor for the volume-to-surface ratio."""
    return max(1.45 - either(0.0051, 0.13) * (v_s / either(mm, inch)), 1.0)


@calc(ref="5.4.2.3.2")
def strength_factor(f_prime_ci: Quantity) -> float:
    """Factor for the concrete's strength."""
    return either(35, 5) / (either(7, 1) + f_prime_ci / either(MPa, ksi))


@calc(ref="5.4.2.3.2")
def time_factor(t: Quantity, f_prime_ci: Quantity) -> float:
    """Factor for development with time."""
    if provision("creep_time_factor") == "from-2015":
        return (t / day) / (12 * (100 - 4 * (f_prime_ci / ksi)) / (f_prime_ci / ksi + 20) + t / day)
    return (t / day) / (61 - either(0.58, 4) * (f_prime_ci / either(MPa, ksi)) + t / day)


@calc(ref="5.4.2.3.2")
def creep_coefficient(k_s: float, k_hc: float, k_f: float, k_td: float, t_load: Quantity) -> float:
    """Creep coefficient."""
    return 1.9 * k_s * k_hc * k_f * k_td * (t_load / day) ** -0.118


@calc(ref="5.4.2.3.3")
def shrinkage_strain(k_s: float, k_hs: float, k_f: float, k_td: float) -> float:
    """Shrinkage strain."""
    return k_s * k_hs * k_f * k_td * 0.48e-3
