"""# Stirrups

The stirrups carry the shear that the concrete cannot, lessen the tension that shear puts into the
longitudinal steel, and run up into the deck to tie it to the girder.
"""

from math import inf

from book.bridge import L, a_end, f_prime_c, f_y, h_d, span, w_b
from book.effects import M_u, M_u_min, V_u, d_e, d_v, girder_stations, shear_stations, stations
from book.flexure import A_ps, a, d_p, f_ps, phi_f
from book.girder import b_tf, b_w
from book.inputs import A_s_bot, bearing_development, interface, n_legs, s_stirrups
from book.section import f_prime_cd, h
from book.strands import steel, stirrup_bar
from book.web import V_c, V_p, b_v, cot_theta
from calcdoc import (
    along,
    check_along,
    choose,
    either,
    expect,
    figure,
    provision,
    summarise,
    table,
    table_along,
    taken_from,
    value_at,
)
from calcdoc.aashto import prestressed_shear, shear
from calcdoc.aashto.prestressed_shear import usual_spacings
from calcdoc.bridge.drawings.design import girder_as_designed
from calcdoc.bridge.drawings.diagrams import diagram
from calcdoc.bridge.girders.along_span import table_of_development
from calcdoc.bridge.girders.catalogue import bar
from calcdoc.bridge.girders.zones import Zones, widest_zones
from calcdoc.bridge.measures import area_per_width, long_unit, short_unit
from calcdoc.units import MPa, ksi, mm

__shows_python__ = False  # Only tests of numbers are printed

expect(n_legs, 2, 6, whole=True)
expect(s_stirrups, 50 * mm, 1000 * mm, listed=True, auto=True)
expect(interface, one_of=["roughened", "smooth"])
expect(A_s_bot, 0 * mm**2, 20_000 * mm**2)
expect(bearing_development, one_of=["crack", "face", "centreline"])

stirrup, checked = bar(stirrup_bar), shear_stations
is_rough, is_mirrored = interface == "roughened", stations[-1] < L

"""## Spacing needed"""

A_b = stirrup.area  # Area of a stirrup's leg
A_v = n_legs * A_b  # Area of all the legs of a stirrup
f_yt = min(f_y, either(420 * MPa, 60 * ksi))  # Yield strength counted on [@stirrup_yield]
if not steel.is_post_tensioned and steel.pattern.debonded:
    phi_v = provision("debonded_shear_factor")  # Resistance factor for shear [@debonded_shear_factor]
else:
    phi_v = 0.9  # Resistance factor for shear [5.5.4.2]
if steel.is_post_tensioned and provision("duct_effect") == "weaker-stirrups":
    from book.strands import N_duct, d_duct

    d_ducts = N_duct * d_duct  # Width of the ducts at one level of the web
    lambda_duct = prestressed_shear.duct_factor(d_ducts, b_w)
    F_v = lambda_duct * A_v * f_yt  # Force counted on in one stirrup
else:
    F_v = A_v * f_yt  # Force in one stirrup
s_Av = shear.spacing_for_minimum_steel(A_v, f_yt, f_prime_c, b_v)


def joint():
    return prestressed_shear.interface(is_rough=is_rough)


c_i = joint().cohesion  # Cohesion between the deck and the girder [@interface_shear]
mu = joint().friction  # Friction between the deck and the girder
K_1 = joint().share_of_strength  # Share of the concrete's strength that the joint can use
K_2 = joint().greatest_stress  # Greatest stress on the joint
V_ni_max = min(K_1 * min(f_prime_cd, f_prime_c), K_2) * b_tf  # Most that the joint can pass on


@along
def V_s_req(x):
    """Shear that the stirrups must carry."""
    return max(V_u / phi_v - V_c - V_p, 0)


@along(ref="@nominal_shear", unit=short_unit())
def s_req(x):
    """Spacing needed for strength."""
    return F_v * d_v * cot_theta / V_s_req if V_s_req else None


@along(ref="@shear_stress")
def v_u(x):
    """Shear stress on the web."""
    return abs(V_u - phi_v * V_p) / (phi_v * b_v * d_v)


@along
def s_max(x):
    """Greatest spacing allowed."""
    return shear.greatest_spacing(v_u, f_prime_c, d_v)


@along(ref="@interface_shear")
def V_ui(x):
    """Shear along the joint with the deck."""
    d_vi = min(d_e - h_d / 2, d_v)  # From the strands to the middle of the deck, but at most the shear depth
    return V_u / d_vi


if is_rough:
    """All the stirrups cross the roughened joint, so it needs no minimum steel where its stress is low."""
    v_low = either(1.4 * MPa, 0.21 * ksi)  # Stress below which the joint's minimum is waived [@interface_minimum]


@along(unit=area_per_width())
def A_vf_min(x):
    """Least steel that must cross the joint."""
    if is_rough and V_ui / b_tf < v_low:
        return None
    return prestressed_shear.least_interface_steel(V_ui, b_tf, c_i, mu, f_yt)


