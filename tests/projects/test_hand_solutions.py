"""The books that follow hand solutions, against values from an independent program."""

import pytest
from projects.books import Run, book, edited, expected, si

from calcdoc.aashto import prestress
from calcdoc.interpreter.code import under
from calcdoc.project.code import Code
from calcdoc.units import ft, inch, kip, ksi

FOOT = 0.3048
# Enveloped live load is in these, so they are held to 0.5 % and the rest to 0.1 %.
ENVELOPES = ("M_LL", "V_LL", "M_max", "M_cI", "M_u_min", "V_max", "V_sI")
# Where a value passes through zero: a fiftieth of the last figure that the hand solution prints.
FLOORS = {"kip*ft": "0.02 kip*ft", "kip": "0.002 kip", "ksi": "0.00002 ksi", "in": "0 in"}


@pytest.mark.parametrize("name", ["pretensioned", "two-span"])
def test_values(name):
    wanted = {address: si(value) for address, value in expected(name)}
    found = {address: book(name)[address] for address in wanted}
    assert found == pytest.approx(wanted, rel=1e-3, abs=0)


def station_table(name):
    headings, units, *rows = expected(f"two-span-{name}")
    for row in rows:
        for column, unit, cell in list(zip(headings, units, row, strict=True))[1:]:
            if cell:
                share = 5e-3 if column.startswith(ENVELOPES) else 1e-3
                value = pytest.approx(si(f"{cell} {unit}"), rel=share, abs=si(FLOORS[unit]))
                yield column, float(row[0]), value


@pytest.mark.parametrize(
    ("name", "chapter"),
    [
        ("moments", "effects"),
        ("shears", "effects"),
        ("factored-shears", "effects"),
        ("transfer", "transfer"),
        ("service", "service"),
    ],
)
def test_station_tables(name, chapter):
    wanted = {(c, x): value for c, x, value in station_table(name) if c != "without_tandems"}
    found = {(c, x): book("two-span").at(f"interior-{chapter}", c, x * FOOT) for c, x in wanted}
    assert found == wanted


def test_factored_moments():
    """The lecture's table turns to the hogging live load at 88 ft, or at 99 ft in Strength I."""
    for column, x, value in station_table("factored-moments"):
        if column == "M_max":
            column += "_neg" if x >= 99 else "_pos"
        elif column != "M_u_min" and x >= 88:
            column += "_neg"
        assert book("two-span").at("interior-effects", column, x * FOOT) == value, (column, x)


def test_hogging_without_the_pair_of_tandems():
    run = book("two-span", "double_tandem=false")
    for column, x, value in station_table("moments"):
        if column == "without_tandems":
            assert run.at("interior-effects", "M_LL_IM_neg", x * FOOT) == value, x


@pytest.mark.parametrize(
    ("name", "utilisation"), [("pretensioned", 12 / 27), ("two-span", 12 / 44)]
)
def test_the_debonded_share_fails_and_is_accepted(name, utilisation):
    check = book(name).checks("exterior-strands")["Debonded share of all strands"]
    assert (check["ok"], check["utilisation"]) == (False, pytest.approx(utilisation / 0.25))
    assert check["accepted"]
    assert book(name).ok


@pytest.mark.parametrize(
    ("change", "limit"), [("s_top=9 in", "6.573084 in"), ("gamma_e=0.75", "6.008642 in")]
)
def test_top_deck_bars_that_do_not_control_cracks(change, limit):
    run = book("two-span", change)
    assert run["deck.s_cr#2"] == pytest.approx(si(limit), rel=1e-3)
    assert "Deck, top: crack control" in run.failures


@pytest.mark.parametrize(("girders", "factor"), [(5, 0.7166667), (6, 0.7023810)])
def test_the_rigid_section_with_more_girders(girders, factor):
    run = book("pretensioned", f"N_g={girders}")
    assert run["exterior-distribution.DF_rigid"] == pytest.approx(factor)


def test_diaphragms_as_point_loads():
    run = book("pretensioned", "diaphragm_load=point")
    found = [run[f"{girder}-loads.M_dia"] for girder in ("interior", "exterior")]
    assert found == pytest.approx([76_032, 38_016])


def test_the_outline_in_place_of_the_stated_properties():
    assert book("pretensioned", "girder=outline")["girder.I_g"] == pytest.approx(
        0.1164838, rel=1e-6
    )


@pytest.mark.parametrize("name", ["tbeam", "pretensioned", "two-span"])
def test_every_difference_from_the_hand_solution_is_explained(name):
    values = [value for part in book(name).data["comparisons"] for value in part["values"]]
    assert len(values) > 40
    assert [value["name"] for value in values if value["computed"] is None] == []
    assert [value["name"] for value in values if value["agrees"] == bool(value["note"])] == []
    assert not book(name).warnings


def test_the_lecture_s_estimate_for_a_type_IV_girder():
    moments = [moment * kip * ft for moment in (1209.98 + 1179.03, 347.81, 0)]
    S_b, S_bc = 10521.33 * inch**3, 16876.83 * inch**3
    f_b = prestress.soffit_stress(*moments, 0.8, (1423.00 + 602.72) * kip * ft, S_b, S_bc)
    with under(Code(constants="US")):
        f_cpe = f_b - prestress.service_tension_limit(5 * ksi, False)
    P_e = prestress.force_needed(f_cpe, 788.4 * inch**2, 22.75 * inch, S_b)
    assert [f_b / ksi, f_cpe / ksi, P_e / kip] == pytest.approx([4.124351, 3.699498, 1078.362])


def test_the_lecture_s_sidewalks_and_cables(tmp_path):
    changes = {"N_g": 4, "b_sw": "27 in", "w_bar": "0.4 kip/ft", "w_sw": "0.2 kip/ft"}
    run = Run(edited(tmp_path, "bulb-tee", only="interior-loads"), changes)
    assert run["interior-loads.w_DC2"] == pytest.approx(si("0.3 kip/ft"))
    found = [book("post-tensioned")[f"strands.{name}"] for name in ("A_cable", "P_pu", "f_pj")]
    assert found == pytest.approx([1184.4e-6, 2204.4e3, 1418.44e6], rel=1e-3)
