"""# Strands

The tension at the soffit in Service III gives a first number of strands. It only guides the choice:
the pattern chosen is checked in the chapters that follow.
"""

from book.bridge import L_g, L_nc, d_agg, f_prime_c, span, x_mid
from book.combinations import gamma_III
from book.distribution import M_LL_IM
from book.girder import A_g, S_b, b_bf, b_w, h_g, outline, y_b
from book.inputs import (
    E_p_stated,
    R_est,
    c_g,
    corrosion,
    k_jack,
    n_debonded,
    n_harped,
    n_strands,
    n_top_strands,
    s_p,
    stirrup_bar,
    strand,
    y_1,
    y_p_est,
)
from book.loads import M_DC1, M_DC2, M_DW
from book.section import S_bc
from calcdoc import along, check, choose, either, expect, figure, lightest, provision, summarise, table, taken_from
from calcdoc.aashto.prestress import force_needed, service_tension_limit, soffit_stress
from calcdoc.bridge.drawings.girder import strand_elevation, strand_sections
from calcdoc.bridge.girders import catalogue
from calcdoc.bridge.girders.strand_search import StrandSearch
from calcdoc.bridge.girders.strand_trials import StrandGrid, Wishes, debonds, pinning
from calcdoc.bridge.girders.strands import Strands
from calcdoc.bridge.measures import long_unit, short_unit
from calcdoc.bridge.scope import state_girder_scope
from calcdoc.units import MPa, atan, ft, inch, kN, m, mm, sin

__shows_python__ = False  # Only tests of numbers are printed

expect(strand, one_of=catalogue.names("strands"))
expect(stirrup_bar, one_of=catalogue.names("bars"))
expect(corrosion, one_of=["moderate", "severe"])
expect(k_jack, 0.55, 0.8)
expect(R_est, 0.6, 0.95)
expect(y_p_est, 30 * mm, 1 * m)
expect(c_g, 20 * mm, 100 * mm)
expect(y_1, 30 * mm, 300 * mm)
expect(s_p, 30 * mm, 150 * mm)
expect(E_p_stated, 180_000 * MPa, 215_000 * MPa, auto=True)
expect(n_strands, 0, 40, whole=True, listed=True, auto=True)
expect(n_top_strands, 0, 20, whole=True)
expect(n_harped, 0, 40, whole=True, auto=True)
expect(n_debonded, 0, 20, whole=True, listed=True, auto=True)

"""## Prestress needed"""

listed_strand = catalogue.strand(strand)
d_b = listed_strand.diameter  # Diameter of a strand
A_p = listed_strand.area  # Area of a strand
f_pu = listed_strand.f_pu  # Tensile strength of the strand
f_py = listed_strand.f_py  # Yield strength of the strand
E_p = listed_strand.E_p if E_p_stated == "auto" else E_p_stated  # Modulus of the strand
f_pj = k_jack * f_pu  # Stress in the strands just before transfer
check(f_pj <= 0.75 * f_pu, "Strand stress before transfer", ref="@tendon_limits", utilisation=False)


@along
def f_loads(x):
    """Stress at the soffit from the loads alone, Service III."""
    return soffit_stress(M_DC1, M_DC2, M_DW, gamma_III, M_LL_IM, S_b, S_bc)


f_b = f_loads(x_mid)
f_t_lim = service_tension_limit(f_prime_c, corrosion == "severe")
f_cpe_req = f_b - f_t_lim  # Compression that the prestress must give at the soffit
e_est = y_b - y_p_est  # Eccentricity assumed
P_e_req = force_needed(f_cpe_req, A_g, e_est, S_b)
P_j_p = A_p * f_pj  # Force in one strand before transfer
P_e_p = R_est * P_j_p  # Force in one strand after the losses assumed
N_est = P_e_req / P_e_p  # Estimated number of strands

"""## Pattern"""

d_st = catalogue.bar(stirrup_bar).diameter  # Diameter of the stirrups
l_t: long_unit() = 60 * d_b  # Transfer length [@transfer_length]

_top, _harp_point, _debonded = None, 0.4 * L_g, ()
if n_harped != 0:
    from book.inputs import F_hold_max, k_harp, y_harped

    expect(k_harp, 0.2, 0.45)
    expect(y_harped, 100 * mm, 4 * m, auto=True)
    expect(F_hold_max, 10 * kN, 2000 * kN)
    _top, _harp_point = y_harped, k_harp * L_g
if n_debonded == "auto":
    _debonded = "auto"
elif any(n_debonded):
    from book.inputs import debonded_rows, l_debonded

    expect(debonded_rows, 1, 40, whole=True, listed=True)
    expect(l_debonded, 100 * mm, 20 * m, listed=True)
    _debonded = debonds(debonded_rows, n_debonded, l_debonded)

y_ts = None
if n_top_strands:
    from book.inputs import y_top_strands

    expect(y_top_strands, h_g / 2, h_g, auto=True)
    y_ts = h_g - y_1 if y_top_strands == "auto" else y_top_strands  # From the soffit to the top strands

wishes = Wishes(n_strands, n_harped, _top, _debonded, n_top_strands, y_ts)
by_row = provision("debonding") == "by-row"
if wishes.is_pinned:
    pattern = wishes.pinned()
else:
    from book.inputs import strand_pattern

    expect(strand_pattern, one_of=["each", "same"])
    grid = StrandGrid(outline, y_1, s_p, c_g + d_st + d_b / 2)
    search = StrandSearch(grid, wishes, N_est, either(1 * m, 3 * ft), 0.45 if by_row else 0.4)
    pattern = lightest(search, "strand pattern", shared=strand_pattern == "same")
    f"""```pin
{pinning(pattern)}
```"""

