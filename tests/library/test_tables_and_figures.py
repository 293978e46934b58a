import io

import pypdf
import pytest
from PIL import Image


@pytest.mark.parametrize(
    "data",
    [
        '{"x": [0*m, 1500*mm], "Load": ["DC", None]}, "T"',
        '[{"x": 0*m, "Load": "DC"}, {"x": 1500*mm}], "T"',
        '[[0*m, "DC"], [1500*mm, None]], "T", columns=["x", "Load"]',
    ],
)
def test_forms_of_data(desk, data):
    (table,) = desk.results(f"table({data})").tables
    assert (table["title"], table["columns"], table["si"]) == (
        "T",
        ["x", "Load"],
        [[0, "DC"], [1.5, None]],
    )


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ('table({"a": [1], "b": [1, 2]}, "T")', "a has 1, b has 2"),
        ('table([[1, 2], [3]], "T", columns=["a", "b"])', "row 2 has 1 cells"),
        ('table({"a": [1, float("nan")]}, "T")', "column 'a', row 2"),
        ('table({"a": range(200_000)}, "T")', "at most"),
        ('figure("plan.png", "F")', "'plan.png' is missing"),
        ('figure("main.py", "F")', "cannot be read as an image"),
        ('figure(3, "F")', "needs a matplotlib figure"),
    ],
)
def test_refusals(desk, call, cause):
    message = desk.refusal(call)
    assert message.startswith("main.py:2: ")
    assert cause in message


def test_a_long_table_runs_over_pages_with_its_headings(desk):
    pages = desk.pages('table({"Row": [f"r{i}z" for i in range(150)]}, "Long")')
    continued = [page for page in pages if "Table 1.1, continued\nRow" in page]
    assert len(continued) >= 2
    assert all(f"r{i}z" in "".join(pages) for i in range(150))


def test_a_wide_table_loses_no_column(desk):
    script = (
        'table({f"Heading {i}": [1000.5 + i, "word " * (i % 3 * 9)] for i in range(40)}, "Wide")'
    )
    text = "".join(desk.pages(script))
    assert all(f"{1000 + i}.5" in text or f"{1001 + i}" in text for i in range(40))
    assert "further columns" in text


def test_figures(desk):
    saved = io.BytesIO()
    Image.new("RGB", (6000, 300), "red").save(saved, "PNG")
    desk.write("plan é 50% #1.v2.png", saved.getvalue())
    script = """
        import matplotlib.pyplot as plt
        plt.plot([0, 1], [0, 1]); plt.xlabel("Along the span")
        figure(plt.gcf(), "Plot")
        figure("plan é 50% #1.v2.png", "Plan", width=0.5)
    """
    text = "".join(desk.pages(script))
    assert all(part in text for part in ("Along the span", "Figure 1.1 Plot", "Figure 1.2 Plan"))
    assert sum(len(page.images) for page in pypdf.PdfReader(desk.pdf).pages) == 1


def test_a_damaged_pdf_figure_is_told_at_its_line(desk):
    desk.write("plan.pdf", b"%PDF-1.4 and then nothing")
    message = desk.refusal('x = 1\nfigure("plan.pdf", "Plan")\ny = 2', building=True)
    assert message.startswith("main.py:3: an image file is damaged")
