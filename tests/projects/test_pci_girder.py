"""The BT-72 of PCI's example 9.1b against PGSuper's results, and its variants against statics."""

import re
import shutil
import zipfile
from functools import cache
from pathlib import Path

import numpy
import pytest
from projects.books import Run, book
from projects.comparing import US
from projects.section_reference import BT_72, root

from calcdoc.errors import BuildError

PROJECT = Path(__file__).with_name("pci-bt72")
KIP_FT, FT = 12 * US.moment, 12 * US.length
MIDSPAN = 60 * FT
APPROXIMATE = ("flexure_method=approximate", "elastic_gains=false", "bearing_development=crack")


@cache
def pci(*changes):
    return Run(PROJECT, dict(change.split("=") for change in changes))


def altered(folder, *replacements, **changes):
    shutil.copytree(PROJECT, folder, dirs_exist_ok=True)
    text = (folder / "calcdoc.toml").read_text("utf-8")
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        text, count = re.subn(old, new, text)
        assert count, old
    (folder / "calcdoc.toml").write_text(text, "utf-8")
    return Run(folder, changes)


def first(run, chapter, name):
    return next(iter(run.column(chapter, name).values()))


@pytest.mark.parametrize(
    ("address", "unit", "pgsuper", "within"),
    [
        ("distribution.DFM", 1, 0.7253, 2e-4),
        ("distribution.DFV", 1, 0.8838, 2e-4),
        ("section.I_c", US.length**4, 1_105_760, 2e-4),
        ("effects.M_u_max", KIP_FT, 9272, 1e-3),
        ("losses.Delta_f_pES", US.stress, 17.76, 1e-3),
        ("losses.Delta_f_pLT", US.stress, 24.85, 2e-3),
        ("losses.f_pe", US.stress, 167.66, 5e-4),
        ("transfer.f_bot@60 ft", US.stress, -3.294, 1e-3),
        ("service.f_top_all@60 ft", US.stress, -2.225, 2e-3),
        ("service.f_deck@60 ft", US.stress, -0.718, 2e-3),
        ("flexure.f_ps_m", US.stress, 270.0, 1e-4),
        ("flexure.M_n@60 ft", KIP_FT, 11_603, 5e-3),
        ("deflection.Delta_sh", US.length, 1.574, 1e-3),
        ("deflection.Delta_dead", US.length, 1.826, 1e-3),
    ],
)
def test_against_pgsuper(address, unit, pgsuper, within):
    assert pci()[address] / unit == pytest.approx(pgsuper, rel=within)


def test_gains_and_layers_against_the_model_computed_values():
    gains = [pci().at("losses", f"Delta_f_p{load}", MIDSPAN) for load in ("D", "DC2", "DW")]
    assert numpy.array(gains) / US.stress == pytest.approx([6.164, 0.536, 1.072], abs=1e-3)
    assert pci().at("flexure", "M_n", MIDSPAN) / KIP_FT == pytest.approx(11_548, rel=1e-4)
    assert pci().at("flexure", "c", MIDSPAN) / US.length == pytest.approx(6.35, abs=0.005)


def test_shear_against_pgsuper():
    assert first(pci(), "shear", "V_r") / US.force == pytest.approx(416.2, rel=0.02)
    assert pci().failures == ["Longitudinal steel at the bearing"]
    # PGSuper has 184.7, as it takes the gains of midspan at the girder's end too.
    assert pci()["shear.T_r_end"] / US.force == pytest.approx(5.508 * 159.92 * 6 / 30, rel=1e-3)


def test_service_III_takes_its_factor_from_the_gains(tmp_path):
    run = altered(tmp_path, r'.*\nprovision = "service_III_factor"\n.*\n.*\n', "")
    for each, pgsuper in ((pci(), 0.026), (run, 0.344)):
        assert each.at("service", "f_bot_III", MIDSPAN) / US.stress == pytest.approx(
            pgsuper, abs=3e-3
        )
    assert pci().data["code"]["departures"][1]["standard"] == "1.0"


def test_gains_for_one_chapter_alone_are_refused(tmp_path):
    with pytest.raises(BuildError, match="for the whole book"):
        altered(
            tmp_path,
            *("elastic_gains = true\n", ""),
            *('id = "losses"', 'id = "losses"\ninputs.elastic_gains = true'),
        )


def test_the_approximate_losses_take_the_same_gains(tmp_path):
    run = altered(tmp_path, "losses-refined", "losses-approximate")
    gain = run["losses.f_pe"] - run["losses.f_pe_0"]
    assert gain / US.stress == pytest.approx(7.772, abs=2e-3)


