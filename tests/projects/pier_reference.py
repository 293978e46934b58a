"""A girder made continuous, in plain floats (kip, in): its deck steel, and V_ci and V_cw."""

from dataclasses import dataclass

import numpy
from projects.girder_reference import Girder, Strands
from projects.section_reference import AASHTO_VI, Section, block, root

BOOK = {
    "strands": (
        *(Strands(count, y) for count, y in ((6, 2), (8, 4), (8, 6), (10, 8))),
        *(Strands(2, y, debonded=length) for y in (2, 4, 6) for length in (129, 273)),
    ),
    "outline": AASHTO_VI, "edition": 2012, "spans": (1320, 1320), "e_pier": 12, "a_end": 9,
    "w_b": 24, "S": 116, "w_o": 42.25, "b_bar": 20.25, "h_h": 4, "h_hs": 0, "f_c": 6, "f_ci": 4.8,
    "w_c": 0.15, "w_bar": 0.6495 / 12, "w_DW": 0.03 / 144 * 116, "N_dia": 1,
    "P_dia": 0.15 / 1728 * 54 * 10 * 108, "d_b": 0.5, "A_p": 0.153, "losses": (13.7, 39.666),
    "skew": 20, "t_s": 8,
}  # fmt: skip
# The book states that it leaves out the taper of the bottom flange.
_WITHOUT_TAPER = [(0, 28), (8, 28), (8.000001, 8), (72, 8)]


@dataclass
class ContinuousGirder(Girder):
    def hogs(self, x):
        return self.factored(x, "M", -1) < 0

    def live(self, x, effect="M", sign=1):
        if effect == "V" or sign > 0:
            return super().live(x, effect, sign)
        return super().live(x, effect, sign) * self.factors(self.L_neg)[0] / self.factors(self.L)[0]

    @property
    def L_neg(self):
        """The least mean of two spans at either pier, and no more than the span itself."""
        beside = self.spans[max(self.designed - 1, 0) : self.designed + 2]
        return (self.L + min(beside)) / 2

    @property
    def y_s(self):
        """Between No. 6 bars against the No. 5 bars of the top and the bottom mat."""
        return ((80 - 2.5 - 0.625 - 0.375) + (72 + 1 + 0.625 + 0.375)) / 2

    def d_v(self, x):
        return min(super().d_v(x), 0.9 * self.y_s) if self.hogs(x) else super().d_v(x)

    def hogging_resistance(self, A_s):
        a = root(lambda a: 0.85 * self.f_c * block(a, 28, 8, 8)[0] - A_s * self.f_y, 0, self.h)
        eps_t = 0.003 * (self.y_s * self.beta_1(self.f_c) / a - 1)
        phi = numpy.interp(eps_t, [0.002, 0.005], [0.75, 0.9])
        return phi * A_s * self.f_y * (self.y_s - block(a, 28, 8, 8)[1])

    def bar_stress(self, hogging, A_s, y):
        n = 29000 / self.E_c
        c, I_cr = Section.of(_WITHOUT_TAPER).cracked(self.y_s, n * A_s)
        return n * hogging * (y - c) / I_cr

    def with_moment(self, x, sign):
        """One lane's shear while it is loaded for its greatest moment, on each side of x."""
        c, place = self.code, self.beam.supports[self.designed] + x
        a = place + numpy.arange(-3600, 3600) * c.step
        M = sign * self.beam.influence(place, a, "M")
        V = [self.beam.influence(place, a + side, "V") for side in (1e-7, -1e-7)]
        adds, trials = M > 0, []

        def rolled(eta, loads, places):
            pairs = zip(loads, places, strict=True)
            return sum(P * numpy.roll(eta * adds, round(at)) for P, at in pairs)

        vehicles = [((c.tandem,) * 2, (0, c.pitch))]
        for rear in numpy.linspace(c.near, c.far, 17):
            vehicles += [(c.axles, (0, way * c.near, way * (c.near + rear))) for way in (1, -1)]
        lane = c.lane * (M * adds).sum()
        for vehicle in vehicles:
            moments = rolled(M, *vehicle)
            shears = [rolled(eta, *vehicle)[moments.argmax()] for eta in V]
            trials.append((1.33 * moments.max() + lane, 1, shears))
        if sign < 0 and self.beam.uniform(place, "M") < 0:
            apart = round(2 * c.near + c.gap)
            for way in (1, -1):
                truck = c.axles, (0, way * c.near, 2 * way * c.near)
                one = rolled(M, *truck)
                second = (numpy.maximum.accumulate(one)[:-apart] + one[apart:]).argmax()
                both = [one[: second + 1].argmax(), second + apart]
                shears = [rolled(eta, *truck)[both].sum() for eta in V]
                trials.append((0.9 * (1.33 * one[both].sum() + lane), 0.9, shears))
        _, share, shears = max(trials)
        spread = c.lane * (sum(V) / 2 * adds).sum()
        return [share * (1.33 * shear + spread) for shear in shears]

    def V_ci(self, x):
        """The least under sagging and hogging, for the loads beyond the permanent ones."""
        side = 1 if self.factored(x, "V") >= -self.factored(x, "V", -1) else -1
        DC1, DC2, DW = (side * V for V in self.permanent(x - side * 1e-4, "V"))
        M_d, M_c = sum(self.permanent(x)), sum(self.permanent(x)[1:])
        web, found = self.f_c**0.5 * self.b_w * self.d_v(x), []
        for sign in (1, -1):
            M_u = self.factored(x, "M", sign)
            if sign * M_u <= 0:
                continue
            if sign > 0:
                M_cre = (0.2 * self.f_c**0.5 - self.stress(x, 0)) / self.c.stress(0, 1)
            else:
                per_moment = self.E_cd / self.E_c * self.c.stress(self.h, -1)
                M_cre = 0.2 * self.f_cd**0.5 / per_moment + M_c
            live = self.factors(self.L)[1] * max(side * V for V in self.with_moment(x, sign))
            added = (0.25 if DC1 + DC2 > 0 else -0.1) * (DC1 + DC2) + (
                0.5 if DW > 0 else -0.35
            ) * DW
            V_i = max(added + 1.75 * live, 0)
            V = 0.02 * web + DC1 + DC2 + DW + V_i * max(M_cre, 0) / abs(M_u - M_d)
            found.append(max(V, 0.06 * web))
        return min(found)

    def f_pc(self, x):
        return -self.g.stress(
            self.c.y_b, self.on_girder(x), **self.prestress(self.z(x), self.f_pe(0))
        )

    def cot_theta(self, x):
        return 1 if self.V_ci(x) < self.V_cw(x) else min(1 + 3 * self.f_pc(x) / self.f_c**0.5, 1.8)

    def V_cw(self, x):
        return (0.06 * self.f_c**0.5 + 0.3 * self.f_pc(x)) * self.b_w * self.d_v(x)

    def strain(self, x, A_s):
        """For the general procedure: the greater of those at the strands and at the deck steel."""
        V_u, d_v, A_ps, found = self.V_u(x), self.d_v(x), self.resistance(x)["A_ps"], [0]
        if self.factored(x) > 0:
            tension = max(self.factored(x) / d_v, V_u) + V_u
            found.append((tension - A_ps * 0.7 * self.f_pu) / (self.E_p * A_ps))
        if self.hogs(x):
            found.append((max(-self.factored(x, "M", -1) / d_v, V_u) + V_u) / (29000 * A_s))
        return max(found)
