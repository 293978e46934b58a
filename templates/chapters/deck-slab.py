"""# Deck slab

The deck is designed as a strip across the beams, between the exterior ones. Live-load moments come
from Table A4-1, which includes multiple presence and the dynamic allowance.
"""

from book.bridge import E_s, N_g, S, S_eff, W, f_prime_cd, f_y, gamma_c, h_d, h_iws, q_DW, w_c, w_o, x_neg
from book.combinations import eta
from book.inputs import (
    c_bot,
    c_top,
    deck_bar,
    deck_exposure,
    distribution_bar,
    gamma_3,
    gamma_e,
    s_bot,
    s_dist,
    s_temp,
    s_top,
    temperature_bar,
)
from calcdoc import calc, check, choose, either, expect, figure, summarise, table
from calcdoc.aashto import deck, flexure, service
from calcdoc.aashto.concrete import elastic_modulus
from calcdoc.aashto.loads import strength_I
from calcdoc.aashto.tables import deck_moments, required_cover
from calcdoc.bridge.drawings.deck import Layer, four_layers
from calcdoc.bridge.girders.catalogue import bar, names
from calcdoc.bridge.measures import area_per_width, long_unit, moment_per_width, short_unit
from calcdoc.units import ft, inch, mm, sqrt

__shows_python__ = False

expect(deck_bar, one_of=names("bars"))
expect(distribution_bar, one_of=names("bars"))
expect(temperature_bar, one_of=names("bars"))
expect(deck_exposure, one_of=names("covers"))
expect(c_top, 20 * mm, 110 * mm)
expect(c_bot, 15 * mm, 75 * mm)
expect(gamma_e, 0.5, 1.0)
expect(gamma_3, 0.6, 1.0)
expect(s_bot, 75 * mm, 600 * mm, auto=True)
expect(s_top, 75 * mm, 600 * mm, auto=True)
expect(s_dist, 75 * mm, 600 * mm, auto=True)
expect(s_temp, 75 * mm, 600 * mm, auto=True)

main, lower, upper = bar(deck_bar), bar(distribution_bar), bar(temperature_bar)


"""## Thickness and cover"""

h_t = h_d + h_iws  # Whole thickness of the deck
check(h_d >= either(175 * mm, 7 * inch), "Deck: thickness", ref="9.7.1.1", utilisation=False)
c_top_min = required_cover(deck_exposure)  # Cover that the top's exposure needs [@cover]
check(c_top >= c_top_min, "Deck: top cover", ref="@cover", utilisation=False)
c_bot_min = required_cover("slab soffit")  # Cover that a slab's soffit needs [@cover]
check(c_bot >= c_bot_min, "Deck: bottom cover", ref="@cover", utilisation=False)

d_b = main.diameter  # Diameter of a transverse bar
A_b = main.area  # Area of a transverse bar
d_b_dist = lower.diameter  # Diameter of a distribution bar
d_b_temp = upper.diameter  # Diameter of a top bar along the bridge
s_mats = h_t - c_top - c_bot - 2 * d_b - d_b_dist - d_b_temp  # Clear gap between the top and bottom mats
check(s_mats >= either(25 * mm, 1 * inch), "Deck: the mats fit", "5.10.3.1.3", utilisation=False)

"""## Moments"""

q_DC = gamma_c * h_t  # Weight of the slab
M_DC: moment_per_width() = q_DC * S**2 / 10  # Moment from the slab, sagging or hogging
M_DW: moment_per_width() = q_DW * S**2 / 10  # Moment from the wearing surface

check(S >= 4 * ft, "Table A4-1 applies: spacing", ref="A4", utilisation=False)
check(N_g >= 3 and (N_g - 1) * S >= 14 * ft, "Table A4-1 applies: width", ref="A4", utilisation=False)
check(21 * inch <= w_o <= min(0.625 * S, 6 * ft), "Table A4-1 applies: overhang", ref="A4")

if either(True, False):
    """The table and its limits are those of the US edition, converted."""
entries = deck_moments(S, x_neg, long_unit())
table(entries.extract(), "The neighbouring entries of Table A4-1", ref="Table A4-1", key=entries.key())
A4 = entries.neighbours()
r_S = (max(S, A4.S_1) - A4.S_1) / (A4.S_2 - A4.S_1)  # Share of the way to the second row
r_x = (min(x_neg, A4.x_2) - A4.x_1) / (A4.x_2 - A4.x_1)  # Share of the way to the second column
M_LL_pos: moment_per_width() = A4.sag_1 + r_S * (A4.sag_2 - A4.sag_1)  # Sagging from live load
M_near: moment_per_width() = A4.near_1 + r_S * (A4.near_2 - A4.near_1)  # Hogging in the first column
M_far: moment_per_width() = A4.far_1 + r_S * (A4.far_2 - A4.far_1)  # Hogging in the second column
M_LL_neg: moment_per_width() = M_near + r_x * (M_far - M_near)  # Hogging from live load

E_cd = elastic_modulus(w_c, f_prime_cd)  # Modulus of the deck
n_s = E_s / E_cd  # Modular ratio of the bars
beta_1 = flexure.stress_block_factor(f_prime_cd)
f_r = flexure.modulus_of_rupture(f_prime_cd)
s_max = min(1.5 * h_d, either(450 * mm, 18 * inch))  # Widest spacing of main bars [5.10.3.2]


@calc
def needed_spacing(M_u, d):
    k = M_u / (0.9 * d**2)  # Coefficient of resistance
    if k < 0.425 * f_prime_cd:
        rho_req = 0.85 * f_prime_cd / f_y * (1 - sqrt(1 - 2 * k / (0.85 * f_prime_cd)))  # Steel ratio needed
        A_s_req: area_per_width() = rho_req * d  # Steel needed for strength
        s_req: short_unit() = A_b / A_s_req  # Spacing needed for strength
        return s_req
    """No amount of steel gives the strength."""
    return None


