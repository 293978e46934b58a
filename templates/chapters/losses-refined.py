"""# Losses of prestress

The refined method follows the girder from transfer to the casting of its deck, and from there to
the end of its life. The long-term losses at midspan are used all along the girder. The gross section
is used.
"""

from book.bridge import E_c, E_ci, L_g, f_prime_ci, h_d, span, x_mid
from book.effects import M_c, girder_stations
from book.girder import A_g, I_g, outline, y_b
from book.inputs import H, elastic_gains, t_d, t_f, t_i
from book.loads import M_DC2, M_DW, M_dia, M_sh, w_g
from book.section import A_c, E_cd, I_c, b_eff, f_prime_cd, y_bc, y_tc
from book.strands import A_ps_m, E_p, e_m, f_pj, f_py, steel
from calcdoc import along, check, check_along, expect, provision, table_along, taken_from
from calcdoc.aashto import concrete, losses
from calcdoc.bridge.measures import short_unit
from calcdoc.units import day

__shows_python__ = False  # Only tests of numbers are printed

expect(H, 20, 100)
expect(elastic_gains, one_of=[True, False])
expect(t_i, 0.5 * day, 90 * day)
expect(t_d, t_i + 1 * day, 1000 * day)
expect(t_f, t_d + 365 * day, 40_000 * day)

if span.is_continuous:
    check(t_d >= 90 * day, "Girders are old enough to neglect restraint moments", "@continuity", utilisation=False)

"""## At transfer"""

M_g = w_g * L_g**2 / 8  # Moment from the girder at transfer
if steel.is_post_tensioned:
    from book.stressing import f_pt

    """The code lets a post-tensioned girder leave out the losses before its deck is cast. They are
    kept here, since this girder is stressed well before then."""
    f_pt_m = f_pt(x_mid)  # Stress in the cables just after transfer
else:
    Delta_f_pES = losses.elastic_shortening(A_ps_m, f_pj, e_m, M_g, A_g, I_g, E_p, E_ci)
    f_pt = f_pj - Delta_f_pES  # Stress in the strands just after transfer
    f_pt_m = f_pt  # Stress just after transfer, at midspan

P_t = A_ps_m * f_pt_m  # Force just after transfer
f_cgp = P_t / A_g + P_t * e_m**2 / I_g - M_g * e_m / I_g  # Compression at the strands' centroid
n_i = E_p / E_ci  # Modular ratio of the strands at transfer
n_p = E_p / E_c  # Modular ratio of the strands later

"""## Creep and shrinkage of the girder"""

p_g = taken_from(outline.perimeter, "The girder's outline")  # Perimeter of the girder
v_s: short_unit() = A_g / p_g  # Volume over surface
k_s = concrete.size_factor(v_s)
k_hc = 1.56 - 0.008 * H  # Humidity factor for creep [5.4.2.3.2]
k_hs = 2 - 0.014 * H  # Humidity factor for shrinkage [5.4.2.3.3]
k_f = concrete.strength_factor(f_prime_ci)
t_id: day = t_d - t_i  # From transfer to the deck
t_if: day = t_f - t_i  # From transfer to the end
t_df: day = t_f - t_d  # From the deck to the end
k_id = concrete.time_factor(t_id, f_prime_ci)  # Time factor, transfer to deck
k_if = concrete.time_factor(t_if, f_prime_ci)  # Time factor, transfer to end
k_df = concrete.time_factor(t_df, f_prime_ci)  # Time factor, deck to end
psi_id = concrete.creep_coefficient(k_s, k_hc, k_f, k_id, t_i)  # Creep, transfer to deck
psi_if = concrete.creep_coefficient(k_s, k_hc, k_f, k_if, t_i)  # Creep, transfer to end
psi_df = concrete.creep_coefficient(k_s, k_hc, k_f, k_df, t_d)  # Creep under loads added with the deck
eps_bid = concrete.shrinkage_strain(k_s, k_hs, k_f, k_id)  # Shrinkage, transfer to deck
eps_bif = concrete.shrinkage_strain(k_s, k_hs, k_f, k_if)  # Shrinkage, transfer to end

"""## From transfer to the deck"""

K_id = losses.section_coefficient(n_i, A_ps_m, A_g, I_g, e_m, psi_if)
Delta_f_pSR = eps_bid * E_p * K_id  # Loss by shrinkage [@losses_to_deck]
Delta_f_pCR = n_i * f_cgp * psi_id * K_id  # Loss by creep
Delta_f_pR1 = losses.relaxation(f_pt_m, f_py)  # Loss by relaxation
Delta_f_pid = Delta_f_pSR + Delta_f_pCR + Delta_f_pR1  # Loss before the deck

"""## From the deck to the end"""

e_pc = e_m + y_bc - y_b  # Eccentricity in the composite section
K_df = losses.section_coefficient(n_i, A_ps_m, A_c, I_c, e_pc, psi_if)  # Composite restraint [@losses_after_deck]
Delta_f_pSD = (eps_bif - eps_bid) * E_p * K_df  # Loss by shrinkage [@losses_after_deck]


