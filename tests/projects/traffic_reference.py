"""HL-93 and its distribution in plain floats, by brute force: US in kip and in, SI in N and mm."""

import math
from functools import cache
from itertools import product
from types import SimpleNamespace

import numpy

US = SimpleNamespace(
    axles=(8, 32, 32), near=168, far=360, tandem=25, pitch=48, lane=0.64 / 12, gap=600,
    gauge=72, edge=24, lane_width=144, step=1.0,
)  # fmt: skip
SI = SimpleNamespace(
    axles=(35e3, 145e3, 145e3), near=4300, far=9000, tandem=110e3, pitch=1200, lane=9.3, gap=15000,
    gauge=1800, edge=600, lane_width=3600, step=25.0,
)  # fmt: skip
PRESENCE = (1.2, 1.0, 0.85, 0.65, 0.65, 0.65)


class Beam:
    """A prismatic beam: one long simple span, with the piers' reactions as redundants."""

    def __init__(self, spans, code):
        self.code, self.supports = code, numpy.cumsum([0.0, *spans])
        self.length, self.piers = self.supports[-1], self.supports[1:-1]
        self.envelope = cache(self._envelope)

    def _sag(self, x, a):
        left, right = numpy.minimum(x, a), self.length - numpy.maximum(x, a)
        return left * right * (self.length**2 - left**2 - right**2)

    def influence(self, x, a, effect):
        """The moment "M" or the shear "V" at x from a unit load at each of a."""

        def simple(a):
            if effect == "M":
                return numpy.minimum(x, a) * (self.length - numpy.maximum(x, a)) / self.length
            return (a > x) - a / self.length

        a = numpy.clip(a, 0, self.length)
        if not len(self.piers):
            return simple(a)
        piers = self.piers[:, None]
        reactions = numpy.linalg.solve(self._sag(piers, self.piers), self._sag(piers, a))
        return simple(a) - simple(self.piers) @ reactions

    def uniform(self, x, effect, part=lambda eta: eta):
        total = 0
        for start, end in ((0, x), (x, self.length)):
            a = start + (numpy.arange(2000) + 0.5) * (end - start) / 2000
            total += part(self.influence(x, a, effect)).sum() * (end - start) / 2000
        return total

    def _envelope(self, x, effect, sign=1):
        """Each part of HL-93 on one lane, and their combination, in the sense of `sign`."""
        c = self.code
        reach = round((self.length + 3 * c.far) / c.step)
        # A grid through x, a hair to the side on which a load adds to the shear.
        a = x + numpy.arange(-reach, reach) * c.step + sign * 1e-7
        eta = (sign * self.influence(x, a, effect)).clip(0)

        def rolled(loads, places, way):
            shifts = (way * round(place / c.step) for place in places)
            return sum(P * numpy.roll(eta, shift) for P, shift in zip(loads, shifts, strict=True))

        def truck(rear, way):
            return rolled(c.axles, (0, c.near, c.near + rear), way)

        def pair(way):
            one, apart = truck(c.near, way), round((2 * c.near + c.gap) / c.step)
            return (numpy.maximum.accumulate(one)[:-apart] + one[apart:]).max()

        rears = product(numpy.linspace(c.near, c.far, 17), (1, -1))
        parts = {
            "truck": max(truck(rear, way).max() for rear, way in rears),
            "tandem": rolled((c.tandem, c.tandem), (0, c.pitch), 1).max(),
            "lane": c.lane * self.uniform(x, effect, lambda eta: (sign * eta).clip(0)),
            "fat": max(truck(c.far, way).max() for way in (1, -1)),
        }
        parts["HL"] = 1.33 * max(parts["truck"], parts["tandem"]) + parts["lane"]
        if effect == "M" and sign < 0 and self.uniform(x, "M") < 0:
            parts["HL"] = max(parts["HL"], 0.9 * (1.33 * max(pair(1), pair(-1)) + parts["lane"]))
        return {name: sign * value for name, value in parts.items()}


def greatest_moment(L, code):
    """One lane's moment with the axles' greatest anywhere added to the lane load's at midspan."""
    beam = Beam([L], code)
    parts = [beam.envelope(x, "M") for x in L / 2 - numpy.linspace(0, code.near / 4, 15)]
    return 1.33 * max(max(p["truck"], p["tandem"]) for p in parts) + code.lane * L**2 / 8


def lever_rule(girders, index, kerbs, code, lanes):
    """A girder's share, with presence, of `lanes` lanes slid over a deck hinged at the girders."""

    def reaction(z):
        shares = numpy.eye(len(girders))[index]
        beyond = (girders[0] - z).clip(0) / (girders[1] - girders[0])
        return numpy.interp(z, girders, shares) + beyond * (shares[0] - shares[1])

    step = code.edge / 24
    width, edge, gauge = (round(v / step) for v in (code.lane_width, code.edge, code.gauge))
    eta = reaction(kerbs[0] + step * numpy.arange(int((kerbs[1] - kerbs[0]) / step + 1e-9) + 1))
    trucks = (eta[:-gauge] + eta[gauge:]) / 2
    in_lane = [
        trucks[i + edge : i + width - edge - gauge + 1].max() for i in range(len(eta) - width)
    ]
    best = numpy.array(in_lane)
    for n in range(1, lanes):
        best = numpy.maximum.accumulate(best)[:-width] + in_lane[n * width :]
    return PRESENCE[lanes - 1] * best.max()


def interior_factors(S, L, t_s, K_g, code):
    """One lane and several, for moment and then for shear."""
    a, b, c, d, e = (168, 114, 300, 144, 420) if code is US else (4300, 2900, 7600, 3600, 10700)
    R = (K_g / (L * t_s**3)) ** 0.1
    moment = 0.06 + (S / a) ** 0.4 * (S / L) ** 0.3 * R, 0.075 + (S / b) ** 0.6 * (S / L) ** 0.2 * R
    return moment, (0.36 + S / c, 0.2 + S / d - (S / e) ** 2)


def skew_factors(degrees, S, L, t_s, K_g):
    R, tan = K_g / (L * t_s**3), math.tan(math.radians(min(degrees, 60)))
    c_1 = 0.25 * R**0.25 * (S / L) ** 0.5 if degrees >= 30 else 0
    return 1 - c_1 * tan**1.5, 1 + 0.2 * R**-0.3 * tan


def midspan_sag(moment, L, EI):
    """By integrating the curvature against a unit load's moment."""
    x = (numpy.arange(4000) + 0.5) * L / 4000
    return float((moment(x) * numpy.minimum(x, L - x) / 2).sum() * L / 4000 / EI)


def live_sag(L, EI, code):
    """The truck's, with impact, and the lane load's, for one lane."""

    def truck(front):
        places = numpy.clip([front, front + code.near, front + 2 * code.near], 0, L)
        loads = list(zip(code.axles, places, strict=True))
        return midspan_sag(
            lambda x: sum(P * numpy.minimum(x * (L - a), a * (L - x)) / L for P, a in loads), L, EI
        )

    worst = max(truck(L / 2 - k * code.near) for k in numpy.linspace(0.9, 2, 111))
    return 1.33 * worst, midspan_sag(lambda x: code.lane * x * (L - x) / 2, L, EI)
