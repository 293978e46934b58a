"""The only module that touches the internals of handcalcs.

Its parser cuts formulas short and its bracket stage loses and adds brackets, so calcdoc decides
grouping from the syntax tree and hands single tokens to handcalcs' later LaTeX stages. Those are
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

# What handcalcs.set_option changes. The stages below are given options of their own.
OPTIONS: dict[str, Any] = global_config._config
DEFAULT_OPTIONS = copy.deepcopy(OPTIONS)

_STAGE_OPTIONS = {"greek_exclusions": [], "underscore_subscripts": True}
# handcalcs names LaTeX commands for these, but they do not exist.
_NOT_IN_LATEX = {r"\lt": "<", r"\gt": ">"}
# What stands before, between and after the two halves of a fraction.
_FRACTION = list(stages.swap_frac_divs(deque(["a", "/", "b"]), **_STAGE_OPTIONS))[::2]


def fraction(above: str, below: str) -> str:
    before, between, after = _FRACTION
    return f"{before}{above}{between}{below}{after}"


def sign(token: str) -> str:
    """The LaTeX for one of Python's operators, or the token unchanged."""
    if len(token) > 2:
        return token
    tokens = stages.swap_py_operators(deque([token]), **_STAGE_OPTIONS)
    written = str(stages.swap_comparison_ops(tokens, **_STAGE_OPTIONS)[0])
    return _NOT_IN_LATEX.get(written, written)


def function_name(name: str) -> str:
    command: str = stages.get_func_latex(name)
    return command if command.startswith("\\") else rf"\operatorname{{{name}}}"


@lru_cache(maxsize=4096)
def greek(word: str) -> str:
    """The command for a Greek letter's name, or the word unchanged."""
    return str(stages.swap_for_greek(deque([word]), **_STAGE_OPTIONS)[0])


@lru_cache(maxsize=4096)
def upright_if_long(word: str) -> str:
    """A name of several letters is set upright, so that it is not read as a product."""
    return str(stages.swap_long_var_strs(deque([word]), **_STAGE_OPTIONS)[0])
