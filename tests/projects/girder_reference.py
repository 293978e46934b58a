"""A prestressed girder in plain floats, with no use of calcdoc: kip and in, or N and mm.

It follows the assumptions that the books state. A place z is measured from the girder's end, and
a station x from the span's left support. Defaults are those of the bulb-tee book.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy
from projects.section_reference import BT_72, Section, perimeter, root, slab, stacked

from projects import traffic_reference as traffic


@dataclass
class Strands:
    count: int
    y: float
    y_end: float | None = None
    debonded: float = 0


@dataclass
class Girder:
    strands: tuple = ()
    outline: tuple = tuple(BT_72)
    edition: int = 2020
    exterior: bool = False
    spans: tuple = (1440,)
    designed: int = 0
    e_pier: float = 0
    a_end: float = 6
    w_b: float = 12
    N_g: int = 6
    S: float = 108
    w_o: float = 36
    b_bar: float = 18
    h_d: float = 7.5
    h_iws: float = 0.5
    h_h: float = 1.5
    h_hs: float = 0.5
    f_c: float = 7.5
    f_ci: float = 6
    f_cd: float = 4
    gamma_c: float = 0.15 / 1728
    w_c: float = 0.1475
    f_y: float = 60
    w_bar: float = 0.45 / 12
    w_DW: float = 0.025 / 144 * 576 / 6
    N_dia: int = 0
    P_dia: float = 0
    d_b: float = 0.6
    A_p: float = 0.217
    f_pu: float = 270
    E_p: float = 28500
    k_harp: float = 0.4
    H: float = 70
    t_i: float = 1
    t_d: float = 90
    t_f: float = 20000
    A_v: float = 0.4
    losses: object = "refined"
    skew: float = 0
    b_eff: float = 0
    t_s: float = 0
    # The share of the gain from deck shrinkage, and whether an exterior girder may become interior.
    gain: float = 1
    widened: bool = False

    code = traffic.US
    # The code's constants: of the root of f'c in rupture and in V_c.
    k_r, k_v = 0.24, 0.0316

    def __post_init__(self):
        self.L, self.h_g = self.spans[self.designed], self.outline[-1][0]
        self.beam = traffic.Beam(self.spans, self.code)
        self.x_A = self.e_pier if self.designed else 0
        self.x_B = self.L - (self.e_pier if self.designed < len(self.spans) - 1 else 0)
        self.L_nc = self.x_B - self.x_A
        self.L_g = self.L_nc + 2 * self.a_end
        self.b_w = min(width for _, width in self.outline)
        self.b_t = self.S / 2 + self.w_o if self.exterior else self.S
        self.b_eff = self.b_eff or self.b_t
        self.E_c, self.E_ci, self.E_cd = map(self.modulus, (self.f_c, self.f_ci, self.f_cd))
        self.h, self.g = self.h_g + self.h_hs + self.h_d, Section.of(self.outline)
        self.c = self.g.plus(slab(self.h - self.h_d, self.h_d, self.b_eff * self.E_cd / self.E_c))
        self.w_g = self.gamma_c * self.g.A
        wet = (
            max(self.b_t, self.S * self.widened) * (self.h_d + self.h_iws)
            + self.outline[-1][1] * self.h_h
        )
        self.w_sh, self.w_DC2 = self.gamma_c * wet, 2 * self.w_bar / self.N_g
        self.A_ps = self.A_p * sum(s.count for s in self.strands)
        self.y_pm = self.A_p * sum(s.count * s.y for s in self.strands) / self.A_ps
        self.f_pj, self.l_t = 0.75 * self.f_pu, 60 * self.d_b

    def modulus(self, f):
        if self.edition == 2012:
            return 33000 * self.w_c**1.5 * f**0.5
        return 120000 * self.w_c**2 * f**0.33

    def z(self, x):
        return x - self.x_A + self.a_end

    def place(self, x):
        """Along the whole bridge, and just within the span."""
        return self.beam.supports[self.designed] + min(max(x, 1e-5), self.L - 1e-5)

    # Loads

    @cached_property
    def K_g(self):
        e_g = self.h_g + self.h_hs + (self.t_s or self.h_d) / 2 - self.g.y_b
        return self.E_c / self.E_cd * (self.g.I + self.g.A * e_g**2)

    def factors(self, L):
        """For moment, for shear, and for the fatigue truck's moment."""
        sizes = self.S, L, self.t_s or self.h_d, self.K_g
        (M_1, M_2), (V_1, V_2) = traffic.interior_factors(*sizes, self.code)
        r_M, r_V = traffic.skew_factors(self.skew, *sizes)
        least = (r_M * max(M_1, M_2), r_V * max(V_1, V_2)) if self.widened else (0, 0)
        if self.exterior:
            d_e, girders = self.w_o - self.b_bar, self.S * numpy.arange(self.N_g)
            M_1 = V_1 = traffic.lever_rule(girders, 0, (-d_e, girders[-1] + d_e), self.code, 1)
            M_2, V_2 = M_2 * (0.77 + d_e / 12 / 9.1), V_2 * (0.6 + d_e / 120)
        DFM, DFV = numpy.maximum(least, (r_M * max(M_1, M_2), r_V * max(V_1, V_2)))
        return DFM, DFV, r_M * M_1 / 1.2

    def on_girder(self, x, effect="M", own=1):
        u, L = x - self.x_A, self.L_nc
        w = own * self.w_g + self.w_sh
        places = [L * (i + 1) / (self.N_dia + 1) for i in range(self.N_dia)]
        R = w * L / 2 + self.P_dia * self.N_dia / 2
        if effect == "M":
            M = R * u - w * u**2 / 2 - self.P_dia * sum(numpy.maximum(u - a, 0) for a in places)
            return numpy.maximum(M, 0)
        return R - w * u - self.P_dia * sum(a < u for a in places)

    def permanent(self, x, effect="M"):
        """DC1, DC2 and DW."""
        unit = self.beam.uniform(self.place(x), effect)
        return self.on_girder(x, effect), self.w_DC2 * unit, self.w_DW * unit

    def live(self, x, effect="M", sign=1):
        if effect == "M" and len(self.spans) == 1 and abs(x - self.L / 2) < 1e-3:
            return self.factors(self.L)[0] * traffic.greatest_moment(self.L, self.code)
        lane = self.beam.envelope(self.place(x), effect, sign)["HL"]
        return self.factors(self.L)[effect == "V"] * lane

    def factored(self, x, effect="M", sign=1):
        """Strength I, with the least factor on a permanent load that relieves."""
        DC1, DC2, DW = self.permanent(x, effect)
        DC = (1.25 if sign * (DC1 + DC2) > 0 else 0.9) * (DC1 + DC2)
        return DC + (1.5 if sign * DW > 0 else 0.65) * DW + 1.75 * self.live(x, effect, sign)

    def V_u(self, x):
        """On the worse side of any diaphragm there."""
        return max(self.factored(x - 1e-4, "V"), -self.factored(x + 1e-4, "V", -1))

    def M_bed(self, z):
        return self.w_g * z * (self.L_g - z) / 2

    def M_lift(self, z, l_lift, jolt):
        M = self.w_g * (self.L_g / 2 * max(z - l_lift, 0) - z**2 / 2)
        return min(M * (1 + jolt), M * (1 - jolt))

    # Strands

    def height(self, s, z):
        if s.y_end is None:
            return s.y
        return numpy.interp(min(z, self.L_g - z), [0, self.k_harp * self.L_g], [s.y_end, s.y])

    def bonded(self, s, z):
        return min(z, self.L_g - z) - s.debonded

    def is_bonded(self, s, z):
        return self.bonded(s, z) > 1e-6

    def transferred(self, s, z):
        return min(max(self.bonded(s, z) / self.l_t, 0), 1)

    def developed(self, s, z):
        f_ps, f_pe = self.f_ps_most, self.f_pe(z)
        l_d = (2 if s.debonded else 1.6) * (f_ps - 2 / 3 * f_pe) * self.d_b
        return numpy.interp(self.bonded(s, z), [0, self.l_t, l_d], [0, f_pe / f_ps, 1])

    def acting(self, z, share, lower_half=False):
        """The area that acts, and its height."""
        parts = [(self.A_p * s.count * share(s, z), self.height(s, z)) for s in self.strands]
        parts = [(A, y) for A, y in parts if not lower_half or y <= self.h / 2]
        area = sum(A for A, _ in parts)
        return area, sum(A * y for A, y in parts) / area

    def prestress(self, z, stress):
        area, y_p = self.acting(z, self.transferred)
        return {"P": area * stress, "y_p": y_p}

    def V_p(self, z):
        def lift(s):
            # On the side towards midspan, where a hold-down gives no lift.
            near = min(z, self.L_g - z)
            slope = max(self.height(s, near + 0.01) - self.height(s, near + 0.02), 0) / 0.01
            return s.count * self.transferred(s, z) * math.sin(math.atan(slope))

        return self.A_p * self.f_pe(z) * sum(map(lift, self.strands))

    # Losses

    def f_cgp(self, stress):
        return -self.g.stress(self.y_pm, self.M_bed(self.L_g / 2), self.A_ps * stress, self.y_pm)

    @cached_property
    def f_pt(self):
        if not isinstance(self.losses, str):
            return self.f_pj - self.losses[0]
        stress = self.f_pj
        for _ in range(40):
            stress = self.f_pj - self.E_p / self.E_ci * self.f_cgp(stress)
        return stress

    def aging(self, f, v_s, t):
        """The factors that creep and shrinkage share."""
        half = 61 - 4 * f if self.edition == 2012 else 12 * (100 - 4 * f) / (f + 20)
        return max(1.45 - 0.13 * v_s, 1) * 5 / (1 + f) * t / (half + t)

    @cached_property
    def refined(self):
        girder, deck = (
            (self.f_ci, self.g.A / perimeter(self.outline)),
            (0.8 * self.f_cd, self.h_d / 2),
        )

        def creep(end, start, part=girder):
            return 1.9 * self.aging(*part, end - start) * (1.56 - 0.008 * self.H) * start**-0.118

        def shrinkage(days, part=girder):
            return 0.48e-3 * self.aging(*part, days) * (2 - 0.014 * self.H)

        t_i, t_d, t_f, y = self.t_i, self.t_d, self.t_f, self.y_pm
        n_i, n, f_cgp = self.E_p / self.E_ci, self.E_p / self.E_c, self.f_cgp(self.f_pt)
        K_id, K_df = (
            1 / (1 - n_i * s.stress(y, 0, self.A_ps, y) * (1 + 0.7 * creep(t_f, t_i)))
            for s in (self.g, self.c)
        )
        SR, CR = shrinkage(t_d - t_i) * self.E_p * K_id, n_i * f_cgp * creep(t_d, t_i) * K_id
        R1 = self.f_pt / 30 * (self.f_pt / (0.9 * self.f_pu) - 0.55)
        SD = (shrinkage(t_f - t_i) - shrinkage(t_d - t_i)) * self.E_p * K_df
        middle = self.x_A + self.L_nc / 2
        relief = self.g.stress(y, self.on_girder(middle, own=0), -(SR + CR + R1) * self.A_ps, y)
        relief += self.c.stress(y, sum(self.permanent(middle)[1:]))
        CD = (
            n_i * f_cgp * (creep(t_f, t_i) - creep(t_d, t_i)) - n * relief * creep(t_f, t_d)
        ) * K_df
        held = shrinkage(t_f - t_d, deck) * self.b_eff * self.h_d * self.E_cd
        held /= 1 + 0.7 * creep(t_f - t_d + 1, 1, deck)
        SS = (
            n
            * self.c.stress(y, 0, held, self.h - self.h_d / 2)
            * K_df
            * (1 + 0.7 * creep(t_f, t_d))
        )
        self.held = held
        parts = {"SR": SR, "CR": CR, "R1": R1, "SD": SD, "CD": CD, "R2": R1}
        parts |= {"SS": self.gain * SS} if self.gain else {}
        return parts | {"LT": SR + CR + 2 * R1 + SD + CD - self.gain * SS}

    def f_pe(self, z):
        if self.losses == "refined":
            return self.f_pt - self.refined["LT"]
        if self.losses == "approximate":
            factor = (1.7 - 0.01 * self.H) * 5 / (1 + self.f_ci)
            return self.f_pt - (10 * self.f_pj * self.A_ps / self.g.A + 12) * factor - 2.4
        return self.f_pj - self.losses[1]

    # Service

    def stress(self, x, y, live=0, sign=1):
        DC1, DC2, DW = self.permanent(x)
        alone = self.g.stress(y, DC1, **self.prestress(self.z(x), self.f_pe(self.z(x))))
        return alone + self.c.stress(y, DC2 + DW + (live and live * self.live(x, "M", sign)))

    def from_shrinkage(self, y):
        if self.losses != "refined" or "SS" not in self.refined:
            return 0
        return self.c.stress(y, 0, self.held, self.h - self.h_d / 2)

    def camber(self):
        """Upward, from the prestress at midspan, acting in full from where bond starts."""

        def hogging(z):
            area, y_p = self.acting(z, self.is_bonded)
            return area * self.f_pt * (self.g.y_b - y_p)

        return traffic.midspan_sag(numpy.vectorize(hogging), self.L_g, self.E_ci * self.g.I)

    # Strength

    def beta_1(self, f):
        return min(max(0.85 - 0.05 * (f - 4), 0.65), 0.85)

    def flexure(self, A_ps, y_ps, cap=math.inf):
        d_p, beta_1 = self.h - y_ps, self.beta_1(self.f_cd)
        flange = self.h_hs + self.h_g - self.outline[-2][0]
        shape = (self.b_eff, self.h_d), (self.outline[-1][1], flange), (self.b_w, math.inf)

        def f_ps(c):
            return min(self.f_pu * (1 - 0.28 * c / d_p), cap)

        c = root(
            lambda c: 0.85 * self.f_cd * stacked(beta_1 * c, shape)[0] - A_ps * f_ps(c),
            0,
            3 * self.h,
        )
        arm, eps_t = d_p - stacked(beta_1 * c, shape)[1], 0.003 * (d_p - c) / c
        M_r = numpy.interp(eps_t, [0.002, 0.005], [0.75, 1]) * A_ps * f_ps(c) * arm
        return {"A_ps": A_ps, "d_p": d_p, "c": c, "f_ps": f_ps(c), "M_r": M_r, "arm": arm}

    @cached_property
    def f_ps_most(self):
        """Development lengths are for the stress at midspan, so bond gives no more than that."""
        return self.flexure(self.A_ps, self.y_pm)["f_ps"]

    def resistance(self, x):
        return self.flexure(
            *self.acting(self.z(x), self.developed, lower_half=True), self.f_ps_most
        )

    def M_cr(self, x):
        f_cpe = -self.g.stress(0, **self.prestress(self.z(x), self.f_pe(self.z(x))))
        spare = 1.6 * self.k_r * self.f_c**0.5 + 1.1 * f_cpe - self.g.stress(0, self.on_girder(x))
        return self.on_girder(x) + spare * self.c.I / self.c.y_b

    def d_v(self, x):
        full = self.flexure(*self.acting(self.z(x), self.is_bonded, True))
        return max(full["arm"], 0.9 * full["d_p"], 0.72 * self.h)

    def joint_arm(self, x):
        """From the strands to the middle of the slab. The books take no more than d_v."""
        y_p = self.acting(self.z(x), self.is_bonded, True)[1]
        return min(self.h - self.h_d / 2 - y_p, self.d_v(x))

    def critical(self):
        return root(lambda x: x - self.x_A - self.w_b / 2 - self.d_v(x), self.x_A, self.L / 2)

    def shear(self, x, s, b_v=None, duct=1, phi=0.9):
        """The general procedure under sagging, with stirrups at s."""
        V_u, M_u, d_v = self.V_u(x), self.factored(x), self.d_v(x)
        V_p = self.V_p(self.z(x))
        A_ps, net, b_v = self.resistance(x)["A_ps"], abs(V_u - V_p), b_v or self.b_w
        eps = (max(M_u / d_v, net) + net - A_ps * 0.7 * self.f_pu) / (self.E_p * A_ps)
        eps = min(max(eps, 0), 0.006)
        beta, cot = 4.8 / (1 + 750 * eps), 1 / math.tan(math.radians(29 + 3500 * eps))
        V_c = self.k_v * beta * self.f_c**0.5 * b_v * d_v
        V_s = duct * self.A_v * self.f_y * d_v * cot / s
        V_r = phi * (min(V_c + V_s, 0.25 * self.f_c * b_v * d_v) + V_p)
        T_V = (abs(V_u / phi - V_p) - 0.5 * min(V_s, V_u / phi)) * cot
        return {
            "V_u": V_u, "d_v": d_v, "V_p": V_p, "beta": beta, "V_c": V_c, "V_s": V_s, "V_r": V_r,
            "v_u": abs(V_u - phi * V_p) / (phi * b_v * d_v), "T_V": T_V,
            "T_u": M_u / d_v + T_V, "T_r": A_ps * self.resistance(x)["f_ps"], "cot": cot,
        }  # fmt: skip
