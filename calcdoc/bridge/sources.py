"""Says where a function's values are from, for the book to print beside them."""

from collections.abc import Callable
from typing import TypeVar

F = TypeVar("F", bound=Callable[..., object])


def cited_as(source: str) -> Callable[[F], F]:
    """For a function or a method. A truth value that it gives steers a chapter without printing."""

    def mark(function: F) -> F:
        function.cited_as = source  # type: ignore[attr-defined]
        return function

    return mark
