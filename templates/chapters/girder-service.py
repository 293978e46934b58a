"""# Stresses in service

After all losses the girder alone carries the prestress and DC1, and the composite section the rest.
Tension is positive. Compression is checked in Service I, and tension at the soffit in Service III.
"""

from book.bridge import E_c, f_prime_c, span, x_mid
from book.combinations import gamma_fat
from book.distribution import M_LL_IM, M_f, M_f_neg, M_LL_IM_neg
from book.effects import M_c, M_cI, M_cIII, M_cIII_neg, girder_stations
from book.girder import A_g, S_b, S_t, h_g, outline, y_b
from book.loads import M_DC1
from book.losses import f_pe, names_offered
from book.section import A_c, I_c, S_bc, S_dc, S_tc, f_prime_cd, n, y_bc
from book.strands import A_p, E_p, corrosion, steel
from calcdoc import along, check_along, figure, provision, summarise, table, table_along, taken_from
from calcdoc.aashto import prestress
from calcdoc.bridge.analysis.spans import least_along
from calcdoc.bridge.drawings.diagrams import diagram
from calcdoc.bridge.girders.cracked import CrackingSection

__shows_python__ = False  # Only tests of numbers are printed

uses_truck = provision("concrete_fatigue") == "fatigue-truck"

"""## Limits"""

f_perm_lim = -0.45 * f_prime_c  # Compression under permanent load [@service_compression]
f_all_lim = -0.60 * f_prime_c  # Compression under all loads [@service_compression]
f_half_lim = -0.40 * f_prime_c  # Compression under live load and half of the rest [@concrete_fatigue]
f_deck_lim = -0.60 * f_prime_cd  # Compression in the deck [@service_compression]
f_t_lim = prestress.service_tension_limit(f_prime_c, corrosion == "severe")

"""## Stresses"""

deck_shrinks = "P_ds" in names_offered
if deck_shrinks:
    from book.losses import P_ds, e_d

    f_bot_ds = P_ds * (e_d / S_bc - 1 / A_c)  # Stress at the soffit from the deck's shrinkage [@deck_shrinkage]
    f_top_ds = -P_ds * (e_d / S_tc + 1 / A_c)  # Stress at the top of the girder from it [@deck_shrinkage]


@along
def N_e(x):
    """Strands acting."""
    return steel.stressing(x).number


@along
def y_p(x):
    """From the soffit to the force."""
    return steel.stressing(x).height


@along
def P_e(x):
    """Force after all losses."""
    return N_e * A_p * f_pe


@along
def e(x):
    """Eccentricity of the force."""
    return y_b - y_p


@along
def f_top_perm(x):
    """Stress at the top of the girder under permanent load."""
    if deck_shrinks:
        return -P_e / A_g + P_e * e / S_t - M_DC1 / S_t - M_c / S_tc + f_top_ds
    return -P_e / A_g + P_e * e / S_t - M_DC1 / S_t - M_c / S_tc


@along
def f_bot_perm(x):
    """Stress at the soffit under permanent load."""
    return -P_e / A_g - P_e * e / S_b + M_DC1 / S_b + M_c / S_bc


@along
def f_top_all(x):
    """Stress at the top of the girder under all loads."""
    return f_top_perm - M_LL_IM / S_tc


@along
def f_bot_III(x):
    """Stress at the soffit, Service III."""
    if deck_shrinks:
        return -P_e / A_g - P_e * e / S_b + M_DC1 / S_b + M_cIII / S_bc + f_bot_ds
    return -P_e / A_g - P_e * e / S_b + M_DC1 / S_b + M_cIII / S_bc


@along
def f_deck(x):
    """Stress at the top of the deck."""
    return -M_cI / (n * S_dc)


@along
def f_bot_all(x):
    """Stress at the soffit with hogging live load."""
    return f_bot_perm + M_LL_IM_neg / S_bc


@along
def f_top_III(x):
    """Stress at the top of the girder with hogging live load, Service III."""
    return -P_e / A_g + P_e * e / S_t - M_DC1 / S_t - M_cIII_neg / S_tc


if uses_truck:

    @along
    def f_top_half(x):
        """Stress at the top under Fatigue I and half of the permanent stress."""
        return f_top_perm / 2 - gamma_fat * M_f / S_tc

    @along
    def f_bot_half(x):
        """Stress at the soffit under Fatigue I and half of the permanent stress."""
        return f_bot_perm / 2 + gamma_fat * M_f_neg / S_bc

    @along
    def f_bot_fat(x):
        """Stress at the soffit under Fatigue I and the permanent loads."""
        if deck_shrinks:
            return f_bot_perm + f_bot_ds + gamma_fat * M_f / S_bc
        return f_bot_perm + gamma_fat * M_f / S_bc

else:

    @along
    def f_top_half(x):
        """Stress at the top under live load and half of the permanent stress."""
        return f_top_perm / 2 - M_LL_IM / S_tc

    @along
    def f_bot_half(x):
        """Stress at the soffit under live load and half of the permanent stress."""
        return f_bot_perm / 2 + M_LL_IM_neg / S_bc


at_top, at_soffit = [f_top_perm, f_top_half, f_top_all], [f_bot_perm, f_bot_III]
drawn = {"Soffit, permanent": f_bot_perm}
if span.is_continuous:
    at_top += [f_top_III]
    at_soffit += [f_bot_all, f_bot_half]
    drawn = {"Soffit, hogging": f_bot_all}
if uses_truck:
    at_soffit += [f_bot_fat]
