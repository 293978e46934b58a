"""Reads the values of stock forallpeople as quantities that calcdoc can print."""

import ast
import math
from functools import cache
from typing import Any

import forallpeople
from forallpeople import Physical
from forallpeople.dimensions import Dimensions

from calcdoc.errors import ScriptError
from calcdoc.interpreter.maths import foreign
from calcdoc.interpreter.parts import is_stock as is_stock
from calcdoc.notation import other_units
from calcdoc.notation.values import as_list
from calcdoc.notebook.emoji import spelled_out
from calcdoc.notebook.session import Session
from calcdoc.units import catalogue as u
from calcdoc.units.dimensions import LENGTH, Dims
from calcdoc.units.display import unit_system
from calcdoc.units.parse import parse_unit
from calcdoc.units.quantity import Quantity, Unit

_SPELLINGS = {
    **{"lbft": "lb*ft", "lbin": "lb*in", "kipin": "kip*in", "yard": "yd"},
    **{"lbft2": "lb*ft^2", "kft2": "kip*ft^2", "Nm2": "N*m^2", "kNm2": "kN*m^2"},
}


def is_measured(value: Any) -> bool:
    return is_stock(value) or foreign.is_pint(value)


def strict(value: Any, session: Session) -> Any:
    """The same value, in the unit that it was printed in if it has been."""
    if id(value) in session.printed:
        return session.printed[id(value)][1]
    if isinstance(value, str):
        return value if type(value) is not str else spelled_out(value)
    if foreign.is_pint(value):
        return foreign.converted(value)
    if not is_stock(value):
        items = as_list(value)
        if items and any(is_measured(item) or isinstance(item, str) for item in items):
            return [strict(item, session) for item in items]
        return value
    quantity = Quantity(value.value, _dimensions(value))
    if not any(quantity.dimensions):
        return value.value
    if other_units.is_unusual(quantity):
        return quantity.to(other_units.result_unit(quantity))
    unit = display_unit(value) if value.factor != 1 or value.prefixed else None
    if unit is None and quantity.dimensions == LENGTH and unit_system.get() == "SI":
        unit = u.m if abs(value.value) >= 1 else u.mm  # as it was most likely typed
    return quantity if unit is None else quantity.to(unit)


def like(value: Any, model: Any) -> Any:
    """One of our values as a stock one, which computes and displays as `model` does."""
    if isinstance(value, list):
        items = [like(item, model[0]) for item in value]
        return tuple(items) if isinstance(model, tuple) else items
    if foreign.is_pint(model) and isinstance(value, Quantity):
        return foreign.like(value, model)
    if not (is_stock(model) and isinstance(value, Quantity)):
        return value
    return Physical(value.value, model.dimensions, model.factor, model.precision, model.prefixed)


def _dimensions(value: Any) -> Dims:
    return Dimensions(*map(other_units.whole, value.dimensions))


def display_unit(value: Any) -> Unit | None:
    """The unit that float() takes a stock quantity in."""
    if value.factor != 1:
        return unit_of_size(value, 1 / float(value.factor))
    sample = value if value.value and math.isfinite(value.value) else like(1 * u.m, value)
    try:
        return unit_of_size(value, sample.value / float(sample))
    except (KeyError, ArithmeticError):  # a prefix that forallpeople does not know
        return None


def unit_of_size(value: Any, size: float) -> Unit | None:
    dims = _dimensions(value)
    known = (*_units().get(dims, ()), other_units.base_unit(dims))
    return next((unit for unit in known if math.isclose(unit.value, size)), None)


@cache
def _units() -> dict[Dims, list[Unit]]:
    si, us = (u.m, u.mm, u.cm, u.km), (u.ft, u.inch)
    units = [unit for name, unit in u.BY_SYMBOL.items() if name not in ("J", "kJ", "lbf")]
    units += [length**power for length in (*si, *us) for power in (2, 3, 4, 6)]
    for forces, lengths in (((u.N, u.kN, u.MN), si[:2]), ((u.lb, u.kip), us)):
        units += [f * x**power for x in lengths for f in forces for power in (1, 2, -1, -3)]
    by_dimensions: dict[Dims, list[Unit]] = {}
    for unit in (*units, *other_units.NAMED.values()):
        by_dimensions.setdefault(unit.dimensions, []).append(unit)
    return by_dimensions


@cache
def _meanings(name: str) -> tuple[Unit, ...]:
    """The units that a name may stand for: kN_m is a moment to some and a load to others."""
    if known := u.BY_SYMBOL.get(name) or other_units.NAMED.get(name):
        return (known,)
    meanings = []
    for sign in "/*":
        try:
            meanings.append(parse_unit(_SPELLINGS.get(name, name.replace("_", sign))))
        except ScriptError:
            continue
    return tuple(meanings)


def system_used(code: ast.AST) -> str:
    """US if most of the units that values are multiplied by are no power of ten of an SI one."""
    factors = (node.right for node in ast.walk(code) if isinstance(node, ast.BinOp))
    bases = (node.left if isinstance(node, ast.BinOp) else node for node in factors)
    names = (getattr(node, "id", getattr(node, "attr", "")) for node in bases)
    units = (unit for name in names if name == "m" or name[1:] for unit in _meanings(name)[:1])
    powers = [math.log10(unit.value) for unit in units if unit.dimensions.m]
    us = sum(not math.isclose(power, round(power), abs_tol=1e-9) for power in powers)
    return "US" if 2 * us > len(powers) else "SI"


def unit_called(name: str, value: Any) -> Unit | None:
    """The unit of that name in which `value` can be given."""
    return next((unit for unit in _meanings(name) if unit.dimensions == value.dimensions), None)


def named_unit(name: str, value: Any) -> Unit | None:
    """The unit that `name` spells, if `value` is just that."""
    unit = unit_called(name, value)
    return unit if unit and math.isclose(unit.value, value.value) else None


def is_environment_unit(name: str, value: Any) -> bool:
    home = forallpeople.environment.push_module or forallpeople
    return is_stock(value) and value is getattr(home, name, None)


def misdefinition(name: str, value: Any) -> float | None:
    """How many times its true size forallpeople makes a unit, where it is wrong."""
    if not is_environment_unit(name, value) or named_unit(name, value):
        return None
    unit = unit_called(name, value)
    return value.value / unit.value if unit else None
