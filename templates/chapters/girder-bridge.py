"""# Layout and materials"""

from itertools import pairwise

from book.girder import b_tf, b_w, h_g, outline
from book.inputs import (
    E_c_stated,
    E_ci_stated,
    E_s,
    L,
    N_g,
    S,
    a_end,
    b_bar,
    b_sw,
    d_agg,
    existing,
    f_prime_c,
    f_prime_cd,
    f_prime_ci,
    f_y,
    gamma_c,
    h_d,
    h_h,
    h_hs,
    h_iws,
    k_spans,
    names_offered,
    q_DW,
    theta_skew,
    w_b,
    w_c,
    w_o,
)
from calcdoc import check, either, expect, figure, not_checked, summarise, taken_from
from calcdoc.aashto.concrete import elastic_modulus
from calcdoc.aashto.loads import design_lanes
from calcdoc.aashto.tables import concrete_unit_weight, require_named_edition
from calcdoc.bridge.analysis.spans import Span
from calcdoc.bridge.drawings.girder import bridge_section
from calcdoc.bridge.drawings.span import spans_in_elevation
from calcdoc.bridge.layout import girders_of, summarise_layout, summarise_mirror
from calcdoc.bridge.measures import long_unit, short_unit
from calcdoc.bridge.scope import state_girder_bridge_scope
from calcdoc.units import MPa, deg, inch, kN, m, mm, unit_of

__shows_python__ = False

require_named_edition()

expect(existing, one_of=[True, False])
expect(L, 5 * m, 100 * m)
expect(k_spans, 0.3, 3, listed=True)
expect(a_end, 0 * mm, 1 * m)
expect(w_b, 50 * mm, 1 * m)
expect(theta_skew, 0 * deg, 75 * deg)
expect(N_g, 3, 30, whole=True)
expect(S, 500 * mm, 8 * m)
expect(w_o, 0 * m, 3 * m)
expect(b_bar, 0 * m, 1 * m)
expect(b_sw, 0 * m, 4 * m)
expect(h_d, 100 * mm, 500 * mm)
expect(h_iws, 0 * mm, 75 * mm)
expect(h_h, 0 * mm, 300 * mm)
expect(h_hs, 0 * mm, h_h)
expect(f_prime_c, 27 * MPa, 70 * MPa)
expect(f_prime_ci, 20 * MPa, f_prime_c)
expect(f_prime_cd, 20 * MPa, 70 * MPa)
expect(gamma_c, 21 * kN / m**3, 28 * kN / m**3)
expect(w_c, 21 * kN / m**3, 24.5 * kN / m**3, advice="Only normal-weight concrete is covered.")
expect(d_agg, 5 * mm, 50 * mm)
expect(f_y, 275 * MPa, 520 * MPa)
expect(E_s, 190_000 * MPa, 210_000 * MPa)
expect(E_c_stated, 15_000 * MPa, 60_000 * MPa, auto=True)
expect(E_ci_stated, 15_000 * MPa, 60_000 * MPa, auto=True)
expect(q_DW, 0 * kN / m**2, 20 * kN / m**2)

"""## Cross-section"""

cross_section = bridge_section(outline, N_g, S, w_o, (h_h, h_d + h_iws), (b_bar, b_sw))
figure(cross_section, "Cross-section of the bridge, to scale", label="section")

W: long_unit() = (N_g - 1) * S + 2 * w_o  # Width of the deck
d_e: short_unit() = w_o - b_bar - b_sw  # Roadway beyond the centre of an exterior girder
w: long_unit() = (N_g - 1) * S + 2 * d_e  # Width of the roadway
N_L = design_lanes(w)
check(S >= b_tf and 2 * w_o >= b_tf, "The flanges lie side by side under the deck", utilisation=False)
x_neg = min(b_tf / 3, either(380 * mm, 15 * inch))  # From a girder to the deck's hogging section [4.6.2.1.6]
S_eff = S - (b_tf + b_w) / 2  # Effective span of the deck [9.7.2.3]

