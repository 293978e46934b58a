"""Reads --vary: values between commas, and ranges such as 85 ft to 120 ft step 5 ft."""

import math
import re
from typing import Any

from calcdoc.errors import BuildError, Location, ScriptError, suggestion
from calcdoc.model.language import with_commas
from calcdoc.project import commas
from calcdoc.project.inputs import python_name
from calcdoc.project.typed import typed_input
from calcdoc.sweep.cases import MOST_CASES, Case, Inputs
from calcdoc.units.display import shown_unit
from calcdoc.units.parse import parse_quantity, starts_with_number
from calcdoc.units.quantity import Quantity

_RANGE = re.compile(r"(.+?)\s+to\s+(.+?)(?:\s+(?:step|by)\s+(.+))?")
_EXAMPLE = 'as in "L=85 ft to 120 ft step 5 ft" or "N_g=4, 5, 6".'


def varied(option: str, inputs: Inputs) -> list[Case]:
    with commas.decimal_mark(inputs.decimal):
        return _varied(option, inputs)


def _varied(option: str, inputs: Inputs) -> list[Case]:
    name, _, written = option.partition("=")
    name = python_name(name.strip())
    try:
        if not (name and written.strip()):
            raise ScriptError(f"give an input and its values, {_EXAMPLE}")
        if name not in inputs.values:
            raise ScriptError(f"there is no input '{name}'.{suggestion(name, inputs.values)}")
        values = []
        for item in _items(written):
            found = _RANGE.fullmatch(item)
            is_range = starts_with_number(item) and not inputs.is_text(name)
            values += _steps(*found.groups()) if found and is_range else [item]
        for value in values:
            inputs.read(name, value)
    except ScriptError as error:
        raise BuildError.at(Location("--vary"), f"in '{option}': {error}") from None
    return [Case({name: value}) for value in values]


def _items(written: str) -> list[str]:
    """Semicolons part them if there are any, for text that holds a comma."""
    if commas.has_commas() and _RANGE.fullmatch(written) and not re.search(r";|,\s", written):
        return [written.strip()]
    commas.refuse_parting_commas(written)
    mark = ";" if ";" in written else ","
    written = written.rstrip().removesuffix(";") if commas.has_commas() else written
    items = [item.strip() for item in re.split(rf"{mark}(?![^\[]*\])", written)]
    if not all(items):
        raise ScriptError("one of the values is empty.")
    return items


def _steps(*texts: str | None) -> list[str]:
    values: list[Any] = [parse_quantity(commas.with_points(text)) for text in texts if text]
    if len(values) == 2 and all(type(value) is int for value in values):
        values.append(1)
    if len(values) < 3:
        raise ScriptError(f"a range needs its step, {_EXAMPLE}")
    unit = ""
    if quantities := [value for value in values if isinstance(value, Quantity)]:
        shown = shown_unit(quantities[0])
        if len(quantities) < 3 and any(shown_unit(q).text != shown.text for q in quantities):
            raise ScriptError("a range in several units needs one after each number.")
        unit = f" {shown.text}"
        values = [v.to(shown).value / shown.value if isinstance(v, Quantity) else v for v in values]
    first, last, step = values
    if not step:
        raise ScriptError("the step is zero.")
    if step < 0 < last - first:
        raise ScriptError("the step leads away from the end of the range.")
    strides = abs((last - first) / step) + 1e-9
    if strides >= MOST_CASES:
        raise ScriptError(f"the range has more than {MOST_CASES} values.")
    step = -abs(step) if last < first else step
    # Rounded, so that 0.1 + 2 × 0.1 is 0.3, and -0.3 + 3 × 0.1 is zero.
    places = 13 - math.floor(math.log10(max(abs(first), abs(last), abs(step))))
    numbers = (round(first + index * step, places) + 0 for index in range(int(strides) + 1))
    written = [f"{number:.15g}{unit}" if unit else typed_input("", number) for number in numbers]
    return [with_commas(text) if commas.has_commas() else str(text) for text in written]
