"""`provision` and `either`: values that depend on the project's code, printed as if typed."""

import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from types import CodeType, ModuleType
from typing import Any, TypeVar

from calcdoc.interpreter import lineage
from calcdoc.interpreter.process.helper_modules import is_installed
from calcdoc.model import Block, Choice, RestsOn, Step, departure_key
from calcdoc.project.code import Code

T = TypeVar("T")

# Not a context variable, which a script's threads would not see.
_in_force: list[Code] = [Code()]


def code_in_force() -> Code:
    return _in_force[-1]


@contextmanager
def under(code: Code) -> Iterator[None]:
    _in_force.append(code)
    try:
        yield
    finally:
        _in_force.pop()


def provision(name: str) -> Any:
    """The value or method that the project's edition gives, or the project's departure from it."""
    code = code_in_force()
    if name in code.departures:
        from calcdoc.interpreter.recorder import active_recorder  # it imports this module

        if recorder := active_recorder():
            lineage.meet(recorder, frozenset([departure_key(name)]))
    return code.value(name)


def departures_in(function: Any) -> RestsOn:
    """Those that a function names, or one that it calls, for work that runs unwatched."""
    departed = code_in_force().departures
    functions, words = [inspect.unwrap(function)] * bool(departed), set()
    for known in filter(inspect.isfunction, functions):
        codes = [known.__code__]
        for code in codes:
            codes += [part for part in code.co_consts if isinstance(part, CodeType)]
            words |= {part for part in code.co_consts if isinstance(part, str)}
        names = [name for code in codes for name in code.co_names]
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


def with_articles(block: Block) -> Block:
    """The block with each `@key` reference replaced by its article."""
    if isinstance(block, Step) and block.choice and block.choice.check:
        choice: Choice = block.choice
        block = replace(block, choice=replace(choice, check=_cited(choice.check)))
    return _cited(block)


def _cited(block: Any) -> Any:
    ref = getattr(block, "ref", "")
    return replace(block, ref=code_in_force().cited(ref)) if ref.startswith("@") else block
