"""Live-load deflection of a simple span (Articles 2.5.2.6.2 and 3.6.1.3.2)."""

from collections.abc import Sequence

from calcdoc import calc, check, table, taken_from
from calcdoc.aashto.loads import multiple_presence
from calcdoc.bridge.measures import long_unit, short_unit
from calcdoc.bridge.sources import cited_as
from calcdoc.units import Quantity

_TRIALS = 100
_CAPTION = "The axles placed for deflection"
_KEY = {"P": "axle", "a": "from the nearer bearing", "P_eq": "equivalent load at midspan"}


def _axle_terms(loads: Sequence[Quantity], gap: Quantity, L: Quantity) -> list[dict[str, Quantity]]:
    """The truck where it bends midspan most. `a` is from an axle to the nearer bearing."""

    def placed(front: float) -> list[tuple[Quantity, float]]:
        places = (front - index * gap.value for index in range(len(loads)))
        nearer = (min(at, L.value - at) for at in places)
        return [(P, a) for P, a in zip(loads, nearer, strict=True) if a > 0]

    def bending(axles: list[tuple[Quantity, float]]) -> float:
        return sum(P.value * a * (3 * L.value**2 - 4 * a**2) for P, a in axles)

    fronts = (L.value / 2 + 2 * gap.value * trial / _TRIALS for trial in range(_TRIALS + 1))
    axles = [
        (P, (L * (a / L.value)).to(long_unit())) for P, a in max(map(placed, fronts), key=bending)
    ]
    return [{"P": P, "a": a, "P_eq": P * (a / L) * (3 - 4 * (a / L) ** 2)} for P, a in axles]


def _table_of_axles(axles: list[dict[str, Quantity]], L: Quantity) -> None:
    formulas = {"P_eq": lambda P, a: P * (a / L) * (3 - 4 * (a / L) ** 2)}
    table(axles, _CAPTION, key=_KEY, formulas=formulas)


@cited_as("The greatest product of lanes and multiple presence")
def _loaded_lanes(most: int) -> int:
    return max(range(1, most + 1), key=lambda lanes: lanes * multiple_presence(lanes))


@calc(ref="3.6.1.3.2")
def check_live_load_deflection(
    _truck: Sequence[Quantity],
    _gap: Quantity,
    w_lane: Quantity,
    IM: float,
    L: Quantity,
    E: Quantity,
    I: Quantity,
    N_L: int,
    N_g: int,
    _has_pedestrians: bool,
) -> Quantity:
    _axles = _axle_terms(_truck, _gap, L)
    _table_of_axles(_axles, L)
    _loads = [axle["P_eq"] for axle in _axles]
    P_eq = taken_from(_loads, "The table above")  # Equivalent loads at midspan
    N_lanes = _loaded_lanes(N_L)  # Lanes loaded for the most deflection
    m_p = multiple_presence(N_lanes)  # Multiple presence factor [Table 3.6.1.1.2-1]
    DF_Delta = m_p * N_lanes / N_g  # Share of a lane, with all beams deflecting alike [2.5.2.6.2]
    _small = short_unit()
    Delta_truck = (DF_Delta * (1 + IM) * sum(P_eq) * L**3 / (48 * E * I)).to(_small)  # By the truck
    Delta_lane = (DF_Delta * 5 * w_lane * L**4 / (384 * E * I)).to(_small)  # By the lane load
    Delta_LL = max(Delta_truck, 0.25 * Delta_truck + Delta_lane)  # Live-load deflection
    if _has_pedestrians:
        Delta_max = (L / 1000).to(_small)  # Limit with pedestrians [2.5.2.6.2]
    else:
        Delta_max = (L / 800).to(_small)  # Limit without pedestrians [2.5.2.6.2]
    check(Delta_LL <= Delta_max, "Live-load deflection", ref="2.5.2.6.2")
    return Delta_LL
