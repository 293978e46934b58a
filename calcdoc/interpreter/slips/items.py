"""Lists, tuples and columns are compared item by item, where Python would stop at the first."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from functools import partialmethod
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.frozen import frozen
from calcdoc.model.language import Wording
from calcdoc.model.wording import some_of
from calcdoc.notation.facts import holds
from calcdoc.units.arithmetic import is_truth
from calcdoc.units.quantity import is_scalar

ITEM = Wording("item {number}")
_OPERATORS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_TURNED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}


class Labelled(list[Any]):
    """A column of a table, which knows the names of its rows while it is as it was read."""

    def __init__(self, cells: Iterable[Any] = (), labels: Iterable[str] = ()) -> None:
        super().__init__(cells)
        self._as_read, self._labels = list(self), list(labels)

    def label(self, index: int) -> str:
        is_as_read = len(self) == len(self._labels) and self[index] is self._as_read[index]
        return self._labels[index] if is_as_read else ""


@frozen
class Pair:
    """One item's comparison. `names` has the name of each side, and "" for one that has none."""

    place: tuple[int, ...]
    label: str
    sides: tuple[Any, Any]
    sign: str
    names: tuple[str, str]
    # Whether each side is an item of its own, and not one value that serves them all.
    are_items: tuple[bool, bool]
    ok: bool

    @property
    def item(self) -> str:
        return item_called(self.place) + (f" ({self.label})" if self.label else "")


def item_called(place: Sequence[int]) -> str:
    """Counted from 1, as a reader of the list counts."""
    return ITEM.format(number=".".join(str(index + 1) for index in place))


class Outcomes(list[bool]):
    """Whether each item passes. As one truth value it is refused unless they all agree.

    Where it `is_required` by a check, it is true only if every item passes.
    """

    def __init__(self, pairs: Sequence[Pair] = (), is_required: bool = False) -> None:
        verdicts: dict[tuple[int, ...], bool] = {}
        for pair in pairs:
            verdicts[pair.place] = verdicts.get(pair.place, True) and pair.ok
        super().__init__(verdicts.values())
        self.pairs, self.is_required = pairs, is_required

    def __bool__(self) -> bool:
        if self.is_required or len(set(self)) < 2:
            return all(self)
        failing = some_of([pair.item for pair in self.pairs if not pair.ok])
        raise ScriptError(
            f"this comparison holds for some items, but not for {failing}. "
            "Say which is meant, as in all(P <= R) or any(P > R)."
        )

    def __eq__(self, other: object) -> bool:
        return bool(self) == other if is_truth(other) else super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __and__(self, other: Any) -> Any:
        if isinstance(other, Outcomes) and len(other) == len(self):
            return Outcomes([*self.pairs, *other.pairs], self.is_required)
        return NotImplemented


def is_many(value: Any) -> bool:
    return isinstance(value, Sequence) and not isinstance(value, str | bytes)


def is_array(value: Any) -> bool:
    return hasattr(type(value), "ndim") and value.ndim > 0


@frozen
class Setting:
    """What the place of a comparison says of it."""

    # Whether it stands in a check, and whether that check needs it to be true.
    in_check: bool
    is_required: bool
    # Is shown each pair of single values.
    judge: Callable[[Any, Any], None]
    # Given two tuples and the sign, whether they are keys, which Python orders as is meant.
    are_keys: Callable[[Any, Any, str], bool]
    # The names of the operands, from left to right.
    names: tuple[str, ...]


class Side:
    """Stands for the operand at `index`, and takes the comparison over from Python."""

    # So that an array or a series on the left leaves it to this.
    __array_ufunc__, __pandas_priority__ = None, 10_000

    def __init__(self, value: Any, setting: Setting, index: int) -> None:
        self.value, self._setting, self._index = value, setting, index
        # In `a <= b <= c`, what b has been through already.
        self._before: Sequence[Pair] = ()

    def __len__(self) -> int:
        return len(self.value)

    def _compared(self, sign: str, other: Any) -> Any:
        setting, index = self._setting, self._index
        is_last = index == len(setting.names) - 1
        # Python turns a comparison round when the operand on the left cannot make it.
        is_turned = not isinstance(other, Side) and index > 0 and (is_last or not self._before)
        a, b = self.value, other.value if isinstance(other, Side) else other
        if is_turned:
            a, b, sign, index = b, a, _TURNED[sign], index - 1
        if _is_pythons(a, b, setting) or setting.are_keys(a, b, sign):
            return _OPERATORS[sign](a, b)
        names = setting.names[index], setting.names[index + 1]
        pairs = [*self._before, *_pairs(a, sign, b, names, setting.judge)]
        right = self if is_turned else other
        if isinstance(right, Side):
            right._before = pairs
        return Outcomes(pairs, setting.is_required)

    __lt__, __le__ = partialmethod(_compared, "<"), partialmethod(_compared, "<=")
    __gt__, __ge__ = partialmethod(_compared, ">"), partialmethod(_compared, ">=")


def _is_pythons(a: Any, b: Any, setting: Setting) -> bool:
    """An array outside a check may be a mask, and an object may have an order of its own."""
    if is_array(a) or is_array(b):
        return not setting.is_required
    return not all(is_many(side) or _is_single(side) for side in (a, b))


def _is_single(value: Any) -> bool:
    return is_scalar(value) or isinstance(value, str) or hasattr(value, "dimensions")


def _pairs(
    a: Any,
    sign: str,
    b: Any,
    names: tuple[str, str],
    judge: Callable[[Any, Any], None],
) -> list[Pair]:
    are_items = _has_items(a), _has_items(b)
    columns = [side for side in (a, b) if isinstance(side, Labelled)]
    found = []
    for place, left, right in _aligned(a, b, ()):
        if left is None or right is None:
            raise ScriptError(f"{item_called(place)} has no value, so it cannot be compared.")
        judge(left, right)
        are_ours = is_scalar(left) and is_scalar(right)
        ok = holds(left, sign, right) if are_ours else bool(_OPERATORS[sign](left, right))
        label = next(filter(None, (column.label(place[0]) for column in columns)), "")
        found.append(Pair(place, label, (left, right), sign, names, are_items, ok))
    if not found:
        raise ScriptError("there are no items to compare.")
    return found


def _has_items(value: Any) -> bool:
    return is_many(value) or is_array(value)


def items_of(value: Any) -> list[Any]:
    """A data frame would give the names of its columns."""
    return list(value.to_numpy() if hasattr(value, "to_numpy") else value)


def _aligned(a: Any, b: Any, place: tuple[int, ...]) -> list[tuple[tuple[int, ...], Any, Any]]:
    if not (_has_items(a) or _has_items(b)):
        return [(place, a, b)]
    if _has_items(a) and _has_items(b) and len(a) != len(b):
        raise ScriptError(f"{len(a)} items cannot be compared one by one with {len(b)}.")
    count = len(a if _has_items(a) else b)
    left, right = (items_of(side) if _has_items(side) else [side] * count for side in (a, b))
    return [pair for i in range(count) for pair in _aligned(left[i], right[i], (*place, i))]
