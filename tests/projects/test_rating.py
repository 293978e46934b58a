"""Load ratings, against PGSuper's results, closed forms and a model-computed reference."""

import csv
import json
import shutil
from math import pi, sqrt
from pathlib import Path

import pytest
from projects.rating_reference import TYPE_3, greatest_moment, shear_factor, web_resistance

from calcdoc.api import load
from calcdoc.errors import BuildError
from calcdoc.units import ft, kip

PROJECTS = Path(__file__).parents[2] / "projects"
PCI, TBEAM = PROJECTS / "girder-rating", Path(__file__).with_name("built-tbeam")
CRANE = (20, 25, 25, 25, 25), (12.3, 4.5, 14, 4.5)
PERMIT = {"permits": ["Crane: 20 25 25 25 25 kip at 12.3 4.5 14 4.5 ft"]}
CABLES = """n_cable = 22
P_jack = "680 kip"
jacking = "both ends"
d_duct = "3 in"
y_mid = ["5 in", "11 in"]
y_end = ["20 in", "68 in"]
z_mid = ["0 in", "0 in"]
z_end = ["0 in", "0 in"]
mu = 0.25
K_w = "0.0002 /ft"
Delta_set = "0.25 in"
stressing_order = [1, 2]
n_together = [1, 1]
"""
# The PCI girder: the permanent moment at midspan, M_n, and the distribution factors.
M_DC, M_N, DFM, DFV = 3277.5, 11_548, 0.7253, 0.8838


def rows(results, chapter="interior-rating", title="Rating factors"):
    columns = results[chapter].table(title)
    listed = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    levels = {"Inventory": " inventory", "Operating": " operating"}
    return {row["Vehicle"] + levels.get(row.get("Level"), ""): row for row in listed}


def summary(results):
    return rows(results, "rating-summary", "Load rating")


