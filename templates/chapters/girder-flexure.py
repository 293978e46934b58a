"""# Flexure

The resistance is that of a rectangular stress block, with bonded strands. Bars are not counted.
"""

from functools import cache
from math import inf

from book.bridge import L_g, f_prime_c, h_d, h_hs, x_mid
from book.effects import M_u, beta_1, girder_stations, k
from book.girder import A_g, S_b, b_tf, b_w, h_g, outline
from book.inputs import elastic_gains, flexure_method
from book.loads import M_DC1
from book.losses import f_pe
from book.section import S_bc, b_eff, f_prime_cd, h
from book.service import P_e, e
from book.strands import A_p, E_p, d_b, f_pu, f_py, steel
from calcdoc import (
    along,
    check,
    check_along,
    either,
    expect,
    figure,
    provision,
    table,
    table_along,
    taken_from,
    value_at,
)
from calcdoc.aashto import prestress
from calcdoc.aashto.flexure import modulus_of_rupture, stress_block_factor
from calcdoc.bridge.drawings.diagrams import diagram
from calcdoc.bridge.girders.along_span import table_of_development
from calcdoc.bridge.girders.layers import Concrete, LayeredSection, StrandCurve
from calcdoc.bridge.girders.strands import Development
from calcdoc.bridge.measures import long_unit
from calcdoc.units import inch, mm

__shows_python__ = False  # Only tests of numbers are printed

expect(flexure_method, one_of=["approximate", "strain-compatibility"])
expect(elastic_gains, one_of=[True, False])

by_strain = flexure_method == "strain-compatibility"
stations = girder_stations.where(lambda x: M_u(x) > 0 and steel.span.from_nearer_end(x) > 0)
if elastic_gains and not steel.is_post_tensioned:
    from book.losses import f_pe_0

if by_strain:
    """## Strain compatibility

    The deck's top crushes at a strain of 0.003. Each row of strands has its own strain, and its stress from
    the power formula, whose constants are those of Grade 270 strand scaled to this strand's modulus and yield.
    The deck, the haunch and the girder keep their own strengths, and their factors on the depth of the
    stress block are averaged by their forces."""
    beta_1_g = stress_block_factor(f_prime_c)  # Depth of the stress block over that of the neutral axis, in the girder
    A_pf = 887 / 28_500 * E_p  # Slope of the strand's curve beyond yield [@strain_compatibility]
    B_pf = E_p - A_pf  # The rest of its first slope
    C_pf = E_p / (1.0435 * f_py)  # Factor that places its bend
    R_pf = 7.36  # Sharpness of its bend [@strain_compatibility]
    curve = StrandCurve(A_pf, B_pf, C_pf, R_pf, f_pu)
    section = LayeredSection(
        outline, h, b_eff, h_d, Concrete(f_prime_cd, beta_1), Concrete(f_prime_c, beta_1_g), A_p, curve
    )

    """At midspan, with every strand fully developed:"""
    f_pe_m = f_pe(x_mid) if elastic_gains or steel.is_post_tensioned else f_pe  # Stress in the strands after all losses
    c_m = section.balanced(steel.layers(x_mid), f_pe_m).c  # Depth to the neutral axis
    d_t = h - steel.lowest(x_mid)  # Depth to the lowest strands
    eps_ps_m = f_pe_m / E_p + 0.003 * (d_t - c_m) / c_m  # Strain in the lowest strands [@strain_compatibility]
    f_ps_m = prestress.power_formula(eps_ps_m, A_pf, B_pf, C_pf, R_pf, f_pu)  # Stress in the lowest strands
else:
    """The stress in the strands is by the code's formula, and those in the upper half of the section are not counted.
    Under the deck the haunch and the girder's top flange count, without its tapers, at the deck's strength."""
    b_f = b_tf * min(f_prime_c / f_prime_cd, 1)  # Width of the top flange, as concrete no stronger than the deck
    t_tf = taken_from(outline.top_flange, "The girder's outline")  # Least thickness of the top flange
    h_tf = h_hs + t_tf  # Depth of the haunch and the top flange
    f_pe_min = 0.5 * f_pu  # Least prestress for which the formula holds [@neutral_axis]
    if elastic_gains or steel.is_post_tensioned:
        check_along(stations, f_pe >= f_pe_min, "Strand-stress formula applies", "@neutral_axis", utilisation=False)
    else:
        check(f_pe >= f_pe_min, "Strand-stress formula applies", "@neutral_axis", utilisation=False)

