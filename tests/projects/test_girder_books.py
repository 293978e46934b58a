"""The girder books with other inputs, editions and units."""

import re

import pdfplumber
import pytest
from projects.books import Run, book, edited, si

from calcdoc.bridge.girders.strand_search import StrandSearch
from calcdoc.bridge.girders.strand_trials import patterns
from calcdoc.errors import BuildError
from calcdoc.files import shipped

INTERIOR = {"only": "interior-deflection"}


def refusal(folder, **changes):
    with pytest.raises(BuildError) as raised:
        Run(folder, changes)
    return raised.value.problems[0]


@pytest.mark.parametrize("name", ["bulb-tee", "post-tensioned"])
def test_the_example_passes(name):
    assert (book(name).failures, list(book(name).warnings)) == ([], [])


@pytest.mark.parametrize("span", [40, 67, 95])
def test_a_shorter_span_redesigns_itself(tmp_path, span):
    run = Run(edited(tmp_path, "bulb-tee", **INTERIOR), {"L": f"{span} ft"})
    assert run.failures == []
    assert run["interior-strands.N_p"] < book("bulb-tee")["interior-strands.N_p"]


def test_the_pinned_choice_gives_the_same_book_and_two_strands_fewer_fail(tmp_path):
    folder, auto = edited(tmp_path, "bulb-tee", **INTERIOR), book("bulb-tee")
    pins = {"n_strands": [12, 12, 8, 2], "n_harped": 6, "y_harped": "70 in"}
    pinned = Run(folder, pins)
    for chapter in ("interior-service", "interior-shear"):
        found, wanted = (run.chapters[chapter]["tables"] for run in (pinned, auto))
        for one, other in zip(found, wanted, strict=True):
            cells = ([cell or 0 for row in table["si"] for cell in row] for table in (one, other))
            assert next(cells) == pytest.approx(next(cells))
    lighter = Run(folder, pins | {"n_strands": [12, 12, 8]})
    assert "Service III: tension at the soffit" in lighter.failures


def test_an_exterior_girder_is_as_strong_as_an_interior_one_unless_it_can_never_be_one():
    wide, never = book("bulb-tee"), book("bulb-tee", "widening=never")
    assert wide["exterior-strands.N_p"] >= wide["interior-strands.N_p"]
    for name in ("M_DC1", "M_LL_IM", "V_u"):
        interior, exterior, alone = (
            max(run.column(f"{side}-effects", name).values())
            for run, side in ((wide, "interior"), (wide, "exterior"), (never, "exterior"))
        )
        assert exterior >= interior * (1 - 1e-9)
        assert name == "M_LL_IM" or alone < interior


@pytest.mark.parametrize(("surface", "c", "mu"), [("roughened", 1.9, 1), ("smooth", 0.52, 0.6)])
def test_steel_across_the_joint_with_the_deck(surface, c, mu):
    run = book("pretensioned", f"interface={surface}")
    flows, needed = (run.column("interior-shear", name).values() for name in ("V_ui", "A_vf_req"))
    stresses = [flow / 0.5e6 for flow in flows]
    assert min(stresses) < 1.4 < max(stresses)
    for v, A_vf in zip(stresses, needed, strict=True):
        least = 0 if surface == "roughened" and v < 1.4 else min(0.35, (1.33 * v / 0.9 - c) / mu)
        assert A_vf == pytest.approx(max((v / 0.9 - c) / mu, least, 0) * 0.5 / 420)
    assert "Interface shear: minimum steel" in run.checks("interior-shear")


def test_debonding_in_place_of_harping(tmp_path):
    changes = {"L": "100 ft", "n_harped": 0, "n_debonded": "auto", "A_s_bot": "1.2 in^2"}
    run = Run(edited(tmp_path, "bulb-tee", **INTERIOR), changes)
    assert run.failures == []
    assert run["interior-strands.N_d"] > 0


def test_a_span_too_long_gives_the_best_try(tmp_path):
    run = Run(edited(tmp_path, "bulb-tee", only="interior-flexure"), {"L": "165 ft"})
    assert not run.ok
    assert "Service III: tension at the soffit" in run.failures
    (warning,) = run.warnings
    assert "conflicts with “Transfer: compression at the soffit”" in warning
    assert "Try a deeper girder" in warning


@pytest.mark.parametrize(
    "changes",
    [
        {"L": "58 ft"},
        {"L": "105 ft", "F_hold_max": "20 kip"},
        {"L": "80 ft", "k_harp": 0.3, "n_debonded": "auto"},
    ],
)
def test_the_search_finds_what_trying_every_pattern_finds(tmp_path, monkeypatch, changes):
    folder = edited(tmp_path, "bulb-tee", only="interior-shear")
    searched = Run(folder, changes)

    def every_pattern(search, trials):
        fewest = searched["interior-strands.N_p"] - 4
        each = patterns(search.grid, search.wishes, fewest, search.stagger, search.row_share)
        return next(one for one in list(each) if trials.first_failure(one) is None), ""

    monkeypatch.setattr(StrandSearch, "best", every_pattern)
    tables = [
        run.chapters["interior-strands"]["tables"] for run in (searched, Run(folder, changes))
    ]
    assert (searched.failures, tables[0]) == ([], tables[1])


