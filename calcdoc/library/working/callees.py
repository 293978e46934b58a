"""Tells whose a function is."""

from types import FunctionType
from typing import Any

from calcdoc.interpreter.scope import Scope

OVER_LISTS = ("sum", "fsum", "max", "amax", "min", "amin", "mean", "dot", "trapezoid", "trapz")


def library_name(function: Any) -> str:
    """The name of a function or a method of numpy, math or Python itself."""
    function = getattr(function, "calcdoc_stands_for", function)
    owner = getattr(function, "__self__", None)
    is_method = hasattr(type(owner), "ndim")
    module = type(owner if is_method else function).__module__
    if not is_method:
        module = getattr(function, "__module__", None) or module
    is_library = str(module).partition(".")[0] in ("numpy", "math", "builtins")
    return getattr(function, "__name__", "") if is_library else ""


def is_authors(scope: Scope, function: Any) -> bool:
    if type(function) is not FunctionType:
        return False
    source = scope.recorder.sources.known(function.__code__.co_filename)
    return bool(source and source.authored)
