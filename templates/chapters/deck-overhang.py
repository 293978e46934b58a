"""# Deck overhang

The overhang must outlast the barrier, so it is designed for the forces at which the barrier yields,
and for a wheel. The barrier's own resistances are inputs. The anchorage of its bars and the length
of the added deck bars are not designed here. The vertical collision force
is not checked, as it does not govern under a concrete barrier.
"""

from book.bridge import E_s, b_bar, b_sw, f_prime_cd, f_y, gamma_c, names_offered, q_DW, w_o, x_neg
from book.combinations import eta
from book.deck import A_b, beta_1, c_top, d_b, deck_bar, h_t, q_DC, s_top
from book.inputs import H_bar, M_c, M_w, overhang_bar, test_level
from calcdoc import calc, check, choose, either, expect, figure, summarise
from calcdoc.aashto import deck, flexure
from calcdoc.aashto.loads import strength_I
from calcdoc.aashto.tables import rail_loads
from calcdoc.bridge.drawings.deck import overhang_sections
from calcdoc.bridge.girders.catalogue import bar, names
from calcdoc.bridge.measures import area_per_width, long_unit, moment_per_width, short_unit
from calcdoc.units import deg, ft, inch, kip, kN, m, mm, tan

__shows_python__ = False

expect(test_level, one_of=names("barrier-levels"))
expect(H_bar, 0.5 * m, 3 * m)
expect(M_c, 5 * kN * m / m, 500 * kN * m / m)
expect(M_w, 5 * kN * m, 2000 * kN * m)
expect(overhang_bar, one_of=["none", *names("bars")], auto=True)

"""## Thickness"""

if "h_o" in names_offered:  # a deck that is cast with its beams
    from book.bridge import h_o, w_bar

    h_t = h_o  # Thickness of the overhang
    q_DC = gamma_c * h_t  # Weight of the overhang
else:
    from book.inputs import w_bar

    expect(w_bar, 0 * kN / m, 50 * kN / m)
h_t_min = either(200 * mm, 8 * inch)  # Least thickness of an overhang under a concrete barrier [13.7.3.1.2]
check(h_t >= h_t_min, "Overhang: thickness", ref="13.7.3.1.2", utilisation=False)

"""## Barrier"""

F_t = rail_loads(test_level).force  # Transverse force of the test level [Table A13.2-1]
L_t = rail_loads(test_level).length  # Length over which the test level's force acts
H_min = rail_loads(test_level).least_height  # Least height of the barrier
check(H_bar >= H_min, "Barrier: height", ref="Table A13.2-1", utilisation=False)
L_c: long_unit() = deck.yield_line_length(L_t, H_bar, M_w, M_c)
R_w: either(kN, kip) = deck.barrier_resistance(L_c, L_t, H_bar, M_w, M_c)
check(R_w >= F_t, "Barrier: resistance", ref="A13.3.1")
L_cj: long_unit() = deck.joint_yield_length(L_t, H_bar, M_w, M_c)
R_wj: either(kN, kip) = deck.joint_resistance(L_cj, L_t, H_bar, M_w, M_c)
check(R_wj >= F_t, "Barrier: resistance at a joint", ref="A13.3.1")

"""## Collision

Section A is at the barrier's face, and section B at the beam's hogging section. The forces spread
at 30° between them, and to one side only at a joint. The barrier's weight is put at the middle of
its base, with maximum factors.
"""

figure(overhang_sections(w_o, h_t, (b_bar, H_bar), x_neg), "The overhang and its design sections")

X_B: short_unit() = max(w_o - x_neg - b_bar, 0)  # From section A to section B
M_DC_A: moment_per_width() = q_DC * b_bar**2 / 2 + w_bar * b_bar / 2  # Weight's moment at A
M_DC_B: moment_per_width() = q_DC * (b_bar + X_B) ** 2 / 2 + w_bar * (b_bar / 2 + X_B)  # Weight's moment at B
if b_sw > 0:
    from book.inputs import w_sw

    expect(w_sw, 0 * kN / m, 50 * kN / m)
    X_sw = min(b_sw, X_B)  # Width of sidewalk beyond section B
    M_DC_B: moment_per_width() = M_DC_B + w_sw * X_sw / b_sw * (
        X_B - X_sw / 2
    )  # Weight's moment at B, with the sidewalk
