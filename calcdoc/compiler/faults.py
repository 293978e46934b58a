"""Turns whatever a script raises into a message at the line that the author can mend."""

import builtins
import re
import traceback
from collections.abc import Iterable, Mapping

import calcdoc
from calcdoc import units
from calcdoc.errors import BuildError, Location, ScriptError, suggestion
from calcdoc.interpreter.reading.source import Source
from calcdoc.interpreter.scope import TRAIL
from calcdoc.library.expectations import UnmetError
from calcdoc.project.inputs import Input
from calcdoc.units.quantity import UnitError

_WORDS = getattr(calcdoc, "__all__")  # noqa: B009
_UNITS = {*units.ALWAYS_OFFERED, *units.everyday.BY_NAME}
# By Python's own words for what other programs allow.
_SLIPS = {
    r"can't multiply sequence|for (-|/|\*\* or pow\(\)): .*'list'|concatenate list": (
        "a list takes no arithmetic. Make it an array first, with numpy's np.array(P)."
    ),
    r"truth value of an? (array|Series)": (
        "this comparison has an outcome for each item. Write all(P <= R) or any(P > R)."
    ),
    r"'(int|float|Quantity)' object is not callable": "write the * of a product: 2 * (a + b).",
    r"'(list|tuple|numpy.ndarray)' object is not callable": "the first item is P[0], not P(1).",
    r"(list|tuple) index out of range": "Python counts from 0: the items are P[0] to P[-1].",
    r"for [&|]: ": "join tests with 'and' or 'or', not with & or |.",
}

_INSTEAD_OF = {
    "scipy.optimize": "solve(f, lower, upper)",
    "scipy.integrate": "integrate(f, lower, upper)",
    "scipy.interpolate": "interpolate(x, xs, ys)",
}


def as_build_error(
    error: BaseException, where: Location, inputs: Mapping[str, Input]
) -> BuildError:
    trail: list[tuple[Source, int]] = error.__dict__.get(TRAIL, [])
    place = next((s.at(line) for s, line in trail if s.authored), where)
    message = _explained(error, inputs)
    if isinstance(error, UnmetError) and trail and (name := _expected_name(*trail[0])):
        given = inputs.get(name)
        if given and repr(given.value) == error.refused:
            name = f"--set {name}" if given.overridden else name
            return BuildError.at(given.source, f"{name}: {message} (Asked by {place}.)")
        message = f"{name}: {message}"
    if trail and not trail[0][0].authored:
        message += f" (In the clause at {trail[0][0].name}:{trail[0][1]}.)"
    if where != place:
        message += f" (Reached from {where}.)"
    return BuildError.at(place, message)


def _expected_name(source: Source, line: int) -> str:
    found = re.match(r"\s*expect\(\s*(\w+)\s*,", "\n".join(source.text.split("\n")[line - 1 :]))
    return found[1] if found else ""


def _explained(error: BaseException, inputs: Iterable[str]) -> str:
    text = str(error)
    if isinstance(error, UnitError | TypeError | RuntimeError) and (
        advice := _advice_on_numerics(error)
    ):
        return advice
    match error:
        case ScriptError():
            return text
        case NameError(name=str(name)) if name:
            return f"'{name}' is not defined.{_advice_on_name(name, error, inputs)}"
        case ZeroDivisionError():
            return "division by zero."
        case OverflowError():
            return "a value is too large to be a number."
        case RecursionError():
            return "calls or brackets are nested too deeply."
        case SystemExit():
            return "the script called exit(), so the book would be incomplete."
        case ValueError() if "math domain" in text or text.startswith("expected a"):
            return "a function is undefined for this value, as the root or log of a negative is."
        case ModuleNotFoundError(name="book"):
            return "only a chapter's script can import from book. Pass values in as arguments."
        case ImportError() if "partially initialized" in text:
            return f"an import cycle: '{error.name}' is needed before it has finished loading."
        case ImportError(name="calcdoc" | "calcdoc.units") if "'" in text:
            name = text.split("'")[1]
            known = _WORDS if error.name == "calcdoc" else _UNITS
            return f"{error.name} has no '{name}'.{suggestion(name, known)}"
        case TypeError() | ValueError() | IndexError() if advice := _advice_on_slip(text):
            return f"{advice} ({type(error).__name__}: {text})"
        case AttributeError(name=str(name)) if name:
            return f"{text}.{suggestion(name, dir(error.obj))}"
    return f"{type(error).__name__}: {text}" if text else f"{type(error).__name__} was raised."


def _advice_on_slip(text: str) -> str:
    return next((advice for pattern, advice in _SLIPS.items() if re.search(pattern, text)), "")


def _advice_on_numerics(error: BaseException) -> str:
    """For another library's solver that has been given quantities."""
    if not re.search(
        r"as a plain number|bare number|Quantity|dtype\('O'\)|ufunc|Unable to parse", str(error)
    ):
        return ""
    for frame, _ in traceback.walk_tb(error.__traceback__):
        module = ".".join(str(frame.f_globals.get("__name__")).split(".")[:2])
        is_interp = module == "numpy.lib" and frame.f_code.co_name == "interp"
        if instead := _INSTEAD_OF.get("scipy.interpolate" if is_interp else module):
            return (
                f"{frame.f_code.co_qualname.partition('.')[0]}() works in plain numbers, and has "
                f"met a quantity. Use {instead} from calcdoc: solve, integrate and interpolate "
                "take quantities, and print their working."
            )
    return ""


def _advice_on_name(name: str, error: BaseException, inputs: Iterable[str]) -> str:
    for module, names in (("book.inputs", inputs), ("calcdoc.units", _UNITS), ("calcdoc", _WORDS)):
        if name in names:
            return f" Add: from {module} import {name}"
    known = [*error.__dict__.get("calcdoc_names", ())]
    return suggestion(name, known) or suggestion(name, dir(builtins))
