"""Nothing is lost on the page."""

import json
import re
import shutil

import pypdf
import pytest

from calcdoc.notation.characters import latex_for
from calcdoc.prose import safe_maths

AWKWARD = r"50% of P_u & {x} #1 $5 ~a^b \input{x} <i> -- 'q' [1]"


def squeezed(text):
    return re.sub(r"\s", "", text)


def test_users_text_stays_text(desk):
    quoted = json.dumps(AWKWARD)
    script = f"""
        from book.inputs import t
        x = 1  # {AWKWARD} end
        y = t
        check(x < 2, t, ref=t)
        table({{t: [t]}}, t)
        z = choose(1, t)
    """
    fields = (
        "title",
        "subtitle",
        "job",
        "client",
        "company",
        "author",
        "checked",
        "revision",
        "code",
    )
    book = "\n".join(f"{field} = {quoted}" for field in fields)
    inputs = f"t = {{ text = {quoted}, note = {quoted} }}"
    desk.pages(script, book=book, inputs=inputs, more=f"title = {quoted}")
    reader = pypdf.PdfReader(desk.pdf)
    counts = [squeezed(page.extract_text()).count(squeezed(AWKWARD)) for page in reader.pages]
    # Six in the title block, and the cover adds nine. The chapter alone has ten.
    assert counts[0] == 6 + 9
    assert sum(counts[1:]) >= 6 * len(counts[1:]) + 10
    assert reader.metadata.title == AWKWARD
    assert f"1 {AWKWARD}" in [item.title for item in reader.outline if not isinstance(item, list)]


def test_long_things_fit_the_margins(desk):
    terms = " + ".join(f"1.{i + 11}*M_{i}" for i in range(24))
    script = "\n".join(f"M_{i} = {1000.5 + i}*kN*m" for i in range(24))
    script += f"""
y = {terms}  # {"A long note. " * 30}
f = ({terms}) / ({terms.replace("+", "-")})
r = sqrt(({terms}) * M_1)
p = {" * ".join(["f"] * 70)}
e = 2 ** (({terms}) / (99 * M_1))
g = max({terms}, 0) + abs({terms})
h = min({", ".join(f"M_{i}" for i in range(24))})
k = max({terms}, 0)
a_name_that_goes_on_and_on_for_far_longer_than_any_should = [M_1] * 20
w = "{"words " * 50}"
check({terms} <= 2 * ({terms}), "{"Long title " * 30}", ref="{"5.6.3.1.1, " * 8}")
if {terms} > 0:
    "{"x" * 300}"
"""
    long = " ".join(["Bridge"] * 50)
    book = "\n".join(f'{key} = "{long}"' for key in ("title", "job", "author", "client"))
    for style in ("hand", "units"):
        text = "".join(
            desk.pages(script, book=f'{book}\nstyle = "{style}"', more=f'title = "{long}"')
        )
        assert text.count("1023.5") >= 12  # the last term of every substitution


def test_what_cannot_be_broken_is_an_error_at_its_line(desk):
    message = desk.refusal(f'x = 1\n"$\\\\frac{{{"a+" * 90}b}}{{c}}$"\ny = 2', building=True)
    assert message.startswith("main.py:3: this passes the right margin")


def test_a_cell_taller_than_a_sheet_is_an_error_at_its_line(desk):
    message = desk.refusal('x = 1\ntable({"a": ["word " * 3000]}, "T")\ny = 2', building=True)
    assert message.startswith("main.py:3: ")
    assert "taller than a sheet" in message


def test_every_character_that_is_admitted_can_be_set(desk):
    known = [chr(code) for code in range(0xA0, 0x3400) if latex_for(chr(code))]
    assert set("αβφΔΩάéñßøŁčő°±×≤≥≈√²³⁴₁½Ø·–′‰€µ") <= set(known)
    text = " ".join(known)
    script = f'x = 1  # {text}\n"**{text}** `{text}` ${"".join(known[40:60])}$"\nλ_é = "{text}"'
    assert "é" in desk.working(script)


def test_every_command_that_maths_admits_exists(desk):
    names = " ".join(
        rf"\ifdefined\{name}\else\errmessage{{{name}}}\fi" for name in sorted(safe_maths._COMMANDS)
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("calcdoc.prose.markdown.admitted", lambda *_: names)
        assert desk.build('"$x$"').status == 0


def test_another_script_names_the_character_and_the_setting(desk):
    message = desk.refusal("x = 1\ny = 2  # Мост", building=True)
    assert message.startswith("main.py:3: the built-in fonts have no 'М' (U+041C")
    assert 'tex = "lualatex"' in message


@pytest.mark.skipif(not shutil.which("lualatex"), reason="needs a system LuaLaTeX")
def test_the_setting_for_other_scripts_works(desk):
    book = 'tex = "lualatex"\ntitle = "Мост"'
    assert "Пролёт" in desk.working("x = 1  # Пролёт, جسر", book=book)
    message = desk.refusal("x = 1\ny = 2  # 橋", book=book, building=True)
    assert message.startswith("main.py:3: no font in use has '橋'")


def test_letter_paper(desk):
    desk.pages("x = 1", book='paper = "letter"')
    assert [round(side) for side in pypdf.PdfReader(desk.pdf).pages[0].mediabox[2:]] == [612, 792]
