"""A book says all that its notebook would in Jupyter."""

import base64
import io
import subprocess
import sys

import pdfplumber
import pytest
from notebooks import UNITS, written
from PIL import Image

from calcdoc import model
from calcdoc.build import pipeline


def book_of(desk, *cells):
    return pipeline.compiled(pipeline.load(written(desk, *cells)))


def said(book):
    """Each block as its kind and its words."""

    def words(block):
        if isinstance(block, model.Table):
            rows = ([column.heading for column in block.columns], *block.rows)
            return [[model.plain_text(cell) for cell in row] for row in rows]
        text = getattr(block, "text", getattr(block, "latex", getattr(block, "name", "")))
        return text if isinstance(text, str) else model.plain_text(text)

    return [(type(block).__name__, words(block)) for block in book.chapters[0].blocks]


def shown(book):
    return [block for block in said(book) if block != LEAD]


def code(source, *tags):
    return {"cell_type": "code", "metadata": {"tags": list(tags)}, "source": source}


LEAD = ("Lead", "Output, not audited:")


def test_printed_text_stands_in_its_place(desk):
    cells = "print('Shear is', 'OK')\nprint(2)", "%%render\na = 1", "a + 1", "a + 2;", "'text'"
    assert said(book_of(desk, *cells)) == [
        *(LEAD, ("Verbatim", "Shear is OK\n2"), ("Step", "a")),
        *(LEAD, ("Verbatim", "2"), LEAD, ("Verbatim", "'text'")),
    ]


def test_long_output_is_abridged_with_a_note(desk):
    (_, (_, text)) = said(book_of(desk, "for n in range(100_000): print(n)"))
    lines = text.split("\n")
    assert lines[:2] == ["0", "1"] and lines[-1] == "99999"
    assert lines[100] == f"[{100_000 - (len(lines) - 1)} lines are left out here]"


def test_a_tag_a_setting_and_capture_hide_output(desk):
    cells = code("print(1)", "hide-output"), "%%capture\nprint(2)", "%%render\na = 1", "print(3)"
    assert said(book_of(desk, *cells)) == [("Step", "a"), LEAD, ("Verbatim", "3")]
    toml = '[book]\nnotebook_output = "hide"\n[[chapter]]\nscript = "job.ipynb"'
    project = pipeline.load(desk.write("calcdoc.toml", toml))
    assert said(pipeline.compiled(project)) == [("Step", "a")]


def test_data_frames_and_their_styled_forms_are_tables(desk):
    frame = "import pandas as pd\ndf = pd.DataFrame({'V': [1.26, 20.0], 'a<b': ['x & y', '$M_u$']})"
    styled = "df[['V']].style.format('{:.1f}').hide().highlight_max().set_caption('Shears')"
    stacked = "pd.DataFrame([[1, 2]], columns=pd.MultiIndex.from_tuples([('M', 'a'), ('M', 'b')]))"
    assert shown(book_of(desk, f"{frame}\ndf", styled, stacked)) == [
        ("Table", [["", "V", "a<b"], ["0", "1.26", "x & y"], ["1", "20.00", "M_u"]]),
        ("Paragraph", "Shears"),
        ("Table", [["V"], ["1.3"], ["20.0"]]),
        ("Paragraph", "The table's colours are not shown."),
        ("Table", [["", "M a", "M b"], ["0", "1", "2"]]),
    ]


def test_sympy_and_what_is_displayed(desk):
    book = book_of(
        desk,
        "import sympy\nsympy.init_printing()\nx = sympy.Symbol('x')\nsympy.integrate(x, x)",
        "sympy.solve(x**2 - 4)",
        "from IPython.display import *\ndisplay(Markdown('**Use** 4 bars'), Latex('$a^2$'))",
        "HTML('<p>Deck is <b>fine</b></p>')",
        {"cell_type": "raw", "metadata": {}, "source": "raw *text*"},
    )
    assert shown(book) == [
        ("DisplayMaths", r"\frac{x^{2}}{2}"),
        ("DisplayMaths", r"\left[ -2, \ 2\right]"),
        ("Paragraph", "Use 4 bars"),
        ("DisplayMaths", "a^2"),
        ("Paragraph", "Deck is fine"),
        ("Verbatim", "raw *text*"),
    ]
    assert not book.warnings


def test_what_cannot_be_shown_is_warned_of(desk):
    cells = (
        "from IPython.display import *\nJavascript('1')",
        "HTML('<iframe src=a></iframe>')",
        "print('Ж')",
    )
    messages = [warning.message for warning in book_of(desk, *cells).warnings]
    assert ["browser" in message for message in messages] == [True, True, False]
    assert "Ж" in messages[2]


def test_libraries_that_look_for_ipython_work_without_it(desk):
    desk.write(
        "site-packages/shower.py",
        """
        import IPython
        from IPython.core.magic import Magics
        from IPython.display import Markdown, display
        assert IPython.__version__ and IPython.get_ipython() is None
        def show(): display(Markdown("From a library"))
        """,
    )
    cell = "import sys; sys.path.append('site-packages')\nimport shower\nshower.show()"
    path = written(desk, cell, "import sympy\nsympy.init_printing()")
    without = "import sys; sys.modules['IPython'] = None; import calcdoc.__main__"
    command = [sys.executable, "-c", without, "build", path, "--format", "html", "--out", desk.out]
    assert subprocess.run(command, capture_output=True, text=True).stderr == ""
    assert "From a library" in (desk.out / "job.html").read_text("utf-8")


