"""The T-beams in service and the exterior beam, against model-computed values (N, mm)."""

import math

import numpy
import pytest
from projects.books import Run, book, edited
from projects.comparing import SI, assert_steps
from projects.section_reference import Section

from projects import traffic_reference as traffic

A_S, DEPTH = 12 * math.pi * 15**2, 1100
D_S, D_T = DEPTH - 77 - 60, DEPTH - 77
LATER = ("edition = 2012", "edition = 2020", '"15.7 m"', '"12 m"', '"8 m"', '"8.8 m"')


@pytest.fixture(scope="module", params=[2012, 2020])
def bridge(request, tmp_path_factory):
    """A run, its edition, its span and the roadway beyond an exterior beam."""
    if request.param == 2012:
        return book("tbeam"), 2012, 15700, 200
    return Run(edited(tmp_path_factory.mktemp("book"), "tbeam", *LATER), {}), 2020, 12000, 600


class Beam:
    def __init__(self, L, d_e, is_exterior):
        width, paved = (760 + d_e + 380, 760 + d_e) if is_exterior else (1520, 1520)
        # Upside down, so that the compressed face is at the bottom.
        self.section = Section.of([(0, width), (175, width), (175.000001, 400), (DEPTH, 400)])
        self.w_DC, self.w_DW = 24e-6 * self.section.A + 15 / 6, 3e-3 * paved
        self.w_DC += 24e-6 * 25 * (d_e + 380 - 200) * is_exterior  # the thicker overhang
        K_g = 400 * 925**3 / 12 + 400 * 925 * 550**2
        (self.one, M_2), (V_1, V_2) = traffic.interior_factors(1520, L, 175, K_g, traffic.SI)
        if is_exterior:
            girders = 1520 * numpy.arange(6)
            self.one = V_1 = traffic.lever_rule(girders, 0, (-d_e, 7600 + d_e), traffic.SI, 1)
            M_2, V_2 = M_2 * (0.77 + d_e / 2800), V_2 * (0.6 + d_e / 3000)
        self.DFM, self.DFV = max(self.one, M_2), max(V_1, V_2)
        if is_exterior:  # which may one day be an interior beam
            inner = Beam(L, d_e, is_exterior=False)
            for name in ("w_DC", "w_DW", "DFM", "DFV"):
                setattr(self, name, max(getattr(self, name), getattr(inner, name)))
        self.M_live = self.DFM * traffic.greatest_moment(L, traffic.SI)


def test_exterior_beam(bridge):
    run, _, L, d_e = bridge
    beam = Beam(L, d_e, is_exterior=True)
    w_u = 1.25 * beam.w_DC + 1.5 * beam.w_DW
    assert_steps(run, "exterior", 1, DFM=beam.DFM, DFV=beam.DFV)
    assert_steps(run, "exterior", SI.length**4, I_g=beam.section.I)
    assert_steps(run, "exterior-strength", SI.moment, M_u=w_u * L**2 / 8 + 1.75 * beam.M_live)
    arm = D_S - A_S * 420 / (0.85 * 28 * (1140 + d_e)) / 2
    assert_steps(run, "exterior-flexure", SI.moment, M_n=A_S * 420 * arm)
    x = 150 + max(arm, 0.9 * D_S)
    live = beam.DFV * traffic.Beam([L], traffic.SI).envelope(x, "V")["HL"]
    assert_steps(run, "exterior-shear", SI.force, V_u=w_u * (L / 2 - x) + 1.75 * live)


@pytest.mark.parametrize("chapter", ["service", "exterior-service"])
def test_cracks_fatigue_and_deflection(bridge, chapter):
    run, edition, L, d_e = bridge
    beam, density, ksi = Beam(L, d_e, chapter != "service"), 23e3 / 9.80665, 6.894757
    E_c = 0.043 * density**1.5 * 28**0.5
    if edition == 2020:
        E_c = 120_000 * (density / 16018.46) ** 2 * (28 / ksi) ** 0.33 * ksi
    c, I_cr = beam.section.cracked(D_S, 200_000 / E_c * A_S)
    per_moment, M_D = 200_000 / E_c * (D_T - c) / I_cr, (beam.w_DC + beam.w_DW) * L**2 / 8
    f_ss, f_min = per_moment * (M_D + beam.M_live), per_moment * M_D
    s_cr = 123_000 / ((1 + 77 / (0.7 * D_T)) * f_ss) - 2 * 77

    span = traffic.Beam([L], traffic.SI)
    truck = max(span.envelope(x, "M")["fat"] for x in numpy.linspace(0.4 * L, 0.5 * L, 21))
    M_f = (1.5 if edition == 2012 else 1.75) * 1.15 * beam.one / 1.2 * truck
    threshold = 166 - 0.33 * f_min if edition == 2012 else (26 - 22 * f_min / 420) * ksi
    assert_steps(
        run, chapter, SI.stress, f_ss=f_ss, Delta_f_s=per_moment * M_f, Delta_F_TH=threshold
    )

    M_cr = 0.63 * 28**0.5 * beam.section.I / (DEPTH - beam.section.y_b)
    EI = E_c * (I_cr + (beam.section.I - I_cr) * (M_cr / (M_D + beam.M_live)) ** 3)
    truck, lane = traffic.live_sag(L, EI, traffic.SI)
    permanent = traffic.midspan_sag(lambda x: 4 * M_D * x * (L - x) / L**2, L, EI)
    assert_steps(
        run,
        chapter,
        SI.length,
        s_cr=s_cr,
        Delta_LL=2 / 6 * max(truck, truck / 4 + lane),
        Delta_LT=3 * permanent,
    )
