"""# The girder as it stands

Measured strengths set the resistance and the limits on stress. The stiffness and the losses of prestress stay as they
were worked out. The stations are the twentieth points, and the places where the steel changes.
"""

from functools import cache

from book.bridge import L, N_g, S, d_agg, d_e, h_d, h_hs, span, w, w_b, x_A, x_mid
from book.combinations import gamma_III
from book.distribution import DFM, DFV, DFM_fat, DFV_fat
from book.girder import A_g, S_b, b_tf, b_w, h_g, outline, y_b
from book.inputs import (
    P_add,
    elastic_gains,
    f_prime_c_test,
    f_prime_cd_test,
    f_y_test,
    flexure_method,
    lost_from,
    lost_rows,
    lost_to,
    n_lost,
    q_DW_now,
    w_add_DW,
)
from book.loads import M_DC1, M_DC2, V_DC1, V_DC2, surfacing
from book.losses import f_pe, names_offered
from book.section import A_c, E_cd, I_c, S_bc, b_eff, h, position, y_bc
from book.shear import A_s_bot, A_v, zones
from book.strands import A_p, E_p, corrosion, d_b, f_pu, f_py, steel
from book.vehicles import rules
from calcdoc import along, check_along, either, expect, provision, table, table_along, taken_from, value_at
from calcdoc.aashto import flexure, prestress, prestressed_shear, service, shear
from calcdoc.aashto.rating import resistance
from calcdoc.aashto.rating.girder import Bending, Girder, Soffit, Web, in_words
from calcdoc.bridge.analysis.point_loads import PointLoads
from calcdoc.bridge.analysis.spans import critical_section
from calcdoc.bridge.girders import remaining
from calcdoc.bridge.girders.layers import Concrete, LayeredSection, StrandCurve
from calcdoc.bridge.girders.strands import Development
from calcdoc.bridge.measures import long_unit, short_unit
from calcdoc.units import MPa, inch, kN, ksi, m, mm

__judges_designs__ = False
__shows_python__ = False

expect(flexure_method, one_of=["approximate", "strain-compatibility"])
expect(elastic_gains, one_of=[True, False])
expect(w_add_DW, 0 * kN / m, 50 * kN / m)
expect(P_add, 0 * kN, 1000 * kN, listed=True)
expect(f_prime_c_test, 20 * MPa, 70 * MPa)
expect(f_prime_cd_test, 14 * MPa, 70 * MPa)
expect(f_y_test, 220 * MPa, 520 * MPa)
expect(q_DW_now, 0 * kN / m**2, 20 * kN / m**2)
expect(n_lost, 0, 200, whole=True, listed=True)
expect(lost_rows, 0, 40, whole=True, listed=True)
expect(lost_from, 0 * m, L, listed=True)
expect(lost_to, 0 * m, L, listed=True)

_by_strain, _has_gains, _is_severe = flexure_method != "approximate", elastic_gains, corrosion == "severe"
_is_continuous, _has_ducts, _has_permits = span.is_continuous, steel.is_post_tensioned, rules.has_permits

"""## Materials and loads"""

f_prime_c = f_prime_c_test  # Strength of the girder, as rated
f_prime_cd = f_prime_cd_test  # Strength of the deck, as rated
f_y = f_y_test  # Yield strength of the bars, as rated
beta_1_g = flexure.stress_block_factor(f_prime_c)  # Factor on the depth of the stress block, in the girder
beta_1 = flexure.stress_block_factor(f_prime_cd)  # Factor on the depth of the stress block, in the deck
f_r = flexure.modulus_of_rupture(f_prime_c)

if surfacing == "shared":
    w_DW = q_DW_now * w / N_g + w_add_DW  # Surfacing that is on the bridge, and any utilities
elif position == "exterior":
    w_DW = q_DW_now * max(S / 2 + d_e, 0) + w_add_DW  # Surfacing that is on the girder, and any utilities
else:
    w_DW = q_DW_now * S + w_add_DW  # Surfacing that is on the girder, and any utilities

added, in_rows = PointLoads(span), remaining.strands_in_rows(steel)
if any(P_add):
    from book.loads import M_PW, V_PW, added
if _is_continuous:
    from book.loads import k_A, k_B
    from book.pier import N_s

    in_rows[remaining.DECK] = N_s


@along
def M_DC(x):
    """Moment from the structure."""
    return M_DC1 + M_DC2


@along
def M_DW(x):
    """Moment from the surfacing and utilities."""
    M_w = w_DW * (x * (L - x) / 2 - k_A * L * (L - x) - k_B * L * x) if _is_continuous else w_DW * x * (L - x) / 2
    return M_w + M_PW if added else M_w


@along
def V_DC(x):
    """Shear from the structure."""
    return V_DC1 + V_DC2


