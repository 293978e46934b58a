"""# Shear carried by the concrete

Every section has at least the minimum stirrups, as each of the code's methods asks. Sections nearer
a bearing than the critical one are designed for the shear there.
"""

from book.bridge import E_s, f_prime_c, span
from book.combinations import strength_I
from book.distribution import DFV
from book.effects import V_DC, M_c, M_u, M_u_min, V_sIII, V_u, d_v, shear_sense, shear_stations
from book.flexure import A_ps, f_cpe
from book.girder import A_g, I_g, S_b, b_w, h_g, outline, y_b
from book.inputs import shear_method
from book.live import IM, loading
from book.loads import M_DC1, V_DW
from book.losses import f_pe
from book.section import I_c, S_bc, S_dc, f_prime_cd, n, y_bc
from book.service import P_e, e, f_bot_III, f_top_III
from book.strands import A_p, E_p, f_pu, steel
from calcdoc import along, calc, check, either, expect, not_checked, provision, table_along, tabulate, taken_from
from calcdoc.aashto import prestressed_shear, shear
from calcdoc.aashto.prestressed_shear import METHOD_ADVICE, methods_allowed
from calcdoc.aashto.principal_tension import principal_tension, principal_tension_limit, web_levels, worst_station
from calcdoc.bridge.girders.along_span import lift_against
from calcdoc.bridge.measures import force, length
from calcdoc.units import MPa, cot, ksi

__shows_python__ = False  # Only tests of numbers are printed

expect(shear_method, one_of=methods_allowed(), advice=METHOD_ADVICE)

if span.is_continuous:
    from book.pier import A_s

if steel.is_post_tensioned and provision("duct_effect") == "narrower-web":
    from book.strands import N_duct, d_duct

    b_v = b_w - N_duct * d_duct / 4  # Width of the web, less its grouted ducts [@duct_effect]
else:
    b_v = b_w  # Width of the web
    if steel.is_post_tensioned:
        """The grouted ducts are not taken from the web. They lessen the stirrups' resistance instead."""


def hogs(x):
    return span.is_continuous and M_u_min(x) < 0


def sags(x):
    return M_u(x) > 0 or not hogs(x)


def is_shear_positive(x):
    return shear_sense(x) > 0


@along
def N_sin(x):
    """Sum of the sines of the strands' slopes, for those that have their force."""
    return lift_against(steel, x, shear_sense(x))


@along
def V_p(x):
    """Lift of the sloping strands, positive where it opposes the shear."""
    return N_sin * A_p * f_pe


has_slope = steel.is_post_tensioned or steel.pattern.harped > 0
if steel.is_post_tensioned:
    r"""The cables lift the girder by $N_{sin} = \sum N \sin\psi$, where $\psi$ is the slope of each one's parabola."""
elif has_slope:
    r"""Between an end and its hold-down, the harped strands lift the girder by
    $N_{sin} = N_h \min(l_b/l_t, 1) \sin\psi$. It is negative where it adds to the shear."""


if shear_method == "simplified":
    r"""The simplified method takes $\beta = 2$ and $\theta = 45°$, whatever the compression from the prestress."""
    beta = 2  # Factor for the tension that cracked concrete can pass on [@simplified_method]
    cot_theta = 1  # Cotangent of the angle of the diagonal compression [@simplified_method]
    columns = []

if shear_method == "general":
    """The general procedure finds both factors from the strain in the longitudinal steel. A strand
    that is not fully developed counts in part, for its force and for its stiffness."""
    f_po = 0.7 * f_pu  # Stress locked into the strands [@general_shear]

    @along
    def V_net(x):
        """Shear less the strands' lift."""
        return abs(V_u - V_p)

    @along
    def eps_pos(x):
        """Strain at the strands."""
        return prestressed_shear.strand_strain(M_u, V_net, d_v, A_ps, f_po, E_p) if sags(x) else None

    @along
    def eps_neg(x):
        """Strain at the deck steel."""
        if not hogs(x):
            return None
        M_neg = -M_u_min  # Factored hogging
        return prestressed_shear.bar_strain(M_neg, V_net, d_v, A_s, E_s)

    @along
    def eps_s(x):
        """Longitudinal strain."""
        return eps_pos if eps_neg is None else eps_neg if eps_pos is None else max(eps_pos, eps_neg)

    @along
    def beta(x):
        """Factor for the tension that cracked concrete can pass on."""
        return prestressed_shear.tension_factor(eps_s)

    @along
    def theta(x):
        """Angle of the diagonal compression."""
        return prestressed_shear.crack_angle(eps_s)

    @along
    def cot_theta(x):
        """Cotangent of the angle of the diagonal compression."""
        return cot(theta)

    columns = [V_p, M_u, A_ps, eps_s, beta, theta]

