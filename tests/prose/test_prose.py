import pytest


def test_markdown_live_values_and_references(desk):
    script = '''
        """# Title

        Before it is known, {y}; see {@y}, {@data} and $\\beta \\times \\nu$. It costs $5 and $6.

        - **bold** and `a_b`
        - \\{y}

        | Load | Factor |
        |---|--:|
        | DC | 1.25 |
        """
        x = 2*m
        "Now {x}, or {x:mm}."
        x = 3*m
        y = 2 * x
        table({"x": [x]}, "Data", label="data")
    '''
    page = desk.working(script)
    for expected in (
        "1 Title",
        "Before it is known, 6 m; see Eq. (1.3), Table 1.1 and β",
        "It costs $5 and $6.",
        "bold and a_b",
        "{y}",
        "DC 1.25",
        "Now 2 m, or 2000 mm.",
    ):
        assert expected in page


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{spam}", "Did you mean 'span'?"),
        ("{span:kN}", "cannot be shown in kN"),
        ("{@spam}", "refers to nothing"),
        ("![Plan](plan.png)", "'plan.png' is missing"),
        (r"$\frac{a}{b$", "never closed"),
        (r"$\alhpa$", r"Did you mean '\alpha'?"),
        (r"$\input{notes.txt}$", "not one of the commands allowed"),
        (r"$\immediate\write1{x}$", "not one of the commands allowed"),
        (r"$\csname input\endcsname$", "not one of the commands allowed"),
        (r"$^^5cinput x$", "not allowed"),
        (r"$\begin{filecontents}{x}\end{filecontents}$", "not allowed"),
        (r"$\text{\begin{input}{x}\end{input}}$", "not allowed"),
    ],
)
def test_a_fault_in_prose_is_told_at_its_own_line(desk, text, cause):
    message = desk.refusal(f'span = 3*m\nr"""One\n\ntwo\nthree {text}\nfour\n"""')
    assert message.startswith("main.py:6: ")
    assert cause in message


@pytest.mark.parametrize("maths", ["$x^2^3$", r"$\left( x$", r"$$\frac{a}$$"])
def test_a_fault_that_only_tex_finds_is_told_at_its_own_line(desk, maths):
    message = desk.refusal(
        f'r"""One $a$\ntwo *and\nthree {maths} and*\nfour $b$\n"""', building=True
    )
    assert message.startswith("main.py:4: this cannot be typeset")
    assert len(message.splitlines()) == 1


def test_nothing_typed_goes_missing(desk):
    script = '''
        """M = w*L*L/8 or w*L**2/8, *really*.

        [^1]: Assumed
        """
        for i in range(2):
            "Pass {i}."
    '''
    assert "M = w*L*L/8 or w*L**2/8, really.\n[^1]: Assumed\nPass 0.\nPass 1." in desk.working(
        script
    )
