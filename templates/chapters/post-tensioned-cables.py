"""# Cables

Each cable is a parabola in elevation, level at midspan, and a parabola in plan, which runs along
the girder where it is nearest the web's centre. The ducts are grouted before the deck is cast.
"""

from book.bridge import d_agg, f_prime_c, span, x_mid
from book.combinations import gamma_III
from book.distribution import M_LL_IM
from book.girder import A_g, S_b, b_w, outline, y_b
from book.inputs import (
    P_jack,
    R_est,
    c_g,
    corrosion,
    d_duct,
    jacking,
    n_cable,
    s_ordinates,
    stirrup_bar,
    strand,
    y_end,
    y_mid,
    z_end,
    z_mid,
)
from book.loads import M_DC1, M_DC2, M_DW
from book.section import S_bc
from calcdoc import along, check, choose, either, expect, figure, summarise, table, taken_from
from calcdoc.aashto.prestress import force_needed, service_tension_limit, soffit_stress
from calcdoc.bridge.drawings.girder import cable_elevation, cable_sections
from calcdoc.bridge.girders import catalogue
from calcdoc.bridge.girders.cables import Cables, cables_from
from calcdoc.bridge.scope import state_girder_scope
from calcdoc.units import inch, kN, m, mm, pi

__shows_python__ = False

expect(strand, one_of=catalogue.names("strands"))
expect(stirrup_bar, one_of=catalogue.names("bars"))
expect(corrosion, one_of=["moderate", "severe"])
expect(n_cable, 1, 40, whole=True)
expect(P_jack, 50 * kN, 10_000 * kN)
expect(R_est, 0.6, 0.95)
expect(jacking, one_of=["both ends", "left end"])
expect(d_duct, 20 * mm, 200 * mm)
expect(c_g, 20 * mm, 100 * mm)
expect(y_mid, 40 * mm, 4 * m, listed=True)
expect(y_end, 40 * mm, 4 * m, listed=True)
expect(z_mid, -1 * m, 1 * m, listed=True)
expect(z_end, -1 * m, 1 * m, listed=True)
expect(s_ordinates, 250 * mm, 5 * m)

steel = Cables(cables_from(span, y_mid, y_end, z_mid, z_end), n_cable, d_duct, span, outline, jacking == "both ends")

"""## Prestress needed"""

kind = catalogue.strand(strand)
d_b = kind.diameter  # Diameter of a strand
A_p = kind.area  # Area of a strand
f_pu = kind.f_pu  # Tensile strength of the strand
f_py = kind.f_py  # Yield strength of the strand
E_p = kind.E_p  # Modulus of the strand
A_cable = n_cable * A_p  # Area of a cable
P_pu = A_cable * f_pu  # Breaking load of a cable
f_pj = P_jack / A_cable  # Stress at the jack
check(f_pj <= 0.9 * f_py, "Stress at the jack", ref="@tendon_limits")


@along
def f_loads(x):
    """Stress at the soffit from the loads alone, Service III."""
    return soffit_stress(M_DC1, M_DC2, M_DW, gamma_III, M_LL_IM, S_b, S_bc)


f_b = f_loads(x_mid)
is_severe = corrosion == "severe"
f_t_lim = service_tension_limit(f_prime_c, is_severe)
N_trial = taken_from(len(y_mid), "Counted in the profiles")  # Cables in the trial
y_pm = sum(y_mid) / N_trial  # From the soffit to the cables' centroid at midspan
e_m = y_b - y_pm  # Eccentricity at midspan
f_cpe_req = f_b - f_t_lim  # Compression that the prestress must give at the soffit
P_e_req = force_needed(f_cpe_req, A_g, e_m, S_b)
N_est = P_e_req / (R_est * P_jack)  # Estimated number of cables
N_c = choose(N_trial, f"{{}} cables of {n_cable} strands", estimate=N_est)  # Number of cables
N_p = N_c * n_cable  # Number of strands
A_ps_m = N_p * A_p  # Area of all the strands

r"""## Profile

At a distance $u$ from midspan, in a girder of half-length $l$, a cable's height is
$y = y_{mid} + (y_{end} - y_{mid}) (u / l)^2$. Its offset is $z = z_{end} + (z_{mid} - z_{end}) (1 - u / l)^2$
if it closes on the web towards its anchor, and otherwise follows the formula for the height.
"""

figure(cable_elevation(steel), "Half of the girder and its cables, with its depth stretched")
figure(cable_sections(steel), "The ducts, to scale. The end blocks are not shown")
table(
    steel.ordinates(s_ordinates, "y"),
    "Heights of the cables above the soffit",
    label="heights",
    key=steel.key_to_ordinates("y"),
)
table(
    steel.ordinates(s_ordinates, "z"),
    "Offsets of the cables from the centre of the web",
    key=steel.key_to_ordinates("z"),
)

"""## Ducts"""

A_duct = pi * d_duct**2 / 4  # Area of a duct
check(A_duct >= 2.5 * A_cable, "Room in a duct to pull the cable through", "5.4.6.2", utilisation=False)
check(d_duct <= 0.4 * b_w, "Size of a duct in the web", "5.4.6.2", utilisation=False)
d_st = catalogue.bar(stirrup_bar).diameter  # Diameter of the stirrups
e_least = steel.least_clearance()  # From the centre of any duct to the nearest face, anywhere along it
c_least = e_least - d_duct / 2 - d_st  # Least cover to the stirrups around any duct
check(c_least >= c_g, "Cover around the ducts", ref="@cover", utilisation=False)
if N_c > 1:
    s_centres = steel.least_spacing()  # Least distance between the centres of two ducts, anywhere along them
    s_duct = s_centres - d_duct  # Least clear gap between ducts
    s_duct_min = max(either(38 * mm, 1.5 * inch), 1.33 * d_agg)  # Clear gap needed between ducts
    check(s_duct >= s_duct_min, "Gap between ducts", "@duct_spacing", utilisation=False)
z_p = steel.greatest_offset()  # Greatest offset of the cables' centroid from the web's centre
check(z_p <= b_w / 100, "The cables balance about the web", utilisation=False)
N_duct = steel.most_side_by_side()  # Most ducts at one level of the web

summarise(
    "Cables",
    f"{N_c} of {n_cable} strands {strand}, in ducts of {d_duct}, jacked to {P_jack} from {jacking}",
    governed_by=["Service III: tension", "Flexural resistance", "Minimum flexural steel"],
)
state_girder_scope(span, is_post_tensioned=True)