if not steel.is_post_tensioned:
    r"""## Development

    A strand's stress rises in a straight line to $f_{pe}$ over its transfer length, and in another to
    $f_{ps,m}$ at its development length. One that has been bonded for $l_b$ counts as the share $r$ of
    a strand:

    $$r = \frac{f_{pe}}{f_{ps,m}} \frac{l_b}{l_t} \text{ up to } l_t, \qquad
    r = \frac{f_{pe}}{f_{ps,m}} + \left(1 - \frac{f_{pe}}{f_{ps,m}}\right) \frac{l_b - l_t}{l_d - l_t} \le 1
    \text{ beyond it}$$

    A debonded strand has $l_{dd}$ for $l_d$. The strands developed are $\sum N r$ over the groups in the lower half,
    and their height is the centroid of $N r$. No strand is counted on for more than $f_{ps,m}$.
    """
    if not by_strain:
        N_pm = steel.bonded(x_mid, h / 2).number  # Strands in the lower half at midspan
        y_pm = steel.bonded(x_mid, h / 2).height  # From the soffit to those strands
        A_ps_m = N_pm * A_p  # Area of the strands in the lower half
        d_pm = h - y_pm  # Depth to the strands at midspan
        c_m = prestress.composite_neutral_axis(A_ps_m, d_pm, f_pu, k, f_prime_cd, beta_1, b_eff, h_d, b_f, h_tf, b_w)
        f_ps_m = prestress.strand_stress(f_pu, k, c_m, d_pm)  # Stress in fully developed strands
    kappa = 1.6 if h_g > either(600 * mm, 24 * inch) else 1.0  # Factor on the length [@development]
    if elastic_gains:
        """The elastic gains are small near the ends, so development is worked without them."""
        l_d: long_unit() = prestress.development_length(kappa, f_ps_m, f_pe_0, d_b)
        r_t = f_pe_0 / f_ps_m  # Share that a strand has at its transfer length
    else:
        l_d: long_unit() = prestress.development_length(kappa, f_ps_m, f_pe, d_b)
        r_t = f_pe / f_ps_m  # Share that a strand has at its transfer length
    development = Development(h / 2, r_t, [l_d])
    if steel.pattern.debonded:
        l_dd: long_unit() = 2 * l_d / kappa  # Development length of a debonded strand [@debonding]
        development = Development(h / 2, r_t, [l_d, l_dd])
        if provision("debonding") == "by-row":
            l_db: long_unit() = steel.longest_sleeve()  # Longest debonded length
            check(l_db + l_dd <= L_g / 2, "Debonded length leaves room to develop", "@debonding", utilisation=False)


@cache
def acting(x):
    return steel.bonded(x, h / 2) if steel.is_post_tensioned else steel.developed(x, development)


@cache
def balance(x):
    if steel.is_post_tensioned:
        return section.balanced(steel.layers(x), f_pe(x))
    return section.balanced(steel.layers(x, development), value_at(f_pe, x), f_ps_m)


"""## Resistance"""


@along
def N_ps(x):
    """Strands developed."""
    return acting(x).number


@along
def y_ps(x):
    """From the soffit to the developed strands."""
    return acting(x).height


@along
def A_ps(x):
    """Area of strand that is developed."""
    return N_ps * A_p


@along
def d_p(x):
    """Depth to the developed strands."""
    return h - y_ps


if by_strain:

    @along
    def c(x):
        """Depth to the neutral axis."""
        return balance(x).c

    @along
    def a(x):
        """Depth of the stress block."""
        return balance(x).a

    @along
    def T_ps(x):
        """Force in the strands of the lower half."""
        return balance(x).T

    @along
    def f_ps(x):
        """Mean stress in the developed strands."""
        return T_ps / A_ps if A_ps else f_ps_m

    @along(ref="@strain_compatibility")
    def M_n(x):
        """Nominal resistance, the sum of the layers' moments."""
        return balance(x).M_n

