"""Units that came after release 0.1, whose scripts may use these names for values: tf, hp, bar.

They are kept out of `catalogue`, which decides what is taken for a unit where there is doubt.
"""

import math
from types import CodeType, FrameType

from calcdoc.units import catalogue as u
from calcdoc.units.quantity import Quantity, Unit

BY_SYMBOL: dict[str, Unit] = {}


def _define(symbol: str, size: Quantity) -> Unit:
    BY_SYMBOL[symbol] = Unit(size.value, size.dimensions, ((symbol, 1),))
    return BY_SYMBOL[symbol]


class Share(float):
    """A plain number, which a formula prints as a sign."""


percent = Share(0.01)

micron = _define("micron", u.mm / 1000)
hectare = _define("hectare", 1e4 * u.m**2)
acre = _define("acre", 43_560 * u.ft**2)
litre = liter = _define("litre", u.m**3 / 1000)

gram = _define("gram", u.kg / 1000)
lbm = _define("lbm", 0.45359237 * u.kg)
slug = _define("slug", u.lbf * u.s**2 / u.ft)

ms = _define("ms", u.s / 1000)
week = _define("week", 7 * u.day)
year = _define("year", 365.25 * u.day)
kHz = _define("kHz", 1e3 * u.Hz)
rpm = _define("rpm", 2 * math.pi / u.minute)  # in radians, so that torque times speed is power
kph = _define("kph", u.km / u.hour)
knot = _define("knot", 1852 * u.m / u.hour)
cfs = _define("cfs", u.ft**3 / u.s)
gpm = _define("gpm", 231 * u.inch**3 / u.minute)  # US gallons

daN = _define("daN", 10 * u.N)
GN = _define("GN", 1e9 * u.N)
kgf = _define("kgf", 9.80665 * u.N)
tf = _define("tf", 1000 * kgf)

hPa = _define("hPa", 100 * u.Pa)
mbar = _define("mbar", 100 * u.Pa)
bar = _define("bar", 1e5 * u.Pa)
atm = _define("atm", 101_325 * u.Pa)
tsf = _define("tsf", 2 * u.ksf)  # short tons

MJ = _define("MJ", 1e6 * u.J)
kWh = _define("kWh", u.kW * u.hour)
MW = _define("MW", 1e6 * u.W)
hp = _define("hp", 550 * u.lbf * u.ft / u.s)

mrad = _define("mrad", u.rad / 1000)

BY_NAME: dict[str, object] = {**BY_SYMBOL, "liter": liter, "percent": percent}


def is_one(name: str, value: object) -> bool:
    return name in BY_NAME and value is BY_NAME[name]


def offered_to(frame: FrameType) -> list[str]:
    """What `import *` gives the code that runs in a frame: nothing that replaces its own value.

    A module gets only what it mentions, since a star may pass its names on to a script.
    """
    names = [name for name in BY_NAME if name not in frame.f_locals]
    if frame.f_locals is frame.f_globals and frame.f_globals.get("__spec__"):
        return sorted(_mentioned(frame.f_code).intersection(names))
    return names


def _mentioned(code: CodeType) -> set[str]:
    inner = (_mentioned(part) for part in code.co_consts if isinstance(part, CodeType))
    return set(code.co_names).union(*inner)
