"""What the example books were missing: stability, trucks on sidewalks, overhangs and ties."""

import pytest
from projects.books import Run, book, edited, si

INCH = 0.0254
NO_WIDENING = {"w_sw": "0.5 kip/ft", "widening": "never"}


def test_a_girder_of_148_ft_is_not_stable_in_its_slings(tmp_path):
    changes = {"L": "148 ft", "S": "6 ft", "N_g": 8, "w_o": "2.5 ft"}
    changes |= {"f_prime_c": "10 ksi", "f_prime_ci": "8 ksi", "IM_lift": 0.0}
    run = Run(edited(tmp_path, "bulb-tee", only="interior-lifting"), changes)
    assert "Lifting stability: factor against failure" in run.failures
    # Model-computed, before the factor is raised to that against cracking.
    y_r, theta_f, e_f = (run[f"interior-lifting.{name}"] for name in ("y_r", "theta_f", "e_f"))
    assert y_r * theta_f / e_f == pytest.approx(1.0, abs=0.1)


def exterior(folder, changes):
    side = ('value = "interior"', 'value = "exterior"')
    return Run(edited(folder, "bulb-tee", *side, only="interior-effects"), NO_WIDENING | changes)


def test_a_truck_on_the_sidewalk_is_enveloped(tmp_path):
    run = exterior(tmp_path, {"b_sw": "5 ft", "w_o": "5.5 ft"})
    DFM, DFM_PL, DFV, DFV_PL, k_PL = (
        run[f"interior-distribution.{name}"] for name in ("DFM", "DFM_PL", "DFV", "DFV_PL", "k_PL")
    )
    assert DFM == pytest.approx(1.2 * (11 + 5) / 18)
    assert DFM_PL == pytest.approx(0.48, abs=0.005)
    for chapter, effect, x, alone, beside in (
        ("distribution", "M", 720 * INCH, DFM, DFM_PL),
        ("effects", "V", 0, DFV, DFV_PL),
    ):
        whole, lane = (run.at("live", f"{effect}_{part}", x) for part in ("HL", "lane"))
        found = run.at("interior-effects", f"{effect}_LL_IM", x)
        assert found == pytest.approx(max(alone * whole, beside * whole + k_PL * lane)), chapter


def test_the_overhang_in_the_formulas_is_held_at_a_foot(tmp_path):
    run = exterior(tmp_path, {"b_sw": "6 ft", "sidewalk": "protected"})
    assert run["interior-distribution.DFM"] == pytest.approx(0.48, abs=0.005)
    assert "Distribution formulas apply: overhang" not in run.failures


def test_the_t_beam_s_overhang_and_its_bars_at_the_bearing():
    run = book("tbeam", "h_o=175 mm", "w_b=100 mm")
    assert {"Overhang: thickness", "Longitudinal steel at the bearing"} <= set(run.failures)
    l_d = 2.4 * 30 * 60.916 / 4.0611**0.5
    assert run["shear.T_r"] == pytest.approx(8482 * 420 * (100 + 137) / l_d, rel=1e-3)
    V_u, V_s = run["shear.V_u"], run["shear.V_s"]
    assert run["shear.T_u"] == pytest.approx(V_u / 0.9 - V_s / 2)
    assert run["bridge.w_bar"] == pytest.approx(si("7.5 kN/m"))


def test_the_post_tensioned_book_handles_both_girders():
    run = book("post-tensioned")
    assert run["exterior-distribution.DFM"] == pytest.approx(1.2 * (3150 + 1350) / 6000)
    for chapter in ("lifting", "hauling", "exterior-lifting", "exterior-hauling"):
        assert any("stability" in title for title in run.checks(chapter))
    # Two weeks of creep and shrinkage, of the 46 days to the deck, at f′ci = 5.511 ksi.
    half = 12 * (100 - 4 * 5.511) / 25.511
    lost = run["losses.Delta_f_pSR"] + run["losses.Delta_f_pCR"]
    share = 14 / (half + 14) * (half + 46) / 46 * lost / run["losses.f_pt_m"]
    assert 1 - run["hauling.k_P_haul"] == pytest.approx(share, rel=1e-3)
