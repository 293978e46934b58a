"""# Vehicles and their factors

The rating is by load and resistance factors (LRFR). MBE stands for the Manual for Bridge Evaluation.
The rating has its own vehicles, load factors and limit states, which take the place of the combinations for a design.
"""

from book.inputs import (
    ADTT,
    IM_EV,
    IM_legal,
    IM_permit,
    emergency_lane_load,
    legal_service_III,
    legal_trucks,
    permit_type,
    permits,
    rated_levels,
    vehicle_file,
)
from calcdoc import expect, interpolate, table
from calcdoc.aashto.rating.loads import GROUPS, Rules, is_rated, trucks_rated
from calcdoc.aashto.rating.tables import axle_table
from calcdoc.aashto.rating.vehicles import PERMITS, find_table, owners_trucks, read_truck

expect(rated_levels, one_of=["all", *GROUPS], listed=True)
expect(ADTT, 0, 200_000, advice="Where it is unknown, give 5000.")
expect(IM_legal, 0.1, 0.33)
expect(IM_EV, 0.1, 0.33)
expect(IM_permit, 0, 0.33)
expect(legal_trucks, listed=True, read_by=read_truck)
expect(permits, listed=True, read_by=read_truck)
expect(vehicle_file, read_by=find_table)
expect(permit_type, one_of=PERMITS)
expect(legal_service_III, one_of=[True, False])
expect(emergency_lane_load, one_of=[True, False])

"""## Vehicles"""

trucks = trucks_rated(rated_levels, owners_trucks(legal_trucks, permits, permit_type, vehicle_file))
if trucks:
    table(
        axle_table(trucks),
        "The vehicles, with their axles from the front",
        label="vehicles",
        key={"Weight": "of all the axles"},
    )

"""Every vehicle is moved both ways. The design load, HL-93, is the design truck or tandem with the lane load, and over
a pier also 90 % of two trucks and of the lane load. Its axles and those of the NRL are left out where they would lessen
the effect. Those of the other vehicles are kept.

A lane load of 0.2 kip/ft (2.92 kN/m) goes with 75 % of a Type 3-3 on a span over 200 ft (61 m), and with 75 % of two,
30 ft (9.14 m) apart, over a pier (MBE 6A.4.4.2.1a). It goes with a permit on such a span and for hogging, unless the
permit is escorted or there are at most 500 trucks a day (MBE 6A.4.5.4.1).

## Load factors for strength
"""

gamma_inv = 1.75  # Design load, at inventory level [MBE 6A.4.3.2.2]
gamma_op = 1.35  # Design load, at operating level [MBE 6A.4.3.2.2]
N_T = min(max(ADTT, 1000), 5000)  # Trucks a day, within the range of the table
gamma_legal = interpolate(N_T, [1000, 5000], [1.30, 1.45])  # Legal loads [MBE Table 6A.4.4.2.3a-1]
gamma_EV = 1.30  # Emergency vehicles [FHWA memo, 3 Nov 2016]

_gamma_routine = _gamma_special = ()
_has_routine, _has_special = any(t.level == "routine permit" for t in trucks), any(t.is_special for t in trucks)
if _has_routine:
    """A routine permit's factor falls as its whole weight over its whole length passes 2 and then 3 kip/ft (29.2 and
    43.8 kN/m)."""
    N_P = min(max(ADTT, 100), 5000)  # Trucks a day, within the range of the table
    gamma_light = interpolate(N_P, [100, 1000, 5000], [1.30, 1.35, 1.40])  # Up to 2 kip/ft [MBE Table 6A.4.5.4.2a-1]
    gamma_medium = interpolate(N_P, [100, 1000, 5000], [1.20, 1.25, 1.35])  # Up to 3 kip/ft
    gamma_heavy = interpolate(N_P, [100, 1000, 5000], [1.15, 1.20, 1.30])  # Beyond that
    _gamma_routine = gamma_light, gamma_medium, gamma_heavy

if _has_special:
    """For strength a special permit takes the distribution of one lane without the multiple presence factor, as the
    fatigue truck does (MBE 6A.4.5.4.2b)."""
    gamma_escorted = 1.10  # Special permit: one trip, escorted [MBE Table 6A.4.5.4.2a-1]
    gamma_single = 1.20  # Special permit: one trip, in traffic
    gamma_multiple = 1.40  # Special permit: under 100 trips, in traffic
    _gamma_special = gamma_escorted, gamma_single, gamma_multiple

rules = Rules(
    has_design_load=is_rated("design", rated_levels),
    trucks=trucks,
    gamma_inv=gamma_inv,
    gamma_op=gamma_op,
    gamma_legal=gamma_legal,
    gamma_EV=gamma_EV,
    gamma_routine=_gamma_routine,
    gamma_special=_gamma_special,
    has_legal_service_III=legal_service_III,
    IM_legal=IM_legal,
    IM_EV=IM_EV,
    IM_permit=IM_permit,
    ADTT=ADTT,
    has_emergency_lane=emergency_lane_load,
)
