"""The post-tensioned book and variants of it, against the model-computed reference."""

import math
from functools import cache

import numpy
import pytest
from projects.books import Run, book, edited
from projects.cable_reference import BOOK, CabledGirder
from projects.comparing import SI, assert_column, assert_steps, spacing
from projects.girder_reference import Strands

from projects import traffic_reference as traffic

ONE_END = (
    '"both ends"',
    '"left end"',
    '"-150 mm", "150 mm"',
    '"0 mm", "0 mm"',
    '"115 mm", "115 mm", "230 mm"',
    '"115 mm", "230 mm", "345 mm"',
)
STACKED = {
    "both_ends": False, "shifts": (0, 0, 0),
    "strands": (Strands(12, 115, 410), Strands(12, 230, 800), Strands(12, 345, 1190)),
}  # fmt: skip
# With this much friction and little slip, the set dies out before midspan.
SHORT_SET = ('"6 mm"', '"2 mm"', '"0.00066 /m"', '"0.003 /m"')
ONE_BY_ONE = ("value = [1, 2]", "value = [1, 1, 1]")
VARIANTS = {
    "as shipped": ((), {}),
    "short set, 2012": (
        (*SHORT_SET, *ONE_BY_ONE, "edition = 2020", "edition = 2012"),
        {"slip": 2, "K": 3e-6, "edition": 2012, "stages": ((2,), (0,), (1,))},
    ),
    "one end": (ONE_END, STACKED),
    "one end, long set": ((*ONE_END, '"6 mm"', '"20 mm"'), STACKED | {"slip": 20}),
}


@pytest.fixture(scope="module", params=VARIANTS)
def case(request, tmp_path_factory):
    edits, changes = VARIANTS[request.param]
    girder = CabledGirder(**BOOK | changes)
    if not edits:
        return book("post-tensioned"), girder
    return Run(edited(tmp_path_factory.mktemp("book"), "post-tensioned", *edits), {}), girder


def columns(run, unit, **references):
    for address, reference in references.items():
        assert_column(run, address.replace("_", ".", 1), SI, unit, reference)


def test_the_book_passes_with_no_warning():
    assert (book("post-tensioned").failures, book("post-tensioned").warnings) == ([], ())


def test_the_lectures_cable():
    run = book("post-tensioned")
    assert_steps(run, "strands", SI.area, A_cable=1184.4)
    assert_steps(run, "strands", SI.force, P_pu=2204.4e3)
    assert_steps(run, "strands", SI.stress, f_pj=1418.44)
    # Each jack would draw out 97.11 mm if there were no friction.
    assert all(0.094 < each < 0.09711 for each in run.column("stressing", "Delta_l").values())


def test_friction_set_and_elongation(case):
    run, g = case
    references = {
        "f_anchor": (SI.stress, lambda i: g.anchored(i)[0]),
        "f_peak": (SI.stress, lambda i: g.anchored(i).max()),
        "Delta_l": (SI.length, g.elongation),
    }
    for name, (unit, reference) in references.items():
        found = [value / unit for value in run.column("stressing", name).values()]
        assert found == pytest.approx([reference(i) for i in range(3)], rel=1e-3), name


def test_linear_friction_serves_for_the_set(case):
    _, g = case
    assert g.anchored(2) == pytest.approx(g.anchored(2, linear=False), rel=5e-3)


def test_losses(case):
    run, g = case
    assert_steps(run, "stressing", SI.stress, Delta_f_pES=g.shortening)
    assert_steps(run, "losses", SI.stress, **{f"Delta_f_p{k}": v for k, v in g.refined.items()})
    columns(
        run,
        SI.stress,
        stressing_f_pt=lambda x: g.f_pt_at(g.z(x)),
        losses_f_pe=lambda x: g.f_pe(g.z(x)),
    )


def test_stresses_on_the_net_section(case):
    run, g = case

    def final(y):
        return lambda x: g.net(g.z(x)).stress(
            y, g.M_bed(g.z(x)), **g.prestress(g.z(x), g.f_pt_at(g.z(x)))
        )

    forces = [12 * g.A_p * g.anchored(i) for i in range(3)]

    def staged(y, width, pick):
        def extreme(x):
            z, net = g.z(x), g.net(g.z(x))

            def at_tips(i):
                P = numpy.interp(z, g.places, forces[i])
                sideways = P * g.offset(i, z) * width / 2 / g.sideways_inertia(z)
                return (
                    net.stress(y, 0, P, g.height(g.strands[i], z)) + numpy.array([1, -1]) * sideways
                )

            each = [sum(map(at_tips, stage)) for stage in g.stages]
            return net.stress(y, g.M_bed(z)) + pick(numpy.cumsum(each, axis=0))

        return extreme

    columns(run, SI.stress, transfer_f_top=final(1600), transfer_f_bot=final(0))
    for face, y, width in (("top", 1600, 800), ("bot", 0, 550)):
        for pick in (numpy.max, numpy.min):
            address, found = f"transfer.f_{face}_{pick.__name__}", staged(y, width, pick)
            assert_column(run, address, SI, SI.stress, found, scale=0.63 * 38**0.5)


