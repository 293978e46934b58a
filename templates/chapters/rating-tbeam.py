"""# The beam as it stands

Every bar is straight and runs the whole span, gaining its strength evenly from each end. The stirrups keep one spacing.
"""

from book.bars import A_b, cage, d_agg, d_b, n_bars, y_1, y_top
from book.inputs import (
    E_s,
    f_prime_c_test,
    f_y_test,
    gamma_3,
    l_end,
    lost_from,
    lost_rows,
    lost_to,
    n_lost,
    q_DW_now,
    w_c,
)
from book.section import L, N_g, S, S_nc, b_f, b_w, h, h_d, names_offered
from book.shear import A_v, s, w_b
from book.vehicles import rules
from calcdoc import along, check_along, either, expect, table, table_along, taken_from
from calcdoc.aashto import flexure, shear
from calcdoc.aashto.concrete import elastic_modulus
from calcdoc.aashto.rating import resistance
from calcdoc.aashto.rating.girder import Bending, Girder, Web, in_words
from calcdoc.bridge.analysis.spans import Span, critical_section
from calcdoc.bridge.girders.remaining import RemainingBars, loss_table, losses_of, rating_stations, station_to_work
from calcdoc.bridge.measures import long_unit
from calcdoc.units import MPa, kN, ksi, m

__judges_designs__ = False

expect(E_s, 190_000 * MPa, 210_000 * MPa)
expect(w_c, 21 * kN / m**3, 24.5 * kN / m**3, advice="Only normal-weight concrete is covered.")
expect(gamma_3, 0.6, 1.0)
expect(l_end, 0 * m, 3 * m)
expect(q_DW_now, 0 * kN / m**2, 20 * kN / m**2)
expect(f_prime_c_test, 14 * MPa, 70 * MPa)
expect(f_y_test, 220 * MPa, 520 * MPa)
expect(n_lost, 0, 40, whole=True, listed=True)
expect(lost_rows, 1, 40, whole=True, listed=True)
expect(lost_from, 0 * m, L, listed=True)
expect(lost_to, 0 * m, L, listed=True)

span = Span((L,), 0, 0 * m, 0 * m)
_is_exterior, _has_permits = "w_o" in names_offered, rules.has_permits

"""## Materials and steel"""

f_prime_c = f_prime_c_test  # Strength of the concrete, as rated
f_y = f_y_test  # Yield strength of the bars, as rated
beta_1 = flexure.stress_block_factor(f_prime_c)
f_r = flexure.modulus_of_rupture(f_prime_c)
l_d: long_unit() = shear.bar_development_length(d_b, f_y, f_prime_c)

in_rows = dict(enumerate(n_bars, 1))
expect(n_lost, listed=True, read_by=lambda _: losses_of(n_lost, lost_rows, lost_from, lost_to, in_rows))
losses = losses_of(n_lost, lost_rows, lost_from, lost_to, in_rows)
l_b = l_end + w_b / 2  # From a bearing's centre to the ends of the bars
bars = RemainingBars(in_rows, cage.heights, losses, l_d, (-l_b, L + l_b))
if losses:
    """A lost bar counts for nothing over its stretch, and regains its force in a straight line over $l_d$ each side.
    **That rule is an assumption, and is not from the MBE.**"""
    table(loss_table(losses), "Bars that are lost. Row 1 is the lowest")

"""## Loads"""

if _is_exterior:
    from book.section import DFM, DFM_1, DFV, d_e, w_DC

    w_DW = q_DW_now * (S / 2 + d_e)  # Surfacing that is on the beam
    DFV_1 = DFM_1  # Share of a lane's shear, one lane loaded
else:
    from book.distribution import DFM, DFM_1, DFV, DFV_1
    from book.loads import w_DC

    w_DW = q_DW_now * S  # Surfacing that is on the beam

DFM_alone = DFM_1 / 1.2  # Share of the moment of a vehicle that is alone [MBE 6A.4.5.4.2b]
DFV_alone = DFV_1 / 1.2  # Share of its shear


@along
def M_DC(x):
    """Moment from the structure."""
    return w_DC * x * (L - x) / 2


@along
def M_DW(x):
    """Moment from the surfacing."""
    return w_DW * x * (L - x) / 2


@along
def V_DC(x):
    """Shear from the structure."""
    return w_DC * (L / 2 - x)


@along
def V_DW(x):
    """Shear from the surfacing."""
    return w_DW * (L / 2 - x)


@along
def N_s(x):
    """Bars that are developed."""
    return taken_from(bars.developed(x).number, "the bars as they stand")


@along
def y_s(x):
    """From the soffit to those bars."""
    return taken_from(bars.developed(x).height, "the bars as they stand")