@along(ref="@interface_shear", unit=area_per_width())
def A_vf_req(x):
    """Steel that the joint needs."""
    return max((V_ui / 0.9 - c_i * b_tf) / (mu * f_yt), 0 if A_vf_min is None else A_vf_min)


def carries(x, s):
    needed = s_req(x)
    fits = s <= min(s_Av, s_max(x)) and A_v / s >= A_vf_req(x)
    return fits and (needed is None or s <= needed)


table_along(checked, "Spacing needed", V_u, V_c, V_s_req, s_req, v_u, s_max, V_ui, A_vf_req)
s_req(V_u.peak(checked))
s_max(V_u.peak(checked))
A_vf_req(V_u.peak(checked))

"""## Longitudinal steel available

The tension that moment and shear put into the steel need be no more than that from the greatest
moment alone.
"""

if bearing_development == "crack":
    """At an end bearing, the strands count for what they have developed where a crack from its inner face
    would cross them."""
elif bearing_development == "face":
    """At an end bearing, the strands count for what they have developed at its inner face."""
else:
    """At an end bearing, the strands count for what they have developed at its centreline."""


@along(ref="@longitudinal_steel")
def T_M(x):
    """Tension from sagging alone."""
    return M_u / (phi_f * (d_p - a / 2))


T_max = T_M(M_u.peak(girder_stations))  # Tension from the greatest sagging
if span.is_continuous:
    from book.pier import A_s, z
    from book.pier import M_u as M_u_pier
    from book.pier import phi_f as phi_pier

    T_max_neg = M_u_pier / (phi_pier * z)  # Tension from the greatest hogging
    T_r_neg = A_s * f_y  # Tension that the deck steel can carry


@along
def T_r(x):
    """Tension that the bottom steel can carry."""
    return A_ps * f_ps + A_s_bot * f_y


free_ends = span.at_abutments(shear_stations)


def at_face(x):
    """The inner face of the bearing that is nearer to a station."""
    return span.faces(w_b)[x > span.middle]


def depth_at_face(x):
    return d_p(at_face(x))


def from_that_end(x, l_b):
    return span.from_both_ends(l_b, "")[x > span.middle][0].to(long_unit())


def strands_at(x, l_b):
    return A_ps(from_that_end(x, l_b)), f_ps(from_that_end(x, l_b))


@along(unit=short_unit())
def l_b(x):
    """Length from the girder's end over which the strands are developed at the bearing."""
    if x not in free_ends:
        return None
    if bearing_development != "crack":
        return a_end + w_b / 2 if bearing_development == "face" else a_end
    d_pf = taken_from(depth_at_face(x), "Worked as for flexure")  # Depth to the developed strands at the bearing's face
    y_ps = h - d_pf  # From the soffit to the strands at the bearing
    l_c = min(y_ps * cot_theta, d_v)  # From the bearing's face to where the crack crosses them
    return a_end + w_b / 2 + l_c


@along
def T_p_end(x):
    """Tension that the strands can carry at the bearing."""
    if x not in free_ends:
        return None
    A_ps_c = taken_from(strands_at(x, l_b)[0], "Worked as for flexure")  # Area of strand developed over that length
    f_ps_c = taken_from(strands_at(x, l_b)[1], "Worked as for flexure")  # Stress in the strand there
    return A_ps_c * f_ps_c


@along
def T_r_end(x):
    """Tension that the bottom steel can carry at the bearing."""
    return T_p_end + A_s_bot * f_y if x in free_ends else None


def is_tied(x, s):
    V_s = F_v * d_v(x) * value_at(cot_theta, x) / s
    T_V = prestressed_shear.tension_from_shear(V_u(x), phi_v, value_at(V_p, x), V_s, value_at(cot_theta, x))
    holds = [T_r_end(x) is None or T_r_end(x) >= T_V]
    if M_u(x) > 0:
        holds.append(T_r(x) >= min(M_u(x) / (phi_f(x) * d_v(x)) + T_V, T_max))
    if span.is_continuous and M_u_min(x) < 0:
        holds.append(T_r_neg >= min(-M_u_min(x) / (phi_pier * d_v(x)) + T_V, T_max_neg))
    return all(holds)


"""## Zones"""

if s_stirrups == "auto":
    zones = widest_zones(L, checked, prestressed_shear.stirrup_spacings(), [carries, is_tied], mirrored=is_mirrored)
    f"""Automatic design took, for each twentieth of the span, the widest of {usual_spacings()} that
passes the checks below, or the best try where none does.

```pin
{zones.pinning()}
```"""
else:
    from book.inputs import stirrup_zones

    expect(stirrup_zones, 0.01, 1, listed=True)
    zones = Zones(s_stirrups, stirrup_zones, L)
    checked = zones.with_edges(checked, span.middle, mirrored=is_mirrored)

s_1 = choose(
    zones.spacings[0], f"{stirrup} with {n_legs} legs, {zones.in_words()}{zones.mirroring()}"
)  # Stirrups, and their spacing in the first zone
table(
    zones.schedule(),
    f"Stirrup zones{zones.mirroring()}",
    label="zones",
    key={"From": "station", "To": "station", "Spacing": "as chosen above"},
)


