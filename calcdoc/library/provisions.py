"""`provision` and `either`: values that depend on the project's code, printed as if typed."""

import inspect
from types import CodeType, ModuleType
from typing import Any, TypeVar

from calcdoc.interpreter import ancestry, lineage
from calcdoc.interpreter.code import code_in_force
from calcdoc.interpreter.process.helper_modules import is_installed
from calcdoc.interpreter.recorder import active_recorder
from calcdoc.interpreter.words import Call, traces
from calcdoc.model import RestsOn, departure_key
from calcdoc.notation.tree import Cited, Node

T = TypeVar("T")


def provision(name: str, case: str = "") -> Any:
    """The value or method that the project's edition gives, or the project's departure from it.

    `case` names a circumstance for which the edition gives another value.
    """
    code = code_in_force()
    if name in code.departures and (recorder := active_recorder()):
        lineage.meet(recorder, frozenset([departure_key(name)]))
    return code.value(name, case)


def departures_in(function: Any) -> RestsOn:
    """Those that a function names, or one that it calls, for work that runs unwatched."""
    departed = code_in_force().departures
    functions, words = [inspect.unwrap(function)] * bool(departed), set()
    for known in filter(inspect.isfunction, functions):
        codes = [known.__code__]
        for code in codes:
            codes += [part for part in code.co_consts if isinstance(part, CodeType)]
            words |= {part for part in code.co_consts if isinstance(part, str)}
        names = ancestry.global_names(known.__code__)
        used = [known.__globals__.get(name) for name in names]
        used += [vars(m).get(name) for m in used if type(m) is ModuleType for name in names]
        words |= {value for value in used if isinstance(value, str)}
        unwrapped = map(inspect.unwrap, filter(inspect.isfunction, used))
        for called in filter(inspect.isfunction, unwrapped):
            is_ours = called.__module__.startswith("calcdoc.") if called.__module__ else False
            if called not in functions and (is_ours or not is_installed(inspect.getfile(called))):
                functions.append(called)
    return frozenset(map(departure_key, words.intersection(departed)))


def either(si: T, us: T) -> T:
    """One of a code's own pair of constants, which are not conversions of each other."""
    code_in_force().consulted.add("constants")
    return si if code_in_force().constants == "SI" else us


@traces(provision)
def _traced_provision(call: Call) -> Node | None:
    if call.syntax.keywords:
        return None
    names = [argument.value for argument in call.arguments()[0]]
    return Cited(provision(*names), None, "literal", (code_in_force().cited(f"@{names[0]}"),))


@traces(either)
def _traced_either(call: Call) -> Node | None:
    return None if call.syntax.keywords else either(*call.arguments()[0])
