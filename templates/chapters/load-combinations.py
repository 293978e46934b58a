"""# Load combinations

The design loads are permanent load and HL-93 traffic. They include no permit vehicle and no wind, so Strength
II, III and V cannot govern over Strength I. Service II is for steel, and Service IV for columns.
That leaves Strength I and IV, Service I and III, and Fatigue I. A permanent load whose effect has the
other sign than the one sought takes its minimum factor.
"""

from book.inputs import elastic_gains, eta_D, eta_I, eta_R
from calcdoc import calc, expect, table
from calcdoc.aashto.tables import load_factors

__shows_python__ = False

expect(eta_D, 0.95, 1.2)
expect(eta_R, 0.95, 1.2)
expect(eta_I, 0.95, 1.2)
expect(elastic_gains, one_of=[True, False])

if elastic_gains:
    """The strands' elastic gains are counted, which bears on the factor for Service III."""
factors = load_factors(elastic_gains=elastic_gains)
table(
    [{"Limit state": name} | row for name, row in factors.items()],
    "Load factors. LL includes the dynamic allowance and pedestrians; WS and WL are wind",
    ref="Tables 3.4.1-1, 3.4.1-2",
    key={
        "DC_max": "on the structure's weight",
        "DC_min": "where that helps",
        "DW_max": "on the wearing surface",
        "DW_min": "where that helps",
        "LL": "on live load",
        "WS": "on wind on the structure",
        "WL": "on wind on vehicles",
    },
)

eta = max(eta_D * eta_R * eta_I, 0.95)  # Load modifier with a maximum factor [1.3.2.1]
eta_min = min(1 / (eta_D * eta_R * eta_I), 1)  # Load modifier with a minimum factor [1.3.2.1]

gamma_DC = factors["Strength I"]["DC_max"]  # Factor on the structure's weight
gamma_DW = factors["Strength I"]["DW_max"]  # Factor on the wearing surface
gamma_DC_min = factors["Strength I"]["DC_min"]  # Factor on the structure's weight where it helps
gamma_DW_min = factors["Strength I"]["DW_min"]  # Factor on the wearing surface where it helps
gamma_LL = factors["Strength I"]["LL"]  # Factor on live load, Strength I
gamma_DC_IV = factors["Strength IV"]["DC_max"]  # Factor on the structure's weight, Strength IV
gamma_III = factors["Service III"]["LL"]  # Factor on live load, Service III [@service_III_factor]
gamma_fat = factors["Fatigue I"]["LL"]  # Factor on the fatigue truck, Fatigue I


@calc(ref="3.4.1")
def with_maximum_factors(Q_DC, Q_DW, Q_LL_IM):
    return eta * (gamma_DC * Q_DC + gamma_DW * Q_DW + gamma_LL * Q_LL_IM)


@calc(ref="3.4.1")
def strength_I(Q_DC, Q_DW, Q_LL_IM, _sense):
    # A permanent load that acts against the effect wanted takes its minimum factor.
    DC_adds, DW_adds = bool(_sense * Q_DC >= 0), bool(_sense * Q_DW >= 0)
    if DC_adds and DW_adds:
        return eta * (gamma_DC * Q_DC + gamma_DW * Q_DW + gamma_LL * Q_LL_IM)
    if DC_adds:
        return eta * (gamma_DC * Q_DC + gamma_LL * Q_LL_IM) + eta_min * gamma_DW_min * Q_DW
    if DW_adds:
        return eta * (gamma_DW * Q_DW + gamma_LL * Q_LL_IM) + eta_min * gamma_DC_min * Q_DC
    return eta * gamma_LL * Q_LL_IM + eta_min * (gamma_DC_min * Q_DC + gamma_DW_min * Q_DW)


@calc(ref="3.4.1")
def strength_IV(Q_DC, Q_DW):
    return eta * (gamma_DC_IV * Q_DC + gamma_DW * Q_DW)
