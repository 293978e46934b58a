"""A model-computed rating of a simple span by brute force, in plain floats of kip and ft."""

from math import radians, sqrt, tan

import numpy as np

TYPE_3 = (16, 17, 17), (15, 4)


def placements(axles, gaps, L, x):
    """The moment and the shear at x, with each axle in turn just beyond it, heading either way."""
    offsets = np.cumsum([0, *gaps])
    for way in (1, -1):
        for offset in offsets:
            at = x + way * (offsets - offset) + 1e-9
            on = [(P, a) for P, a in zip(axles, at, strict=True) if 0 <= a <= L]
            left = sum(P * (L - a) / L for P, a in on)
            before = [(P, a) for P, a in on if a < x]
            yield left * x - sum(P * (x - a) for P, a in before), left - sum(P for P, _ in before)


def greatest_moment(vehicle, L, x):
    return max(placements(*vehicle, L, x))[0]


def web_resistance(M_u, V_u, *, f_c, b_v, d_v, q_s, EA, F_po=0, V_p=0, k_beta=1):
    """By the general procedure. Sizes are in inches here."""
    V = abs(V_u - V_p)
    strain = min(max((max(12 * M_u / d_v, V) + V - F_po) / EA, 0), 0.006)
    V_c = 0.0316 * k_beta * 4.8 / (1 + 750 * strain) * sqrt(f_c) * b_v * d_v
    return 0.9 * (V_c + q_s * d_v / tan(radians(29 + 3500 * strain)) + V_p)


def shear_factor(vehicle, L, x, w_u, on_moment, on_shear, **web):
    """The load is raised by thousandths until the web fails. `w_u` is factored."""
    found = list(placements(*vehicle, L, x))
    cases, factor = (max(found), max(found, key=lambda both: both[1])), 0
    while all(
        (V_u := w_u * (L / 2 - x) + factor * on_shear * V)
        <= web_resistance(w_u * x * (L - x) / 2 + factor * on_moment * M, V_u, **web)
        for M, V in cases
    ):
        factor += 0.001
    return factor
