import base64
import io

import pdfplumber
import pytest
from browser import chromium
from maths_readers import spelt
from selenium.webdriver import ActionChains

LOADS = """
from book.inputs import L
from calcdoc.units import kN, m
w = 12 * kN / m  # Line load
M = w * L**2 / 8  # Moment at midspan
"""
SCRIPT = f"""
from book.inputs import L
from book.loads import M
@calc
def doubled(x):
    d = 2 * x  # Inside the clause
    y = d + x
    return y
d = 500 * mm  # Depth
d_v = 0.9 * d  # Lever arm
e = doubled(L)
F = M * d / d_v**2  # Force
d = d + 100 * mm  # Deeper
s = {" + ".join(f"{n}.25 * L" for n in range(1, 25))}
check(F <= 1 * kN, "Tie", ref="5.8")
"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


@pytest.fixture
def page(browser, desk):
    desk.write("loads.py", LOADS)
    desk.project(SCRIPT)
    chapters = "".join(f'[[chapter]]\nid = "{c}"\nscript = "{c}.py"\n' for c in ("loads", "main"))
    desk.write("calcdoc.toml", f'[inputs]\nL = {{ value = "10 m", note = "Span" }}\n{chapters}')
    assert desk.build(None, "--format", "html").status == 1
    browser.get((desk.out / "job.html").as_uri())
    yield browser
    assert browser.get_log("browser") == []


def symbols(page, number):
    return page.find_elements("css selector", f'[id="equation.{number}"] .equation [data-symbol]')


def pointed_at(page, symbol):
    page.execute_script("arguments[0].scrollIntoView({block: 'center'})", symbol)
    page.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")
    ActionChains(page, duration=0).move_to_element(symbol).perform()
    tip = page.find_element("id", "tip")
    assert tip.is_displayed()
    return [spelt(part.get_property("textContent")) for part in tip.find_elements("xpath", "*/*")]


def test_pointing_shows_the_value_that_the_symbol_had_there(page):
    assert [pointed_at(page, symbol) for symbol in symbols(page, "2.6")] == [
        ["F=370.4kN", "Force", "Eq.(2.6)"],
        ["M=150kN⋅m", "Momentatmidspan", "Eq.(1.2)"],
        ["d=500mm", "Depth", "Eq.(2.1)"],  # not the clause's d, which was printed later
        ["dv=450mm", "Leverarm", "Eq.(2.2)"],
    ]
    assert [pointed_at(page, symbol)[0] for symbol in symbols(page, "2.7")] == [
        "d=600mm",
        "d=500mm",
    ]


@pytest.mark.parametrize(("number", "says"), [("2.6", "Moment at midspan"), ("2.8", "Span")])
def test_clicking_goes_to_where_it_came_from(page, number, says):
    symbol = symbols(page, number)[1]
    pointed_at(page, symbol)
    ActionChains(page, duration=0).click(symbol).perform()
    target = page.find_element("css selector", ":target")
    assert says in target.text
    assert 0 <= page.execute_script("return arguments[0].getBoundingClientRect().top", target) < 200


def test_the_sidebar_and_the_summary_lead_to_a_failure(page):
    assert "1 of 1 checks fails" in page.find_element("tag name", "nav").text
    page.find_element("partial link text", "Summary of checks").click()
    page.find_element("link text", "Tie").click()
    assert "NOT OK" in page.find_element("css selector", ":target").text


def test_a_long_equation_wraps_and_its_symbol_stays_on_the_first_line(page):
    boxes, sheet = page.execute_script(
        """const block = document.getElementById("equation.2.8");
        const box = (element) => element.getBoundingClientRect().toJSON();
        return [[...block.querySelectorAll("math")].map(box), box(block)];"""
    )
    assert max(box["right"] for box in boxes) < sheet["right"]
    assert boxes[0]["top"] < boxes[1]["bottom"] < boxes[-1]["top"]
    assert page.execute_script("return [...document.fonts].map(f => f.status)") == ["loaded"]


def test_every_printed_page_has_the_title_block(page):
    printed = page.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})["data"]
    with pdfplumber.open(io.BytesIO(base64.b64decode(printed))) as pdf:
        assert round(pdf.pages[0].width) == 595 and len(pdf.pages) >= 3
        for sheet in pdf.pages:
            text = sheet.extract_text()
            assert "Project" in text and "DRAFT" in text and "Sources" in text
            assert max(char["x1"] for char in sheet.chars) < sheet.width - 25