def test_an_offset_cable_pulled_alone_cracks_the_top_flange():
    assert "Stressing: tension at the top" in book("post-tensioned", "n_together=[1,1,1]").failures


def test_cables_that_do_not_balance_are_flagged():
    lopsided = book("post-tensioned", "z_mid=[0 mm,150 mm,0 mm]")
    assert "The cables balance about the web" in lopsided.failures


def test_service_and_flexure(case):
    run, g = case
    columns(
        run,
        SI.moment,
        effects_M_u=g.factored,
        flexure_M_r=lambda x: g.resistance(x)["M_r"],
        flexure_M_cr_f=g.M_cr,
    )
    columns(
        run,
        SI.stress,
        service_f_top_all=lambda x: g.stress(x, 1600, 1) + g.from_shrinkage(1600),
    )

    assert_steps(run, "service", SI.stress, f_bot_ds=g.from_shrinkage(0))
    shrinkage = run["service.f_bot_ds"] / SI.stress
    found = run.column("service", "f_bot_III")
    assert [f / SI.stress - shrinkage for f in found.values()] == pytest.approx(
        [g.stress(x / SI.length, 0, 0.8) for x in found], rel=1e-3, abs=1e-3
    )


def test_shear_with_ducts(case):
    run, g = case
    ducts = {"b_v": 200 - 65 / 4} if g.edition == 2012 else {"duct": 1 - 2 * (65 / 200) ** 2}
    s = spacing(run, "shear", SI)
    at = cache(lambda x: g.shear(x, s(x), **ducts))
    wanted = {
        "web_d_v": SI.length, "web_V_p": SI.force, "web_V_c": SI.force, "shear_V_s": SI.force,
        "shear_V_r": SI.force, "shear_v_u": SI.stress, "shear_T_V": SI.force,
    }  # fmt: skip
    for address, unit in wanted.items():
        name = address.partition("_")[2]
        columns(run, unit, **{address: lambda x, name=name: at(x)[name]})


def test_interface_shear(case):
    run, g = case
    columns(run, SI.flow, shear_V_ui=lambda x: g.V_u(x) / g.joint_arm(x))
    s = spacing(run, "shear", SI)
    columns(run, SI.flow, shear_V_ri=lambda x: 0.9 * (1.9 * 800 + g.A_v * 420 / s(x)))


def test_camber(case):
    run, g = case
    assert_steps(run, "deflection", SI.length, Delta_p=g.camber())
    truck, lane = traffic.live_sag(g.L, g.E_c * g.c.I, traffic.SI)
    assert_steps(run, "deflection", SI.length, Delta_LL=2 / 4 * max(truck, truck / 4 + lane))


def test_bearing_and_bursting():
    run, P_u = book("post-tensioned"), 1.2 * 1680e3
    sines = [math.sin(math.atan(4 * rise / 26700)) for rise in (295, 685, 960)]
    assert_steps(
        run,
        "anchorages",
        SI.force,
        P_r=0.8 * 0.7 * 38 * 390 / 270 * (270**2 - math.pi * 65**2 / 4),
        T_one=0.25 * P_u * (1 - 270 / 1600) + 0.5 * P_u * sines[2],
        T_all=0.75 * P_u * (1 - 1050 / 1600) + 0.5 * P_u * sum(sines),
        T_across=0.75 * P_u * (1 - 270 / 550),
        T_spall=0.06 * P_u,
    )
    assert_steps(run, "anchorages", SI.length, l_burst=1600, d_one=410 + 5 * 390 * sines[2])


def test_a_lopsided_layout_pulled_from_one_end(tmp_path):
    edits = (*ONE_END[:2], '"800 mm", "1190 mm"', '"700 mm", "1190 mm"', "[3, 1, 2]", "[1, 2, 3]")
    run = Run(edited(tmp_path, "post-tensioned", *edits, only="anchorages"), {})
    # The turn includes the cusp in plan at midspan.
    g = CabledGirder(**BOOK | {"both_ends": False})
    lost = (g.pulled(0)[0] - g.pulled(0)[-1]) * SI.stress
    assert run.column("stressing", "Delta_f_pF")[1] == pytest.approx(lost, rel=1e-3)
    # The first cable, and the group, point away from mid-depth.
    d_one = 410 - 5 * 390 * math.sin(math.atan(4 * 295 / 26700))
    assert_steps(run, "anchorages", SI.length, d_one=d_one)
    assert_steps(
        run, "anchorages", SI.force, T_burst=run["anchorages.T_one"] * 1600 / (2.5 * d_one)
    )
    for condition in ("slope of the group", "closely spaced plates"):
        assert f"Bursting formulas apply: {condition}" in run.failures


def test_tension_at_the_soffit_has_no_steel_to_carry_it():
    check = book("post-tensioned").checks("transfer")["Stressing: tension at the soffit"]
    assert check["comparisons"][0]["sides"][1]["si"] == pytest.approx(1.38e6)
