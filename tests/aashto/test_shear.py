"""Shear in the web and along the joint with the deck.

Each result is model-computed from the provision in plain numbers.
"""

from aashto.cases import cases, holds

from calcdoc.aashto import prestressed_shear, shear


# fmt: off
@cases(
    (prestressed_shear.strand_strain, """
        US | 60000 kip*in, 200 kip, 60 in, 5 in^2, 189 ksi, 28500 ksi | 0.00178947
        US | 600 kip*in, 300 kip, 60 in, 2 in^2, 189 ksi, 28500 ksi | 0.00389474
        US | 30000 kip*in, 200 kip, 60 in, 5 in^2, 189 ksi, 28500 ksi | 0
    """),
    (prestressed_shear.bar_strain, """
        US | 30000 kip*in, 200 kip, 60 in, 10 in^2, 29000 ksi | 0.00241379
        US | 600 kip*in, 200 kip, 60 in, 10 in^2, 29000 ksi | 0.00137931
    """),
    (prestressed_shear.tension_factor, """
        US | 0 | 4.8
        US | 0.004 | 1.2
        US | 0.007 | 0.872727
    """),
    (prestressed_shear.crack_angle, """
        US | 0 | 29 deg
        US | 0.004 | 43 deg
        US | 0.007 | 50 deg
    """),
    (prestressed_shear.rupture_for_shear, """
        US 2012 | 9 ksi | 0.6 ksi
        SI 2012 | 36 MPa | 3.12 MPa
    """),
    (prestressed_shear.flexure_shear, """
        US 2012 | 9 ksi, 6 in, 50 in, 40 kip, 60 kip, 1 kip*ft, 2 kip*ft | 88 kip
        US 2012 | 9 ksi, 6 in, 50 in, 4 kip, 6 kip, 1 kip*ft, 2 kip*ft | 54 kip
        SI 2012 | 36 MPa, 200 mm, 1 m, 200 kN, 60 kN, 1 kN*m, 2 kN*m | 293 kN
        SI 2012 | 36 MPa, 200 mm, 1 m, 20 kN, 6 kN, 1 kN*m, 2 kN*m | 192 kN
    """),
    (prestressed_shear.web_shear, """
        US 2012 | 9 ksi, 1 ksi, 6 in, 50 in, 10 kip | 154 kip
        SI 2012 | 36 MPa, 5 MPa, 200 mm, 1 m, 10 kN | 502 kN
    """),
    (prestressed_shear.web_crack_slope, """
        US 2012 | 0.5 ksi, 9 ksi | 1.5
        US 2012 | 0.9 ksi, 9 ksi | 1.8
        SI 2012 | 3 MPa, 36 MPa | 1.57
        SI 2012 | 5 MPa, 36 MPa | 1.8
    """),
    (prestressed_shear.duct_factor, """
        SI 2020 | 80 mm, 200 mm | 0.68
        SI 2020 | 160 mm, 200 mm | 0.01
    """),
    (prestressed_shear.tension_from_shear, """
        US | 270 kip, 0.9, 20 kip, 200 kip, 1.5 | 270 kip
        US | 270 kip, 0.9, 20 kip, 400 kip, 1.5 | 195 kip
    """),
    (prestressed_shear.least_interface_steel, """
        US | 4.3 kip/in, 20 in, 0.28 ksi, 1, 60 ksi | 0.0125741 in^2/in
        US | 5 kip/in, 20 in, 0.28 ksi, 1, 60 ksi | 0.0166667 in^2/in
        US | 1 kip/in, 20 in, 0.075 ksi, 0.6, 60 ksi | 0
        US | 1.2 kip/in, 20 in, 0.075 ksi, 0.6, 60 ksi | 0.00759259 in^2/in
        US | 1.6 kip/in, 20 in, 0.075 ksi, 0.6, 60 ksi | 0.0166667 in^2/in
        SI | 710 kN/m, 500 mm, 1.9 MPa, 1, 420 MPa | 0.236243 mm^2/mm
        SI | 900 kN/m, 500 mm, 1.9 MPa, 1, 420 MPa | 0.416667 mm^2/mm
    """),
    (shear.concrete_resistance, """
        US | 2, 9 ksi, 6 in, 50 in | 56.88 kip
        SI | 2, 36 MPa, 200 mm, 1 m | 199.2 kN
    """),
    (shear.crushing_limit, """
        US | 8 ksi, 6 in, 50 in | 600 kip
    """),
    (shear.spacing_for_minimum_steel, """
        US | 0.4 in^2, 60 ksi, 9 ksi, 6 in | 42.1941 in
        SI | 200 mm^2, 420 MPa, 36 MPa, 200 mm | 843.373 mm
    """),
    (shear.greatest_spacing, """
        US | 0.99 ksi, 8 ksi, 25 in | 20 in
        US | 0.99 ksi, 8 ksi, 35 in | 24 in
        US | 1 ksi, 8 ksi, 25 in | 10 in
        US | 1 ksi, 8 ksi, 35 in | 12 in
    """),
)
def test_clause(clause, code, arguments, wanted):
    holds(clause, code, arguments, wanted)
