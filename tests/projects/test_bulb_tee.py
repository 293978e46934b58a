"""The bulb-tee book and variants of it, against the model-computed reference."""

import math
from functools import cache

import numpy
import pytest
from projects.books import Run, book, edited
from projects.comparing import US, assert_column, assert_steps, spacing
from projects.girder_reference import Girder, Strands
from projects.section_reference import root

from calcdoc.errors import BuildError
from projects import traffic_reference as traffic

HARPED = (Strands(12, 2), Strands(10, 4), Strands(2, 4, 68), Strands(2, 6, 70))
EXTERIOR = (
    *(Strands(count, y) for count, y in ((12, 2), (10, 4), (6, 6))),
    *(Strands(2, y, y + 62) for y in (4, 6, 8)),
)
PINNED = {"y_harped": "70 in", "n_harped": 4, "n_strands": [12, 12, 6]}
DEBONDED = {
    "L": "100 ft", "n_strands": [12, 12], "n_harped": 0, "n_debonded": [2, 2, 2],
    "debonded_rows": [1, 2, 1], "l_debonded": ["5 ft", "9 ft", "14 ft"], "N_dia": 2,
}  # fmt: skip
SLEEVED = (
    Strands(8, 2),
    Strands(10, 4),
    Strands(2, 2, None, 60),
    Strands(2, 4, None, 108),
    Strands(2, 2, None, 168),
)
FLANGED = PINNED | {"S": "4.5 ft", "w_o": "2 ft", "h_d": "7 in", "f_prime_cd": "3.5 ksi", "H": 45}


def variant(folder, inputs, *replacements, only="interior-deflection"):
    """The interior girder alone, with inputs changed or added."""
    path = edited(folder, "bulb-tee", *replacements, only=only) / "calcdoc.toml"
    lines = [
        line for line in path.read_text("utf-8").splitlines() if line.split(" = ")[0] not in inputs
    ]
    at = lines.index("[inputs]") + 1
    lines[at:at] = [
        f"{name} = {{ value = {value!r}, note = 'Changed' }}" for name, value in inputs.items()
    ]
    path.write_text("\n".join(lines), "utf-8")
    return Run(folder, {})


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    return cache(lambda name: run_and_reference(tmp_path_factory.mktemp("book"), name))


@pytest.fixture(params=["interior", "exterior", "debonded", "flanged"])
def case(request, cases):
    return cases(request.param)


@pytest.fixture(params=["interior", "exterior", "debonded"])
def rectangular(request, cases):
    return cases(request.param)


def run_and_reference(folder, name):
    if name == "interior":
        return book("bulb-tee"), name, Girder(EXTERIOR)
    if name == "exterior":
        return book("bulb-tee"), name, Girder(EXTERIOR, exterior=True, widened=True)
    if name == "debonded":
        run = variant(folder, DEBONDED, "losses-refined", "losses-approximate")
        diaphragm = 0.15 / 1728 * 48 * 8 * 102
        return (
            run,
            "interior",
            Girder(SLEEVED, spans=(1200,), losses="approximate", N_dia=2, P_dia=diaphragm),
        )
    run = variant(folder, FLANGED, "edition = 2020", "edition = 2012")
    sizes = {
        "S": 54,
        "w_o": 24,
        "h_d": 7,
        "f_cd": 3.5,
        "H": 45,
        "w_DW": 0.025 / 144 * 282 / 6,
    }
    return run, "interior", Girder((*HARPED, Strands(4, 6)), edition=2012, **sizes)


def columns(case, unit, rel=1e-3, **references):
    run, side, _ = case
    for address, reference in references.items():
        assert_column(run, f"{side}-{address.replace('_', '.', 1)}", US, unit, reference, rel)


def test_the_book_passes_with_no_warning():
    assert (book("bulb-tee").failures, book("bulb-tee").warnings) == ([], ())


def test_section_and_distribution(case):
    run, side, g = case
    assert_steps(run, f"{side}-section", US.length**4, I_c=g.c.I)
    assert_steps(run, f"{side}-section", US.length, y_bc=g.c.y_b)
    DFM, DFV, DFM_fat = g.factors(g.L)
    assert_steps(run, f"{side}-distribution", 1, DFM=DFM, DFV=DFV, DFM_fat=DFM_fat)


