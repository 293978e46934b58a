"""Guesses the unit system of a book that has no project file."""

import re

_SI_UNITS = ("m", "mm", "cm", "kN", "MN", "Pa", "kPa", "MPa", "GPa")
_US_UNITS = (
    *("inch", "ft", "lb", "lbf", "kip"),
    *("psi", "ksi", "psf", "ksf", "plf", "klf", "pcf", "kcf"),
)


def system_used(script: str) -> str:
    """A single script has no settings, so its book follows the units that it mostly uses."""
    used = re.findall(r"[*/]\s*\(?(\w+)", script)
    us, si = (sum(name in names for name in used) for names in (_US_UNITS, _SI_UNITS))
    return "US" if us > si else "SI"
