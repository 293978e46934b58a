"""# Stresses at transfer

As the strands are cut the girder cambers, and spans between its ends under its own weight. Tension
is positive.
"""

from book.bridge import L_g, d_agg, f_prime_ci, f_y, span, x_mid
from book.effects import girder_stations
from book.girder import A_g, S_b, S_t, b_tf, h_g, outline, y_b
from book.inputs import n_top, top_bar
from book.loads import w_g
from book.losses import f_pt
from book.strands import A_p, A_ps_m, c_g, d_st, e_m, l_t, steel
from calcdoc import along, check_along, expect, figure, provision, summarise, table_along
from calcdoc.aashto import prestress, top_steel
from calcdoc.bridge.drawings.diagrams import diagram
from calcdoc.bridge.girders.catalogue import bar, names
from calcdoc.bridge.measures import long_unit

expect(top_bar, one_of=names("bars"))
expect(n_top, 0, 40, whole=True, auto=True)

_span, _steel, _outline = span, steel, outline
_at_once = provision("end_stress") == "full-force"
_first = span.girder_start + (0 * l_t if _at_once else min(l_t, L_g / 2))
stations = girder_stations.plus([(_first, "")])

if _at_once:
    """Each strand acts in full from where its bond starts."""
else:
    """Within its transfer length, a strand counts in proportion to the force that it has gained."""

x_end: long_unit() = _span.girder_start  # Station of the girder's left end

"""## Limits"""

f_c_lim = prestress.transfer_compression_limit(f_prime_ci)
f_t_lim = prestress.transfer_tension_limit(f_prime_ci)
f_t_plain = prestress.unreinforced_tension_limit(f_prime_ci)

if _steel.pattern.harped or _steel.pattern.debonded:
    """If every strand were straight and bonded, the top of the girder would have this stress where
    they first act in full:"""
    x_0: long_unit() = _first  # Station where the strands first act in full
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
    return _steel.stressing(x, at_once=_at_once).number


@along
def P_t(x):
    """Force just after transfer."""
    return N_t * A_p * f_pt


@along
def e_t(x):
    """Eccentricity of the force."""
    y_p = _steel.stressing(x, at_once=_at_once).height  # From the soffit to the force
    return y_b - y_p


@along
def f_top(x):
    """Stress at the top of the girder."""
    return -P_t / A_g + P_t * e_t / S_t - M_gt / S_t


@along
def f_bot(x):
    """Stress at the soffit."""
    return -P_t / A_g - P_t * e_t / S_b + M_gt / S_b


table_along(stations, "Stresses at transfer", M_gt, N_t, P_t, e_t, f_top, f_bot, label="stresses")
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

_x = top_steel.worst_tension(outline, f_top, f_bot, stations, f_t_plain)
if _x is None:
    """The tension is nowhere more than {f_t_plain}, so no steel is needed for it."""
    N_top = 0  # Top bars needed at transfer
else:
    f_top_T = f_top(_x)  # Stress at the top where the tension force is greatest
    f_bot_T = f_bot(_x)  # Stress at the soffit where the tension force is greatest
    A_s_req = top_steel.steel_for_tension(_outline, h_g, f_top_T, f_bot_T, f_y)  # Steel needed
    b_room = b_tf - 2 * (c_g + d_st)  # Width of the top flange within its stirrups
    _wanted, _least, _bar, _stage = n_top, 2, bar(top_bar), "transfer"
    N_top = top_steel.provide_top_bars(A_s_req, _wanted, _least, _bar, b_room, d_agg, _stage)