def test_moments_and_shears(case):
    run, side, g = case
    columns(
        case, US.moment, effects_M_DC1=g.on_girder, effects_M_LL_IM=g.live, effects_M_u=g.factored
    )
    columns(
        case,
        US.force,
        effects_V_I=lambda x: g.factored(x, "V"),
        effects_V_I_neg=lambda x: g.factored(x, "V", -1),
    )


def test_losses(case):
    run, side, g = case
    assert_steps(
        run,
        f"{side}-losses",
        US.stress,
        Delta_f_pES=g.f_pj - g.f_pt,
        Delta_f_pLT=g.f_pt - g.f_pe(0),
        f_pe=g.f_pe(0),
    )
    if g.losses == "refined":
        parts = {f"Delta_f_p{name}": loss for name, loss in g.refined.items()}
        assert_steps(run, f"{side}-losses", US.stress, **parts)


def test_stresses_at_transfer_and_lifting(case):
    run, side, g = case

    def stress(y, moment):
        return lambda x: g.g.stress(y, moment(g.z(x)), **g.prestress(g.z(x), g.f_pt))

    def hanging(z):
        return g.M_lift(z, 48, 0.1)

    for chapter, moment in (("transfer", g.M_bed), ("lifting", hanging)):
        columns(
            case,
            US.stress,
            **{f"{chapter}_f_top": stress(72, moment), f"{chapter}_f_bot": stress(0, moment)},
        )
        # Every inch of the girder, so that no station is missed.
        places = numpy.arange(1, g.L_g / 2)
        compression = -min(stress(0, moment)(z - 6) for z in places)
        tension = max(0, *(stress(72, moment)(z - 6) for z in places))
        needed = max(compression / (0.65 if g.edition == 2020 else 0.6), (tension / 0.24) ** 2)
        assert_steps(run, f"{side}-{chapter}", US.stress, f_prime_ci_req=needed)
        if tension > 0.2:
            force = max(g.g.tension(M=moment(z), **g.prestress(z, g.f_pt)) for z in places)
            if chapter == "transfer":
                assert_steps(run, f"{side}-{chapter}", US.area, A_s_req=force / 30)
            else:  # the tilt can only add to it
                assert run[f"{side}-lifting.A_s_req"] / US.area >= 0.999 * force / 30
        elif chapter == "transfer":
            assert not run.steps(f"{side}-{chapter}", "A_s_req")


def test_stresses_in_service(case):
    _, _, g = case

    def fatigue(x, y):
        truck = g.factors(g.L)[2] * 1.15 * g.beam.envelope(x, "M")["fat"]
        return g.c.stress(y, (1.75 if g.edition == 2020 else 1.5) * truck)

    columns(
        case,
        US.stress,
        service_f_top_perm=lambda x: g.stress(x, 72) + g.from_shrinkage(72),
        service_f_top_all=lambda x: g.stress(x, 72, 1) + g.from_shrinkage(72),
        service_f_top_half=lambda x: (g.stress(x, 72) + g.from_shrinkage(72)) / 2 + fatigue(x, 72),
        service_f_bot_fat=lambda x: g.stress(x, 0) + g.from_shrinkage(0) + fatigue(x, 0),
        service_f_bot_perm=lambda x: g.stress(x, 0),
        service_f_bot_III=lambda x: g.stress(x, 0, 0.8) + g.from_shrinkage(0),
        service_f_deck=lambda x: (
            g.E_cd / g.E_c * g.c.stress(g.h, sum(g.permanent(x)[1:]) + g.live(x))
        ),
    )


def test_flexure(case):
    run, side, g = case
    is_flanged = g.beta_1(g.f_cd) * g.resistance(g.L / 2)["c"] > g.h_d
    assert is_flanged == (g.S == 54)
    for name, unit in {"A_ps": US.area, "d_p": US.length, "f_ps": US.stress}.items():
        columns(case, unit, **{f"flexure_{name}": lambda x, name=name: g.resistance(x)[name]})
    columns(case, US.moment, flexure_M_cr_f=g.M_cr)
    found = {
        x / US.length: M_r / US.moment for x, M_r in run.column(f"{side}-flexure", "M_r").items()
    }
    assert found[max(found)] == pytest.approx(g.resistance(g.L / 2)["M_r"], rel=1e-3)
    # Where bond limits the strands' stress the book keeps the deeper stress block, which is safe.
    for x, M_r in found.items():
        assert (0.98 if is_flanged else 0.999) < M_r / g.resistance(x)["M_r"] < 1.001