M_DW_B: moment_per_width() = q_DW * X_B**2 / 2  # Wearing surface's moment at B

T_A = max(R_w / (L_c + 2 * H_bar), R_wj / (L_cj + 2 * H_bar))  # Tension at A [A13.4.2]
M_u_A: moment_per_width() = M_c + 1.25 * M_DC_A  # Moment at A, Extreme Event II [A13.4.1]
L_B: long_unit() = L_c + 2 * X_B * tan(30 * deg)  # Length over which the moment acts at B
L_Bj: long_unit() = L_cj + X_B * tan(30 * deg)  # Length over which the moment acts at B, at a joint
T_B = max(R_w / (L_B + 2 * H_bar), R_wj / (L_Bj + 2 * H_bar))  # Tension at B
M_u_B: moment_per_width() = M_c * max(L_c / L_B, L_cj / L_Bj) + 1.25 * M_DC_B + 1.5 * M_DW_B  # Moment at B

"""## Wheel"""

P_wheel = either(72.5 * kN, 16 * kip)  # One wheel of the truck [3.6.1.2.2]
X = max(X_B - either(300 * mm, 1 * ft), 0)  # From B to a wheel near the barrier [3.6.1.3.1]
b_strip = deck.overhang_strip(X)
M_LL_IM: moment_per_width() = 1.2 * 1.33 * P_wheel * X / b_strip  # Wheel's moment, with presence and impact
M_u = strength_I(eta, M_DC_B, M_DW_B, M_LL_IM)  # Moment at B, Strength I

"""## Top steel

An added bar is bundled with each top bar of the deck, where those alone are not enough.
"""


@calc
def resistance(A_s, d, T):
    """Moment about mid-depth that the section bears along with the tension."""
    C = A_s * f_y - T  # Compression in the concrete
    a = max(C / (0.85 * f_prime_cd), 0)  # Depth of the stress block
    return A_s * f_y * (d - h_t / 2) + C * (h_t - a) / 2


@calc
def check_steel(A_add, d_add):
    A_s: area_per_width() = (A_b + A_add) / s_top  # Top steel in the overhang
    d = h_t - c_top - max(d_b, d_add) / 2  # Depth to the overhang's top steel
    a = A_s * f_y / (0.85 * f_prime_cd)  # Depth of the stress block without tension
    eps_t = 0.003 * (beta_1 * d / a - 1)  # Net tensile strain
    check(eps_t >= f_y / E_s, "Overhang: the bars yield", utilisation=False)
    phi_f = flexure.resistance_factor(eps_t, f_y)
    M_r: moment_per_width() = phi_f * A_s * f_y * (d - a / 2)  # Factored resistance
    check(M_r >= M_u, "Overhang: wheel load", ref="A13.4.1")
    check(A_s * f_y >= T_A, "Overhang: tension in a collision", ref="A13.4.2")
    M_n_A: moment_per_width() = resistance(A_s, d, T_A)  # Resistance at A, with φ = 1
    check(M_n_A >= M_u_A, "Overhang: collision, at the barrier", ref="A13.4.2")
    M_n_B: moment_per_width() = resistance(A_s, d, T_B)  # Resistance at B, with φ = 1
    check(M_n_B >= M_u_B, "Overhang: collision, at the beam", ref="A13.4.2")


added = deck.added_bar(overhang_bar, bar(deck_bar), judge=lambda trial: check_steel(trial.area, trial.diameter))
A_add = choose(added.area, added.label)  # Area of a bar added in the overhang
d_add = added.diameter  # Diameter of an added bar
check_steel(A_add, d_add)

summarise("Overhang", added.label[0].upper() + added.label[1:], governed_by="Overhang:")
