"""The only module that touches the internals of handcalcs.

Its parser cuts formulas short and its bracket stage loses and adds brackets, so calcdoc decides
grouping from the syntax tree and hands nested deques to handcalcs' later LaTeX stages. Those are
internals: the minor version is pinned and tests/notation/test_handcalcs_adapter.py holds them.
"""

import copy
from collections import deque
from functools import lru_cache
from typing import Any

from calcdoc.notation.deferred import deferring

# They serve its parser and its decorator, and take a tenth of a second to import.
with deferring("pyparsing", "innerscope", "more_itertools"):
    from handcalcs import global_config
    from handcalcs import handcalcs as stages

Tokens = deque[Any]

# What handcalcs.set_option changes. The stages below are given options of their own.
OPTIONS: dict[str, Any] = global_config._config
DEFAULT_OPTIONS = copy.deepcopy(OPTIONS)

_STAGE_OPTIONS = {"greek_exclusions": [], "underscore_subscripts": True}
# handcalcs names LaTeX commands for these, but they do not exist.
_NOT_IN_LATEX = {r"\lt": "<", r"\gt": ">"}


def render(tokens: Tokens) -> str:
    """LaTeX for nested tokens, in which a group [a, "/", b] is a fraction and "*" a dot."""
    flat = _flat(tokens, [])
    if "/" in flat:
        flat = _flat(stages.swap_frac_divs(tokens, **_STAGE_OPTIONS), [])
    written = ""
    for token in map(_swapped, flat):
        tight = not written or written.endswith(("{", "(", " ")) or token[0] in "})^,"
        written += token if tight else " " + token
    return written


def _flat(tokens: Tokens, found: list[Any]) -> list[Any]:
    for token in tokens:
        if type(token) is deque:
            _flat(token, found)
        else:
            found.append(token)
    return found


@lru_cache(maxsize=20_000, typed=True)
def _swapped(token: Any) -> str:
    """These stages take each token on its own."""
    tokens = stages.swap_py_operators(deque([token]), **_STAGE_OPTIONS)
    written = str(stages.swap_comparison_ops(tokens, **_STAGE_OPTIONS)[0])
    return _NOT_IN_LATEX.get(written, written)


def function_name(name: str) -> str:
    command: str = stages.get_func_latex(name)
    return command if command.startswith("\\") else rf"\operatorname{{{name}}}"


def greek(word: str) -> str:
    """The command for a Greek letter's name, or the word unchanged."""
    return str(stages.swap_for_greek(deque([word]), **_STAGE_OPTIONS)[0])


def upright_if_long(word: str) -> str:
    """A name of several letters is set upright, so that it is not read as a product."""
    return str(stages.swap_long_var_strs(deque([word]), **_STAGE_OPTIONS)[0])
