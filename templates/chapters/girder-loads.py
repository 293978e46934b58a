"""# Permanent loads

The girder alone carries itself, the wet deck, the haunch and the diaphragms (DC1). The composite
section carries the barriers and sidewalks (DC2), which all girders share, and the wearing surface
(DW). Diaphragms over the bearings load no span, and are left out.
"""

from book.bridge import L, L_nc, N_g, S, b_sw, d_e, gamma_c, h_d, h_h, h_iws, q_DW, span, w, w_b, x_A, x_mid
from book.girder import A_g, b_tf, b_w
from book.inputs import N_dia, P_add, surfacing, w_add_DC1, w_add_DC2, w_add_DW, w_bar
from book.section import b_t, position
from calcdoc import along, calc, check, either, expect, table, taken_from
from calcdoc.bridge.analysis.point_loads import CASES, PointLoads, alone_in_its_span, point_loads
from calcdoc.bridge.measures import force, long_unit, moment, short_unit
from calcdoc.units import ft, kN, m, mm

__shows_python__ = False

expect(N_dia, 0, 12, whole=True)
expect(w_bar, 0 * kN / m, 50 * kN / m)
expect(surfacing, one_of=["tributary", "shared"])
expect(w_add_DC1, 0 * kN / m, 50 * kN / m)
expect(w_add_DC2, 0 * kN / m, 50 * kN / m)
expect(w_add_DW, 0 * kN / m, 50 * kN / m)
expect(P_add, 0 * kN, 1000 * kN, listed=True)

is_exterior, has_diaphragms, is_smeared, may_widen = position == "exterior", bool(N_dia), False, False
if is_exterior:
    from book.inputs import widening

    expect(widening, one_of=["possible", "never"])
    may_widen = widening == "possible"

"""## On the girder alone"""

if may_widen:
    """The bridge may be widened, so this girder takes no less of any load than an interior one."""
    b_t: short_unit() = max(b_t, S)  # Width of deck that the girder carries [2.5.2.7.1]

w_g = A_g * gamma_c  # Weight of the girder
w_d = b_t * h_d * gamma_c  # Weight of the structural deck
w_iws = b_t * h_iws * gamma_c  # Weight of the deck's wearing layer
w_s = w_d + w_iws  # Weight of the slab
w_h = b_tf * h_h * gamma_c  # Weight of the haunch
if w_add_DC1 > 0:
    w_sh = w_s + w_h + w_add_DC1  # Weight of the slab, the haunch and the load added with them
else:
    w_sh = w_s + w_h  # Weight of the slab and the haunch

if has_diaphragms:
    from book.inputs import diaphragm_load, h_dia, t_dia

    expect(h_dia, 100 * mm, 4 * m)
    expect(t_dia, 100 * mm, 1 * m)
    expect(diaphragm_load, one_of=["point", "smeared"])
    is_smeared = diaphragm_load == "smeared"
    if is_exterior and not may_widen:
        b_dia = (S - b_w) / 2  # Length of diaphragm that the girder carries
    else:
        b_dia = S - b_w  # Length of diaphragm that the girder carries
    P_dia = b_dia * h_dia * t_dia * gamma_c  # Weight of one diaphragm
    if is_smeared:
        """The diaphragms are spread along the span, which understates their moment slightly."""
        w_dia = N_dia * P_dia / L_nc  # Weight of the diaphragms
        w_DC1 = w_g + w_sh + w_dia  # All that the girder alone carries
    else:
        s_dia: long_unit() = L_nc / (N_dia + 1)  # Spacing of the diaphragms

"""## On the composite section"""

check(d_e <= either(910 * mm, 3 * ft), "Barriers may be shared", "4.6.2.2.1", utilisation=False)
if b_sw > 0:
    from book.inputs import w_sw

    expect(w_sw, 0 * kN / m, 50 * kN / m)
    w_DC2 = 2 * (w_bar + w_sw) / N_g  # Share of the barriers and sidewalks [4.6.2.2.1]
else:
    w_DC2 = 2 * w_bar / N_g  # Share of the barriers [4.6.2.2.1]

if surfacing == "shared":
    w_DW = q_DW * w / N_g  # Share of the wearing surface [4.6.2.2.1]
elif may_widen:
    w_DW = q_DW * max(S / 2 + d_e, S)  # Wearing surface over the girder
elif is_exterior:
    w_DW = q_DW * max(S / 2 + d_e, 0)  # Wearing surface over the girder
else:
    w_DW = q_DW * S  # Wearing surface over the girder

if w_add_DC2 > 0:
    w_DC2 = w_DC2 + w_add_DC2  # With the load added to this girder
if w_add_DW > 0:
    w_DW = w_DW + w_add_DW  # With the load added to this girder

added = PointLoads(span)
if any(P_add):
    from book.inputs import P_add_case, names_offered, x_add

    expect(x_add, *span.faces(w_b), listed=True, advice="Give the station of each load in P_add.")
    expect(P_add_case, one_of=CASES, listed=True)
    expect(P_add_case, listed=True, read_by=alone_in_its_span(span, is_every_span="spans" in names_offered))
    """## Added point loads

    Each stands on this girder, in this span only. Those of DC1 are counted with the diaphragms."""
    added = point_loads(span, P_add, x_add, P_add_case)
    table(added.schedule(), "Added point loads", key={"x": "station", "P": "load"})

