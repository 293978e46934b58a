import base64
import io

import pdfplumber
import pytest
from notebooks import LINTEL, written
from PIL import Image

from calcdoc import model
from calcdoc.compiler.runner import run_project
from calcdoc.project.loader import load_project


def png():
    saved = io.BytesIO()
    Image.new("RGB", (60, 20), "teal").save(saved, "PNG")
    return saved.getvalue()


def book(desk, *cells):
    return run_project(load_project(written(desk, *cells)), draws=True)[0]


def words(block):
    if isinstance(block, model.Table):
        rows = [[column.heading for column in block.columns], *block.rows]
        return "; ".join(", ".join(map(model.plain_text, row)) for row in rows)
    return getattr(block, "latex", None) or model.plain_text(block.text)


@pytest.mark.parametrize(
    ("markdown", "expected"),
    [
        ("{M_u} costs $5 and $6", ["{M_u} costs $5 and $6"]),
        ("a<b and c>d, <b>so</b> <!-- no -->f<sub>ck</sub>", ["a<b and c>d, so f_ck"]),
        ("<center><h2>Loads 🎉</h2></center>\n\nText", ["Loads [party popper]", "Text"]),
        ("<table><tr><th>A</th></tr><tr><td>1</td></tr></table>", ["A; 1"]),
        ("| a | b |\n|-|-|\n| $|x|$ | 2 |", ["a, b; vertxvert, 2"]),
        ("\\begin{equation}\na = b\n\\end{equation}", ["a = b"]),
        (r"\begin{align*}a &= b\end{align*}", [r"\begin{aligned}a &= b\end{aligned}"]),
        ("---\ntitle: Roof\njob: 1\n---\nText", ["Text"]),
    ],
)
def test_markdown_as_jupyter_reads_it(desk, markdown, expected):
    made = book(desk, "md:" + markdown)
    assert [words(block) for block in made.chapters[0].blocks] == expected
    assert made.warnings == ()


def test_what_cannot_be_shown_is_warned_of(desk):
    text = "md:One\n\n$\\input{x}$\n\n![](https://example.invalid/a.png)\n\n![](gone.png)"
    places = [str(warning.where) for warning in book(desk, "1", text).warnings]
    assert places == [f"job.ipynb:cell 2, line {line}" for line in (3, 5, 7)]


def test_images_and_plots_become_figures_in_order(desk):
    desk.write("the plan.png", png())
    data = base64.b64encode(png()).decode()
    pasted = {
        "cell_type": "markdown",
        "source": f"![image.png](attachment:image.png) ![Inline](data:image/png;base64,{data})",
        "attachments": {"image.png": {"image/png": data}},
    }
    plots = """
        from matplotlib.pyplot import plot, show, title, figure
        plot([0, 1]); title("Shear"); show()
        plot([1, 0]); title("Moment")
        figure()
    """
    image = "from IPython.display import Image\nImage('the plan.png')"
    made = book(desk, 'md:<img src="the plan.png" alt="Plan" width=9>', pasted, plots, image)
    figures = [(block.title, block.picture.suffix) for block in made.chapters[0].blocks]
    assert figures == [
        *(("Plan", ".png"), ("", ".png"), ("Inline", ".png")),
        *(("Shear", ".pdf"), ("Moment", ".pdf"), ("", ".png")),
    ]
    assert made.warnings == ()


def test_the_page(desk):
    cell = "%%render\n## Wind\n# not shown\nc = 2  # $\\phi$ at 50\\% 🌬 [mm]\n## That is all."
    outcome = desk.run("build", written(desk, *LINTEL, cell), "--out", desk.out)
    assert (outcome.status, outcome.err) == (0, "")
    with pdfplumber.open(desk.pdf) as pdf:
        text = "\n".join(page.extract_text(x_tolerance=1.5) for page in pdf.pages)
    for expected in ("{braces}", "Design actions", "Passes", "in MPa", "Wind", "That is all."):
        assert expected in text
    assert "at 50% [wind blowing face] [mm]" in text and "cover = 35 mm" in text
    assert "Fails" not in text and "not shown" not in text


def test_a_fault_that_only_tex_finds_names_its_cell(desk):
    outcome = desk.run("build", written(desk, "1", "md:One\n\n$a_b_c$"), "--out", desk.out)
    assert outcome.status == 0 and "job.ipynb:cell 2, line 3: warning: " in outcome.err