@along
def V_DW(x):
    """Shear from the surfacing and utilities."""
    V_w = w_DW * (L / 2 - x + (k_A - k_B) * L) if _is_continuous else w_DW * (L / 2 - x)
    return V_w + V_PW if added else V_w


"""## Strands"""

if _has_gains:
    from book.losses import Delta_f_pDW, e_p, n_p


@along
def f_pr(x):
    """Stress in the strands as rated. Only surfacing that is there gives a gain."""
    if not _has_gains:
        return f_pe
    return f_pe - Delta_f_pDW + n_p * M_DW * (e_p + y_bc - y_b) / I_c


f_pd = taken_from(value_at(f_pe, x_A), "{@losses}")  # Stress at the bearing, for development
l_t: long_unit() = 60 * d_b  # Transfer length [@transfer_length]
kappa = 1.6 if h_g > either(600 * mm, 24 * inch) else 1.0  # Factor on the length [@development]
l_d: long_unit() = prestress.development_length(kappa, f_pu, f_pd, d_b)
l_dd: long_unit() = 2 * l_d / kappa  # Development length of a strand that is debonded or cut [@debonding]
r_t = f_pd / f_pu  # Share of its strength that a pretensioned strand has at its transfer length

"""A pretensioned strand gains its prestress in a straight line over $l_t$, and the rest of its strength in another up
to $l_d$. It counts for the share that it has. For shear, the strands in tension are those of {@strands} that lie below
$y_h$ at the station, so their number and the shear depth change in steps where they rise."""

y_h = h / 2  # From the soffit to the top of the lower half

expect(n_lost, listed=True, read_by=lambda _: remaining.losses_of(n_lost, lost_rows, lost_from, lost_to, in_rows))
losses = remaining.losses_of(n_lost, lost_rows, lost_from, lost_to, in_rows)
strands = remaining.RemainingStrands(steel, losses, l_t, Development(y_h, r_t, [l_d, l_dd]))
if losses:
    """Lost steel counts for nothing over its stretch. On each side a strand regains its prestress in a straight line
    over $l_t$, and its strength over $l_{dd}$. The strands that are left keep their stress. **These rules are
    assumptions, and are not from the MBE.**"""
    table(
        remaining.loss_table(losses),
        f"Steel that is lost. {'A row is a cable' if _has_ducts else 'Row 1 is the lowest'}",
    )


@along
def N_ps(x):
    """Strands developed in the lower half."""
    return taken_from(strands.developed(x).number, "the strands as they stand")


@along
def y_ps(x):
    """From the soffit to those strands."""
    return taken_from(strands.developed(x).height, "the strands as they stand")


@along
def A_ps(x):
    """Area of the developed strands."""
    return N_ps * A_p


@along
def d_p(x):
    """Depth to the developed strands."""
    return h - y_ps


if _by_strain:
    """The resistance is by strain compatibility. The deck's top crushes at 0.003 under a rectangular stress block, and
    each row of strands takes its stress from the power formula."""
    A_pf = 887 / 28_500 * E_p  # Slope of the strand's curve beyond yield [@strain_compatibility]
    B_pf = E_p - A_pf  # The rest of its first slope
    C_pf = E_p / (1.0435 * f_py)  # Factor that places its bend
    R_pf = 7.36  # Sharpness of its bend [@strain_compatibility]
    concretes = Concrete(f_prime_cd, beta_1), Concrete(f_prime_c, beta_1_g)
    section = LayeredSection(outline, h, b_eff, h_d, *concretes, A_p, StrandCurve(A_pf, B_pf, C_pf, R_pf, f_pu))

    @cache
    def balance(x):
        return section.balanced(strands.layers(x), f_pr(x))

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

    @along(ref="@strain_compatibility")
    def M_n(x):
        """Nominal resistance, the sum of the layers' moments."""
        return balance(x).M_n

else:
    k = 2 * (1.04 - f_py / f_pu)  # Factor for the kind of strand [@neutral_axis]
    b_f = b_tf * min(f_prime_c / f_prime_cd, 1)  # Width of the top flange, as concrete no stronger than the deck
    t_tf = outline.top_flange  # Least thickness of the top flange
    h_tf = h_hs + t_tf  # Depth of the haunch and the top flange

    @along
    def c(x):
        """Depth to the neutral axis."""
        return prestress.composite_neutral_axis(A_ps, d_p, f_pu, k, f_prime_cd, beta_1, b_eff, h_d, b_f, h_tf, b_w)

    @along(ref="@stress_block")
    def a(x):
        """Depth of the stress block."""
        return beta_1 * c

    @along(ref="@neutral_axis")
    def T_ps(x):
        """Force in the strands."""
        return A_ps * f_pu * (1 - k * c / d_p)

    @along
    def M_n(x):
        """Nominal resistance."""
        return resistance.composite_moment(T_ps, d_p, a, f_prime_cd, b_eff, h_d, b_f, h_tf, b_w)


