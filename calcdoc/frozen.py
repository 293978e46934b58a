"""Frozen dataclasses that are quick to define and to make.

Python compiles six methods for each frozen dataclass, and sets each field through a call. Over
two hundred classes that is a tenth of a build. These share their methods, and it is mypy that
refuses a change to a field.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import partial
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")


@overload
def frozen(kind: type[T], /) -> type[T]: ...
@overload
def frozen(*, slots: bool) -> Callable[[type[T]], type[T]]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(kind: Any = None, /, *, slots: bool = True) -> Any:
    if kind is None:
        return partial(frozen, slots=slots)
    kind.__doc__ = kind.__doc__ or kind.__name__  # or one is made from its signature
    own = vars(kind)
    made: Any = dataclass(kind, slots=slots, eq=False, repr=False)
    compared = attrgetter("__class__", *(one.name for one in fields(made) if one.compare))
    names = [one.name for one in fields(made) if (one.compare if one.hash is None else one.hash)]
    hashed = attrgetter(*names or ["__class__"])

    def is_equal(self: Any, other: Any) -> Any:
        return compared(self) == compared(other) if type(other) is type(self) else NotImplemented

    shared = {"__eq__": is_equal, "__hash__": lambda self: hash(hashed(self)), "__repr__": _repr}
    for name, method in shared.items():
        setattr(made, name, own.get(name) or method)
    return made


def _repr(self: Any) -> str:
    shown = (f"{one.name}={getattr(self, one.name)!r}" for one in fields(self) if one.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"
