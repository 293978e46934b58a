"""# Stresses at transfer

As the strands are cut the girder cambers, and spans between its ends under its own weight. Tension
is positive.
"""

from book.bridge import L_g, a_end, d_agg, f_prime_ci, f_y, x_A, x_mid
from book.effects import girder_stations
from book.girder import A_g, S_b, S_t, b_tf, h_g, outline, y_b
from book.inputs import n_top, top_bar
from book.loads import w_g
from book.losses import f_pt
from book.strands import A_p, A_ps_m, c_g, d_st, e_m, l_t, steel
from calcdoc import along, check_along, expect, figure, provision, summarise, table_along, taken_from
from calcdoc.aashto import prestress, top_steel
from calcdoc.bridge.drawings.diagrams import diagram
from calcdoc.bridge.girders.catalogue import bar, names
from calcdoc.bridge.measures import long_unit

__shows_python__ = False  # Only tests of numbers are printed

expect(top_bar, one_of=names("bars"))
expect(n_top, 0, 40, whole=True, auto=True)

at_once = provision("end_stress") == "full-force"
stations = girder_stations.plus([(steel.first_in_full(at_once=at_once), "")])

if at_once:
    """Each strand acts in full from where its bond starts."""
else:
    """Within its transfer length, a strand counts in proportion to the force that it has gained."""

x_end: long_unit() = x_A - a_end  # Station of the girder's left end

"""## Limits"""

f_c_lim = prestress.transfer_compression_limit(f_prime_ci)
f_t_lim = prestress.transfer_tension_limit(f_prime_ci)
f_t_plain = prestress.unreinforced_tension_limit(f_prime_ci)

if steel.pattern.harped or steel.pattern.debonded:
    """If every strand were straight and bonded, the top of the girder would have this stress where
    they first act in full:"""
    x_0: long_unit() = x_end if at_once else x_end + min(l_t, L_g / 2)  # Station where the strands first act in full
    z_0: long_unit() = x_0 - x_end  # From the girder's end to that section [@end_stress]
    P_0 = A_ps_m * f_pt  # Force in all the strands
    f_top_0 = -P_0 / A_g + P_0 * e_m / S_t - w_g * z_0 * (L_g - z_0) / (2 * S_t)  # Stress at the top
    if f_top_0 > f_t_lim:
        """That is too much, so strands are harped or debonded."""

"""## Stresses"""


@along
def M_gt(x):
    """Moment from the girder on its ends."""
    return w_g * (x - x_end) * (L_g - (x - x_end)) / 2


@along(ref="@end_stress")
def N_t(x):
    """Strands acting."""
    return steel.stressing(x, at_once=at_once).number


@along
def y_p(x):
    """From the soffit to the force."""
    return steel.stressing(x, at_once=at_once).height


@along
def P_t(x):
    """Force just after transfer."""
    return N_t * A_p * f_pt


@along
def e_t(x):
    """Eccentricity of the force."""
    return y_b - y_p


@along
def f_top(x):
    """Stress at the top of the girder."""
    return -P_t / A_g + P_t * e_t / S_t - M_gt / S_t


@along
def f_bot(x):
    """Stress at the soffit."""
    return -P_t / A_g - P_t * e_t / S_b + M_gt / S_b


table_along(stations, "Stresses at transfer", M_gt, N_t, y_p, P_t, e_t, f_top, f_bot, label="stresses")
figure(
    diagram(
        stations, "Stress", {"Top": f_top, "Soffit": f_bot}, {"Tension limit": f_t_lim, "Compression limit": f_c_lim}
    ),
    "Stresses at transfer and their limits",
)

f_top(x_mid)
f_bot(x_mid)
check_along(stations, f_bot >= f_c_lim, "Transfer: compression at the soffit", "@transfer_compression")
check_along(stations, f_top <= f_t_lim, "Transfer: tension at the top", "@transfer_tension")
check_along(stations, f_top >= f_c_lim, "Transfer: compression at the top", "@transfer_compression", in_full=False)

"""## Strength needed at transfer"""

f_c_max = f_bot(f_bot.trough(stations))  # Greatest compression
f_t_max = f_top(f_top.peak(stations))  # Greatest tension
f_prime_ci_req = prestress.strength_at_transfer(f_c_max, f_t_max)
summarise("At transfer", f"Concrete of f′ci = {f_prime_ci}", governed_by=["Transfer:", "Lifting:"])

"""## Steel at the top"""

x_T = top_steel.worst_tension(outline, f_top, f_bot, stations, f_t_plain)  # Station that needs most steel
if x_T is None:
    """The tension is nowhere more than {f_t_plain}, so no steel is needed for it."""
    N_top = taken_from(0, "No steel is needed")  # Top bars needed at transfer
else:
    f_top_T = f_top(x_T)  # Stress at the top where the tension force is greatest
    f_bot_T = f_bot(x_T)  # Stress at the soffit where the tension force is greatest
    A_s_req = top_steel.steel_for_tension(outline, h_g, f_top_T, f_bot_T, f_y)  # Steel needed
    b_room = b_tf - 2 * (c_g + d_st)  # Width of the top flange within its stirrups
    N_top = top_steel.provide_top_bars(A_s_req, n_top, 2, bar(top_bar), b_room, d_agg, "transfer")
