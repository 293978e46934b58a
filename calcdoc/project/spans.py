"""`spans`: the spans of a continuous bridge, and which of them have to be worked."""

import math
from collections.abc import Callable

from calcdoc.errors import Location, Problem
from calcdoc.files import limits
from calcdoc.frozen import frozen
from calcdoc.project.defaults import declared
from calcdoc.project.inputs import Input
from calcdoc.units import m
from calcdoc.units.quantity import Quantity

SPANS = "spans"
# What `spans` gives the chapters of each span.
DERIVED = ("L", "k_spans", "i_span", "i_mirror", "i_worked")
_ONE_SPAN = "Span {}"
_MIRRORED_SPANS = "Spans {} and {}"
_GREATEST_RATIO = 3


@frozen
class Span:
    number: int
    inputs: dict[str, Input]
    # The number of the span that is its mirror image, and so is not worked again.
    mirror: int = 0
    # Empty where the book has only this span.
    title: str = ""


def spans_to_work(
    inputs: dict[str, Input],
    where: Location,
    problems: list[Problem],
    are_alike: Callable[[int, int], bool],
) -> list[Span]:
    """`are_alike` says whether two spans have the same inputs of their own."""
    given = inputs.get(SPANS)
    if given is None and "L" in inputs:
        is_single = not inputs.keys() & {"k_spans", "i_span", "e_pier"}
        return [Span(1, _derived(inputs["L"], k_spans=[1]) if is_single else {})]
    if given is None:
        advice = 'Give each span, as in spans = ["70 ft", "90 ft", "70 ft"].'
        problems.append(Problem(where, f"the input '{SPANS}' is missing. {advice}"))
    elif fault := _fault(given, inputs):
        problems.append(Problem(given.source, f"{'--set ' * given.overridden}{SPANS}: {fault}"))
    elif given.value is not None:
        return _distinct(given, are_alike)
    return [Span(1, {name: Input(name, None, where, is_inherited=True) for name in DERIVED})]


def _fault(given: Input, inputs: dict[str, Input]) -> str:
    lengths = given.value
    if lengths is None:
        return ""
    if twice := [name for name in DERIVED if name in inputs]:
        return f"it takes the place of {' and '.join(twice)}. Give one or the other."
    if not isinstance(lengths, list) or not all(
        isinstance(item, Quantity) and item.dimensions == m.dimensions for item in lengths
    ):
        return 'it must be a list of lengths, such as ["70 ft", "90 ft", "70 ft"].'
    if len(lengths) > limits.SPANS:
        return f"a book may have at most {limits.SPANS} spans, not {len(lengths)}."
    least, most = declared()[SPANS].limits("SI")
    if not all(least <= item <= most for item in lengths):
        return f"each must be from {least} to {most}."
    if max(lengths) > _GREATEST_RATIO * min(lengths):
        return f"the longest may be at most {_GREATEST_RATIO} times the shortest."
    return ""


def _distinct(given: Input, are_alike: Callable[[int, int], bool]) -> list[Span]:
    lengths = given.value
    sizes = [length.value for length in lengths]
    is_symmetric = all(map(math.isclose, sizes, reversed(sizes)))
    spans = []
    for number, length in enumerate(lengths, 1):
        other = len(lengths) + 1 - number
        mirror = other if is_symmetric and other != number and are_alike(number, other) else 0
        if not 0 < mirror < number:
            ratios = [1 if size == length.value else size / length.value for size in sizes]
            title = (_MIRRORED_SPANS if mirror else _ONE_SPAN).format(number, mirror)
            inputs = _derived(given, L=length, k_spans=ratios, i_span=number)
            inputs |= _derived(given, i_mirror=mirror) if mirror else {}
            spans.append(Span(number, inputs, mirror, title if lengths[1:] else ""))
    return spans


def worked_as(spans: list[Span], given: Input) -> dict[str, Input]:
    """For a chapter that follows all the spans: the span under which each one was worked."""
    numbers = {n: span.number for span in spans for n in (span.number, span.mirror) if n}
    return _derived(given, i_worked=[numbers[n] for n in sorted(numbers)])


def _derived(origin: Input, **values: object) -> dict[str, Input]:
    return {
        name: Input(
            name,
            value,
            origin.source,
            declared()[name].note,
            note_is_shipped=True,
            is_inherited=True,
            is_derived=True,
        )
        for name, value in values.items()
    }
