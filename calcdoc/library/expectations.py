"""`expect`: the range that a chapter allows an input."""

from collections.abc import Callable, Sequence
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.notation.facts import holds
from calcdoc.project.inputs import AUTO
from calcdoc.units import dimensions
from calcdoc.units.quantity import Quantity, describe, is_scalar


class UnmetError(ScriptError):
    """A value is not what `expect` asks for."""

    def __init__(self, message: str, refused: str, item: Any = None) -> None:
        super().__init__(message)
        # The whole value as Python writes it, and the item that `read_by` refused.
        self.refused, self.item = refused, item


def expect(
    value: Any,
    least: Any = None,
    most: Any = None,
    *,
    whole: bool = False,
    listed: bool = False,
    one_of: Sequence[Any] = (),
    auto: bool = False,
    advice: str = "",
    read_by: Callable[[Any], object] | None = None,
) -> None:
    """Refuse an input outside a range, whose limits also give its dimension.

    `whole` asks for a whole number, and `listed` for a list whose items each meet the rest.
    `auto` also allows "auto", and `advice` is added to the refusal. `read_by` is given each
    item, and refuses one by raising ScriptError.
    """
    if auto and isinstance(value, str) and value == AUTO:
        return
    item = None
    try:
        _require(value, least, most, whole, listed, one_of)
        for item in value if listed else [value]:
            if read_by:
                read_by(item)
    except ScriptError as error:
        advice = 'It may also be "auto".' if auto and not advice else advice
        raise UnmetError(f"{error} {advice}".strip(), repr(value), item) from None


def _require(
    value: Any, least: Any, most: Any, whole: bool, listed: bool, one_of: Sequence[Any]
) -> None:
    if listed != isinstance(value, list):
        raise ScriptError(f"it must be {'a list' if listed else 'one value'}, not {value}.")
    for item in value if listed else [value]:
        if one_of and item not in one_of:
            names = ", ".join(map(repr, one_of))
            raise ScriptError(f"it must be one of {names}, not {item!r}.")
        if whole and type(item) is not int:
            raise ScriptError(f"it must be a whole number, not {item}.")
        if least is not None or most is not None:
            _require_between(item, least, most)


def _require_between(item: Any, least: Any, most: Any) -> None:
    measured = [limit for limit in (least, most) if isinstance(limit, Quantity)]
    dims = measured[0].dimensions if measured else None
    limits = [(w, x) for w, x in (("at least", least), ("at most", most)) if x is not None]
    wanted = f"from {least} to {most}" if len(limits) == 2 else "{} {}".format(*limits[0])
    if not is_scalar(item) or getattr(item, "dimensions", None) != dims:
        kind = (dimensions.name(dims) or "a quantity") if measured else "a plain number"
        raise ScriptError(f"it must be {kind}, {wanted}, not {describe(item)}.")
    if not all(holds(item, ">=" if word == "at least" else "<=", x) for word, x in limits):
        raise ScriptError(f"it must be {wanted}, not {item}.")
