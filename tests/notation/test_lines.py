"""What is printed for a step."""

import pytest

PLAIN = [
    ("k = 3; M = [1, 10]; y = k*M[1] + 3", r"k \, M[1] + 3 = 3 \times 10 + 3 = 33"),
    ("a = 2; b = 3; y = a if a > b else b", "b = 3"),
    ("a = 9; b = 5; c = 1; y = a - (b - c)", "a - (b - c) = 9 - (5 - 1) = 5"),
    (
        "a = 8; b = 4; y = a / sqrt(b) * (a + b)",
        r"\frac{a}{\sqrt{b}} \, (a + b) = \frac{8}{\sqrt{4}} \times (8 + 4) = 48",
    ),
    ("y = 10.0; y = y * 1.25", r"y \times 1.25 = 10 \times 1.25 = 12.5"),
    ("y = 10.0; y *= 1.25", r"y \times 1.25 = 10 \times 1.25 = 12.5"),
    (
        "eps_s = 0.00042; y = 4.8/(1 + 750*eps_s)",
        r"\frac{4.8}{1 + 750 \, \varepsilon_{s}} = \frac{4.8}{1 + 750 \times 0.00042} = 3.650",
    ),
    ("a = 1453.7412; b = 1453.1209; y = a - b", "a - b = 1453.7412 - 1453.1209 = 0.6203"),
    (
        "a = 1453.7412; b = 1453.1209; k = 1/3; y = k * (a - b)",
        r"k \, (a - b) = 0.3333 \times (1453.74 - 1453.12) = 0.2068",
    ),
    ("r = 3; e = -4; y = r - e", "r - e = 3 - (-4) = 7"),
    ("e = -4; y = e**2", "e^{2} = (-4)^{2} = 16"),
    ("e = 4; y = -e**2", "- e^{2} = - 4^{2} = -16"),
    ("a = 2; y = a ** (-(a / 4) * 2)", r"a^{- (a / 4) \times 2} = 2^{- (2 / 4) \times 2} = 0.5"),
    ("a = 2; y = (a**2)**3", "(a^{2})^{3} = (2^{2})^{3} = 64"),
    ("a = 2; b = 3; y = -(a + b)", "- (a + b) = - (2 + 3) = -5"),
    ("a = 0.3; b = 0.1; y = a - 3*b", r"a - 3 \, b = 0.3 - 3 \times 0.1 = 0"),
    ("a = 2e6; y = a**2", r"a^{2} = (2 \times 10^{6})^{2} = 4 \times 10^{12}"),
    ("class g: h = 54\nt = 8; y = g.h + t", "h_{g} + t = 54 + 8 = 62"),
    ("_t = 5; b = 2; y = _t * b", r"5 \, b = 5 \times 2 = 10"),
    ("P = [1, 2, 4]; y = sum(P)", r"\sum P = 1 + 2 + 4 = 7"),
    ("def f(x): return 2*x\na = 3; y = f(a) + 1", r"\operatorname{f}(a) + 1 = 2 \times 3 + 1 = 7"),
    ("y = sum(i**2 for i in (1, 3))", r"\sum i^{2} = 1^{2} + 3^{2} = 10"),
    ("import numpy; y = numpy.median([3, 4])", "3.5"),
    ("theta = 45*deg; y = 2 * tan(theta)", r"2 \, \tan (\theta) = 2 \times \tan (45^{\circ}) = 2"),
    (
        "a = 2.0; y = 1.25*a - 1.5*a + 1.75*a",
        r"1.25 \, a - 1.5 \, a + 1.75 \, a = 1.25 \times 2 - 1.5 \times 2 + 1.75 \times 2"
        " = 2.5 - 3 + 3.5 = 3",
    ),
]


@pytest.mark.parametrize(("script", "line"), PLAIN)
def test_plain_numbers(desk, script, line):
    assert desk.results(script).line("y") == line


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("math.ceil(2.1 / 0.7)", 3),
        ("0.6 // 0.2", 3),
        ("0.6 % 0.2", 0),
        ("int(0.6 / 0.2)", 3),
        ("cos(90*deg)", 0),
    ],
)
def test_noise_never_decides_a_result(desk, formula, value):
    assert desk.results(f"y = {formula}").step("y")["si"] == value