def copied(source, folder, *changes, more=""):
    shutil.copytree(source, folder, ignore=shutil.ignore_patterns("revisions"), dirs_exist_ok=True)
    text = (folder / "calcdoc.toml").read_text("utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    (folder / "calcdoc.toml").write_text(text + more, "utf-8")
    return folder


@pytest.fixture(scope="module")
def pci():
    return load(PCI).run()


@pytest.mark.parametrize(
    ("vehicle", "flexure", "service", "shear"),
    [
        ("HL-93 inventory", 1.62, 1.53, 1.61),
        ("HL-93 operating", 2.10, None, 2.13),
        ("Type 3", 3.99, 2.50, 4.07),
    ],
)
def test_agreement_with_pgsuper(pci, vehicle, flexure, service, shear):
    row = rows(pci)[vehicle]
    assert row["Flexure"] == pytest.approx(flexure, rel=0.02)
    assert row["Service III"] == (service and pytest.approx(service, rel=0.03))
    assert 0.88 * shear <= row["Shear"] <= shear


def test_the_example_is_whole_and_clean(pci):
    names = ["Type 3", "Type 3S2", "Type 3-3", "NRL", "SU4", "SU5", "SU6", "SU7", "EV2", "EV3"]
    assert list(rows(pci)) == list(summary(pci)) == ["HL-93 inventory", "HL-93 operating", *names]
    assert pci.ok and not pci.warnings
    doubts = str(json.loads(pci.json())["code"]["unconfirmed"])
    assert "MBE 6A.5.8" in doubts and "6A.4.5.4.2a-1" not in doubts


def test_service_III_drops_the_gain_from_surfacing_that_is_not_there(pci):
    assert rows(pci)["HL-93 inventory"]["Service III"] == pytest.approx(1.510, abs=0.002)
    assert rows(pci)["Type 3"]["Service III"] == pytest.approx(2.464, abs=0.003)


def test_shear_is_weakest_within_the_span_and_that_governs(pci):
    """At 24 ft, 42 strands lie in the lower half, 8.857 in above the soffit."""
    web = {"f_c": 6.5, "b_v": 6, "d_v": 79.5 - 8.857 - 5.374 / 2, "q_s": 2, "V_p": 25.72}
    web |= {"EA": 28_500 * 42 * 0.153, "F_po": 189 * 42 * 0.153}
    w_u, live = 1.25 * 8 * M_DC / 120**2, 1.45 * 1.33
    wanted = shear_factor(TYPE_3, 120, 24, w_u, live * DFM, live * DFV, **web)
    assert rows(pci)["Type 3"]["Shear in span"] == pytest.approx(wanted, rel=1e-3)
    row, least = summary(pci)["HL-93 inventory"], rows(pci)["HL-93 inventory"]["Shear in span"]
    assert (row["Limit state"], row["x"] / ft) == ("Shear", pytest.approx(24))
    assert least - 0.01 < row["Factor"] <= least < rows(pci)["HL-93 inventory"]["Shear"]
    assert pci.check("Rating factor: HL-93 inventory").utilisation == pytest.approx(1 / least)


def test_each_level_takes_its_own_factors(tmp_path):
    folder = copied(PCI, tmp_path)
    levels = ["legal", "emergency", "routine permit", "escorted permit", "multiple-trip permit"]
    axles = list(zip(CRANE[0], ("", *CRANE[1]), strict=True))
    lines = [f"{level},{level},{P},{s}" for level in levels for P, s in axles]
    (folder / "v.csv").write_text("\n".join(["Vehicle,Level,Load (kip),Spacing (ft)", *lines]))
    inputs = {
        "ADTT": 3000,
        "IM_legal": 0.2,
        "IM_permit": 0,
        "condition": "fair",
        "phi_system": 0.95,
    }
    inputs |= {"q_DW_now": "0.03 ksf", "surfacing_measured": True, "vehicle_file": "v.csv"}
    results = load(folder).run(inputs | {"rated_levels": ["legal", "emergency", "permit"]})
    M_D, M = M_DC + 0.03 * 8 * 120**2 / 8, greatest_moment(CRANE, 120, 60)
    alone = 0.4121  # 0.06 + (9/14)^0.4 (9/120)^0.3 (K_g / 12 L t³)^0.1, over 1.2
    # 120 kip over 35.3 ft is more than 3 kip/ft.
    shares = [1.375 * 1.2 * DFM, 1.3 * 1.1 * DFM, 1.25 * DFM, 1.1 * alone, 1.4 * alone]
    for level, share in zip(levels, shares, strict=True):
        wanted = (0.95 * 0.95 * M_N - 1.25 * M_D) / (share * M)
        assert rows(results)[level]["Flexure"] == pytest.approx(wanted, rel=4e-3), level
    found = [rows(results)[level]["Service I"] for level in levels]
    assert found[:2] == [None, None] and found[2] == found[3] == found[4]
    # The strands at 90 % of yield, on a lever arm of 60 to 70 in, bound the moment.
    assert 60 < (found[2] * DFM * M + M_D) * 12 / (7.344 * 218.7) < 70


def test_lost_strands_lead_to_posting():
    loss = {"n_lost": [12], "lost_from": ["70 ft"], "lost_to": ["75 ft"]}
    results = load(PCI).run(loss | {"flexure_method": "approximate", "f_prime_cd_test": "5 ksi"})
    A_ps, d_p = 36 * 0.153, 79.5 - (332 - 24) / 36
    c = A_ps * 270 / (0.85 * 5 * 0.8 * 108 + 0.28 * A_ps * 270 / d_p)
    M_n = A_ps * 270 * (1 - 0.28 * c / d_p) * (d_p - 0.4 * c) / 12
    room = M_n - 1.25 * M_DC * 70 * 50 / 3600
    wanted = room / (1.45 * 1.33 * DFM * greatest_moment(TYPE_3, 120, 70))
    assert rows(results)["Type 3"]["Flexure"] == pytest.approx(wanted, rel=1e-3)
    row, RF = summary(results)["NRL"], rows(results)["NRL"]["Service III"]
    assert 0.3 < RF < 1 and row["x"] / ft == pytest.approx(70)
    assert row["Safe load (tons)"] == pytest.approx(40 * RF - 0.05, abs=0.05)
    assert row["Posting (tons)"] == pytest.approx(40 * (RF - 0.3) / 0.7 - 0.05, abs=0.05)
    assert "Rating factor: NRL" in [check.title for check in results.failures]


def test_a_span_that_cannot_carry_itself_is_closed_and_a_long_one_has_a_lane_case():
    found = summary(load(PCI).run(L="210 ft", rated_levels=["legal"]))
    assert "Lane-type, long span" in found
    assert {(row["Factor"], row["Posting (tons)"]) for row in found.values()} == {(0, "Closed")}


def test_too_little_steel_lessens_the_capacity():
    few = {"L": "45 ft", "n_strands": [6], "n_harped": 0, "rated_levels": ["legal"]}
    results = load(PCI).run(few)
    tables = {"Resistance to sagging": "M_r", "Prestress and cracking": "M_cr_f"}
    M_r, M_cr, M_D = (
        results["interior-capacity"].table(title)[name][-1] / (kip * ft)
        for title, name in (tables | {"Permanent loads": "M_DC"}).items()
    )
    M_L = 1.45 * 1.33 * results["interior-distribution"]["DFM"] * greatest_moment(TYPE_3, 45, 22.5)
    K = M_r / min(M_cr, 1.33 * (1.25 * M_D + M_L))
    assert K < 0.99
    wanted = (K * M_r - 1.25 * M_D) / M_L
    assert rows(results)["Type 3"]["Flexure"] == pytest.approx(wanted, rel=2e-3)


def test_an_old_t_beam():
    results = load(TBEAM).run(PERMIT | {"f_prime_c_test": "3.5 ksi", "s_stirrup": "24 in"})
    found, A_s, d = rows(results), 8 * pi * 1.27**2 / 4, 32 - 2.635 - 2.77 / 2
    a = A_s * 40 / (0.85 * 3.5 * 78)
    w_DC, w_DW = (78 * 6 + 16 * 26) / 144 * 0.15 + 0.15, 0.04 * 6.5
    w_u, DF = 1.25 * w_DC + 1.5 * w_DW, results["distribution"]
    wanted = min(
        (0.9 * A_s * 40 * (d - a / 2) / 12 - w_u * x * (40 - x) / 2)
        / (1.45 * 1.33 * DF["DFM"] * greatest_moment(TYPE_3, 40, x))
        for x in (16, 18, 20)
    )
    assert found["Type 3"]["Flexure"] == pytest.approx(wanted, rel=1e-4)
    assert found["Type 3"]["Service III"] is None

    # The stirrups are fewer than the minimum, which is at 16.6 in.
    d_v, live = d - a / 2, 1.45 * 1.33
    web = {"f_c": 3.5, "b_v": 16, "d_v": d_v, "q_s": pi / 8 * 40 / 24, "EA": 29_000 * A_s}
    web["k_beta"] = 51 / (39 + d_v)
    wanted = min(
        shear_factor(TYPE_3, 40, x, w_u, live * DF["DFM"], live * DF["DFV"], **web)
        for x in range(4, 21, 2)
    )
    assert found["Type 3"]["Shear in span"] == pytest.approx(wanted, rel=2e-3)

    n = 29_000 / (120_000 * 0.145**2 * 3.5**0.33)
    c = (
        sqrt(
            (n * A_s) ** 2 + 2 * 62 * 6 * n * A_s + (62 * 6) ** 2 + 16 * (62 * 36 + 2 * n * A_s * d)
        )
        - 372
        - n * A_s
    ) / 16
    I_cr = 78 * c**3 / 3 - 62 * (c - 6) ** 3 / 3 + n * A_s * (d - c) ** 2
    wanted = min(
        (36 * I_cr / (n * (32 - 2.635 - c)) / 12 - (w_DC + w_DW) * x * (40 - x) / 2)
        / (1.33 * DF["DFM"] * greatest_moment(CRANE, 40, x))
        for x in (16, 18, 20)
    )
    assert found["Crane"]["Service I"] == pytest.approx(wanted, rel=1e-3)
    exterior = rows(results, "exterior-rating")["NRL"]["Flexure"]
    assert exterior < found["NRL"]["Flexure"] and summary(results)["NRL"]["Girder"] == "Exterior"
    assert not [check for check in results.checks if "depth" in check.title]


def test_an_existing_post_tensioned_girder(tmp_path):
    """It is weakest where the upper of its two cables has just left the lower half."""
    text = (PCI / "calcdoc.toml").read_text("utf-8")
    strands = text[text.index("n_strands =") : text.index("stirrup_bar =")]
    changes = [("built-pretensioned", "built-post-tensioned"), (strands, CABLES)]
    changes += [("strain-compatibility", "approximate"), ('"4 ksi"', '"5 ksi"')]
    results = load(copied(PCI, tmp_path, *changes)).run(rated_levels=["legal"])
    found, live = rows(results)["Type 3"], 1.45 * 1.33
    DF = results["interior-distribution"]["DFM"]

    def section(A_ps, d_p):
        c = A_ps * 270 / (0.85 * 5 * 0.8 * 108 + 0.28 * A_ps * 270 / d_p)
        return A_ps * 270 * (1 - 0.28 * c / d_p), d_p - 0.4 * c

    u = sqrt((79.5 / 2 - 11) / (68 - 11))  # from midspan, over half the girder's length
    x, A_ps = 60 - 60.5 * u, 22 * 0.153
    T, arm = section(A_ps, 79.5 - 5 - 15 * u**2)
    room = T * arm / 12 - 1.25 * M_DC * x * (120 - x) / 3600
    wanted = room / (live * DF * greatest_moment(TYPE_3, 120, x))
    assert found["Flexure"] == pytest.approx(wanted, rel=1e-3)

    table = results["interior-capacity"].table("The web")
    (at,) = (i for i, place in enumerate(table["x"]) if abs(place / ft - x) < 0.01)
    lift = 2 * u * (57 + 15) / 726 * A_ps  # for each ksi in the strands
    assert 150 < table["V_p"][at] / kip / lift < 190 and not table["V_p"][-1]
    web = {"f_c": 6.5, "b_v": 6, "d_v": arm}
    web |= {"q_s": 2 * (1 - 2 * (3 / 6) ** 2), "V_p": table["V_p"][at] / kip}
    web |= {"EA": 28_500 * A_ps, "F_po": 189 * A_ps}
    wanted = shear_factor(TYPE_3, 120, x, 1.25 * 8 * M_DC / 120**2, live * DF, live * DFV, **web)
    assert found["Shear in span"] == pytest.approx(wanted, rel=2e-3)
    assert "hauling vehicles, which may need posting" in results.json()


def test_hogging_of_two_equal_spans(tmp_path):
    """The pier's ordinate for a load at a is a (1 - a² / L²) / 4."""
    spans = 'spans = ["100 ft", "100 ft"]\ne_pier = "1 ft"\nn_pier = 20\nd_pier = ["3 in"]'
    results = load(copied(PCI, tmp_path, ('L = "120 ft"', spans))).run(PERMIT)

    def hogging(axles, gaps):
        offsets = [sum(gaps[:n]) for n in range(len(axles))]
        fronts = (tenth / 10 for tenth in range(2400))
        trains = ([min(f - o, 200 - f + o) for o in offsets] for f in fronts)
        return max(
            sum(P * a * (1 - a**2 / 100**2) / 4 for P, a in zip(axles, at, strict=True) if a > 0)
            for at in trains
        )

    T = 20 * 0.44 * 60
    room = 0.9 * T * (76.5 - T / (0.85 * 6.5 * 26) / 2) / 12 - 1.25 * 0.1 * 100**2 / 8
    share, lane = results["interior-distribution"]["DFM_neg"], 100**2 / 8
    type_3_3, gaps = [12, 12, 12, 16, 14, 14], [15, 4, 15, 16, 4]
    two = max(hogging([8, 32, 32] * 2, [14, 14, gap, 14, 14]) for gap in range(50, 70, 2))
    for name, M in {
        "HL-93 inventory": 1.75 * 0.9 * (1.33 * two + 0.64 * lane),
        "Lane-type, pier": 1.45
        * (0.75 * 1.33 * hogging(type_3_3 * 2, [*gaps, 30, *gaps]) + 0.2 * lane),
        "Crane": 1.30 * (1.33 * hogging(*CRANE) + 0.2 * lane),
    }.items():
        # So few bars fall short of the cracking moment, too.
        M_r, M_D = room + 156.25, 156.25
        M_min = min(results["interior-hogging"]["M_cr_neg"] / (kip * ft), 1.33 * (M_D + share * M))
        wanted = (min(M_r / M_min, 1) * M_r - M_D) / (share * M)
        assert rows(results)[name]["Flexure"] == pytest.approx(wanted, rel=1e-3), name
    # A short truck sags beside the pier when its shear is greatest, but hogs a little further on.
    web = results["interior-capacity"].table("The web")
    x = web["x"][-1] / ft
    V_D = 1.25 * (8 * 3097.5 / 120**2 * (x - 49.5) + 0.1 * (x - 37.5))
    V_L = 1.45 * 1.33 * DFV * 44  # it leaves no more than 6 kip to the other supports
    bars = {"f_c": 6.5, "b_v": 6, "d_v": 0.9 * 76.5, "q_s": 2, "EA": 29_000 * 8.8}
    V_u = V_D + rows(results)["Type 3"]["Shear"] * V_L
    assert V_u <= web_resistance(0, V_u, V_p=-web["V_p"][-1] / kip, **bars) < 1.1 * V_u


@pytest.mark.parametrize("name", ["tbeam-bridge", "post-tensioned-bridge"])
def test_a_design_book_takes_it_with_one_block(tmp_path, name):
    """With the design's own loads, the factor follows from its resistance and factored moment."""
    folder = copied(PROJECTS / name, tmp_path, more='\n[[part]]\ntemplate = "rating"\n')
    results = load(folder).run(rated_levels=["design"])
    assert {"interior-rating", "exterior-rating"} <= set(results.chapters)
    if name == "tbeam-bridge":
        M_r, M_u = results["flexure"]["M_r"], results["strength"]["M_u"]
        M_L = 1.75 * results["strength"]["M_LL_IM"]
    else:
        design = results["flexure"].table("Flexural resistance")
        M_r, M_u = (
            design[column][design["M_u"].index(max(design["M_u"]))] for column in ("M_r", "M_u")
        )
        M_L = 1.75 * max(results["effects"].table("Unfactored moments")["M_LL_IM"])
    wanted = 1 + (M_r - M_u) / M_L
    assert rows(results)["HL-93 inventory"]["Flexure"] == pytest.approx(wanted, rel=0.01)


def test_a_rating_never_steers_the_design_that_it_rates(tmp_path):
    design = [("built-pretensioned-girder", "pretensioned-girder"), ('"120 ft"', '"70 ft"')]
    design += [("n_strands = [12, 12, 8, 4, 2, 2, 2, 2, 2, 2]", 'n_strands = "auto"')]
    design += [("n_harped = 12", "n_harped = 4"), ('q_DW_now = "0 ksf"', 'q_DW_now = "0.3 ksf"')]
    results = load(copied(PCI, tmp_path, *design)).run(rated_levels=["design"])
    # More strands would have carried this surfacing.
    assert {check.chapter for check in results.failures} == {"interior-rating"}


@pytest.mark.parametrize("name", ["n_strands", "n_harped", "y_harped", "s_stirrups"])
def test_auto_is_refused_without_a_design(name):
    with pytest.raises(BuildError, match="takes the steel as built"):
        load(PCI).run({name: "auto"})


@pytest.mark.parametrize(
    ("vehicle", "complaint"),
    [
        ("Two: 10 20 kip at 4 5 ft", "one fewer than the axles: 1, not 2"),
        ("Two: 10 20 at 4 ft", "then one unit"),
        ("Two: 10 20 ft at 4 ft", "an axle load must be from"),
        ("Two: 10 -20 kip at 4 ft", "an axle load must be from"),
        ("Two: 10 20 kip at 0 ft", "a spacing must be from"),
        ("Two: 10 20 20 kip at 4-6 4-8 ft", "only one spacing may vary"),
        ("NRL: 10 20 kip at 4 ft", "standard vehicle"),
        (f"Long: {'9 ' * 101}kip at {'4 ' * 100}ft", "the limit is 100"),
        ("Just words", "no name and colon"),
    ],
)
def test_a_wrong_vehicle_is_refused_at_its_line(tmp_path, vehicle, complaint):
    listed = f'[inputs]\nlegal_trucks = [\n"Good: 10 kip",\n"{vehicle}",\n]\n'
    folder = copied(PCI, tmp_path, ("[inputs]\n", listed))
    with pytest.raises(BuildError, match=complaint) as refusal:
        load(folder).run()
    ((where, _),) = [(problem.where, problem.message) for problem in refusal.value.problems]
    assert vehicle in (folder / where.file).read_text("utf-8").split("\n")[where.line - 1]


def test_every_wrong_row_of_a_table_of_vehicles_is_named(tmp_path):
    folder = copied(TBEAM, tmp_path)
    lines = ["Vehicle;Level;Load (kN);Spacing (m)", "A;legal;50;", ";;60;", "B;heavy;50;"]
    lines += ["C;legal;50;3,5", "D;Legal;50;", "D;emergency;50;4", "A;legal;50;", "E;legal;5000;"]
    (folder / "v.csv").write_text("\n".join(lines))
    with pytest.raises(BuildError) as refusal:
        load(folder).run(vehicle_file="v.csv")
    assert [str(p.where) for p in refusal.value.problems] == [
        f"v.csv:{n}" for n in (3, 4, 5, 7, 8, 9)
    ]


def test_a_loss_that_cannot_be_is_refused_at_its_input(tmp_path):
    loss = '[inputs]\nn_lost = [5]\nlost_to = ["3 ft"]\n'
    with pytest.raises(BuildError, match=r"calcdoc.toml:\d+: n_lost: row 1 has 4"):
        load(copied(TBEAM, tmp_path, ("[inputs]\n", loss))).run()


def test_one_permit_over_an_inventory_with_a_bad_row(desk):
    folder, out = copied(PCI, desk.folder), desk.root / "swept"
    with (folder / "inventory.csv").open("a", encoding="utf-8") as inventory:
        inventory.write("Typo,120,9,awful,0,100,[0],[0],[0]\n")
    options = ["--keep", "Bridge", "--jobs", 1, "--out", out, "--set", "rated_levels=permit"]
    options += ["--set", f"permits={PERMIT['permits'][0]}"]
    assert desk.run("sweep", folder, "--cases", folder / "inventory.csv", *options).status == 2
    table = list(csv.DictReader((out / "sweep.csv").read_text("utf-8-sig").splitlines()))
    assert [row["status"] for row in table] == ["OK", "OK", "NOT OK", "ERROR"]
    alone = load(PCI).run(PERMIT | {"rated_levels": ["permit"]})
    assert 1 / float(table[0]["Crane"]) == pytest.approx(
        alone.check("Permit rating factor: Crane").utilisation
    )
    assert "Interior; x = " in table[2]["Crane: governed by"]


def test_the_report_opens_with_its_summary_and_names_stay_text(desk):
    name = "Smith_&_*Sons* {L} $5"
    copied(TBEAM, desk.folder)
    options = ["--set", "rated_levels=permit", "--set", f"permits={name}: 60 60 kip at 4 ft"]
    pages = desk.pages(None, *options)
    assert "Load rating" in pages[1] and "NOT OK" in pages[1] and "may not cross" in pages[1]
    assert "further columns" not in pages[1]
    assert sum(f".1 {name}" in page for page in pages) == 2


def test_a_sagging_section_that_is_rated_on_the_bars_of_the_deck_says_so(desk):
    spans = 'spans = ["100 ft", "100 ft"]\ne_pier = "1 ft"\nn_pier = 40\nd_pier = ["3 in"]'
    stirrups = [('["12 in"]', '["30 in", "4 in"]'), ("zones = [0.5]", "zones = [0.9, 1]")]
    copied(PCI, desk.folder, ('L = "120 ft"', spans), *stirrups)
    out = desk.root / "out"
    desk.run("build", desk.folder, "--format", "html", "--out", out, "--set", "rated_levels=design")
    (page,) = out.glob("*.html")
    assert "it leaves the section sagging" in page.read_text("utf-8")