"""## Spans"""

is_continuous = len(k_spans) > 1
if is_continuous:
    from book.inputs import e_pier, i_span

    expect(e_pier, a_end, 3 * m)
    expect(
        i_span,
        whole=True,
        one_of=[number for number, k in enumerate(k_spans, 1) if k == 1],
        advice="L is the span designed, so its entry in k_spans is 1.",
    )
    """The girders span alone between their bearings until the deck has set, and are then continuous
    over the piers. This is span {i_span}. A station $x$ is measured from its left support: the bearing
    at an abutment, or the centreline of a pier."""
    if "i_mirror" in names_offered:
        from book.inputs import i_mirror

        expect(i_mirror, 1, len(k_spans), whole=True)
        f"""Span {i_mirror} is its mirror image, and is built as this one turned end for end."""
    span = Span(tuple(k * L for k in k_spans), i_span - 1, e_pier, a_end)
    L_spans = taken_from(list(span.lengths), "Each span's ratio times L")  # The spans, from the left
    r_spans = max(max(k_1 / k_2, k_2 / k_1) for k_1, k_2 in pairwise(k_spans))  # Greatest ratio of neighbouring spans
    check(r_spans <= 2, "Spans are alike enough for every support to stay loaded", utilisation=False)
    if span.piers[0]:
        x_A: long_unit() = e_pier  # Station of the girder's left bearing
    else:
        x_A = taken_from(0 * long_unit(), "The origin")  # Station of the girder's left bearing
    x_B: long_unit() = L - e_pier if span.piers[1] else L  # Station of the girder's right bearing
    L_nc: long_unit() = x_B - x_A  # Span of the girder alone
    h_min: unit_of(h_g) = 0.04 * L  # Customary least depth, continuous [Table 2.5.2.6.3-1]
else:
    expect(k_spans, one_of=[1], listed=True)
    """The bridge has one simple span. A station $x$ is measured from the left bearing."""
    span = Span((L,), 0, 0 * m, a_end)
    x_A = taken_from(0 * long_unit(), "The origin")  # Station of the girder's left bearing
    L_nc: long_unit() = L  # Span of the girder alone
    h_min: unit_of(h_g) = 0.045 * L  # Customary least depth, simple span [Table 2.5.2.6.3-1]

if a_end < w_b / 2:
    """**The bearing reaches beyond the girder's end.** That is an idealisation: a real girder must be longer."""
    not_checked("The girder's seat, since the bearing as given reaches beyond its end")

L_g: long_unit() = L_nc + 2 * a_end  # Length of the girder
x_mid: long_unit() = x_A + L_nc / 2  # Station of the girder's middle
if not existing:
    check(h_g + h_h + h_d >= h_min, "Overall depth", ref="Table 2.5.2.6.3-1", utilisation=False)

figure(spans_in_elevation(span, theta_skew), "The span designed, in elevation. Its ends are not to scale")

"""## Concrete"""

gamma_min = concrete_unit_weight(f_prime_c)  # Unit weight of plain concrete [Table 3.5.1-1]
check(gamma_c >= gamma_min, "Unit weight is no less than the code's", "3.5.1", utilisation=False)
if E_c_stated == "auto":
    E_c = elastic_modulus(w_c, f_prime_c)  # Modulus of the girder
else:
    E_c = E_c_stated  # Modulus of the girder
if E_ci_stated == "auto":
    E_ci = elastic_modulus(w_c, f_prime_ci)  # Modulus of the girder at transfer
else:
    E_ci = E_ci_stated  # Modulus of the girder at transfer

summarise_layout(span, cross_section, is_every_span="spans" in names_offered)
summarise(girders_of(span), f"{N_g} at {S}, {h_g} deep and {L_g} long", governed_by=["Overall depth"] * (not existing))
if is_continuous and "i_mirror" in names_offered:
    summarise_mirror(span, i_mirror)
state_girder_bridge_scope(span, has_sidewalks=b_sw > 0)