@along(unit=short_unit())
def s(x):
    """Spacing provided, the wider one where two zones meet."""
    return zones.governing(x, shear_stations[0], None if is_mirrored else shear_stations[-1])


@along(ref="@nominal_shear")
def V_s(x):
    """Shear carried by the stirrups."""
    return F_v * d_v * cot_theta / s


@along(ref="@nominal_shear")
def V_n_max(x):
    """Shear at which the web would crush."""
    return 0.25 * f_prime_c * b_v * d_v + V_p


@along(ref="@shear_resistance")
def V_r(x):
    """Factored shear resistance."""
    return phi_v * min(V_c + V_s + V_p, V_n_max)


@along(unit=area_per_width())
def A_vf(x):
    """Steel that crosses the joint."""
    return A_v / s


"""## Resistance"""

table_along(checked, "Shear resistance", s, V_c, V_s, V_n_max, V_r, V_u, label="resistance")
figure(diagram(checked, "Shear", {"Factored shear": V_u}, {"Factored resistance": V_r}), "Shear and resistance")

check_along(checked, V_r >= V_u, "Shear resistance", "@shear_resistance", including=[V_c])
check_along(checked, s <= s_Av, "Minimum stirrups", "@minimum_stirrups", utilisation=False, in_full=False)
check_along(checked, s <= s_max, "Greatest spacing of stirrups", "@stirrup_spacing", utilisation=False, in_full=False)
v_u_max = 0.18 * f_prime_c  # Stress beyond which an end needs a strut-and-tie model [@critical_section]
ends = span.at_both_ends(shear_stations)
check_along(ends, v_u <= v_u_max, "End region needs no strut-and-tie design", "@critical_section", in_full=False)

"""## Joint with the deck"""


@along(ref="@interface_shear")
def V_ri(x):
    """Factored resistance of the joint."""
    return 0.9 * min(c_i * b_tf + mu * A_vf * f_yt, V_ni_max)


needs_minimum = any(A_vf_min(x) is not None for x in checked)
table_along(checked, "Shear along the joint with the deck", V_ui, A_vf, *[A_vf_min] * needs_minimum, V_ri)
check_along(checked, V_ri >= V_ui, "Interface shear", "@interface_shear", in_full=False)
if needs_minimum:
    check_along(checked, A_vf >= A_vf_min, "Interface shear: minimum steel", "@interface_minimum", utilisation=False)
else:
    V_ui_max = V_ui(V_ui.peak(checked))  # Greatest shear along the joint
    if V_ui_max / b_tf < v_low:
        """The joint needs no minimum steel anywhere."""

"""## Longitudinal steel"""


@along
def T_V(x):
    """Tension from shear."""
    return prestressed_shear.tension_from_shear(V_u, phi_v, V_p, V_s, cot_theta)


@along(ref="@longitudinal_steel")
def T_u(x):
    """Tension in the bottom steel."""
    return min(M_u / (phi_f * d_v) + T_V, T_max) if M_u > 0 else None


@along(ref="@longitudinal_steel")
def T_u_neg(x):
    """Tension in the deck steel."""
    return min(-M_u_min / (phi_pier * d_v) + T_V, T_max_neg) if M_u_min < 0 else None


table_along(checked, "Tension in the longitudinal steel", T_V, T_u, T_r, T_r_end, *[T_u_neg] * span.is_continuous)
check_along(checked, T_r >= T_u, "Longitudinal steel", "@longitudinal_steel", in_full=False)
if free_ends:
    """The tension at a bearing is worked with the shear at its critical section."""
    if A_s_bot:
        """**The bottom bars are taken at yield there, so hooks or plates must anchor them.** Those are not
        designed here."""
    if not steel.is_post_tensioned:
        from book.flexure import development

        _end = max(free_ends, key=lambda x: T_V(x) / T_r_end(x) if T_r_end(x) else inf)
        l_b(_end)
        table_of_development(
            steel,
            from_that_end(_end, l_b(_end)),
            development,
            f"The strands developed over {l_b(_end)} from the girder's end, and their sum",
        )
    check_along(free_ends, T_r_end >= T_V, "Longitudinal steel at the bearing", "@longitudinal_steel", in_full=False)
    if A_s_bot and provision("tie_of_strands") == "less-than-strands":
        T_s_end = A_s_bot * f_y  # Tension that the bottom bars can carry
        check_along(free_ends, T_p_end > T_s_end, "Strands carry more than the bars at the bearing", "@tie_of_strands")
if span.is_continuous and any(T_u_neg(x) is not None for x in checked):
    check_along(checked, T_u_neg <= T_r_neg, "Longitudinal steel in the deck", "@longitudinal_steel", in_full=False)

summarise("Sections and elevation, each to scale", girder_as_designed(steel, zones))
summarise(
    "Stirrups",
    f"{stirrup}, {n_legs} legs. From {span.start_in_words()}: {zones.in_brief()}",
    governed_by=["Shear resistance", "Interface shear", "Minimum stirrups", "Greatest spacing"],
)
