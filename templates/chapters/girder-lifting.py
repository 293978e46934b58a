"""# Stresses at lifting

The girder is lifted from its bed by two vertical slings, at its strength at transfer. A jolt lessens
its sagging and adds to its hogging, and both leave more of the prestress unbalanced. Tilt and lateral
stability are not checked.
"""

from book.bridge import L_g, d_agg, f_y, span
from book.girder import A_g, S_b, S_t, b_tf, h_g, outline
from book.inputs import IM_lift, l_lift
from book.loads import w_g
from book.strands import c_g, d_st, steel
from book.transfer import N_top, P_t, e_t, f_c_lim, f_t_lim, f_t_plain, n_top, stations, top_bar
from calcdoc import along, check_along, expect, table_along
from calcdoc.aashto import prestress, top_steel
from calcdoc.bridge.girders.catalogue import bar
from calcdoc.bridge.measures import length, long_unit
from calcdoc.errors import ScriptError
from calcdoc.units import m

expect(l_lift, 0 * m, 8 * m)
expect(IM_lift, 0, 0.5)

_steel = steel
if _steel.is_post_tensioned:
    raise ScriptError("lifting is worked for pretensioned girders only. Take this chapter out.")

_span, _outline = span, outline
expect(l_lift, None, L_g / 4)
_stations = stations.plus(span.from_both_ends(l_lift, "")[:1])


@along
def M_lift(x):
    """Moment from the hanging girder, with the jolt."""
    _distance = length(_span.from_nearer_end(x)).to(long_unit())
    z = _distance  # From the nearer end
    M = w_g * (L_g * max(z - l_lift, 0) - z**2) / 2  # Moment at rest
    return (1 - IM_lift) * M if M > 0 else (1 + IM_lift) * M


@along
def f_top(x):
    """Stress at the top of the girder."""
    return -P_t / A_g + P_t * e_t / S_t - M_lift / S_t


@along
def f_bot(x):
    """Stress at the soffit."""
    return -P_t / A_g - P_t * e_t / S_b + M_lift / S_b


table_along(_stations, "Stresses at lifting", M_lift, P_t, e_t, f_top, f_bot)
check_along(_stations, f_bot >= f_c_lim, "Lifting: compression at the soffit", "@transfer_compression")
check_along(_stations, f_top <= f_t_lim, "Lifting: tension at the top", "@transfer_tension")

"""## Strength needed at lifting"""

f_c_max = f_bot(f_bot.trough(_stations))  # Greatest compression
f_t_max = f_top(f_top.peak(_stations))  # Greatest tension
f_prime_ci_req = prestress.strength_at_transfer(f_c_max, f_t_max)

"""## Steel at the top"""

_x = top_steel.worst_tension(outline, f_top, f_bot, _stations, f_t_plain)
if _x is None:
    """The tension is nowhere more than {f_t_plain}, so lifting needs no steel."""
else:
    """These bars take the place of any that were chosen for transfer."""
    f_top_T = f_top(_x)  # Stress at the top where the tension force is greatest
    f_bot_T = f_bot(_x)  # Stress at the soffit where the tension force is greatest
    A_s_req = top_steel.steel_for_tension(_outline, h_g, f_top_T, f_bot_T, f_y)  # Steel needed
    b_room = b_tf - 2 * (c_g + d_st)  # Width of the top flange within its stirrups
    _wanted, _least, _bar, _stage = n_top, max(N_top, 2), bar(top_bar), "lifting"
    N_top = top_steel.provide_top_bars(A_s_req, _wanted, _least, _bar, b_room, d_agg, _stage)