table_along(girder_stations, "Stresses at the top in service", N_e, y_p, P_e, e, *at_top, f_deck, label="top")
table_along(girder_stations, "Stresses at the soffit in service", *at_soffit, label="soffit")
figure(
    diagram(
        girder_stations,
        "Stress",
        {"Top, sagging": f_top_all, "Top, permanent": f_top_perm, "Soffit, Service III": f_bot_III} | drawn,
        {"Tension limit, soffit": f_t_lim, "Limit, permanent": f_perm_lim, "Limit, all loads": f_all_lim},
    ),
    "Stresses in service and their limits",
)

f_top_all(x_mid)
f_bot_III(x_mid)

"""## Checks"""

check_along(girder_stations, f_bot_III <= f_t_lim, "Service III: tension at the soffit", "@service_tension")
check_along(girder_stations, f_top_all >= f_all_lim, "Service I: top, all loads", "@service_compression")
check_along(girder_stations, f_top_perm >= f_perm_lim, "Service I: top, permanent load", "@service_compression")
check_along(girder_stations, f_top_half >= f_half_lim, "Top, live load and half of the rest", "@concrete_fatigue")
check_along(girder_stations, f_deck >= f_deck_lim, "Service I: top of the deck", "@service_compression")
check_along(girder_stations, f_bot_perm >= f_perm_lim, "Service I: soffit, permanent load", "@service_compression")

if span.is_continuous:
    check_along(girder_stations, f_bot_all >= f_all_lim, "Service I: soffit, all loads", "@service_compression")
    check_along(
        girder_stations, f_bot_half >= f_half_lim, "Soffit, live load and half of the rest", "@concrete_fatigue"
    )
    f_top_neg = f_top_III(f_top_III.peak(girder_stations))  # At the top under hogging, not limited [@continuity]
    """Near a pier the top of the girder and the deck are designed as reinforced concrete, by the deck
    steel, so no limit is put on that tension."""

cracked_stations = None
if uses_truck:
    """## Fatigue"""
    f_fat_lim = prestress.fatigue_cracking_limit(f_prime_c)
    f_fat_max = f_bot_fat(f_bot_fat.peak(girder_stations))  # Greatest stress at the soffit in Fatigue I
    if f_fat_max > f_fat_lim:
        """Fatigue I cracks the girder. Its stresses are worked again at each station where it does, with no
        tension in the concrete. The changes of stress are those on a straight line over the whole depth."""
        cracked_stations = girder_stations.where(lambda x: f_bot_fat(x) > f_fat_lim)
    else:
        """The section stays uncracked, so the fatigue stresses above hold."""

if cracked_stations:
    n_p = E_p / E_c  # Modular ratio of the strands
    section = CrackingSection(outline, A_c, I_c, y_bc, n_p * A_p)

    def cracked(x):
        M = gamma_fat * M_f(x)
        return section.under(M, f_top_perm(x), f_bot_fat(x) - M / S_bc, steel.stressing(x))

    @along
    def y_cr(x):
        """Height of the crack."""
        return cracked(x).y_crack

    @along
    def Delta_f_top(x):
        """Change of stress at the top of the girder."""
        return cracked(x).Delta_f_top

    @along
    def Delta_f_bot(x):
        """Change of stress at the soffit, on that line."""
        return cracked(x).Delta_f_bot

    @along
    def y_1(x):
        """From the soffit to the lowest strands."""
        return steel.lowest(x)

    @along(ref="@strand_fatigue")
    def Delta_f_p(x):
        """Stress range in the lowest strands."""
        return n_p * (Delta_f_bot + (Delta_f_top - Delta_f_bot) * y_1 / h_g - gamma_fat * M_f_neg * (y_bc - y_1) / I_c)

    @along
    def Delta_F_TH(x):
        """Stress range allowed, which is less at a hold-down or a tight curve."""
        return prestress.strand_fatigue_threshold(steel.bends_sharply(x))

    @along
    def f_top_cr(x):
        """Stress at the top under Fatigue I and half of the permanent stress, cracked."""
        return f_top_perm / 2 + Delta_f_top

    table_along(
        cracked_stations, "Fatigue of the cracked section", y_cr, Delta_f_top, Delta_f_bot, y_1, Delta_f_p, f_top_cr
    )
    x_cr = taken_from(Delta_f_p.peak(cracked_stations), "The table above")  # Station of the greatest stress range
    M_fat_I = gamma_fat * M_f(x_cr)  # Moment that the cracked section must balance
    table(
        cracked(x_cr).table,
        f"The changes of force at {x_cr}, which balance Fatigue I",
        key={"F": "force, tension positive", "M": "its moment about the composite centroid"},
        totals=["F", "M"],
    )
    check_along(cracked_stations, Delta_f_p <= Delta_F_TH, "Fatigue: stress range in the strands", "@strand_fatigue")
    check_along(cracked_stations, f_top_cr >= f_half_lim, "Fatigue: top of the cracked section", "@concrete_fatigue")
else:
    """The strands need no fatigue check where the Service III tension passes (Article 5.5.3.1)."""

"""## Strength needed"""

f_perm = least_along(girder_stations, f_top_perm, f_bot_perm)  # Most compression, permanent load
f_all = least_along(girder_stations, f_top_all, f_bot_all)  # Most compression, all loads
f_half = least_along(girder_stations, f_top_half, f_bot_half)  # Most compression, live load and half of the rest
f_t_max = f_bot_III(f_bot_III.peak(girder_stations))  # Greatest tension
f_prime_c_req = prestress.strength_in_service(f_perm, f_all, f_half, f_t_max, corrosion == "severe")

summarise(
    "In service",
    f"Concrete of f′c = {f_prime_c}",
    governed_by=["Service III: tension", "Service I: top,", "Service I: soffit", "Top, live", "Soffit, live"],
)
