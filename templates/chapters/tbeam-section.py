"""# Preliminary sizing and section

The deck is cast with {N_g} beams and spans {L} between bearings. The trial sizes are first set
against the customary minimum depths.
"""

from book.inputs import L, N_g, S, b_w, existing, h, h_d, w
from calcdoc import check, choose, either, expect, figure, summarise
from calcdoc.bridge.drawings.tbeam import TSection, bridge_section, gross_section
from calcdoc.bridge.girders.section_parts import table_of_parts
from calcdoc.bridge.scope import state_bridge_scope
from calcdoc.units import ft, inch, m, mm, unit_of

__shows_python__ = False

expect(existing, one_of=[True, False])
expect(L, 1 * m, 150 * m)
expect(w, 3 * m, 60 * m)
expect(N_g, 2, 50, whole=True)
expect(S, max(b_w, 500 * mm), 10 * m)
expect(b_w, 150 * mm, 3 * m)
expect(h_d, 80 * mm, 600 * mm)
expect(h, h_d + 200 * mm, 10 * m)

tee = TSection(S, h_d, b_w, h)
figure(bridge_section(tee, N_g, S, w), "Cross-section of the bridge, to scale", label="bridge")

"""## Spacing and depths"""

S_fit = (w - b_w) / (N_g - 1)  # Spacing that puts the outer beams' faces under the kerbs
S = choose(S, f"{N_g} beams at {{}}", estimate=S_fit)  # Spacing of the beams

if not existing:
    h_d_min = (S + either(3000 * mm, 10 * ft)) / 30  # Customary least depth of a continuous slab [Table 2.5.2.6.3-1]
    check(h_d >= max(h_d_min, either(175 * mm, 7 * inch)), "Deck thickness", ref="9.7.1.1", utilisation=False)

    h_min: unit_of(h) = 0.07 * L  # Customary least depth of a simple-span T-beam [Table 2.5.2.6.3-1]
    check(h >= h_min, "Overall depth", ref="Table 2.5.2.6.3-1", utilisation=False)

"""## Gross section of an interior beam"""

b_f = S  # Effective flange width: the width that the beam carries [4.6.2.6.1]
h_w = h - h_d  # Depth of the stem
A_f = b_f * h_d  # Area of the flange
A_w = b_w * h_w  # Area of the stem
A_g = A_f + A_w  # Gross area
y_t = (A_f * h_d / 2 + A_w * (h_d + h_w / 2)) / A_g  # From the top to the centroid
y_b = h - y_t  # From the soffit to the centroid
I_f = b_f * h_d**3 / 12  # Second moment of the flange about its own centroid
I_w = b_w * h_w**3 / 12  # Second moment of the stem about its own centroid
I_g = I_f + A_f * (y_t - h_d / 2) ** 2 + I_w + A_w * (y_b - h_w / 2) ** 2  # Gross second moment
table_of_parts({"Flange": (A_f, h_d / 2, I_f), "Stem": (A_w, h_d + h_w / 2, I_w)}, y_t, "The gross section")
S_nc = I_g / y_b  # Section modulus at the soffit, where sagging cracks the beam

figure(gross_section(tee, y_b), "An interior beam, to scale")

summarise("Cross-section of the bridge, to scale", bridge_section(tee, N_g, S, w))
summarise(
    "Beams", f"{N_g} at {S}, {b_w} wide and {h} deep, spanning {L}", governed_by=["Overall depth"] * (not existing)
)
state_bridge_scope()
