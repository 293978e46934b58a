"""numpy's `interp` and `linalg.solve`, for quantities as well as plain numbers."""

import ast
from itertools import pairwise
from typing import Any

import numpy as np

from calcdoc.errors import ScriptError
from calcdoc.interpreter.recorder import warned_recorder
from calcdoc.library.numerics.interpolation import interpolate, looked_up
from calcdoc.library.working.retracer import Retracer
from calcdoc.model import Maths, Phrase
from calcdoc.notation import tree
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import value_of
from calcdoc.units.quantity import Quantity, UnitError, is_scalar, si_value

BEYOND = Phrase("The value beyond the table's end at ")
_CLAMPED = (
    "{x:g} is outside the table, which runs from {first:g} to {last:g}, so np.interp gives the end "
    "value. If that is meant, say so with left= or right=."
)


def _has_units(*arrays: Any) -> bool:
    return any(isinstance(item, Quantity) for a in arrays for item in np.asarray(a, object).flat)


def interp(
    x: Any, xp: Any, fp: Any, left: Any = None, right: Any = None, period: Any = None
) -> Any:
    if period is None and any(b < a for a, b in pairwise(xp)):
        raise ScriptError("np.interp needs rising entries. interpolate() takes falling ones too.")
    if period is not None or not _has_units(x, xp, fp):
        value = np.interp(x, xp, fp, left, right, period)
        first, last = min(xp), max(xp)
        for one in () if period else np.ravel(x):
            is_clamped = (one < first and left is None) or (one > last and right is None)
            if is_clamped and not np.isclose(one, [first, last], 1e-9, 0).any():
                if recorder := warned_recorder():
                    recorder.warn(_CLAMPED.format(x=one, first=first, last=last), kind="interp")
                break
        return value
    if not is_scalar(x):
        return np.array([interp(one, xp, fp, left, right) for one in x])
    if left is not None and x < xp[0]:
        return left
    return right if right is not None and x > xp[-1] else interpolate(x, xp, fp)


def _interp_working(tracer: Retracer, call: ast.Call, function: Any, is_whole: bool) -> Node:
    parts = tracer.given(call, ("x", "xp", "fp"))
    x, entries = tracer.value(parts[0]), list(tracer.value(parts[1]))
    if entries[0] <= x <= entries[-1]:
        return looked_up(tracer, parts)
    end, value = entries[0 if x < entries[0] else -1], tracer.value(call)
    origin = BEYOND, Maths(value_of(end).latex)
    return tree.Revealed(value, (Leaf(value, None),), "", False, (), origin)


def solve(a: Any, b: Any) -> Any:
    if not _has_units(a, b):
        return np.linalg.solve(a, b)
    matrix, loads = np.asarray(a, object), np.asarray(b, object)
    if loads.ndim == 2:
        return np.array([solve(matrix, column) for column in loads.T]).T
    plain = np.vectorize(si_value, otypes=[float])
    found = np.linalg.solve(plain(matrix), plain(loads))
    # One of each row's unit and of each unknown's, spread from the loads through the matrix.
    rows = {r: load / si_value(load) for r, load in enumerate(loads) if load}
    ones: dict[int, Any] = {}
    entries = [(r, c, k / si_value(k)) for (r, c), k in np.ndenumerate(matrix) if k]
    for _ in range(len(found)):
        for r, c, one in entries:
            if r in rows and c not in ones:
                ones[c] = rows[r] / one
            elif c in ones and r not in rows:
                rows[r] = one * ones[c]
    for r, c, one in entries:
        kinds = (getattr(q, "dimensions", None) for q in (one * ones.get(c, 0), rows.get(r)))
        if c in ones and len(set(kinds)) > 1:
            raise UnitError(f"the units of row {r + 1} of the equations do not agree.")
    return np.array([float(x) * ones.get(c, 1.0) for c, x in enumerate(found)], object)


vars(interp).update(calcdoc_working=_interp_working, calcdoc_item=vars(interpolate)["calcdoc_item"])
vars(solve)["calcdoc_stands_for"] = np.linalg.solve
WITH_UNITS = {"interp": interp, "solve": solve}
