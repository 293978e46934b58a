"""The SI size of each printed unit, kept apart from calcdoc.units so each tests the other."""

import math

_POUND = 4.4482216152605
_INCH = 0.0254
_FOOT = 12 * _INCH

UNIT_SIZES = {
    **{"m": 1.0, "mm": 1e-3, "cm": 1e-2, "km": 1e3},
    **{"in": _INCH, "ft": _FOOT, "yd": 3 * _FOOT, "mile": 5280 * _FOOT, "mph": 0.44704},
    **{"kg": 1.0, "tonne": 1e3, "s": 1.0, "minute": 60.0, "hour": 3600.0, "day": 86400.0},
    **{"Hz": 1.0, "J": 1.0, "kJ": 1e3, "W": 1.0, "kW": 1e3},
    **{"N": 1.0, "kN": 1e3, "MN": 1e6, "Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9},
    **{"lb": _POUND, "lbf": _POUND, "kip": 1e3 * _POUND},
    **{"micron": 1e-6, "hectare": 1e4, "acre": 4046.8564224, "litre": 1e-3, "mrad": 1e-3},
    **{"gram": 1e-3, "lbm": _POUND / 9.80665, "slug": _POUND / _FOOT},
    **{"ms": 1e-3, "week": 604_800.0, "year": 31_557_600.0, "kHz": 1e3, "rpm": math.pi / 30},
    **{"kph": 1 / 3.6, "knot": 1.852 / 3.6, "cfs": _FOOT**3, "gpm": 3.785411784e-3 / 60},
    **{"daN": 10.0, "GN": 1e9, "kgf": 9.80665, "tf": 9806.65, "tsf": 2000 * _POUND / _FOOT**2},
    **{"hPa": 1e2, "mbar": 1e2, "bar": 1e5, "atm": 101_325.0},
    **{"MJ": 1e6, "kWh": 3.6e6, "MW": 1e6, "hp": 550 * _POUND * _FOOT},
    **dict.fromkeys(("A", "V", "Ohm", "C", "F", "H", "cd", "mol"), 1.0),
    **{"rad": 1.0, "deg": math.pi / 180, "K": 1.0, "degC": 1.0, "degF": 1 / 1.8},
    **{
        prefix + suffix: force / length
        for prefix, force in (("p", _POUND), ("k", 1e3 * _POUND))
        for suffix, length in (
            ("lf", _FOOT),
            ("si", _INCH**2),
            ("sf", _FOOT**2),
            ("ci", _INCH**3),
            ("cf", _FOOT**3),
        )
    },
}
