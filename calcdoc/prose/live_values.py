"""{name} in prose: a value as it stands there, or at the chapter's end if it has none yet."""

import re
from dataclasses import fields, replace
from functools import reduce
from typing import Any

from calcdoc import model
from calcdoc.errors import BuildError, Location, ScriptError, suggestion
from calcdoc.frozen import frozen
from calcdoc.interpreter.scope import Scope
from calcdoc.model.language import Digits
from calcdoc.notation.values import is_printable, value_of
from calcdoc.units.arithmetic import is_number
from calcdoc.units.quantity import Quantity, Unit, is_scalar

_NUMBER_FORMAT = re.compile(r"[+,]?\.\d+[feg%]|d")
_PROSE = (model.Heading, model.Paragraph, model.Listing, model.Table)


@frozen
class _Field:
    dotted: str
    spec: str | None
    where: Location


def live_value(scope: Scope, dotted: str, spec: str | None, where: Location) -> Any:
    field = _Field(dotted, spec, where)
    # A chapter's opening string comes before its imports.
    waits = scope.shelf is not None and dotted.partition(".")[0] not in scope.names
    scope.recorder.has_waiting_values |= waits
    return field if waits else _filled(scope, field)


def fill_waiting_values(scope: Scope) -> None:
    def filled(part: Any) -> Any:
        if isinstance(part, _Field):
            return _filled(scope, part)
        if isinstance(part, tuple):
            return tuple(map(filled, part))
        if isinstance(part, (*_PROSE, model.Styled, model.Link, model.Column)):
            whole: Any = part
            return replace(whole, **{f.name: filled(getattr(part, f.name)) for f in fields(whole)})
        return part

    recorder = scope.recorder
    if not recorder.has_waiting_values:
        return
    recorder.title = filled(recorder.title)
    recorder.blocks[:] = [b if getattr(b, "si", None) else filled(b) for b in recorder.blocks]


def _filled(scope: Scope, field: _Field) -> str | model.Maths:
    name, *attributes = field.dotted.split(".")
    try:
        value = reduce(getattr, attributes, _looked_up(scope, name))
        can_be_formatted = is_scalar if "%" not in (field.spec or "") else is_number
        if field.spec and _NUMBER_FORMAT.fullmatch(field.spec) and can_be_formatted(value):
            return model.Phrase(Digits(format(value, field.spec)))
        if field.spec and not isinstance(value, Quantity):
            raise ScriptError(f"it has no unit, so it cannot be shown in '{field.spec}'.")
        value = value.to(field.spec) if field.spec else value
        if isinstance(value, str | Unit):
            return str(value)
        if not is_printable(value):
            raise ScriptError("it is not a number, a quantity or a text.")
        return model.Maths(value_of(value).latex, field.where, is_live=True)
    except (ValueError, AttributeError) as error:
        raise BuildError.at(field.where, f"{{{field.dotted}}}: {error}") from None


def _looked_up(scope: Scope, name: str) -> Any:
    """A Markdown file has no imports, so it reads inputs by name and chapters by id."""
    if name in scope.names:
        return scope.names[name]
    known = list(scope.names)
    if scope.shelf and not scope.source.is_python:
        known = scope.shelf.public_names("inputs")
        if name in known:
            return getattr(scope.shelf.module("inputs"), name)
        if scope.shelf.has(name):
            return scope.shelf.module(name)
    advice = suggestion(name, known) or r" For a plain brace, write \{."
    raise ScriptError(f"this chapter has no '{name}'.{advice}")
