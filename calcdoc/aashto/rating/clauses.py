"""One vehicle's rating factor at one station, as the page works it."""

from typing import Any

from calcdoc import calc, check, each, figure, table, taken_from
from calcdoc.aashto.prestressed_shear import crack_angle, tension_factor, tension_from_shear
from calcdoc.aashto.rating.cases import Worked
from calcdoc.aashto.rating.search import FLEXURE, SERVICE_I, SERVICE_III, SHEAR
from calcdoc.aashto.shear import concrete_resistance, crushing_limit
from calcdoc.units import Quantity, cot

_TRIAL = "By trial: the working below returns to it"
_MET = "By trial: the tension below meets the capacity"


@calc
def plot(_plot: Any) -> None:
    figure(_plot, "Rating factors along the span. A curve that enters the grey band fails")


@calc
def work_case(_case: Worked) -> None:
    _heading, _introduction = _case.heading, _case.introduction
    f"""### {_heading}"""
    figure(_case.drawing(), _case.caption)
    f"""{_introduction}"""
    table(
        _case.loads(),
        _case.table_caption,
        key=_case.key,
        formulas=_case.formulas,
        totals=list(_case.formulas),
    )
    each(_clause_of(_case), [_case.arguments_of(_clause_of(_case))])


def _clause_of(case: Worked) -> Any:
    by_limit = {FLEXURE: flexure, SHEAR: shear, SERVICE_III: tension, SERVICE_I: steel_stress}
    if case.limit in by_limit:
        return by_limit[case.limit]
    return steel_under_greatest_moment if case.is_capped else longitudinal_steel


@calc
def flexure(
    _case: Worked, DFM: float, M_1: Quantity, gamma_LL: float,
    gamma_DC: float, M_DC: Quantity, gamma_DW: float, M_DW: Quantity,
    phi_cs: float, M_r: Quantity, M_cr_f: Quantity,
) -> None:  # fmt: skip
    M_LL_IM = DFM * M_1  # Live load on the girder
    M_D = gamma_DC * M_DC + gamma_DW * M_DW  # Factored permanent moment
    _sags = _case.trial.bending > 0
    if M_r >= M_cr_f:  # The section has its minimum steel [MBE 6A.5.6]
        C = phi_cs * M_r if _sags else -phi_cs * M_r  # Capacity
    else:
        M_u = M_D + gamma_LL * M_LL_IM if _sags else max(-M_D - gamma_LL * M_LL_IM, 0)  # Demand
        M_min = min(M_cr_f, 1.33 * M_u)  # Least resistance allowed [@cracking_moment]
        K = M_r / M_min if M_r < M_min else 1  # Reduction for too little steel [MBE 6A.5.6]
        C = phi_cs * K * M_r if _sags else -phi_cs * K * M_r  # Capacity
    RF = (C - M_D) / (gamma_LL * M_LL_IM)  # Rating factor [MBE 6A.4.2.1]
    conclude(_case, RF)


@calc
def tension(
    _case: Worked, DFM: float, M_1: Quantity, gamma_III: float,
    S_bc: Quantity, f_R: Quantity, f_D: Quantity,
) -> None:  # fmt: skip
    f_LL_IM = DFM * M_1 / S_bc  # Tension at the soffit from live load
    RF = (f_R - f_D) / (gamma_III * f_LL_IM)  # Rating factor [MBE 6A.5.4.1]
    conclude(_case, RF)


@calc
def steel_stress(
    _case: Worked, DFM: float, M_1: Quantity, M_DC: Quantity, M_DW: Quantity, M_sI: Quantity
) -> None:
    M_LL_IM = DFM * M_1  # Live load on the girder
    _sags = _case.trial.bending > 0
    C = M_sI if _sags else -M_sI  # Moment that takes the steel to its limit
    RF = (C - M_DC - M_DW) / M_LL_IM  # Rating factor [MBE 6A.5.4.2.2b]
    conclude(_case, RF)