def test_pasted_maths_never_costs_the_book(desk):
    pasted = r"md:Take $𝐸$, $𝜎_c$, $\pi*d$, $\text{f_c}$ and $x_\max$."
    path = written(
        desk, pasted, r"md:Then $x^a^b$ and $Ж$.", "md:$$\\frac{" + "a+" * 90 + "a}{2}$$"
    )
    outcome = desk.run(
        "build", path, "--out", desk.out, *(f"--format={f}" for f in ("pdf", "html", "docx"))
    )
    assert outcome.status == 0, outcome.err
    assert "cell 1" not in outcome.err and "cell 2" in outcome.err and "cell 3" in outcome.err
    with pdfplumber.open(desk.pdf) as pdf:
        assert "x^a^b" in "".join(page.extract_text() for page in pdf.pages)


def test_as_jupyter_and_handcalcs_read_them(desk):
    picture = io.BytesIO()
    Image.new("RGB", (4, 4)).save(picture, "PNG")
    attached = {"my plan.png": {"image/png": base64.b64encode(picture.getvalue()).decode()}}
    plan = {
        "cell_type": "markdown",
        "source": "![Plan](attachment:my%20plan.png)",
        "attachments": attached,
    }
    lines = "%%render\na = 6  # MPa\nb = 1  # [kN/m] dead\nc = 2  # Count\n"
    lines += "y = (a / (b + c))\nz = (a + b)"
    book = book_of(
        desk, "pip install handcalcs", "ls", "md:# T\n## 2.1 Loads\n## 2.5 MPa fill", plan, lines
    )
    first, second, figure, *steps = book.chapters[0].blocks
    assert (first.number, bool(second.number), figure.title) == ("", True, "Plan")
    assert [step.line.parts[-1] for step in steps[:3]] == [r"6\ \text{MPa}", r"1\ \text{kN/m}", "2"]
    assert [bool(step.line.substitution) for step in steps[3:]] == [True, False]
    assert not book.warnings


PINT = """
import pint
u = pint.UnitRegistry()
Q = u.Quantity
"""
BEAM = """
L = 6 * u.m
w = Q(12, "kN/m")
S = 900 * u.cm**3
M = w * L**2 / 8
f = (M / S).to("MPa")
r = 2 * f.magnitude
"""


def assert_beam(results):
    assert results.step("M")["si"] == pytest.approx(54e3)
    assert results.line("M").endswith(r"12 \times 6^{2}}{8} = 54\ \mathrm{kN \cdot m}")
    assert (results.step("f")["value"], results.step("f")["unit"]) == (pytest.approx(60), "MPa")
    assert results.step("r")["si"] == pytest.approx(120)
    assert results["audit"]["reworked"] >= 3 and results["warnings"] == []


def test_pint_in_a_notebook_is_worked_and_audited(desk):
    path = written(desk, PINT, "%%render" + BEAM, "assert str(M.units) == 'kilonewton * meter'")
    assert_beam(desk.results(of=path))
    assert desk.results(None, "--set", "L=3 m", of=path).step("M")["si"] == pytest.approx(13.5e3)


def test_pint_and_sympy_in_a_design_script(desk):
    rest = """
assert isinstance(M, Q) and str(M.units) == "kilonewton * meter"
check(f <= 50 * u.MPa, "Bending")
import sympy
_x = sympy.Symbol("x", positive=True)
x = sympy.solve(_x**2 - 2, _x)[0]
y = 3 * x
assert y == 3 * sympy.sqrt(2)
check(y <= 5, "Root")
for _n in (1,):
    check(y * _n >= 5, "In a loop")
"""
    results = desk.results(PINT + BEAM + rest)
    assert_beam(results)
    assert results.step("y")["si"] == pytest.approx(18**0.5) and results.step("y")["substitution"]
    assert [(c["ok"], round(c["utilisation"], 3)) for c in results.checks] == [
        (False, 1.2),
        (True, 0.849),
        (False, 1.179),
    ]


def test_quantities_are_plotted_with_their_units(desk):
    script = """
    import matplotlib.pyplot as plt
    _, ax = plt.subplots()
    (line,) = ax.plot([0 * m, 2 * m], [5000 * N * m, 9 * kN * m])
    ax.set_xlabel("Span")
    figure(ax, "Moments")
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Span (m)", "kN·m")
    assert list(line.get_xydata()[:, 1]) == [5, 9]
    """
    assert desk.results(script)["status"] == 0
    assert "plotted in m" in desk.refusal(script.replace('"Span")', '"Span (ft)")'))


def test_stock_values_and_printed_working_are_not_said_twice(desk):
    cell = "import handcalcs\n@handcalcs.handcalc()\ndef f(a):\n    b = 2 * a\n    return b"
    shown = "from IPython.display import Latex\nlatex, b = f(3 * kN)\nLatex(f'$${latex}$$')"
    kinds = [kind for kind, _ in said(book_of(desk, UNITS, cell, shown, "f(4 * kN)"))]
    assert kinds == ["Lead", "Step", "Step"] * 2
