"""Runs a clause on arguments written as text, under an edition and a set of constants."""

import pytest

from calcdoc.interpreter.code import under
from calcdoc.project.code import Code
from calcdoc.units.parse import parse_quantity
from calcdoc.units.quantity import Quantity, si_value


def _read(text):
    if text in ("yes", "no"):
        return text == "yes"
    return parse_quantity(text) if " " in text else float(text)


def _plain(value):
    return si_value(value) if isinstance(value, Quantity) else value


def holds(clause, code, arguments, wanted, rel=1e-4):
    """`code` is such as "US" or "SI 2012"; with no edition, the clause must hold in both."""
    constants, *editions = code.split()
    for edition in editions or ("2012", "2020"):
        with under(Code(edition=edition, constants=constants)):
            found = clause(*map(_read, arguments.split(", ")))
        expected = _read(wanted)
        if isinstance(expected, Quantity):
            found, expected = found / expected, 1
        assert _plain(found) == pytest.approx(expected, rel=rel)


def cases(*groups):
    """Each group is a clause, and lines of `code | arguments | result`."""
    rows = [
        pytest.param(clause, *map(str.strip, line.split("|")), id=f"{clause.__name__}-{number}")
        for clause, lines in groups
        for number, line in enumerate(lines.strip().splitlines(), 1)
    ]
    return pytest.mark.parametrize(("clause", "code", "arguments", "wanted"), rows)