if shear_method == "vci-vcw":
    r"""The concrete carries the lesser of the shears that open a flexure-shear crack and a web crack.
    The first takes the shear that acts together with the greatest moment, sagging or hogging, and
    counts the loads that come after all of the permanent ones. That shear has the load factors of the
    greatest shear. Its live load is the case that governs the moment, with an axle at the station counted on
    the side that adds to the shear. Where the first crack governs, $\cot\theta = 1$."""
    f_r = prestressed_shear.rupture_for_shear(f_prime_c)
    if span.is_continuous:
        f_rd = prestressed_shear.rupture_for_shear(f_prime_cd)  # Modulus of rupture of the deck, for shear

    @calc
    def added_shear(V_DC, V_DW, V_HL_M, _side):
        V_LL_M = DFV * V_HL_M  # Live-load shear on the girder that acts with the moment
        V_u_M = strength_I(V_DC, V_DW, V_LL_M, _side)  # Factored shear that acts with the moment
        return max(V_u_M - V_DC - V_DW, 0) if _side > 0 else max(V_DC + V_DW - V_u_M, 0)

    @along
    def V_d(x):
        """Unfactored permanent shear, in the sense that governs."""
        return V_DC + V_DW if is_shear_positive(x) else -(V_DC + V_DW)

    def sags_further(x):
        return sags(x) and M_u(x) > M_DC1(x) + M_c(x)

    def shear_with_moment(x, sense):
        return loading.shear_with_moment(x, sense, shear_sense(x), IM)

    @along
    def V_HL_M(x):
        """Shear from one lane, loaded for sagging."""
        return taken_from(shear_with_moment(x, +1), "Σ P·y on the line for shear") if sags_further(x) else None

    @along
    def V_HL_M_neg(x):
        """Shear from one lane, loaded for hogging."""
        return taken_from(shear_with_moment(x, -1), "Σ P·y on the line for shear") if hogs(x) else None

    @along
    def V_ci_pos(x):
        """Flexure-shear cracking under sagging."""
        if V_HL_M is None:
            return None
        M_cre = max(S_bc * (f_r + f_cpe - M_DC1 / S_b) - M_c, 0)  # Added moment that cracks the soffit
        M_max = M_u - M_DC1 - M_c  # Factored sagging beyond the permanent moment
        V_i = added_shear(V_DC, V_DW, V_HL_M, shear_sense(x))  # Factored shear added with sagging
        return prestressed_shear.flexure_shear(f_prime_c, b_v, d_v, V_d, V_i, M_cre, M_max)

    @along
    def V_ci_neg(x):
        """Flexure-shear cracking under hogging."""
        if V_HL_M_neg is None:
            return None
        M_cre_neg = max(n * S_dc * f_rd + M_c, 0)  # Added moment that cracks the deck
        M_max_neg = M_DC1 + M_c - M_u_min  # Factored hogging beyond the permanent moment
        V_i_neg = added_shear(V_DC, V_DW, V_HL_M_neg, shear_sense(x))  # Factored shear added with hogging
        return prestressed_shear.flexure_shear(f_prime_c, b_v, d_v, V_d, V_i_neg, M_cre_neg, M_max_neg)

    @along(ref="@vci_vcw_method")
    def V_ci(x):
        """Flexure-shear cracking."""
        return V_ci_pos if V_ci_neg is None else V_ci_neg if V_ci_pos is None else min(V_ci_pos, V_ci_neg)

    y_web = taken_from(length(outline.web_top), "The girder's outline")  # From the soffit to the top of the web
    y_pc = min(y_bc, y_web)  # The composite centroid, or the web's top

    @along
    def f_pc(x):
        """Compression at the centroid, from the prestress and the girder's own loads."""
        return P_e / A_g - (P_e * e - M_DC1) * (y_pc - y_b) / I_g

    @along
    def V_cw(x):
        """Web-shear cracking."""
        return prestressed_shear.web_shear(f_prime_c, f_pc, b_v, d_v, V_p)

    @along(ref="@vci_vcw_method")
    def V_c(x):
        """Shear carried by the concrete."""
        return min(V_ci, V_cw)

    @along(ref="@vci_vcw_method")
    def cot_theta(x):
        """Cotangent of the angle of the diagonal compression."""
        if V_ci < V_cw:
            return 1.0
        return prestressed_shear.web_crack_slope(f_pc, f_prime_c)

    hogging = [V_HL_M_neg, V_ci_neg] * span.is_continuous
    table_along(shear_stations, "Flexure-shear cracking", V_d, f_cpe, V_HL_M, V_ci_pos, *hogging)
    columns = [V_d, V_ci, f_pc, V_p, V_cw, cot_theta]

