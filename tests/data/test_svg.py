import base64
import io
import json
import zipfile

import pytest
from PIL import Image

from calcdoc.data import svg
from calcdoc.data.pictures import read_picture
from calcdoc.errors import ScriptError

BOX = '<rect width="20" height="20" fill="#f00"/>'


def drawing(body, size='width="40" height="20"', before=""):
    names = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f"{before}<svg {names} {size}>{body}</svg>"


@pytest.fixture
def drawn(tmp_path):
    def drawing_it(text, encoding="utf-8"):
        (tmp_path / "plan").write_bytes(text.encode(encoding))
        return Image.open(io.BytesIO(read_picture(tmp_path / "plan").data))

    return drawing_it


@pytest.mark.parametrize(
    ("size", "inches"),
    [
        ('width="40" height="20"', 40 / 96),
        ('viewBox="0 0 40 20" width="100%"', 40 / 96),
        ('viewBox="0 0 40 20" width="25.4mm"', 1),
        ('viewBox="0,0,40,20" width="8410mm" height="4205mm"', 12),
    ],
)
def test_it_keeps_its_size_and_shape(drawn, size, inches):
    image = drawn(drawing(BOX, size), "utf-16")
    assert image.width / image.info["dpi"][0] == pytest.approx(inches, rel=0.01)
    left, right = (image.getpixel((image.width * n // 20, image.height // 2)) for n in (9, 11))
    assert (left, right) == ((255, 0, 0), (255, 255, 255))


@pytest.mark.parametrize(
    "font",
    ["", 'font-family="ISOCPEUR"', "style=\"font: bold 9px 'Times New Roman'\"", 'class="a"'],
)
def test_text_prints_in_any_font(drawn, font):
    body = f'<style>.a {{ font-family: Arial }}</style><text y="15" {font}>φ 16</text>'
    assert drawn(drawing(body)).convert("L").getextrema()[0] == 0


def test_an_embedded_photograph_prints(drawn):
    Image.new("RGB", (2, 1), "blue").save(saved := io.BytesIO(), "PNG")
    link = f"data:image/png;base64,{base64.b64encode(saved.getvalue()).decode()}"
    image = drawn(drawing(f'<image width="40" height="20" xlink:href="{link}"/>'))
    assert image.getpixel((50, 50)) == (0, 0, 255)


DOUBLING = "".join(
    f'<g id="a{n + 1}"><use href="#a{n}"/><use href="#a{n}"/></g>' for n in range(30)
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (drawing('<image href="other.png"/>'), "outside itself, 'other.png'"),
        (drawing('<use xlink:href="other.svg#a"/>'), "outside itself"),
        (drawing('<filter><feImage href="other.png"/></filter>'), "outside itself"),
        (drawing('<image href="data:image/svg+xml,%3Csvg/%3E"/>'), "not a readable PNG"),
        (
            drawing("<text>&a;</text>", before='<!DOCTYPE svg [<!ENTITY a SYSTEM "a.txt">]>'),
            "entit",
        ),
        (drawing(f'<g id="a0">{BOX}</g>{DOUBLING}'), "limit of 200000 elements"),
        (drawing('<g id="a"><use href="#a"/></g>'), "for ever"),
        (drawing("<foreignObject><p>Note</p></foreignObject>"), "foreignObject"),
        (drawing("<text>主</text>"), "fonts lack"),
        (drawing(BOX, ""), "has no size"),
        ("<svg><g></svg>", "mismatched tag: line 1"),
        ("<html/>", "not SVG"),
    ],
)
def test_refusals(drawn, text, words):
    with pytest.raises(ScriptError, match=words):
        drawn(text)


def test_the_same_bytes_each_time():
    data = drawing('<text y="15">a</text>').encode()
    assert svg._drawn.__wrapped__(data) == svg._drawn.__wrapped__(data)


def test_every_format_has_its_looks_and_none_of_its_script(desk):
    desk.write("plan.svg", drawing(f'<script>alert("run")</script><a href="x.html">{BOX}</a>'))
    script = 'figure("plan.svg", "Plan")\n"""![Again](plan.svg)"""'
    formats = [word for name in ("pdf", "html", "docx") for word in ("--format", name)]
    assert desk.build(script, *formats, book='logo = "plan.svg"').status == 0
    page = (desk.out / "job.html").read_text(encoding="utf-8")
    assert page.count("data:image/png") >= 3 and "alert(" not in page
    assert b"/Subtype /Image" in desk.pdf.read_bytes()
    assert "word/media/image1.png" in zipfile.ZipFile(desk.out / "job.docx").namelist()


def test_a_notebook_shows_one(desk):
    source = f"from IPython.display import SVG\nSVG({drawing(BOX)!r})"
    cell = {"cell_type": "code", "source": source, "metadata": {}, "outputs": []}
    path = desk.write("plan.ipynb", json.dumps({"nbformat": 4, "metadata": {}, "cells": [cell]}))
    assert desk.run("build", path, "--format", "html", "--out", desk.out).err == ""
    assert "data:image/png" in (desk.out / "plan.html").read_text(encoding="utf-8")
