"""Holds a book's results, which are in base SI units, to a reference in its own units."""

import pytest

_INCH, _KIP = 0.0254, 4448.2216152605


class Units:
    def __init__(self, length, force):
        self.length, self.force, self.area = length, force, length**2
        self.stress, self.moment, self.flow = force / length**2, force * length, force / length


US, SI = Units(_INCH, _KIP), Units(1e-3, 1.0)


def _assert_close(where, found, wanted, rel, floor):
    wrong = [
        f"{key}: {value:.6g}, not {wanted[key]:.6g}"
        for key, value in found.items()
        if value != pytest.approx(wanted[key], rel=rel, abs=floor + 1e-12)
    ]
    assert found and not wrong, f"{where}: {'; '.join(wrong)}"


def assert_steps(run, chapter, unit, rel=1e-3, **wanted):
    found = {name: run[f"{chapter}.{name}"] / unit for name in wanted}
    _assert_close(chapter, found, wanted, rel, 0)


def assert_column(run, address, units, unit, reference, rel=1e-3, scale=0):
    """At every station. A value near zero is held to a share of the largest, or of `scale`."""
    column = run.column(*address.split("."))
    found = {x / units.length: value / unit for x, value in column.items() if value is not None}
    wanted = {x: float(reference(x)) for x in found}
    floor = 0.1 * rel * max(scale, *map(abs, wanted.values()))
    _assert_close(address, found, wanted, rel, floor)


def spacing(run, chapter, units):
    """The stirrups' spacing that the book took at each station."""
    return lambda x: run.at(chapter, "s", x * units.length) / units.length
