"""Decks, barriers and reinforced concrete.

Each result is model-computed from the provision in plain numbers.
"""

from aashto.cases import cases, holds

from calcdoc.aashto import deck, flexure, service


# fmt: off
@cases(
    (deck.distribution_share, """
        US | 10 ft | 0.67
        US | 16 ft | 0.55
        SI | 3 m | 0.67
        SI | 4.9 m | 0.548571
    """),
    (deck.shrinkage_steel, """
        US | 600 in, 8 in, 60 ksi | 0.11 in^2/ft
        US | 600 in, 20 in, 60 ksi | 0.209677 in^2/ft
        US | 600 in, 90 in, 60 ksi | 0.6 in^2/ft
        SI | 15 m, 200 mm, 420 MPa | 0.233 mm^2/mm
        SI | 15 m, 500 mm, 420 MPa | 0.432028 mm^2/mm
        SI | 15 m, 2 m, 420 MPa | 1.27 mm^2/mm
    """),
    (deck.overhang_strip, """
        US | 1.5 ft | 60 in
        SI | 1 m | 1973 mm
    """),
    (deck.yield_line_length, """
        US | 6 ft, 2 ft, 10 kip*ft, 10 kip*ft/ft | 8 ft
    """),
    (deck.barrier_resistance, """
        US | 8 ft, 6 ft, 2 ft, 10 kip*ft, 10 kip*ft/ft | 80 kip
    """),
    (flexure.stress_block_factor, """
        US | 3 ksi | 0.85
        US | 4 ksi | 0.85
        US | 6 ksi | 0.75
        US | 8 ksi | 0.65
        US | 10 ksi | 0.65
    """),
    (flexure.modulus_of_rupture, """
        US | 4 ksi | 0.48 ksi
        SI | 36 MPa | 3.78 MPa
    """),
    (flexure.resistance_factor, """
        US | 0.0035, 60 ksi | 0.825
        US | 0.003875, 75 ksi | 0.825
        US | 0.0025, 75 ksi | 0.75
        US | 0.005, 75 ksi | 0.9
    """),
    (flexure.least_bar_gap, """
        US | 0.5 in, 0.75 in | 1.5 in
        US | 1.41 in, 0.75 in | 2.115 in
    """),
    (flexure.least_layer_gap, """
        US | 0.5 in | 1 in
        US | 1.41 in | 1.41 in
        SI | 20 mm | 25 mm
    """),
    (flexure.skin_steel, """
        US | 50 in | 0.24 in^2/ft
    """),
    (flexure.greatest_skin_spacing, """
        US | 60 in | 10 in
        US | 80 in | 12 in
    """),
    (service.cracked_depth_ratio, """
        US | 0.01, 8 | 0.327922
    """),
    (service.bar_fatigue_threshold, """
        US 2012 | 12 ksi, 60 ksi | 20.04 ksi
        SI 2012 | -50 MPa, 420 MPa | 182.5 MPa
        US 2020 | 12 ksi, 40 ksi | 21.6 ksi
        US 2020 | 15 ksi, 75 ksi | 21.6 ksi
        SI 2020 | 84 MPa, 420 MPa | 148.927 MPa
    """),
    (service.effective_inertia, """
        US | 9 kip*ft, 8 kip*ft, 900 in^4, 100 in^4 | 900 in^4
        US | 4 kip*ft, 8 kip*ft, 900 in^4, 100 in^4 | 200 in^4
        US | 4 kip*ft, 8 kip*ft, 900 in^4, 990 in^4 | 900 in^4
    """),
)
def test_clause(clause, code, arguments, wanted):
    holds(clause, code, arguments, wanted)