@along
def Delta_f_c(x):
    """Change of the compression at the strands, from the losses so far and the added loads."""
    return -Delta_f_pid * A_ps_m * (1 / A_g + e_m**2 / I_g) - (M_sh + M_dia) * e_m / I_g - M_c * e_pc / I_c


Delta_f_cd = Delta_f_c(x_mid)
Delta_f_pCD = n_i * f_cgp * (psi_if - psi_id) * K_df + n_p * Delta_f_cd * psi_df * K_df  # Loss by creep
Delta_f_pR2 = Delta_f_pR1  # Loss by relaxation

r_SS = provision("deck_shrinkage_gain")  # Share of the shrinkage gain that counts [@deck_shrinkage_gain]
if r_SS > 0:
    """The deck shrinks too, which bends the girder and stretches the strands. It dries from both faces,
    and is taken as loaded at one day and at 80 % of its strength. The tension that the same
    shrinkage puts on the soffit is counted in full, among the stresses in service."""
    f_prime_di = 0.8 * f_prime_cd  # Strength of the deck when it starts to shrink
    v_sd = h_d / 2  # Volume over surface of the deck
    k_sd = concrete.size_factor(v_sd)  # Size factor of the deck
    k_fd = concrete.strength_factor(f_prime_di)  # Strength factor of the deck
    k_dd = concrete.time_factor(t_df, f_prime_di)  # Time factor of the deck
    t_1 = taken_from(1 * day, "As stated above")  # Age of the deck when it is first stressed
    psi_d = concrete.creep_coefficient(k_sd, k_hc, k_fd, k_dd, t_1)  # Creep of the deck
    eps_ddf = concrete.shrinkage_strain(k_sd, k_hs, k_fd, k_dd)  # Shrinkage of the deck
    P_ds = eps_ddf * b_eff * h_d * E_cd / (1 + 0.7 * psi_d)  # Force that would restrain the deck's shrinkage
    e_d = y_tc - h_d / 2  # From the composite centroid up to the deck's
    Delta_f_cdf = P_ds * (e_pc * e_d / I_c - 1 / A_c)  # Tension at the strands from the deck's shrinkage
    Delta_f_pSS = r_SS * n_p * Delta_f_cdf * K_df * (1 + 0.7 * psi_df)  # Gain from the deck's shrinkage
    Delta_f_pdf = Delta_f_pSD + Delta_f_pCD + Delta_f_pR2 - Delta_f_pSS  # Loss after the deck
else:
    """The deck's shrinkage is left out: both its gain in the strands and its tension at the soffit."""
    Delta_f_pdf = Delta_f_pSD + Delta_f_pCD + Delta_f_pR2  # Loss after the deck

"""## After all losses"""

Delta_f_pLT = Delta_f_pid + Delta_f_pdf  # Long-term loss
if elastic_gains:
    if not steel.is_post_tensioned:
        f_pe_0 = f_pt - Delta_f_pLT  # Stress in the strands after all losses, without the gains
    from book.combinations import elastic_gains as _is_factored_for

    expect(_is_factored_for, one_of=[True], advice="Set elastic_gains for the whole book, under [inputs].")
    """## Elastic gains

    Each later load stretches the strands as it bends the girder. Traffic is left out."""

    @along
    def y_p(x):
        """From the soffit to the strands."""
        return steel.stressing(x).height

    @along
    def e_p(x):
        """Eccentricity of the strands."""
        return y_b - y_p

    @along
    def Delta_f_pD(x):
        """Gain from the slab and the other loads on the girder alone."""
        return n_p * (M_sh + M_dia) * e_p / I_g

    @along
    def Delta_f_pDC2(x):
        """Gain from the barriers and the like."""
        return n_p * M_DC2 * (e_p + y_bc - y_b) / I_c

    @along
    def Delta_f_pDW(x):
        """Gain from the wearing surface."""
        return n_p * M_DW * (e_p + y_bc - y_b) / I_c

    @along
    def f_pe(x):
        """Stress in the strands after all losses and gains."""
        return f_pt - Delta_f_pLT + Delta_f_pD + Delta_f_pDC2 + Delta_f_pDW

    table_along(girder_stations, "Elastic gains", y_p, e_p, Delta_f_pD, Delta_f_pDC2, Delta_f_pDW, f_pe)
    f_pe(x_mid)
    f_pe_lim = 0.8 * f_py  # Limit after losses [@tendon_limits]
    check_along(girder_stations, f_pe <= f_pe_lim, "Strand stress after losses", "@tendon_limits", in_full=False)
elif steel.is_post_tensioned:
    """The elastic gains from later loads are not counted."""

    @along
    def f_pe(x):
        """Stress in the cables after all losses."""
        return f_pt - Delta_f_pLT

    table_along(girder_stations, "Mean stress in the cables", f_pt, f_pe)
    f_pe_lim = 0.8 * f_py  # Limit after losses [@tendon_limits]
    check_along(girder_stations, f_pe <= f_pe_lim, "Strand stress after losses", "@tendon_limits")
else:
    """The elastic gains from later loads are not counted."""
    f_pe = f_pt - Delta_f_pLT  # Stress in the strands after all losses
    r_loss = 1 - f_pe / f_pj  # Share of the prestress that is lost
    check(f_pe <= 0.8 * f_py, "Strand stress after losses", ref="@tendon_limits")
