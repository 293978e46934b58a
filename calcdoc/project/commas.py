"""Inputs that are typed with a decimal comma. Whatever could be read in two ways is refused."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from calcdoc.errors import Location, Problem, ScriptError
from calcdoc.units.parse import starts_with_number

_decimal = ContextVar("decimal", default=".")
_QUOTED = r"""(?s)\"{3}.*?\"{3}|'{3}.*?'{3}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*"""


class Untyped(str):
    """A value that a program wrote out. Its point is a decimal point in any book."""


@contextmanager
def decimal_mark(mark: str) -> Iterator[None]:
    token = _decimal.set(mark)
    try:
        yield
    finally:
        _decimal.reset(token)


def has_commas() -> bool:
    return _decimal.get() == ","


def with_points(written: Any) -> Any:
    """A value of the project file, as it would be typed in a book with decimal points."""
    if not has_commas():
        return written
    if isinstance(written, list):
        return list(map(with_points, written))
    if not (isinstance(written, str) and starts_with_number(written)):
        return written
    for number in re.findall(r"[\d.,]*\d", written):
        if number.count(",") + number.count(".") > 1 and "," in number:
            raise ScriptError(
                f"'{number}' is ambiguous. Write one decimal comma, with spaces between thousands "
                "and semicolons between values."
            )
        if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", number):
            raise ScriptError(
                f"'{number}' is ambiguous: beside decimal commas, a point may group thousands. "
                f"Write '{number.replace('.', '')}' or '{number.replace('.', ',')}'."
            )
    return re.sub(r",(?=\d)", ".", written)


def refuse_parting_commas(text: str) -> None:
    """For what may be several values."""
    if has_commas() and ";" not in text and re.search(r"\d,\d", re.sub(_QUOTED, "", text)):
        raise ScriptError(
            f"'{text}' is ambiguous: a comma may mark decimals or part values. Put semicolons "
            "between the values, as in '1,5 m; 2 m', or after a single one."
        )


def bare_commas(text: str, file: str) -> Iterator[Problem]:
    """To TOML, [1,5] is two numbers."""
    bare = re.sub(_QUOTED, lambda found: '""' + "\n" * found[0].count("\n"), text)
    for number, line in enumerate(bare.split("\n"), 1):
        if found := re.search(r"\d+,\d+", line):
            yield Problem(
                Location(file, number),
                f"'{found[0]}' is ambiguous. Write \"{found[0]}\" in quotes for one number, or "
                f"{found[0].replace(',', ', ')} for two.",
            )
