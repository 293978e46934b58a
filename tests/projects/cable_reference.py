"""The post-tensioned girder in plain floats (N, mm), with friction integrated along each cable."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy
from projects.girder_reference import Girder, Strands
from projects.section_reference import Section, root

from projects import traffic_reference as traffic

OUTLINE = [(0, 550), (250, 550), (425, 200), (1375, 200), (1450, 800), (1600, 800)]
BOOK = {
    "strands": (Strands(12, 115, 410), Strands(12, 115, 800), Strands(12, 230, 1190)),
    "outline": OUTLINE, "spans": (26000,), "a_end": 350, "w_b": 300, "N_g": 4, "S": 3000,
    "h_d": 200, "h_iws": 0, "h_h": 25, "h_hs": 0, "f_c": 45, "f_ci": 38, "f_cd": 28,
    "gamma_c": 24e-6, "w_c": 23e3 / 9.80665, "f_y": 420, "w_bar": 7, "w_DW": 1.7e-3 * 3000,
    "N_dia": 3, "P_dia": 24e-6 * 1100 * 250 * 2800, "d_b": 12.7, "A_p": 98.7, "f_pu": 1860,
    "E_p": 195000, "H": 75, "t_i": 14, "t_d": 60, "A_v": 2 * math.pi * 36,
}  # fmt: skip


@dataclass
class CabledGirder(Girder):
    P_jack: float = 1680e3
    both_ends: bool = True
    mu: float = 0.25
    K: float = 0.00066e-3
    slip: float = 6
    shifts: tuple = (150, 150, 0)
    d_duct: float = 65
    stages: tuple = ((2,), (0, 1))

    code = traffic.SI
    k_r, k_v = 0.63, 0.083
    f_ps_most = math.inf

    def modulus(self, f):
        if self.edition == 2012:
            return 0.043 * self.w_c**1.5 * f**0.5
        return 120000 * (self.w_c / 16018.46) ** 2 * (f / 6.894757) ** 0.33 * 6.894757

    def aging(self, f, v_s, t):
        ksi = f / 6.894757
        half = 61 - 0.58 * f if self.edition == 2012 else 12 * (100 - 4 * ksi) / (ksi + 20)
        return max(1.45 - 0.0051 * v_s, 1) * 35 / (7 + f) * t / (half + t)

    def beta_1(self, f):
        return min(max(0.85 - 0.05 * (f - 28) / 7, 0.65), 0.85)

    def height(self, s, z):
        return s.y + (s.y_end - s.y) * (1 - 2 * z / self.L_g) ** 2

    def transferred(self, s, z):
        return 1

    developed = transferred

    @cached_property
    def places(self):
        return numpy.linspace(0, self.L_g, 4001)

    def pulled(self, i):
        """The stress along cable i as the jack at z = 0 holds it."""
        z, f_pj = self.places, self.P_jack / (12 * self.A_p)

        def point(z):
            # In plan it leaves each anchor along the girder, so it has a cusp at midspan.
            plan = self.shifts[i] * (1 - abs(1 - 2 * z / self.L_g)) ** 2
            return numpy.array([z, self.height(self.strands[i], z), plan])

        tangents = point(z) - point(z - 0.1)
        tangents /= numpy.linalg.norm(tangents, axis=0)
        turned = numpy.cumsum(numpy.append(0, numpy.linalg.norm(numpy.diff(tangents), axis=0)))
        return f_pj * numpy.exp(-self.mu * turned - self.K * z)

    def reach(self):
        return slice(2001 if self.both_ends else None)

    def elongation(self, i):
        return numpy.trapezoid(self.pulled(i)[self.reach()], self.places[self.reach()]) / self.E_p

    def anchored(self, i, linear=True):
        """Friction reverses: the stress is mirrored about the level at which the slip is used up.

        The book states that it takes the friction as linear for this.
        """
        f, z = self.pulled(i)[self.reach()], self.places[self.reach()]
        line = numpy.linspace(f[0], f[-1], len(f)) if linear else f

        def loss(level):
            return 2 * (line - level).clip(0)

        f = f - loss(root(lambda v: self.slip * self.E_p - numpy.trapezoid(loss(v), z), 0, f[0]))
        return numpy.append(f, f[-2::-1]) if self.both_ends else f

    @cached_property
    def mean_anchored(self):
        return numpy.mean([self.anchored(i) for i in range(len(self.strands))], axis=0)

    @cached_property
    def shortening(self):
        N, f_cgp = len(self.strands), self.f_cgp(self.mean_anchored[2000])
        later = [sum(map(len, self.stages[i + 1 :])) for i, s in enumerate(self.stages) for _ in s]
        return numpy.mean(later) / N * f_cgp * self.E_p / self.E_ci

    def f_pt_at(self, z):
        return numpy.interp(z, self.places, self.mean_anchored) - self.shortening

    @cached_property
    def f_pt(self):
        return self.f_pt_at(self.L_g / 2)

    def f_pe(self, z):
        return self.f_pt_at(z) - self.refined["LT"]

    def net(self, z):
        y = numpy.array([self.height(s, z) for s in self.strands])
        return self.g.plus(Section(y, numpy.full(len(y), -math.pi * self.d_duct**2 / 4)))

    def offset(self, i, z):
        return (-1, 1, 1)[i] * self.shifts[i] * (1 - abs(1 - 2 * z / self.L_g)) ** 2

    def sideways_inertia(self, z):
        """By strips of a millimetre, less the ducts."""
        widths = numpy.interp(numpy.arange(1600) + 0.5, *zip(*self.outline, strict=True))
        hole = math.pi * self.d_duct**2 / 4
        ducts = sum(hole * (self.offset(i, z) ** 2 + self.d_duct**2 / 16) for i in range(3))
        return (widths**3).sum() / 12 - ducts