def test_shear_depth_of_a_flanged_section_is_safe(case):
    run, side, g = case
    for x, d_v in run.column(f"{side}-web", "d_v").items():
        assert 0.96 < d_v / US.length / g.d_v(x / US.length) < 1.001


def shear_of(case):
    run, side, g = case
    s, phi = spacing(run, f"{side}-shear", US), 0.85 if g.strands == SLEEVED else 0.9
    return cache(lambda x: g.shear(x, s(x), phi=phi))


def test_shear(rectangular):
    case = rectangular
    (run, side, g), at = case, shear_of(case)
    assert_steps(run, f"{side}-effects", US.length, x_v=g.critical())
    wanted = {
        "web_d_v": US.length, "web_V_p": US.force, "web_beta": 1, "web_V_c": US.force,
        "shear_V_s": US.force, "shear_V_r": US.force, "shear_v_u": US.stress,
    }  # fmt: skip
    for address, unit in wanted.items():
        name = address.partition("_")[2]
        columns(case, unit, **{address: lambda x, name=name: at(x)[name]})


def test_interface_shear(rectangular):
    _, _, g = rectangular
    columns(rectangular, US.flow, shear_V_ui=lambda x: g.V_u(x) / g.joint_arm(x))


def test_longitudinal_steel(rectangular):
    run, side, g = case = rectangular
    at, middle = shear_of(case), g.resistance(g.L / 2)
    most = g.factored(g.L / 2) / (middle["d_p"] - g.beta_1(g.f_cd) * middle["c"] / 2)
    columns(
        case,
        US.force,
        shear_T_V=lambda x: at(x)["T_V"],
        shear_T_r=lambda x: at(x)["T_r"],
        shear_T_u=lambda x: min(at(x)["T_u"], most),
    )
    crack = (
        g.w_b / 2
        + (g.h - g.resistance(g.w_b / 2)["d_p"]) * at(run[f"{side}-effects.x_v"] / US.length)["cot"]
    )
    there = g.resistance(crack)
    assert_steps(run, f"{side}-shear", US.force, T_r_end=there["A_ps"] * there["f_ps"])


def test_principal_tension(rectangular):
    run, side, g = rectangular
    x = g.critical()
    V = sum(g.permanent(x, "V")) + 0.8 * g.live(x, "V") - g.V_p(g.z(x))

    def principal(y):
        heights = (numpy.arange(2000) + 0.5) * y / 2000
        Q = (numpy.interp(heights, *zip(*g.outline, strict=True)) @ (g.c.y_b - heights)) * y / 2000
        f = max(g.stress(x, y), g.stress(x, y, 0.8))
        tau = V * Q / (g.c.I * 6)
        return numpy.linalg.eigvalsh([[f, tau], [tau, 0]]).max()

    # The book also counts the deck's shrinkage where it adds tension, which is low in the web.
    assert_steps(run, f"{side}-web", US.stress, f_1=max(map(principal, (g.g.y_b, g.c.y_b, 64.5))))


def test_fatigue_of_the_cracked_exterior_girder(cases):
    run, _, g = cases("exterior")
    x, y = g.L / 2, (numpy.arange(7200) + 0.5) / 100
    M = 1.75 * g.factors(g.L)[2] * 1.15 * g.beam.envelope(x, "M")["fat"]
    strips = numpy.interp(y, *zip(*g.outline, strict=True)) / 100
    before = g.stress(x, y) + g.from_shrinkage(y)
    deck, y_deck, n = g.b_eff * g.h_d * g.E_cd / g.E_c, g.h - g.h_d / 2, g.E_p / g.E_c

    def sums(at_soffit, slope):
        """The force and the sagging moment that fibres with no tension add."""
        change = (numpy.minimum(before + at_soffit - slope * y, 0) - before) * strips
        others = numpy.array([deck, n * g.A_ps]) * (
            at_soffit - slope * numpy.array([y_deck, g.y_pm])
        )
        turn = slope * deck * g.h_d**2 / 12 - change @ y - others @ [y_deck, g.y_pm]
        return change.sum() + others.sum(), turn

    def soffit(slope):
        return root(lambda f: sums(f, slope)[0], -10, 10)

    slope = root(lambda slope: sums(soffit(slope), slope)[1] - M, 0, 0.1)
    assert before[0] + g.c.stress(0, M) > 0.095 * 7.5**0.5
    found = run.at("exterior-service", "Delta_f_p", x * US.length) / US.stress
    assert found == pytest.approx(n * (soffit(slope) - 2 * slope), rel=2e-3)
    assert not run.steps("interior-service", "Delta_f_p")


