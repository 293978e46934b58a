"""Where a precast girder may be held while it is lifted or hauled."""

from calcdoc.bridge.analysis.spans import Span, Stations
from calcdoc.bridge.measures import long_unit
from calcdoc.units import Quantity, ft, inch, kip, kN, m, round_up


def overhangs(girder_length: Quantity, widest: Quantity | None = None) -> list[Quantity]:
    """From 2 % to 20 % of the length, where the supports are then no more than `widest` apart."""
    step = 0.1 * m if long_unit() is m else 0.5 * ft
    tried = (round_up(girder_length * share / 100, step).to(long_unit()) for share in range(2, 21))
    distinct = list({round(a.value, 6): a for a in tried}.values())
    return [a for a in distinct if not widest or girder_length - 2 * a <= widest] or distinct[-1:]


def roll_stiffnesses() -> list[Quantity]:
    """Of the usual hauling trucks, per radian, from the softest up."""
    if long_unit() is m:
        return [(K * kN * m).to(kN * m) for K in (4500, 5600, 6800, 7900, 9000)]
    return [(K * kip * inch).to(kip * inch) for K in range(40_000, 80_001, 10_000)]


def with_supports(stations: Stations, span: Span, overhang: Quantity) -> Stations:
    """A girder whose left half is tabled gets its left support alone."""
    supports = span.from_both_ends(overhang, "")
    return stations.plus(supports if stations[-1] > span.middle else supports[:1])
