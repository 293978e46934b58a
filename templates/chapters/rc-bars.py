"""# Main bars

A first estimate gives the number of bars. It only guides the choice: the bars chosen are checked in
the chapters that follow.
"""

from book.inputs import c_c, c_req, d_agg, d_b, d_st, f_y, n_bars, s_layer
from book.section import b_f, b_w, h, h_d
from book.strength import M_u
from calcdoc import check, choose, either, expect, figure, lightest, not_checked, summarise, taken_from
from calcdoc.aashto.flexure import least_bar_gap, least_layer_gap
from calcdoc.bridge.drawings.tbeam import Cage, TSection, bar_layout
from calcdoc.bridge.girders.bars import bar_layouts, layer_heights
from calcdoc.bridge.scope import state_beam_scope
from calcdoc.units import MPa, ceil, inch, mm, pi

__shows_python__ = False

expect(f_y, 275 * MPa, 520 * MPa)
expect(c_c, 20 * mm, 100 * mm)
expect(c_req, 20 * mm, 100 * mm)
expect(d_b, 10 * mm, 60 * mm)
expect(d_st, 6 * mm, 25 * mm)
expect(d_agg, 5 * mm, 50 * mm)
expect(s_layer, 0 * mm, 150 * mm)
expect(n_bars, 1, 40, whole=True, listed=True, auto=True)

"""## Number of bars"""

check(c_c >= c_req, "Cover", ref="@cover", utilisation=False)
y_1 = c_c + d_st + d_b / 2  # From the soffit to the centre of the bottom layer
d_t = h - y_1  # Depth to the bottom layer
A_s_est = 1.25 * M_u / (f_y * d_t)  # Estimated steel, with φ = 0.9 and a lever arm of 0.9 d
A_b = pi * d_b**2 / 4  # Area of one main bar
N_est = A_s_est / A_b  # Estimated number of bars
s_min = least_bar_gap(d_b, d_agg)

N_row = max(ceil(N_est), 2)  # Bars in a trial with one layer
s_row = (b_w - 2 * (c_c + d_st) - N_row * d_b) / (N_row - 1)  # Clear gap in a trial with one layer
if s_row < s_min:
    """They would not fit in one layer."""

if n_bars == "auto":
    _layouts = bar_layouts(b_w - 2 * (c_c + d_st), d_b, s_min, most_layers=int((h / 2 - y_1) / (d_b + s_layer)) + 1)
    _layers = lightest(_layouts, "arrangement of bars")
    n_bars = taken_from(_layers, "The fewest that pass")  # Main bars in each layer, from the bottom up
    f"""```pin
To pin it, give the input n_bars = {n_bars}.
```"""

N_b = choose(sum(n_bars), f"{{}} bars Ø{d_b}", estimate=N_est)  # Number of main bars
A_s = N_b * A_b  # Area of the main bars

"""## Spacing and layers"""

cage = Cage(n_bars, layer_heights(n_bars, y_1, d_b + s_layer), d_b, d_st, c_c)
n_1 = max(n_bars)  # Bars in the bottom layer, which is the fullest
s_bar = (b_w - 2 * (c_c + d_st) - n_1 * d_b) / (n_1 - 1)  # Clear gap between the bars
check(s_bar >= s_min, "Clear gap between bars", ref="5.10.3.1.1", utilisation=False)
check(s_bar + d_b <= either(450 * mm, 18 * inch), "Bars are spread across the stem", utilisation=False)

N_layers = taken_from(len(n_bars), "Counted in the arrangement")  # Layers of bars
if N_layers > 1:
    s_layer_min = least_layer_gap(d_b)
    check(s_layer >= s_layer_min, "Clear gap between layers", ref="5.10.3.1.3", utilisation=False)
    y_top = y_1 + (N_layers - 1) * (d_b + s_layer)  # From the soffit to the top layer
    check(y_top <= h / 2, "Bars lie in the lower half of the beam", utilisation=False)
    y_layers = taken_from(cage.heights, "The lowest, and each a bar and a gap above the last")  # Heights of the layers
    ny = [n * y for n, y in zip(n_bars, y_layers, strict=True)]  # Bars times height, by layer
    y_s = sum(ny) / N_b  # From the soffit to the centroid of the bars
else:
    y_top = y_1  # From the soffit to the top layer
    y_s = y_1  # From the soffit to the centroid of the bars

d_s = h - y_s  # Depth to the centroid of the bars

figure(bar_layout(TSection(b_f, h_d, b_w, h), cage, y_s), "The bars in the stem, to scale")

summarise(
    "Main bars",
    f"{N_b} bars Ø{d_b}, in layers of {' + '.join(map(str, n_bars))}",
    governed_by=["Flexural resistance", "Minimum flexural steel", "Fatigue of the bars", "Beam:"],
)
state_beam_scope()
not_checked("Cracks and fatigue", unless="Fatigue of the bars")
not_checked("The tension that shear puts into the main bars", unless="Longitudinal steel")