@along
def z(x):
    """Lever arm."""
    return d_p - a / 2


@along
def d_v(x):
    """Effective shear depth."""
    return shear.shear_depth(z, d_p, h)


if _is_continuous:
    from book.pier import d_s

    d_v_neg = max(0.9 * d_s, 0.72 * h)  # Shear depth under hogging [@shear_stress]


def depth_near_support(x):
    return min(d_v(x), d_v_neg) if span.piers[x > span.middle] else d_v(x)


_faces, _marks = span.faces(w_b), [*steel.points(), *strands.leaving_lower_half(), *added.points()]
_critical = [critical_section(face, span.middle, depth_near_support) for face in _faces]
stations = remaining.rating_stations(
    span, _critical, _marks, zones, losses, is_symmetric=steel.is_symmetric and not added
)
on_girder = stations.where(span.is_between_bearings)
in_shear = stations.where(lambda x: _critical[0] <= x <= _critical[1])
x_w = taken_from(
    remaining.station_to_work(on_girder, x_mid, losses, M_n), "Midspan, or the weakest loss"
)  # Station worked

"""## Permanent loads

A critical section for shear lies one shear depth from the face of a bearing. Of a girder that is symmetric, only the
left half is rated.
"""

d_v_A: short_unit() = taken_from(_critical[0] - _faces[0], "By trial")  # Shear depth at the left critical section
x_v: long_unit() = x_A + w_b / 2 + d_v_A  # Left critical section [@critical_section]

table_along(stations, "Permanent loads", M_DC1, M_DC, M_DW, V_DC, V_DW, points=stations.names, label="loads")

"""## Prestress and cracking"""

_deck_shrinks = "P_ds" in names_offered
if _deck_shrinks:
    from book.losses import P_ds, e_d

    f_ds = P_ds * (e_d / S_bc - 1 / A_c)  # Stress at the soffit from the deck's shrinkage [@deck_shrinkage]


@along
def N_e(x):
    """Strands that press on the concrete."""
    return taken_from(strands.stressing(x).number, "the strands as they stand")


@along
def y_e(x):
    """From the soffit to their force."""
    return taken_from(strands.stressing(x).height, "the strands as they stand")


@along
def f_cpe(x):
    """Compression at the soffit from the prestress alone."""
    return N_e * A_p * f_pr * (1 / A_g + (y_b - y_e) / S_b)


@along
def f_D(x):
    """Stress at the soffit under the prestress and the permanent loads, with tension positive."""
    if _deck_shrinks:
        return -f_cpe + M_DC1 / S_b + (M_DC - M_DC1 + M_DW) / S_bc + f_ds
    return -f_cpe + M_DC1 / S_b + (M_DC - M_DC1 + M_DW) / S_bc


@along
def M_cr_f(x):
    """Factored cracking moment."""
    return prestress.factored_cracking_moment(f_r, f_cpe, M_DC1, S_bc, S_b)


table_along(on_girder, "Prestress and cracking", N_e, y_e, f_pr, f_cpe, f_D, M_cr_f, label="prestress")
f_D(x_w)
f_R = prestress.service_tension_limit(f_prime_c, _is_severe)

"""## Resistance to sagging"""


@along(ref="@strain_limits")
def phi_f(x):
    """Resistance factor."""
    if N_ps == 0:
        return 1.0
    eps_t = 0.003 * (d_p - c) / c  # Net tensile strain, taken at the strands' centroid
    return prestress.resistance_factor(eps_t)


@along(ref="@flexural_resistance")
def M_r(x):
    """Factored resistance."""
    return phi_f * M_n


if _by_strain:
    table(
        balance(x_w).table(),
        f"The layers at {x_w}, from the top down. Their moments add up to the resistance",
        key={"A": "area", "d": "depth", "eps": "strain, with that of the prestress", "f": "stress"},
        formulas={"F": lambda A, f: A * f, "M": lambda F, d: F * d},
        totals=["F", "M"],
    )
else:
    f_pe_min = 0.5 * f_pu  # Least prestress for which the formula holds [@neutral_axis]
    check_along(on_girder, f_pr >= f_pe_min, "Strand-stress formula applies", "@neutral_axis", utilisation=False)

table_along(on_girder, "Resistance to sagging", N_ps, y_ps, c, a, T_ps, M_n, phi_f, M_r, label="sagging")
M_r(x_w)

"""## Values for shear"""

