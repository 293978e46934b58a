"""Stress limits, development, flexure and anchorages.

Each result is model-computed from the provision in plain numbers.
"""

from aashto.cases import cases, holds

from calcdoc.aashto import anchorage, prestress


# fmt: off
@cases(
    (prestress.transfer_compression_limit, """
        US 2012 | 5 ksi | -3 ksi
        US 2020 | 5 ksi | -3.25 ksi
        SI 2020 | 40 MPa | -26 MPa
    """),
    (prestress.transfer_tension_limit, """
        US | 9 ksi | 0.72 ksi
        SI | 36 MPa | 3.78 MPa
    """),
    (prestress.unreinforced_tension_limit, """
        US | 4 ksi | 0.1896 ksi
        US | 5 ksi | 0.2 ksi
        SI | 25 MPa | 1.25 MPa
        SI | 36 MPa | 1.38 MPa
    """),
    (prestress.service_tension_limit, """
        US | 9 ksi, no | 0.57 ksi
        US | 10.1 ksi, no | 0.6 ksi
        US | 9 ksi, yes | 0.2844 ksi
        US | 10.1 ksi, yes | 0.3 ksi
        SI | 64 MPa, no | 4 MPa
        SI | 70 MPa, no | 4.14 MPa
        SI | 64 MPa, yes | 2 MPa
        SI | 70 MPa, yes | 2.07 MPa
    """),
    (prestress.strength_at_transfer, """
        US 2012 | -3 ksi, 0.48 ksi | 5 ksi
        US 2020 | -2.6 ksi, -0.9 ksi | 4 ksi
        US | -2 ksi, 0.72 ksi | 9 ksi
        SI | -10 MPa, 3.78 MPa | 36 MPa
    """),
    (prestress.strength_in_service, """
        US | -2.7 ksi, -3 ksi, -2 ksi, -0.9 ksi, no | 6 ksi
        US | -2 ksi, -4.2 ksi, -2 ksi, 0.1 ksi, no | 7 ksi
        US | -2 ksi, -3 ksi, -3.2 ksi, 0.1 ksi, no | 8 ksi
        US | -2 ksi, -3 ksi, -2 ksi, 0.57 ksi, no | 9 ksi
        SI | -9 MPa, -9 MPa, -9 MPa, 1.75 MPa, yes | 49 MPa
    """),
    (prestress.development_length, """
        US | 1.6, 260 ksi, 162 ksi, 0.5 in | 121.6 in
        SI | 2, 1800 MPa, 1100 MPa, 12.7 mm | 4147.82 mm
    """),
    (prestress.neutral_axis, """
        US | 4 in^2, 70 in, 270 ksi, 0.28, 4 ksi, 0.85, 48 in, 7 in, 6 in | 7.55034 in
        US | 4.3 in^2, 70 in, 270 ksi, 0.28, 4 ksi, 0.85, 48 in, 7 in, 6 in | 8.09827 in
        US | 6 in^2, 70 in, 270 ksi, 0.28, 4 ksi, 0.85, 48 in, 7 in, 6 in | 26.0453 in
    """),
    (prestress.strand_stress, """
        US | 270 ksi, 0.28, 7 in, 70 in | 262.44 ksi
    """),
    (prestress.resistance_factor, """
        US | 0.006 | 1
        US | 0.005 | 1
        US | 0.0035 | 0.875
        US | 0.002 | 0.75
        US | 0.001 | 0.75
    """),
    (prestress.cracking_moment, """
        US | 0.6 ksi, 3 ksi, 30000 kip*in, 21000 in^3, 15000 in^3 | 63600 kip*in
        US | 0.6 ksi, 0.1 ksi, 30000 kip*in, 21000 in^3, 15000 in^3 | 12600 kip*in
    """),
    (prestress.factored_cracking_moment, """
        US | 0.6 ksi, 3 ksi, 30000 kip*in, 21000 in^3, 15000 in^3 | 77460 kip*in
    """),
    (anchorage.bearing_stress, """
        SI | 30 MPa, 0.36 m^2, 0.04 m^2 | 63 MPa
        SI | 30 MPa, 0.64 m^2, 0.04 m^2 | 67.5 MPa
    """),
    (anchorage.bursting_force, """
        SI | 2000 kN, 400 mm, 1600 mm, 10 deg | 548.648 kN
        SI | 2000 kN, 400 mm, 1600 mm, -4 deg | 444.756 kN
    """),
    (anchorage.bursting_distance, """
        SI | 1600 mm, 300 mm, 10 deg | 760.472 mm
        SI | 1600 mm, 300 mm, -4 deg | 395.365 mm
    """),
)
def test_clause(clause, code, arguments, wanted):
    holds(clause, code, arguments, wanted)
