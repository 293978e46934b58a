"""# Stressing

A cable loses stress to friction as it is pulled, to the set of its wedges as it is anchored, and to
the shortening of the girder as the later cables are pulled.
"""

from book.bridge import E_ci, L_g, x_mid
from book.effects import girder_stations
from book.girder import A_g, I_g
from book.inputs import Delta_set, K_w, mu, n_together, stressing_order
from book.loads import w_g
from book.strands import A_ps_m, E_p, N_c, e_m, f_pj, f_pu, steel
from calcdoc import along, calc, check, expect, figure, table, table_along, tabulate, taken_from
from calcdoc.aashto import losses
from calcdoc.bridge.drawings.diagrams import diagram
from calcdoc.bridge.girders.cables import SHAPES_KEY
from calcdoc.bridge.girders.stressing import pulled_later, stages_of
from calcdoc.bridge.measures import long_unit, short_unit
from calcdoc.units import atan, m, mm, rad, sqrt

__shows_python__ = False

expect(mu, 0.05, 0.5)
expect(K_w, 0.0001 / m, 0.01 / m)
expect(Delta_set, 1 * mm, 25 * mm)
expect(stressing_order, 1, 40, whole=True, listed=True)
expect(n_together, 1, 40, whole=True, listed=True)

stages = stages_of(stressing_order, n_together, N_c)  # Cables pulled at each stage

"""## Friction and anchor set

A cable's turn is taken as spread evenly along it. A cable that is offset at midspan changes direction there in
plan, by a slight angle that is eased on site. That angle counts only if the jack must pull past it.
"""

l_half: long_unit() = L_g / 2  # From an anchor to midspan
if steel.is_symmetric:
    l_j: long_unit() = l_half  # Length that one jack serves: both ends are jacked together
else:
    l_j: long_unit() = L_g  # Length that the jack serves: only the left end is jacked


@calc
def turn(y_rise, z_shift):
    """Angle through which the cable turns in that length."""
    if steel.is_symmetric:
        return atan(2 * sqrt(y_rise**2 + z_shift**2) / l_half)
    return 2 * atan(2 * sqrt(y_rise**2 + z_shift**2) / l_half) + 2 * atan(2 * z_shift / l_half)


@calc
def anchoring(Cable, y_rise, z_shift):
    alpha = turn(y_rise, z_shift)
    Delta_f_pF = losses.friction_loss(f_pj, K_w, l_j, mu, alpha)  # Loss by friction in that length
    l_set: long_unit() = losses.set_length(E_p, Delta_set, l_j, Delta_f_pF)
    Delta_f_pA = losses.set_loss(  # Loss by set, at the jack
        taken_from(0 * l_j, "At the jack"), l_set, l_j, Delta_f_pF, E_p, Delta_set
    )
    f_anchor = f_pj - Delta_f_pA  # Stress at the anchor after set
    u_pk: long_unit() = min(l_set, l_j)  # From the jack to the greatest stress after set
    Delta_f_pk = losses.set_loss(u_pk, l_set, l_j, Delta_f_pF, E_p, Delta_set)  # Loss by set at the greatest stress
    f_peak = f_pj * (1 - Delta_f_pF / f_pj) ** (u_pk / l_j) - Delta_f_pk  # Greatest stress after set
    check(f_anchor <= 0.7 * f_pu, "Stress at the anchor after set", ref="@tendon_limits")
    check(f_peak <= 0.74 * f_pu, "Stress along the cable after set", ref="@tendon_limits")
    return f_anchor


f_anchor = tabulate(
    anchoring,
    "Friction and set in each cable",
    over=steel.shapes(),
    key=SHAPES_KEY,
    show=["alpha", "Delta_f_pF", "l_set", "Delta_f_pA", "f_anchor", "f_peak"],
)

"""## Elongation

This is what each jack must draw out, from a slack-free start and before set. The strand within the
jack is not included.
"""


@calc
def elongation(Cable, y_rise, z_shift):
    alpha = turn(y_rise, z_shift)
    k_F = K_w * l_j + mu * (alpha / rad)  # Exponent of the friction
    Delta_f_pF = losses.friction_loss(f_pj, K_w, l_j, mu, alpha)  # Loss by friction in that length
    f_mean = Delta_f_pF / k_F  # Mean stress in the length jacked
    Delta_l: short_unit() = f_mean * l_j / E_p  # Elongation at a jacking end
    return Delta_l


Delta_l = tabulate(
    elongation, "Elongation at each jacking end", over=steel.shapes(), key=SHAPES_KEY, show=["f_mean", "Delta_l"]
)

"""## Elastic shortening"""


r"""At $u$ from its jack a cable keeps $f_{pj} (1 - \Delta f_{pF} / f_{pj})^{u / l_j}$, less the loss by set. That loss
falls in a straight line from its value at the jack, by $2 \Delta f_{pF} u / l_j$, until none is left."""


def after_set(x, y_rise, z_shift):
    u = steel.from_jack(x)
    friction = losses.friction_loss(f_pj, K_w, l_j, mu, turn(y_rise, z_shift))
    reach = losses.set_length(E_p, Delta_set, l_j, friction)
    pulled = f_pj * (1 - friction / f_pj) ** (u / l_j)
    return pulled - losses.set_loss(u, reach, l_j, friction, E_p, Delta_set)


def each_cable(x):
    """The stress in each cable after friction and set."""
    return [after_set(x, cable.rise, cable.shift) for cable in steel.cables]


@along
def f_pa(x):
    """Mean stress after friction and set."""
    f_cables = taken_from(each_cable(x), "The formula above")  # Stress in each cable after friction and set
    return sum(f_cables) / N_c


f_pa_m = f_pa(x_mid)
P_a = A_ps_m * f_pa_m  # Force at midspan before the shortening
M_g = w_g * L_g**2 / 8  # Moment from the girder at transfer
f_cgp = P_a / A_g + P_a * e_m**2 / I_g - M_g * e_m / I_g  # Compression at the cables' centroid
Delta_f_1 = max(E_p / E_ci * f_cgp / N_c, 0)  # Loss that pulling one cable causes in the earlier ones
table(
    pulled_later(stages),
    "Loss by elastic shortening, in the order of stressing",
    label="order",
    key={"Cable": "its number", "N_later": "cables pulled at later stages"},
    formulas={"Delta_f_pES": lambda N_later: N_later * Delta_f_1},
)
N_later = taken_from(pulled_later(stages)["N_later"], "{@order}")  # Cables pulled after each one
Delta_f_pES = sum(N_later) * Delta_f_1 / N_c  # Mean loss by elastic shortening [@elastic_shortening]


@along
def f_pt(x):
    """Mean stress just after transfer."""
    return f_pa - Delta_f_pES


table_along(
    girder_stations,
    "Mean stress in the cables. It is taken to act at their centroid",
    f_pa,
    f_pt,
    key={"f_pa": "worked at each station as it is above at midspan"},
)
f_pt(x_mid)
figure(
    diagram(
        girder_stations,
        "Stress",
        {"After friction and set": f_pa, "After transfer": f_pt},
        {"At the jack": f_pj},
        from_zero=False,
    ),
    "Mean stress in the cables",
)