def test_a_failure_that_no_pattern_mends_leaves_the_lightest_that_passes_the_rest(tmp_path):
    run = Run(edited(tmp_path, "bulb-tee", only="interior-service"), {"d_agg": "1.5 in"})
    assert "Spacing of the strands" in run.failures
    assert not [title for title in run.failures if title.startswith(("Transfer", "Service"))]
    assert run["interior-strands.N_p"] == book("bulb-tee")["interior-strands.N_p"]


def test_one_pattern_for_all_girders():
    changes = ("L=100 ft", "w_o=4.25 ft")
    each, same = book("bulb-tee", *changes), book("bulb-tee", *changes, "strand_pattern=same")
    assert each["interior-strands.N_p"] < each["exterior-strands.N_p"]
    tables = [
        run.chapters[f"{side}-strands"]["tables"][0]["si"]
        for run, side in ((same, "interior"), (same, "exterior"), (each, "exterior"))
    ]
    assert tables[0] == tables[1] == tables[2]


def test_other_spacings_and_girders(tmp_path):
    folder = edited(tmp_path, "bulb-tee", **INTERIOR)
    run = Run(folder, {"girder": "AASHTO IV", "L": "80 ft", "S": "7 ft", "h_hs": "0 in"})
    n = (7.5 / 4) ** 0.33
    K_g = n * (260_730 + 789 * (54 - 24.73 + 3.75) ** 2)
    DFM = 0.075 + (7 / 9.5) ** 0.6 * (7 / 80) ** 0.2 * (K_g / (12 * 80 * 7.5**3)) ** 0.1
    assert run["interior-distribution.DFM"] == pytest.approx(DFM)
    weight = 0.15 * (789 + 84 * 8 + 20 * 1.5) / 144
    assert run["interior-loads.M_DC1"] == pytest.approx(si(f"{weight * 80**2 / 8} kip*ft"))
    assert run.failures == []


def test_a_shape_known_only_by_its_properties_needs_dimensions(tmp_path):
    problem = refusal(edited(tmp_path, "bulb-tee", only="girder"), girder="Washington 120")
    assert "is not under [inputs]" in problem.message


def numbers(run):
    return {
        (name, index, step["name"]): step["si"]
        for name, chapter in run.chapters.items()
        for index, step in enumerate(chapter["steps"])
        if isinstance(step["si"], int | float)
    }


@pytest.mark.parametrize("name", ["bulb-tee", "two-span"])
def test_the_same_bridge_entered_in_si_gives_the_same_results(tmp_path, name):
    folder = edited(
        tmp_path, name, 'units = "US"', 'units = "SI"', "[code]", '[code]\nconstants = "US"'
    )
    metric = {"in": "mm", "ft": "m", "ksi": "MPa", "kcf": "kN/m^3", "ksf": "kPa", "kip": "kN"}
    metric |= {"kip/ft": "kN/m", "kip*ft": "kN*m", "kip*ft/ft": "kN*m/m", "in^2": "mm^2"}

    def converted(found):
        unit = metric.get(found[2])
        return f'"{si(found[0][1:-1]) / si(f"1 {unit}"):.15g} {unit}"' if unit else found[0]

    path = folder / "calcdoc.toml"
    text, count = re.subn(r'"([\d.]+) ([^" ]+)"', converted, path.read_text(encoding="utf-8"))
    path.write_text(text, encoding="utf-8")
    assert count > 30
    as_given = Run(edited(tmp_path / "us", name), {})
    assert numbers(Run(folder, {})) == pytest.approx(numbers(as_given), rel=1e-7, abs=1e-12)


def test_the_edition_changes_formulas_and_references(tmp_path):
    old = Run(edited(tmp_path, "bulb-tee", "edition = 2020", "edition = 2012", **INTERIOR), {})
    for run, E_c, limit, ref in (
        (old, 33_000 * 0.1475**1.5 * 7.5**0.5, -0.6 * 6, "5.8.2.1"),
        (book("bulb-tee"), 120_000 * 0.1475**2 * 7.5**0.33, -0.65 * 6, "5.7.2.1"),
    ):
        assert run["bridge.E_c"] == pytest.approx(si(f"{E_c} ksi"))
        assert run["interior-transfer.f_c_lim"] == pytest.approx(si(f"{limit} ksi"))
        assert run.checks("interior-shear")["Shear resistance"]["ref"] == ref


