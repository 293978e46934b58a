"""Places along a girder that its chapters ask for, and what is found or tabled there."""

from collections.abc import Callable

from calcdoc import table
from calcdoc.bridge.analysis.influence import NEAR
from calcdoc.bridge.analysis.spans import Span, Stations, critical_section
from calcdoc.bridge.girders.cables import Cables
from calcdoc.bridge.girders.strands import Development, Strands
from calcdoc.bridge.sources import cited_as
from calcdoc.units import Quantity

Along = Callable[[Quantity], Quantity]


def critical_sections(span: Span, bearing_length: Quantity, d_v: Along) -> Stations:
    """For shear, beside the left and the right bearing."""
    faces = span.faces(bearing_length)
    return Stations((critical_section(face, span.middle, d_v), "critical") for face in faces)


def beyond_the_envelopes(stations: Stations, span: Span) -> Stations:
    """Those that the tables of one lane's effects do not have."""
    tabled = span.divisions() if span.is_continuous else span.first_half(span.divisions())
    places = [x.value for x in tabled]
    return stations.where(lambda x: all(abs(x.value - place) > NEAR for place in places))


@cited_as("Layout of the strands")
def lift_against(steel: Strands | Cables, x: Quantity, sense: int) -> float:
    """Σ N sin ψ, positive where it opposes a shear of this sense."""
    return sense * (1 if x <= steel.span.middle else -1) * steel.lifting(x) or 0


def where_it_hogs(stations: Stations, least_moment: Along) -> str:
    sagging = [x for x in stations if least_moment(x) >= 0]
    if not sagging:
        return "all along the span"
    stretches = [f"up to {sagging[0]}"] * (sagging[0] > stations[0])
    stretches += [f"beyond {sagging[-1]}"] * (sagging[-1] < stations[-1])
    return " and ".join(stretches)


def table_of_development(steel: Strands, x: Quantity, rule: Development, title: str) -> None:
    groups = steel.development_table(x, rule)[:-1]
    table(
        [{"Group": str(number)} | group for number, group in enumerate(groups, 1)],
        title,
        key={
            "N": "strands in a group",
            "y": "their height here",
            "l_b": "length for which they have been bonded",
            "r": "share developed, by the rule given with the flexure",
        },
        formulas={"N·r": lambda N, r: N * r},
        totals=["N", "N·r"],
    )