steel = Strands(pattern, span, outline, y_1, s_p, l_t, _harp_point)
N_p = choose(steel.count(), f"{{}} strands, {steel.in_words()}", estimate=N_est)  # Number of strands
table(
    steel.schedule(),
    "The strands, from the bottom row up",
    label="strands",
    key=steel.schedule_key(),
    formulas={"N·y": lambda N, y: (N * y).to(short_unit())},
    totals=["N", "N·y"],
)
Sigma_Ny = taken_from(steel.first_moment(), "{@strands}")  # Sum of N y
y_pm = Sigma_Ny / N_p  # From the soffit to the strands' centroid at midspan
e_m = y_b - y_pm  # Eccentricity at midspan
A_ps_m = N_p * A_p  # Area of all the strands

r"""This is the layout from which later chapters count the strands at a station. At $z = L_g/2 - |x - x_{mid}|$
from the nearer end, a group has been bonded for $l_b$, which is $z$ less any debonded length. Once bonded, it acts as
$N \min(l_b/l_t, 1)$ strands. The height of several groups is that of their centroid."""
if pattern.harped:
    """A harped group falls in a straight line from the girder's end to a hold-down, and is level beyond it."""

clear_of_web = by_row and (pattern.debonded_count / N_p > 0.25 or b_bf > 4 * b_w)
sleeves = steel.sleeves(apart=by_row, clear_of_web=clear_of_web)
figure(strand_sections(steel, sleeves), "The strands, to scale")

e_side = steel.least_side_clearance()  # From the bottom row's outer strand to the side of the flange
c_side = e_side - d_b / 2 - d_st  # Cover to the stirrups beside the bottom row
e_least = steel.least_clearance()  # From the centre of any strand to the nearest face
c_least = e_least - d_b / 2 - d_st  # Least cover to the stirrups around any strand
check(c_least >= c_g, "Cover around the strands", ref="@cover", utilisation=False)
is_small_strand = d_b <= 13 * mm
if is_small_strand:
    s_p_min = max(either(44 * mm, 1.75 * inch), d_b + 1.33 * d_agg)  # Least spacing of strands [@strand_spacing]
else:
    s_p_min = max(either(50 * mm, 2 * inch), d_b + 1.33 * d_agg)  # Least spacing of strands [@strand_spacing]
check(s_p >= s_p_min, "Spacing of the strands", ref="@strand_spacing", utilisation=False)

if pattern.debonded:
    figure(strand_elevation(steel), "Half of the girder, with its depth stretched. A circle marks where bond starts")
elif pattern.harped:
    figure(strand_elevation(steel), "Half of the girder, with its depth stretched")

if pattern.harped:
    """## Harping"""
    N_h = pattern.harped  # Harped strands
    l_h: long_unit() = k_harp * L_g  # From the girder's end to a hold-down
    y_rise = steel.rise  # Rise of the harped strands
    psi = atan(y_rise / l_h)  # Slope of the harped strands
    F_hold = N_h * P_j_p * sin(psi)  # Force on a hold-down
    check(F_hold <= F_hold_max, "Hold-down force")

if pattern.debonded:
    """## Debonding"""
    N_d = pattern.debonded_count  # Debonded strands
    r_row = pattern.worst_row_share  # Greatest share debonded in a row
    N_cut = pattern.most_ending_together  # Most strands whose debonding ends at one section
    if by_row:
        check(r_row <= 0.45, "Debonded share of a row", ref="@debonding")
        N_cut_max = 6 if N_d > 10 else 4  # Most that may end at one section [@debonding]
        if pattern.debond_lengths[1:]:
            l_stagger = pattern.least_stagger  # Least distance between those sections
            check(l_stagger >= 60 * d_b, "Stagger of the debonding", "@debonding", utilisation=False)
        l_d_max: long_unit() = steel.longest_sleeve()  # Longest debonded length
        check(l_d_max <= 0.2 * L_nc, "Debonded length", ref="@debonding", utilisation=False)
    else:
        check(N_d / N_p <= 0.25, "Debonded share of all strands", ref="@debonding")
        check(r_row <= 0.4, "Debonded share of a row", ref="@debonding")
        N_cut_max = max(0.4 * N_d, 4)  # Most that may end at one section [@debonding]
    check(N_cut <= N_cut_max, "Debonding that ends at one section", ref="@debonding")
    """Debonded strands lie symmetrically, and the outermost strand of each row stays bonded."""
    if by_row:
        """No two are side by side or one above the other."""
    if clear_of_web:
        """None lies under the web."""
    N_placed = taken_from(len(sleeves or ()), "The sections above")  # Debonded strands placed by those rules
    check(N_placed >= N_d, "Debonded strands have places in the rows", "@debonding", utilisation=False)

summarise(
    "Strands",
    f"{N_p} of {strand}, {steel.in_words()}, stressed to {f_pj}",
    governed_by=["Service III: tension", "Flexural resistance", "Minimum flexural steel", "Fatigue: stress range"],
)
if pattern.harped:
    summarise("Harping", f"{N_h} strands rise {y_rise} over {l_h}", governed_by=["Hold-down", "Transfer: tension"])
if pattern.debonded:
    summarise("Debonding", pattern.debonding_in_words(), governed_by="Debond")
state_girder_scope(span, is_post_tensioned=False)
