"""Holds a column's cells to the unit that its heading names."""

import re
from functools import lru_cache
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.units import catalogue, everyday
from calcdoc.units.display import common_unit
from calcdoc.units.parse import parse_unit
from calcdoc.units.quantity import Quantity, Unit, UnitError, describe
from calcdoc.units.temperature import Temperature

_BRACKETED = re.compile(r"[(\[]([^()\[\]]+)[)\]]")
# L, ft and L in ft and L / ft, where the words may as well be no unit at all.
_TRAILING = re.compile(r"(?:, | in | / )([^,()\[\]]+)$")
# Span ft and x_ft, but not V_k or d_in.
_LAST_WORD = re.compile(r"(?: |_(?!in$|min$))([^ _]{2,})$")


def as_headed(heading: str, cells: list[Any]) -> list[Any]:
    quantities = [cell for cell in cells if isinstance(cell, Quantity)]
    if not quantities:
        return cells
    unit = _named_in(heading, quantities)
    if unit is None and any(isinstance(quantity, Temperature) for quantity in quantities):
        unit = common_unit(quantities) if len({q.dimensions for q in quantities}) == 1 else None
    if unit is None:
        return cells
    return [cell.to(unit) if isinstance(cell, Quantity) else cell for cell in cells]


@lru_cache(maxsize=512)
def _unit_written(text: str) -> Unit | None:
    try:
        return parse_unit(text)
    except UnitError:
        return None


def _named_in(heading: str, quantities: list[Quantity]) -> Unit | None:
    for found in (
        f for form in (_BRACKETED, _TRAILING, _LAST_WORD) for f in form.finditer(heading)
    ):
        if (unit := _unit_written(found[1])) is None:
            continue
        if everyday.BY_SYMBOL.keys() & dict(unit.terms):  # bar and tf are more often words
            if found.re is _BRACKETED and all(q.dimensions == unit.dimensions for q in quantities):
                return unit
            continue
        others = [quantity for quantity in quantities if quantity.dimensions != unit.dimensions]
        if not others and (found.re is _BRACKETED or found[1] != "min"):
            return unit
        # M (min), Span(s) and V(h) name no time, and V(m) may be a function.
        is_spaced = heading[: found.start()].endswith(" ") or found[0].startswith("[")
        if found.re is _BRACKETED and is_spaced and unit.dimensions != catalogue.s.dimensions:
            raise ScriptError(f"the column '{heading}' holds {describe(others[0])}.")
    return None
