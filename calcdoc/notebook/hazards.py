"""Warns where stock forallpeople does something that calcdoc's own units refuse.

Its methods are watched, and not the syntax, so that loops, helper modules and libraries count too.
"""

import ast
import contextlib
import functools
import sys
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import forallpeople
from forallpeople import Physical

from calcdoc.errors import Location
from calcdoc.interpreter.reading.source import Source
from calcdoc.notebook import stock
from calcdoc.notebook.session import Session
from calcdoc.units.arithmetic import is_number


def _as_number(quantity: Any, result: float) -> str:
    return (
        f"{quantity} is used as the plain number {result:.6g}, its value in whichever unit "
        "forallpeople displays it. Divide by the unit that the formula expects, as in "
        "sqrt(f_c / MPa)."
    )


def _added(quantity: Any, result: Any, other: Any) -> str:
    if not (is_number(other) and other):
        return ""
    return (
        f"the bare number {float(other):g} is added to or subtracted from {quantity}, and "
        f"forallpeople takes it as {_in_size(quantity, other, 1 / float(quantity.factor))}. "
        "Give the number its unit."
    )


def _compared(quantity: Any, result: Any, other: Any) -> str:
    if not (is_number(other) and other):
        return ""
    return (
        f"{quantity} is compared with the bare number {float(other):g}, which forallpeople takes "
        f"as {_in_size(quantity, other, 1)}. Give the number its unit."
    )


def _in_size(quantity: Any, number: Any, size: float) -> str:
    unit = stock.unit_of_size(quantity, size)
    return f"{float(number):g} {unit}" if unit else str(stock.like(number * quantity, quantity))


def _raised(quantity: Any, result: Any, exponent: Any) -> str:
    if not any(abs(p - round(p)) > 1e-9 for p in getattr(result, "dimensions", ())):
        return ""
    return (
        f"{quantity} to the power {float(exponent):.4g} has no physical unit. Divide by the unit "
        "that the formula expects, as in (f_c / MPa)**0.5."
    )


def _rounded(quantity: Any, result: Any, places: int = 0) -> str:
    return (
        f"round() changes only how forallpeople displays {quantity}. The value that is used, "
        "and that the book prints, is not rounded."
    )


_HAZARDS: dict[str, Callable[..., str]] = {
    "__float__": _as_number,
    "__pow__": _raised,
    "__round__": _rounded,
    **dict.fromkeys(("__add__", "__sub__", "__rsub__"), _added),
    **dict.fromkeys(("__lt__", "__le__", "__gt__", "__ge__", "__eq__"), _compared),
}


@contextlib.contextmanager
def watched(session: Session) -> Iterator[None]:
    methods = {name: getattr(Physical, name) for name in _HAZARDS}
    for name, method in methods.items():
        setattr(Physical, name, _watching(session, getattr(method, "__wrapped__", method), name))
    try:
        yield
    finally:
        for name, method in methods.items():
            setattr(Physical, name, method)


def _watching(session: Session, method: Any, name: str) -> Any:
    hazard = _HAZARDS[name]

    @functools.wraps(method)
    def watching(quantity: Any, *arguments: Any, **keywords: Any) -> Any:
        result = method(quantity, *arguments, **keywords)
        where = _caller(session)
        is_new = where and (where, hazard.__name__) not in session.warnings
        if where and is_new and (message := hazard(quantity, result, *arguments)):
            session.warn(where, message, hazard.__name__)
        return result

    return watching


def _caller(session: Session) -> Location | None:
    """The author's line, unless it is calcdoc that is looking at the value."""
    frame: Any = sys._getframe(2)
    while frame:
        source = session.sources.known(frame.f_code.co_filename)
        if source and source.authored:
            return source.at(frame.f_lineno)
        is_ours = str(frame.f_globals.get("__name__")).startswith("calcdoc.")
        if is_ours and frame.f_code.co_name != "watching":
            return None
        frame = frame.f_back
    return None


def warn_of_misdefined_units(
    session: Session, source: Source, statement: ast.stmt, names: Mapping[str, Any]
) -> None:
    for node in ast.walk(statement):
        if isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Load):
            name = node.id if isinstance(node, ast.Name) else node.attr
            unit = getattr(forallpeople.environment.push_module, name, None)
            value = names.get(name, unit) if isinstance(node, ast.Name) else unit
            if times := stock.misdefinition(name, value):
                session.warn(
                    source.where(node),
                    f"forallpeople's '{name}' is {times:.4g} times the true {name}, so values "
                    "made with it are wrong. Build the unit from a force and a length instead.",
                )