def test_the_plain_methods_give_what_they_gave():
    run = pci(*APPROXIMATE)
    assert run.failures == []
    assert run.at("flexure", "M_r", MIDSPAN) / KIP_FT == pytest.approx(11_282, rel=1e-4)
    assert run["shear.T_r_end"] / US.force == pytest.approx(429.2, rel=1e-3)
    assert run["shear.l_b"] / US.length == pytest.approx(14.6, abs=0.05)


NARROW = ("S=4.5 ft", "w_o=2.25 ft", "N_g=10", "h_hs=0.5 in", "bearing_development=face")
ROWS = [(12, 2), (12, 4), (8, 6), (4, 8), *((2, y) for y in range(10, 21, 2))]


def test_the_approximate_method_counts_the_top_flange():
    run = pci(*APPROXIMATE[:2], *NARROW, "strand=A416 0.6 in", "n_strands=[12,12,4]", "n_harped=4")
    assert run["flexure.c_m"] / US.length == pytest.approx(10.5, abs=0.1)


def test_strain_compatibility_in_the_girders_flange_against_fibres():
    run = pci(*NARROW, "strand=A416 0.6 in")
    depth = (numpy.arange(80_000) + 0.5) / 1000
    in_girder = depth > 8
    width = numpy.where(depth < 7.5, 54, numpy.interp(80 - depth, *zip(*BT_72, strict=True)))
    push = 0.85 * numpy.where(in_girder, 6.5, 4) * width / 1000
    number, d = numpy.array([(n, 80 - y) for n, y in ROWS]).T

    def forces(a):
        block = push * (depth < a)
        c = a * block.sum() / (block @ numpy.where(in_girder, 0.725, 0.85))
        eps = run["losses.f_pe"] / US.stress / 28_500 + 0.003 * (d - c) / c
        f = eps * (887 + 27_613 / (1 + (112.4 * eps) ** 7.36) ** (1 / 7.36))
        return 0.217 * number * numpy.minimum(f, 270), block

    a = root(lambda a: forces(a)[1].sum() - forces(a)[0].sum(), 1, 40)
    assert a > 11.5
    M_n = forces(a)[0] @ d - forces(a)[1] @ depth
    assert run.at("flexure", "M_n", MIDSPAN) / US.moment == pytest.approx(M_n, rel=3e-4)


DRAWN = (
    *("n_strands=[12,12,0,4,2,0,2]", "n_harped=4", "n_top_strands=2", "y_top_strands=69.5 in"),
    *(
        "E_c_stated=5200 ksi",
        "E_ci_stated=4500 ksi",
        "E_cd_stated=3900 ksi",
        "E_p_stated=28000 ksi",
    ),
    *("w_add_DC1=0.1 kip/ft", "w_add_DC2=0.2 kip/ft", "w_add_DW=0.05 kip/ft", "A_s_bot=8 in^2"),
    *("P_add=[6 kip,4 kip,2 kip]", "x_add=[20 ft,100 ft,60 ft]", "P_add_case=[DC1,DC2,DW]"),
    "y_curve=0.25 in",
)


def test_a_pattern_as_drawn():
    run = pci(*DRAWN)
    middle = 12 * 2 + 12 * 4 + 4 * 8 + 2 * 10 + 2 * 14 + 2 * 69.5
    assert run["strands.y_pm"] / US.length == pytest.approx(middle / 34)
    assert run["strands.y_rise"] / US.length == pytest.approx(70 - 14)
    assert run.at("flexure", "A_ps", MIDSPAN) / US.area == pytest.approx(32 * 0.153)
    assert "Cover around the strands" not in run.failures


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("n_strands=[0,0]", "every row of strands is empty"),
        ("n_top_strands=3", "must be even"),
        ("P_add=[1 kip]", "station of each load"),
    ],
)
def test_what_cannot_be_built_is_refused(change, message):
    with pytest.raises(BuildError, match=message):
        pci(change)


def test_stated_moduli():
    run = pci(*DRAWN)
    assert [run["section.n"], run["losses.n_i"]] == pytest.approx([5200 / 3900, 28_000 / 4500])


