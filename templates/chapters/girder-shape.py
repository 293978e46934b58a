"""# Precast girder"""

from book.inputs import girder, girder_file
from calcdoc import check, expect, figure, summarise, table, taken_from
from calcdoc.bridge.drawings.girder import girder_section
from calcdoc.bridge.girders import catalogue
from calcdoc.bridge.girders.outline import Outline
from calcdoc.bridge.girders.own_shapes import listed_shape, own_shapes
from calcdoc.units import m, mm

__shows_python__ = False

expect(girder_file, read_by=own_shapes)
expect(girder, one_of=["outline", "stated", *catalogue.names("girders"), *own_shapes(girder_file)])

listed = listed_shape(girder, girder_file)

if listed.outline:
    f"""The girder is the shape {girder}. {listed.note}"""
    outline = listed.outline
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

figure(
    girder_section(outline, outline.properties[1]), "The girder's outline and its centroid, to scale", label="outline"
)

h_g = taken_from(outline.depth, "{@outline}")  # Depth of the girder
b_w = taken_from(outline.web, "{@outline}")  # Width of the web
b_tf = taken_from(outline.top_width, "{@outline}")  # Width of the top flange
b_bf = taken_from(outline.bottom_width, "{@outline}")  # Width of the bottom flange
t_bf = taken_from(outline.bottom_flange, "{@outline}")  # Thickness of the bottom flange

if not listed.is_complete:
    y_c = taken_from(outline.properties[1], "{@outline}")  # Height of the centroid, which the table confirms
    table(
        outline.trapezoids(),
        "The outline as trapezoids from the top down, with their sums",
        label="parts",
        key={
            "t": "depth of a part",
            "b_top": "width at its top",
            "b_bot": "width at its bottom",
            "y_bot": "from the soffit to its bottom",
            "y": "to its centroid",
            "I_o": "its own second moment",
        },
        formulas={
            "A": lambda t, b_top, b_bot: t * (b_top + b_bot) / 2,
            "y": lambda y_bot, t, b_top, b_bot: y_bot + t * (2 * b_top + b_bot) / (3 * (b_top + b_bot)),
            "A·y": lambda A, y: A * y,
            "I_o": lambda t, b_top, b_bot: t**3 * (b_top**2 + 4 * b_top * b_bot + b_bot**2) / (36 * (b_top + b_bot)),
            "A·d²": lambda A, y: A * (y - y_c) ** 2,
        },
        totals=["t", "A", "A·y", "I_o", "A·d²"],
    )
    sums = outline.parts()[-1]
    A_o = taken_from(sums["A"], "{@parts}")  # Area of the outline
    y_o = taken_from(sums["A·y"], "{@parts}") / A_o  # From the soffit to the outline's centroid
    I_o = taken_from(sums["I_o"], "{@parts}") + taken_from(sums["A·d²"], "{@parts}")  # Second moment of the outline

if girder == "stated":
    """The stated properties are used, and the outline serves for widths, cover and drawings."""
    from book.inputs import A_g, I_g, y_b

    expect(A_g, 0.05 * m**2, 5 * m**2)
    expect(I_g, 1e-3 * m**4, 10 * m**4)
    expect(y_b, 100 * mm, h_g)
elif listed.properties:
    """The listed properties are used."""
    A_g = taken_from(listed.properties[0], listed.cited_as)  # Area of the girder
    y_b = taken_from(listed.properties[1], listed.cited_as)  # From the soffit to the girder's centroid
    I_g = taken_from(listed.properties[2], listed.cited_as)  # Second moment of the girder
else:
    A_g = A_o  # Area of the girder
    y_b = y_o  # From the soffit to the girder's centroid
    I_g = I_o  # Second moment of the girder

if girder == "stated" or (listed.properties and not listed.is_complete):
    check(0.95 <= A_o / A_g <= 1.05, "The outline agrees with the area used")
    check(0.95 <= y_o / y_b <= 1.05, "The outline agrees with the centroid used")
    check(0.95 <= I_o / I_g <= 1.05, "The outline agrees with the second moment used")

y_t = h_g - y_b  # From the girder's centroid to its top
S_t = I_g / y_t  # Section modulus at the top of the girder
S_b = I_g / y_b  # Section modulus at the soffit

summarise("Girder shape", girder if listed.cited_as else f"As drawn, with a web of {b_w}")
