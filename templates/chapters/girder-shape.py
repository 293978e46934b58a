"""# Precast girder"""

from book.inputs import girder
from calcdoc import check, expect, figure, summarise, table
from calcdoc.bridge.drawings.girder import girder_section
from calcdoc.bridge.girders import catalogue
from calcdoc.bridge.girders.outline import Outline
from calcdoc.units import m, mm

expect(girder, one_of=["outline", "stated", *catalogue.names("girders")])

_name, _is_stated = girder, girder == "stated"
_listed = None if _name in ("outline", "stated") else catalogue.girder(_name)

if _listed and _listed.outline:
    f"""The girder is the catalogue's {girder}. {_listed.note}"""
    outline = _listed.outline
else:
    from book.inputs import b_bf, b_fillet, b_tf, b_w, h_g, t_bf, t_bt, t_fillet, t_tf, t_tt

    expect(h_g, 400 * mm, 4 * m)
    expect(b_w, 100 * mm, 1 * m)
    expect(b_tf, b_w, 3 * m)
    expect(b_bf, b_w, 2 * m)
    expect(t_tf, 50 * mm, h_g)
    expect(t_tt, 0 * mm, h_g)
    expect(t_fillet, 0 * mm, h_g)
    expect(b_fillet, 0 * mm, b_tf)
    expect(t_bt, 0 * mm, h_g)
    expect(t_bf, 50 * mm, h_g)
    outline = Outline(h_g, b_tf, b_w, b_bf, t_tf, t_tt, t_fillet, b_fillet, t_bt, t_bf)

figure(girder_section(outline, outline.properties[1]), "The girder's outline and its centroid, to scale")

_outline = outline
h_g = _outline.depth  # Depth of the girder
b_w = _outline.web  # Width of the web
b_tf = _outline.top_width  # Width of the top flange
b_bf = _outline.bottom_width  # Width of the bottom flange
t_bf = _outline.bottom_flange  # Thickness of the bottom flange

if not (_listed and _listed.outline and _listed.properties):
    table(outline.parts(), "The outline as trapezoids from the top down, with their sums. y is from the soffit")
    _parts = outline.parts()[-1]
    _Ay, _I_o, _Ad2 = _parts["A·y"], _parts["I_o"], _parts["A·d²"]
    A_o = _parts["A"]  # Area of the outline
    y_o = _Ay / A_o  # From the soffit to the outline's centroid
    I_o = _I_o + _Ad2  # Second moment of the outline

if _is_stated:
    """The stated properties are used, and the outline serves for widths, cover and drawings."""
    from book.inputs import A_g, I_g, y_b

    expect(A_g, 0.05 * m**2, 5 * m**2)
    expect(I_g, 1e-3 * m**4, 10 * m**4)
    expect(y_b, 100 * mm, h_g)
elif _listed and _listed.properties:
    """The catalogue's properties are used."""
    _area, _centroid, _inertia = _listed.properties
    A_g = _area  # Area of the girder
    y_b = _centroid  # From the soffit to the girder's centroid
    I_g = _inertia  # Second moment of the girder
else:
    A_g = A_o  # Area of the girder
    y_b = y_o  # From the soffit to the girder's centroid
    I_g = I_o  # Second moment of the girder

if _is_stated or (_listed and not _listed.outline):
    check(0.95 <= A_o / A_g <= 1.05, "The outline agrees with the area used")
    check(0.95 <= y_o / y_b <= 1.05, "The outline agrees with the centroid used")
    check(0.95 <= I_o / I_g <= 1.05, "The outline agrees with the second moment used")

y_t = h_g - y_b  # From the girder's centroid to its top
S_t = I_g / y_t  # Section modulus at the top of the girder
S_b = I_g / y_b  # Section modulus at the soffit

summarise("Girder shape", girder if _listed else f"As drawn, with a web of {b_w}")
