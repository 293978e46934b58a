"""# Main bars as built"""

from book.inputs import c_c, d_agg, d_b, d_st, f_prime_c, f_y, n_bars, s_layer
from book.section import b_f, b_w, h, h_d
from calcdoc import expect, figure, summarise
from calcdoc.aashto.rating import NEVER_DESIGNS
from calcdoc.bridge.drawings.tbeam import Cage, TSection, bar_layout
from calcdoc.bridge.girders.bars import layer_heights
from calcdoc.units import MPa, mm, pi

expect(f_prime_c, 14 * MPa, 70 * MPa)
expect(f_y, 220 * MPa, 520 * MPa)
expect(d_agg, 5 * mm, 50 * mm)
expect(c_c, 10 * mm, 100 * mm)
expect(d_b, 10 * mm, 60 * mm)
expect(d_st, 6 * mm, 25 * mm)
expect(s_layer, 0 * mm, 150 * mm)
expect(n_bars, 1, 40, whole=True, listed=True, advice=NEVER_DESIGNS)

A_b = pi * d_b**2 / 4  # Area of one main bar
y_1 = c_c + d_st + d_b / 2  # From the soffit to the centre of the bottom layer
N_layers = len(n_bars)  # Layers of bars
y_top = y_1 + (N_layers - 1) * (d_b + s_layer)  # From the soffit to the top layer
expect(y_top, None, h / 2, advice="The bars must lie in the lower half of the beam.")

cage = Cage(n_bars, layer_heights(n_bars, y_1, d_b + s_layer), d_b, d_st, c_c)
ny = [n * y for n, y in zip(n_bars, cage.heights, strict=True)]  # Bars times height, by layer
y_s = sum(ny) / sum(n_bars)  # From the soffit to the centroid of the bars
figure(bar_layout(TSection(b_f, h_d, b_w, h), cage, y_s), "The bars in the stem, to scale")
summarise("Main bars", f"{sum(n_bars)} of {d_b} diameter, in layers of {' + '.join(map(str, n_bars))}")
