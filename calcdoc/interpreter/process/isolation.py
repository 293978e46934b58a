"""Keeps one run from changing the next, when a process makes many."""

import builtins
import contextlib
import copy
import decimal
import os
import sys
import threading
import warnings
from collections.abc import Iterator, MutableMapping
from pathlib import Path
from types import ModuleType
from typing import Any

import forallpeople

from calcdoc.files.windows import working_in
from calcdoc.notation import handcalcs_adapter

_BASE_UNITS = {
    name: getattr(forallpeople, name) for name in ("kg", "m", "s", "A", "cd", "K", "mol")
}
_KEEP_STATE = ("forallpeople", "handcalcs")
# The working folder and all else here belong to the process, so threads must take turns.
_turn = threading.RLock()


@contextlib.contextmanager
def isolated(folder: Path) -> Iterator[None]:
    """Start with no units loaded, as a new process does, and put back what scripts change."""
    with (
        _turn,
        working_in(folder),
        _kept(vars(builtins)),
        _kept(os.environ),
        _kept(handcalcs_adapter.OPTIONS),
        _fresh_units(),
        _kept_imports(),
        _kept_plots(),
        _kept_numpy(),
        decimal.localcontext(),
        warnings.catch_warnings(),
    ):
        limit = sys.getrecursionlimit()
        handcalcs_adapter.OPTIONS.update(copy.deepcopy(handcalcs_adapter.DEFAULT_OPTIONS))
        try:
            yield
        finally:
            sys.setrecursionlimit(limit)


@contextlib.contextmanager
def _kept(mapping: MutableMapping[str, Any]) -> Iterator[None]:
    before = dict(mapping)
    try:
        yield
    finally:
        mapping.update(before)
        for name in mapping.keys() - before.keys():
            del mapping[name]


@contextlib.contextmanager
def _fresh_units() -> Iterator[None]:
    """forallpeople keeps its environment in one object, and its units in itself or in builtins."""
    environment = forallpeople.environment
    with _kept(vars(forallpeople)), _kept(vars(environment)):
        for names in (vars(forallpeople), vars(builtins)):
            for name in [n for n, value in names.items() if type(value) is forallpeople.Physical]:
                del names[name]
        vars(forallpeople).update(_BASE_UNITS)
        new = type(environment)(forallpeople.Physical, builtins, dict(_BASE_UNITS))
        vars(environment).update(vars(new))
        yield


@contextlib.contextmanager
def _kept_imports() -> Iterator[None]:
    """A module is loaded again next time if it sets up units, or was found by a script's path."""
    path, entries, loaded = sys.path, list(sys.path), set(sys.modules)
    try:
        yield
    finally:
        added = [entry for entry in sys.path if entry not in entries]
        new = {name: sys.modules[name] for name in sys.modules.keys() - loaded}
        stale = {
            name
            for name, module in new.items()
            if _holds_units(module) or ("." not in name and _is_found_in(module, added))
        }
        packages = {name.partition(".")[0] for name in stale} - loaded
        for name in new:
            package = name.partition(".")[0]
            if package in packages or (name in stale and package not in (*_KEEP_STATE, "calcdoc")):
                del sys.modules[name]
        for entry in added:
            sys.path_importer_cache.pop(entry, None)
        path[:] = entries
        sys.path = path


def _holds_units(module: Any) -> bool:
    def package(value: Any) -> str:
        name = value.__name__ if type(value) is ModuleType else type(value).__module__
        return str(name).partition(".")[0]

    return any(package(value) in _KEEP_STATE for value in getattr(module, "__dict__", {}).values())


def _is_found_in(module: Any, folders: list[str]) -> bool:
    file = Path(getattr(module, "__dict__", {}).get("__file__") or "")
    home = file.parent.parent if file.stem == "__init__" else file.parent
    return file.suffix == ".py" and any(home.resolve() == Path(f).resolve() for f in folders)


@contextlib.contextmanager
def _kept_plots() -> Iterator[None]:
    """A script neither draws on a figure that is open already, nor leaves one or its style."""
    matplotlib = sys.modules.get("matplotlib")
    style = dict(dict.items(matplotlib.rcParams)) if matplotlib else None
    open_before = dict(_open_figures())
    _open_figures().clear()
    try:
        yield
    finally:
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close("all")
        _open_figures().update(open_before)
        if matplotlib := sys.modules.get("matplotlib"):
            style = style or dict(dict.items(matplotlib.rcParamsOrig))
            del style["backend"]
            dict.update(matplotlib.rcParams, style)


def _open_figures() -> dict[int, Any]:
    helpers = sys.modules.get("matplotlib._pylab_helpers")
    return helpers.Gcf.figs if helpers else {}


@contextlib.contextmanager
def _kept_numpy() -> Iterator[None]:
    numpy = sys.modules.get("numpy")
    errors = numpy.geterr() if numpy else {"all": "warn", "under": "ignore"}
    try:
        yield
    finally:
        if numpy := sys.modules.get("numpy"):
            numpy.seterr(**errors)
