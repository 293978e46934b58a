"""The lever rule, with the sketch from which its distances are read."""

from typing import Any

from calcdoc import calc, either, figure, tabulate, taken_from
from calcdoc.aashto import distribution
from calcdoc.aashto.loads import multiple_presence
from calcdoc.bridge.analysis.lever_rule import Roadway
from calcdoc.bridge.drawings.lever_rule import lever_rule_sketch
from calcdoc.units import Quantity, ft, mm

_SKETCH = "The lever rule. A wheel at z from the girder gives it 1 − z / S of its load, as shaded"
_TABLE = "The lever rule, from the number of wheels in the sketch and the sum of their distances"
LANES_KEY = {"N_lanes": "lanes loaded", "m_p": "multiple presence, from Table 3.6.1.1.2-1"}
_KEY = LANES_KEY | {
    "n_w": "wheels that load the girder, in the sketch",
    "Sigma_z": "the sum of their distances from it",
}


def _roadway(N_g: int, S: Quantity, d_e: Quantity) -> Roadway:
    return Roadway(N_g, S, d_e, either(1800 * mm, 6 * ft), either(600 * mm, 2 * ft))


def lanes_with_presence(N_L: int) -> dict[str, list[Any]]:
    """Each number of loaded lanes, and its multiple presence factor."""
    lanes = list(range(1, N_L + 1))
    return {"N_lanes": lanes, "m_p": [multiple_presence(count) for count in lanes]}


@calc
def one_truck_at_kerb(N_g: int, S: Quantity, d_e: Quantity) -> float:
    figure(lever_rule_sketch(_roadway(N_g, S, d_e), 1, exterior=True), _SKETCH)
    return distribution.exterior_lever_rule(S, d_e)


@calc(ref="C4.6.2.2.1")
def lever_rule_shares(
    N_g: int, S: Quantity, d_e: Quantity, N_L: int, position: str
) -> tuple[float, float]:
    """Trucks side by side at the least gap, with the presence factors of Table 3.6.1.1.2-1."""
    _road, _is_exterior = _roadway(N_g, S, d_e), position == "exterior"
    figure(lever_rule_sketch(_road, N_L, exterior=_is_exterior), _SKETCH)
    _rows = lanes_with_presence(N_L) | _road.loadings(N_L, exterior=_is_exterior)
    DF_lever = tabulate(distribution.lever_rule, _TABLE, over=_rows, key=_KEY, S=S)
    _first = distribution.lever_rule(S=S, **{name: cells[0] for name, cells in _rows.items()})
    DF_lever_1 = taken_from(_first, "The first row of the table")  # With one lane loaded
    return DF_lever_1, DF_lever


@calc(ref="C4.6.2.2.1")
def lever_rule_share(N_lanes: int, N_g: int, S: Quantity, d_e: Quantity, position: str) -> float:
    """Share of a lane by the lever rule."""
    _found = _roadway(N_g, S, d_e).loadings(N_lanes, exterior=position == "exterior")
    n_w, Sigma_z = _found["n_w"][-1], _found["Sigma_z"][-1]
    return distribution.lever_rule(N_lanes, multiple_presence(N_lanes), n_w, Sigma_z, S)
