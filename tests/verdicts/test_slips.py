"""What Python accepts but an engineer did not mean. The fault is on each script's last line."""

import shutil

import pytest

from calcdoc.files import shipped
from calcdoc.interpreter.reading.source import Source

GIVEN = "a = 2; b = 3; P = [1*kN, 9*kN]; G = [2*kN, 3*kN]; phi = 30*deg\n"

REFUSED = {
    "M = a * b\n+ a * a": "would be lost",
    "def f():\n    M = a * b\n    - a": "would be lost",
    "k = 10^3": "10**3",
    "def f(x): return x^2": "x**2",
    "Q = 1,500*kN": "1500 * kN",
    "Q = 1,000,000*N": "1000000 * N",
    "Q = 1.500,25*kN": "1500.25 * kN",
    "f = 0,85*a": "0.85",
    "Q = 2 * (1,500*kN)": "1500 * kN",
    "Q = 1,050*kN": "without a comma",
    "theta: deg = 30": "30 * deg",
    "theta: 'deg' = [30, 45]": "30 * deg",
    "theta: deg = 45 - b / 2": "* deg",
    "φ = 0.9\nϕ = 1.5": "one name",
    "check(a < 9 & b < 1, 'Both')": "before it compares",
    "check(all(P) <= 5, 'All')": "whole comparison",
    "if ~(a < b): y = 1": "'not'",
    "y = a * 10% + b": "remainder",
    "y = 1.2 * P": "np.array",
    "y = a(b + 1)": "the * of a product",
    "y = P[2]": "counts from 0",
}
WARNED = {
    "check('low' <= 'moderate', 'Risk')": "alphabet",
    "y = sorted(['C100', 'C30'])": "alphabet",
    "y = 1 if (1*kN, 9*kN*m) > (2*kN, 3*kN*m) else 2": "first items",
    "check(30*degC <= 80*degF, 'Placing')": "80 * fahrenheit",
    "T = 30*degC\ny = max(T, 80*degF)": "differences of temperature",
    "y = 100*degF - 20*degC": "differences of temperature",
    "y = choose(30*degC, at_most=80*degF)": "differences of temperature",
    "check(20*rad/s >= 4*Hz, 'Frequency')": "2π",
    "omega = sqrt(400*kN/m / tonne)\ncheck(omega >= 4*Hz, 'Frequency')": "2π",
    "r = 20*rad/s / (4*Hz)": "2π",
    "def f(): return 20*degC + 10*degC\ncheck(f() <= 80*degF, 'Placing')": "differences of",
    "@along\ndef T(x): return 30*degC\ncheck_along([0], T <= 80*degF, 'Placing')": "differences of",
    "ok = (1, 9) <= (a, b)": "first items",
    "y = sorted([P, G])": "first items",
    "import numpy as np; y = np.array(['low']) < 'moderate'": "alphabet",
    "y = sin(math.degrees(0.5))": "degrees as a bare number",
    "f: Hz = 20*rad/s": "2π",
    "f = (4*Hz).to(rad/s)": "2π",
    "y = sin(phi*pi/180)": "angle already",
    "y = atan(1)*180/pi": "angle already",
    "d2r = pi/180\ny = 2*m * phi * d2r": "angle already",
    "y = phi * deg": "angle already",
    "y = math.atan(1) * deg": "radians is multiplied",
    "y = math.sin(30)": "30 * deg",
    "a * b": "thrown away",
    "phi.to(rad)": "thrown away",
    "def f(x): return x < 1\nf(a)": "thrown away",
    "for p in P: p <= 2*kN": "check(...)",
    "L: 5 * m": "colon",
    "k = 1,5": "1.5",
    "y = [1,500*kN, 2*kN]": "1500 * kN",
    "y = max(0,85*a, b)": "0.85",
    "y = max(P + G)": "np.array(P) + np.array(G)",
    "for _ in range(1): P += G": "joins two lists",
    "y = sum(2 * P)": "repeats a list",
    "y = a^b": "a**b",
    "F = 50*N\nN = 12\nV = 9000*N": "no longer the unit",
    "m = 5*kg\nM = 2*kN*m": "no longer the unit",
    "s = 200*mm\ng = 9.81*m/s**2": "no longer the unit",
    "A = 1\nΑ = 2": "another alphabet",
    "y = round(2.5)": "round_to(x, 1)",
    "y = round(2.675, 2)": "round_to(x, 0.01)",
    "y = round(12.5*mm)": "round_to(x, 1 * mm)",
    "y = -2**2": "unlike in Excel",
    "y = 2**3**2": "brackets",
    "y = a**1/2": "a**(1/2)",
    "y = a / b*a": "/ (b * a)",
    "y = log(1000)": "log10",
    "check(P[1] and P[0] <= 2*kN, 'Both')": "compared with nothing",
    "if a == 1 or 3: y = 1": "compared with nothing",
    "check(max(0.5, 0.9 <= 1), 'Ratios')": "Close its bracket",
    "check(a != b != a, 'Differ')": "does not compare",
    "check(all(p < 0*kN for p in P if p > 99*kN), 'Heavy')": "nothing is tested",
    "check(all(P), 'All')": "values, not tests",
    "y = sum(p * k for p, k in zip(P, [1.2]))": "leaves out",
    "y = sum(P[i] for i in range(1, len(P)))": "counts from 0",
    "y = {'DC': 1.25, 'DC': 1.5}['DC']": "twice",
    "a =+ b": "+=",
    "assert (a > b, 'Order')": "always true",
}

