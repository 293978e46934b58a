"""Girders made continuous, over two spans and over three, against the model-computed reference."""

import re
from functools import cache

import pytest
from projects.books import Run, book, edited
from projects.comparing import US, assert_column, assert_steps, spacing
from projects.pier_reference import BOOK, ContinuousGirder

ENVELOPE = 5e-3
THREE_SPANS = (
    "value = [1, 1]",
    "value = [0.7, 1, 0.85]",
    "i_span = { value = 1",
    "i_span = { value = 2",
)
VARIANTS = {
    "two spans": ((), {}),
    "three spans": (THREE_SPANS, {"spans": (924, 1320, 1122), "designed": 1}),
    "general": (
        (*THREE_SPANS, '"vci-vcw"', '"general"'),
        {"spans": (924, 1320, 1122), "designed": 1},
    ),
}


def run_and_reference(folder, name):
    """The two-span book's interior girder, to the code as it stands, with no departure."""
    edits, changes = VARIANTS[name]
    tandems = ("double_tandem = { value = true", "double_tandem = { value = false")
    path = edited(folder, "two-span", *tandems, *edits, only="interior-shear") / "calcdoc.toml"
    path.write_text(
        re.sub(r"\[\[code\.departure\]\]\n(.+\n)+", "", path.read_text("utf-8")), "utf-8"
    )
    return Run(folder, {}), ContinuousGirder(**BOOK | changes)


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    return cache(lambda name: run_and_reference(tmp_path_factory.mktemp("book"), name))


@pytest.fixture(params=["two spans", "three spans"])
def case(request, cases):
    return cases(request.param)


def columns(run, unit, rel=ENVELOPE, **references):
    for address, reference in references.items():
        assert_column(run, f"interior-{address.replace('_', '.', 1)}", US, unit, reference, rel)


def test_permanent_loads(case):
    run, g = case
    columns(
        run, US.moment, 1e-3, effects_M_DC1=g.on_girder, effects_M_DW=lambda x: g.permanent(x)[2]
    )
    columns(run, US.force, 1e-3, effects_V_DW=lambda x: g.permanent(x, "V")[2])


def test_live_load(case):
    run, g = case
    columns(
        run, US.moment, effects_M_LL_IM=g.live, effects_M_LL_IM_neg=lambda x: g.live(x, "M", -1)
    )
    columns(
        run,
        US.force,
        effects_V_LL_IM=lambda x: g.live(x, "V"),
        effects_V_LL_IM_neg=lambda x: g.live(x, "V", -1),
    )


def test_factored_effects(case):
    run, g = case
    columns(
        run, US.moment, effects_M_u=g.factored, effects_M_u_min=lambda x: g.factored(x, "M", -1)
    )
    columns(run, US.force, web_V_u=g.V_u)


def test_stresses_and_flexure(case):
    run, g = case
    columns(
        run,
        US.stress,
        service_f_bot_III=lambda x: g.stress(x, 0, 0.8),
        service_f_bot_all=lambda x: g.stress(x, 0, 1, -1),
    )
    columns(run, US.moment, 1e-3, flexure_M_r=lambda x: g.resistance(x)["M_r"])


def test_deck_steel_over_the_worse_pier(case):
    run, g = case
    x = min((0, g.L), key=lambda x: g.factored(x, "M", -1))
    M_u, permanent, A_s = (
        -g.factored(x, "M", -1),
        -sum(g.permanent(x)),
        run["interior-pier.A_s"] / US.area,
    )
    assert_steps(run, "interior-pier", US.moment, ENVELOPE, M_u=M_u)
    assert_steps(run, "interior-pier", US.moment, M_r=g.hogging_resistance(A_s))
    assert g.hogging_resistance(A_s - 2 * 0.44) < M_u <= g.hogging_resistance(A_s)

    def stress(hogging):
        return g.bar_stress(hogging, A_s, 80 - 2.5 - 0.625 - 0.75 / 2)

    place = g.beam.supports[g.designed] + x
    sagging, hogging = (
        1.5 * 1.15 * g.factors(L)[2] * g.beam.envelope(place, "M", sign)["fat"]
        for sign, L in ((1, g.L), (-1, g.L_neg))
    )
    assert_steps(
        run, "interior-pier", US.stress, ENVELOPE, f_ss=stress(permanent - g.live(x, "M", -1)),
        Delta_f_s=stress(sagging - hogging), Delta_F_TH=24 - 0.33 * stress(permanent - sagging),
    )  # fmt: skip


def test_flexure_shear_and_web_shear(case):
    run, g = case
    columns(run, US.length, 1e-3, web_d_v=g.d_v)
    columns(run, US.force, web_V_cw=g.V_cw, web_V_ci=g.V_ci)


def test_the_shear_stress_is_limited_beside_the_pier_too(case):
    run, g = case
    by_the_pier = max(run.column("interior-web", "d_v")) / US.length
    v_u = g.V_u(by_the_pier) / (0.9 * g.b_w * g.d_v(by_the_pier))
    ends = run.checks("interior-shear")["End region needs no strut-and-tie design"]
    assert ends["utilisation"] >= v_u / (0.18 * g.f_c) * (1 - ENVELOPE)
    assert v_u > 0.1 * g.f_c


def test_principal_tension_is_sought_beside_the_pier_too():
    run = book("three-span")
    assert run["interior-web.x_w"] / US.length > 0.9 * 70 * 12
    assert run["interior-web.f_1"] / US.stress == pytest.approx(0.45, abs=0.005)  # model-computed


def test_the_top_steel_s_departure_is_an_omission_only_where_it_is_used(tmp_path):
    omission = "The top steel by the edition's rule"
    assert omission in str(book("two-span").data["not_checked"])
    early = Run(edited(tmp_path, "two-span", only="interior-strands"), {})
    assert omission not in str(early.data["not_checked"])
    assert "no chapter uses 'top_steel'" in str(early.warnings)


def test_general_procedure_under_hogging(cases):
    run, g = cases("general")
    A_s = run["interior-pier.A_s"] / US.area
    columns(
        run,
        US.force,
        web_V_c=lambda x: 0.0316 * 4.8 / (1 + 750 * g.strain(x, A_s)) * 6**0.5 * 8 * g.d_v(x),
    )


def test_stirrups_and_the_tension_in_the_deck_steel(case):
    run, g = case
    A_s, s, cot = (
        run["interior-pier.A_s"] / US.area,
        spacing(run, "interior-shear", US),
        cache(g.cot_theta),
    )
    at_pier = -min(g.factored(x, "M", -1) for x in (0, g.L)) / g.hogging_resistance(A_s) * A_s * 60

    def V_s(x):
        return 0.4 * 60 * g.d_v(x) * cot(x) / s(x)

    def tension(x):
        shear = g.V_u(x) / 0.9 - min(V_s(x), g.V_u(x) / 0.9) / 2
        return min(-g.factored(x, "M", -1) / 0.9 / g.d_v(x) + shear * cot(x), at_pier)

    columns(run, US.force, shear_V_s=V_s, shear_T_u_neg=tension)
