"""# Stirrups as built"""

from book.bars import d_st
from book.inputs import n_legs, s_stirrup, w_b
from calcdoc import expect, summarise
from calcdoc.aashto.rating import NEVER_DESIGNS
from calcdoc.units import m, mm, pi

expect(w_b, 0 * mm, 1 * m)
expect(n_legs, 2, 8, whole=True)
expect(s_stirrup, 50 * mm, 3 * m, advice=NEVER_DESIGNS)

A_v = n_legs * pi * d_st**2 / 4  # Area of the legs of one stirrup
s = s_stirrup  # Spacing of the stirrups
summarise("Stirrups", f"{n_legs} legs of {d_st} diameter, at {s}")
