"""Shear in a prestressed girder: the web, the longitudinal steel and the joint with the deck."""

from typing import NamedTuple

from calcdoc import calc, either, provision, taken_from
from calcdoc.units import MPa, Quantity, deg, inch, ksi, mm, sqrt

_ONLY_IF_ALLOWED = {"vci-vcw": "vci_vcw_method", "simplified": "simplified_method"}
METHOD_ADVICE = (
    "To use a method that the edition does not allow, name it in a [[code.departure]]: "
    + ", ".join(f'"{key}" for {method}' for method, key in _ONLY_IF_ALLOWED.items())
    + ', with use = "allowed".'
)


def methods_allowed() -> list[str]:
    others = (method for method, key in _ONLY_IF_ALLOWED.items() if provision(key) == "allowed")
    return ["general", *others]


def stirrup_spacings() -> list[Quantity]:
    """Those that automatic design tries."""
    return either(
        [size * mm for size in (75, 100, 150, 200, 300, 450, 600)],
        [size * inch for size in (3, 4, 6, 9, 12, 18, 24)],
    )


def usual_spacings() -> str:
    *closer, widest = stirrup_spacings()
    return f"{', '.join(f'{spacing}' for spacing in closer)} and {widest}"


@calc(ref="@general_shear")
def strand_strain(
    M_u: Quantity, V_net: Quantity, d_v: Quantity, A_ps: Quantity, f_po: Quantity, E_p: Quantity
) -> float:
    """Strain at the strands; a negative one is taken as zero."""
    return max((max(M_u / d_v, V_net) + V_net - A_ps * f_po) / (E_p * A_ps), 0)


@calc(ref="@general_shear")
def bar_strain(
    M_u: Quantity, V_net: Quantity, d_v: Quantity, A_s: Quantity, E_s: Quantity
) -> float:
    """Strain at the deck bars."""
    return (max(M_u / d_v, V_net) + V_net) / (E_s * A_s)


@calc(ref="@general_shear")
def tension_factor(eps_s: float) -> float:
    """Factor for the tension that cracked concrete can pass on."""
    return 4.8 / (1 + 750 * min(eps_s, 0.006))


@calc(ref="@general_shear")
def crack_angle(eps_s: float) -> Quantity:
    """Angle of the diagonal compression."""
    return (29 + 3500 * min(eps_s, 0.006)) * deg


@calc(ref="@vci_vcw_method")
def rupture_for_shear(f_prime_c: Quantity) -> Quantity:
    """Modulus of rupture for flexure-shear cracking."""
    _unit = either(MPa, ksi)
    return either(0.52, 0.20) * sqrt(f_prime_c / _unit) * _unit


@calc(ref="@vci_vcw_method")
def flexure_shear(
    f_prime_c: Quantity,
    b_v: Quantity,
    d_v: Quantity,
    V_d: Quantity,
    V_i: Quantity,
    M_cre: Quantity,
    M_max: Quantity,
) -> Quantity:
    """Shear at which a flexural crack turns into a diagonal one."""
    _unit = either(MPa, ksi)
    return max(
        either(0.0525, 0.02) * sqrt(f_prime_c / _unit) * _unit * b_v * d_v
        + V_d
        + V_i * M_cre / M_max,
        either(0.16, 0.06) * sqrt(f_prime_c / _unit) * _unit * b_v * d_v,
    )


@calc(ref="@vci_vcw_method")
def web_shear(
    f_prime_c: Quantity, f_pc: Quantity, b_v: Quantity, d_v: Quantity, V_p: Quantity
) -> Quantity:
    """Shear at which the web cracks."""
    _unit = either(MPa, ksi)
    return (either(0.16, 0.06) * sqrt(f_prime_c / _unit) * _unit + 0.30 * f_pc) * b_v * d_v + V_p


@calc(ref="@vci_vcw_method")
def web_crack_slope(f_pc: Quantity, f_prime_c: Quantity) -> float:
    """Cotangent of the angle of a web crack."""
    _unit = either(MPa, ksi)
    return min(1 + either(1.14, 3) * (f_pc / _unit) / sqrt(f_prime_c / _unit), 1.8)


@calc(ref="@duct_effect")
def duct_factor(d_duct: Quantity, b_w: Quantity) -> float:
    """Reduction of the stirrups' resistance for a grouted duct."""
    _fills_the_web = bool(2 * (d_duct / b_w) ** 2 > 0.99)
    return 0.01 if _fills_the_web else 1 - 2 * (d_duct / b_w) ** 2


@calc(ref="@longitudinal_steel")
def tension_from_shear(
    V_u: Quantity, phi_v: float, V_p: Quantity, V_s: Quantity, cot_theta: float
) -> Quantity:
    """Tension that shear adds to the longitudinal steel."""
    return (abs(V_u / phi_v - V_p) - 0.5 * min(V_s, V_u / phi_v)) * cot_theta


class Interface(NamedTuple):
    cohesion: Quantity
    friction: float
    share_of_strength: float
    greatest_stress: Quantity

    @property
    def cited_as(self) -> str:
        return "The code's value for this surface"


def interface(*, is_rough: bool) -> Interface:
    """For a normal-weight deck cast on a clean girder."""
    if is_rough:
        return Interface(either(1.9 * MPa, 0.28 * ksi), 1.0, 0.3, either(12.4 * MPa, 1.8 * ksi))
    return Interface(either(0.52 * MPa, 0.075 * ksi), 0.6, 0.2, either(5.5 * MPa, 0.8 * ksi))


@calc(ref="@interface_minimum")
def least_interface_steel(
    V_ui: Quantity, b_vi: Quantity, c_i: Quantity, mu: float, f_y: Quantity
) -> Quantity | int:
    """Least steel that must cross the joint."""
    _stress = either(0.35 * MPa, 0.05 * ksi)
    return max(
        min(
            taken_from(_stress, "The code's constant") * b_vi / f_y,
            (1.33 * V_ui / 0.9 - c_i * b_vi) / (mu * f_y),
        ),
        0,
    )
