"""# Stirrups as built"""

from book.bridge import L, span
from book.inputs import A_s_bot, n_legs, s_stirrups, stirrup_bar, stirrup_zones
from book.loads import M_DC2, M_DW
from book.strands import steel
from calcdoc import along, expect, summarise, table, taken_from
from calcdoc.aashto.rating import NEVER_DESIGNS
from calcdoc.bridge.girders.catalogue import bar, names
from calcdoc.bridge.girders.zones import Zones
from calcdoc.units import m, mm

expect(stirrup_bar, one_of=names("bars"))
expect(n_legs, 1, 6, whole=True)
expect(s_stirrups, 50 * mm, 3 * m, listed=True, advice=NEVER_DESIGNS)
expect(stirrup_zones, 0.01, 1, listed=True)
expect(A_s_bot, 0 * mm**2, 20_000 * mm**2)

ZONES = {"From": "start of the zone", "To": "its end", "Spacing": "as built"}

A_leg = taken_from(bar(stirrup_bar).area, f"Catalogue: {stirrup_bar}")  # Area of a stirrup's leg
A_v = n_legs * A_leg  # Area of all the legs of a stirrup
zones = Zones(s_stirrups, stirrup_zones, L)
table(zones.schedule(), "Stirrup zones" + ", mirrored in the other half" * zones.is_mirrored, key=ZONES)
summarise("Stirrups", f"{stirrup_bar}, {n_legs} legs, at {zones.in_brief()}")

# The losses of prestress take these two from here.
girder_stations = span.divisions().plus((x, "bearing") for x in span.bearings).where(span.is_between_bearings)
if steel.is_symmetric and not span.is_continuous:
    girder_stations = span.first_half(girder_stations)


@along
def M_c(x):
    """Permanent moment on the composite section."""
    return M_DC2 + M_DW
