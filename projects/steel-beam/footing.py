"""# Pad footing

The beam's reaction, from {@beam.R}, stands {e_R} off the centre of the pier. The pad is taken as
rigid, so the pressure under it varies in a straight line.

## Pressure on the ground
"""

from book.beam import R
from book.inputs import B, D, H, c, e_R, f_t_allow, gamma_c, p_allow
from calcdoc import check, expect
from calcdoc.units import MPa, kPa, m, mm

expect(B, 0.3 * m, 6 * m)
expect(D, 0.1 * m, 3 * m)
expect(H, 0 * m, 5 * m)
expect(c, 100 * mm, B)
expect(e_R, 0 * mm, c / 2)

N = R + gamma_c * (c**2 * H + B**2 * D)  # Load on the ground, with the pier and the pad
e = R * e_R / N  # Eccentricity of the load
check(e <= B / 6, "The whole base bears")

if e <= B / 6:
    p_max: kPa = N / B**2 * (1 + 6 * e / B)  # Pressure at the nearer edge
else:
    p_max: kPa = 2 * N / (3 * B * (B / 2 - e))  # Peak of a triangle of pressure
check(p_max <= p_allow, "Pressure on the ground")

"""## Bending of the pad

The pad is a cantilever from the face of the pier. The greatest pressure is taken over all of it,
which errs on the safe side.
"""

a = (B - c) / 2  # Projection of the pad
p_net: kPa = p_max - gamma_c * D  # Pressure less the pad's own weight
f_t: MPa = 3 * p_net * a**2 / D**2  # Tension at the underside
check(f_t <= f_t_allow, "Bending of the pad")