def test_a_withdrawn_method_is_refused_unless_it_is_a_departure(tmp_path):
    problem = refusal(edited(tmp_path, "bulb-tee", **INTERIOR), shear_method="vci-vcw")
    assert problem.where.file == "calcdoc.toml"
    assert '"vci_vcw_method" for vci-vcw' in problem.message
    named = '[[code.departure]]\nprovision = "vci_vcw_method"\nuse = "allowed"\n'
    named += 'reason = "Owner"\n[inputs]'
    run = Run(
        edited(tmp_path, "bulb-tee", "[inputs]", named, **INTERIOR), {"shear_method": "vci-vcw"}
    )
    assert run.steps("interior-web", "V_cw")[0]["ref"] == "Departure 1"


@pytest.mark.parametrize(
    ("name", "changes", "failing"),
    [
        ("pretensioned", ["L=30 m"], "Service III: tension at the soffit"),
        ("pretensioned", ["n_debonded=[0]"], "Transfer: tension at the top"),
        ("pretensioned", ["s_stirrups=[175 mm]"], "Shear resistance"),
        ("pretensioned", ["A_s_bot=0 mm^2", "w_b=100 mm"], "Longitudinal steel at the bearing"),
        ("pretensioned", ["n_strands=[13,13,1]", "n_debonded=[0]"], "Cover around the strands"),
        ("pretensioned", ["S=1050 mm"], "Distribution formulas apply: spacing"),
        ("post-tensioned", ["M_c=55 kN*m/m"], "Barrier: resistance at a joint"),
        ("two-span", ["n_pier=24"], "Pier: flexural resistance"),
        ("two-span", ["k_spans=[1,3]", "n_pier=60"], "No uplift at the abutment"),
        (
            "two-span",
            ["k_spans=[1,0.3]", "c_top=3.9 in"],
            "Pier: clear gap between layers",
        ),
        (
            "two-span",
            ["k_spans=[1,0.3]", "c_top=3.9 in"],
            "Spans are alike enough for every support to stay loaded",
        ),
    ],
)
def test_a_poor_design_fails(name, changes, failing):
    assert failing in book(name, *changes).failures


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        ("pretensioned", {"S": "4.7 m"}, "beyond Table A4-1"),
        ("pretensioned", {"L": "5.5 m"}, "reaches midspan"),
        ("pretensioned", {"stirrup_zones": [0.4]}, "stirrup_zones must give"),
        ("pretensioned", {"deck_bar": "16"}, "deck_bar: it must be one of"),
        ("two-span", {"k_spans": [0.8, 1]}, "L is the span designed"),
        ("post-tensioned", {"stressing_order": [1, 1, 2]}, "each of the 3 cables once"),
    ],
)
def test_bad_input_is_refused(name, changes, message):
    assert message in refusal(shipped.examples()[f"{name}-bridge"], **changes).message


def test_an_input_that_only_some_books_need_is_refused_at_its_own_line(tmp_path):
    folder = edited(tmp_path, "bulb-tee", "k_harp = { value = 0.4", "k_harp = { value = 0.5")
    problem = refusal(folder)
    line = (folder / "calcdoc.toml").read_text("utf-8").split("\n")[problem.where.line - 1]
    assert line.startswith("k_harp")
    assert problem.message.startswith("k_harp: it must be from 0.2 to 0.45")


@pytest.mark.parametrize("losses", ["stated", "approximate"])
def test_cables_need_the_refined_losses(tmp_path, losses):
    more = '[inputs]\nDelta_f_pt = "50 MPa"\nDelta_f_pT = "250 MPa"'
    folder = edited(
        tmp_path, "post-tensioned", "losses-refined", f"losses-{losses}", "[inputs]", more
    )
    assert "Use losses-refined" in refusal(folder).message


def test_young_girders_made_continuous_are_flagged(tmp_path):
    more = '[inputs]\nH = 70\nt_i = "1 day"\nt_d = "60 day"\nt_f = "20000 day"'
    changes = ("losses-stated", "losses-refined", "[inputs]", more)
    run = Run(edited(tmp_path, "two-span", *changes, only="interior-losses"), {})
    assert "Girders are old enough to neglect restraint moments" in run.failures


def test_girder_chapters_need_a_named_code(tmp_path):
    path = edited(tmp_path, "bulb-tee", only="bridge") / "calcdoc.toml"
    path.write_text(re.sub(r"(?s)\[code\].*(?=\[inputs\])", "", path.read_text("utf-8")), "utf-8")
    folder = tmp_path
    assert "name its code" in refusal(folder).message


@pytest.mark.parametrize("name", ["pretensioned", "two-span", "bulb-tee", "post-tensioned"])
def test_the_book_is_typeset(desk, name):
    assert desk.run("build", shipped.examples()[f"{name}-bridge"], "--out", desk.out).status == 0
    with pdfplumber.open(desk.out / f"{name}-bridge.pdf") as pdf:
        assert f"Sheet 2 of {len(pdf.pages)}" in pdf.pages[1].extract_text()
    tex = (desk.out / f"{name}-bridge.tex").read_text(encoding="utf-8")
    assert not re.search(r"\{@\w|further columns", tex)
