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
from calcdoc import along, calc, check, either, expect, not_checked, provision, table_along, tabulate
from calcdoc.aashto import prestressed_shear, shear
from calcdoc.aashto.prestressed_shear import METHOD_ADVICE, methods_allowed
from calcdoc.aashto.principal_tension import principal_tension, principal_tension_limit, web_levels, worst_station
from calcdoc.bridge.measures import force, length
from calcdoc.units import MPa, cot, ksi

expect(shear_method, one_of=methods_allowed(), advice=METHOD_ADVICE)

_span, _steel, _loading, _stations, _method = span, steel, loading, shear_stations, shear_method
_is_continuous, _is_narrowed = _span.is_continuous, provision("duct_effect") == "narrower-web"
if _is_continuous:
    from book.pier import A_s

if _steel.is_post_tensioned and _is_narrowed:
    from book.strands import N_duct, d_duct

    b_v = b_w - N_duct * d_duct / 4  # Width of the web, less its grouted ducts [@duct_effect]
else:
    b_v = b_w  # Width of the web
    if _steel.is_post_tensioned:
        """The grouted ducts are not taken from the web. They lessen the stirrups' resistance instead."""


def _hogs(x):
    return _is_continuous and M_u_min(x) < 0


def _sags(x):
    return M_u(x) > 0 or not _hogs(x)


@along
def V_p(x):
    """Lift of the sloping strands, positive where it opposes the shear."""
    _rises = bool(x <= _span.middle)
    _sloping = shear_sense(x) * (1 if _rises else -1) * _steel.lifting(x)
    if not _sloping:
        return force(0)
    N_sin = _sloping  # Sum of the sines of the strands' slopes, for those that have their force
    return N_sin * A_p * f_pe


if _method == "simplified":
    r"""The simplified method takes $\beta = 2$ and $\theta = 45°$, whatever the compression from the prestress."""
    beta = 2  # Factor for the tension that cracked concrete can pass on [@simplified_method]
    cot_theta = 1  # Cotangent of the angle of the diagonal compression
    _columns = []

if _method == "general":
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
        _applies = _sags(x)
        return prestressed_shear.strand_strain(M_u, V_net, d_v, A_ps, f_po, E_p) if _applies else None

    @along
    def eps_neg(x):
        """Strain at the deck steel."""
        _applies = _hogs(x)
        if not _applies:
            return None
        M_neg = -M_u_min  # Factored hogging
        return prestressed_shear.bar_strain(M_neg, V_net, d_v, A_s, E_s)

    @along
    def eps_s(x):
        """Longitudinal strain."""
        _no_sagging, _no_hogging = eps_pos is None, eps_neg is None
        return eps_pos if _no_hogging else eps_neg if _no_sagging else max(eps_pos, eps_neg)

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

    _columns = [V_p, M_u, A_ps, eps_s, beta, theta]

