"""Lifting and hauling. The two cases are those of WBFL's unit tests, which follow PCI CB-02-16."""

import math

import numpy
import pytest
from projects.books import Run, si

from calcdoc.aashto import stability

# The chapters before lifting, for a BT-72 of 136 ft. Prestress is given at one section, 54.4 ft
# from the end, and at midspan there is just the prestress that gives the cases' camber of 2.92 in.
EARLIER = """
from book.inputs import P, a, f, k_p, k_g, y_p
from calcdoc import along
from calcdoc.bridge.analysis.spans import Span, Stations
from calcdoc.bridge.girders import catalogue
from calcdoc.units import ft, inch, kcf, kip, ksi
from types import SimpleNamespace
outline, steel = catalogue.girder("BT-72").outline, SimpleNamespace(is_post_tensioned=False)
L_g, x_mid, span = 136 * ft, 68 * ft, Span((136 * ft,), 0, 0 * ft, 0 * ft)
h_g, b_tf, b_bf, y_b, y_t = (size * inch for size in (72, 42, 26, 36.6, 35.4))
A_g, I_g = 767 * inch**2, 545894 * inch**4
S_t, S_b, w_g, w_c = I_g / y_t, I_g / y_b, 0.155 * kcf * A_g, 0.15 * kcf
f_prime_c = f_prime_ci = f
E_c = E_ci = 120000 * 0.15**2 * (f / ksi) ** 0.33 * ksi
d_agg, c_g, d_st, f_y, N_top, n_top, top_bar = inch, inch, inch, 60 * ksi, 0, "auto", "No. 5"
f_c_lim, f_t_lim, f_t_plain = -0.65 * f, 0.56 * ksi, 0.2 * ksi
stations = Stations([(54.4 * ft, "")])
sag = w_g * L_g * (5 * L_g**3 / 384 - a * L_g**2 / 16 + a**3 / 12) / (E_c * I_g)
@along
def e_t(x):
    return y_b - y_p
@along
def P_t(x):
    cambering = (2.92 * inch + k_g * sag) / k_p * 8 * E_c * I_g / (e_t * L_g**2)
    return cambering if x > 60 * ft else P if x > 50 * ft else 0 * kip
"""
LIFTING = """
P = "1232 kip"
y_p = "5 in"
f = "5.5 ksi"
a = "9 ft"
l_lift = "9 ft"
IM_lift = 0.0
k_p = 1
k_g = 1
"""
HAULING = """
P = "1251.5 kip"
y_p = "7.91 in"
f = "7 ksi"
f_prime_c = "7 ksi"
a = "10 ft"
l_haul = "10 ft"
IM_haul = 0.0
K_truck = "40500 kip*in"
s_growth = "1 in"
k_p = 1.8
k_g = 1.85
"""
KSI, INCH = si("1 ksi"), 0.0254


def handled(folder, stage, inputs, **changes):
    (folder / "earlier.py").write_text(EARLIER)
    uses = ", ".join(
        f'{n} = "earlier"'
        for n in ("bridge", "girder", "losses", "loads", "strands", "transfer", "lifting")
    )
    (folder / "calcdoc.toml").write_text(
        f'format = 1\n[book]\ntitle = "A"\nunits = "US"\n[code]\nedition = 2020\n[inputs]{inputs}'
        '[[chapter]]\nid = "earlier"\nscript = "earlier.py"\n'
        f'[[chapter]]\nid = "it"\ntemplate = "girder-{stage}"\nuse = {{ {uses} }}\n'
    )
    return Run(folder, changes)


def at_section(run, name):
    return run.at("it", name, 54.4 * 12 * INCH)


def test_the_lifting_case(tmp_path):
    run = handled(tmp_path, "lifting", LIFTING)
    assert [run["it.FS_cr"], run["it.FS_f"]] == pytest.approx([1.844, 1.844], abs=1e-3)
    assert run["it.y_r"] * run["it.theta_f"] / run["it.e_f"] == pytest.approx(1.839, abs=1e-3)
    tips = [at_section(run, name) / KSI for name in ("f_top_tip", "f_bot_tip")]
    assert tips == pytest.approx([0.113, -3.290], abs=1e-3)


def test_the_hauling_case(tmp_path):
    run = handled(tmp_path, "hauling", HAULING)
    factors = [run[f"it.{name}"] for name in ("FS_cr", "FS_f", "FS_ro")]
    assert factors == pytest.approx([1.428, 2.825, 1.994], abs=1e-3)
    tips = [at_section(run, name) / KSI for name in ("f_top_cv", "f_bot_tip")]
    assert tips == pytest.approx([0.466, -3.486], abs=1e-3)


