r"""# Shear

The simplified procedure for reinforced concrete is used, with $\beta = 2$ and $\theta = 45°$. It is
allowed because the beam has at least the minimum stirrups throughout. The main bars run the whole
span, so the shear depth is the same at every section.
"""

from book.bars import A_s, cage, d_b, d_s, d_st, f_y, n_1
from book.distribution import DFV
from book.flexure import M_n, f_prime_c, phi_f
from book.inputs import l_end, n_legs, s_step, w_b
from book.live import IM, P_1, P_2, P_3, P_ta, s_ta, s_tr, w_lane
from book.loads import w_DC, w_DW
from book.section import L, b_w, h
from book.strength import M_u, eta
from calcdoc import calc, check, choose, either, expect, figure, summarise, tabulate
from calcdoc.aashto import shear
from calcdoc.aashto.loads import live_load_effect, strength_I
from calcdoc.bridge.analysis.moving_loads import stations_to_midspan, worst_for_shear
from calcdoc.bridge.drawings.design import beam_as_designed
from calcdoc.bridge.drawings.span import axles_on_span, shear_against_resistance
from calcdoc.bridge.statics import shear_of_three_axles, shear_of_two_axles
from calcdoc.units import MPa, inch, ksi, m, mm, pi, round_down, unit_of

expect(w_b, 0 * mm, 1 * m)
expect(l_end, 0 * mm, 3 * m)
expect(n_legs, 2, 8, whole=True)
expect(s_step, 5 * mm, 100 * mm)

"""## Critical section"""

z = M_n / (A_s * f_y)  # Lever arm between the tension and the compression
d_v = shear.shear_depth(z, d_s, h)
x_v: unit_of(L) = d_v + w_b / 2  # From the bearing's centre to the critical section [@critical_section]
if x_v > L / 2:
    x_v = L / 2  # The critical section cannot lie beyond midspan
check((L - w_b) / 2 >= 2 * d_s, "Sectional model applies: no deep beam", "@deep_beams", utilisation=False)

"""## Factored shear

At each section the vehicle and the lane load stand on the longer part of the span only. The beam
bears directly on its support, so nearer sections are designed for the shear at the critical one.
"""

truck = worst_for_shear([P_1, P_2, P_3], s_tr, L, x_v)
figure(axles_on_span(truck, with_resultant=False), "The truck placed for shear at the critical section")


@calc
def factored_shear(x):
    b = L - x  # From the section to the far bearing
    V_DC = w_DC * (L / 2 - x)  # Shear from the structure
    V_DW = w_DW * (L / 2 - x)  # Shear from the wearing surface
    V_lane = w_lane * b**2 / (2 * L)  # Shear from the lane load
    V_truck = shear_of_three_axles(P_1, P_2, P_3, s_tr, b, L)  # Shear from the truck
    V_tandem = shear_of_two_axles(P_ta, s_ta, b, L)  # Shear from the tandem
    V_axles = max(V_truck, V_tandem)  # Shear from the governing vehicle
    V_LL_IM = live_load_effect(DFV, IM, V_axles, V_lane)  # Live-load shear on one beam, with impact
    V_u = strength_I(eta, V_DC, V_DW, V_LL_IM)  # Factored shear, Strength I
    return V_u


V_u = tabulate(
    factored_shear,
    "Shear at the critical section and the tenth points",
    over={"x": stations_to_midspan(x_v, L)},
    key={"x": "from the bearing"},
    show=["V_DC", "V_DW", "V_lane", "V_truck", "V_tandem", "V_LL_IM", "V_u"],
)

"""## Stirrups"""

phi_v = 0.9  # Resistance factor for shear [5.5.4.2]
V_n_max = shear.crushing_limit(f_prime_c, b_w, d_v)
check(V_u <= phi_v * V_n_max, "Web is large enough for the shear", ref="@nominal_shear")

beta = 2  # Factor for the tension that cracked concrete can pass on [@simplified_shear]
V_c = shear.concrete_resistance(beta, f_prime_c, b_w, d_v)
check(n_legs <= n_1, "Each stirrup leg has a bar to hold it", utilisation=False)
A_v = n_legs * pi * d_st**2 / 4  # Area of the legs of one stirrup
f_yt = min(f_y, either(420 * MPa, 60 * ksi))  # Yield strength counted on in the stirrups [@stirrup_yield]
s_Av = shear.spacing_for_minimum_steel(A_v, f_yt, f_prime_c, b_w)
v_u = V_u / (phi_v * b_w * d_v)  # Shear stress on the web [@shear_stress]
check(v_u <= 0.18 * f_prime_c, "End region needs no strut-and-tie design", ref="@critical_section")
s_max = shear.greatest_spacing(v_u, f_prime_c, d_v)