SOUND = """
import numpy as np
s = 200*mm
N = 12
W = 5*kN
n_1 = 2*s / s + 1*m / s + 12*inch / s + 2*N + N * 500*mm**2 / mm**2
W_u = 1.2*W
def weight(m): return m * 9.81
xs = [0*m, 1*m] + [2*m, 3*m]
half = [1*kN, 2*kN]
whole = half + half[::-1] + [0*kN] * 3 + [*P, *G]
sizes = 300, 500
grid = [[1,200], [3,400]]
counts = [100,200,300]
z = max(0,5*kN) + P[0]
t_1: deg = a / b
t_2: deg = math.atan(1)
t_3: rad = 0.5
t_4 = math.atan(1) * 180 / pi * deg
t_5 = sin(phi / deg * pi / 180) + sin(30 * pi / 180) + cos(2 * pi * 10) + sin(1.5)
f = 4*Hz
omega = 2 * pi * f
check(omega / (2 * pi) <= 5*Hz and f <= 5*Hz, "Frequency")
check((80*degF).to(degC) <= 50*degC, "Range")
r = round(3.5) + round(2.4) - a**2 + 1/2*b + -10**6 + 7 % -2
widths = [q - p for p, q in zip(xs, xs[1:])]
a < b and check(a < b, "Order")
y = a and b / a < 3
μ = 0.3
F = µ * W
try:
    np
except NameError:
    pass
"""


@pytest.mark.parametrize("script", REFUSED)
def test_refused(desk, script):
    message = desk.refusal(GIVEN + script)
    assert message.startswith(f"main.py:{3 + script.count(chr(10))}:")
    assert REFUSED[script] in message


@pytest.mark.parametrize("script", WARNED)
def test_warned(desk, script):
    (warning,) = desk.results(GIVEN + script)["warnings"]
    assert warning["source"] == f"main.py:{3 + script.count(chr(10))}"
    assert WARNED[script] in warning["message"]


def test_a_helper_module_and_a_value_along_a_member_warn_at_their_own_lines(desk):
    desk.write("helper.py", "def f(x):\n    x * 2\n    return round(x)\n")
    script = "import helper\n@along\ndef v(x): return helper.f(x)\ny = v.peak([2.5, 4.5])"
    assert [w["source"] for w in desk.results(script)["warnings"]] == ["helper.py:2", "helper.py:3"]


def test_sound_work_gets_no_warning(desk):
    results = desk.results(GIVEN + SOUND)
    assert (results["status"], results["warnings"]) == (0, [])


def test_the_text_of_a_copied_chapter_gets_no_warning(tmp_path):
    for path in shipped.chapters().values():
        source = Source(shutil.copy(path, tmp_path / "copy.py"), path.name)
        assert source.slips.warnings == []