if _method == "vci-vcw":
    """The concrete carries the lesser of the shears that open a flexure-shear crack and a web crack.
    The first takes the shear that acts together with the greatest moment, sagging or hogging, and
    counts the loads that come after all of the permanent ones."""
    f_r = prestressed_shear.rupture_for_shear(f_prime_c)
    if _is_continuous:
        f_rd = prestressed_shear.rupture_for_shear(f_prime_cd)  # Modulus of rupture of the deck, for shear

    @calc
    def added_shear(V_DC, V_DW, V_HL_M, _side):
        V_LL_M = DFV * V_HL_M  # Live-load shear on the girder that acts with the moment
        V_u_M = strength_I(V_DC, V_DW, V_LL_M, _side)  # Factored shear that acts with the moment
        _is_positive = _side > 0
        return max(V_u_M - V_DC - V_DW, 0) if _is_positive else max(V_DC + V_DW - V_u_M, 0)

    @along
    def V_d(x):
        """Unfactored permanent shear, in the sense that governs."""
        _is_positive = shear_sense(x) > 0
        return V_DC + V_DW if _is_positive else -(V_DC + V_DW)

    @along
    def V_ci_pos(x):
        """Flexure-shear cracking under sagging."""
        _applies = _sags(x) and bool(M_u > M_DC1 + M_c)
        if not _applies:
            return None
        M_cre = max(S_bc * (f_r + f_cpe - M_DC1 / S_b) - M_c, 0)  # Added moment that cracks the soffit
        M_max = M_u - M_DC1 - M_c  # Factored sagging beyond the permanent moment
        _side = shear_sense(x)
        V_HL_M = _loading.shear_with_moment(x, 1, _side, IM)  # Shear from one lane, loaded for sagging
        V_i = added_shear(V_DC, V_DW, V_HL_M, _side)  # Factored shear beyond the permanent one, with sagging
        return prestressed_shear.flexure_shear(f_prime_c, b_v, d_v, V_d, V_i, M_cre, M_max)

    @along
    def V_ci_neg(x):
        """Flexure-shear cracking under hogging."""
        _applies = _hogs(x)
        if not _applies:
            return None
        M_cre_neg = max(n * S_dc * f_rd + M_c, 0)  # Added moment that cracks the deck
        M_max_neg = M_DC1 + M_c - M_u_min  # Factored hogging beyond the permanent moment
        _side = shear_sense(x)
        V_HL_M = _loading.shear_with_moment(x, -1, _side, IM)  # Shear from one lane, loaded for hogging
        V_i_neg = added_shear(V_DC, V_DW, V_HL_M, _side)  # Factored shear beyond the permanent one, with hogging
        return prestressed_shear.flexure_shear(f_prime_c, b_v, d_v, V_d, V_i_neg, M_cre_neg, M_max_neg)

    @along(ref="@vci_vcw_method")
    def V_ci(x):
        """Flexure-shear cracking."""
        _no_sagging, _no_hogging = V_ci_pos is None, V_ci_neg is None
        return V_ci_pos if _no_hogging else V_ci_neg if _no_sagging else min(V_ci_pos, V_ci_neg)

    _web_top = length(_steel.outline.web_top)
    y_pc = min(y_bc, _web_top)  # The composite centroid, or the web's top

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

    _columns = [V_d, V_ci, f_pc, V_p, V_cw, cot_theta]

else:

    @along
    def V_c(x):
        """Shear carried by the concrete."""
        return shear.concrete_resistance(beta, f_prime_c, b_v, d_v)


table_along(_stations, "Shear carried by the concrete", V_u, d_v, *_columns, V_c)
V_c(_stations[0])
if _method != "simplified":
    cot_theta(_stations[0])
if _is_continuous:
    V_c(_stations[-1])
    if _method != "simplified":
        cot_theta(_stations[-1])

web_stations, _is_required = None, True
_is_worked, _by_kind = provision("principal_tension") != "omitted", provision("principal_tension") == "by-kind"
if _is_worked:
    """## Principal tension in the web

    It is worked in Service III on the composite section, at the web's ends and at the centroids. The stress
    along the girder runs straight from the composite centroid to the greatest tension at each face."""
    web_stations = shear_stations
    if _steel.is_post_tensioned:
        from book.strands import N_duct, d_duct

        b_pw = b_w - N_duct * d_duct / 4  # Width of the web, less its grouted ducts, at every level
    else:
        b_pw = b_w  # Width of the web
        _is_exempt = _by_kind and f_prime_c <= either(69 * MPa, 10 * ksi)
        if _is_exempt:
            """The code limits it only in a post-tensioned girder, or above 10 ksi (69 MPa). It is worked here
            for information, at the critical section beside an abutment."""
            web_stations, _is_required = span.at_abutments(shear_stations), False

if web_stations:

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
    x_w = worst_station(web_stations, levels, effects, [b_pw, I_c, y_bc, h_g])  # Station that governs
    V_w = V_w(x_w)
    f_cen = f_cen(x_w)
    f_b = f_bot_III(x_w)  # Stress at the soffit, Service III
    f_t = f_top_III(x_w)  # Stress at the top with the least traffic, Service III
    f_1 = tabulate(
        principal_tension,
        "Principal tension at each level y, with the girder's area below it and the height of that area's centroid",
        over=levels,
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
    if _is_required:
        check(f_1 <= f_1_lim, "Principal tension in the web", "@principal_tension")
    elif f_1 > f_1_lim:
        """**The web may crack in service.** The code allows that in this girder, whose stirrups carry the shear."""
        not_checked("Principal tension in the web, which is over a limit that the code sets only for other girders")
    else:
        """The web would meet that limit."""

if _method == "vci-vcw":
    V_p = force(0)  # Lift of the strands to be added: none, since the concrete's share has it