@pytest.mark.parametrize(
    "spelling",
    [
        "f=P/(b*h)",
        "f = (P / (b * h))",
        "f = (P\n  / (b *\n h))",
        "f = P / \\\n (b * h)",
        "f = P / b / h",
        "f: float = P / (b * h)",
        "f, _ = P / (b * h), 0",
        "[f] = [+P / (b * h)]",
        "f = g = P / (b * h)",
        "g = (f := P / (b * h))",
        "if True: f = P / (b * h)",
    ],
)
def test_spelling_does_not_matter(desk, spelling):
    results = desk.results("P = 12; b = 2; h = 3\n" + spelling)
    assert results.line("f") == r"\frac{P}{b \, h} = \frac{12}{2 \times 3} = 2"


@pytest.mark.parametrize(
    ("script", "system", "substitution", "result"),
    [
        (
            "M = 1777.7*kN*m; S = 180.07e6*mm**3; y = M / S",
            "SI",
            r"\frac{1777.7 \times 10^{6}}{180.07 \times 10^{6}}",
            r"9.872\ \mathrm{MPa}",
        ),
        (
            "M = 3512*kip*ft; S = 20588*inch**3; y = M / S",
            "US",
            r"\frac{3512 \times 12}{20\,588}",
            r"2.047\ \mathrm{ksi}",
        ),
        (
            "f_c = 28*MPa; y = 0.63*sqrt(f_c/MPa)*MPa",
            "SI",
            r"0.63 \times \sqrt{28}",
            r"3.334\ \mathrm{MPa}",
        ),
        ("y = 100*kip*ft/(500*inch**3)", "US", r"\frac{100 \times 12}{500}", r"2.4\ \mathrm{ksi}"),
        (
            "y = 0.150*kcf*789*inch**2",
            "US",
            r"\frac{0.15 \times 789}{144}",
            r"0.8219\ \mathrm{kip/ft}",
        ),
        ("f = 930*MPa; y = 2*f", "SI", r"2 \times 930", r"1860\ \mathrm{MPa}"),
        ("M = 890*kN*m; y = 2*M", "SI", r"2 \times 890", r"1780\ \mathrm{kN \cdot m}"),
        ("A = 4*m**2; y = math.sqrt(A)", "SI", r"\sqrt{4}", r"2\ \mathrm{m}"),
        (
            "L = 15.7*m; y: mm = 0.07*L",
            "SI",
            r"0.07 \times 15.7 \times 10^{3}",
            r"1099\ \mathrm{mm}",
        ),
        ("M = 12*kip*ft/ft; y = 1.5*M", "US", r"1.5 \times 12", r"18\ \mathrm{kip \cdot ft/ft}"),
        ("y = 60*ft/s", "SI", None, r"60\ \mathrm{ft/s}"),
        ("y = 12*kip*ft/ft", "US", None, r"12\ \mathrm{kip \cdot ft/ft}"),
        ("y = 0.31*inch**2/ft", "US", None, r"0.31\ \mathrm{in^{2}/ft}"),
        ("y = 0.000025*inch", "US", None, r"25 \times 10^{-6}\ \mathrm{in}"),
        (
            "x = 246*mm; y = round_down(x, 25*mm)",
            "US",
            r"\left\lfloor \frac{246}{25} \right\rfloor \times 25",
            r"225\ \mathrm{mm}",
        ),
        ("y = 4500*psi", "US", None, r"4500\ \mathrm{psi}"),
    ],
)
def test_hand_style(desk, script, system, substitution, result):
    step = desk.results(script, book=f'units = "{system}"').step("y")
    assert (step["substitution"], step["result"]) == (substitution, result)


def test_units_style(desk):
    results = desk.results("w = 9*kN/m; L = 4*m; y = w * L**2 / 8", book='style = "units"')
    assert (
        results.step("y")["substitution"]
        == r"\frac{9\ \mathrm{kN/m} \times (4\ \mathrm{m})^{2}}{8}"
    )