else:

    @along
    def c(x):
        """Depth to the neutral axis."""
        return prestress.composite_neutral_axis(A_ps, d_p, f_pu, k, f_prime_cd, beta_1, b_eff, h_d, b_f, h_tf, b_w)

    @along(ref="@stress_block")
    def a(x):
        """Depth of the stress block."""
        return beta_1 * c

    @along
    def f_ps(x):
        """Stress in the strands at nominal resistance."""
        is_capped = not steel.is_post_tensioned and f_pu * (1 - k * c / d_p) > f_ps_m
        return f_ps_m if is_capped else prestress.strand_stress(f_pu, k, c, d_p)

    @along
    def M_n(x):
        """Nominal resistance."""
        if a <= h_d:  # The section acts as a rectangle [@rectangular_section]
            return A_ps * f_ps * (d_p - a / 2)
        if a <= h_d + h_tf:  # The stress block ends in the girder's flange [@flanged_section]
            C_f = 0.85 * f_prime_cd * (b_eff - b_f) * h_d  # Compression in the deck beside the flange
            return A_ps * f_ps * (d_p - a / 2) + C_f * (a / 2 - h_d / 2)
        C_f = 0.85 * f_prime_cd * (b_eff - b_w) * h_d  # Compression in the deck beside the web [@flanged_section]
        C_tf = 0.85 * f_prime_cd * (b_f - b_w) * h_tf  # Compression in the flange beside the web
        return A_ps * f_ps * (d_p - a / 2) + C_f * (a / 2 - h_d / 2) + C_tf * (a / 2 - h_d - h_tf / 2)


@along(ref="@strain_limits")
def eps_t(x):
    """Net tensile strain, taken at the strands' centroid."""
    return 0.003 * (d_p - c) / c


@along
def phi_f(x):
    """Resistance factor."""
    return prestress.resistance_factor(eps_t)


@along(ref="@flexural_resistance")
def M_r(x):
    """Factored resistance."""
    return phi_f * M_n


def table_of_layers(x):
    table(
        balance(x).table(),
        f"The layers at {x}, from the top down. Their forces balance, and their moments add up to the resistance",
        key={
            "A": "area, for concrete within the stress block",
            "d": "depth to its centroid",
            "eps": "strain, with that of the prestress",
            "f": "stress: 0.85 of the concrete's strength, or by the power formula up to what has been developed",
        },
        formulas={"F": lambda A, f: A * f, "M": lambda F, d: F * d},
        totals=["F", "M"],
    )


columns = [N_ps, y_ps, A_ps, d_p, c, a, f_ps, eps_t, M_r, M_u]
if by_strain:
    table_of_layers(x_mid)
    table_along(stations, "The strands developed", N_ps, y_ps)
    columns = [A_ps, d_p, c, a, T_ps, f_ps, M_n, eps_t, M_r, M_u]
table_along(stations, "Flexural resistance", *columns, label="resistance")
figure(
    diagram(stations, "Moment", {"Factored moment": M_u}, {"Factored resistance": M_r}), "Sagging moment and resistance"
)
M_r(x_mid)
_worst = max(stations, key=lambda x: M_u(x) / M_r(x) if M_r(x) else inf)
is_partial, is_elsewhere = acting(_worst).number % 1 > 0, _worst != x_mid
if is_partial and not steel.is_post_tensioned:
    table_of_development(steel, _worst, development, f"The strands developed at {_worst}, and their sum")
if by_strain and is_elsewhere:
    table_of_layers(_worst)
check_along(stations, M_r >= M_u, "Flexural resistance", "@flexural_resistance")

"""## Ductility"""

check_along(stations, eps_t >= 0.005, "Section is tension-controlled", "@strain_limits", in_full=False)
if provision("ductility") == "depth-ratio":

    @along
    def r_c(x):
        """Depth of the neutral axis over that of the strands."""
        return c / d_p

    check_along(stations, r_c <= 0.42, "Maximum steel", "@ductility", in_full=False)

"""## Minimum steel

The girder must not fail as soon as it cracks.
"""

f_r = modulus_of_rupture(f_prime_c)


@along
def f_cpe(x):
    """Compression at the soffit from the prestress alone."""
    return P_e / A_g + P_e * e / S_b


@along(ref="@minimum_steel")
def M_cr_f(x):
    """Factored cracking moment."""
    if provision("minimum_steel") != "both":
        return prestress.factored_cracking_moment(f_r, f_cpe, M_DC1, S_bc, S_b)
    M_cr_gamma = prestress.factored_cracking_moment(f_r, f_cpe, M_DC1, S_bc, S_b)
    M_cr = prestress.cracking_moment(f_r, f_cpe, M_DC1, S_bc, S_b)
    return max(M_cr_gamma, 1.2 * M_cr)


@along(ref="@cracking_moment")
def M_min(x):
    """Least resistance allowed."""
    return min(M_cr_f, 1.33 * M_u)


table_along(stations, "Minimum steel", f_cpe, M_DC1, M_cr_f, M_u, M_min, M_r)
M_min(x_mid)
check_along(stations, M_r >= M_min, "Minimum flexural steel", "@cracking_moment")
