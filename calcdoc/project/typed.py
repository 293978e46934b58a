"""An input as a program gives it."""

import json
from numbers import Integral
from typing import Any

from forallpeople import Physical

from calcdoc.notation.values import as_list
from calcdoc.project.commas import Untyped
from calcdoc.units.arithmetic import is_number, is_truth
from calcdoc.units.display import shown_unit
from calcdoc.units.quantity import Quantity


def typed_input(name: str, value: Any) -> str:
    """An input as it would be typed after --set, so that both are held to the same rules."""
    if isinstance(value, str):
        return value
    return Untyped(_written(name, value))


def _written(name: str, value: Any) -> str:
    if is_truth(value):
        return str(bool(value)).lower()
    if is_number(value):
        return str(int(value)) if isinstance(value, Integral) else repr(float(value))
    if isinstance(value, Physical):
        own = value if isinstance(value, Quantity) else Quantity(value.value, value.dimensions)
        unit = shown_unit(own)
        return f"{own.value / unit.value:.15g} {unit.text}"
    items = as_list(value)
    if items is None:
        raise TypeError(
            f"the input '{name}' must be a quantity, a number, a truth value, text or a list of "
            f"those, not {type(value).__name__}."
        )
    written = (
        json.dumps(typed_input(name, item), ensure_ascii=False)
        if isinstance(item, str | Physical)
        else typed_input(name, item)
        for item in items
    )
    return f"[{', '.join(written)}]"
