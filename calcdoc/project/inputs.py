"""A project's inputs, as written in the project file and as changed by --set."""

import keyword
import math
import re
import tomllib
import unicodedata
from typing import Any

from calcdoc.errors import Location, ScriptError
from calcdoc.frozen import frozen
from calcdoc.project import commas
from calcdoc.project.toml_file import TomlTable
from calcdoc.units import dimensions
from calcdoc.units.arithmetic import is_number
from calcdoc.units.parse import parse_quantity, starts_with_number
from calcdoc.units.quantity import Quantity, describe
from calcdoc.units.temperature import Temperature

LONGEST_NOTE = 2000
# Stands for any value that a chapter is to find for itself.
AUTO = "auto"


@frozen
class Input:
    name: str
    value: Any
    source: Location
    note: str = ""
    ref: str = ""
    overridden: bool = False
    is_default: bool = False
    note_is_shipped: bool = False
    # It is an office's or a part's, so the book lists it only where it is read.
    is_inherited: bool = False
    # It follows from another input, as a span's length does from the list of spans.
    is_derived: bool = False


def python_name(name: str) -> str:
    """The name as Python reads it, to which µ and μ are one letter."""
    return unicodedata.normalize("NFKC", name)


def read_inputs(table: TomlTable) -> dict[str, Input]:
    """An input that cannot be read is reported, and kept with the value None."""
    inputs = {}
    for key, written in table.data.items():
        name = python_name(key)
        if not name.isidentifier() or keyword.iskeyword(name) or name.startswith("_"):
            table.complain(
                key, f"'{key}' cannot be imported by a script. Use a name such as f_prime_c."
            )
            continue
        if name in inputs:
            table.complain(
                key, f"to Python, '{key}' is the same name as an input above. Rename it."
            )
        note = ref = ""
        try:
            if isinstance(written, dict):
                details = table.table(key)
                details.allow_only(("value", "text", "note", "ref"))
                note, ref = details.text("note", longest=LONGEST_NOTE), details.text("ref")
                if ("value" in written) == ("text" in written):
                    raise ScriptError('give one value, as in { value = "28 MPa", note = "..." }.')
                is_text = "text" in written
                value = details.text("text") if is_text else typed_value(written["value"])
            else:
                value = typed_value(written)
        except ScriptError as error:
            table.complain(key, f"{key}: {error}")
            value = None
        inputs[name] = Input(name, value, table.where(key), note, ref)
    return inputs


def typed_value(written: Any) -> Any:
    """Of what the user typed, which may have the decimal comma."""
    return input_value(commas.with_points(written))


def input_value(written: Any) -> Any:
    if isinstance(written, list):
        if not written or any(isinstance(item, list) for item in written):
            raise ScriptError("a list must hold one or more values, and no other lists.")
        return [input_value(item) for item in written]
    if isinstance(written, str):
        if not starts_with_number(written):
            return written
        try:
            return parse_quantity(written)
        except ScriptError as error:
            if "ambiguous" in str(error):
                raise
            raise ScriptError(f'{error} If it is text, write {{ text = "{written}" }}.') from None
    if isinstance(written, float) and not math.isfinite(written):
        raise ScriptError("the value must be a finite number.")
    if not isinstance(written, int | float):
        raise ScriptError('write a number, true, false, a list, or text in quotes such as "15 m".')
    return written


def overriding_value(text: str, current: Any) -> Any:
    """What `--set NAME=text` means for an input whose value is `current`."""
    if isinstance(text, commas.Untyped):
        with commas.decimal_mark("."):
            return overriding_value(str(text), current)
    text = text.strip()
    if re.fullmatch(r"""(["'])[^"']*\1""", text):
        text = text[1:-1]
    if text == AUTO or (isinstance(current, str) and current != AUTO):
        return text
    if isinstance(current, str):
        if commas.has_commas() and not re.search(r"[;\[]|, ", text) and "," in text:
            return typed_value(text)
        commas.refuse_parting_commas(text)
        try:
            return typed_value(_as_toml(text))
        except tomllib.TOMLDecodeError:
            items = _listed(text)
            return items if len(items) > 1 or text.startswith("[") else items[0]
    if isinstance(current, list | tuple):
        commas.refuse_parting_commas(text)
        try:
            value = typed_value(_as_toml(text))
        except tomllib.TOMLDecodeError:
            value = _listed(text)
        value = value if isinstance(value, list) else [value]
    elif isinstance(current, bool):
        value = {"true": True, "false": False}.get(text.lower(), text)
    else:
        value = parse_quantity(commas.with_points(text))
        if isinstance(current, Temperature) and type(value) is Quantity and value.unit is not None:
            is_degrees = value.dimensions == current.dimensions
            value = Temperature(value.value, value.unit) if is_degrees else value
    require_same_kind(value, current)
    return value


def _as_toml(text: str) -> Any:
    value = tomllib.loads(f"value = {text}")["value"]
    if '"' not in text and "'" not in text:
        for number in re.findall(r"[\d.]+", text):
            commas.with_points(number)  # which refuses a point that may group thousands
    return value


def _listed(text: str) -> list[Any]:
    mark = ";" if commas.has_commas() and ";" in text else ","
    items = text.strip("[]").removesuffix(";").split(mark)
    return [typed_value(item.strip()) for item in items]


def require_same_kind(value: Any, current: Any) -> None:
    if current is not None and value is not None and _kind(value) != _kind(current):
        raise ScriptError(f"it is {_kind(current)}, such as {current}, but got {describe(value)}.")


def _kind(value: Any) -> str:
    if isinstance(value, list | tuple):
        return "a list, each item " + " or ".join(sorted({_kind(item) for item in value}))
    if isinstance(value, Temperature):
        return "a temperature, written as in '30 celsius'"
    if isinstance(value, Quantity):
        return dimensions.name(value.dimensions) or f"a quantity of {value.dimensions}"
    if is_number(value):
        return "a plain number"
    return "true or false" if isinstance(value, bool) else "text"
