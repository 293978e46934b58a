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


def girders_of(span: Span) -> str:
    return f"Girders of span {span.index + 1}" if span.is_continuous else "Girders"