@calc
def check_face(s, M_u, M_s, d, h, _face):
    A_s: area_per_width() = A_b / s  # Steel provided
    a = A_s * f_y / (0.85 * f_prime_cd)  # Depth of the stress block [@stress_block]
    eps_t = 0.003 * (beta_1 * d / a - 1)  # Net tensile strain
    check(eps_t >= f_y / E_s, f"{_face}: the bars yield", utilisation=False)
    phi_f = flexure.resistance_factor(eps_t, f_y)
    M_r: moment_per_width() = phi_f * A_s * f_y * (d - a / 2)  # Factored resistance
    check(M_r >= M_u, f"{_face}: flexural resistance", ref="@flexural_resistance")
    M_cr: moment_per_width() = 1.6 * gamma_3 * f_r * h**2 / 6  # Factored cracking moment
    check(M_r >= min(M_cr, 1.33 * M_u), f"{_face}: minimum steel", ref="@cracking_moment")
    check(s <= s_max, f"{_face}: spacing", ref="5.10.3.2", utilisation=False)
    rho = A_s / d  # Steel ratio provided
    k_cr = service.cracked_depth_ratio(rho, n_s)
    f_ss = M_s / (A_s * (1 - k_cr / 3) * d)  # Stress in the bars, Service I
    d_c = h - d  # From the tension face to the bars
    service.check_cracks(s, f_ss, f_y, d_c, h, gamma_e, _face)


"""## Bottom transverse steel"""

if h_iws > 0:
    """The wearing layer is in compression here, and is not counted on."""

M_u_pos = strength_I(eta, M_DC, M_DW, M_LL_pos)  # Factored sagging moment
M_s_pos = M_DC + M_DW + M_LL_pos  # Sagging moment, Service I
d_pos = h_d - c_bot - d_b / 2  # Depth to the bottom bars
s_req = needed_spacing(M_u_pos, d_pos)
_s = deck.given_or_widest(s_bot, lambda s: check_face(s, M_u_pos, M_s_pos, d_pos, h_d, "Deck, bottom"))
s_bot = choose(_s, f"{main} at {{}}", estimate=s_req)  # Spacing of the bottom transverse bars
check_face(s_bot, M_u_pos, M_s_pos, d_pos, h_d, "Deck, bottom")

"""## Top transverse steel"""

M_u_neg = strength_I(eta, M_DC, M_DW, M_LL_neg)  # Factored hogging moment
M_s_neg = M_DC + M_DW + M_LL_neg  # Hogging moment, Service I
d_neg = h_t - c_top - d_b / 2  # Depth to the top bars
s_req = needed_spacing(M_u_neg, d_neg)
_s = deck.given_or_widest(s_top, lambda s: check_face(s, M_u_neg, M_s_neg, d_neg, h_t, "Deck, top"))
s_top = choose(_s, f"{main} at {{}}", estimate=s_req)  # Spacing of the top transverse bars
check_face(s_top, M_u_neg, M_s_neg, d_neg, h_t, "Deck, top")

"""## Steel along the bridge"""

A_temp = deck.shrinkage_steel(W, h_t, f_y)  # Shrinkage and temperature steel, each face and way
s_temp_max = min(3 * h_t, either(450 * mm, 18 * inch))  # Widest spacing of shrinkage steel [@shrinkage_steel]
A_top: area_per_width() = A_b / s_top  # Top transverse steel
A_bot: area_per_width() = A_b / s_bot  # Bottom transverse steel
check(min(A_top, A_bot) >= A_temp, "Deck: temperature steel across", ref="@shrinkage_steel")

r_dist = deck.distribution_share(S_eff)
A_dist = max(r_dist * A_bot, A_temp)  # Steel needed in the bottom, along the bridge
A_b_dist = lower.area  # Area of a distribution bar
s_dist_max: short_unit() = min(A_b_dist / A_dist, s_temp_max)  # Widest spacing of distribution bars
_s = deck.given_or_widest(s_dist, lambda s: check(s <= s_dist_max, "Distribution steel"))
s_dist = choose(_s, f"{lower} at {{}}", at_most=s_dist_max)  # Deck: distribution steel [9.7.3.2]

A_b_temp = upper.area  # Area of a top bar along the bridge
s_temp_lim: short_unit() = min(A_b_temp / A_temp, s_temp_max)  # Widest spacing of the top bars along
_s = deck.given_or_widest(s_temp, lambda s: check(s <= s_temp_lim, "Temperature steel"))
s_temp = choose(_s, f"{upper} at {{}}")  # Spacing of the top bars along the bridge
check(s_temp <= s_temp_lim, "Deck: temperature steel along", "@shrinkage_steel", utilisation=False)

figure(
    four_layers(
        h_t, (c_top, c_bot), (Layer(main, s_top), Layer(main, s_bot)), (Layer(upper, s_temp), Layer(lower, s_dist))
    ),
    "The four layers of steel, to scale, looking along the bridge",
)

summarise("Deck", f"{h_t} thick, with f′c = {f_prime_cd}", governed_by="Deck: thickness")
summarise("Deck, bottom", f"{main} at {s_bot} across, cover {c_bot}", governed_by="Deck, bottom")
summarise("Deck, top", f"{main} at {s_top} across, cover {c_top}", governed_by="Deck, top")
summarise("Deck, bottom", f"{lower} at {s_dist} along", governed_by="Deck: distribution steel")
summarise("Deck, top", f"{upper} at {s_temp} along", governed_by="Deck: temperature steel along")
