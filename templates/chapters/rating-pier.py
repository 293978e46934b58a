"""# Resistance to hogging

The deck's bars carry the hogging, and are taken to be developed wherever the girder can hog.
"""

from dataclasses import replace

from book.bridge import E_c, E_s
from book.capacity import beta_1_g, d_v_neg, f_prime_c, f_prime_cd, f_y, girder, losses, stations
from book.distribution import DFM_fat_neg, DFM_neg
from book.girder import b_bf, b_w, t_bf
from book.pier import A_b, N_s, d_bp, d_s, d_s1, gamma_3
from book.section import S_dc, n
from book.vehicles import rules
from calcdoc import along, check_along, not_checked, table_along, taken_from
from calcdoc.aashto import flexure, shear
from calcdoc.aashto.rating import resistance
from calcdoc.aashto.rating.girder import Bending
from calcdoc.bridge.girders import remaining
from calcdoc.bridge.measures import long_unit

__judges_designs__ = False

not_checked("In the rating: where the deck's bars over a pier stop", anywhere=True)
l_db: long_unit() = shear.bar_development_length(d_bp, f_y, f_prime_cd)
bars = remaining.RemainingBars({remaining.DECK: N_s}, [d_s], losses, l_db)
f_rd = flexure.modulus_of_rupture(f_prime_cd)  # Modulus of rupture of the deck
M_cr_neg = 1.6 * gamma_3 * f_rd * n * S_dc  # Factored moment that cracks the deck [@cracking_moment]
n_s = E_s / E_c  # Modular ratio of the bars


@along
def N_sd(x):
    """Deck bars that are developed."""
    return taken_from(bars.developed(x).number, "the bars as they stand")


@along
def T_neg(x):
    """Force that they can carry."""
    return N_sd * A_b * f_y


@along
def a_neg(x):
    """Depth of the stress block, from the soffit."""
    return resistance.block_depth(T_neg, f_prime_c, b_bf, t_bf, b_w)


@along
def z_neg(x):
    """Lever arm."""
    return resistance.lever_arm(T_neg, d_s, a_neg, f_prime_c, b_bf, t_bf, b_w)


@along
def eps_neg(x):
    """Net tensile strain."""
    return resistance.bar_strain(beta_1_g, d_s, a_neg)


@along
def phi_neg(x):
    """Resistance factor."""
    return flexure.resistance_factor(eps_neg, f_y)


@along(ref="@flexural_resistance")
def M_r_neg(x):
    """Factored resistance to hogging."""
    return phi_neg * T_neg * z_neg


@along
def K_neg(x):
    """Stiffness of the deck bars."""
    return E_s * N_sd * A_b


def _limit(x):
    return resistance.moment_at_bar_limit(N_sd(x) * A_b, d_s, d_s1, n_s, f_y, b_bf, t_bf, b_w)


@along
def M_sI_neg(x):
    """Hogging that takes the upper bars to 90 % of yield."""
    return taken_from(_limit(x), "the cracked section, as worked below")


_has_permits, _weakest = rules.has_permits, M_r_neg.trough(stations)
_columns = [N_sd, T_neg, a_neg, z_neg, eps_neg, phi_neg, M_r_neg, K_neg, *[M_sI_neg] * _has_permits]
changes = stations.where(lambda x: N_sd(x) < N_s or x == N_sd.peak(stations))
table_along(changes, "Resistance to hogging. A station that is not listed has all the bars", *_columns, label="hogging")
M_r_neg(_weakest)
if _has_permits:
    N_w = N_sd(_weakest)
    A_w = N_w * A_b  # Area of the bars there
    M_sI_w = resistance.moment_at_bar_limit(A_w, d_s, d_s1, n_s, f_y, b_bf, t_bf, b_w)
eps_y = f_y / E_s  # Strain at which the bars yield
check_along(stations, eps_neg >= eps_y, "Hogging formula applies: the bars yield", utilisation=False, in_full=False)
hogging = Bending(M_r_neg, M_cr_neg, M_sI_neg, phi_neg, z_neg, d_v_neg, T_neg, K_neg, None, DFM_neg, DFM_fat_neg)
girder = replace(girder, hogging=hogging)
