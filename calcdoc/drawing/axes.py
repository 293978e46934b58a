"""Lets matplotlib plot quantities, and puts their unit on the axis."""

import contextlib
import re
import sys
from collections.abc import Iterator, Sequence
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.units.display import common_unit
from calcdoc.units.parse import parse_unit
from calcdoc.units.quantity import Quantity, Unit, describe

_UNITS = "matplotlib.units"
_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]+)[)\]]\s*$")


class _Converter:
    """As matplotlib's ConversionInterface. A plain number is in the axis's unit."""

    @staticmethod
    def default_units(values: Any, axis: Any) -> Unit:
        items = [values] if isinstance(values, Quantity) else getattr(values, "flat", values)
        return common_unit([item for item in items if isinstance(item, Quantity)])

    @staticmethod
    def axisinfo(unit: Unit, axis: Any) -> None:
        return None

    @staticmethod
    def convert(values: Any, unit: Unit, axis: Any) -> Any:
        import numpy

        def number(item: Any) -> float:
            if not isinstance(item, Quantity):
                return float("nan" if item is None else item)
            if item.dimensions != unit.dimensions:
                raise ScriptError(f"{describe(item)} cannot be plotted on an axis in {unit.text}.")
            return item.value / unit.value

        unit = unit if unit is not None else _Converter.default_units(values, axis)
        numbers = numpy.vectorize(number, otypes=[float])(numpy.asarray(values, dtype=object))
        return numbers if numbers.ndim else float(numbers)


class _OnImport:
    """matplotlib is slow to import, so it is told only if a script loads it."""

    @staticmethod
    def find_spec(
        name: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        spec: Any = PathFinder.find_spec(name, path) if name == _UNITS else None
        if spec and spec.loader:
            run = spec.loader.exec_module

            def run_and_register(module: ModuleType) -> None:
                run(module)
                _register(module)

            spec.loader.exec_module = run_and_register
        return spec


def _register(units: ModuleType) -> None:
    units.registry.setdefault(Quantity, _Converter())


@contextlib.contextmanager
def plotting_quantities() -> Iterator[None]:
    if _UNITS in sys.modules:
        _register(sys.modules[_UNITS])
    sys.meta_path.insert(0, _OnImport)
    try:
        yield
    finally:
        sys.meta_path.remove(_OnImport)


def label_axes(figure: Any) -> None:
    """A label that names another unit than the plotted one is refused."""
    for axes in getattr(figure, "axes", ()):
        for axis in (axes.xaxis, axes.yaxis):
            if isinstance(unit := axis.get_units(), Unit):
                label = axis.get_label_text()
                named = _unit_in(label)
                if named is None:
                    is_shared = axis.get_tick_params().get("labelbottom") is False and not label
                    axis.set_label_text(
                        "" if is_shared else f"{label} ({unit.text})" if label else unit.text
                    )
                elif (
                    abs(named.value / unit.value - 1) > 1e-9 or named.dimensions != unit.dimensions
                ):
                    raise ScriptError(
                        f"the axis '{label}' is plotted in {unit.text}. Leave the unit out of its "
                        f"label, or convert the values with .to({named.python})."
                    )


def _unit_in(label: str) -> Unit | None:
    found = _IN_BRACKETS.search(label)
    try:
        return parse_unit(found[1] if found else label)
    except ScriptError:
        return None