def test_splitting_and_hold_down(case):
    run, side, g = case
    bonded = sum(s.count for s in g.strands if not s.debonded)
    assert_steps(run, f"{side}-ends", US.area, A_s_req=0.04 * bonded * 0.217 * 202.5 / 20)
    if g.strands != SLEEVED:
        rises = [(s.count, s.y_end - s.y) for s in g.strands if s.y_end]
        lift = sum(n * 0.217 * 202.5 * rise / math.hypot(rise, 0.4 * g.L_g) for n, rise in rises)
        assert_steps(run, f"{side}-strands", US.force, F_hold=lift)


def test_camber_and_deflection(case):
    run, side, g = case
    own = traffic.midspan_sag(g.M_bed, g.L_g, g.E_ci * g.g.I)
    wet = traffic.midspan_sag(lambda x: g.w_sh * x * (g.L - x) / 2, g.L, g.E_c * g.g.I)
    later = traffic.midspan_sag(
        lambda x: (g.w_DC2 + g.w_DW) * x * (g.L - x) / 2, g.L, g.E_c * g.c.I
    )
    truck, lane = traffic.live_sag(g.L, g.E_c * g.c.I, traffic.US)
    lanes = max(2, (5 * g.S + 2 * (g.w_o - g.b_bar)) // 144)
    share = {2: 2, 4: 4 * 0.65}[lanes] / 6
    assert_steps(
        run, f"{side}-deflection", US.length, Delta_p=g.camber(), Delta_g=own, Delta_sh=wet,
        Delta_c=later, Delta_e=1.8 * g.camber() - 1.85 * own,
        Delta_LL=share * max(truck, truck / 4 + lane),
    )  # fmt: skip


def test_overhang():
    run = book("bulb-tee")

    def barrier(length):
        """By virtual work on the three yield lines, with the load spread over 42 in."""
        return (8 * 35 * 12 / length + 16.5 * length / 34) / (1 - 42 / (2 * length))

    def at_joint(length):
        """The same for the one yield line at a free end."""
        return (35 * 12 / length + 16.5 * length / 34) / (1 - 42 / (2 * length))

    L_c, L_cj = (min(numpy.arange(42, 300, 0.01), key=each) for each in (barrier, at_joint))
    assert_steps(run, "overhang", US.force, R_wj=at_joint(L_cj))
    T = max(barrier(L_c) / (L_c + 68), at_joint(L_cj) / (L_cj + 68))
    slab, rail = 0.15 / 1728 * 8, 0.45 / 12
    assert_steps(run, "overhang", US.length, L_c=L_c)
    assert_steps(run, "overhang", US.flow, T_A=T)
    steel, d = (0.31 + 0.2) / 7 * 60, 8 - 2.5 - 0.625 / 2
    a = root(lambda a: 0.85 * 4 * a + T - steel, 0, 8)
    assert_steps(
        run, "overhang", US.force, R_w=barrier(L_c), M_u_A=16.5 + 1.25 * (slab * 18 + rail) * 9,
        M_n_A=steel * (d - a / 2) - T * (4 - a / 2),
    )  # fmt: skip


def test_wheel_on_a_wide_overhang(tmp_path):
    run = variant(tmp_path, {"w_o": "54 in"}, only="overhang")
    # Section B is 14 in from the girder, so 22 in from the barrier's face and 10 in from the wheel.
    permanent = (
        1.25 * (0.15 / 1728 * 8 * 40**2 / 2 + 0.45 / 12 * 31) + 1.5 * 0.025 / 144 * 22**2 / 2
    )
    wheel = 1.2 * 1.33 * 16 * 10 / (45 + 10 * 10 / 12)
    spread = max(
        run[f"overhang.{name}"] / (run[f"overhang.{name}"] + sides * 22 * US.length / 3**0.5)
        for name, sides in (("L_c", 2), ("L_cj", 1))
    )
    assert_steps(
        run, "overhang", US.force, M_u=permanent + 1.75 * wheel, M_u_B=permanent + 16.5 * spread
    )


def test_sidewalk_on_the_overhang(tmp_path):
    inputs = {"w_o": "54 in", "b_sw": "48 in", "w_sw": "0.6 kip/ft"}
    run = variant(tmp_path, inputs, only="overhang")
    slab_and_rail = 0.15 / 1728 * 8 * 40**2 / 2 + 0.45 / 12 * 31
    found = run.steps("overhang", "M_DC_B")[-1]["si"] / US.force
    assert found == pytest.approx(slab_and_rail + 0.6 / 12 / 48 * 22**2 / 2, rel=1e-3)


def test_one_hold_down_for_both_slopes_is_refused(tmp_path):
    with pytest.raises(BuildError, match="from 0.2 to 0.45"):
        variant(tmp_path, PINNED | {"k_harp": 0.5}, only="interior-strands")


def distributed(folder, position, inputs, *replacements):
    no_deck = [
        part
        for name in ("deck", "overhang")
        for part in (
            f'[[chapter]]\nid = "{name}"\n',
            "#",
            f'template = "deck-{name.replace("deck", "slab")}"',
            "",
        )
    ]
    side = ('value = "interior"', f'value = "{position}"')
    inputs = inputs | {"widening": "never"}
    return variant(folder, inputs, *no_deck, *side, *replacements, only="interior-distribution")


@pytest.mark.parametrize("position", ["interior", "exterior"])
@pytest.mark.parametrize(("N_g", "S"), [(3, 138), (4, 216)])
def test_lever_rule(tmp_path, position, N_g, S):
    run = distributed(tmp_path, position, {"N_g": N_g, "S": f"{S} in"})
    girders, is_outer = S * numpy.arange(N_g), position == "exterior"
    lanes = range(1, max(2, (girders[-1] + 36) // 144) + 1)
    # A roadway of 20 to 24 ft has two narrower lanes, and these are all wider.
    shares = [
        traffic.lever_rule(girders, int(not is_outer), (-18, girders[-1] + 18), traffic.US, n)
        for n in lanes
    ]
    one, several = traffic.interior_factors(S, 1440, 7.5, Girder(HARPED).K_g, traffic.US)[0]
    formulas = (shares[0], several * (0.77 + 1.5 / 9.1)) if is_outer else (one, several)
    capped = max(min(formulas[0], shares[0]), min(formulas[1], max(shares)))
    found = list(run.column("interior-distribution", "DF_lever").values())
    exact = 1 if is_outer else 2
    assert found[:exact] == pytest.approx(shares[:exact], rel=1e-3)
    # With more trucks, the book packs them closer than lanes of full width would allow.
    assert all(0.999 * share <= value for share, value in zip(shares, found, strict=True))
    assert_steps(
        run, "interior-distribution", 1, DFV=max(found), DFM=capped if N_g == 3 else max(found)
    )


@pytest.mark.parametrize("position", ["interior", "exterior"])
def test_skew_over_30_degrees(tmp_path, position):
    run = distributed(tmp_path, position, {"theta_skew": "45 deg"})
    DFM, DFV, DFM_fat = Girder(HARPED, skew=45, exterior=position == "exterior").factors(1440)
    assert_steps(run, "interior-distribution", 1, DFM=DFM, DFV=DFV, DFM_fat=DFM_fat)


def test_sidewalks(tmp_path):
    inputs = {"w_o": "66 in", "b_sw": "54 in", "w_sw": "0.4 kip/ft"}
    run = distributed(tmp_path, "exterior", inputs, "[inputs]", '[inputs]\nsidewalk = "protected"')
    g = Girder(HARPED, exterior=True, w_o=66, b_bar=72)
    walk = numpy.linspace(-48, 6, 55)
    pedestrians = 0.075 / 144 * numpy.trapezoid(1 - walk / 108, walk)
    assert_steps(
        run, "interior-loads", US.flow, w_DC2=2 * 0.85 / 12 / 6, w_DW=0.025 / 144 * 528 / 6
    )
    assert_steps(
        run, "interior-distribution", US.moment, M_LL_IM=g.live(720) + pedestrians * 1440**2 / 8
    )