def test_wind_and_impact_in_lifting(tmp_path):
    """Model-computed, from the equilibrium of moments about the roll axis, in kips and inches."""
    run = handled(tmp_path, "lifting", LIFTING, q_lift="0.005 ksf", IM_lift="0.1")
    k, y_r, y_w, factors, tips = 0.005 * 6 / 0.8256, 34.175, 34.775, [], []
    for gamma in (0.9, 1.1):
        for H in (k, -k):
            z, M = gamma * 10.573, 15926
            e = 0.6066 + H * 10.573 - H * y_w / gamma
            plumb = -0.1144 + (1 - gamma) * M * 35.4 / 545894
            tips.append(plumb + abs(gamma * e / (y_r - z) + H) * M * 21 / 37634)
            theta = ((0.5628 - plumb) * 37634 / 21 - H * M) / (gamma * M)
            factors += [y_r * theta / (z * theta + e)] * (e > 0)
    assert run["it.FS_cr"] == pytest.approx(min(factors), rel=1e-3)
    assert at_section(run, "f_top_tip") / KSI == pytest.approx(max(tips), abs=1e-3)


def test_wind_and_a_curve_in_hauling(tmp_path):
    """Model-computed. The factor against failure is the peak of the cracked girder's, by search."""
    run = handled(tmp_path, "hauling", HAULING, q_haul="0.004 ksf", v_haul="10 ft/s")
    k_w, k_c, W, K = 0.004 * 6 / 0.8256, 100 / (32.174 * 120), 112.28, 40500
    k, y_r, z = k_w + k_c, 85.751, 8.817
    arms = 2.0643 + k_w * (y_r - 0.6) + k_c * y_r

    def cracked(t):
        return K * (t - 0.06) / (W * ((z * t + k * z) * (1 + 2.5 * t) + y_r * t + arms))

    theta_cr = 0.10896 - k
    expected = [
        max(K * (theta_cr - 0.06) / (W * ((y_r + z) * theta_cr + arms + k * z)), 0),
        cracked(numpy.linspace(0.06, 0.4, 999)).max(),
        cracked(0.06 + W * (36 - 24 * 0.06 - k * (24 + 36 * 0.06)) / K),
    ]
    assert [run[f"it.FS_{n}"] for n in ("cr", "f", "ro")] == pytest.approx(expected, abs=2e-3)


@pytest.mark.parametrize(
    ("stage", "inputs", "change", "title"),
    [
        ("lifting", LIFTING, {"l_lift": "32 ft"}, "the method applies"),
        ("lifting", LIFTING, {"e_lift": "3.9 in", "l_lift": "0 ft", "IM_lift": "0.5"}, "rests"),
        ("hauling", HAULING, {"K_truck": "9000 kip*in"}, "rests"),
        ("hauling", HAULING, {"b_wheels": "40 in"}, "rollover"),
    ],
)
def test_what_cannot_stand_fails(tmp_path, stage, inputs, change, title):
    failures = handled(tmp_path, stage, inputs, **change).failures
    assert any("stability" in failure and title in failure for failure in failures)


def test_automatic_lifting_points_are_the_nearest_to_the_ends_that_pass(tmp_path):
    run = handled(tmp_path, "lifting", LIFTING, l_lift="auto")
    assert run.ok
    nearer = f"{run['it.l_lift'] / INCH - 18} in"
    assert not handled(tmp_path, "lifting", LIFTING, l_lift=nearer).ok


def test_deflections_against_numerical_integration():
    z = numpy.linspace(0, 50, 5001)
    moment = 100 * numpy.maximum(z - 12, 0) / 2 - z**2 / 2
    energy = 2 * numpy.trapezoid(moment**2, z)
    assert stability.lateral_deflection(1, 100, 76, 12, 1, 1) == pytest.approx(energy / 100, 1e-5)
    sag = numpy.trapezoid(moment * z, z)
    assert math.isclose(stability.sag_on_supports(1, 100, 12, 1, 1), sag, rel_tol=1e-5)


@pytest.mark.parametrize("plumb", [0.3, 0.1, -0.1])
def test_an_even_stress_gives_the_tension_of_the_tilted_flange(plumb):
    """Under one gradient, each strip's tension goes as the square of its top stress."""
    across = numpy.maximum(numpy.linspace(2 * plumb - 0.4, 0.4, 100_001), 0)
    assert stability.even_tension(plumb, 0.4) ** 2 == pytest.approx(numpy.mean(across**2), 1e-4)


def test_an_automatic_truck_is_the_softest_that_passes(tmp_path):
    run = handled(tmp_path, "hauling", HAULING, K_truck="auto", alpha_curve="0.08")
    assert not [title for title in run.failures if "stability" in title]
    softer = f"{run['it.K_truck'] / si('1 kip*in') - 10_000} kip*in"
    assert not handled(tmp_path, "hauling", HAULING, K_truck=softer, alpha_curve="0.08").ok