@along
def d_s(x):
    """Depth to the bars."""
    return h - y_s


@along
def T_r(x):
    """Force that the bars can carry."""
    return N_s * A_b * f_y


@along
def a(x):
    """Depth of the stress block."""
    return resistance.block_depth(T_r, f_prime_c, b_f, h_d, b_w)


@along
def z(x):
    """Lever arm."""
    return resistance.lever_arm(T_r, d_s, a, f_prime_c, b_f, h_d, b_w)


@along
def d_v(x):
    """Effective shear depth."""
    return shear.shear_depth(z, d_s, h)


_faces = span.faces(w_b)
_critical = [critical_section(face, span.middle, d_v) for face in _faces]
stations = rating_stations(span, _critical, [], None, losses, is_symmetric=True)
table_along(stations, "Permanent loads", M_DC, M_DW, V_DC, V_DW, points=stations.names, label="loads")

"""## Flexure"""


@along(ref="@strain_limits")
def eps_t(x):
    """Net tensile strain, taken at the bars' centroid."""
    return resistance.bar_strain(beta_1, d_s, a)


@along
def phi_f(x):
    """Resistance factor."""
    return flexure.resistance_factor(eps_t, f_y)


@along(ref="@flexural_resistance")
def M_r(x):
    """Factored resistance."""
    return phi_f * T_r * z


M_cr_f = max(1.6 * gamma_3, 1.2) * f_r * S_nc  # Factored cracking moment [@cracking_moment]
table_along(stations, "Flexural resistance", N_s, y_s, d_s, T_r, a, z, eps_t, phi_f, M_r, label="flexure")
x_w = taken_from(station_to_work(stations, span.middle, losses, M_r), "Midspan, or the weakest loss")  # Station worked
M_r(x_w)
d_top = h - y_top  # Depth to the top layer


@along(ref="@strain_limits")
def eps_top(x):
    """Strain in the top layer."""
    return resistance.bar_strain(beta_1, d_top, a)


eps_y = f_y / E_s  # Strain at which the bars yield
check_along(stations, eps_top >= eps_y, "Flexure formula applies: every layer yields", utilisation=False, in_full=False)

"""## Shear"""

phi_v = 0.9  # Resistance factor for shear [5.5.4.2]
f_yt = min(f_y, either(420 * MPa, 60 * ksi))  # Yield strength counted on in the stirrups [@stirrup_yield]
F_v = A_v * f_yt  # Force in one stirrup
s_Av = shear.spacing_for_minimum_steel(A_v, f_yt, f_prime_c, b_w)


@along
def K_s(x):
    """Stiffness of the bars."""
    return E_s * N_s * A_b


@along
def q_s(x):
    """Force of the stirrups in each unit of length."""
    return resistance.stirrup_force(F_v, s, d_v)


@along
def k_beta(x):
    """Factor on β, which is 1 with the minimum stirrups."""
    return resistance.spacing_factor(s, s_Av, d_v, d_agg)


table_along(stations, "Values for the rating of shear", d_v, K_s, q_s, k_beta, label="shear")

M_sI = None
if _has_permits:
    """## Service I, for permits"""
    E_c = elastic_modulus(w_c, f_prime_c)  # Modulus of the concrete
    n_s = E_s / E_c  # Modular ratio of the bars
    d_t = h - y_1  # Depth to the bottom layer

    def _limit(x):
        return resistance.moment_at_bar_limit(N_s(x) * A_b, d_s(x), d_t, n_s, f_y, b_f, h_d, b_w)

    @along
    def M_sI(x):
        """Moment that takes the bottom layer to 90 % of yield."""
        return taken_from(_limit(x), "the cracked section, as worked above")

    N_w = N_s(x_w)
    d_w = d_s(x_w)
    A_w = N_w * A_b  # Area of the bars there
    M_sI_w = resistance.moment_at_bar_limit(A_w, d_w, d_t, n_s, f_y, b_f, h_d, b_w)
    table_along(stations, "The limit in Service I", M_sI, label="service")

sagging = Bending(M_r, M_cr_f, M_sI, phi_f, z, d_v, T_r, K_s, None, DFM, DFM_alone)
_position, _state = "exterior" if _is_exterior else "interior", in_words(f_prime_c, q_DW_now, losses)
web = Web(f_prime_c, b_w, phi_v, q_s, k_beta, None, DFV, DFV_alone, _critical, _faces, y_s)
girder = Girder(_position, _state, span, stations, M_DC, M_DW, V_DC, V_DW, sagging, None, web, None)

# The chapter on rating factors takes these from here.
__all__ = ["N_g"]
