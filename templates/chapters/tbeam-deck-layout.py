"""# Layout of the deck

The deck is cast with the beams, so it hogs most at their faces and spans between them.
"""

from book.distribution import d_e
from book.flexure import E_s, f_prime_c, f_y
from book.inputs import b_bar, h_o, w_barriers, w_c
from book.loads import gamma_c, q_DW
from book.section import N_g, S, b_w, h_d, w
from calcdoc import expect, taken_from
from calcdoc.units import kN, m, mm

expect(h_o, h_d, 2 * h_d)
expect(w_barriers, 0 * kN / m, 100 * kN / m)
expect(b_bar, 0 * m, 1 * m)
expect(w_c, 21 * kN / m**3, 24.5 * kN / m**3, advice="Only normal-weight concrete is covered.")

W = w + 2 * b_bar  # Width of the deck
w_o = d_e + b_bar  # From an exterior beam's centre to the deck's edge
x_neg = b_w / 2  # From a beam's centre to the deck's hogging section [4.6.2.1.6]
S_eff = S - b_w  # Effective span of the deck [9.7.2.3]
expect(S_eff, 0.1 * m, None, advice="The stems leave no gap for the deck to span.")
f_prime_cd = f_prime_c  # Strength of the deck
h_iws = taken_from(0 * mm, "There is none")  # Wearing layer cast with the deck
b_sw = taken_from(0 * mm, "There is none")  # Width of a sidewalk
w_bar = w_barriers / 2  # Weight of one barrier

# The deck and its overhang take these from here.
__all__ = ["E_s", "N_g", "f_y", "gamma_c", "h_d", "h_o", "q_DW"]
