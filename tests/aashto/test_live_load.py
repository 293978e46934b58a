"""Lanes and the distribution of live load.

Each result is model-computed from the provision in plain numbers.
"""

from aashto.cases import cases, holds

from calcdoc.aashto import distribution, loads


# fmt: off
@cases(
    (loads.design_lanes, """
        US | 11 ft | 1
        US | 19.9 ft | 1
        US | 20 ft | 2
        US | 24 ft | 2
        US | 35.9 ft | 2
        US | 36 ft | 3
        US | 48 ft | 4
    """),
    (loads.multiple_presence, """
        US | 1 | 1.2
        US | 2 | 1
        US | 3 | 0.85
        US | 4 | 0.65
        US | 7 | 0.65
    """),
    (loads.on_girder, """
        US | 0.7, 100 kip, 0, 20 kip | 70 kip
        US | 0.7, 100 kip, 0.5, 20 kip | 80 kip
    """),
    (loads.live_load_effect, """
        US | 0.5, 0.33, 100 kip, 20 kip | 76.5 kip
    """),
    (loads.strength_I, """
        US | 1.05, 100 kip, 10 kip, 40 kip | 220.5 kip
    """),
    (distribution.stiffness_parameter, """
        US | 1.2, 5e5 in^4, 800 in^2, 40 in | 2.136e+06 in^4
    """),
    (distribution.moment_one_lane, """
        US | 9 ft, 100 ft, 1e6 in^4, 8 in | 0.487241
        SI | 2.7 m, 30 m, 5e11 mm^4, 200 mm | 0.493817
    """),
    (distribution.moment_several_lanes, """
        US | 9 ft, 100 ft, 1e6 in^4, 8 in | 0.702935
        SI | 2.7 m, 30 m, 5e11 mm^4, 200 mm | 0.711948
    """),
    (distribution.shear_one_lane, """
        US | 9 ft | 0.72
        SI | 2.7 m | 0.715263
    """),
    (distribution.shear_several_lanes, """
        US | 9 ft | 0.883878
        SI | 2.7 m | 0.886326
    """),
    (distribution.exterior_lever_rule, """
        US | 10 ft, 2 ft | 0.84
        US | 5 ft, 1 ft | 0.48
        US | 3.5 ft, -2 ft | 0
        SI | 3 m, 600 mm | 0.84
        SI | 1.5 m, 300 mm | 0.48
    """),
    (distribution.exterior_moment_ratio, """
        US | 2 ft | 0.98978
        SI | 700 mm | 1.02
    """),
    (distribution.exterior_shear_ratio, """
        US | 2 ft | 0.8
        SI | -300 mm | 0.5
    """),
    (distribution.rigid_section, """
        US | 3, 0.85, 27 ft, 6, 25 ft, 1750 ft^2 | 0.752857
    """),
    (distribution.skew_moment_factor, """
        US | 29 deg, 9 ft, 100 ft, 1e6 in^4, 8 in | 1
        US | 30 deg, 9 ft, 100 ft, 1e6 in^4, 8 in | 0.962837
        US | 60 deg, 9 ft, 100 ft, 1e6 in^4, 8 in | 0.806897
        US | 70 deg, 9 ft, 100 ft, 1e6 in^4, 8 in | 0.806897
    """),
    (distribution.skew_shear_factor, """
        US | 0 deg, 100 ft, 1e6 in^4, 8 in | 1
        US | 45 deg, 100 ft, 1e6 in^4, 8 in | 1.17281
    """),
)
def test_clause(clause, code, arguments, wanted):
    holds(clause, code, arguments, wanted)
