"""Concrete and the losses of prestress.

Each result is model-computed from the provision in plain numbers.
"""

from aashto.cases import cases, holds

from calcdoc.aashto import concrete, losses, tables


# fmt: off
@cases(
    (concrete.elastic_modulus, """
        US 2012 | 0.15 kcf, 6 ksi | 4695.98 ksi
        US 2020 | 0.145 kcf, 4 ksi | 3986.55 ksi
        SI 2012 | 23.53596 kN/m^3, 28 MPa | 26752.5 MPa
        SI 2020 | 23.53596 kN/m^3, 28 MPa | 29493.9 MPa
    """),
    (tables.concrete_unit_weight, """
        US | 4 ksi | 0.145 kcf
        US | 8 ksi | 0.148 kcf
    """),
    (concrete.size_factor, """
        US | 3 in | 1.06
        US | 4 in | 1
        SI | 80 mm | 1.042
        SI | 100 mm | 1
    """),
    (concrete.strength_factor, """
        US | 6 ksi | 0.714286
        SI | 43 MPa | 0.7
    """),
    (concrete.time_factor, """
        US 2012 | 90 day, 6 ksi | 0.708661
        US 2020 | 90 day, 6 ksi | 0.719557
        SI 2012 | 90 day, 40 MPa | 0.704225
        SI 2020 | 90 day, 41.3685 MPa | 0.719557
    """),
    (concrete.creep_coefficient, """
        US | 1.06, 0.96, 0.7, 0.8, 1 day | 1.08273
        SI | 1, 1, 1, 1, 90 day | 1.11726
    """),
    (concrete.shrinkage_strain, """
        US | 1.06, 1.02, 0.7, 0.8 | 0.000290627
    """),
    (losses.approximate_loss, """
        US | 200 ksi, 5 in^2, 800 in^2, 1.1, 0.8 | 23.96 ksi
        SI | 1400 MPa, 3000 mm^2, 500000 mm^2, 1.1, 0.8 | 163.96 MPa
    """),
    (losses.section_coefficient, """
        US | 6, 5 in^2, 800 in^2, 500000 in^4, 30 in, 1.5 | 0.842052
    """),
    (losses.relaxation, """
        US | 185 ksi, 243 ksi | 1.30312 ksi
        US | 130 ksi, 243 ksi | 0
    """),
    (losses.friction_loss, """
        US | 200 ksi, 0.0002 /ft, 100 ft, 0.25, 10 deg | 12.3302 ksi
    """),
    (losses.set_length, """
        SI | 200000 MPa, 6 mm, 30 m, 90 MPa | 20 m
    """),
    (losses.set_loss, """
        SI | 0 m, 20 m, 30 m, 90 MPa, 200000 MPa, 6 mm | 120 MPa
        SI | 10 m, 20 m, 30 m, 90 MPa, 200000 MPa, 6 mm | 60 MPa
        SI | 25 m, 20 m, 30 m, 90 MPa, 200000 MPa, 6 mm | 0
        SI | 0 m, 20 m, 10 m, 30 MPa, 200000 MPa, 6 mm | 150 MPa
        SI | 10 m, 20 m, 10 m, 30 MPa, 200000 MPa, 6 mm | 90 MPa
    """),
)
def test_clause(clause, code, arguments, wanted):
    holds(clause, code, arguments, wanted)
