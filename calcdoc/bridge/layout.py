"""What the design summary says of a girder bridge's layout."""

from typing import Any

from calcdoc import summarise
from calcdoc.bridge.analysis.spans import Span
from calcdoc.bridge.measures import long_unit


def summarise_layout(span: Span, cross_section: Any, *, is_every_span: bool) -> None:
    """A book that works every span says it once, with the first."""
    if is_every_span and span.index > 0:
        return
    summarise("Cross-section of the bridge, to scale", cross_section)
    if span.is_continuous:
        lengths = ", ".join(str(length.to(long_unit())) for length in span.lengths)
        summarise("Spans", f"{lengths}, made continuous")


def ends_of(span: Span) -> tuple[str, ...]:
    """What stands at the left and right ends of a continuous span."""
    if all(span.piers):
        return f"Pier {span.index}", f"Pier {span.index + 1}"
    return tuple("Pier" if is_pier else "Abutment" for is_pier in span.piers if span.is_continuous)


def summarise_mirror(span: Span, mirror: int) -> None:
    summarise(f"Girders of span {mirror}", f"Those of span {span.index + 1}, turned end for end")


def girders_of(span: Span) -> str:
    return f"Girders of span {span.index + 1}" if span.is_continuous else "Girders"
