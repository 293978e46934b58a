"""# Cables as built

Each cable is a parabola in elevation and in plan, and its duct is grouted.
"""

from book.bridge import span
from book.girder import outline, y_b
from book.inputs import E_p_stated, P_jack, corrosion, d_duct, jacking, n_cable, strand, y_end, y_mid, z_end, z_mid
from calcdoc import expect, figure, summarise, taken_from
from calcdoc.bridge.drawings.girder import cable_elevation, cable_sections
from calcdoc.bridge.girders import catalogue
from calcdoc.bridge.girders.cables import Cables, cables_from
from calcdoc.units import MPa, kN, m, mm

__shows_python__ = False

expect(strand, one_of=catalogue.names("strands"))
expect(corrosion, one_of=["moderate", "severe"])
expect(E_p_stated, 180_000 * MPa, 215_000 * MPa, auto=True)
expect(n_cable, 1, 40, whole=True)
expect(P_jack, 50 * kN, 10_000 * kN)
expect(jacking, one_of=["both ends", "left end"])
expect(d_duct, 20 * mm, 200 * mm)
expect(y_mid, 40 * mm, 4 * m, listed=True)
expect(y_end, 40 * mm, 4 * m, listed=True)
expect(z_mid, -1 * m, 1 * m, listed=True)
expect(z_end, -1 * m, 1 * m, listed=True)

steel = Cables(cables_from(span, y_mid, y_end, z_mid, z_end), n_cable, d_duct, span, outline, jacking == "both ends")
expect(steel.least_clearance(), d_duct / 2, None, advice="A duct lies outside the concrete. Check the cables.")
figure(cable_elevation(steel), "Half of the girder and its cables, with its depth stretched")
figure(cable_sections(steel), "The ducts, to scale. The end blocks are not shown")

kind = catalogue.strand(strand)
d_b = taken_from(kind.diameter, f"Catalogue: {strand}")  # Diameter of a strand
A_p = taken_from(kind.area, f"Catalogue: {strand}")  # Area of a strand
f_pu = taken_from(kind.f_pu, f"Catalogue: {strand}")  # Tensile strength of the strand
f_py = taken_from(kind.f_py, f"Catalogue: {strand}")  # Yield strength of the strand
E_p = taken_from(kind.E_p, f"Catalogue: {strand}") if E_p_stated == "auto" else E_p_stated  # Modulus of the strand
f_pj = P_jack / (n_cable * A_p)  # Stress at the jack
expect(f_pj, None, f_py, advice="The jack's force would yield the cable.")

N_c = len(y_mid)  # Number of cables
y_pm = sum(y_mid) / N_c  # From the soffit to the cables' centroid at midspan
e_m = y_b - y_pm  # Eccentricity at midspan
A_ps_m = N_c * n_cable * A_p  # Area of all the strands
N_duct = steel.most_side_by_side()  # Most ducts at one level of the web
summarise("Cables", f"{N_c} of {n_cable} strands {strand}, in ducts of {d_duct}, jacked to {P_jack} from {jacking}")