if V_u > phi_v * V_c:
    V_s_req = V_u / phi_v - V_c  # Shear that the stirrups must carry
    s_req = A_v * f_yt * d_v / V_s_req  # Spacing that carries it, with cracks at 45° [@nominal_shear]
    s_lim = min(s_req, s_Av, s_max)  # Widest spacing that meets every rule
else:
    """The concrete alone carries the shear, and the stirrups need only meet the limits."""
    s_lim = min(s_Av, s_max)  # Widest spacing that meets every rule

_stirrups = f"stirrups Ø{d_st} with {n_legs} legs at {{}}, over the whole span"
if round_down(s_lim, s_step) >= either(75 * mm, 3 * inch):
    s = choose(round_down(s_lim, s_step), _stirrups)  # Spacing of the stirrups
else:
    s = choose(either(75 * mm, 3 * inch), _stirrups)  # Spacing of the stirrups: the closest that is practical

check(s <= s_Av, "Minimum stirrups", ref="@minimum_stirrups")
check(s <= s_max, "Greatest spacing of stirrups", ref="@stirrup_spacing")

"""## Resistance"""

V_s = A_v * f_yt * d_v / s  # Shear carried by the stirrups [@nominal_shear]
V_n = min(V_c + V_s, V_n_max)  # Nominal shear resistance [@nominal_shear]
V_r = phi_v * V_n  # Factored shear resistance [@shear_resistance]
check(V_r >= V_u, "Shear resistance", ref="@shear_resistance")

figure(shear_against_resistance(factored_shear, V_r, x_v, L), "Shear and resistance over half the span")

"""## Longitudinal steel

A crack at 45° adds to the tension in the main bars, which are straight and gain their strength evenly over their
development length. A crack from the bearing's face crosses them as far beyond it as they lie above the soffit. The
moment is that which goes with the shear in the table above, and the tension need not exceed that at midspan.
"""

l_d = shear.bar_development_length(d_b, f_y, f_prime_c)
l_b = l_end + w_b + (h - d_s)  # Length of the bars behind a crack from the bearing's face
T_r = A_s * f_y * min(l_b / l_d, 1)  # Tension that the bars can take there
T_u = V_u / phi_v - 0.5 * min(V_s, V_u / phi_v)  # Tension at the bearing's face [@longitudinal_steel]
if not check(T_r >= T_u, "Longitudinal steel at the bearing", ref="@longitudinal_steel"):
    """The bars need to run further beyond the bearing, or to be smaller."""

w_u = eta * (1.25 * w_DC + 1.50 * w_DW)  # Factored permanent load
T_max = min(M_u / (phi_f * d_v), A_s * f_y)  # Tension at midspan, whose bars the check of flexure has sized


@calc(ref="@longitudinal_steel")
def tension_in_bars(x, V_x):
    M_x = V_x * x + w_u * x**2 / 2  # Moment that goes with the shear
    T_x = min(M_x / (phi_f * d_v) + V_x / phi_v - 0.5 * min(V_s, V_x / phi_v), T_max)  # Tension in the bars
    T_rx = A_s * f_y * min((l_end + w_b / 2 + x) / l_d, 1)  # Tension that they can take
    r_T = T_x / T_rx  # Share of their strength that is used
    return r_T


r_T = tabulate(
    tension_in_bars,
    "Tension in the main bars along the span",
    over={"x": stations_to_midspan(x_v, L), "V_x": [factored_shear(x) for x in stations_to_midspan(x_v, L)]},
    key={"x": "from the bearing", "V_x": "factored shear, from the table of shears above"},
)
check(r_T <= 1, "Longitudinal steel along the span", ref="@longitudinal_steel", utilisation=False)

summarise("The stem in section and elevation, each to scale", beam_as_designed(b_w, h, cage, L, s))
summarise(
    "Stirrups",
    f"Ø{d_st} with {n_legs} legs at {s}",
    governed_by=["Shear resistance", "Minimum stirrups", "Greatest spacing"],
)
