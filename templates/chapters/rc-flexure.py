"""# Flexure at midspan

The resistance is that of a rectangular stress block with all the bars at yield. The stress block is
first assumed to lie within the flange.
"""

from book.bars import A_s, d_s, d_t, y_top
from book.inputs import E_s, f_prime_c, f_y, gamma_3
from book.section import S_nc, b_f, b_w, h, h_d
from book.strength import M_u
from calcdoc import check, expect, summarise
from calcdoc.aashto.flexure import modulus_of_rupture, resistance_factor, stress_block_factor
from calcdoc.units import MPa

expect(f_prime_c, 16 * MPa, 70 * MPa)
expect(f_y, 275 * MPa, 520 * MPa)
expect(E_s, 190_000 * MPa, 210_000 * MPa)
expect(gamma_3, 0.6, 1.0)

"""## Resistance"""

beta_1 = stress_block_factor(f_prime_c)
c = A_s * f_y / (0.85 * f_prime_c * beta_1 * b_f)  # Depth to the neutral axis [@neutral_axis]
a = beta_1 * c  # Depth of the stress block [@stress_block]

if a <= h_d:
    """The stress block lies in the flange, and the section acts as a rectangle."""
    M_n = A_s * f_y * (d_s - a / 2)  # Nominal flexural resistance [@rectangular_section]
else:
    """The stress block reaches into the stem, and the section acts as a T."""
    C_f = 0.85 * f_prime_c * (b_f - b_w) * h_d  # Compression in the flange's overhangs
    c = (A_s * f_y - C_f) / (0.85 * f_prime_c * beta_1 * b_w)  # Neutral axis of the T [@neutral_axis]
    a = beta_1 * c  # Depth of the stress block in the T
    M_n = A_s * f_y * (d_s - a / 2) + C_f * (a / 2 - h_d / 2)  # Nominal resistance [@flanged_section]

eps_cu = 0.003  # Strain at which the concrete crushes [@strain_limits]
eps_t = eps_cu * (d_t - c) / c  # Net tensile strain in the bottom layer
if not check(eps_t >= 0.005, "Section is tension-controlled", ref="@strain_limits"):
    """This design asks for a ductile beam. The code allows less strain, at a lower $\\phi$."""

eps_top = eps_cu * (h - y_top - c) / c  # Strain in the top layer
if not check(eps_top >= f_y / E_s, "Every layer yields", utilisation=False):
    """**The resistance below is overstated, and its checks do not hold**, since it takes every bar
    at yield. The section needs more depth or less steel."""

phi_f = resistance_factor(eps_t, f_y)
M_r = phi_f * M_n  # Factored flexural resistance [@flexural_resistance]
check(M_r >= M_u, "Flexural resistance", ref="@flexural_resistance")

"""## Minimum steel

The beam must not fail as soon as it cracks. Editions from 2012 multiply the cracking moment by
$\\gamma_1 \\gamma_3$, and those up to 2004 by 1.2; the greater is taken.
"""

f_r = modulus_of_rupture(f_prime_c)
M_cr = f_r * S_nc  # Moment that cracks the gross section
gamma_1 = 1.6  # Factor for the variability of cracking [@cracking_moment]
M_cr_f = max(gamma_1 * gamma_3 * M_cr, 1.2 * M_cr)  # Factored cracking moment [@cracking_moment]
M_min = min(M_cr_f, 1.33 * M_u)  # Least resistance allowed [@cracking_moment]
check(M_r >= M_min, "Minimum flexural steel", ref="@cracking_moment")

summarise("Concrete", f"f′c = {f_prime_c}", governed_by=["Section is tension-controlled", "Web is large enough"])
