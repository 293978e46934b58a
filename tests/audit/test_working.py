"""The audit refuses each kind of working once a digit of it is changed."""

import re
from dataclasses import replace

import pytest

from calcdoc.audit.verify import audit
from calcdoc.compiler import runner
from calcdoc.errors import BuildError
from calcdoc.model import Condition, Maths, Step, Table

SCRIPT = """
import numpy as np
w, L, P = 10 * kN / m, 6 * m, 25 * kN
def M(x): return w * x * (L - x) / 2
look_up = interpolate(L, [5 * m, 10 * m], [1.0, 2.0])
two_way = interpolate((L, 1.5), ([5 * m, 10 * m], [1, 2]), [[1, 2], [3, 5]])
function = M(2 * m)
short_sum = sum(w * a for a in (2 * m, 3 * m, 7 * m))
long_sum = sum(w * L * k for k in range(1, 16))
root = solve(lambda a: w * a - P, 0 * m, L)
crossing = solve(lambda a: (a - 1.234) * (a + 3), 0, 2)
integral = integrate(lambda a: w * a / L, 0 * m, L)
x = np.array([1, 2, 5]) * m
array = w * (L / 2 - x)
method = array.max() / x.max()
K = np.array([[400.0, -200.0], [-200.0, 200.0]])
matrix = 3 * K
solution = np.linalg.solve(K, [3.0, 7.0])
product = K @ solution
for gamma in (1.2, 1.4):  # Passes
    in_loop = gamma * P
iterated = 1.0
while abs(iterated**2 - 2) > 0.01:
    iterated = (iterated + 2 / iterated) / 2
"""
_kept = {}


@pytest.fixture(params=["hand", "units"])
def printed(request, desk, monkeypatch):
    """The chapter's blocks, and their style."""
    style = request.param
    if style not in _kept:
        met = []
        monkeypatch.setattr(runner, "audit", lambda b, s: met.append(list(b)) or audit(met[-1], s))
        desk.results(SCRIPT, book=f'style = "{style}"')
        _kept[style] = max(met, key=len)
    return list(_kept[style]), style


def slipped(latex):
    """With a 7 before its first number that is not nothing."""
    changed = re.sub(r"(?<![\d.])(?=0?\.?0*[1-9])(?=\d)", "7", latex, count=1)
    assert changed != latex
    return changed


def place_of(blocks, name):
    return max(i for i, block in enumerate(blocks) if getattr(block, "name", "") == name)


def following(blocks, name, kind):
    return next(i for i in range(place_of(blocks, name), len(blocks)) if type(blocks[i]) is kind)


def refuses(blocks, style, place, block):
    audit(blocks, style)
    with pytest.raises(BuildError, match="the audit refuses"):
        audit([*blocks[:place], block, *blocks[place + 1 :]], style)


@pytest.mark.parametrize(
    "name", ["look_up", "two_way", "function", "short_sum", "method", "in_loop", "iterated"]
)
def test_a_slip_in_a_substitution(printed, name):
    step = printed[0][place := place_of(printed[0], name)]
    line = replace(step.line, substitution=slipped(step.line.substitution))
    refuses(*printed, place, replace(step, line=line))


@pytest.mark.parametrize(
    "name", ["root", "crossing", "integral", "array", "matrix", "solution", "product", "iterated"]
)
def test_a_slip_in_a_line_that_follows_a_step(printed, name):
    proof = printed[0][place := following(printed[0], name, Condition)]
    first, *rest = proof.facts[0].sides
    side = replace(first, substitution=slipped(first.substitution))
    facts = (replace(proof.facts[0], sides=(side, *rest)),)
    refuses(*printed, place, replace(proof, facts=facts))


@pytest.mark.parametrize("name", ["K", "matrix", "array", "solution"])
def test_a_slip_in_an_item(printed, name):
    step = printed[0][place := place_of(printed[0], name)]
    result = replace(step.line.result, latex=slipped(step.line.result.latex))
    refuses(*printed, place, replace(step, line=replace(step.line, result=result)))


@pytest.mark.parametrize(
    ("name", "other"),
    [
        ("root", "L"),
        ("crossing", "two_way"),
        ("integral", "P"),
        ("long_sum", "P"),
        ("array", "x"),
        ("matrix", "K"),
        ("solution", "product"),
    ],
)
def test_a_wrong_result_under_a_sound_proof(printed, name, other):
    blocks = printed[0]
    step, wrong = blocks[place := place_of(blocks, name)], blocks[place_of(blocks, other)]
    assert isinstance(step, Step)
    refuses(*printed, place, replace(step, line=replace(step.line, result=wrong.line.result)))


@pytest.mark.parametrize(
    ("title", "row"),
    [("Terms", 3), ("Terms", -1), ("Ordinates", 2), ("The items", 0), ("Passes", 0)],
)
def test_a_slip_in_a_cell(printed, title, row):
    tables = (i for i, b in enumerate(printed[0]) if type(b) is Table and b.title.startswith(title))
    table = printed[0][place := next(tables)]
    rows = list(table.rows)
    rows[row] = (*rows[row][:-1], (Maths(slipped(rows[row][-1][0].latex)),))
    refuses(*printed, place, replace(table, rows=tuple(rows)))
