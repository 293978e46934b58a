"""The example that is no bridge, against closed forms and integration in N and m."""

import numpy as np
import pytest

from calcdoc.api import BuildError, load
from calcdoc.files import shipped
from calcdoc.units import kN, m, mm

FOLDER = shipped.examples()["steel-beam"]


def expected(L, h):
    b, t_f, t_w, E, P, q = 0.18, 0.014, 0.008, 200e9, 20e3, 12e3
    web = h - 2 * t_f
    I = t_w * web**3 / 12 + 2 * (b * t_f**3 / 12 + b * t_f * ((h - t_f) / 2) ** 2)
    Q = (b * h**2 - (b - t_w) * web**2) / 8
    w = 9e3 + q + 77e3 * (b * h - (b - t_w) * web)
    M, V = w * L**2 / 8 + P * L / 4, w * L / 2 + P / 2
    x = (np.arange(20_000) + 0.5) * L / 40_000  # virtual work over half the span, doubled
    delta = L * np.mean((q * x * (L - x) / 2 + P * x / 2) * x / 2) / (E * I)
    return {"I": I, "M": M, "R": V, "sigma": M * h / 2 / I, "tau": V * Q / I / t_w, "delta": delta}


@pytest.mark.parametrize(("L", "h"), [(7, 0.4), (3.5, 0.25), (12, 0.8)])
def test_beam(L, h):
    beam = load(FOLDER).run(L=L * m, h=h * m)["beam"]
    values = expected(L, h)
    assert {name: beam[name].value for name in values} == pytest.approx(values, rel=1e-8)


def test_footing():
    footing, R = load(FOLDER).run()["footing"], expected(7, 0.4)["R"]
    N = R + 24e3 * (0.4 * 0.4 * 1.2 + 1.1 * 1.1 * 0.45)
    p_max = N / 1.1**2 + R * 0.1 / (1.1**3 / 6)
    moment_per_width = (p_max - 24e3 * 0.45) * 0.35**2 / 2
    assert footing["p_max"].value == pytest.approx(p_max)
    assert footing["f_t"].value == pytest.approx(moment_per_width / (0.45**2 / 6))


def test_a_base_that_lifts_is_still_in_equilibrium():
    footing = load(FOLDER).run(B=0.6 * m, e_R=200 * mm)["footing"]
    bearing_length = 3 * (0.3 * m - footing["e"])
    assert footing["p_max"] * bearing_length * 0.6 * m / 2 == footing["N"]
    assert not footing.check("The whole base bears")


@pytest.mark.parametrize(
    ("inputs", "failing"),
    [
        ({}, []),
        ({"L": 7.6 * m}, ["Bending stress"]),
        ({"n_delta": 700}, ["Deflection"]),
        ({"L": 1 * m, "P": 600 * kN, "B": 2 * m, "D": 0.8 * m}, ["Shear stress"]),
        ({"B": 0.9 * m}, ["Pressure on the ground"]),
        ({"D": 0.25 * m}, ["Bending of the pad"]),
    ],
)
def test_each_check_can_fail_alone(inputs, failing):
    assert [check.title for check in load(FOLDER).run(inputs).failures] == failing


def test_impossible_shapes_are_refused():
    with pytest.raises(BuildError, match="t_f: it must be"):
        load(FOLDER).run(t_f=250 * mm)


def test_it_builds(desk):
    outcome = desk.run("build", FOLDER, "--out", desk.out)
    assert (outcome.status, outcome.err) == (0, "")
    assert "All 6 checks pass." in outcome.out
