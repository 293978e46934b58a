"""Units, and the functions that respect them, for design scripts."""

import sys
from math import exp as exp
from math import log as log
from math import log10 as log10
from math import pi as pi
from typing import TYPE_CHECKING

from calcdoc.units import everyday as everyday
from calcdoc.units.catalogue import *
from calcdoc.units.functions import *
from calcdoc.units.quantity import Quantity as Quantity
from calcdoc.units.quantity import UnitError as UnitError
from calcdoc.units.temperature import celsius as celsius
from calcdoc.units.temperature import fahrenheit as fahrenheit

# Every unit and every public function, so that neither is listed twice.
ALWAYS_OFFERED = sorted(
    name
    for name, value in globals().items()
    if name in ("Quantity", "UnitError", "exp", "log", "log10", "pi")
    or isinstance(value, Quantity)
    or getattr(value, "__module__", "") == "calcdoc.units.functions"
)
globals().update(everyday.BY_NAME)

if not TYPE_CHECKING:  # which would take any misspelt name for a unit

    def __getattr__(name):
        if name != "__all__":
            raise AttributeError(f"module 'calcdoc.units' has no attribute '{name}'", name=name)
        return [*ALWAYS_OFFERED, *everyday.offered_to(sys._getframe(1))]
