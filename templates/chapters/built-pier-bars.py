"""# Deck bars over the piers, as built

They lie in equal layers within the effective width.
"""

from book.bridge import h_d
from book.inputs import d_pier, gamma_3, n_pier, pier_bar
from book.section import h
from calcdoc import expect, taken_from
from calcdoc.aashto.rating import NEVER_DESIGNS
from calcdoc.bridge.girders.catalogue import bar, names
from calcdoc.units import mm

expect(pier_bar, one_of=names("bars"))
expect(n_pier, 1, 200, whole=True, advice=NEVER_DESIGNS)
expect(d_pier, 10 * mm, h_d, listed=True)
expect(gamma_3, 0.6, 1.0)

d_bp = taken_from(bar(pier_bar).diameter, f"Catalogue: {pier_bar}")  # Diameter of a bar over the pier
A_b = taken_from(bar(pier_bar).area, f"Catalogue: {pier_bar}")  # Area of a bar over the pier
N_s = n_pier  # Bars over the pier
N_layers = len(d_pier)  # Layers of bars
d_s1 = h - min(d_pier)  # From the soffit to the upper layer
d_s = h - sum(d_pier) / N_layers  # From the soffit to the deck steel
