"""A function of one variable between two limits, as a solver calls it."""

import math
from collections.abc import Callable
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.interpreter.parts import strict
from calcdoc.interpreter.unrecorded import listeners
from calcdoc.notation.values import require_real
from calcdoc.units.quantity import Quantity, UnitError, describe, is_angle, is_scalar, si_value
from calcdoc.units.temperature import Temperature


def like(model: Any, x: float) -> Any:
    """The SI number `x`, as a value of the model's kind."""
    if isinstance(model, Temperature):
        return Temperature(x, model.unit)
    if isinstance(model, Quantity):
        return Quantity(x, model.dimensions, model.unit, model.per_width)
    return x


class Sampled:
    """Takes and gives plain SI numbers. `word` is the caller's name, for messages."""

    def __init__(self, word: str, function: Callable[[Any], Any], lower: Any, upper: Any) -> None:
        lower, upper = strict(lower), strict(upper)
        if not (callable(function) and is_scalar(lower) and is_scalar(upper)):
            raise ScriptError(
                f"write {word}(f, lower, upper), where f is a function such as lambda x: w * x."
            )
        require_real(lower)
        require_real(upper)
        upper - lower  # refuses limits of two kinds
        if isinstance(lower, Temperature) and isinstance(upper, Temperature):
            upper = upper.to(lower.unit)
        self._word, self._function = word, function
        self._model = upper if isinstance(upper, Quantity) and upper or not lower else lower
        self._model = lower if not isinstance(self._model, Quantity) else self._model
        self.lower, self.upper = si_value(lower), si_value(upper)
        # One of what the function gives, in SI units.
        self.one: Any = None

    def place(self, x: float) -> Any:
        return like(self._model, x)

    def length(self, x: float) -> Any:
        """A stretch of the variable. One of an angle counts in radians."""
        model = self._model
        if isinstance(model, Quantity) and not is_angle(model):
            return Quantity(x, model.dimensions, model.unit, model.per_width)
        return x

    def value(self, x: float) -> Any:
        listeners.append(self._refuse_check)
        try:
            value = strict(self._function(self.place(x)))
        except ZeroDivisionError:
            raise ScriptError(
                f"the function divides by zero at {self.place(x)}. Move the limits of "
                f"{self._word}() clear of that point."
            ) from None
        finally:
            listeners.pop()
        if not is_scalar(value):
            raise ScriptError(
                f"the function must give a number, but at {self.place(x)} gives {describe(value)}."
                + " For an equation a = b, write a - b." * (self._word == "solve")
            )
        if not math.isfinite(si_value(value)):
            raise ScriptError(f"the function is infinite or undefined at {self.place(x)}.")
        return value

    def __call__(self, x: float) -> float:
        value = self.value(x)
        if isinstance(value, Quantity) or value:
            kind = getattr(value, "dimensions", None)
            if self.one is None:
                self.one = Quantity(1, kind, None, value.per_width) if kind else 1.0
            elif kind != getattr(self.one, "dimensions", None):
                raise UnitError(
                    f"the function gives {describe(value)} here, and another kind elsewhere."
                )
        return si_value(value)

    def _refuse_check(self, title: str, _: bool) -> None:
        raise ScriptError(
            f"the check '{title}' stands within the function given to {self._word}(). "
            "Check the result afterwards."
        )
