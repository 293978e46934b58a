"""Live-load distribution to the beams under a concrete deck (Article 4.6.2.2)."""

from calcdoc import calc, check, either
from calcdoc.units import Quantity, deg, ft, inch, m, mm, tan


@calc(ref="Table 4.6.2.2.2b-1")
def check_formula_ranges(N_g: int, L: Quantity, S: Quantity, h_d: Quantity, K_g: Quantity) -> None:
    check(N_g >= 4, "Distribution formulas apply: number of beams", utilisation=False)
    check_span_range(L)
    check(
        either(1100 * mm, 3.5 * ft) <= S <= either(4900 * mm, 16 * ft),
        "Distribution formulas apply: spacing",
    )
    check_section_ranges(h_d, K_g)


@calc(ref="Table 4.6.2.2.2b-1")
def check_span_range(L: Quantity) -> None:
    check(
        either(6 * m, 20 * ft) <= L <= either(73 * m, 240 * ft), "Distribution formulas apply: span"
    )


@calc(ref="Table 4.6.2.2.2b-1")
def check_layout_ranges(S: Quantity, N_g: int) -> None:
    # With three girders, or beyond the widest spacing, the lever rule takes over.
    if S <= either(4900 * mm, 16 * ft) and N_g >= 4:
        """The formulas are used without the lever rule's limits."""
    check(
        S >= either(1100 * mm, 3.5 * ft), "Distribution formulas apply: spacing", utilisation=False
    )


@calc(ref="Table 4.6.2.2.2d-1")
def check_overhang_range(d_e: Quantity) -> None:
    check(
        either(-300 * mm, -1 * ft) <= d_e <= either(1700 * mm, 5.5 * ft),
        "Distribution formulas apply: overhang",
    )


@calc(ref="Table 4.6.2.2.2b-1")
def check_section_ranges(t_s: Quantity, K_g: Quantity) -> None:
    check(
        either(110 * mm, 4.5 * inch) <= t_s <= either(300 * mm, 12 * inch),
        "Distribution formulas apply: deck thickness",
    )
    check(
        either(4e9 * mm**4, 1e4 * inch**4) <= K_g <= either(3e12 * mm**4, 7e6 * inch**4),
        "Distribution formulas apply: stiffness",
    )


@calc(ref="4.6.2.2.1")
def stiffness_parameter(n: float, I: Quantity, A: Quantity, e_g: Quantity) -> Quantity:
    """Longitudinal stiffness parameter."""
    return n * (I + A * e_g**2)


@calc(ref="Table 4.6.2.2.2b-1")
def moment_one_lane(S: Quantity, L: Quantity, K_g: Quantity, h_d: Quantity) -> float:
    """Share of a lane's moment, one lane loaded."""
    return (
        0.06
        + (S / either(4300 * mm, 14 * ft)) ** 0.4 * (S / L) ** 0.3 * (K_g / (L * h_d**3)) ** 0.1
    )


@calc(ref="Table 4.6.2.2.2b-1")
def moment_several_lanes(S: Quantity, L: Quantity, K_g: Quantity, h_d: Quantity) -> float:
    """Share of a lane's moment, two or more lanes loaded."""
    return (
        0.075
        + (S / either(2900 * mm, 9.5 * ft)) ** 0.6 * (S / L) ** 0.2 * (K_g / (L * h_d**3)) ** 0.1
    )


@calc(ref="Table 4.6.2.2.3a-1")
def shear_one_lane(S: Quantity) -> float:
    """Share of a lane's shear, one lane loaded."""
    return 0.36 + S / either(7600 * mm, 25 * ft)


@calc(ref="Table 4.6.2.2.3a-1")
def shear_several_lanes(S: Quantity) -> float:
    """Share of a lane's shear, two or more lanes loaded."""
    return 0.2 + S / either(3600 * mm, 12 * ft) - (S / either(10700 * mm, 35 * ft)) ** 2


@calc(ref="Table 4.6.2.2.2d-1")
def exterior_lever_rule(S: Quantity, d_e: Quantity) -> float:
    """One truck against the kerb, with the deck hinged over the first interior beam."""
    X_1 = S + d_e - either(600 * mm, 2 * ft)  # From the hinge to the outer wheel
    X_2 = X_1 - either(1800 * mm, 6 * ft)  # From the hinge to the inner wheel
    if X_2 > 0:
        R = (X_1 + X_2) / (2 * S)  # Share of the truck
    else:
        R = max(X_1 / (2 * S), 0)  # Share of the truck: the inner wheel is beyond the hinge
    return 1.2 * R


@calc(ref="C4.6.2.2.1")
def lever_rule(N_lanes: int, m_p: float, n_w: int, Sigma_z: Quantity, S: Quantity) -> float:
    DF_lever = m_p * (n_w - Sigma_z / S) / 2  # Share of a lane by the lever rule
    return DF_lever


@calc(ref="4.6.2.2.2d")
def overhang_in_formulas(d_e: Quantity) -> Quantity:
    """Roadway beyond the girder, held at the least that the formulas allow."""
    return max(d_e, either(-300 * mm, -1 * ft))


@calc(ref="Table 4.6.2.2.2d-1")
def exterior_moment_ratio(d_e: Quantity) -> float:
    """Exterior over interior factor for moment."""
    return 0.77 + d_e / either(2800 * mm, 9.1 * ft)


@calc(ref="Table 4.6.2.2.3b-1")
def exterior_shear_ratio(d_e: Quantity) -> float:
    """Exterior over interior factor for shear."""
    return 0.6 + d_e / either(3000 * mm, 10 * ft)


@calc(ref="4.6.2.2.2d")
def rigid_section(
    N_lanes: int, m_p: float, Sigma_e: Quantity, N_g: int, X_ext: Quantity, Sigma_x2: Quantity
) -> float:
    """Share of the exterior beam if the cross-section stays straight."""
    DF_rigid = m_p * (N_lanes / N_g + X_ext * Sigma_e / Sigma_x2)
    return DF_rigid


@calc(ref="Table 4.6.2.2.2e-1")
def skew_moment_factor(
    theta: Quantity, S: Quantity, L: Quantity, K_g: Quantity, t_s: Quantity
) -> float:
    """Reduction of moment for skew."""
    if theta < 30 * deg:
        return 1.0
    c_1 = 0.25 * (K_g / (L * t_s**3)) ** 0.25 * (S / L) ** 0.5  # Coefficient for skew
    return 1 - c_1 * tan(min(theta, 60 * deg)) ** 1.5


@calc(ref="Table 4.6.2.2.3c-1")
def skew_shear_factor(theta: Quantity, L: Quantity, K_g: Quantity, t_s: Quantity) -> float:
    """Increase of shear for skew, taken at every station."""
    return 1 + 0.2 * (L * t_s**3 / K_g) ** 0.3 * tan(theta)
