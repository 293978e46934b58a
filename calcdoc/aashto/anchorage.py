"""The end block behind post-tensioning anchorages."""

from calcdoc import calc
from calcdoc.units import Quantity, sin, sqrt


@calc(ref="@anchor_bearing")
def bearing_stress(f_prime_ci: Quantity, A: Quantity, A_plate: Quantity) -> Quantity:
    """Nominal bearing stress under a plate."""
    return min(0.7 * f_prime_ci * sqrt(A / A_plate), 2.25 * f_prime_ci)


@calc(ref="@bursting")
def bursting_force(P_u: Quantity, a: Quantity, h: Quantity, alpha: Quantity) -> Quantity:
    """Bursting force."""
    return 0.25 * P_u * (1 - a / h) + 0.5 * abs(P_u * sin(alpha))


@calc(ref="@bursting")
def bursting_distance(h: Quantity, e: Quantity, alpha: Quantity) -> Quantity:
    """From the plates to the bursting force."""
    return 0.5 * (h - 2 * e) + 5 * e * sin(alpha)
