"""# Flexure

The resistance is that of a rectangular stress block in the deck's concrete, with the code's formula
for the stress in bonded strand. Bars are not counted, nor strands in the upper half of the section.
"""

from math import inf

from book.bridge import f_prime_c, h_d, x_mid
from book.effects import M_u, beta_1, girder_stations, k
from book.girder import A_g, S_b, b_w, h_g
from book.loads import M_DC1
from book.losses import f_pe
from book.section import S_bc, b_eff, f_prime_cd, h
from book.service import P_e, e
from book.strands import A_p, A_ps_m, d_b, f_pu, steel, y_pm
from calcdoc import along, check, check_along, either, figure, provision, table, table_along
from calcdoc.aashto import prestress
from calcdoc.aashto.flexure import modulus_of_rupture
from calcdoc.bridge.drawings.diagrams import diagram
from calcdoc.bridge.girders.strands import Development
from calcdoc.bridge.measures import long_unit
from calcdoc.units import inch, mm

_steel = steel
_stations = girder_stations.where(lambda x: M_u(x) > 0 and steel.span.from_nearer_end(x) > 0)
f_pe_min = 0.5 * f_pu  # Least prestress for which the formula holds [@neutral_axis]

if _steel.is_post_tensioned:
    check_along(_stations, f_pe >= f_pe_min, "Strand-stress formula applies", "@neutral_axis", utilisation=False)
    _cap = f_pu

    def _acting(x):
        return _steel.bonded(x, h / 2)

else:
    check(f_pe >= f_pe_min, "Strand-stress formula applies", "@neutral_axis", utilisation=False)
    r"""## Development

    A strand's stress rises in a straight line to $f_{pe}$ over its transfer length, and in another to
    $f_{ps,m}$ at its development length. One that has been bonded for $l_b$ counts as the share $r$ of
    a strand:

    $$r = \frac{f_{pe}}{f_{ps,m}} \frac{l_b}{l_t} \text{ up to } l_t, \qquad
    r = \frac{f_{pe}}{f_{ps,m}} + \left(1 - \frac{f_{pe}}{f_{ps,m}}\right) \frac{l_b - l_t}{l_d - l_t} \le 1
    \text{ beyond it}$$
    """
    d_pm = h - y_pm  # Depth to the strands at midspan
    c_m = prestress.neutral_axis(A_ps_m, d_pm, f_pu, k, f_prime_cd, beta_1, b_eff, h_d, b_w)
    f_ps_m = prestress.strand_stress(f_pu, k, c_m, d_pm)  # Stress in fully developed strands
    kappa = 1.6 if h_g > either(600 * mm, 24 * inch) else 1.0  # Factor on the length [@development]
    l_d: long_unit() = prestress.development_length(kappa, f_ps_m, f_pe, d_b)
    _lengths, _cap = [l_d], f_ps_m
    if _steel.pattern.debonded:
        l_dd: long_unit() = 2 * l_d / kappa  # Development length of a debonded strand [@debonding]
        _lengths = [l_d, l_dd]
    development = _rule = Development(h / 2, f_pe / f_ps_m, _lengths)

    def _acting(x):
        return _steel.developed(x, _rule)


"""## Resistance"""


@along
def A_ps(x):
    """Area of strand that is developed."""
    N_ps = _acting(x).number  # Strands developed
    return N_ps * A_p


@along
def d_p(x):
    """Depth to the developed strands."""
    y_ps = _acting(x).height  # From the soffit to the developed strands
    return h - y_ps


@along
def c(x):
    """Depth to the neutral axis."""
    return prestress.neutral_axis(A_ps, d_p, f_pu, k, f_prime_cd, beta_1, b_eff, h_d, b_w)


@along(ref="@stress_block")
def a(x):
    """Depth of the stress block."""
    return beta_1 * c


@along
def f_ps(x):
    """Stress in the strands at nominal resistance."""
    _is_capped = bool(f_pu * (1 - k * c / d_p) > _cap)
    return f_ps_m if _is_capped else prestress.strand_stress(f_pu, k, c, d_p)


@along
def M_n(x):
    """Nominal resistance."""
    if a <= h_d:  # The section acts as a rectangle [@rectangular_section]
        return A_ps * f_ps * (d_p - a / 2)
    """The stress block passes below the deck, where only the web is counted."""
    C_f = 0.85 * f_prime_cd * (b_eff - b_w) * h_d  # Compression beside the web [@flanged_section]
    return A_ps * f_ps * (d_p - a / 2) + C_f * (a / 2 - h_d / 2)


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


table_along(_stations, "Flexural resistance", A_ps, d_p, c, a, f_ps, eps_t, M_r, M_u, label="resistance")
figure(
    diagram(_stations, "Moment", {"Factored moment": M_u}, {"Factored resistance": M_r}),
    "Sagging moment and resistance",
)
M_r(x_mid)
_worst = max(_stations, key=lambda x: M_u(x) / M_r(x) if M_r(x) else inf)
_is_partial = not _steel.is_post_tensioned and bool(_acting(_worst).number % 1)
if _is_partial:
    table(_steel.development_table(_worst, _rule), f"The strands developed at {_worst}, and their sum")
check_along(_stations, M_r >= M_u, "Flexural resistance", "@flexural_resistance")

"""## Ductility"""

check_along(_stations, eps_t >= 0.005, "Section is tension-controlled", "@strain_limits", in_full=False)
if provision("ductility") == "depth-ratio":

    @along
    def r_c(x):
        """Depth of the neutral axis over that of the strands."""
        return c / d_p

    check_along(_stations, r_c <= 0.42, "Maximum steel", "@ductility", in_full=False)

"""## Minimum steel

The girder must not fail as soon as it cracks.
"""

f_r = modulus_of_rupture(f_prime_c)
_takes_both = provision("minimum_steel") == "both"


@along
def f_cpe(x):
    """Compression at the soffit from the prestress alone."""
    return P_e / A_g + P_e * e / S_b


@along(ref="@minimum_steel")
def M_cr_f(x):
    """Factored cracking moment."""
    if not _takes_both:
        return prestress.factored_cracking_moment(f_r, f_cpe, M_DC1, S_bc, S_b)
    M_cr_gamma = prestress.factored_cracking_moment(f_r, f_cpe, M_DC1, S_bc, S_b)
    M_cr = prestress.cracking_moment(f_r, f_cpe, M_DC1, S_bc, S_b)
    return max(M_cr_gamma, 1.2 * M_cr)


@along(ref="@cracking_moment")
def M_min(x):
    """Least resistance allowed."""
    return min(M_cr_f, 1.33 * M_u)


table_along(_stations, "Minimum steel", f_cpe, M_DC1, M_cr_f, M_u, M_min, M_r)
M_min(x_mid)
check_along(_stations, M_r >= M_min, "Minimum flexural steel", "@cracking_moment")