def test_added_loads_and_reactions_by_statics():
    run, plain = pci(*DRAWN), pci()
    for case, w, P, a in (("DC1", 0.1, 6, 20), ("DC2", 0.2, 4, 100), ("DW", 0.05, 2, 60)):
        M = run.at("effects", f"M_{case}", MIDSPAN) - plain.at("effects", f"M_{case}", MIDSPAN)
        assert M / KIP_FT == pytest.approx(w * 120**2 / 8 + P * min(a, 120 - a) / 2)
        ends = numpy.array([*run.column("effects", f"R_{case}").values()])
        more = (ends - first(plain, "effects", f"R_{case}")) / US.force
        assert more == pytest.approx([w * 60.5 + P * (1 - a / 120), w * 60.5 + P * a / 120])
    lane = 1.33 * (32 + 32 * 106 / 120 + 8 * 92 / 120) + 0.64 * 60
    assert first(plain, "effects", "R_LL_IM") / US.force == pytest.approx(0.8838 * lane, rel=2e-4)
    I_g, I_c = 545_894, run["section.I_c"] / US.length**4
    off_centre = 240 * (3 * 1440**2 - 4 * 240**2)
    sag = (6 * off_centre / I_g + (4 * off_centre + 2 * 1440**3) / I_c) / (48 * 5200)
    assert run["deflection.Delta_P"] / US.length == pytest.approx(sag, rel=1e-3)


def test_reactions_at_the_pier_of_two_equal_spans():
    run, L = book("two-span"), 110

    def ordinate(a):
        a = min(a, 2 * L - a) / L
        return max(a * (3 - a**2) / 2, 0)

    def at_pier(name):
        return [*run.column("interior-effects", name).values()][-1]

    def truck(a):
        return 8 * ordinate(a - 14) + 32 * ordinate(a) + 32 * ordinate(a + 14)

    places = numpy.arange(0, 2 * L, 0.5)
    pair = max(truck(a) + truck(a + 78) for a in places)
    assert at_pier("l_R") / FT == pytest.approx(1.25 * L)
    tandems = max(25 * sum(ordinate(a + b) for b in (0, 4, 30, 34)) for a in places)
    assert at_pier("R_axles") / US.force == pytest.approx(tandems, rel=1e-4)
    lane = max(0.9 * (1.33 * pair + 0.8 * L), 1.33 * tandems + 0.8 * L)
    assert at_pier("R_HL") / US.force == pytest.approx(lane, rel=1e-4)
    uplift = first(run, "interior-effects", "R_lane_neg") / US.force
    assert uplift == pytest.approx(-0.64 * L / 16, rel=1e-4)


def test_haunch():
    run = pci(*DRAWN)
    excess = run["deflection.Delta_left"] / US.length - 0.25
    ends = numpy.ceil(4 * (max(excess, 0) + 0.02 * 21)) / 4
    found = [run[f"deflection.h_h_{place}"] / US.length for place in ("end", "mid")]
    assert found == pytest.approx([ends, ends - excess])


def test_bars_cannot_supply_most_of_the_tie():
    failures = pci(*DRAWN).failures
    assert "Strands carry more than the bars at the bearing" in failures
    assert "Longitudinal steel at the bearing" not in failures


@pytest.mark.parametrize(("sleeve", "fits"), [(6.5, True), (7.9, False)])
def test_a_debonded_strand_needs_room_to_develop(tmp_path, sleeve, fits):
    # Of the 20.5 ft to midspan, 2 (270 - 2 f_pe / 3) 0.5 in is about 13 ft.
    run = altered(
        tmp_path,
        r"n_debonded = .*",
        f'n_debonded = [2]\ndebonded_rows = [1]\nl_debonded = ["{sleeve} ft"]',
        L="40 ft",
        n_strands="[12]",
        n_harped="0",
    )
    assert run.checks("flexure")["Debonded length leaves room to develop"]["ok"] == fits


@pytest.mark.parametrize(
    "copied",
    [
        ("losses-refined", "girder-loads", "pretensioned-strands"),
        ("girder-service", "girder-effects", "girder-flexure"),
    ],
)
def test_chapters_of_the_first_release_run_among_todays(tmp_path, copied):
    with zipfile.ZipFile(PROJECT.parents[1] / "released" / "release-0.1.zip") as release:
        for name in copied:
            (tmp_path / f"{name}.py").write_bytes(release.read(f"templates/chapters/{name}.py"))
    run = altered(
        tmp_path,
        *(f'template = "({"|".join(copied)})"', r'script = "\1.py"'),
        *(r"(flexure_method|elastic_gains|bearing_development) = .*\n", ""),
        *("use = 0.0", "use = 1.0"),
    )
    assert run.at("flexure", "M_r", MIDSPAN) / KIP_FT == pytest.approx(11_282, rel=1e-4)
    assert bool(run.steps("service", "f_bot_ds")) == ("girder-service" not in copied)


def test_principal_tension_is_a_check_where_the_code_asks_for_it():
    title, straight = "Principal tension in the web", ("n_strands=[8]", "n_harped=0", "S=12 ft")
    assert title not in pci().checks("web")
    assert title in pci(*straight, "f_prime_c=10.1 ksi").failures
    assert book("post-tensioned").checks("web")[title]["ok"]