else:

    @along
    def V_c(x):
        """Shear carried by the concrete."""
        return shear.concrete_resistance(beta, f_prime_c, b_v, d_v)


if has_slope:
    table_along(shear_stations, "Lift of the strands", N_sin, V_p)
table_along(shear_stations, "Shear carried by the concrete", V_u, d_v, *columns, V_c)
V_c(shear_stations[0])
if shear_method != "simplified":
    cot_theta(shear_stations[0])
if span.is_continuous:
    V_c(shear_stations[-1])
    if shear_method != "simplified":
        cot_theta(shear_stations[-1])

if provision("principal_tension") != "omitted":
    """## Principal tension in the web

    It is worked in Service III on the composite section, at the web's ends and at the centroids. The stress
    along the girder runs straight from the composite centroid to the greatest tension at each face."""
    is_required = True
    if steel.is_post_tensioned:
        from book.strands import N_duct, d_duct

        b_pw = b_w - N_duct * d_duct / 4  # Width of the web, less its grouted ducts, at every level
    else:
        b_pw = b_w  # Width of the web
        if provision("principal_tension") == "by-kind" and f_prime_c <= either(69 * MPa, 10 * ksi):
            """The code limits it only in a post-tensioned girder, or above 10 ksi (69 MPa). It is worked here
            for information."""
            is_required = False

    @along
    def V_w(x):
        """Shear on the web in Service III, with traffic or without it."""
        return max(abs(abs(V_sIII) - V_p), abs(abs(V_DC + V_DW) - V_p))

    @along
    def f_cen(x):
        """Stress at the composite centroid."""
        return -P_e / A_g + (P_e * e - M_DC1) * (y_bc - y_b) / I_g

    levels = web_levels(outline, y_b, y_bc)
    effects = V_w, f_bot_III, f_cen, f_top_III
    x_w = worst_station(shear_stations, levels, effects, [b_pw, I_c, y_bc, h_g])  # Station that governs
    V_w = V_w(x_w)
    f_cen = f_cen(x_w)
    f_b = f_bot_III(x_w)  # Stress at the soffit, Service III
    f_t = f_top_III(x_w)  # Stress at the top with the least traffic, Service III
    f_1 = tabulate(
        principal_tension,
        "Principal tension at each level y, with the girder's area below it and the height of that area's centroid",
        over=levels,
        key={"y": "level", "A_y": "area of the outline below it", "y_A": "height of that area's centroid"},
        V_w=V_w,
        f_b=f_b,
        f_cen=f_cen,
        f_t=f_t,
        b_pw=b_pw,
        I_c=I_c,
        y_bc=y_bc,
        h_g=h_g,
    )
    f_1_lim = principal_tension_limit(f_prime_c)
    if is_required:
        check(f_1 <= f_1_lim, "Principal tension in the web", "@principal_tension")
    elif f_1 > f_1_lim:
        """**The web may crack in service.** The code allows that in this girder, whose stirrups carry the shear."""
        not_checked("Principal tension in the web, which is over a limit that the code sets only for other girders")
    else:
        """The web would meet that limit."""

if shear_method == "vci-vcw":
    V_p = taken_from(force(0), "The concrete's share has it")  # Lift of the strands to be added
