"""# Strands as built"""

from book.bridge import L_g, span
from book.girder import outline, y_b
from book.inputs import E_p_stated, corrosion, k_jack, n_debonded, n_harped, n_strands, n_top_strands, s_p, strand, y_1
from calcdoc import expect, figure, summarise, table, taken_from
from calcdoc.aashto.rating import NEVER_DESIGNS
from calcdoc.bridge.drawings.girder import strand_elevation, strand_sections
from calcdoc.bridge.girders import catalogue
from calcdoc.bridge.girders.strand_trials import debonds
from calcdoc.bridge.girders.strands import Pattern, Strands
from calcdoc.bridge.measures import long_unit
from calcdoc.units import MPa, m, mm

__shows_python__ = False

expect(strand, one_of=catalogue.names("strands"))
expect(corrosion, one_of=["moderate", "severe"])
expect(k_jack, 0.55, 0.8)
expect(y_1, 30 * mm, 300 * mm)
expect(s_p, 30 * mm, 150 * mm)
expect(n_strands, 0, 40, whole=True, listed=True, advice=NEVER_DESIGNS)
expect(n_harped, 0, 40, whole=True, advice=NEVER_DESIGNS)
expect(n_debonded, 0, 20, whole=True, listed=True, advice=NEVER_DESIGNS)
expect(E_p_stated, 180_000 * MPa, 215_000 * MPa, auto=True)
expect(n_top_strands, 0, 20, whole=True)

kind = catalogue.strand(strand)
d_b = taken_from(kind.diameter, f"Catalogue: {strand}")  # Diameter of a strand
A_p = taken_from(kind.area, f"Catalogue: {strand}")  # Area of a strand
f_pu = taken_from(kind.f_pu, f"Catalogue: {strand}")  # Tensile strength of the strand
f_py = taken_from(kind.f_py, f"Catalogue: {strand}")  # Yield strength of the strand
E_p = taken_from(kind.E_p, f"Catalogue: {strand}") if E_p_stated == "auto" else E_p_stated  # Modulus of the strand
f_pj = k_jack * f_pu  # Stress in the strands just before transfer
l_t: long_unit() = 60 * d_b  # Transfer length [@transfer_length]

key = {"N": "number, as built", "y": "height at midspan"}
y_harped, l_h, _debonded, y_top_strands = None, None, (), None
if n_harped > 0:
    from book.inputs import k_harp, y_harped

    expect(k_harp, 0.2, 0.5)
    expect(y_harped, 100 * mm, outline.depth, advice=NEVER_DESIGNS)
    key = key | {"y_end": "height at the ends"}
    l_h: long_unit() = k_harp * L_g  # From the girder's end to a hold-down
if sum(n_debonded) > 0:
    from book.inputs import debonded_rows, l_debonded

    expect(debonded_rows, 1, 40, whole=True, listed=True)
    expect(l_debonded, 100 * mm, 20 * m, listed=True)
    _debonded = debonds(debonded_rows, n_debonded, l_debonded)
if n_top_strands > 0:
    from book.inputs import y_top_strands

    expect(y_top_strands, 100 * mm, outline.depth, advice=NEVER_DESIGNS)

pattern = Pattern(tuple(n_strands), n_harped, y_harped, _debonded, n_top_strands, y_top_strands)
steel = Strands(pattern, span, outline, y_1, s_p, l_t, l_h or span.girder_length)
expect(steel.least_clearance(), d_b, None, advice="Some strands lie outside the concrete. Check the rows.")

table(
    [{name: cell for name, cell in row.items() if name != "N·y"} for row in steel.schedule()],
    "The strands, from the bottom row up",
    label="strands",
    key=key,
)
figure(strand_sections(steel, steel.sleeves(apart=False)), "The strands, to scale")
if pattern.harped or pattern.debonded:
    figure(strand_elevation(steel), "Half of the girder, with its depth stretched")

N_rows = taken_from([row["N"] for row in steel.schedule()], "{@strands}")  # Strands in each group
y_rows = taken_from([row["y"] for row in steel.schedule()], "{@strands}")  # Height of each group
N_p = sum(N_rows)  # Number of strands
y_pm = sum(N * y for N, y in zip(N_rows, y_rows, strict=True)) / N_p  # From the soffit to their centroid at midspan
e_m = y_b - y_pm  # Eccentricity at midspan
A_ps_m = N_p * A_p  # Area of all the strands
summarise("Strands", f"{N_p} of {strand}, {steel.in_words()}, stressed to {f_pj}")