@calc
def factored_forces(
    _case: Worked, RF_t: float, gamma_LL: float, V_LL_IM: Quantity, V_D: Quantity,
    DFM: float, M_1: Quantity, gamma_DC: float, M_DC: Quantity, gamma_DW: float, M_DW: Quantity,
) -> tuple[Quantity, Quantity]:  # fmt: skip
    V_u = V_D + RF_t * gamma_LL * V_LL_IM  # Factored shear
    _sags = _case.trial.bending > 0
    if _sags:
        M_u = gamma_DC * M_DC + gamma_DW * M_DW + RF_t * gamma_LL * DFM * M_1  # Factored sagging
    else:
        M_u = -(gamma_DC * M_DC + gamma_DW * M_DW + RF_t * gamma_LL * DFM * M_1)  # Factored hogging
    return V_u, M_u


@calc
def shears(
    _case: Worked, DFV: float, V_1: Quantity,
    gamma_DC: float, V_DC: Quantity, gamma_DW: float, V_DW: Quantity,
) -> tuple[Quantity, Quantity]:  # fmt: skip
    _is_positive = _case.trial.side > 0
    if _is_positive:
        V_LL_IM = DFV * V_1  # Live load on the girder
        V_D = gamma_DC * V_DC + gamma_DW * V_DW  # Factored permanent shear
    else:
        V_LL_IM = -DFV * V_1  # Live load on the girder, with its sign turned
        V_D = -(gamma_DC * V_DC + gamma_DW * V_DW)  # Factored permanent shear, likewise
    return V_LL_IM, V_D


@calc(ref="@general_shear")
def strain(
    _case: Worked, M_u: Quantity, V_u: Quantity, V_p: Quantity,
    d_v: Quantity, F_po: Quantity, K_s: Quantity,
) -> float:  # fmt: skip
    _has_no_steel, _is_prestressed = not K_s, bool(F_po or V_p)
    if _has_no_steel:
        eps_s = 0.006  # Longitudinal strain: the greatest, since no steel is left
    elif _is_prestressed:
        V_net = abs(V_u - V_p)  # Shear less the strands' lift
        eps_s = (max(M_u / d_v, V_net) + V_net - F_po) / K_s  # Longitudinal strain
        if eps_s < 0:
            eps_s = 0  # A negative strain is taken as zero
    else:
        eps_s = (max(M_u / d_v, abs(V_u)) + abs(V_u)) / K_s  # Longitudinal strain
    return eps_s


@calc
def shear(
    _case: Worked, DFM: float, M_1: Quantity, DFV: float, V_1: Quantity, gamma_LL: float,
    gamma_DC: float, M_DC: Quantity, V_DC: Quantity, gamma_DW: float, M_DW: Quantity,
    V_DW: Quantity, d_v: Quantity, V_p: Quantity, F_po: Quantity, K_s: Quantity, q_s: Quantity,
    k_beta: float, f_prime_c: Quantity, b_v: Quantity, phi_c: float, phi_v: float,
) -> None:  # fmt: skip
    V_LL_IM, V_D = shears(_case, DFV, V_1, gamma_DC, V_DC, gamma_DW, V_DW)
    RF_t = taken_from(_case.RF, _TRIAL)  # Trial factor [MBE 6A.5.8]
    V_u, M_u = factored_forces(
        _case, RF_t, gamma_LL, V_LL_IM, V_D, DFM, M_1, gamma_DC, M_DC, gamma_DW, M_DW
    )
    eps_s = strain(_case, M_u, V_u, V_p, d_v, F_po, K_s)
    beta = tension_factor(eps_s)
    if k_beta != 1:
        beta = k_beta * beta  # The same, with less than the minimum stirrups [@general_shear]
    theta = crack_angle(eps_s)
    V_c = concrete_resistance(beta, f_prime_c, b_v, d_v)
    V_s = q_s * d_v * cot(theta)  # Shear carried by the stirrups [@nominal_shear]
    V_max = crushing_limit(f_prime_c, b_v, d_v)
    C = phi_c * phi_v * (min(V_c + V_s, V_max) + V_p)  # Capacity [@nominal_shear]
    RF = (C - V_D) / (gamma_LL * V_LL_IM)  # Rating factor [MBE 6A.4.2.1]
    conclude(_case, RF)


