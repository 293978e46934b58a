"""The lever rule, with the sketch from which its distances are read."""

from typing import Any

from calcdoc import calc, either, figure, tabulate
from calcdoc.aashto import distribution
from calcdoc.aashto.loads import multiple_presence
from calcdoc.bridge.analysis.lever_rule import Roadway
from calcdoc.bridge.drawings.lever_rule import lever_rule_sketch
from calcdoc.units import Quantity, ft, mm

_SKETCH = "The lever rule. A wheel at z from the girder gives it 1 − z / S of its load, as shaded"
_TABLE = "The lever rule, from the number of wheels in the sketch and the sum of their distances"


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
    DF_lever = tabulate(distribution.lever_rule, _TABLE, over=_rows, S=S)
    _wheels, _distances = _rows["n_w"][0], _rows["Sigma_z"][0]
    DF_lever_1 = 1.2 * (_wheels - _distances / S) / 2  # With one lane loaded: the first row
    return DF_lever_1, DF_lever
