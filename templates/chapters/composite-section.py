"""# Composite section

The deck acts with the girder under the loads that come after it has set. It is turned into girder
concrete by narrowing it. The haunch adds its least depth but no area, and the wearing layer nothing.
"""

from book.bridge import E_c, S, h_d, h_hs, span, w_c, w_o
from book.girder import A_g, I_g, b_tf, b_w, h_g, outline, y_t
from book.inputs import E_cd_stated, f_prime_cd, position
from calcdoc import expect, figure, provision, taken_from
from calcdoc.aashto.concrete import elastic_modulus
from calcdoc.bridge.drawings.girder import composite_section
from calcdoc.bridge.girders.section_parts import table_of_parts
from calcdoc.bridge.measures import short_unit
from calcdoc.units import MPa

__shows_python__ = False

expect(position, one_of=["interior", "exterior"])
expect(f_prime_cd, 20 * MPa, 70 * MPa)
expect(E_cd_stated, 15_000 * MPa, 60_000 * MPa, auto=True)

"""## Effective width"""

if position == "exterior":
    b_t: short_unit() = S / 2 + w_o  # Width of deck that the girder carries
else:
    b_t: short_unit() = S  # Width of deck that the girder carries

if provision("effective_width") == "tributary":
    b_eff = b_t  # Effective width [@effective_width]
else:
    L_eff = taken_from(span.sagging_length, "Zeros of a uniform load's moment")  # Length that sags under permanent load
    b_int: short_unit() = min(L_eff / 4, 12 * h_d + max(b_w, b_tf / 2), S)  # For an interior girder [@effective_width]
    if position == "exterior":
        b_eff = b_int / 2 + min(L_eff / 8, 6 * h_d + max(b_w / 2, b_tf / 4), w_o)  # Effective width [@effective_width]
    else:
        b_eff = b_int  # Effective width

if E_cd_stated == "auto":
    E_cd = elastic_modulus(w_c, f_prime_cd)  # Modulus of the deck
else:
    E_cd = E_cd_stated  # Modulus of the deck
n = E_c / E_cd  # Modular ratio, girder over deck
b_e = b_eff / n  # Width of the deck as girder concrete

"""## Properties"""

h = h_g + h_hs + h_d  # Depth of the composite section
A_d = b_e * h_d  # Area of the deck as girder concrete
I_d = b_e * h_d**3 / 12  # Second moment of that deck
y_d = h_d / 2  # From the top of the deck to its centroid
y_g = h_d + h_hs + y_t  # From the top of the deck to the girder's centroid
A_c = A_d + A_g  # Area of the composite section
y_tc = (A_d * y_d + A_g * y_g) / A_c  # From the top of the deck to the composite centroid

figure(composite_section(outline, b_eff, h_d, h, h - y_tc), "The composite section, to scale, deck centred")

table_of_parts(
    {"Deck": (A_d, y_d, I_d), "Girder": (A_g, y_g, I_g)},
    y_tc,
    "The composite section. y is from the top of the deck, and d from the composite centroid",
)

I_c = I_d + A_d * (y_tc - y_d) ** 2 + I_g + A_g * (y_g - y_tc) ** 2  # Composite second moment
y_bc = h - y_tc  # From the soffit to the composite centroid
y_tgc = y_tc - h_d - h_hs  # From the top of the girder down to the composite centroid
expect(y_tgc, h / 1000, None, advice="The composite centroid must lie in the girder.")
S_bc = I_c / y_bc  # Composite modulus at the soffit
S_tc = I_c / y_tgc  # Composite modulus at the top of the girder
S_dc = I_c / y_tc  # Composite modulus at the top of the deck