f_yt = min(f_y, either(420 * MPa, 60 * ksi))  # Yield strength counted on in the stirrups [@stirrup_yield]
_is_debonded = not _has_ducts and bool(steel.pattern.debonded)
phi_v = provision("debonded_shear_factor") if _is_debonded else 0.9  # Resistance factor for shear [5.5.4.2]
_narrows = _has_ducts and provision("duct_effect") == "narrower-web"
if _has_ducts:
    from book.strands import N_duct, d_duct

    d_ducts = N_duct * d_duct  # Width of the ducts at one level of the web
b_v = b_w - d_ducts / 4 if _narrows else b_w  # Width of the web, for shear
if _has_ducts and not _narrows:
    lambda_duct = prestressed_shear.duct_factor(d_ducts, b_w)
    F_v = lambda_duct * A_v * f_yt  # Force counted on in one stirrup
else:
    F_v = A_v * f_yt  # Force in one stirrup
s_Av = shear.spacing_for_minimum_steel(A_v, f_yt, f_prime_c, b_v)


@along(unit=short_unit())
def s(x):
    """Spacing of the stirrups."""
    return taken_from(zones.governing(x, *_critical), "the stirrup zones")


@along
def q_s(x):
    """Force of the stirrups in each unit of length."""
    return resistance.stirrup_force(F_v, s, d_v)


@along
def k_beta(x):
    """Factor on β, which is 1 with the minimum stirrups."""
    return resistance.spacing_factor(s, s_Av, d_v, d_agg)


@along
def N_sin(x):
    """Sum of the sines of the strands' downward slopes."""
    return taken_from(strands.lifting(x), "the strands as they stand")


@along
def V_p(x):
    """Lift of the strands, against a positive shear."""
    return N_sin * A_p * f_pr


@along(ref="@general_shear")
def F_po(x):
    """Force locked into the strands."""
    return 0.7 * f_pu * A_ps


@along
def K_s(x):
    """Stiffness of the strands."""
    return E_p * A_ps


@along(ref="@longitudinal_steel")
def T_r(x):
    """Tension that the bottom steel can carry. Bars count for no more than the strands."""
    _has_bars = bool(A_s_bot)
    return T_ps + min(A_s_bot * f_y, T_ps) if _has_bars else T_ps


table_along(in_shear, "The web", z, d_v, s, q_s, k_beta, N_sin, V_p, label="web")
table_along(in_shear, "The bottom steel", A_ps, F_po, K_s, T_r, label="tie")

M_sI = None
if _has_permits:
    """## Service I, for permits

    The lowest strands may reach 90 % of yield. Beyond cracking they gain stress as in a cracked elastic section, but
    the moment is no more than that of all the strands at the limit."""
    f_sI = 0.9 * f_py  # Limit on the strands' stress [MBE 6A.5.4.2.2b]
    n_d = E_p / E_cd  # Modular ratio of the strands to the deck

    @along
    def y_1(x):
        """From the soffit to the lowest strands."""
        return taken_from(steel.lowest(x), "the strands as they stand")

    @along
    def M_cr(x):
        """Moment that cracks the girder."""
        return prestress.cracking_moment(f_r, f_cpe, M_DC1, S_bc, S_b)

    def _cracked(x):
        return service.cracked_tee(A_ps(x), d_p(x), n_d, b_eff, h_d, b_w)

    @along
    def c_cr(x):
        """Depth to the cracked neutral axis."""
        return taken_from(_cracked(x)[0], "the cracked section, as worked above")

    @along
    def I_cr(x):
        """Cracked second moment."""
        return taken_from(_cracked(x)[1], "the cracked section, as worked above")

    @along(ref="MBE 6A.5.4.2.2b")
    def M_sI(x):
        """Moment that takes the strands to their limit."""
        return min(M_cr + (f_sI - f_pr) * I_cr / (n_d * (h - y_1 - c_cr)), A_ps * f_sI * (d_p - c_cr / 3))

    A_pw = A_ps(x_w)
    d_pw = d_p(x_w)
    service.cracked_tee(A_pw, d_pw, n_d, b_eff, h_d, b_w)
    table_along(on_girder, "The limit in Service I", y_1, M_cr, c_cr, I_cr, M_sI, label="service")
    M_sI(x_w)

# A vehicle that is alone on the bridge is distributed as the fatigue truck is.
sagging = Bending(M_r, M_cr_f, M_sI, phi_f, z, d_v, T_r, K_s, F_po, DFM, DFM_fat)
_state = in_words(f_prime_c, q_DW_now, losses)
web = Web(f_prime_c, b_v, phi_v, q_s, k_beta, V_p, DFV, DFV_fat, _critical, _faces, y_ps)
soffit = Soffit(f_D, f_R, S_bc, gamma_III)
girder = Girder(position, _state, span, stations, M_DC, M_DW, V_DC, V_DW, sagging, None, web, soffit)