@calc
def longitudinal_steel(
    _case: Worked, DFM: float, M_1: Quantity, DFV: float, V_1: Quantity, gamma_LL: float,
    gamma_DC: float, M_DC: Quantity, V_DC: Quantity, gamma_DW: float, M_DW: Quantity,
    V_DW: Quantity, d_v: Quantity, V_p: Quantity, F_po: Quantity, K_s: Quantity, q_s: Quantity,
    phi_c: float, phi_v: float, phi_f: float, T_r: Quantity,
) -> None:  # fmt: skip
    V_LL_IM, V_D = shears(_case, DFV, V_1, gamma_DC, V_DC, gamma_DW, V_DW)
    RF = taken_from(_case.RF, _MET)  # Rating factor [MBE 6A.5.8]
    V_u, M_u = factored_forces(
        _case, RF, gamma_LL, V_LL_IM, V_D, DFM, M_1, gamma_DC, M_DC, gamma_DW, M_DW
    )
    eps_s = strain(_case, M_u, V_u, V_p, d_v, F_po, K_s)
    theta = crack_angle(eps_s)
    cot_theta = cot(theta)  # Cotangent of that angle
    V_s = q_s * d_v * cot_theta  # Shear carried by the stirrups [@nominal_shear]
    T_V = tension_from_shear(V_u, phi_v, V_p, V_s, cot_theta)
    _is_at_bearing = _case.trial.is_at_bearing
    if _is_at_bearing:
        T_u = T_V  # Tension at the bearing [@longitudinal_steel]
        T_r = taken_from(
            _case.tie(cot_theta), _case.where_crossed(cot_theta)
        )  # Tension that the steel can carry
    else:
        T_u = max(M_u, 0) / (phi_f * d_v) + T_V  # Tension in the steel [@longitudinal_steel]
    C = phi_c * T_r  # Capacity
    _case.confirm_balance(T_u, C)
    conclude(_case, RF)


@calc
def steel_under_greatest_moment(
    _case: Worked, DFM: float, M_1: Quantity, gamma_LL: float,
    gamma_DC: float, M_DC: Quantity, gamma_DW: float, M_DW: Quantity,
    phi_c: float, phi_f: float, z: Quantity, T_r: Quantity,
) -> None:  # fmt: skip
    M_LL_IM = DFM * M_1  # Live load on the girder
    M_D = gamma_DC * M_DC + gamma_DW * M_DW  # Factored permanent moment
    _sags = _case.trial.bending > 0
    C = phi_c * T_r * phi_f * z if _sags else -phi_c * T_r * phi_f * z  # Capacity, as a moment
    RF = (C - M_D) / (gamma_LL * M_LL_IM)  # Rating factor [@longitudinal_steel]
    conclude(_case, RF)


@calc
def conclude(_case: Worked, RF: float) -> None:
    if RF < 0:
        RF = 0  # The permanent loads alone pass the limit
    _case.confirm(RF)
    _governs, _is_posted = _case.governs, _case.load.is_posted and RF < 1
    if _governs:
        W = taken_from(_case.tons, _case.weight_source)  # Weight, in tons
        W_safe = RF * W  # Safe load, in tons  # noqa: F841
    if _governs and _is_posted:
        if RF >= 0.3:
            W_post = W * (RF - 0.3) / 0.7  # Posting load, in tons [MBE 6A.8.3]  # noqa: F841
        else:
            """**The bridge must be closed to this vehicle** (MBE 6A.8.3)."""
    _is_checked = bool(_case.check_title)
    if _is_checked:
        check(RF >= 1, _case.check_title, "MBE 6A.4.2.1")
