"""# End zones

As the strands pass their force into the girder they tend to split its web and burst its bottom flange.
"""

from book.bridge import d_agg
from book.girder import h_g
from book.inputs import confinement_bar, end_bar, n_end, s_conf
from book.strands import A_p, N_p, c_g, f_pj, steel
from calcdoc import check, choose, either, expect, summarise
from calcdoc.aashto.flexure import least_precast_gap
from calcdoc.bridge.girders.catalogue import bar, names
from calcdoc.units import MPa, ceil, inch, ksi, mm

__shows_python__ = False  # Only tests of numbers are printed

expect(end_bar, one_of=names("bars"))
expect(n_end, 2, 20, whole=True, auto=True)
expect(confinement_bar, one_of=names("bars"))
expect(s_conf, 50 * mm, 600 * mm)

upright, hoop = bar(end_bar), bar(confinement_bar)

"""## Splitting"""

N_d = steel.pattern.debonded_count  # Strands that are not bonded at the end
P_j = (N_p - N_d) * A_p * f_pj  # Force in the bonded strands before transfer
f_s = either(140 * MPa, 20 * ksi)  # Stress allowed in the bars [@splitting]
A_s_req = 0.04 * P_j / f_s  # Steel needed within a quarter of the depth of the end [@splitting]
A_b = upright.area  # Area of one bar
N_req = A_s_req / (2 * A_b)  # Pairs of bars needed
N_end = choose(
    max(ceil(N_req), 2) if n_end == "auto" else n_end, f"{{}} pairs of vertical bars {upright}", at_least=N_req
)  # Splitting steel [@splitting]

d_b = upright.diameter  # Diameter of one bar
s_end = (h_g / 4 - c_g - d_b / 2) / (N_end - 1)  # Spacing of the pairs
s_min = least_precast_gap(d_b, d_agg)
check(s_end - d_b >= s_min, "Splitting steel fits", ref="5.10.3.1.2", utilisation=False)

"""## Confinement"""

l_conf = 1.5 * h_g  # Length from each end over which the strands are enclosed [@confinement]
d_conf = hoop.diameter  # Diameter of the enclosing bars
check(d_conf >= either(9.5 * mm, 0.375 * inch), "Size of the confinement", "@confinement", utilisation=False)
s_conf = choose(s_conf, f"{hoop} around the strands at {{}}")  # Spacing of the enclosing bars
check(s_conf <= either(150 * mm, 6 * inch), "Spacing of the confinement", "@confinement", utilisation=False)

summarise("At each end", f"{N_end} pairs of vertical bars {upright} within {h_g / 4}", governed_by="Splitting steel")
summarise("Confinement", f"{hoop} at {s_conf} over {l_conf}", governed_by="Spacing of the confinement")
