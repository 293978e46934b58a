"""Lets a library's function take quantities, wherever in a script it is called."""

from collections.abc import Callable
from typing import Any

# Each gives a function's stand-in, or the function itself. The library of words adds its own.
providers: list[Callable[[Any], Any]] = []


def with_units(function: Any) -> Any:
    for provider in providers:
        function = provider(function)
    return function