"""## Moments at midspan"""

if span.is_continuous:
    """The composite loads cover every span of a prismatic, uncracked beam. The three-moment equation
    at each pier, $M_{i-1} L_i + 2 M_i (L_i + L_{i+1}) + M_{i+1} L_{i+1} = -w (L_i^3 + L_{i+1}^3)/4$, gives the hogging
    at the span's supports as $k w L^2$."""
    k_A = taken_from(span.beam.uniform_end_moments()[0], "Three-moment equation")  # Coefficient at the left support
    k_B = taken_from(span.beam.uniform_end_moments()[1], "Three-moment equation")  # Coefficient at the right support


@along
def u(x):
    """From the girder's left bearing."""
    # Over a pier, beyond its bearing, the girder alone carries nothing.
    return x - x_A if span.is_between_bearings(x) else None


@along
def M_g(x):
    """Moment from the girder."""
    return taken_from(moment(0), "The layout: no such load here") if u is None else w_g * u * (L_nc - u) / 2


@along
def M_sh(x):
    """Moment from the slab and the haunch."""
    return taken_from(moment(0), "The layout: no such load here") if u is None else w_sh * u * (L_nc - u) / 2


@along
def M_P1(x):
    """Moment from the point loads of DC1."""
    return added.moment("DC1", x) if added else None


@along
def M_P2(x):
    """Moment from the point loads of DC2."""
    return added.moment("DC2", x) if added else None


@along
def M_PW(x):
    """Moment from the point loads of DW."""
    return added.moment("DW", x) if added else None


@calc
def diaphragm_moment(x, u):
    if not has_diaphragms:
        return taken_from(moment(0), "The layout: no such load here")
    if is_smeared:
        return w_dia * u * (L_nc - u) / 2
    j = span.diaphragms_before(x, N_dia)  # Diaphragms to the left
    return P_dia * ((N_dia / 2 - j) * u + j * (j + 1) * s_dia / 2)


@along
def M_dia(x):
    """Moment from the diaphragms."""
    if u is None:
        return taken_from(moment(0), "The layout: no such load here")
    if not added:
        return diaphragm_moment(x, u)
    M_0 = diaphragm_moment(x, u)  # Without the point loads
    return M_0 + M_P1


@along
def M_DC1(x):
    """Moment on the girder alone."""
    return M_g + M_sh + M_dia


@calc
def composite_moment(w, x):
    if span.is_continuous:
        return w * (x * (L - x) / 2 - k_A * L * (L - x) - k_B * L * x)
    return w * x * (L - x) / 2


@along
def M_DC2(x):
    """Moment from the barriers and any sidewalks."""
    if not added:
        return composite_moment(w_DC2, x)
    M_0 = composite_moment(w_DC2, x)  # Without the point loads
    return M_0 + M_P2


@along
def M_DW(x):
    """Moment from the wearing surface."""
    if not added:
        return composite_moment(w_DW, x)
    M_0 = composite_moment(w_DW, x)  # Without the point loads
    return M_0 + M_PW


M_DC1(x_mid)
M_DC2(x_mid)
M_DW(x_mid)

"""## Shears at the left bearing"""


@along
def V_g(x):
    """Shear from the girder."""
    return taken_from(force(0), "The layout: no such load here") if u is None else w_g * (L_nc / 2 - u)


@along
def V_sh(x):
    """Shear from the slab and the haunch."""
    return taken_from(force(0), "The layout: no such load here") if u is None else w_sh * (L_nc / 2 - u)


@along
def V_P1(x):
    """Shear from the point loads of DC1."""
    return added.shear("DC1", x) if added else None


@along
def V_P2(x):
    """Shear from the point loads of DC2."""
    return added.shear("DC2", x) if added else None


@along
def V_PW(x):
    """Shear from the point loads of DW."""
    return added.shear("DW", x) if added else None


@calc
def diaphragm_shear(x, u):
    if not has_diaphragms:
        return taken_from(force(0), "The layout: no such load here")
    if is_smeared:
        return w_dia * (L_nc / 2 - u)
    j = span.diaphragms_before(x, N_dia)  # Diaphragms to the left
    return P_dia * (N_dia / 2 - j)


@along
def V_dia(x):
    """Shear from the diaphragms."""
    if u is None:
        return taken_from(force(0), "The layout: no such load here")
    if not added:
        return diaphragm_shear(x, u)
    V_0 = diaphragm_shear(x, u)  # Without the point loads
    return V_0 + V_P1


@along
def V_DC1(x):
    """Shear on the girder alone."""
    return V_g + V_sh + V_dia


@calc
def composite_shear(w, x):
    if span.is_continuous:
        return w * (L / 2 - x + (k_A - k_B) * L)
    return w * (L / 2 - x)


@along
def V_DC2(x):
    """Shear from the barriers and any sidewalks."""
    if not added:
        return composite_shear(w_DC2, x)
    V_0 = composite_shear(w_DC2, x)  # Without the point loads
    return V_0 + V_P2


@along
def V_DW(x):
    """Shear from the wearing surface."""
    if not added:
        return composite_shear(w_DW, x)
    V_0 = composite_shear(w_DW, x)  # Without the point loads
    return V_0 + V_PW


V_DC1(x_A)
V_DC2(x_A)
V_DW(x_A)
