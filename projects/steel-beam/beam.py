"""# Steel beam

## Section

Three plates are welded into an I. The welds are ignored.
"""

from book.inputs import E, L, P, b_f, g, gamma_s, h, n_delta, q, sigma_allow, t_f, t_w, tau_allow
from calcdoc import calc, check, expect, tabulate
from calcdoc.units import kN, m, mm

expect(L, 1 * m, 20 * m)
expect(h, 100 * mm, 2000 * mm)
expect(b_f, 50 * mm, 1000 * mm)
expect(t_f, 3 * mm, h / 4)
expect(t_w, 3 * mm, b_f)
expect(g, 0 * kN / m)
expect(q, 0 * kN / m)
expect(P, 0 * kN)

h_w = h - 2 * t_f  # Depth of the web
A = 2 * b_f * t_f + t_w * h_w  # Area of the section
I = (b_f * h**3 - (b_f - t_w) * h_w**3) / 12  # Second moment of area
Q = b_f * t_f * (h - t_f) / 2 + t_w * h_w**2 / 8  # First moment of the area above the centroid

"## Actions"

w = g + q + gamma_s * A  # Uniform load, with the beam's own weight
R = (w * L + P) / 2  # Reaction at each end


@calc
def moment(x, R, w):
    """Bending moment at x from a bearing, as far as midspan."""
    M = R * x - w * x**2 / 2
    return M  # noqa: RET504


_stations = [(L * tenth / 10).to(m) for tenth in range(6)]
M = tabulate(
    moment,
    "Moments in half the span",
    over={"x": _stations},
    key={"x": "tenth points"},
    R=R,
    w=w,
    governs="max",
)

"## Stresses"

sigma = M * h / (2 * I)  # Bending stress at the outer face of a flange
check(sigma <= sigma_allow, "Bending stress")

tau = R * Q / (I * t_w)  # Shear stress at mid-depth, beside a bearing
check(tau <= tau_allow, "Shear stress")

"## Deflection"

delta: mm = 5 * q * L**4 / (384 * E * I) + P * L**3 / (48 * E * I)  # Sag under imposed loads
check(delta <= L / n_delta, "Deflection")