def test_an_empirical_formula_prints_as_the_code_has_it(desk):
    results = desk.results("f_prime_c = 28*MPa; y = 0.63 * sqrt(f_prime_c / MPa) * MPa")
    assert results.step("y")["formula"] == r"0.63 \, \sqrt{f'_{c}}"


def test_the_value_shown_after_rounding_is_the_value_used(desk):
    results = desk.results("y = round(3.456*m, 1); z = 2*y; s = round_down(246*mm, 25*mm)")
    assert [results.step(name)["si"] for name in "yzs"] == pytest.approx([3.5, 7, 0.225])


def test_candidates_are_listed_and_the_governing_one_marked(desk):
    step = desk.results("d = 963*mm; h = 1.1*m; y = max(0.9*d, 0.72*h, 0)").step("y")
    listed = [(c["si"], c["governs"]) for c in step["candidates"]]
    assert listed == [(pytest.approx(0.8667), True), (pytest.approx(0.792), False), (0, False)]


def test_a_zero_that_governs_keeps_the_dimension(desk):
    assert desk.results("V = -5*kN; y = max(V, 0)").step("y")["unit"] == "kN"


@pytest.mark.parametrize(
    ("script", "unit"),
    [
        ("L = 6*m; y = L*10*kN/m", "kN"),
        ("y = 2*m*10*kN/m", "kN"),
        ("A = 565*mm**2/m; T = A*500*MPa; y = T*200*mm", "kN·m/m"),
        ("A = 565*mm**2/m; T = A*500*MPa; y = T/(25*MPa)", "mm"),
        ("M = 50*kN*m/m; y = M/(400*MPa*0.2*m)", "mm²/m"),
        ("f = 10*Hz; y = 2*pi*f", "s⁻¹"),
        ("L = 6*m; y = (L + L).to(mm)", "mm"),
        ("P = 2*kN; x = 3*m; y = P * x * (x > 1*m)", "kN·m"),
    ],
)
def test_the_unit_shown(desk, script, unit):
    assert desk.results(script).step("y")["unit"] == unit


@pytest.mark.parametrize(
    ("script", "formula"),
    [
        ("L = 6*m; d = 5*mm; y = L.to(mm) + d", "L + d"),
        ("a = 2; y = 3 * choose(a, at_least=1)", r"3 \, a"),
        ("c = 3; y = c ^ 1", r"\operatorname{xor}(c,\ 1)"),
        ("a = 1*m; y = atan2(a, 2*a)", r"\arctan \left(\frac{a}{2 \, a} \right)"),
        ("d = 1*m; y = (d/mm) * (d/m)", r"\frac{d}{\mathrm{mm}} \, \frac{d}{\mathrm{m}}"),
    ],
)
def test_the_formula_shown(desk, script, formula):
    assert desk.results(script).step("y")["formula"] == formula


def test_angles(desk):
    assert "used as a plain number" in desk.refusal("y = math.sin(math.radians(30*deg))")
    assert desk.results("y = math.sin(30*deg) + math.degrees(30*deg)").step("y")[
        "si"
    ] == pytest.approx(30.5)
    assert "plain angles in radians" in desk.working("y = sin(30)")


@pytest.mark.parametrize("style", ["hand", "units"])
def test_a_conversion_within_a_formula_keeps_its_unit(desk, style):
    script = """
        a = 1.23456*m; b = 2*m
        t = str((a + b).to(mm))
        y = round((a + b).to(mm), 1)
        z = round(a, 1).to(mm) + b
    """
    results = desk.results(script, book=f'style = "{style}"')
    assert results.step("t")["value"] == "3234.56 mm"
    assert [results.step(name)["si"] for name in "yz"] == pytest.approx([3.2346, 3.2])


def test_a_power_of_a_primed_symbol_is_bracketed(desk):
    assert desk.build("f_prime_c = 28\nq = f_prime_c**2").status == 0
    assert desk.results().step("q")["formula"] == "(f'_{c})^{2}"
